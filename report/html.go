package report

import (
	"cmp"
	_ "embed"
	"html/template"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/version"
	"github.com/scarp-eng/scarp/model"
)

// document is a report: one HTML page that needs no network and prints on A4.
type document struct {
	Title, Subtitle string
	// TitleBlock has the rows that head every printed page.
	TitleBlock [][]titleCell
	Verdict    banner
	// Summary follows the verdict on page one.
	Summary              []block
	Chapters, Appendices []chapter

	voice
}

// titleCell is a box of the title block, Span twelfths of the page wide.
type titleCell struct {
	Label, Text string
	Span        int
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
	// Plain keeps numbers flush left, for a column of values of different kinds.
	Plain bool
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
	Text              string
	Numeric, Alarming bool
}

// htmlTable drops the empty columns, and marks those that hold only numbers.
func htmlTable(b block) [][]htmlCell {
	rows := dropEmptyColumns(b.Rows)
	cells := make([][]htmlCell, len(rows))
	for column := range rows[0] {
		numeric := !b.Plain && !slices.ContainsFunc(rows[1:], func(row []string) bool {
			return strings.Trim(row[column], "0123456789.,+-–e%<> ") != "" && row[column] != "none"
		})
		for i, row := range rows {
			cells[i] = append(cells[i], htmlCell{row[column], numeric, row[column] == "FAILS" || row[column] == "NO RESULT"})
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
	d := &document{Title: cmp.Or(m.Title(), filepath.Base(m.Name())), Subtitle: kind, voice: reportVoice(m)}
	p := m.Project()
	for _, row := range [][]titleCell{
		{{"Project", p.Name, 0}, {"Client", p.Client, 0}, {"Job", p.Job, 2}},
		{{"Calculation", d.Title, 0}, {"Section", p.Section, 0}, {"Revision", p.Revision, 2}},
		{{"By", p.By, 0}, {"Checked", p.Checked, 0}, {"Date", p.Date, 2}},
	} {
		// The boxes of those who sign stay, to be filled in by hand.
		row = slices.DeleteFunc(row, func(c titleCell) bool { return c.Text == "" && (row[0].Label != "By" || p == model.Project{}) })
		if len(row) > 0 {
			d.TitleBlock = append(d.TitleBlock, spread(row))
		}
	}
	return d
}

// spread shares what is left of a row's width among the cells that have none.
func spread(row []titleCell) []titleCell {
	left, open := 12, 0
	for _, c := range row {
		if left -= c.Span; c.Span == 0 {
			open++
		}
	}
	for i := range row {
		if row[i].Span == 0 {
			row[i].Span = left / open
		} else if open == 0 {
			row[i].Span = 12
		}
	}
	return row
}

func (b *block) isEmpty() bool {
	return b.Text == "" && b.Items == nil && len(b.Rows) < 2 && b.Figure == nil && b.Code == ""
}

// withContent leaves out the blocks that would be empty.
func withContent(blocks []block) []block {
	return slices.DeleteFunc(slices.Clone(blocks), func(b block) bool { return b.isEmpty() })
}

// add appends a chapter, unless it would be empty.
func (d *document) add(heading string, blocks ...block) {
	if blocks = withContent(blocks); len(blocks) > 0 {
		d.Chapters = append(d.Chapters, chapter{heading, blocks})
	}
}

// addAppendix is like add.
func (d *document) addAppendix(heading string, blocks ...block) {
	if blocks = withContent(blocks); len(blocks) > 0 {
		d.Appendices = append(d.Appendices, chapter{heading, blocks})
	}
}

// addSource appends what reproduces the report: the version, the input's hash, any command, and the whole model.
func (d *document) addSource(m *model.Model, command []string) {
	rows := [][]string{{"Item", "Value"}, {"Program", "scarp " + version.String()}, {"Model file", filepath.Base(m.Name())}, {"SHA-256 of the input", m.Hash()}}
	var shown []string
	for i, word := range command {
		// Only in a change to the model can a slash be other than part of a folder's name.
		flag, value, _ := strings.Cut(word, "=")
		switch {
		case flag == "--set" || flag == "--scenario" || i > 0 && (command[i-1] == "--set" || command[i-1] == "--scenario"):
			word = d.withoutFolders(word)
		case strings.HasPrefix(flag, "-") && value != "":
			word = flag + "=" + filepath.Base(value)
		default:
			word = filepath.Base(word)
		}
		if strings.ContainsAny(word, " '\"[]{}()<>&|;$*") {
			word = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
		shown = append(shown, word)
	}
	if shown != nil {
		rows = append(rows, []string{"Command, without folders", strings.Join(shown, " ")})
	}
	d.addAppendix("The model file", block{Rows: rows, Plain: true},
		block{Text: "This is every input, with any changes from the command line. It runs as a model file.", Code: m.YAML()})
}
