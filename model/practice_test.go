package model_test

import (
	"context"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/tools/cases"
)

func practiceCase(name string) *cases.Case {
	return &cases.Case{File: "../testdata/cases/practice/" + name + ".yaml"}
}

func mentions(lines []string, pattern string) bool {
	return slices.ContainsFunc(lines, regexp.MustCompile("(?i)"+pattern).MatchString)
}

func TestPracticeCases(t *testing.T) {
	all, err := cases.Practice("..")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range all {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			for _, e := range c.Expect {
				r := solveCase(t, &c, e.Method)
				if c.Lower != nil {
					e = checkLowerSurface(t, &c, e)
				}
				if !e.Accepts(r.FOS) {
					t.Errorf("%s: F = %.4f, and the right value is %g", e.Method, r.FOS, e.FOS)
				}
			}
			if warnings := warningsOf(t, &c); c.Warning != "" && !mentions(warnings, c.Warning) {
				t.Errorf("no warning matches %q: %q", c.Warning, warnings)
			}
		})
	}
}

// checkLowerSurface confirms the factor of a surface that is under a case's range, and returns it as
// what the search must meet.
func checkLowerSurface(t *testing.T, c *cases.Case, e cases.Expectation) cases.Expectation {
	var surface geometry.Surface
	for _, p := range c.Lower.Polyline {
		surface.Polyline = append(surface.Polyline, r2.Point{X: p[0], Y: p[1]})
	}
	lower := cases.Expectation{Method: e.Method, FOS: c.Lower.FOS, Tolerance: e.Tolerance}
	if given := solveCase(t, c, e.Method, model.SetSurface(surface)); !lower.Accepts(given.FOS) || e.Accepts(given.FOS) {
		t.Errorf("the lower surface gives %.4f, and the separate calculation %g", given.FOS, lower.FOS)
	}
	return lower
}

// warningsOf runs a case that expects a warning or a reliability, and checks the second.
func warningsOf(t *testing.T, c *cases.Case) []string {
	if e := c.Reliability; e != nil {
		risk, err := c.Study()
		if err != nil {
			t.Fatal(err)
		}
		if field, want, got := e.Compare(risk); math.Abs(got-want) > e.Tolerance*want {
			t.Errorf("%s = %g, and the right value is %g", field, got, want)
		}
		return risk.Warnings
	}
	if c.Warning == "" {
		return nil
	}
	m, err := model.Load(c.File)
	if err != nil {
		t.Fatal(err)
	}
	results, err := m.Analyze(context.Background(), model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return slices.Concat(m.Warnings(), results[0].Warnings)
}

func TestBuriedEndsAreNamed(t *testing.T) {
	c := practiceCase("berm-over-known-slip")
	for surface, want := range map[string]string{
		"{polyline: [[18, 50], [30, 46], [60, 50], [95, 59], [110, 72.2]]}": "its lower end, at (18, 50), is buried 4 m deep; extend the surface",
		"{polyline: [[100, 65], [95, 59], [60, 50], [30, 46], [6, 50]]}":    "its upper end, at (100, 65), is buried 3 m deep; extend the surface to the ground, or give a tension_crack",
		"{circle: {center: [52, 59], radius: 18}}":                          "its upper end, at (70, 59), is buried 2 m deep; raise the centre",
	} {
		if _, err := c.Solve("spencer", model.Override{Path: "analysis.surface", Value: surface}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", surface, err, want)
		}
	}
}

func TestSurfaceBesideAWeakerSoil(t *testing.T) {
	c := practiceCase("surface-just-in-rock")
	inRock := solveCase(t, c, "spencer").Detail.BaseLengths()
	if want := math.Hypot(30, 4) + math.Hypot(35, 9); inRock[1].Material != "mudstone" || math.Abs(inRock[1].Length-want) > 0.1 {
		t.Errorf("the base runs %v, want %.1f in mudstone", inRock, want)
	}
	raised := model.Override{Path: "analysis.surface.polyline", Value: "[[18, 50], [30, 46], [60, 50], [95, 59], [110, 72.2]]"}
	if r := solveCase(t, c, "spencer", raised); mentions(r.Warnings, "weaker") {
		t.Errorf("a surface on the contact gives %q", r.Warnings)
	}
	// A surface along the top of a seam is in the rock over it.
	onTop := model.Override{Path: "analysis.surface", Value: "{polyline: [[2.6081, 2.1], [17.1697, 3.4106], [43.4, 31]]}"}
	if r := solveCase(t, practiceCase("seam-and-fault"), "spencer", onTop); !mentions(r.Warnings, "in rock, less than .* over the weaker (seam|fault); lower it") {
		t.Errorf("a surface on top of a seam gives %q", r.Warnings)
	}
}

func TestMinDepthZeroCountsLocalBearing(t *testing.T) {
	c := practiceCase("traffic-edge")
	r := solveCase(t, c, "bishop", model.SetNumber("analysis.search.min_depth", 0))
	if r.FOS > 0.85 || r.Detail.Depth > 0.1 || math.Abs(r.Detail.Exit.X-37) > 0.1 {
		t.Errorf("F = %.3f, on a slip %.2f deep at x = %.2f", r.FOS, r.Detail.Depth, r.Detail.Exit.X)
	}
	if r = solveCase(t, c, "bishop"); len(r.Warnings) != 1 || !mentions(r.Warnings, `local bearing.*x = 37 \(loads\[0\]\) gives F = 0\.8`) {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func TestFelleniusHasNoResultUnderDeepWater(t *testing.T) {
	sand := []model.Override{{Path: "materials.clay", Value: "{unit_weight: 19, cohesion: 2, friction_angle: 30}"}, {Path: "analysis.search", Value: "{type: auto}"}}
	c := practiceCase("sliver-under-water")
	if r, err := c.Solve("fellenius", append(sand, model.SetNumber("water.table", 12))...); err == nil || !math.IsNaN(r.FOS) || !strings.Contains(err.Error(), "standing water") {
		t.Errorf("F = %g, error %v", r.FOS, err)
	}
	if r := solveCase(t, c, "fellenius", append(sand, model.SetNumber("water.table", -1))...); r.FOS < 1 {
		t.Errorf("with no standing water, F = %g", r.FOS)
	}
}

// The separate solver of this case has the two factors within 0.001 of each other at 1.013.
func TestNearRootIsReturnedWithAWarning(t *testing.T) {
	r := solveCase(t, &cases.Case{File: "../testdata/cases/leshchinsky-han-2004-two-types.yaml"}, "spencer")
	if math.Abs(r.FOS-1.013) > 0.002 || !mentions(r.Warnings, "never meet") {
		t.Errorf("F = %.4f, warnings %q", r.FOS, r.Warnings)
	}
	// Here they are 2.4 % apart.
	if r, err := (&cases.Case{File: "../testdata/cases/pockoski-duncan-5-tieback.yaml"}).Solve("spencer"); err == nil {
		t.Errorf("F = %.4f", r.FOS)
	}
}
