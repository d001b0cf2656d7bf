// Package sheet reads a table from a CSV or xlsx file as people lay it out and save it. What it cannot
// read for certain it refuses, and what it leaves out or converts it reports.
package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/scarp-eng/scarp/internal/textfile"
	"github.com/scarp-eng/scarp/internal/units"
)

// Limits, far above real use.
const (
	maxBytes     = 32 << 20
	maxCells     = 2_000_000
	maxColumns   = 16_384 // as in Excel
	headerReach  = 30     // rows
	probeRows    = 80     // that are read to find the layout
	probeColumns = 1000
)

var errTooLarge = fmt.Errorf("the table has more than %d cells; split it", maxCells)

// Table is a header and the rows of data under it.
type Table struct {
	Name     string
	Headings []Heading
	Rows     []Row
	// Data is the file as it was read.
	Data     []byte
	Warnings []string

	delimiter      rune // 0 in a workbook
	commas, points bool // whether some number is known to have that decimal mark
	// noted are the units that titles and notes mention, and unitColumn is the column that gives each row's, or -1.
	noted      []units.Unit
	unitColumn int
	// depthNotes are the titles and notes which say that levels are depths.
	depthNotes []string
}

// Row has one cell for each heading.
type Row struct {
	Line  int
	Cells []Cell
}

// Fit is how well a row serves as the header.
type Fit uint8

// The fits.
const (
	None Fit = iota
	Weak     // it may be a line of the title
	Good
)

// Shape is the kind of table that a caller needs.
type Shape struct {
	Fit func([]Heading) Fit
	// Needs describes the header, for the error if there is none.
	Needs string
	// Lacks says what a header that does not fit is without, and gives the remedy. It may be nil.
	Lacks func([]Heading) string
	// Implied are the headings of a table that has none. If nil, a header is needed.
	Implied []string
	// Samples is set if the rows are test results, among which statistics may stand anywhere.
	Samples bool
}

// Having returns the fit of a header that needs a column for each list of names.
func Having(columns ...[]string) func([]Heading) Fit {
	return func(headings []Heading) Fit {
		for _, names := range columns {
			if Find(headings, names...) == nil {
				return None
			}
		}
		return Good
	}
}

// Read reads a file. For a workbook, sheet names the worksheet, and may be empty if only one fits.
func Read(name, sheet string, shape Shape) (*Table, error) {
	data, err := textfile.ReadFile(name, maxBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return Parse(name, data, sheet, shape)
}

// Parse is like Read for a file's contents.
func Parse(name string, data []byte, sheet string, shape Shape) (*Table, error) {
	t := &Table{Name: name, Data: data}
	var err error
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		err = t.readWorkbook(sheet, shape)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		err = errors.New("this is an old or encrypted Excel file; save it as xlsx or CSV")
	case sheet != "":
		err = errors.New("a CSV file has no sheets; remove the key sheet")
	default:
		err = t.readCSV(shape)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(t.Rows) == 0 {
		return nil, errors.New(strings.Join(append(t.Warnings, name+": the table has a header and no rows; add some"), "\n"))
	}
	t.findDecimalMark()
	return t, nil
}

// Warnf adds a warning, which starts with the table's name.
func (t *Table) Warnf(format string, args ...any) {
	t.Warnings = append(t.Warnings, t.Name+": "+fmt.Sprintf(format, args...))
}

// LeftOut warns of the rows on some lines, if there are any. The reason follows "as".
func (t *Table) LeftOut(lines []int, reason string) {
	const most = 8
	var shown []string
	for _, line := range lines[:min(len(lines), most)] {
		shown = append(shown, fmt.Sprint(line))
	}
	switch list := strings.Join(shown, ", "); {
	case len(lines) == 1:
		t.Warnf("line %s is left out, as %s", list, reason)
	case len(lines) > most:
		t.Warnf("lines %s and %d more are left out, as %s", list, len(lines)-most, reason)
	case len(lines) > 1:
		t.Warnf("lines %s are left out, as %s", list, reason)
	}
}

// Errorf returns an error that names a cell.
func (t *Table) Errorf(row Row, column int, format string, args ...any) error {
	c, where := row.Cells[column], t.Headings[column].Text
	if t.delimiter == 0 {
		where += ", cell " + c.name()
	}
	return fmt.Errorf("%s:%d: column %s: %s", t.Name, c.Line, where, fmt.Sprintf(format, args...))
}

// Beside returns the path of a file that another names, with either kind of slash.
func Beside(other, name string) string {
	if name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")); filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(other), name)
}
