package batch

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/internal/words"
)

// summaryHeader names the first columns of a batch's summary. Those of its table follow.
var summaryHeader = strings.Fields("section chainage scenario method status fos required_fos beta pf center_x center_y radius error warnings")

// Summary gathers a batch's records, in order, into its summary and its plot.
type Summary struct {
	// Counts has the number of rows of each status, and Problems the first few errors.
	Counts   map[Status]int
	Problems []string

	out  io.Writer
	csv  *tabular.CSV      // nil until the first record gives the header
	book *tabular.Workbook // nil for CSV

	outcomes         []outcome
	sections, warned int
	road             roadPlot
	lowest           string // says which analysis governs
	lowestShare      float64
}

// NewSummary starts a summary, as CSV or as a workbook.
func NewSummary(w io.Writer, isWorkbook bool) *Summary {
	r := &Summary{out: w, Counts: map[Status]int{}, lowestShare: math.Inf(1)}
	if isWorkbook {
		r.book = tabular.NewWorkbook()
	}
	return r
}

// start writes the header. A heading of the table that is already in use gets a prefix.
func (r *Summary) start(inputs []Input) {
	header := slices.Clone(summaryHeader)
	taken := map[string]bool{}
	for _, heading := range header {
		taken[heading] = true
	}
	for _, input := range inputs {
		heading := input.Heading
		for n := 1; taken[strings.ToLower(heading)]; n++ {
			if heading = "input " + input.Heading; n > 1 {
				heading += fmt.Sprint(" ", n)
			}
		}
		header, taken[strings.ToLower(heading)] = append(header, heading), true
	}
	if r.book != nil {
		r.book.StartSheet("Sheet1", header, "fos", "beta", "center_x", "center_y", "radius")
	} else {
		r.csv = tabular.NewCSV(r.out, header...)
	}
}

func orNaN(v *float64) float64 { return *cmp.Or(v, new(math.NaN())) }

// Add takes the next section.
func (r *Summary) Add(record *Record) error {
	const mostProblems = 20
	if r.sections++; r.sections == 1 {
		r.start(record.Inputs)
	}
	r.outcomes = append(r.outcomes, outcomeOf(record))
	for _, row := range record.Rows {
		if cells := roadCells(record, row); r.book != nil {
			r.book.Row(statusTints[row.Status], cells...)
		} else {
			r.csv.Row(cells...)
		}
		if r.Counts[row.Status]++; row.Error != "" && len(r.Problems) < mostProblems {
			r.Problems = append(r.Problems, record.Section+": "+row.Error)
		}
		if row.Warnings != nil {
			r.warned++
		}
		r.road.add(record, row, r.sections)
		if share := orNaN(row.FOS) / cmp.Or(row.Required, 1); share < r.lowestShare {
			const format = "%s governs, with %.3f by %s."
			r.lowestShare, r.lowest = share, fmt.Sprintf(format, record.Section, *row.FOS, analysisName(row))
			r.road.lowest = fmt.Sprintf(format, record.Section, *row.FOS, words.Analysis(row.Scenario, row.Method))
		}
	}
	return nil
}

var statusTints = map[Status]tabular.Tint{Below: tabular.FailingTint, NoResult: tabular.UncheckedTint, BadInput: tabular.UncheckedTint}

func roadCells(record *Record, row Row) []tabular.Cell {
	circle := cmp.Or(row.Circle, &[3]float64{math.NaN(), math.NaN(), math.NaN()})
	cells := slices.Concat(
		[]tabular.Cell{tabular.Text(record.Section), tabular.Number(orNaN(record.Chainage)), tabular.Text(row.Scenario), tabular.Text(row.Method), tabular.Text(string(row.Status))},
		tabular.Numbers(orNaN(row.FOS), cmp.Or(row.Required, math.NaN()), orNaN(row.Beta), orNaN(row.PF)), tabular.Numbers(circle[:]...),
		[]tabular.Cell{tabular.Text(strings.ReplaceAll(row.Error, "\n", " | ")), tabular.Text(strings.Join(row.Warnings, " | "))})
	for _, input := range record.Inputs {
		switch {
		case slices.Contains(row.Unused, input.Heading):
			cells = append(cells, tabular.Text("not used"))
		case input.Number != nil:
			cells = append(cells, tabular.Number(*input.Number))
		default:
			cells = append(cells, tabular.Text(input.Text))
		}
	}
	return cells
}

// Flush finishes the summary's file. A workbook gets a second sheet for any failing stretches.
func (r *Summary) Flush() error {
	if r.sections == 0 {
		r.start(nil)
	}
	if r.book == nil {
		return r.csv.Flush()
	}
	if stretches := stretchesOf(r.outcomes); stretches != nil {
		r.book.StartSheet(StretchesSheet, stretchHeader, "lowest_fos")
		for _, s := range stretches {
			if s.worst.below {
				r.book.Row(tabular.FailingTint, s.cells()...)
			} else {
				r.book.Row(tabular.UncheckedTint, s.cells()...)
			}
		}
	}
	return r.book.Finish(r.out)
}

func analysisName(row Row) string {
	return strings.TrimPrefix(row.Scenario+", "+row.Method, ", ")
}

// WriteText writes the counts and the failing stretches.
func (r *Summary) WriteText(w io.Writer) error {
	var p strings.Builder
	fmt.Fprintf(&p, "Sections: %d. Analyses: %d done, %d below the required factor, %d with no result, %d with bad input; %d with warnings.\n",
		r.sections, r.Counts[Done], r.Counts[Below], r.Counts[NoResult], r.Counts[BadInput], r.warned)
	if r.lowest != "" {
		fmt.Fprintf(&p, "%s\n", r.lowest)
	}
	for i, s := range stretchesOf(r.outcomes) {
		if i == 0 {
			fmt.Fprintf(&p, "Failing stretches:\n")
		}
		fmt.Fprintf(&p, "  %s\n", s)
	}
	_, err := io.WriteString(w, p.String())
	return err
}
