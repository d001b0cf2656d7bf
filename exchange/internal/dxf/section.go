package dxf

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/exchange/internal/overlay"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
)

const mostLines = 200

// sortOut parts the shapes into boundary lines, from the highest down, and polygons of soil.
func (r *reader) sortOut(shapes []shape) (lines, polygons []shape, err error) {
	var loops []shape
	for _, s := range shapes {
		switch {
		case s.hatch != nil:
			loops = append(loops, s)
		case s.Closed:
			polygons = append(polygons, s)
		default:
			lines = append(lines, s)
		}
	}
	drawn := slices.Concat(lines, polygons)
	bounds, points := boundsOf(drawn)
	switch {
	case points > draft.MostPoints:
		return nil, nil, draft.TooManyPoints()
	case len(lines) > mostLines || len(polygons) > draft.MostMaterials:
		return nil, nil, fmt.Errorf("the drawing has more than the limit of %d separate lines or %d polygons; leave out layers with --skip-layer", mostLines, draft.MostMaterials)
	}
	if err := overlay.Tractable(newPlan(drawn).shapes()); err != nil {
		return nil, nil, err
	}
	if lines, err = r.stack(lines, bounds.X.Lo, bounds.X.Hi); err != nil {
		return nil, nil, err
	}
	drawn = slices.Concat(lines, polygons)
	loops, err = r.soilHatches(drawn, loops)
	return drawn[:len(lines)], slices.Concat(drawn[len(lines):], loops), err
}

// section builds the geometry. Polygons that fit together stay as drawn, and so do lines alone.
// Otherwise a polygon is cut out of whatever it lies in.
func (r *reader) section(shapes []shape) error {
	lines, polygons, err := r.sortOut(shapes)
	if err != nil {
		return err
	}
	bounds, _ := boundsOf(slices.Concat(lines, polygons))
	r.Notef("the section is %.6g wide and %.6g high as drawn; check that against the original", bounds.X.Length(), bounds.Y.Length())
	if len(lines) == 0 {
		return r.regions(polygons)
	}
	base := math.Floor(bounds.Y.Lo - bounds.Y.Length())
	loops := slices.DeleteFunc(slices.Clone(shapes), func(s shape) bool { return s.hatch == nil })
	hatched, _ := boundsOf(loops)
	floor := hatchFloor(lines, loops, bounds)
	switch {
	case r.options.Base != nil:
		base, floor = *r.options.Base, nil
	case floor != nil:
		base = r2.RectFromPoints(floor...).Y.Lo
		r.Assumef("the lowest soil ends at the bottom of the hatches, which reach down to %.6g; --base gives another level", base)
	case loops != nil && hatched.Y.Lo < base:
		base = hatched.Y.Lo
		r.Assumef("the lowest soil reaches down to %.6g, the lowest point of a hatch; --base gives another level", base)
	default:
		r.Assumef("the lowest soil reaches down to %g, one height of the drawing under its lowest point; --base gives another level", base)
	}
	r.Assumef("each open line is the top of the soil that is named after its layer")
	if floor == nil {
		floor = []r2.Point{{X: bounds.X.Lo, Y: base}, {X: bounds.X.Hi, Y: base}}
	}
	if len(polygons) > 0 || r2.RectFromPoints(floor...).Y.Length() > meet {
		r.checkBuried(lines, newPlan(polygons))
		return r.cut(polygons, lines, floor)
	}
	for _, l := range lines {
		r.Layers = append(r.Layers, geometry.Layer{Material: r.material(l.layer), Top: l.Points})
	}
	r.Base = &base
	return nil
}

// regions builds a section of polygons alone.
func (r *reader) regions(polygons []shape) error {
	if r.options.Base != nil {
		return errors.New("--base is for boundary lines, and the drawing has only polygons, whose underside is the base; remove it")
	}
	hatched, islands := false, false
	for i, p := range polygons {
		r.Regions = append(r.Regions, geometry.Region{Material: r.material(p.layer), Polygon: p.Points})
		if p.hatch != nil {
			hatched, islands = true, islands || i > 0 && p.hatch == polygons[i-1].hatch
		}
	}
	if !hatched && !nested(polygons) || !islands && r.fits() {
		return nil
	}
	return r.cut(polygons, nil, nil)
}

