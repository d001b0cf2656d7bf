package methods

import (
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
)

// Forces that are not spread over a slice's width: line loads, water on vertical faces, and active
// reinforcement. Under partial factors, each takes the factor for whether it helps or harms on its slice.

// isUnfavourable reports whether a force on a slice lowers F at the design limit.
func (t *table) isUnfavourable(i int, down, left float64) bool {
	sin, cos := t.Sin[i], t.Cos[i]
	return (down*sin+left*cos)*t.state.Divisor > (down*cos-left*sin)*t.TanPhi[i]
}

// addUnfavourable raises each factored pressure, on the slices where it harms.
func (t *table) addUnfavourable() {
	t.each(func(i int, strip *strips.Strip, _ *strips.Cell, x, y float64) {
		for _, excess := range strip.Unfavourable {
			down, left := t.width(i)*excess.Down.At(x, y), t.width(i)*excess.Left.At(x, y)
			if t.isUnfavourable(i, down, left) {
				t.Vertical[i] += down
				t.Horizontal[i] += left
				t.Couple[i] += left * (strip.Ground.Slope*x - y)
			}
		}
	})
}

// findConcentrated lists the line loads, the water on vertical faces and the reinforcement.
func (t *table) findConcentrated() {
	t.forces = t.path.Forces(t.forces[:0], t.state)
	t.crossings = t.path.Crossings(t.crossings[:0])
	active := strips.Factors{Favourable: t.state.OnActive, Unfavourable: t.state.OnActive}
	for _, c := range t.crossings {
		if c.Active > 0 {
			t.forces = append(t.forces, strips.Force{At: c.At, Down: -c.Active * c.Pull.Y, Left: -c.Active * c.Pull.X, Factors: active})
		}
	}
}

func (t *table) addConcentrated() {
	length := 0.0
	for _, l := range t.Len[:t.N] {
		length += l
	}
	window := length / float64(t.slices)
	for i := range t.forces {
		t.spread(t.forces[i].At, window, func(slice int, part float64) { t.apply(slice, &t.forces[i], part) })
	}
	for i := range t.crossings {
		if t.crossings[i].Passive > 0 {
			t.addPassive(i, window)
		}
	}
}

// spread shares a force among the slices within a window of base around it, so that F does not jump
// as the force passes from one slice to the next. Its line of action is kept.
func (t *table) spread(at r2.Point, window float64, take func(slice int, part float64)) {
	home, hi := 0, t.N-1
	for home < hi {
		if mid := (home + hi) / 2; t.X[mid]+t.width(mid)/2 < at.X {
			home = mid + 1
		} else {
			hi = mid
		}
	}
	// start is where the first slice in the window begins, measured along the base from the force.
	start := -t.Len[home] * min(1, max(0, 0.5+(at.X-t.X[home])/t.width(home)))
	first, last, end := home, home, start+t.Len[home]
	for first > 0 && start > -window/2 {
		first--
		start -= t.Len[first]
	}
	for last < t.N-1 && end < window/2 {
		last++
		end += t.Len[last]
	}
	covered := min(end, window/2) - max(start, -window/2)
	for i := first; i <= last; i++ {
		take(i, (min(start+t.Len[i], window/2)-max(start, -window/2))/covered)
		start += t.Len[i]
	}
}

func (t *table) apply(i int, f *strips.Force, part float64) {
	if t.isUnfavourable(i, f.Down, f.Left) {
		part *= f.Factors.Unfavourable
	} else {
		part *= f.Factors.Favourable
	}
	down, left := part*f.Down, part*f.Left
	t.Vertical[i] += down
	t.Horizontal[i] += left
	t.Couple[i] += t.coupleOf(i, f.At, down, left)
}

// coupleOf returns the moment of a force about the middle of a base.
func (t *table) coupleOf(i int, at r2.Point, down, left float64) float64 {
	return left*(at.Y-t.Y[i]) - down*(at.X-t.X[i])
}

// setStrength gives a slice the straight envelope c + (normal stress - u) tanPhi.
func (t *table) setStrength(i int, c, tanPhi float64) {
	t.resolved = false
	t.TanPhi[i], t.Bond[i] = tanPhi, t.Len[i]*(c-t.pore[i]*tanPhi)+t.passiveAlongBase(i)
}
