package strips

import (
	"math"

	"github.com/golang/geo/r2"
)

// Flaw says why a path is no slip surface.
type Flaw uint8

// The flaws.
const (
	Valid        Flaw = iota
	LeavesSide        // it leaves through the side of the model
	EndsBuried        // it ends, or curls back, under the ground
	BelowBase         // it passes under the base
	Impenetrable      // it enters impenetrable soil
	WithinCrack       // it is nowhere as deep as the tension crack; it can still be solved without one
)

// Span is a stretch of a surface that lies under the ground, in the coordinates of a Section less the axis.
type Span struct {
	From, To         r2.Point
	FromFlaw, ToFlaw Flaw
	First, Last      int    // strips
	over             Bodies // that a composite circle runs over
}

// MirrorSpan sets dst to the same span in the other section of a Pair.
func (m *Section) MirrorSpan(dst, s *Span) {
	last := len(m.Strips) - 1
	dst.From.X, dst.From.Y, dst.To.X, dst.To.Y = -s.To.X, s.To.Y, -s.From.X, s.From.Y
	dst.FromFlaw, dst.ToFlaw, dst.First, dst.Last = s.ToFlaw, s.FromFlaw, last-s.Last, last-s.First
	dst.over = s.over
}

// Piece is a stretch of a path within one cell.
type Piece struct {
	From, To    r2.Point
	Strip, Cell int32 // Strip indexes Nodes
	Straight    bool
}

// Path is a slip surface traced through a Section, from its lower end to its upper. Its points are
// measured from Axis. The zero value is ready to use, and a Path reuses its memory.
type Path struct {
	Section     *Section
	Axis        r2.Point
	Radius      float64 // 0 for a polyline
	Pieces      []Piece
	Cracked     bool
	HasStraight bool // some piece is straight
	// Slices is about how many the path will be cut into. No piece that is a block is wider than one of them.
	Slices int

	crossings []Crossing // workspace
	composite bool
	over      Bodies // as in Span
	blocked   bool   // some piece is in impenetrable soil or under the base
}

// Exit is the lower end.
func (p *Path) Exit() r2.Point { return p.Pieces[0].From }

// Entry is the upper end: the foot of the crack, if there is one.
func (p *Path) Entry() r2.Point { return p.Pieces[len(p.Pieces)-1].To }

// World returns a point of the path in the coordinates of the profile.
func (p *Path) World(q r2.Point) r2.Point {
	return r2.Point{X: p.Section.Sign() * (q.X + p.Axis.X), Y: q.Y + p.Axis.Y}
}

// offset returns the height of a strip's line above the axis, at the axis.
func (p *Path) offset(s *Strip, l *Line) float64 {
	return l.Y - p.Axis.Y + l.Slope*(p.Axis.X-s.Mid)
}

// depthAt returns how far a point lies under the ground of a strip.
func (p *Path) depthAt(s *Strip, q r2.Point) float64 {
	return p.offset(s, &s.Ground) + s.Ground.Slope*q.X - q.Y
}

// check cuts the crack and checks what is left.
func (p *Path) check(span *Span) Flaw {
	if span.FromFlaw != Valid {
		return span.FromFlaw
	}
	if len(p.Pieces) == 0 {
		return EndsBuried
	}
	p.Cracked = false
	if span.ToFlaw != Valid {
		last := &p.Pieces[len(p.Pieces)-1]
		if p.depthAt(&p.Section.Nodes[last.Strip], last.To) > p.Section.CrackDepth+p.Section.Tolerance {
			return span.ToFlaw
		}
	}
	if p.Section.CrackDepth > 0 {
		p.cutCrack()
	}
	for i := 0; p.blocked && i < len(p.Pieces); i++ {
		piece := &p.Pieces[i]
		cells := p.Section.Nodes[piece.Strip].Cells
		if int(piece.Cell) == len(cells) {
			return BelowBase
		}
		if cells[piece.Cell].Impenetrable {
			return Impenetrable
		}
	}
	switch {
	case p.Cracked:
		return Valid
	case span.ToFlaw != Valid:
		return span.ToFlaw
	case p.Section.CrackDepth > 0:
		return WithinCrack
	}
	return Valid
}

