package geometry

import (
	"cmp"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
)

func (c *compiler) checkValues() {
	c.checkMaterials()
	c.checkWater()
	c.checkReadings()
	if c.Drawdown != nil {
		c.checkDrawdown(c.Drawdown)
	}
	if c.Seepage != nil {
		c.checkSeepage(c.Seepage)
	}
	c.checkCount("loads", len(c.Loads), maxParts, "entries")
	for i := range c.Loads {
		c.checkLoad(fault.Index("loads", i), &c.Loads[i])
	}
	c.Check("seismic", "kh", c.Seismic.Kh, fault.Range{Hi: 2})
	c.Check("seismic", "kv", c.Seismic.Kv, fault.Range{Lo: -1, Hi: 1, OpenLo: true})
	if crack := c.TensionCrack; crack != nil {
		c.Check("tension_crack", "depth", crack.Depth, fault.NonNegative)
		c.Check("tension_crack", "water", crack.Water, fault.Fraction)
	}
	elements := 0
	for i := range c.Reinforcement {
		r := &c.Reinforcement[i]
		c.checkReinforcement(fault.Index("reinforcement", i), r)
		elements += cmp.Or(r.Repeat, &Repeat{Count: 1}).Count
	}
	c.checkCount("reinforcement", elements, maxElements, "elements")
	c.checkCount("roots", len(c.Roots), maxParts, "entries")
	for i := range c.Roots {
		c.checkRoots(fault.Index("roots", i), &c.Roots[i])
	}
	if c.PartialFactors != nil {
		c.checkFactors(c.PartialFactors)
	}
}

func (c *compiler) checkWater() {
	w := &c.Water
	c.CheckNonZero("water", "unit_weight", w.UnitWeight, fault.Positive)
	c.Check("water", "max_suction", w.MaxSuction, fault.NonNegative)
	if w.Table != nil {
		checkLine(&c.List, "water.table", w.Table, 1)
	}
	c.checkCount("water.lines", len(w.Lines), maxParts, "entries")
	for _, line := range w.Lines {
		path := fault.Join("water.lines", line.Name)
		checkLine(&c.List, path, line.Line, 1)
		if strings.EqualFold(line.Name, "none") || strings.EqualFold(line.Name, "table") {
			c.Errorf(path, "%q has a meaning of its own as a material's water; rename the line", line.Name)
		}
	}
}

func (c *compiler) checkReadings() {
	w := &c.Water
	if w.Piezometers != nil && w.Grid != nil {
		c.Errorf("water.grid", "piezometers already give the pressures; keep one of the two")
	}
	c.checkCount("water.piezometers", len(w.Piezometers), maxReadings, "readings")
	tips := map[r2.Point]bool{}
	for i, p := range w.Piezometers {
		path := fault.Index("water.piezometers", i)
		checkPoint(&c.List, path, "at", p.At)
		c.CheckSet(path, "head", p.Head, fault.Finite)
		c.CheckSet(path, "pressure", p.Pressure, fault.Finite)
		if (p.Head == nil) == (p.Pressure == nil) {
			c.Errorf(path, "a reading is a head or a pressure; give one of the two")
		}
		if tips[p.At] {
			c.Errorf(path+".at", "there is already a reading at this point; keep one")
		}
		tips[p.At] = true
	}
	g := w.Grid
	if g == nil || !c.checkCount("water.grid", len(g.X)*len(g.Y), maxReadings, "nodes") {
		return
	}
	for i, axis := range [2][]float64{g.X, g.Y} {
		path := [2]string{"water.grid.x", "water.grid.y"}[i]
		if len(axis) == 0 || len(distinct(slices.Clone(axis), hair)) < len(axis) {
			c.Errorf(path, "the list is empty or repeats a value; give each position once")
		}
		c.checkFinite(path, axis)
	}
	if len(g.Pressure) != len(g.Y) {
		c.Errorf("water.grid.pressure", "there are %d rows for %d values of y; give one row for each", len(g.Pressure), len(g.Y))
	}
	for j, row := range g.Pressure {
		path := fault.Index("water.grid.pressure", j)
		if len(row) != len(g.X) {
			c.Errorf(path, "there are %d pressures for %d values of x; give one for each", len(row), len(g.X))
		}
		c.checkFinite(path, row)
	}
}

func (c *compiler) checkFinite(path string, values []float64) {
	for _, v := range values {
		if !c.Check(path, "", v, fault.Finite) {
			return
		}
	}
}

