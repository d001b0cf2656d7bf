package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// The polylines from which the local search starts. F has many minima among polylines, so there are
// several kinds of start: shortest paths, chords of circles, wedges, and variants of the best so far.

// variants returns copies of a polyline with another back or another toe. F often has separate minima
// that differ only in these, as where a steep back enters a fault, and small moves do not pass between them.
func (s *trialPolyline) variants() (variants []trialPolyline) {
	t, last := s.terrain, len(s.corners)-1
	bottom := slices.MinFunc(s.corners, func(a, b corner) int { return byX(r2.Point{X: a.Y}, b.Y) })
	add := func(corners []corner) {
		v := s.fork()
		top := corners[len(corners)-1].Point
		top.Y += t.CrackDepth
		v.corners, v.window, v.objective = corners, window{t.stationOf(corners[0].Point), t.stationOf(top)}, math.Inf(1)
		v.best = Candidate{}
		variants = append(variants, v)
	}
	for _, share := range [...]float64{0.2, 0.45, 0.7} {
		level := bottom.Y + share*(s.corners[last].Y-bottom.Y)
		i := slices.IndexFunc(s.corners, func(c corner) bool { return c.X > bottom.X && c.Y > level })
		if i < 1 {
			continue
		}
		a, b := s.corners[i-1].Point, s.corners[i].Point
		foot := a.Add(b.Sub(a).Mul((level - a.Y) / (b.Y - a.Y)))
		if top, found := t.emergence(foot, 1, math.Tan(t.activeAngle(foot, b)+overActive), t.CrackDepth); found {
			add(slices.Concat(s.corners[:i], freeCorners(foot, top)))
		}
	}
	if i := slices.Index(s.corners, bottom); i > 0 && i < last {
		for _, share := range [...]float64{-0.4, 0.6} {
			foot := bottom.Sub(r2.Point{Y: share * t.cover(bottom.Point)})
			heel := foot.Sub(r2.Point{X: 0.7 * t.cover(foot)})
			if top, found := t.emergence(heel, -1, 0.7, 0); found {
				rest := slices.DeleteFunc(slices.Clone(s.corners[i+1:]), func(c corner) bool { return c.Y < foot.Y })
				add(slices.Concat(freeCorners(top, heel, foot), rest))
			}
		}
	}
	return variants
}

// cutCorner returns a copy of a polyline that cuts across its sharpest corner, if that is sharp. Where
// a seam meets a fault, a path through the rock between them is often the weaker, but a short one is not.
func (s *trialPolyline) cutCorner() (_ trialPolyline, sharp bool) {
	const leastTurn, share = 50 * math.Pi / 180, 0.35
	if !s.lift(s.corners) {
		return *s, false
	}
	line := slices.Clone(s.lifted)
	main := append(mainCorners(line, 0.02*distance(line[0], line[len(line)-1]), 6), 0, len(line)-1)
	slices.Sort(main)
	main = slices.Compact(main)
	at, most := 0, leastTurn
	for i := 1; i+1 < len(main); i++ {
		in, out := line[main[i]].Sub(line[main[i-1]]), line[main[i+1]].Sub(line[main[i]])
		if turn := math.Atan2(in.Cross(out), in.Dot(out)); turn > most {
			at, most = i, turn
		}
	}
	if at == 0 {
		return *s, false
	}
	a, b, c := line[main[at-1]], line[main[at]], line[main[at+1]]
	cut := share * min(distance(a, b), distance(b, c))
	from, to := b.Add(a.Sub(b).Normalize().Mul(0.7*cut)).X, b.Add(c.Sub(b).Normalize().Mul(cut)).X
	on := func(x float64) corner {
		for i := 1; i < len(s.corners); i++ {
			if contact := s.corners[i].contact; s.corners[i].X > x && contact != free && contact == s.corners[i-1].contact {
				return s.terrain.onContact(contact, x)
			} else if s.corners[i].X > x {
				break
			}
		}
		return corner{r2.Point{X: x, Y: levelOf(line, x)}, free}
	}
	v := s.fork()
	v.corners = slices.DeleteFunc(v.corners, func(c corner) bool { return from <= c.X && c.X <= to })
	v.corners = slices.Insert(v.corners, slices.IndexFunc(v.corners, func(c corner) bool { return c.X > to }), on(from), on(to))
	v.objective, v.best = math.Inf(1), Candidate{}
	return v, true
}

