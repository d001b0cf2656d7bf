package reliability

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/parallel"
)

// Term is the factor with one variable a standard deviation above and below its mean.
type Term struct {
	Name        string
	Plus, Minus float64
	// Share is the variable's part of the variance of F, with half of each of its correlation terms.
	// A correlation can make it negative.
	Share float64
}

// Taylor is the result of a first-order Taylor series.
type Taylor struct {
	FOS, SD float64 // at the means, and its standard deviation
	Terms   []Term
	// ModelErrorShare is the model error's part of the variance.
	ModelErrorShare float64
	// These take F itself as normal, and as lognormal.
	BetaNormal, BetaLognormal float64
	PFNormal, PFLognormal     float64
}

// Series combines factors that were found elsewhere. Correlations index the terms.
func Series(fos float64, terms []Term, correlations []Correlation, modelError float64) (*Taylor, error) {
	t := &Taylor{FOS: fos, Terms: slices.Clone(terms)}
	half := func(i int) float64 { return (terms[i].Plus - terms[i].Minus) / 2 }
	variance := modelError * modelError
	for i := range terms {
		t.Terms[i].Share = half(i) * half(i)
	}
	for _, c := range correlations {
		if min(c.A, c.B) < 0 || max(c.A, c.B) >= len(terms) {
			return nil, fmt.Errorf("the correlation of %d and %d names a term that is not there", c.A, c.B)
		}
		t.Terms[c.A].Share += c.Coefficient * half(c.A) * half(c.B)
		t.Terms[c.B].Share += c.Coefficient * half(c.A) * half(c.B)
	}
	for _, term := range t.Terms {
		variance += term.Share
	}
	if !(variance > 1e-18 && variance < math.Inf(1) && fos > 0) {
		return nil, fmt.Errorf("%w: F is %g with a variance of %.3g, so it has no reliability index; the variables may not affect the critical slide, which sampling would show", ErrNoFactor, fos, variance)
	}
	for i := range t.Terms {
		t.Terms[i].Share /= variance
	}
	t.SD, t.ModelErrorShare = math.Sqrt(variance), modelError*modelError/variance
	logVariance := math.Log1p(variance / (fos * fos))
	t.BetaNormal, t.BetaLognormal = (fos-1)/t.SD, (math.Log(fos)-logVariance/2)/math.Sqrt(logVariance)
	t.PFNormal, t.PFLognormal = phi(-t.BetaNormal), phi(-t.BetaLognormal)
	return t, nil
}

// Taylor runs the problem at the means, and with each variable a standard deviation either side.
func (p *Problem) Taylor(ctx context.Context) (*Taylor, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	n := len(p.Variables)
	means, sds := make([]float64, n), make([]float64, n)
	for i := range p.Variables {
		means[i], sds[i] = p.Variables[i].Moments()
	}
	outcomes := make([]Outcome, 2*n+1)
	err := parallel.Pool{Workers: p.Workers}.Each(ctx, len(outcomes), func(i int) error {
		x := slices.Clone(means)
		if i < 2*n {
			x[i/2] = p.Variables[i/2].floored(x[i/2] + sds[i/2]*float64(1-2*(i%2)))
		}
		outcomes[i] = p.Factor(x)
		return nil
	})
	if err != nil {
		return nil, err
	}
	if err := outcomes[2*n].Err; err != nil {
		return nil, fmt.Errorf("%w at the means: %w", ErrNoFactor, err)
	}
	terms := make([]Term, n)
	for i, o := range outcomes[:2*n] {
		if o.Err != nil {
			return nil, fmt.Errorf("%w with %s a standard deviation %s its mean: %w; narrow its scatter, or use a sampling technique",
				ErrNoFactor, p.Variables[i/2].Name, [2]string{"above", "below"}[i%2], o.Err)
		}
		terms[i/2] = Term{Name: p.Variables[i/2].Name, Plus: outcomes[i&^1].FOS, Minus: outcomes[i|1].FOS}
	}
	return Series(outcomes[2*n].FOS, terms, p.Correlations, p.ModelError)
}
