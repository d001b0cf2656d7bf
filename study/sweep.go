package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/model"
)

// mostPoints bounds the analyses of a sweep.
const mostPoints = 200_000

// Axis is a number of the model and the values that it takes.
type Axis struct {
	Path   string
	Values []float64
}

// Steps returns count even values, ends included.
func Steps(from, to float64, count int) []float64 {
	values := make([]float64, max(count, 0))
	for i := range values {
		share := float64(i) / float64(max(count-1, 1))
		values[i] = round(from*(1-share) + to*share)
	}
	return values
}

// round removes the noise of binary arithmetic from a value that people will read.
func round(v float64) (rounded float64) {
	_, _ = fmt.Sscan(fmt.Sprintf("%.13g", v), &rounded) // it reads what it wrote
	return rounded
}

// Point is one analysis of a sweep.
type Point struct {
	Job    model.Job
	Values []float64 // one for each axis
	Outcome
}

// Sweep is every combination of some values, in each of a model's jobs.
type Sweep struct {
	Model *model.Model
	Axes  []Axis
	// Points has the first axis changing fastest, and the job slowest.
	Points   []Point
	Warnings []string
}

// RunSweep analyses every combination of the values of one to three axes. A point that fails keeps its error, and the rest go on.
func RunSweep(ctx context.Context, m *model.Model, axes []Axis, options Options) (*Sweep, error) {
	if m == nil {
		return nil, errors.New("there is no model to sweep")
	}
	if len(axes) < 1 || len(axes) > 3 {
		return nil, fmt.Errorf("a sweep varies one to three numbers, and was given %d", len(axes))
	}
	s, jobs, size := &Sweep{Model: m, Axes: axes}, m.Jobs(), 1
	for i, axis := range axes {
		if len(axis.Values) == 0 || slices.ContainsFunc(axis.Values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
			return nil, fmt.Errorf("%s has no values, or one that is not finite; give at least one number", axis.Path)
		}
		if slices.ContainsFunc(axes[:i], func(a Axis) bool { return strings.EqualFold(a.Path, axis.Path) }) {
			return nil, fmt.Errorf("the sweep names %s twice; keep one", axis.Path)
		}
		if size *= len(axis.Values); size*len(jobs) > mostPoints {
			return nil, fmt.Errorf("the sweep has more than %d points; use fewer values", mostPoints)
		}
		s.Warnings = append(s.Warnings, warnOfFixedPlaces(m, axis.Path)...)
	}
	s.Points = make([]Point, size*len(jobs))
	err := parallel.Pool(options).Each(ctx, len(s.Points), func(i int) (err error) {
		p := &s.Points[i]
		p.Job = jobs[i/size]
		overrides := make([]model.Override, len(axes))
		for j, axis := range axes {
			p.Values = append(p.Values, axis.Values[i%len(axis.Values)])
			overrides[j], i = model.SetNumber(axis.Path, p.Values[j]), i/len(axis.Values)
		}
		p.Outcome, _, err = evaluate(ctx, p.Job, overrides...)
		return err
	})
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(s.Points, func(p Point) bool { return !p.Invalid() }) {
		return nil, s.Points[0].Err
	}
	var digest fault.Digest
	for _, p := range s.Points {
		if p.Err != nil {
			digest.Add([]string{"there is no factor: " + p.Reason()})
		} else {
			digest.Add(p.Warnings)
		}
	}
	s.Warnings = append(s.Warnings, digest.Warnings()...)
	return s, nil
}
