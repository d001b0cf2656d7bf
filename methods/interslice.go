package methods

import (
	"math"
)

func (t *table) clearIntersliceForces() {
	t.thrust, t.shear = sized(t.thrust, t.N+1), sized(t.shear, t.N+1)
	clear(t.thrust)
	clear(t.shear)
}

// fillThrust fills the thrust that goes with the shear between slices (eq. 5).
func (t *table) fillThrust(k float64) {
	for i := range t.N {
		a, b := t.coefficients(i, k)
		t.thrust[i+1] = t.thrust[i] + (k*t.Resist[i]-t.Drive[i]-b*(t.shear[i+1]-t.shear[i]))/a
	}
}

// fillNormalForces fills the forces between slices, and the total normal force on each base.
func (t *table) fillNormalForces(m Method, s solution) equilibrium {
	if math.IsInf(s.k, 1) {
		m = Fellenius{}
	}
	closes := m.intersliceForces(t, s)
	t.normal = sized(t.normal, t.N)
	for i := range t.N {
		t.normal[i] = (t.Vertical[i]+t.shear[i+1]-t.shear[i])*t.Cos[i] - (t.Horizontal[i]+t.thrust[i+1]-t.thrust[i])*t.Sin[i]
	}
	return closes
}
