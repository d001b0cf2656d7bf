package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"
	"sync/atomic"

	"github.com/golang/geo/r1"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/reliability"
)

// Mechanism is one way of sliding, with its own Taylor series.
type Mechanism struct {
	Name string
	// AtMeans is its surface with every variable at its mean.
	AtMeans *model.Result
	Series  *reliability.Taylor
	// Critical marks the one with the lowest F at the means. Its series searches the whole section.
	Critical bool
}

// candidate is a surface that may stand for a mechanism.
type candidate struct {
	Mechanism
	job model.Job // on its surface alone
	// probed is set if it was found away from the means.
	probed bool
	err    error
}

var (
	// shapePath matches the dotted paths that move the ground or a contact.
	shapePath = regexp.MustCompile(`(?i)^(layers|regions|base|embankment\.(height|crest_width|slope|margin|berms|surcharge|foundation))\b`)
	// soilPath matches the numbers of materials, and loadingPath those of them that weaken a slope as they rise, or may.
	soilPath    = regexp.MustCompile(`(?i)^materials\.`)
	loadingPath = regexp.MustCompile(`(?i)(unit_weight|\.ru|\.b_bar)$|` + hydraulics)
	// flowPath matches those that change the seepage, as shapePath does too.
	flowPath = regexp.MustCompile(`(?i)^seepage\.|` + hydraulics)
)

// series runs the Taylor series on the whole section and on each distinct mechanism, and keeps the
// least reliable. It also tells FORM of the mechanisms.
func (r *Reliability) series(ctx context.Context, e *evaluator) error {
	whole, unaffected, wholeErr := taylor(ctx, *r.Problem)
	r.Series = whole
	if r.FixedSurface || r.AtMeans.Detail == nil {
		return wholeErr
	}
	candidates, err := r.candidates(ctx, e, whole)
	if err != nil {
		return err
	}
	kept := distinct(candidates)
	for _, c := range kept {
		r.Problem.Modes = append(r.Problem.Modes, e.onSurface(c.job))
	}
	// If no variable affects the critical slide and it stands, any risk lies in the others.
	if wholeErr != nil && (!unaffected || r.AtMeans.FOS < 1) {
		return wholeErr
	}
	for i, c := range candidates {
		// A probe's surface may not fit the ground at the means, which matters only if it is the first of its kind.
		seen := c.probed && slices.ContainsFunc(candidates[:i], func(o candidate) bool { return o.Name == c.Name })
		if c.err != nil && !c.Critical && !seen && r.Technique == Taylor {
			r.warn("the mechanism %q has no Taylor series of its own, so pf may be too low (%v)", c.Name, c.err)
		}
	}
	if r.rank(kept, whole); r.Series == nil {
		return wholeErr
	}
	return nil
}

// rank lists the mechanisms that matter, the least reliable first. whole may be nil.
func (r *Reliability) rank(kept []candidate, whole *reliability.Taylor) {
	const remote = 2 // in beta; a probed surface this much safer adds under 1 % to a pf of 0.02 or less
	var all []Mechanism
	least := math.Inf(1)
	if whole != nil {
		all, least = append(all, Mechanism{kindOf(r.AtMeans.Detail), r.AtMeans, whole, true}), whole.BetaLognormal
	}
	for _, c := range kept {
		if !c.Critical && (!c.probed || c.Series.BetaLognormal < least+remote) {
			all, least = append(all, c.Mechanism), min(least, c.Series.BetaLognormal)
		}
	}
	if len(all) == 0 || len(all) == 1 && whole != nil {
		return
	}
	for i, m := range all {
		if slices.ContainsFunc(all, func(o Mechanism) bool { return o.AtMeans != m.AtMeans && kindOf(o.AtMeans.Detail) == m.Name }) {
			all[i].Name = placeOf(m.AtMeans.Detail)
		}
	}
	slices.SortStableFunc(all, byBeta)
	r.Mechanisms, r.Series = all, all[0].Series
}

func byBeta(a, b Mechanism) int { return cmp.Compare(a.Series.BetaLognormal, b.Series.BetaLognormal) }

