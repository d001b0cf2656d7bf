package charts

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

// Field is a value at each node of a grid, which may be rotated.
type Field struct {
	// The node in column i and row j is Origin + i Across + j Up.
	Origin, Across, Up r2.Point
	// Values is indexed by row, then column. NaN marks a node with no value.
	Values [][]float64
}

func (g *Field) node(column, row float64) r2.Point {
	return g.Origin.Add(g.Across.Mul(column)).Add(g.Up.Mul(row))
}

func (g *Field) outline() []r2.Point {
	columns, rows := float64(len(g.Values[0])-1), float64(len(g.Values)-1)
	return []r2.Point{g.node(0, 0), g.node(columns, 0), g.node(columns, rows), g.node(0, rows), g.node(0, 0)}
}

// levels returns round values that cross the lower part of the field, and their step.
func (g *Field) levels() ([]float64, float64) {
	values := slices.DeleteFunc(slices.Concat(g.Values...), math.IsNaN)
	if slices.Sort(values); len(values) < 4 || values[len(values)*3/4] <= values[0] {
		return nil, 1
	}
	span := r1.Interval{Lo: values[0], Hi: values[len(values)*3/4]}
	step, _ := roundStep(span.Length() / 6)
	return multiples(span, step), step
}

// contour returns the segments of a level, found on two triangles to each cell.
func (g *Field) contour(level float64) (segments [][]r2.Point) {
	for row := 1; row < len(g.Values); row++ {
		for column := 1; column < len(g.Values[row]); column++ {
			for _, corner := range [2][2]int{{column, row - 1}, {column - 1, row}} {
				triangle := [3][2]int{{column - 1, row - 1}, corner, {column, row}}
				var ends []r2.Point
				for i, a := range triangle {
					b := triangle[(i+1)%3]
					va, vb := g.Values[a[1]][a[0]], g.Values[b[1]][b[0]]
					if va < level && level <= vb || vb < level && level <= va {
						t := (level - va) / (vb - va)
						ends = append(ends, g.node(float64(a[0])+t*float64(b[0]-a[0]), float64(a[1])+t*float64(b[1]-a[1])))
					}
				}
				if len(ends) == 2 {
					segments = append(segments, ends)
				}
			}
		}
	}
	return segments
}

// ramp colours factors from dark red at the lowest to pale blue, lighter all the way so that it
// reads in greyscale.
type ramp r1.Interval

func (r ramp) colour(v float64) string {
	stops := [][3]float64{{150, 10, 30}, {215, 85, 25}, {190, 160, 30}, {95, 190, 140}, {150, 195, 235}}
	at := min(1, max(0, (v-r.Lo)/(r.Hi-r.Lo))) * float64(len(stops)-1)
	i := min(int(at), len(stops)-2)
	mix := func(channel int) int {
		return int(stops[i][channel] + (stops[i+1][channel]-stops[i][channel])*(at-float64(i)))
	}
	return fmt.Sprintf("#%02x%02x%02x", mix(0), mix(1), mix(2))
}

// colourBar draws the key to a ramp, and returns the y under it.
func (c *canvas) colourBar(title string, r ramp, y float64) float64 {
	const steps, width = 48, 260.0
	left := margin + plainFont.width(title) + 22
	c.write(title, pt(margin, y+8), flushLeft, plainFont)
	for i := range steps {
		c.box(rect(left+width*float64(i)/steps, y+2, width/steps+0.5, 11), "fill:"+r.colour(r.Lo+(r.Hi-r.Lo)*(float64(i)+0.5)/steps))
	}
	s := scale{span: r1.Interval(r), from: left, to: left + width}
	s.divide(45)
	for _, v := range multiples(s.span, s.step) {
		c.segment(pt(s.pixel(v), y+13), pt(s.pixel(v), y+17), stroke(ink, 1, ""))
		c.write(s.tick(v), pt(s.pixel(v), y+25), centred, tickFont)
	}
	c.write("and above", pt(left+width+8, y+8), flushLeft, noteFont)
	return y + 36
}
