package sheet

import "strings"

// Side reads a cell as a side of the road: -1 for left, 0 for the centre line and 1 for right.
func (c Cell) Side() (side int, ok bool) {
	switch strings.TrimSuffix(strings.ToLower(withoutPoints.Replace(c.Text)), " side") {
	case "l", "lt", "lh", "lhs", "l/s", "left", "বাম":
		return -1, true
	case "c", "cl", "c/l", "℄", "centre", "center", "centreline", "centerline", "centre line", "center line":
		return 0, true
	case "r", "rt", "rh", "rhs", "r/s", "right", "ডান":
		return 1, true
	}
	return 0, false
}

// SideColumn returns the column that says left or right, by its heading or by all its cells; or -1.
func (t *Table) SideColumn() int {
	if found := Find(t.Headings, "side", "l/r", "left/right", "lhs/rhs"); found != nil {
		return found[0]
	}
	for i := range t.Headings {
		isLeft := func(c Cell) bool { side, _ := c.Side(); return side < 0 }
		isOther := func(c Cell) bool { _, ok := c.Side(); return !ok && !c.Missing() }
		if t.Holds(i, isLeft) && !t.Holds(i, isOther) {
			return i
		}
	}
	return -1
}
