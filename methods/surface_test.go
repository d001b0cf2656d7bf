package methods_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/tools/testsection"
)

func withRock() *geometry.Section {
	s := testsection.Simple(cPhi())
	s.Materials = append(s.Materials, geometry.Material{Name: "rock", Impenetrable: true})
	s.Layers = append(s.Layers, geometry.Layer{Material: "rock", Top: pts(-40, -3, 70, -3)})
	return s
}

func TestSurfacesWithNoFactorSayWhy(t *testing.T) {
	plain, buoyed := testsection.Simple(cPhi()), testsection.Simple(geometry.Material{UnitWeight: 20, FrictionAngle: 30, Ru: new(0.95)})
	for _, c := range []struct {
		section *geometry.Section
		surface geometry.Surface
		want    methods.Status
	}{
		{plain, circle(0, 30, 5), methods.MissesGround},
		{plain, circle(-20, 5, 5), methods.MissesGround},
		{plain, circle(6, 22, 32.01), methods.BelowBase},
		{withRock(), circle(6, 22, 25.01), methods.Impenetrable},
		{plain, circle(60, 30, 25), methods.LeavesSide},
		{plain, circle(10, 7, 9), methods.EndsBuried},
		{plain, polyline(0, 0, 15, 2, 25, 9), methods.EndsBuried},
		{plain, circle(-20, 5, 8), methods.NoDriving},
		{buoyed, circle(0, 25, 23), methods.NoStrength},
	} {
		for _, m := range methods.All() {
			_, err := try(t, c.section, m, c.surface, 0)
			if unsolved, ok := errors.AsType[*methods.Unsolved](err); !ok || unsolved.Status != c.want {
				t.Errorf("%s: got %v, want %s", m.Name(), err, c.want)
			}
		}
	}
}

func TestTangentCirclesStayAbove(t *testing.T) {
	for _, y := range []float64{22, 22.1, 17.3} {
		want := solve(t, testsection.Simple(cPhi()), methods.Bishop{}, circle(6, y, y+3), 0).FOS
		near(t, "on rock", solve(t, withRock(), methods.Bishop{}, circle(6, y, y+3), 0).FOS, want, 1e-12)
		near(t, "on the base", solve(t, testsection.Simple(cPhi()), methods.Bishop{}, circle(6, y, y+10), 0).Lowest, -10, 1e-12)
	}
}

func TestAnArcEndsWhereItTouchesTheGround(t *testing.T) {
	s := testsection.Simple(cPhi())
	for under, exit := range map[float64]float64{0: 0, 0.0005: 0, 0.05: -10.3} {
		if r := solve(t, s, methods.Bishop{}, circle(-5, 30, math.Hypot(5, 30)+under), 0); math.Abs(r.Exit.X-exit) > 0.01 {
			t.Errorf("passing %g under the toe, the arc ends at x = %g, want %g", under, r.Exit.X, exit)
		}
	}
}

func TestTheLowestOfSeveralArcsCounts(t *testing.T) {
	s := testsection.Simple(cPhi())
	s.Layers[0].Top = pts(-40, 0, 0, 0, 3, 3, 14, 3, 19, 10, 70, 10)
	both := circle(-3, 29, 30)
	lower, upper := both, both
	lower.Under, upper.Under = new(3.0), new(19.0)
	a, b := solve(t, s, methods.Bishop{}, lower, 0), solve(t, s, methods.Bishop{}, upper, 0)
	if a.Entry.X > b.Exit.X || a.FOS == b.FOS {
		t.Fatalf("the arcs are not separate: %v and %v", a.Trial, b.Trial)
	}
	near(t, "F", solve(t, s, methods.Bishop{}, both, 0).FOS, min(a.FOS, b.FOS), 0)
}

func TestAnArcMayEndVertically(t *testing.T) {
	s := testsection.Simple(geometry.Material{UnitWeight: 20, Su: new(40.0)})
	near(t, "F", solve(t, s, methods.Bishop{}, circle(10, 10, 16), 50).FOS, solve(t, s, methods.Fellenius{}, circle(10, 10, 16), 5000).FOS, 1e-3)
}

func TestAFinePolylineActsAsItsCircle(t *testing.T) {
	s := testsection.Simple(cPhi())
	s.Water.Table = pts(0, 0, 30, 6)
	var chords geometry.Surface
	for angle := -0.6; angle < 1.2; angle += 0.005 {
		chords.Polyline = append(chords.Polyline, r2.Point{X: 6 + 25*math.Sin(angle), Y: 22 - 25*math.Cos(angle)})
	}
	for _, m := range methods.All() {
		near(t, m.Name(), solve(t, s, m, chords, 0).FOS, solve(t, s, m, circle(6, 22, 25), 400).FOS, 2e-4)
	}
}

