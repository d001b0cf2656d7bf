package charts

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

// roundStep returns the least of 1, 2 and 5 times a power of ten that is at least rough, and how
// many minor divisions suit it.
func roundStep(rough float64) (step float64, minors int) {
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	switch share := rough / power; {
	case share <= 1+1e-9:
		return power, 5
	case share <= 2+1e-9:
		return 2 * power, 4
	case share <= 5+1e-9:
		return 5 * power, 5
	}
	return 10 * power, 5
}

// multiples returns the multiples of step within a range.
func multiples(span r1.Interval, step float64) (values []float64) {
	for i := math.Ceil(span.Lo/step - 1e-6); i <= span.Hi/step+1e-6 && len(values) < 1000; i++ {
		values = append(values, i*step)
	}
	return values
}

// scale maps a range of values to a range of pixels. A logarithmic one holds exponents.
type scale struct {
	span          r1.Interval
	from, to      float64 // pixels at span.Lo and span.Hi
	step          float64
	minors        int
	log, reversed bool
	station       int
}

func (s *scale) pixel(v float64) float64 {
	if s.reversed {
		v = s.span.Lo + s.span.Hi - v
	}
	return s.from + (s.to-s.from)*(v-s.span.Lo)/s.span.Length()
}

func (s *scale) of(v float64) float64 {
	if s.log {
		v = math.Log10(v)
	}
	return s.pixel(v)
}

// divide picks ticks at least gap pixels apart.
func (s *scale) divide(gap float64) {
	s.step, s.minors = roundStep(s.span.Length() * gap / math.Abs(s.to-s.from))
	if s.log {
		s.step = max(1, s.step)
	}
}

// roundOut widens the range to whole ticks.
func (s *scale) roundOut() {
	s.span = r1.Interval{Lo: math.Floor(s.span.Lo/s.step+1e-6) * s.step, Hi: math.Ceil(s.span.Hi/s.step-1e-6) * s.step}
}

func (s *scale) tick(v float64) string {
	switch {
	case s.station > 0 && !s.log:
		return chainage(v, s.step, s.station)
	case !s.log:
		return number(v, s.step)
	case v < -3 || v > 4:
		return fmt.Sprintf("1e%.0f", v)
	}
	return number(math.Pow(10, v), math.Pow(10, v))
}

// chainage writes a distance as whole stations and the rest.
func chainage(v, step float64, station int) string {
	digits := len(strconv.Itoa(station)) - 1
	whole, decimals, _ := strings.Cut(number(math.Abs(v), step), ".")
	whole = strings.Repeat("0", max(0, digits+1-len(whole))) + whole
	text := strings.TrimSuffix(whole[:len(whole)-digits]+"+"+whole[len(whole)-digits:]+"."+decimals, ".")
	if v < -step/2 {
		return "-" + text
	}
	return text
}

func (s *scale) minorTicks() (values []float64) {
	if !s.log {
		return multiples(s.span, s.step/float64(s.minors))
	}
	for _, decade := range multiples(s.span, 1) {
		for digit := 1.0; digit < 10 && (digit == 1 || s.step == 1); digit++ {
			if v := decade + math.Log10(digit); s.span.Contains(v) {
				values = append(values, v)
			}
		}
	}
	return values
}

func (s *scale) widestTick() (width float64) {
	for _, v := range multiples(s.span, s.step) {
		width = max(width, tickFont.width(s.tick(v)))
	}
	return width
}

// frame is a pair of axes on a canvas.
type frame struct {
	*canvas
	x, y scale
}

func (f *frame) area() r2.Rect { return r2.RectFromPoints(pt(f.x.from, f.y.from), pt(f.x.to, f.y.to)) }

func (f *frame) at(p r2.Point) r2.Point { return pt(f.x.of(p.X), f.y.of(p.Y)) }

func (f *frame) line(points []r2.Point) []r2.Point {
	line := make([]r2.Point, len(points))
	for i, p := range points {
		line[i] = f.at(p)
	}
	return line
}

func (f *frame) draw(style string, lines ...[]r2.Point) {
	mapped := make([][]r2.Point, len(lines))
	for i, line := range lines {
		mapped[i] = f.line(line)
	}
	f.lines(style, mapped...)
}

func (f *frame) rules(xs, ys []float64, style string) {
	var rules [][]r2.Point
	for _, v := range xs {
		rules = append(rules, []r2.Point{pt(f.x.pixel(v), f.y.from), pt(f.x.pixel(v), f.y.to)})
	}
	for _, v := range ys {
		rules = append(rules, []r2.Point{pt(f.x.from, f.y.pixel(v)), pt(f.x.to, f.y.pixel(v))})
	}
	f.lines(style, rules...)
}

func (f *frame) majorGrid(colour string) {
	f.rules(multiples(f.x.span, f.x.step), multiples(f.y.span, f.y.step), stroke(colour, 0.7, ""))
}

func (f *frame) fullGrid() {
	f.rules(f.x.minorTicks(), f.y.minorTicks(), stroke(minorRule, 0.5, ""))
	f.majorGrid(majorRule)
}

// bottomAxis draws the border and the x axis, and returns the y under its title.
func (f *frame) bottomAxis(title string) float64 {
	f.box(f.area(), stroke(ink, 1, ""))
	for _, v := range multiples(f.x.span, f.x.step) {
		x := f.x.pixel(v)
		f.segment(pt(x, f.y.from), pt(x, f.y.from+5), stroke(ink, 1, ""))
		f.label(f.x.tick(v), tickFont, rect(0, 0, f.width, math.MaxFloat32), pt(x, f.y.from+15))
	}
	f.write(title, pt((f.x.from+f.x.to)/2, f.y.from+33), centred, plainFont)
	return f.y.from + 46
}

func (f *frame) leftAxis(title string) {
	for _, v := range multiples(f.y.span, f.y.step) {
		y := f.y.pixel(v)
		f.segment(pt(f.x.from-5, y), pt(f.x.from, y), stroke(ink, 1, ""))
		f.write(f.y.tick(v), pt(f.x.from-8, y), flushRight, tickFont)
	}
	f.writeUpright(title, pt(f.x.from-f.y.widestTick()-22, (f.y.from+f.y.to)/2), plainFont)
}
