package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/reliability"
	"github.com/scarp-eng/scarp/search"
)

// The techniques of a reliability study. docs/reliability.md compares them.
const (
	Taylor         = "taylor"
	FORM           = "form"
	MonteCarlo     = "monte-carlo"
	LatinHypercube = "latin-hypercube"
	Importance     = "importance"
)

// Techniques lists them all.
func Techniques() []string { return []string{Taylor, FORM, MonteCarlo, LatinHypercube, Importance} }

// ReliabilityPlan says how to find a probability of failure. The zero value runs a Taylor series.
type ReliabilityPlan struct {
	Technique string
	// Samples is the number to draw; 0 means 10,000, or 3,000 for Importance. With a Precision it is
	// the most, and 0 means a million.
	Samples int
	// Seed starts the random numbers. The command's default is 1.
	Seed uint64
	// Precision, if above 0, stops sampling once the 95 % interval is within this share of pf.
	Precision float64
	// FixedSurface keeps the critical surface at the means, in place of a search for each set of values.
	FixedSurface bool
	// SkipChecks leaves out the other techniques that are otherwise run as a check.
	SkipChecks bool
}

// complete checks a plan, and fills in its defaults.
func (p *ReliabilityPlan) complete() error {
	var l fault.List
	p.Technique = cmp.Or(p.Technique, Taylor)
	fault.Choose(&l, "Technique", "", p.Technique, Techniques()...)
	l.Check("Precision", "", p.Precision, fault.Fraction)
	switch {
	case p.Samples != 0:
		l.Check("Samples", "", float64(p.Samples), fault.Range{Lo: 2, Hi: 1e8})
	case p.Precision > 0:
		p.Samples = 1_000_000
	case p.Technique == Importance:
		p.Samples = 3000
	default:
		p.Samples = 10_000
	}
	return l.Err()
}

// Reliability is a reliability study. The result of its own technique is set unless Err says why not; the
// others are set where they were run as a check.
type Reliability struct {
	ReliabilityPlan
	Job model.Job
	// Problem holds the variables and their correlations.
	Problem *reliability.Problem
	// AtMeans is nil for a series on a table of factors.
	AtMeans *model.Result
	// Series is the least reliable of the series on the critical surface and those of Mechanisms.
	Series *reliability.Taylor
	// Mechanisms is set if the Taylor series was run on more than one; the least reliable is first.
	Mechanisms []Mechanism
	// Zeros counts, for each variable, the samples in which it was taken as zero.
	Zeros []int
	// Points are FORM's design points, the likeliest first.
	Points  []reliability.DesignPoint
	Sampled *reliability.Sampled
	// Contributions lists the mechanisms that make up pf, the likeliest first. SkipChecks leaves it out.
	Contributions []Contribution
	Err           error
	Warnings      []string
}

// Answer returns the reliability index and the probability of failure by the study's own technique; for
// Taylor, the lognormal ones. They are NaN if Err is set.
func (r *Reliability) Answer() (beta, pf float64) {
	switch {
	case r.Err != nil:
		return math.NaN(), math.NaN()
	case r.Technique == Taylor:
		return r.Series.BetaLognormal, r.Series.PFLognormal
	case r.Technique == FORM:
		return r.Points[0].Index(), r.Points[0].PF
	}
	return r.Sampled.Beta, r.Sampled.PF
}

// RunReliability finds the probability of failure of a job, from the model's uncertainty. The error is
// for bad input, or the context's. A study that finds no probability says why in its Err.
func RunReliability(ctx context.Context, job model.Job, plan ReliabilityPlan, options Options) (*Reliability, error) {
	unused := (plan.Samples != 0 || plan.Precision != 0) && slices.Contains([]string{"", Taylor, FORM}, plan.Technique)
	if err := cmp.Or(checkJob(job), plan.complete()); err != nil {
		return nil, err
	}
	r := &Reliability{ReliabilityPlan: plan, Job: job}
	var err error
	if r.Problem, r.Warnings, err = job.Model.Uncertainty(); err != nil {
		return nil, err
	}
	if unused {
		r.warn("Samples and Precision have no effect, as %s draws no samples", r.Technique)
	}
	if len(r.Problem.Variables) == 0 {
		return nil, fmt.Errorf("%s has no random variables; add some, as in uncertainty: {variables: {materials.clay.su: {cov: 0.2}}}", job.Model.Name())
	}
	e, err := r.start(ctx, options.Workers)
	if err != nil || r.Err != nil {
		return r, err
	}
	r.Problem.Factor, r.Problem.Workers, r.Problem.Progress = e.factor, options.Workers, options.Progress
	errs := r.solve(ctx, e)
	if r.Err = errs[min(slices.Index(Techniques(), plan.Technique), 2)]; r.Err == nil {
		r.warnOfLimits(e, errs[0], errs[1])
		if r.warnOfCloseVerdict(); !r.SkipChecks {
			r.listContributions(e)
		}
	}
	return r, ctx.Err()
}

// errSkipped stands in for the result of a check that is left out for its cost.
var errSkipped = errors.New("skipped")

// solve runs the study's technique and its checks, and returns the errors of the Taylor series, of
// FORM and of sampling.
func (r *Reliability) solve(ctx context.Context, e *evaluator) (errs [3]error) {
	importance := r.Technique == Importance
	sampled := r.Technique != Taylor && r.Technique != FORM
	if !sampled || importance || !r.SkipChecks {
		errs[0] = r.series(ctx, e)
	}
	// FORM costs a few dozen searches, which is too much for a check only if they are noncircular, or each has its own flow.
	_, costly := e.job.Model.Strategy().(search.Noncircular)
	switch costly = costly || r.variesFlow(); {
	case r.Technique == FORM || importance || !r.SkipChecks && !costly:
		r.Points, errs[1] = r.Problem.FORM(ctx)
	case !r.SkipChecks:
		errs[1] = errSkipped
	}
	if sampled {
		// Importance sampling starts with FORM again, which the evaluator remembers.
		e.startSampling(!importance)
		r.Sampled, errs[2] = r.Problem.Sample(ctx, reliability.Plan{Sampler: reliability.Sampler(r.Technique), Samples: r.Samples, Seed: r.Seed, Precision: r.Precision})
		r.Zeros = e.zeros
	}
	return errs
}

// start analyses the model at the means.
func (r *Reliability) start(ctx context.Context, workers int) (*evaluator, error) {
	e := newEvaluator(ctx, r.Job, r.Problem.Variables)
	var paths []string
	for _, v := range r.Problem.Variables {
		paths = append(paths, v.Name)
	}
	var err error
	if e.job.Model, err = r.Job.Model.With(e.overrides(e.means)...); err != nil {
		return nil, err
	}
	result, err := e.job.Run(ctx, model.Options{Workers: workers, MapCenters: !r.SkipChecks})
	if err != nil || (Outcome{Err: result.Err}).Invalid() {
		return nil, errors.Join(err, result.Err)
	}
	if r.AtMeans = &result; result.Err != nil {
		r.Err = fmt.Errorf("there is no factor at the means: %w", result.Err)
		return nil, nil //nolint:nilerr // The study reports it as its result.
	}
	e.known, r.Warnings = result.Slides, slices.Concat(r.Warnings, warnOfFixedPlaces(r.Job.Model, paths...), result.Warnings)
	// The samples need no uncertainty of their own, and are quicker to check without it.
	changes := []model.Override{{Path: "uncertainty", Value: "null"}}
	if r.FixedSurface {
		changes = append(changes, model.SetSurface(result.Surface))
	}
	e.job.Model, err = e.job.Model.With(changes...)
	return e, err
}
