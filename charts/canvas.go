package charts

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	svg "github.com/ajstarks/svgo/float"
	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

const (
	ink       = "#1a1a1a"
	faintInk  = "#555555"
	alarm     = "#c00000"
	minorRule = "#dcdcdc"
	majorRule = "#9a9a9a"
	margin    = 24.0
)

// canvas is a page in pixels, with y down. It remembers where text stands. Styles are always the
// package's own strings, because the SVG library does not escape them.
type canvas struct {
	*svg.SVG
	body, labels bytes.Buffer
	over         *svg.SVG // text, which goes on top of all else
	taken        []r2.Rect
	width        float64
	right        float64 // the margin at which legends and notes wrap
}

func newCanvas(width float64) *canvas {
	c := &canvas{width: width, right: width - margin}
	c.SVG, c.over = svg.New(&c.body), svg.New(&c.labels)
	c.Decimals, c.over.Decimals = 1, 1
	return c
}

// finish writes the document, now that its height is known.
func (c *canvas) finish(w io.Writer, title string, height float64) error {
	var out bytes.Buffer
	page := svg.New(&out)
	page.Decimals = 0
	height = math.Ceil(height)
	page.Start(c.width, height, fmt.Sprintf(`viewBox="0 0 %g %g"`, c.width, height), `font-family="Arial, Helvetica, 'Liberation Sans', sans-serif"`, `role="img"`)
	page.Title(title)
	page.Rect(0, 0, c.width, height, "fill:white")
	out.Write(c.body.Bytes())
	out.Write(c.labels.Bytes())
	page.End()
	_, err := w.Write(out.Bytes())
	return err
}

func stroke(colour string, width float64, dash string) string {
	style := fmt.Sprintf("fill:none;stroke:%s;stroke-width:%g;stroke-linejoin:round", colour, width)
	if dash != "" {
		style += ";stroke-dasharray:" + dash
	}
	return style
}

// lines draws polylines as one path; a style with a fill closes them.
func (c *canvas) lines(style string, lines ...[]r2.Point) {
	var d strings.Builder
	for _, line := range lines {
		for i, p := range line {
			switch {
			case i == 0:
				fmt.Fprintf(&d, "M%.1f %.1f", p.X, p.Y)
			case i == len(line)-1 || math.Round(4*p.X) != math.Round(4*line[i-1].X) || math.Round(4*p.Y) != math.Round(4*line[i-1].Y):
				fmt.Fprintf(&d, "L%.1f %.1f", p.X, p.Y)
			}
		}
		if len(line) > 0 && !strings.HasPrefix(style, "fill:none") {
			d.WriteString("Z")
		}
	}
	if d.Len() > 0 {
		c.Path(d.String(), style)
	}
}

func (c *canvas) segment(a, b r2.Point, style string) { c.Line(a.X, a.Y, b.X, b.Y, style) }

func (c *canvas) box(r r2.Rect, style string) {
	c.Rect(r.X.Lo, r.Y.Lo, r.X.Length(), r.Y.Length(), style)
}

// arrow draws an arrow that ends at tip.
func (c *canvas) arrow(tail, tip r2.Point, colour string, width float64) {
	back := tail.Sub(tip).Normalize().Mul(min(4+2*width, tail.Sub(tip).Norm()))
	c.segment(tail, tip.Add(back.Mul(0.8)), stroke(colour, width, ""))
	c.lines("fill:"+colour, []r2.Point{tip, tip.Add(back).Add(back.Ortho().Mul(0.4)), tip.Add(back).Sub(back.Ortho().Mul(0.4))})
}

// clipped draws within a rectangle. The id holds the rectangle, so drawings can share a page.
func (c *canvas) clipped(r r2.Rect, draw func()) {
	id := fmt.Sprintf("clip-%.0f-%.0f-%.0f-%.0f-%d", r.X.Lo, r.Y.Lo, r.X.Hi, r.Y.Hi, c.body.Len())
	c.ClipPath(`id="` + id + `"`)
	c.box(r, "fill:white")
	c.ClipEnd()
	c.Group(`clip-path="url(#` + id + `)"`)
	draw()
	c.Gend()
}

func rect(x, y, width, height float64) r2.Rect {
	return r2.Rect{X: r1.Interval{Lo: x, Hi: x + width}, Y: r1.Interval{Lo: y, Hi: y + height}}
}

func pt(x, y float64) r2.Point { return r2.Point{X: x, Y: y} }

// reserve keeps labels off a rectangle.
func (c *canvas) reserve(r r2.Rect) { c.taken = append(c.taken, r) }

// reserveLine keeps labels off a line.
func (c *canvas) reserveLine(line []r2.Point, within r2.Rect) {
	var last r2.Point
	for i := 1; i < len(line); i++ {
		along := line[i].Sub(line[i-1])
		steps := int(min(along.Norm()/5, 2000)) + 1
		for j := range steps + 1 {
			if p := line[i-1].Add(along.Mul(float64(j) / float64(steps))); within.ContainsPoint(p) && p.Sub(last).Norm() > 3 {
				c.reserve(rect(p.X-0.5, p.Y-0.5, 1, 1))
				last = p
			}
		}
	}
}

func (c *canvas) isFree(r r2.Rect) bool { return !slices.ContainsFunc(c.taken, r.Intersects) }
