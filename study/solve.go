package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/internal/rootfind"
	"github.com/scarp-eng/scarp/model"
)

// Solution is the value of one number that gives a target factor.
type Solution struct {
	Range
	Job    model.Job
	Target float64
	// Value is NaN, and Result nil, if Err says why there is no such value.
	Value    float64
	Result   *model.Result
	Err      error
	Warnings []string
}

const (
	scanPoints = 13
	// closeEnough is relative to the target. It is as fine as a search resolves F.
	closeEnough = 5e-5
	// leastJump is the smallest step in F that is not taken for the noise of the search.
	leastJump = 2e-3
)

// Solve finds the value of one number at which F is a target, as in a back-analysis. It scans the range
// for where F crosses the target, and converges on the crossing nearest the model's own value.
//
// The default range is from a fifth of that value to five times it. A target of 0 means the model's
// required factor, or 1. The error is for bad input, or the context's; see also Solution.Err.
func Solve(ctx context.Context, job model.Job, within Range, target float64, options Options) (*Solution, error) {
	if err := cmp.Or(checkJob(job), within.check()); err != nil {
		return nil, err
	}
	if target = cmp.Or(target, job.Model.Required(), 1); !(target > 0 && target < 1e4) {
		return nil, fmt.Errorf("a target of %g is impossible; give a factor above 0", target)
	}
	if within.isDefault() {
		own, err := job.Model.Number(within.Path)
		if err != nil || own == 0 {
			return nil, errors.Join(err, fmt.Errorf("%s needs a range; write it as in --vary %[1]s=0:1", within.Path))
		}
		within.Low, within.High = min(own/5, 5*own), max(own/5, 5*own)
	}
	s := &Solution{Range: within, Job: job, Target: target, Value: math.NaN(), Warnings: warnOfFixedPlaces(job.Model, within.Path)}
	values := Steps(within.Low, within.High, scanPoints)
	outcomes := make([]Outcome, len(values))
	err := parallel.Pool(options).Each(ctx, len(values), func(i int) (err error) {
		outcomes[i], _, err = evaluate(ctx, job, model.SetNumber(s.Path, values[i]))
		return err
	})
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(outcomes, func(o Outcome) bool { return !o.Invalid() }) {
		return nil, outcomes[0].Err
	}
	var scan []rootfind.Point
	var failed []float64
	for i, o := range outcomes {
		if miss := s.miss(o); !math.IsNaN(miss) {
			scan = append(scan, rootfind.Point{X: values[i], Y: miss})
		} else if failed = append(failed, values[i]); len(failed) == 1 {
			s.Warnings = append(s.Warnings, fmt.Sprintf("part of the range has no factor, as at %g: %s", values[i], o.Reason()))
		}
	}
	brackets := s.brackets(scan)
	if brackets == nil {
		if scan, err = s.towardsLimits(ctx, scan, values, outcomes); err != nil {
			return nil, err
		}
		brackets = s.brackets(scan)
	}
	if brackets == nil {
		s.Err = s.outOfReach(scan)
		return s, nil
	}
	if len(brackets) > 1 {
		s.Warnings = append(s.Warnings, fmt.Sprintf("F reaches the target at %d places in the range; narrow it to find another", len(brackets)))
	}
	s.converge(ctx, brackets[0])
	return s, ctx.Err()
}

// towardsLimits adds points to a scan, closing in on each place where the factors end, as at the crest for a water level.
func (s *Solution) towardsLimits(ctx context.Context, scan []rootfind.Point, values []float64, outcomes []Outcome) ([]rootfind.Point, error) {
	for i := 1; i < len(values); i++ {
		good, bad := values[i-1], values[i]
		if math.IsNaN(s.miss(outcomes[i-1])) {
			good, bad = bad, good
		}
		for step := 0; step < 8 && math.IsNaN(s.miss(outcomes[i-1])) != math.IsNaN(s.miss(outcomes[i])); step++ {
			middle := round((good + bad) / 2)
			o, _, err := evaluate(ctx, s.Job, model.SetNumber(s.Path, middle))
			if err != nil {
				return nil, err
			}
			if miss := s.miss(o); math.IsNaN(miss) {
				bad = middle
			} else {
				good, scan = middle, append(scan, rootfind.Point{X: middle, Y: miss})
			}
		}
	}
	slices.SortFunc(scan, func(a, b rootfind.Point) int { return cmp.Compare(a.X, b.X) })
	return scan, nil
}

