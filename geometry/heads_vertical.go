package geometry

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

// vertical is the head down a vertical line, linear between points. Its two parts share the point
// where pressure first turns positive, so that resampling does not move the water table.
type vertical struct{ dry, wet []reading }

// newVertical cuts the points of one vertical to a range of elevations, and drops those that matter
// less than the tolerance.
func newVertical(points []reading, ys r1.Interval, tolerance float64) vertical {
	slices.SortFunc(points, func(a, b reading) int { return cmp.Compare(b.at.Y, a.at.Y) })
	cut := []reading{atElevation(points, ys.Hi)}
	for _, p := range points {
		if ys.Lo < p.at.Y && p.at.Y < cut[len(cut)-1].at.Y {
			cut = append(cut, p)
		}
	}
	cut = append(cut, atElevation(points, ys.Lo))
	table := slices.IndexFunc(cut, func(r reading) bool { return r.pressureHead() > negligible })
	switch {
	case table < 0:
		table = len(cut) - 1
	case table > 0 && cut[table-1].pressureHead() > -negligible:
		table--
	case table > 0:
		a, b := cut[table-1], cut[table]
		cut = slices.Insert(cut, table, a.towards(b, a.pressureHead()/(a.pressureHead()-b.pressureHead())))
	}
	return vertical{douglasPeucker(cut[:table+1], tolerance), douglasPeucker(cut[table:], tolerance)}
}

func (r reading) pressureHead() float64 { return r.head - r.at.Y }

// towards returns the reading a share of the way to another.
func (r reading) towards(to reading, share float64) reading {
	return reading{r.at.Add(to.at.Sub(r.at).Mul(share)), r.head + share*(to.head-r.head)}
}

// at returns the point of an edge at an x, or its nearer end.
func (e headEdge) at(x float64) reading {
	switch {
	case x <= e[0].at.X:
		return e[0]
	case x >= e[1].at.X:
		return e[1]
	}
	r := e[0].towards(e[1], (x-e[0].at.X)/(e[1].at.X-e[0].at.X))
	r.at.X = x
	return r
}

// atElevation interpolates between the points of a vertical, listed from the top down. Head is
// constant beyond them.
func atElevation(points []reading, y float64) reading {
	i := sort.Search(len(points), func(i int) bool { return points[i].at.Y <= y })
	r := points[max(i-1, 0)]
	if 0 < i && i < len(points) {
		r = r.towards(points[i], (r.at.Y-y)/(r.at.Y-points[i].at.Y))
	}
	return reading{r2.Point{X: r.at.X, Y: y}, r.head}
}

// douglasPeucker returns the ends of a vertical, and enough points between to keep head within the tolerance.
func douglasPeucker(points []reading, tolerance float64) []reading {
	last := len(points) - 1
	if last < 2 {
		return slices.Clone(points)
	}
	ends, farthest, most := []reading{points[0], points[last]}, 0, tolerance
	for i := 1; i < last; i++ {
		if d := math.Abs(points[i].head - atElevation(ends, points[i].at.Y).head); d > most {
			farthest, most = i, d
		}
	}
	if farthest == 0 {
		return ends
	}
	return append(douglasPeucker(points[:farthest+1], tolerance), douglasPeucker(points[farthest:], tolerance)[1:]...)
}

// joinVerticals returns, from the top down, the edges of a strip of triangles between two verticals.
func joinVerticals(left, right vertical) []headEdge {
	edges := []headEdge{{left.dry[0], right.dry[0]}}
	for _, part := range [2][2][]reading{{left.dry, right.dry}, {left.wet, right.wet}} {
		for l, r := part[0], part[1]; len(l) > 1 || len(r) > 1; {
			// The less steep of the two possible edges comes next.
			if len(r) == 1 || len(l) > 1 && l[0].at.Y+l[1].at.Y > r[0].at.Y+r[1].at.Y {
				l = l[1:]
			} else {
				r = r[1:]
			}
			edges = append(edges, headEdge{l[0], r[0]})
		}
	}
	return edges
}