// fits reports whether the regions make a section side by side. Where one lies within another, the
// drawing may mean a lens, an island or a border, so that is left to cut.
func (r *reader) fits() bool {
	profile, err := r.CompileShape()
	if err != nil {
		return false
	}
	section, sum := (*strips.Pair)(profile).Left(), 0.0
	for _, region := range r.Regions {
		sum += math.Abs(area(region.Polygon))
	}
	outline := section.Base()
	slices.Reverse(outline)
	return sum < (1+1e-6)*math.Abs(area(append(section.Ground(), outline...)))
}

// nested reports whether some polygon may lie within another.
func nested(polygons []shape) bool {
	var boxes []r2.Rect
	for _, p := range polygons {
		box := r2.RectFromPoints(p.Points...)
		if slices.ContainsFunc(boxes, func(b r2.Rect) bool { return b.Contains(box) || box.Contains(b) }) {
			return true
		}
		boxes = append(boxes, box)
	}
	return false
}

// checkBuried reports a line that has polygons under nearly all its length. It is the top of no soil
// of its own, and is more likely a water line, or a boundary that was meant to divide them.
func (r *reader) checkBuried(lines []shape, polygons plan) {
	const stations, most = 20, 0.7
	for _, l := range lines {
		from, to, buried := l.Points[0].X, l.Points[len(l.Points)-1].X, 0
		for i := range stations {
			x := from + (to-from)*(float64(i)+0.5)/stations
			holders := polygons.holders(polygons.around(r2.Point{X: x, Y: height(l.Points, x) - draft.Touch}))
			if len(holders) > 0 && polygons.all[holders[0]].layer != l.layer {
				buried++
			}
		}
		if buried > most*stations {
			r.Omitf("the line on layer %q runs through or along polygons, whose soil counts there; "+
				"give --water-layer if it is the water table, or --skip-layer, or close it to make a soil", l.layer)
		}
	}
}

// cut gives each place to the smallest polygon that holds it, or else to the line next above it,
// down to the floor.
func (r *reader) cut(polygons, lines []shape, floor []r2.Point) (err error) {
	p := newPlan(slices.Concat(lines, polygons))
	all, shapes := p.all, p.shapes()
	if lines != nil {
		shapes = append(shapes, overlay.Shape{Points: floor})
	}
	inside, alone := make([]bool, len(all)), make([]bool, len(all))
	r.Regions, err = overlay.Regions(shapes, func(within, above []int) string {
		if holders := p.holders(within); len(holders) > 0 {
			least := holders[0]
			others := slices.DeleteFunc(holders, func(i int) bool { return all[i].layer == all[least].layer })
			twice := len(others) > 0 && p.areas[others[0]]-p.areas[least] <= 1e-9*p.areas[least] // drawn on two layers
			inside[least], alone[least] = inside[least] || len(others) > 0, alone[least] || len(others) == 0 || twice
			return r.material(all[least].layer)
		}
		if len(above) == 0 || slices.Contains(above, len(all)) {
			return ""
		}
		return r.material(all[above[len(above)-1]].layer)
	})
	for i, s := range all {
		switch {
		case inside[i] && alone[i]:
			r.Omitf("a polygon on layer %q overlaps another without lying within it, and the smaller one counts; redraw them", s.layer)
		case inside[i] || s.Closed && lines != nil:
			r.Assumef("a polygon on layer %q replaces the soil that it lies in", s.layer)
		}
	}
	r.dropCovered(all)
	slices.SortFunc(r.Materials, func(a, b geometry.Material) int { return cmp.Compare(a.Name, b.Name) })
	return err
}

// dropCovered removes the materials of the layers that have no region left.
func (r *reader) dropCovered(all []shape) {
	used := map[string]bool{}
	for _, region := range r.Regions {
		used[region.Material] = true
	}
	for _, s := range all {
		if !used[r.names[s.layer]] {
			r.Assumef("other soils cover all that is drawn on layer %q, so it gives no soil", s.layer)
		}
	}
	r.Materials = slices.DeleteFunc(r.Materials, func(m geometry.Material) bool { return !used[m.Name] })
	r.Blank = slices.DeleteFunc(r.Blank, func(name string) bool { return !used[name] })
}
