package search

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/methods"
)

// At a line load, or the edge of a pressure, F often falls all the way as a slip shrinks to nothing.
// That is local bearing failure, and not the slope's factor. Where it is found, a slip over that edge
// counts only if it is a slide of the slope, by its depth and its fall, or if it is larger than the
// size at which F stops rising, as it is for a footing that punches through a crust.

// localBearing is the family of slips that shrink to nothing at one edge of a load.
type localBearing struct {
	terrain *terrain
	edge    strips.LoadEdge
	// lowest is the smallest slip, or a larger one that is as weak.
	lowest trialCircle
	// ridge is the chord at which F stops rising, or +Inf. It is 0 if F does not fall as a slip shrinks.
	ridge float64
	// A slide of the slope is at least so deep, and its lower end so far under its upper.
	depth, fall float64
}

func newBearing(t *terrain, edge strips.LoadEdge) localBearing {
	metre := 1000 * t.Tolerance
	b := localBearing{terrain: t, edge: edge, depth: metre / 2, fall: 3 * metre}
	// The slope that counts is the one in front of the load, if there is one near.
	height := 0.0
	for _, p := range appendBetween([]r2.Point{{Y: t.GroundAt(max(t.ground[0].X, edge.X-8*metre))}}, t.ground, edge.X-8*metre, edge.X+t.Tolerance) {
		height = max(height, edge.Y-p.Y)
	}
	if height < min(metre, t.relief/2) {
		height = t.relief
	}
	if height > 0 {
		b.depth, b.fall = min(b.depth, t.relief/6), min(b.fall, height/2)
	}
	return b
}

// margins returns a slip's measures as shares of those from which it counts: as a slide of the slope,
// and as one beyond the ridge. They are +Inf if it is not over the edge.
func (b *localBearing) margins(c *Candidate) (asSlide, pastRidge float64) {
	t := b.terrain
	if c.Direction != t.direction || b.edge.X < t.flip(c.Exit).X-t.Tolerance || b.edge.X > t.flip(c.Entry).X+t.Tolerance {
		return math.Inf(1), math.Inf(1)
	}
	depth := b.depthOf(c) / b.depth
	return min(depth, (c.Entry.Y-c.Exit.Y+t.CrackDepth)/b.fall), min(depth, distance(c.Exit, c.Entry)/b.ridge)
}

// depthOf returns about the greatest depth of a slip. For a polyline under a line load it returns
// the depth there, as a kink could make a local failure part of a large slide.
func (b *localBearing) depthOf(c *Candidate) float64 {
	t := b.terrain
	depthAt := func(x float64) float64 { return t.GroundAt(x) - c.levelAt(t.Sign()*x) }
	depth := depthAt(b.edge.X)
	if c.Polyline != nil && b.edge.Width == 0 {
		return depth
	}
	const steps = 16
	for i, from, to := 0.0, t.flip(c.Exit).X, t.flip(c.Entry).X; i <= steps && depth < 2*b.depth; i++ {
		depth = max(depth, depthAt(from+(to-from)*i/steps))
	}
	return depth
}

func (b *localBearing) holds(c *Candidate) bool { return b.margin(c) < 1 }

func (b *localBearing) margin(c *Candidate) float64 {
	asSlide, pastRidge := b.margins(c)
	return max(asSlide, pastRidge)
}

// atBound is the margin under which a slip is held by the bound of a family.
const atBound = 1.03

// onRidge reports whether a slip is no slide of the slope, and a minimum only because the smaller ones are not counted.
func (r *run) onRidge(c *Candidate) bool {
	return slices.ContainsFunc(r.bearings, func(b localBearing) bool {
		asSlide, pastRidge := b.margins(c)
		return asSlide < 1 && pastRidge < atBound
	})
}

// smallSlip is the chord, in metres, under which a slip at a load may be one that only shrinks.
const smallSlip = 3

func (t *terrain) smallSlip() float64 { return min(smallSlip*1000*t.Tolerance, t.length()/8) }

