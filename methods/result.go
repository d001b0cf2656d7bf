package methods

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
)

// Result is a solved surface in full.
type Result struct {
	Trial
	// Axis is the point about which moments are taken: a circle's centre, or that of the circle
	// nearest a polyline.
	Axis r2.Point
	// Depth is the greatest vertical thickness of the mass, and Lowest the elevation of its lowest point.
	Depth, Lowest float64
	// Crack is the height of the tension crack that rises from Entry, or 0.
	Crack float64
	// Slices run from the lower end to the upper.
	Slices []Slice
	// Lambda scales the inclination of the forces between slices, for Spencer and MorgensternPrice.
	Lambda *float64
	// Correction is Janbu's factor, or 1. Slice forces are those before it is applied.
	Correction float64
	// Stages holds the factor of each stage of a three-stage drawdown.
	Stages []float64
	// Reinforcement has one entry for each place where an element crosses the surface.
	Reinforcement []ElementForce
	// Warnings could change a decision. Notes are about what changes F by under 1 %.
	Warnings, Notes []string
}

// BaseLength is the length of a surface that lies in one material.
type BaseLength struct {
	Material string
	Length   float64
}

// BaseLengths returns the length of the surface in each material, in their order from the lower end.
func (r *Result) BaseLengths() (lengths []BaseLength) {
	for _, s := range r.Slices {
		i := slices.IndexFunc(lengths, func(b BaseLength) bool { return b.Material == s.Material })
		if i < 0 {
			i, lengths = len(lengths), append(lengths, BaseLength{Material: s.Material})
		}
		lengths[i].Length += distance(s.From, s.To)
	}
	// A surface that only brushes a soil does not lie in it.
	whole := distance(r.Exit, r.Entry)
	return slices.DeleteFunc(lengths, func(b BaseLength) bool { return b.Length < 2e-4*whole })
}

// Slice is one slice and its forces. Angles, horizontal forces and moments are signed as if the
// mass moved to the left; positions are those in the section.
type Slice struct {
	// From and To are the lower and the upper end of the base.
	From, To r2.Point
	Height   float64 // over the middle of the base
	Angle    float64 // of the base, in degrees: positive where it rises towards the upper end
	Material string  // under the base

	Weight float64 // of the soil
	// Vertical (downwards) and Horizontal (the way the mass moves) sum all applied forces, weight
	// included. Couple is their moment about the middle of the base, positive where it would topple
	// the slice the way the mass moves.
	Vertical, Horizontal, Couple float64

	// The straight envelope in use on the base, and the pore pressure that it takes.
	Cohesion, FrictionAngle, PorePressure float64
	// Normal is the total normal force on the base, Strength the shear force that the base can
	// hold, and Shear the force that it does hold.
	Normal, Strength, Shear float64

	// Side is the force on the upper side, if the method gives one.
	Side *Side
}

// Side is the total force between two slices.
type Side struct {
	Normal float64 // compression is positive
	Shear  float64 // positive where the upper slice bears down on the lower
	// Thrust is the elevation at which the force acts, if the method balances moments and the force
	// is not next to nothing.
	Thrust *float64
}

// ElementForce is what one reinforcing element does to the mass, per unit length of slope.
type ElementForce struct {
	// Element counts through the section's reinforcement, with patterns expanded, from 0.
	Element int
	At      r2.Point
	// Active acts in full. Passive is a capacity, of which the share 1/F is mobilised.
	Active, Passive float64
	// Limit is "rupture", "pull-out", "face", "prestress", or "compression" for an element that carries nothing.
	Limit string
}

var limitNames = [...]string{
	strips.Rupture: "rupture", strips.PullOut: "pull-out", strips.FaceCapacity: "face",
	strips.LockOff: "prestress", strips.Compressed: "compression",
}

// Analyze solves one surface in full. A surface with no factor gives an [*Unsolved] error. A factor that fails a guard (see [Status]) is returned with a warning.
func (s *Solver) Analyze(surface geometry.Surface, direction geometry.Direction) (*Result, error) {
	if err := surface.Validate(); err != nil {
		return nil, err
	}
	if s.sides[0].AwaitsSeepage {
		return nil, strips.ErrAwaitsSeepage
	}
	origin := s.setSurface(surface)
	if surface.Under != nil {
		x := *surface.Under - origin
		s.spans = slices.DeleteFunc(s.spans, func(span strips.Span) bool { return x < span.From.X || x > span.To.X })
	}
	if way := surface.Direction; way == geometry.Left || way == geometry.Right {
		direction = way
	}
	var trial Trial
	which := s.lowest(&trial, direction)
	if !trial.Status.HasFactor() {
		return nil, &Unsolved{trial.Status}
	}
	passedOver := s.passedOver(which, origin)
	result := s.result(trial, which)
	result.Warnings = append(passedOver, result.Warnings...)
	return result, nil
}