// cutCrack ends the path where, coming from its upper end, it first lies as deep as the crack.
func (p *Path) cutCrack() {
	depth := p.Section.CrackDepth
	for i := len(p.Pieces) - 1; i >= 0; i-- {
		piece := &p.Pieces[i]
		s := &p.Section.Nodes[piece.Strip]
		from, to := p.depthAt(s, piece.From), p.depthAt(s, piece.To)
		switch {
		case to >= depth-RoundOff:
		case piece.Straight && from > depth:
			piece.To = piece.To.Add(piece.From.Sub(piece.To).Mul((depth - to) / (from - to)))
		case piece.Straight:
			continue
		default:
			lo, hi := arcUnder(p.offset(s, &s.Ground)-depth, &s.Ground, p.Radius)
			if lo.X >= piece.To.X || hi.X <= piece.From.X {
				continue
			}
			piece.To = hi
		}
		p.Pieces, p.Cracked = p.Pieces[:i+1], true
		return
	}
}

// CrackAt ends the path at an x between its ends, with a crack.
func (p *Path) CrackAt(x float64) {
	for len(p.Pieces) > 1 && p.Pieces[len(p.Pieces)-1].From.X > x-RoundOff {
		p.Pieces = p.Pieces[:len(p.Pieces)-1]
	}
	last := &p.Pieces[len(p.Pieces)-1]
	if x = min(x, last.To.X); last.Straight {
		last.To = atX(last.From, last.To, x)
	} else {
		last.To = onCircle(x, p.Radius)
	}
	p.Cracked = true
}

// Depth returns the greatest vertical thickness of the mass.
func (p *Path) Depth() float64 {
	depth := 0.0
	for i := range p.Pieces {
		depth = p.deepest(p.Pieces[i], depth)
	}
	return depth
}

// deepest returns the greater of a depth and that of a piece, looking inside a block only if it may matter.
func (p *Path) deepest(piece Piece, depth float64) float64 {
	s := &p.Section.Nodes[piece.Strip]
	_, most := p.clearance(s, &s.Ground, piece.From, piece.To, piece.Straight)
	if most <= depth || !s.isBlock() {
		return max(most, depth)
	}
	left, right := piece, piece
	x := p.Section.Nodes[s.left].X1 - p.Axis.X
	if left.To = onCircle(x, p.Radius); piece.Straight {
		left.To = atX(piece.From, piece.To, x)
	}
	left.Strip, right.Strip, right.From = s.left, s.right, left.To
	return p.deepest(right, p.deepest(left, depth))
}

// Lowest returns the elevation of the lowest point.
func (p *Path) Lowest() float64 {
	y := math.Inf(1)
	for i := range p.Pieces {
		piece := &p.Pieces[i]
		y = min(y, piece.From.Y, piece.To.Y)
		if !piece.Straight && piece.From.X < 0 && 0 < piece.To.X {
			y = min(y, -p.Radius)
		}
	}
	return y + p.Axis.Y
}

// Sag returns the length of the chord between the ends, and the greatest distance below it.
func (p *Path) Sag() (chord, sag float64) {
	along := p.Entry().Sub(p.Exit())
	chord = math.Sqrt(along.Dot(along))
	down := r2.Point{X: along.Y / chord, Y: -along.X / chord}
	for i := range p.Pieces {
		piece := &p.Pieces[i]
		sag = max(sag, piece.To.Sub(p.Exit()).Dot(down))
		if x := p.Radius * down.X; !piece.Straight && piece.From.X < x && x < piece.To.X {
			sag = max(sag, p.Radius-p.Exit().Dot(down))
		}
	}
	return chord, sag
}

// CrackHeight returns how far the upper end lies under the ground.
func (p *Path) CrackHeight() float64 {
	last := &p.Pieces[len(p.Pieces)-1]
	return p.depthAt(&p.Section.Nodes[last.Strip], last.To)
}
