package study_test

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/reliability"
	"github.com/scarp-eng/scarp/study"
	"github.com/scarp-eng/scarp/tools/cases"
)

var ctx, options = context.Background(), study.Options{}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s: got %.6g, want %.6g", what, got, want)
	}
}

func job(name string, overrides ...model.Override) model.Job {
	return must(model.Load("../"+name+".yaml", overrides...)).Jobs()[0]
}

// cut is a vertical cut in clay, for which F = 3.83 su/(gamma H).
func cut(more string, overrides ...model.Override) model.Job {
	return must(model.Parse("cut", []byte(`materials: {clay: {unit_weight: 20, su: 40}}
embankment: {height: 5, crest_width: 60, slope: 0, material: clay, foundation: [{material: clay, thickness: 1}]}
analysis: {direction: left}
`+more), overrides...)).Jobs()[0]
}

func TestSweepGoesOnPastAFailure(t *testing.T) {
	axes := []study.Axis{{Path: "materials.clay.su", Values: []float64{-1, 20, 50}}, {Path: "embankment.height", Values: study.Steps(4, 6, 3)}}
	for _, p := range must(study.RunSweep(ctx, cut("").Model, axes, options)).Points {
		if p.Values[0] > 0 {
			near(t, "F", p.FOS, 3.83*p.Values[0]/(20*p.Values[1]), 0.002)
		} else if !p.Invalid() {
			t.Errorf("a negative su gives %v", p.Outcome)
		}
	}
}

func TestSensitivityRanksByEffect(t *testing.T) {
	s := must(study.RunSensitivity(ctx, cut(""), study.SensitivityPlan{Share: 0.2}, options))
	near(t, s.Effects[0].Path, s.Effects[0].Swing(s.Base.FOS)/s.Base.FOS, 1/0.8-1/1.2, 1e-4)
	near(t, s.Effects[1].Path, s.Effects[1].Swing(s.Base.FOS)/s.Base.FOS, 0.4, 1e-4)
}

func TestSolve(t *testing.T) {
	for _, c := range []struct {
		job                     model.Job
		within                  study.Range
		target, want, tolerance float64
	}{
		{cut(""), study.Range{Path: "materials.clay.su", Low: 0, High: 100}, 1, 100 / 3.83, 0.002},
		{cut(""), study.Range{Path: "embankment.height", Low: 1, High: 20}, 1, 3.83 * 2, 0.002},
		// Loukidis et al. (2003) give the yield acceleration; 255 kN/m is an independent search's for F = 1.3.
		{job("testdata/cases/loukidis-2003-seismic-dry", model.Override{Path: "analysis.methods", Value: "[spencer]"}), study.Range{Path: "seismic.kh", High: 0.8}, 1, 0.432, 0.005},
		{job("testdata/cases/varadarajan-basal-geosynthetic"), study.Range{Path: "reinforcement[0].strength", High: 600}, 1.3, 255, 0.02},
	} {
		s := must(study.Solve(ctx, c.job, c.within, c.target, options))
		if s.Err != nil {
			t.Fatal(s.Err)
		}
		near(t, c.within.Path, s.Value, c.want, c.tolerance)
		near(t, "F", s.Result.FOS, c.target, 1e-3)
	}
	s := must(study.Solve(ctx, cut(""), study.Range{Path: "materials.clay.su", Low: 30, High: 60}, 1, options))
	if s.Err == nil || !strings.Contains(s.Err.Error(), "the nearest is F = 1.149, at 30") {
		t.Errorf("got %v", s.Err)
	}
}

func risk(j model.Job, technique string, samples int, fixed bool) *study.Reliability {
	return must(study.RunReliability(ctx, j, study.ReliabilityPlan{Technique: technique, Samples: samples, Seed: 3, FixedSurface: fixed}, options))
}

func TestPublishedReliability(t *testing.T) {
	for _, c := range must(cases.All("..")) {
		if c.Reliability == nil {
			continue
		}
		field, published, got := c.Reliability.Compare(must(c.Study()))
		near(t, c.Name+", "+field, got, published, c.Reliability.Tolerance)
	}
}

// F is proportional to su, so a lognormal su gives a lognormal F.
func TestOneLognormalStrength(t *testing.T) {
	j := cut("uncertainty: {variables: {materials.clay.su: {cov: 0.3, distribution: lognormal}}}")
	variance := math.Log1p(0.09)
	exact := (math.Log(3.8313*0.4) - variance/2) / math.Sqrt(variance)
	for technique, tolerance := range map[string]float64{"taylor": 1e-3, "form": 1e-3, "latin-hypercube": 0.01, "monte-carlo": 0.08, "importance": 0.04} {
		beta, _ := risk(j, technique, 2000, technique != "taylor" && technique != "form").Answer()
		near(t, technique, beta, exact, tolerance)
	}
}

func TestEverySampleMatchesAFullSearch(t *testing.T) {
	for _, name := range []string{"examples/road-reliability", "testdata/cases/li-lumb-reliability"} {
		j := job(name, model.SetNumber("uncertainty.model_error", 0))
		r := risk(j, "monte-carlo", 60, false)
		full := *r.Problem
		full.Factor = func(x []float64) reliability.Outcome {
			overrides := []model.Override{model.SetNumber("analysis.search.density", 2)}
			for i, v := range full.Variables {
				overrides = append(overrides, model.SetNumber(v.Name, x[i]))
			}
			return reliability.Outcome{FOS: must(must(j.Model.With(overrides...)).Analyze(ctx, model.Options{Workers: 1}))[0].FOS}
		}
		for i, want := range must(full.Sample(ctx, reliability.Plan{Samples: r.Samples, Seed: r.Seed})).Factors {
			near(t, name, r.Sampled.Factors[i], want, 0.002)
		}
	}
}

