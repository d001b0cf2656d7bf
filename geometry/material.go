package geometry

import "math"

// Drainage chooses between a material's two strengths.
type Drainage string

// The two kinds of strength.
const (
	Drained   Drainage = "drained"   // effective stress
	Undrained Drainage = "undrained" // total stress: pore pressure does not affect it
)

// Hatch is the kind of soil that a material is drawn as.
type Hatch string

// The hatches.
const (
	ClayHatch     Hatch = "clay"
	SiltHatch     Hatch = "silt"
	SandHatch     Hatch = "sand"
	GravelHatch   Hatch = "gravel"
	PeatHatch     Hatch = "peat"
	FillHatch     Hatch = "fill"
	RockHatch     Hatch = "rock"
	ConcreteHatch Hatch = "concrete"
	NoHatch       Hatch = "none"
)

// Material is a soil. With no strength set, it has none.
type Material struct {
	Name string `key:"name"`
	// UnitWeight applies above the material's water line.
	UnitWeight float64
	// SaturatedUnitWeight applies below the material's water line; by default UnitWeight.
	SaturatedUnitWeight float64 `key:"nonzero"`
	// Impenetrable soil is never entered by a slip surface.
	Impenetrable bool
	// Color fills the soil in drawings, as "#rrggbb" or "#rgb"; by default one that suits its hatch.
	Color string
	// Hatch is the soil's pattern in drawings; by default a guess from its name and strength.
	Hatch Hatch

	// Cohesion is c' of the Mohr-Coulomb envelope.
	Cohesion float64
	// FrictionAngle is phi' of the Mohr-Coulomb envelope.
	FrictionAngle float64
	// Power is a curved drained envelope.
	Power *Power
	// Hyperbolic is a curved drained envelope.
	Hyperbolic *Hyperbolic
	// SuctionAngle is phi-b: suction adds its tangent times the suction to the drained strength.
	SuctionAngle float64

	// Su is the undrained strength.
	Su *float64
	// SuGradient is the gain in Su per unit depth below SuDatum.
	SuGradient float64
	// SuDatum is an elevation; by default the top of this material at each x.
	SuDatum *float64
	// SuProfile lists [elevation, su]: linear between, and constant beyond.
	SuProfile [][2]float64
	// SuGrid gives su by position.
	SuGrid *StrengthGrid
	// SuRatio is su over the vertical effective stress. With Su or SuProfile too, the lower counts.
	SuRatio float64 `key:"nonzero"`
	// Shansep gives su from the stress history.
	Shansep *Shansep

	// Drainage picks this material's strength, whatever the section's Drainage.
	Drainage Drainage

	// Ru gives pore pressure as a share of the vertical stress from soil, in place of the water line.
	Ru *float64
	// Water is a name from the water's lines, "table" or "none".
	Water string

	// BBar makes the material slow-draining in a b-bar drawdown.
	BBar *float64
	// REnvelope makes the material slow-draining in a three-stage drawdown.
	REnvelope *REnvelope
	// Kc1Envelope makes the material slow-draining in a three-stage drawdown.
	Kc1Envelope *Kc1Envelope

	Hydraulics
	Compressibility
}

// Power is the envelope a (effective normal stress + d)^b + c.
type Power struct {
	// A is the coefficient, in the section's unit of stress to the power 1 - b.
	A float64 `key:"required"`
	// B is the exponent, above 0 and at most 1.
	B float64 `key:"required"`
	// C is a constant strength.
	C float64
	// D is added to the stress.
	D float64
}

// Hyperbolic is the envelope that leaves the origin at FrictionAngle and tends to Limit.
type Hyperbolic struct {
	// Limit is the strength at infinite stress.
	Limit float64 `key:"required"`
	// FrictionAngle is the slope at zero stress.
	FrictionAngle float64 `key:"required"`
}

// Shansep is su = S OCR^M times the vertical effective stress, and at least MinSu.
type Shansep struct {
	// S is the strength ratio when normally consolidated.
	S float64 `key:"required"`
	// M is the exponent; it is needed when OCR is above 1.
	M float64 `key:"nonzero"`
	// OCR is the overconsolidation ratio; by default 1.
	OCR float64 `key:"nonzero"`
	// MinSu is the least strength.
	MinSu float64
}

// REnvelope is the total-stress envelope of consolidated-undrained tests.
type REnvelope struct {
	// Cohesion is the intercept.
	Cohesion float64
	// FrictionAngle is the slope.
	FrictionAngle float64
}

// Kc1Envelope is undrained strength against the effective normal stress after isotropic consolidation.
type Kc1Envelope struct {
	// D is the intercept.
	D float64
	// Psi is the slope.
	Psi float64
}

func (m *Material) hasDrained() bool {
	return m.Cohesion != 0 || m.FrictionAngle != 0 || m.Power != nil || m.Hyperbolic != nil
}

func (m *Material) hasUndrained() bool {
	return m.Su != nil || m.SuProfile != nil || m.SuGrid != nil || m.SuRatio != 0 || m.Shansep != nil
}

// IsUndrained reports whether the undrained strength applies, given the section's choice.
func (m *Material) IsUndrained(section Drainage) bool {
	if !m.hasDrained() || !m.hasUndrained() {
		return m.hasUndrained()
	}
	return m.Drainage == Undrained || m.Drainage == "" && section == Undrained
}

func radians(degrees float64) float64 { return degrees * math.Pi / 180 }

func tan(degrees float64) float64 { return math.Tan(radians(degrees)) }
