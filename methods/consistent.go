package methods

import (
	"math"

	"github.com/scarp-eng/scarp/internal/strips"
)

func (t *table) clearSides() {
	t.thrust, t.shear = sized(t.thrust, t.N+1), sized(t.shear, t.N+1)
	clear(t.thrust)
	clear(t.shear)
}

// followShear fills the thrust that goes with the shear between slices (eq. 5).
func (t *table) followShear(k float64) {
	for i := range t.N {
		a, b := t.coefficients(i, k)
		t.thrust[i+1] = t.thrust[i] + (k*t.Resist[i]-t.Drive[i]-b*(t.shear[i+1]-t.shear[i]))/a
	}
}

// normals fills the forces between slices, and the total normal force on each base.
func (t *table) normals(m Method, s solution) closure {
	if math.IsInf(s.k, 1) {
		m = Fellenius{}
	}
	closes := m.sides(t, s)
	t.normal = sized(t.normal, t.N)
	for i := range t.N {
		t.normal[i] = (t.Vertical[i]+t.shear[i+1]-t.shear[i])*t.Cos[i] - (t.Horizontal[i]+t.thrust[i+1]-t.thrust[i])*t.Sin[i]
	}
	return closes
}

// straight solves the table as it stands.
func (t *table) straight(m Method) solution {
	if !t.resolved {
		t.Resolve()
	}
	if t.Sums.Resist == 0 && t.Lean {
		t.load(t.state, false)
	}
	if t.Sums.Resist == 0 && t.strengthless() {
		if t.Sums.Drive > leastK*leastK*t.weight()*t.arm(0) {
			return solution{k: math.Inf(1)}
		}
		return solution{status: NoDriving}
	}
	return m.solve(t)
}

func (t *table) strengthless() bool {
	for i := range t.N {
		if t.Bond[i] != 0 || t.TanPhi[i] != 0 {
			return false
		}
	}
	return true
}

// consistent solves the table until the passive forces are those at its F, and curved envelopes
// are met at its normal stresses.
func (t *table) consistent(m Method) solution {
	curved := t.state.Curved && t.startEnvelopes()
	if !curved {
		return t.withPassive(m, 0)
	}
	s := solution{}
	for range 60 {
		if s = t.withPassive(m, s.k); !s.usable() || math.IsInf(s.k, 1) {
			return s
		}
		if t.normals(m, s); t.envelopeError() < 1e-8 {
			return s
		}
		t.followEnvelopes()
	}
	return solution{status: NotConverged}
}

// eachCurved visits the slices whose base has a curved envelope.
func (t *table) eachCurved(visit func(i int, soil *strips.Soil)) {
	t.each(func(i int, _ *strips.Strip, cell *strips.Cell, _, _ float64) {
		if soil := &t.state.Soils[cell.Soil]; soil.Envelope != nil {
			visit(i, soil)
		}
	})
}

// startEnvelopes takes the first tangents, and reports whether there are any.
func (t *table) startEnvelopes() (curved bool) {
	t.describe()
	t.stress = sized(t.stress, t.N)
	t.eachCurved(func(i int, soil *strips.Soil) {
		curved = true
		t.touch(i, soil, (t.Vertical[i]/t.width(i)-t.pore[i])*t.Cos[i])
	})
	return curved
}

// touch gives a slice the tangent to its envelope at an effective normal stress.
func (t *table) touch(i int, soil *strips.Soil, stress float64) {
	var strength, slope float64
	if stress > soil.Threshold {
		strength, slope = soil.Envelope(stress)
	}
	t.stress[i] = stress
	t.setStrength(i, t.cohesion[i]+strength-slope*stress, slope)
}

func (t *table) effective(i int) float64 { return t.normal[i]/t.Len[i] - t.pore[i] }

// followEnvelopes moves each tangent to the new normal stress. A tangent lies above its curve, so
// it can throw a stress past the envelope's start; such a stress goes only part of the way.
func (t *table) followEnvelopes() {
	t.eachCurved(func(i int, soil *strips.Soil) {
		stress, was := t.effective(i), t.stress[i]-soil.Threshold
		if stress <= soil.Threshold && was > 1e-4*(soil.Threshold-stress) {
			stress = soil.Threshold + was/8
		}
		t.touch(i, soil, stress)
	})
}

// envelopeError returns how far the strengths in use are from the envelopes, as a share of the total.
func (t *table) envelopeError() float64 {
	var wrong, total float64
	for i := range t.N {
		total += math.Abs(t.Bond[i] + t.normal[i]*t.TanPhi[i])
	}
	t.eachCurved(func(i int, soil *strips.Soil) {
		strength := t.cohesion[i] + soil.Curve(t.effective(i))
		wrong += math.Abs(t.strength(i) - strength*t.Len[i])
	})
	return wrong / total
}

// strength returns the shear force that the soil on a base can hold under its normal force.
func (t *table) strength(i int) float64 { return t.Bond[i] - t.held(i) + t.normal[i]*t.TanPhi[i] }
