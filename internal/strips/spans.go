package strips

import (
	"math"

	"github.com/golang/geo/r2"
)

// leastWidth is the width under which a span is round-off, where a surface only touches the ground.
const leastWidth = 1e-5

// spanBuilder joins the underground parts of a surface, given from left to right, into spans.
type spanBuilder struct {
	path      Path
	spans     []Span
	open      Span
	isOpen    bool
	composite bool
	over      Bodies  // as in Span
	slope     float64 // of a polyline, just before open.To
	slack     float64 // depth allowed at an end, beyond Section.Tolerance
}

// add takes a part that lies in one strip, with its slope if it is straight.
func (b *spanBuilder) add(strip int, from, to r2.Point, slope float64) {
	if b.isOpen && b.open.To.X == from.X && !b.touches(strip, from, slope) {
		b.open.To, b.open.Last = to, strip
	} else {
		if b.isOpen {
			b.flush()
		}
		b.open.From, b.open.To, b.open.First, b.open.Last, b.isOpen = from, to, strip, strip, true
	}
	b.slope = slope
}

// touches reports whether the surface comes up to the ground at q and goes down again, as a toe
// circle does at the toe.
func (b *spanBuilder) touches(strip int, q r2.Point, slope float64) bool {
	m := b.path.Section
	left, right := &m.Strips[b.open.Last], &m.Strips[strip]
	depthLeft, depthRight := b.path.depthAt(left, q), b.path.depthAt(right, q)
	if depthLeft > m.Tolerance && depthRight > m.Tolerance {
		return false
	}
	before := b.slope
	if b.path.Radius > 0 {
		slope = -q.X / min(q.Y, -RoundOff)
		before = slope
	}
	return (depthLeft > m.Tolerance || left.Ground.Slope <= before) && (depthRight > m.Tolerance || right.Ground.Slope >= slope)
}

func (b *spanBuilder) flush() {
	s := &b.open
	if !b.isOpen || s.To.X-s.From.X <= leastWidth {
		return
	}
	if n := len(b.spans) - 1; n >= 0 && b.spans[n].To.X == s.From.X && !b.parts(&b.spans[n], s) {
		s.From, s.First, b.spans = b.spans[n].From, b.spans[n].First, b.spans[:n]
	}
	b.spans = append(b.spans, Span{})
	out := &b.spans[len(b.spans)-1]
	out.From.X, out.From.Y, out.To.X, out.To.Y, out.First, out.Last = s.From.X, s.From.Y, s.To.X, s.To.Y, s.First, s.Last
	out.over = b.over
	out.FromFlaw, out.ToFlaw = b.endFlaw(s.First, s.From, -1), b.endFlaw(s.Last, s.To, 1)
}

// parts reports whether the soil over a touch is thin beside the slide that it ends. A millimetre
// is not, for a slide of a few centimetres.
func (b *spanBuilder) parts(left, right *Span) bool {
	const thin = 3e-4
	slide, strips := right, b.path.Section.Strips
	if math.Abs(left.To.Y-left.From.Y) > math.Abs(right.To.Y-right.From.Y) {
		slide = left
	}
	depth := min(b.path.depthAt(&strips[left.Last], left.To), b.path.depthAt(&strips[right.First], right.From))
	return depth <= RoundOff+thin*slide.To.Sub(slide.From).Norm()
}

func (b *spanBuilder) done() []Span {
	b.flush()
	return b.spans
}

// endFlaw checks that an end comes out into the open, on the ground or through a vertical face.
func (b *spanBuilder) endFlaw(strip int, q r2.Point, outwards int) Flaw {
	m := b.path.Section
	s := &m.Strips[strip]
	if b.composite {
		floor := s.Top(s.floorUnder(b.over))
		q.Y = max(q.Y, b.path.offset(s, &floor)+floor.Slope*q.X)
	}
	if b.emerges(s, q) {
		return Valid
	}
	edge := s.X0
	if outwards > 0 {
		edge = s.X1
	}
	if gap := edge - b.path.Axis.X - q.X; gap > m.Tolerance || gap < -m.Tolerance {
		return EndsBuried
	}
	next := strip + outwards
	switch {
	case next < 0 || next == len(m.Strips):
		return LeavesSide
	case b.emerges(&m.Strips[next], q):
		return Valid
	}
	return EndsBuried
}

func (b *spanBuilder) emerges(s *Strip, q r2.Point) bool {
	return b.path.depthAt(s, q) <= b.path.Section.Tolerance+b.slack
}
