package dxf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
)

// namesWater reports whether a shape's layer is named for water alone. An open line on f is the water
// table in drawings for SSAP.
func namesWater(s shape) bool {
	return waterWords.names(s.layer) || strings.EqualFold(s.layer, "f") && !s.Closed
}

// waterLayer returns the layer of the water table, or "".
func (r *reader) waterLayer(shapes []shape) (layer string, err error) {
	if asked := r.options.Water; asked != "" {
		return asked, nil
	}
	for _, s := range shapes {
		switch {
		case s.Closed || s.layer == layer || !namesWater(s) || r.isKnown(s.layer):
		case layer != "":
			return "", fmt.Errorf("the layers %q and %q are both named as water; pick the water table with --water-layer, and leave out the other with --skip-layer", layer, s.layer)
		default:
			layer = s.layer
			r.Assumef("the layer %q is the water table, by its name; --water-layer gives another, or none", layer)
		}
	}
	return layer, nil
}

// water takes the water table out of the shapes.
func (r *reader) water(shapes []shape) (soils []shape, err error) {
	layer, err := r.waterLayer(shapes)
	if err != nil {
		return nil, err
	}
	var marks, pieces []shape
	for _, s := range shapes {
		switch {
		case !strings.EqualFold(s.layer, layer):
			if r.mayBeSoil(s) {
				soils = append(soils, s)
			}
		case s.Closed:
			marks = append(marks, s)
		default:
			pieces = append(pieces, s)
		}
	}
	// A symbol that stands on a joint has kept the pieces there apart.
	if pieces, err = chain(r.withoutSymbols(pieces)); err != nil {
		return nil, err
	}
	if len(pieces) == 1 && !pieces[0].Closed {
		r.Water.Table = rightwards(pieces[0].Points)
	} else if pieces != nil || layer != "" && layer != noWater {
		return nil, notOneLine(layer, pieces)
	}
	for _, s := range marks {
		r.leaveMark(s)
	}
	return soils, nil
}

// symbolSize is the largest that a water-level symbol is drawn on a line with these bounds, in the model's unit.
func symbolSize(line r2.Rect) float64 { return max(2, line.X.Length()/20) }

// withoutSymbols drops the short strokes that lie over or under a longer line, as those of a water-level symbol do.
func (r *reader) withoutSymbols(pieces []shape) (kept []shape) {
	bounds, _ := boundsOf(pieces)
	size := symbolSize(bounds)
	var long []r2.Rect
	for _, s := range pieces {
		if box := r2.RectFromPoints(s.Points...); box.X.Length() > size {
			long = append(long, box)
		}
	}
	noted := false
	for _, s := range pieces {
		box := r2.RectFromPoints(s.Points...)
		isBeside := func(line r2.Rect) bool { return box.X.Hi > line.X.Lo+meet && box.X.Lo < line.X.Hi-meet }
		if box.X.Length() > size || box.Y.Length() > size || !slices.ContainsFunc(long, isBeside) {
			kept = append(kept, s)
		} else if !noted {
			noted = true
			r.Assumef("the short lines on layer %q, as at %s, are water-level symbols, and are left out", s.layer, placeOf(s.Points[0]))
		}
	}
	return kept
}

func placeOf(p r2.Point) string { return fmt.Sprintf("(%.6g, %.6g)", p.X, p.Y) }

// leaveMark reports a closed shape or a hatch on the layer of the water table.
func (r *reader) leaveMark(s shape) {
	table := r.Water.Table
	over := func(p r2.Point) bool {
		level := table[0].Y
		if last := table[len(table)-1]; p.X >= last.X {
			level = last.Y
		} else if p.X > table[0].X {
			level = height(table, p.X)
		}
		return p.Y > level+draft.Touch
	}
	if r2.RectFromPoints(s.Points...).X.Length() > symbolSize(r2.RectFromPoints(table...)) && slices.ContainsFunc(s.Points, over) {
		r.Omitf("an area on layer %q rises above the water table, and is left out; if it is standing water, draw the table along its top", s.layer)
	} else {
		r.Assumef("the closed shapes and hatches on layer %q only mark or shade the water, and are left out", s.layer)
	}
}

func notOneLine(layer string, pieces []shape) error {
	const most = 4
	found := ""
	for _, s := range pieces[:min(len(pieces), most)] {
		found += fmt.Sprintf(", one from %s to %s", placeOf(s.Points[0]), placeOf(s.Points[len(s.Points)-1]))
	}
	if pieces != nil {
		found = fmt.Sprintf(" but %d%s", len(pieces), found)
	}
	return fmt.Errorf("the water table, on layer %q, is not one open line%s; join its parts, move the others to another layer, "+
		"or choose with --water-layer and --skip-layer", layer, found)
}

// mayBeSoil reports whether to keep a shape that is not the water table, and records any doubt that its layer's name raises.
func (r *reader) mayBeSoil(s shape) bool {
	asked, named := r.options.Water, namesWater(s)
	switch {
	case !named && !waterWords.mentionedBy(s.layer) && !waterHint.MatchString(s.layer):
	case r.isKnown(s.layer):
		if named && !s.Closed && asked == "" {
			r.Omitf("the layer %q is named both as a material and as water, and is read as soil; give --water-layer, with that layer or none", s.layer)
		}
	case named && asked != noWater || !s.Closed && asked == "":
		r.Omitf("the layer %q seems to hold water, and is left out; give --water-layer if it is one line for the water table, "+
			"--skip-layer to do without it, or --water-layer none if it is soil", s.layer)
		return false
	default:
		r.Assumef("the layer %q is soil, despite its name; see --water-layer and --skip-layer", s.layer)
	}
	return true
}

func rightwards(line []r2.Point) []r2.Point {
	if line[0].X > line[len(line)-1].X {
		slices.Reverse(line)
	}
	return line
}
