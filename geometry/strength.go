package geometry

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/strips"
)

// soil is a Material with its choices made.
type soil struct {
	*Material
	undrained bool
	slow      bool // keeps its water in a drawdown
	source    waterSource
	line      WaterLine
	profile   [][2]float64 // from the top down
	tanPhi    float64      // design value
	compiled  strips.Soil
	refused   bool
	namedFill bool
	gain      gain
}

func (c *compiler) resolveSoils() {
	c.soils = make([]soil, len(c.Materials))
	for i := range c.Materials {
		m := &c.Materials[i]
		s := &c.soils[i]
		*s = soil{Material: m, undrained: m.IsUndrained(c.Drainage), namedFill: isNamedFill(m.Name), compiled: strips.Soil{Name: m.Name}}
		switch {
		case c.Seepage != nil && (m.Water == "" || strings.EqualFold(m.Water, "table")):
			s.source = fromSeepage
		case m.Water == "" && c.heads != nil:
			s.source = fromReadings
		case m.Water == "" || strings.EqualFold(m.Water, "table"):
			s.source = fromTable
		case !strings.EqualFold(m.Water, "none"):
			s.source, s.line = fromLine, rightwards(c.Water.Lines[c.waterLine(m.Water)].Line)
		}
		s.profile = slices.Clone(m.SuProfile)
		slices.SortFunc(s.profile, func(a, b [2]float64) int { return cmp.Compare(b[0], a[0]) })
		if !s.undrained {
			s.tanPhi = tan(m.FrictionAngle) / c.factors.Friction
			s.resolveEnvelope(c.factors.Friction)
		}
		if c.Drawdown != nil {
			s.resolveDrawdown(c.Drawdown.Method)
		}
	}
}

func (c *compiler) waterLine(name string) int {
	return named(c.Water.Lines, name, func(l *NamedLine) string { return l.Name })
}

func (s *soil) resolveEnvelope(factor float64) {
	switch {
	case s.Power != nil:
		a, b, d := s.Power.A/factor, s.Power.B, s.Power.D
		s.compiled.Threshold = -d
		s.compiled.Envelope = func(stress float64) (strength, slope float64) {
			strength = a * math.Exp(b*math.Log(stress+d))
			return strength, b * strength / (stress + d)
		}
	case s.Hyperbolic != nil:
		limit, initial := s.Hyperbolic.Limit/factor, tan(s.Hyperbolic.FrictionAngle)/factor
		s.compiled.Envelope = func(stress float64) (strength, slope float64) {
			share := limit / (limit + stress*initial)
			return stress * initial * share, initial * share * share
		}
	}
}

func (s *soil) resolveDrawdown(method DrawdownMethod) {
	switch {
	case s.undrained, method == BBar:
		s.slow = s.undrained || s.BBar != nil
		return
	case s.Kc1Envelope != nil:
		s.compiled.D, s.compiled.TanPsi = s.Kc1Envelope.D, tan(s.Kc1Envelope.Psi)
	case s.REnvelope != nil:
		sin, cos := math.Sincos(radians(s.REnvelope.FrictionAngle))
		scale := math.Cos(radians(s.FrictionAngle)) / (1 - sin)
		s.compiled.D, s.compiled.TanPsi = s.REnvelope.Cohesion*cos*scale, sin*scale
	default:
		return
	}
	s.slow, s.compiled.UndrainedInDrawdown = true, true
}

