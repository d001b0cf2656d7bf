package batch

import (
	"fmt"
	"strings"

	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/units"
)

// checkMeaning refuses a column whose heading says that it holds something other than its key does.
func (t *table) checkMeaning(c change) error {
	text, path := t.Headings[c.column].Text, strings.ToLower(c.path)
	// The names in a path, as in materials.dry sand.unit_weight, say nothing about the numbers.
	h := sheet.ParseHeading(strings.Replace(strings.ToLower(text), path, "", 1))
	if c.Quantity == units.UnitWeight {
		name := strings.TrimPrefix(path[:max(0, strings.LastIndex(path, "."))], "materials.")
		if h.Text != name && strings.ContainsAny(name, " _-") {
			h = sheet.ParseHeading(strings.Replace(h.Text, name, "", 1))
		}
		return t.CheckWeight(c.column, h)
	}
	if !c.IsElevation {
		return nil
	}
	if cause := t.DepthCause(c.column, h, strings.Contains(path, "water")); cause != "" {
		return fmt.Errorf("%s: the column %q %s, and %s is an elevation, which runs up; add a column headed as elevations, and map that", t.Name, text, cause, c.path)
	}
	if t.MayBePressureHead(c.column) {
		return fmt.Errorf("%s: the column %q is a height of water, and %s is an elevation; give elevations, in a unit of length", t.Name, text, c.path)
	}
	return nil
}

// suspectUnits makes a column in the other system a doubt over those that state no unit.
func (t *table) suspectUnits(system units.System) {
	var columns []int
	for _, c := range t.changes {
		columns = append(columns, c.column)
	}
	if column, ok := t.roles[asChainage]; ok && system == units.SI { // kilometres may mark a road that is designed in feet
		columns = append(columns, column)
	}
	t.SuspectForeign(columns, system)
}

// fillChainages gives a row with no chainage that of the row above, if it is the other side of the road.
func (t *table) fillChainages() {
	column, ok := t.roles[asChainage]
	side := t.SideColumn()
	if !ok || side < 0 {
		return
	}
	filled, seen := false, map[string]bool{} // the sides at the last chainage
	for i, row := range t.Rows {
		name := strings.ToLower(row.Cells[side].Text)
		if !row.Cells[column].Blank() {
			clear(seen)
		} else if i > 0 && name != "" && !seen[name] && !t.Rows[i-1].Cells[column].Blank() {
			row.Cells[column], filled = t.Rows[i-1].Cells[column], true
		}
		seen[name] = true
	}
	if filled {
		t.Warnf("a row with no chainage takes that of the row above, where the column %q gives another side", t.Headings[side].Text)
	}
}
