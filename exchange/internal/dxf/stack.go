package dxf

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
)

// stack orders boundary lines from the highest down. A line that ends on a higher one follows it
// from there, as the soil above has pinched out.
func (r *reader) stack(lines []shape, left, right float64) (stacked []shape, err error) {
	for _, l := range lines {
		points := rightwards(l.Points)
		for i := 1; i < len(points); i++ {
			if points[i].X < points[i-1].X-meet || points[len(points)-1].X-points[0].X <= meet {
				return nil, fmt.Errorf("an open line on layer %q is vertical or turns back at (%s, %s), so it is not the top of a soil; close it, or give --skip-layer",
					l.layer, draft.Number(points[i-1].X), draft.Number(points[i-1].Y))
			}
			points[i].X = max(points[i].X, points[i-1].X)
		}
	}
	lines, points := r.fromTop(lines), 0
	for i, l := range lines {
		for _, tip := range []r2.Point{l.Points[0], l.Points[len(l.Points)-1]} {
			on := func(other shape) bool { return draft.Distance(tip, other.Points) <= draft.Touch }
			switch j := slices.IndexFunc(stacked, on); {
			case tip.X-left <= draft.Touch || right-tip.X <= draft.Touch:
			case j >= 0:
				l.Points = follow(l.Points, tip, stacked[j].Points)
				r.Assumef("the line on layer %q ends on that of %q at x = %.6g, and follows it from there", l.layer, stacked[j].layer, tip.X)
			case !slices.ContainsFunc(lines[i+1:], on):
				r.Assumef("the line on layer %q ends at x = %.6g without meeting another, so its soil has a vertical side there", l.layer, tip.X)
			}
		}
		if stacked, points = append(stacked, l), points+len(l.Points); points > draft.MostPoints {
			return nil, draft.TooManyPoints()
		}
	}
	return stacked, nil
}

// follow continues a line from one of its tips along the rest of another.
func follow(line []r2.Point, tip r2.Point, other []r2.Point) []r2.Point {
	i := 1
	for draft.Distance(tip, other[i-1:i+1]) > draft.Touch {
		i++
	}
	if tip == line[0] {
		return slices.Concat(slices.DeleteFunc(slices.Clone(other[:i]), func(p r2.Point) bool { return p.X > tip.X || p == tip }), line)
	}
	return slices.Concat(line, slices.DeleteFunc(slices.Clone(other[i:]), func(p r2.Point) bool { return p.X < tip.X || p == tip }))
}

// fromTop sorts rightward lines so that each comes before those that lie under it.
func (r *reader) fromTop(lines []shape) (sorted []shape) {
	over := make([][]int, len(lines)) // the lines over each
	for i, a := range lines {
		for j, b := range lines[:i] {
			most, least := gaps(a.Points, b.Points)
			if most > draft.Touch && least < -draft.Touch {
				r.Assumef("the lines on layers %q and %q cross; each place belongs to the line next above it", b.layer, a.layer)
			}
			if most+least > 0 {
				over[j] = append(over[j], i)
			} else if most+least < 0 {
				over[i] = append(over[i], j)
			}
		}
	}
	left := make([]int, len(lines))
	for i := range left {
		left[i] = i
	}
	for len(left) > 0 {
		next := slices.MinFunc(left, func(a, b int) int { return cmp.Compare(len(over[a]), len(over[b])) })
		isNext := func(i int) bool { return i == next }
		sorted, left = append(sorted, lines[next]), slices.DeleteFunc(left, isNext)
		for i := range over {
			over[i] = slices.DeleteFunc(over[i], isNext)
		}
	}
	return sorted
}

// gaps returns the most by which a lies over b, and as a negative number the most by which it lies under.
func gaps(a, b []r2.Point) (most, least float64) {
	lo, hi := math.Max(a[0].X, b[0].X), math.Min(a[len(a)-1].X, b[len(b)-1].X)
	for _, line := range [][]r2.Point{a, b} {
		for _, p := range line {
			for _, x := range []float64{p.X - meet, p.X + meet} {
				if lo < x && x < hi {
					gap := height(a, x) - height(b, x)
					most, least = max(most, gap), min(least, gap)
				}
			}
		}
	}
	return most, least
}

// height is the elevation of a rightward line, strictly between its ends.
func height(line []r2.Point, x float64) float64 {
	i := sort.Search(len(line), func(i int) bool { return line[i].X > x })
	a, b := line[i-1], line[i]
	return a.Y + (b.Y-a.Y)*(x-a.X)/(b.X-a.X)
}
