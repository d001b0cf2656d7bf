package search

import (
	"cmp"
	"math"
	"slices"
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
	walks            int  // steps of the random walk, for each of the best three
	varied           int  // how many of the best also give their variants
	hops             bool // the best first hops between minima, if F is rugged there
}{
	{starts: 32, segments: 5, reach: 0.05, finest: 2e-3, sweeps: 25},
	{starts: 8, segments: 6, reach: 0.03, finest: 2e-3, sweeps: 25, varied: 2, walks: 600},
	{starts: 8, segments: 10, reach: 0.02, finest: 3e-4, sweeps: 45, walks: 1200},
	{starts: 3, segments: 20, reach: 0.004, finest: 5e-5, sweeps: 60, hops: true},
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
	polylines, unconstrained, err := r.startingPolylines(circles, minima, density)
	if err != nil {
		return nil, err
	}
	var finished []trialPolyline
	for i, round := range rounds {
		if i > 0 {
			polylines = distinctPolylines(polylines, round.starts*density, 0.03)
		}
		if round.hops && len(polylines) > 0 && polylines[0].rugged() {
			hops, err := r.hop(polylines[0], density)
			if err != nil {
				return nil, err
			}
			polylines = append(hops, polylines...)
		}
		for j := range min(round.varied*density, len(polylines)) {
			polylines = append(polylines, polylines[j].variants()...)
		}
		err := r.each(len(polylines), func(w *worker, j int) {
			polylines[j].subdivide(round.segments)
			polylines[j].patternSearch(w, round.reach, round.finest, round.sweeps*density)
			if j < 3 {
				polylines[j].randomWalk(w, round.walks*density)
			}
		})
		if err != nil {
			return nil, err
		}
		polylines = slices.DeleteFunc(polylines, func(s trialPolyline) bool { return math.IsInf(s.objective, 1) || r.onRidge(&s.best) })
		for _, s := range polylines {
			r.result.Samples = append(r.result.Samples, s.best)
		}
		if i > 1 {
			finished = append(finished, polylines...)
		}
	}
	for _, circle := range circles {
		finished = append(finished, trialPolyline{terrain: r.terrainOf(&circle), best: circle, objective: circle.FOS})
	}
	var mechanisms []Candidate
	for _, s := range distinctPolylines(finished, mostMechanisms, 0.4) {
		mechanisms = append(mechanisms, s.trimmed())
	}
	if slices.SortStableFunc(mechanisms, byFactor); len(mechanisms) == 0 || r.Quick {
		return mechanisms, nil
	}
	mechanisms = r.leftFirst(mechanisms)
	return mechanisms, r.warnIfRuleGoverns(mechanisms[0].FOS, slices.Concat(distinctPolylines(polylines, 1, 0), unconstrained))
}

// distinctPolylines returns the lowest polylines that differ from each other by more than a share of their size.
func distinctPolylines(polylines []trialPolyline, most int, share float64) []trialPolyline {
	slices.SortStableFunc(polylines, func(a, b trialPolyline) int { return cmp.Compare(a.objective, b.objective) })
	var kept []trialPolyline
	for _, s := range polylines {
		like := func(k trialPolyline) bool { return separation(&k.best, &s.best) < share }
		if len(kept) < most && !slices.ContainsFunc(kept, like) {
			kept = append(kept, s)
		}
	}
	return kept
}

// separation returns how far apart two slides are, as a share of their size.
func separation(a, b *Candidate) float64 {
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

// startingPolylines gathers the shapes from which the search descends. unconstrained are the paths that ignore the limits on shape.
func (r *run) startingPolylines(circles []Candidate, minima []trialCircle, density int) (polylines, unconstrained []trialPolyline, err error) {
	polylines, err = r.wedges(density)
	if err != nil {
		return nil, nil, err
	}
	paths, unconstrained, err := r.paths(circles, density)
	if err != nil {
		return nil, nil, err
	}
	for _, path := range distinctPolylines(slices.Concat(paths, unconstrained), 3*density, 0.1) {
		path = path.fork()
		path.unconstrained = false
		if cut, sharp := path.cutCorner(); sharp {
			polylines = append(polylines, cut)
		}
	}
	polylines = slices.Concat(polylines, paths, r.fromCircles(circles, minima))
	for _, t := range r.terrains {
		if len(t.Elements) > 0 {
			polylines = append(polylines, t.toeStarts()...)
		}
	}
	return polylines, unconstrained, nil
}
