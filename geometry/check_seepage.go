package geometry

import (
	"maps"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
)

const (
	maxBoundaries = 50
	maxDays       = 2_000
	maxSeries     = 20_000
)

var permeabilities = fault.Range{Lo: 1e-16, Hi: 100}

func (c *compiler) checkHydraulics(path string, m *Material) {
	c.CheckNonZero(path, "permeability", m.Permeability, permeabilities)
	c.CheckNonZero(path, "permeability_ratio", m.PermeabilityRatio, fault.Range{Lo: 1e-4, Hi: 1e4})
	c.Check(path, "permeability_angle", m.PermeabilityAngle, fault.Range{Lo: -180, Hi: 180})
	c.Check(path, "specific_storage", m.SpecificStorage, fault.NonNegative)
	c.CheckNonZero(path, "specific_yield", m.SpecificYield, fault.Range{Hi: 1, OpenLo: true})
	c.Check(path, "suction_angle", m.SuctionAngle, fault.Angle)
	switch {
	case m.VanGenuchten != nil && m.Gardner != nil:
		c.Errorf(path+".gardner", "van_genuchten already gives the curve; keep one of the two")
	case m.hasCurve() && m.SpecificYield != 0:
		c.Errorf(path+".specific_yield", "the curve already says how much the soil gives up; keep one of the two")
	case m.Gardner != nil:
		c.checkCurve(path+".gardner", m.Gardner.Alpha, m.Gardner.Saturated, m.Gardner.Residual)
	case m.VanGenuchten != nil:
		path += ".van_genuchten"
		v := m.VanGenuchten.Resolved(c.Units)
		if fault.Choose(&c.List, path, "typical", v.Typical, slices.Sorted(maps.Keys(typicalCurves))...); v.Typical == "" && (v.Alpha == 0 || v.N == 0) {
			c.Errorf(path, "the curve needs alpha and n; give them, or name a soil, as in {typical: loam}")
		} else if v.N != 0 && c.Check(path, "n", v.N, fault.Range{Lo: 1.01, Hi: 20}) {
			c.checkCurve(path, v.Alpha, v.Saturated, *v.Residual)
		}
	}
}

func (c *compiler) checkCurve(path string, alpha, saturated, residual float64) {
	c.Check(path, "alpha", alpha, fault.Range{Lo: 1e-4, Hi: 1e3})
	switch {
	case !c.Check(path, "saturated", saturated, fault.Fraction) || !c.Check(path, "residual", residual, fault.Fraction):
	case saturated == 0 && c.Seepage != nil && c.Seepage.Times != nil:
		c.Errorf(path+".saturated", "transient flow needs the saturated water content, by volume; add it")
	case saturated != 0 && residual >= saturated:
		c.Errorf(path+".residual", "it is not under the saturated water content; check whether the two are swapped")
	}
}

func (c *compiler) checkSeepage(s *Seepage) {
	const path = "seepage"
	for i, given := range []bool{c.Water.Table != nil, c.Water.Piezometers != nil, c.Water.Grid != nil, c.Water.InclinationCorrection} {
		if given {
			c.Errorf("water."+[]string{"table", "piezometers", "grid", "inclination_correction"}[i], "seepage computes the water, in place of this; remove one of the two")
		}
	}
	if c.Drawdown != nil {
		c.Errorf("drawdown", "it needs a water.table, which seepage replaces; lower the level in time, with seepage.times, or give the drawdown a scenario that sets seepage: null")
	}
	c.checkSeries(path+".left", s.Left, fault.Finite)
	c.checkSeries(path+".right", s.Right, fault.Finite)
	c.checkSeries(path+".rain", s.Rain, rains)
	if c.checkCount(path+".boundaries", len(s.Boundaries), maxBoundaries, "entries") {
		for i := range s.Boundaries {
			c.checkBoundary(fault.Index(path+".boundaries", i), &s.Boundaries[i])
		}
	}
	if s.Left == nil && s.Right == nil && s.Rain == nil && len(s.Boundaries) == 0 && s.InitialHead == nil {
		c.Errorf(path, "there is no water; give the levels left and right, or boundaries")
	}
	if s.Probes != nil && c.checkCount(path+".probes", len(s.Probes), maxParts, "entries") {
		c.checkPoints(path+".probes", s.Probes, 0)
	}
	c.checkCount(path+".flow_sections", len(s.FlowSections), maxParts, "entries")
	c.checkFinite(path+".flow_sections", s.FlowSections)
	c.CheckSet(path, "initial_head", s.InitialHead, fault.Finite)
	c.CheckNonZero(path, "exit_depth", s.ExitDepth, fault.Positive)
	c.CheckNonZero(path, "density", s.Density, fault.Range{Lo: 0.25, Hi: 3.5})
	c.checkTimes(s)
}

