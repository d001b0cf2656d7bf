package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// rank orders layouts by how sure they are.
type rank uint8

const (
	unfit   rank = iota
	implied      // there is no header
	weak
	sideways // the headings run down the first column
	headed
)

// layout says where a table's header is.
type layout struct {
	rank       rank
	transposed bool
	// start is the index of the header, or of the first row of data if there is none.
	start, width int
	// implied has a heading, or "", for each column of a table with no header.
	implied []string
}

func noHeader(shape Shape) error {
	return fmt.Errorf("no header is in the first %d rows; add one with %s", headerReach, shape.Needs)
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

func headingsOf(r Row, most int) []Heading {
	headings := make([]Heading, min(len(r.Cells), most))
	for i := range headings {
		if c := r.Cells[i]; c.Text != "" && c.fault() == "" {
			headings[i] = ParseHeading(c.Text)
		}
		headings[i].hidden = r.Cells[i].has(hiddenColumn)
	}
	return headings
}

// findLayout looks at the first rows of a table. Where cells are parted by spaces, any sentence
// can look like a header, so that numbers must follow it.
func findLayout(rows []Row, shape Shape, spaced bool) layout {
	rows = rows[:min(len(rows), probeRows)]
	best := findHeader(rows, shape, headerReach)
	if spaced && best.rank != unfit && !slices.ContainsFunc(rows[best.start+1:], func(r Row) bool { return len(r.Cells) > 1 && r.count(Cell.Numeric) > 0 }) {
		best = layout{}
	}
	if best.rank == headed {
		return best
	}
	const firstColumns = 6
	_, turned := transpose(rows, firstColumns)
	if l := findHeader(turned, shape, 3); l.rank == headed && turned[l.start].count(Cell.Numeric) == 0 &&
		slices.ContainsFunc(turned[l.start+1:], func(r Row) bool { return r.count(Cell.Numeric) > 0 }) {
		return layout{rank: sideways, transposed: true, start: l.start, width: widest(rows)}
	}
	if best.rank != unfit || shape.Implied == nil {
		return best
	}
	if l := findBare(rows, shape.Implied); l.rank != unfit {
		return l
	}
	// A line as two rows, or tests as one.
	if titles, _ := transpose(rows, 0); len(rows)-len(titles) == len(shape.Implied) && widest(rows) > 2 && !slices.ContainsFunc(rows, isJumbled) &&
		(len(titles) == 0 || len(shape.Implied) > 1) && !slices.ContainsFunc(titles, func(r Row) bool { return r.count(Cell.Numeric) > 0 }) {
		if l := findBare(turned, shape.Implied); l.rank != unfit && l.start == 0 {
			l.transposed = true
			return l
		}
	}
	return layout{}
}

func widest(rows []Row) (width int) {
	for _, r := range rows {
		width = max(width, len(r.Cells))
	}
	return width
}

// findHeader returns the first row that fits well, or else the widest that fits weakly.
func findHeader(rows []Row, shape Shape, reach int) (best layout) {
	fit := func(r Row) Fit {
		texts := r.count(func(c Cell) bool { return c.own() && !c.Numeric() })
		if texts == 0 && r.Line > rows[0].Line {
			return None
		}
		f := shape.Fit(headingsOf(r, probeColumns))
		if texts <= 1 && r.filled() > 1 { // a label and its values
			f = min(f, Weak)
		}
		return f
	}
	for i, r := range rows[:min(len(rows), reach)] {
		f := fit(r)
		if f != Good && i+1 < len(rows) && r.filled() > 1 && shape.Fit(stacked(r, rows[i+1])) == Good {
			f = Good
		}
		// A title of one word may be the name of a column too.
		isTitle := f == Good && r.filled() == 1 && i+1 < len(rows) && rows[i+1].filled() > 1 && fit(rows[i+1]) == Good
		if f == Good && !isTitle {
			return layout{rank: headed, start: i, width: len(r.Cells)}
		}
		if f == Weak && (best.rank == unfit || r.filled()-r.count(Cell.Numeric) > rows[best.start].filled()-rows[best.start].count(Cell.Numeric)) {
			best = layout{rank: weak, start: i, width: len(r.Cells)}
		}
	}
	return best
}

// stacked returns the headings of two rows together, if the second continues the first: it has no
// values, and nothing of its own under the first heading.
func stacked(upper, lower Row) []Heading {
	lead := slices.IndexFunc(upper.Cells, Cell.own)
	if lead < 0 || lower.at(lead).own() || upper.count(isValue)+lower.count(isValue) > 0 || len(lower.Cells) > probeColumns {
		return nil
	}
	headings := headingsOf(upper, probeColumns)
	headings = append(headings, make([]Heading, max(0, len(lower.Cells)-len(headings)))...)
	for i, c := range lower.Cells {
		if c.own() {
			headings[i].extend(c.Text, true)
		}
	}
	return headings
}

// transpose turns the first columns into rows. It sets aside the rows of one cell, which are titles.
func transpose(rows []Row, columns int) (titles, turned []Row) {
	var kept []Row
	for _, r := range rows {
		if r.filled() > 1 {
			kept = append(kept, r)
		} else {
			titles = append(titles, r)
		}
	}
	for i := range min(columns, widest(kept)) {
		row := Row{Line: i + 1, Cells: make([]Cell, len(kept))}
		for j, r := range kept {
			c := r.at(i)
			was := c.marks
			c.marks &^= fromAbove | fromLeft | hiddenRow | hiddenColumn
			for _, pair := range [][2]marks{{fromAbove, fromLeft}, {fromLeft, fromAbove}, {hiddenRow, hiddenColumn}, {hiddenColumn, hiddenRow}} {
				if was.has(pair[0]) {
					c.marks |= pair[1]
				}
			}
			row.Cells[j] = c
		}
		if row.filled() > 0 {
			turned = append(turned, row)
		}
	}
	if len(turned) > 0 && turned[0].Cells[0].Text == "" && kept[0].count(Cell.Numeric) == 0 {
		turned[0].Cells[0].Text = "name" // the corner of a table of properties
	}
	return titles, turned
}

var digitsAndMarks = regexp.MustCompile(`^[-+0-9.eE]+[,;|\s][-+0-9.eE,;|\s]*$`)

// isJumbled reports whether a cell holds several numbers, as with the wrong delimiter.
func isJumbled(r Row) bool {
	return slices.ContainsFunc(r.Cells, func(c Cell) bool {
		text := plainNumber(c.Text[:min(len(c.Text), longestNumber)])
		return digitsAndMarks.MatchString(text) && (!IsNumber(text) || strings.Contains(text, " ") || strings.HasSuffix(text, ",") || len(r.Cells) == 1)
	})
}

// findBare finds the columns of a table with no header. A row above them that could be a header is
// never passed over, since its columns may be other things, or in another order.
func findBare(rows []Row, headings []string) layout {
	start := slices.IndexFunc(rows, func(r Row) bool {
		return r.count(Cell.Numeric) >= len(headings) && !strings.HasPrefix(r.Cells[0].Text, "#")
	})
	if start < 0 || slices.ContainsFunc(rows, isJumbled) {
		return layout{}
	}
	for _, title := range rows[:start] {
		if title.filled() >= len(headings) || title.count(Cell.Numeric) > 0 {
			return layout{}
		}
	}
	var columns []int
	for i, c := range rows[start].Cells {
		if c.Numeric() {
			columns = append(columns, i)
		}
	}
	data := slices.DeleteFunc(slices.Clone(rows[start:]), func(r Row) bool { return r.count(Cell.Numeric) == 0 })
	all := func(test func(i int, r Row) bool) bool {
		for i, r := range data {
			if !test(i, r) {
				return false
			}
		}
		return len(data) > 2
	}
	l := layout{rank: implied, start: start, width: len(rows[start].Cells), implied: make([]string, len(rows[start].Cells))}
	if len(headings) > 1 && len(columns) == len(headings)+1 {
		switch first, last := columns[0], columns[len(headings)]; {
		case all(func(_ int, r Row) bool { return r.at(last).Text != "" && strings.Trim(r.at(last).Text, "0.,") == "" }):
			// Points of a drawing have a z of 0. A ground line that is level at 0 has a counter before it.
			if !all(func(i int, r Row) bool { return r.at(first).Text == fmt.Sprint(i+1) }) {
				l.implied[last], columns = "zero", columns[:len(headings)]
			}
		case all(func(i int, r Row) bool { return plainNumber(r.at(first).Text) == fmt.Sprint(i+1) }):
			l.implied[first], columns = "no", columns[1:]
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
