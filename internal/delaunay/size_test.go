package delaunay

import (
	"testing"

	"github.com/golang/geo/r2"
)

// Each new point of a tall column flips many edges, which is the sweep's worst case.
func TestTenThousandPointsOnAMap(t *testing.T) {
	for _, rows := range []int{10, 100, 1000} {
		points := make([]r2.Point, 10_000)
		for i := range points {
			points[i] = r2.Point{X: 512_000 + 0.7*float64(i/rows), Y: 1500 + 0.2*float64(i%rows)}
		}
		columns, edges := len(points)/rows, Edges(points)
		if want := columns*(rows-1) + rows*(columns-1) + (columns-1)*(rows-1); len(edges) != want {
			t.Errorf("%d rows: %d edges, want %d", rows, len(edges), want)
		}
		for _, e := range edges {
			if across, up := e[1]/rows-e[0]/rows, e[1]%rows-e[0]%rows; across > 1 || up*up > 1 {
				t.Fatalf("%d rows: edge %v joins points that are not neighbours", rows, e)
			}
		}
	}
}
