// Package overlay cuts the plane along a set of polygons and lines, asks which material each piece
// is, and joins the pieces into regions without holes.
package overlay

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
)

const (
	// hair is the distance under which two computed positions are the same.
	hair = 1e-6
	// mostWork bounds the edges visited, summed over all strips. The engine's memory grows with the same sum.
	mostWork = 500_000
	// mostCorners bounds the regions made.
	mostCorners = 100_000
)

var errIntricate = errors.New("the boundaries are too many, or cross too often, to be sorted into regions; simplify the section")

// Shape is a polygon, or a line.
type Shape struct {
	Points []r2.Point
	Closed bool
}

// Label names the material of a piece, or returns "" for none. within lists the polygons that hold
// the piece. above lists the lines over it, from the highest down, and in their order where they coincide.
type Label func(within, above []int) string

type edge struct {
	a, b  r2.Point // a is the left end
	shape int
}

func (e edge) at(x float64) float64 {
	return e.a.Y + (e.b.Y-e.a.Y)*min(max((x-e.a.X)/(e.b.X-e.a.X), 0), 1)
}

type sweep struct {
	shapes []Shape
	label  Label
	active []edge
	work   int
	joiner
}

// Regions returns the labelled parts of the plane. Nothing lies below the lowest edge.
func Regions(shapes []Shape, label Label) ([]geometry.Region, error) {
	var edges []edge
	var xs []float64
	for i, s := range shapes {
		for j, a := range s.Points {
			xs = append(xs, a.X)
			if b := s.Points[(j+1)%len(s.Points)]; a.X != b.X && (s.Closed || j+1 < len(s.Points)) {
				if a.X > b.X {
					a, b = b, a
				}
				edges = append(edges, edge{a, b, i})
			}
		}
	}
	slices.SortStableFunc(edges, func(p, q edge) int { return cmp.Compare(p.a.X, q.a.X) })
	slices.Sort(xs)
	xs = slices.CompactFunc(xs, func(a, b float64) bool { return math.Abs(a-b) < hair })
	s := sweep{shapes: shapes, label: label}
	for i := 1; i < len(xs); i++ {
		middle := (xs[i-1] + xs[i]) / 2
		for ; len(edges) > 0 && edges[0].a.X < middle; edges = edges[1:] {
			s.active = append(s.active, edges[0])
		}
		s.active = slices.DeleteFunc(s.active, func(e edge) bool { return e.b.X <= middle })
		if err := s.strip(xs[i-1], xs[i]); err != nil {
			return nil, err
		}
	}
	return s.regions(), nil
}

// Tractable returns an error if the shapes cut the plane into too many pieces.
func Tractable(shapes []Shape) error {
	_, err := Regions(shapes, func(_, _ []int) string { return "" })
	return err
}

// strip handles the space between two verticals, split first wherever edges cross.
func (s *sweep) strip(x0, x1 float64) error {
	if s.work += len(s.active) + 1; s.work > mostWork || s.full() {
		return errIntricate
	}
	middle := (x0 + x1) / 2
	slices.SortFunc(s.active, func(p, q edge) int { return cmp.Compare(q.at(middle), p.at(middle)) })
	for i := 1; i < len(s.active); i++ {
		left, right := s.active[i-1].at(x0)-s.active[i].at(x0), s.active[i-1].at(x1)-s.active[i].at(x1)
		x := x0 + (x1-x0)*left/(left-right)
		if min(left, right) < -hair && x0+hair < x && x < x1-hair {
			if err := s.strip(x0, x); err != nil {
				return err
			}
			return s.strip(x, x1)
		}
	}
	if s.join(x0, x1, s.bands(x0, x1)); s.work > mostWork {
		return errIntricate
	}
	return nil
}

// bands lists a strip's materials from the top down.
func (s *sweep) bands(x0, x1 float64) (bands []band) {
	var within, above []int
	middle, level, joined := (x0+x1)/2, 0, false
	for i := 0; i+1 < len(s.active) && s.work <= mostWork; i++ {
		top, bottom := s.active[i], s.active[i+1]
		s.work += (len(within) + len(above)) / 8
		switch at := slices.Index(within, top.shape); {
		case !s.shapes[top.shape].Closed:
			above = append(above, top.shape)
		case at < 0:
			within = append(within, top.shape)
		default:
			within = slices.Delete(within, at, at+1)
		}
		if top.at(middle)-bottom.at(middle) < hair {
			continue
		}
		slices.Sort(above[level:])
		level = len(above)
		b := band{s.label(within, above), [2]float64{top.at(x0), top.at(x1)}, [2]float64{bottom.at(x0), bottom.at(x1)}}
		switch {
		case joined && bands[len(bands)-1].material == b.material:
			bands[len(bands)-1].bottom = b.bottom
		case b.material != "":
			bands = append(bands, b)
		}
		joined = b.material != ""
	}
	return bands
}
