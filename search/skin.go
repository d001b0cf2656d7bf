package search

import (
	"fmt"
	"slices"

	"github.com/scarp-eng/scarp/methods"
)

// isSkin reports whether a slide is at the shallow limit, where F is that of an infinite slope.
func (r *run) isSkin(s *methods.Result) bool {
	t := r.terrains[0]
	return s.FOS > 0 && r.Options.Limits.MinDepth == 0 && s.Depth < min(4*leastBulge*distance(s.Exit, s.Entry), t.deeper())
}

// deeper is the least depth of a slide that is not a skin: a metre, or a fifth of the relief if that is less.
func (t *terrain) deeper() float64 { return min(1000*t.Touch, t.relief/5) }

// addDeeperSlide warns that a thin skin governs, and adds the lowest deeper slide to the mechanisms.
func (r *run) addDeeperSlide(strategy Strategy) error {
	const skin = "the critical slide is a thin skin of cohesionless soil, with the F of an infinite slope; "
	const remedy = "set analysis.search.min_depth to rank deeper slides first"
	if r.LowestOnly {
		r.warn(skin + remedy)
		return nil
	}
	p, t := r.Problem, r.terrains[0]
	p.Options.Limits.MinDepth, p.LowestOnly, p.MapCenters = t.deeper(), true, false
	deep := newRun(r.ctx, p)
	found, err := deep.exploreSlides(strategy)
	if err != nil {
		return err
	}
	r.addCounts(deep)
	if len(found) == 0 {
		r.warn(skin + remedy)
		return nil
	}
	slide := found[0]
	all := r.result.Mechanisms
	if i := slices.IndexFunc(all[1:], func(c Candidate) bool { return differs(&c, &slide) < 0.1 && c.FOS < 1.002*slide.FOS }); i >= 0 {
		slide = all[1+i]
	} else {
		r.result.Mechanisms = append(all[:min(len(all), mostMechanisms-1)], slide)
		slices.SortStableFunc(r.result.Mechanisms, byFactor)
	}
	r.warn(fmt.Sprintf("%sthe lowest slide at least %s deep has F = %.3f; %s", skin, t.Length(t.deeper()), slide.FOS, remedy))
	return nil
}
