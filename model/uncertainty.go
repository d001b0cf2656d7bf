package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/reliability"
)

type uncertainty struct {
	// Variables maps the path of a number, whose value is the mean, to its scatter.
	Variables []variable `key:"named,required"`
	// Correlations lists [path, path, coefficient].
	Correlations []correlation
	// PairedTests lists groups of paths whose tests are on the same specimens, which gives their correlations.
	PairedTests [][]string
	// ModelError is the standard deviation of a normal error added to F.
	ModelError float64
	// RequiredBeta is the least acceptable reliability index.
	RequiredBeta float64 `key:"nonzero"`
	// RequiredPf is the greatest acceptable probability of failure, as a fraction, in place of RequiredBeta.
	RequiredPf float64 `key:"nonzero"`
}

type variable struct {
	Path string `key:"name"`
	// Sd is the standard deviation.
	Sd *float64
	// Cov is the standard deviation over the mean.
	Cov *float64
	// Lowest is the lowest conceivable value.
	Lowest *float64
	// Highest is the highest conceivable value.
	Highest *float64
	// Tests are results that give the mean and the standard deviation.
	Tests []float64
	// Distribution is by default normal.
	Distribution reliability.Distribution
}

type correlation struct {
	A, B        string
	Coefficient float64
}

const mostVariables = 200

// nonNegative matches the dotted paths of strengths, weights and loads, and of the ratios and depths
// that scale them. Numbers with a meaning below zero are not among them: coordinates, heads, su_gradient,
// kv and a horizontal traction.
var nonNegative = regexp.MustCompile(`(?i)^(` + strings.Join([]string{
	`materials\..+\.((saturated_)?unit_weight|cohesion|friction_angle|ru|b_bar|su|su_ratio|suction_angle|permeability(_ratio)?|specific_(storage|yield))`,
	`materials\..+\.(su_profile\.\d+\.1|su_grid\.su\..+|shansep\.(s|m|min_su)|(power|hyperbolic|kc1_envelope)\.\w+)`,
	`loads\.\d+\.(pressure(\.\d)?|force)`,
	`reinforcement\.\d+\.(strength|stiffness|allowable_strain|bond|face_capacity|prestress|free_length|interface\.\w+)`,
	`roots\.\d+\.(cohesion|depth)`,
	`embankment\.crest_load|seismic\.kh|water\.(unit_weight|max_suction)|tension_crack\.(depth|water)|drawdown\.ratio`,
}, "|") + `)$`)

// Uncertainty returns the model's random variables, each named by its path, as a problem that still
// needs its Factor, with any warnings. It has no variables if the model has no uncertainty. An
// impossible set of correlations gives an [*InputError]. Strengths, weights and loads are NonNegative.
func (m *Model) Uncertainty() (*reliability.Problem, []string, error) {
	first := m.Scenarios()[0]
	var l fault.List
	p := first.random(&l, true)
	if len(p.Variables) > 0 {
		if err := p.Validate(); err != nil {
			l.Errorf("uncertainty.correlations", "%v", err)
		}
	}
	return p, l.Warnings(), inputError(locate(first.root, fault.Split(l.Err()), nil)...)
}

// RequiredReliability returns the least acceptable reliability index and the probability of failure
// that goes with it, whichever of the two the model gives. Both are 0 if it gives neither.
func (m *Model) RequiredReliability() (beta, pf float64) {
	switch u := m.file.Uncertainty; {
	case u != nil && u.RequiredBeta != 0:
		return u.RequiredBeta, distuv.UnitNormal.CDF(-u.RequiredBeta)
	case u != nil && u.RequiredPf != 0:
		return reliability.Beta(u.RequiredPf), u.RequiredPf
	}
	return 0, 0
}

// checkUncertainty checks the keys only. How they fit the model's values matters only to a
// reliability study, and must not stop another study from changing those values.
func (m *Model) checkUncertainty(l *fault.List) {
	m.random(l, false)
}

func (m *Model) random(l *fault.List, resolve bool) *reliability.Problem {
	p, u := &reliability.Problem{}, m.file.Uncertainty
	if u == nil {
		return p
	}
	if len(u.Variables) > mostVariables {
		l.Errorf("uncertainty.variables", "there are more than %d; keep those that matter, which scarp sensitivity ranks", mostVariables)
		return p
	}
	l.Check("uncertainty", "model_error", u.ModelError, fault.NonNegative)
	l.CheckNonZero("uncertainty", "required_beta", u.RequiredBeta, fault.Range{Hi: 10, OpenLo: true})
	l.CheckNonZero("uncertainty", "required_pf", u.RequiredPf, fault.Range{Hi: 0.5, OpenLo: true, OpenHi: true})
	if u.RequiredBeta != 0 && u.RequiredPf != 0 {
		l.Errorf("uncertainty.required_pf", "required_beta already sets the limit; keep one of the two")
	}
	p.ModelError = u.ModelError
	for i := range u.Variables {
		v := &u.Variables[i]
		path := fault.Join("uncertainty.variables", v.Path)
		value, err := numberAt(m.root, v.Path)
		random := reliability.Variable{Name: v.Path}
		if err == nil && m.variableAt(v.Path) != i {
			err = errors.New("another variable has this number; keep one")
		}
		if err == nil && v.check(l, path) && resolve {
			random, err = v.resolve(l, path, value)
		}
		if err != nil {
			l.Errorf(path, "%v", err)
		}
		p.Variables = append(p.Variables, random)
	}
	for i, c := range u.Correlations {
		path := fault.Index("uncertainty.correlations", i)
		if pair, ok := m.variablesAt(l, path, c.A, c.B); ok && l.Check(path, "", c.Coefficient, fault.Range{Lo: -1, Hi: 1}) {
			p.Correlations = append(p.Correlations, reliability.Correlation{A: pair[0], B: pair[1], Coefficient: c.Coefficient})
		}
	}
	for i, group := range u.PairedTests {
		p.Correlations = append(p.Correlations, m.paired(l, fault.Index("uncertainty.paired_tests", i), group)...)
	}
	return p
}

