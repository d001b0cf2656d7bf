package geometry

import (
	"slices"

	"github.com/scarp-eng/scarp/internal/porefield"
)

// computedHead returns the pressure head of a seepage field in the probe's cell. It stops at the first kink, since
// the cell will then be split and asked again.
func computedHead(f *porefield.Field, p *cellProbe) plane {
	slab := f.At(p.strip.Mid)
	x := p.strip.Mid - (slab.X0+slab.X1)/2
	for i := range slab.Zones {
		z := &slab.Zones[i]
		if p.kinked {
			break
		}
		if i == len(slab.Zones)-1 || !p.positive(p.depthUnder(z.Bottom+z.Slope*x, z.Slope)) {
			return p.depthUnder(z.Bottom, 0).Scaled(z.Down).Plus(plane{C: z.Head + z.Across*x, X: z.Across})
		}
	}
	return plane{}
}

// fieldCuts returns the sides of the slabs of a field, and of that at its start if any strength depends on that.
func (c *compiler) fieldCuts() (xs []float64) {
	for f := c.field; f != nil; f = f.Initial {
		for i := range f.Slabs {
			xs = append(xs, f.Slabs[i].X0)
		}
		if !slices.ContainsFunc(c.soils, func(s soil) bool { return s.undrained && (s.SuRatio != 0 || s.Shansep != nil) }) {
			break
		}
	}
	return xs
}

// consolidationStress returns the vertical effective stress at the start of a transient flow. Undrained soil
// has no time to consolidate under what follows.
func (b *stripBuilder) consolidationStress(p *cellProbe, stress plane) plane {
	start, ground := b.field.Initial, p.strip.Ground
	y, _ := lineAt(start.Pond, p.strip.Mid)
	pond := p.max(plane{C: y - ground.Y, X: -ground.Slope}, plane{})
	return stress.Plus(pond.Minus(p.max(computedHead(start, p), plane{})).Scaled(b.WaterWeight()))
}
