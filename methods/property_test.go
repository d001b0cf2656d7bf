package methods_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r2"
	"pgregory.net/rapid"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/kernel"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/tools/testsection"
)

func TestMain(m *testing.M) { testsection.RunSeeded(m, 400) }

// problem is a random section with a surface that a random method solves.
type problem struct {
	section *geometry.Section
	surface geometry.Surface
	method  methods.Method
	result  *methods.Result
}

func drawProblem(t *rapid.T, prepare func(*geometry.Section), from ...methods.Method) problem {
	p := problem{section: testsection.Random(rapid.Uint64Range(0, 1e6).Draw(t, "seed")), method: rapid.SampledFrom(from).Draw(t, "method")}
	toe, crest := p.section.Layers[0].Top[1], p.section.Layers[0].Top[2]
	if rapid.Bool().Draw(t, "furnished") {
		face := toe.Add(crest).Mul(0.5)
		p.section.Loads = append(p.section.Loads, geometry.Load{At: new(crest.X + 0.5), Force: 20, Angle: -10},
			geometry.Load{From: 1, To: crest.X, Pressure: geometry.Ramp{2, 6}, Horizontal: geometry.Ramp{1, 0}, Direction: geometry.Normal})
		p.section.Reinforcement = []element{{
			Type: geometry.Nail, From: face, To: face.Add(r2.Point{X: 18, Y: -1.5}), Strength: new(25.0), Bond: new(4.0),
			Mode: rapid.SampledFrom([]geometry.Mode{geometry.Active, geometry.Passive}).Draw(t, "mode"),
		}}
	}
	prepare(p.section)
	centre := r2.Point{X: crest.X * rapid.Float64Range(0.1, 0.6).Draw(t, "x"), Y: crest.Norm() * rapid.Float64Range(1, 2).Draw(t, "y")}
	p.surface = circle(centre.X, centre.Y, centre.Norm()+rapid.Float64Range(0.2, 1.2).Draw(t, "under the toe"))
	if rapid.Bool().Draw(t, "polyline") {
		p.surface = polyline(-4.1, 0.3, 0.3, -1.1, 0.7*crest.X, 0.1*crest.Y, crest.X+1.9, crest.Y+0.2)
	}
	var err error
	if p.result, err = try(t, p.section, p.method, p.surface, 0); err != nil || p.result.Status != methods.Solved {
		t.Skip("no factor")
	}
	return p
}

func asDrawn(*geometry.Section) {}

func (p problem) expectSame(t *rapid.T, s *geometry.Section, surface geometry.Surface, tolerance float64) {
	if got := solve(t, s, p.method, surface, 0).FOS; math.Abs(got/p.result.FOS-1) > tolerance {
		t.Fatalf("F changed from %.10g to %.10g", p.result.FOS, got)
	}
}

func TestMovingTheSectionLeavesFAlone(t *testing.T) {
	for name, c := range map[string]struct {
		move      testsection.Move
		tolerance float64
	}{
		"mirror":          {testsection.Move{Scale: 1, Flip: true}, 1e-8},
		"map coordinates": {testsection.Move{Scale: 1, Shift: r2.Point{X: 4512345.678, Y: 2654321.123}}, 1e-6},
		"scale":           {testsection.Move{Scale: 7.3}, 1e-6},
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			p := drawProblem(t, asDrawn, methods.All()...)
			p.expectSame(t, c.move.Section(p.section), c.move.Surface(p.surface), c.tolerance)
		}))
	}
}

func TestKernelsAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, asDrawn, methods.All()...)
		defer kernel.Use(kernel.Use(kernel.Plain))
		for _, path := range kernel.Paths() {
			kernel.Use(path)
			p.expectSame(t, p.section, p.surface, 1e-9)
		}
	})
}

func TestSplittingARegionLeavesFAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole := testsection.Simple(cPhi())
		whole.Water.Table, whole.Seismic.Kh = pts(0, 1, 30, 6), 0.1
		p := problem{method: rapid.SampledFrom(methods.All()).Draw(t, "method"), surface: circle(6, 22, 25)}
		p.result = solve(t, whole, p.method, p.surface, 0)
		top, bottom := float64(rapid.IntRange(10, 190).Draw(t, "top"))/10, float64(rapid.IntRange(-150, 600).Draw(t, "bottom"))/10
		split := *whole
		split.Layers, split.Base, split.Materials = nil, nil, []geometry.Material{whole.Materials[0], cPhi()}
		split.Materials[1].Name = "twin"
		// Under another name the soil is cut into one more slice, which changes F a little.
		for other, tolerance := range map[string]float64{"soil": 1e-9, "twin": 1e-4} {
			split.Regions = []geometry.Region{
				{Material: "soil", Polygon: pts(-40, 0, 0, 0, top, top/2, bottom, -10, -40, -10)},
				{Material: other, Polygon: pts(top, top/2, 20, 10, 70, 10, 70, -10, bottom, -10)},
			}
			p.expectSame(t, &split, p.surface, tolerance)
		}
	})
}