// setSurface returns the x from which the surface's spans are measured.
func (s *Solver) setSurface(surface geometry.Surface) float64 {
	if surface.Circle != nil {
		s.setCircle(*surface.Circle)
		return s.centre.X
	}
	points := slices.Compact(slices.Clone(surface.Polyline))
	if points[0].X > points[1].X {
		slices.Reverse(points)
	}
	s.setPolyline(points)
	return points[0].X
}

func (s *Solver) result(trial Trial, which slide) *Result {
	solved := s.solve(which, false)
	t := &s.table
	p := &t.path
	closes := t.fillNormalForces(s.method, solved)
	t.fillCohesionAndPore()
	trial.Totals = t.totals()
	r := &Result{
		Trial: trial, Axis: p.World(r2.Point{}), Depth: p.Depth(), Lowest: p.Lowest(),
		Correction: 1, Slices: t.report(solved, closes),
	}
	if p.Cracked {
		r.Crack = p.CrackHeight()
	}
	if solved.correction != 0 {
		r.Correction = solved.correction
	}
	switch s.method.(type) {
	case Spencer, MorgensternPrice:
		r.Lambda = &solved.lambda
	}
	if p.Section.Before != nil {
		for _, stage := range s.stages {
			if stage.k > 0 {
				r.Stages = append(r.Stages, stage.fos())
			}
		}
	}
	for _, c := range t.crossings {
		r.Reinforcement = append(r.Reinforcement, ElementForce{c.Element, p.World(c.At), c.Active, c.Passive, limitNames[c.Limit]})
	}
	for _, f := range t.passive {
		e := &r.Reinforcement[f.crossing]
		switch e.Passive *= f.engaged; {
		case f.engaged < 1 && e.Active > 0:
			e.Limit = limitNames[strips.LockOff]
		case f.engaged < 1:
			e.Limit = limitNames[strips.Compressed]
		}
	}
	if r.Warnings = s.warnings(r); r.FOS > 0 {
		s.reportTension(r, which, closes)
	}
	return r
}

func degrees(radians float64) float64 { return radians * 180 / math.Pi }

func (t *table) report(solved solution, closes equilibrium) []Slice {
	k := solved.k
	if math.IsInf(k, 1) {
		k = 0
	}
	largest := max(slices.Max(t.thrust), -slices.Min(t.thrust))
	report := make([]Slice, t.N)
	moment := 0.0
	t.each(func(i int, strip *strips.Strip, cell *strips.Cell, x, y float64) {
		middle, half := r2.Point{X: t.X[i], Y: t.Y[i]}, r2.Point{X: t.Cos[i], Y: t.Sin[i]}.Mul(t.Len[i]/2)
		held, pore := k*t.passiveAlongBase(i), t.pore[i]
		if len(t.undrained) > 0 && t.undrained[i] >= 0 {
			pore = 0
		}
		s := &report[i]
		*s = Slice{
			From: t.path.World(middle.Sub(half)), To: t.path.World(middle.Add(half)),
			Height: strip.Ground.Slope*x - y, Angle: degrees(math.Atan2(t.Sin[i], t.Cos[i])),
			Material: t.state.Soils[cell.Soil].Name, Weight: t.width(i) * cell.Stress.At(x, y),
			Vertical: t.Vertical[i] - held*t.Sin[i], Horizontal: t.Horizontal[i] - held*t.Cos[i], Couple: t.Couple[i],
			Cohesion:      (t.Bond[i]-t.passiveAlongBase(i))/t.Len[i] + pore*t.TanPhi[i],
			FrictionAngle: degrees(math.Atan(t.TanPhi[i])), PorePressure: pore,
			Normal: t.normal[i], Strength: t.strength(i), Shear: k * t.strength(i),
		}
		if closes == noIntersliceForces {
			return
		}
		s.Side = &Side{Normal: t.thrust[i+1], Shear: t.shear[i+1]}
		moment += half.X*(t.shear[i]+t.shear[i+1]) - half.Y*(t.thrust[i]+t.thrust[i+1]) - t.Couple[i]
		if closes == completeEquilibrium && math.Abs(s.Side.Normal) > 1e-3*largest && largest > 1e-9*s.Weight {
			s.Side.Thrust = new(s.To.Y + moment/s.Side.Normal)
		}
	})
	return report
}

// totals needs the normal forces.
func (t *table) totals() Totals {
	sum := Totals{Weight: t.weight()}
	for i := range t.N {
		strength, normal := t.Bond[i]+t.normal[i]*t.TanPhi[i], t.normal[i]
		sum.Restoring += strength * t.arm(i)
		sum.Disturbing += (t.Vertical[i]-normal*t.Cos[i])*t.X[i] - (t.Horizontal[i]+normal*t.Sin[i])*t.Y[i] - t.Couple[i]
		sum.Resisting += strength * t.Cos[i]
		sum.Driving += t.Horizontal[i] + normal*t.Sin[i]
	}
	return sum
}
