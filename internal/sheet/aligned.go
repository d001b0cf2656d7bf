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

const useSemicolons = "if commas are both delimiter and decimal mark, save the file with semicolons"

// checkAligned refuses a row of a text file whose cells have slipped from under their headings.
func (t *Table) checkAligned(row Row, headings []Heading, numeric []bool) error {
	last := len(headings) - 1
	if extra := row.at(last + 1); extra.Numeric() && headings[last].Text != "" {
		remedy := "give each column a heading, and put quotes round a text that holds the delimiter"
		if t.delimiter == ',' {
			remedy = useSemicolons
		}
		return fmt.Errorf("line %d: %q is under no heading; %s", row.Line, extra.Text, remedy)
	}
	switch t.delimiter {
	case ',':
		return t.checkCommas(row, headings, numeric)
	case spaces:
		return checkSpaces(row, headings)
	}
	return nil
}

// checkCommas looks for a number that its decimal comma has split in two.
func (t *Table) checkCommas(row Row, headings []Heading, numeric []bool) error {
	overflows := slices.ContainsFunc(row.Cells[min(len(row.Cells), len(headings)):], Cell.own)
	for i := 1; i < len(row.Cells) && i <= len(headings); i++ {
		unheaded := i == len(headings) || headings[i].Text == ""
		whole, part := row.Cells[i-1].Text, row.Cells[i].Text
		switch {
		case headings[i-1].Text == "" || !unheaded && numeric[i] && !headings[i].IsRemark():
		case !wholeNumber.MatchString(whole) || !decimals.MatchString(part):
		case unheaded:
			return fmt.Errorf("line %d: %q is under no heading; %s", row.Line, part, useSemicolons)
		case overflows:
			return fmt.Errorf("line %d: %s,%s may be one number; %s", row.Line, whole, part, useSemicolons)
		case IsNumber(part) && !strings.Contains(row.sentence(), ".") && !slices.ContainsFunc(t.Warnings, func(w string) bool { return strings.HasSuffix(w, useSemicolons) }):
			t.Warnf("line %d: %s,%s is read as two cells; %s", row.Line, whole, part, useSemicolons)
		}
	}
	return nil
}

// checkSpaces looks for an empty cell, or a name of two words.
func checkSpaces(row Row, headings []Heading) error {
	for i, h := range headings {
		switch {
		case h.IsRemark() && IsNumber(row.at(i).Text):
			return fmt.Errorf("line %d: %s is under %q, so a name may hold a space; part the cells with commas or tabs", row.Line, row.Cells[i].Text, h.Text)
		case i >= len(row.Cells) && h.Text != "" && !h.IsRemark():
			return fmt.Errorf("line %d has fewer cells than the header, and spaces do not show which is empty; put a dash there", row.Line)
		}
	}
	return nil
}
