package charts

import "github.com/golang/geo/r2"

// dimensionPitch is the height of a row of dimensions, in pixels.
const dimensionPitch = 24.0

// paintDimensions draws each dimension over the section and its loads, with a tick at each end and a line down to it.
func (d *sectionDrawing) paintDimensions() {
	lowest := d.y.of(d.View.Y.Hi) - 20
	if len(d.Loads) > 0 {
		lowest -= arrowSize
	}
	f := font{size: 11}
	for _, dim := range d.Dimensions {
		y := lowest - dimensionPitch*float64(dim.Row)
		ends := d.line([]r2.Point{dim.From, dim.To})
		line := []r2.Point{pt(ends[0].X, y), pt(ends[1].X, y)}
		d.lines(stroke(ink, 0.7, ""), line)
		for _, end := range ends {
			d.segment(pt(end.X, y-4), end.Sub(pt(0, 3)), stroke(majorRule, 0.6, ""))
			d.segment(pt(end.X-3, y+3), pt(end.X+3, y-3), stroke(ink, 1.2, ""))
		}
		middle := line[0].Add(line[1]).Mul(0.5)
		if d.label(dim.Label, f, d.area(), middle.Sub(pt(0, 8)), middle.Add(pt(0, 9))) < 0 {
			d.callout(dim.Label, f, d.area(), middle)
		}
		d.reserveLine(line, d.area())
	}
}
