package geometry

// waterSource is where a material's water pressure comes from.
type waterSource uint8

const (
	fromNothing waterSource = iota
	fromTable
	fromLine
	fromReadings
	fromSeepage
)

// hydrostatic returns the water pressure on a soil, negative above its water line. It is not wet
// if it has no such line.
func (b *stripBuilder) hydrostatic(p *cellProbe, s *soil, state int) (pressure plane, wet bool) {
	line := s.line
	switch {
	case s.source == fromSeepage && b.field != nil:
		return computedHead(b.field, p).Scaled(b.WaterWeight()), true
	case s.source == fromReadings && state == before:
		return b.heads.pressureHead(p).Scaled(b.WaterWeight()), true
	case s.source == fromReadings || s.source == fromTable:
		line = b.tables[state]
	}
	if line == nil {
		return plane{}, false
	}
	y, slope := lineAt(line, p.strip.Mid)
	weight := b.WaterWeight()
	if b.Water.InclinationCorrection {
		weight /= 1 + slope*slope
	}
	return p.depthUnder(y, slope).Scaled(weight), true
}

// unitWeight returns the soil's unit weight in a state. Soil that drains slowly keeps its water.
func (b *stripBuilder) unitWeight(p *cellProbe, s *soil, state int) float64 {
	if s.SaturatedUnitWeight == 0 || s.SaturatedUnitWeight == s.UnitWeight {
		return s.UnitWeight
	}
	if s.slow {
		state = before
	}
	if pressure, wet := b.hydrostatic(p, s, state); wet && p.positive(pressure) {
		return s.SaturatedUnitWeight
	}
	return s.UnitWeight
}

// porePressure returns the characteristic pore pressure, given the vertical stress from soil.
func (b *stripBuilder) porePressure(p *cellProbe, s *soil, state int, stress plane) plane {
	least := plane{C: -b.Water.MaxSuction}
	if s.SuctionAngle != 0 || s.source == fromSeepage {
		least = plane{} // see suctionStrength
	}
	switch {
	case state == after && b.Drawdown.Method == BBar && s.BBar != nil:
		fall := b.strips[before].Pond.Minus(b.strips[after].Pond).Scaled(b.WaterWeight())
		return p.max(b.porePressure(p, s, before, stress).Minus(fall.Scaled(*s.BBar)), least)
	case s.Ru != nil:
		return stress.Scaled(*s.Ru)
	}
	if pressure, wet := b.hydrostatic(p, s, state); wet {
		return p.max(pressure, least)
	}
	return plane{}
}

// suctionStrength returns what suction adds to a soil's strength through its suction angle, before partial factors.
func (b *stripBuilder) suctionStrength(p *cellProbe, s *soil, state int) plane {
	if s.SuctionAngle == 0 || s.Ru != nil || s.source == fromSeepage && !s.hasCurve() {
		return plane{}
	}
	if s.slow {
		state = before // it keeps its water
	}
	pressure, wet := b.hydrostatic(p, s, state)
	if !wet || p.positive(pressure) {
		return plane{}
	}
	if limit := b.Water.MaxSuction; limit > 0 {
		pressure = p.max(pressure, plane{C: -limit})
	}
	return pressure.Scaled(-tan(s.SuctionAngle))
}