func (c *compiler) checkDrawdown(d *Drawdown) {
	fault.Choose(&c.List, "drawdown", "method", cmp.Or(d.Method, "none"), BBar, ThreeStage)
	c.CheckSet("drawdown", "ratio", d.Ratio, fault.Fraction)
	fault.Choose(&c.List, "drawdown", "side", d.Side, Left, Right)
	table := c.Water.Table
	switch {
	case (d.Table == nil) == (d.Ratio == nil):
		c.Errorf("drawdown", "the fall is given by table or by ratio; give one of the two")
	case (d.Table != nil || d.oneSided()) && table == nil:
		c.Errorf("drawdown", "there is no water to draw down; add water.table, the state before")
	case d.Table != nil:
		checkLine(&c.List, "drawdown.table", d.Table, 1)
	case !d.oneSided() && slices.ContainsFunc(table, func(p r2.Point) bool { return p.Y != table[0].Y }):
		c.Errorf("drawdown.ratio", "a ratio needs a level water.table; give drawdown.table instead, or the side of a dam on which the water falls")
	}
	if d.Method == ThreeStage && c.PartialFactors != nil {
		c.Errorf("partial_factors", "the three-stage method derives strength from unfactored stresses, so partial factors have no meaning with it; use required_fos, or the b-bar method")
	}
}

func (c *compiler) checkLoad(path string, l *Load) {
	fault.Choose(&c.List, path, "action", l.Action, Permanent, Variable)
	fault.Choose(&c.List, path, "direction", l.Direction, Vertical, Normal)
	spread := l.From != 0 || l.To != 0 || l.Pressure != Ramp{} || l.Horizontal != Ramp{} || l.Direction != ""
	if spread && (l.At != nil || l.Force != 0 || l.Angle != 0) {
		c.Errorf(path, "this mixes a pressure (from, to, pressure, direction, horizontal) with a line load (at, force, angle); make them two entries")
		return
	}
	if l.At != nil {
		c.Check(path, "at", *l.At, fault.Finite)
		c.Check(path, "force", l.Force, fault.NonNegative)
		c.Check(path, "angle", l.Angle, fault.Range{Lo: -180, Hi: 180})
		return
	}
	if c.Check(path, "from", l.From, fault.Finite) && c.Check(path, "to", l.To, fault.Finite) && l.From == l.To {
		c.Errorf(path, "the load has no width; give from and to for a pressure, or at and force for a line load")
	}
	c.Check(path, "pressure", min(l.Pressure[0], l.Pressure[1]), fault.NonNegative)
	c.Check(path, "pressure", max(l.Pressure[0], l.Pressure[1]), fault.Finite)
	c.checkFinite(path+".horizontal", l.Horizontal[:])
}

func (c *compiler) checkRoots(path string, z *RootZone) {
	c.CheckSet(path, "from", z.From, fault.Finite)
	c.CheckSet(path, "to", z.To, fault.Finite)
	c.Check(path, "depth", z.Depth, fault.Positive)
	c.Check(path, "cohesion", z.Cohesion, fault.NonNegative)
	if from, to := z.extent(); from >= to {
		c.Errorf(path+".to", "the zone ends before it starts; make to greater than from")
	}
}

func (c *compiler) checkFactors(f *PartialFactors) {
	const path = "partial_factors"
	fault.Choose(&c.List, path, "set", f.Set, DA1, DA11, DA12, DA2, DA3)
	if f.Set == DA1 {
		c.Errorf(path+".set", "a profile holds one combination; compile da1-1 and da1-2 in turn, as a model does")
	}
	r := f.Resolved()
	sane := fault.Range{Lo: 0.1, Hi: 10}
	c.Check(path, "permanent", r.Permanent, sane)
	c.Check(path, "permanent_favourable", r.PermanentFavourable, fault.Range{Hi: r.Permanent})
	c.Check(path, "variable", r.Variable, sane)
	c.Check(path, "variable_favourable", r.VariableFavourable, fault.Range{Hi: r.Variable})
	c.Check(path, "cohesion", r.Cohesion, sane)
	c.Check(path, "friction", r.Friction, sane)
	c.Check(path, "su", r.Su, sane)
	c.Check(path, "resistance", r.Resistance, sane)
	c.Check(path, "reinforcement", r.Reinforcement, sane)
	c.CheckNonZero(path, "anchor", f.Anchor, sane)
	c.Check(path, "bond", r.Bond, sane)
	c.warnOfUnfactoredBond()
}
