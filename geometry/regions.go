package geometry

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/golang/geo/r2"
)

// side is a polygon's edge across one column. It has the polygon below it if isTop.
type side struct {
	region int
	edge   edge
	isTop  bool
}

// block is a polygon's trapezoid in one column.
type block struct {
	region      int
	top, bottom edge
}

// stackRegions turns polygons into columns, and reports where they fail to tile the section.
func (c *compiler) stackRegions() []column {
	polygons := weld(c.Regions, c.touch)
	var xs []float64
	for _, p := range slices.Concat(polygons...) {
		xs = append(xs, p.X)
	}
	xs = distinct(xs, 0)
	if !c.fits(countSides(polygons, xs) / 2) {
		return nil
	}
	t := tiling{compiler: c, reported: map[[2]int]bool{}, solid: make([]bool, len(polygons))}
	var columns []column
	var blocks [][]block
	for i, sides := range sidesByColumn(polygons, xs) {
		columns = append(columns, column{x0: xs[i], x1: xs[i+1]})
		blocks = append(blocks, t.blocks(&columns[i], sides))
	}
	hosts := t.hosts(xs, blocks)
	for i := range columns {
		t.stack(&columns[i], withoutLenses(blocks[i], hosts))
	}
	for i, solid := range t.solid {
		if !solid {
			t.fault(i, i, "has no area; give at least three corners that are not in line")
		}
	}
	// A spike of no width at either side leaves columns with nothing in them.
	if columns = trimSides(columns); len(t.reported) == 0 {
		t.holes(columns)
	}
	if len(t.reported) == 0 {
		t.slots(columns)
	}
	return columns
}

func countSides(polygons [][]r2.Point, xs []float64) (count int) {
	for _, polygon := range polygons {
		for i, a := range polygon {
			from, to := sort.SearchFloat64s(xs, a.X), sort.SearchFloat64s(xs, polygon[(i+1)%len(polygon)].X)
			count += max(to-from, from-to)
		}
	}
	return count
}

func sidesByColumn(polygons [][]r2.Point, xs []float64) [][]side {
	sides := make([][]side, max(len(xs)-1, 0))
	for region, polygon := range polygons {
		area := 0.0
		for i, a := range polygon {
			area += a.Sub(polygon[0]).Cross(polygon[(i+1)%len(polygon)].Sub(polygon[0]))
		}
		for i, a := range polygon {
			b := polygon[(i+1)%len(polygon)]
			isTop := (b.X < a.X) == (area > 0)
			if b.X < a.X {
				a, b = b, a
			}
			at := func(x float64) float64 { return a.Y + (b.Y-a.Y)*((x-a.X)/(b.X-a.X)) }
			for j, _ := slices.BinarySearch(xs, a.X); xs[j] < b.X; j++ {
				sides[j] = append(sides[j], side{region, edge{at(xs[j]), at(xs[j+1])}, isTop})
			}
		}
	}
	return sides
}

// tiling checks regions column by column, and reports each pair at fault once.
type tiling struct {
	*compiler
	reported map[[2]int]bool
	solid    []bool
}

func (t *tiling) name(region int) string {
	return fmt.Sprintf("regions[%d] (%s)", region, t.Regions[region].Material)
}

func (t *tiling) fault(a, b int, format string, args ...any) {
	pair := [2]int{min(a, b), max(a, b)}
	if t.reported[pair] || a != b && (t.reported[[2]int{a, a}] || t.reported[[2]int{b, b}]) {
		return
	}
	t.reported[pair] = true
	subject := t.name(a)
	if a != b {
		subject = t.name(pair[0]) + " and " + t.name(pair[1])
	}
	t.Errorf(fmt.Sprintf("regions[%d].polygon", pair[1]), "%s %s", subject, fmt.Sprintf(format, args...))
}

func place(x, y float64) string { return fmt.Sprintf("(%.3f, %.3f)", x, y) }

// blocks pairs each polygon's sides from the top down.
func (t *tiling) blocks(col *column, sides []side) []block {
	slices.SortFunc(sides, func(a, b side) int {
		return cmp.Or(cmp.Compare(a.region, b.region), cmp.Compare(b.edge.middle(), a.edge.middle()))
	})
	const remedy = "; list its corners in order around the outline"
	for i := 1; i < len(sides); i++ {
		a, b := sides[i-1], sides[i]
		if d0, d1 := a.edge[0]-b.edge[0], a.edge[1]-b.edge[1]; a.region == b.region && min(d0, d1) < -hair {
			x := col.x0 + (col.x1-col.x0)*d0/(d0-d1)
			t.fault(a.region, a.region, "crosses itself at %s"+remedy, place(x, col.at(a.edge, x)))
		}
	}
	// Two sides that coincide and face opposite ways are a slit or a spike, and bound nothing.
	var bounds []side
	for _, s := range sides {
		if n := len(bounds) - 1; n >= 0 && bounds[n].region == s.region && bounds[n].isTop != s.isTop &&
			bounds[n].edge.middle()-s.edge.middle() < hair {
			bounds = bounds[:n]
			continue
		}
		bounds = append(bounds, s)
	}
	var blocks []block
	for i := 0; i+1 < len(bounds); i += 2 {
		top, bottom := bounds[i], bounds[i+1]
		t.solid[top.region] = true
		if !top.isTop || bottom.isTop {
			t.twisted(col, top, bottom)
		}
		blocks = append(blocks, block{top.region, top.edge, bottom.edge})
	}
	return blocks
}

