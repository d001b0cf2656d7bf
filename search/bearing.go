package search

import (
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/mesh"
	"github.com/scarp-eng/scarp/methods"
)

// At a line load, or the edge of a pressure, F often falls all the way as a slip shrinks to nothing.
// That is local bearing failure, and not the slope's factor. So the weakest slip at the edge is followed
// as it grows, until it becomes a slide of the slope. Smaller slips over that edge are not counted.

// bearing is a family of slips that shrink to nothing at one edge of a load.
type bearing struct {
	terrain *terrain
	edge    mesh.LoadEdge
	// lowest is the smallest slip, or a larger one that is as weak.
	lowest spot
	// size is the chord under which a slip belongs to the family.
	size float64
	// ridge is set if F falls again beyond that size. Otherwise that is where the soil's own weight
	// comes to drive the slip.
	ridge bool
}

// within returns a slide's chord as a share of the family's size, or +Inf if it is not over the edge.
func (b *bearing) within(c *Candidate) float64 {
	t := b.terrain
	if c.Direction != t.direction || b.edge.X < t.flip(c.Exit).X-t.Touch || b.edge.X > t.flip(c.Entry).X+t.Touch {
		return math.Inf(1)
	}
	return distance(c.Exit, c.Entry) / b.size
}

// onRidge reports whether a slide is a minimum only because the smaller ones are not counted.
func (r *run) onRidge(c *Candidate) bool {
	return slices.ContainsFunc(r.bearings, func(b bearing) bool { return b.ridge && b.within(c) < 1.03 })
}

// smallSlip is the chord, in metres, under which a slip at a load may be one that only shrinks.
const smallSlip = 3

func (t *terrain) smallSlip() float64 { return min(smallSlip*1000*t.Touch, t.length()/8) }

// exploreSlides runs a strategy, and runs it again without local bearing if it finds that.
func (r *run) exploreSlides(strategy Strategy) ([]Candidate, error) {
	mechanisms, err := strategy.explore(r)
	small := slices.ContainsFunc(mechanisms, r.smallAtLoad)
	// A quick search gives no warning of a failure that would not count.
	if err != nil || r.Options.Limits.MinDepth > 0 || r.family || r.Quick && !small && !r.LocalBearing {
		return mechanisms, err
	}
	edges, err := r.tryLoadEdges(mechanisms, small)
	if err != nil {
		return nil, err
	}
	local := slices.DeleteFunc(slices.Clone(edges), func(b bearing) bool { return b.size == 0 })
	belongs := func(c Candidate) bool {
		return slices.ContainsFunc(local, func(b bearing) bool { return b.within(&c) < 1 })
	}
	if r.bearings = local; slices.ContainsFunc(mechanisms, belongs) {
		r.result, r.skins = Result{}, nil
		for id := range r.workers {
			r.worker(id).forgetRejected()
		}
		if mechanisms, err = strategy.explore(r); err != nil {
			return nil, err
		}
	}
	for _, b := range edges {
		if b.size == 0 && (len(mechanisms) == 0 || b.lowest.FOS < 0.999*mechanisms[0].FOS) {
			mechanisms = slices.Insert(mechanisms[:min(len(mechanisms), mostMechanisms-1)], 0, b.lowest.Candidate)
		}
	}
	switch {
	case len(mechanisms) > 0:
		r.warnOfBearing(&mechanisms[0])
	case len(local) > 0:
		r.warn(fmt.Sprintf("there is no slide but local bearing failure %s, so F is for that; give the load its real width, and check it as a foundation", local[0].place()))
		return []Candidate{local[0].lowest.Candidate}, nil
	}
	return mechanisms, nil
}

func (r *run) smallAtLoad(c Candidate) bool {
	t := r.terrainOf(&c)
	return slices.ContainsFunc(t.LoadEdges, func(edge mesh.LoadEdge) bool {
		return (&bearing{terrain: t, edge: edge, size: t.smallSlip()}).within(&c) < 1
	})
}

// tryLoadEdges returns the edges at which the smallest slip is weaker than every mechanism, or with all
// set every edge, lowest first. Those that are local bearing have a size.
func (r *run) tryLoadEdges(mechanisms []Candidate, all bool) ([]bearing, error) {
	var edges []bearing
	for _, t := range r.terrains {
		for _, edge := range t.LoadEdges {
			edges = append(edges, bearing{terrain: t, edge: edge})
		}
	}
	matters := func(b *bearing) bool {
		return b.lowest.solved() && (all || len(mechanisms) == 0 || b.lowest.FOS < mechanisms[0].FOS)
	}
	err := r.each(len(edges), func(w *worker, i int) {
		b := &edges[i]
		if b.lowest = b.weakest(w, 1.01*b.terrain.leastSpan, nil); matters(b) && !r.LocalBearing {
			b.grow(w)
		}
	})
	edges = slices.DeleteFunc(edges, func(b bearing) bool { return !matters(&b) })
	slices.SortStableFunc(edges, func(a, b bearing) int { return lower(a.lowest, b.lowest) })
	return edges, err
}

