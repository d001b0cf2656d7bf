package search

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
)

// The classical grid search: every centre with every radius or tangent level. Only the lowest circle of
// each tile of the grid is kept, so memory does not grow with the grid.

// index is a position on a lattice.
type index [3]int

func (i index) vector() vector { return vector{float64(i[0]), float64(i[1]), float64(i[2])} }

// box is the positions from lo up to but not including hi.
type box struct{ lo, hi index }

func (b box) size(axis int) int { return b.hi[axis] - b.lo[axis] }

// tileMinimum is the lowest circle of a tile.
type tileMinimum struct {
	fos float64
	at  index
}

// compare breaks ties by position, so that the order of the work does not matter.
func (a tileMinimum) compare(b tileMinimum) int {
	if a.fos != b.fos {
		return cmp.Compare(a.fos, b.fos)
	}
	return slices.Compare(a.at[:], b.at[:])
}

// tiles keeps the lowest circle in each block of a lattice, which bounds the memory of a pass.
type tiles map[index]tileMinimum

func (t tiles) keep(tile index, l tileMinimum) {
	if old, seen := t[tile]; !seen || l.compare(old) < 0 {
		t[tile] = l
	}
}

// gridScan is a grid search in progress.
type gridScan struct {
	*run
	*lattice
	extent   box
	tileSize index
	tiles    tiles
	sorted   []tileMinimum
}

func floorDiv(a, b int) int { return (a - (a%b+b)%b) / b }

func (g Grid) explore(r *run) ([]Candidate, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	s := gridScan{run: r, lattice: newLattice(&g), tiles: tiles{}}
	r.gridCirclesOnly = g.Exact || !s.axes[0].free() || !s.axes[1].free() || !s.axes[2].free()
	for i, a := range s.axes {
		tilesAlong := [3]int{64, 64, 6}[i]
		s.extent.hi[i], s.tileSize[i] = a.count, (a.count+tilesAlong-1)/tilesAlong
		if a.count == 1 && a.span.Length() > 0 {
			r.warn(fmt.Sprintf("%s has a count of 1, so only its lower value, %.10g, is used", a.name, a.span.Lo))
		}
	}
	if err := s.solveBox(s.extent); err != nil || len(s.tiles) == 0 {
		return nil, err
	}
	if g.Exact {
		s.warnOfEdges()
	} else if err := s.extend(); err != nil {
		return nil, err
	}
	s.describe()
	return s.refine()
}

// solveBox solves every circle in a box.
func (s *gridScan) solveBox(b box) error {
	const chunk = 2048
	total := b.size(0) * b.size(1) * b.size(2)
	// Each task's tiles are few, and are merged under a lock once for the task.
	merge := make(chan tiles, 1)
	merge <- s.tiles
	scratch := make([][]tileMinimum, len(s.workers))
	return s.each((total+chunk-1)/chunk, func(w *worker, task int) {
		first := task * chunk
		at := index{b.lo[0] + first/b.size(2)%b.size(0), b.lo[1] + first/b.size(2)/b.size(0), b.lo[2] + first%b.size(2)}
		lows := s.solveRun(w, b, at, min(chunk, total-first), scratch[w.id][:0])
		scratch[w.id] = lows
		shared := <-merge
		for _, l := range lows {
			shared.keep(s.tileOf(l.at), l)
		}
		merge <- shared
	})
}

func (s *gridScan) tileOf(at index) index {
	return index{floorDiv(at[0], s.tileSize[0]), floorDiv(at[1], s.tileSize[1]), floorDiv(at[2], s.tileSize[2])}
}

// solveRun solves count circles of a box in order, and appends the lowest of each stretch within one tile.
func (s *gridScan) solveRun(w *worker, b box, at index, count int, lows []tileMinimum) []tileMinimum {
	var c Candidate
	for count > 0 {
		end := min(b.hi[2], (floorDiv(at[2], s.tileSize[2])+1)*s.tileSize[2], at[2]+count)
		count -= end - at[2]
		best := tileMinimum{fos: math.Inf(1)}
		center := s.center(float64(at[0]), float64(at[1]))
		for ; at[2] < end; at[2]++ {
			if w.circle(s.about(center, float64(at[2])), s.Direction, &c); c.FOS < best.fos {
				best = tileMinimum{c.FOS, at}
			}
		}
		if !math.IsInf(best.fos, 1) {
			lows = append(lows, best)
		}
		for axis := 2; axis != 1 && at[axis] == b.hi[axis]; {
			at[axis] = b.lo[axis]
			axis = (axis + 1) % 3
			at[axis]++
		}
	}
	return lows
}

