package geometry

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// stackLayers turns top lines into columns.
func (c *compiler) stackLayers(layers []Layer, base float64) []column {
	tops := make([][]r2.Point, len(layers))
	for i, layer := range layers {
		tops[i] = slices.Clone(rightwards(layer.Top))
	}
	alignVerticals(tops, c.touch)
	var xs []float64
	for _, top := range tops {
		for _, p := range top {
			xs = append(xs, p.X)
		}
	}
	xs = distinct(xs, 0)

	var columns []column
	cells := 0
	for i := 1; i < len(xs); i++ {
		whole := column{x0: xs[i-1], x1: xs[i], bottom: edge{base, base}}
		for j, top := range tops {
			if top[0].X <= whole.x0 && whole.x1 <= top[len(top)-1].X {
				y, slope := lineAt(top, whole.x0)
				whole.bands = append(whole.bands, band{c.material(layers[j].Material), j, edge{y, y + slope*(whole.x1-whole.x0)}})
			}
		}
		cuts := whole.crossings(c.touch)
		if cells += len(whole.bands) * (len(cuts) - 1); !c.fits(cells) {
			return nil
		}
		for j := 1; j < len(cuts); j++ {
			columns = append(columns, whole.part(cuts[j-1], cuts[j]))
		}
	}
	columns = c.trimEmpty(columns, base)
	if c.Embankment == nil && !c.Failed() {
		c.warnOfLayers(layers, columns)
		c.warnOfContacts(layers, tops, columns)
	}
	return c.keepFaces(columns, tops, base)
}

// crossings returns the column's sides and each x between them at which two lines cross. Lines
// that overshoot by less than tolerance, measured square to the steeper, are made to meet at the side instead.
func (c *column) crossings(tolerance float64) []float64 {
	xs := []float64{c.x0, c.x1}
	for i := len(c.bands) - 1; i >= 0; i-- {
		top := &c.bands[i].top
		for j := len(c.bands) - 1; j >= i; j-- {
			other := c.under(j)
			gap := tolerance * math.Hypot(1, max(math.Abs(c.slope(*top)), math.Abs(c.slope(other))))
			for side := range top {
				if math.Abs(top[side]-other[side]) < gap {
					top[side] = other[side]
				}
			}
			if d0, d1 := top[0]-other[0], top[1]-other[1]; d0*d1 < 0 {
				if x := c.x0 + (c.x1-c.x0)*d0/(d0-d1); x < c.x1-hair {
					xs = append(xs, x)
				}
			}
		}
	}
	return distinct(xs, hair)
}

// part returns the bands that have any thickness between two x where no lines cross.
func (c *column) part(x0, x1 float64) column {
	part := column{x0: x0, x1: x1, bottom: c.bottom}
	var lines []band
	for _, b := range c.bands {
		if b.top = (edge{c.at(b.top, x0), c.at(b.top, x1)}); b.top.middle() > c.bottom[0]+hair {
			lines = append(lines, b)
		}
	}
	slices.SortStableFunc(lines, func(a, b band) int { return cmp.Compare(b.top.middle(), a.top.middle()) })
	for _, b := range lines {
		n := len(part.bands)
		switch {
		case n == 0 || part.bands[n-1].top.middle()-b.top.middle() > hair:
			part.bands = append(part.bands, b)
		case b.source > part.bands[n-1].source:
			part.bands[n-1] = b
		}
	}
	return part
}

// keepFaces puts a film of ground in front of a vertical face that stands on the base. Without it the
// face would be a side of the model, through which nothing slides. A line that only ends in a step down
// to the base draws that side, so it is a face only in an embankment, or if the line goes on beyond it.
func (c *compiler) keepFaces(columns []column, tops [][]r2.Point, base float64) []column {
	if c.Failed() {
		return columns
	}
	for side, outer := range [2]column{columns[0], columns[len(columns)-1]} {
		x, outwards, height := [2]float64{outer.x0, outer.x1}[side], float64(2*side-1), outer.bands[0].top[side]-base
		stepsDown := func(top []r2.Point) bool {
			has := func(where func(r2.Point) bool) bool { return slices.ContainsFunc(top, where) }
			return has(func(p r2.Point) bool { return p.X == x && p.Y > base+c.touch }) && has(func(p r2.Point) bool { return (p.X-x)*outwards > 0 })
		}
		if height <= c.touch || c.Embankment == nil && !slices.ContainsFunc(tops, stepsDown) || c.Embankment != nil && len(c.Embankment.Foundation) > 0 {
			continue
		}
		film := outer.bands[len(outer.bands)-1]
		film.top = edge{base, base}
		front := column{x0: min(x, x+outwards*height), x1: max(x, x+outwards*height), bands: []band{film}, bottom: edge{base - c.touch/2, base - c.touch/2}}
		columns = slices.Insert(columns, side*len(columns), front)
	}
	return columns
}

// trimEmpty drops the ground that lies on the base at either side, and refuses a hole between.
func (c *compiler) trimEmpty(columns []column, base float64) []column {
	if columns = trimSides(columns); len(columns) == 0 {
		c.Errorf("base", "no layer lies above the base at %g; lower the base", base)
	}
	if i := slices.IndexFunc(columns, column.isEmpty); i >= 0 {
		c.Errorf("layers", "there is no soil above the base from x = %.10g to %.10g; extend a layer across, or lower the base",
			columns[i].x0, columns[i].x1)
	}
	return columns
}

func (c *compiler) warnOfLayers(layers []Layer, columns []column) {
	present, warned := make([]bool, len(layers)), make([]bool, len(layers))
	for _, col := range columns {
		for i, b := range col.bands {
			present[b.source] = true
			if i > 0 && b.source < col.bands[i-1].source && !warned[b.source] {
				warned[b.source] = true
				c.Warnf(fmt.Sprintf("layers[%d]", b.source),
					"from x = %.10g this line lies under that of layers[%d], which is listed later, so the soil below it there is %s; end the line where it meets the other if that is not meant",
					col.x0, col.bands[i-1].source, layers[b.source].Material)
			}
		}
	}
	for i := range layers {
		if !present[i] {
			c.Warnf(fmt.Sprintf("layers[%d]", i), "this layer has no thickness anywhere above the base; check its top line")
		}
	}
}
