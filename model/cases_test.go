package model_test

import (
	"math"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/search"
	"github.com/scarp-eng/scarp/tools/cases"
)

// eachExpectation solves every published value that is not disputed, and hands it to check.
func eachExpectation(t *testing.T, check func(t *testing.T, c *cases.Case, e cases.Expectation, r *model.Result)) {
	all, err := cases.All("..")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range all {
		for _, e := range c.Expect {
			if c.Disputed != "" {
				continue
			}
			t.Run(c.Name+"/"+e.Method, func(t *testing.T) {
				t.Parallel()
				check(t, &c, e, solveCase(t, &c, e.Method))
			})
		}
	}
}

func solveCase(t *testing.T, c *cases.Case, method string, overrides ...model.Override) *model.Result {
	t.Helper()
	r, err := c.Solve(method, overrides...)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestPublishedCases(t *testing.T) {
	eachExpectation(t, func(t *testing.T, c *cases.Case, e cases.Expectation, r *model.Result) {
		if !e.Accepts(r.FOS) {
			t.Errorf("F = %.4f, and the published value is %g", r.FOS, e.FOS)
		}
		if again := solveCase(t, c, e.Method, model.SetSurface(r.Surface)); again.FOS != r.FOS {
			t.Errorf("the surface, put back, gives %.12g and not %.12g", again.FOS, r.FOS)
		}
		// A case may set a few slices, to match a calculation by hand.
		_, byDefault := r.Model.Number("analysis.slices")
		if fine := solveCase(t, c, e.Method, model.SetSurface(r.Surface), model.SetNumber("analysis.slices", 2000)); byDefault != nil && math.Abs(r.FOS/fine.FOS-1) > 0.002 {
			t.Errorf("50 slices give %.5f and 2,000 give %.5f", r.FOS, fine.FOS)
		}
		if _, isAuto := r.Model.Strategy().(search.Auto); isAuto {
			if dense := solveCase(t, c, e.Method, model.SetNumber("analysis.search.density", 3)); r.FOS > 1.002*dense.FOS {
				t.Errorf("F = %.5f, and a denser search finds %.5f", r.FOS, dense.FOS)
			}
		}
	})
}

// Where the published value is disputed, the separate calculation still holds.
func TestDisputedCasesMeetTheSeparateCalculation(t *testing.T) {
	all, err := cases.All("..")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range all {
		for method, want := range c.Independent {
			// That calculation leaves out the nail that bridges the crack; see the case.
			if c.Disputed == "" || c.Name == "pockoski-duncan-7-nails" {
				continue
			}
			if got := solveCase(t, &c, method).FOS; math.Abs(got/want-1) > 0.003 {
				t.Errorf("%s, %s: F = %.4f, and the separate calculation gives %g", c.Name, method, got, want)
			}
		}
	}
}

// On a circle in one soil, the forces between slices hardly affect F, so the two must agree closely.
// Elsewhere, methods that satisfy all of equilibrium may differ by about 12 %, and a warning must say so.
func TestJanbuGeneralizedIsCloseToSpencer(t *testing.T) {
	eachExpectation(t, func(t *testing.T, c *cases.Case, e cases.Expectation, r *model.Result) {
		janbu := solveCase(t, c, "janbu-generalized", model.SetSurface(r.Surface))
		spencer, err := c.Solve("spencer", model.SetSurface(r.Surface))
		if err != nil || spencer.Detail.Status != methods.Solved {
			return
		}
		tolerance := 0.031
		if r.Surface.Circle != nil && len(r.Model.Section().Materials) == 1 {
			tolerance = 0.015
		} else if strings.Contains(strings.Join(janbu.Warnings, ""), "prefer spencer") {
			tolerance = 0.12
		}
		if math.Abs(janbu.FOS/spencer.FOS-1) > tolerance {
			t.Errorf("on the surface for %s, F = %.4f and Spencer's is %.4f", e.Method, janbu.FOS, spencer.FOS)
		}
	})
}
