package model

import (
	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
)

// Project fills the title block of a report.
type Project struct {
	// Name is that of the project.
	Name string
	// Job is its number.
	Job string
	// Client is who the work is for.
	Client string
	// Section names this cross-section, as by its chainage.
	Section string
	// By is the author of the calculation.
	By string
	// Checked is its checker.
	Checked string
	// Date is printed as it is written.
	Date string
	// Revision is that of the calculation.
	Revision string
}

// Drawing says how to draw the section.
type Drawing struct {
	// X is the range to show across; by default the slide and its slope.
	X *r1.Interval
	// Y is the range of elevations to show.
	Y *r1.Interval
	// Trials shows the trial surfaces and the contours of F; by default true.
	Trials *bool
}

// Project returns the model's title block, which may be empty.
func (m *Model) Project() Project { return m.file.Project }

// Drawing returns the model's choices for drawings. Its pointers are the model's own, and must not be changed.
func (m *Model) Drawing() Drawing { return m.file.Drawing }

// checkDrawing checks the extents against those of the section.
func (m *Model) checkDrawing(l *fault.List, section r2.Rect) {
	d := &m.file.Drawing
	ordered(d.X, d.Y)
	for i, shown := range [2]*r1.Interval{d.X, d.Y} {
		path, whole := [2]string{"drawing.x", "drawing.y"}[i], [2]r1.Interval{section.X, section.Y}[i]
		switch {
		case shown == nil || !l.Check(path, "", shown.Lo, fault.Finite) || !l.Check(path, "", shown.Hi, fault.Finite):
		case shown.Intersection(whole).Length() < 1e-4*whole.Length():
			l.Errorf(path, "the range shows nothing of the section, which runs from %.10g to %.10g; move or widen it", whole.Lo, whole.Hi)
		case shown.Length() > 20*section.Size().Norm():
			l.Errorf(path, "the section, which runs from %.10g to %.10g, would be a speck in this range; narrow it", whole.Lo, whole.Hi)
		}
	}
}
