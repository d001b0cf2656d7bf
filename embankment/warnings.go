package embankment

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// warnOfGround warns of data that are missing, unused or outside the range of the theory.
func (s *site) warnOfGround(primary, immediate []float64) {
	if missing := s.missingCompressionIndex(); missing != "" {
		s.warn("settlement %s; until then that soil counts as incompressible and watertight", missing)
	}
	if missing := s.missingModulus(); missing != "" {
		s.warn("immediate settlement %s, and is left out there", missing)
	}
	if missing := s.missingSecondaryIndex(); missing != "" {
		s.warn("secondary settlement %s, and is left out there", missing)
	}
	if s.dry() {
		s.warn("water: there is none, so the ground's effective stress is its total stress and it settles less; add water.table")
	}
	if r := s.Settlement.ModulusRatio; r != 0 && (r < 150 || r > 600) {
		s.warn("settlement.modulus_ratio: %g is outside the usual range of 150 to 600", r)
	}
	if s.fill.CompressionIndex != nil && s.strataWhere(func(l *stratum) bool { return l.Material == s.fill }) == "" {
		s.warn("materials.%s.compression_index: the primary compression of fill is not computed; good fill compresses by under 0.2 %% of its height", s.fill.Name)
	}
	s.warnOfKeys()
	for i := range s.strata {
		l := &s.strata[i]
		if strain := immediate[i] / l.thickness(); strain > 0.1 {
			s.warn("%s: its immediate strain is %.0f %%, beyond the elastic range (10 %%); check su, and that undrained_modulus is in the unit of stress, not MPa", l.path(), 100*strain)
		}
		s.warnOfStratum(l, primary[i]/l.thickness())
	}
}

func (s *site) warnOfStratum(l *stratum, strain float64) {
	if !l.compressible() {
		if l.Cv != 0 || l.Ch != 0 || l.StrengthGain != nil {
			s.warn("%s: it has no compression_index above 0, so it does not consolidate, and cv, ch and strength_gain have no effect", l.path())
		}
		return
	}
	s.warnOfRanges(l)
	if strain > min(0.4, 0.8*l.VoidRatio/(1+l.VoidRatio)) {
		s.warn("%s: it compresses by %.0f %%, beyond the range of small-strain theory (40 %%, and well short of closing its voids)", l.path(), 100*strain)
	}
	if cv := l.Cv / (s.metre * s.metre); cv != 0 && (cv < 0.05 || cv > 500) {
		s.warn("%s.cv: %g is outside the usual range of 0.05 to 500 m2 per year; check that it is per year", l.path(), l.Cv)
	}
	if l.Preconsolidation > 0 && l.Preconsolidation < s.initialStress(l, s.centre, l.bottom) {
		s.warn("%s.preconsolidation: the effective stress passes it within the stratum, and there the soil is taken as normally consolidated", l.path())
	}
	if l.SecondaryIndex != nil && *l.SecondaryIndex > 0.1**l.CompressionIndex {
		s.warn("%s.secondary_index: it is %.2f of compression_index, above the usual range of 0.04 for clay to 0.10 for peat", l.path(), *l.SecondaryIndex / *l.CompressionIndex)
	}
}

// warnOfRanges warns of a stratum's keys that suggest a mistake of units.
func (s *site) warnOfRanges(l *stratum) {
	if ratio := l.Ch / l.Cv; l.Ch != 0 && l.Cv != 0 && (ratio < 1 || ratio > 10) {
		s.warn("%s.ch: it is %.3g times cv, outside the range of 1 to 10; it is usually 1.3 to 3 times cv, and per year too", l.path(), ratio)
	}
	if k := l.PermeabilityPerDay / s.metre; k != 0 && k < 1e-6 {
		s.warn("%s.permeability_per_day: %g is under the range of clay, which starts near 1e-6 m per day; check that it is not per second", l.path(), l.PermeabilityPerDay)
	}
	if l.WaterContent != 0 && l.WaterContent < 10 {
		s.warn("%s.water_content: %g is under the range of compressible soil, which starts near 10 %%; check that it is in per cent", l.path(), l.WaterContent)
	}
	if g := l.StrengthGain; g != nil && (g.S < 0.1 || g.S > 0.35) {
		s.warn("%s.strength_gain.s: %g is well outside Ladd's range of 0.16 to 0.25", l.path(), g.S)
	}
	if l.StrengthGain != nil && !l.undrained() {
		s.warn("%s.strength_gain: the soil has no su to raise, so it has no effect", l.path())
	}
}

