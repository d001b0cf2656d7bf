package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/model"
)

// forcesPlot plots the line of thrust, the forces between slices and the stresses on their bases,
// for a result that has slices.
func forcesPlot(r *model.Result) *charts.Plot {
	u, d := unitsOf(r.Model), r.Detail
	var ground, thrust, normal, shear, effective, pore, strength, held []r2.Point
	surface := slipOf(d, "").Points
	outside := 0
	for _, s := range d.Slices {
		x, length := (s.From.X+s.To.X)/2, s.To.Sub(s.From).Norm()
		effective, pore = append(effective, r2.Point{X: x, Y: s.Normal/length - s.PorePressure}), append(pore, r2.Point{X: x, Y: s.PorePressure})
		strength, held = append(strength, r2.Point{X: x, Y: s.Strength / length}), append(held, r2.Point{X: x, Y: s.Shear / length})
		if s.Side == nil {
			continue
		}
		normal, shear = append(normal, r2.Point{X: s.To.X, Y: s.Side.Normal}), append(shear, r2.Point{X: s.To.X, Y: s.Side.Shear})
		if y := s.Side.Thrust; y != nil && s.To.Y-0.2*d.Depth < *y && *y < s.To.Y+s.Height+0.2*d.Depth {
			thrust = append(thrust, r2.Point{X: s.To.X, Y: *y})
		} else if y != nil {
			outside++
			thrust = append(thrust, r2.Point{X: math.NaN(), Y: math.NaN()})
		}
	}
	extent := r2.RectFromPoints(surface...).X
	ground = between(r.Model.Profile().Ground(), extent.Lo, extent.Hi)
	x := charts.Axis{Label: "x (" + u.length + ")", Include: []float64{extent.Lo, extent.Hi}}
	plot := &charts.Plot{
		Title:    cmp.Or(r.Model.Title(), "Forces on the slices"),
		Subtitle: fmt.Sprintf("%s: %s = %s; %s.", jobWords(r.Job), factorName(r.Model), factor(r), surfaceWords(r.Surface)),
	}
	add := func(title, quantity string, curves ...charts.Curve) {
		plot.Panels = append(plot.Panels, charts.Panel{Title: title, X: x, Y: charts.Axis{Label: quantity}, Curves: curves})
	}
	if slices.ContainsFunc(thrust, func(p r2.Point) bool { return !math.IsNaN(p.Y) }) {
		add("Line of thrust (not to scale)", "y ("+u.length+")", charts.Curve{Label: "ground", Points: ground},
			charts.Curve{Label: "slip surface", Points: surface}, charts.Curve{Label: "thrust", Points: thrust})
	}
	if normal != nil {
		add("Total forces between slices; compression is positive", "Force ("+u.force+")",
			traced(charts.Curve{Label: "normal", Points: normal}, charts.Curve{Label: "shear", Points: unlessZero(shear)})...)
	}
	normalLabel, section := "effective σ′", r.Model.Section()
	if slices.ContainsFunc(soilsOf(r.Model), func(soil *geometry.Material) bool { return soil.IsUndrained(section.Drainage) }) || len(d.Stages) > 0 {
		normalLabel, plot.Notes = "normal stress", []string{"The normal stress is effective in drained soil. In undrained soil it is total, and no pore pressure is shown."}
	}
	add("Stresses on the bases", "Stress ("+u.stress+")", traced(charts.Curve{Label: normalLabel, Points: effective}, charts.Curve{Label: "pore water", Points: unlessZero(pore)},
		charts.Curve{Label: "strength", Points: strength}, charts.Curve{Label: "mobilised shear", Points: held})...)
	switch {
	case outside > 0:
		plot.Notes = append(plot.Notes, fmt.Sprintf("At %d sides the thrust lies far outside the mass, as it does where the force passes through zero, and is not drawn.", outside))
	case thrust == nil:
		plot.Notes = append(plot.Notes, words.Method(r.Method)+" gives no line of thrust here.")
	}
	return plot
}

// unlessZero returns nil in place of a curve that would only lie along the axis.
func unlessZero(points []r2.Point) []r2.Point {
	if slices.ContainsFunc(points, func(p r2.Point) bool { return p.Y != 0 }) {
		return points
	}
	return nil
}
