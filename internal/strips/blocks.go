package strips

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/kernel"
)

// A surveyed line makes thousands of strips, far narrower than a slice. Neighbours with the same soils
// are therefore paired, again and again, into blocks. A block's fields are the least-squares lines
// through its strips', which keep their total force and its moment exactly. A surface takes a block
// where that is no wider than a slice, and it is clear of every boundary; near a crossing it takes the
// strips themselves. Its cost then grows only with the logarithm of the number of vertices.

// fewStrips is the number up to which blocks would save nothing.
const fewStrips = 128

// block is a node's place in the hierarchy. Indices are into Nodes.
type block struct {
	up          int32 // the block that has this node as its left half, or 0
	left, right int32 // the halves; 0 for a strip
	last        int32 // the last strip
	// searchable counts the top cells that a trace may bisect: those over any impenetrable cell.
	searchable int32
	slack      float64 // the most of any cell's bottom
}

func (b *block) isBlock() bool { return b.right != 0 }

func (m *Section) addBlocks() {
	// A three-stage drawdown needs the same nodes in both of its states.
	if len(m.Strips) <= fewStrips || m.Before != nil {
		return
	}
	m.Nodes = slices.Grow(m.Strips, len(m.Strips))
	m.Strips = m.Nodes[:len(m.Nodes):len(m.Nodes)]
	level := make([]int32, len(m.Strips))
	for i := range level {
		level[i], m.Nodes[i].last = int32(i), int32(i)
	}
	for paired := true; paired; {
		next := level[:0]
		paired = false
		for i := 0; i < len(level); i++ {
			node := level[i]
			if i+1 < len(level) && alike(&m.Nodes[node], &m.Nodes[level[i+1]]) {
				m.Nodes = append(m.Nodes, merge(&m.Nodes[node], &m.Nodes[level[i+1]]))
				parent := int32(len(m.Nodes) - 1)
				b := &m.Nodes[parent].block
				m.Nodes[node].up, b.left, b.right, b.last = parent, node, level[i+1], m.Nodes[level[i+1]].last
				node, paired, i = parent, true, i+1
			}
			next = append(next, node)
		}
		level = next
	}
}

func alike(a, b *Strip) bool {
	return len(a.Unfavourable)+len(b.Unfavourable) == 0 && slices.EqualFunc(a.Cells, b.Cells, func(c, d Cell) bool { return c.Soil == d.Soil && c.Body == d.Body })
}

// fitter takes least-squares lines over two halves, by two-point Gauss quadrature, which is exact for them.
type fitter struct {
	halves [2]*Strip
	whole  *Strip
}

// line fits f, which takes the half and an x from that half's middle. It returns the value at the
// whole's middle, and the slope.
func (f fitter) line(of func(half int, x float64) float64) (value, slope float64) {
	width := f.whole.X1 - f.whole.X0
	for i, s := range f.halves {
		for _, side := range [2]float64{-1, 1} {
			x := side * (s.X1 - s.X0) / (2 * math.Sqrt(3))
			weighted := of(i, x) * (s.X1 - s.X0) / (2 * width)
			value, slope = value+weighted, slope+weighted*(x+s.Mid-f.whole.Mid)*12/(width*width)
		}
	}
	return value, slope
}

func (f fitter) boundary(of func(*Strip) Line) Line {
	base := of(f.halves[0]).Y
	y, slope := f.line(func(i int, x float64) float64 { l := of(f.halves[i]); return l.Y - base + l.Slope*x })
	fitted := NewLine(base+y, slope)
	fitted.ceiling = of(f.halves[0]).ceiling
	for _, s := range f.halves {
		for _, x := range [2]float64{s.X0, s.X1} {
			fitted.slack = max(fitted.slack, of(s).slack+math.Abs(s.At(of(s), x)-f.whole.At(fitted, x)))
		}
	}
	return fitted
}

// quadric fits each power of y, taken about the elevation y0 over the whole's ground.
func (f fitter) quadric(y0 float64, of func(*Strip) kernel.Quadric) kernel.Quadric {
	power := func(combine func(below, at, above float64) float64) (value, slope float64) {
		return f.line(func(i int, x float64) float64 {
			q, y := of(f.halves[i]), y0+f.whole.Ground.Y-f.halves[i].Ground.Y
			return combine(q.At(x, y-1), q.At(x, y), q.At(x, y+1))
		})
	}
	c, cx := power(func(_, at, _ float64) float64 { return at })
	d, dx := power(func(below, _, above float64) float64 { return (above - below) / 2 })
	yy, _ := power(func(below, at, above float64) float64 { return (above+below)/2 - at })
	return kernel.Quadric{Plane: kernel.Plane{C: c - d*y0 + yy*y0*y0, X: cx - dx*y0, Y: d - 2*yy*y0}, XY: dx, YY: yy}
}

