package search

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/methods"
)

// run is one search in progress.
type run struct {
	Problem
	ctx           context.Context
	workers       []*worker
	terrains      []*terrain // one for each allowed direction
	result        Result
	shallowSlides []trialCircle // the thinnest circle on each cohesionless face
	// reach is how near a limit the critical surface may lie, for want of finer steps, and be held by it.
	reach           float64
	gridCirclesOnly bool // the search may not leave the circles of a grid
	noncircular     bool
	bearings        []localBearing // that are not counted
}

// worker owns a solver and its counts, so that nothing shared is touched per surface.
type worker struct {
	id     int
	solver *methods.Solver
	janbu  *methods.Solver // for nearFalseRoot; nil without reinforcement, or shear between slices
	counts [statusCount]int64
	// lowestRejected is the lowest factor among the rejected surfaces that have one, or an estimate.
	lowestRejected [statusCount]float64
	bearings       *[]localBearing
	tiny           float64 // the chord under which a circle with no solution is not worth a warning
	observing      bool
	log            []Candidate
	_              [64]byte // keeps two workers off one cache line
}

const statusCount = methods.LocalBearing + 1

func newRun(ctx context.Context, p Problem) *run {
	p.Options.Totals = p.Observe != nil
	r := &run{Problem: p, ctx: ctx, workers: make([]*worker, cmp.Or(max(p.Workers, 0), runtime.GOMAXPROCS(0)))}
	pair := (*strips.Pair)(p.Profile)
	if p.Direction.Allows(geometry.Left) {
		r.terrains = append(r.terrains, newTerrain(pair.Left(), geometry.Left, &p.Options))
	}
	if p.Direction.Allows(geometry.Right) {
		r.terrains = append(r.terrains, newTerrain(pair.Right(), geometry.Right, &p.Options))
	}
	return r
}

// worker returns a worker, made by the goroutine that first uses it so that its memory is its own.
func (r *run) worker(id int) *worker {
	if r.workers[id] == nil {
		w := &worker{id: id, solver: methods.NewSolver(r.Profile, r.Method, r.Options), observing: r.Observe != nil, bearings: &r.bearings, tiny: 5 * r.terrains[0].leastSpan}
		switch r.Method.(type) {
		case methods.Spencer, methods.MorgensternPrice:
			if len(r.terrains[0].Elements) > 0 {
				w.janbu = methods.NewSolver(r.Profile, methods.JanbuSimplified{}, methods.Options{Slices: r.Options.Slices})
			}
		}
		r.workers[id] = w
		w.forgetRejected()
	}
	return r.workers[id]
}

func (w *worker) forgetRejected() {
	for i := range w.lowestRejected {
		w.lowestRejected[i] = math.Inf(1)
	}
}

// circle solves and counts a circle. Unless it is solved, its FOS is +Inf.
func (w *worker) circle(c geometry.Circle, direction geometry.Direction, out *Candidate) {
	w.solver.Circle(&out.Trial, c, direction)
	out.Circle.Center.X, out.Circle.Center.Y, out.Circle.Radius, out.Polyline = c.Center.X, c.Center.Y, c.Radius, nil
	w.count(out)
}

// polyline is like circle. The candidate shares the points.
func (w *worker) polyline(points []r2.Point, direction geometry.Direction, out *Candidate) {
	w.solver.Polyline(&out.Trial, points, direction)
	out.Circle, out.Polyline = geometry.Circle{}, points
	w.count(out)
}

func (w *worker) count(c *Candidate) {
	if *w.bearings != nil {
		setAside(*w.bearings, c)
	}
	w.counts[c.Status]++
	if w.observing {
		w.log = append(w.log, *c)
		w.log[len(w.log)-1].Polyline = slices.Clone(c.Polyline)
	}
	if c.Status != methods.Solved {
		w.lowestRejected[c.Status] = min(w.lowestRejected[c.Status], c.FOS)
		if c.FOS = math.Inf(1); c.Estimate > 0 && distance(c.Exit, c.Entry) > w.tiny {
			w.lowestRejected[methods.NotConverged] = min(w.lowestRejected[methods.NotConverged], c.Estimate)
		}
	}
}

// each runs tasks 0 to n-1 on the workers. A task's result must not depend on which worker runs it.
func (r *run) each(n int, task func(w *worker, i int)) error {
	var next atomic.Int64
	out := reporter{run: r, total: n}
	out.turn.L = &out.mutex
	work := func(id int) {
		w := r.worker(id)
		for r.ctx.Err() == nil && !out.failed.Load() {
			i := int(next.Add(1) - 1)
			if i >= n {
				return
			}
			task(w, i)
			out.finished(w, i)
		}
	}
	var group sync.WaitGroup
	for id := 1; id < min(n, len(r.workers)); id++ {
		group.Go(func() { work(id) })
	}
	work(0)
	group.Wait()
	return cmp.Or(out.err, r.ctx.Err())
}

// reporter passes finished tasks to the caller's functions, one at a time.
type reporter struct {
	*run
	mutex       sync.Mutex
	turn        sync.Cond
	done, total int
	err         error
	failed      atomic.Bool
}

func (o *reporter) finished(w *worker, task int) {
	if o.Observe == nil && o.Progress == nil {
		return
	}
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.Observe != nil {
		for o.done != task {
			o.turn.Wait()
		}
		if o.err == nil {
			o.err = o.Observe(w.log)
			o.failed.Store(o.err != nil)
		}
		w.log = w.log[:0]
		o.turn.Broadcast()
	}
	o.done++
	if o.Progress != nil {
		o.Progress(o.done, o.total)
	}
}

// count returns how many surfaces had a status, and the lowest factor among them if they were rejected.
func (r *run) count(status methods.Status) (count int64, lowest float64) {
	lowest = math.Inf(1)
	for _, w := range r.workers {
		if w != nil {
			count, lowest = count+w.counts[status], min(lowest, w.lowestRejected[status])
		}
	}
	return count, lowest
}

// addCounts adds the surfaces that another search has tried to this one's.
func (r *run) addCounts(other *run) {
	for status := range statusCount {
		count, _ := other.count(status)
		r.worker(0).counts[status] += count
	}
}

func (r *run) tally() (t Tally) {
	for status := range statusCount {
		count, _ := r.count(status)
		t.Tried += count
		if status == methods.Solved {
			t.Solved = count
		} else if count > 0 {
			t.Rejected = append(t.Rejected, Rejection{status, count})
		}
	}
	slices.SortStableFunc(t.Rejected, func(a, b Rejection) int { return cmp.Compare(b.Count, a.Count) })
	return t
}

func (r *run) warn(warning string) { r.result.Warnings = append(r.result.Warnings, warning) }

func (r *run) note(note string) { r.result.Notes = append(r.result.Notes, note) }
