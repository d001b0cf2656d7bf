package search

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/methods"
)

// leftFirst puts the left-hand one first where the lowest slide has a mirror image with the same factor,
// as on a symmetrical fill. Otherwise round-off would pick the side, and each method might pick another.
func (r *run) leftFirst(mechanisms []Candidate) []Candidate {
	if len(mechanisms) == 0 || mechanisms[0].Direction != geometry.Right || !r.Direction.Allows(geometry.Left) {
		return mechanisms
	}
	right, slopes := mechanisms[0], strips.Relief(r.Profile.Ground())
	reflect := func(p r2.Point) r2.Point { return r2.Point{X: slopes.Lo + slopes.Hi - p.X, Y: p.Y} }
	var left Candidate
	for _, p := range slices.Backward(right.Polyline) {
		left.Polyline = append(left.Polyline, reflect(p))
	}
	if solver := r.worker(0).solver; left.Polyline != nil {
		solver.Polyline(&left.Trial, left.Polyline, geometry.Left)
	} else {
		left.Circle = geometry.Circle{Center: reflect(right.Circle.Center), Radius: right.Circle.Radius}
		solver.Circle(&left.Trial, left.Circle, geometry.Left)
	}
	if left.Status != methods.Solved || math.Abs(left.FOS-right.FOS) > 1e-8*right.FOS || r.onRidge(&left) {
		return mechanisms
	}
	left.FOS = right.FOS
	others := slices.DeleteFunc(mechanisms, func(c Candidate) bool { return c.FOS < 1.02*left.FOS && separation(&c, &left) < 0.4 })
	return slices.Insert(others[:min(len(others), mostMechanisms-1)], 0, left)
}
