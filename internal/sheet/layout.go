package sheet

import (
	"slices"
	"strings"
	"unicode"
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
	return findBare(rows, turned, shape.Implied)
}

func widest(rows []Row) (width int) {
	for _, r := range rows {
		width = max(width, len(r.Cells))
	}
	return width
}

// findHeader returns the first row that fits well or has numbers under it, or else the widest that fits weakly.
func findHeader(rows []Row, shape Shape, reach int) (best layout) {
	texts := func(r Row) int { return r.filled() - r.count(Cell.Numeric) }
	fit := func(r Row) Fit {
		if r.Line > rows[0].Line && r.count(func(c Cell) bool { return strings.ContainsFunc(c.Text, unicode.IsLetter) }) == 0 {
			return None
		}
		if r.count(Cell.Numeric) > 0 { // labels and their values, as in a title
			return min(shape.Fit(headingsOf(r, probeColumns)), Weak)
		}
		return shape.Fit(headingsOf(r, probeColumns))
	}
	for i, r := range rows[:min(len(rows), reach)] {
		f, next := fit(r), Row{}
		if i+1 < len(rows) {
			next = rows[i+1]
		}
		if f != Good && r.filled() > 1 && shape.Fit(stacked(r, next)) == Good {
			f = Good
		}
		overNumbers := r.filled() > 1 && next.filled() > 1 && next.count(Cell.Numeric) >= next.filled()
		switch {
		case f == Good && r.filled() == 1 && next.filled() > 1 && fit(next) == Good: // a title of one word
		case f == Good:
			return layout{rank: headed, start: i, width: len(r.Cells)}
		case f == Weak && overNumbers:
			return layout{rank: weak, start: i, width: len(r.Cells)}
		case f == Weak && (best.rank == unfit || texts(r) > texts(rows[best.start])):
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
