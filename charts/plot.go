package charts

import (
	"cmp"
	"io"
	"math"
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

// Plot is a page of one or more graphs from which values can be read: each has a major and a minor
// grid and round ticks, and its curves differ in dash and marker as well as in colour.
type Plot struct {
	Title, Subtitle string
	Panels          []Panel
	// Columns is the number of panels side by side; by default 1.
	Columns int
	// PanelHeight is in pixels, on a page 760 wide. By default the panels fill an A4 page as far as suits them.
	PanelHeight float64
	// Sketch, if set, is drawn small beside the notes.
	Sketch *Sketch
	Notes  []string
}

// Panel is one graph.
type Panel struct {
	Title  string
	X, Y   Axis
	Curves []Curve
	// Bars are drawn under the curves.
	Bars []r2.Rect
	// Levels are horizontal lines, such as a required factor, and Stations vertical ones.
	Levels, Stations []Rule
}

// Axis is one axis of a panel.
type Axis struct {
	// Label gives the quantity and its unit.
	Label string
	// Include lists values that the axis must reach, besides the data.
	Include []float64
	// Log makes the scale logarithmic. Reversed makes it run down, or to the left.
	Log, Reversed bool
	// Station, if 1000 or 100, writes the ticks as chainages, such as 12+350 or 123+50.
	Station int
}

// Curve is a series of points. A NaN leaves a gap, which is marked as a failure if only y is NaN.
type Curve struct {
	// Label is set at the curve's end. Curves with one Key share a style and an entry in the legend.
	Label, Key string
	Points     []r2.Point
	// Markers marks each point. Dots does so and leaves out the line.
	Markers, Dots bool
}

// Rule is a labelled line across a panel.
type Rule struct {
	Value float64
	Label string
}

// plotWidth suits the text width of an A4 page.
const plotWidth = 760.0

var ruleStyle = stroke(alarm, 1.8, "10 4")

// WriteSVG draws the plot.
func (p *Plot) WriteSVG(w io.Writer) error {
	c := newCanvas(plotWidth)
	y := c.heading(p.Title, p.Subtitle)
	columns := max(p.Columns, 1)
	rows := (len(p.Panels) + columns - 1) / columns
	width := (plotWidth - 2*margin + 8) / float64(columns)
	height := cmp.Or(p.PanelHeight, min(0.62*width+60, max(200, 870/float64(max(rows, 1))-50)))
	gutter := 12.0
	for _, panel := range p.Panels {
		for _, curve := range panel.Curves {
			if curve.Label != "" {
				gutter = max(gutter, min(tickFont.width(curve.Label)+labelIndent+2, 0.4*width))
			}
		}
	}
	var styles curveStyles
	for row := range slices.Chunk(p.Panels, columns) {
		top := y
		for i := range row {
			y = row[i].draw(c, rect(margin+float64(i)*width, top, width-8, height), gutter, &styles)
		}
	}
	y = c.flow(styles.keys(c), y)
	if p.Sketch == nil {
		return c.finish(w, p.Title, c.notes(p.Notes, y+4)+12)
	}
	box := rect(margin, y+6, 300, 120)
	p.Sketch.draw(c, box)
	y += 6
	for _, note := range p.Notes {
		y = c.paragraph(note, pt(box.X.Hi+16, y), plotWidth-margin-box.X.Hi-16, noteFont) + 2
	}
	return c.finish(w, p.Title, max(y, box.Y.Hi)+12)
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// fit returns a scale with round ends that holds the values.
func (a *Axis) fit(values []float64, from, to, gap float64) scale {
	s := scale{span: r1.EmptyInterval(), from: from, to: to, log: a.Log, reversed: a.Reversed, station: a.Station}
	for _, v := range append(values, a.Include...) {
		if a.Log {
			v = math.Log10(v)
		}
		if finite(v) {
			s.span = s.span.AddPoint(v)
		}
	}
	if s.span.IsEmpty() {
		s.span = r1.Interval{Hi: 1}
	}
	if size := math.Abs(s.span.Hi); s.span.Length() <= 1e-9*size {
		s.span = s.span.Expanded(max(0.05*size, 0.05))
	}
	s.divide(gap)
	s.roundOut()
	return s
}

func (p *Panel) frame(c *canvas, box r2.Rect, gutter float64) *frame {
	var xs, ys []float64
	for _, curve := range p.Curves {
		for _, point := range curve.Points {
			xs, ys = append(xs, point.X), append(ys, point.Y)
		}
	}
	for _, bar := range p.Bars {
		xs, ys = append(xs, bar.X.Lo, bar.X.Hi), append(ys, bar.Y.Lo, bar.Y.Hi)
	}
	for _, rule := range p.Levels {
		ys = append(ys, rule.Value)
	}
	for _, rule := range p.Stations {
		xs = append(xs, rule.Value)
	}
	top := box.Y.Lo + 6
	if p.Title != "" {
		top += 18
	}
	f := &frame{canvas: c, y: p.Y.fit(ys, box.Y.Hi, top, 20)}
	left, right := box.X.Lo+max(f.y.widestTick(), 22)+30, box.X.Hi-gutter
	f.x = p.X.fit(xs, left, right, 44)
	if gap := f.x.widestTick() + 12; gap > 44 {
		f.x = p.X.fit(xs, left, right, gap)
	}
	return f
}

// draw returns the y under the panel.
func (p *Panel) draw(c *canvas, box r2.Rect, gutter float64, styles *curveStyles) float64 {
	f := p.frame(c, box, gutter)
	if p.Title != "" {
		c.write(boldFont.shortened(p.Title, box.X.Hi-f.x.from), pt(f.x.from, box.Y.Lo+10), flushLeft, boldFont)
	}
	f.fullGrid()
	for _, bar := range p.Bars {
		f.box(r2.RectFromPoints(f.at(bar.Lo()), f.at(bar.Hi())), "fill:#a9c1dd;fill-opacity:0.85;stroke:#34506f;stroke-width:0.6")
	}
	y := f.bottomAxis(p.X.Label)
	f.leftAxis(p.Y.Label)
	var rules [][]r2.Point
	for _, rule := range p.Levels {
		rules = append(rules, []r2.Point{pt(f.x.from, f.y.of(rule.Value)), pt(f.x.to, f.y.of(rule.Value))})
	}
	for _, rule := range p.Stations {
		rules = append(rules, []r2.Point{pt(f.x.of(rule.Value), f.y.to), pt(f.x.of(rule.Value), f.y.from)})
	}
	f.lines(ruleStyle, rules...)
	for i := range p.Curves {
		f.curve(&p.Curves[i], styles.of(&p.Curves[i]))
	}
	f.labelEnds(p.Curves, styles, box.X.Hi-f.x.to-labelIndent)
	for i, rule := range slices.Concat(p.Levels, p.Stations) {
		f.labelRule(rule.Label, rules[i], alarm)
	}
	return y
}

func (f *frame) labelRule(text string, rule []r2.Point, colour string) {
	look := font{size: 11, bold: true, colour: colour, backed: true}
	aside := pt(0, 10)
	if rule[0].X == rule[1].X {
		aside = pt(-look.width(text)/2-5, 0)
	}
	var places []r2.Point
	for share := 0.04; share < 1; share += 0.02 {
		on := rule[0].Add(rule[1].Sub(rule[0]).Mul(share))
		places = append(places, on.Sub(aside), on.Add(aside))
	}
	if f.label(text, look, f.area(), places...) < 0 {
		f.callout(text, look, f.area(), rule[0].Add(rule[1]).Mul(0.5))
	}
}
