package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/reliability"
	"github.com/scarp-eng/scarp/search"
)

// The techniques that do not sample.
const (
	Taylor = "taylor"
	FORM   = "form"
)

// Techniques lists them all.
var Techniques = []string{Taylor, FORM, string(reliability.MonteCarlo), string(reliability.LatinHypercube), string(reliability.Importance)}

// RiskPlan says how to find a probability of failure.
type RiskPlan struct {
	Technique string
	Sampling  reliability.Plan
	// FixedSurface keeps the critical surface at the means, in place of a search for each set of values.
	FixedSurface bool
	// Unchecked leaves out the other techniques that are otherwise run as a check.
	Unchecked bool
}

// Risk is a reliability study. The result of its own technique is set unless Err says why not; the
// others are set where they were run as a check.
type Risk struct {
	RiskPlan
	Job     model.Job
	Problem *reliability.Problem
	// AtMeans is nil for a series on a table of factors.
	AtMeans *model.Result
	// Series is the least reliable of the series on the critical surface and those of Mechanisms.
	Series *reliability.Taylor
	// Mechanisms is set if the Taylor series was run on more than one; the least reliable is first.
	Mechanisms []Mechanism
	// Zeros counts, for each variable, the samples in which it was taken as zero.
	Zeros    []int
	Points   []reliability.DesignPoint
	Sampled  *reliability.Sampled
	Err      error
	Warnings []string
}

// Answer returns the index and the probability by the study's own technique; for Taylor, the lognormal ones.
func (r *Risk) Answer() (beta, pf float64) {
	switch {
	case r.Err != nil:
		return math.NaN(), math.NaN()
	case r.Technique == Taylor:
		return r.Series.BetaLognormal, r.Series.PFLognormal
	case r.Technique == FORM:
		return Index(r.Points[0]), r.Points[0].PF
	}
	return r.Sampled.Beta, r.Sampled.PF
}

// Index returns the index that goes with a design point's probability. It is the Hasofer-Lind index,
// unless a value at zero narrows the failure region.
func Index(p reliability.DesignPoint) float64 {
	if index := reliability.Beta(p.PF); p.Beta > 0 && p.PF > 0 && index > p.Beta+1e-3 {
		return index
	}
	return p.Beta
}

// RunRisk finds the probability of failure of a job. The error is for bad input, or the context's.
func RunRisk(ctx context.Context, pool parallel.Pool, job model.Job, plan RiskPlan) (*Risk, error) {
	r := &Risk{RiskPlan: plan, Job: job}
	var err error
	if r.Problem, r.Warnings, err = job.Model.Uncertainty(); err != nil {
		return nil, err
	}
	if len(r.Problem.Variables) == 0 {
		return nil, fmt.Errorf("%s has no random variables; add some, as in uncertainty: {variables: {materials.clay.su: {cov: 0.2}}}", job.Model.Name())
	}
	e, err := r.start(ctx, pool)
	if err != nil || r.Err != nil {
		return r, err
	}
	r.Problem.Factor, r.Problem.Workers, r.Problem.Progress = e.factor, pool.Workers, pool.Progress
	errs := r.solve(ctx, e)
	if r.Err = errs[min(slices.Index(Techniques, plan.Technique), 2)]; r.Err == nil {
		r.doubt(e, errs[0], errs[1])
	}
	return r, ctx.Err()
}

// errSkipped stands in for the result of a check that is left out for its cost.
var errSkipped = errors.New("skipped")

// solve runs the study's technique and its checks, and returns the errors of the Taylor series, of
// FORM and of sampling.
func (r *Risk) solve(ctx context.Context, e *evaluator) (errs [3]error) {
	importance := r.Technique == string(reliability.Importance)
	sampled := r.Technique != Taylor && r.Technique != FORM
	if !sampled || importance || !r.Unchecked {
		errs[0] = r.series(ctx, e)
	}
	// FORM costs a few dozen searches, which is too much for a check only if they are noncircular.
	_, costly := e.job.Model.Strategy().(search.Noncircular)
	switch {
	case r.Technique == FORM || importance || !r.Unchecked && !costly:
		r.Points, errs[1] = r.Problem.FORM(ctx)
	case !r.Unchecked:
		errs[1] = errSkipped
	}
	if r.Sampling.Sampler = reliability.Sampler(r.Technique); sampled {
		// Importance sampling starts with FORM again, which the evaluator remembers.
		e.startSampling(!importance)
		r.Sampled, errs[2] = r.Problem.Sample(ctx, r.Sampling)
		r.Zeros = e.zeros
	}
	return errs
}

// start analyses the model at the means.
func (r *Risk) start(ctx context.Context, pool parallel.Pool) (*evaluator, error) {
	e := newEvaluator(ctx, r.Job, r.Problem.Variables)
	var paths []string
	for _, v := range r.Problem.Variables {
		paths = append(paths, v.Name)
	}
	var err error
	if e.job.Model, err = r.Job.Model.With(e.overrides(e.means)...); err != nil {
		return nil, err
	}
	result, err := e.job.Run(ctx, model.Options{Workers: pool.Workers, MapCenters: !r.Unchecked})
	if err != nil || (Outcome{Err: result.Err}).Invalid() {
		return nil, errors.Join(err, result.Err)
	}
	if r.AtMeans = &result; result.Err != nil {
		r.Err = fmt.Errorf("there is no factor at the means: %w", result.Err)
		return nil, nil //nolint:nilerr // The study reports it as its result.
	}
	e.known, r.Warnings = result.Slides, slices.Concat(r.Warnings, Cautions(r.Job.Model, paths...), result.Warnings)
	// The samples need no uncertainty of their own, and are quicker to check without it.
	changes := []model.Override{{Path: "uncertainty", Value: "null"}}
	if r.FixedSurface {
		changes = append(changes, model.SetSurface(result.Surface))
	}
	e.job.Model, err = e.job.Model.With(changes...)
	return e, err
}
