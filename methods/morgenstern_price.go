package methods

import "github.com/scarp-eng/scarp/internal/kernel"

// Function is the shape f in X = lambda f E, over the width of the mass.
type Function string

// The shapes. The empty value means HalfSine.
const (
	HalfSine    Function = "half-sine"
	Constant    Function = "constant"     // Spencer's assumption
	ClippedSine Function = "clipped-sine" // a half-sine that starts and ends at 0.5
	Trapezoid   Function = "trapezoid"    // rises over the first quarter, and falls over the last
)

// MorgensternPrice balances forces and moments, with the forces between slices inclined in
// proportion to a function (eqs. 10 to 12).
type MorgensternPrice struct {
	Function Function
}

// Name returns "morgenstern-price".
func (MorgensternPrice) Name() string { return "morgenstern-price" }

func (m MorgensternPrice) solve(t *table) solution {
	start := t.balanceMoments(startTolerance)
	if start.status == NoDriving {
		return start
	}
	t.setShape(m.Function)
	if t.state.Ponded {
		t.findPondThrust()
		t.applyPondThrust(1)
		defer t.applyPondThrust(-1)
	}
	s, found := t.fromLastRoot()
	if !found {
		t.momentGap = 0
		s = t.withEstimate(t.solveComplete(start))
	}
	if t.lastRoot = s; s.status != Solved {
		t.lastRoot.k = 0
	}
	return s
}

func (MorgensternPrice) intersliceForces(t *table, s solution) equilibrium {
	t.clearIntersliceForces()
	t.findPondThrust()
	for i := range t.N {
		a, b := t.coefficients(i, s.k)
		slope := t.inclination(i, s.lambda)
		t.thrust[i+1] = (t.thrust[i]*a + (t.shear[i]+slope*t.pond[i+1])*b + s.k*t.Resist[i] - t.Drive[i]) / (a + slope*b)
		t.shear[i+1] = slope * (t.thrust[i+1] - t.pond[i+1])
	}
	return completeEquilibrium
}

// inclination is the inclination of the force on a slice's upper side.
func (t *table) inclination(i int, lambda float64) float64 {
	if t.parallel {
		return lambda
	}
	return lambda * t.Shape[i+1]
}

// setPositions fills Shape with each side's share of the way from the lower end.
func (t *table) setPositions() {
	left := t.path.Exit().X
	perWidth := 1 / (t.path.Entry().X - left)
	t.Shape[0] = 0
	for i := range t.N {
		t.Shape[i+1] = (t.X[i] + t.width(i)/2 - left) * perWidth
	}
}

func (t *table) setShape(f Function) {
	sine := func(start, extent float64) {
		scale := extent / (t.path.Entry().X - t.path.Exit().X)
		t.Shape[0] = kernel.HalfSine(start)
		t.HalfSine(start-scale*t.path.Exit().X, scale)
	}
	switch t.parallel = f == Constant; f {
	case Constant:
	case ClippedSine:
		sine(1.0/6, 2.0/3)
	case Trapezoid:
		t.setPositions()
		for i, position := range t.Shape[:t.N+1] {
			t.Shape[i] = min(1, 4*position, 4*(1-position))
		}
	default:
		sine(0, 1)
	}
}
