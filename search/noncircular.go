package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// Noncircular searches polylines with no starting surface. It starts from the shortest paths through
// a network on the boundaries, from the best circles and from wedges along each boundary, and moves
// their corners. The circles stay in the ranking, so the result is never above that of [Auto].
type Noncircular struct {
	// Density is as for Auto, and multiplies the number of starts.
	Density int
}

// A round of the search: the best starts go on, with more corners.
var rounds = []struct {
	starts, segments int
	reach, finest    float64 // steps, as shares of the width
	sweeps           int
	shakes           int // for the best three
	varied           int // how many of the best also give their variants
}{
	{starts: 32, segments: 5, reach: 0.05, finest: 2e-3, sweeps: 25},
	{starts: 8, segments: 6, reach: 0.03, finest: 2e-3, sweeps: 25, varied: 2, shakes: 600},
	{starts: 8, segments: 10, reach: 0.02, finest: 3e-4, sweeps: 45, shakes: 1200},
	{starts: 3, segments: 20, reach: 0.004, finest: 5e-5, sweeps: 60},
}

func (n Noncircular) explore(r *run) ([]Candidate, error) {
	density := max(n.Density, 1)
	r.noncircular = true
	minima, err := Auto(n).minima(r)
	if err != nil {
		return nil, err
	}
	circles, err := r.mechanisms(slices.Clone(minima))
	if err != nil {
		return nil, err
	}
	shapes, err := r.wedges(density)
	if err != nil {
		return nil, err
	}
	paths, unruled, err := r.paths(circles, density)
	if err != nil {
		return nil, err
	}
	shapes = slices.Concat(shapes, paths, r.fromCircles(circles, minima))
	for _, t := range r.terrains {
		if len(t.Elements) > 0 {
			shapes = append(shapes, t.toeStarts()...)
		}
	}
	var finished []shape
	for i, round := range rounds {
		if i > 0 {
			shapes = varied(shapes, round.starts*density, 0.03)
		}
		for j := range min(round.varied*density, len(shapes)) {
			shapes = append(shapes, shapes[j].variants()...)
		}
		err := r.each(len(shapes), func(w *worker, j int) {
			shapes[j].subdivide(round.segments)
			shapes[j].improve(w, round.reach, round.finest, round.sweeps*density)
			if j < 3 {
				shapes[j].shake(w, round.shakes*density)
			}
		})
		if err != nil {
			return nil, err
		}
		shapes = slices.DeleteFunc(shapes, func(s shape) bool { return math.IsInf(s.merit, 1) || r.onRidge(&s.best) })
		for _, s := range shapes {
			r.result.Samples = append(r.result.Samples, s.best)
		}
		if i > 1 {
			finished = append(finished, shapes...)
		}
	}
	for _, circle := range circles {
		finished = append(finished, shape{terrain: r.terrainOf(&circle), best: circle, merit: circle.FOS})
	}
	var mechanisms []Candidate
	for _, s := range varied(finished, mostMechanisms, 0.4) {
		mechanisms = append(mechanisms, s.trimmed())
	}
	if slices.SortStableFunc(mechanisms, byFactor); len(mechanisms) == 0 || r.Quick {
		return mechanisms, nil
	}
	return mechanisms, r.sayIfHeld(mechanisms[0].FOS, slices.Concat(varied(shapes, 1, 0), unruled))
}

// paths returns the weakest paths through a network in each direction. It also returns the lowest
// in each if the rules of shape are lifted.
func (r *run) paths(circles []Candidate, density int) (shapes, unruled []shape, err error) {
	lowest := math.Inf(1)
	if len(circles) > 0 {
		lowest = circles[0].FOS
	}
	found, barred := make([][]shape, len(r.terrains)), make([][]shape, len(r.terrains))
	err = r.each(len(found), func(w *worker, i int) {
		r.terrains[i].findRails()
		n := newNetwork(r.terrains[i], min(density, 2))
		found[i], barred[i] = n.weakestPaths(w, lowest, 12*density), varied(n.barred, 1, 0)
	})
	return varied(slices.Concat(found...), 12*density, 0), slices.Concat(barred...), err
}

// varied returns the lowest shapes that differ from each other by more than a share of their size.
func varied(shapes []shape, most int, share float64) []shape {
	slices.SortStableFunc(shapes, func(a, b shape) int { return cmp.Compare(a.merit, b.merit) })
	var kept []shape
	for _, s := range shapes {
		like := func(k shape) bool { return differs(&k.best, &s.best) < share }
		if len(kept) < most && !slices.ContainsFunc(kept, like) {
			kept = append(kept, s)
		}
	}
	return kept
}

