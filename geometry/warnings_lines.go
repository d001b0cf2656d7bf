package geometry

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
)

// slight is the share of the ground's height under which a contact or a pond is not worth a warning.
const slight = 0.03

// leastNotable returns the least height of a contact, or depth of a pond, that is worth a warning.
func (c *compiler) leastNotable(ground []r2.Point) float64 {
	return max(0.1*c.Units.metre(), slight*r2.RectFromPoints(ground...).Y.Length())
}

// span returns the elevations that a band covers at one side of its column.
func (c *column) span(band, side int) r1.Interval {
	return r1.Interval{Lo: c.under(band)[side], Hi: c.bands[band].top[side]}
}

// lineEnd is the vertical between two columns, seen from the one in which some layer's line ends.
type lineEnd struct {
	tops    [][]r2.Point // of the layers, rightwards
	in, out *column
	side    int // of in, which meets the other side of out
}

func (e *lineEnd) x() float64 { return [2]float64{e.in.x0, e.in.x1}[e.side] }

// ends reports whether a band's line stops at this vertical.
func (e *lineEnd) ends(b band) bool {
	top := e.tops[b.source]
	return top[0].X == e.x() || top[len(top)-1].X == e.x()
}

// contact returns the elevations over which a band of in meets other soil across the vertical, and
// the highest band of out that it meets.
func (e *lineEnd) contact(i int) (span r1.Interval, other band) {
	span = r1.EmptyInterval()
	for j, b := range slices.Backward(e.out.bands) {
		if shared := e.in.span(i, e.side).Intersection(e.out.span(j, 1-e.side)); b.material != e.in.bands[i].material && shared.Length() > hair {
			span, other = span.Union(shared), b
		}
	}
	return span, other
}

// meant reports whether the lines show that a band's vertical contact is drawn on purpose.
func (e *lineEnd) meant(i int, span r1.Interval) bool {
	top := e.tops[e.in.bands[i].source]
	if n := len(top); top[[2]int{1, n - 2}[e.side]].X == e.x() || top[n-1].X-top[0].X < span.Length() {
		return true // it ends in a vertical step, or is a wall or a core
	}
	for j := i + 1; j < len(e.in.bands) && e.ends(e.in.bands[j]); j++ {
		if below, _ := e.contact(j); below.IsEmpty() {
			return true // a block, closed by its underside
		}
	}
	// Two lines that stop against each other are a fault or the back of a wall. But a ground line that
	// is handed from one soil to the next at an outcrop leaves the lower soil's top undrawn.
	inner, outer := e.in.bands[0].top, e.out.bands[0].top
	outcrop := i == 0 && math.Abs(inner[e.side]-outer[1-e.side]) < hair && e.in.slope(inner)*e.out.slope(outer) > level*level
	return !outcrop && slices.ContainsFunc(e.out.bands, e.ends)
}

// level is the slope under which ground is taken as level.
const level = 0.05

// warnOfContacts warns of each line that stops inside the section, and so leaves its soil standing
// vertically against another.
func (c *compiler) warnOfContacts(layers []Layer, tops [][]r2.Point, columns []column) {
	ground := groundOf(columns)
	least := c.leastNotable(ground)
	for k := 1; k < len(columns); k++ {
		for _, e := range [2]lineEnd{{tops, &columns[k-1], &columns[k], 1}, {tops, &columns[k], &columns[k-1], 0}} {
			for i, b := range e.in.bands {
				if !e.ends(b) {
					continue
				}
				span, other := e.contact(i)
				if span.Length() < least || e.meant(i, span) || !c.withinReach(ground, *c.Base, e.x()) {
					continue
				}
				// Of two lines that stop against each other, the lower soil's is the one to continue.
				if e.ends(other) && other.source > b.source {
					continue
				}
				c.Warnf(fault.Index("layers", b.source),
					"the line ends at %s, so %s meets %s in a vertical contact from there down to y = %.3f; continue the line to the side of the section, along the ground where the soil crops out, or end it with a vertical step if the contact is meant",
					place(e.x(), b.top[e.side]), layers[b.source].Material, layers[other.source].Material, span.Lo)
			}
		}
	}
}

// withinReach reports whether a slide could pass an x: whether sloping ground or a load is within
// 1.5 times the height of the section.
func (c *compiler) withinReach(ground []r2.Point, base, x float64) bool {
	reach := r1.IntervalFromPoint(x).Expanded(1.5 * (r2.RectFromPoints(ground...).Y.Hi - base))
	for i := 1; i < len(ground); i++ {
		if step := ground[i].Sub(ground[i-1]); math.Abs(step.Y) > level*step.X+c.touch && reach.Intersects(r1.Interval{Lo: ground[i-1].X, Hi: ground[i].X}) {
			return true
		}
	}
	return slices.ContainsFunc(c.Loads, func(l Load) bool {
		if l.At != nil {
			return reach.Contains(*l.At)
		}
		return reach.Intersects(r1.IntervalFromPoint(l.From).AddPoint(l.To))
	})
}

// warnOfPonds warns where water stands only because a table is level beyond one of its ends. Water
// that already stands at that end is a reservoir, and so is water at the level at which a table
// starts on a face and falls away into the soil.
func (c *compiler) warnOfPonds(path string, table WaterLine, ground []r2.Point) {
	if len(table) < 2 {
		return
	}
	least := c.leastNotable(ground)
	for side, end := range [2]r2.Point{table[0], table[len(table)-1]} {
		outwards := float64(2*side - 1)
		beyond := slices.DeleteFunc(slices.Clone(ground), func(p r2.Point) bool { return (p.X-end.X)*outwards < 0 })
		if side == 0 {
			slices.Reverse(beyond)
		}
		if len(beyond) == 0 {
			continue
		}
		y, _ := lineAt(ground, end.X)
		if len(beyond) > 1 && beyond[1].X == end.X {
			// The line ends on a vertical face, whose near side is not beyond it.
			y, beyond = max(beyond[0].Y, beyond[1].Y), beyond[1:]
		}
		upstream := slices.ContainsFunc(table, func(p r2.Point) bool { return p.Y < end.Y-least }) &&
			!slices.ContainsFunc(table, func(p r2.Point) bool { return p.Y > end.Y+c.touch })
		if end.Y > y+least || upstream && cover(ground, end) < least {
			// The reservoir reaches as far as the next bank.
			bank := slices.IndexFunc(beyond, func(p r2.Point) bool { return p.Y > end.Y && math.Abs(p.X-end.X) > least })
			if bank < 0 {
				continue
			}
			beyond = beyond[bank:]
		}
		deepest := slices.MinFunc(beyond, func(a, b r2.Point) int { return cmp.Compare(a.Y, b.Y) })
		if depth := end.Y - deepest.Y; depth > least {
			c.Warnf(path, "the line ends at %s and is level beyond, so water stands %.3g deep on the ground at x = %.10g, and its weight and thrust act there; continue the line to the side of the section, over the ground only if the pond is meant",
				place(end.X, end.Y), depth, deepest.X)
		}
	}
}
