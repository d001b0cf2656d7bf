// Package study runs many analyses of one model: [RunSweep], [RunSensitivity], [Solve] and
// [RunReliability]. Each changes numbers of the model by their paths, such as materials.clay.su, and
// searches afresh. Package report writes the results.
//
// A [model.Job] is one method in one scenario. Pick it from [model.Model.Jobs]. Errors name the
// flags of the commands, where those would mend them.
package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/search"
)

// Options say how to run a study. The zero value works, and the result does not depend on them.
type Options struct {
	// Workers is the number of goroutines; 0 means one for each core.
	Workers int
	// Progress, if set, is told how much of the current stage is done. Calls never overlap.
	Progress func(done, total int)
}

// checkJob refuses a job that does not name one scenario.
func checkJob(job model.Job) error {
	if job.Model == nil || !job.Model.OneCase() {
		return errors.New("a study runs one method in one scenario; take the job from Model.Jobs")
	}
	return nil
}

// Outcome is what a study keeps of one analysis.
type Outcome struct {
	// FOS is NaN if the analysis failed, and Err then says why.
	FOS      float64
	Err      error
	Warnings []string
}

// Invalid reports whether the values themselves were refused.
func (o Outcome) Invalid() bool {
	_, is := errors.AsType[*model.InputError](o.Err)
	return is
}

// undriven reports whether there is no factor only because nothing drives any surface.
func (o Outcome) undriven() bool {
	if unsolved, ok := errors.AsType[*methods.Unsolved](o.Err); ok {
		return unsolved.Status == methods.NoDriving
	}
	none, ok := errors.AsType[*search.NoSurface](o.Err)
	return ok && len(none.Rejected) > 0 && none.Rejected[0].Status == methods.NoDriving &&
		!slices.ContainsFunc(none.Rejected, func(r search.Rejection) bool { return r.Status <= methods.NoStrength })
}

// Reason says in one line why there is no factor, without the values that the caller already knows.
func (o Outcome) Reason() string {
	if input, ok := errors.AsType[*model.InputError](o.Err); ok {
		return strings.TrimPrefix(input.Faults[0].Path+": "+input.Faults[0].Message, ": ")
	}
	if o.Err == nil {
		return ""
	}
	return strings.ReplaceAll(o.Err.Error(), "\n", "; ")
}

// evaluate analyses a job with some values changed, on one worker. The error is only the context's.
func evaluate(ctx context.Context, job model.Job, overrides ...model.Override) (Outcome, *model.Result, error) {
	return run(ctx, job, false, overrides)
}

func run(ctx context.Context, job model.Job, quick bool, overrides []model.Override) (Outcome, *model.Result, error) {
	if len(overrides) > 0 {
		changed, invalid := job.Model.With(overrides...)
		if job.Model = changed; invalid != nil {
			return Outcome{FOS: math.NaN(), Err: invalid}, nil, ctx.Err()
		}
	}
	r, err := job.Run(ctx, model.Options{Workers: 1, LowestOnly: true, Quick: quick})
	if err != nil || r.Err != nil {
		return Outcome{FOS: math.NaN(), Err: r.Err}, nil, err
	}
	return Outcome{FOS: r.FOS, Warnings: r.Warnings}, &r, nil
}

// warnOfFixedPlaces warns of paths that move the crest, where loads and the like are placed by x.
func warnOfFixedPlaces(m *model.Model, paths ...string) []string {
	s := m.Section()
	for _, path := range paths {
		reshapes := slices.Contains([]string{"embankment.height", "embankment.slope", "embankment.crest_width"}, strings.ToLower(path))
		if reshapes && (len(s.Loads)+len(s.Reinforcement) > 0 || len(s.Water.Table) > 1 || len(m.Surfaces()) > 0) {
			return []string{fmt.Sprintf("%s moves the crest, but loads, reinforcement, water lines and given surfaces stay at their coordinates; embankment.crest_load moves with it", path)}
		}
	}
	return nil
}