// exploreSlides runs a strategy, and if it finds local bearing failure, runs it again without those slips.
func (r *run) exploreSlides(strategy Strategy) ([]Candidate, error) {
	mechanisms, err := strategy.explore(r)
	small := slices.ContainsFunc(mechanisms, r.smallAtLoad)
	// A quick search gives no warning of a failure that would not count.
	if err != nil || r.Options.Limits.MinDepth > 0 || r.gridCirclesOnly || r.Quick && !small && !r.LocalBearing {
		return mechanisms, err
	}
	edges, err := r.tryLoadEdges(mechanisms, small)
	if err != nil {
		return nil, err
	}
	local := slices.DeleteFunc(slices.Clone(edges), func(b localBearing) bool { return b.ridge == 0 })
	belongs := func(c Candidate) bool {
		return slices.ContainsFunc(local, func(b localBearing) bool { return b.holds(&c) })
	}
	if r.bearings = local; slices.ContainsFunc(mechanisms, belongs) {
		r.result, r.shallowSlides = Result{}, nil
		for id := range r.workers {
			r.worker(id).forgetRejected()
		}
		if mechanisms, err = strategy.explore(r); err != nil {
			return nil, err
		}
	}
	for _, b := range edges {
		if b.ridge == 0 && (len(mechanisms) == 0 || b.lowest.FOS < 0.999*mechanisms[0].FOS) {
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
	return slices.ContainsFunc(t.LoadEdges, func(edge strips.LoadEdge) bool {
		b := newBearing(t, edge)
		b.ridge = t.smallSlip()
		return b.holds(&c) && (edge.Width == 0 || distance(c.Exit, c.Entry) < b.ridge)
	})
}

// tryLoadEdges returns the edges at which the smallest slip is weaker than every mechanism, lowest
// first. If all is set, it returns every edge. Those that are local bearing have a ridge.
func (r *run) tryLoadEdges(mechanisms []Candidate, all bool) ([]localBearing, error) {
	var edges []localBearing
	for _, t := range r.terrains {
		for _, edge := range t.LoadEdges {
			edges = append(edges, newBearing(t, edge))
		}
	}
	matters := func(b *localBearing) bool {
		return b.lowest.solved() && (all || len(mechanisms) == 0 || b.lowest.FOS < mechanisms[0].FOS)
	}
	err := r.each(len(edges), func(w *worker, i int) {
		b := &edges[i]
		// A method may have no solution on the very smallest.
		for span := 1.01 * b.terrain.leastSpan; !b.lowest.solved() && span < max(b.terrain.smallSlip(), 2*b.terrain.leastSpan); span *= 3 {
			b.lowest = b.weakest(w, span, nil)
		}
		if matters(b) && !r.LocalBearing {
			b.grow(w)
		}
	})
	edges = slices.DeleteFunc(edges, func(b localBearing) bool { return !matters(&b) })
	slices.SortStableFunc(edges, func(a, b localBearing) int { return circlesByFactor(a.lowest, b.lowest) })
	return edges, err
}

// grow follows the weakest slip as it grows, and sets the ridge. It leaves that 0 if F does not fall as
// the slip shrinks, or falls by so little that slips of a real size are as weak.
func (b *localBearing) grow(w *worker) {
	const growth, asWeak = 1.3, 1.05
	t, previous := b.terrain, b.lowest
	realSize := t.smallSlip()
	if b.edge.Width > 0 {
		realSize = min(realSize, b.edge.Width)
	}
	for span := growth * previous.span(); span < t.length(); span *= growth {
		next := b.weakest(w, span, &previous)
		if next.FOS <= 1.001*b.lowest.FOS {
			b.lowest = next
		}
		switch {
		case !next.solved():
			span = t.length()
		case span*growth > realSize && span <= realSize && next.FOS < asWeak*b.lowest.FOS && b.depthOf(&next.Candidate) > b.depth/2:
			return
		case next.FOS <= previous.FOS && b.depthOf(&previous.Candidate) > b.depth:
			b.ridge = distance(previous.Exit, previous.Entry)
			return
		}
		previous = next
	}
	b.ridge = math.Inf(1)
}

// weakest returns the weakest circle over the edge whose ends are a given distance apart along the
// ground. It starts from the best of a few, and from a smaller one if there is one.
func (b *localBearing) weakest(w *worker, span float64, smaller *trialCircle) (best trialCircle) {
	t := b.terrain
	station := t.stationOf(b.edge.Point)
	best.FOS = math.Inf(1)
	var at vector // the share of the span that is below the edge, and the logarithm of the sag ratio
	var trial trialCircle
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
		f(vector{(station - smaller.exit) / smaller.span(), math.Log(smaller.sagRatio)})
	}
	for _, share := range [...]float64{0.1, 0.5, 0.75, 0.97} {
		for _, sagRatio := range [...]float64{0.05, 0.25, 0.55} {
			f(vector{share, math.Log(sagRatio)})
		}
	}
	nelderMead(f, at, best.FOS, vector{-0.1, -0.2}, stoppingRule{evaluations: 40, size: 0.1, spread: 1e-3})
	return best
}

// warnOfBearing names each load at which local bearing gives a lower factor than the critical slide.
func (r *run) warnOfBearing(critical *Candidate) {
	var named []string
	for i := range r.bearings {
		b := &r.bearings[i]
		if b.lowest.FOS < 0.995*critical.FOS && !slices.Contains(named, b.edge.Name) {
			named = append(named, b.edge.Name)
			r.warn(fmt.Sprintf("local bearing failure %s gives F = %.3f, on a slip that shrinks to nothing; it is not counted as a slide, so check the load as a foundation, or set analysis.search.min_depth: 0 to count it",
				b.place(), b.lowest.FOS))
		}
	}
	if i := slices.IndexFunc(r.bearings, func(b localBearing) bool { return b.margin(critical) < atBound && b.lowest.FOS < 0.995*critical.FOS }); i >= 0 {
		b := &r.bearings[i]
		r.warn(fmt.Sprintf("the critical slide is the smallest %s that is not taken as local bearing (at least %s deep, with a fall of %s); smaller ones are weaker, so set analysis.search.min_depth to the least depth that matters",
			b.place(), b.terrain.Length(b.depth), b.terrain.Length(b.fall)))
	}
}

// place names the load.
func (b *localBearing) place() string {
	where := "at the edge of the load"
	if b.edge.Width == 0 {
		where = "under the line load"
	}
	return fmt.Sprintf("%s at x = %.10g (%s)", where, b.terrain.flip(b.edge.Point).X+0, b.edge.Name)
}

// setAside gives a slip that belongs to a family the status of local bearing.
func setAside(families []localBearing, c *Candidate) {
	for i := range families {
		if c.Status.HasFactor() && families[i].holds(c) {
			c.Status = methods.LocalBearing
		}
	}
}
