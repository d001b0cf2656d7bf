package geometry

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r2"
)

// Series is a value in time, as [day, value]: linear between, and constant beyond. A repeated day is a step.
type Series [][2]float64

// At returns the value on a day; at a step, that before it.
func (s Series) At(day float64) float64 {
	i := sort.Search(len(s), func(i int) bool { return s[i][0] >= day })
	if i == 0 || i == len(s) {
		return s[max(i-1, 0)][1]
	}
	a, b := s[i-1], s[i]
	return a[1] + (b[1]-a[1])*(day-a[0])/(b[0]-a[0])
}

// Seepage asks for the pore pressure and the standing water to be computed. Ground that no boundary names lets
// water out but not in. The sides and the base are sealed.
type Seepage struct {
	// Left is the level of the water on the left of the section.
	Left Series
	// Right is the level of the water on the right.
	Right Series
	// Rain falls on all open ground, in length per second.
	Rain Series
	// Boundaries are lines on the outline of the section or inside it. Where two overlap, the later counts.
	Boundaries []Boundary
	// Probes are places at which to give the head.
	Probes []r2.Point
	// FlowSections lists the x of verticals through which to give the discharge.
	FlowSections []float64
	// Times lists the days to report, and makes the flow transient.
	Times []float64
	// Every adds a report at this interval in days, from day 0 to the last of Times.
	Every float64 `key:"nonzero"`
	// InitialHead is a level at which the water starts, in place of the steady state of day 0.
	InitialHead *float64
	// ExitDepth is the depth over which the exit gradient is averaged; by default 0.5 m, or less in a small section.
	ExitDepth float64 `key:"nonzero"`
	// Density divides the size of the triangles and of the time steps, to check a result; by default 1.
	Density float64 `key:"nonzero"`
}

// Boundary is a line with one condition on it.
type Boundary struct {
	// Name labels it in results.
	Name string
	// Line lists its points.
	Line []r2.Point `key:"required"`
	// Head is a water level. Above that the line is a seepage face. Water stands on any ground that it runs along.
	Head Series
	// PressureHead is held all along the line, even if it is negative.
	PressureHead Series
	// Rain is per horizontal length, in length per second. What the ground cannot take runs off.
	Rain Series
	// Flux is the inflow per length of the line, in length per second.
	Flux Series
	// Drain lets water out at no pressure, and none in.
	Drain bool
	// Sealed makes a floor of a line on the ground, and a cut-off wall of one inside the soil.
	Sealed bool
}

// Days lists the days to report, in order, or nil if the flow is steady.
func (s *Seepage) Days() []float64 {
	days := slices.Clone(s.Times)
	for i := 0.0; s.Every > 0 && len(s.Times) > 0 && i*s.Every < slices.Max(s.Times); i++ {
		days = append(days, math.Round(i*s.Every*1e6)/1e6)
	}
	return distinct(days, 1e-9)
}

// Hydraulics says how water flows through a material. With no curve, the soil has a sharp free surface,
// and no suction above it.
type Hydraulics struct {
	// Permeability is saturated and horizontal, in length per second. Impenetrable material with none is watertight.
	Permeability float64 `key:"nonzero"`
	// PermeabilityRatio is the vertical permeability over the horizontal; by default 1.
	PermeabilityRatio float64 `key:"nonzero"`
	// PermeabilityAngle turns the principal axes anticlockwise.
	PermeabilityAngle float64
	// VanGenuchten gives the water content and the permeability under suction.
	VanGenuchten *VanGenuchten
	// Gardner does so in place of VanGenuchten.
	Gardner *Gardner
	// SpecificStorage is the water that a unit volume takes up for a unit rise of head, where the pressure is positive.
	SpecificStorage float64
	// SpecificYield is the share of its volume that a soil with no curve gives up as it drains.
	SpecificYield float64 `key:"nonzero"`
}

// VanGenuchten is the curve Se = (1 + (alpha suction)^n)^(1/n - 1), with Mualem's permeability.
type VanGenuchten struct {
	// Typical names a soil whose mean values fill in the keys that are not given.
	Typical TypicalSoil
	// Alpha is per unit length of suction head.
	Alpha float64 `key:"nonzero"`
	// N is above 1.
	N float64 `key:"nonzero"`
	// Saturated is the volumetric water content with no suction.
	Saturated float64 `key:"nonzero"`
	// Residual is that of dry soil.
	Residual *float64
}

// Gardner is the curve along which permeability and water content both go as exp(alpha pressure).
type Gardner struct {
	// Alpha is per unit length of suction head.
	Alpha float64 `key:"required"`
	// Saturated is the volumetric water content with no suction.
	Saturated float64
	// Residual is that of dry soil.
	Residual float64
}

// TypicalSoil is a class of texture.
type TypicalSoil string

// The classes.
const (
	TypicalSand      TypicalSoil = "sand"
	TypicalLoamySand TypicalSoil = "loamy-sand"
	TypicalSandyLoam TypicalSoil = "sandy-loam"
	TypicalLoam      TypicalSoil = "loam"
	TypicalSiltLoam  TypicalSoil = "silt-loam"
	TypicalSilt      TypicalSoil = "silt"
	TypicalClayLoam  TypicalSoil = "clay-loam"
	TypicalSiltyClay TypicalSoil = "silty-clay"
	TypicalClay      TypicalSoil = "clay"
)

// typicalCurves has alpha per metre, n, and the saturated and residual contents, from Carsel and Parrish (1988).
var typicalCurves = map[TypicalSoil][4]float64{
	TypicalSand: {14.5, 2.68, 0.43, 0.045}, TypicalLoamySand: {12.4, 2.28, 0.41, 0.057}, TypicalSandyLoam: {7.5, 1.89, 0.41, 0.065},
	TypicalLoam: {3.6, 1.56, 0.43, 0.078}, TypicalSiltLoam: {2.0, 1.41, 0.45, 0.067}, TypicalSilt: {1.6, 1.37, 0.46, 0.034},
	TypicalClayLoam: {1.9, 1.31, 0.41, 0.095}, TypicalSiltyClay: {0.5, 1.09, 0.36, 0.070}, TypicalClay: {0.8, 1.09, 0.38, 0.068},
}

// Resolved returns the curve with any typical values filled in, in a system of units.
func (v *VanGenuchten) Resolved(units Units) VanGenuchten {
	t := typicalCurves[v.Typical]
	return VanGenuchten{v.Typical, cmp.Or(v.Alpha, t[0]/units.metre()), cmp.Or(v.N, t[1]), cmp.Or(v.Saturated, t[2]), cmp.Or(v.Residual, &t[3])}
}

func (h *Hydraulics) hasCurve() bool { return h.VanGenuchten != nil || h.Gardner != nil }
