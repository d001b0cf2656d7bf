package methods_test

import (
	"math"
	"testing"

	"github.com/golang/geo/r2"
	"pgregory.net/rapid"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/tools/testsection"
)

// steepFace is 10 m high at 5 to 1, so that planes through its toe may be very steep.
func steepFace(soil geometry.Material) *geometry.Section {
	s := testsection.Simple(soil)
	s.Layers[0].Top = pts(-30, 0, 0, 0, 2, 10, 60, 10)
	return s
}

func dipping(head r2.Point, dip, length float64) (from, to r2.Point) {
	sin, cos := math.Sincos(dip * math.Pi / 180)
	return head, head.Add(r2.Point{X: cos, Y: -sin}.Mul(length))
}

// A locked-off anchor is a load on its head. The two are the same to a plane by forces, and to a
// circle in clay by moments, under any partial factors where the load is favourable.
func TestAnchorIsLikeTheSameLoad(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		soil, m := cPhi(), rapid.SampledFrom(forceMethods[:2]).Draw(t, "method")
		surface := polyline(0, 0, rapid.Float64Range(2.5, 15).Draw(t, "entry"), 10)
		dip, force := rapid.Float64Range(0, 45).Draw(t, "dip"), rapid.Float64Range(1, 60).Draw(t, "force")
		set := rapid.SampledFrom([]geometry.DesignApproach{"", geometry.DA11, geometry.DA12, geometry.DA2}).Draw(t, "set")
		if rapid.Bool().Draw(t, "circle") {
			soil, m, surface, dip = geometry.Material{UnitWeight: 20, Su: new(50.0)}, methods.Bishop{}, circle(-3, 14, math.Hypot(3, 14)), dip/4
		} else if dip > 10 {
			set = ""
		}
		anchored, loaded := steepFace(soil), steepFace(soil)
		from, to := dipping(r2.Point{X: 1, Y: 5}, dip, 20)
		anchored.Reinforcement = []element{{Type: geometry.Anchor, From: from, To: to, Strength: new(500.0), Prestress: force}}
		loaded.Loads = []geometry.Load{{At: &from.X, Force: force, Angle: 90 - dip}}
		if set != "" {
			anchored.PartialFactors, loaded.PartialFactors = &geometry.PartialFactors{Set: set}, &geometry.PartialFactors{Set: set}
		}
		if a, b := solve(t, anchored, m, surface, 0).FOS, solve(t, loaded, m, surface, 0).FOS; math.Abs(a/b-1) > 1e-5 {
			t.Fatalf("F = %.6f as an anchor, and %.6f as a load", a, b)
		}
	})
}

// With no friction, a nail that dips 30 degrees drags a wedge down any plane steeper than 60.
func TestPassiveElementNeverHarms(t *testing.T) {
	s := steepFace(geometry.Material{UnitWeight: 20, Su: new(30.0)})
	from, to := dipping(r2.Point{X: 1, Y: 5}, 30, 20)
	for _, angle := range []float64{50, 59, 61, 70} {
		plane := polyline(0, 0, 10/tan(angle), 10)
		sin := math.Sin(angle * math.Pi / 180)
		weight, along := 20*5*(10/tan(angle)-2), 100*math.Cos((angle+30)*math.Pi/180)
		s.Reinforcement = []element{{Type: geometry.Nail, From: from, To: to, Strength: new(100.0)}}
		r := solve(t, s, methods.JanbuSimplified{}, plane, 0)
		near(t, "F", r.FOS, (30*10/sin+max(0, along))/(weight*sin), 1e-6)
		if e := r.Reinforcement[0]; (e.Limit == "compression") != (along < 0) || (e.Passive == 0) != (along < 0) {
			t.Errorf("at %g degrees: %+v", angle, e)
		}
	}
}

// A sheet that a circle only dips under holds the mass by the bond inside it, and no more.
func TestSheetThatPassesThroughTheMass(t *testing.T) {
	s := testsection.Simple(cPhi())
	s.Reinforcement = []element{{Type: geometry.Geosynthetic, From: r2.Point{X: -20, Y: -2}, To: r2.Point{X: 40, Y: -2}, Strength: new(500.0), Bond: new(10.0)}}
	r := solve(t, s, methods.Bishop{}, circle(8, 22, 25), 0)
	near(t, "force", r.Reinforcement[0].Passive+r.Reinforcement[1].Passive, 10*2*7, 1e-6)
}

func TestPartialFactorsOnReinforcement(t *testing.T) {
	for _, c := range []struct {
		kind    geometry.ReinforcementType
		factors geometry.PartialFactors
		want    float64
		warns   bool
	}{
		{geometry.Anchor, geometry.PartialFactors{Set: geometry.DA11}, 1.1, false},
		{geometry.Anchor, geometry.PartialFactors{Set: geometry.DA12}, 1.1, false},
		{geometry.Anchor, geometry.PartialFactors{Set: geometry.DA2}, 1.1, false},
		{geometry.Anchor, geometry.PartialFactors{Set: geometry.DA3}, 1, false},
		{geometry.Anchor, geometry.PartialFactors{Set: geometry.DA2, Reinforcement: 1.3}, 1.3, false},
		{geometry.Anchor, geometry.PartialFactors{Reinforcement: 1.3, Anchor: 1.5, Bond: 2}, 1.5, false},
		{geometry.Nail, geometry.PartialFactors{Set: geometry.DA11}, 1, false},
		{geometry.Nail, geometry.PartialFactors{Set: geometry.DA12}, 1, true},
		{geometry.Nail, geometry.PartialFactors{Set: geometry.DA12, Bond: 1.25}, 1.25, false},
	} {
		s := testsection.Simple(cPhi())
		s.PartialFactors = &c.factors
		s.Reinforcement = []element{{Type: c.kind, From: r2.Point{X: 10, Y: 5}, To: r2.Point{X: 25, Y: 5}, Strength: new(500.0), Bond: new(4.0)}}
		e := solve(t, s, methods.JanbuSimplified{}, plane, 0).Reinforcement[0]
		near(t, string(c.kind)+" "+string(c.factors.Set), e.Active+e.Passive, 4*10/c.want, 1e-6)
		if profile, _ := s.Compile(); (profile.Warnings() != nil) != c.warns {
			t.Errorf("%s under %+v: warnings %q", c.kind, c.factors, profile.Warnings())
		}
	}
}
