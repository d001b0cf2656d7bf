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

var titleStart = regexp.MustCompile(`^(?i:(# )?(cross|section|road|profile|survey)\b)`)

// bareColumns gives the headings to the columns of numbers, if there are as many.
func bareColumns(rows []Row, headings []string) layout {
	// Spaces part a title into words too. It is known by its first, and by being wider than the table.
	skipped := 0
	for len(headings) > 1 && skipped < len(rows)-1 && titleStart.MatchString(rows[skipped].Cells[0].Text) && rows[skipped].filled() > rows[len(rows)-1].filled() {
		skipped++
	}
	rows = rows[skipped:]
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
	l := layout{rank: implied, start: skipped + start, width: len(rows[start].Cells), implied: make([]string, len(rows[start].Cells))}
	if len(headings) > 1 && len(columns) == len(headings)+1 {
		if i := spareColumn(rows[start:], columns); i >= 0 {
			l.implied[columns[i]] = unusedHeading
			columns = slices.Delete(columns, i, i+1)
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

// spareColumn returns which of some columns numbers the points, or is a drawing's z of 0. It returns -1
// if there is neither, or both.
func spareColumn(rows []Row, columns []int) int {
	data := slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return r.count(Cell.Numeric) == 0 })
	last, counts, isZero := len(columns)-1, true, true
	for i, r := range data {
		z := r.at(columns[last]).Text
		counts = counts && plainNumber(r.at(columns[0]).Text) == strconv.Itoa(i+1)
		isZero = isZero && z != "" && strings.Trim(z, "0.,") == ""
	}
	switch {
	case len(data) < 3 || counts == isZero:
		return -1
	case counts:
		return 0
	}
	return last
}
