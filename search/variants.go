package search

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// variants returns copies of a shape with another back or another toe. F often has separate minima
// that differ only in these, as where a steep back enters a fault, and small moves do not pass between them.
func (s *shape) variants() (variants []shape) {
	t, last := s.terrain, len(s.corners)-1
	bottom := slices.MinFunc(s.corners, func(a, b corner) int { return byX(r2.Point{X: a.Y}, b.Y) })
	add := func(corners []corner) {
		v := s.fork()
		top := corners[len(corners)-1].Point
		top.Y += t.CrackDepth
		v.corners, v.window, v.merit = corners, window{t.stationOf(corners[0].Point), t.stationOf(top)}, math.Inf(1)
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
func (t *terrain) toeStarts() (starts []shape) {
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
					starts = append(starts, newShape(t, ends, freeCorners(exit, at(0, -1), at(0.7, -1), at(1.7, 0), entry), free))
				}
			}
		}
	}
	return starts
}