const blanketAwaitsDrains = "drains.blanket: it is sized and checked only once the drains have a spacing"

// warnOfKeys warns of settings that have no effect, or that leave out something which matters.
func (s *site) warnOfKeys() {
	if keys := s.drainKeys(); keys.SmearRatio == 1 && keys.PermeabilityRatio > 1 {
		s.warn("drains.permeability_ratio: a smear_ratio of 1 leaves no smeared zone, so it has no effect")
	}
	if s.drainKeys().Blanket != nil && !s.hasDrains() {
		s.warn(blanketAwaitsDrains)
	}
	if limit := s.Settlement.ResidualLimit; limit > s.metre {
		s.warn("settlement.residual_limit: %s is beyond the range for a road, which is up to 1 m; check its unit", s.length(limit))
	}
	if s.Settlement.Traffic == nil && s.Construction.PavingDay > 0 && s.shape.Height < 3*s.metre {
		s.warn("settlement.traffic: there is none, but wheels add to the settlement of a fill under 3 m high")
	}
}

// warnOfCriteria warns of limits and loads that make a design easier to pass than it should be.
func (s *site) warnOfCriteria() {
	keys := []string{"short_term_fos", "long_term_fos", "drawdown_fos", "bearing_fos", "squeezing_fos"}
	for i, fos := range []float64{s.Design.ShortTermFos, s.Design.LongTermFos, s.Design.DrawdownFos, s.Design.BearingFos, s.Design.SqueezingFos} {
		if fos != 0 && fos < 1 {
			s.warn("design.%s: %g is under 1, so a section that collapses can pass", keys[i], fos)
		}
	}
	if own := s.meanCrestPressure(); s.section.Embankment.CrestLoad == nil && 0 < own && own < s.crestLoad()*(1-1e-6) {
		s.warn("loads: on the finished road they replace the default crest load of 10 kPa, but average only %.0f %% of it; to keep both, give embankment.crest_load", 100*own/s.crestLoad())
	}
	if s.dry() {
		s.warn("water: there is none, so the drained slips have no pore pressure; add water.table")
	}
}

// warnOfDrawdown warns of soil that a drawdown treats as draining at once, although it may not.
func (s *site) warnOfDrawdown() {
	var names []string
	for _, m := range s.fills()[1:] {
		if extra := s.shape.Surcharge; m != s.fill && !hasDrawdownData(m) && !m.FreeDraining && hasDrained(m) && (extra == nil || m != s.material(cmp.Or(extra.Material, s.shape.Material))) {
			names = append(names, m.Name)
		}
	}
	if ground := s.strataWhere(func(l *stratum) bool {
		return l.consolidates() && hasDrained(l.Material) && !hasDrawdownData(l.Material)
	}); ground != "" {
		names = append(names, ground)
	}
	if names != nil {
		s.warn("drawdown: there is no b_bar or r_envelope for %s, so the pore pressure there falls as fast as the flood", strings.Join(slices.Compact(names), ", "))
	}
}

func (s *site) dry() bool {
	w := s.water
	return w.Table == nil && w.Lines == nil && w.Piezometers == nil && w.Grid == nil && s.strataWhere(func(l *stratum) bool { return l.Ru != nil }) == ""
}

// warnings keeps each message once, in order.
type warnings struct{ list []string }

func (w *warnings) warn(format string, args ...any) {
	if message := fmt.Sprintf(format, args...); !slices.Contains(w.list, message) {
		w.list = append(w.list, message)
	}
}