// taylor runs a series, and reports whether it has no result only because F does not vary.
func taylor(ctx context.Context, p reliability.Problem) (series *reliability.Taylor, unaffected bool, err error) {
	var unsolved atomic.Bool
	factor := p.Factor
	p.Factor = func(x []float64) reliability.Outcome {
		o := factor(x)
		if o.Err != nil || math.IsInf(o.FOS, 0) {
			unsolved.Store(true)
		}
		return o
	}
	series, err = p.Taylor(ctx)
	return series, err != nil && !unsolved.Load(), err
}

// candidates runs a series on each mechanism at the means, and on the critical surface of each probe.
func (r *Reliability) candidates(ctx context.Context, e *evaluator, whole *reliability.Taylor) ([]candidate, error) {
	pool := parallel.Pool{Workers: r.Problem.Workers}
	slides := slices.DeleteFunc(slices.Clone(e.known), func(s model.Slide) bool { return s.Detail == nil })
	atMeans := len(slides)
	if e.job.Model.Strategy() == nil && atMeans == 1 {
		return nil, nil
	}
	if e.job.Model.Strategy() != nil {
		probes := e.probes(whole)
		found := make([]model.Slide, len(probes))
		if err := pool.Each(ctx, len(probes), func(i int) error {
			if _, result, _ := e.analyze(e.job, probes[i]); result != nil {
				found[i] = model.Slide{Surface: result.Surface, Detail: result.Detail}
			}
			return nil
		}); err != nil {
			return nil, err
		}
		for _, s := range found {
			if s.Detail != nil && !slices.ContainsFunc(slides, func(o model.Slide) bool { return o.Detail.Exit == s.Detail.Exit && o.Detail.Entry == s.Detail.Entry }) {
				slides = append(slides, s)
			}
		}
	}
	candidates := make([]candidate, len(slides))
	return candidates, pool.Each(ctx, len(slides), func(i int) error {
		candidates[i] = r.try(ctx, e, slides[i], i >= atMeans)
		return nil
	})
}

// probes returns values at which a mechanism that is no minimum at the means may govern, after Hassan
// and Wolff (1999): each variable far out on its own, then together all the soil's values that the
// critical slide does not feel. whole may be nil.
func (e *evaluator) probes(whole *reliability.Taylor) (probes [][]float64) {
	const alone, together = 3.5, 2.5 // standard deviations
	const felt = 1e-3                // a change in F
	at := func(i int, z float64) float64 { return e.variables[i].Quantile(distuv.UnitNormal.CDF(z)) }
	idle, idlers := slices.Clone(e.means), 0
	for i, v := range e.variables {
		rise := 0.0
		if whole != nil {
			rise = whole.Terms[i].Plus - whole.Terms[i].Minus
		}
		for _, z := range [2]float64{-alone, alone} {
			if z*rise < alone*felt {
				probes = append(probes, slices.Clone(e.means))
				probes[len(probes)-1][i] = at(i, z)
			}
		}
		if math.Abs(rise) < felt && soilPath.MatchString(v.Name) {
			if idle[i], idlers = at(i, -together), idlers+1; loadingPath.MatchString(v.Name) {
				idle[i] = at(i, together)
			}
		}
	}
	if idlers > 1 {
		probes = append(probes, idle)
	}
	return probes
}

// try runs the series on one surface. A fixed surface gives the same first derivatives as a search,
// unless a variable moves the ground or a contact: then the search is run again around the surface.
func (r *Reliability) try(ctx context.Context, e *evaluator, s model.Slide, probed bool) candidate {
	c := candidate{job: e.job, probed: probed}
	c.Name, c.Critical = kindOf(s.Detail), s.Detail == r.AtMeans.Detail
	if c.job.Model, c.err = e.job.Model.With(model.SetSurface(s.Surface)); c.err != nil {
		return c
	}
	var o reliability.Outcome
	if o, c.AtMeans, _ = e.analyze(c.job, e.means); c.AtMeans == nil {
		c.err = o.Err
		return c
	}
	c.Name = kindOf(c.AtMeans.Detail)
	around := c.job
	if e.job.Model.Strategy() != nil && slices.ContainsFunc(e.variables, reshapes) {
		if around.Model, c.err = e.job.Model.With(limitsAround(e.job.Model, c.AtMeans)...); c.err != nil {
			return c
		}
	}
	p := *r.Problem
	p.Workers, p.Factor = 1, func(x []float64) reliability.Outcome {
		job := c.job
		if !slices.Equal(x, e.meanShape(x)) {
			job = around
		}
		o, _, _ := e.analyze(job, x)
		return o
	}
	var unaffected bool
	if c.Series, unaffected, c.err = taylor(ctx, p); unaffected && c.AtMeans.FOS >= 1 {
		c.err = nil
	}
	return c
}

