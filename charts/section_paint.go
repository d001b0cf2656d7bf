package charts

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// sectionDrawing is a Section on its way to the page.
type sectionDrawing struct {
	*Section
	*frame
	ramp       ramp
	hasCenters bool // the frame takes in Centers
}

const (
	waterBlue  = "#0b5cad"
	loadColour = "#5b2a86"
	arrowSize  = 26.0
)

var (
	lineStyles = [...]string{
		WaterTable: stroke(waterBlue, 1.6, ""), FormerWater: stroke(waterBlue, 1.3, "7 4"), PiezometricLine: stroke("#008b99", 1.4, "9 3 2 3"),
		CrackDepth: stroke(faintInk, 1, "2 3"), RootDepth: stroke("#2c7a1e", 1.4, "5 2"), Element: stroke("#00594c", 2.2, ""),
		FreeLength: stroke("#00594c", 0.9, ""), Thrust: stroke(ink, 1.2, "1 2.5"),
		Drain: stroke("#1f7fc4", 0.8, ""), Outline: stroke(ink, 0.9, "6 3"),
		Phreatic: stroke(waterBlue, 1.8, ""), Equipotential: stroke("#7a2a8a", 0.9, "4 2"), FlowLine: stroke("#0b6f7a", 0.9, ""), SeepageFace: stroke("#00a9d6", 3.2, ""),
		Boundary: stroke(waterBlue, 5, "1.2 6"), Outlet: stroke("#b85c00", 3.5, "6 4"), Barrier: stroke(ink, 4, ""), MeshEdge: stroke(faintInk, 0.25, ""),
	}
)

func slipColour(i int) string {
	if i == 0 {
		return alarm
	}
	return []string{"#0038c8", "#007a2f", "#8a1fb0", "#c85f00", ink, "#007f8c"}[(i-1)%6]
}

func slipStyle(i int) string {
	if i == 0 {
		return stroke(alarm, 2.6, "")
	}
	return stroke(slipColour(i), 1.6, []string{"8 4", "2 3", "10 3 2 3", "4 2", "14 4"}[(i-1)%5])
}

// tag sets a slip's letter or number in a ring of its colour.
func (c *canvas) tag(text string, at r2.Point, slip int) {
	c.over.Circle(at.X, at.Y, 7.5, "fill:white;stroke-width:1.3;stroke:"+slipColour(slip))
	c.write(text, at, centred, font{size: 10, bold: true, colour: slipColour(slip)})
	c.reserve(r2.RectFromCenterSize(at, pt(16, 16)))
}

func (d *sectionDrawing) paint() {
	d.majorGrid("#ececec")
	d.paintGround()
	for _, t := range slices.Backward(d.Trials) {
		d.draw(stroke(d.ramp.colour(t.Factor), 0.7, "")+";stroke-opacity:0.6", t.Points)
	}
	d.paintFeatures()
	if d.hasCenters {
		d.paintContours()
	}
	for i, slip := range d.Slips {
		d.draw(stroke(alarm, 0.5, "")+";stroke-opacity:0.35", slip.Sides...)
		if i == 0 {
			d.draw(stroke("white", 4.4, ""), slip.Points)
		}
		d.draw(slipStyle(i), slip.Points)
	}
	d.tagSlips()
	for _, slip := range d.Slips {
		d.reserveLine(d.line(slip.Points), d.area())
	}
	if centre, shown := d.centre(); shown {
		ends := d.line(d.Slips[0].Points)
		d.lines(stroke(alarm, 0.7, "5 4"), []r2.Point{ends[0], centre, ends[len(ends)-1]})
		d.markCentre(centre)
	}
	d.paintDimensions()
}

// tagSlips puts each tag where its surface is furthest from the others and from the tags so far.
func (d *sectionDrawing) tagSlips() {
	const stations = 40
	along := make([][]r2.Point, len(d.Slips))
	for i, slip := range d.Slips {
		for j, line := 0, d.line(slip.Points); j <= stations && len(line) > 1; j++ {
			k, share := math.Modf(float64(j) / stations * (float64(len(line)) - 1.001))
			along[i] = append(along[i], line[int(k)].Mul(1-share).Add(line[int(k)+1].Mul(share)))
		}
	}
	var tags []r2.Point
	for i, slip := range d.Slips {
		best, most := r2.Point{}, math.Inf(-1)
		for j, p := range along[i] {
			gap := 14.0
			for _, q := range slices.Concat(slices.Concat(along[:i]...), slices.Concat(along[i+1:]...)) {
				gap = min(gap, p.Sub(q).Norm())
			}
			if slices.ContainsFunc(tags, func(q r2.Point) bool { return p.Sub(q).Norm() < 19 }) {
				continue
			}
			if gap -= 0.3 * math.Abs(float64(j-stations/2)); gap > most && d.area().ExpandedByMargin(-8).ContainsPoint(p) {
				best, most = p, gap
			}
		}
		if slip.Tag != "" && !math.IsInf(most, -1) {
			d.tag(slip.Tag, best, i)
			tags = append(tags, best)
		}
	}
}