// emergence follows a line from a point, to the left (-1) or the right (1) and upwards at a slope,
// to where it first comes within a depth of the ground.
func (t *terrain) emergence(from r2.Point, way, slope, depth float64) (p r2.Point, found bool) {
	at := func(run float64) r2.Point { return from.Add(r2.Point{X: way * run, Y: slope * run}) }
	buried := func(run float64) bool { return t.GroundAt(at(run).X)-at(run).Y > depth }
	if !buried(0) {
		return p, false
	}
	lo, hi := 0.0, (t.GroundAt(from.X)-from.Y)/slope/4
	for ; buried(hi); lo, hi = hi, 1.25*hi {
		if hi > t.length() {
			return p, false
		}
	}
	for range 45 {
		if mid := (lo + hi) / 2; buried(mid) {
			lo = mid
		} else {
			hi = mid
		}
	}
	return at(hi), true
}

// toeStarts returns surfaces that dip under the foot of each steep face and rise steeply behind it,
// through any reinforcement. Complete equilibrium often has no solution on a circle there, so the
// circles give no such start.
func (t *terrain) toeStarts() (starts []trialPolyline) {
	const most = 4
	corners := append(mainCorners(t.ground, t.relief/20, 4*most), len(t.ground)-1)
	slices.Sort(corners)
	for i := 1; i < len(corners) && len(starts) < 6*most; i++ {
		toe, face := t.ground[corners[i-1]], t.ground[corners[i]].Sub(t.ground[corners[i-1]])
		if face.Y < face.X || face.Y < t.relief/most {
			continue
		}
		for _, depth := range [...]float64{0.1 * face.Y, 0.2 * face.Y} {
			at := func(x, y float64) r2.Point { return toe.Add(r2.Point{X: x, Y: y}.Mul(depth)) }
			exit, hasExit := t.emergence(at(0, -1), -1, 0.7, 0)
			for _, slope := range [...]float64{1.2, 1.8, 2.7} {
				if entry, found := t.emergence(at(1.7, 0), 1, slope, t.CrackDepth); found && hasExit {
					ends := window{t.stationOf(exit), t.stationOf(entry.Add(r2.Point{Y: t.CrackDepth}))}
					starts = append(starts, newTrialPolyline(t, ends, freeCorners(exit, at(0, -1), at(0.7, -1), at(1.7, 0), entry), free))
				}
			}
		}
	}
	return starts
}

// fromCircles returns a start for each mechanism, and for the lowest circle on each guide.
func (r *run) fromCircles(circles []Candidate, minima []trialCircle) []trialPolyline {
	var polylines []trialPolyline
	for i := range circles {
		s := r.trialCircleOf(&circles[i])
		polylines = append(polylines, s.chords(free))
		if guides, n := s.nearGuides(0.02); n > 1 {
			polylines = append(polylines, s.chords(guides[n-1]))
		}
	}
	seen := map[startClass]bool{}
	for i := range minima {
		s := &minima[i]
		if k := (startClass{terrain: s.terrain, guide: s.guide}); s.guide != free && !seen[k] && len(seen) < rounds[0].starts/3 {
			seen[k] = true
			polylines = append(polylines, s.chords(s.guide))
		}
	}
	return polylines
}

