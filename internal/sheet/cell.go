package sheet

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Cell is a trimmed text, and where it stands in the file.
type Cell struct {
	Text         string
	Line, Column int32 // from 1
	marks
}

// marks are what a workbook knows about a cell beyond its text.
type marks uint16

const (
	stored       marks = 1 << iota // as a number, so its point is a decimal one
	asDate                         // or as a time
	failed                         // an error value
	uncalculated                   // a formula with no true value; the text is the formula
	statistic                      // a formula that sums up its own column or row
	minusStation                   // a chainage such as -0+050, which Excel took for a sum
	fromAbove                      // a later row of a merged cell
	fromLeft                       // a later column of a merged cell
	hiddenRow
	hiddenColumn
	struck     // out
	shownOneTo // a number that its format shows as 1:n
	shownToOne // and as n:1
)

func (m marks) has(wanted marks) bool { return m&wanted != 0 }

func (c Cell) name() string {
	name, _ := excelize.CoordinatesToCellName(int(c.Column), int(c.Line)) // the reader keeps within the sheet
	return name
}

// errorValue also fits those of Excel in other languages, and of LibreOffice.
var errorValue = regexp.MustCompile(`^(#[¡¿]?[\p{Lu}/0-9_. ]+[!?]|(?i:#N[/.]?[ABVD]|#Н/Д|#DIV/0|#REF|#VALUE|#NAME|#NUM|#NULL|#ERROR)[!?]?|#GETTING_DATA|##+|Err:[0-9]{3})$`)

// Blank reports whether a cell is empty, or holds what people write for that: a dash or nan.
func (c Cell) Blank() bool {
	return strings.Trim(c.Text, "-‐‑‒–—―") == "" || strings.EqualFold(c.Text, "nan")
}

// Missing is like Blank, but also takes words such as n/a.
func (c Cell) Missing() bool {
	switch strings.ToLower(strings.ReplaceAll(c.Text[:min(len(c.Text), longestNumber)], ".", "")) {
	case "n/a", "na", "<na>", "n/d", "nd", "nr", "n/r":
		return true
	}
	return c.Blank()
}

// Merged reports whether a cell only continues the one in the row before it.
func (c Cell) Merged() bool { return c.has(fromAbove) }

// own reports whether a cell has a text that is not copied from a neighbour.
func (c Cell) own() bool { return c.Text != "" && !c.has(fromAbove|fromLeft) }

// fault says why a cell holds no usable value of any kind, or returns "".
func (c Cell) fault() string {
	switch {
	case c.has(uncalculated):
		return fmt.Sprintf("the formula %s has no saved value, or only the 0 that a script puts in its place; "+
			"open the workbook in a spreadsheet program, recalculate all of it (Ctrl+Alt+F9 in Excel), and save it again", c.Text)
	case c.has(failed) || len(c.Text) <= longestNumber && strings.ContainsAny(c.Text, "#:") && errorValue.MatchString(c.Text):
		return fmt.Sprintf("%s is a spreadsheet's error value; correct the formula behind it, or type the value", c.Text)
	}
	return ""
}

// Text returns a cell's text, unless it is an error value or a formula that was never calculated.
func (t *Table) Text(row Row, column int) (string, error) {
	if fault := row.Cells[column].fault(); fault != "" {
		return "", t.Errorf(row, column, "%s", fault)
	}
	return row.Cells[column].Text, nil
}

// Flag reads a cell as true or false.
func (t *Table) Flag(row Row, column int) (bool, error) {
	text, err := t.Text(row, column)
	switch strings.ToLower(plainNumber(text)) {
	case "true", "yes", "y", "on", "1", "1.0":
		return true, nil
	case "false", "no", "n", "off", "0", "0.0":
		return false, nil
	}
	if err == nil {
		err = t.Errorf(row, column, "found %q; give true or false", text)
	}
	return false, err
}

func (r Row) count(test func(Cell) bool) (n int) {
	for _, c := range r.Cells {
		if test(c) {
			n++
		}
	}
	return n
}

func (r Row) filled() int { return r.count(Cell.own) }

// at returns a cell, which is empty past the end of the row.
func (r Row) at(i int) Cell {
	if i < len(r.Cells) {
		return r.Cells[i]
	}
	return Cell{Line: int32(r.Line), Column: int32(i + 1)}
}

func (r Row) marked(m marks) bool { return r.count(func(c Cell) bool { return c.has(m) }) > 0 }
