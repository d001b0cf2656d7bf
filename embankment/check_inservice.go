package embankment

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/scarp-eng/scarp/geometry"
)

func (s *site) missingForDrawdown() string {
	switch f := s.flood(); {
	case s.section.Drawdown != nil:
		return ""
	case f == nil:
		return "needs design.flood, or drawdown"
	case s.water.Table == nil:
		return "needs water.table, the level to which the flood falls"
	case !hasDrawdownData(s.fill) && !s.fill.FreeDraining:
		return needs("b_bar or r_envelope", s.fill.Name) + ", or free_draining"
	}
	return ""
}

func hasDrawdownData(m *geometry.Material) bool {
	return m.BBar != nil || m.REnvelope != nil || m.Kc1Envelope != nil
}

// drawdownMethod returns the method for which the fill has data or, if that drains freely, the first soil that has any.
func (s *site) drawdownMethod() geometry.DrawdownMethod {
	soils := s.fills()
	for i := range s.strata {
		soils = append(soils, s.strata[i].Material)
	}
	if i := slices.IndexFunc(soils, hasDrawdownData); i >= 0 && soils[i].BBar == nil {
		return geometry.ThreeStage
	}
	return geometry.BBar
}

// floods reports whether there is, or may be, any flood above the normal water.
func (s *site) floods() bool {
	f := s.flood()
	if f == nil || s.water.Table == nil || s.section.Drawdown != nil {
		return true
	}
	for _, p := range s.water.Table {
		if f.Level-s.Design.Flood.GroundLevel > p.Y {
			return true
		}
	}
	s.warn("design.flood: the flood does not rise above water.table, so there is no drawdown to check")
	return false
}

// checkInService checks the finished road. Where the ground has no drained strength, its gained su has to
// meet the long-term factor instead.
func (r checker) checkInService(s *site, how rigour) (checks []Check, _ error) {
	gained, drained := s.onOpening(), s.onOpening()
	drained.name, drained.drained, drained.required = "in service", true, s.longTerm()
	if s.missingDrainedStrength() != "" {
		gained.required = s.longTerm()
	}
	flood := drained
	flood.name, flood.flood, flood.required = "after a flood", true, cmp.Or(s.Design.DrawdownFos, s.longTerm())
	for _, c := range []struct {
		applies bool
		Check
		loadCase
		missing string
	}{
		{s.strataWhere((*stratum).undrained) != "" && s.missingDrainedStrength() != "" || s.gainsStrength(), consolidatedCheck, gained, cmp.Or(s.missingStrength(true), s.missingStrengthGain())},
		{true, longTermCheck, drained, cmp.Or(s.missingStrength(false), s.missingDrainedStrength())},
		{s.floods(), drawdownCheck, flood, cmp.Or(s.missingStrength(false), s.missingForDrawdown())},
	} {
		if !c.applies || how == byFormulas || how < wedgesIfPassing && failing(checks) {
			continue
		}
		check := c.skip(c.missing)
		if c.missing == "" {
			var err error
			if check, err = r.slipCheck(s, c.Check, c.loadCase); err != nil {
				return nil, err
			}
			if c.flood {
				s.warnOfDrawdown()
			}
			if c.drained {
				check.Detail = "drained"
			}
			if c.drained && s.missingDrainedStrength() != "" {
				check.Detail = fmt.Sprintf("su of day %.0f where there is no drained strength", c.day)
			}
		}
		checks = append(checks, check)
	}
	return checks, nil
}

// missingDrainedStrength says which soils lack a drained strength, or returns "".
func (s *site) missingDrainedStrength() string {
	only := func(m *geometry.Material) bool { return !m.Impenetrable && m.IsUndrained(geometry.Drained) }
	if i := slices.IndexFunc(s.fills(), only); i >= 0 {
		return needs("a drained strength", s.fills()[i].Name)
	}
	return needs("a drained strength", s.strataWhere(func(l *stratum) bool { return only(l.Material) }))
}
