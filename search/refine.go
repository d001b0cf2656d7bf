package search

import (
	"math"
	"slices"

	"github.com/scarp-eng/scarp/methods"
)

func blocked(status methods.Status) bool {
	return status == methods.BelowBase || status == methods.Impenetrable
}

// hollows returns the circles that are lower than all in the tiles around them, lowest first.
func (s *sweep) hollows(most int) []low {
	var hollows []low
	for _, l := range s.lows() {
		if len(hollows) > 0 && l.fos > 2.5*hollows[0].fos {
			break
		}
		tile, lowest := s.tileOf(l.at), true
		for n := 0; n < 27 && lowest; n++ {
			other, seen := s.tiles[index{tile[0] + n%3 - 1, tile[1] + n/3%3 - 1, tile[2] + n/9 - 1}]
			lowest = !seen || l.compare(other) <= 0
		}
		if lowest {
			if hollows = append(hollows, l); len(hollows) == most {
				break
			}
		}
	}
	return hollows
}

// refine returns the grid's mechanisms, converged unless the grid is exact.
func (s *sweep) refine() ([]Candidate, error) {
	hollows := s.hollows(24)
	minima := make([]spot, len(hollows))
	for i, l := range hollows {
		c := s.again(l.at)
		minima[i] = s.spotOf(&c)
	}
	if s.Exact {
		return unlike(minima), nil
	}
	unbound := !s.family
	err := s.each(len(minima), func(w *worker, i int) {
		if unbound {
			minima[i].descend(w, hold{guide: free}, 0.05, rough)
		} else {
			s.descend(w, hollows[i], &minima[i])
		}
	})
	slices.SortStableFunc(minima, lower)
	if unbound && err == nil {
		return s.mechanisms(minima)
	}
	return unlike(minima), err
}

// descend converges within the grid's own family of circles, when some axis is held.
func (s *sweep) descend(w *worker, from low, best *spot) {
	at := from.at.vector()
	var c Candidate
	f := func(v vector) float64 {
		if w.circle(s.circle(v), s.Direction, &c); c.FOS < best.FOS {
			*best, at = s.spotOf(&c), v
		}
		return c.FOS
	}
	for _, reach := range [...]float64{1, 0.3, -0.1, 0.03} {
		var step vector
		for i := range s.axes {
			if s.axes[i].free() {
				step[i] = reach
			}
		}
		minimize(f, at, best.FOS, step, fine)
	}
}

// unlike keeps the minima, given lowest first, that differ in shape from every lower one.
func unlike(minima []spot) []Candidate {
	var kept []spot
	var mechanisms []Candidate
	for i := range minima {
		s := &minima[i]
		like := func(k spot) bool { return apart(&k, s) < 0.4 || onPlateau(&k, s) }
		if len(kept) < mostMechanisms && !math.IsInf(s.FOS, 1) && !slices.ContainsFunc(kept, like) {
			kept, mechanisms = append(kept, *s), append(mechanisms, s.Candidate)
		}
	}
	return mechanisms
}
