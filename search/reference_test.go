package search_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
	"github.com/scarp-eng/scarp/tools/testsection"
)

// The searches here share nothing with the package's own but the solver and the rules of shape. They
// know nothing of boundaries, features or walls: they draw surfaces at random, and then shake the best.

// reference is a random search for slides to the left.
type reference struct {
	*rand.Rand
	site       *testsection.Site
	solver     *methods.Solver
	ground     []r2.Point
	admissible func([]r2.Point) bool
}

func newReference(site *testsection.Site, p search.Problem) *reference {
	return &reference{rand.New(rand.NewPCG(1, 2)), site, methods.NewSolver(p.Profile, p.Method, p.Options), p.Profile.Ground(), search.Admissible(p)}
}

// draw is a surface as a list of points; a circle is its centre and its lowest point.
type draw struct {
	points []r2.Point
	methods.Trial
}

func (r *reference) circle(points []r2.Point) draw {
	d := draw{points: points}
	r.solver.Circle(&d.Trial, geometry.Circle{Center: points[0], Radius: points[0].Sub(points[1]).Norm()}, geometry.Left)
	if d.Status != methods.Solved || d.Entry.Sub(d.Exit).Norm() < 0.1 {
		d.FOS = math.Inf(1)
	}
	return d
}

// polyline solves a line, which counts if the part of it under the ground keeps the rules of shape.
func (r *reference) polyline(points []r2.Point) draw {
	d := draw{points: points, Trial: methods.Trial{FOS: math.Inf(1)}}
	for i := 1; i < len(points); i++ {
		if points[i].X <= points[i-1].X {
			return d
		}
	}
	if r.solver.Polyline(&d.Trial, points, geometry.Left); d.Status != methods.Solved || d.Entry.Sub(d.Exit).Norm() < 0.1 || !r.admissible(d.slide()) {
		d.FOS = math.Inf(1)
	}
	return d
}

func (d *draw) slide() []r2.Point {
	inner := slices.DeleteFunc(slices.Clone(d.points), func(p r2.Point) bool { return p.X < d.Exit.X+1e-6 || p.X > d.Entry.X-1e-6 })
	return slices.Concat([]r2.Point{d.Exit}, inner, []r2.Point{d.Entry})
}

// reverseTurns sums the angles by which a line bends downwards.
func reverseTurns(line []r2.Point) (sum float64) {
	for i := 2; i < len(line); i++ {
		a, b := line[i-1].Sub(line[i-2]), line[i].Sub(line[i-1])
		sum += max(0, -math.Atan2(a.Cross(b), a.Dot(b)))
	}
	return sum
}

// shake is Greco's (1996) random walk: it moves some points at random, and keeps what lowers F.
func (r *reference) shake(best draw, solve func([]r2.Point) draw, moves int) draw {
	for range moves {
		points := slices.Clone(best.points)
		size := best.Entry.Sub(best.Exit).Norm() * math.Pow(10, -0.7-3*r.Float64())
		from := r.IntN(len(points))
		to := from + 1
		if r.IntN(2) == 0 {
			to += r.IntN(len(points) - from)
		}
		shift := r2.Point{X: r.NormFloat64(), Y: r.NormFloat64() * float64(r.IntN(2))}.Mul(size)
		for i := from; i < to; i++ {
			points[i] = points[i].Add(shift)
		}
		// A planted path may bend downwards, but the walk may not add to that.
		if reverseTurns(points) > reverseTurns(best.points)+1e-9 {
			continue
		}
		if d := solve(points); d.FOS < best.FOS {
			best = d
		}
	}
	return best
}

func lowestDraws(draws []draw, most int) []draw {
	draws = slices.DeleteFunc(draws, func(d draw) bool { return math.IsInf(d.FOS, 1) })
	slices.SortStableFunc(draws, func(a, b draw) int { return cmp.Compare(a.FOS, b.FOS) })
	return draws[:min(most, len(draws))]
}

// circles returns the best circles of many drawn at random, lowest first.
func (r *reference) circles() []draw {
	var draws []draw
	stations := make([]r2.Point, len(r.ground)) // the distance along the ground, against the index
	for i := 1; i < len(stations); i++ {
		stations[i] = r2.Point{X: stations[i-1].X + r.ground[i].Sub(r.ground[i-1]).Norm(), Y: float64(i)}
	}
	at := func(station float64) r2.Point {
		i, share := math.Modf(testsection.LevelOf(stations, station))
		return r.ground[int(i)].Mul(1 - share).Add(r.ground[int(i)+1].Mul(share))
	}
	for length, n := stations[len(stations)-1].X, 0; n < 6000; n++ {
		span := length * math.Pow(10, -0.01-2*r.Float64())
		from := (length - span) * r.Float64()
		a, b := at(from), at(from+span)
		centre := a.Add(b).Mul(0.5).Add(b.Sub(a).Ortho().Mul(0.1 * math.Pow(30, r.Float64())))
		draws = append(draws, r.circle([]r2.Point{centre, a}))
	}
	draws = lowestDraws(draws, 60)
	for i := range draws {
		draws[i] = r.shake(draws[i], r.circle, 60)
	}
	draws = lowestDraws(draws, 6)
	for i := range draws {
		draws[i] = r.shake(draws[i], r.circle, 600)
	}
	return lowestDraws(draws, 2)
}

// polylines returns the best planted path as it stands, and the best surface that the walk finds from
// the planted paths and from its own circles.
func (r *reference) polylines() (planted, best draw) {
	planted.FOS = math.Inf(1)
	var starts []draw
	for _, path := range r.site.Planted {
		starts = append(starts, r.polyline(path))
	}
	if starts = lowestDraws(starts, 2); len(starts) > 0 {
		planted = starts[0]
	}
	for _, c := range r.circles() {
		centre, radius := c.points[0], c.points[0].Sub(c.points[1]).Norm()
		from, to := math.Asin(max(-1, (c.Exit.X-centre.X)/radius)), math.Asin(min(1, (c.Entry.X-centre.X)/radius))
		var points []r2.Point
		for i := range 10 {
			sin, cos := math.Sincos(from + (min(to, 0.9)-from)*float64(i)/9)
			points = append(points, centre.Add(r2.Point{X: sin, Y: -cos}.Mul(radius)))
		}
		// A polyline may not end as steeply as a circle.
		points = append(points, points[9].Add(r2.Point{X: 1, Y: 1.5}.Mul(r.site.Height*2)))
		starts = append(starts, r.polyline(points))
	}
	best = planted
	for _, start := range lowestDraws(starts, 4) {
		line := start.slide()
		last := len(line) - 1
		// The ends reach well into the air, so that they are free to move.
		line[0], line[last] = line[0].Add(line[0].Sub(line[1])), line[last].Add(line[last].Sub(line[last-1]))
		if d := r.polyline(line); d.FOS < 1.01*start.FOS {
			start = d
		}
		if d := r.shake(start, r.polyline, 6000); d.FOS < best.FOS {
			best = d
		}
	}
	return planted, best
}
