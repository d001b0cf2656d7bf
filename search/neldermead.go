package search

import "math"

// The downhill simplex method of Nelder and Mead (1965). It needs no derivatives, and F has none at the
// cusps where a circle touches a boundary.

// vector is a point of a search space of up to three dimensions.
type vector [3]float64

func (v vector) towards(w vector, share float64) vector {
	for i := range v {
		v[i] += share * (w[i] - v[i])
	}
	return v
}

// stoppingRule bounds a local search.
type stoppingRule struct {
	evaluations int
	// It stops when the simplex has shrunk to the share size of its first steps and F differs over it
	// by less than the share spread.
	size, spread float64
}

// nelderMead runs the method of Nelder and Mead from a start whose value is known. A coordinate with
// a zero step is held. The caller's f keeps the best point.
//
// gonum's version hands each evaluation between goroutines and allocates, which costs several
// times more than solving a circle.
func nelderMead(f func(vector) float64, start vector, value float64, step vector, e stoppingRule) {
	s := simplex{f: f, left: e.evaluations}
	s.points[0], s.values[0] = start, value
	for i, size := range step {
		if size == 0 {
			continue
		}
		s.n++
		p := start
		p[i] += size
		s.points[s.n], s.values[s.n] = p, s.evaluate(p)
		if math.IsInf(s.values[s.n], 1) {
			p[i] -= 2 * size
			s.points[s.n], s.values[s.n] = p, s.evaluate(p)
		}
	}
	for s.sort(); s.n > 0 && s.left > 0 && !math.IsInf(s.values[0], 1); s.sort() {
		size := s.size(step)
		if size < e.size && s.values[s.n]-s.values[0] <= e.spread*s.values[0] || size < e.size/100 {
			return
		}
		s.step()
	}
}

type simplex struct {
	f       func(vector) float64
	points  [4]vector
	values  [4]float64
	n, left int
}

func (s *simplex) evaluate(p vector) float64 {
	s.left--
	return s.f(p)
}

func (s *simplex) sort() {
	for i := 1; i <= s.n; i++ {
		for j := i; j > 0 && s.values[j] < s.values[j-1]; j-- {
			s.points[j], s.points[j-1] = s.points[j-1], s.points[j]
			s.values[j], s.values[j-1] = s.values[j-1], s.values[j]
		}
	}
}

func (s *simplex) size(step vector) (size float64) {
	for _, p := range s.points[1 : s.n+1] {
		for i, unit := range step {
			if unit != 0 {
				size = max(size, math.Abs((p[i]-s.points[0][i])/unit))
			}
		}
	}
	return size
}

func (s *simplex) step() {
	centre, worst := s.points[0], s.points[s.n]
	for i := 1; i < s.n; i++ {
		centre = centre.towards(s.points[i], 1/float64(i+1))
	}
	p := centre.towards(worst, -1)
	value := s.evaluate(p)
	switch {
	case value < s.values[0]:
		further := centre.towards(worst, -2)
		if v := s.evaluate(further); v < value {
			p, value = further, v
		}
	case value >= s.values[s.n-1]:
		bound := min(value, s.values[s.n])
		if value < s.values[s.n] {
			p = centre.towards(worst, -0.5)
		} else {
			p = centre.towards(worst, 0.5)
		}
		if value = s.evaluate(p); value >= bound {
			for i := 1; i <= s.n; i++ {
				s.points[i] = s.points[0].towards(s.points[i], 0.5)
				s.values[i] = s.evaluate(s.points[i])
			}
			return
		}
	}
	s.points[s.n], s.values[s.n] = p, value
}