func TestAFixedSurfaceMissesTheSecondMechanism(t *testing.T) {
	j := job("examples/road-reliability")
	searched, fixed := risk(j, "latin-hypercube", 500, false), risk(j, "latin-hypercube", 500, true)
	if modes := searched.Sampled.Modes; len(modes) != 2 || modes[1].Samples < 150 || len(fixed.Sampled.Modes) != 1 {
		t.Errorf("mechanisms %v, and on a fixed surface %v", modes, fixed.Sampled.Modes)
	}
	if fixed.Sampled.PF > searched.Sampled.PF/2 || !warns(fixed, "any other mechanism is missed") {
		t.Errorf("pf is %g searched and %g fixed, or nothing says why", searched.Sampled.PF, fixed.Sampled.PF)
	}
}

func TestAnyNumberCanBeUncertain(t *testing.T) {
	vary := func(path, scatter string) model.Override {
		return model.Override{Path: "uncertainty", Value: "{variables: {" + path + ": {" + scatter + "}}}"}
	}
	for _, c := range []struct {
		job    model.Job
		raises bool
	}{
		{job("testdata/cases/duncan-wright-wong-1990-pilarcitos", vary("drawdown.table", "sd: 3")), true},
		{job("testdata/cases/thesis-appendix-iii-one-cell", vary("water.table", "lowest: 2, highest: 4")), false},
		{job("testdata/cases/loukidis-2003-seismic-dry", vary("seismic.kh", "cov: 0.2")), false},
		{job("testdata/cases/duncan-wright-tieback-passive", vary("reinforcement.0.strength", "tests: [8000, 9000, 10000]")), true},
		{job("testdata/cases/yamagami-ueta-noncircular", vary("materials.soil.cohesion", "sd: 2, lowest: 0, distribution: truncated-normal")), true},
	} {
		if r := risk(c.job, "taylor", 0, false); r.Err != nil || (r.Series.Terms[0].Plus > r.Series.Terms[0].Minus) != c.raises {
			t.Errorf("%v, %+v", r.Err, r.Series)
		}
	}
}

// An ocr under 1 has no meaning, and is no strength, weight or load below zero.
func TestUnphysicalSamplesAreFailures(t *testing.T) {
	j := cut("uncertainty: {variables: {materials.clay.shansep.ocr: {sd: 1}}}", model.Override{Path: "materials.clay", Value: "{unit_weight: 20, shansep: {s: 0.3, m: 0.8, ocr: 2, min_su: 40}}"})
	r := risk(j, "latin-hypercube", 500, true)
	if near(t, "pf", r.Sampled.PF, 0.1587, 0.02); !warns(r, "materials.clay.shansep.ocr is not physical") {
		t.Errorf("warnings %q", r.Warnings)
	}
}

func TestBadArgumentsAreRefused(t *testing.T) {
	j, su := cut("uncertainty: {variables: {materials.clay.su: {cov: 0.2}}}"), "materials.clay.su"
	_, technique := study.RunReliability(ctx, j, study.ReliabilityPlan{Technique: "monte carlo"}, options)
	_, samples := study.RunReliability(ctx, j, study.ReliabilityPlan{Technique: study.MonteCarlo, Samples: -5}, options)
	_, target := study.Solve(ctx, j, study.Range{Path: su}, math.NaN(), options)
	_, share := study.RunSensitivity(ctx, j, study.SensitivityPlan{Share: 10}, options)
	for want, err := range map[string]error{
		"one to three":   second(study.RunSweep(ctx, j.Model, nil, options)),
		"is not a range": second(study.Solve(ctx, j, study.Range{Path: su, Low: 10}, 1, options)),
		"one scenario":   second(study.Solve(ctx, model.Job{Model: must(model.Load("../examples/dam-scenarios.yaml")), Method: "bishop"}, study.Range{Path: su}, 1, options)),
		"no values":      second(study.RunSweep(ctx, j.Model, []study.Axis{{Path: su}}, options)),
		"monte-carlo":    technique, "Samples": samples, "target": target, "share": share,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func second[T any](_ T, err error) error { return err }

// F is proportional to su, so the swings of a profile's points add up to that of the whole.
func TestSensitivityVariesAStrengthProfile(t *testing.T) {
	j := cut("", model.Override{Path: "materials.clay", Value: "{unit_weight: 20, su_profile: [[5, 30], [-1, 50]]}"})
	s, sum := must(study.RunSensitivity(ctx, j, study.SensitivityPlan{}, options)), 0.0
	for _, e := range s.Effects {
		if strings.Contains(e.Path, "su_profile") {
			sum += e.Swing(s.Base.FOS) / s.Base.FOS
		}
	}
	if near(t, "the swing", sum, 0.2, 0.01); !strings.Contains(strings.Join(s.Warnings, ""), "one point at a time") {
		t.Errorf("warnings %q", s.Warnings)
	}
}
