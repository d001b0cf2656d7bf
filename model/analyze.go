package model

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
)

// Options say how to run a model. The zero value works.
type Options struct {
	// Workers is the number of goroutines; 0 means one for each core.
	Workers int
	// LowestOnly makes a search faster, by finding only the lowest mechanism.
	LowestOnly bool
	// Quick makes it faster again, by stopping within about 0.05 % of the minimum. It suits random samples.
	Quick bool
	// MapCenters fills Result.Centers around the critical circle of an automatic search, for a drawing.
	MapCenters bool
	// Progress, if set, is told how far the current stage of the current search has come.
	Progress func(of Job, done, total int)
	// Observe, if set, is given every surface tried. See [search.Problem].
	Observe func(of Job, surfaces []search.Candidate) error
}

// Job names one analysis: a method in a scenario.
type Job struct {
	// Model is the scenario's model.
	Model  *Model
	Method string
}

// Name tells the job from the model's others: its scenario, if it has one, and its method.
func (j Job) Name() string {
	if j.Model.Scenario() == "" {
		return j.Method
	}
	return j.Model.Scenario() + ", " + j.Method
}

// Result is the outcome of one job.
type Result struct {
	// Job has, with seepage, a model of its own that holds the water.
	Job
	// Day is that of a transient flow, or nil.
	Day *float64
	// FOS is the lowest factor of safety, or NaN if there is none. Under partial factors it is the
	// over-design factor.
	FOS float64
	// Err says why there is no factor, or that some given surface has none. It is an [*InputError] if
	// the method cannot represent the model.
	Err error
	// Surface gives the same FOS when it is put back into the model.
	Surface geometry.Surface
	// Detail is the critical surface in full, or nil.
	Detail *methods.Result
	// Slides are the distinct mechanisms of a search, lowest first, or the given surfaces in their order.
	Slides []Slide
	// Depths is the table that low or bishop-morgenstern takes its least factor from. They give no Detail.
	Depths []TangentDepth
	search.Tally
	// Samples and Centers are those of a search; see [search.Result].
	Samples []search.Candidate
	Centers *search.CenterMap
	// Warnings could change a decision. Notes are about what changes F by under 1 %.
	Warnings, Notes []string
}

// Name is that of the job, with the day if there is one.
func (r Result) Name() string {
	if r.Day == nil {
		return r.Job.Name()
	}
	return fmt.Sprintf("%s, day %g", r.Job.Name(), *r.Day)
}

// Slide is a surface and its solution. Detail is nil if Status has no factor.
type Slide struct {
	Surface geometry.Surface
	Status  methods.Status
	Detail  *methods.Result
}

// Passes reports whether there is a factor for every surface, and it is at least the required one.
func (r *Result) Passes() bool { return r.Err == nil && r.FOS >= r.Model.Required() }

// Governing returns the result with the lowest F for its required factor, or nil if none has a factor.
func Governing(results []Result) (governing *Result) {
	margin := func(r *Result) float64 { return r.FOS / cmp.Or(r.Model.Required(), 1) }
	for i := range results {
		if r := &results[i]; !math.IsNaN(r.FOS) && (governing == nil || margin(r) < margin(governing)) {
			governing = r
		}
	}
	return governing
}

// Analyze runs every method in every scenario, and on every day of a transient flow. A job that finds no factor says so in its Result;
// the error is that of the context or of Options.Observe, or an [*InputError] if an embankment's soil has
// two strengths and neither is picked.
func (m *Model) Analyze(ctx context.Context, options Options) ([]Result, error) {
	var results []Result
	for _, job := range m.Jobs() {
		if job.needsWater() {
			days, err := job.runDays(ctx, options)
			if results = append(results, days...); err != nil {
				return nil, err
			}
			continue
		}
		result, err := job.Run(ctx, options)
		if err != nil {
			return nil, err
		}
		results = append(results, result)
	}
	return results, nil
}

// Jobs lists every method in every scenario.
func (m *Model) Jobs() []Job {
	var jobs []Job
	for _, scenario := range m.Scenarios() {
		for _, method := range scenario.Methods() {
			jobs = append(jobs, Job{scenario, method})
		}
	}
	return jobs
}

