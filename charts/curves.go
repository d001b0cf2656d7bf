package charts

import (
	"cmp"
	"slices"

	"github.com/golang/geo/r2"
)

// curveStyle is the index of a colour, a dash and a marker.
type curveStyle int

func (s curveStyle) colour() string {
	return []string{ink, "#0b5cad", "#b85400", "#1d7a3a", "#7a3b9c", "#8a6d00", "#00797f"}[s%7]
}

func (s curveStyle) line() string {
	return stroke(s.colour(), 1.6, []string{"", "8 3", "2 2.5", "10 3 2 3", "5 2", "14 4"}[s%6])
}

func (c *canvas) marker(at r2.Point, s curveStyle) {
	fill := "stroke-width:1.1;stroke:" + s.colour() + ";fill:" + []string{s.colour(), "white"}[s/4%2]
	shape := [][]r2.Point{nil, {pt(-2.6, -2.6), pt(2.6, -2.6), pt(2.6, 2.6), pt(-2.6, 2.6)}, {pt(0, -3.6), pt(3.2, 2.4), pt(-3.2, 2.4)}, {pt(0, -3.6), pt(3.2, 0), pt(0, 3.6), pt(-3.2, 0)}}[s%4]
	if shape == nil {
		c.Circle(at.X, at.Y, 2.7, fill)
	}
	for i := range shape {
		shape[i] = shape[i].Add(at)
	}
	c.lines(fill, shape)
}

// curveStyles hands out one style for each key, or for each label of a curve with no key.
type curveStyles struct {
	seen   []*Curve
	failed bool
}

func (s *curveStyles) of(curve *Curve) curveStyle {
	s.failed = s.failed || slices.ContainsFunc(curve.Points, func(p r2.Point) bool { return finite(p.X) && !finite(p.Y) })
	i := slices.IndexFunc(s.seen, func(c *Curve) bool { return cmp.Or(c.Key, c.Label) == cmp.Or(curve.Key, curve.Label) })
	if i < 0 {
		i, s.seen = len(s.seen), append(s.seen, curve)
	}
	return curveStyle(i)
}

func (s *curveStyles) keys(c *canvas) (keys []key) {
	for i, curve := range s.seen {
		if curve.Key == "" {
			continue
		}
		keys = append(keys, key{curve.Key, func(box r2.Rect) {
			if !curve.Dots {
				c.lineKey("", curveStyle(i).line()).sample(box)
			}
			if curve.Dots || curve.Markers {
				c.marker(box.Center(), curveStyle(i))
			}
		}})
	}
	if s.failed {
		keys = append(keys, key{"no result at this value", func(box r2.Rect) { c.cross(box.Center()) }})
	}
	return keys
}

func (c *canvas) cross(at r2.Point) {
	c.lines(stroke(alarm, 1.6, ""), []r2.Point{at.Add(pt(-4, -4)), at.Add(pt(4, 4))}, []r2.Point{at.Add(pt(-4, 4)), at.Add(pt(4, -4))})
}

func (f *frame) curve(curve *Curve, style curveStyle) {
	stretches := [][]r2.Point{nil}
	for _, p := range f.line(curve.Points) {
		if finite(p.X) && finite(p.Y) {
			stretches[len(stretches)-1] = append(stretches[len(stretches)-1], p)
			continue
		}
		stretches = append(stretches, nil)
		if finite(p.X) {
			f.cross(pt(p.X, f.y.from)) // on the axis, where it cannot pass for a value
		}
	}
	for _, stretch := range stretches {
		if !curve.Dots {
			f.lines(style.line(), stretch)
			f.reserveLine(stretch, f.area())
		}
		if curve.Markers || curve.Dots || len(stretch) == 1 {
			for _, p := range stretch {
				f.marker(p, style)
			}
		}
	}
}

// labelIndent is the room between a panel and the names of its curves, for a leader and a sample.
const labelIndent = 36

// labelEnds names the curves right of the panel, in the order of their ends, each with a leader.
func (f *frame) labelEnds(curves []Curve, styles *curveStyles, width float64) {
	type ending struct {
		text  string
		at    r2.Point
		y     float64
		style curveStyle
	}
	var ends []ending
	for i, curve := range curves {
		points := slices.DeleteFunc(f.line(curve.Points), func(p r2.Point) bool { return !finite(p.X) || !finite(p.Y) })
		if curve.Label != "" && len(points) > 0 {
			end := slices.MaxFunc(points, func(a, b r2.Point) int { return cmp.Compare(a.X, b.X) })
			ends = append(ends, ending{tickFont.shortened(curve.Label, width), end, end.Y, styles.of(&curves[i])})
		}
	}
	slices.SortStableFunc(ends, func(a, b ending) int { return cmp.Compare(a.y, b.y) })
	const pitch = 13.4
	// With more curves than room, every second or third is named.
	if room := int((f.y.from-f.y.to)/pitch) + 1; len(ends) > room {
		every, i := (len(ends)+room-1)/room, -1
		ends = slices.DeleteFunc(ends, func(ending) bool { i++; return i%every != 0 })
	}
	for i := 1; i < len(ends); i++ {
		ends[i].y = max(ends[i].y, ends[i-1].y+pitch)
	}
	for i, floor := len(ends)-1, f.y.from; i >= 0; i-- {
		ends[i].y = min(ends[i].y, floor)
		floor = ends[i].y - pitch
	}
	for _, end := range ends {
		f.lines(stroke(faintInk, 0.6, "1 1.5"), []r2.Point{end.at, pt(f.x.to+2, end.at.Y), pt(f.x.to+13, end.y)})
		f.segment(pt(f.x.to+14, end.y), pt(f.x.to+labelIndent-3, end.y), end.style.line())
		f.write(end.text, pt(f.x.to+labelIndent, end.y), flushLeft, tickFont)
	}
}
