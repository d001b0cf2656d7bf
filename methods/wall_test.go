package methods_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/tools/testsection"
)

// walled has a block 2 m wide and 4 m high at a step in clay, and a slab buried under both.
func walled() *geometry.Section {
	s := testsection.Simple(geometry.Material{UnitWeight: 20, Su: new(30.0)})
	s.Materials = append(s.Materials, geometry.Material{Name: "concrete", UnitWeight: 20, Impenetrable: true})
	s.Layers = []geometry.Layer{
		{Material: "soil", Top: pts(-30, 0, 0, 0, 0, 4, 30, 4)},
		{Material: "concrete", Top: pts(0, 4, 2, 4)}, {Material: "soil", Top: pts(0, 0, 2, 0)},
		{Material: "concrete", Top: pts(-30, -3, 30, -3)}, {Material: "soil", Top: pts(-30, -4, 30, -4)},
	}
	return s
}

// The block slides on its base, pushed by an active wedge at 45 degrees.
func TestSurfaceAlongTheUndersideOfAWall(t *testing.T) {
	near(t, "F", solve(t, walled(), methods.JanbuSimplified{}, polyline(0, 0, 2, 0, 6, 4), 0).FOS, 30*(2+2*4)/(0.5*20*16), 1e-6)
	_, err := try(t, walled(), methods.JanbuSimplified{}, polyline(0, 0.01, 2, 0.01, 6, 4), 0)
	if unsolved, ok := errors.AsType[*methods.Unsolved](err); !ok || unsolved.Status != methods.Impenetrable {
		t.Errorf("through the wall: %v", err)
	}
}

// A composite circle passes under the wall and runs along the slab, as it does with no wall.
func TestCompositeCircleUnderAWall(t *testing.T) {
	var fos [2]float64
	for i, s := range [2]*geometry.Section{walled(), walled()} {
		if i == 1 {
			s.Layers, s.Base = s.Layers[:1], new(-3.0)
		}
		profile, err := s.Compile()
		if err != nil {
			t.Fatal(err)
		}
		r, err := methods.NewSolver(profile, methods.Spencer{}, methods.Options{Composite: true}).Analyze(circle(0, 6, 11), geometry.Auto)
		if err != nil {
			t.Fatal(err)
		}
		fos[i] = r.FOS
	}
	near(t, "F", fos[0], fos[1], 1e-3)
}

// Once the water is deeper than the slide, more of it changes nothing.
func TestDeepWaterDoesNotChangeF(t *testing.T) {
	for _, m := range []methods.Method{methods.Spencer{}, methods.MorgensternPrice{}} {
		s, thin := testsection.Simple(cPhi()), polyline(2, 1, 6, 2.2, 12, 5, 16, 8)
		s.Water.Table = geometry.Level(12)
		want := solve(t, s, m, thin, 0).FOS
		s.Water.Table = geometry.Level(500)
		near(t, m.Name(), solve(t, s, m, thin, 0).FOS, want, 1e-6)
	}
}

// The effect of tension is that of a crack at the depth that the message gives.
func TestTensionIsAWarningOnlyIfItMatters(t *testing.T) {
	for cohesion, matters := range map[float64]bool{6: false, 60: true} {
		s, toe := testsection.Simple(geometry.Material{UnitWeight: 20, Cohesion: cohesion, FrictionAngle: 20}), circle(6, 16, math.Hypot(6, 16))
		r := solve(t, s, methods.Spencer{}, toe, 0)
		said := strings.Join(map[bool][]string{true: r.Warnings, false: r.Notes}[matters], "")
		if len(r.Warnings)+len(r.Notes) != 1 || !strings.Contains(said, "tension at the upper end") {
			t.Fatalf("c = %g: warnings %q, notes %q", cohesion, r.Warnings, r.Notes)
		}
		lowest := r.FOS
		for depth := 0.1; depth < 6; depth += 0.1 {
			s.TensionCrack = &geometry.TensionCrack{Depth: depth}
			lowest = min(lowest, solve(t, s, methods.Spencer{}, toe, 0).FOS)
		}
		if matters != (lowest < 0.99*r.FOS) {
			t.Errorf("c = %g: F = %.4f, and %.4f with the worst crack", cohesion, r.FOS, lowest)
		}
	}
}
