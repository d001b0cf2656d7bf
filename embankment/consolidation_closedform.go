package embankment

import (
	"cmp"
	"slices"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/embankment/internal/layered"
)

// The hand methods on one equivalent layer: Terzaghi's and Olson's degrees of consolidation, combined by
// Carrillo's rule, and Carlsten's for peat. They are reported for comparison, and decide nothing.

// oneLayer stands for all the slow strata. Its cv and ch are per year.
type oneLayer struct{ cv, ch, path, well float64 }

func (s *site) twoFaces(first, last int) bool {
	return s.drainageFace(first-1) == layered.Open && s.drainageFace(last+1) == layered.Open
}

// oneLayer returns nil if the strata are not in one piece, or drains stop short of their foot.
func (s *site) oneLayer() *oneLayer {
	first := slices.IndexFunc(s.strata, func(l stratum) bool { return l.consolidates() })
	if first < 0 {
		return nil
	}
	var thickness, cv []float64
	one, last := &oneLayer{}, first-1
	for i, l := range s.strata {
		if !l.consolidates() {
			continue
		}
		if i != last+1 || s.drainLength() < l.bottom*(1-1e-9) {
			return nil
		}
		thickness, cv, last = append(thickness, l.thickness()), append(cv, l.Cv), i
		one.ch += l.thickness() * cmp.Or(l.Ch, l.Cv)
		if q, path := s.drainKeys().DischargePerDay, s.drainPath(); q > 0 {
			// The mean over the depth is two thirds of the value at the far end.
			one.well += l.thickness() * 2 / 3 * formula.WellResistance(path, path, l.PermeabilityPerDay, q)
		}
	}
	one.path, one.cv = total(thickness), formula.EquivalentCv(thickness, cv)
	one.ch, one.well = one.ch/one.path, one.well/one.path
	if s.twoFaces(first, last) {
		one.path /= 2
	}
	return one
}

// closedForm returns the degree of consolidation under the lifts. A spacing of 0 means no drains.
func (s *site) closedForm(one *oneLayer, spacing, day float64) (degree float64) {
	drain, cell := s.drain()
	for _, st := range s.stages[:s.liftCount()] {
		radial := 0.0
		if spacing > 0 {
			radial = st.Radial(drain.Rate(cell*spacing, s.perDay(one.ch), one.well), day)
		}
		degree += (st.to - st.from) / s.shape.Height * formula.Carrillo(st.Vertical(s.perDay(one.cv)/(one.path*one.path), day), radial, st.Placed(day))
	}
	return degree
}

// closedFormSpacing returns the spacing that reaches a degree by the paving day, with the lifts as one ramp.
// It is nil if no drains are needed, or none will do.
func (s *site) closedFormSpacing(degree float64) *float64 {
	one, day := s.oneLayer(), s.Construction.PavingDay
	if one == nil || !(degree < 1) {
		return nil
	}
	vertical := s.closedForm(one, 0, day)
	if vertical >= degree {
		return nil
	}
	drain, ratio := s.drain()
	ramp := formula.Ramp{Start: s.stages[0].Start, Length: s.stages[s.liftCount()-1].End() - s.stages[0].Start}
	cell, err := drain.Cell(formula.RadialNeeded(degree, vertical), s.perDay(one.ch), one.well, ramp, day)
	if err != nil || cell < closestCell*drain.Smear*drain.Diameter {
		return nil
	}
	return new(cell / ratio)
}

func (s *site) carlstenDay90(i int) (*float64, error) {
	l := &s.strata[i]
	if !l.Peat {
		return nil, nil
	}
	h, q := l.thickness()/s.metre, s.loadOf(s.liftCount()).Stress(s.centre, l.middle())/s.kPa
	if h < 2 || h > 6 || l.WaterContent < 900 || l.WaterContent > 1500 || q >= 50 {
		s.warn("%s.peat: Carlsten's formula is for 2 to 6 m of peat, a water content of 900 to 1500 %% and under 50 kPa; this has %.3g m, %g %% and %.3g kPa", l.path(), h, l.WaterContent, q)
	}
	day, err := formula.Rising(func(day float64) float64 {
		return formula.Carlsten(l.WaterContent/100, h, q, day, s.twoFaces(i, i)) - 0.9
	}, 0, 30)
	return &day, unconverged("the peat formula", err)
}
