package methods

import (
	"fmt"
	"math"
)

func (s *Solver) warnings(r *Result) []string {
	var warnings []string
	warn := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	p := &s.table.path
	switch r.Status {
	case WithinCrack:
		warn("the surface is nowhere as deep as the tension crack, so it is solved without one")
	case SmallMAlpha:
		warn("m-alpha is under %g near the lower end, so the normal forces there, and F, are not reliable; flatten that end, or compare with fellenius", leastMAlpha)
	case FalseRoot:
		warn("F is under its value with no shear between slices, so it may be a false root; add a tension_crack, smooth the corners, or compare with janbu-corrected")
	}
	if r.FOS == 0 {
		warn("the whole surface lies in soil with no strength")
		return warnings
	}
	if p.Flooded() && p.Section.CrackWater < 1 {
		warn("the tension crack opens under standing water, so it is taken as full")
	}
	if len(r.Stages) > 0 && r.Stages[0] < 1 {
		warn("the surface fails before drawdown (F = %.3f), so the later stages mean little", r.Stages[0])
	}
	switch gap := s.table.momentGap; {
	case gap > 0:
		warn("the factors from force and moment equilibrium come within %.2g %% but never meet, so F is that from forces where they are closest", max(100*gap, 0.001))
	case gap < 0:
		warn("no inclination of the forces between slices balances the moments; forces alone give F on this surface, but check that the mass cannot topple")
	}
	switch s.method.(type) {
	case Fellenius:
		if pore, weight := poreForceAndLoad(r.Slices); pore > 0.5*weight {
			warn("pore pressure carries %.0f %% of the load on the frictional bases, and fellenius then gives far too low an F; use bishop or spencer", 100*pore/weight)
		}
	case Bishop:
	case JanbuGeneralized:
		if check := (Spencer{}).solve(&s.table); check.status == Solved && math.Abs(r.FOS/s.fos(check)-1) > 0.03 {
			warn("spencer gives about %.3f on this surface, so a thrust at a third of the height suits it poorly; prefer spencer", s.fos(check))
		}
		return warnings
	default:
		return warnings
	}
	if p.Radius == 0 {
		warn("%s balances only moments, so on a polyline F depends on the axis, taken at (%.2f, %.2f); use spencer or morgenstern-price",
			s.method.Name(), r.Axis.X, r.Axis.Y)
	}
	return warnings
}

func poreForceAndLoad(all []Slice) (pore, weight float64) {
	for _, s := range all {
		if s.FrictionAngle > 0 {
			pore += s.PorePressure * math.Abs(s.To.X-s.From.X)
			weight += s.Vertical
		}
	}
	return pore, weight
}

// passedOver warns of a slide with more height than the chosen one, that has no factor.
func (s *Solver) passedOver(chosen slide, origin float64) []string {
	rise := func(i int) float64 { return s.spans[i].To.Y - s.spans[i].From.Y }
	var warnings []string
	for i, span := range s.spans {
		if math.Abs(rise(i)) <= math.Abs(rise(chosen.span)) {
			continue
		}
		downhill := slide{span: i}
		if rise(i) < 0 {
			downhill.side = 1
		}
		if status := s.solve(downhill, false).status; status != Solved && status != NoDriving {
			warnings = append(warnings, fmt.Sprintf("the surface has a higher stretch, from x = %.2f to %.2f, that does not count: %s",
				origin+span.From.X, origin+span.To.X, status.Reason()))
		}
	}
	return warnings
}
