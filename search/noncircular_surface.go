package search

import (
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/methods"
)

// corner is a movable point of a polyline. One that is on a contact stays on it, and between two
// corners on the same contact the surface follows it.
type corner struct {
	r2.Point
	contact int // or free
}

func (t *terrain) onContact(contact int, x float64) corner {
	line := t.contacts[contact]
	x = min(max(x, line[0].X), line[len(line)-1].X)
	return corner{r2.Point{X: x, Y: levelOf(line, x)}, contact}
}

// appendBetween appends the points of a line that lie between two x.
func appendBetween(line, contact []r2.Point, from, to float64) []r2.Point {
	for i := sort.Search(len(contact), func(i int) bool { return contact[i].X > from+strips.RoundOff }); i < len(contact) && contact[i].X < to-strips.RoundOff; i++ {
		line = append(line, contact[i])
	}
	return line
}

func freeCorners(points ...r2.Point) []corner {
	corners := make([]corner, len(points))
	for i, p := range points {
		corners[i] = corner{p, free}
	}
	return corners
}

// trialPolyline is a polyline being improved. Its surface is concave upwards except where a contact bends it,
// is drawn down under the walls that it passes, and is lifted onto the beds that it must stay
// above. So a move that meets one of these slides along it, and is not just refused.
type trialPolyline struct {
	terrain *terrain
	window
	corners []corner // in the terrain's coordinates, ends included
	beds    [][]r2.Point
	roof    []r2.Point // corners of walls that it passes under, in order of x
	best    Candidate
	// objective is what the search lowers: F, raised where the surface breaks a rule of shape.
	objective     float64
	broken        string // the rule that it breaks most, if any
	unconstrained bool   // the rules of shape are lifted
	// tried counts the surfaces of the last descent, and unsolved those on which the method had no solution.
	tried, unsolved int

	hull                 []corner // workspace
	lifted, spare, world []r2.Point
}

func newTrialPolyline(t *terrain, ends window, corners []corner, bed int) trialPolyline {
	s := trialPolyline{terrain: t, window: ends, corners: corners, beds: slices.Clone(t.floors), objective: math.Inf(1)}
	if t.options.Composite {
		s.beds = append(s.beds, t.bedrock())
	}
	if bed != free && !t.guides[bed].overhead {
		s.beds = append(s.beds, t.guides[bed].line)
	}
	s.outline(corners)
	for i := range t.guides {
		g := &t.guides[i]
		over := func(p r2.Point) bool { return s.spans(p) && p.Y > levelOf(s.lifted, p.X)-t.Tolerance }
		under := func(p r2.Point) bool { return s.spans(p) && !over(p) }
		if g.overhead && (i == bed || g.wall && slices.ContainsFunc(g.line, over) && !slices.ContainsFunc(g.line, under)) {
			s.roof = append(s.roof, g.line...)
		}
	}
	slices.SortStableFunc(s.roof, func(a, b r2.Point) int { return byX(a, b.X) })
	s.best.FOS = math.Inf(1)
	return s
}

func (s *trialPolyline) spans(p r2.Point) bool {
	return s.lifted[0].X < p.X && p.X < s.lifted[len(s.lifted)-1].X
}

// fork returns a copy that shares no memory that either may change.
func (s trialPolyline) fork() trialPolyline {
	s.best.Polyline, s.corners = slices.Clone(s.best.Polyline), slices.Clone(s.corners)
	s.hull, s.lifted, s.spare, s.world = nil, nil, nil, nil
	return s
}

