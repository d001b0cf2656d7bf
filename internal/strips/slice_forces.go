package strips

import (
	"slices"

	"github.com/scarp-eng/scarp/internal/kernel"
)

// sumSliceForces gathers everything that acts on a slice into each cell's Field (eq. 2).
func (m *Section) sumSliceForces() {
	for i := range m.Strips {
		s := &m.Strips[i]
		m.Ponded = m.Ponded || s.Pond != kernel.Plane{}
		m.FactoredLoads = m.FactoredLoads || len(s.Unfavourable) > 0
		pond := s.Pond.Scaled(m.WaterWeight)
		down, left := s.Load.Down.Plus(pond), s.Load.Left.Minus(pond.Scaled(s.Ground.Slope))
		depth := kernel.Plane{X: s.Ground.Slope, Y: -1}
		// The moment of the cells above is sum(gamma h (y_c - y)), kept as a function of the base point.
		var above kernel.Quadric
		for j := range s.Cells {
			c := &s.Cells[j]
			top, bottom := s.heightOf(s.Top(j)), s.heightOf(c.Bottom)
			inertia := above.PlusScaled(c.Weight/2, top.Times(top))
			above = inertia.PlusScaled(-c.Weight/2, bottom.Times(bottom))
			surface := left.Times(depth)
			c.Field.Vertical = c.Stress.Scaled(1 + m.Kv).Plus(down)
			c.Field.Horizontal = c.Stress.Scaled(m.Kh).Plus(left)
			c.Field.Couple = surface.PlusScaled(m.Kh, inertia)
			c.Field.Bond = c.Cohesion.Minus(c.Pore.Scaled(c.Field.TanPhi))
			c.Field.Lateral = c.Field.Horizontal != kernel.Plane{}
			if !c.Impenetrable && int(s.searchable) == j {
				s.searchable++
			}
			m.Curved = m.Curved || m.Soils[c.Soil].Envelope != nil
		}
	}
	m.Nodes = m.Strips
	if m.Before != nil {
		m.Before.sumSliceForces()
	}
}

// heightOf returns the height of a line above a point of the strip.
func (s *Strip) heightOf(l Line) kernel.Plane {
	return kernel.Plane{C: l.Y - s.Ground.Y, X: l.Slope, Y: -1}
}

func (m *Section) mirrored() *Section {
	image := *m
	image.Mirror = true
	image.Strips = mirrorEach(m.Strips, Strip.mirrored)
	image.Faces = mirrorEach(m.Faces, Face.mirrored)
	slices.Reverse(image.Strips)
	image.Loads = mirrorEach(m.Loads, LineLoad.mirrored)
	image.LoadEdges = mirrorEach(m.LoadEdges, LoadEdge.mirrored)
	image.Elements = mirrorEach(m.Elements, Element.mirrored)
	if m.Before != nil {
		image.Before = m.Before.mirrored()
	}
	return &image
}

func mirrorEach[T any](items []T, mirror func(T) T) []T {
	images := make([]T, len(items))
	for i, item := range items {
		images[i] = mirror(item)
	}
	return images
}

func (s Strip) mirrored() Strip {
	s.X0, s.X1, s.Mid = -s.X1, -s.X0, -s.Mid
	s.Ground.Slope = -s.Ground.Slope
	s.Pond, s.Load = s.Pond.Mirrored(), s.Load.mirrored()
	s.Unfavourable = mirrorEach(s.Unfavourable, Traction.mirrored)
	s.Cells = mirrorEach(s.Cells, Cell.mirrored)
	return s
}

func (t Traction) mirrored() Traction {
	return Traction{t.Down.Mirrored(), t.Left.Mirrored().Scaled(-1)}
}

func (c Cell) mirrored() Cell {
	c.Bottom.Slope = -c.Bottom.Slope
	c.Stress, c.Pore, c.Cohesion = c.Stress.Mirrored(), c.Pore.Mirrored(), c.Cohesion.Mirrored()
	c.Water = c.Water.Mirrored()
	return c
}
