// Package strips is a compiled profile: vertical strips, each a stack of cells in which weight, pore
// pressure and strength are linear. It traces slip surfaces through the cells and lists the
// concentrated forces that act on the mass above them.
//
// In a Section the mass moves towards -x. A slide to the right uses the mirror image.
package strips

import (
	"errors"
	"math"
	"strconv"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/kernel"
)

const (
	// RoundOff is how far a surface may dip under a boundary and still be above it. It exceeds the
	// round-off of map coordinates, so that a tangent circle stays on its side.
	RoundOff = 5e-8
	// Millimetre in metres. Drawn shapes that miss by less are taken to meet.
	Millimetre = 1e-3
)

// ErrAwaitsSeepage refuses to solve a profile as if it were dry.
var ErrAwaitsSeepage = errors.New("the profile's seepage has not been solved; take the profile from a seepage.State, or run the model's job")

// Pair is a profile as given and mirrored. It is the type behind geometry.Profile.
type Pair struct {
	left, right *Section
	warnings    []string
}

// NewPair completes m and adds its mirror image.
func NewPair(m *Section, warnings []string) *Pair {
	m.findBodies()
	p := &Pair{m, m.mirrored(), warnings}
	p.left.sumSliceForces()
	p.right.sumSliceForces()
	p.left.addBlocks()
	p.right.addBlocks()
	return p
}

// Left is the profile as given.
func (p *Pair) Left() *Section { return p.left }

// Right is the profile with x negated.
func (p *Pair) Right() *Section { return p.right }

// Warnings are those raised while compiling.
func (p *Pair) Warnings() []string { return p.warnings }

// Section is a profile seen from one side.
type Section struct {
	Strips []Strip
	// Nodes holds the strips, then the blocks that stand for runs of them; see blocks.go.
	Nodes     []Strip
	Faces     []Face
	Loads     []LineLoad
	LoadEdges []LoadEdge
	Elements  []Element
	Soils     []Soil

	Kh, Kv      float64
	WaterWeight float64
	CrackDepth  float64 // 0 for none
	CrackWater  float64 // filled fraction
	Tolerance   float64 // a millimetre, in the profile's unit of length
	Divisor     float64 // partial factors that divide F itself; otherwise 1
	// OnActive multiplies the active force of reinforcement, so that it escapes the part of Divisor that is for actions.
	OnActive float64
	Mirror   bool

	// Before has the same strips and cells in the state before a three-stage drawdown, or is nil.
	Before *Section

	AwaitsSeepage bool // its water has not been computed yet
	HasBodies     bool // some impenetrable soil has other soil under it
	Ponded        bool // water stands on the ground somewhere
	FactoredLoads bool // some distributed load is factored by whether it helps or harms
	Curved        bool // some soil has a curved envelope
}

// Soil is what the slices need to know of a material beyond its cells.
type Soil struct {
	Name string
	// Envelope, when not nil, adds to the cells' cohesion. It returns the strength and its slope at
	// an effective normal stress above Threshold; at and below Threshold it adds nothing.
	Envelope  func(stress float64) (strength, slope float64)
	Threshold float64
	// UndrainedInDrawdown marks a soil that is undrained in a three-stage drawdown, with the Kc = 1 envelope D, TanPsi.
	UndrainedInDrawdown bool
	D, TanPsi           float64
}

// Curve returns what the envelope adds at an effective normal stress; 0 if there is none.
func (s *Soil) Curve(stress float64) (strength float64) {
	if s.Envelope != nil && stress > s.Threshold {
		strength, _ = s.Envelope(stress)
	}
	return strength
}

// Line is a straight boundary within a strip.
type Line struct {
	Y, Slope float64 // at the strip's middle
	// slack is how far the true boundary strays from the line, in a block.
	slack      float64
	sec, invSq float64 // sqrt(1 + Slope^2), and one over its square
	ceiling    bool    // it is the underside of a body
}

