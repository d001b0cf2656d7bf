package reliability

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

var (
	errNotConverged = fmt.Errorf("%w: FORM did not converge on a point where F is 1, which may not exist; use a sampling technique", ErrNoFactor)
	errOutOfReach   = fmt.Errorf("%w: FORM finds no values of the variables that bring F to 1, so there is no design point; sampling gives a bound on pf", ErrNoFactor)
)

// steps are those of the differences, in standard deviations. The first rises above the noise of a
// circular search. An iteration that does not converge goes on with the wider ones.
var steps = [...]float64{0.02, 0.1, 0.25}

// descend is the iteration of Hasofer, Lind, Rackwitz and Fiessler, with a line search. With an
// error it returns the nearest point that it saw to fail, if any.
func (s *normalSpace) descend(ctx context.Context, u []float64) (DesignPoint, error) {
	const (
		offSurface, offLine = 5e-4, 0.03 // in standard deviations
		horizon             = 40         // pf is 0 in floating point beyond this index
	)
	var betas []float64
	var failing DesignPoint
	here := s.outcome(u)
	for i := range 60 {
		distance := floats.Norm(u, 2)
		switch {
		case here.Err != nil:
			return failing, fmt.Errorf("%w on the way to the design point: %w; use distributions that keep the values physical, such as lognormal", ErrNoFactor, here.Err)
		case distance > horizon:
			return failing, errOutOfReach
		case here.FOS < 1+offSurface && distance > 0 && (failing.u == nil || distance < failing.Beta):
			failing = DesignPoint{Beta: distance, Mode: here.Mode, u: u, Alphas: floats.ScaleTo(make([]float64, s.size), -1/distance, u)}
		}
		t, err := s.tangentAt(ctx, u, here.FOS, func(int) float64 { return steps[min(i/12, len(steps)-1)] })
		if err != nil {
			return failing, err
		}
		d, slope := t.designPoint()
		if d.u == nil {
			return failing, errOutOfReach
		}
		betas = append(betas, d.Beta)
		if math.Abs(here.FOS-1) < offSurface*slope && floats.Distance(u, d.u, 2) < offLine {
			d.PF, d.Values, d.Mode, d.Steps = phi(-d.Beta), s.values(s.ontoFloors(s.correlated(d.u))), here.Mode, betas
			return d, nil
		}
		u, here = s.advance(u, d, here, slope)
	}
	if failing.u == nil && floats.Norm(u, 2) > farthest {
		return failing, errOutOfReach
	}
	return failing, errNotConverged
}

// ontoFloors removes the round-off from correlated normals that lie on their floors.
func (s *normalSpace) ontoFloors(z []float64) []float64 {
	for i := range z {
		if z[i] < s.floors[i]+1e-6 {
			z[i] = s.floors[i]
		}
	}
	return z
}

// advance moves towards the next estimate, as far as brings the point nearer both the origin and F = 1.
// A nearer point that is already past F = 1 is always taken, as the design point can be no farther.
func (s *normalSpace) advance(u []float64, estimate DesignPoint, here Outcome, slope float64) ([]float64, Outcome) {
	const longest = 3 // standard deviations
	aim := estimate.u
	penalty := 2 * max(1, floats.Norm(u, 2), floats.Norm(aim, 2)) / slope
	merit := func(u []float64, o Outcome) float64 { return floats.Dot(u, u)/2 + penalty*math.Abs(o.FOS-1) }
	step := floats.SubTo(make([]float64, len(u)), aim, u)
	share := min(1, longest/floats.Norm(step, 2))
	for tries := 0; ; tries++ {
		next := floats.AddScaledTo(make([]float64, len(u)), u, share, step)
		o := s.outcome(next)
		past := (o.FOS-1)*estimate.Beta < 0 && floats.Norm(next, 2) < floats.Norm(u, 2)
		if o.Err == nil && (past || merit(next, o) < merit(u, here)) || tries == 5 {
			return next, o
		}
		share /= 2
	}
}
