package strips

import (
	"math"

	"github.com/golang/geo/r2"
)

// This file gives the forces on a part of a surface by itself, for a search that sums them along paths.
// That need only rank the paths, so it takes one slice for each piece.

// TraceInside makes p a polyline that need not reach the ground. It reports whether that stays in
// soil that can slip, and does not only run along the ground.
func (p *Path) TraceInside(m *Section, points []r2.Point) bool {
	p.start(m, points[0], 0)
	p.Cracked = false
	p.eachPart(points, &Span{To: r2.Point{X: math.Inf(1)}}, p.crossCells)
	for i := range p.Pieces {
		piece := &p.Pieces[i]
		s := &m.Nodes[piece.Strip]
		from, to := p.depthAt(s, piece.From), p.depthAt(s, piece.To)
		if int(piece.Cell) == len(s.Cells) || s.Cells[piece.Cell].Impenetrable || min(from, to) < -m.Tolerance {
			return false
		}
	}
	return len(p.Pieces) > 0 && p.Depth() > m.Tolerance
}

// EachBase gives the angle, the friction, and R and T (eqs. 3 and 4) for each piece of such a polyline.
// Reinforcement counts as strength.
func (p *Path) EachBase(visit func(sin, cos, tanPhi, resist, drive float64)) {
	p.crossings = p.Crossings(p.crossings[:0])
	for i := range p.Pieces {
		piece := &p.Pieces[i]
		s := &p.Section.Nodes[piece.Strip]
		cell, along := &s.Cells[piece.Cell], piece.To.Sub(piece.From)
		length := math.Sqrt(along.Dot(along))
		sin, cos, tanPhi := along.Y/length, along.X/length, cell.Field.TanPhi
		x, y := p.Axis.X+(piece.From.X+piece.To.X)/2-s.Mid, p.Axis.Y+(piece.From.Y+piece.To.Y)/2-s.Ground.Y
		down, left, bond := along.X*cell.Field.Vertical.At(x, y), along.X*cell.Field.Horizontal.At(x, y), length*cell.Field.Bond.At(x, y)
		for _, excess := range s.Unfavourable {
			if sin > cos*tanPhi {
				down += along.X * excess.Down.At(x, y)
			}
		}
		holds := func(x float64) bool { return piece.From.X < x && x <= piece.To.X }
		for _, load := range p.Section.Loads {
			if holds(load.At.X - p.Axis.X) {
				down, left = down+load.Down*load.Factors.Unfavourable, left+load.Left*load.Factors.Unfavourable
			}
		}
		if soil := &p.Section.Soils[cell.Soil]; soil.Envelope != nil {
			bond += length * soil.Curve((down/along.X-cell.Pore.At(x, y))*cos)
		}
		for _, c := range p.crossings {
			if holds(c.At.X) {
				bond += (c.Active + c.Passive) * max(0, c.Pull.X*cos+c.Pull.Y*sin+(c.Pull.X*sin-c.Pull.Y*cos)*tanPhi)
			}
		}
		visit(sin, cos, tanPhi, bond+(down*cos-left*sin)*tanPhi, down*sin+left*cos)
	}
}

// FaceThrust returns the force towards -x of the water on the part of a vertical face that is over a point.
func (m *Section) FaceThrust(p r2.Point) (left float64) {
	for _, f := range m.Faces {
		if math.Abs(f.X-p.X) < m.Tolerance/10 {
			for _, force := range m.thrust(nil, f.X, max(f.Low, p.Y), f.High, f.Level, f.Left) {
				left += force.Left
			}
		}
	}
	return left
}
