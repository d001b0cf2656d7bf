package strips

import (
	"math"
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

// joined is how near two points of an outline are when they are one.
const joined = 1e-6

// Outline returns one line of each strip as a polyline, with its vertical steps and without
// points that lie in line.
func (m *Section) Outline(line func(*Strip) Line) []r2.Point {
	var points []r2.Point
	for i := range m.Strips {
		s := &m.Strips[i]
		a, b := s.Ends(line(s))
		points = Extend(Extend(points, a), b)
	}
	return points
}

// Ground returns the ground line.
func (m *Section) Ground() []r2.Point { return m.Outline(func(s *Strip) Line { return s.Ground }) }

// Base returns the underside of the model.
func (m *Section) Base() []r2.Point {
	return m.Outline(func(s *Strip) Line { return s.Top(len(s.Cells)) })
}

// Ends returns where a line meets the edges of its strip.
func (s *Strip) Ends(l Line) (a, b r2.Point) {
	return r2.Point{X: s.X0, Y: s.At(l, s.X0)}, r2.Point{X: s.X1, Y: s.At(l, s.X1)}
}

// Extend adds a point to a polyline, in place of the last if that then lies in line.
func Extend(points []r2.Point, p r2.Point) []r2.Point {
	n := len(points)
	if n > 0 && math.Abs(p.X-points[n-1].X)+math.Abs(p.Y-points[n-1].Y) < joined {
		return points
	}
	if n > 1 {
		span, last := p.Sub(points[n-2]), points[n-1].Sub(points[n-2])
		if math.Abs(span.Cross(last)) < RoundOff/10*span.Norm() && span.Dot(last) > 0 && span.Norm() > last.Norm() {
			n--
		}
	}
	return append(points[:n], p)
}

// Boundaries joins into polylines the boundaries that pick accepts. Boundary j of a strip is the
// bottom of its cell j.
func (m *Section) Boundaries(pick func(s *Strip, j int) bool) [][]r2.Point {
	var done, open [][]r2.Point
	for i := range m.Strips {
		s := &m.Strips[i]
		var next [][]r2.Point
		for j := range s.Cells {
			if !pick(s, j) {
				continue
			}
			a, b := s.Ends(s.Cells[j].Bottom)
			chain := []r2.Point{a}
			meets := func(c []r2.Point) bool { return math.Abs(c[len(c)-1].Y-a.Y) < joined }
			if k := slices.IndexFunc(open, meets); k >= 0 {
				chain = open[k]
				open = slices.Delete(open, k, k+1)
			}
			next = append(next, Extend(chain, b))
		}
		done, open = append(done, open...), next
	}
	return append(done, open...)
}

// Band is a part of one soil that any vertical crosses at most once.
type Band struct {
	Soil        int
	Body        bool // it is impenetrable, with other soil under some of it
	Top, Bottom []r2.Point
}

// Shapes returns, for each soil, polygons that cover it exactly.
func (m *Section) Shapes() [][][]r2.Point {
	shapes := make([][][]r2.Point, len(m.Soils))
	for _, band := range m.Bands() {
		slices.Reverse(band.Bottom)
		shapes[band.Soil] = append(shapes[band.Soil], slices.Concat(band.Top, band.Bottom))
	}
	return shapes
}

// Bands returns bands that cover the section exactly.
func (m *Section) Bands() (bands []Band) {
	var open []Band
	for i := range m.Strips {
		s := &m.Strips[i]
		var next []Band
		for first, last := 0, 0; last < len(s.Cells); last++ {
			soil := s.Cells[last].Soil
			if last+1 < len(s.Cells) && s.Cells[last+1].Soil == soil {
				continue
			}
			topLeft, topRight := s.Ends(s.Top(first))
			bottomLeft, bottomRight := s.Ends(s.Cells[last].Bottom)
			grown := Band{Soil: soil}
			adjoins := func(o Band) bool {
				return o.Soil == soil && min(o.Top[len(o.Top)-1].Y, topLeft.Y) > max(o.Bottom[len(o.Bottom)-1].Y, bottomLeft.Y)+joined
			}
			if k := slices.IndexFunc(open, adjoins); k >= 0 {
				grown = open[k]
				open = slices.Delete(open, k, k+1)
			}
			grown.Top, grown.Bottom = Extend(Extend(grown.Top, topLeft), topRight), Extend(Extend(grown.Bottom, bottomLeft), bottomRight)
			grown.Body = grown.Body || s.Cells[last].Body != 0
			next, first = append(next, grown), last+1
		}
		bands = append(bands, open...)
		open = next
	}
	return append(bands, open...)
}

// Relief returns the range of x over which a ground line is not level.
func Relief(ground []r2.Point) r1.Interval {
	relief := r1.EmptyInterval()
	for i := 1; i < len(ground); i++ {
		if a, b := ground[i-1], ground[i]; math.Abs(a.Y-b.Y) > 1e-6 {
			relief = relief.AddPoint(a.X).AddPoint(b.X)
		}
	}
	return relief
}
