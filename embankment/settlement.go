package embankment

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/model"
)

// Settle finds the settlement of a model's embankment. The model needs no strengths.
func Settle(ctx context.Context, m *model.Model) (*Settlement, error) {
	s, err := newSite(m)
	if err != nil {
		return nil, err
	}
	if s.strataWhere((*stratum).compressible) == "" {
		return nil, refuse(m, "embankment.foundation", "no stratum is compressible; give its material compression_index, void_ratio and cv")
	}
	out, err := s.settle()
	if err != nil {
		return nil, err
	}
	if d := out.Deadline; d != nil && failing(d.Checks) {
		if d.Remedies, err = newRemedySizer(ctx, s, Options{}).forDeadline(); err != nil {
			return nil, err
		}
	}
	if d := out.Deadline; d != nil {
		if b := s.drainKeys().Blanket; s.hasDrains() && b != nil && b.Thickness > 0 {
			d.Checks = append(d.Checks, s.checkBlanket())
		}
		out.Verdict = verdictOf(d.Checks)
	} else if s.Construction.PavingDay > 0 {
		out.Verdict = Incomplete
	}
	out.Warnings = s.list
	return out, ctx.Err()
}

func (s *site) settle() (*Settlement, error) {
	out := &Settlement{}
	for _, part := range []func(*Settlement) error{s.amounts, s.heights, s.points, s.profile, s.consolidate} {
		if err := part(out); err != nil {
			return nil, err
		}
	}
	out.Total = out.Primary
	for _, part := range []*float64{out.Immediate, out.Secondary, out.Traffic} {
		out.Total += *cmp.Or(part, new(0.0))
	}
	return out, nil
}

func (s *site) amounts(out *Settlement) error {
	added := stressUnder(s.service, s.centre)
	primary, err := s.primary(s.centre, added)
	if err != nil {
		return err
	}
	immediate, err := s.immediate(s.centre, added)
	if err != nil {
		return err
	}
	s.warnOfGround(primary, immediate)
	if out.Primary = total(primary); total(immediate) > 0 {
		out.Immediate = new(total(immediate))
	}
	for i := range s.strata {
		l := &s.strata[i]
		row := StratumSettlement{
			Material: l.Name, Top: l.top, Bottom: l.bottom, InitialStress: s.initialStress(l, s.centre, l.middle()), AddedStress: added(l.middle()),
			Immediate: immediate[i], Primary: primary[i], CreepPerCycle: creepPerCycle(l.SecondaryIndex, l.VoidRatio, l.thickness()),
		}
		if l.undrained() {
			row.Su = new(s.initialSu(l, s.centre, l.middle()))
		}
		if row.PeatDay90, err = s.carlstenDay90(i); err != nil {
			return err
		}
		out.Strata = append(out.Strata, row)
	}
	out.Traffic, err = s.traffic()
	return err
}

func (s *site) heights(out *Settlement) (err error) {
	if out.FillHeight, err = s.fillHeight(); err != nil {
		return err
	}
	out.GrossHeight = out.FillHeight + s.stages[len(s.stages)-1].to - s.shape.Height
	fill := s.loadOf(s.liftCount())
	if out.Depth20, err = fill.SignificantDepth(s.centre, 0.2); err == nil {
		out.Depth30, err = fill.SignificantDepth(s.centre, 0.3)
	}
	return unconverged("the significant depth", err)
}

func (s *site) points(out *Settlement) error {
	for _, p := range s.Settlement.Points {
		i := slices.IndexFunc(s.strata, func(l stratum) bool { return -p.Y <= l.bottom })
		if i < 0 {
			return refuse(s.m, "settlement.points", "(%g, %g) is under the foundation's base at y = %g; raise it, or add the strata below", p.X, p.Y, -s.depth())
		}
		out.Points = append(out.Points, PointStress{p.X, p.Y, s.initialStress(&s.strata[i], p.X, -p.Y), s.service.Stress(p.X, -p.Y)})
	}
	return nil
}

// stations returns x across the section: every corner of the fill, some steps between, and ground beyond the toes.
func (s *site) stations(steps int) []float64 {
	toe := s.toe(s.shape)
	corners := []float64{s.centre, toe - 1.5*s.depth(), toe - 0.3*s.depth(), 0}
	for _, b := range s.benches(s.shape) {
		corners = append(corners, b.inner, b.edge)
	}
	slices.Sort(corners)
	corners = slices.CompactFunc(corners, func(a, b float64) bool { return math.Abs(a-b) < 0.05*s.metre })
	corners[len(corners)-1] = s.centre
	xs := []float64{s.centre}
	for i := 1; i < len(corners); i++ {
		for j := range steps {
			x := corners[i-1] + (corners[i]-corners[i-1])*float64(j)/float64(steps)
			xs = append(xs, x, 2*s.centre-x)
		}
	}
	slices.Sort(xs)
	return xs
}

func (s *site) profile(out *Settlement) error {
	p, run := s.Settlement.Pasternak, s.shape.Height*s.shape.Slope
	if p != nil && (run == 0 || s.shape.Berms != nil) {
		s.warn("settlement.pasternak: the model is for a plain trapezoid, with sloping sides and no berms, so it is left out")
		p = nil
	} else if p != nil && s.shape.Height > 3*s.metre {
		s.warn("settlement.pasternak: the model is linear, and gave too little settlement for fills above 3 m")
	}
	for _, x := range s.stations(6) {
		primary, err := s.primary(x, stressUnder(s.service, x))
		if err != nil {
			return err
		}
		immediate, err := s.immediate(x, stressUnder(s.service, x))
		if err != nil {
			return err
		}
		point := ProfilePoint{X: x, Immediate: total(immediate), Primary: total(primary)}
		if p != nil && math.Abs(x-s.centre) <= s.centre*(1+1e-12) {
			spread := math.Sqrt(p.ShearModulus * p.Thickness / p.SubgradeModulus)
			point.Pasternak = new(s.fill.UnitWeight * s.shape.Height / p.SubgradeModulus * formula.Pasternak(x-s.centre, s.shape.CrestWidth/2, run, spread))
		}
		out.Profile = append(out.Profile, point)
	}
	return nil
}