// evaluate solves the surface for some corners, and keeps them if it is the best so far.
func (s *trialPolyline) evaluate(w *worker, ends window, corners []corner) bool {
	t := s.terrain
	if ends.entry-ends.exit < t.leastSpan || !s.lift(corners) {
		return false
	}
	if t.options.Limits.MinDepth > 0 && s.deepen(corners) && !s.lift(corners) {
		return false
	}
	s.world = s.world[:0]
	for _, p := range s.lifted {
		s.world = append(s.world, t.flip(p))
	}
	if t.Mirror {
		slices.Reverse(s.world)
	}
	// The foot of a crack is not on the ground, so the polyline goes on up to it.
	if t.CrackDepth > 0 {
		s.reachGround()
	}
	var c Candidate
	w.polyline(s.world, t.direction, &c)
	if s.tried++; c.Status == methods.NotConverged || c.Status == methods.FalseRoot || c.Status == methods.SmallMAlpha {
		s.unsolved++
	}
	if c.Status != methods.Solved || c.FOS >= s.objective {
		return false
	}
	// Where the polyline breaks the ground, the slide is only a part of it.
	s.spare = appendBetween(append(s.spare[:0], t.flip(c.Exit)), s.lifted, t.flip(c.Exit).X+t.Tolerance/10, t.flip(c.Entry).X-t.Tolerance/10)
	s.spare = append(s.spare, t.flip(c.Entry))
	objective := c.FOS
	excess, rule := t.excess(s.spare)
	if !s.unconstrained {
		if objective *= 1 + penalty*excess*excess + w.nearFalseRoot(s.world, &c); objective >= s.objective || objective > 4*c.FOS {
			return false
		}
	}
	s.objective, s.broken, s.best.Trial, s.best.Polyline = objective, rule, c.Trial, append(s.best.Polyline[:0], s.world...)
	s.window, s.corners = ends, append(s.corners[:0], corners...)
	return true
}

func (s *trialPolyline) reachGround() {
	t := s.terrain
	foot := s.lifted[len(s.lifted)-1]
	top := r2.Point{X: foot.X + t.CrackDepth/100}
	top.Y = t.GroundAt(top.X)
	if t.Mirror {
		s.world = slices.Insert(s.world, 0, t.flip(top))
	} else {
		s.world = append(s.world, top)
	}
}

// deepen moves the free corners away from the chord until the surface meets min_depth. It reports
// whether they moved.
func (s *trialPolyline) deepen(corners []corner) bool {
	t, chord := s.terrain, []r2.Point{corners[0].Point, corners[len(corners)-1].Point}
	stretch := math.Inf(1)
	measure := func(x, ground, level float64) {
		short, sag := t.options.Limits.MinDepth-(ground-level), levelOf(chord, x)-level
		if short <= strips.RoundOff/2 {
			stretch = 0
		} else if sag > 0 {
			stretch = min(stretch, short/sag)
		}
	}
	for _, p := range s.lifted[1:] {
		measure(p.X, t.GroundAt(p.X), p.Y)
	}
	first, _ := slices.BinarySearchFunc(t.ground, chord[0].X, byX)
	for i := first; stretch > 0 && i < len(t.ground) && t.ground[i].X < chord[1].X; i++ {
		measure(t.ground[i].X, t.ground[i].Y, levelOf(s.lifted, t.ground[i].X))
	}
	if stretch == 0 || stretch > 3 {
		return false
	}
	for i := range corners {
		if c := &corners[i]; c.contact == free {
			c.Y -= stretch * (levelOf(chord, c.X) - c.Y)
		}
	}
	return true
}

// lift fills s.lifted with the surface for some corners, and reports whether there is one.
func (s *trialPolyline) lift(corners []corner) bool {
	for i := 1; i < len(corners); i++ {
		if corners[i].X <= corners[i-1].X {
			return false
		}
	}
	s.outline(corners)
	for _, bed := range s.beds {
		s.spare = envelope(s.spare[:0], s.lifted, bed)
		s.lifted, s.spare = s.spare, s.lifted
	}
	return len(s.lifted) > 1
}

