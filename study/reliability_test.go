package study_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

func phi(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

func warns(r *study.Reliability, text string) bool {
	return slices.ContainsFunc(r.Warnings, func(w string) bool { return strings.Contains(w, text) })
}

func parse(text string, overrides ...model.Override) model.Job {
	return must(model.Parse("test", []byte(text), overrides...)).Jobs()[0]
}

// everything has each kind of strength, weight and load, on a surface that stands without any one of them.
const everything = `
drainage: drained
materials:
  a: {unit_weight: 19, saturated_unit_weight: 20, cohesion: 10, friction_angle: 20, ru: 0.1}
  b: {unit_weight: 19, su: 30, su_ratio: 0.5}
  c: {unit_weight: 19, su_profile: [[7, 30], [6, 40]]}
  d: {unit_weight: 19, su_grid: {x: [0], y: [6, 5], su: [[30], [40]]}}
  e: {unit_weight: 19, shansep: {s: 0.3, m: 0.8, ocr: 2, min_su: 5}}
  f: {unit_weight: 19, power: {a: 2, b: 0.8, c: 1, d: 1}}
  g: {unit_weight: 19, hyperbolic: {limit: 90, friction_angle: 30}}
  h: {unit_weight: 19, cohesion: 40, su: 1000}
  firm: {unit_weight: 19, su: 200}
layers:
  - {material: a, top: [[-20, 0], [0, 0], [20, 10], [60, 10]]}
  - {material: b, top: [[16, 8], [60, 8]]}
  - {material: c, top: [[14, 7], [60, 7]]}
  - {material: d, top: [[12, 6], [60, 6]]}
  - {material: e, top: [[10, 5], [60, 5]]}
  - {material: f, top: [[8, 4], [60, 4]]}
  - {material: g, top: [[6, 3], [60, 3]]}
  - {material: h, top: [[4, 2], [60, 2]]}
  - {material: firm, top: [[-20, 0], [0, 0], [2, 1], [60, 1]]}
base: -10
water: {table: [[0, 0], [20, 9]]}
loads: [{from: 20, to: 24, pressure: 10}, {from: 20, to: 24, pressure: [5, 8]}, {at: 22, force: 10}]
seismic: {kh: 0.05}
roots: [{depth: 1, cohesion: 3}]
tension_crack: {depth: 0.5, water: 0.5}
reinforcement:
  - {type: anchor, from: [10, 5], to: [35, 0], strength: 90, prestress: 60, bond: 20, face_capacity: 80}
  - {type: geosynthetic, from: [12, 6], to: [35, 6], stiffness: 500, allowable_strain: 0.05, interface: {adhesion: 2, friction_angle: 20}}
analysis: {surface: {circle: {center: [8, 20], radius: 22}}}
`

func TestAValueBelowZeroIsZeroAndNoFailure(t *testing.T) {
	for _, path := range strings.Fields(`materials.a.unit_weight materials.a.saturated_unit_weight materials.a.cohesion Materials.A.Friction_Angle
		materials.a.ru materials.b.su materials.b.su_ratio materials.c.su_profile[0][1] materials.d.su_grid.su.1.0 materials.e.shansep.s
		materials.e.shansep.min_su materials.f.power.a materials.f.power.c materials.g.hyperbolic.limit materials.g.hyperbolic.friction_angle
		materials.h.cohesion loads[0].pressure loads.1.pressure.1 loads[2].force seismic.kh roots.0.cohesion roots.0.depth tension_crack.depth
		reinforcement.0.strength reinforcement.0.bond reinforcement.0.face_capacity reinforcement.1.stiffness
		reinforcement.1.interface.adhesion reinforcement.1.interface.friction_angle`) {
		value := must(parse(everything).Model.Number(path))
		// A quarter of this range is below zero.
		j := parse(everything + fmt.Sprintf("uncertainty: {variables: {%q: {lowest: %g, highest: %g, distribution: uniform}}}", path, -value, 3*value))
		r := risk(j, "latin-hypercube", 20, false)
		if r.Err != nil || r.Sampled.Failures != 0 || r.Zeros[0] != 5 || !warns(r, "25 % of the time, and is then taken as zero, as it was in 5 of 20") {
			t.Errorf("%s: %v, %+v, %q", path, r.Err, r.Sampled, r.Warnings)
			continue
		}
		// F is continuous at zero: in particular, no cohesion does not hand a material over to its su.
		near(t, path, r.Problem.Factor([]float64{0}).FOS, r.Problem.Factor([]float64{1e-4 * value}).FOS, 0.002)
	}
}

func TestSignedNumbersKeepTheirSign(t *testing.T) {
	for _, path := range strings.Fields("materials.c.su_profile.1.0 water.table.0.1 loads.2.at reinforcement.0.to.1") {
		p, _, err := parse(everything + "uncertainty: {variables: {" + path + ": {sd: 5}}}").Model.Uncertainty()
		if err != nil || p.Variables[0].NonNegative {
			t.Errorf("%s: %v, %+v", path, err, p.Variables)
		}
	}
}

// F is proportional to su, so a normal su gives a normal F, however often it is below zero.
func TestOneNormalStrength(t *testing.T) {
	j := cut("uncertainty: {variables: {materials.clay.su: {cov: 1.2}}}")
	exact := (1 - 1/(3.8313*0.4)) / 1.2
	for technique, tolerance := range map[string]float64{"form": 2e-3, "latin-hypercube": 0.05} {
		r := risk(j, technique, 200, false)
		beta, _ := r.Answer()
		if near(t, technique, beta, exact, tolerance); r.Series == nil || r.Sampled != nil && r.Sampled.Unsolved != nil {
			t.Errorf("%s: %q", technique, r.Warnings)
		}
	}
}

func TestSuThatFallsToZeroWithDepthStaysThere(t *testing.T) {
	const crust = `
materials: {crust: {unit_weight: 19, su: 40, su_gradient: -10}, clay: {unit_weight: 19, su: 80}}
layers: [{material: crust, top: [[14, 7], [20, 10], [60, 10]]}, {material: clay, top: [[-20, 0], [0, 0], [14, 7], [60, 7]]}]
base: -10
analysis: {surface: {circle: {center: [8, 20], radius: 22}}}
`
	j := parse(crust+"uncertainty: {variables: {materials.crust.su: {cov: 0.3}}}", model.SetNumber("materials.crust.su_datum", 10))
	r := risk(j, "latin-hypercube", 50, false)
	if r.Sampled.Failures != 0 || !warns(r, "of 50 samples the su of materials.crust falls below zero with depth") {
		t.Errorf("%+v, %q", r.Sampled, r.Warnings)
	}
	want := must(parse(crust, model.Override{Path: "materials.crust", Value: "{unit_weight: 19, su_profile: [[10, 20], [8, 0]]}"}).Run(ctx, model.Options{Workers: 1, LowestOnly: true}))
	near(t, "F", r.Problem.Factor([]float64{20}).FOS, want.FOS, 1e-6)
}

// With no cohesion F = tan(phi)/tan(slope), so the corner is at c = 0 and phi = atan(1/1.75). A sum over
// c of the probability that phi is too low gives a pf of 1.6e-3.
func TestFORMFollowsACohesionToZero(t *testing.T) {
	r := risk(parse(fill+`
uncertainty: {variables: {materials.fill.cohesion: {cov: 0.4}, materials.fill.friction_angle: {cov: 0.1}, materials.clay.su: {cov: 0.2, distribution: lognormal}}}`), "form", 0, false)
	near(t, "the Hasofer-Lind index", r.Points[0].Beta, math.Hypot(2.5, (33-math.Atan(1/1.75)*180/math.Pi)/3.3), 0.002)
	beta, pf := r.Answer()
	near(t, "pf", pf, 1.6e-3, 0.15)
	near(t, "beta", phi(-beta), pf, 1e-6)
}

const fill = `
materials: {fill: {unit_weight: 19, cohesion: 5, friction_angle: 33}, clay: {unit_weight: 17, su: 55}}
embankment: {height: 6, crest_width: 14, slope: 1.75, material: fill, foundation: [{material: clay, thickness: 6}]}
analysis: {direction: left}
`

// The slide in the fill is critical, and the deep one less reliable. The reference is the lognormal index
// of the deep slide alone, from searches that are kept to it.
func TestTaylorReportsTheLeastReliableMechanism(t *testing.T) {
	const both = "materials.fill.friction_angle: {cov: 0.03}, materials.clay.su: {cov: 0.4, distribution: lognormal}"
	deep := func(more ...model.Override) float64 {
		o := must(parse(fill, append(more, model.SetNumber("analysis.search.min_depth", 7))...).Run(ctx, model.Options{Workers: 1, LowestOnly: true}))
		return o.FOS
	}
	f := deep()
	variance := math.Log1p(math.Pow((deep(model.SetNumber("materials.clay.su", 77))-deep(model.SetNumber("materials.clay.su", 33)))/2/f, 2))
	want := (math.Log(f) - variance/2) / math.Sqrt(variance)
	for name, c := range map[string]struct{ variables, analysis string }{
		"auto":          {both, "{direction: left}"},
		"both sides":    {both, "{}"},
		"clay alone":    {"materials.clay.su: {cov: 0.4, distribution: lognormal}", "{direction: left}"},
		"ground varies": {both + ", embankment.foundation.0.thickness: {sd: 0.5}, embankment.height: {sd: 0.1}", "{direction: left}"},
		"grid":          {both, "{direction: left, search: {centers: {x: [-2, 8], y: [8, 16], count: [6, 6]}, tangents: {y: [-6, 0], count: 4}}}"},
		"given":         {both, "{surfaces: [{circle: {center: [0, 14.08], radius: 14.08}}, {circle: {center: [5.25, 9.5], radius: 15.5}}]}"},
	} {
		r := risk(parse(fill+"uncertainty: {variables: {"+c.variables+"}}", model.Override{Path: "analysis", Value: c.analysis}), "taylor", 0, false)
		beta, _ := r.Answer()
		if near(t, name, beta, want, 0.02); len(r.Mechanisms) == 0 || len(r.Mechanisms) > 2 || !warns(r, "least reliable mechanism") {
			t.Errorf("%s: %d mechanisms, %q", name, len(r.Mechanisms), r.Warnings)
		}
	}
}

// A seam as strong as the soil around it makes no minimum at the means.
func TestAMechanismThatIsNoMinimumAtTheMeansIsFound(t *testing.T) {
	j := parse(`
materials: {soil: {unit_weight: 19, cohesion: 10, friction_angle: 28}, seam: {unit_weight: 19, cohesion: 10, friction_angle: 28}}
layers: [{material: soil, top: [[-30, 0], [0, 0], [16, 8], [50, 8]]}, {material: seam, top: [[-30, -1.5], [50, -1.5]]}]
base: -4
uncertainty: {variables: {materials.soil.cohesion: {cov: 0.05}, materials.seam.friction_angle: {cov: 0.3, distribution: lognormal}}}`)
	r := risk(j, "taylor", 0, false)
	if len(r.AtMeans.Slides) != 1 || len(r.Mechanisms) == 0 || r.Mechanisms[0].Name != "left, down to seam" {
		t.Errorf("%d slides at the means, and mechanisms %+v", len(r.AtMeans.Slides), r.Mechanisms)
	}
}

func TestACheckThatIsSkippedOrFailsIsSaid(t *testing.T) {
	skipped := risk(job("testdata/cases/yamagami-ueta-noncircular", model.Override{Path: "uncertainty", Value: "{variables: {materials.soil.cohesion: {cov: 0.1}}}"}), "taylor", 0, false)
	if !warns(skipped, "FORM is skipped") {
		t.Errorf("a noncircular search: %q", skipped.Warnings)
	}
	// No root zone can bring this cut down, and this one is far from it.
	failed := risk(cut("roots: [{from: 40, to: 50, depth: 1, cohesion: 5}]\nuncertainty: {variables: {roots.0.cohesion: {cov: 0.1}}}"), "monte-carlo", 10, true)
	if !warns(failed, "the check by FORM has no result") || !warns(failed, "the check by a Taylor series has no result") {
		t.Errorf("no variable matters: %q", failed.Warnings)
	}
}
