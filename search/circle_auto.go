package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/strips"
)

// Auto searches circles with no settings. It samples circles by their ends at every scale, then
// descends from the best of each kind.
type Auto struct {
	// Density multiplies the sampling along each axis, and the descents by its square; 0 means 1.
	// It is for checking the default.
	Density int
}

func (a Auto) explore(r *run) ([]Candidate, error) {
	minima, err := a.minima(r)
	if err != nil {
		return nil, err
	}
	mechanisms, err := r.mechanisms(minima)
	if mechanisms = r.leftFirst(mechanisms); err == nil && r.MapCenters && len(mechanisms) > 0 {
		err = r.mapAround(mechanisms[0])
	}
	return mechanisms, err
}

// minima returns the rough local minima, lowest first.
func (a Auto) minima(r *run) ([]trialCircle, error) {
	density := max(a.Density, 1)
	samples, err := r.sample(density)
	if err != nil {
		return nil, err
	}
	cutoff := 1.6
	if !r.LowestOnly {
		cutoff = 2.5
		for i := range samples {
			r.result.Samples = append(r.result.Samples, samples[i].Candidate)
		}
	}
	starts := pickStarts(samples, density, cutoff)
	err = r.each(len(starts), func(w *worker, i int) {
		starts[i].descend(w, constraints{exit: starts[i].sharpExit() != nil, guide: starts[i].guide}, 0.12/float64(density), coarseStop)
	})
	slices.SortStableFunc(starts, circlesByFactor)
	return starts, err
}

func circlesByFactor(a, b trialCircle) int { return cmp.Compare(a.FOS, b.FOS) }

// sample returns the local minima over the sag ratio in each window, and the circle on each guide.
func (r *run) sample(density int) ([]trialCircle, error) {
	type batch struct {
		terrain    *terrain
		windows    []window
		shallow    bool
		bitangents []bitangent
	}
	var batches []batch
	for _, t := range r.terrains {
		for windows := range slices.Chunk(t.windows(density), 16) {
			batches = append(batches, batch{terrain: t, windows: windows})
		}
		for windows := range slices.Chunk(t.cohesionlessFaces(), 64) {
			batches = append(batches, batch{terrain: t, windows: windows, shallow: true})
		}
		for bitangents := range slices.Chunk(t.bitangents(), 4) {
			batches = append(batches, batch{bitangents: bitangents})
		}
	}
	found := make([][]trialCircle, len(batches))
	err := r.each(len(batches), func(w *worker, i int) {
		b := &batches[i]
		for j := range b.bitangents {
			found[i] = b.bitangents[j].weakest(w, found[i])
		}
		for _, ends := range b.windows {
			if b.shallow {
				found[i] = b.terrain.sampleShallow(w, ends, found[i])
			} else {
				found[i] = b.terrain.sampleWindow(w, ends, 5*density, found[i])
			}
		}
	})
	for i, b := range batches {
		if b.shallow {
			r.shallowSlides = append(r.shallowSlides, found[i]...)
		}
	}
	return slices.Concat(found...), err
}

func (t *terrain) sampleWindow(w *worker, ends window, count int, found []trialCircle) []trialCircle {
	a, b := t.ends(ends.exit, ends.entry)
	c := newChord(a, b)
	least, most := t.sagRatios(&c)
	var s, previous trialCircle
	previous.FOS = math.Inf(1)
	falling := false
	for i := range count {
		t.try(w, ends, least+(most-least)*(float64(i)+0.6)/(float64(count)-0.4), free, &s)
		if falling && s.FOS >= previous.FOS {
			found = append(found, previous)
		}
		falling, previous = s.FOS < previous.FOS, s
	}
	if falling {
		found = append(found, previous)
	}
	for i := range t.guides {
		if sagRatio := c.tangentToGuide(&t.guides[i]); least <= sagRatio && sagRatio <= most {
			if t.try(w, ends, 0, i, &s); s.solved() {
				found = append(found, s)
			}
		}
	}
	if t.cracked != nil {
		t.sampleUncracked(w, ends, 1)
	}
	return found
}

// cohesionlessFaces returns a window on each stretch of slope that has no cohesion at the surface, where
// F falls towards that of an infinite slope as the circle thins.
func (t *terrain) cohesionlessFaces() []window {
	var windows []window
	for i := range t.Strips {
		s := &t.Strips[i]
		if top := &s.Cells[0]; !top.Impenetrable && top.Cohesion.C <= 0 && s.Ground.Slope+t.Kh > 0 {
			a, b := s.Ends(s.Ground)
			inset := b.Sub(a).Mul(0.1)
			ends := window{t.stationOf(a.Add(inset)), t.stationOf(b.Sub(inset))}
			// In a thin cell, the arc must be short enough to stay inside it.
			thickness := (s.Ground.Y - top.Bottom.Y) / math.Hypot(1, s.Ground.Slope)
			excess := max(0, ends.entry-ends.exit-max(thickness/leastSagRatio, 2*t.leastSpan))
			windows = append(windows, window{ends.exit + excess/2, ends.entry - excess/2})
		}
	}
	return windows
}

func (t *terrain) sampleShallow(w *worker, ends window, found []trialCircle) []trialCircle {
	if t.cracked != nil {
		t.sampleUncracked(w, ends, 0)
	}
	var s trialCircle
	if t.try(w, ends, 0, free, &s); s.solved() {
		found = append(found, s)
	}
	return found
}

// sampleUncracked tries a circle that stays above the foot of the crack, by a share of the room
// there. The search does not count it, but warns if it is the weaker.
func (t *terrain) sampleUncracked(w *worker, ends window, share float64) {
	s := trialCircle{}
	c := newChord(t.at(ends.exit), t.at(ends.entry))
	sagRatio, crosses := c.tangentTo(t.cracked)
	if !crosses && ends.span() > t.leastSpan && t.options.Limits.MinDepth < t.CrackDepth-strips.RoundOff {
		s.sagRatio = max(leastSagRatio, 0.9*share*min(sagRatio, c.steepest()))
		t.solve(w, &c, &s)
	}
}