func (c *compiler) checkTimes(s *Seepage) {
	const path = "seepage"
	faults := c.Count()
	for i, day := range s.Times {
		if at := fault.Index(path+".times", i); c.Check(at, "", day, fault.Range{Hi: 1e7}) && i > 0 && day <= s.Times[i-1] {
			c.Errorf(at, "day %.10g is out of order; list each day once, from the first", day)
		}
	}
	c.CheckNonZero(path, "every", s.Every, fault.Range{Lo: 1e-4, Hi: 1e7})
	switch {
	case s.Times != nil && len(s.Times) == 0:
		c.Errorf(path+".times", "the list is empty; give the days to report, or leave the key out for steady flow")
	case s.Times == nil && (s.Every != 0 || s.InitialHead != nil):
		c.Errorf(path+".times", "every and initial_head are for transient flow; add the days to report, or just the last, as in times: [30]")
	case c.Count() == faults && (s.Every > 0 && slices.Max(s.Times)/s.Every > maxDays || len(s.Days()) > maxDays):
		c.Errorf(path+".times", "there are more than the limit of %d days to report; give fewer, or a longer interval", maxDays)
	}
}

// rains reaches one unit of length in a second, so only a mistake of units is refused.
var rains = fault.Range{Hi: 1}

func (c *compiler) checkBoundary(path string, b *Boundary) {
	if c.checkPoints(path+".line", b.Line, 2) && !slices.ContainsFunc(b.Line, func(p r2.Point) bool { return p.Sub(b.Line[0]).Norm() > c.touch }) {
		c.Errorf(path+".line", "the line has no length; move its ends apart")
	}
	if count(b.Head != nil, b.PressureHead != nil, b.Rain != nil, b.Flux != nil, b.Drain, b.Sealed) != 1 {
		c.Errorf(path, "a boundary has one condition; give one of head, pressure_head, rain, flux, drain: true and sealed: true")
	}
	c.checkSeries(path+".head", b.Head, fault.Finite)
	c.checkSeries(path+".pressure_head", b.PressureHead, fault.Finite)
	c.checkSeries(path+".rain", b.Rain, rains)
	c.checkSeries(path+".flux", b.Flux, fault.Finite)
}

func (c *compiler) checkSeries(path string, s Series, values fault.Range) {
	if s != nil && len(s) == 0 {
		c.Errorf(path, "the list is empty; give a number, or pairs of [day, value]")
	}
	if !c.checkCount(path, len(s), maxSeries, "points") {
		return
	}
	for i, point := range s {
		switch at := fault.Index(path, i); {
		case values == rains && point[1] > rains.Hi:
			c.Errorf(path, "%g is too much, as rain is a length per second; 50 mm a day is 5.8e-7 m/s, and a table's heading can state the unit, as in Rain (mm/day)", point[1])
		case len(s) == 1 && !c.Check(path, "", point[1], values), !c.Check(at, "", point[0], fault.NonNegative), !c.Check(at, "", point[1], values):
		case i > 0 && point[0] < s[i-1][0] || i > 1 && point[0] == s[i-2][0]:
			c.Errorf(at, "day %.10g is out of order; list [day, value] from the first day, with a day twice only for a step", point[0])
		case point[1] != s[0][1] && c.Seepage.Times == nil:
			c.Errorf(path, "it changes in time, and the flow is steady; add seepage.times, the days to report")
		default:
			continue
		}
		return
	}
}

// warnOfHydraulics warns of a material's keys that have no effect, or that suggest a mistake of units.
func (c *compiler) warnOfHydraulics(path string, s *soil) {
	switch {
	case s.SuctionAngle == 0:
	case s.undrained || s.Impenetrable || s.Ru != nil || s.source == fromNothing:
		c.Warnf(path+".suction_angle", "it has no effect, as the soil is undrained, or has no water line to measure suction from")
	case s.source == fromSeepage && !s.hasCurve():
		c.Warnf(path+".suction_angle", "it has no effect, as seepage finds suction only in soil with a curve; add van_genuchten or gardner")
	case s.SuctionAngle > s.FrictionAngle && s.FrictionAngle > 0:
		c.Warnf(path+".suction_angle", "it is above the friction angle, which no soil shows; check it")
	case s.source != fromSeepage && c.Water.MaxSuction == 0:
		c.Warnf(path+".suction_angle", "suction rises without limit above the water line; cap it with water.max_suction")
	}
	if c.Seepage == nil {
		return
	}
	switch k := s.Permeability / c.Units.metre(); {
	case k > 0.3:
		c.Warnf(path+".permeability", "%g is more than that of clean gravel; check that it is per second", s.Permeability)
	case k > 2e-3 && (s.Cohesion > 0 || s.undrained):
		c.Warnf(path+".permeability", "%g is that of gravel, and the soil is cohesive; check that it is per second, and not per day", s.Permeability)
	}
	if (s.Ru != nil || s.source == fromLine || s.source == fromNothing) && !s.Impenetrable {
		c.Warnf(path, "its pore pressure comes from its ru or water key, and not from the seepage")
	}
}
