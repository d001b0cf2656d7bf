package geometry

import (
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
)

// plausible holds the usual range of some values in one system of units.
type plausible struct {
	weight, water  fault.Range
	strength       float64
	weightUnit     string
	stressUnit     string
	otherUnitsHint string
}

func (u Units) plausible() plausible {
	if u == US {
		return plausible{fault.Range{Lo: 45, Hi: 200}, fault.Range{Lo: 60, Hi: 66}, 40_000, "pcf", "psf", "kN/m3 (units: si) or a density"}
	}
	return plausible{fault.Range{Lo: 7, Hi: 32}, fault.Range{Lo: 9.5, Hi: 10.5}, 1_000, "kN/m3", "kPa", "kg/m3, t/m3 or pcf (units: us)"}
}

// warnOfValues warns of what is legal but probably a mistake, or has no effect.
func (c *compiler) warnOfValues(columns []column) {
	used, overlies := make([]bool, len(c.Materials)), make([]bool, len(c.Materials))
	for _, col := range columns {
		for i, b := range col.bands {
			used[b.material] = true
			soft := func(under band) bool { return !c.Materials[under.material].Impenetrable }
			overlies[b.material] = overlies[b.material] || slices.ContainsFunc(col.bands[i+1:], soft)
		}
	}
	for i := range c.soils {
		s := &c.soils[i]
		path := fault.Join("materials", s.Name)
		switch {
		case !used[i]:
			c.Warnf(path, "the material is not used in the geometry")
		case s.UnitWeight == 0 && overlies[i]:
			c.Warnf(path, "the material lies over soil but has no unit_weight, so it adds no weight to a slide under it")
		}
		c.warnOfUnits(path, s.Material)
		if used[i] {
			c.warnOfWater(path, s)
			c.warnOfHydraulics(path, s)
		}
	}
	usual := c.Units.plausible()
	if w := c.WaterWeight(); !usual.water.Holds(w) {
		c.Warnf("water.unit_weight", "%.10g %s is unusual for water; is it %s?", w, usual.weightUnit, usual.otherUnitsHint)
	}
	for i, line := range c.Water.Lines {
		if !slices.ContainsFunc(c.Materials, func(m Material) bool { return c.waterLine(m.Water) == i }) {
			c.Warnf(fault.Join("water.lines", line.Name), "no material uses this line; name it in a material's water key")
		}
	}
	for i, load := range c.Loads {
		if p := max(load.Pressure[0], load.Pressure[1]); p > 2*usual.strength {
			c.Warnf(fault.Index("loads", i)+".pressure", "%.10g %s is very high; check its unit", p, usual.stressUnit)
		}
	}
	c.warnOfTables(groundOf(columns))
	c.warnOfConsolidation(columns)
}

func (c *compiler) warnOfTables(ground []r2.Point) {
	switch {
	case c.Water.MaxSuction == 0 || c.Water.Lines != nil:
	case c.Seepage != nil && !slices.ContainsFunc(c.Materials, func(m Material) bool { return m.SuctionAngle > 0 }):
		c.Warnf("water.max_suction", "computed suction adds strength only through a material's suction_angle, so it has no effect")
	case c.Seepage == nil && c.tables[before] == nil && c.heads == nil:
		c.Warnf("water.max_suction", "there is no water line to measure suction from, so it has no effect")
	}
	if c.Seepage == nil {
		c.warnOfPonds("water.table", c.tables[before], ground)
	}
	if c.Drawdown != nil {
		c.warnOfPonds("drawdown.table", c.tables[after], ground)
		c.warnOfDrawdown()
	}
}

func (c *compiler) warnOfUnits(path string, m *Material) {
	usual := c.Units.plausible()
	for i, w := range [2]float64{m.UnitWeight, m.SaturatedUnitWeight} {
		if w != 0 && !usual.weight.Holds(w) {
			c.Warnf(path+[2]string{".unit_weight", ".saturated_unit_weight"}[i], "%.10g %s is unusual for soil; is it %s?",
				w, usual.weightUnit, usual.otherUnitsHint)
		}
	}
	if m.SaturatedUnitWeight != 0 && m.SaturatedUnitWeight < m.UnitWeight {
		c.Warnf(path+".saturated_unit_weight", "it is less than unit_weight; give the total weight, not the buoyant one")
	}
	if m.Cohesion > usual.strength {
		c.Warnf(path+".cohesion", "%.10g %s is very high for soil; check its unit", m.Cohesion, usual.stressUnit)
	}
	if m.Su != nil && *m.Su > usual.strength {
		c.Warnf(path+".su", "%.10g %s is very high for soil; check its unit", *m.Su, usual.stressUnit)
	}
	switch {
	case m.FrictionAngle > 0 && m.FrictionAngle < 1.5:
		c.Warnf(path+".friction_angle", "%.10g degrees is very low; is it in radians, or a tangent?", m.FrictionAngle)
	case m.FrictionAngle > 60:
		c.Warnf(path+".friction_angle", "%.10g degrees is very high for soil; check it", m.FrictionAngle)
	}
}

func (c *compiler) warnOfWater(path string, s *soil) {
	if s.undrained && !s.hasDrained() && s.Ru != nil && s.SuRatio == 0 && s.Shansep == nil {
		c.Warnf(path+".ru", "pore pressure does not affect an undrained strength, so ru has no effect")
	}
	if s.undrained && s.SuDatum != nil && s.SuGradient == 0 {
		c.Warnf(path+".su_datum", "without su_gradient the datum has no effect")
	}
	if c.Drawdown == nil || s.slow || s.Impenetrable {
		return
	}
	switch {
	case s.BBar != nil || s.REnvelope != nil || s.Kc1Envelope != nil:
		c.Warnf(path, "the material has data for the other drawdown method only, so with %s it drains freely", c.Drawdown.Method)
	case s.Ru != nil || s.source == fromLine:
		c.Warnf(path, "its pore pressure comes from ru or its own line, so drawdown does not change it")
	}
}

func (c *compiler) warnOfDrawdown() {
	if !slices.ContainsFunc(c.soils, func(s soil) bool { return s.slow }) && slices.ContainsFunc(c.soils, func(s soil) bool { return !s.FreeDraining && !s.Impenetrable }) {
		c.Warnf("drawdown", "every material drains freely, so this is the steady state at the new level; give slow-draining ones b_bar, or r_envelope or kc1_envelope, to suit the method")
	}
	rise := func(p r2.Point) float64 {
		was, _ := lineAt(c.tables[before], p.X)
		is, _ := lineAt(c.tables[after], p.X)
		return is - was
	}
	rises, falls := func(p r2.Point) bool { return rise(p) > c.touch }, func(p r2.Point) bool { return rise(p) < -c.touch }
	if slices.ContainsFunc(slices.Concat(c.tables[:]...), rises) {
		c.Warnf("drawdown.table", "it lies above water.table in places; water.table is the state before, and this the state after. To lower the water on one side of a dam, add side: left or right")
	}
	if c.Drawdown.oneSided() && !slices.ContainsFunc(c.tables[after], falls) {
		c.Warnf("drawdown.side", "the water on the %s is no higher than its new level, so nothing falls; check the side", c.Drawdown.Side)
	}
}
