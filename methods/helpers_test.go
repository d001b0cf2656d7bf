package methods_test

import (
	"math"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/tools/testsection"
)

var pts = testsection.Points

// forceMethods are those that give the exact answer on a plane.
var forceMethods = []methods.Method{methods.JanbuSimplified{}, methods.JanbuCorrected{}, methods.JanbuGeneralized{}, methods.Spencer{}, methods.MorgensternPrice{}}

func circle(x, y, radius float64) geometry.Surface {
	return geometry.Surface{Circle: &geometry.Circle{Center: r2.Point{X: x, Y: y}, Radius: radius}}
}

func polyline(coordinates ...float64) geometry.Surface {
	return geometry.Surface{Polyline: pts(coordinates...)}
}

// fataler is what testing.T and rapid.T share.
type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

func try(t fataler, s *geometry.Section, m methods.Method, surface geometry.Surface, slices int) (*methods.Result, error) {
	t.Helper()
	profile, err := s.Compile()
	if err != nil {
		t.Fatalf("%v", err)
	}
	return methods.NewSolver(profile, m, methods.Options{Slices: slices}).Analyze(surface, geometry.Auto)
}

func solve(t fataler, s *geometry.Section, m methods.Method, surface geometry.Surface, slices int) *methods.Result {
	t.Helper()
	r, err := try(t, s, m, surface, slices)
	if err != nil {
		t.Fatalf("%s: %v", m.Name(), err)
	}
	return r
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s: got %.9g, want %.9g", what, got, want)
	}
}

func tan(degrees float64) float64 { return math.Tan(degrees * math.Pi / 180) }

func cPhi() geometry.Material {
	return geometry.Material{UnitWeight: 20, Cohesion: 10, FrictionAngle: 25}
}
