package geometry

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
)

// A strip at each of n scattered readings, with a cell at each edge, makes about 2 n^1.5 cells. Where
// that is too many, the head is resampled on fewer verticals, which are joined by triangles. The slab
// between two verticals is halved until it is within a tolerance of the full triangulation.

const (
	// fewReadings is the number up to which the readings are not to blame for too many cells.
	fewReadings = 100
	// resampledEdges is the number of edges at which halving stops, however rough the field.
	resampledEdges = 50_000
)

// fitHeads resamples the readings if their exact cells would be too many, and says so.
func (c *compiler) fitHeads(columns []column) {
	exact := c.heads
	if exact == nil || len(exact.readings) <= fewReadings || !c.overflows(columns) {
		return
	}
	// Soil boundaries and changes of strength multiply the cells, so a coarser field may be needed.
	for _, coarseness := range []int{1, 3, 10} {
		r := resampler{exact, columns, c.touch * float64(coarseness)}
		var worst deviation
		if c.heads, worst = r.resample(resampledEdges / coarseness); !c.overflows(columns) {
			c.warnOfResampling(len(exact.readings), worst)
			return
		}
	}
}

func (c *compiler) warnOfResampling(readings int, worst deviation) {
	path := "water.piezometers"
	if c.Water.Grid != nil {
		path = "water.grid"
	}
	const cause = "the %d readings make too many cells to be followed exactly, so the head is resampled"
	size := (&strips.Section{Tolerance: c.touch}).Length(max(worst.size, c.touch))
	if worst.size <= 10*c.touch {
		c.Warnf(path, cause+"; it is within %s of theirs everywhere", readings, size)
		return
	}
	c.Warnf(path, cause+", and differs from theirs by up to %s, near %s; this may affect a small slide, so check the result with only the readings around the slip surface",
		readings, size, place(worst.at.X, worst.at.Y))
}

type resampler struct {
	exact     *headField
	columns   []column
	tolerance float64
}

// headSlab is the resampled field between two verticals.
type headSlab struct {
	x0, x1 float64
	exact  []headEdge // the creases of the full field that enter it
	edges  []headEdge // from the top down
	worst  deviation
}

// resample returns a field of about budget edges at most, and its largest deviation from the exact one.
func (r *resampler) resample(budget int) (*headField, deviation) {
	left, right := r.columns[0].x0, r.columns[len(r.columns)-1].x1
	creases := r.exact.creases(r1.Interval{Lo: left, Hi: right}, r.elevations(left, right))
	// Head can jump at the outermost readings, so no slab may straddle them.
	xs := r.exact.xs
	sides := slices.Compact([]float64{left, min(max(xs[0], left), right), min(max(xs[len(xs)-1], left), right), right})
	var slabs []headSlab
	count := 0
	for i := 1; i < len(sides); i++ {
		slabs = append(slabs, r.slab(creases, sides[i-1], sides[i]))
		count += len(slabs[i-1].edges)
	}
	for count < budget {
		i := r.roughest(slabs)
		if i < 0 {
			break
		}
		count -= len(slabs[i].edges)
		parts := r.refine(slabs[i])
		for _, part := range parts {
			count += len(part.edges)
		}
		slabs = slices.Replace(slabs, i, i+1, parts...)
	}
	f := &headField{resampled: true}
	var worst deviation
	for _, s := range slabs {
		f.xs, f.slabs = append(f.xs, s.x1), append(f.slabs, s.edges)
		worst.note(s.worst.at, s.worst.size)
	}
	f.xs = f.xs[:len(f.xs)-1]
	return f, worst
}

// roughest returns the slab that could put most error into a force, or -1 if all are within the tolerance.
func (r *resampler) roughest(slabs []headSlab) int {
	found, most := -1, 0.0
	for i := range slabs {
		s := &slabs[i]
		if force := s.worst.size * (s.x1 - s.x0); s.worst.size > r.tolerance && force > most {
			found, most = i, force
		}
	}
	return found
}

