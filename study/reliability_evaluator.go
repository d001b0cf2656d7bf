package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/reliability"
)

// evaluator is the function from a model's random numbers to its factor.
type evaluator struct {
	ctx       context.Context
	job       model.Job
	variables []reliability.Variable
	means     []float64
	known     []model.Slide // the mechanisms at the means
	sampling  bool
	quick     bool // see model.Options

	lock sync.Mutex // guards the rest
	// memo holds the outcomes found before sampling began, by their values.
	memo map[string]reliability.Outcome
	// held holds the limits that stopped a search, so that its factor may be too high.
	held map[string]bool
	// zeros and repairs count samples only: those with each variable at zero, and with each repair.
	zeros   []int
	repairs map[string]int
	// examples has one for each mechanism.
	examples map[string]example
}

func newEvaluator(ctx context.Context, job model.Job, variables []reliability.Variable) *evaluator {
	e := &evaluator{
		ctx: ctx, job: job, variables: variables, zeros: make([]int, len(variables)),
		memo: map[string]reliability.Outcome{}, held: map[string]bool{}, repairs: map[string]int{}, examples: map[string]example{},
	}
	for _, v := range variables {
		mean, _ := v.Moments()
		e.means = append(e.means, mean)
	}
	return e
}

func (e *evaluator) startSampling(quick bool) {
	if e.sampling, e.quick = true, quick; quick {
		clear(e.memo)
	}
}

// nearZero is the share of its mean that stands in for a value of zero. The model refuses a weight or a
// ratio of exactly zero, and reads a strength of zero as one that is not given.
const nearZero = 1e-6

func (e *evaluator) overrides(x []float64) []model.Override {
	overrides := make([]model.Override, len(x))
	for i, v := range x {
		if v == 0 && e.variables[i].NonNegative {
			v = nearZero * e.means[i]
		}
		overrides[i] = model.SetNumber(e.variables[i].Name, v)
	}
	return overrides
}

// factor searches the whole section.
func (e *evaluator) factor(x []float64) reliability.Outcome {
	key := fmt.Sprint(x)
	e.lock.Lock()
	o, known := e.memo[key]
	e.lock.Unlock()
	if known {
		return o
	}
	o, result, repairs := e.analyze(e.job, x)
	e.lock.Lock()
	defer e.lock.Unlock()
	count := 1
	if !e.sampling {
		e.memo[key], count = o, 0
	}
	for i, v := range x {
		if v == 0 && e.variables[i].NonNegative {
			e.zeros[i] += count
		}
	}
	for _, change := range repairs {
		e.repairs[change] += count
	}
	if result == nil {
		return o
	}
	e.noteExample(o.Mode, o.FOS, x)
	for _, warning := range result.Warnings {
		if by, isHeld := strings.CutPrefix(warning, "the critical surface is held by "); isHeld {
			by, _, _ = strings.Cut(by, ",")
			e.held[by] = true
		}
	}
	return o
}

// analyze runs a job with the variables at x, and says what it had to repair. The result is nil
// unless the factor is finite.
func (e *evaluator) analyze(job model.Job, x []float64) (_ reliability.Outcome, _ *model.Result, repairs []string) {
	overrides := e.overrides(x)
	o, result, err := run(e.ctx, job, e.quick, overrides)
	input, invalid := errors.AsType[*model.InputError](o.Err)
	// The model checks su with depth only once all else is sound, so a second repair may follow the first.
	for range 2 {
		if !invalid {
			break
		}
		changes, said := repair(job.Model, overrides, input.Faults)
		if changes == nil {
			break
		}
		overrides, repairs = append(overrides, changes...), append(repairs, said...)
		o, result, err = run(e.ctx, job, e.quick, overrides)
		input, invalid = errors.AsType[*model.InputError](o.Err)
	}
	switch {
	case err != nil:
		return reliability.Outcome{Err: err}, nil, nil
	case invalid && strings.Contains(input.Faults[0].Message, "over the highest ground"):
		return reliability.Outcome{Err: errors.New(input.Faults[0].Path + " overtops the crest")}, nil, nil
	case invalid:
		return reliability.Outcome{Err: errors.New(strings.TrimSpace(input.Faults[0].Path + " is not physical"))}, nil, nil
	case o.undriven():
		return reliability.Outcome{FOS: math.Inf(1), Mode: "nothing drives a slide"}, nil, repairs
	case o.Err != nil:
		return reliability.Outcome{Err: errors.New("no surface is valid or converges")}, nil, repairs
	}
	return reliability.Outcome{FOS: o.FOS, Mode: e.mode(result)}, result, repairs
}

// kindOf names a slide by its direction and the soil at its lowest point.
func kindOf(d *methods.Result) string {
	deepest := slices.MinFunc(d.Slices, func(a, b methods.Slice) int { return cmp.Compare(a.From.Y+a.To.Y, b.From.Y+b.To.Y) })
	return fmt.Sprintf("%s, down to %s", d.Direction, deepest.Material)
}

// placeOf names a slide by its kind and its ends.
func placeOf(d *methods.Result) string {
	return fmt.Sprintf("%s, near x = %.1f to %.1f", kindOf(d), d.Exit.X, d.Entry.X)
}

// mode names a result's mechanism. Where several at the means are of its kind, it is the nearest of them.
func (e *evaluator) mode(r *model.Result) string {
	if r.Detail == nil {
		return r.Method
	}
	kind := kindOf(r.Detail)
	nearest, least, alike := 0, math.Inf(1), 0
	for i, s := range e.known {
		if s.Detail == nil || kindOf(s.Detail) != kind {
			continue
		}
		if gap := s.Detail.Exit.Sub(r.Detail.Exit).Norm() + s.Detail.Entry.Sub(r.Detail.Entry).Norm(); gap < least {
			nearest, least = i, gap
		}
		alike++
	}
	if alike > 1 {
		return placeOf(e.known[nearest].Detail)
	}
	return kind
}
