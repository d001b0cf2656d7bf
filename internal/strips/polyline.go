package strips

import (
	"math"

	"github.com/golang/geo/r2"
)

// endSlack is the depth, as a share of a polyline's width, at which its ends still count as on the
// ground. It allows for coordinates rounded in print.
const endSlack = 5e-4

// PolylineSpans appends to spans each part of a polyline that lies under the ground. The points have
// rising x, and the spans are measured from the first.
func (m *Section) PolylineSpans(spans []Span, points []r2.Point) []Span {
	b := spanBuilder{path: Path{Section: m, Axis: points[0]}, spans: spans}
	b.slack = endSlack * (points[len(points)-1].X - points[0].X)
	whole := Span{Last: len(m.Strips) - 1, To: r2.Point{X: math.Inf(1)}}
	b.path.eachPart(points, &whole, func(strip int, from, to r2.Point) {
		s := &m.Nodes[strip]
		if s.isBlock() {
			if b.path.depthAt(s, from) > 0 {
				b.add(m.Find(s.X0), from, to, (to.Y-from.Y)/(to.X-from.X))
				b.open.Last = int(s.last)
			}
			return
		}
		d0, d1 := b.path.depthAt(s, from), b.path.depthAt(s, to)
		switch {
		case d0 <= RoundOff && d1 <= RoundOff:
			return
		case d0 < -RoundOff:
			from = lerp(from, to, d0/(d0-d1))
		case d1 < -RoundOff:
			to = lerp(from, to, d0/(d0-d1))
		}
		b.add(strip, from, to, (to.Y-from.Y)/(to.X-from.X))
	})
	return b.done()
}

// eachPart visits a polyline cut at the edges of strips or blocks, with points measured from its first.
func (p *Path) eachPart(points []r2.Point, span *Span, visit func(node int, from, to r2.Point)) {
	m, origin := p.Section, points[0]
	strip := m.Find(origin.X)
	for i := 1; i < len(points); i++ {
		a, b := points[i-1].Sub(origin), points[i].Sub(origin)
		for ; strip < len(m.Strips); strip++ {
			x0, x1 := m.Strips[strip].X0-origin.X, m.Strips[strip].X1-origin.X
			node := strip
			if m.Strips[strip].up != 0 && x0 > max(a.X, span.From.X) {
				node = p.coarsest(strip, span, a, b, true)
				strip, x1 = int(m.Nodes[node].last), m.Nodes[node].X1-origin.X
			}
			if lo, hi := max(a.X, x0), min(b.X, x1); lo < hi {
				visit(node, atX(a, b, lo), atX(a, b, hi))
			}
			if x1 > b.X {
				break
			}
		}
	}
}

func lerp(a, b r2.Point, t float64) r2.Point { return a.Add(b.Sub(a).Mul(t)) }

func atX(a, b r2.Point, x float64) r2.Point {
	return r2.Point{X: x, Y: a.Y + (b.Y-a.Y)*((x-a.X)/(b.X-a.X))}
}

// TracePolyline makes p the part of a polyline that a span covers, and chooses its moment axis.
func (p *Path) TracePolyline(m *Section, points []r2.Point, span *Span) Flaw {
	p.start(m, points[0], 0)
	p.eachPart(points, span, func(strip int, a, b r2.Point) {
		if lo, hi := max(a.X, span.From.X), min(b.X, span.To.X); lo < hi {
			p.crossCells(strip, atX(a, b, lo), atX(a, b, hi))
		}
	})
	flaw := p.check(span)
	if flaw == Valid || flaw == WithinCrack {
		p.moveAxis(p.fittedCentre())
	}
	return flaw
}

// crossCells adds a straight part, cut at each boundary that it crosses within one strip.
func (p *Path) crossCells(strip int, a, b r2.Point) {
	s := &p.Section.Nodes[strip]
	cell, last := s.CellAt(a.X+p.Axis.X, a.Y+p.Axis.Y), s.CellAt(b.X+p.Axis.X, b.Y+p.Axis.Y)
	from := a
	for cell != last {
		next, crossed := cell+1, cell
		if last < cell {
			next, crossed = cell-1, cell-1
		}
		l := &s.Cells[crossed].Bottom
		offset := p.offset(s, l) - l.graze()
		d0, d1 := offset+l.Slope*a.X-a.Y, offset+l.Slope*b.X-b.Y
		if to := lerp(a, b, min(1, d0/(d0-d1))); to.X > from.X {
			p.add(strip, cell, from, to, true)
			from = to
		}
		cell = next
	}
	p.add(strip, cell, from, b, true)
}

// fittedCentre returns the centre of the circle through both ends that fits the path best: it has
// the least integral of the squared power of the path's points. A plane gets a distant centre.
func (p *Path) fittedCentre() r2.Point {
	const farthest = 1e4 // chords
	along := p.Entry().Sub(p.Exit())
	middle, up := lerp(p.Exit(), p.Entry(), 0.5), along.Ortho()
	halfSq := along.Dot(along) / 4
	var top, bottom float64
	for _, piece := range p.Pieces {
		along := piece.To.Sub(piece.From)
		length := math.Sqrt(along.Dot(along))
		for _, t := range [...]float64{0.21132486540518713, 0.7886751345948129} { // Gauss points
			q := lerp(piece.From, piece.To, t).Sub(middle)
			top += length * (q.Dot(q) - halfSq) * q.Dot(up)
			bottom += length * 2 * q.Dot(up) * q.Dot(up)
		}
	}
	if top <= 0 || top >= farthest*bottom || bottom < 1e-18*halfSq*halfSq*along.Norm() {
		return middle.Add(up.Mul(farthest))
	}
	return middle.Add(up.Mul(top / bottom))
}

func (p *Path) moveAxis(by r2.Point) {
	p.Axis = p.Axis.Add(by)
	for i := range p.Pieces {
		p.Pieces[i].From, p.Pieces[i].To = p.Pieces[i].From.Sub(by), p.Pieces[i].To.Sub(by)
	}
}

// Grazes reports whether a polyline only runs along the ground, to within the rounding of its points.
func (p *Path) Grazes() bool {
	least := min(p.Section.Tolerance, endSlack*(p.Entry().X-p.Exit().X))
	middle := &p.Pieces[len(p.Pieces)/2]
	return p.depthAt(&p.Section.Nodes[middle.Strip], middle.From) < least && p.Depth() < least
}
