package strips

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// Element is a straight reinforcing element. Its forces are per unit length of slope.
type Element struct {
	From, To r2.Point
	Strength float64
	// Bond is the pull-out resistance summed from From to each of Stations, which are shares of
	// the length from 0 to 1. Both are nil for an element that is fully anchored.
	Stations, Bond []float64
	// FromFace and ToFace are what each end holds without bond while it is in the sliding mass.
	FromFace, ToFace float64
	Prestress        float64
	Passive, Tangent bool
}

func (e Element) mirrored() Element {
	e.From.X, e.To.X = -e.From.X, -e.To.X
	return e
}

// Limit names what sets the force in an element.
type Limit uint8

// The limits.
const (
	Rupture Limit = iota
	PullOut
	FaceCapacity
	LockOff
	Compressed // the mass moves towards the anchored part, so the element carries nothing
)

// Crossing is where an element passes out of the sliding mass.
type Crossing struct {
	Element         int
	At, Pull        r2.Point // from the axis; the unit vector of the force on the mass
	Active, Passive float64
	Limit           Limit

	station float64  // share of the element's length
	leaves  bool     // going from From to To, the element leaves the mass here
	tangent r2.Point // of the surface, against the movement
	// closes is how far the mass turns back into the tension crack here, from 0 to 1.
	closes float64
}

// Crossings appends each place where an element crosses the path or its crack.
func (p *Path) Crossings(crossings []Crossing) []Crossing {
	for i := range p.Section.Elements {
		e, first := &p.Section.Elements[i], len(crossings)
		a, along := e.From.Sub(p.Axis), e.To.Sub(e.From)
		cross := func(t float64, outward, tangent r2.Point) {
			// An element that ends on the surface does not cross it.
			if t > 1e-9 && t < 1-1e-9 {
				crossings = append(crossings, Crossing{Element: i, At: a.Add(along.Mul(t)), station: t, leaves: along.Dot(outward) >= 0, tangent: tangent})
			}
		}
		if p.Radius > 0 {
			p.crossArcs(a, along, cross)
		}
		if p.HasStraight {
			p.crossLines(a, along, cross)
		}
		if tip := p.Entry(); p.Cracked && along.X != 0 {
			if t := (tip.X - a.X) / along.X; a.Y+t*along.Y > tip.Y+RoundOff {
				if cross(t, r2.Point{X: 1}, p.tangentAtEntry()); len(crossings) > first && crossings[len(crossings)-1].station == t {
					p.noteClosing(&crossings[len(crossings)-1], along)
				}
			}
		}
		own := crossings[first:]
		if len(own) > 1 {
			slices.SortFunc(own, func(c, d Crossing) int { return cmp.Compare(c.station, d.station) })
		}
		for j := range own {
			e.setForce(own, j)
		}
	}
	return crossings
}

// noteClosing finds whether an element in the crack would turn the mass about the centre of its circle, and so
// drive the slide. The crack would close there, and the ground behind it would take the force.
func (p *Path) noteClosing(c *Crossing, along r2.Point) {
	if pull := along.Normalize().Mul(math.Copysign(1, along.X)); !p.Pieces[len(p.Pieces)-1].Straight && c.At.Y > 0 {
		c.closes = min(1, max(0, -pull.Dot(c.At.Ortho().Normalize()))/fade)
	}
}

// fade is the sine of the angle over which a force dies away as the mass turns against it, so that F does not jump.
const fade = 0.1

func (p *Path) crossArcs(a, along r2.Point, cross func(t float64, outward, tangent r2.Point)) {
	lengthSq := along.Dot(along)
	nearest := -a.Dot(along) / lengthSq
	foot := a.Add(along.Mul(nearest))
	reach := p.Radius - RoundOff
	if foot.Dot(foot) >= reach*reach {
		return
	}
	half := math.Sqrt((p.Radius*p.Radius - foot.Dot(foot)) / lengthSq)
	for _, t := range [...]float64{nearest - half, nearest + half} {
		q := a.Add(along.Mul(t))
		if q.Y > RoundOff || q.X <= p.Exit().X || q.X > p.Entry().X+RoundOff {
			continue
		}
		if piece := p.pieceAt(q.X); !piece.Straight {
			outward := q.Mul(1 / p.Radius)
			cross(t, outward, outward.Ortho())
		}
	}
}

