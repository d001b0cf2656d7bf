package dxf

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
)

// underside returns the lowest edges of some polygons, from left to right, and the width that they cover.
func underside(polygons []shape) (line []r2.Point, width float64) {
	var xs []float64
	for _, s := range polygons {
		for _, p := range s.Points {
			xs = append(xs, p.X)
		}
	}
	slices.Sort(xs)
	xs = slices.Compact(xs)
	lowest := slices.Repeat([][2]float64{{math.Inf(1), math.Inf(1)}}, len(xs)) // at both sides of each strip
	for _, s := range polygons {
		for j, a := range s.Points {
			b := s.Points[(j+1)%len(s.Points)]
			at := func(x float64) float64 { return a.Y + (b.Y-a.Y)*(x-a.X)/(b.X-a.X) }
			for i, _ := slices.BinarySearch(xs, min(a.X, b.X)); xs[i] < max(a.X, b.X); i++ {
				if left, right := at(xs[i]), at(xs[i+1]); left+right < lowest[i][0]+lowest[i][1] {
					lowest[i] = [2]float64{left, right}
				}
			}
		}
	}
	for i, ys := range lowest {
		if !math.IsInf(ys[0], 1) && xs[i+1]-xs[i] > meet {
			line, width = append(line, r2.Point{X: xs[i], Y: ys[0]}, r2.Point{X: xs[i+1], Y: ys[1]}), width+xs[i+1]-xs[i]
		}
	}
	return slices.CompactFunc(line, func(a, b r2.Point) bool { return a.Sub(b).Norm() < 1e-7 }), width
}

// hatchFloor returns the bottom of the hatches, if that is the bottom of the section: it runs under every
// line for most of the width. It continues level to the sides. Otherwise it returns nil.
func hatchFloor(lines, loops []shape, bounds r2.Rect) []r2.Point {
	const most = 0.7
	floor, width := underside(loops)
	if len(lines) == 0 || floor == nil || width < most*bounds.X.Length() {
		return nil
	}
	if first := floor[0]; first.X > bounds.X.Lo {
		floor = slices.Insert(floor, 0, r2.Point{X: bounds.X.Lo, Y: first.Y})
	}
	if last := floor[len(floor)-1]; last.X < bounds.X.Hi {
		floor = append(floor, r2.Point{X: bounds.X.Hi, Y: last.Y})
	}
	for _, l := range lines {
		if over, under := gaps(l.Points, floor); over <= draft.Touch || under < -draft.Touch {
			return nil
		}
	}
	return floor
}
