package geometry

import (
	"cmp"
	"slices"
	"sort"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/delaunay"
)

// headField interpolates total head linearly on the Delaunay triangles of the readings. Above and
// below them the head is that of the nearest edge, and beyond their sides that of the outermost
// readings, so that pressure is hydrostatic there.
type headField struct {
	// xs divides the field into slabs: slab i runs from xs[i-1] to xs[i].
	xs []float64
	// slabs[i] lists, from the top down, the edges that span slab i. Only the slab in use is listed,
	// unless the field is resampled: all those of 10,000 readings would hold millions of edges.
	slabs [][]headEdge
	inUse int
	// nearby holds the edges that enter nearbyXs, so that the next slabs need not look through all.
	nearby   []headEdge
	nearbyXs r1.Interval

	readings  []reading  // by position
	edges     []headEdge // by the position of their left ends
	resampled bool
}

// headEdge is a line along which head is linear, with its left end first.
type headEdge [2]reading

type reading struct {
	at   r2.Point
	head float64
}

func readingsOf(w *Water, waterWeight float64) []reading {
	var readings []reading
	for _, p := range w.Piezometers {
		if p.Head != nil {
			readings = append(readings, reading{p.At, *p.Head})
		} else {
			readings = append(readings, reading{p.At, p.At.Y + *p.Pressure/waterWeight})
		}
	}
	if g := w.Grid; g != nil {
		for j, y := range g.Y {
			for i, x := range g.X {
				readings = append(readings, reading{r2.Point{X: x, Y: y}, y + g.Pressure[j][i]/waterWeight})
			}
		}
	}
	return readings
}

func newHeadField(w *Water, waterWeight float64) *headField {
	readings := readingsOf(w, waterWeight)
	if readings == nil {
		return nil
	}
	slices.SortFunc(readings, func(a, b reading) int { return byPosition(a.at, b.at) })
	f := &headField{readings: readings}
	points := make([]r2.Point, len(readings))
	for i, r := range readings {
		points[i] = r.at
		f.xs = append(f.xs, r.at.X)
	}
	f.xs = slices.Compact(f.xs)
	f.slabs = make([][]headEdge, len(f.xs)+1)
	for _, e := range delaunay.Edges(points) {
		if a, b := readings[e[0]], readings[e[1]]; a.at.X < b.at.X {
			f.edges = append(f.edges, headEdge{a, b})
		}
	}
	return f
}

// slab returns the edges that span slab i, from the top down.
func (f *headField) slab(i int) []headEdge {
	if f.slabs[i] != nil {
		return f.slabs[i]
	}
	x0, x1 := f.xs[max(i-1, 0)], f.xs[min(i, len(f.xs)-1)]
	edges := f.slabs[f.inUse][:0]
	if x0 < x1 {
		if x0 < f.nearbyXs.Lo || x1 > f.nearbyXs.Hi {
			const ahead = 100 // slabs
			f.nearbyXs = r1.Interval{Lo: x0, Hi: f.xs[min(i+ahead, len(f.xs)-1)]}
			f.nearby = appendOverlapping(f.nearby[:0], f.edges, x0, f.nearbyXs.Hi)
		}
		edges = appendOverlapping(edges, f.nearby, x0, x1)
	} else {
		for _, r := range f.readings {
			if r.at.X == x0 {
				edges = append(edges, headEdge{r, {r.at.Add(r2.Point{X: 1}), r.head}})
			}
		}
	}
	sortDownwards(edges, (x0+x1)/2)
	f.slabs[f.inUse] = nil
	f.slabs[i], f.inUse = edges, i
	return edges
}

// appendOverlapping appends the edges that have some part strictly between two x.
func appendOverlapping(to, edges []headEdge, x0, x1 float64) []headEdge {
	for i := range edges {
		if e := &edges[i]; e[0].at.X < x1 && e[1].at.X > x0 {
			to = append(to, *e)
		}
	}
	return to
}

func sortDownwards(edges []headEdge, x float64) {
	slices.SortFunc(edges, func(a, b headEdge) int {
		ya, _ := edgePlanes(a, x)
		yb, _ := edgePlanes(b, x)
		return cmp.Compare(yb.C, ya.C)
	})
}

// edgePlanes returns the elevation and the head along an edge, as functions of x less mid.
func edgePlanes(e headEdge, mid float64) (y, head plane) {
	width := e[1].at.X - e[0].at.X
	y.X, head.X = (e[1].at.Y-e[0].at.Y)/width, (e[1].head-e[0].head)/width
	y.C, head.C = e[0].at.Y+y.X*(mid-e[0].at.X), e[0].head+head.X*(mid-e[0].at.X)
	return y, head
}

// pressureHead returns total head less elevation in the probe's cell. It stops at the first kink, since
// the cell will then be split and asked again.
func (f *headField) pressureHead(p *cellProbe) plane {
	if p.kinked {
		return plane{}
	}
	edges := f.slab(sort.SearchFloat64s(f.xs, p.strip.Mid))
	// Edges that are clear above the cell cannot cut it. Only the lowest of them is needed.
	above := sort.Search(len(edges), func(i int) bool {
		y, _ := edgePlanes(edges[i], p.strip.Mid)
		left, right := p.along(p.depthUnder(y.C, y.X), p.top)
		return min(left, right) <= hair
	})
	pressure := pressureHeadAmong(edges[max(above-1, 0):], p)
	if f.resampled && p.vanishes(pressure) {
		// Seepage programs write zero above the water table. Round-off must not saturate that soil.
		return plane{}
	}
	return pressure
}

func pressureHeadAmong(edges []headEdge, p *cellProbe) plane {
	var upperY, upperHead plane
	for i, e := range edges {
		y, head := edgePlanes(e, p.strip.Mid)
		if depth := p.depthUnder(y.C, y.X); !p.positive(depth) || p.kinked {
			pressure := p.depthUnder(head.C, head.X)
			if i > 0 && upperY.C-y.C > hair {
				pressure = pressure.Minus(depth.Scaled((upperHead.C - head.C) / (upperY.C - y.C)))
			}
			return pressure
		}
		upperY, upperHead = y, head
	}
	return p.depthUnder(upperHead.C, upperHead.X)
}