// tileMinima returns the tiles' circles, lowest first. The scan must be over.
func (s *gridScan) tileMinima() []tileMinimum {
	if s.sorted == nil {
		s.sorted = slices.SortedFunc(maps.Values(s.tiles), tileMinimum.compare)
	}
	return s.sorted
}

// edges returns, for each axis, -1 or 1 if the minimum is at that end of it, and otherwise 0.
func (s *gridScan) edges() (edges index) {
	at := slices.MinFunc(slices.Collect(maps.Values(s.tiles)), tileMinimum.compare).at
	for i := range s.axes {
		switch {
		case !s.axes[i].free():
		case at[i] == s.extent.lo[i]:
			edges[i] = -1
		case at[i] == s.extent.hi[i]-1:
			edges[i] = 1
		}
	}
	return edges
}

func (s *gridScan) warnOfEdges() {
	at := s.tileMinima()[0].at
	for i, edge := range s.edges() {
		if edge == 0 {
			continue
		}
		// A tangent level on the base is at the edge by nature: nothing beyond it is valid.
		beyond := at
		beyond[i] += edge
		if i == 2 && blocked(s.solveUncounted(beyond).Status) {
			continue
		}
		s.warn(fmt.Sprintf("the minimum is on the %s edge of the grid's %s, so a lower factor may lie beyond; widen the grid, or set refine: true",
			map[int]string{-1: "lower", 1: "upper"}[edge], s.axes[i].name))
	}
	s.reach = max(s.axes[0].step(), s.axes[1].step(), s.step) / 2
}

// extend grows the grid while its minimum is on an edge.
func (s *gridScan) extend() error {
	const mostRounds = 8
	for round := 0; s.edges() != (index{}) && round < mostRounds; round++ {
		for i, edge := range s.edges() {
			slab, by := s.extent, max(2, s.axes[i].count/4)
			switch edge {
			case 0:
				continue
			case -1:
				slab.lo[i], slab.hi[i] = slab.lo[i]-by, slab.lo[i]
				s.extent.lo[i] -= by
			case 1:
				slab.lo[i], slab.hi[i] = slab.hi[i], slab.hi[i]+by
				s.extent.hi[i] += by
			}
			if err := s.solveBox(slab); err != nil {
				return err
			}
		}
	}
	return nil
}

// describe fills the result's map of centres and its samples.
func (s *gridScan) describe() {
	first := s.tileOf(s.extent.lo)
	last := s.tileOf(index{s.extent.hi[0] - 1, s.extent.hi[1] - 1})
	middle := func(i int) float64 { return float64(first[i]*s.tileSize[i]) + float64(s.tileSize[i]-1)/2 }
	m := &CenterMap{
		Origin: s.center(middle(0), middle(1)), FOS: make([][]float64, last[1]-first[1]+1),
		Across: s.across.Mul(float64(s.tileSize[0])), Up: s.up.Mul(float64(s.tileSize[1])),
	}
	for j := range m.FOS {
		m.FOS[j] = slices.Repeat([]float64{math.NaN()}, last[0]-first[0]+1)
	}
	lows := s.tileMinima()
	for i, l := range lows {
		tile := s.tileOf(l.at)
		if cell := &m.FOS[tile[1]-first[1]][tile[0]-first[0]]; math.IsNaN(*cell) {
			*cell = l.fos
		}
		if i < 40 || i%(len(lows)/400+1) == 0 {
			s.result.Samples = append(s.result.Samples, s.solveUncounted(l.at))
		}
	}
	s.result.Centers = m
}

// solveUncounted solves a circle without counting it.
func (s *gridScan) solveUncounted(at index) Candidate {
	c := Candidate{Circle: s.circle(at.vector())}
	s.worker(0).solver.Circle(&c.Trial, c.Circle, s.Direction)
	return c
}
