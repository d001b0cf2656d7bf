package reliability

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

var errUndriven = errors.New("nothing drives a failure")

// linearisation is the first-order model of F about a point, in the correlated normals z:
//
//	F - 1 = margin + sum of gradient[i] max(z[i], floor[i])
type linearisation struct {
	*normalSpace
	z, gradient []float64
	margin      float64
}

// tangentAt takes central differences. It takes one side only beside values that have no factor, and
// for a variable at or under its floor it takes the side above the floor.
func (s *normalSpace) tangentAt(ctx context.Context, u []float64, fos float64, step func(variable int) float64) (*linearisation, error) {
	t := &linearisation{normalSpace: s, z: s.correlated(u), gradient: make([]float64, s.size), margin: fos - 1}
	points := make([][]float64, 2*s.size)
	for i := range points {
		j := i / 2
		points[i] = slices.Clone(t.z)
		points[i][j] = max(s.floors[j], max(s.floors[j], t.z[j])+step(j)*float64(1-2*(i%2)))
	}
	outcomes, err := s.outcomes(ctx, s.outcomeAt, points, nil)
	if err != nil {
		return nil, err
	}
	usable := func(o Outcome) bool { return o.Err == nil && !math.IsInf(o.FOS, 0) }
	for i := range t.gradient {
		at := max(s.floors[i], t.z[i])
		plus, minus, high, low := outcomes[2*i], outcomes[2*i+1], points[2*i][i], points[2*i+1][i]
		if !usable(plus) {
			plus.FOS, high = fos, at
		}
		if !usable(minus) {
			minus.FOS, low = fos, at
		}
		if high == low {
			return nil, fmt.Errorf("%w on the way to the design point: %w", ErrNoFactor, cmp.Or(plus.Err, minus.Err, errUndriven))
		}
		t.gradient[i] = (plus.FOS - minus.FOS) / (high - low)
		t.margin -= t.gradient[i] * at
	}
	return t, nil
}

// at returns the model's F - 1 at correlated normals.
func (t *linearisation) at(z []float64) float64 {
	margin := t.margin
	for i, g := range t.gradient {
		margin += g * max(z[i], t.floors[i])
	}
	return margin
}

// plane returns F - 1 at the origin, and its gradient in the independent normals, with each
// max(z, floor) replaced by share z + (1 - share) floor.
func (t *linearisation) plane(shares []float64) (margin float64, gradient []float64) {
	margin, gradient = t.margin, make([]float64, t.size)
	for i, g := range t.gradient {
		if shares[i] < 1 {
			margin += (1 - shares[i]) * g * t.floors[i]
		}
		if n := len(t.Variables); i < n {
			floats.AddScaled(gradient[:n], shares[i]*g, t.mix.RawRowView(i))
		} else {
			gradient[i] = g
		}
	}
	return margin, gradient
}

// designPoint returns the nearest point at which the model gives F = 1, and the slope of F there.
// Its u is nil if there is no such point.
//
// The design point often lies in the corner that a floor makes, as when a slope fails only once it has
// no cohesion left. Such a corner is the intersection of the half-spaces that plane gives for all
// shares from 0 to 1, so the distance to it is the greatest of the distances to them.
func (t *linearisation) designPoint() (d DesignPoint, slope float64) {
	const flat = 1e-9
	shares, side := make([]float64, t.size), t.at(make([]float64, t.size))
	var corners []int
	for i, g := range t.gradient {
		if t.z[i] >= t.floors[i] {
			shares[i] = 1
		}
		if side*g > 0 && !math.IsInf(t.floors[i], -1) {
			corners = append(corners, i)
		}
	}
	for sweep, moved := 0, 1.0; sweep < 200 && moved > 1e-12; sweep++ {
		moved = 0
		for _, i := range corners {
			was := shares[i]
			shares[i] = t.farthestShare(shares, i, side)
			moved = max(moved, math.Abs(shares[i]-was))
		}
	}
	margin, gradient := t.plane(shares)
	if slope = floats.Norm(gradient, 2); !(slope > flat && slope < math.Inf(1)) {
		return d, 0
	}
	d.Beta, d.Alphas = margin/slope, floats.ScaleTo(gradient, 1/slope, gradient)
	d.u = floats.ScaleTo(make([]float64, t.size), -d.Beta, d.Alphas)
	return d, slope
}

// farthestShare returns the share of one variable that puts the plane farthest from the origin. side
// has the sign of F - 1 there. The distance is (a + b share)/|p + share q|, which has one stationary point.
func (t *linearisation) farthestShare(shares []float64, i int, side float64) float64 {
	shares[i] = 0
	a, p := t.plane(shares)
	b, q := -t.gradient[i]*t.floors[i], make([]float64, t.size)
	floats.AddScaled(q[:len(t.Variables)], t.gradient[i], t.mix.RawRowView(i))
	pp, pq, qq := floats.Dot(p, p), floats.Dot(p, q), floats.Dot(q, q)
	distance := func(share float64) float64 {
		return side * (a + b*share) / math.Sqrt(max(0, pp+2*pq*share+qq*share*share))
	}
	best := 1.0
	for _, share := range [2]float64{0, (a*pq - b*pp) / (b*pq - a*qq)} {
		if 0 <= share && share < 1 && distance(share) > distance(best) {
			best = share
		}
	}
	return best
}
