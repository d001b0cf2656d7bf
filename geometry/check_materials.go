package geometry

import (
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
)

func (c *compiler) checkMaterials() {
	fault.Choose(&c.List, "", "drainage", c.Drainage, Drained, Undrained)
	if len(c.Materials) == 0 {
		c.Errorf("materials", "there are no materials; add one, such as clay: {unit_weight: 18, su: 20}")
		return
	}
	if !c.checkCount("materials", len(c.Materials), maxParts, "entries") {
		return
	}
	for i := range c.Materials {
		m := &c.Materials[i]
		path := fault.Join("materials", m.Name)
		if c.material(m.Name) != i {
			c.Errorf(path, "two materials have this name; rename one")
		}
		c.checkWeight(path, m)
		c.checkAppearance(path, m)
		c.checkDrained(path, m)
		c.checkUndrained(path, m)
		c.checkStrengthChoice(path, m)
		c.checkMaterialWater(path, m)
		c.checkHydraulics(path, m)
		c.checkCompressibility(path, m)
	}
	for i, region := range c.Regions {
		c.checkMaterialName(fault.Index("regions", i), region.Material)
	}
	for i, layer := range c.Layers {
		c.checkMaterialName(fault.Index("layers", i), layer.Material)
	}
	if e := c.Embankment; e != nil {
		c.checkMaterialName("embankment", e.Material)
		for i, berm := range e.Berms {
			if berm.Material != "" {
				c.checkMaterialName(fault.Index("embankment.berms", i), berm.Material)
			}
		}
		if s := e.Surcharge; s != nil && s.Material != "" {
			c.checkMaterialName("embankment.surcharge", s.Material)
		}
		for i, stratum := range e.Foundation {
			c.checkMaterialName(fault.Index("embankment.foundation", i), stratum.Material)
		}
	}
}

func (c *compiler) checkMaterialName(path, name string) {
	if c.material(name) >= 0 {
		return
	}
	var names []string
	for _, m := range c.Materials {
		names = append(names, m.Name)
	}
	c.Errorf(path+".material", "there is no material %q; %s", name, fault.Suggest(name, names))
}

func (c *compiler) checkAppearance(path string, m *Material) {
	fault.Choose(&c.List, path, "hatch", m.Hatch, ClayHatch, SiltHatch, SandHatch, GravelHatch, PeatHatch, FillHatch, RockHatch, ConcreteHatch, NoHatch)
	digits, isHex := strings.CutPrefix(m.Color, "#")
	if m.Color != "" && (!isHex || len(digits) != 3 && len(digits) != 6 || strings.Trim(digits, "0123456789abcdefABCDEF") != "") {
		c.Errorf(path+".color", `%q is not a colour; give its red, green and blue in hexadecimal and in quotes, as in "#d9c38c"`, m.Color)
	}
}

func (c *compiler) checkWeight(path string, m *Material) {
	switch {
	case m.UnitWeight == 0 && !m.Impenetrable:
		c.Errorf(path+".unit_weight", "a unit weight is needed; give a value above 0")
	case m.UnitWeight != 0:
		c.Check(path, "unit_weight", m.UnitWeight, fault.Positive)
	}
	c.CheckNonZero(path, "saturated_unit_weight", m.SaturatedUnitWeight, fault.Positive)
}

func (c *compiler) checkDrained(path string, m *Material) {
	c.Check(path, "cohesion", m.Cohesion, fault.NonNegative)
	c.Check(path, "friction_angle", m.FrictionAngle, fault.Angle)
	if p := m.Power; p != nil {
		c.Check(path, "power.a", p.A, fault.Positive)
		c.Check(path, "power.b", p.B, fault.Range{Hi: 1, OpenLo: true})
		c.Check(path, "power.c", p.C, fault.NonNegative)
		c.Check(path, "power.d", p.D, fault.NonNegative)
	}
	if h := m.Hyperbolic; h != nil {
		c.Check(path, "hyperbolic.limit", h.Limit, fault.Positive)
		c.Check(path, "hyperbolic.friction_angle", h.FrictionAngle, fault.Angle)
	}
	if count(m.Cohesion != 0 || m.FrictionAngle != 0, m.Power != nil, m.Hyperbolic != nil) > 1 {
		c.Errorf(path, "there is more than one drained strength; keep cohesion and friction_angle, or power, or hyperbolic")
	}
}

func count(conditions ...bool) (n int) {
	for _, holds := range conditions {
		if holds {
			n++
		}
	}
	return n
}