// refine splits a slab at the reading nearest its middle. With no reading inside, it takes the exact edges.
func (r *resampler) refine(s headSlab) []headSlab {
	xs, mid := r.exact.xs, (s.x0+s.x1)/2
	inside := xs[sort.Search(len(xs), func(i int) bool { return xs[i] > s.x0 }):sort.SearchFloat64s(xs, s.x1)]
	if len(inside) == 0 {
		sortDownwards(s.exact, mid)
		return []headSlab{{x0: s.x0, x1: s.x1, edges: s.exact}}
	}
	x := slices.MinFunc(inside, func(a, b float64) int { return cmp.Compare(math.Abs(a-mid), math.Abs(b-mid)) })
	return []headSlab{r.slab(s.exact, s.x0, x), r.slab(s.exact, x, s.x1)}
}

func (r *resampler) slab(creases []headEdge, x0, x1 float64) headSlab {
	s := headSlab{x0: x0, x1: x1, exact: appendOverlapping(nil, creases, x0, x1)}
	var left, right []reading
	for _, e := range s.exact {
		if e[0].at.X <= x0 {
			left = append(left, e.at(x0))
		}
		if e[1].at.X >= x1 {
			right = append(right, e.at(x1))
		}
	}
	soil := r.elevations(x0, x1)
	s.edges = joinVerticals(newVertical(left, soil, r.tolerance/2), newVertical(right, soil, r.tolerance/2))
	s.worst = s.deviation()
	return s
}

// elevations returns a range that covers the soil between two x, with a margin.
func (r *resampler) elevations(x0, x1 float64) r1.Interval {
	ys := r1.EmptyInterval()
	first := sort.Search(len(r.columns)-1, func(i int) bool { return r.columns[i].x1 > x0 })
	for i := first; i == first || i < len(r.columns) && r.columns[i].x0 < x1; i++ {
		col := &r.columns[i]
		for _, x := range [2]float64{max(x0, col.x0), min(x1, col.x1)} {
			ys = ys.AddPoint(col.at(col.bands[0].top, x)).AddPoint(col.at(col.under(len(col.bands)-1), x))
		}
	}
	return ys.Expanded(r.tolerance)
}

// creases returns every line in a box along which the gradient of head can change: the edges, levels
// out from the outermost readings, and verticals up and down from the readings on the convex hull.
func (f *headField) creases(xs, ys r1.Interval) []headEdge {
	creases := slices.Clone(f.edges)
	for _, r := range f.readings {
		if r.at.X == f.xs[0] && xs.Lo < r.at.X {
			creases = append(creases, headEdge{{r2.Point{X: xs.Lo, Y: r.at.Y}, r.head}, r})
		}
		if r.at.X == f.xs[len(f.xs)-1] && r.at.X < xs.Hi {
			creases = append(creases, headEdge{r, {r2.Point{X: xs.Hi, Y: r.at.Y}, r.head}})
		}
	}
	for _, up := range [2]float64{1, -1} {
		// Each side of the hull follows the outermost edge from each of its readings.
		for from := f.edges; len(from) > 0; {
			n := sort.Search(len(from), func(i int) bool { return from[i][0].at.X > from[0][0].at.X })
			r := slices.MaxFunc(from[:n], func(a, b headEdge) int {
				ya, _ := edgePlanes(a, a[0].at.X)
				yb, _ := edgePlanes(b, b[0].at.X)
				return cmp.Or(cmp.Compare(up*ya.C, up*yb.C), cmp.Compare(up*ya.X, up*yb.X))
			})[1]
			beyond := r.at.Y + up*(math.Abs(r.at.Y-ys.Center())+ys.Length())
			creases = append(creases, headEdge{r, {r2.Point{X: r.at.X, Y: beyond}, r.head}})
			from = from[sort.Search(len(from), func(i int) bool { return from[i][0].at.X >= r.at.X }):]
		}
	}
	return creases
}
