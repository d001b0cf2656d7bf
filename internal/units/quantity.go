package units

import (
	"math"
	"strconv"
	"strings"
)

// System is the system of units that a model is in.
type System uint8

// The systems.
const (
	SI System = iota // kN and m
	US               // lb and ft
)

// SystemNamed returns the system for the value of a model's key units.
func SystemNamed(name string) System {
	if strings.EqualFold(strings.TrimSpace(name), "us") {
		return US
	}
	return SI
}

// Quantity is what a number of a model measures. The zero value is not known, and takes no unit.
type Quantity struct {
	// Name is for messages, as in "a length".
	Name string

	dimension
	scale  float64 // of the model's unit against kN, m, days and degrees, apart from its system
	si, us string
}

// The quantities.
var (
	Length       = Quantity{"a length", dimension{length: 1}, 1, "m", "ft"}
	Stress       = Quantity{"a stress", dimension{force: 1, length: -2}, 1, "kPa", "psf"}
	UnitWeight   = Quantity{"a unit weight", dimension{force: 1, length: -3}, 1, "kN/m3", "pcf"}
	Gradient     = Quantity{"a stress per length", dimension{force: 1, length: -3}, 1, "kPa/m", "psf/ft"}
	LineForce    = Quantity{"a force per length", dimension{force: 1, length: -1}, 1, "kN/m", "lb/ft"}
	Angle        = Quantity{"an angle", dimension{angle: 1}, 1, "degrees", "degrees"}
	Ratio        = Quantity{"a plain number", dimension{}, 1, "a plain number", "a plain number"}
	Percent      = Quantity{"a percentage", dimension{}, 0.01, "%", "%"}
	Days         = Quantity{"a time", dimension{time: 1}, 1, "days", "days"}
	Years        = Quantity{"a time", dimension{time: 1}, yearDays, "years", "years"}
	Diffusivity  = Quantity{"an area per time", dimension{length: 2, time: -1}, 1 / yearDays, "m2/year", "ft2/year"}
	PerDay       = Quantity{"a length per time", dimension{length: 1, time: -1}, 1, "m/day", "ft/day"}
	PerSecond    = Quantity{"a length per time", dimension{length: 1, time: -1}, 86400, "m/s", "ft/s"}
	VolumePerDay = Quantity{"a volume per time", dimension{length: 3, time: -1}, 1, "m3/day", "ft3/day"}
	// Force is that of one element. For a sheet it is per unit width, so it also takes a force per length.
	Force = Quantity{"a force", dimension{force: 1}, 1, "kN", "lb"}
	// PorePressure also takes a length, as a height of water.
	PorePressure = Quantity{"a pore pressure", dimension{force: 1, length: -2}, 1, "kPa", "psf"}
	// Slope is horizontal per vertical. A gradient in per cent or an angle is no multiple of it.
	Slope = Quantity{"a slope", dimension{}, 1, "horizontal per vertical", "horizontal per vertical"}
)

// Unit names the model's unit.
func (q Quantity) Unit(s System) string {
	if s == US {
		return q.us
	}
	return q.si
}

// HasSystem reports whether the unit differs between the systems.
func (q Quantity) HasSystem() bool { return q.si != q.us }

// Factor returns what multiplies a number in a unit to give it in the model's. It reports whether
// the unit measures the quantity.
func (q Quantity) Factor(u Unit, s System) (float64, bool) {
	switch {
	case q == Force && u.dimension == LineForce.dimension:
		q = LineForce
	case q == PorePressure && u.dimension == Length.dimension:
		u.size, u.dimension = u.size*gravity, q.dimension
	case q == Length && u.ofWater:
		u.size, u.dimension = u.size/gravity, q.dimension
	case q == Ratio && strings.EqualFold(u.Text, "g"): // a seismic coefficient
		return 1, true
	}
	if q.scale == 0 || u.IsZero() || u.dimension != q.dimension || q == Slope && u.size != 1 {
		return 0, false
	}
	own := q.scale
	if s == US {
		own *= math.Pow(pound, float64(q.force)) * math.Pow(foot, float64(q.length))
	}
	if near(u.size, own) {
		return 1, true
	}
	return u.size / own, true
}

// Takes reports whether a unit measures the quantity.
func (q Quantity) Takes(u Unit) bool {
	_, ok := q.Factor(u, SI)
	return ok
}

// Scale multiplies, and drops the noise in the last digits, so that 4500 mm is exactly 4.5 m.
func Scale(v, factor float64) float64 {
	if factor == 1 {
		return v
	}
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(v*factor, 'g', 14, 64), 64)
	if err != nil {
		return v * factor
	}
	return rounded
}
