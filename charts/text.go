package charts

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode"

	"github.com/golang/geo/r2"
)

// font is how text is set.
type font struct {
	size   float64
	bold   bool
	colour string
	backed bool // on a pale box, to stand out from lines behind it
}

var (
	titleFont = font{size: 17, bold: true}
	plainFont = font{size: 12}
	boldFont  = font{size: 12, bold: true}
	noteFont  = font{size: 11, colour: faintInk}
	tickFont  = font{size: 11}
)

// advances holds the widths of the ASCII characters from the space on, in thousandths of the font
// size, in Helvetica and the faces that match it.
var advances = [95]int16{
	278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
	556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
	1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
	667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
	333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
	556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
}

// width estimates the width of text, erring on the wide side.
func (f font) width(text string) float64 {
	total := 0
	for _, r := range text {
		switch {
		case ' ' <= r && r <= '~':
			total += int(advances[r-' '])
		case unicode.Is(unicode.Mn, r):
		case r >= 0x2e80:
			total += 1000
		default:
			total += 680
		}
	}
	if f.bold {
		total += total / 12
	}
	return f.size * float64(total) / 1000
}

func (f font) leading() float64 { return 1.35 * f.size }

// bounds returns the box of text whose middle is at a point.
func (f font) bounds(text string, middle r2.Point) r2.Rect {
	return r2.RectFromCenterSize(middle, pt(f.width(text)+4, 1.2*f.size))
}

// wrap breaks text into lines no wider than width.
func (f font) wrap(text string, width float64) []string {
	var lines []string
	line := ""
	for word := range strings.SplitSeq(text, " ") {
		if line != "" && f.width(line+" "+word) > width {
			lines, line = append(lines, line), ""
		}
		if line != "" {
			line += " "
		}
		for _, r := range word {
			if f.width(line+string(r)) > width && line != "" {
				lines, line = append(lines, line), ""
			}
			line += string(r)
		}
	}
	return append(lines, line)
}

// shortened returns text no wider than width, with an ellipsis if it was cut.
func (f font) shortened(text string, width float64) string {
	for runes := []rune(text); f.width(text) > width && len(runes) > 1; text = string(runes) + "…" {
		runes = runes[:len(runes)-1]
	}
	return text
}

// Alignments: the share of the text's width that lies left of its anchor.
const (
	flushLeft  = 0.0
	centred    = 0.5
	flushRight = 1.0
)

func (f font) style(align float64) string {
	style := fmt.Sprintf("font-size:%gpx;fill:%s", f.size, cmp.Or(f.colour, ink))
	if f.bold {
		style += ";font-weight:bold"
	}
	return style + map[float64]string{centred: ";text-anchor:middle", flushRight: ";text-anchor:end"}[align]
}

// write sets text whose middle height is at.Y.
func (c *canvas) write(text string, at r2.Point, align float64, f font) {
	if text == "" {
		return
	}
	box := f.bounds(text, at.Add(pt((0.5-align)*f.width(text), 0)))
	c.reserve(box)
	if f.backed {
		c.over.Roundrect(box.X.Lo, box.Y.Lo, box.X.Length(), box.Y.Length(), 2, 2, "fill:white;fill-opacity:0.85")
	}
	c.over.Text(at.X, at.Y+0.35*f.size, text, f.style(align))
}

// writeUpright sets text that reads from the bottom up.
func (c *canvas) writeUpright(text string, middle r2.Point, f font) {
	if text == "" {
		return
	}
	c.reserve(r2.RectFromCenterSize(middle, pt(1.2*f.size, f.width(text))))
	x := middle.X + 0.35*f.size
	c.over.Text(x, middle.Y, text, f.style(centred), fmt.Sprintf(`transform="rotate(-90 %.1f %.1f)"`, x, middle.Y))
}

// paragraph sets wrapped text from a top left corner, and returns the y under it.
func (c *canvas) paragraph(text string, corner r2.Point, width float64, f font) float64 {
	if text == "" {
		return corner.Y
	}
	for _, line := range f.wrap(text, width) {
		c.write(line, corner.Add(pt(0, f.leading()/2)), flushLeft, f)
		corner.Y += f.leading()
	}
	return corner.Y
}

// heading sets a title and subtitle at the top of the page, and returns the y under them.
func (c *canvas) heading(title, subtitle string) float64 {
	y := c.paragraph(title, pt(margin, 14), c.width-2*margin, titleFont)
	return c.paragraph(subtitle, pt(margin, y+1), c.width-2*margin, plainFont) + 8
}

// notes sets notes across the page, and returns the y under them.
func (c *canvas) notes(notes []string, y float64) float64 {
	for _, note := range notes {
		y = c.paragraph(note, pt(margin, y), c.right-margin, noteFont) + 2
	}
	return y
}

// label sets text centred on the first of the points where it is free and within bounds, and returns which, or -1.
func (c *canvas) label(text string, f font, bounds r2.Rect, middles ...r2.Point) int {
	for i, middle := range middles {
		if box := f.bounds(text, middle); bounds.Contains(box) && c.isFree(box) {
			c.write(text, middle, centred, f)
			return i
		}
	}
	return -1
}

// callout sets text as near a point as there is room, with a leader if that is not close.
func (c *canvas) callout(text string, f font, bounds r2.Rect, target r2.Point) {
	if !bounds.ExpandedByMargin(1).ContainsPoint(target) {
		return
	}
	half := f.bounds(text, r2.Point{}).Hi()
	for gap := 4.0; gap < 160; gap += 9 {
		for _, way := range [...]r2.Point{{Y: -1}, {X: 1}, {X: -1}, {X: 1, Y: -1}, {X: -1, Y: -1}, {Y: 1}, {X: 1, Y: 1}, {X: -1, Y: 1}} {
			middle := target.Add(pt(way.X*(half.X+gap), way.Y*(half.Y+gap)))
			if c.label(text, f, bounds, middle) < 0 {
				continue
			}
			if gap > 10 {
				c.segment(target, f.bounds(text, middle).ClampPoint(target), stroke(faintInk, 0.6, ""))
			}
			return
		}
	}
}

// pointer sets text a little way from a point, with a leader that ends in a dot there. It reports whether there was room.
func (c *canvas) pointer(text string, f font, bounds r2.Rect, target r2.Point) bool {
	half := f.bounds(text, r2.Point{}).Hi()
	for gap := 10.0; gap < 64; gap += 7 {
		for _, way := range [...]r2.Point{{X: 0.4, Y: -1}, {X: 0.4, Y: 1}, {X: -1}, {X: 1}} {
			if middle := target.Add(pt(way.X*(half.X+gap), way.Y*(half.Y+gap))); c.label(text, f, bounds, middle) >= 0 {
				end := f.bounds(text, middle).ClampPoint(target)
				c.segment(target, end, stroke(ink, 0.7, ""))
				c.Circle(target.X, target.Y, 1.6, "fill:"+ink)
				c.reserve(r2.RectFromPoints(target, end))
				return true
			}
		}
	}
	return false
}

// number prints v with the decimals that a step needs.
func number(v, step float64) string {
	decimals := 0
	for scaled := step; math.Abs(scaled-math.Round(scaled)) > 1e-6*scaled && decimals < 12; scaled *= 10 {
		decimals++
	}
	if math.Abs(v) < step*1e-6 {
		v = 0
	}
	return fmt.Sprintf("%.*f", decimals, v)
}