func (p *Path) crossLines(a, along r2.Point, cross func(t float64, outward, tangent r2.Point)) {
	// A point within RoundOff of the element counts as above it, so that a path along it never crosses.
	up := along.Ortho().Normalize()
	if up.Y < 0 {
		up = up.Mul(-1)
	}
	for i := range p.Pieces {
		piece := &p.Pieces[i]
		d0, d1 := piece.From.Sub(a).Dot(up)+2*RoundOff, piece.To.Sub(a).Dot(up)+2*RoundOff
		if piece.Straight && (d0 < 0) != (d1 < 0) {
			t := lerp(piece.From, piece.To, d0/(d0-d1)).Sub(a).Dot(along) / along.Dot(along)
			tangent := piece.To.Sub(piece.From).Normalize()
			cross(t, tangent.Ortho().Mul(-1), tangent)
		}
	}
}

func (p *Path) pieceAt(x float64) *Piece {
	i := 0
	for i < len(p.Pieces)-1 && p.Pieces[i].To.X < x {
		i++
	}
	return &p.Pieces[i]
}

func (p *Path) tangentAtEntry() r2.Point {
	last := &p.Pieces[len(p.Pieces)-1]
	if last.Straight {
		return last.To.Sub(last.From).Normalize()
	}
	return last.To.Mul(1 / p.Radius).Ortho()
}

// setForce finds the force at one of an element's crossings, which are in order along it.
func (e *Element) setForce(crossings []Crossing, j int) {
	c := &crossings[j]
	if c.Pull = e.To.Sub(e.From).Normalize(); !c.leaves {
		c.Pull = c.Pull.Mul(-1)
	}
	force := e.capacity(crossings, j)
	locked := min(force, e.Prestress)
	if !e.Passive && 0 < locked && locked < force {
		force, c.Limit = locked, LockOff
	}
	force, locked = (1-c.closes)*force, (1-c.closes)*locked
	// Prestress always acts. The rest acts if the element ties the mass to the ground behind it, or
	// if the movement stretches it.
	tension := min(1, max(0, c.Pull.X, c.Pull.Dot(c.tangent))/fade)
	switch rest := tension * (force - locked); {
	case tension == 0 && locked > 0:
		c.Active, c.Limit = locked, LockOff
	case tension == 0, c.closes == 1:
		c.Limit = Compressed
	case e.Passive:
		c.Active, c.Passive = locked, rest
	default:
		c.Active = locked + rest
	}
	if e.Tangent {
		c.Pull = c.tangent
	}
}

// capacity returns the least of the three capacities at a crossing (eq. 14), and notes which it is.
func (e *Element) capacity(crossings []Crossing, j int) float64 {
	c := &crossings[j]
	inside, outside := e.ToFace, math.Inf(1)
	if c.leaves {
		inside = e.FromFace
	}
	// An element that passes right through the mass has no end there, and holds it by bond alone.
	through := c.leaves && j > 0 || !c.leaves && j+1 < len(crossings)
	switch {
	case e.Bond == nil && through:
		inside = math.Inf(1)
	case e.Bond != nil:
		here := e.bondTo(c.station)
		before, after := here, e.Bond[len(e.Bond)-1]-here
		if j > 0 {
			before -= e.bondTo(crossings[j-1].station)
		}
		if j+1 < len(crossings) {
			after = e.bondTo(crossings[j+1].station) - here
		}
		if !c.leaves {
			before, after = after, before
		}
		if through {
			inside = 0
		}
		inside, outside = inside+before, after
	}
	force := e.Strength
	if outside < force {
		force, c.Limit = outside, PullOut
	}
	if inside < force {
		force, c.Limit = inside, FaceCapacity
	}
	return force
}

func (e *Element) bondTo(t float64) float64 {
	lo, hi := 0, len(e.Stations)-1
	for hi-lo > 1 {
		if mid := (lo + hi) / 2; e.Stations[mid] <= t {
			lo = mid
		} else {
			hi = mid
		}
	}
	return e.Bond[lo] + (e.Bond[hi]-e.Bond[lo])*(t-e.Stations[lo])/(e.Stations[hi]-e.Stations[lo])
}
