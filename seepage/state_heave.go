package seepage

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
)

// Heave is the check of a column of soil against being lifted, as in Terzaghi (1943) with no side friction.
type Heave struct {
	// Factor is the column's buoyant weight over the excess pressure at its foot. In one soil that is the
	// critical gradient over the mean gradient.
	Factor float64
	// At is the top of the column.
	At    r2.Point
	Depth float64
	// ExcessHead is that at the foot, over the ground or any water that stands on it.
	ExcessHead float64
}

// Heave returns the least safe column under ground that is not sealed, or nil if none has an excess head. The columns
// end at the exit depth and at each change of soil. The section is that which was solved, and gives the unit weights.
func (s *State) Heave(section geometry.Section) (worst *Heave) {
	g := s.grid
	pond := g.pondLevels(s.Day)
	for _, e := range g.edges {
		at := g.points[e.nodes[0]].Add(g.points[e.nodes[1]]).Mul(0.5)
		if !e.ground || g.kindOf(e.owner) == Sealed || g.points[e.nodes[0]].X <= g.points[e.nodes[1]].X {
			continue
		}
		strip := &g.section.Strips[g.section.Find(at.X)]
		at.Y = strip.At(strip.Ground, at.X)
		outside := max(at.Y, pondAt(pond, at.X), at.Y+(s.pressure[e.nodes[0]]+s.pressure[e.nodes[1]])/2)
		try := func(depth, weight float64) {
			foot := r2.Point{X: at.X, Y: at.Y - depth}
			excess := s.PressureHead(foot) + foot.Y - outside
			if factor := weight / (g.waterWeight * excess); excess > 1e-3*depth+g.stray && (worst == nil || factor < worst.Factor) {
				worst = &Heave{factor, at, depth, excess}
			}
		}
		var depth, weight float64
		for _, c := range strip.Cells {
			if g.soils[c.Soil].permeability == 0 {
				break
			}
			soil, bottom := &section.Materials[c.Soil], at.Y-strip.At(c.Bottom, at.X)
			buoyant := cmp.Or(soil.SaturatedUnitWeight, soil.UnitWeight) - g.waterWeight
			if depth < g.exitDepth() && g.exitDepth() < bottom {
				try(g.exitDepth(), weight+buoyant*(g.exitDepth()-depth))
			}
			// A thinner column would only find the gradient that has no bound at a corner.
			if depth, weight = bottom, weight+buoyant*(bottom-depth); depth >= g.exitDepth()/2 {
				try(depth, weight)
			}
		}
	}
	return worst
}

// LeastHeave returns the least safe column on any day, and that day. It is nil if no column has an excess head.
func (s *Solution) LeastHeave(section geometry.Section) (least *Heave, day float64) {
	for _, state := range s.States {
		if h := state.Heave(section); h != nil && (least == nil || h.Factor < least.Factor) {
			least, day = h, state.Day
		}
	}
	return least, day
}

// WarningsWithHeave returns Warnings, and one more if a factor against heave is under 1.5, the least in common use.
func (s *Solution) WarningsWithHeave(section geometry.Section) []string {
	h, day := s.LeastHeave(section)
	if h == nil || h.Factor >= 1.5 {
		return slices.Clone(s.Warnings)
	}
	when := ""
	if s.Transient {
		when = fmt.Sprintf(" on day %g", day)
	}
	return append(slices.Clip(s.Warnings), fmt.Sprintf(
		"the factor against heave is only %.2f, at (%.2f, %.2f)%s, and no slip's factor covers that; check that ground, which may need a drain or a berm",
		h.Factor, h.At.X, h.At.Y, when))
}
