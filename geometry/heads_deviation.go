package geometry

import (
	"math"
	"sort"

	"github.com/golang/geo/r2"
)

// deviation is the largest difference found between resampled and exact head.
type deviation struct {
	at   r2.Point
	size float64
}

func (d *deviation) note(at r2.Point, difference float64) {
	if size := math.Abs(difference); size > d.size {
		*d = deviation{at, size}
	}
}

// deviation compares the slab with the exact field. Both are piecewise linear, so they differ most at
// an end of an exact crease or where one crosses an edge of the slab. Every such point is tried.
func (s *headSlab) deviation() (worst deviation) {
	for _, crease := range s.exact {
		ends := crease
		if crease[0].at.X < crease[1].at.X {
			ends = headEdge{crease.at(s.x0), crease.at(s.x1)}
		}
		var above [2]int // the number of edges over each end
		for i, end := range ends {
			n := sort.Search(len(s.edges), func(j int) bool { return s.edges[j].at(end.at.X).at.Y <= end.at.Y })
			if above[i] = n; 0 < n && n < len(s.edges) {
				between := []reading{s.edges[n-1].at(end.at.X), s.edges[n].at(end.at.X)}
				worst.note(end.at, end.head-atElevation(between, end.at.Y).head)
			}
		}
		for _, e := range s.edges[min(above[0], above[1]):max(above[0], above[1])] {
			a, b := ends[0].at.Y-e.at(ends[0].at.X).at.Y, ends[1].at.Y-e.at(ends[1].at.X).at.Y
			if a != b {
				crossing := ends[0].towards(ends[1], a/(a-b))
				worst.note(crossing.at, crossing.head-e.at(crossing.at.X).head)
			}
		}
	}
	return worst
}
