// Package porefield carries computed pore pressures from a seepage analysis to the compiler of a section.
package porefield

import (
	"sort"

	"github.com/golang/geo/r2"
)

// Field is pressure head in vertical slabs, each a stack of zones in which it is linear. No zone crosses
// a boundary between soils.
type Field struct {
	Slabs []Slab // from left to right, with no gaps
	// Pond is the level of standing water, from left to right. Where there is none, it is under the section.
	Pond []r2.Point
	// Initial is the field at the start of a transient analysis, or nil if this is that.
	Initial *Field
}

// Slab is the part of a field between two verticals.
type Slab struct {
	X0, X1 float64
	Zones  []Zone // from the top down
}

// Zone is a trapezoid of a slab. x is measured from the slab's middle.
type Zone struct {
	// Its underside is at Bottom + Slope x.
	Bottom, Slope float64
	// The pressure head is Head + Across x + Down (Bottom - y), and is negative for suction.
	Head, Across, Down float64
}

// At returns the slab that holds x, or the nearest.
func (f *Field) At(x float64) *Slab {
	return &f.Slabs[sort.Search(len(f.Slabs)-1, func(i int) bool { return f.Slabs[i].X1 > x })]
}
