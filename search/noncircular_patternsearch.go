package search

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// Local search on polylines, after Hooke and Jeeves (1961): try each move in turn, then repeat their
// combined change for as long as it helps. A random walk follows, for the creases on which that stalls.

// The ways to move a corner. Sliding it along one of its segments leaves that segment's slope alone,
// and shifting all corners on one side leaves their shape alone; single moves across the surface
// would crawl along both valleys.
const (
	across = iota
	alongLower
	alongUpper
	shiftLower
	shiftUpper
	ways
)

// patternSearch is a pattern search on the corners. Each move has its own step, which grows when it
// helps and shrinks when it does not.
func (s *trialPolyline) patternSearch(w *worker, reach, finest float64, sweeps int) {
	s.objective, s.tried, s.unsolved = math.Inf(1), 0, 0
	s.evaluate(w, s.window, slices.Clone(s.corners))
	n := len(s.corners)
	width := s.corners[n-1].X - s.corners[0].X
	steps := make([]float64, n*ways)
	for i := range steps {
		steps[i] = reach * width
	}
	trial, start := make([]corner, n), make([]corner, n)
	for range sweeps {
		startEnds, active := s.window, false
		copy(start, s.corners)
		for i := range steps {
			if math.Abs(steps[i]) < finest*width {
				steps[i] *= 1.3 // so that it is tried again once its neighbours have moved
				continue
			}
			switch {
			case s.move(w, trial, i/ways, i%ways, steps[i]):
				steps[i], active = steps[i]*1.6, true
			case s.move(w, trial, i/ways, i%ways, -steps[i]):
				steps[i], active = -steps[i], true
			default:
				steps[i] *= 0.4
				active = active || math.Abs(steps[i]) > finest*width
			}
		}
		if !active {
			return
		}
		for lower := true; lower; {
			lower = s.extrapolate(w, trial, start, startEnds)
		}
	}
}

func (s *trialPolyline) move(w *worker, trial []corner, i, way int, step float64) bool {
	copy(trial, s.corners)
	ends, last, c := s.window, len(trial)-1, &trial[i]
	towards := func(from, to int) r2.Point { return trial[to].Sub(trial[from].Point).Normalize().Mul(step) }
	switch {
	case (i == 0 || i == last) && way != across:
		return false
	case i == 0:
		ends.exit += step
	case i == last:
		ends.entry += step
	case way == across:
		*c = corner{c.Add(towards(i-1, i+1).Ortho().Mul(0.5)), free}
	case way == alongLower:
		c.Point = c.Add(towards(i-1, i))
	case way == alongUpper:
		c.Point = c.Add(towards(i, i+1))
	case way == shiftLower:
		ends.exit += s.shift(trial[:i+1], towards(i, i+1), ends.exit, trial[1].Sub(trial[0].Point))
	case way == shiftUpper:
		ends.entry += s.shift(trial[i:], towards(i-1, i), ends.entry, trial[last].Sub(trial[last-1].Point))
	}
	return s.place(w, ends, trial)
}

// shift moves some corners, and returns how far along the ground their end must go for its segment
// to keep its slope.
func (s *trialPolyline) shift(corners []corner, by r2.Point, station float64, segment r2.Point) float64 {
	for i := range corners {
		corners[i].Point = corners[i].Add(by)
	}
	ground := s.terrain.at(station + s.terrain.Tolerance).Sub(s.terrain.at(station)).Normalize()
	if crossing := ground.Cross(segment); math.Abs(crossing) > 0.05*segment.Norm() {
		return by.Cross(segment) / crossing
	}
	return by.Dot(ground)
}

// extrapolate repeats the whole change since the start of a pass.
func (s *trialPolyline) extrapolate(w *worker, trial, start []corner, startEnds window) bool {
	for i, p := range s.corners {
		trial[i] = corner{p.Add(p.Sub(start[i].Point)), p.contact}
	}
	return s.place(w, window{2*s.exit - startEnds.exit, 2*s.entry - startEnds.entry}, trial)
}

// place puts the ends on the ground, within the limits, and the corners on their contacts, and evaluates them.
func (s *trialPolyline) place(w *worker, ends window, corners []corner) bool {
	t, last := s.terrain, len(corners)-1
	ends = window{t.exit.ClampPoint(ends.exit), t.entry.ClampPoint(ends.entry)}
	corners[0].Point, corners[last].Point = t.ends(ends.exit, ends.entry)
	for i, c := range corners {
		if c.contact == free {
			continue
		}
		switch on := t.onContact(c.contact, c.X); {
		case 0 < i && i < last || distance(on.Point, c.Point) < t.Tolerance/10:
			corners[i] = on
		default:
			corners[i].contact = free
		}
	}
	return s.evaluate(w, ends, corners)
}

// randomWalk shifts runs of corners by steps of every size and direction, and keeps what lowers F (Greco
// 1996). It gets along the creases of F on which the pattern search stalls. The steps come from an
// additive recurrence (Weyl), which spreads them evenly and needs no seed.
func (s *trialPolyline) randomWalk(w *worker, moves int) {
	n := len(s.corners)
	trial, width := make([]corner, n), s.corners[n-1].X-s.corners[0].X
	for move := range moves {
		draw := func(prime float64) float64 { return math.Mod(float64(move+1)*math.Sqrt(prime), 1) }
		from := int(draw(2) * float64(n))
		to := from + 1 + int(max(0, 1.5*draw(3)-0.5)*float64(n-from))
		sin, cos := math.Sincos(2 * math.Pi * draw(5))
		if draw(11) < 0.4 {
			sin = 0
		}
		by := r2.Point{X: cos, Y: sin}.Mul(width * math.Pow(10, -0.7-2.3*draw(7)))
		copy(trial, s.corners)
		ends := s.window
		if from == 0 {
			ends.exit += s.shift(nil, by, ends.exit, trial[1].Sub(trial[0].Point))
		}
		if to == n {
			ends.entry += s.shift(nil, by, ends.entry, trial[n-1].Sub(trial[n-2].Point))
		}
		for i := from; i < to; i++ {
			trial[i].Point = trial[i].Add(by)
		}
		s.place(w, ends, trial)
	}
}
