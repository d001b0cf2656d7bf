package search

import (
	"fmt"
	"slices"

	"github.com/scarp-eng/scarp/methods"
)

// On a cohesionless face F falls as a slide thins, to that of an infinite slope: tan(phi)/tan(beta) if it
// is dry. That is the true minimum but seldom what decides a design, so a deeper slide is reported too.

// isInfiniteSlope reports whether a slide is at the shallow limit, where F is that of an infinite slope.
func (r *run) isInfiniteSlope(s *methods.Result) bool {
	t := r.terrains[0]
	return s.FOS > 0 && r.Options.Limits.MinDepth == 0 && s.Depth < min(4*leastSagRatio*distance(s.Exit, s.Entry), t.leastRealDepth())
}

// leastRealDepth is the least depth of a slide that is not a thin skin: a metre, or a fifth of the relief if that is less.
func (t *terrain) leastRealDepth() float64 { return min(1000*t.Tolerance, t.relief/5) }

// addDeeperSlide warns that a thin skin governs, and adds the lowest deeper slide to the mechanisms.
func (r *run) addDeeperSlide(strategy Strategy) error {
	const shallow = "the critical slide is a thin skin of cohesionless soil, with the F of an infinite slope; "
	const remedy = "set analysis.search.min_depth to rank deeper slides first"
	if r.LowestOnly {
		r.warn(shallow + remedy)
		return nil
	}
	p, t := r.Problem, r.terrains[0]
	p.Options.Limits.MinDepth, p.LowestOnly, p.MapCenters = t.leastRealDepth(), true, false
	deep := newRun(r.ctx, p)
	found, err := deep.exploreSlides(strategy)
	if err != nil {
		return err
	}
	r.addCounts(deep)
	if len(found) == 0 {
		r.warn(shallow + remedy)
		return nil
	}
	slide := found[0]
	all := r.result.Mechanisms
	if i := slices.IndexFunc(all[1:], func(c Candidate) bool { return separation(&c, &slide) < 0.1 && c.FOS < 1.002*slide.FOS }); i >= 0 {
		slide = all[1+i]
	} else {
		r.result.Mechanisms = slices.Concat(all[:min(len(all), mostMechanisms-1)], []Candidate{slide})
		slices.SortStableFunc(r.result.Mechanisms, byFactor)
	}
	r.warn(fmt.Sprintf("%sthe lowest slide at least %s deep has F = %.3f; %s", shallow, t.Length(t.leastRealDepth()), slide.FOS, remedy))
	return nil
}
