package search

import (
	"math"
	"slices"
)

const (
	mostMechanisms = 6
	// contending is how far above the lowest a rough minimum may be and still turn out the lowest.
	contending = 1.06
)

// mechanisms converges on rough minima, given lowest first, and returns the distinct ones.
func (r *run) mechanisms(minima []trialCircle) ([]Candidate, error) {
	const mostContenders = 10
	var chosen []trialCircle
	minima = r.offRidge(minima)
	for i := range minima {
		s := &minima[i]
		near, room := 0.4, mostContenders+mostMechanisms
		if s.FOS <= contending*minima[0].FOS && len(chosen) < mostContenders {
			near = 0.06
		} else if len(chosen) >= room || r.LowestOnly {
			break
		}
		same := func(c trialCircle) bool { return circleSeparation(&c, s) < near || sameInfiniteSlope(&c, s) }
		if !slices.ContainsFunc(chosen, same) {
			chosen = append(chosen, *s)
		}
	}
	if err := r.each(len(chosen), func(w *worker, i int) { chosen[i].converge(w, r.Quick) }); err != nil {
		return nil, err
	}
	for i := range chosen {
		r.widen(&chosen[i])
	}
	return r.distinct(r.offRidge(chosen))
}

// offRidge drops the minima that are only on their way down to local bearing.
func (r *run) offRidge(minima []trialCircle) []trialCircle {
	return slices.DeleteFunc(minima, func(s trialCircle) bool { return r.onRidge(&s.Candidate) })
}

// widen replaces a slide at the shallow limit, whose size is arbitrary, by the one across its whole face.
func (r *run) widen(s *trialCircle) {
	for i := range r.shallowSlides {
		if shallow := &r.shallowSlides[i]; sameInfiniteSlope(shallow, s) && shallow.FOS < s.FOS*(1+2e-4) && shallow.span() > s.span() {
			*s = *shallow
		}
	}
}

// sameInfiniteSlope reports whether two slides are the shallow limit of equal faces, where F does not
// depend on size or place.
func sameInfiniteSlope(a, b *trialCircle) bool {
	return a.terrain == b.terrain && max(a.sagRatio, b.sagRatio) < 8*leastSagRatio && math.Abs(a.FOS-b.FOS) < 1e-3*a.FOS
}

// distinct keeps the minima that a ridge of higher F parts from every lower one.
func (r *run) distinct(minima []trialCircle) ([]Candidate, error) {
	slices.SortStableFunc(minima, circlesByFactor)
	if r.LowestOnly && len(minima) > 0 {
		return []Candidate{minima[0].Candidate}, nil
	}
	var kept []trialCircle
	err := r.each(1, func(w *worker, _ int) {
		for i := range minima {
			s := &minima[i]
			if len(kept) < mostMechanisms && !slices.ContainsFunc(kept, func(k trialCircle) bool { return sameValley(w, &k, s) }) {
				kept = append(kept, *s)
			}
		}
	})
	mechanisms := make([]Candidate, len(kept))
	for i := range kept {
		mechanisms[i] = kept[i].Candidate
	}
	return mechanisms, err
}

// sameValley reports whether F stays no higher than at the higher slide all the way to the lower.
func sameValley(w *worker, low, high *trialCircle) bool {
	const steps, ridge = 8, 1.002
	if gap := circleSeparation(low, high); gap < 0.05 || math.IsInf(gap, 1) || sameInfiniteSlope(low, high) {
		return !math.IsInf(gap, 1)
	}
	guide := free
	if low.guide == high.guide {
		guide = low.guide
	}
	var s trialCircle
	for i := 1; i < steps; i++ {
		v := vector{high.exit, high.entry, high.sagRatio}.towards(vector{low.exit, low.entry, low.sagRatio}, float64(i)/steps)
		if low.terrain.try(w, window{v[0], v[1]}, v[2], guide, &s); s.FOS > ridge*high.FOS {
			return false
		}
	}
	return true
}
