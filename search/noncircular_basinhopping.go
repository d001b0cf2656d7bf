package search

import (
	"math"
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

// On a path that steps from one weak layer to another, the method has no solution on many surfaces, and
// F has many shallow minima along the edge of those. Basin hopping passes between
// them: throw the corners of the best polyline well out of place, descend again, and keep the lowest.

// rugged reports whether F is likely to have such minima near a polyline: the method had no solution on
// many surfaces there, or the surface lies in weak layers of more than one dip.
func (s *trialPolyline) rugged() bool {
	if s.unsolved > s.tried/25 {
		return true
	}
	dips := r1.EmptyInterval()
	for i := 1; i < len(s.corners); i++ {
		if a, b := s.corners[i-1].Point, s.corners[i].Point; s.terrain.inWeakLayer(a, b) {
			dips = dips.AddPoint(math.Atan2(b.Y-a.Y, b.X-a.X))
		}
	}
	return dips.Length() > 0.3
}

// hop returns the lowest polylines that some generations of hops from a start reach.
func (r *run) hop(start trialPolyline, density int) ([]trialPolyline, error) {
	const generations, brood = 3, 6
	best := []trialPolyline{start}
	for generation := range generations {
		hops := make([]trialPolyline, brood*density)
		if generation == 0 {
			hops = append(hops, start.variants()...)
		}
		err := r.each(len(hops), func(w *worker, i int) {
			s := &hops[i]
			if i < brood*density {
				*s = best[i%len(best)].fork()
				s.dropStraightCorners()
				s.throw(w, generation*brood*density+i)
			}
			s.patternSearch(w, 0.02, 5e-4, 15)
			s.subdivide(len(s.corners) + 2)
			s.patternSearch(w, 0.005, 2e-4, 10)
			s.randomWalk(w, 400)
		})
		if err != nil {
			return nil, err
		}
		best = distinctPolylines(slices.DeleteFunc(append(best, hops...), func(s trialPolyline) bool { return math.IsInf(s.objective, 1) || r.onRidge(&s.best) }), 2, 0)
		if len(best) == 0 {
			break
		}
	}
	return best, nil
}

// dropStraightCorners removes the corners at which a polyline hardly turns, so that the rest move further.
func (s *trialPolyline) dropStraightCorners() {
	for i := len(s.corners) - 2; i > 0 && len(s.corners) > 4; i-- {
		a, b, c := s.corners[i-1], s.corners[i], s.corners[i+1]
		in, out := b.Sub(a.Point), c.Sub(b.Point)
		if (b.contact == free || a.contact == b.contact && b.contact == c.contact) && math.Abs(in.Cross(out)) < 0.1*in.Dot(out) {
			s.corners = slices.Delete(s.corners, i, i+1)
		}
	}
}

// throw moves every corner along the surface at once, whatever that does to F. Each turn gives other moves.
func (s *trialPolyline) throw(w *worker, turn int) {
	const attempts = 20
	n := len(s.corners)
	trial, width := make([]corner, n), s.corners[n-1].X-s.corners[0].X
	s.objective = math.Inf(1)
	for attempt := range attempts {
		draw := func(i int) float64 {
			return width * [...]float64{0.1, 0.3, 0.03}[turn%3] * (math.Mod(float64((turn*attempts+attempt+1)*(i+1))*math.Sqrt(float64(4*i+2)), 1) - 0.5)
		}
		copy(trial, s.corners)
		for i := 1; i < n-1; i++ {
			trial[i].Point = trial[i].Add(flatter(s.corners[i].Sub(s.corners[i-1].Point), s.corners[i+1].Sub(s.corners[i].Point)).Mul(draw(i)))
		}
		if s.place(w, window{s.exit, s.entry + draw(0)}, trial) {
			return
		}
	}
}

// flatter returns the unit vector along the flatter of two rightward segments.
func flatter(a, b r2.Point) r2.Point {
	if a, b = a.Normalize(), b.Normalize(); a.X > b.X {
		return a
	}
	return b
}