// variableAt returns the index of the first variable for the number at a path, or -1.
func (m *Model) variableAt(path string) int {
	return slices.IndexFunc(m.file.Uncertainty.Variables, func(v variable) bool {
		return strings.EqualFold(fault.Dotted(v.Path), fault.Dotted(path))
	})
}

func (m *Model) variablesAt(l *fault.List, at string, paths ...string) (indices []int, ok bool) {
	var names []string
	for _, v := range m.file.Uncertainty.Variables {
		names = append(names, v.Path)
	}
	for _, path := range paths {
		i := m.variableAt(path)
		if i < 0 || slices.Contains(indices, i) {
			l.Errorf(at, "%q is not among the variables, or is named twice; %s", path, fault.Suggest(path, names))
			return nil, false
		}
		indices = append(indices, i)
	}
	return indices, true
}

func (m *Model) paired(l *fault.List, path string, group []string) (correlations []reliability.Correlation) {
	indices, _ := m.variablesAt(l, path, group...)
	for i, a := range indices {
		for _, b := range indices[:i] {
			x, y := m.file.Uncertainty.Variables[a].Tests, m.file.Uncertainty.Variables[b].Tests
			if len(x) != len(y) || len(x) < 3 {
				l.Errorf(path, "the lists have %d and %d results; give each the same number, at least 3, in the same order", len(y), len(x))
				return nil
			}
			if rho := stat.Correlation(x, y, nil); !math.IsNaN(rho) {
				correlations = append(correlations, reliability.Correlation{A: b, B: a, Coefficient: min(1, max(-1, rho))})
			}
		}
	}
	return correlations
}

func (v *variable) check(l *fault.List, path string) bool {
	faults := l.Count()
	l.CheckSet(path, "sd", v.Sd, fault.NonNegative)
	l.CheckSet(path, "cov", v.Cov, fault.NonNegative)
	fault.Choose(l, path, "distribution", v.Distribution, reliability.Normal, reliability.Lognormal, reliability.TruncatedNormal, reliability.Uniform, reliability.Triangular)
	ways := 0
	for _, given := range []bool{v.Sd != nil, v.Cov != nil, v.Tests != nil} {
		if given {
			ways++
		}
	}
	both, either := v.Lowest != nil && v.Highest != nil, v.Lowest != nil || v.Highest != nil
	switch truncated := v.Distribution == reliability.TruncatedNormal; {
	case truncated && !either:
		l.Errorf(path, "a truncated-normal variable needs a bound; add lowest, highest or both")
	case ways > 1 || ways == 0 && !both || ways == 1 && either && !truncated:
		l.Errorf(path, "the scatter is sd, or cov, or tests, or lowest and highest; give one of the four, or use distribution: truncated-normal to add bounds")
	case both && *v.Lowest >= *v.Highest:
		l.Errorf(path+".highest", "it is not above lowest; swap them")
	case v.Tests != nil && len(v.Tests) < 2:
		l.Errorf(path+".tests", "one result has no scatter; give at least 2")
	}
	return l.Count() == faults
}

// resolve returns the variable for a number whose value in the model is given.
func (v *variable) resolve(l *fault.List, path string, value float64) (reliability.Variable, error) {
	r := reliability.Variable{Name: v.Path, Distribution: cmp.Or(v.Distribution, reliability.Normal), Mean: value}
	r.NonNegative = nonNegative.MatchString(fault.Dotted(v.Path))
	r.Lowest, r.Highest = *cmp.Or(v.Lowest, new(math.Inf(-1))), *cmp.Or(v.Highest, new(math.Inf(1)))
	switch {
	case v.Sd != nil:
		r.SD = *v.Sd
	case v.Cov != nil:
		r.SD = *v.Cov * math.Abs(value)
	case v.Tests != nil:
		r.Mean, r.SD = stat.MeanStdDev(v.Tests, nil)
	case value < r.Lowest || value > r.Highest:
		return r, fmt.Errorf("the model's value, %g, is not between lowest and highest; correct one of them", value)
	default:
		r.SD = (r.Highest - r.Lowest) / 6 // the three-sigma rule
	}
	// With no bounds given, these are symmetrical, and as wide as their standard deviation needs.
	if reach := map[reliability.Distribution]float64{reliability.Uniform: math.Sqrt(3), reliability.Triangular: math.Sqrt(6)}[r.Distribution]; reach > 0 && v.Lowest == nil {
		r.Lowest, r.Highest = r.Mean-reach*r.SD, r.Mean+reach*r.SD
	}
	if err := r.Validate(); err != nil {
		return r, err
	}
	switch mean, sd := r.Moments(); {
	case sd == 0:
		l.Warnf(path, "it has no scatter, so it has no effect")
	case math.Abs(mean-value) > 0.01*sd:
		l.Warnf(path, "its mean is %.5g, which is used in place of the model's %g", mean, value)
	}
	return r, nil
}
