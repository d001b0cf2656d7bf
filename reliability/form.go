package reliability

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// DesignPoint is a most probable point at which F is 1.
type DesignPoint struct {
	// Beta is the Hasofer-Lind index, and PF the first-order probability that goes with it. That is
	// Φ(−Beta), or less where the floor of a NonNegative variable cuts off a part of the failure region.
	Beta, PF float64
	// Values holds the variables at the point.
	Values []float64
	// Alphas are the sensitivity factors, positive where a variable raises F, with the model error's
	// last if there is one. Their squares sum to 1.
	Alphas []float64
	Mode   string
	// Steps is the index at each iteration.
	Steps []float64
	// Warnings, of the first point only, says where FORM may have missed another.
	Warnings []string

	u []float64
}

// Index returns the reliability index that goes with PF. It is Beta, unless a floor narrows the failure region.
func (p DesignPoint) Index() float64 {
	if index := Beta(p.PF); p.Beta > 0 && p.PF > 0 && index > p.Beta+1e-3 {
		return index
	}
	return p.Beta
}

// FORM finds the design points by the first-order reliability method, the likeliest first. There are
// several where F has several ways of falling to 1. It is an error if F is seen to be under 1 nearer
// the means than any point on which the iteration converges.
func (p *Problem) FORM(ctx context.Context) ([]DesignPoint, error) {
	s, err := p.standardise()
	if err != nil {
		return nil, err
	}
	e, err := s.explore(ctx)
	if err != nil {
		return nil, err
	}
	warnings := e.blind
	for _, d := range e.unconverged {
		if d.Beta < e.nearest()-samePoint/10 {
			return nil, fmt.Errorf("%w: FORM did not converge on %s, which fails within a beta of %.2f; use importance sampling", ErrNoFactor, modeName(d.Mode), d.Beta)
		}
		warnings = append(warnings, fmt.Sprintf("FORM did not converge on %s, whose beta is at most %.2f; importance sampling counts it", modeName(d.Mode), d.Beta))
	}
	for i, d := range e.points {
		if e.points[i].PF, err = s.cornerPF(ctx, d); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(e.points, func(a, b DesignPoint) int { return cmp.Compare(b.PF, a.PF) })
	e.points[0].Warnings = warnings
	return e.points, nil
}

func modeName(mode string) string {
	if mode == "" {
		return "a mechanism"
	}
	return fmt.Sprintf("the mechanism %q", mode)
}

// Distances in standard deviations.
const (
	samePoint = 0.3 // design points nearer each other than this are one
	further   = 1.5 // a point this much beyond the nearest adds under 2 % to a pf of 0.02 or less
	farthest  = 8   // how far to look where no design point is known
)

// exploration is the search for every design point. Each list is kept nearest first.
type exploration struct {
	*normalSpace
	points []DesignPoint
	// unconverged holds a point that fails, for each descent that met one and did not converge.
	unconverged []DesignPoint
	// blind holds warnings of where no factor could be found.
	blind []string
}

func byBeta(a, b DesignPoint) int { return cmp.Compare(a.Beta, b.Beta) }

func (e *exploration) nearest() float64 {
	if len(e.points) == 0 {
		return math.Inf(1)
	}
	return e.points[0].Beta
}

// centres returns every point near which F is known to be under 1.
func (e *exploration) centres() []DesignPoint {
	return slices.SortedStableFunc(slices.Values(slices.Concat(e.points, e.unconverged)), byBeta)
}

// explore descends from the means, from the design point of each mode, and from any point along an
// axis that fails. It is an error if it finds no failure at all.
func (s *normalSpace) explore(ctx context.Context) (*exploration, error) {
	e := &exploration{normalSpace: s}
	origin := make([]float64, s.size)
	first := e.descendFrom(ctx, origin)
	if first != nil && !errors.Is(first, ErrNoFactor) {
		return nil, first
	}
	if e.nearest() <= 0 {
		return e, nil
	}
	lost := []error{first}
	for _, start := range s.starts(ctx) {
		// A mode's own index is only an estimate, so allow it twice the usual margin.
		alike := func(d DesignPoint) bool {
			return floats.Dot(d.Alphas, start.Alphas) > 0.95 && start.Beta > d.Beta-samePoint
		}
		if start.Beta < e.nearest()+2*further && !slices.ContainsFunc(e.points, alike) {
			lost = append(lost, e.descendFrom(ctx, start.u))
		}
	}
	if err := e.probeAxes(ctx); err != nil {
		return nil, err
	}
	if e.probeFloors(ctx); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if len(e.points)+len(e.unconverged) == 0 {
		return nil, cmp.Or(first, errNotConverged)
	}
	if i := slices.IndexFunc(lost, func(err error) bool { return err != nil && !errors.Is(err, errOutOfReach) }); i >= 0 && e.unconverged == nil {
		e.blind = append(e.blind, fmt.Sprintf("one search for a design point failed, so pf may be too low (%v)", lost[i]))
	}
	e.unconverged = slices.DeleteFunc(e.unconverged, func(d DesignPoint) bool { return d.Beta > e.nearest()+further || near(e.points, d) })
	return e, nil
}

func near(points []DesignPoint, to DesignPoint) bool {
	return slices.ContainsFunc(points, func(d DesignPoint) bool { return floats.Distance(d.u, to.u, 2) < samePoint })
}

// descendFrom records where a descent ends, and returns its error.
func (e *exploration) descendFrom(ctx context.Context, u []float64) error {
	d, err := e.descend(ctx, u)
	list := &e.points
	if err != nil && d.u != nil {
		list, d = &e.unconverged, e.pullIn(d)
	}
	same := func(other DesignPoint) bool { return floats.Distance(other.u, d.u, 2) < samePoint }
	if d.u != nil && !slices.ContainsFunc(*list, func(other DesignPoint) bool { return same(other) && other.Beta < d.Beta+0.01 }) {
		*list = append(slices.DeleteFunc(*list, same), d)
		slices.SortStableFunc(*list, byBeta)
	}
	return err
}

// pullIn moves a point that fails straight towards the means, for as far as it still fails.
func (s *normalSpace) pullIn(d DesignPoint) DesignPoint {
	for safe := 0.0; d.Beta-safe > 0.005; {
		mid := (safe + d.Beta) / 2
		u := floats.ScaleTo(make([]float64, s.size), -mid, d.Alphas)
		if o := s.outcome(u); o.Err == nil && o.FOS < 1 {
			d.Beta, d.Mode, d.u = mid, o.Mode, u
		} else {
			safe = mid
		}
	}
	return d
}

// starts returns the design point of each of the problem's modes, nearest first. Where the descent
// on one does not converge, any point at which it fails serves as well.
func (s *normalSpace) starts(ctx context.Context) (starts []DesignPoint) {
	for _, mode := range s.Modes {
		alone, problem := *s, *s.Problem
		alone.Problem, problem.Factor = &problem, mode
		if d, _ := alone.descend(ctx, make([]float64, s.size)); d.u != nil {
			starts = append(starts, d)
		}
	}
	slices.SortStableFunc(starts, byBeta)
	return starts
}

// probeAxes looks out along each axis, as a mechanism that is not critical at the means is invisible there.
func (e *exploration) probeAxes(ctx context.Context) error {
	radius := float64(farthest)
	if len(e.points) > 0 {
		radius = e.nearest() + further
	}
	probes := make([][]float64, 2*e.size)
	for i := range probes {
		probes[i] = make([]float64, e.size)
		probes[i][i/2] = radius * float64(1-2*(i%2))
	}
	outcomes, err := e.outcomes(ctx, e.outcome, probes, nil)
	if err != nil {
		return err
	}
	for i, probe := range probes {
		o := outcomes[i]
		var reason error
		var reach float64
		for tries := 0; o.Err != nil && tries < 6; tries++ {
			reason, reach = o.Err, floats.Norm(probe, 2)
			floats.Scale(0.8, probe)
			o = e.outcome(probe)
		}
		explained := func(d DesignPoint) bool { return -floats.Dot(d.Alphas, probe) > d.Beta }
		switch {
		case o.Err == nil && o.FOS < 1:
			if !slices.ContainsFunc(e.points, explained) {
				_ = e.descendFrom(ctx, probe) // The probe fails, so a descent that does not converge is still recorded.
			}
		case reason != nil && reach < e.nearest():
			e.blind = append(e.blind, fmt.Sprintf("there is no factor %.1f standard deviations from the means (%v), so a design point beyond may be missed", reach, reason))
		}
	}
	return nil
}

// probeFloors turns the nearest point about the means until each variable in turn is zero, and descends
// if it then fails. F falls steeply as the last of a cohesion is lost, which can make a nearer point there.
func (e *exploration) probeFloors(ctx context.Context) {
	for i := range e.Variables {
		if len(e.points) == 0 || e.nearest() <= math.Abs(e.floors[i]) || e.points[0].Values[i] == 0 {
			continue
		}
		d, axis := e.points[0], make([]float64, e.size)
		copy(axis, e.mix.RawRowView(i))
		u := floats.AddScaledTo(make([]float64, e.size), d.u, -floats.Dot(d.u, axis), axis)
		floats.Scale(math.Sqrt(d.Beta*d.Beta-e.floors[i]*e.floors[i])/max(1e-9, floats.Norm(u, 2)), u)
		floats.AddScaled(u, e.floors[i], axis)
		if o := e.outcome(u); o.Err == nil && o.FOS < 1 {
			_ = e.descendFrom(ctx, u) // As in probeAxes.
		}
	}
}
