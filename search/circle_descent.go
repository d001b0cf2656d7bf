package search

import (
	"math"

	"github.com/scarp-eng/scarp/methods"
)

// Local search on circles. A circle is varied by its two ends and its sag, and not by its centre and
// radius. Those coordinates keep it on the slope, and make the limits on entry and exit simple bounds.

// trialCircle is a circle given by the stations of its ends and its sag ratio, with its outcome.
type trialCircle struct {
	Candidate
	terrain *terrain
	window
	sagRatio float64
	guide    int // the guide that it touches, or free
}

// free stands for no guide, or no contact.
const free = -1

// sharpExit returns the sharp feature that the lower end is at, or nil.
func (s *trialCircle) sharpExit() *feature {
	if f := s.terrain.nearestFeature(s.exit); f.sharp && math.Abs(f.station-s.exit) < s.terrain.Tolerance {
		return f
	}
	return nil
}

// trialCircleOf describes a solved circle by the ends that it really has.
func (r *run) trialCircleOf(c *Candidate) trialCircle {
	s := trialCircle{Candidate: *c, terrain: r.terrainOf(c), guide: free}
	s.measureEnds()
	return s
}

// measureEnds sets the stations and the sag ratio from the circle as it was solved.
func (s *trialCircle) measureEnds() {
	s.exit, s.entry = s.terrain.stationsFor(&s.Candidate)
	sine := min(1, distance(s.Exit, s.Entry)/(2*s.Circle.Radius))
	s.sagRatio = sine / (1 + math.Sqrt(1-sine*sine))
}

// try solves the circle between two stations that has a sag ratio or touches a guide. Values out of
// range are moved to the nearest allowed, so a local search can slide along a limit.
func (t *terrain) try(w *worker, ends window, sagRatio float64, guide int, out *trialCircle) {
	out.FOS, out.Status, out.terrain, out.guide = math.Inf(1), methods.MissesGround, t, guide
	out.window = window{t.exit.ClampPoint(ends.exit), t.entry.ClampPoint(ends.entry)}
	a, b := t.ends(out.exit, out.entry)
	if out.span() < t.leastSpan || b.X-a.X < t.leastSpan/100 {
		return
	}
	c := newChord(a, b)
	least, most := t.sagRatios(&c)
	if guide != free {
		if sagRatio = c.tangentToGuide(&t.guides[guide]); math.IsInf(sagRatio, 1) {
			return
		}
	}
	out.sagRatio = t.avoidBodies(&c, min(max(sagRatio, least), most), least, most)
	if t.solve(w, &c, out); out.Status == methods.TooLight && out.sagRatio < most {
		t.deepen(w, &c, most, out)
	}
}

func (t *terrain) solve(w *worker, c *chord, out *trialCircle) {
	circle := c.circle(out.sagRatio)
	circle.Center = t.flip(circle.Center)
	w.circle(circle, t.direction, &out.Candidate)
}

// deepen bisects for the least sag ratio that meets min_weight.
func (t *terrain) deepen(w *worker, c *chord, most float64, out *trialCircle) {
	light, trial := out.sagRatio, *out
	out.sagRatio = most
	if t.solve(w, c, out); out.Status == methods.TooLight {
		return
	}
	for range 10 {
		trial.sagRatio = (light + out.sagRatio) / 2
		if t.solve(w, c, &trial); trial.Status == methods.TooLight {
			light = trial.sagRatio
		} else {
			*out = trial
		}
	}
}

// constraints says which coordinates of a local search are fixed.
type constraints struct {
	exit, entry bool
	guide       int
}

// descend runs one local search from s, with first steps of the share reach of its size, and moves
// s to any lower circle that it finds.
func (s *trialCircle) descend(w *worker, h constraints, reach float64, e stoppingRule) {
	t := s.terrain
	start := vector{s.exit, s.entry, math.Log(s.sagRatio)}
	step := vector{reach * s.span(), reach * s.span(), -2 * reach}
	if h.exit {
		start[0], step[0] = t.nearestFeature(s.exit).station, 0
	}
	if h.entry {
		start[1], step[1] = t.nearestFeature(s.entry).station, 0
	}
	if h.guide != free {
		step[2] = 0
	}
	var trial trialCircle
	f := func(v vector) float64 {
		t.try(w, window{v[0], v[1]}, math.Exp(v[2]), h.guide, &trial)
		if trial.FOS < s.FOS {
			*s = trial
		}
		// A slight rise beyond the limits keeps the simplex from drifting away on the plateau there.
		beyond := (math.Abs(v[0]-trial.exit) + math.Abs(v[1]-trial.entry)) / s.span()
		return trial.FOS * (1 + 0.01*beyond)
	}
	nelderMead(f, start, f(start), step, e)
	s.measureEnds()
}

var (
	coarseStop = stoppingRule{evaluations: 45, size: 0.1, spread: 1e-3}
	quickStop  = stoppingRule{evaluations: 100, size: 0.15, spread: 1e-4}
	fineStop   = stoppingRule{evaluations: 150, size: 0.05, spread: 4e-6}
)

// converge converges on the local minimum near s. F has cusps where the circle touches a guide and
// where an end passes a feature, and minima often lie on them, so those nearby are each searched along.
func (s *trialCircle) converge(w *worker, quick bool) {
	reach, e := 0.08, fineStop
	if quick {
		e = quickStop
	}
	for round := range 6 {
		was := s.FOS
		s.descend(w, constraints{guide: free}, reach, e)
		guides, n := s.nearGuides(3 * reach)
		for _, guide := range guides[:n] {
			if guide != free {
				s.descend(w, constraints{guide: guide}, reach, e)
			}
			if math.Abs(s.terrain.nearestFeature(s.exit).station-s.exit) < reach*s.span() {
				s.descend(w, constraints{exit: true, guide: guide}, reach, e)
			}
			if math.Abs(s.terrain.nearestFeature(s.entry).station-s.entry) < reach*s.span() {
				s.descend(w, constraints{entry: true, guide: guide}, reach, e)
			}
		}
		switch gain := 1 - s.FOS/was; {
		case round > 0 && !(gain > 5*e.spread), quick && gain < 1e-3:
			return
		case gain < 0.01:
			reach /= 3
		}
	}
}

// nearGuides returns free, then the nearest guide on either side of the arc within a share of its sag ratio.
func (s *trialCircle) nearGuides(share float64) (guides [3]int, n int) {
	c := newChord(s.terrain.ends(s.exit, s.entry))
	nearest, gaps := [2]int{free, free}, [2]float64{share, share}
	for i := range s.terrain.guides {
		side, gap := 0, c.tangentToGuide(&s.terrain.guides[i])/s.sagRatio-1
		if gap < -1e-6 {
			side, gap = 1, -gap
		}
		if gap < gaps[side] {
			nearest[side], gaps[side] = i, gap
		}
	}
	guides[0], n = free, 1
	for _, guide := range nearest {
		if guide != free {
			guides[n] = guide
			n++
		}
	}
	return guides, n
}