// outline fills s.lifted with the lower hull of the corners and the roof, and the contacts between them.
func (s *trialPolyline) outline(corners []corner) {
	s.hull = s.hull[:0]
	push := func(c corner) {
		for n := len(s.hull); n > 1 && !s.unconstrained && s.hull[n-1].Sub(s.hull[n-2].Point).Cross(c.Sub(s.hull[n-1].Point)) <= 0 && !s.mayBend(s.hull[n-2], s.hull[n-1], c); n-- {
			s.hull = s.hull[:n-1]
		}
		s.hull = append(s.hull, c)
	}
	roof := s.roof
	for i, c := range corners {
		for ; len(roof) > 0 && roof[0].X < c.X; roof = roof[1:] {
			if i > 0 && roof[0].X > s.hull[len(s.hull)-1].X && (c.contact == free || c.contact != corners[i-1].contact) {
				push(corner{roof[0], free})
			}
		}
		push(c)
	}
	s.lifted = s.lifted[:0]
	for i, c := range s.hull {
		if i > 0 && c.contact != free && c.contact == s.hull[i-1].contact {
			s.lifted = appendBetween(s.lifted, s.terrain.contacts[c.contact], s.hull[i-1].X, c.X)
		}
		s.lifted = append(s.lifted, c.Point)
	}
}

// mayBend reports whether the surface may bend downwards at a corner: to go on along its contact, or
// round a corner of that. It may not where the mass narrows to a neck, since what lies beyond is no
// part of the slide. A tail with no thickness would also stretch Morgenstern and Price's function, and so lower F.
func (s *trialPolyline) mayBend(last, c, next corner) bool {
	depth := func(c corner) float64 { return s.terrain.GroundAt(c.X) - c.Y }
	if c.contact == free || depth(c) < 0.03*max(depth(last), depth(next)) {
		return false
	}
	if c.contact == next.contact {
		return true
	}
	contact := s.terrain.contacts[c.contact]
	i, _ := slices.BinarySearchFunc(contact, c.X-2*s.terrain.Tolerance, byX)
	return i < len(contact) && contact[i].X < c.X+2*s.terrain.Tolerance
}

// subdivide takes the corners of the surface as it stands, and halves its longest segments. It
// leaves contacts whole unless the surface has few points.
func (s *trialPolyline) subdivide(segments int) {
	t := s.terrain
	*s = s.fork()
	few := s.lift(s.corners) && len(s.lifted) <= 2*segments
	if few {
		s.corners = freeCorners(s.lifted...)
		for i, j := 0, 0; i < len(s.corners); i++ {
			for s.hull[j].X < s.corners[i].X && j+1 < len(s.hull) {
				j++
			}
			c, contact := &s.corners[i], s.hull[j].contact
			if contact != free && (c.X == s.hull[j].X || j > 0 && s.hull[j-1].contact == contact) && distance(t.onContact(contact, c.X).Point, c.Point) < t.Tolerance/10 {
				c.contact = contact
			}
		}
	}
	for added := 0; len(s.corners) <= segments || added < segments/3; added++ {
		longest, most := 0, 0.0
		for i := 1; i < len(s.corners); i++ {
			a, b := s.corners[i-1], s.corners[i]
			length := distance(a.Point, b.Point)
			if a.contact != free && a.contact == b.contact {
				length /= 4
			}
			if length > most {
				longest, most = i, length
			}
		}
		a, b := s.corners[longest-1], s.corners[longest]
		middle := corner{a.Add(b.Point).Mul(0.5), free}
		if a.contact != free && a.contact == b.contact {
			middle = t.onContact(a.contact, middle.X)
		}
		s.corners = slices.Insert(s.corners, longest, middle)
	}
}

// trimmed returns the best surface, without any part of its polyline that is outside the slide.
func (s *trialPolyline) trimmed() Candidate {
	c, t := s.best, s.terrain
	if c.Polyline == nil {
		return c
	}
	ends := []r2.Point{c.Exit, c.Entry}
	if t.CrackDepth > 0 {
		ends[1] = slices.MaxFunc(c.Polyline, func(a, b r2.Point) int { return byX(t.flip(a), t.flip(b).X) })
	}
	if t.Mirror {
		slices.Reverse(ends)
	}
	if max(distance(ends[0], c.Polyline[0]), distance(ends[1], c.Polyline[len(c.Polyline)-1])) > t.Tolerance {
		c.Polyline = append(appendBetween(ends[:1:1], c.Polyline, ends[0].X, ends[1].X), ends[1])
	}
	return c
}