func (d *sectionDrawing) paintContours() {
	d.draw(stroke(faintInk, 0.7, ""), d.Centers.outline())
	levels, _ := d.Centers.levels()
	for _, level := range levels {
		d.draw(stroke(d.ramp.colour(level), 1.1, "")+";stroke-linecap:round", d.Centers.contour(level)...)
	}
}

func (d *sectionDrawing) markCentre(centre r2.Point) {
	d.Circle(centre.X, centre.Y, 3.2, "stroke:white;fill:"+alarm)
	d.reserve(r2.RectFromCenterSize(centre, pt(7, 7)))
}

func (d *sectionDrawing) centre() (at r2.Point, shown bool) {
	if len(d.Slips) == 0 || d.Slips[0].Center == nil {
		return at, false
	}
	at = d.at(*d.Slips[0].Center)
	return at, d.area().ContainsPoint(at)
}

func (d *sectionDrawing) paintGround() {
	d.draw("fill:#d5e9fa", d.Ponds...)
	d.paintSoils()
	d.draw(stroke(ink, 1.5, ""), d.Ground)
	d.reserveLine(d.line(d.Ground), d.area())
}

func (d *sectionDrawing) paintFeatures() {
	for _, line := range d.Lines {
		d.draw(lineStyles[line.Kind], line.Points)
		if line.Kind != Drain && line.Kind != MeshEdge && line.Kind != FlowLine && line.Kind != Equipotential {
			d.reserveLine(d.line(line.Points), d.area())
		}
		if line.Kind == WaterTable || line.Kind == FormerWater {
			d.waterSymbol(line)
		}
	}
	for _, load := range d.Loads {
		var tails []r2.Point
		var last r2.Point
		for i, a := range load.Arrows {
			tip := d.at(a.At)
			tail := tip.Sub(pt(a.Force.X, -a.Force.Y).Mul(arrowSize))
			tails = append(tails, tail)
			isEnd := i == 0 || i == len(load.Arrows)-1
			spaced := tip.Sub(last).Norm() > 15 && tip.Sub(d.at(load.Arrows[len(load.Arrows)-1].At)).Norm() > 9
			if len(load.Arrows) == 1 {
				d.arrow(tail, tip, loadColour, 2.2)
			} else if (isEnd || spaced) && tail.Sub(tip).Norm() > 3 {
				d.arrow(tail, tip, loadColour, 1)
				last = tip
			}
			d.reserve(r2.RectFromPoints(tail, tip).Intersection(d.area()))
		}
		d.lines(stroke(loadColour, 1, ""), tails)
	}
	for _, mark := range d.Readings {
		at := d.at(mark.At)
		d.Circle(at.X, at.Y, 2.6, "stroke:white;fill:"+waterBlue)
		d.reserve(r2.RectFromCenterSize(at, pt(5, 5)).Intersection(d.area()))
	}
}

// waterSymbol sets the usual triangle on a water line, near a side of the drawing.
func (d *sectionDrawing) waterSymbol(line Line) {
	points := d.line(line.Points)
	x := max(d.x.from, points[0].X) + 26 + 18*float64(line.Kind)
	for i := 1; i < len(points); i++ {
		if a, b := points[i-1], points[i]; a.X <= x && x < b.X {
			tip := pt(x, a.Y+(b.Y-a.Y)*(x-a.X)/(b.X-a.X))
			d.lines("fill:white;stroke-width:1.1;stroke:"+waterBlue, []r2.Point{tip, tip.Add(pt(-5, -8)), tip.Add(pt(5, -8))})
			d.reserve(rect(tip.X-5, tip.Y-8, 10, 8).Intersection(d.area()))
		}
	}
}
