package dxf

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/overlay"
)

// plan is a set of shapes that may lie over one another.
type plan struct {
	all   []shape
	areas []float64
}

func newPlan(all []shape) plan {
	p := plan{all: all}
	for _, s := range all {
		size := area(s.Points)
		if s.hatch != nil {
			size *= 0.999 // so that it counts as lying within an outline that it follows
		}
		p.areas = append(p.areas, size)
	}
	return p
}

func (p plan) shapes() (shapes []overlay.Shape) {
	for _, s := range p.all {
		shapes = append(shapes, s.Shape)
	}
	return shapes
}

// holders takes the polygons around a place, and returns those that claim it, from the smallest. A
// hatch is there once, as its innermost boundary, and not at all if the place is in an island.
func (p plan) holders(within []int) []int {
	within = slices.Clone(within)
	slices.SortFunc(within, func(a, b int) int { return cmp.Or(cmp.Compare(p.areas[a], p.areas[b]), a-b) })
	depths := map[*hatch]int{}
	for _, i := range within {
		depths[p.all[i].hatch]++
	}
	return slices.DeleteFunc(within, func(i int) bool {
		h := p.all[i].hatch
		depth := depths[h]
		delete(depths, h)
		return h != nil && (depth == 0 || !h.fills(depth))
	})
}

// around returns the polygons that a point lies in.
func (p plan) around(at r2.Point) (within []int) {
	for i, s := range p.all {
		inside := false
		for j, a := range s.Points {
			if b := s.Points[(j+1)%len(s.Points)]; (a.X > at.X) != (b.X > at.X) && at.Y < a.Y+(b.Y-a.Y)*(at.X-a.X)/(b.X-a.X) {
				inside = !inside
			}
		}
		if inside && s.Closed {
			within = append(within, i)
		}
	}
	return within
}

func area(polygon []r2.Point) (twice float64) {
	for i := 2; i < len(polygon); i++ {
		twice += polygon[i-1].Sub(polygon[0]).Cross(polygon[i].Sub(polygon[0]))
	}
	return math.Abs(twice) / 2
}

func boundsOf(shapes []shape) (box r2.Rect, points int) {
	box = r2.EmptyRect()
	for _, s := range shapes {
		box, points = box.Union(r2.RectFromPoints(s.Points...)), points+len(s.Points)
	}
	return box, points
}
