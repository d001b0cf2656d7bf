// Package delaunay triangulates points in the plane, by a sweep in x with Lawson's edge flips.
package delaunay

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// Edges returns the edges of the triangulation as pairs of indices, the lower first, in order.
// The points must be distinct and sorted by x, then y. Points in one line give the edges along it.
func Edges(points []r2.Point) [][2]int {
	t := triangulation{points: points}
	var upper, lower []int // the half-edges of the hull, running right
	for i := 1; i < len(points); i++ {
		top := t.join(i-1, i)
		bottom := top
		for n := len(upper); n > 0 && t.turn(t.from[upper[n-1]], t.from[top], i) > 0; n-- {
			ab := upper[n-1]
			ac := t.join(t.from[ab], i)
			t.add(ab, top, twin(ac))
			upper, top = upper[:n-1], ac
		}
		for n := len(lower); n > 0 && t.turn(t.from[lower[n-1]], t.from[bottom], i) < 0; n-- {
			ba := lower[n-1]
			bc := t.join(t.from[ba], i)
			t.add(twin(ba), bc, twin(bottom))
			lower, bottom = lower[:n-1], bc
		}
		upper, lower = append(upper, top), append(lower, bottom)
	}
	var edges [][2]int
	for e := 0; e < len(t.from); e += 2 {
		a, b := t.from[e], t.from[twin(e)]
		edges = append(edges, [2]int{min(a, b), max(a, b)})
	}
	slices.SortFunc(edges, func(a, b [2]int) int { return cmp.Or(a[0]-b[0], a[1]-b[1]) })
	return slices.Compact(edges)
}

// triangulation is a list of half-edges, in pairs that run opposite ways.
type triangulation struct {
	points []r2.Point
	from   []int // the point at which each starts
	next   []int // the next anticlockwise round the triangle on its left, or none
}

const none = -1

func twin(e int) int { return e ^ 1 }

// join adds an edge, and returns its half from a to b.
func (t *triangulation) join(a, b int) int {
	t.from, t.next = append(t.from, a, b), append(t.next, none, none)
	return len(t.from) - 2
}

// roundOff is the relative size under which points count as in line, or on one circle.
const roundOff = 1e-9

// turn is positive if a, b, c run anticlockwise, and zero if they are in line.
func (t *triangulation) turn(a, b, c int) float64 {
	u, v := t.points[b].Sub(t.points[a]), t.points[c].Sub(t.points[a])
	if cross := u.Cross(v); math.Abs(cross) > roundOff*u.Norm()*v.Norm() {
		return cross
	}
	return 0
}

// add makes the anticlockwise triangle of three half-edges, where c is the new point, or flips the edge a-b.
func (t *triangulation) add(ab, bc, ca int) {
	if ad := t.next[twin(ab)]; ad != none {
		db := t.next[ad]
		if c, d := t.from[ca], t.from[db]; t.inCircle(t.from[ab], t.from[bc], c, d) {
			dc, cd := ab, twin(ab)
			t.from[dc], t.from[cd], t.next[cd], t.next[db] = d, c, none, none
			t.add(ad, dc, ca)
			t.add(db, bc, cd)
			return
		}
	}
	t.next[ab], t.next[bc], t.next[ca] = bc, ca, ab
}

func (t *triangulation) inCircle(a, b, c, d int) bool {
	u, v, w := t.points[a].Sub(t.points[d]), t.points[b].Sub(t.points[d]), t.points[c].Sub(t.points[d])
	p, q, r := u.Dot(u)*v.Cross(w), v.Dot(v)*w.Cross(u), w.Dot(w)*u.Cross(v)
	return p+q+r > roundOff*(math.Abs(p)+math.Abs(q)+math.Abs(r))
}
