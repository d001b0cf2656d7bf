package dxf

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/exchange/internal/overlay"
)

// meet is the distance within which two ends are one, and the most by which a chord leaves its
// arc, in the model's unit of length.
const meet = 0.001

// shape is a polygon or a line in the model's units.
type shape struct {
	layer string
	overlay.Shape
	hatch *hatch // of which it is a boundary, or nil
}

// flatten scales the paths and turns their arcs into chords.
func flatten(paths []path, scale float64) (shapes []shape, curved bool, err error) {
	total := 0
	for _, p := range paths {
		var points []r2.Point
		for i, v := range p.vertices {
			points = append(points, v.Mul(scale))
			if v.bulge != 0 && (p.closed || i+1 < len(p.vertices)) {
				points, curved = appendArc(points, p.vertices[(i+1)%len(p.vertices)].Mul(scale), v.bulge), true
			}
			if total+len(points) > 2*draft.MostPoints {
				return nil, false, draft.TooManyPoints()
			}
		}
		for i := range points {
			if p.mirrored {
				points[i].X = -points[i].X
			}
		}
		if total, points = total+len(points), slices.Compact(points); len(points) > 1 {
			shapes = append(shapes, shape{layer: p.layer, Shape: overlay.Shape{Points: points, Closed: p.closed}}.closing())
		}
	}
	return shapes, curved, nil
}

// appendArc adds the points between a line's last point and b. They are the same from either end,
// so two polygons that share an arc still meet.
func appendArc(line []r2.Point, b r2.Point, bulge float64) []r2.Point {
	a := line[len(line)-1]
	chord, angle := b.Sub(a), 4*math.Atan(bulge)
	if chord.Norm()*math.Abs(bulge)/2 <= meet {
		return line
	}
	center := a.Add(chord.Mul(0.5)).Add(chord.Ortho().Mul((1 - bulge*bulge) / (4 * bulge)))
	arm := a.Sub(center)
	// The small term keeps rounding from giving the two ends different counts.
	chords := math.Ceil(math.Abs(angle)/math.Sqrt(8*meet/arm.Norm()) + 1e-6)
	for i := 1.0; i < chords && i <= 2*draft.MostPoints; i++ {
		sin, cos := math.Sincos(angle * i / chords)
		line = append(line, center.Add(arm.Mul(cos)).Add(arm.Ortho().Mul(sin)))
	}
	return line
}

// closing makes a line that returns to its start a polygon.
func (s shape) closing() shape {
	if n := len(s.Points); n > 3 && s.Points[0].Sub(s.Points[n-1]).Norm() <= meet {
		s.Points, s.Closed = s.Points[:n-1], true
	}
	return s
}

// end is one end of a line: twice its index, plus 1 for its last point.
type end int

// chain joins the lines of each layer wherever exactly two of them end together.
func chain(shapes []shape) (joined []shape, err error) {
	partner, err := partners(shapes)
	if err != nil {
		return nil, err
	}
	used := make([]bool, len(shapes))
	for i, s := range shapes {
		if used[i] {
			continue
		}
		start := end(2 * i)
		for before, ok := partner[start]; ok && int(before/2) != i; before, ok = partner[start] {
			start = before ^ 1
		}
		s.Points = nil
		for at, ok := start, true; ok && !used[at/2]; at, ok = partner[at^1] {
			points := slices.Clone(shapes[at/2].Points)
			if used[at/2] = true; at%2 == 1 {
				slices.Reverse(points)
			}
			s.Points = append(s.Points, points[min(1, len(s.Points)):]...)
		}
		joined = append(joined, s.closing())
	}
	return joined, nil
}

func partners(shapes []shape) (map[end]end, error) {
	const mostPairs = 20_000_000
	var ends []end
	for i, s := range shapes {
		if !s.Closed {
			ends = append(ends, end(2*i), end(2*i+1))
		}
	}
	at := func(e end) r2.Point { return shapes[e/2].Points[int(e%2)*(len(shapes[e/2].Points)-1)] }
	slices.SortFunc(ends, func(a, b end) int { return cmp.Compare(at(a).X, at(b).X) })
	partner, meetings, pairs := map[end]end{}, make([]int, 2*len(shapes)), 0
	for i, a := range ends {
		for _, b := range ends[i+1:] {
			if at(b).X-at(a).X > meet {
				break
			}
			if pairs++; pairs > mostPairs {
				return nil, errors.New("too many lines end on one vertical; save the section alone")
			}
			if a/2 != b/2 && at(a).Sub(at(b)).Norm() <= meet && shapes[a/2].layer == shapes[b/2].layer {
				if meetings[a], meetings[b] = meetings[a]+1, meetings[b]+1; meetings[a] == 1 && meetings[b] == 1 {
					partner[a], partner[b] = b, a
				}
			}
		}
	}
	maps.DeleteFunc(partner, func(a, b end) bool { return meetings[a] > 1 || meetings[b] > 1 })
	return partner, nil
}
