package strips

import "github.com/golang/geo/r2"

// Force is a concentrated force on the mass, at a point measured from the axis.
type Force struct {
	At         r2.Point
	Down, Left float64
	Factors    Factors
}

// Factors multiply a force where it helps and where it harms.
type Factors struct{ Favourable, Unfavourable float64 }

var unfactored = Factors{1, 1}

// LineLoad is a Force at a point of the section.
type LineLoad Force

func (l LineLoad) mirrored() LineLoad {
	l.At.X, l.Left = -l.At.X, -l.Left
	return l
}

// LoadEdge is a place on the ground where a load starts or ends abruptly.
type LoadEdge struct {
	r2.Point
	Width float64 // of the load; 0 for a line load
	Name  string  // its path in the model
}

func (e LoadEdge) mirrored() LoadEdge {
	e.X = -e.X
	return e
}

// Face is a vertical step in the ground.
type Face struct {
	X, Low, High float64
	Left         float64 // the way pressure pushes on it: 1 towards -x, or -1
	Level        float64 // of the water against it; at most Low if there is none
	Pressures    []FacePressure
}

// FacePressure is a load that acts square to the ground, where the ground is vertical.
type FacePressure struct {
	Pressure float64
	Factors  Factors
}

func (f Face) mirrored() Face {
	f.X, f.Left = -f.X, -f.Left
	return f
}

// NoPointForces reports whether no concentrated force can act in this section.
func (m *Section) NoPointForces() bool {
	return len(m.Faces)+len(m.Loads)+len(m.Elements) == 0 && !m.Ponded && m.CrackWater == 0
}

// Forces appends the line loads on the mass and the thrusts on its vertical faces, in the state
// that m describes: the path's own section, or the one before drawdown.
func (p *Path) Forces(forces []Force, m *Section) []Force {
	exit, entry := p.Exit(), p.Entry()
	for _, load := range m.Loads {
		if at := load.At.Sub(p.Axis); exit.X <= at.X && at.X <= entry.X {
			load.At = at
			forces = append(forces, Force(load))
		}
	}
	first, last := &m.Nodes[p.Pieces[0].Strip], &m.Nodes[p.Pieces[len(p.Pieces)-1].Strip]
	exitTop, entryTop := exit.Y+p.depthAt(first, exit), entry.Y+p.depthAt(last, entry)
	exitLevel, entryLevel := p.pondLevel(first, exit), p.pondLevel(last, entry)
	for i := range m.Faces {
		f := &m.Faces[i]
		x, low, level := f.X-p.Axis.X, f.Low-p.Axis.Y, f.Level-p.Axis.Y
		switch {
		case x < exit.X-m.Tolerance || x > entry.X+m.Tolerance:
			continue
		case x <= exit.X+RoundOff:
			if f.Left > 0 {
				continue
			}
			exitTop, low = low, max(low, exit.Y)
		case x >= entry.X-RoundOff:
			if f.Left < 0 {
				continue
			}
			entryTop, low = low, max(low, entry.Y)
		}
		high := f.High - p.Axis.Y
		forces = m.thrust(forces, x, low, high, level, f.Left)
		for _, load := range f.Pressures {
			at := r2.Point{X: x, Y: (low + high) / 2}
			forces = append(forces, Force{At: at, Left: f.Left * load.Pressure * max(0, high-low), Factors: load.Factors})
		}
	}
	if p.Cracked {
		entryLevel = max(entryLevel, entry.Y+m.CrackWater*min(m.CrackDepth, entryTop-entry.Y))
	}
	forces = m.thrust(forces, exit.X, exit.Y, exitTop, exitLevel, -1)
	return m.thrust(forces, entry.X, entry.Y, entryTop, entryLevel, 1)
}

// pondLevel returns the level of the water that stands over q, or q.Y if there is none.
func (p *Path) pondLevel(s *Strip, q r2.Point) float64 {
	if depth := s.Pond.At(q.X+p.Axis.X-s.Mid, 0); depth > RoundOff {
		return q.Y + p.depthAt(s, q) + depth
	}
	return q.Y
}

// Flooded reports whether the path's crack opens under standing water, which then fills it.
func (p *Path) Flooded() bool {
	last := p.Pieces[len(p.Pieces)-1]
	return p.Cracked && p.pondLevel(&p.Section.Nodes[last.Strip], last.To) > last.To.Y
}

// thrust appends the hydrostatic force on a vertical between two elevations.
func (m *Section) thrust(forces []Force, x, low, high, level, left float64) []Force {
	height := min(high, level) - low
	if height <= RoundOff {
		return forces
	}
	foot, head := level-low, level-low-height
	return append(forces, Force{
		At:   r2.Point{X: x, Y: low + height*(foot+2*head)/(3*(foot+head))},
		Left: left * m.WaterWeight * height * (foot + head) / 2, Factors: unfactored,
	})
}
