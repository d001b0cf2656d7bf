package geometry

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/kernel"
	"github.com/scarp-eng/scarp/internal/strips"
)

// Ramp is a value that varies linearly from a load's From to its To.
type Ramp [2]float64

// LoadDirection is the way in which a pressure acts. The empty value means Vertical.
type LoadDirection string

// The directions of a pressure.
const (
	Vertical LoadDirection = "vertical" // per unit horizontal length
	Normal   LoadDirection = "normal"   // square to the ground, per unit length of ground
)

// Action classes a load for partial factors. The empty value means Permanent.
type Action string

// The classes of load.
const (
	Permanent Action = "permanent"
	Variable  Action = "variable"
)

// Load is a line load if At is set, and otherwise a pressure between From and To.
type Load struct {
	// From is the x at which a pressure starts.
	From float64 `unless:"At"`
	// To is the x at which a pressure ends.
	To float64 `unless:"At"`
	// Pressure is one value, or those at From and at To.
	Pressure Ramp `key:"ramp" unless:"At"`
	// Direction is vertical or normal.
	Direction LoadDirection
	// Horizontal is a traction towards +x, per unit horizontal length.
	Horizontal Ramp `key:"ramp"`

	// At is the x of a line load.
	At *float64
	// Force is the size of a line load, per unit length of slope.
	Force float64 `with:"At"`
	// Angle turns a line load from straight down towards +x.
	Angle float64

	// Action is permanent or variable.
	Action Action
}

// AllLoads returns Loads, followed by the embankment's crest load if it has one.
func (s *Section) AllLoads() []Load {
	e := s.Embankment
	if e == nil || e.CrestLoad == nil || *e.CrestLoad == 0 {
		return s.Loads
	}
	return append(slices.Clone(s.Loads), Load{From: e.crest().Lo, To: e.crest().Hi, Pressure: Ramp{*e.CrestLoad, *e.CrestLoad}, Action: Variable})
}

// across returns a ramp of the load as a function of x less mid.
func (l *Load) across(r Ramp, mid float64) kernel.Plane {
	slope := (r[1] - r[0]) / (l.To - l.From)
	return kernel.Plane{C: r[0] + slope*(mid-l.From), X: slope}
}

func (l *Load) covers(x float64) bool {
	return l.At == nil && min(l.From, l.To) < x && x < max(l.From, l.To)
}

// loadStrip puts the pressures on one strip.
func (c *compiler) loadStrip(s *strips.Strip) {
	for i := range c.loads {
		load := &c.loads[i]
		if !load.covers(s.Mid) {
			continue
		}
		down, left := load.across(load.Pressure, s.Mid), load.across(load.Horizontal, s.Mid).Scaled(-1)
		if load.Direction == Normal {
			left = left.Minus(down.Scaled(s.Ground.Slope))
		}
		f := c.factors.onLoad(load.Action)
		s.Load.Down = s.Load.Down.Plus(down.Scaled(f.Favourable))
		s.Load.Left = s.Load.Left.Plus(left.Scaled(f.Favourable))
		if excess := f.Unfavourable - f.Favourable; excess != 0 {
			s.Unfavourable = append(s.Unfavourable, strips.Traction{Down: down.Scaled(excess), Left: left.Scaled(excess)})
		}
	}
}

func (c *compiler) lineLoads(m *strips.Section) {
	for _, load := range c.loads {
		if load.At != nil {
			sin, cos := math.Sincos(radians(load.Angle))
			m.Loads = append(m.Loads, strips.LineLoad{
				At:   r2.Point{X: *load.At, Y: m.GroundAt(*load.At)},
				Down: load.Force * cos, Left: -load.Force * sin, Factors: c.factors.onLoad(load.Action),
			})
		}
	}
}

// loadEdges lists the places at which a load can fail the ground locally.
func (c *compiler) loadEdges(m *strips.Section) {
	for i, load := range c.loads {
		add := func(x, width float64) {
			name := fault.Index("loads", i)
			if i == len(c.Loads) {
				name = "embankment.crest_load"
			}
			m.LoadEdges = append(m.LoadEdges, strips.LoadEdge{Point: r2.Point{X: x, Y: m.GroundAt(x)}, Width: width, Name: name})
		}
		if load.At != nil {
			add(*load.At, 0)
			continue
		}
		for end, x := range [2]float64{load.From, load.To} {
			if load.Pressure[end] != 0 || load.Horizontal[end] != 0 {
				add(x, math.Abs(load.To-load.From))
			}
		}
	}
}

// faces lists the vertical steps in the ground that water or a load presses on.
func (c *compiler) faces(m *strips.Section) {
	for i := 1; i < len(m.Strips); i++ {
		low, high := &m.Strips[i-1], &m.Strips[i]
		face := strips.Face{X: high.X0, Left: -1}
		if low.At(low.Ground, face.X) > high.At(high.Ground, face.X) {
			low, high, face.Left = high, low, 1
		}
		face.Low, face.High = low.At(low.Ground, face.X), high.At(high.Ground, face.X)
		face.Level = face.Low + low.Value(low.Pond, face.X, 0)
		for _, load := range c.loads {
			if load.Direction == Normal && load.covers(face.X) {
				face.Pressures = append(face.Pressures, strips.FacePressure{
					Pressure: load.across(load.Pressure, face.X).C, Factors: c.factors.onLoad(load.Action),
				})
			}
		}
		if face.High-face.Low > hair && (face.Level > face.Low || face.Pressures != nil) {
			m.Faces = append(m.Faces, face)
		}
	}
}
