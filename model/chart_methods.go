package model

import (
	"context"
	"errors"

	"github.com/scarp-eng/scarp/chartmethods"
	"github.com/scarp-eng/scarp/geometry"
)

// The methods that need a simple section, and choose their own circles.
const (
	lowMethod         = "low"
	coefficientMethod = "bishop-morgenstern"
)

// TangentDepth is the factor of safety for the circles that touch one level.
type TangentDepth struct {
	// Depth is under the toe.
	Depth, FOS float64
	// Fill and Foundation are the two shares of FOS, by Low's method.
	Fill, Foundation float64
	// Factor is the depth under the crest over the height, and M and N are the coefficients of
	// F = m - n ru, by Bishop and Morgenstern's method.
	Factor, M, N float64
}

func (r *Result) refuse(message string) {
	_, at, _ := r.Model.root.Walk("analysis.methods")
	r.Err = inputError(faultAt(at, "", message))
}

func (r *Result) solveByChart(ctx context.Context) error {
	m := r.Model
	a := &m.file.Analysis
	var outcome *chartmethods.Result
	var err error
	if r.Method == lowMethod {
		outcome, err = chartmethods.Low(&m.file.Section, a.Direction)
	} else {
		outcome, err = chartmethods.BishopMorgenstern(ctx, &m.file.Section, a.Direction)
	}
	if unfit, ok := errors.AsType[*chartmethods.Unfit](err); ok {
		r.refuse(r.Method + " does not apply, as " + unfit.Error() + "; use a method of slices")
		return nil
	}
	if err != nil {
		r.Err = err
		return ctx.Err()
	}
	for _, row := range outcome.Depths {
		r.Depths = append(r.Depths, TangentDepth(row))
	}
	r.FOS, r.Surface, r.Warnings = outcome.FOS, geometry.Surface{Circle: &outcome.Circle}, outcome.Warnings
	if a.given() != nil || a.Search != nil || a.Composite {
		r.Warnings = append(r.Warnings, "the method chooses its own circles, so it does not use the model's surface or search")
	}
	return nil
}
