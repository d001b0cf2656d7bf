package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/units"
)

// take keeps the header and the rows of data, without the columns that have no heading.
func (t *Table) take(rows []Row, l layout, shape Shape) error {
	if widest(rows) > maxColumns && !l.transposed {
		return fmt.Errorf("a row has more than %d columns; remove those that are not needed", maxColumns)
	}
	if l.transposed && len(rows)*widest(rows) > 2*maxCells {
		return errTooLarge
	}
	var titles []Row
	if l.transposed {
		titles, rows = transpose(rows, maxCells)
	}
	for _, title := range slices.Concat(titles, rows[:l.start]) {
		t.noteUnits(title.Cells...)
	}
	var headings []Heading
	var header []Row
	if rows = rows[l.start:]; l.rank == implied {
		for _, name := range l.implied {
			headings = append(headings, ParseHeading(name))
		}
		t.warnImplied(l)
	} else {
		all := rows
		headings, rows = t.readHeader(all, shape)
		header = all[:len(all)-len(rows)]
	}
	if len(headings)*len(rows) > 2*maxCells {
		return errTooLarge
	}
	rows = t.leaveOut(rows, "the workbook hides them", func(r Row) bool { return r.marked(hiddenRow) })
	rows = t.withoutStruck(rows, headings)
	rows = t.leaveOut(rows, "they repeat the header", func(r Row) bool { return slices.ContainsFunc(header, r.repeats) })
	rows = t.withoutSummaries(t.withoutNotes(rows, headings), headings, shape.Samples)
	if shape.Samples {
		rows = t.leaveOut(rows, "a formula there sums up the others", func(r Row) bool { return r.marked(statistic) })
	}
	return t.keepHeaded(rows, headings, l)
}

// withoutStruck drops the rows that are struck out, but for their number and remarks, and warns of other struck cells.
func (t *Table) withoutStruck(rows []Row, headings []Heading) []Row {
	const most = 8
	var cells []string
	rows = t.leaveOut(rows, "they are struck out", func(r Row) bool {
		var names []string
		whole := true
		for i, c := range r.Cells[:min(len(r.Cells), len(headings))] {
			switch h := headings[i]; {
			case !c.own() || h.Text == "":
			case c.has(struck):
				names = append(names, c.name())
			case !c.Blank() && !h.IsRemark() && !h.IsCounter():
				whole = false
			}
		}
		if !whole {
			cells = append(cells, names...)
		}
		return whole && names != nil
	})
	if len(cells) > most {
		cells = append(cells[:most], "...")
	}
	if cells != nil {
		t.Warnf("struck out, and read all the same: %s; clear each cell, or strike out its whole row", strings.Join(cells, ", "))
	}
	return rows
}

func (t *Table) warnImplied(l layout) {
	kind := "column"
	if l.transposed {
		kind = "row"
	}
	var parts []string
	for i, name := range l.implied {
		if name != "" && name != unusedHeading {
			parts = append(parts, fmt.Sprintf("%s %d as %s", kind, i+1, name))
		}
	}
	t.Warnf("the table has no header, so scarp reads %s, in the model's units", strings.Join(parts, " and "))
}

var singular = strings.NewReplacer("they repeat", "it repeats", "they are notes", "it is a note", "they are", "it is", "them", "it")

// leaveOut drops rows, with a warning. The reason is worded for several.
func (t *Table) leaveOut(rows []Row, reason string, drop func(Row) bool) []Row {
	var lines []int
	rows = slices.DeleteFunc(rows, func(r Row) bool {
		dropped := drop(r)
		if dropped {
			lines = append(lines, r.Line)
		}
		return dropped
	})
	if len(lines) == 1 {
		reason = singular.Replace(reason)
	}
	t.LeftOut(lines, reason)
	return rows
}

// numericColumns reports for each column whether its first cells are mostly numbers.
func numericColumns(rows []Row, width int) []bool {
	numeric := make([]bool, width)
	for i := range numeric {
		lead := 0
		for _, r := range rows[:min(len(rows), probeRows)] {
			if c := r.at(i); c.Numeric() {
				lead += 2
			} else if !c.Missing() {
				lead--
			}
		}
		numeric[i] = lead > 0
	}
	return numeric
}

// isUsualUnit tells kPa from a soil's code such as MG or GM.
func isUsualUnit(c Cell) bool {
	if c.Text == "" || len(c.Text) > longestNumber {
		return false
	}
	u := units.ReadLabel(c.Text).Unit
	return !u.MayBeWord() && slices.ContainsFunc([]units.Quantity{units.Length, units.Stress, units.UnitWeight, units.Angle}, func(q units.Quantity) bool { return q.Takes(u) })
}

// keepHeaded fills the table with the cells that are under a heading.
func (t *Table) keepHeaded(rows []Row, headings []Heading, l layout) error {
	var columns []int
	for i, h := range headings {
		// A column that is merged with the last, heading and all, only widens it.
		widens := i > 0 && h.Text == headings[i-1].Text && !slices.ContainsFunc(rows, func(r Row) bool { return r.at(i).own() })
		if h.Text != "" && !widens {
			columns, t.Headings = append(columns, i), append(t.Headings, h)
		}
	}
	numeric := numericColumns(rows, len(headings))
	for _, row := range rows {
		if t.delimiter != 0 && !l.transposed {
			if err := t.checkAligned(row, headings, numeric); err != nil {
				return err
			}
		}
		kept := Row{Line: row.Line, Cells: make([]Cell, len(columns))}
		for i, column := range columns {
			kept.Cells[i] = row.at(column)
		}
		if kept.count(func(c Cell) bool { return c.own() && !c.Blank() }) > 0 {
			t.Rows = append(t.Rows, kept)
		}
	}
	t.unitColumn = slices.IndexFunc(t.Headings, func(h Heading) bool { return h.Is("unit", "units", "uom") })
	if t.unitColumn >= 0 && !t.Holds(t.unitColumn, isUsualUnit) {
		t.unitColumn = -1 // geological units, or a model's system
	}
	return t.checkBeside(rows, headings, l)
}

// checkBeside looks through the cells under no heading for numbers, and for notes that state a unit.
func (t *Table) checkBeside(rows []Row, headings []Heading, l layout) error {
	lead := slices.IndexFunc(headings, func(h Heading) bool { return h.Text != "" })
	seen, warned := map[string]bool{}, false
	for _, row := range rows {
		for i, c := range row.Cells {
			switch {
			case i < len(headings) && headings[i].Text != "" || c.Missing():
			case !c.Numeric():
				if len(seen) < probeRows && !seen[c.Text] {
					seen[c.Text] = true
					t.noteUnits(c)
				}
			case l.rank == implied:
				return fmt.Errorf("line %d has more numbers than the first; give the table a header", c.Line)
			case i > lead && !warned:
				t.Warnf("line %d: %s is under no heading, so it and any others like it are not read", c.Line, c.Text)
				warned = true
			}
		}
	}
	return nil
}
