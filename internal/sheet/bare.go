package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var digitsAndMarks = regexp.MustCompile(`^[-+0-9.eE]+[,;|\s][-+0-9.eE,;|\s]*$`)

// isJumbled reports whether a cell holds several numbers, as with the wrong delimiter.
func isJumbled(r Row) bool {
	return slices.ContainsFunc(r.Cells, func(c Cell) bool {
		text := plainNumber(c.Text[:min(len(c.Text), longestNumber)])
		return digitsAndMarks.MatchString(text) && (!IsNumber(text) || strings.Contains(text, " ") || strings.HasSuffix(text, ",") || len(r.Cells) == 1)
	})
}

// findBare finds the layout of a table with no header, from its first rows and its first columns.
func findBare(rows, turned []Row, headings []string) layout {
	if slices.ContainsFunc(rows, isJumbled) {
		return layout{}
	}
	if l := bareColumns(rows, headings); l.rank != unfit {
		return l
	}
	// A line as two rows, or tests as one.
	titles, _ := transpose(rows, 0)
	if l := bareColumns(turned, headings); l.start == 0 && len(rows)-len(titles) == len(headings) && widest(rows) > 2 && onlyTitles(titles, len(headings)) {
		l.transposed = true
		return l
	}
	return layout{}
}

// onlyTitles reports whether rows are too short to be a header. One that could be is never passed
// over, since its columns may be other things, or in another order.
func onlyTitles(rows []Row, columns int) bool {
	return !slices.ContainsFunc(rows, func(r Row) bool { return r.filled() >= columns || r.count(Cell.Numeric) > 0 })
}

// bareColumns gives the headings to the columns of numbers, if there are as many.
func bareColumns(rows []Row, headings []string) layout {
	start := slices.IndexFunc(rows, func(r Row) bool {
		return r.count(Cell.Numeric) >= len(headings) && !strings.HasPrefix(r.Cells[0].Text, "#")
	})
	if start < 0 || !onlyTitles(rows[:start], len(headings)) {
		return layout{}
	}
	var columns []int
	for i, c := range rows[start].Cells {
		if c.Numeric() {
			columns = append(columns, i)
		}
	}
	l := layout{rank: implied, start: start, width: len(rows[start].Cells), implied: make([]string, len(rows[start].Cells))}
	// Points may have their numbers before them, or a drawing's z of 0 after them. With both, either could be meant.
	if data := slices.DeleteFunc(slices.Clone(rows[start:]), func(r Row) bool { return r.count(Cell.Numeric) == 0 }); len(headings) > 1 && len(columns) == len(headings)+1 && len(data) > 2 {
		first, last := columns[0], columns[len(headings)]
		counts, isZero := true, true
		for i, r := range data {
			counts = counts && plainNumber(r.at(first).Text) == strconv.Itoa(i+1)
			isZero = isZero && r.at(last).Text != "" && strings.Trim(r.at(last).Text, "0.,") == ""
		}
		if counts && !isZero {
			l.implied[first], columns = unusedHeading, columns[1:]
		} else if isZero && !counts {
			l.implied[last], columns = unusedHeading, columns[:len(headings)]
		}
	}
	if len(columns) != len(headings) {
		return layout{}
	}
	for i, column := range columns {
		l.implied[column] = headings[i]
	}
	return l
}

// unusedHeading stands over a column of numbers that is not read.
const unusedHeading = "no"
