package methods

import (
	"math"
	"slices"
)

// A passive force is divided by F like the soil's strength. Its part along a base joins Bond, which
// the methods divide themselves. Its part across the base is applied at a trial k, and k is iterated
// until it is the solution's own.

// passiveForce is the passive force at one crossing.
type passiveForce struct {
	crossing int
	from, to int // its shares
	// engaged is the part of it that acts, and across the multiple of it that is on the bases now.
	engaged, across float64
}

// share is the part of a passive force that one slice takes, at F = 1.
type share struct {
	slice                 int
	along, across, couple float64 // up the base; pressing on it; anticlockwise
}

func (t *table) addPassive(crossing int, window float64) {
	c, from := &t.crossings[crossing], len(t.shares)
	t.spread(c.At, window, func(i int, part float64) {
		down, left := -part*c.Passive*c.Pull.Y, -part*c.Passive*c.Pull.X
		t.shares = append(t.shares, share{i, -down*t.Sin[i] - left*t.Cos[i], down*t.Cos[i] - left*t.Sin[i], t.coupleOf(i, c.At, down, left)})
	})
	t.passive = append(t.passive, passiveForce{crossing: crossing, from: from, to: len(t.shares)})
}

// mobilise applies the passive forces for a trial k. On a steep base a force may pull the mass down
// the base by more than it adds in friction. Nothing makes a passive element do that, so it then
// carries nothing. At the change the force has no effect, so F does not jump.
func (t *table) mobilise(k float64) {
	const fade = 0.002 // of the force, so that the iteration on k meets no step
	for i := range t.passive {
		f := &t.passive[i]
		gain := 0.0
		for _, s := range t.shares[f.from:f.to] {
			gain += s.along + k*t.TanPhi[s.slice]*s.across
		}
		t.engage(f, min(1, max(0, gain/(fade*t.crossings[f.crossing].Passive))), k)
	}
}

// engage applies a part of a passive force, for a trial k.
func (t *table) engage(f *passiveForce, part, k float64) {
	t.resolved = false
	along, across := part-f.engaged, k*part-f.across
	for _, s := range t.shares[f.from:f.to] {
		t.Bond[s.slice] += along * s.along
		t.Vertical[s.slice] += across * s.across * t.Cos[s.slice]
		t.Horizontal[s.slice] -= across * s.across * t.Sin[s.slice]
		t.Couple[s.slice] += across * s.couple
	}
	f.engaged, f.across = part, k*part
}

// passiveAlongBase returns the passive force along a slice's base, at F = 1.
func (t *table) passiveAlongBase(i int) (force float64) {
	for _, f := range t.passive {
		for _, s := range t.shares[f.from:f.to] {
			if s.slice == i {
				force += f.engaged * s.along
			}
		}
	}
	return force
}

// withPassive solves the table with its passive forces, from a start that may be 0.
func (t *table) withPassive(m Method, start float64) solution {
	if len(t.passive) == 0 {
		return t.solveLinear(m)
	}
	// A force that is large beside the mass can still harm it by the error of slicing, where it has next
	// to no effect. So with a force that pulls down the base, F is also found with none.
	bare := solution{status: NotConverged}
	if slices.ContainsFunc(t.shares, func(s share) bool { return s.along < 0 }) {
		t.release()
		if bare = t.solveLinear(m); bare.status == NoDriving {
			return bare
		}
	}
	// Far from the right k a method may find no root at all, so a simpler one gives the start.
	if t.lastRoot = (solution{}); start == 0 {
		start = 1
		var simple Method = Bishop{}
		if t.path.Radius == 0 {
			simple = JanbuSimplified{}
		}
		if s := t.matchPassive(simple, start, 1e-3); s.usable() && !math.IsInf(s.k, 1) {
			start = s.k
		}
	}
	t.estimate = 0
	s := t.matchPassive(m, start, 1e-8)
	if bare.status == Solved && (s.usable() && s.k > bare.k || s.status == NoStrength) {
		t.release()
		return t.solveLinear(m)
	}
	return s
}

// release takes all the passive forces off.
func (t *table) release() {
	t.lastRoot = solution{}
	for i := range t.passive {
		t.engage(&t.passive[i], 0, 0)
	}
}

// matchPassive finds the trial k that gives itself, by the secant method inside a bracket. A greater
// trial k adds friction, and so lowers the k that results.
func (t *table) matchPassive(m Method, k, tolerance float64) solution {
	lo, hi := 0.0, math.Inf(1)
	var previous, previousGap float64
	for round := range 60 {
		t.mobilise(k)
		s := t.solveLinear(m)
		gap := s.k - k
		switch {
		case s.status == NoStrength && k < mostK:
			gap = k
		case s.status == NoDriving && round > 0 && k > leastK:
			gap = -k / 2
		case !s.usable() || math.IsInf(s.k, 1) || math.Abs(gap) < tolerance*k:
			return s
		}
		if hi-lo < tolerance*k/10 {
			break
		}
		if gap > 0 {
			lo = k
		} else {
			hi = k
		}
		next := k + gap
		if round > 0 && gap != previousGap {
			next = k + gap*min(2, (k-previous)/(previousGap-gap))
		}
		if next = min(next, 4*k); !(lo < next && next < hi) || round > 8 && round%2 == 1 {
			next = min((lo+hi)/2, 2*k)
		}
		previous, previousGap, k = k, gap, next
	}
	return solution{status: NotConverged}
}
