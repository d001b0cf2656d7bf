package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/keys"
	"github.com/scarp-eng/scarp/internal/sheet"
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
	seriesTable // of a seepage boundary
)

func tableKindAt(path string) tableKind {
	path = fault.Dotted(strings.ToLower(path))
	switch key := lastKey(path); {
	case key == "top" && strings.HasSuffix(path, ".0.top"):
		return groundTable
	case strings.Contains(path, "seepage.") && seriesColumns[key].usual != nil:
		return seriesTable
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
	levelHeadings  = slices.Concat(plainLevels, list("elev, elevn, el, lvl, reduced level, y coordinate, y coord, z coordinate, altitude, height above datum, লেভেল, আরএল"))
	groundHeadings = list(`ground level, ground, ground elevation, ground elev, ground rl, elevation of ground, ground surface, surface level, surface elevation, gl, egl,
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

var (
	dayColumn = column{usual: list("day, days, time, elapsed time"), spare: list("t, day no, day number, দিন")}
	stage     = column{usual: slices.Concat(list("level, head, river level, reservoir level, flood level, stage"), waterHeadings, levelHeadings)}
	// seriesColumns has the column of each key that may change in time.
	seriesColumns = map[string]column{
		"left": stage, "right": stage, "head": stage, "pressure_head": {usual: list("pressure head")},
		"rain": {usual: list("rain, rainfall, intensity, rainfall intensity, precipitation")}, "flux": {usual: list("flux, inflow")},
	}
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
	case seriesTable:
		return []column{dayColumn, seriesColumns[lastKey(strings.ToLower(path))]}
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
	shape.Lacks = func(headings []sheet.Heading) string {
		var missing []string
		for _, c := range wanted {
			switch {
			case c.find(headings) != nil:
			case c.named != "":
				missing = append(missing, fmt.Sprintf("%q", c.named))
			case kind == piezometersTable && c.usual[0] == "y":
				missing = append(missing, "y, the elevation of the tip (headed tip level)")
			default:
				missing = append(missing, fmt.Sprintf("%s (headed %s)", c.usual[0], strings.Join(c.usual[:min(len(c.usual), 4)], ", ")))
			}
		}
		if missing == nil {
			return "the table needs " + shape.Needs
		}
		return "no column for " + strings.Join(missing, " or for ") + "; add or rename one, or " + nameColumns
	}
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
	if kind != profileTable && kind != seriesTable && kind != piezometersTable && kind != materialsTable {
		shape.Implied = names
	}
	return shape
}
