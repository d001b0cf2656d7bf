package chartmethods

import (
	"context"
	"math"
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
	"gonum.org/v1/gonum/stat"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
)

// UniformSlope is the slope of Bishop and Morgenstern (1960).
type UniformSlope struct {
	Cohesion      float64 // c'/(gamma H)
	FrictionAngle float64 // degrees
	Slope         float64 // horizontal per vertical
	// DepthFactor D: the circles touch the level D H under the crest. At 1 that is the toe's, and they
	// may also stay above it.
	DepthFactor float64
}

// fittedRu are the values through which the line is fitted, which span those of the published tables.
var fittedRu = []float64{0, 0.3, 0.7}

// Coefficients returns m and n of F = m - n ru, fitted to Bishop searches by least squares. With no
// cohesion they are the shallow limit's, which the searches tend to.
func (u UniformSlope) Coefficients(ctx context.Context) (m, n float64, err error) {
	if err := u.validate(); err != nil {
		return 0, 0, err
	}
	if tanPhi := math.Tan(u.FrictionAngle * math.Pi / 180); u.Cohesion == 0 && u.DepthFactor == 1 {
		return tanPhi * u.Slope, tanPhi * (u.Slope + 1/u.Slope), nil
	}
	factors := make([]float64, len(fittedRu))
	for i, ru := range fittedRu {
		critical, err := u.search(ctx, ru)
		if err != nil {
			return 0, 0, err
		}
		factors[i] = critical.FOS
	}
	m, slope := stat.LinearRegression(fittedRu, factors, nil, false)
	return m, -slope, nil
}

// unitHeight is the height at which the slope is modelled; the result does not depend on it.
const unitHeight = 10

// Bishop returns the least factor by Bishop's method at one ru, to which the coefficients are fitted.
func (u UniformSlope) Bishop(ctx context.Context, ru float64) (float64, error) {
	if err := u.validate(); err != nil {
		return 0, err
	}
	critical, err := u.search(ctx, ru)
	return critical.FOS, err
}

func (u UniformSlope) validate() error {
	var l fault.List
	l.Check("Cohesion", "", u.Cohesion, fault.NonNegative)
	l.Check("FrictionAngle", "", u.FrictionAngle, fault.Angle)
	l.Check("DepthFactor", "", u.DepthFactor, fault.AtLeastOne)
	if l.Check("Slope", "", u.Slope, fault.NonNegative) && u.Slope == 0 && u.Cohesion == 0 {
		l.Errorf("Slope", "a vertical face cannot stand with no cohesion; give a slope above 0")
	}
	return l.Err()
}

// search returns the critical Bishop circle at one ru, with the toe at the origin and a height of unitHeight.
func (u UniformSlope) search(ctx context.Context, ru float64) (search.Candidate, error) {
	const h, weight = unitHeight, 20
	run, depth, margin := u.Slope*h, (u.DepthFactor-1)*h, (5*u.DepthFactor+u.Slope)*h
	section := geometry.Section{
		Materials: []geometry.Material{{Name: "soil", UnitWeight: weight, Cohesion: u.Cohesion * weight * h, FrictionAngle: u.FrictionAngle, Ru: &ru}},
		Layers:    []geometry.Layer{{Material: "soil", Top: []r2.Point{{X: -margin}, {}, {X: run, Y: h}, {X: run + margin, Y: h}}}},
		Base:      new(-depth),
	}
	profile, err := section.Compile()
	if err != nil {
		return search.Candidate{}, err
	}
	problem := search.Problem{Profile: profile, Method: methods.Bishop{}, Direction: geometry.Left, Workers: 1, LowestOnly: true}
	var strategy search.Strategy = search.Auto{}
	if depth > 0 {
		problem.Options.Limits.Exit = &r1.Interval{Lo: -margin, Hi: -h / 1000}
		strategy = search.Grid{
			Centers:  search.Centers{X: r1.Interval{Hi: max(run, h)}, Y: r1.Interval{Lo: h, Hi: 2*h + run + depth}, Count: [2]int{9, 9}},
			Tangents: &search.Tangents{Y: r1.IntervalFromPoint(-depth), Count: 1},
		}
	}
	result, err := search.Run(ctx, problem, strategy)
	if err != nil {
		return search.Candidate{}, err
	}
	return result.Mechanisms[0], nil
}

// BishopMorgenstern applies Bishop and Morgenstern's (1960) F = m - n ru at each depth factor, to a slope
// in one soil. Its error may be an [*Unfit].
func BishopMorgenstern(ctx context.Context, section *geometry.Section, direction geometry.Direction) (*Result, error) {
	return lowest(section, direction, func(s *slope) (*Result, error) {
		soil := s.uniform(math.Inf(-1), "in the section")
		s.refuseIf(s.crestPressure() != 0, "loads")
		s.refuseIf(soil.cohesion == 0 && s.cotangent() == 0, "a vertical face with no cohesion")
		if err := s.err(); err != nil {
			return nil, err
		}
		return s.coefficients(ctx, soil)
	})
}

func (s *slope) coefficients(ctx context.Context, soil soil) (*Result, error) {
	height := s.height()
	u := UniformSlope{soil.cohesion / (soil.weight * height), math.Atan(soil.tanPhi) * 180 / math.Pi, s.cotangent(), 1}
	deepest := 1 + s.depth/height
	factors := slices.DeleteFunc([]float64{1, 1.1, 1.25, 1.5, 2, 3}, func(d float64) bool { return d > 1 && d > deepest-0.01 })
	if deepest > 1.01 {
		factors = append(factors, deepest)
	}
	o := &Result{}
	for _, u.DepthFactor = range factors {
		m, n, err := u.Coefficients(ctx)
		if err != nil {
			return nil, err
		}
		o.Depths = append(o.Depths, TangentDepth{Depth: (u.DepthFactor - 1) * height, FOS: m - n*soil.ru, Factor: u.DepthFactor, M: m, N: n})
	}
	least := slices.MinFunc(o.Depths, byFactor)
	if o.FOS, u.DepthFactor = least.FOS, least.Factor; least.FOS <= 0 {
		return nil, &Unfit{[]string{"a pore pressure so high that m - n ru is not positive"}}
	}
	critical, err := u.search(ctx, soil.ru)
	if err != nil {
		return nil, err
	}
	if math.Abs(least.FOS/critical.FOS-1) > 0.02 {
		s.warn("F is not quite linear in ru here: a Bishop search at this ru gives %.3f", critical.FOS/s.Divisor)
	}
	o.Circle = geometry.Circle{Center: critical.Circle.Center.Mul(height / unitHeight), Radius: critical.Circle.Radius * height / unitHeight}
	return o, nil
}
