package strips

import (
	"math"

	"github.com/golang/geo/r2"
)

// arcUnder returns the ends of the part of a lower half-circle about the origin that lies under the
// line of the given offset. Where there is none, lo.X > hi.X.
func arcUnder(offset float64, l *Line, radius float64) (lo, hi r2.Point) {
	lo, hi = r2.Point{X: -radius}, r2.Point{X: radius}
	reach := radius * l.sec
	if offset <= -reach {
		return hi, lo
	}
	if offset >= reach {
		return lo, hi
	}
	middle, half := -l.Slope*offset*l.invSq, math.Sqrt((reach-offset)*(reach+offset))*l.invSq
	if y := offset + l.Slope*(middle-half); y < 0 {
		lo = r2.Point{X: middle - half, Y: y}
	}
	if y := offset + l.Slope*(middle+half); y < 0 {
		hi = r2.Point{X: middle + half, Y: y}
	}
	return lo, hi
}

func onCircle(x, radius float64) r2.Point {
	sq := (radius - x) * (radius + x)
	if sq <= 0 {
		return r2.Point{X: x}
	}
	return r2.Point{X: x, Y: -math.Sqrt(sq)}
}

// CircleSpans appends to spans each separate arc of a circle that lies under the ground. With composite
// set, depths at the ends are taken to the floor where that is higher than the circle.
func (m *Section) CircleSpans(spans []Span, centre r2.Point, radius float64, composite bool) []Span {
	var b spanBuilder
	b.path.Section, b.path.Axis, b.path.Radius, b.spans, b.composite = m, centre, radius, spans, composite
	if composite && m.HasBodies {
		b.over = m.entered(centre, radius)
	}
	p, hi := &b.path, r2.Point{X: math.Inf(-1)}
	for i := m.Find(centre.X - radius); i < len(m.Strips); i++ {
		s := &m.Strips[i]
		x0, x1 := s.X0-centre.X, s.X1-centre.X
		if x0 >= radius {
			break
		}
		if s.up != 0 && x0 > -radius {
			if last := b.skip(i, &hi); last >= 0 {
				i = last
				continue
			}
		}
		offset := p.offset(s, &s.Ground)
		// Most strips of a slide are deep from side to side, and need no crossing.
		if hi.X == x0 && x1 < radius && !composite && offset+s.Ground.Slope*x0-hi.Y > m.Tolerance {
			if end := onCircle(x1, radius); offset+s.Ground.Slope*x1-end.Y > m.Tolerance {
				b.add(i, hi, end, 0)
				hi = end
				continue
			}
		}
		from, to := arcUnder(offset, &s.Ground, radius)
		if from.X >= x1 || to.X <= x0 || from.X >= to.X || composite && s.Cells[0].stops(b.over) {
			continue
		}
		if from.X <= x0 {
			if from = hi; hi.X != x0 {
				from = onCircle(x0, radius)
			}
		}
		if hi = to; to.X >= x1 {
			hi = onCircle(x1, radius)
		}
		b.add(i, from, hi, 0)
	}
	return b.done()
}

// skip passes over the widest block from a strip on that is wholly above the circle, or wholly over
// an open span. It returns the block's last strip, or -1, and moves end to the span's new end.
func (b *spanBuilder) skip(strip int, end *r2.Point) int {
	p, m := &b.path, b.path.Section
	from, last := onCircle(m.Strips[strip].X0-p.Axis.X, p.Radius), -1
	continues := b.isOpen && b.open.To.X == from.X && p.depthAt(&m.Strips[b.open.Last], from) > m.Tolerance && (!b.composite || !m.Strips[strip].Cells[0].stops(b.over))
	for node := m.Strips[strip].up; node != 0 && m.Nodes[node].X1-p.Axis.X < p.Radius; node = m.Nodes[node].up {
		s := &m.Nodes[node]
		to := onCircle(s.X1-p.Axis.X, p.Radius)
		switch least, most := p.clearance(s, &s.Ground, from, to, false); {
		case continues && least > m.Tolerance:
			b.open.To, b.open.Last, *end = to, int(s.last), to
		case continues || most >= 0:
			return last
		}
		last = int(s.last)
	}
	return last
}