// differs returns how far apart two slides are, as a share of their size.
func differs(a, b *Candidate) float64 {
	if a.Direction != b.Direction {
		return math.Inf(1)
	}
	size := (distance(a.Exit, a.Entry) + distance(b.Exit, b.Entry)) / 2
	x := (a.Exit.X + a.Entry.X + b.Exit.X + b.Entry.X) / 4
	return max(distance(a.Exit, b.Exit), distance(a.Entry, b.Entry), 3*math.Abs(a.levelAt(x)-b.levelAt(x))) / size
}

// levelAt returns the elevation of the surface at x, or at its nearer end.
func (c *Candidate) levelAt(x float64) float64 {
	x = min(max(x, min(c.Exit.X, c.Entry.X)), max(c.Exit.X, c.Entry.X))
	if c.Polyline != nil {
		return levelOf(c.Polyline, x)
	}
	offset := x - c.Circle.Center.X
	return c.Circle.Center.Y - math.Sqrt(max(0, c.Circle.Radius*c.Circle.Radius-offset*offset))
}

// fromCircles returns a start for each mechanism, and for the lowest circle on each guide.
func (r *run) fromCircles(circles []Candidate, minima []spot) []shape {
	var shapes []shape
	for i := range circles {
		s := r.spotOf(&circles[i])
		shapes = append(shapes, s.shape(free))
		if guides, n := s.nearGuides(0.02); n > 1 {
			shapes = append(shapes, s.shape(guides[n-1]))
		}
	}
	seen := map[kind]bool{}
	for i := range minima {
		s := &minima[i]
		if k := (kind{terrain: s.terrain, guide: s.guide}); s.guide != free && !seen[k] && len(seen) < rounds[0].starts/3 {
			seen[k] = true
			shapes = append(shapes, s.shape(s.guide))
		}
	}
	return shapes
}

// shape returns chords of the circle, to be kept above a guide.
func (s *spot) shape(guide int) shape {
	t := s.terrain
	a, b := t.ends(s.exit, s.entry)
	c := newChord(a, b)
	circle := c.circle(min(s.bulge, 0.9*c.steepest()))
	from, to := a.Sub(circle.Center), b.Sub(circle.Center)
	corners := []r2.Point{a}
	for i := 1; i < rounds[0].segments; i++ {
		angle := math.Atan2(from.X, -from.Y) + (math.Atan2(to.X, -to.Y)-math.Atan2(from.X, -from.Y))*float64(i)/float64(rounds[0].segments)
		// Corners on a guide's circle go a little deeper, so that the shape starts with a stretch along it.
		p := circle.Center.Add(r2.Point{X: math.Sin(angle), Y: -math.Cos(angle)}.Mul(circle.Radius))
		if guide != free && !t.guides[guide].overhead {
			p = p.Sub(c.up.Mul(0.1 * s.bulge * c.half))
		}
		corners = append(corners, p)
	}
	return newShape(t, s.window, freeCorners(append(corners, b)...), guide)
}

// wedges returns the best starts that run along each guide, between a passive and an active wedge.
func (r *run) wedges(density int) ([]shape, error) {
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
	found := make([][]shape, len(families))
	err := r.each(len(families), func(w *worker, i int) {
		f := &families[i]
		for _, ends := range f.windows {
			for _, slopes := range [...][2]float64{{0.5, 1.4}, {1, 1}} {
				if s, ok := f.terrain.wedge(ends, f.guide, slopes); ok && s.evaluate(w, s.window, s.corners) {
					found[i] = append(found[i], s)
				}
			}
		}
		found[i] = varied(found[i], 2*density, 0.3)
	})
	shapes := slices.Concat(found...)
	slices.SortStableFunc(shapes, func(a, b shape) int { return cmp.Compare(a.merit, b.merit) })
	return shapes[:min(len(shapes), rounds[0].starts*density/2)], err
}

// wedge returns the V between two stations with the given slopes, if the guide cuts off its point.
func (t *terrain) wedge(ends window, guide int, slopes [2]float64) (shape, bool) {
	a, b := t.ends(ends.exit, ends.entry)
	run := (slopes[1]*(b.X-a.X) - (b.Y - a.Y)) / (slopes[0] + slopes[1])
	point := r2.Point{X: a.X + run, Y: a.Y - slopes[0]*run}
	line := t.guides[guide].line
	if run <= 0 || point.X >= b.X || point.X < line[0].X || point.X > line[len(line)-1].X || point.Y >= levelOf(line, point.X) {
		return shape{}, false
	}
	return newShape(t, ends, freeCorners(a, point, b), guide), true
}