func reshapes(v reliability.Variable) bool { return shapePath.MatchString(fault.Dotted(v.Name)) }

// meanShape returns x with the variables that move the ground or a contact at their means.
func (e *evaluator) meanShape(x []float64) []float64 {
	x = slices.Clone(x)
	for i, v := range e.variables {
		if reshapes(v) {
			x[i] = e.means[i]
		}
	}
	return x
}

// onSurface returns the factor of a job with a given surface, on the ground for which that was found.
func (e *evaluator) onSurface(job model.Job) func([]float64) reliability.Outcome {
	return func(x []float64) reliability.Outcome {
		o, _, _ := e.analyze(job, e.meanShape(x))
		return o
	}
}

// limitsAround narrows a model's search to slides of about the extent and depth of one.
func limitsAround(m *model.Model, slide *model.Result) []model.Override {
	const path, reach, depth = "analysis.search.", 0.25, 0.7 // shares of its width and its depth
	d := slide.Detail
	given, _ := m.Number(path + "min_depth") // 0 if there is none
	limits := []model.Override{model.SetNumber(path+"min_depth", max(given, depth*d.Depth)), {Path: "analysis.direction", Value: string(d.Direction)}}
	for i, key := range [2]string{"entry", "exit"} {
		within := r1.IntervalFromPoint([2]float64{d.Entry.X, d.Exit.X}[i]).Expanded(reach * math.Abs(d.Entry.X-d.Exit.X))
		if from, err := m.Number(path + key + ".0"); err == nil {
			to, _ := m.Number(path + key + ".1")
			within = within.Intersection(r1.IntervalFromPoint(from).AddPoint(to))
		}
		limits = append(limits, model.Override{Path: path + key, Value: fmt.Sprintf("[%v, %v]", within.Lo, within.Hi)})
	}
	return limits
}

// distinct drops each candidate whose F rises and falls with that of one already kept, unless it is
// less reliable. Such surfaces fail together, as do the two sides of a symmetrical fill. The critical
// one is first, then those at the means, then the probed, each least reliable first.
func distinct(candidates []candidate) (kept []candidate) {
	const correlated = 0.9
	candidates = slices.DeleteFunc(slices.Clone(candidates), func(c candidate) bool { return c.Series == nil })
	order := func(c candidate) int { return slices.Index([]bool{c.Critical, !c.probed, true}, true) }
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(order(a), order(b)), byBeta(a.Mechanism, b.Mechanism))
	})
	for _, c := range candidates {
		// A probe finds the same slide a little changed, which is news only if it is far less reliable.
		margin := 0.01
		if c.probed {
			margin = 0.3
		}
		if !slices.ContainsFunc(kept, func(k candidate) bool {
			return correlation(k.Series, c.Series) > correlated && c.Series.BetaLognormal > k.Series.BetaLognormal-margin
		}) {
			kept = append(kept, c)
		}
	}
	return kept
}

// correlation is that of two series' factors, were the variables independent. It is 1 if no variable affects either.
func correlation(a, b *reliability.Taylor) float64 {
	var rises [2][]float64
	for i, series := range [2]*reliability.Taylor{a, b} {
		for _, term := range series.Terms {
			rises[i] = append(rises[i], term.Plus-term.Minus)
		}
	}
	normA, normB := floats.Norm(rises[0], 2), floats.Norm(rises[1], 2)
	if normA+normB == 0 {
		return 1
	}
	return floats.Dot(rises[0], rises[1]) / max(normA*normB, math.SmallestNonzeroFloat64)
}

// hydraulics matches the keys by which one soil changes the water in all.
const hydraulics = `\.(permeability(_ratio|_angle)?|specific_(yield|storage)|(van_genuchten|gardner)\.\w+)$`

// variesFlow reports whether each analysis of a study must solve the seepage afresh.
func (r *Reliability) variesFlow() bool {
	return r.Job.Model.Section().Seepage != nil && slices.ContainsFunc(r.Problem.Variables, func(v reliability.Variable) bool {
		return flowPath.MatchString(v.Name) || shapePath.MatchString(v.Name)
	})
}
