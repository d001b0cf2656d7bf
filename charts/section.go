package charts

import (
	"io"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

// Section is a cross-section to be drawn to scale.
type Section struct {
	Title, Subtitle string
	// Unit is that of length, for the axes.
	Unit string
	// View is the part to show. It is widened to take in Centers and the first slip's centre if they are
	// near; far contours are drawn beside the legend instead.
	View r2.Rect
	// FixedX and FixedY show exactly that range of View.
	FixedX, FixedY bool

	Soils  []Soil
	Ground []r2.Point
	Ponds  [][]r2.Point
	Lines  []Line
	Loads  []Load
	// Readings are marked points, such as piezometers.
	Readings []Mark
	// ReadingsKey names them in the legend; by default as readings of pore pressure.
	ReadingsKey string
	// Labels name places, such as a berm.
	Labels     []Mark
	Dimensions []Dimension

	// Slips are drawn over Trials. The first is the critical one.
	Slips   []Slip
	Trials  []Trial
	Centers *Field
	// Factor names the number that Trials and Centers show; by default F.
	Factor string
	Notes  []string
}

// Soil is a material and the polygons that it fills.
type Soil struct {
	Name, Properties string
	Shapes           [][]r2.Point
	// Color is "#rrggbb" or "#rgb". Hatch is clay, silt, sand, gravel, peat, fill, rock, concrete or none.
	// In place of any other value, the soil gets one by its place in the list.
	Color, Hatch string
}

// Dimension measures the distance across between two points. It is drawn over the ground, in a row counted upwards from 0.
type Dimension struct {
	From, To r2.Point
	Label    string
	Row      int
}

// LineKind picks how a Line is drawn.
type LineKind uint8

// The kinds of line.
const (
	WaterTable LineKind = iota
	FormerWater
	PiezometricLine
	CrackDepth
	RootDepth
	Element
	FreeLength
	Thrust
	Drain
	Outline // of a part of one soil, such as a surcharge
	Phreatic
	Equipotential
	FlowLine
	SeepageFace
	Boundary // with a head or an inflow
	Outlet   // a drain in seepage
	Barrier  // a floor or a cut-off wall
	MeshEdge
)

// Line is a feature of a section. Lines of one Kind and Key share an entry in the legend.
type Line struct {
	Kind   LineKind
	Key    string
	Points []r2.Point
	// Label, if any, is set beside the last point.
	Label string
}

// Load is a row of arrows onto the ground.
type Load struct {
	Label  string
	Arrows []Arrow
}

// Arrow points at a place. Force gives its direction, and its length from 0 to 1.
type Arrow struct{ At, Force r2.Point }

// Mark is a labelled point.
type Mark struct {
	At    r2.Point
	Label string
}

// Slip is a solved surface.
type Slip struct {
	// Key goes in the legend. Label, if any, goes on the drawing.
	Key, Label string
	// Points run from the lower end, up the crack if there is one.
	Points []r2.Point
	Center *r2.Point
	// Sides are the lines between slices.
	Sides [][]r2.Point
	// Tag, if any, is a letter or a number that stands on the surface and in its key.
	Tag string
}

// Trial is a surface coloured by its factor.
type Trial struct {
	Points []r2.Point
	Factor float64
}

// WriteSVG draws the section with its legend. If that shows only a part of the soils, it adds a key view of the whole.
func (s *Section) WriteSVG(w io.Writer) error {
	c := newCanvas(sectionWidth)
	view, hasCenters := s.shown()
	d := sectionDrawing{Section: s, frame: s.frame(c, view, c.heading(s.Title, s.Subtitle)), ramp: s.ramp(), hasCenters: hasCenters}
	d.clipped(d.area(), d.paint)
	y := d.bottomAxis("x (" + s.Unit + ")")
	d.leftAxis("y (" + s.Unit + ")")
	d.annotate()
	bottom := d.insets(y)
	return c.finish(w, s.Title, max(bottom, c.notes(s.Notes, d.legend(y+2)+4))+12)
}

func (s *Section) ramp() ramp {
	span := r1.EmptyInterval()
	for _, t := range s.Trials {
		span = span.AddPoint(t.Factor)
	}
	if s.Centers != nil {
		levels, _ := s.Centers.levels()
		for _, level := range levels {
			span = span.AddPoint(level)
		}
	}
	if span.IsEmpty() {
		return ramp{}
	}
	return ramp{span.Lo, max(min(span.Hi, 1.8*span.Lo), span.Lo+0.05)}
}
