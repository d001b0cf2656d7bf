package study

import (
	"cmp"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/model"
)

// Passes reports whether the study meets all that its model requires: the probability of failure,
// and the factor at the means. If no sample fails, the upper bound on pf must meet it.
func (r *Reliability) Passes() bool {
	if r.Err != nil || r.AtMeans == nil {
		return r.Err == nil
	}
	_, limit := r.Job.Model.RequiredReliability()
	_, pf := r.Answer()
	return r.AtMeans.Passes() && (limit == 0 || pf <= limit)
}

// warnOfCloseVerdict warns where the samples are too few to tell pf from its limit.
func (r *Reliability) warnOfCloseVerdict() {
	_, limit := r.Job.Model.RequiredReliability()
	switch s := r.Sampled; {
	case limit == 0 || s == nil:
	case s.Bound && s.PF > limit:
		r.warn("%d samples are too few to show that pf is under the limit of %.3g; draw at least %.0f, or use importance sampling", s.Samples, limit, math.Ceil(3.7/limit))
	case !s.Bound && s.Low < limit && limit < s.High:
		r.warn("the limit of %.3g on pf is inside the 95 %% interval of the estimate, so other samples could give the other verdict; draw more", limit)
	}
}

// Contribution is one mechanism's part in the probability of failure.
type Contribution struct {
	Name string
	// PF is its part of the sampled probability or, by the Taylor series and FORM, its own probability.
	PF float64
	// Slide stands for the mechanism: at the means for the Taylor series, at the design point for FORM,
	// and otherwise in the sample whose factor is nearest 1.
	Slide *model.Result
}

// listContributions fills in Contributions, once the study has its answer.
func (r *Reliability) listContributions(e *evaluator) {
	add := func(name string, pf float64, slide *model.Result) {
		if slide != nil && slide.Detail != nil && pf > 0 {
			r.Contributions = append(r.Contributions, Contribution{name, pf, slide})
		}
	}
	at := func(x []float64) *model.Result {
		_, slide, _ := e.analyze(e.job, x)
		return slide
	}
	switch {
	case r.Sampled != nil:
		for _, mode := range r.Sampled.Modes {
			if example, seen := e.examples[mode.Name]; seen && mode.PF > 0 {
				add(mode.Name, mode.PF, at(example.values))
			}
		}
	case r.Technique == FORM:
		for _, p := range r.Points {
			add(p.Mode, p.PF, at(p.Values))
		}
	case r.Mechanisms != nil:
		for _, m := range r.Mechanisms {
			add(m.Name, m.Series.PFLognormal, m.AtMeans)
		}
	case r.AtMeans.Detail != nil:
		add(kindOf(r.AtMeans.Detail), r.Series.PFLognormal, r.AtMeans)
	}
	slices.SortStableFunc(r.Contributions, func(a, b Contribution) int { return cmp.Compare(b.PF, a.PF) })
}

// example is the set of values that has brought a mechanism nearest to F = 1.
type example struct {
	gap    float64
	values []float64
}

// noteExample must be called under the evaluator's lock. A tie goes by the values, and not by which came first.
func (e *evaluator) noteExample(mode string, fos float64, x []float64) {
	gap := math.Abs(fos - 1)
	if old, seen := e.examples[mode]; !seen || cmp.Or(cmp.Compare(gap, old.gap), slices.Compare(x, old.values)) < 0 {
		e.examples[mode] = example{gap, slices.Clone(x)}
	}
}
