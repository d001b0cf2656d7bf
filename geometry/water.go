package geometry

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r2"
)

// WaterLine is a line that stays level beyond its ends, so that one point gives a level.
// It may hold vertical steps.
type WaterLine []r2.Point

// Level returns the level line at an elevation.
func Level(y float64) WaterLine { return WaterLine{{Y: y}} }

// Water is the state of the water; in a drawdown, the state before.
type Water struct {
	// UnitWeight is by default 9.81 (si) or 62.4 (us).
	UnitWeight float64 `key:"nonzero"`
	// Table is the water table. Where it lies above the ground, water stands on the ground.
	Table WaterLine
	// Lines are piezometric lines for single materials. They pond no water.
	Lines []NamedLine `key:"named"`
	// InclinationCorrection multiplies the head by the squared cosine of the line's slope.
	InclinationCorrection bool
	// Piezometers give pore pressure in place of Table, interpolated between readings.
	Piezometers []Piezometer
	// Grid gives pore pressure in place of Table, interpolated between nodes.
	Grid *PressureGrid
	// MaxSuction lets pore pressure fall this far below zero above the water line.
	MaxSuction float64
}

// NamedLine is a piezometric line.
type NamedLine struct {
	Name string    `key:"name"`
	Line WaterLine `key:"value"`
}

// Piezometer is one reading: either Head or Pressure.
type Piezometer struct {
	// At is the position of the tip.
	At r2.Point `key:"required"`
	// Head is the elevation to which the water rises.
	Head *float64
	// Pressure is the pore pressure at the tip.
	Pressure *float64
}

// PressureGrid holds pore pressures at the nodes of a rectangular grid.
type PressureGrid struct {
	// X lists the columns.
	X []float64 `key:"required"`
	// Y lists the rows.
	Y []float64 `key:"required"`
	// Pressure has one row for each Y, with one value for each X.
	Pressure [][]float64 `key:"required"`
}

// DrawdownMethod is a way to analyse rapid drawdown.
type DrawdownMethod string

// The drawdown methods.
const (
	BBar       DrawdownMethod = "b-bar"       // Morgenstern (1963)
	ThreeStage DrawdownMethod = "three-stage" // Duncan, Wright and Wong (1990)
)

// Drawdown is a rapid fall of the water table. It needs either Table or Ratio.
type Drawdown struct {
	// Table is the water table after the fall.
	Table WaterLine
	// Ratio is L/H: the fall over the height of the ground. With no water table, the fall starts at the crest.
	Ratio *float64
	// Side is left or right, to lower the water on that side of the crest alone. It then never rises.
	Side Direction
	// Method is b-bar or three-stage.
	Method DrawdownMethod `key:"required"`
}

// WaterWeight returns the unit weight of water in this section.
func (s *Section) WaterWeight() float64 {
	if s.Units == US {
		return cmp.Or(s.Water.UnitWeight, 62.4)
	}
	return cmp.Or(s.Water.UnitWeight, 9.81)
}

// Tables returns the water table before and after drawdown, given the section's ground line.
// Without drawdown they are the same.
func (s *Section) Tables(ground []r2.Point) (before, after WaterLine) {
	before = rightwards(s.Water.Table)
	switch {
	case s.Drawdown == nil:
		return before, before
	case s.Drawdown.oneSided():
		return before, s.Drawdown.onOneSide(before, ground)
	case s.Drawdown.Ratio == nil:
		return before, rightwards(s.Drawdown.Table)
	}
	relief := r2.RectFromPoints(ground...).Y
	if before == nil {
		before = Level(relief.Hi)
	}
	return before, Level(before[0].Y - *s.Drawdown.Ratio*relief.Length())
}

// onFaces returns a rightward line with each point that is within tolerance of a vertical face of
// the ground moved onto it. Otherwise a table drawn down a wall could leave a sliver of water in
// front, which would press on the wall like a full reservoir.
func onFaces(line WaterLine, ground []r2.Point, tolerance float64) WaterLine {
	var faces []float64
	for i := 1; i < len(ground); i++ {
		if ground[i].X == ground[i-1].X && math.Abs(ground[i].Y-ground[i-1].Y) > tolerance {
			faces = append(faces, ground[i].X)
		}
	}
	line = slices.Clone(line)
	for i, p := range line {
		if j := sort.SearchFloat64s(faces, p.X-tolerance); j < len(faces) && faces[j] < p.X+tolerance {
			line[i].X = faces[j]
		}
	}
	return line
}

// rightwards returns a line with x rising.
func rightwards(line []r2.Point) []r2.Point {
	if len(line) > 1 && line[0].X > line[len(line)-1].X {
		line = slices.Clone(line)
		slices.Reverse(line)
	}
	return line
}

// lineAt returns the elevation and slope of a rightward line; at a vertex, those on its right.
func lineAt(line []r2.Point, x float64) (y, slope float64) {
	i := sort.Search(len(line), func(i int) bool { return line[i].X > x })
	if i == 0 || i == len(line) {
		return line[max(i-1, 0)].Y, 0
	}
	a, b := line[i-1], line[i]
	slope = (b.Y - a.Y) / (b.X - a.X)
	return a.Y + slope*(x-a.X), slope
}
