package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// pointReader reads x and y from the first two columns of a table.
type pointReader struct {
	x, y *numbers
	side int // the column of L and R, or -1
}

func (t *table) pointReader() (*pointReader, error) {
	t.suspectOthers(t.columns[:2], true)
	x, errX := t.numbers(t.columns[0], units.Length)
	y, errY := t.numbers(t.columns[1], units.Length)
	if err := cmp.Or(errX, errY, t.CheckStations(t.columns[0])); err != nil {
		return nil, err
	}
	r := &pointReader{x, y, -1}
	// The side of an offset that has no sign may be in a column of its own.
	if side := t.SideColumn(); side >= 0 && (t.Headings[t.columns[0]].Mentions("offset", "distance", "dist", "off") || t.Headings[t.columns[0]].Is("x", "o/s")) &&
		t.Holds(side, isLeft) && !t.Holds(t.columns[0], func(c sheet.Cell) bool { return strings.HasPrefix(c.Text, "-") && c.Numeric() }) &&
		(r.turnsBack() || t.sidesAlternate(side)) {
		r.side = side
		t.Warnf("an offset is negative where the column %q says left", t.Headings[r.side].Text)
	}
	return r, nil
}

func isLeft(c sheet.Cell) bool {
	side, _ := c.Side()
	return side < 0
}

func runsOneWay[T cmp.Ordered](values []T) bool {
	return slices.IsSorted(values) || slices.IsSortedFunc(values, func(a, b T) int { return cmp.Compare(b, a) })
}

// sidesAlternate reports whether the rows do not cross the road from one side to the other.
func (t *table) sidesAlternate(column int) bool {
	var sides []int
	for _, row := range t.Rows {
		if side, ok := row.Cells[column].Side(); ok {
			sides = append(sides, side)
		}
	}
	return !runsOneWay(sides)
}

// acrossRoad orders points that were booked one side at a time. It leaves them if either side turns back.
func acrossRoad(points []*yamltree.Node) []*yamltree.Node {
	var all []float64
	var xs [3][]float64 // left, centre and right
	var sides [3][]*yamltree.Node
	for _, p := range points {
		x, _ := p.Items[0].Float()
		i := cmp.Compare(x, 0) + 1
		all, xs[i], sides[i] = append(all, x), append(xs[i], x), append(sides[i], p)
	}
	if runsOneWay(all) || !runsOneWay(xs[0]) || !runsOneWay(xs[2]) {
		return points
	}
	for i := range sides {
		if !slices.IsSorted(xs[i]) {
			slices.Reverse(sides[i])
		}
	}
	return slices.Concat(sides[:]...)
}

// turnsBack reports whether x, as it is written, does not run one way. If it does, it is measured from one end.
func (r *pointReader) turnsBack() bool {
	var xs []float64
	for _, row := range r.x.table.Rows {
		if x, _, err := r.x.Position(row); err == nil {
			xs = append(xs, x)
		}
	}
	return !runsOneWay(xs)
}

func (r *pointReader) read(row sheet.Row) (*yamltree.Node, error) {
	x, unit, errX := r.x.Position(row)
	if r.x.note(unit); r.side >= 0 && isLeft(row.Cells[r.side]) {
		x = -math.Abs(x)
	}
	y, errY := r.y.node(row)
	return listOf(yamltree.Number(x+0, r.x.table.place(row, r.x.column)), y), cmp.Or(errX, errY)
}

// points makes a line or a polygon.
func (t *table) points(kind tableKind) (items []*yamltree.Node, err error) {
	r, err := t.pointReader()
	if err != nil {
		return nil, err
	}
	for _, column := range sheet.Find(t.Headings, "chainage", "ch", "station", "section") {
		if kind != polygonTable && !t.named && column != r.x.column && t.varies(column) && r.turnsBack() && (r.side < 0 || t.sidesAlternate(r.side)) {
			return nil, fmt.Errorf("%s: the column %q changes and x turns back, so the table holds several sections; give each its own file or sheet", t.Name, t.Headings[column].Text)
		}
	}
	var unlevelled, labels []int
	for _, row := range t.Rows {
		switch x, y := row.Cells[r.x.column], row.Cells[r.y.column]; {
		case x.Missing() && y.Missing():
			labels = append(labels, row.Line)
		case y.Missing() && t.hasOtherLevel(row):
			unlevelled = append(unlevelled, row.Line)
		default:
			point, err := r.read(row)
			if err != nil {
				return nil, err
			}
			items = append(items, point)
		}
	}
	hasSides := r.side >= 0 || t.Holds(r.x.column, func(c sheet.Cell) bool { return strings.ContainsAny(c.Text, "Ll") })
	if hasSides && kind != polygonTable {
		items = acrossRoad(items)
	}
	t.LeftOut(labels, "there is no point there")
	t.LeftOut(unlevelled, fmt.Sprintf("the column %q is empty there", t.Headings[r.y.column].Text))
	return items, t.needsOne(items, r.y.column)
}

// hasOtherLevel reports whether a row is a point of some other line in the same table.
func (t *table) hasOtherLevel(row sheet.Row) bool {
	for i, h := range t.Headings {
		if !slices.Contains(t.columns, i) && row.Cells[i].Numeric() && !h.IsCounter() && !h.IsRemark() &&
			(t.named && !h.Is("point", "pt", "x", "y", "easting", "northing", "chainage", "station") || h.Is(slices.Concat(groundHeadings, waterHeadings)...)) {
			return true
		}
	}
	return false
}

// pairs reads two columns, such as elevation and su, or day and level.
func (t *table) pairs(first, second units.Quantity) (items []*yamltree.Node, err error) {
	t.suspectOthers(t.columns, false)
	xs, errX := t.numbers(t.columns[0], first)
	ys, errY := t.numbers(t.columns[1], second)
	if err := cmp.Or(errX, errY); err != nil {
		return nil, err
	}
	for _, row := range t.rowsWith(ys.column) {
		x, errX := xs.node(row)
		y, errY := ys.node(row)
		if err := cmp.Or(errX, errY); err != nil {
			return nil, err
		}
		items = append(items, listOf(x, y))
	}
	return items, t.needsOne(items, ys.column)
}

// rowsWith returns the rows that have something in a column, and warns of the others.
func (t *table) rowsWith(column int) (rows []sheet.Row) {
	var empty []int
	for _, row := range t.Rows {
		if row.Cells[column].Missing() {
			empty = append(empty, row.Line)
		} else {
			rows = append(rows, row)
		}
	}
	t.LeftOut(empty, fmt.Sprintf("the column %q is empty there", t.Headings[column].Text))
	return rows
}

func (t *table) needsOne(items []*yamltree.Node, column int) error {
	if items == nil {
		return fmt.Errorf("%s: the column %q is empty; fill it in", t.Name, t.Headings[column].Text)
	}
	return nil
}
