package methods

import (
	"math"

	"github.com/scarp-eng/scarp/internal/strips"
)

// On a curved envelope the strength depends on the normal stress, which depends on F. Each base takes
// the tangent at its current stress, and the table is solved again until the two agree.

// solveNonlinear solves the table until the passive forces are those at its F, and curved envelopes
// are met at its normal stresses.
func (t *table) solveNonlinear(m Method) solution {
	curved := t.state.Curved && t.startEnvelopes()
	if !curved {
		return t.withPassive(m, 0)
	}
	s := solution{}
	for range 60 {
		if s = t.withPassive(m, s.k); !s.usable() || math.IsInf(s.k, 1) {
			return s
		}
		if t.fillNormalForces(m, s); t.envelopeError() < 1e-8 {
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
	t.fillCohesionAndPore()
	t.stress = sized(t.stress, t.N)
	t.eachCurved(func(i int, soil *strips.Soil) {
		curved = true
		t.setTangent(i, soil, (t.Vertical[i]/t.width(i)-t.pore[i])*t.Cos[i])
	})
	return curved
}

// setTangent gives a slice the tangent to its envelope at an effective normal stress.
func (t *table) setTangent(i int, soil *strips.Soil, stress float64) {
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
		t.setTangent(i, soil, stress)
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
