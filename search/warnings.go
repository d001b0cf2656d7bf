package search

import (
	"fmt"
	"math"

	"github.com/golang/geo/r1"

	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/methods"
)

// warnOfHiddenMinima warns where a lower factor may lie just beyond what the search could count. It reports
// whether the critical slide is a thin skin.
func (r *run) warnOfHiddenMinima(critical Candidate) (shallow bool) {
	solver := methods.NewSolver(r.Profile, r.Method, r.Options)
	if detail, err := solver.Analyze(critical.Surface(), critical.Direction); err == nil {
		r.warnOfLimits(detail)
		shallow = r.isInfiniteSlope(detail)
	}
	const clearly = 0.995
	if _, lowest := r.count(methods.WithinCrack); lowest < clearly*critical.FOS {
		r.warn(fmt.Sprintf("slides shallower than the tension crack are not counted, and one has F = %.3f; run without the crack to see them", lowest))
	}
	if count, lowest := r.count(methods.SmallMAlpha); lowest < clearly*critical.FOS && !r.noncircular {
		r.warn(fmt.Sprintf("%d surfaces were rejected for an m-alpha under 0.2, with unreliable factors down to %.3f; check with a noncircular search", count, lowest))
	}
	if _, lowest := r.count(methods.NotConverged); lowest < 0.99*critical.FOS {
		r.warn(fmt.Sprintf("the method has no solution on some circles for which bishop gives down to %.3f, so its own minimum may be too high; add a tension_crack, or use bishop", lowest))
	}
	if count, _ := r.count(methods.NoStrength); count > 0 {
		r.warn(fmt.Sprintf("%d surfaces have no net strength, so they have no factor and are not counted; check for uplift, and for soil with no strength", count))
	}
	return shallow
}

func (r *run) warnOfLimits(s *methods.Result) {
	size := distance(s.Exit, s.Entry)
	reach := max(r.reach, 0.005*size)
	held := func(by, remedy string) {
		r.warn(fmt.Sprintf("the critical surface is held by %s, so a lower factor may lie beyond; %s", by, remedy))
	}
	atEdge := func(xs *r1.Interval, x float64) bool {
		return xs != nil && min(x-xs.Lo, xs.Hi-x) < min(reach, max(xs.Length()/10, strips.RoundOff*100))
	}
	limits := &r.Options.Limits
	if atEdge(limits.Entry, s.Entry.X) {
		held("the entry range", "widen it, unless the limit is meant")
	}
	if atEdge(limits.Exit, s.Exit.X) {
		held("the exit range", "widen it, unless the limit is meant")
	}
	if s.Depth < limits.MinDepth+max(r.reach, 0.01*s.Depth) && limits.MinDepth > 0 {
		held("min_depth", "lower it, unless shallower slides do not matter")
	}
	if s.Totals.Weight*(1-max(0.03, 3*r.reach/size)) < limits.MinWeight && limits.MinWeight > 0 {
		held("min_weight", "lower it, unless smaller slides do not matter")
	}
	if limits.MinElevation != nil && s.Lowest < *limits.MinElevation+max(r.reach, 0.005*s.Depth) {
		held("min_elevation", "lower it, unless the limit is meant")
	}
	m := (*strips.Pair)(r.Profile).Left()
	for i, strip := range [2]*strips.Strip{&m.Strips[0], &m.Strips[len(m.Strips)-1]} {
		x := [2]float64{strip.X0, strip.X1}[i]
		// Where the ground meets the base, the model ends by nature and not by choice.
		thick := strip.At(strip.Ground, x)-strip.At(strip.Top(strip.Bedrock()), x) > m.Tolerance
		if thick && min(math.Abs(s.Exit.X-x), math.Abs(s.Entry.X-x)) < reach {
			held("the "+[2]string{"left", "right"}[i]+" side of the model", "extend the section")
		}
	}
	if size < 1.5*r.terrains[0].leastSpan && !r.isInfiniteSlope(s) {
		r.warn("the critical surface is as small as the search allows, which marks a local failure at a load or a corner; set analysis.search.min_depth to find the slope's own")
	}
}