// NewLine returns the line through elevation y at the middle of its strip.
func NewLine(y, slope float64) Line {
	sq := 1 + slope*slope
	return Line{Y: y, Slope: slope, sec: math.Sqrt(sq), invSq: 1 / sq}
}

// Strip is the part of the profile between two verticals. Its planes take x from Mid and y from Ground.Y.
type Strip struct {
	X0, X1, Mid  float64
	Ground       Line
	Pond         kernel.Plane // depth of standing water
	Load         Traction     // loads at their favourable values
	Unfavourable []Traction   // what each load adds where it is unfavourable
	Cells        []Cell       // from the top down

	block
}

// Traction is a stress on the ground, per unit horizontal length.
type Traction struct{ Down, Left kernel.Plane }

// Cell is a trapezoid of one soil.
type Cell struct {
	Bottom       Line
	Soil         int
	Impenetrable bool   // impenetrable
	Body         Bodies // that it is part of, if any
	Weight       float64
	Stress       kernel.Plane // vertical, from soil alone
	Pore         kernel.Plane // as it affects strength: zero in a total-stress soil
	Water        kernel.Plane // pore pressure in any soil, where the bond of reinforcement needs it
	Cohesion     kernel.Plane
	Field        kernel.Field // the caller sets TanPhi only
}

// At returns the elevation of a line of this strip.
func (s *Strip) At(l Line, x float64) float64 { return l.Y + l.Slope*(x-s.Mid) }

// Top returns the upper boundary of a cell, or the base for the index after the last.
func (s *Strip) Top(cell int) Line {
	if cell == 0 {
		return s.Ground
	}
	return s.Cells[cell-1].Bottom
}

// Value evaluates one of the strip's planes at a point of the profile.
func (s *Strip) Value(p kernel.Plane, x, y float64) float64 { return p.At(x-s.Mid, y-s.Ground.Y) }

// CellAt returns the index of the cell that holds a point, or len(s.Cells) under the base.
// A point on a boundary is in the upper cell, unless that is part of a body.
func (s *Strip) CellAt(x, y float64) int {
	cell := 0
	for cell < len(s.Cells) && y < s.At(s.Cells[cell].Bottom, x)-s.Cells[cell].Bottom.graze() {
		cell++
	}
	return cell
}

// Strength returns the shear strength of a cell at a point, under a total normal stress. It is +Inf
// in impenetrable soil, and for the index after the last cell.
func (m *Section) Strength(s *Strip, cell int, p r2.Point, normal float64) float64 {
	if cell == len(s.Cells) || s.Cells[cell].Impenetrable {
		return math.Inf(1)
	}
	c := &s.Cells[cell]
	effective := normal - s.Value(c.Pore, p.X, p.Y)
	return s.Value(c.Cohesion, p.X, p.Y) + max(0, effective)*c.Field.TanPhi + m.Soils[c.Soil].Curve(effective)
}

// Find returns the index of the strip that holds x, or the nearest.
func (m *Section) Find(x float64) int {
	lo, hi := 0, len(m.Strips)-1
	for lo < hi {
		if mid := (lo + hi) / 2; m.Strips[mid].X1 <= x {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// GroundAt returns the ground level; at a vertical face, that of its top.
func (m *Section) GroundAt(x float64) float64 {
	i := m.Find(x)
	y := m.Strips[i].At(m.Strips[i].Ground, x)
	if i > 0 && x == m.Strips[i].X0 {
		y = max(y, m.Strips[i-1].At(m.Strips[i-1].Ground, x))
	}
	return y
}

// Length writes a length for a message, to three figures and with its unit.
func (m *Section) Length(v float64) string {
	unit := " m"
	if m.Tolerance != Millimetre {
		unit = " ft"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 3, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64) + unit
}

// Sign is -1 in a mirrored section and otherwise 1: the factor between its x and the profile's.
func (m *Section) Sign() float64 {
	if m.Mirror {
		return -1
	}
	return 1
}
