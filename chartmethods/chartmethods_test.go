package chartmethods

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/tools/testsection"
)

var pts = testsection.Points

func within(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %.5f, want %.5f", what, got, want)
	}
}

func road() *geometry.Section {
	return &geometry.Section{
		Materials:  []geometry.Material{{Name: "fill", UnitWeight: 18, Cohesion: 6, FrictionAngle: 25}, {Name: "clay", UnitWeight: 17.5, Su: new(20.0)}},
		Embankment: &geometry.Embankment{Height: 4, CrestWidth: 12.2, Slope: 2, Material: "fill", Foundation: []geometry.Stratum{{Material: "clay", Thickness: 5.5}}},
	}
}

func lowOf(t *testing.T, s *geometry.Section) *Result {
	t.Helper()
	o, err := Low(s, geometry.Auto)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// Appendix IV of the thesis was computed with a slope of 0.436 in place of cot 26.5 degrees.
func TestAppendixIV(t *testing.T) {
	for n, want := range map[float64][6]float64{
		0.436: {2.880, 3.498, 0.197, 0.843, 4.731, 1.26}, 2.006: {3.159, 3.838, 0.221, 0.881, 4.942, 1.324},
	} {
		numbers := newLowNumbers(4.5/3.5, n)
		for i, got := range []float64{numbers.radius, numbers.a2, numbers.lambda, numbers.fill, numbers.foundation} {
			within(t, "a stability number", got, want[i], 0.0011)
		}
		s := road()
		s.Embankment.Height, s.Embankment.Slope = 3.5, n
		s.Materials[0] = geometry.Material{Name: "fill", UnitWeight: 17.5, Cohesion: 4.5, FrictionAngle: 18}
		s.Materials[1].Su = nil
		for i, su := range []float64{22.3, 17.1, 28.2, 19, 14.3, 34.7, 41.6, 20.4, 10.8, 13.1, 13.3} {
			s.Materials[1].SuProfile = append(s.Materials[1].SuProfile, [2]float64{-0.5 * float64(i+1), su})
		}
		o := lowOf(t, s)
		least := slices.MinFunc(o.Depths, byFactor)
		within(t, "F", least.FOS, want[5], map[bool]float64{true: 0.005, false: 0.001}[n < 1])
		if within(t, "depth", least.Depth, 4.5, 1e-9); !strings.Contains(strings.Join(o.Warnings, ""), "zigzag") {
			t.Errorf("warnings %q", o.Warnings)
		}
	}
}

func TestLowKnowsItsSectionHoweverItIsGiven(t *testing.T) {
	regions, layers := road(), road()
	regions.Embankment, regions.Regions = nil, []geometry.Region{
		{Material: "fill", Polygon: pts(100, 50, 104, 52, 108, 54, 120.2, 54, 128.2, 50)},
		{Material: "clay", Polygon: pts(70, 50, 110, 50, 105, 44.5, 70, 44.5)}, {Material: "clay", Polygon: pts(110, 50, 160, 50, 160, 44.5, 105, 44.5)},
	}
	layers.Embankment, layers.Base, layers.Water.Table = nil, new(-20.0), geometry.Level(0)
	layers.Materials = append(layers.Materials, geometry.Material{Name: "rock", Impenetrable: true})
	layers.Layers = []geometry.Layer{{Material: "fill", Top: pts(-40, 4, -8, 4, 0, 0)}, {Material: "clay", Top: pts(-40, 0, 30, 0)}, {Material: "rock", Top: pts(-40, -5.5, 30, -5.5)}}
	for centre, s := range map[float64]*geometry.Section{4: road(), 104: regions, -4: layers} {
		o := lowOf(t, s)
		within(t, "F", o.FOS, 1.533, 0.0006)
		within(t, "centre", o.Circle.Center.X, centre, 1e-9)
	}
}

func TestLowsAverageUnderACrust(t *testing.T) {
	s := road()
	s.Materials[1] = geometry.Material{Name: "clay", UnitWeight: 17, SuProfile: [][2]float64{{0, 30}, {-2, 14}, {-5.5, 21}}}
	o := lowOf(t, s)
	average := 0.35*10 + 0.65*21 + 0.35*math.Pow(2/5.5, 1.1)*20
	if within(t, "the foundation's share", o.Depths[len(o.Depths)-1].Foundation, newLowNumbers(5.5/4, 2).foundation*average/72, 1e-9); o.Warnings != nil {
		t.Errorf("warnings %q", o.Warnings)
	}
}

func TestWhatTheMethodsCannotRepresentIsNamed(t *testing.T) {
	for want, change := range map[string]func(*geometry.Section){
		"an earthquake":   func(s *geometry.Section) { s.Seismic.Kh = 0.1 },
		"standing water":  func(s *geometry.Section) { s.Water.Table = geometry.Level(1) },
		"pore pressure":   func(s *geometry.Section) { s.Water.Table = pts(0, 0, 14, 2, 28, 0) },
		"a tension crack": func(s *geometry.Section) { s.TensionCrack = &geometry.TensionCrack{Depth: 1} },
		"loads":           func(s *geometry.Section) { s.Loads = []geometry.Load{{From: 9, To: 15, Pressure: geometry.Ramp{5, 5}}} },
		"more than one":   func(s *geometry.Section) { s.Roots = []geometry.RootZone{{Depth: 1, Cohesion: 3}} },
		"not one uniform slope": func(s *geometry.Section) {
			s.Embankment, s.Base = nil, new(-5.0)
			s.Layers = []geometry.Layer{{Material: "fill", Top: pts(0, 0, 4, 2, 8, 2, 12, 4, 30, 4)}, {Material: "clay", Top: pts(-20, 0, 30, 0)}}
		},
	} {
		s := road()
		change(s)
		_, lowErr := Low(s, geometry.Auto)
		_, otherErr := BishopMorgenstern(context.Background(), s, geometry.Auto)
		for _, err := range []error{lowErr, otherErr} {
			if _, unfit := errors.AsType[*Unfit](err); !unfit || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

// The first three are the published table's. The last is the thesis's Appendix XI with its true cohesion.
func TestBishopMorgenstern(t *testing.T) {
	for _, c := range [][5]float64{{10, 2, 27.5, 0.25, 1.383}, {5, 3, 30, 0.3, 1.612}, {10, 4, 20, 0.3, 1.800}, {13, 2, 27.5, 0.25, 1.530}} {
		s := testsection.Simple(geometry.Material{UnitWeight: 20, Cohesion: c[0], FrictionAngle: c[2], Ru: &c[3]})
		s.Layers[0].Top[2].X, s.Base = 10*c[1], new(0.0)
		o, err := BishopMorgenstern(context.Background(), s, geometry.Auto)
		if err != nil {
			t.Fatal(err)
		}
		within(t, "F", o.FOS, c[4], 0.008)
	}
}

func TestCohesionlessCoefficientsAreTheSearchsLimit(t *testing.T) {
	u := UniformSlope{FrictionAngle: 30, Slope: 3, DepthFactor: 1}
	m, n, _ := u.Coefficients(context.Background())
	found, err := u.search(context.Background(), 0.3)
	if within(t, "F", found.FOS, m-0.3*n, 5e-4); err != nil {
		t.Error(err)
	}
}
