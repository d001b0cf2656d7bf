package search

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
)

func byX(p r2.Point, x float64) int { return cmp.Compare(p.X, x) }

// levelOf returns the elevation of a rightward line at an x within it.
func levelOf(line []r2.Point, x float64) float64 {
	i := min(max(sort.Search(len(line), func(i int) bool { return line[i].X >= x }), 1), len(line)-1)
	a, b := line[i-1], line[i]
	if a.X == b.X {
		return max(a.Y, b.Y)
	}
	return a.Y + (b.Y-a.Y)*(x-a.X)/(b.X-a.X)
}

// envelope appends the higher of a line and a bed. Where the line starts or ends under the bed, as
// it does beyond a seam's outcrop, that part is left alone.
func envelope(out, line, bed []r2.Point) []r2.Point {
	out = append(out, line[0])
	next := sort.Search(len(bed), func(i int) bool { return bed[i].X > line[0].X })
	gapAt := func(p r2.Point) float64 {
		if p.X < bed[0].X || p.X > bed[len(bed)-1].X {
			return math.NaN()
		}
		return p.Y - levelOf(bed, p.X)
	}
	previous, previousGap := line[0], gapAt(line[0])
	onBed := false
	for i := 1; i < len(line); {
		p, isCorner := line[i], true
		if next < len(bed) && bed[next].X < p.X {
			p, isCorner = r2.Point{X: bed[next].X, Y: levelOf(line[i-1:i+1], bed[next].X)}, false
			next++
		} else {
			i++
		}
		gap := gapAt(p)
		if dives, rises := previousGap >= -strips.RoundOff && gap < -strips.RoundOff, onBed && gap >= -strips.RoundOff; dives || rises {
			crossing := previous.Add(p.Sub(previous).Mul(min(1, max(0, previousGap/(previousGap-gap)))))
			out, onBed = strips.Extend(out, crossing), dives
		}
		switch {
		case onBed && (math.IsNaN(gap) || i == len(line)):
			return append(out[:0], line...)
		case onBed && !isCorner:
			out = strips.Extend(out, r2.Point{X: p.X, Y: p.Y - gap})
		case !onBed && isCorner:
			out = strips.Extend(out, p)
		}
		previous, previousGap = p, gap
	}
	return out
}

// mainCorners returns the indices of the corners that shape a line most, down to an offset of least
// (Douglas and Peucker).
func mainCorners(line []r2.Point, least float64, most int) (corners []int) {
	type stretch struct {
		from, to, corner int
		offset           float64
	}
	split := func(from, to int) stretch {
		s := stretch{from: from, to: to}
		along := line[to].Sub(line[from]).Normalize()
		for i := from + 1; i < to; i++ {
			if offset := math.Abs(line[i].Sub(line[from]).Cross(along)); offset > s.offset {
				s.corner, s.offset = i, offset
			}
		}
		return s
	}
	for open := []stretch{split(0, len(line)-1)}; len(corners) < most; {
		s := slices.MaxFunc(open, func(a, b stretch) int { return cmp.Compare(a.offset, b.offset) })
		if s.offset <= least {
			break
		}
		corners = append(corners, s.corner)
		open[slices.Index(open, s)] = split(s.from, s.corner)
		open = append(open, split(s.corner, s.to))
	}
	return corners
}

func lowered(line []r2.Point, by float64) []r2.Point {
	line = slices.Clone(line)
	for i := range line {
		line[i].Y -= by
	}
	return line
}
