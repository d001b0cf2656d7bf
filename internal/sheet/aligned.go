package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	wholeNumber = regexp.MustCompile(`^[-+]?[0-9]+$`)
	decimals    = regexp.MustCompile(`^[0-9]+( |$)`)
)

// checkAligned refuses a row of text whose cells have slipped from under their headings: by a decimal
// comma where commas also part the cells, or by a gap or a space where spaces do.
func (t *Table) checkAligned(row Row, headings []Heading, numeric []bool) error {
	overflows := slices.ContainsFunc(row.Cells[min(len(row.Cells), len(headings)):], Cell.own)
	for i, c := range row.Cells {
		unheaded := i >= len(headings) || headings[i].Text == ""
		follows := i > 0 && row.Cells[i-1].Text != ""
		isDecimals := t.delimiter == ',' && follows && wholeNumber.MatchString(row.Cells[i-1].Text) && decimals.MatchString(c.Text)
		switch {
		case unheaded && isDecimals && i <= len(headings) && headings[i-1].Text != "",
			t.delimiter == ',' && i == len(headings) && c.Numeric() && headings[i-1].Text != "":
			return fmt.Errorf("line %d: %q is under no heading; if commas are both delimiter and decimal mark, save the file with semicolons", row.Line, c.Text)
		case i == len(headings) && c.Numeric() && headings[i-1].Text != "":
			return fmt.Errorf("line %d: %q is under no heading; give each column a heading, and put quotes round a text that holds the delimiter", row.Line, c.Text)
		case unheaded:
		case isDecimals && overflows && (!numeric[i] || headings[i].IsRemark()):
			return fmt.Errorf("line %d: %s,%s may be one number; if commas are both delimiter and decimal mark, save the file with semicolons", row.Line, row.Cells[i-1].Text, c.Text)
		case isDecimals && headings[i].IsRemark() && IsNumber(c.Text) && !strings.Contains(row.sentence(), "."):
			if !slices.ContainsFunc(t.Warnings, func(w string) bool { return strings.HasSuffix(w, "semicolons") }) {
				t.Warnf("line %d: %s,%s is read as two cells; if it is one number, save the file with semicolons", row.Line, row.Cells[i-1].Text, c.Text)
			}
		case t.delimiter == spaces && headings[i].IsRemark() && IsNumber(c.Text):
			return fmt.Errorf("line %d: %s is under %q, so a name may hold a space; part the cells with commas or tabs", row.Line, c.Text, headings[i].Text)
		}
	}
	if t.delimiter == spaces && slices.ContainsFunc(headings[min(len(row.Cells), len(headings)):], func(h Heading) bool { return h.Text != "" && !h.IsRemark() }) {
		return fmt.Errorf("line %d has fewer cells than the header, and spaces do not show which is empty; put a dash there", row.Line)
	}
	return nil
}
