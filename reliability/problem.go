package reliability

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/scarp-eng/scarp/internal/parallel"
)

// Problem is some random variables and the factor of safety that they give.
type Problem struct {
	Variables    []Variable
	Correlations []Correlation
	// ModelError is the standard deviation of a normal error added to the factor.
	ModelError float64
	// Factor is called from several goroutines at once, and must not keep x.
	Factor func(x []float64) Outcome
	// Modes optionally gives the factor of each known way of failing on its own, as a quick estimate.
	// FORM also starts from the design point of each, and so finds one that does not govern at the means.
	Modes []func(x []float64) Outcome
	// Workers is the number of goroutines; 0 means one for each core.
	Workers int
	// Progress, if set, is told how far sampling has come. Calls never overlap.
	Progress func(done, total int)
}

// Outcome is the factor of safety at one set of values.
type Outcome struct {
	// FOS may be +Inf, where nothing drives a failure.
	FOS float64
	// Mode optionally names the way of failing that governs, so that sampling can count each.
	Mode string
	// Err says why there is no factor. Sampling counts such outcomes by their text, as failures.
	Err error
}

// ErrNoFactor marks the error of a technique that needed a factor where there is none, or did not converge.
var ErrNoFactor = errors.New("no result")

// Validate reports why the variables or their correlations are impossible, if they are.
func (p *Problem) Validate() error {
	_, err := p.standardise()
	return err
}

// normalSpace is a problem in terms of independent standard normals. The last stands for any model error.
type normalSpace struct {
	*Problem
	mix    *mat.Dense
	size   int
	floors []float64 // of the correlated normals; see Variable.floor
}

func (p *Problem) standardise() (*normalSpace, error) {
	if len(p.Variables) == 0 {
		return nil, errors.New("there are no random variables; add one")
	}
	for i := range p.Variables {
		if err := p.Variables[i].Validate(); err != nil {
			return nil, fmt.Errorf("%s: %w", p.Variables[i].Name, err)
		}
	}
	if !(p.ModelError >= 0) {
		return nil, errors.New("the model error is a standard deviation; give a value of at least 0")
	}
	s := &normalSpace{Problem: p, size: len(p.Variables)}
	for i := range p.Variables {
		s.floors = append(s.floors, p.Variables[i].floor())
	}
	if p.ModelError > 0 {
		s.size, s.floors = s.size+1, append(s.floors, math.Inf(-1))
	}
	var err error
	s.mix, err = p.mixing()
	return s, err
}

// correlated turns independent standard normals into the correlated ones of Nataf's model.
func (s *normalSpace) correlated(u []float64) []float64 {
	z := slices.Clone(u)
	for i := range s.Variables {
		z[i] = floats.Dot(s.mix.RawRowView(i), u[:len(s.Variables)])
	}
	return z
}

// values returns the variables at correlated normals.
func (s *normalSpace) values(z []float64) []float64 {
	x := make([]float64, len(s.Variables))
	for i := range x {
		if z[i] > s.floors[i] {
			x[i] = s.Variables[i].floored(s.Variables[i].at(z[i]))
		}
	}
	return x
}

// outcomeAt evaluates a point given by its correlated normals.
func (s *normalSpace) outcomeAt(z []float64) Outcome {
	o := s.Factor(s.values(z))
	if o.Err == nil && math.IsNaN(o.FOS) {
		o.Err = errors.New("the factor is not a number")
	}
	if s.ModelError > 0 {
		o.FOS += s.ModelError * z[s.size-1]
	}
	return o
}

// outcome evaluates a point given by its independent normals.
func (s *normalSpace) outcome(u []float64) Outcome { return s.outcomeAt(s.correlated(u)) }

// outcomes evaluates several points at once, by outcome or outcomeAt.
func (s *normalSpace) outcomes(ctx context.Context, evaluate func([]float64) Outcome, points [][]float64, progress func(done, total int)) ([]Outcome, error) {
	outcomes := make([]Outcome, len(points))
	return outcomes, parallel.Pool{Workers: s.Workers, Progress: progress}.Each(ctx, len(points), func(i int) error {
		outcomes[i] = evaluate(points[i])
		return nil
	})
}
