package embankment

import (
	"cmp"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/model"
)

// Settlement from traffic on a low fill: as an equivalent static stress (Fujikawa), or as plastic strain
// that accumulates with the number of axles (Chai and Miura).

// traffic returns the settlement that wheels cause, if the model asks for it.
func (s *site) traffic() (*float64, error) {
	t := s.Settlement.Traffic
	if t == nil {
		return nil, nil
	}
	added := stressUnder(s.service, s.centre)
	if t.Method == model.ChaiMiura {
		return s.chaiMiura(t, added)
	}
	stress, depth := formula.Fujikawa(s.shape.Height / s.metre)
	without, err := s.primary(s.centre, added)
	if err != nil {
		return nil, err
	}
	with, err := s.primary(s.centre, func(z float64) float64 { return added(z) + s.kPa*stress*max(0, 1-z/(s.metre*depth)) })
	return new(max(0, total(with)-total(without))), err
}

func (s *site) chaiMiura(t *model.Traffic, added func(z float64) float64) (*float64, error) {
	if missing := needs("su", s.strataWhere(func(l *stratum) bool { return l.consolidates() && !l.undrained() })); missing != "" {
		return nil, refuse(s.m, "settlement.traffic", "chai-miura %s; add it, or use fujikawa", missing)
	}
	var thickness, modulus []float64
	for _, c := range t.Courses {
		thickness, modulus = append(thickness, c.Thickness), append(modulus, c.Modulus)
	}
	if cover := total(thickness); cover < 0.99*s.shape.Height || cover > s.shape.Height+1.5*s.metre {
		s.warn("settlement.traffic.courses: they are %s thick, but the fill is %s high; list the pavement and the whole fill", s.length(cover), s.length(s.shape.Height))
	}
	cover, sum := formula.EquivalentDepth(thickness, append(modulus, t.SubsoilModulus)), 0.0
	for i := range s.strata {
		l := &s.strata[i]
		if !l.consolidates() {
			continue
		}
		part, err := s.integrate(l, func(z float64) float64 {
			wheel := formula.WheelStress(cmp.Or(t.TyrePressure, 552*s.kPa), cmp.Or(t.TyreRadius, 0.15*s.metre), cover+z)
			su := s.initialSu(l, s.centre, z)
			if wheel > 2*su {
				s.warn("settlement.traffic: the wheel's stress passes twice the su of %s, which is the end of the formula's range", l.Name)
			}
			return formula.ChaiMiura(cmp.Or(t.A, 8**l.CompressionIndex), cmp.Or(t.B, 0.18), cmp.Or(t.M, 2), wheel, s.initialStress(l, s.centre, z)+added(z), su, t.Axles)
		})
		if err != nil {
			return nil, err
		}
		sum += part
	}
	return &sum, nil
}