func (c *compiler) checkUndrained(path string, m *Material) {
	c.CheckSet(path, "su", m.Su, fault.NonNegative)
	c.Check(path, "su_gradient", m.SuGradient, fault.Finite)
	c.CheckSet(path, "su_datum", m.SuDatum, fault.Finite)
	c.CheckNonZero(path, "su_ratio", m.SuRatio, fault.Positive)
	if m.Su == nil && (m.SuGradient != 0 || m.SuDatum != nil) {
		c.Errorf(path+".su", "su_gradient and su_datum need su, the strength at the datum; add it")
	}
	if m.SuProfile != nil && (len(m.SuProfile) == 0 || len(m.SuProfile) > maxParts) {
		c.Errorf(path+".su_profile", "there are %d points; give from 1 to %d", len(m.SuProfile), maxParts)
	}
	for i, point := range m.SuProfile {
		at := fault.Index(path+".su_profile", i)
		c.Check(at+"[0]", "", point[0], fault.Finite)
		c.Check(at+"[1]", "", point[1], fault.NonNegative)
		if i > 0 && (point[0]-m.SuProfile[i-1][0])*(m.SuProfile[1][0]-m.SuProfile[0][0]) <= 0 {
			c.Errorf(at, "elevation %.10g is out of order; list [elevation, su] from the top down, each level once", point[0])
		}
	}
	if h := m.Shansep; h != nil {
		c.Check(path, "shansep.s", h.S, fault.Positive)
		c.CheckNonZero(path, "shansep.m", h.M, fault.Range{Hi: 2, OpenLo: true})
		c.CheckNonZero(path, "shansep.ocr", h.OCR, fault.AtLeastOne)
		c.Check(path, "shansep.min_su", h.MinSu, fault.NonNegative)
		if h.OCR > 1 && h.M == 0 {
			c.Errorf(path+".shansep.m", "an ocr above 1 needs the exponent m; add it (0.8 is usual)")
		}
	}
	if m.SuGrid != nil {
		c.checkStrengthGrid(path+".su_grid", m.SuGrid)
	}
	if count(m.Su != nil, m.SuProfile != nil, m.SuGrid != nil, m.Shansep != nil) > 1 || m.Shansep != nil && m.SuRatio != 0 {
		c.Errorf(path, "there is more than one undrained strength; keep su, su_profile or su_grid (with su_ratio if wanted), or shansep")
	}
}

func (c *compiler) checkStrengthChoice(path string, m *Material) {
	fault.Choose(&c.List, path, "drainage", m.Drainage, Drained, Undrained)
	drained, undrained := m.hasDrained(), m.hasUndrained()
	switch {
	case m.Impenetrable && (drained || undrained):
		c.Warnf(path, "the material is impenetrable, so its strength is not used")
	case drained && undrained && m.Drainage == "" && c.Drainage == "":
		c.Errorf(path, "there is both a drained and an undrained strength; remove one, or pick one with drainage: drained or undrained")
	case m.Drainage == Undrained && !undrained, m.Drainage == Drained && !drained && undrained:
		c.Errorf(path+".drainage", "the material has no %s strength; add one, or remove this key", m.Drainage)
	}
}

func (c *compiler) checkMaterialWater(path string, m *Material) {
	c.CheckSet(path, "ru", m.Ru, fault.Fraction)
	c.CheckSet(path, "b_bar", m.BBar, fault.Range{Hi: 2})
	switch named := m.Water != "" && !strings.EqualFold(m.Water, "none"); {
	case named && !strings.EqualFold(m.Water, "table") && c.waterLine(m.Water) < 0:
		names := []string{"none", "table"}
		for _, line := range c.Water.Lines {
			names = append(names, line.Name)
		}
		c.Errorf(path+".water", "there is no water line %q; %s", m.Water, fault.Suggest(m.Water, names))
	case named && m.Ru != nil && m.SaturatedUnitWeight == 0:
		c.Errorf(path+".water", "ru replaces the water line; keep one of the two")
	}
	if r := m.REnvelope; r != nil {
		c.Check(path, "r_envelope.cohesion", r.Cohesion, fault.NonNegative)
		c.Check(path, "r_envelope.friction_angle", r.FrictionAngle, fault.Angle)
	}
	if k := m.Kc1Envelope; k != nil {
		c.Check(path, "kc1_envelope.d", k.D, fault.NonNegative)
		c.Check(path, "kc1_envelope.psi", k.Psi, fault.Angle)
	}
	switch envelopes := count(m.REnvelope != nil, m.Kc1Envelope != nil); {
	case envelopes > 1:
		c.Errorf(path+".kc1_envelope", "r_envelope already gives this envelope; keep one of the two")
	case envelopes == 1 && m.FrictionAngle == 0:
		c.Errorf(path, "the three-stage method interpolates to the straight drained envelope; give a friction_angle above 0")
	}
}
