package geometry

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// hair is the distance under which two computed positions are the same.
const hair = 1e-7

// edge is a straight boundary by its elevations at the two sides of a column.
type edge [2]float64

func (e edge) middle() float64 { return (e[0] + e[1]) / 2 }

// band is a trapezoid of one material. source is the index of its region or layer.
type band struct {
	material, source int
	top              edge
}

// column is a stack of bands between two verticals, from the top down.
type column struct {
	x0, x1 float64
	bands  []band
	bottom edge
}

func (c *column) under(i int) edge {
	if i+1 < len(c.bands) {
		return c.bands[i+1].top
	}
	return c.bottom
}

func (c *column) slope(e edge) float64 { return (e[1] - e[0]) / (c.x1 - c.x0) }

func (c *column) at(e edge, x float64) float64 { return e[0] + c.slope(e)*(x-c.x0) }

func (c column) isEmpty() bool { return len(c.bands) == 0 }

// trimSides drops the empty columns at either side.
func trimSides(columns []column) []column {
	for len(columns) > 0 && columns[0].isEmpty() {
		columns = columns[1:]
	}
	for len(columns) > 0 && columns[len(columns)-1].isEmpty() {
		columns = columns[:len(columns)-1]
	}
	return columns
}

// tidy drops the boundaries and verticals that divide nothing, so that the result does not depend
// on how a soil was split into regions.
func tidy(columns []column) []column {
	var kept []column
	for _, c := range columns {
		c.bands = slices.CompactFunc(c.bands, func(a, b band) bool { return a.material == b.material })
		if n := len(kept); n == 0 || !kept[n-1].absorb(&c) {
			kept = append(kept, c)
		}
	}
	return kept
}

// absorb widens c over the next column, if every boundary runs straight through both.
func (c *column) absorb(next *column) bool {
	straight := func(a, b edge) bool {
		through := a[0] + (b[1]-a[0])*(c.x1-c.x0)/(next.x1-c.x0)
		return math.Abs(a[1]-through) < hair/10 && math.Abs(b[0]-through) < hair/10
	}
	same := func(a, b band) bool { return a.material == b.material && straight(a.top, b.top) }
	if !straight(c.bottom, next.bottom) || !slices.EqualFunc(c.bands, next.bands, same) {
		return false
	}
	for i := range c.bands {
		c.bands[i].top[1] = next.bands[i].top[1]
	}
	c.x1, c.bottom[1] = next.x1, next.bottom[1]
	return true
}

// groundOf returns the ground line. No point repeats, so every segment has a length.
func groundOf(columns []column) []r2.Point {
	var ground []r2.Point
	for _, c := range columns {
		ground = append(ground, r2.Point{X: c.x0, Y: c.bands[0].top[0]}, r2.Point{X: c.x1, Y: c.bands[0].top[1]})
	}
	return slices.Compact(ground)
}

// distinct sorts xs and drops each that is within gap of the one kept before it.
func distinct(xs []float64, gap float64) []float64 {
	slices.Sort(xs)
	kept := xs[:0]
	for _, x := range xs {
		if len(kept) == 0 || x-kept[len(kept)-1] > gap {
			kept = append(kept, x)
		}
	}
	return kept
}

// alignVerticals gives one x to all points whose x differ by less than tolerance, so that faces
// and line ends drawn to meet do meet.
func alignVerticals(lines [][]r2.Point, tolerance float64) {
	var xs []float64
	for _, line := range lines {
		for _, p := range line {
			xs = append(xs, p.X)
		}
	}
	slices.Sort(xs)
	aligned := make([]float64, len(xs))
	for i := 0; i < len(xs); {
		// A chain of near neighbours is one group, but a dense survey must not collapse.
		end := i + 1
		for end < len(xs) && xs[end]-xs[end-1] < tolerance && xs[end]-xs[i] < 2*tolerance {
			end++
		}
		for median := xs[(i+end)/2]; i < end; i++ {
			aligned[i] = median
		}
	}
	for _, line := range lines {
		for j := range line {
			i, _ := slices.BinarySearch(xs, line[j].X)
			line[j].X = aligned[i]
		}
	}
}
