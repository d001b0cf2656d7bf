package methods

import (
	"cmp"
	"math"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
)

// DefaultSlices is the number of slices when Options gives none.
const DefaultSlices = 50

// Options are a Solver's settings. The zero value works.
type Options struct {
	// Slices is the number of even divisions of a surface. Cuts at vertices and changes of soil add to it.
	Slices int
	// Composite lets a circle run along the base and over impenetrable soil instead of entering them.
	Composite bool
	// Limits reject slides before they are solved.
	Limits geometry.Limits
	// Totals fills each Trial's Totals, which takes longer than solving it.
	Totals bool
}

// Trial is the outcome for one surface: that of its slide with the lowest factor.
type Trial struct {
	// FOS is the factor of safety if Status.HasFactor, and otherwise +Inf. Under partial factors it
	// is the over-design factor.
	FOS    float64
	Status Status
	// Estimate is Bishop's factor for a circle on which the method found no true root, and otherwise 0.
	Estimate float64
	// The rest are set if Status.HasFactor, and the ends also with an Estimate.
	Direction   geometry.Direction
	Exit, Entry r2.Point // the lower and upper ends; with a crack, Entry is at its foot
	Totals      Totals
}

// Totals are sums over the slices of a solved surface.
type Totals struct {
	Weight float64 // of the soil
	// Disturbing and Restoring are moments about the axis, the second at full strength. Their ratio is
	// F for a method that balances moments.
	Disturbing, Restoring float64
	// Driving and Resisting are the same for horizontal forces, and a method that balances those.
	Driving, Resisting float64
}

// Solver solves surfaces on one profile by one method. After its first few surfaces it allocates
// nothing. It is not safe for concurrent use: give each goroutine its own.
type Solver struct {
	sides   [2]*strips.Section // for a slide to the left, and to the right
	method  Method
	options Options
	limited bool
	lean    bool // see table.load
	// twoWay is set where a mass may be driven in both directions.
	twoWay bool

	table  table
	spans  []strips.Span
	image  strips.Span // a span in the mirror
	centre r2.Point
	radius float64
	points [2][]r2.Point // the polyline, on each side

	stages           [3]solution
	undrained, mixed []float64
}

// NewSolver returns a solver. Options.Slices must not be negative.
func NewSolver(profile *geometry.Profile, method Method, options Options) *Solver {
	pair := (*strips.Pair)(profile)
	m := pair.Left()
	s := &Solver{
		sides: [2]*strips.Section{m, pair.Right()}, method: method, options: options,
		limited: options.Limits != geometry.Limits{},
		twoWay:  m.Kh > 0 || m.CrackDepth > 0 || m.FactoredLoads || m.Before != nil,
	}
	s.table.slices = cmp.Or(max(options.Slices, 0), DefaultSlices)
	s.table.path.Slices = s.table.slices
	switch method.(type) {
	case Fellenius, Bishop, JanbuSimplified, JanbuCorrected:
		s.lean = !options.Totals && options.Limits.MinWeight == 0
	}
	return s
}

var directions = [2]geometry.Direction{geometry.Left, geometry.Right}

// Circle solves a circle into dst.
func (s *Solver) Circle(dst *Trial, c geometry.Circle, direction geometry.Direction) {
	s.setCircle(c)
	s.lowest(dst, direction)
}

// Polyline solves a polyline into dst. Its points must have rising x.
func (s *Solver) Polyline(dst *Trial, points []r2.Point, direction geometry.Direction) {
	s.setPolyline(points)
	s.lowest(dst, direction)
}

func (s *Solver) setCircle(c geometry.Circle) {
	s.centre, s.radius, s.spans = c.Center, c.Radius, s.spans[:0]
	if c.Radius > 0 {
		s.spans = s.sides[0].CircleSpans(s.spans, c.Center, c.Radius, s.options.Composite)
	}
}

func (s *Solver) setPolyline(points []r2.Point) {
	s.radius, s.spans = 0, s.spans[:0]
	s.points[0], s.points[1] = append(s.points[0][:0], points...), s.points[1][:0]
	for i := len(points) - 1; i >= 0; i-- {
		s.points[1] = append(s.points[1], r2.Point{X: -points[i].X, Y: points[i].Y})
	}
	if len(points) > 1 {
		s.spans = s.sides[0].PolylineSpans(s.spans, points)
	}
}

// slide names one span and one side.
type slide struct{ span, side int }