// grow sets the family's size. It leaves that 0 if F does not fall as the slip shrinks, or falls by
// so little that slips of a real size are as weak.
func (b *bearing) grow(w *worker) {
	const growth, asWeak = 1.3, 1.05
	t, previous := b.terrain, b.lowest
	span := previous.span()
	for span *= growth; span < t.length(); span *= growth {
		next := b.weakest(w, span, &previous)
		switch {
		case next.FOS <= 1.001*b.lowest.FOS && previous.FOS == b.lowest.FOS:
			b.lowest = next
		case previous.FOS == b.lowest.FOS && previous.span() > 2*t.leastSpan:
			return
		case next.FOS <= previous.FOS:
			b.size, b.ridge = distance(previous.Exit, previous.Entry), true
			return
		case !next.solved():
			span = t.length()
		case span >= min(t.smallSlip(), b.edge.Width) && b.edge.Width > 0 && next.FOS < asWeak*b.lowest.FOS:
			return
		case t.slopeDrives(w, &next):
			b.size = distance(next.Exit, next.Entry)
			return
		}
		previous = next
	}
	if previous.FOS != b.lowest.FOS {
		b.size, b.ridge = 2*t.length(), true
	}
}

// weakest returns the weakest circle over the edge whose ends are a given distance apart along the
// ground. It starts from the best of a few, and from a smaller one if there is one.
func (b *bearing) weakest(w *worker, span float64, smaller *spot) (best spot) {
	t := b.terrain
	station := t.stationOf(b.edge.Point)
	best.FOS = math.Inf(1)
	var at vector // the share of the span that is below the edge, and the logarithm of the bulge
	var trial spot
	f := func(v vector) float64 {
		exit := station - span*min(1-1e-6, max(1e-6, v[0]))
		t.try(w, window{exit, exit + span}, math.Exp(v[1]), free, &trial)
		if !trial.solved() || trial.span() < 0.99*span || distance(trial.Exit, trial.Entry) < span/2 {
			return math.Inf(1)
		}
		if trial.FOS < best.FOS {
			best, at = trial, v
		}
		return trial.FOS
	}
	if smaller != nil {
		f(vector{(station - smaller.exit) / smaller.span(), math.Log(smaller.bulge)})
	}
	for _, share := range [...]float64{0.1, 0.5, 0.75, 0.97} {
		for _, bulge := range [...]float64{0.05, 0.25, 0.55} {
			f(vector{share, math.Log(bulge)})
		}
	}
	minimize(f, at, best.FOS, vector{-0.1, -0.2}, effort{evaluations: 40, size: 0.1, spread: 1e-3})
	return best
}

// slopeDrives reports whether a slip is half a metre deep, and its own weight gives two thirds of what drives it.
func (t *terrain) slopeDrives(w *worker, s *spot) bool {
	if s.Entry.Y-s.Exit.Y < 250*t.Touch {
		return false
	}
	detail, err := w.solver.Analyze(s.Surface(), s.Direction)
	if err != nil || detail.Depth < 500*t.Touch {
		return false
	}
	var own, all float64
	for _, slice := range detail.Slices {
		sin, cos := math.Sincos(slice.Angle * math.Pi / 180)
		own, all = own+slice.Weight*(sin+t.Kh*cos), all+slice.Vertical*sin+slice.Horizontal*cos
	}
	return own >= 2*all/3
}

// warnOfBearing names each load at which local bearing gives a lower factor than the critical slide.
func (r *run) warnOfBearing(critical *Candidate) {
	var named []string
	for i := range r.bearings {
		b := &r.bearings[i]
		if b.lowest.FOS < critical.FOS && !slices.Contains(named, b.edge.Name) {
			named = append(named, b.edge.Name)
			r.warn(fmt.Sprintf("local bearing failure %s gives F = %.3f, on a slip that shrinks to nothing; it is not counted as a slide, so check the load as a foundation, or set analysis.search.min_depth: 0 to count it",
				b.place(), b.lowest.FOS))
		}
		if b.within(critical) < 1.03 {
			r.warn(fmt.Sprintf("the critical slide is the smallest %s that is not taken as local bearing; F falls steadily on smaller ones, so set analysis.search.min_depth to the least depth that matters",
				b.place()))
		}
	}
}

// place names the load.
func (b *bearing) place() string {
	where := "at the edge of the load"
	if b.edge.Width == 0 {
		where = "under the line load"
	}
	return fmt.Sprintf("%s at x = %.10g (%s)", where, b.terrain.flip(b.edge.Point).X+0, b.edge.Name)
}

// setAside gives a slip that belongs to a family the status of local bearing.
func setAside(families []bearing, c *Candidate) {
	for i := range families {
		if c.Status.HasFactor() && families[i].within(c) < 1 {
			c.Status = methods.LocalBearing
		}
	}
}
