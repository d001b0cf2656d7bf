package geometry

import (
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
)

// Units is a system of units. The empty value means SI.
type Units string

// The systems of units.
const (
	SI Units = "si" // m, kN, kPa, kN/m3
	US Units = "us" // ft, lb, psf, pcf
)

// metre returns the length of one metre in these units.
func (u Units) metre() float64 {
	if u == US {
		return 1 / 0.3048
	}
	return 1
}

// Section is a cross-section as an engineer describes it. It needs Materials and exactly one of
// Regions, Layers and Embankment.
type Section struct {
	// Units is si (m, kN, kPa) or us (ft, lb, psf).
	Units Units
	// Materials are the soils, by name.
	Materials []Material `key:"named,required"`
	// Drainage picks the strength of materials that have both a drained and an undrained one.
	Drainage Drainage

	// Regions give the geometry as polygons that do not overlap, except that one wholly inside another replaces its soil.
	Regions []Region
	// Layers give the geometry as top lines, from the highest stratum down.
	Layers []Layer
	// Base is the elevation of the bottom of Layers.
	Base *float64
	// Embankment gives the geometry by the dimensions of a road embankment.
	Embankment *Embankment

	// Water holds the water table and other sources of pore pressure.
	Water Water
	// Seepage computes the water, in place of Water's table.
	Seepage *Seepage
	// Drawdown lowers the water table rapidly.
	Drawdown *Drawdown
	// Loads act on the ground. Loads that overlap add.
	Loads []Load
	// Seismic holds the pseudo-static coefficients.
	Seismic Seismic
	// TensionCrack cuts off the upper end of every slip surface.
	TensionCrack *TensionCrack
	// Reinforcement lists geosynthetics, nails and anchors.
	Reinforcement []Reinforcement
	// Roots add cohesion near the ground surface.
	Roots []RootZone
	// PartialFactors turn characteristic values into design values.
	PartialFactors *PartialFactors
}

// Region is a polygon of one material, in either winding, closed or not.
type Region struct {
	// Material is a name from the section's materials.
	Material string `key:"required"`
	// Polygon lists the corners.
	Polygon []r2.Point `key:"required"`
}

// Layer is a stratum. A point belongs to the nearest top line above it; where lines coincide, to
// the one listed last.
type Layer struct {
	// Material is a name from the section's materials.
	Material string `key:"required"`
	// Top covers only its own range of x, and may hold vertical steps.
	Top []r2.Point `key:"required"`
}

// Seismic holds pseudo-static coefficients. They act on the weight of soil alone.
type Seismic struct {
	// Kh is horizontal, out of the slope.
	Kh float64
	// Kv is vertical, and positive downwards.
	Kv float64
}

// TensionCrack is a vertical crack at the upper end of a slide.
type TensionCrack struct {
	// Depth is measured down from the ground.
	Depth float64 `key:"required"`
	// Water is the filled fraction, from 0 to 1.
	Water float64
}

// RootZone adds cohesion to the soil near the ground.
type RootZone struct {
	// From is the x at which the zone starts; by default the left side.
	From *float64
	// To is the x at which the zone ends; by default the right side.
	To *float64
	// Depth is measured down from the ground.
	Depth float64 `key:"required"`
	// Cohesion is added to the soil's strength.
	Cohesion float64 `key:"required"`
}

// Profile is a compiled Section. It never changes, and is safe for concurrent use.
type Profile strips.Pair

func (p *Profile) pair() *strips.Pair { return (*strips.Pair)(p) }

// Ground returns the ground line from left to right.
func (p *Profile) Ground() []r2.Point { return p.pair().Left().Ground() }

// Warnings lists what is legal in the section but may not be what was meant.
func (p *Profile) Warnings() []string { return p.pair().Warnings() }