func (f fitter) plane(y0 float64, of func(*Strip) kernel.Plane) kernel.Plane {
	if a := of(f.halves[0]); a == of(f.halves[1]) && a.X == 0 && a.Y == 0 {
		return a
	}
	c, cx := f.line(func(i int, x float64) float64 { return of(f.halves[i]).At(x, y0+f.whole.Ground.Y-f.halves[i].Ground.Y) })
	d, _ := f.line(func(i int, _ float64) float64 { return of(f.halves[i]).Y })
	return kernel.Plane{C: c - d*y0, X: cx, Y: d}
}

func merge(a, b *Strip) Strip {
	s := Strip{X0: a.X0, X1: b.X1, Mid: (a.X0 + b.X1) / 2, Cells: slices.Clone(a.Cells)}
	s.searchable = a.searchable
	f := fitter{[2]*Strip{a, b}, &s}
	s.Ground = f.boundary(func(h *Strip) Line { return h.Ground })
	s.Pond = f.plane(0, func(h *Strip) kernel.Plane { return h.Pond })
	for j := range s.Cells {
		c := &s.Cells[j]
		c.Bottom = f.boundary(func(h *Strip) Line { return h.Cells[j].Bottom })
		s.slack = max(s.slack, c.Bottom.slack)
		y := (s.Top(j).Y+c.Bottom.Y)/2 - s.Ground.Y
		c.Stress = f.plane(y, func(h *Strip) kernel.Plane { return h.Cells[j].Stress })
		c.Pore = f.plane(y, func(h *Strip) kernel.Plane { return h.Cells[j].Pore })
		c.Cohesion = f.plane(y, func(h *Strip) kernel.Plane { return h.Cells[j].Cohesion })
		c.Field.Bond = c.Cohesion.Minus(c.Pore.Scaled(c.Field.TanPhi))
		c.Field.Vertical = f.plane(y, func(h *Strip) kernel.Plane { return h.Cells[j].Field.Vertical })
		if c.Field.Lateral = c.Field.Lateral || b.Cells[j].Field.Lateral; c.Field.Lateral {
			c.Field.Horizontal = f.plane(y, func(h *Strip) kernel.Plane { return h.Cells[j].Field.Horizontal })
			c.Field.Couple = f.quadric(y, func(h *Strip) kernel.Quadric { return h.Cells[j].Field.Couple })
		}
	}
	return s
}

// clearance bounds the height of a node's true boundary over a stretch of the path.
func (p *Path) clearance(s *Strip, l *Line, from, to r2.Point, straight bool) (least, most float64) {
	offset := p.offset(s, l)
	if least, most = offset+l.Slope*from.X-from.Y, offset+l.Slope*to.X-to.Y; least > most {
		least, most = most, least
	}
	if x := p.Radius * l.Slope; !straight && from.X*l.sec < x && x < to.X*l.sec {
		most = offset + p.Radius*l.sec
	}
	return least - l.slack, most + l.slack
}

// coarsest returns the widest node from a strip on that the path may take. A straight path runs from a
// to b; an arc starts the strip at a, and ends at b.
func (p *Path) coarsest(strip int, span *Span, a, b r2.Point, straight bool) int {
	nodes := p.Section.Nodes
	limit := min(b.X, span.To.X) + p.Axis.X
	if p.Slices > 0 {
		limit = min(limit, nodes[strip].X0+(span.To.X-span.From.X)/float64(p.Slices))
	}
	node := int32(strip)
	for up := nodes[node].up; up != 0 && nodes[up].X1 < limit-RoundOff; up = nodes[up].up {
		node = up
	}
	for ; nodes[node].isBlock(); node = nodes[node].left {
		s := &nodes[node]
		from, to := a, onCircle(s.X1-p.Axis.X, p.Radius)
		if straight {
			from, to = atX(a, b, s.X0-p.Axis.X), atX(a, b, s.X1-p.Axis.X)
		}
		if p.isClear(s, from, to, straight) {
			break
		}
	}
	return int(node)
}

// isClear reports whether a stretch stays on one side of the ground, of the crack's depth, and of each
// boundary that is not straight through the block.
func (p *Path) isClear(s *Strip, from, to r2.Point, straight bool) bool {
	least, most := p.clearance(s, &s.Ground, from, to, straight)
	if most < -RoundOff {
		return true
	}
	if crack := p.Section.CrackDepth; least <= p.Section.Tolerance || least <= crack && crack <= most {
		return false
	}
	first := 0
	if s.searchable > fewCells {
		first = p.bisectCells(s, 0, from, to)
	}
	for i := first; i < len(s.Cells); i++ {
		bottom := &s.Cells[i].Bottom
		if least, most = p.clearance(s, bottom, from, to, straight); most < -RoundOff {
			return true
		}
		if bottom.slack > RoundOff/10 && (least <= RoundOff || i+1 == len(s.Cells) || s.Cells[i].Impenetrable || s.Cells[i+1].Impenetrable) {
			return false
		}
	}
	return true
}