// miss returns how far a factor is from the target, as a share of it.
func (s *Solution) miss(o Outcome) float64 {
	if o.undriven() {
		return math.Inf(1)
	}
	return o.FOS/s.Target - 1
}

func (s *Solution) brackets(scan []rootfind.Point) (brackets [][2]rootfind.Point) {
	side := func(p rootfind.Point) bool { return p.Y >= 0 }
	for i, p := range scan {
		if i > 0 && side(p) != side(scan[i-1]) {
			brackets = append(brackets, [2]rootfind.Point{scan[i-1], p})
		}
	}
	if i := slices.IndexFunc(scan, func(p rootfind.Point) bool { return math.Abs(p.Y) <= closeEnough }); brackets == nil && i >= 0 {
		return [][2]rootfind.Point{{scan[i], scan[i]}}
	}
	own, err := s.Job.Model.Number(s.Path)
	if err != nil {
		own = s.Low
	}
	slices.SortStableFunc(brackets, func(a, b [2]rootfind.Point) int {
		return cmp.Compare(math.Abs(a[0].X+a[1].X-2*own), math.Abs(b[0].X+b[1].X-2*own))
	})
	return brackets
}

func (s *Solution) outOfReach(scan []rootfind.Point) error {
	none := fmt.Sprintf("no value of %s from %g to %g gives F = %g", s.Path, s.Low, s.High, s.Target)
	if scan == nil {
		return fmt.Errorf("%s, as none gives a factor at all", none)
	}
	nearest := slices.MinFunc(scan, func(a, b rootfind.Point) int { return cmp.Compare(math.Abs(a.Y), math.Abs(b.Y)) })
	if level := slices.DeleteFunc(slices.Clone(scan), func(p rootfind.Point) bool { return math.Abs(p.Y-nearest.Y) > 0.002 }); len(level) > 2 {
		return fmt.Errorf("%s; F stays at %.3f from %g to %g, on a slide that this number does not affect; analyse the model to see that slide, and vary another number",
			none, (1+nearest.Y)*s.Target, level[0].X, level[len(level)-1].X)
	}
	return fmt.Errorf("%s; the nearest is F = %.3f, at %g; widen the range, or vary another number", none, (1+nearest.Y)*s.Target, nearest.X)
}

func (s *Solution) converge(ctx context.Context, bracket [2]rootfind.Point) {
	a, b, err := rootfind.Between(func(x float64) (float64, error) {
		o, _, err := evaluate(ctx, s.Job, model.SetNumber(s.Path, x))
		if miss := s.miss(o); err != nil || !math.IsNaN(miss) {
			return miss, err
		}
		return 0, fmt.Errorf("there is no factor at %s=%g, on the way to the target: %s", s.Path, x, o.Reason())
	}, bracket[0], bracket[1], closeEnough)
	if errors.Is(err, rootfind.ErrJump) {
		if err = nil; math.Abs(a.Y-b.Y) > leastJump {
			err = fmt.Errorf("no value of %s gives F = %g: at %.6g, F jumps from %.3f to %.3f", s.Path, s.Target, a.X, (1+a.Y)*s.Target, (1+b.Y)*s.Target)
		}
	}
	if s.Err = err; err == nil {
		var o Outcome
		o, s.Result, s.Err = evaluate(ctx, s.Job, model.SetNumber(s.Path, a.X))
		s.Value, s.Warnings = a.X, append(s.Warnings, o.Warnings...)
	}
}