// resolve returns the cell in each state, with characteristic weights and design strength.
func (b *stripBuilder) resolve(p *cellProbe, material int) (cells [2]strips.Cell) {
	s := &b.soils[material]
	for state := range b.states() {
		cell := &cells[state]
		*cell = strips.Cell{Bottom: p.bottom, Soil: material, Impenetrable: s.Impenetrable, Weight: b.unitWeight(p, s, state)}
		cell.Stress = b.overburden[state].Plus(p.depthUnder(p.top.Y, p.top.Slope).Scaled(cell.Weight))
		if slices.ContainsFunc(b.Reinforcement, func(r Reinforcement) bool { return r.Interface != nil }) {
			cell.Water = b.porePressure(p, s, state, cell.Stress)
		}
		if s.Impenetrable {
			continue
		}
		if s.undrained {
			cell.Cohesion = b.undrainedStrength(p, material, cells[before].Stress).Scaled(1 / b.factors.Su)
		} else {
			cell.Pore = b.porePressure(p, s, state, cell.Stress)
			cell.Cohesion.C, cell.Field.TanPhi = s.Cohesion/b.factors.Cohesion, s.tanPhi
			if s.Power != nil {
				cell.Cohesion.C = s.Power.C / b.factors.Cohesion
			}
			cell.Cohesion = cell.Cohesion.Plus(b.suctionStrength(p, s, state).Scaled(1 / b.factors.Friction))
		}
		cell.Cohesion.C += b.rootCohesion(p) / b.factors.Cohesion
	}
	return cells
}

func (b *stripBuilder) rootCohesion(p *cellProbe) (cohesion float64) {
	ground := p.strip.Ground
	for i := range b.Roots {
		zone := &b.Roots[i]
		if from, to := zone.extent(); from < p.strip.Mid && p.strip.Mid < to && !p.positive(p.depthUnder(ground.Y-zone.Depth, ground.Slope)) {
			cohesion += zone.Cohesion
		}
	}
	return cohesion
}

// undrainedStrength returns su. Strength ratios take the effective stress before any drawdown,
// without surface loads: the soil has had no time to consolidate under either.
func (b *stripBuilder) undrainedStrength(p *cellProbe, material int, stress plane) plane {
	s := &b.soils[material]
	var su plane
	switch {
	case s.Su != nil:
		su = b.graded(p, material)
	case s.profile != nil:
		su = s.profiled(p)
	case s.SuGrid != nil:
		su = s.SuGrid.at(p)
	}
	if s.SuRatio == 0 && s.Shansep == nil {
		return su
	}
	effective := stress.Plus(b.strips[before].Pond.Scaled(b.WaterWeight())).Minus(b.porePressure(p, s, before, stress))
	if s.source == fromSeepage && s.Ru == nil && b.field != nil && b.field.Initial != nil {
		effective = b.consolidationStress(p, stress)
	}
	if h := s.Shansep; h != nil {
		return p.max(effective.Scaled(h.S*math.Pow(cmp.Or(h.OCR, 1), h.M)), plane{C: h.MinSu})
	}
	byRatio := p.max(effective.Scaled(s.SuRatio), plane{})
	if s.Su == nil && s.profile == nil && s.SuGrid == nil {
		return byRatio
	}
	return p.min(su, byRatio)
}

func (b *stripBuilder) graded(p *cellProbe, material int) plane {
	s := &b.soils[material]
	su := plane{C: *s.Su}
	if s.SuGradient == 0 {
		return su
	}
	if s.SuDatum != nil {
		return su.Plus(p.max(p.depthUnder(*s.SuDatum, 0), plane{}).Scaled(s.SuGradient))
	}
	first := slices.IndexFunc(b.column.bands, func(band band) bool { return band.material == material })
	top := b.line(b.column.bands[first].top)
	return su.Plus(p.depthUnder(top.Y, top.Slope).Scaled(s.SuGradient))
}

func (s *soil) profiled(p *cellProbe) plane {
	for i, point := range s.profile {
		depth := p.depthUnder(point[0], 0)
		if p.positive(depth) {
			continue
		}
		if i == 0 {
			return plane{C: point[1]}
		}
		above := s.profile[i-1]
		return plane{C: point[1]}.Plus(depth.Scaled((point[1] - above[1]) / (above[0] - point[0])))
	}
	return plane{C: s.profile[len(s.profile)-1][1]}
}

func (c *compiler) negativeStrength(material int, x, y float64) {
	if s := &c.soils[material]; !s.refused {
		s.refused = true
		c.Errorf(fault.Join("materials", s.Name, "su_gradient"), "su falls below zero near %s; use a gentler gradient, or su_profile", place(x, y))
	}
}
