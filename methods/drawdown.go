package methods

import (
	"math"

	"github.com/scarp-eng/scarp/internal/strips"
)

// threeStage is the rapid-drawdown method of Duncan, Wright and Wong (1990), eq. 15. It records each
// stage's solution, and leaves the table at the stage that governs.
func (s *Solver) threeStage() solution {
	t, m := &s.table, s.method
	t.load(t.path.Section.Before, false)
	first := t.solveNonlinear(m)
	s.stages = [3]solution{first}
	if !first.usable() || math.IsInf(first.k, 1) {
		return first
	}
	t.fillNormalForces(m, first)
	t.fillCohesionAndPore()
	s.undrained, s.mixed = sized(s.undrained, t.N), sized(s.mixed, t.N)
	t.each(func(i int, _ *strips.Strip, cell *strips.Cell, _, _ float64) {
		s.undrained[i] = -1
		if soil := &t.state.Soils[cell.Soil]; soil.UndrainedInDrawdown {
			s.undrained[i] = consolidatedStrength(soil, t.cohesion[i], t.TanPhi[i], t.effective(i), first.k)
		}
	})

	second := s.afterDrawdown(s.undrained)
	s.stages[1], s.stages[2] = second, second
	if !second.usable() || math.IsInf(second.k, 1) {
		return second
	}
	t.fillNormalForces(m, second)
	drains := false
	t.each(func(i int, _ *strips.Strip, cell *strips.Cell, _, _ float64) {
		s.mixed[i] = s.undrained[i]
		if s.undrained[i] >= 0 && t.cohesion[i]+t.effective(i)*cell.Field.TanPhi < s.undrained[i] {
			s.mixed[i], drains = -1, true
		}
	})
	last := second
	if drains {
		last = s.afterDrawdown(s.mixed)
		s.stages[2] = last
		if last.usable() && last.fos() > second.fos() {
			last = s.afterDrawdown(s.undrained)
		}
	}
	last.status = max(last.status, first.status)
	return last
}

// afterDrawdown solves with the given undrained strengths; a slice with -1 is drained.
func (s *Solver) afterDrawdown(su []float64) solution {
	t := &s.table
	t.load(t.path.Section, false)
	t.fillCohesionAndPore()
	t.undrained = append(t.undrained, su...)
	for i, strength := range su {
		if strength >= 0 {
			t.setStrength(i, strength, 0)
		}
	}
	return t.solveNonlinear(s.method)
}

// consolidatedStrength returns the undrained strength of soil that has consolidated under an effective
// normal stress, with the share k of its drained strength mobilised.
func consolidatedStrength(soil *strips.Soil, c, tanPhi, stress, k float64) float64 {
	cos := 1 / math.Sqrt(1+tanPhi*tanPhi)
	sin := tanPhi * cos
	isotropic, drained := soil.D+stress*soil.TanPsi, c+stress*tanPhi
	shear := k * drained
	minor, minorAtFailure := stress+shear*(sin-1)/cos, (stress-c*cos)*(1-sin)
	if minor <= 0 || minorAtFailure <= 0 {
		return max(0, min(isotropic, drained))
	}
	ratio := (stress + shear*(sin+1)/cos) / minor
	ratioAtFailure := (stress + c*cos) * (1 + sin) / minorAtFailure
	// A slope that fails before drawdown would put the soil beyond its drained envelope.
	return isotropic + (drained-isotropic)*min(1, (ratio-1)/(ratioAtFailure-1))
}
