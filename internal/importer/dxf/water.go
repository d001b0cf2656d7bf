package dxf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/importer/draft"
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
	var marks []shape
	for _, s := range shapes {
		switch {
		case !strings.EqualFold(s.layer, layer):
			if r.mayBeSoil(s) {
				soils = append(soils, s)
			}
		case s.Closed:
			marks = append(marks, s)
		case r.Water.Table != nil:
			return nil, notOneLine(layer)
		default:
			r.Water.Table = rightwards(s.Points)
		}
	}
	if r.Water.Table == nil && layer != "" && layer != noWater {
		return nil, notOneLine(layer)
	}
	for _, s := range marks {
		r.leaveMark(s)
	}
	return soils, nil
}

// leaveMark reports a closed shape or a hatch on the layer of the water table.
func (r *reader) leaveMark(s shape) {
	const symbol = 2 // the widest that the triangle on a water line is drawn, in the model's unit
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
	if r2.RectFromPoints(s.Points...).X.Length() > symbol && slices.ContainsFunc(s.Points, over) {
		r.Omitf("an area on layer %q rises above the water table, and is left out; if it is standing water, draw the table along its top", s.layer)
	} else {
		r.Assumef("the closed shapes and hatches on layer %q only mark or shade the water, and are left out", s.layer)
	}
}

func notOneLine(layer string) error {
	return fmt.Errorf("the water table, on layer %q, is not one open line; join its parts, or choose with --water-layer and --skip-layer", layer)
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