// chords returns chords of the circle, to be kept above a guide.
func (s *trialCircle) chords(guide int) trialPolyline {
	t := s.terrain
	a, b := t.ends(s.exit, s.entry)
	c := newChord(a, b)
	circle := c.circle(min(s.sagRatio, 0.9*c.steepest()))
	from, to := a.Sub(circle.Center), b.Sub(circle.Center)
	corners := []r2.Point{a}
	for i := 1; i < rounds[0].segments; i++ {
		angle := math.Atan2(from.X, -from.Y) + (math.Atan2(to.X, -to.Y)-math.Atan2(from.X, -from.Y))*float64(i)/float64(rounds[0].segments)
		// Corners on a guide's circle go a little deeper, so that the polyline starts with a stretch along it.
		p := circle.Center.Add(r2.Point{X: math.Sin(angle), Y: -math.Cos(angle)}.Mul(circle.Radius))
		if guide != free && !t.guides[guide].overhead {
			p = p.Sub(c.up.Mul(0.1 * s.sagRatio * c.half))
		}
		corners = append(corners, p)
	}
	return newTrialPolyline(t, s.window, freeCorners(append(corners, b)...), guide)
}

// wedges returns the best starts that run along each guide, between a passive and an active wedge.
func (r *run) wedges(density int) ([]trialPolyline, error) {
	type family struct {
		terrain *terrain
		windows []window
		guide   int
	}
	var families []family
	for _, t := range r.terrains {
		windows := t.windows(density)
		for guide := range t.guides {
			if !t.guides[guide].overhead {
				families = append(families, family{t, windows, guide})
			}
		}
	}
	found := make([][]trialPolyline, len(families))
	err := r.each(len(families), func(w *worker, i int) {
		f := &families[i]
		for _, ends := range f.windows {
			for _, slopes := range [...][2]float64{{0.5, 1.4}, {1, 1}} {
				if s, ok := f.terrain.wedge(ends, f.guide, slopes); ok && s.evaluate(w, s.window, s.corners) {
					found[i] = append(found[i], s)
				}
			}
		}
		found[i] = distinctPolylines(found[i], 2*density, 0.3)
	})
	polylines := slices.Concat(found...)
	slices.SortStableFunc(polylines, func(a, b trialPolyline) int { return cmp.Compare(a.objective, b.objective) })
	return polylines[:min(len(polylines), rounds[0].starts*density/2)], err
}

// wedge returns the V between two stations with the given slopes, if the guide cuts off its point.
func (t *terrain) wedge(ends window, guide int, slopes [2]float64) (trialPolyline, bool) {
	a, b := t.ends(ends.exit, ends.entry)
	run := (slopes[1]*(b.X-a.X) - (b.Y - a.Y)) / (slopes[0] + slopes[1])
	point := r2.Point{X: a.X + run, Y: a.Y - slopes[0]*run}
	line := t.guides[guide].line
	if run <= 0 || point.X >= b.X || point.X < line[0].X || point.X > line[len(line)-1].X || point.Y >= levelOf(line, point.X) {
		return trialPolyline{}, false
	}
	return newTrialPolyline(t, ends, freeCorners(a, point, b), guide), true
}

// paths returns the weakest paths through a network in each direction. It also returns the lowest
// in each if the rules of shape are lifted.
func (r *run) paths(circles []Candidate, density int) (polylines, unconstrained []trialPolyline, err error) {
	lowest := math.Inf(1)
	if len(circles) > 0 {
		lowest = circles[0].FOS
	}
	found, inadmissible := make([][]trialPolyline, len(r.terrains)), make([][]trialPolyline, len(r.terrains))
	err = r.each(len(found), func(w *worker, i int) {
		r.terrains[i].findContacts()
		n := newNetwork(r.terrains[i], min(density, 2))
		found[i], inadmissible[i] = n.weakestPaths(w, lowest, 12*density), distinctPolylines(n.inadmissible, 1, 0)
	})
	return distinctPolylines(slices.Concat(found...), 12*density, 0), slices.Concat(inadmissible...), err
}
