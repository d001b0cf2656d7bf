package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/embankment"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

// drawEarthworks draws an embankment from toe to toe, with its dimensions, drains and surcharge.
// describe gives a soil's line in the legend.
func drawEarthworks(m *model.Model, describe func(*model.Model, *geometry.Material) string) *charts.Section {
	d, e, u := drawGround(m), m.Section().Embankment, unitsOf(m)
	for i, soil := range soilsOf(m) {
		d.Soils[i].Properties = describe(m, soil)
	}
	width := 2*e.Height*e.Slope + e.CrestWidth
	length := func(v float64) string { return figure(math.Round(100*v) / 100) }
	mirror := func(p r2.Point) r2.Point { return r2.Point{X: width - p.X, Y: p.Y} }
	label := func(at r2.Point, format string, args ...any) {
		d.Labels = append(d.Labels, charts.Mark{At: at, Label: fmt.Sprintf(format, args...)})
	}
	outline := leftOutline(e)
	toe := outline[len(outline)-1]
	d.Dimensions = []charts.Dimension{
		{From: outline[0], To: mirror(outline[0]), Label: "crest " + length(e.CrestWidth)},
		{From: toe, To: mirror(toe), Label: fmt.Sprintf("%s %s from toe to toe", length(width-2*toe.X), u.length), Row: 1},
	}
	for i := 1; i < len(outline); i++ {
		a, b := outline[i], outline[i-1]
		if middle := a.Add(b).Mul(0.5); a.Y == b.Y {
			label(mirror(middle), "berm, %s %s high", length(a.Y), u.length)
		} else if b.X-a.X > 0 {
			label(middle, "%s", slopeWords(math.Round(100*(b.X-a.X)/(b.Y-a.Y))/100))
		}
		if b.X-a.X > 1e-6 {
			d.Dimensions = append(d.Dimensions, charts.Dimension{From: a, To: b, Label: length(b.X - a.X)}, charts.Dimension{From: mirror(b), To: mirror(a), Label: length(b.X - a.X)})
		}
	}
	label(r2.Point{X: width / 2, Y: 0.6 * e.Height}, "crest %s %s high", length(e.Height), u.length)
	if extra := e.Surcharge; extra != nil {
		key := fmt.Sprintf("crest of the road, under %s %s of surcharge", length(extra.Height), u.length)
		d.Lines = append(d.Lines, charts.Line{Kind: charts.Outline, Key: key, Points: []r2.Point{outline[0], mirror(outline[0])}})
		label(r2.Point{X: width / 2, Y: e.Height + extra.Height/2}, "surcharge %s %s", length(extra.Height), u.length)
	}
	drawDrains(d, m, width)
	d.View.X = r2.RectFromPoints(toe, mirror(toe)).X.Expanded(0.07 * (width - 2*toe.X)).Intersection(d.View.X)
	d.View.Y.Lo = max(d.View.Y.Lo, -0.45*d.View.X.Length())
	d.Notes = append(d.Notes, "Dimensions are in "+u.length+". Heights are over the original ground, before settlement.")
	setExtents(d, m)
	return d
}

// leftOutline returns the corners of the fill from the left shoulder down to the toe, without the surcharge.
func leftOutline(e *geometry.Embankment) []r2.Point {
	points, slope := []r2.Point{{X: e.Height * e.Slope, Y: e.Height}}, e.Slope
	down := func(y float64) r2.Point {
		last := points[len(points)-1]
		return r2.Point{X: last.X - slope*(last.Y-y), Y: y}
	}
	for _, berm := range e.Berms {
		inner := down(berm.Height)
		points, slope = append(points, inner, inner.Sub(r2.Point{X: berm.Width})), *cmp.Or(berm.Slope, &e.Slope)
	}
	return slices.Compact(append(points, down(0)))
}

// drawDrains draws the drains under the fill, which is that wide without its berms.
func drawDrains(d *charts.Section, m *model.Model, width float64) {
	const most = 120
	drains, u := m.Earthworks().Drains, unitsOf(m).length
	if drains == nil || drains.Spacing == 0 {
		return
	}
	key := fmt.Sprintf("vertical drains, %s %s long, at %s %[2]s on a %[4]s grid", figure(drainLength(m)), u, figure(drains.Spacing), cmp.Or(drains.Pattern, model.Square))
	step := drains.Spacing * math.Ceil(width/drains.Spacing/most)
	if step > drains.Spacing {
		key += " (not all are drawn)"
	}
	for x := math.Mod(width, step) / 2; x <= width; x += step {
		d.Lines = append(d.Lines, charts.Line{Kind: charts.Drain, Key: key, Points: []r2.Point{{X: x}, {X: x, Y: -drainLength(m)}}})
	}
}

// bothStrengthWords describes a soil in the legend of a design's drawing.
func bothStrengthWords(m *model.Model, soil *geometry.Material) string {
	w := soilWriter{unitNames: unitsOf(m), factors: unfactored}
	if soil.UnitWeight != 0 {
		w.add("γ %s %s", figure(soil.UnitWeight), w.weight)
	}
	if w.undrained(soil); soil.Impenetrable {
		w.add("impenetrable")
	} else if !soil.IsUndrained(geometry.Drained) {
		w.drained(soil)
	}
	return strings.Join(w.parts, ", ")
}

// drawSection draws one of a design's sections with its sheet, blanket and flood.
func drawSection(r *embankment.Result, a *embankment.Assessment, title string) *charts.Section {
	m := a.Model
	d, works, u := drawEarthworks(m, bothStrengthWords), m.Earthworks(), unitsOf(m)
	d.Title, d.Subtitle = title, m.Title()
	e := m.Section().Embankment
	if g := works.Design.Geosynthetic; g.Stiffness > 0 {
		outline := leftOutline(e)
		toe, strain := outline[len(outline)-1], cmp.Or(g.AllowableStrain, 0.05)
		key := fmt.Sprintf("basal geosynthetic, %s %s at %s %% strain", figure(g.Stiffness*strain), u.force, figure(100*strain))
		d.Lines = append(d.Lines, charts.Line{Kind: charts.Element, Key: key, Points: []r2.Point{toe, {X: 2*e.Height*e.Slope + e.CrestWidth - toe.X}}})
	}
	if f := r.Flood; f != nil {
		y := f.Level - works.Design.Flood.GroundLevel
		d.Lines = append(d.Lines, charts.Line{Kind: charts.FormerWater, Key: fmt.Sprintf("design flood, at y = %.2f %s (level %.2f)", y, u.length, f.Level), Points: []r2.Point{{X: d.View.X.Lo, Y: y}, {X: d.View.X.Hi, Y: y}}})
		d.Notes = append(d.Notes, fmt.Sprintf("The original ground, y = 0, is at level %s %s.", figure(works.Design.Flood.GroundLevel), u.length))
	}
	if i := slices.IndexFunc(a.Checks, func(c embankment.Check) bool { return c.Name == "blanket" && c.Value != nil }); i >= 0 {
		d.Notes = append(d.Notes, fmt.Sprintf("The lowest %.2f %s of the fill is a drainage blanket.", *a.Checks[i].Value, u.length))
	}
	return d
}

func drawFinalSection(r *embankment.Result) *charts.Section {
	if r.Changes == nil {
		return drawSection(r, r.Final, "The section")
	}
	return drawSection(r, r.Final, "The final section")
}

// withoutProperties shortens the legend to the soils' names, for a page that has their properties in a table.
func withoutProperties(d *charts.Section) *charts.Section {
	for i := range d.Soils {
		d.Soils[i].Properties = ""
	}
	return d
}
