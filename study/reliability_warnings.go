package study

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/reliability"
)

func (r *Reliability) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// warnOfLimits warns of what limits a study that has a result, given the errors of its checks.
func (r *Reliability) warnOfLimits(e *evaluator, seriesErr, formErr error) {
	for _, by := range slices.Sorted(maps.Keys(e.held)) {
		r.warn("for some values the critical surface is held by %s, so lower factors may lie beyond", by)
	}
	if r.FixedSurface {
		r.warn("the surface is fixed, so any other mechanism is missed and pf may be too low")
	}
	if r.Job.Model.Section().PartialFactors != nil {
		r.warn("the model has partial factors, so this is the probability that the over-design factor is under 1, not that the slope fails")
	}
	r.warnOfZeros()
	for _, change := range slices.Sorted(maps.Keys(e.repairs)) {
		if count := e.repairs[change]; count > 0 {
			r.warn("in %d of %d samples %s", count, r.Sampled.Samples, change)
		} else {
			r.warn("for some values %s", change)
		}
	}
	switch r.Technique {
	case Taylor:
		r.warnOfMechanisms()
	case FORM:
		r.warnOfDesignPoints()
	default:
		r.warnOfSamples(r.Sampled)
	}
	r.warnOfChecks(seriesErr, formErr)
	r.warnOfDisagreement()
}

// warnOfZeros says how often each variable is taken as zero, unless that is rare and never happened.
func (r *Reliability) warnOfZeros() {
	const rare = 1e-3
	for i, v := range r.Problem.Variables {
		var where string
		switch mean, sd := v.Moments(); {
		case v.TakenAsZero() == 0:
			continue
		case r.Sampled != nil && r.Zeros[i] > 0:
			where = fmt.Sprintf(", as it was in %d of %d samples", r.Zeros[i], r.Sampled.Samples)
			if r.Sampled.Weighted {
				where += " drawn around the design points"
			}
		case r.Technique == Taylor && mean < sd:
			where = ", as it is for F-"
		case r.Technique == FORM && r.Points[0].Values[i] == 0:
			where = ", as it is at the design point"
		case v.TakenAsZero() < rare:
			continue
		}
		r.warn("%s is below zero %.3g %% of the time, and is then taken as zero%s; a lognormal distribution stays above zero", v.Name, 100*v.TakenAsZero(), where)
	}
}

// minorShare is the part of pf under which further mechanisms are not worth a warning.
const minorShare = 0.05

func (r *Reliability) warnOfMechanisms() {
	if r.Mechanisms == nil {
		return
	}
	least, total := r.Mechanisms[0], 0.0
	for _, m := range r.Mechanisms {
		if total += m.Series.PFLognormal; m.Critical && !least.Critical {
			r.warn("pf is that of the least reliable mechanism (%s; F = %.3f), which is not the one with the lowest F (%s; beta = %.2f)",
				least.Name, least.Series.FOS, m.Name, m.Series.BetaLognormal)
		}
	}
	if total = min(1, total); total > (1+minorShare)*least.Series.PFLognormal {
		r.warn("there are %d mechanisms, and pf is that of the least reliable alone; together they give up to %.3g; sampling counts them all", len(r.Mechanisms), total)
	}
}

func (r *Reliability) warnOfDesignPoints() {
	others := 0.0
	for _, p := range r.Points[1:] {
		others += p.PF
	}
	if others > minorShare*r.Points[0].PF {
		r.warn("there are %d design points, and pf is that of the likeliest alone; the next has beta = %.2f; importance sampling counts them all", len(r.Points), r.Points[1].Index())
	}
	r.Warnings = append(r.Warnings, r.Points[0].Warnings...)
}

// warnOfChecks says which checks were skipped or failed.
func (r *Reliability) warnOfChecks(seriesErr, formErr error) {
	reason := func(err error) string {
		return strings.TrimLeft(strings.TrimPrefix(err.Error(), reliability.ErrNoFactor.Error()), ": ")
	}
	for _, v := range r.Problem.Variables {
		if mean, sd := v.Moments(); r.Series != nil && v.NonNegative && mean > 0 && sd > 0.8*mean {
			r.warn("the Taylor series steps %s down by one SD, to nearly nothing, so its pf and its shares of the variance may be far out; use a sampling technique", v.Name)
		}
	}
	if seriesErr != nil && !r.SkipChecks {
		r.warn("the check by a Taylor series has no result: %s", reason(seriesErr))
	}
	switch {
	case errors.Is(formErr, errSkipped) && r.variesFlow():
		r.warn("the check by FORM is skipped, as it solves the flow hundreds of times; F is far from linear in permeability and water level, so trust sampling over a Taylor series")
	case errors.Is(formErr, errSkipped):
		r.warn("the check by FORM is skipped, as it takes dozens of noncircular searches; run it with --technique form")
	case formErr != nil:
		r.warn("the check by FORM has no result: %s", reason(formErr))
	case r.Points != nil && r.Technique != FORM && r.Technique != Importance:
		for _, warning := range r.Points[0].Warnings {
			r.warn("in the check by FORM: %s", warning)
		}
	}
}

func (r *Reliability) warnOfSamples(s *reliability.Sampled) {
	r.Warnings = append(r.Warnings, s.Warnings...)
	for _, c := range s.Unsolved {
		r.warn("%d of %d samples have no factor (%s) and count as failures; without any such samples pf is %.3g; if such values cannot occur, a lognormal or truncated-normal distribution keeps a value physical",
			c.Samples, s.Samples, c.Name, s.PFSolved)
	}
	switch half := (s.High - s.Low) / 2; {
	case s.Bound:
		r.warn("no sample failed, so pf is only an upper bound; use --technique importance, or more samples")
	case r.Precision > 0 && half > r.Precision*s.PF:
		r.warn("%d samples reach a precision of only %.2g; allow more with --samples, or use --technique importance", s.Samples, half/s.PF)
	case half > 0.5*s.PF:
		r.warn("only %d samples failed, so pf is rough; use more samples, or --technique importance", s.Failures)
	}
}

// warnOfDisagreement warns if the ranges of beta that two techniques allow are far apart.
func (r *Reliability) warnOfDisagreement() {
	const wide = 0.3 // over a factor of two in pf, at a beta of 2.5
	type claim struct {
		name   string
		lo, hi float64
	}
	var claims []claim
	if t := r.Series; t != nil {
		claims = append(claims, claim{"the Taylor series", min(t.BetaNormal, t.BetaLognormal), max(t.BetaNormal, t.BetaLognormal)})
	}
	if r.Points != nil {
		claims = append(claims, claim{"FORM", r.Points[0].Index(), r.Points[0].Index()})
	}
	if s := r.Sampled; s != nil {
		claims = append(claims, claim{"sampling", reliability.Beta(s.High), reliability.Beta(s.Low)})
	}
	words := func(c claim) string {
		switch {
		case math.IsInf(c.hi, 1):
			return fmt.Sprintf("over %.2f", c.lo)
		case c.hi-c.lo < 0.01:
			return fmt.Sprintf("%.2f", c.lo)
		}
		return fmt.Sprintf("%.2f to %.2f", c.lo, c.hi)
	}
	for i, a := range claims {
		for _, b := range claims[:i] {
			if max(a.lo-b.hi, b.lo-a.hi) > wide {
				r.warn("the techniques disagree widely: beta is %s by %s and %s by %s; F is far from linear, or mechanisms compete, so rely on sampling", words(b), b.name, words(a), a.name)
			}
		}
	}
}
