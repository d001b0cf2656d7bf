package dstability

import (
	"encoding/json"
	"math"

	"github.com/golang/geo/r2"
)

// number is a value that the file writes as "NaN" or "-" when it is not set.
type number float64

func (n *number) UnmarshalJSON(data []byte) error {
	if s := string(data); s == `"NaN"` || s == `"-"` || s == "null" {
		*n = number(math.NaN())
		return nil
	}
	return json.Unmarshal(data, (*float64)(n))
}

type point struct{ X, Z number }

func (p point) xy() r2.Point { return r2.Point{X: float64(p.X), Y: float64(p.Z)} }

func line(points []point) (line []r2.Point) {
	for _, p := range points {
		line = append(line, p.xy())
	}
	return line
}

// unread is an item that is only counted.
type unread struct{}

type scenario struct {
	Label        string
	Stages       []stage
	Calculations []calculation
}

type stage struct {
	GeometryID, DecorationsID, SoilLayersID, WaternetID, StateID, LoadsID, ReinforcementsID string
	WaterDefinitionType                                                                     string
}

type calculation struct{ Label, CalculationSettingsID, ResultID string }

type layer struct {
	ID     string
	Points []point
}

type soil struct {
	ID, Name, Code                           string
	VolumetricWeightAbovePhreaticLevel       float64
	VolumetricWeightBelowPhreaticLevel       float64
	ShearStrengthModelTypeAbovePhreaticLevel string
	ShearStrengthModelTypeBelowPhreaticLevel string
	MohrCoulombClassicShearStrengthModel     *struct{ Cohesion, FrictionAngle number }
	MohrCoulombAdvancedShearStrengthModel    *struct{ Cohesion, FrictionAngle, Dilatancy number }
	SuShearStrengthModel                     *struct{ ShearStrengthRatio, StrengthIncreaseExponent number }
}

type states struct {
	StatePoints []struct {
		LayerID string
		Stress  struct {
			StateType string
			Ocr, Pop  number
		}
	}
	StateLines []unread
}

type waternet struct {
	UnitWeightWater float64
	PhreaticLineID  string
	HeadLines       []struct {
		ID, Label string
		Points    []point
	}
	ReferenceLines []unread
}

type consolidation struct{ Degree number }

type loads struct {
	LayerLoads   []struct{ Consolidations []consolidation }
	UniformLoads []struct {
		Start, End, Magnitude, Spread number
		Consolidations                []consolidation
	}
	LineLoads []struct {
		Location                 point
		Angle, Magnitude, Spread number
		Consolidations           []consolidation
	}
	Trees      []unread
	Earthquake struct {
		IsEnabled                                         bool
		HorizontalFactor, VerticalFactor, FreeWaterFactor number
		Consolidations                                    []consolidation
	}
}

type circle struct {
	Center point
	Radius number
}

type calculationSettings struct {
	AnalysisType, CalculationType string
	Bishop                        struct{ Circle circle }
	BishopBruteForce              bruteForce
	Spencer                       struct{ SlipPlane []point }
	UpliftVanParticleSwarm        struct{ SlipPlaneConstraints constraints }
	MinimumEffectiveStress        number
}

type bruteForce struct {
	SearchGrid struct {
		BottomLeft                           *point
		Space                                number
		NumberOfPointsInX, NumberOfPointsInZ int
	}
	TangentLines struct {
		BottomTangentLineZ, Space number
		NumberOfTangentLines      int
	}
	GridEnhancements     struct{ ExtrapolateSearchSpace bool }
	SlipPlaneConstraints constraints
}

type constraints struct {
	IsSizeConstraintsEnabled, IsZoneAConstraintsEnabled, IsZoneBConstraintsEnabled bool
	MinimumSlipPlaneDepth, MinimumSlipPlaneLength                                  number
	XLeftZoneA, WidthZoneA, XLeftZoneB, WidthZoneB                                 number
}

type result struct {
	FactorOfSafety number
	Circle         *circle
	SlipPlane      []point
}
