// Package formula holds the closed forms of embankment design. Unless a function names its units,
// any consistent ones will do.
package formula

import (
	"math"

	"github.com/scarp-eng/scarp/internal/rootfind"
)

// Strip is a vertical pressure that varies linearly from P0 at X0 to P1 at a greater X1.
type Strip struct{ X0, X1, P0, P1 float64 }

// Load is a sum of strips on an elastic half-space.
type Load []Strip

// Stress returns the vertical stress at a depth z above 0, by Boussinesq. For a trapezoid under its
// centre line, this is Osterberg's solution.
func (l Load) Stress(x, z float64) (stress float64) {
	// Neighbouring strips share an edge, and so its angle.
	edge, angle := math.NaN(), 0.0
	for _, s := range l {
		slope := (s.P1 - s.P0) / (s.X1 - s.X0)
		here := s.P0 + slope*(x-s.X0)
		integral := func(u float64) float64 { return here*angle + z*(here*u-slope*z*z)/(u*u+z*z) }
		if s.X0 != edge {
			angle = math.Atan2(s.X0-x, z)
		}
		stress -= integral(s.X0 - x)
		edge, angle = s.X1, math.Atan2(s.X1-x, z)
		stress += integral(s.X1 - x)
	}
	return stress / math.Pi
}

// SignificantDepth returns the depth under x at which the stress has fallen to a share of that at the surface.
func (l Load) SignificantDepth(x, share float64) (float64, error) {
	const surface = 1e-9
	limit := share * l.Stress(x, surface)
	return Rising(func(z float64) float64 { return 1 - l.Stress(x, z)/limit }, surface, 1)
}

// Rising returns the least x from lo on at which a rising function of order 1 reaches zero. It
// doubles step until that point is bracketed.
func Rising(f func(float64) float64, lo, step float64) (float64, error) {
	const tolerance, doublings = 1e-9, 100
	a := rootfind.Point{X: lo, Y: f(lo)}
	if a.Y >= 0 {
		return lo, nil
	}
	for range doublings {
		b := rootfind.Point{X: a.X + step, Y: f(a.X + step)}
		if b.Y >= 0 {
			// At a jump the higher side is the answer, since the function is not negative there.
			p, q, _ := rootfind.Between(func(x float64) (float64, error) { return f(x), nil }, a, b, tolerance)
			return max(p.X, q.X), nil
		}
		a, step = b, 2*step
	}
	return 0, ErrUnreached
}
