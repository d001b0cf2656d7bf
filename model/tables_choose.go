package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/sheet"
)

const nameColumns = "name those to read with the key columns"

// findColumns settles on one column for each that is wanted, and asks where several fit.
func (t *table) findColumns(kind tableKind, wanted []column) error {
	for i, c := range wanted {
		found := c.find(t.Headings)
		if found == nil {
			return fmt.Errorf("%s: there is no column for %s; %s", t.Name, c.usual[0], nameColumns)
		}
		if c.named == "" {
			found = t.narrow(found, c.usual[0])
			if c.usual[0] == "y" {
				found = t.ownLevels(kind, found)
			}
		}
		index, err := t.One(found, c.usual[0], nameColumns)
		if err != nil {
			return err
		}
		if slices.Contains(t.columns, index) {
			return fmt.Errorf("%s: the column %q cannot be both %s and %s; %s", t.Name, t.Headings[index].Text, wanted[slices.Index(t.columns, index)].usual[0], c.usual[0], nameColumns)
		}
		if t.columns = append(t.columns, index); c.named != "" {
			t.Adopt(index, c.named)
		}
		if c.usual[0] == "y" {
			if err := t.checkLevel(kind, t.columns[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

// narrow drops the columns that their own cells rule out, if any other remains.
func (t *table) narrow(found []int, role string) []int {
	kept := slices.DeleteFunc(slices.Clone(found), func(column int) bool {
		switch h := t.Headings[column]; role {
		case "name":
			return !t.Holds(column, func(c sheet.Cell) bool { return !c.Blank() && !c.Numeric() })
		case "x": // the section's own station, or the names of its pegs
			return !t.Holds(column, sheet.Cell.Numeric) || h.Is("station", "sta", "stn", "chainage", "ch") && len(t.Rows) > 1 && !t.varies(column)
		case "y": // a drawing's unused axis
			isFlat := !t.Holds(column, func(c sheet.Cell) bool { return strings.Trim(c.Text, "0.,") != "" })
			return !t.Holds(column, sheet.Cell.Numeric) || isFlat && h.Is("z") && sheet.Find(t.Headings, "y") != nil
		}
		return !t.Holds(column, sheet.Cell.Numeric)
	})
	if role == "head" && len(kept) == 2 && t.sameReadings(kept[0], kept[1]) {
		return kept[:1]
	}
	if role == "name" && len(kept) > 1 {
		kept = slices.DeleteFunc(kept, func(column int) bool { return t.Headings[column].IsRemark() })
	}
	if len(kept) == 0 {
		return found
	}
	return kept
}

// ownLevels drops the levels of another line, as where "Level" stands over "Ground" and "Water".
func (t *table) ownLevels(kind tableKind, found []int) []int {
	others := waterHeadings
	if kind == waterTable {
		others = groundHeadings
	}
	if kept := slices.DeleteFunc(slices.Clone(found), func(column int) bool { return t.Headings[column].Is(others...) }); len(kept) > 0 {
		return kept
	}
	return found
}

// varies reports whether a column holds two different values.
func (t *table) varies(column int) bool {
	first := ""
	return t.Holds(column, func(c sheet.Cell) bool {
		if first == "" && !c.Blank() {
			first = c.Text
		}
		return !c.Blank() && c.Text != first
	})
}

// checkLevel refuses a depth for an elevation, and a level that another column could equally be.
func (t *table) checkLevel(kind tableKind, column int) error {
	h := t.Headings[column]
	if cause := t.DepthCause(column, h, kind == waterTable); cause != "" {
		return fmt.Errorf("%s: the column %q %s, and y is an elevation, which runs up; add a column headed elevation, and %s", t.Name, h.Text, cause, nameColumns)
	}
	if t.named || kind == profileTable || kind == piezometersTable {
		return nil
	}
	for i, other := range t.Headings {
		isLevel := other.Mentions("level", "rl", "elevation", "elev", "top", "design", "proposed", "formation", "frl", "fgl") || other.Is(groundHeadings...)
		isWater := other.Is(waterHeadings...) || other.Mentions("water", "flood", "hfl")
		switch {
		case i == column || !isLevel || !t.Holds(i, sheet.Cell.Numeric) || other.Is(levelHeadings...):
		case kind != waterTable && isWater, kind == waterTable && h.Is(waterHeadings...) && !isWater:
		case h.Is(plainLevels...):
			t.Warnf("y is read from the column %q, and not from %q; to choose, %s", h.Text, other.Text, nameColumns)
		default:
			return fmt.Errorf("%s: the columns %q and %q could both be y; %s", t.Name, h.Text, other.Text, nameColumns)
		}
	}
	return nil
}
