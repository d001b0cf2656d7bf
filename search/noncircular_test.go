package search_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
	"github.com/scarp-eng/scarp/tools/testsection"
)

func TestNoncircularIsAdmissibleAndNeverAboveTheCircle(t *testing.T) {
	for seed := uint64(6); seed < 18; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			p := problem(t, testsection.Random(seed), methods.All()[1+seed%6])
			best := run(t, p, search.Noncircular{}).Mechanisms[0]
			if circle := lowest(t, p, search.Auto{}); best.FOS > circle {
				t.Errorf("F = %g, above the circle's %g", best.FOS, circle)
			}
			for i := 1; i < len(best.Polyline); i++ {
				if best.Polyline[i].X <= best.Polyline[i-1].X {
					t.Errorf("the surface turns back at corner %d: %v", i, best.Polyline)
				}
			}
			// These sections have no boundary that bends downwards, so nor may the surface.
			if turns := reverseTurns(best.Polyline); turns > 15.1*math.Pi/180 {
				t.Errorf("the surface bends downwards by %.2f radians: %v", turns, best.Polyline)
			}
		})
	}
}

// The search must do at least as well as the best of many three-part wedges laid in the seam.
func TestNoncircularFindsAThinSeam(t *testing.T) {
	for _, dip := range []float64{0, 0.06} {
		s := cPhi()
		level := func(x float64) float64 { return -3 + dip*x }
		s.Materials = append(s.Materials, geometry.Material{Name: "seam", UnitWeight: 18, FrictionAngle: 9})
		s.Layers = append(s.Layers, geometry.Layer{Material: "seam", Top: pts(-40, level(-40), 70, level(70))},
			geometry.Layer{Material: "soil", Top: pts(-40, level(-40)-0.1, 70, level(70)-0.1)})
		p := problem(t, s, methods.Spencer{})
		solver, wedge := methods.NewSolver(p.Profile, p.Method, p.Options), math.Inf(1)
		for from := -2.0; from < 5; from++ {
			for to := 12.0; to < 22; to++ {
				var trial methods.Trial
				if solver.Polyline(&trial, pts(from-5, 0, from, level(from)-0.05, to, level(to)-0.05, to+9, 10), geometry.Auto); trial.Status == methods.Solved {
					wedge = min(wedge, trial.FOS)
				}
			}
		}
		if got := lowest(t, p, search.Noncircular{}); got > wedge || got < 0.93*wedge {
			t.Errorf("dip %g: F = %g, and the best wedge has %g", dip, got, wedge)
		}
	}
}

func TestNoncircularWithACrack(t *testing.T) {
	s := cPhi()
	s.TensionCrack = &geometry.TensionCrack{Depth: 2, Water: 1}
	mirrored := testsection.Move{Scale: 1, Flip: true}.Section(s)
	best := run(t, problem(t, mirrored, methods.Spencer{}), search.Noncircular{}).Mechanisms[0]
	near(t, "foot of the crack", best.Entry.Y, 8, 1e-6)
	near(t, "mirrored", best.FOS, lowest(t, problem(t, s, methods.Spencer{}), search.Noncircular{}), 1e-4)
	if best.Polyline == nil {
		t.Error("no polyline is under the circle")
	}
}

// Prandtl's load is (2 + pi) su. A V with sides at 45 degrees needs only 4 su by a method of slices,
// which is 0.778 of it.
func TestNoncircularDoesNotExploitAV(t *testing.T) {
	s := clay()
	s.Layers[0].Top = pts(-30, 0, 30, 0)
	s.Loads = []geometry.Load{{From: 0, To: 4, Pressure: geometry.Ramp{40 * (2 + math.Pi), 40 * (2 + math.Pi)}}}
	for _, m := range []methods.Method{methods.Spencer{}, methods.MorgensternPrice{}} {
		p := problem(t, s, m)
		p.Options.Limits.MinDepth = 1
		r := run(t, p, search.Noncircular{})
		if fos := r.Mechanisms[0].FOS; fos < 0.9 || fos > 1 || !warns(r, "held by the rule against a sharp V") {
			t.Errorf("%s: F = %.3f, warnings %q", m.Name(), fos, r.Warnings)
		}
	}
}

// On this quay, Spencer's equations also close at F = 0.5 with the shear between slices reversed, on a
// surface whose toe is too steep for any solution without that shear.
func TestNoncircularTakesNoRootWithReversedShearRoundAPole(t *testing.T) {
	site := testsection.Realistic(916)
	weaker := lowest(t, siteProblem(t, site, methods.Spencer{}), search.Noncircular{})
	strengths, _ := inputs(site.Section)
	*strengths["marine clay su"] *= 1.15
	p := siteProblem(t, site, methods.Spencer{})
	p.LowestOnly = true
	if got := lowest(t, p, search.Noncircular{}); got < weaker {
		t.Errorf("stronger clay lowers F from %.3f to %.3f", weaker, got)
	}
}
