package methods

import "github.com/scarp-eng/scarp/internal/kernel"

// JanbuSimplified balances forces only, with horizontal forces between slices (eq. 8).
type JanbuSimplified struct{}

// Name returns "janbu-simplified".
func (JanbuSimplified) Name() string { return "janbu-simplified" }

func (JanbuSimplified) solve(t *table) solution { return t.solveWithoutShear(1, 0, finalTolerance) }

func (JanbuSimplified) intersliceForces(t *table, s solution) equilibrium {
	Bishop{}.intersliceForces(t, s)
	return forceEquilibrium
}

// JanbuCorrected is JanbuSimplified times Janbu's empirical factor for the shear between slices (eq. 9).
type JanbuCorrected struct{}

// Name returns "janbu-corrected".
func (JanbuCorrected) Name() string { return "janbu-corrected" }

func (JanbuCorrected) solve(t *table) solution {
	s := JanbuSimplified{}.solve(t)
	if s.usable() {
		chord, sag := t.path.Sag()
		ratio := sag / chord
		s.correction = 1 + t.janbuCoefficient()*(ratio-1.4*ratio*ratio)
	}
	return s
}

func (JanbuCorrected) intersliceForces(t *table, s solution) equilibrium {
	return JanbuSimplified{}.intersliceForces(t, s)
}

// janbuCoefficient returns beta of eq. 9. It changes over the first 1 % of the base that has friction,
// or cohesion, so that a sliver of another soil does not make F jump.
func (t *table) janbuCoefficient() float64 {
	var frictional, cohesive, length float64
	for r := range t.runs {
		piece := &t.path.Pieces[r]
		_, cell := t.cell(r)
		soil, part := &t.state.Soils[cell.Soil], distance(piece.From, piece.To)
		undrained := soil.UndrainedInDrawdown && len(t.undrained) > 0
		if length += part; soil.Envelope != nil || cell.Field.TanPhi != 0 && !undrained {
			frictional += part
		}
		if soil.Envelope != nil || cell.Cohesion != (kernel.Plane{}) || undrained {
			cohesive += part
		}
	}
	lacks := func(part float64) float64 { return max(0, 1-100*part/length) }
	return 0.5 + 0.19*(lacks(frictional)-lacks(cohesive))
}