// lowest solves every slide of the surface that is set, and describes the best.
func (s *Solver) lowest(best *Trial, direction geometry.Direction) (which slide) {
	*best = Trial{FOS: math.Inf(1), Status: MissesGround}
	if s.sides[0].AwaitsSeepage {
		best.Status = NotConverged
		return which
	}
	allowed := [2]bool{direction != geometry.Right, direction != geometry.Left}
	for i := range s.spans {
		downhill := 0
		if s.spans[i].From.Y > s.spans[i].To.Y {
			downhill = 1
		}
		for turn := range 2 {
			side := downhill ^ turn
			if !allowed[side] {
				continue
			}
			solved := s.solve(slide{i, side}, s.lean)
			if solved.status < best.Status || solved.status == best.Status && solved.status.HasFactor() && s.fos(solved) < best.FOS {
				which = slide{i, side}
				s.describe(best, solved, side)
			}
			if !s.twoWay && solved.status != NoDriving && solved.status != OutsideEnds {
				break
			}
		}
	}
	return which
}

func (s *Solver) fos(solved solution) float64 { return solved.fos() / s.sides[0].Divisor }

// describe sets a trial to the slide that was solved last.
func (s *Solver) describe(trial *Trial, solved solution, side int) {
	t := &s.table
	if trial.Status, trial.Estimate = solved.status, 0; t.estimate > 0 {
		trial.Estimate = s.fos(solution{k: t.estimate})
	}
	if t.estimate > 0 {
		trial.Exit, trial.Entry = t.path.World(t.path.Exit()), t.path.World(t.path.Entry())
	}
	if !solved.status.HasFactor() {
		return
	}
	trial.FOS, trial.Direction = s.fos(solved), directions[side]
	trial.Exit = t.path.World(t.path.Exit())
	trial.Entry = t.path.World(t.path.Entry())
	if s.options.Totals {
		t.fillNormalForces(s.method, solved)
		trial.Totals = t.totals()
	}
}

func (s *Solver) trace(which slide) strips.Flaw {
	m, span, p := s.sides[which.side], &s.spans[which.span], &s.table.path
	if which.side == 1 {
		m.MirrorSpan(&s.image, span)
		span = &s.image
	}
	if s.radius > 0 {
		return p.TraceCircle(m, r2.Point{X: m.Sign() * s.centre.X, Y: s.centre.Y}, s.radius, span, s.options.Composite)
	}
	// A span is measured from the polyline's first point, which the mirror makes its last.
	points := s.points[which.side]
	if which.side == 1 {
		shift := points[len(points)-1].Sub(points[0])
		span.From, span.To = span.From.Add(shift), span.To.Add(shift)
	}
	return p.TracePolyline(m, points, span)
}

func (s *Solver) solve(which slide, lean bool) solution {
	s.table.estimate = 0
	status := flawStatus[s.trace(which)]
	if !status.HasFactor() {
		return solution{status: status}
	}
	if s.radius == 0 && s.table.path.Grazes() {
		return solution{status: MissesGround}
	}
	if s.limited {
		if outside := s.checkLimits(); outside != Solved {
			return solution{status: outside}
		}
	}
	t := &s.table
	if t.divideIntoSlices(); t.N == 0 {
		return solution{status: MissesGround}
	}
	t.load(t.path.Section, lean)
	if least := s.options.Limits.MinWeight; least > 0 && t.weight() < least {
		return solution{status: TooLight}
	}
	solved := s.solveTable()
	if status > solved.status {
		solved.status = status
	}
	return solved
}

// solveTable solves the table that is loaded.
func (s *Solver) solveTable() solution {
	if s.table.path.Section.Before != nil {
		return s.threeStage()
	}
	return s.table.solveNonlinear(s.method)
}

func (s *Solver) checkLimits() Status {
	const slack = 20 * strips.RoundOff
	p, limits := &s.table.path, &s.options.Limits
	outside := func(allowed *r1.Interval, end r2.Point) bool {
		return allowed != nil && !allowed.Expanded(slack).Contains(p.World(end).X)
	}
	switch {
	case outside(limits.Exit, p.Exit()) || outside(limits.Entry, p.Entry()):
		return OutsideEnds
	case limits.MinElevation != nil && p.Lowest() < *limits.MinElevation-strips.RoundOff:
		return TooDeep
	case limits.MinDepth > 0 && p.Depth() < limits.MinDepth-strips.RoundOff:
		return TooShallow
	}
	return Solved
}