func TestIntersliceFunctions(t *testing.T) {
	s, surface := testsection.Simple(cPhi()), polyline(-3, 0, 2, -2, 15, 0, 25, 10)
	for f, shape := range map[methods.Function]func(float64) float64{
		methods.Constant:    func(float64) float64 { return 1 },
		methods.HalfSine:    func(x float64) float64 { return math.Sin(math.Pi * x) },
		methods.ClippedSine: func(x float64) float64 { return math.Sin(math.Pi/6 + 2*math.Pi*x/3) },
		methods.Trapezoid:   func(x float64) float64 { return min(1, 2-4*math.Abs(x-0.5)) },
	} {
		r := solve(t, s, methods.MorgensternPrice{Function: f}, surface, 0)
		for _, slice := range r.Slices[:len(r.Slices)-1] {
			near(t, string(f), slice.Side.Shear/slice.Side.Normal, *r.Lambda*shape((slice.To.X+3)/28), 1e-7)
		}
	}
}

func TestJanbusThrustIsNearAThirdOfTheHeight(t *testing.T) {
	r := solve(t, testsection.Simple(geometry.Material{UnitWeight: 20, FrictionAngle: 30}), methods.JanbuGeneralized{}, circle(6, 22, 25), 0)
	for _, s := range r.Slices[12:40] {
		near(t, "height of thrust", (*s.Side.Thrust-s.To.Y)/(min(10, max(0, s.To.X/2))-s.To.Y), 1.0/3, 0.08)
	}
}

func TestUnreliableFactorsAreWarnedOf(t *testing.T) {
	cracked, sandOverClay := testsection.Simple(cPhi()), testsection.Simple(geometry.Material{UnitWeight: 20, FrictionAngle: 40})
	cracked.TensionCrack = &geometry.TensionCrack{Depth: 9.5}
	sandOverClay.Materials = append(sandOverClay.Materials, geometry.Material{Name: "clay", UnitWeight: 17, Su: new(15.0)})
	sandOverClay.Layers = append(sandOverClay.Layers, geometry.Layer{Material: "clay", Top: pts(-40, -0.5, 70, -0.5)})
	stiff := testsection.Simple(geometry.Material{UnitWeight: 20, Cohesion: 40, FrictionAngle: 10})
	for _, c := range []struct {
		section *geometry.Section
		method  methods.Method
		surface geometry.Surface
		want    string
	}{
		{stiff, methods.Bishop{}, circle(6, 16, 18), "tension at the upper end"},
		{stiff, methods.Spencer{}, circle(6, 22, 25), "a crack there would lower F to"},
		{stiff, methods.Spencer{}, circle(6, 22, 25), "try tension_crack"},
		{sandOverClay, methods.Bishop{}, circle(10, 12, 20), "m-alpha is under 0.2"},
		{cracked, methods.Bishop{}, circle(6, 22, 23), "nowhere as deep as the tension crack"},
		{stiff, methods.Bishop{}, polyline(-3, 0, 2, -2, 15, 0, 25, 10), "depends on the axis"},
		{testsection.Simple(geometry.Material{UnitWeight: 20}), methods.Spencer{}, circle(6, 22, 25), "no strength"},
	} {
		if got := strings.Join(solve(t, c.section, c.method, c.surface, 0).Warnings, "\n"); !strings.Contains(got, c.want) {
			t.Errorf("no warning of %q in %q", c.want, got)
		}
	}
}

// On this shape Spencer's equations have a root at F = 0.72, with the shear between slices reversed.
// Janbu's simplified method, which leaves that shear out, bounds the true answer from below.
func TestAFalseRootIsNotTakenAsSolved(t *testing.T) {
	s := &geometry.Section{
		Materials: []geometry.Material{{Name: "soil", UnitWeight: 18.84, Cohesion: 28.5, FrictionAngle: 20}, {Name: "weak", UnitWeight: 18.84, FrictionAngle: 10}},
		Layers:    []geometry.Layer{{Material: "soil", Top: pts(20, 27.75, 43, 27.75, 67.5, 40, 84, 40)}, {Material: "weak", Top: pts(20, 27, 84, 27)}},
		Base:      new(26.5),
	}
	surface := polyline(39.09, 27.75, 39.82, 26.5, 65.2, 26.5, 75.39, 40)
	bound := solve(t, s, methods.JanbuSimplified{}, surface, 0).FOS
	if r := solve(t, s, methods.Spencer{}, surface, 0); r.Status == methods.Solved && r.FOS < bound {
		t.Errorf("F = %g is under %g, and is not marked", r.FOS, bound)
	}
}

// Fredlund and Krahn (1977) give 2.08 for this circle.
func ExampleSolver_Analyze() {
	section := geometry.Section{
		Units:     geometry.US,
		Materials: []geometry.Material{{Name: "soil", UnitWeight: 120, Cohesion: 600, FrictionAngle: 20}},
		Layers:    []geometry.Layer{{Material: "soil", Top: []r2.Point{{X: 0, Y: 60}, {X: 60, Y: 60}, {X: 140, Y: 20}, {X: 180, Y: 20}}}},
		Base:      new(0.0),
	}
	profile, err := section.Compile()
	if err != nil {
		fmt.Println(err)
		return
	}
	solver := methods.NewSolver(profile, methods.Bishop{}, methods.Options{})
	result, err := solver.Analyze(geometry.Surface{Circle: &geometry.Circle{Center: r2.Point{X: 120, Y: 90}, Radius: 80}}, geometry.Auto)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("F = %.2f, moving %s\n", result.FOS, result.Direction)
	// Output: F = 2.08, moving right
}
