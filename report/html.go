package report

import (
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/version"
	"github.com/scarp-eng/scarp/model"
)

// document is a report: one HTML page that needs no network and prints on A4.
type document struct {
	Title, Subtitle string
	Verdict         banner
	Chapters        []chapter
}

// tone sets the look of a verdict.
type tone string

// The outcomes.
const (
	passTone      tone = "pass"
	failTone      tone = "fail"
	undecidedTone tone = "undecided" // nothing was required, or something is missing
)

// banner opens a report.
type banner struct {
	Outcome        tone
	Headline, Text string
}

// chapter is a numbered part of a report.
type chapter struct {
	Heading string
	Blocks  []block
}

// block is a piece of a chapter. Whichever fields are set appear, in this order.
type block struct {
	Subheading string
	Text       string
	Items      []string
	// Rows is a table whose first row is its header. Empty columns are left out, and numbers are set flush right.
	Rows [][]string
	// Dense sets the table in small type.
	Dense bool
	// Figure writes an SVG drawing, which Caption describes.
	Figure  func(io.Writer) error
	Caption string
	Code    string
}

//go:embed page.html
var pageSource string

type htmlCell struct {
	Text    string
	Numeric bool
}

// htmlTable drops the empty columns, and marks those that hold only numbers.
func htmlTable(rows [][]string) [][]htmlCell {
	rows = dropEmptyColumns(rows)
	cells := make([][]htmlCell, len(rows))
	for column := range rows[0] {
		numeric := !slices.ContainsFunc(rows[1:], func(row []string) bool { return strings.Trim(row[column], "0123456789.,+-e% ") != "" })
		for i, row := range rows {
			cells[i] = append(cells[i], htmlCell{row[column], numeric})
		}
	}
	return cells
}

// inlineSVG returns a drawing as part of the page. Package charts has escaped all its text.
func inlineSVG(draw func(io.Writer) error) (template.HTML, error) {
	var svg strings.Builder
	if err := draw(&svg); err != nil {
		return "", err
	}
	_, body, _ := strings.Cut(svg.String(), "<svg")
	// HTML needs no namespaces, and without them the page names no address at all.
	body = strings.NewReplacer(`xmlns="http://www.w3.org/2000/svg"`, "", `xmlns:xlink="http://www.w3.org/1999/xlink"`, "").Replace(body)
	return template.HTML("<svg" + body), nil
}

// writeHTML writes the page.
func (d *document) writeHTML(w io.Writer) error {
	page, err := template.New("page").Funcs(template.FuncMap{"table": htmlTable, "svg": inlineSVG}).Parse(pageSource)
	if err != nil {
		return err
	}
	return page.Execute(w, d)
}

// newDocument starts a report of some kind on a model.
func newDocument(m *model.Model, kind string) *document {
	return &document{Title: cmp.Or(m.Title(), m.Name()), Subtitle: kind}
}

// add appends a chapter.
func (d *document) add(heading string, blocks ...block) {
	d.Chapters = append(d.Chapters, chapter{heading, blocks})
}

// addWarnings appends the chapter of warnings, which is there even if there are none.
func (d *document) addWarnings(warnings []string) {
	block := block{Items: warnings}
	if len(warnings) == 0 {
		block.Text = "There are none."
	}
	d.add("Warnings", block)
}

// addInputs appends the materials, and the whole model as it was run.
func (d *document) addInputs(m *model.Model) {
	u, section := unitsOf(m), m.Section()
	rows := [][]string{{"Material", "Properties"}}
	for i := range section.Materials {
		rows = append(rows, []string{section.Materials[i].Name, soilWords(m, &section.Materials[i])})
	}
	text := fmt.Sprintf("Lengths are in %s, stresses in %s and unit weights in %s. Water weighs %s %[3]s.", u.length, u.stress, u.weight, figure(section.WaterWeight()))
	if len(m.Scenarios()) > 1 {
		text += fmt.Sprintf(" The table is for the scenario %q.", m.Scenarios()[0].Scenario())
	}
	d.add("Inputs", block{Text: text, Rows: rows},
		block{Subheading: "The whole model", Text: "This is every input, with any changes from the command line. It runs as a model file.", Code: m.YAML()})
}

// addProvenance appends what reproduces the report: the version, the input's hash and any command.
func (d *document) addProvenance(m *model.Model, command []string) {
	rows := [][]string{{"Item", "Value"}, {"Program", "scarp " + version.String()}, {"Model file", m.Name()}, {"SHA-256 of the input", m.Hash()}}
	var words []string
	for _, word := range command {
		if strings.ContainsAny(word, " '\"[]{}()<>&|;$*") {
			word = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
		words = append(words, word)
	}
	if words != nil {
		rows = append(rows, []string{"Command", strings.Join(words, " ")})
	}
	d.add("Reproducing this report", block{Rows: rows})
}
