package testsection

import (
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
)

// Move scales a section about the origin, mirrors it if Flip is set, and then shifts it.
// Stresses scale with lengths, so F does not change.
type Move struct {
	Scale float64
	Flip  bool
	Shift r2.Point
}

func (m Move) sign() float64 { return 1 - 2*float64(count(m.Flip)) }

func (m Move) x(x float64) float64 { return m.sign()*m.Scale*x + m.Shift.X }

// Point moves a point.
func (m Move) Point(p r2.Point) r2.Point { return r2.Point{X: m.x(p.X), Y: m.Scale*p.Y + m.Shift.Y} }

// Line moves a line.
func (m Move) Line(line []r2.Point) []r2.Point {
	line = slices.Clone(line)
	for i, p := range line {
		line[i] = m.Point(p)
	}
	return line
}

// Surface moves a slip surface.
func (m Move) Surface(s geometry.Surface) geometry.Surface {
	if s.Circle != nil {
		s.Circle = &geometry.Circle{Center: m.Point(s.Circle.Center), Radius: m.Scale * s.Circle.Radius}
	}
	s.Polyline = m.Line(s.Polyline)
	return s
}

// Section moves a section made by Random, with any line loads and reinforcement added to it.
func (m Move) Section(original *geometry.Section) *geometry.Section {
	s := *original
	s.Materials, s.Layers, s.Loads = slices.Clone(s.Materials), slices.Clone(s.Layers), slices.Clone(s.Loads)
	s.Reinforcement = slices.Clone(s.Reinforcement)
	s.Base, s.Water.Table = new(m.Scale**s.Base+m.Shift.Y), m.Line(s.Water.Table)
	for i := range s.Materials {
		material := &s.Materials[i]
		if material.Cohesion *= m.Scale; material.Su != nil {
			material.Su = new(m.Scale * *material.Su)
		}
	}
	for i := range s.Layers {
		s.Layers[i].Top = m.Line(s.Layers[i].Top)
	}
	for i := range s.Loads {
		if l := &s.Loads[i]; l.At != nil {
			l.At, l.Force, l.Angle = new(m.x(*l.At)), m.Scale*m.Scale*l.Force, m.sign()*l.Angle
		} else {
			l.From, l.To = m.x(l.From), m.x(l.To)
			for j := range l.Pressure {
				l.Pressure[j], l.Horizontal[j] = m.Scale*l.Pressure[j], m.sign()*m.Scale*l.Horizontal[j]
			}
		}
	}
	for i := range s.Reinforcement {
		r := &s.Reinforcement[i]
		r.From, r.To, r.Strength, r.Bond = m.Point(r.From), m.Point(r.To), new(m.Scale*m.Scale**r.Strength), new(m.Scale**r.Bond)
	}
	if crack := s.TensionCrack; crack != nil {
		s.TensionCrack = &geometry.TensionCrack{Depth: m.Scale * crack.Depth, Water: crack.Water}
	}
	return &s
}
