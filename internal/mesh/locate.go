package mesh

import (
	"math"

	"github.com/golang/geo/r2"
)

// Locator finds the triangle that holds a point, by a grid of buckets. It is safe for concurrent use.
type Locator struct {
	points        []r2.Point
	triangles     [][3]int32
	origin, scale r2.Point
	columns, rows int
	starts, lists []int32
}

// NewLocator indexes some anticlockwise triangles. It keeps both slices.
func NewLocator(points []r2.Point, triangles [][3]int32) *Locator {
	bounds := r2.RectFromPoints(points...)
	size, buckets := bounds.Size(), float64(2*len(triangles))
	l := &Locator{points: points, triangles: triangles, origin: bounds.Lo()}
	l.columns = int(min(buckets, math.Sqrt(buckets*size.X/size.Y))) + 1
	l.rows = int(buckets)/l.columns + 1
	l.scale, l.starts = r2.Point{X: float64(l.columns) / size.X, Y: float64(l.rows) / size.Y}, make([]int32, l.columns*l.rows+2)
	each := func(visit func(bucket int, triangle int32)) {
		for i, t := range triangles {
			a, b, c := points[t[0]], points[t[1]], points[t[2]]
			left, low := l.bucket(r2.Point{X: min(a.X, b.X, c.X), Y: min(a.Y, b.Y, c.Y)})
			right, high := l.bucket(r2.Point{X: max(a.X, b.X, c.X), Y: max(a.Y, b.Y, c.Y)})
			for row := low; row <= high; row++ {
				for column := left; column <= right; column++ {
					visit(row*l.columns+column, int32(i))
				}
			}
		}
	}
	each(func(bucket int, _ int32) { l.starts[bucket+2]++ })
	for i := 2; i < len(l.starts); i++ {
		l.starts[i] += l.starts[i-1]
	}
	l.lists = make([]int32, l.starts[len(l.starts)-1])
	each(func(bucket int, triangle int32) {
		l.lists[l.starts[bucket+1]] = triangle
		l.starts[bucket+1]++
	})
	return l
}

func (l *Locator) bucket(p r2.Point) (column, row int) {
	return int(min(max((p.X-l.origin.X)*l.scale.X, 0), float64(l.columns-1))), int(min(max((p.Y-l.origin.Y)*l.scale.Y, 0), float64(l.rows-1)))
}

// Place is a point of a triangle, by the weights of its corners.
type Place struct {
	Triangle int
	Weights  [3]float64
	// Gap is the distance to it from the point that was asked for.
	Gap float64
}

// Find returns the place of a point or, if no triangle holds that, a place on a near edge.
func (l *Locator) Find(p r2.Point) Place {
	column, row := l.bucket(p)
	bucket := row*l.columns + column
	for _, triangle := range l.lists[l.starts[bucket]:l.starts[bucket+1]] {
		t := &l.triangles[triangle]
		a, b, c := l.points[t[0]].Sub(p), l.points[t[1]].Sub(p), l.points[t[2]].Sub(p)
		if u, v, w := b.Cross(c), c.Cross(a), a.Cross(b); u >= 0 && v >= 0 && w >= 0 {
			whole := 1 / (u + v + w)
			return Place{int(triangle), [3]float64{u * whole, v * whole, w * whole}, 0}
		}
	}
	best := Place{Gap: math.Inf(1)}
	for reach := 0; reach <= 2*max(l.columns, l.rows) && best.Gap > float64(max(reach/2-1, 0))/max(l.scale.X, l.scale.Y)+1e-7; reach = 2*reach + 1 {
		for j := max(row-reach, 0); j <= min(row+reach, l.rows-1); j++ {
			first, last := j*l.columns+max(column-reach, 0), j*l.columns+min(column+reach, l.columns-1)
			for _, triangle := range l.lists[l.starts[first]:l.starts[last+1]] {
				for edge, t := 0, &l.triangles[triangle]; edge < 3; edge++ {
					if on, share := (&Line{From: l.points[t[edge]], To: l.points[t[next[edge]]]}).Nearest(p); norm(on.Sub(p)) < best.Gap {
						best = Place{Triangle: int(triangle), Gap: norm(on.Sub(p))}
						best.Weights[edge], best.Weights[next[edge]] = 1-share, share
					}
				}
			}
		}
	}
	return best
}
