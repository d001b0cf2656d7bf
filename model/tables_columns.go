package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/keys"
	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/units"
)

type tableKind uint8

const (
	noTable tableKind = iota
	groundTable
	stratumTable // the top of a layer under the first
	waterTable
	surfaceTable
	polygonTable
	profileTable
	piezometersTable
	materialsTable
	testsTable
)

func tableKindAt(path string) tableKind {
	path = dotted.Replace(strings.ToLower(path))
	switch key := lastKey(path); {
	case key == "top" && strings.HasSuffix(path, ".0.top"):
		return groundTable
	case key == "table", strings.Contains(path, "water.lines."):
		return waterTable
	default:
		return map[string]tableKind{
			"top": stratumTable, "polygon": polygonTable, "polyline": surfaceTable, "su_profile": profileTable,
			"piezometers": piezometersTable, "materials": materialsTable, "tests": testsTable,
		}[key]
	}
}

func lastKey(path string) string { return path[strings.LastIndex(path, ".")+1:] }

// column is one that a table needs.
type column struct {
	// usual are its headings, of which the first is its name in messages. The spare ones count only if
	// the table has none of those.
	usual, spare []string
	// named is the heading that the model gives in their place.
	named string
}

func list(names string) []string {
	return strings.Split(strings.Join(strings.Fields(names), " "), ", ")
}

var (
	xColumn = column{
		usual: list("x, offset, distance, station"),
		spare: list(`dist, sta, stn, off, o/s, chainage, ch, x coordinate, x coord, horizontal distance, cumulative distance, offset from cl,
			distance from cl, offset from centreline, offset from centerline, offset distance, দূরত্ব, অফসেট`),
	}
	plainLevels    = list("y, elevation, level, rl, z")
	levelHeadings  = slices.Concat(plainLevels, list("elev, elevn, el, lvl, reduced level, y coordinate, y coord, z coordinate, altitude, লেভেল, আরএল"))
	groundHeadings = list(`ground level, ground, ground elevation, ground elev, ground rl, ground surface, surface level, surface elevation, gl, egl,
		ogl, ngl, nsl, existing, existing level, existing rl, existing elevation, existing ground, existing ground level, original ground level,
		natural ground level`)
	waterHeadings = list(`water level, water, water table, water elevation, water elev, water rl, water table level, wl, wt, gwl, gwt, groundwater,
		groundwater level, groundwater table, groundwater elevation, phreatic level, phreatic surface, phreatic line, piezometric level,
		piezometric elevation, piezo level`)
	tipHeadings      = list("tip level, tip elevation, tip elev, tip rl, tip")
	headHeadings     = slices.Concat(list("head, total head, piezometric head, hydraulic head"), waterHeadings)
	pressureHeadings = list("pressure, pore pressure, pore water pressure, water pressure, pwp, u, pressure head")
	// A depth is found only so that it can be refused by name.
	spareLevels = list("height, ht, উচ্চতা, depth")
)

// columnsAt returns the columns that a table at a path needs, or nil if none can stand there.
func columnsAt(path string) []column {
	level := func(more ...string) column {
		return column{usual: slices.Concat(levelHeadings, more), spare: spareLevels}
	}
	switch tableKindAt(path) {
	case groundTable:
		return []column{xColumn, level(groundHeadings...)}
	case stratumTable:
		return []column{xColumn, {usual: levelHeadings, spare: slices.Concat(groundHeadings, spareLevels)}}
	case waterTable:
		return []column{xColumn, level(waterHeadings...)}
	case surfaceTable, polygonTable:
		return []column{xColumn, level()}
	case profileTable:
		return []column{level(), {usual: keys.Headings("su")}}
	case piezometersTable:
		return []column{xColumn, level(tipHeadings...), {usual: slices.Concat(headHeadings, pressureHeadings)}}
	case materialsTable:
		return []column{{
			usual: list("name, material, soil, material name, soil name"),
			spare: list("soil type, stratum, layer, layer name, soil layer, soil unit, parameter, property, description, soil description"),
		}}
	case testsTable:
		key := lastKey(strings.ToLower(path[:max(0, len(path)-len(".tests"))]))
		return []column{{usual: []string{key}, spare: keys.Headings(key)[1:]}}
	}
	return nil
}

// find returns the columns whose headings fit.
func (c column) find(headings []sheet.Heading) []int {
	if c.named != "" {
		return sheet.Named(headings, c.named)
	}
	if found := sheet.Find(headings, c.usual...); found != nil {
		return found
	}
	return sheet.Find(headings, c.spare...)
}

func shapeOf(kind tableKind, wanted []column) sheet.Shape {
	var names, needs []string
	for _, c := range wanted {
		if names, needs = append(names, c.usual[0]), append(needs, c.usual[0]); c.named != "" {
			needs[len(needs)-1] = c.named
		}
	}
	shape := sheet.Shape{Needs: strings.Join(needs, " and ") + ", or name its own with the key columns", Samples: kind == testsTable}
	shape.Fit = func(headings []sheet.Heading) sheet.Fit {
		switch {
		case slices.ContainsFunc(wanted, func(c column) bool { return c.find(headings) == nil }):
			return sheet.None
		case kind == materialsTable && !slices.ContainsFunc(headings, func(h sheet.Heading) bool { return materialKey(h) != "" }):
			return sheet.Weak
		}
		return sheet.Good
	}
	// Without a header, nothing would tell a depth from a level, or a head from a pressure.
	if kind != profileTable && kind != piezometersTable && kind != materialsTable {
		shape.Implied = names
	}
	return shape
}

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
	if h.Mentions("depth", "bgl", "mbgl", "bgs", "below") && t.Holds(column, func(c sheet.Cell) bool {
		v, ok := t.AsWritten(c)
		return ok && v > 0 || !ok && c.Numeric() && !strings.HasPrefix(c.Text, "-")
	}) {
		return fmt.Errorf("%s: the column %q is a depth, and y is an elevation, which runs up; add a column of elevations, and %s", t.Name, h.Text, nameColumns)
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

// suspectOthers makes a unit of some columns a doubt over those of them that state none. If alike is
// false, only a unit of the other system counts.
func (t *table) suspectOthers(columns []int, alike bool) {
	for _, column := range columns {
		u := t.Headings[column].Unit
		if u.MayBeWord() {
			continue
		}
		if alike {
			t.Suspect(u)
		}
		if other := units.US - t.units.system; u.Foreign(t.units.system) {
			for _, q := range []units.Quantity{units.Length, units.Stress, units.UnitWeight} {
				theirs, _ := units.Parse(q.Unit(other))
				t.Suspect(theirs)
			}
		}
	}
}
