package embankment

import (
	"cmp"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/geometry"
)

// The gain in su as the clay consolidates: by SHANSEP (Ladd and Foott 1974), or as a share of the rise
// in effective stress beyond the preconsolidation stress.

// gainRule returns how a stratum gains strength, or nil if it does not.
func (s *stratum) gainRule() *geometry.StrengthGain {
	switch {
	case !s.compressible() || !s.undrained():
		return nil
	case s.StrengthGain == nil && s.Shansep != nil:
		return &geometry.StrengthGain{S: s.Shansep.S, M: s.Shansep.M}
	}
	return s.StrengthGain
}

// byStress reports whether the engine would take su from the effective stress, and so count fresh fill.
func (s *stratum) byStress() bool { return s.undrained() && (s.SuRatio != 0 || s.Shansep != nil) }

// gainsStrength reports whether any stratum gains strength.
func (s *site) gainsStrength() bool {
	missing, _ := s.missingForConsolidation()
	return missing == "" && s.strataWhere(func(l *stratum) bool { return l.gainRule() != nil }) != ""
}

// missingStrengthGain says why the strength on opening is not known, or returns "".
func (s *site) missingStrengthGain() string {
	missing, _ := s.missingForConsolidation()
	if missing == "" && !s.gainsStrength() {
		missing = needs("strength_gain", s.strataWhere((*stratum).consolidates))
	}
	if missing == "" && s.Construction.PavingDay == 0 {
		missing = "needs construction.paving_day"
	}
	return missing
}

// consolidatedSu returns su once the effective stress has risen by some amount. In service, soil that
// a surcharge took beyond its final stress has swelled back to it.
func (s *site) consolidatedSu(l *stratum, x, z, gained float64, service bool) float64 {
	su, rule := s.initialSu(l, x, z), l.gainRule()
	if rule == nil || gained <= 0 {
		return su
	}
	initial := s.initialStress(l, x, z)
	past, reached := l.preconsolidationAt(initial), initial+gained
	now := reached
	if service {
		now = min(now, initial+stressUnder(s.service, x)(max(z, 1e-6)))
	}
	if rule.Method == geometry.GainIncrement {
		return su + rule.S*max(0, now-past)
	}
	// Only the rise counts, so soil that is weaker than the rule does not jump to it.
	m := cmp.Or(rule.M, 0.8)
	return su + max(0, formula.Shansep(rule.S, m, now, max(past, reached))-max(su, formula.Shansep(rule.S, m, initial, past)))
}