// Spencer's and Morgenstern and Price's inclinations apply to the total force between slices, water
// included, so for them the two agree only closely. Fellenius does not agree at all.
func TestSubmergedMatchesBuoyantWeight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, func(s *geometry.Section) {
			s.Water.Table, s.Seismic, s.TensionCrack = geometry.Level(rapid.Float64Range(28, 60).Draw(t, "level")), geometry.Seismic{}, nil
		}, methods.Bishop{}, methods.JanbuSimplified{}, methods.JanbuCorrected{}, methods.Spencer{}, methods.MorgensternPrice{})
		if p.surface.Circle == nil && !slices.Contains(forceMethods[:2], p.method) {
			t.Skip("on a polyline the inclination matters")
		}
		buoyant := *p.section
		buoyant.Water.Table, buoyant.Materials = nil, slices.Clone(buoyant.Materials)
		for i := range buoyant.Materials {
			m := &buoyant.Materials[i]
			m.UnitWeight, m.SaturatedUnitWeight = m.SaturatedUnitWeight-9.81, 0
		}
		tolerance := 1e-5
		if p.result.Lambda != nil {
			tolerance = 0.015
		}
		wet, err := try(t, p.section, p.method, p.surface, 1000)
		dry, dryErr := try(t, &buoyant, p.method, p.surface, 1000)
		if err == nil && dryErr == nil && math.Abs(wet.FOS/dry.FOS-1) > tolerance {
			t.Fatalf("submerged %.7g, buoyant %.7g", wet.FOS, dry.FOS)
		}
	})
}

// The reported slices are checked as an engineer would check them.
func TestForcesAndMomentsClose(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, asDrawn, methods.All()...)
		r := p.result
		var lower methods.Side
		var turning, sideways float64
		check := func(what string, residual, scale float64) {
			if math.Abs(residual) > 1e-6*scale {
				t.Fatalf("%s is out by %g of %g", what, residual, scale)
			}
		}
		for _, s := range r.Slices {
			sin, cos := math.Sincos(s.Angle * math.Pi / 180)
			length := s.To.Sub(s.From).Norm()
			strength := s.Cohesion*length + (s.Normal-s.PorePressure*length)*tan(s.FrictionAngle)
			check("shear", s.Shear*r.FOS/r.Correction-strength, r.Totals.Weight)
			force := r2.Point{X: s.Shear*cos - s.Normal*sin - s.Horizontal, Y: s.Shear*sin + s.Normal*cos - s.Vertical}
			lever := s.From.Add(s.To).Mul(0.5).Sub(r.Axis)
			lever.X *= math.Copysign(1, r.Entry.X-r.Exit.X)
			turning, sideways = turning+lever.Cross(force)+s.Couple, sideways+force.X
			if s.Side != nil {
				check("a slice's horizontal force", force.X+lower.Normal-s.Side.Normal, r.Totals.Weight)
				check("a slice's vertical force", force.Y+lower.Shear-s.Side.Shear, r.Totals.Weight)
				lower = *s.Side
			}
		}
		if slices.Contains(forceMethods, p.method) {
			check("horizontal force", sideways, r.Totals.Weight)
		}
		// A near root says that its two factors are up to 0.2 % apart.
		if slices.ContainsFunc(r.Warnings, func(w string) bool { return strings.Contains(w, "never meet") }) {
			check("moment at a near root", turning, 2500*r.Totals.Disturbing)
		} else if !slices.Contains(forceMethods[:2], p.method) {
			check("moment", turning, r.Totals.Weight*r.Axis.Sub(r.Exit).Norm())
		}
	})
}

// A circle grows in steps of a millimetre through a boundary, past a vertex and past a line load.
func TestFVariesSmoothly(t *testing.T) {
	s := testsection.Simple(cPhi())
	s.Materials = append(s.Materials, geometry.Material{Name: "clay", UnitWeight: 17, Su: new(40.0)})
	s.Layers = append(s.Layers, geometry.Layer{Material: "clay", Top: pts(-40, -1, 10, -1, 70, 3)})
	s.Loads = []geometry.Load{{At: new(22.0), Force: 100}}
	profile, err := s.Compile()
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range methods.All() {
		solver := methods.NewSolver(profile, m, methods.Options{})
		at := func(radius float64) float64 {
			var trial methods.Trial
			solver.Circle(&trial, *circle(6, 22, radius).Circle, geometry.Auto)
			return trial.FOS
		}
		for radius := 23.5; radius < 26; radius += 0.001 {
			if bend := at(radius-0.001) - 2*at(radius) + at(radius+0.001); !(math.Abs(bend) < 2e-5) {
				t.Fatalf("%s: F jumps by %g at radius %g", m.Name(), bend, radius)
			}
		}
	}
}

func TestSolvingAllocatesNothing(t *testing.T) {
	s := testsection.Random(7)
	s.Loads = append(s.Loads, geometry.Load{At: new(3.0), Force: 10})
	s.Reinforcement = []element{{Type: geometry.Nail, From: r2.Point{X: 1}, To: r2.Point{X: 30, Y: -1}, Strength: new(20.0)}}
	profile, err := s.Compile()
	if err != nil {
		t.Fatal(err)
	}
	line := pts(-4, 1, 0, -1, 8, 0, 16, 30)
	for _, m := range methods.All() {
		solver := methods.NewSolver(profile, m, methods.Options{})
		var trial methods.Trial
		allocations := testing.AllocsPerRun(10, func() {
			solver.Polyline(&trial, line, geometry.Auto)
			solver.Circle(&trial, *circle(3, 20, 21).Circle, geometry.Auto)
		})
		if allocations != 0 || trial.Status != methods.Solved {
			t.Errorf("%s: %g allocations, %s", m.Name(), allocations, trial.Status)
		}
	}
}