// Run runs one job, as [Model.Analyze] does. Its method need not be among the model's own.
// Of a transient flow it returns the worst day.
func (j Job) Run(ctx context.Context, options Options) (Result, error) {
	r := Result{Job: j, FOS: math.NaN()}
	if j.Model == nil {
		return r, errors.New("the job has no model; take it from Model.Jobs")
	}
	if j.Model.combined {
		return j.runCombinations(ctx, options)
	}
	if err := j.Model.Scenarios()[0].undecided; err != nil {
		return r, err
	}
	if j.needsWater() {
		days, err := j.runDays(ctx, options)
		if err != nil {
			return r, err
		}
		return worstDay(days), nil
	}
	var err error
	switch strategy := j.Model.Strategy(); {
	case j.Method == lowMethod || j.Method == coefficientMethod:
		err = r.solveByChart(ctx)
	case j.Model.file.Analysis.method(j.Method) == nil:
		one := slices.DeleteFunc(MethodNames(), func(name string) bool { return name == "janbu" })
		r.Err = inputError(Fault{Source: "Job.Method", Message: fmt.Sprintf("%q is not one method; %s", j.Method, fault.Suggest(j.Method, one))})
	case strategy != nil:
		err = r.search(ctx, strategy, options)
	default:
		err = r.solveGiven(ctx, options)
	}
	for _, slide := range r.Slides {
		// Of two that differ only by round-off, the first counts.
		if slide.Detail != nil && (r.Detail == nil || slide.Detail.FOS < r.FOS*(1-1e-8)) {
			r.FOS, r.Surface, r.Detail = slide.Detail.FOS, slide.Surface, slide.Detail
		}
	}
	if r.Detail != nil {
		r.Warnings, r.Notes = append(r.Warnings, r.Detail.Warnings...), append(r.Notes, r.Detail.Notes...)
	}
	if all := j.Model.scenarios; len(all) > 1 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("the model has %d scenarios, and only the first, %q, is run; Model.Jobs lists them all", len(all), all[0].scenario))
	}
	return r, cmp.Or(err, ctx.Err())
}

// needsWater reports whether the job's seepage is still to be solved. The two chart methods refuse it themselves.
func (j Job) needsWater() bool {
	return j.Model.file.Seepage != nil && j.Model.water == nil && j.Method != lowMethod && j.Method != coefficientMethod
}

func (j Job) problem(options Options) search.Problem {
	a := &j.Model.file.Analysis
	p := search.Problem{
		Profile: j.Model.Profile(), Method: a.method(j.Method), Options: a.options(), Direction: a.Direction,
		Workers: options.Workers, MapCenters: options.MapCenters, LowestOnly: options.LowestOnly, Quick: options.Quick,
	}
	p.LocalBearing = j.Model.root.Get("analysis.search.min_depth") != nil
	if options.Progress != nil {
		p.Progress = func(done, total int) { options.Progress(j, done, total) }
	}
	if options.Observe != nil {
		p.Observe = func(surfaces []search.Candidate) error { return options.Observe(j, surfaces) }
	}
	return p
}

func (r *Result) search(ctx context.Context, strategy search.Strategy, options Options) error {
	p := r.problem(options)
	found, err := search.Run(ctx, p, strategy)
	if none, ok := errors.AsType[*search.NoSurface](err); ok {
		r.Err, r.Tally = err, none.Tally
		return nil
	}
	if err != nil {
		return err
	}
	r.Tally, r.Samples, r.Centers, r.Warnings = found.Tally, found.Samples, found.Centers, found.Warnings
	r.Notes = found.Notes
	p.Options.Limits = geometry.Limits{}
	solver := methods.NewSolver(p.Profile, p.Method, p.Options)
	for _, mechanism := range found.Mechanisms {
		slide, err := pin(solver, mechanism)
		if err != nil {
			return fmt.Errorf("a surface that the search solved could not be solved again: %w", err)
		}
		r.Slides = append(r.Slides, slide)
	}
	return nil
}

// pin returns the candidate's surface with only what it needs to name the same slide on its own,
// where no search limits choose between its stretches and directions.
func pin(solver *methods.Solver, c search.Candidate) (Slide, error) {
	bare := c.Surface()
	under := bare
	under.Under = new((c.Exit.X + c.Entry.X) / 2)
	full := under
	full.Direction = c.Direction
	detail, err := solver.Analyze(full, geometry.Auto)
	if err != nil {
		return Slide{}, err
	}
	for _, surface := range []geometry.Surface{bare, under} {
		if same, err := solver.Analyze(surface, geometry.Auto); err == nil && same.Trial == detail.Trial {
			return Slide{surface, detail.Status, detail}, nil
		}
	}
	return Slide{full, detail.Status, detail}, nil
}
