package search

import (
	"math"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
)

// Grid searches a grid of centres, with circles given by exactly one of Tangents, Radii and Through.
type Grid struct {
	Centers  Centers
	Tangents *Tangents
	Radii    *Radii
	// Through is a point that every circle passes.
	Through *r2.Point
	// Exact tries the named circles and no others. Otherwise the grid is extended while its minimum is
	// on an edge, and the local minima are refined. An axis with a count of 1 is never extended or refined.
	Exact bool
}

// Centers is a grid of centres, ends included.
type Centers struct {
	// X is the range across.
	X r1.Interval `key:"required"`
	// Y is the range up.
	Y r1.Interval `key:"required"`
	// Count is the number of centres across and up.
	Count [2]int `key:"required"`
	// Rotation turns the grid anticlockwise about its lower left corner, in degrees.
	Rotation float64
}

// Tangents are the levels that the circles' lowest points touch, ends included.
type Tangents struct {
	// Y is the range of elevations.
	Y r1.Interval `key:"required"`
	// Count is the number of levels.
	Count int `key:"required"`
}

// Radii are evenly spaced, ends included.
type Radii struct {
	// Range runs from the least radius to the greatest.
	Range r1.Interval `key:"required"`
	// Count is the number of radii.
	Count int `key:"required"`
}

// mostCircles bounds a grid: about an hour's work for one core.
const mostCircles = 1e10

// Validate reports every fault in the grid.
func (g *Grid) Validate() error {
	var l fault.List
	check := func(path string, span r1.Interval, countPath string, count int, allowed fault.Range) {
		if !l.Check(path, "", span.Lo, allowed) || !l.Check(path, "", span.Hi, allowed) ||
			!l.Check(countPath, "", float64(count), fault.Range{Lo: 1, Hi: mostCircles}) {
			return
		}
		if span.IsEmpty() {
			l.Errorf(path, "the range runs backwards; give the lower value first")
		}
	}
	check("centers.x", g.Centers.X, "centers.count", g.Centers.Count[0], fault.Finite)
	check("centers.y", g.Centers.Y, "centers.count", g.Centers.Count[1], fault.Finite)
	l.Check("centers", "rotation", g.Centers.Rotation, fault.Range{Lo: -360, Hi: 360})
	ways := 0
	if g.Tangents != nil {
		ways++
		check("tangents.y", g.Tangents.Y, "tangents.count", g.Tangents.Count, fault.Finite)
	}
	if g.Radii != nil {
		ways++
		check("radii.range", g.Radii.Range, "radii.count", g.Radii.Count, fault.Positive)
	}
	if g.Through != nil {
		ways++
		l.Check("", "through", max(math.Abs(g.Through.X), math.Abs(g.Through.Y)), fault.Finite)
	}
	if ways != 1 {
		l.Errorf("", "a grid takes its circles from tangents, radii or through; give one of the three")
	}
	if axes := g.axes(); float64(axes[0].count)*float64(axes[1].count)*float64(axes[2].count) > mostCircles {
		l.Errorf("centers.count", "the grid has more than %g circles; use fewer, and let refine find the minimum", mostCircles)
	}
	return l.Err()
}

// axis is one of a grid's three, with positions counted in steps from its start.
type axis struct {
	name  string
	span  r1.Interval
	count int
}

func (a *axis) free() bool { return a.count > 1 && a.span.Length() > 0 }

func (a *axis) step() float64 { return a.span.Length() / float64(max(a.count-1, 1)) }

func (g *Grid) axes() [3]axis {
	axes := [3]axis{{"centers.x", g.Centers.X, g.Centers.Count[0]}, {"centers.y", g.Centers.Y, g.Centers.Count[1]}, {count: 1}}
	switch {
	case g.Tangents != nil:
		axes[2] = axis{"tangents.y", g.Tangents.Y, g.Tangents.Count}
	case g.Radii != nil:
		axes[2] = axis{"radii.range", g.Radii.Range, g.Radii.Count}
	}
	return axes
}

// lattice turns positions on a grid's axes into circles.
type lattice struct {
	*Grid
	axes               [3]axis
	origin, across, up r2.Point
	step               float64 // along the third axis
}

func newLattice(g *Grid) *lattice {
	l := &lattice{Grid: g, axes: g.axes(), origin: r2.Point{X: g.Centers.X.Lo, Y: g.Centers.Y.Lo}}
	sin, cos := math.Sincos(g.Centers.Rotation * math.Pi / 180)
	l.across, l.up = r2.Point{X: cos, Y: sin}.Mul(l.axes[0].step()), r2.Point{X: -sin, Y: cos}.Mul(l.axes[1].step())
	l.step = l.axes[2].step()
	return l
}

func (l *lattice) center(across, up float64) r2.Point {
	return l.origin.Add(l.across.Mul(across)).Add(l.up.Mul(up))
}

func (l *lattice) circle(v vector) geometry.Circle { return l.about(l.center(v[0], v[1]), v[2]) }

// about returns the circle about a centre, at a position on the third axis.
func (l *lattice) about(center r2.Point, position float64) geometry.Circle {
	c := geometry.Circle{Center: center, Radius: l.axes[2].span.Lo + position*l.step}
	switch {
	case l.Tangents != nil:
		c.Radius = c.Center.Y - c.Radius
	case l.Through != nil:
		c.Radius = distance(c.Center, *l.Through)
	}
	return c
}