// twisted reports a polygon that is inside out in this column, unless the crossing itself is found.
func (t *tiling) twisted(col *column, top, bottom side) {
	at := r2.Point{X: col.x0, Y: top.edge[0]}
	if top.edge[1]-bottom.edge[1] < top.edge[0]-bottom.edge[0] {
		at = r2.Point{X: col.x1, Y: top.edge[1]}
	}
	if t.reported[[2]int{top.region, top.region}] {
		return
	}
	if crossing, found := selfCrossing(t.Regions[top.region].Polygon); found {
		at = crossing
	}
	t.fault(top.region, top.region, "crosses itself at %s; list its corners in order around the outline", place(at.X, at.Y))
}

func selfCrossing(polygon []r2.Point) (r2.Point, bool) {
	for i, a := range polygon {
		u := polygon[(i+1)%len(polygon)].Sub(a)
		for j, b := range polygon[:i] {
			v := polygon[j+1].Sub(b)
			if s, r := b.Sub(a).Cross(v)/u.Cross(v), b.Sub(a).Cross(u)/u.Cross(v); 0 < s && s < 1 && 0 < r && r < 1 {
				return a.Add(u.Mul(s)), true
			}
		}
	}
	return r2.Point{}, false
}

func (t *tiling) stack(col *column, blocks []block) {
	slices.SortFunc(blocks, func(a, b block) int { return cmp.Compare(b.top.middle(), a.top.middle()) })
	var lowest block
	for i, b := range blocks {
		if i > 0 {
			t.join(col, lowest, b)
		}
		if i == 0 || b.bottom.middle() < lowest.bottom.middle() {
			lowest = b
		}
		col.bands = append(col.bands, band{t.material(t.Regions[b.region].Material), b.region, b.top})
		col.bottom = b.bottom
	}
}

// join checks that one block rests on the next.
func (t *tiling) join(col *column, above, below block) {
	for i, x := range [2]float64{col.x0, col.x1} {
		gap, y := above.bottom[i]-below.top[i], below.top[i]
		switch {
		case gap < -t.touch:
			t.fault(above.region, below.region, "overlap by %.3f at %s; give them the same corners along their common boundary, or keep a lens wholly inside one region",
				min(-gap, y-below.bottom[i]), place(x, y))
		case gap > t.touch && above.region == below.region:
			t.fault(above.region, above.region, "overhangs a gap %.3f high at %s; fill it with a region, as the ground cannot overhang", gap, place(x, y))
		case gap > t.touch:
			t.fault(above.region, below.region, "leave a gap %.3f high at %s; give them the same corners along their common boundary", gap, place(x, y))
		}
	}
}

// holes reports where nothing joins one column to the next.
func (t *tiling) holes(columns []column) {
	last := &columns[0]
	for i := 1; i < len(columns); i++ {
		col := &columns[i]
		if len(col.bands) == 0 {
			continue
		}
		apart := col.bottom[0] > last.bands[0].top[1]+hair || last.bottom[1] > col.bands[0].top[0]+hair
		if col.x0 > last.x1 || apart {
			t.fault(last.bands[0].source, col.bands[0].source, "leave a gap from x = %.3f to %.3f; extend one to meet the other", last.x1, col.x0)
		}
		last = col
	}
}

// slots reports a gap that opens to the ground or the base, and so would pass for a trench.
func (t *tiling) slots(columns []column) {
	const widest, slenderness = 0.25, 10 // metres; depth over width
	for i := 0; i+2 < len(columns); i++ {
		for _, up := range [2]float64{1, -1} {
			outer := func(col *column) (edge, int) {
				if up > 0 {
					return col.bands[0].top, col.bands[0].source
				}
				return edge{-col.bottom[0], -col.bottom[1]}, col.bands[len(col.bands)-1].source
			}
			left, a := outer(&columns[i])
			floor := left[1]
			for j := i + 1; j+1 < len(columns) && columns[j].x1-columns[i].x1 < widest*t.Units.metre(); j++ {
				inner, _ := outer(&columns[j])
				right, b := outer(&columns[j+1])
				floor = min(floor, inner[0], inner[1])
				if width := columns[j].x1 - columns[i].x1; a != b && min(left[1], right[0])-floor > slenderness*width {
					t.fault(a, b, "leave a gap %.3f wide at %s; give them the same corners along their common boundary",
						width, place(columns[i].x1, up*min(left[1], right[0])))
				}
			}
		}
	}
}
