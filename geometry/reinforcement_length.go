package geometry

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
)

// placeTips fills in To for each element that is given by its length, on a copy of the section.
// There are no columns if the geometry has a fault.
func (c *compiler) placeTips(columns []column) {
	if !slices.ContainsFunc(c.Reinforcement, func(r Reinforcement) bool { return r.Length != 0 || r.Dip != 0 }) {
		return
	}
	c.Section = new(*c.Section)
	c.Reinforcement = slices.Clone(c.Reinforcement)
	ground := groundOf(columns)
	for i := range c.Reinforcement {
		r, path := &c.Reinforcement[i], fault.Index("reinforcement", i)
		if r.Length == 0 {
			if r.Dip != 0 {
				c.Errorf(path+".dip", "a dip goes with a length, in place of to; add length, or remove the dip")
			}
			continue
		}
		r.To = r.From.Add(r2.Point{X: 1e3}) // so that a fault here causes no others
		sound := c.Check(path, "length", r.Length, fault.Range{Lo: 2 * c.touch, Hi: maxCoordinate})
		if !c.Check(path, "dip", r.Dip, fault.Range{Lo: -90, Hi: 90, OpenLo: true}) || !sound || ground == nil {
			continue
		}
		side := uphill(ground, r.From.X, c.Units.metre())
		if side == 0 && r.Dip != 90 {
			c.Errorf(path+".length", "the ground is as high on one side of the head as on the other, so the element could run either way; give to instead")
			continue
		}
		switch {
		case r.Dip < 0:
			c.Warnf(path+".dip", "a negative dip makes the element rise into the ground; give %g for one that falls", -r.Dip)
		case r.Type != Geosynthetic && r.Bond == nil && r.Interface == nil:
			c.Warnf(path, "it has no bond, so it holds its full strength however little of it lies behind the slip; add bond or interface")
		}
		if r.Type != Geosynthetic && r.Spacing == 0 {
			c.Warnf(path, "it has no spacing, so there is taken to be one in each unit length of slope; add spacing")
		}
		sin, cos := math.Sincos(radians(r.Dip))
		r.To = r.From.Add(r2.Point{X: side * cos, Y: -sin}.Mul(r.Length))
	}
}

// uphill returns 1 if the ground is higher to the right of x, -1 if to the left, and 0 if neither. It looks
// as near as will tell, and takes no account of the element's length, so that sizing cannot turn it round.
func uphill(ground []r2.Point, x, metre float64) float64 {
	for reach := metre; reach < ground[len(ground)-1].X-ground[0].X; reach *= 2 {
		left, _ := lineAt(ground, x-reach)
		right, _ := lineAt(ground, x+reach)
		if math.Abs(right-left) > min(0.2*reach, 0.5*metre) {
			return math.Copysign(1, right-left)
		}
	}
	return 0
}