// TraceCircle makes p the part of a circle that a span covers. With composite set, the path runs along
// the base and over impenetrable soil instead of entering them.
func (p *Path) TraceCircle(m *Section, centre r2.Point, radius float64, span *Span, composite bool) Flaw {
	p.start(m, centre, radius)
	p.composite, p.over = composite, span.over
	from := span.From
	for i := span.First; i <= span.Last; i++ {
		node, to := i, span.To
		if m.Strips[i].up != 0 && i > span.First {
			node = p.coarsest(i, span, from, span.To, false)
			i = int(m.Nodes[node].last)
		}
		if i < span.Last {
			to = onCircle(m.Strips[i].X1-centre.X, radius)
		}
		p.crossCellsOnArc(node, 0, from, to)
		from = to
	}
	flaw := p.check(span)
	if p.HasStraight && (flaw == Valid || flaw == WithinCrack) && p.stepped() {
		return Impenetrable
	}
	return flaw
}

// crossCellsOnArc adds the pieces of an arc that lies in one strip, in the given cell or lower. A circle
// is convex, so it is under each boundary for one interval, inside that of the boundary above.
func (p *Path) crossCellsOnArc(strip, cell int, from, to r2.Point) {
	s := &p.Section.Nodes[strip]
	if int(s.searchable)-cell > fewCells {
		cell = p.bisectCells(s, cell, from, to)
	}
	for ; cell < len(s.Cells) && (!p.composite || !s.Cells[cell].stops(p.over)); cell++ {
		bottom := &s.Cells[cell].Bottom
		offset := p.offset(s, bottom) - bottom.graze()
		left, right := offset+bottom.Slope*from.X-from.Y, offset+bottom.Slope*to.X-to.Y
		if left > 0 && right > 0 {
			continue
		}
		p.blocked = p.blocked || s.Cells[cell].Impenetrable
		// With both ends above the boundary, the arc can dip under it only where the two are parallel.
		parallel := p.Radius * bottom.Slope
		if left < 0 && right < 0 && (offset <= -p.Radius*bottom.sec || parallel <= from.X*bottom.sec || parallel >= to.X*bottom.sec) {
			p.add(strip, cell, from, to, false)
			return
		}
		lo, hi := arcUnder(offset, bottom, p.Radius)
		if lo.X >= to.X || hi.X <= from.X || lo.X >= hi.X {
			p.add(strip, cell, from, to, false)
			return
		}
		if lo.X > from.X {
			p.add(strip, cell, from, lo, false)
			from = lo
		}
		if hi.X < to.X {
			p.crossCellsOnArc(strip, cell+1, from, hi)
			p.add(strip, cell, hi, to, false)
			return
		}
	}
	if !p.composite || cell == 0 {
		p.blocked = true
		p.add(strip, cell, from, to, false)
		return
	}
	floor := &s.Cells[cell-1].Bottom
	offset := p.offset(s, floor)
	from.Y, to.Y, p.HasStraight = offset+floor.Slope*from.X, offset+floor.Slope*to.X, true
	p.add(strip, cell-1, from, to, true)
}

// fewCells is the number up to which a strip's cells are quicker tried in turn.
const fewCells = 8

// bisectCells passes over most of the cells, from the given one down, that lie well above both ends of an arc.
func (p *Path) bisectCells(s *Strip, cell int, from, to r2.Point) int {
	// The fitted boundaries of a block can cross by twice its slack, and are trusted to within one more.
	margin := p.Section.Tolerance + 3*s.slack
	for end := int(s.searchable); end-cell > 1; {
		mid := (cell + end) / 2
		top := &s.Cells[mid-1].Bottom
		if offset := p.offset(s, top) - margin; offset+top.Slope*from.X > from.Y && offset+top.Slope*to.X > to.Y {
			cell = mid
		} else {
			end = mid
		}
	}
	return cell
}

func (p *Path) start(m *Section, axis r2.Point, radius float64) {
	p.Section, p.Axis, p.Radius, p.Pieces = m, axis, radius, p.Pieces[:0]
	p.HasStraight, p.blocked = radius == 0, radius == 0
}

func (p *Path) add(strip, cell int, from, to r2.Point, straight bool) {
	if to.X > from.X {
		// Filling it in place spares a copy that would wait on these very stores.
		p.Pieces = append(p.Pieces, Piece{})
		piece := &p.Pieces[len(p.Pieces)-1]
		piece.From, piece.To, piece.Strip, piece.Cell, piece.Straight = from, to, int32(strip), int32(cell), straight
	}
}

// stepped reports whether a composite path would have to jump a vertical step in its floor.
func (p *Path) stepped() bool {
	for i := 1; i < len(p.Pieces); i++ {
		if math.Abs(p.Pieces[i].From.Y-p.Pieces[i-1].To.Y) > p.Section.Tolerance {
			return true
		}
	}
	return false
}
