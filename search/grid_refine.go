package search

import (
	"math"
	"slices"

	"github.com/scarp-eng/scarp/methods"
)

func blocked(status methods.Status) bool {
	return status == methods.BelowBase || status == methods.Impenetrable
}

// localMinima returns the circles that are lower than all in the tiles around them, lowest first.
func (s *gridScan) localMinima(most int) []tileMinimum {
	var onGrid []tileMinimum
	for _, l := range s.tileMinima() {
		if len(onGrid) > 0 && l.fos > 2.5*onGrid[0].fos {
			break
		}
		tile, lowest := s.tileOf(l.at), true
		for n := 0; n < 27 && lowest; n++ {
			other, seen := s.tiles[index{tile[0] + n%3 - 1, tile[1] + n/3%3 - 1, tile[2] + n/9 - 1}]
			lowest = !seen || l.compare(other) <= 0
		}
		if lowest {
			if onGrid = append(onGrid, l); len(onGrid) == most {
				break
			}
		}
	}
	return onGrid
}

// refine returns the grid's mechanisms, converged unless the grid is exact.
func (s *gridScan) refine() ([]Candidate, error) {
	onGrid := s.localMinima(24)
	minima := make([]trialCircle, len(onGrid))
	for i, l := range onGrid {
		c := s.solveUncounted(l.at)
		minima[i] = s.trialCircleOf(&c)
	}
	if s.Exact {
		return distinctByShape(minima), nil
	}
	unbound := !s.gridCirclesOnly
	err := s.each(len(minima), func(w *worker, i int) {
		if unbound {
			minima[i].descend(w, constraints{guide: free}, 0.05, coarseStop)
		} else {
			s.descend(w, onGrid[i], &minima[i])
		}
	})
	slices.SortStableFunc(minima, circlesByFactor)
	if unbound && err == nil {
		return s.mechanisms(minima)
	}
	return distinctByShape(minima), err
}

// descend converges within the grid's own family of circles, when some axis is held.
func (s *gridScan) descend(w *worker, from tileMinimum, best *trialCircle) {
	at := from.at.vector()
	var c Candidate
	f := func(v vector) float64 {
		if w.circle(s.circle(v), s.Direction, &c); c.FOS < best.FOS {
			*best, at = s.trialCircleOf(&c), v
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
		nelderMead(f, at, best.FOS, step, fineStop)
	}
}

// distinctByShape keeps the minima, given lowest first, that differ in shape from every lower one.
func distinctByShape(minima []trialCircle) []Candidate {
	var kept []trialCircle
	var mechanisms []Candidate
	for i := range minima {
		s := &minima[i]
		like := func(k trialCircle) bool { return circleSeparation(&k, s) < 0.4 || sameInfiniteSlope(&k, s) }
		if len(kept) < mostMechanisms && !math.IsInf(s.FOS, 1) && !slices.ContainsFunc(kept, like) {
			kept, mechanisms = append(kept, *s), append(mechanisms, s.Candidate)
		}
	}
	return mechanisms
}
