package charts

import (
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

const (
	// sectionWidth makes the text about 7.5 points across an A4 page.
	sectionWidth = 820.0
	tallest      = 460.0
	insetWidth   = 210.0
)

// shown returns the view with the centres that are near enough, and whether Centers is in it. The section
// keeps at least three fifths of the height, unless it is so low that there is room to spare.
func (s *Section) shown() (view r2.Rect, hasCenters bool) {
	room := s.View
	if !s.FixedX {
		room.X = room.X.Expanded(0.08 * room.X.Length())
	}
	if !s.FixedY {
		room.Y.Hi += max(0.65*room.Y.Length(), 0.2*room.X.Length()-room.Y.Length())
	}
	view = s.View
	if s.Centers != nil {
		// A grid with no values is drawn to show where it lies, however far off that is.
		box := r2.RectFromPoints(s.Centers.outline()...)
		if levels, _ := s.Centers.levels(); room.Contains(box) || levels == nil && len(s.Trials) == 0 && !s.FixedX && !s.FixedY {
			view, hasCenters = view.Union(box), true
		}
	}
	if len(s.Slips) > 0 && s.Slips[0].Center != nil && room.ContainsPoint(*s.Slips[0].Center) {
		view = view.AddPoint(*s.Slips[0].Center)
	}
	return view, hasCenters
}

// headroom returns the pixels that loads, labels and dimensions need over the section.
func (s *Section) headroom() float64 {
	room := 34.0
	if len(s.Loads) > 0 {
		room += arrowSize
	}
	rows := 0
	for _, d := range s.Dimensions {
		rows = max(rows, d.Row+1)
	}
	return room + dimensionPitch*float64(rows)
}

// frame fits a view into the page with one scale on both axes.
func (s *Section) frame(c *canvas, view r2.Rect, top float64) *frame {
	f := &frame{canvas: c}
	f.x.from = margin + 22 + tickFont.width(number(-max(-view.Y.Lo, view.Y.Hi), 0.1))
	f.x.to = c.width - margin
	perUnit := min((f.x.to-f.x.from)/view.X.Length(), (tallest-s.headroom())/view.Y.Length())
	f.x.span, f.y.span = view.X, view.Y
	spare := (f.x.to - f.x.from) - perUnit*view.X.Length()
	// Width to spare shows more of the section if there is more, and otherwise the frame is narrower.
	if wider := view.X.Expanded(spare / perUnit / 2).Intersection(s.whole().X.Union(view.X)); !s.FixedX {
		f.x.span, spare = wider, (f.x.to-f.x.from)-perUnit*wider.Length()
	}
	f.x.from, f.x.to = f.x.from+spare/2, f.x.to-spare/2
	if !s.FixedY {
		f.y.span = r1.Interval{Lo: view.Y.Lo, Hi: max(view.Y.Hi+24/perUnit, s.View.Y.Hi+s.headroom()/perUnit)}
	}
	f.y.to, f.y.from = top, top+perUnit*f.y.span.Length()
	f.x.divide(max(44, 16+tickFont.width(number(-max(-view.X.Lo, view.X.Hi), 0.1))))
	f.y.divide(28)
	return f
}

// whole returns the extent of the soils.
func (s *Section) whole() r2.Rect {
	whole := r2.EmptyRect()
	for _, soil := range s.Soils {
		whole = whole.Union(r2.RectFromPoints(slices.Concat(soil.Shapes...)...))
	}
	return whole
}

// insets draws the key view and any far contours at the right, and returns the y under them. Text that
// follows keeps to their left.
func (d *sectionDrawing) insets(y float64) float64 {
	top, right := y, d.width-margin
	view, whole := r2.Rect{X: d.x.span, Y: d.y.span}, d.whole()
	if !whole.IsEmpty() && !view.Expanded(whole.Size().Mul(0.01)).Contains(whole) {
		y = d.keyView(rect(right-insetWidth, y, insetWidth, 90), view, whole) + 8
	}
	if d.Centers != nil && !d.hasCenters {
		y = d.centreMap(rect(right-insetWidth, y, insetWidth, 130)) + 4
	}
	if y > top {
		d.right -= insetWidth + 16
	}
	return y
}

// fitted returns a frame that shows a view to scale, in the top right corner of a box.
func (c *canvas) fitted(view, box r2.Rect) *frame {
	perUnit := min(box.X.Length()/view.X.Length(), box.Y.Length()/view.Y.Length())
	return &frame{
		canvas: c, x: scale{span: view.X, from: box.X.Hi - perUnit*view.X.Length(), to: box.X.Hi},
		y: scale{span: view.Y, from: box.Y.Lo + perUnit*view.Y.Length(), to: box.Y.Lo},
	}
}

func (d *sectionDrawing) keyView(box, view, whole r2.Rect) float64 {
	d.write("Key view: the box is the part shown", pt(box.X.Hi, box.Y.Lo+6), flushRight, noteFont)
	box.Y.Lo += 17
	f := d.fitted(whole.Union(view), box)
	for i, soil := range d.Soils {
		f.draw("fill:"+soil.colour(i), soil.Shapes...)
	}
	f.draw(stroke(ink, 0.8, ""), d.Ground)
	if len(d.Slips) > 0 {
		f.draw(stroke(alarm, 1.2, ""), d.Slips[0].Points)
	}
	f.box(r2.RectFromPoints(f.at(view.Lo()), f.at(view.Hi())), stroke(ink, 1, "4 2"))
	return f.y.from
}

// centreMap draws the contours of F over the centres, with axes of its own.
func (d *sectionDrawing) centreMap(box r2.Rect) float64 {
	levels, _ := d.Centers.levels()
	if levels == nil {
		return box.Y.Lo
	}
	d.write("Least "+d.factorName()+" at each centre", pt(box.X.Hi, box.Y.Lo+6), flushRight, noteFont)
	box.X.Lo, box.X.Hi, box.Y.Lo = box.X.Lo+50, box.X.Hi-12, box.Y.Lo+18
	inset := sectionDrawing{Section: d.Section, frame: d.fitted(r2.RectFromPoints(d.Centers.outline()...), box), ramp: d.ramp}
	inset.x.divide(max(30, 10+tickFont.width(number(-max(-inset.x.span.Lo, inset.x.span.Hi), 1))))
	inset.y.divide(24)
	inset.paintContours()
	if centre, shown := inset.centre(); shown {
		inset.markCentre(centre)
	}
	inset.labelContours()
	inset.leftAxis("")
	return inset.bottomAxis("") - 22
}
