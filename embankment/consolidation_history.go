package embankment

import (
	"cmp"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
)

func (s *site) consolidate(out *Settlement) error {
	f, err := s.sublayers()
	if err != nil {
		return err
	}
	if f.missing != "" {
		s.warn("the course in time, with creep, drains and the gain in strength, %s, and is left out", f.missing)
		return nil
	}
	c, err := s.newConsolidation(f, s.centre)
	if err != nil {
		return err
	}
	t := &Consolidation{OpeningDay: c.opening, EndDay: c.endOfService()}
	for i, day := range []*float64{&t.Day50, &t.Day90, &t.Day95} {
		if *day, err = formula.Rising(func(day float64) float64 { return c.degree(day) - [3]float64{0.5, 0.9, 0.95}[i] }, 0, 30); err != nil {
			return unconverged("the time to consolidate", err)
		}
	}
	if s.strataWhere(func(l *stratum) bool { return l.SecondaryIndex != nil }) != "" {
		out.Secondary = new(c.creepOn(t.EndDay))
	}
	out.Time, t.Surcharge = t, c.surcharge()
	if err := c.history(t); err != nil {
		return err
	}
	c.describeStrata(f, out.Strata)
	if s.Drains != nil && !s.hasDrains() && s.Construction.PavingDay == 0 {
		s.warn("drains: there is no spacing, and no construction.paving_day to size one for, so they have no effect")
	}
	if s.Construction.PavingDay == 0 {
		if s.Construction.Surcharge != nil && s.shape.Surcharge == nil {
			s.warn("construction.surcharge: the embankment has none, and there is no paving_day to size one for, so it has no effect")
		}
		if s.Settlement.ResidualLimit != 0 || s.drainKeys().Blanket != nil {
			s.warn("the residual settlement and the drainage blanket need construction.paving_day, and are left out")
		}
		return nil
	}
	if out.Deadline, err = s.deadline(); err != nil {
		return err
	}
	out.Deadline.ClosedFormSpacing, out.Deadline.Blanket = s.closedFormSpacing(out.Deadline.DegreeNeeded*total(c.final)/total(c.byFill)), s.blanket()
	return nil
}

func (c *consolidation) surcharge() *Surcharge {
	extra := c.shape.Surcharge
	if extra == nil || total(c.peak) == 0 {
		if c.Settlement.CreepAfterSurcharge != nil {
			c.warn("settlement.creep_after_surcharge: there is no surcharge, so it has no effect")
		}
		return nil
	}
	out := &Surcharge{total(c.peak), total(c.final) / total(c.peak), c.reached / total(c.peak), c.removalDay()}
	if out.RemovalDay == nil {
		c.warn("embankment.surcharge: at some depth it is lighter than the permanent loads, so there is no day on which it has done all its work")
	}
	if tops := c.benches(c.shape); tops[0].pressure-tops[1].pressure > 3*(tops[1].pressure+c.Construction.Pavement) {
		c.warn("embankment.surcharge: the final load should be at least a third of the surcharge, or the ground may swell")
	}
	var short []string
	for k, layer := range c.strata {
		if after := c.Settlement.CreepAfterSurcharge; after != nil && layer.SecondaryIndex != nil && !c.creepIsReduced(k) {
			short = append(short, layer.Name)
		}
	}
	if names := c.strataWhere(func(l *stratum) bool { return slices.Contains(short, l.Name) }); names != "" {
		c.warn("settlement.creep_after_surcharge: the surcharge ratio of %g is not reached in %s, so creep there is not reduced", c.Settlement.CreepAfterSurcharge.SurchargeRatio, names)
	}
	return out
}

func (c *consolidation) history(t *Consolidation) error {
	const even, logarithmic = 60, 60
	days := []float64{c.opening, t.EndDay, t.Day50, t.Day90, t.Day95}
	for _, st := range c.site.stages {
		days = append(days, st.Start, st.End())
	}
	span, last := cmp.Or(2*c.opening, t.Day95, 1), max(t.EndDay, 2*t.Day95)
	for i := range even + 1 {
		days = append(days, span*float64(i)/even)
	}
	for i := range logarithmic + 1 {
		days = append(days, span/even*math.Pow(last*even/span, float64(i)/logarithmic))
	}
	slices.Sort(days)
	loads := []formula.Load{c.service}
	for _, st := range c.site.stages {
		loads = append(loads, st.load)
	}
	immediate := make([]float64, len(loads))
	for i, load := range loads {
		each, err := c.immediate(c.x, stressUnder(load, c.x))
		if err != nil {
			return err
		}
		immediate[i] = total(each)
	}
	one := c.oneLayer()
	if one != nil {
		t.EquivalentCv = &one.cv
	}
	for _, day := range slices.Compact(days) {
		now := Instant{Day: day, Height: c.heightOn(day), Primary: c.primaryOn(day), Secondary: c.creepOn(day), Degree: c.degree(day)}
		before := 0.0
		for i, st := range c.site.stages {
			now.Immediate, before = now.Immediate+(immediate[i+1]-before)*st.Placed(day), immediate[i+1]
		}
		if day > c.opening {
			now.Height, now.Immediate = c.shape.Height, immediate[0]
		}
		if one != nil {
			now.ClosedForm = new(c.closedForm(one, c.drainKeys().Spacing, day))
		}
		t.History = append(t.History, now)
	}
	return nil
}

// describeStrata adds what depends on time to the table of strata.
func (c *consolidation) describeStrata(f *sublayers, rows []StratumSettlement) {
	gained, settled := c.effective(c.opening, 0, len(c.site.stages)), make([]float64, len(rows))
	for i, done := range c.settled(c.opening, true) {
		settled[c.cells[i].stratum] += done
	}
	for k := range rows {
		l, row := &c.strata[k], &rows[k]
		if l.SecondaryIndex != nil {
			row.CreepStartDay = &c.creepStart[k]
		}
		if !l.compressible() {
			continue
		}
		if c.shape.Surcharge != nil {
			row.SurchargeRatio = &c.ratio[k]
		}
		if rule := l.gainRule(); rule != nil && c.opening > 0 && c.final[k] > 0 {
			row.SuGained = new(c.consolidatedSu(l, c.x, l.middle(), f.between(gained, k, l.middle()), true))
			row.SuHayashi = new(*row.Su + formula.HayashiGain(rule.S, c.fill.UnitWeight*c.shape.Height, c.shape.CrestWidth, 2*c.centre, min(1, settled[k]/c.final[k])))
		}
		if row.Su != nil && l.WaterContent > 0 && l.SpecificGravity > 0 && c.opening > 0 {
			row.SuStamatopoulos = new(*row.Su + formula.StamatopoulosGain(*row.Su, l.WaterContent/100, l.SpecificGravity, *l.CompressionIndex, settled[k]/l.thickness()))
		}
	}
}
