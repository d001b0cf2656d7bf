package reliability

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

// Estimate is a probability of failure after some samples, with its 95 % confidence interval. That is
// Clopper and Pearson's, which is cautious for a Latin hypercube; for importance sampling it is the normal one.
type Estimate struct {
	Samples       int
	PF, Low, High float64
}

// Sampled is the result of sampling.
type Sampled struct {
	Estimate
	// Bound is set if no sample failed. PF is then the upper 95 % bound, and not an estimate.
	Bound bool
	// Beta goes with PF. If every sample failed, it goes with Low.
	Beta float64
	// Failures counts the samples with F under 1, and those with no factor.
	Failures int
	// Unsolved counts the samples with no factor, by reason. PFSolved is pf if none of them fails.
	Unsolved []Count
	PFSolved float64
	// Modes counts how often each way of failing governs, the most frequent first.
	Modes []Count
	// Weighted is set if samples were drawn around design points. Counts and Factors are then those
	// of the samples as drawn, not of the population.
	Weighted bool
	// Mean and SD are those of the finite factors, unless Weighted. Factors holds the first 100,000.
	Mean, SD float64
	Factors  []float64
	// History holds the estimate as the samples grew.
	History []Estimate
	// Warnings says where importance sampling may have missed a way of failing.
	Warnings []string
}

// Count is a number of samples of one kind.
type Count struct {
	Name              string
	Samples, Failures int
	// PF is their part of the probability of failure.
	PF float64
}

type tally struct {
	Sampled
	weighted            bool
	sum, squares, known float64 // of the weights of failures; known leaves out the unsolved
	finite              int
	spread              float64
	nextRecord          int
}

func (t *tally) add(o Outcome, weight float64) {
	const keptFactors, keptKinds = 100_000, 50
	t.Samples++
	list, name, failed := &t.Modes, o.Mode, o.FOS < 1
	if o.Err != nil {
		list, name, failed = &t.Unsolved, o.Err.Error(), true
	} else if !math.IsInf(o.FOS, 0) {
		t.finite++
		change := o.FOS - t.Mean
		t.Mean += change / float64(t.finite)
		if t.spread += change * (o.FOS - t.Mean); len(t.Factors) < keptFactors {
			t.Factors = append(t.Factors, o.FOS)
		}
	}
	find := func(name string) int { return slices.IndexFunc(*list, func(c Count) bool { return c.Name == name }) }
	if find(name) < 0 && len(*list) >= keptKinds {
		name = "others"
	}
	if find(name) < 0 {
		*list = append(*list, Count{Name: name})
	}
	count := &(*list)[find(name)]
	if count.Samples++; failed {
		t.Failures, count.Failures, count.PF = t.Failures+1, count.Failures+1, count.PF+weight
		if t.sum, t.squares = t.sum+weight, t.squares+weight*weight; o.Err == nil {
			t.known += weight
		}
	}
	if t.Samples >= t.nextRecord {
		t.History, t.nextRecord = append(t.History, t.estimate()), t.Samples+max(10, t.Samples/12)
	}
}

func (t *tally) estimate() Estimate {
	n, failures := float64(t.Samples), float64(t.Failures)
	e := Estimate{Samples: t.Samples, PF: min(1, t.sum/n), High: 1}
	switch {
	case t.Failures == 0:
		e.High = -math.Expm1(math.Log(0.05) / n)
	case t.weighted:
		half := 1.96 * math.Sqrt(max(0, t.squares/n-e.PF*e.PF)/max(1, n-1))
		e.Low, e.High = max(0, e.PF-half), min(1, e.PF+half)
	default:
		if e.Low = mathext.InvRegIncBeta(failures, n-failures+1, 0.025); t.Failures < t.Samples {
			e.High = mathext.InvRegIncBeta(failures+1, n-failures, 0.975)
		}
	}
	return e
}

func (t *tally) precise(share float64) bool {
	if share <= 0 || t.Failures == 0 {
		return false
	}
	e := t.estimate()
	return (e.High-e.Low)/2 <= share*e.PF
}

func (t *tally) result() *Sampled {
	r := t.Sampled
	r.Estimate, r.Weighted, r.PFSolved = t.estimate(), t.weighted, t.known/float64(t.Samples)
	if r.History[len(r.History)-1].Samples < r.Samples {
		r.History = append(r.History, r.Estimate)
	}
	if r.Bound = t.Failures == 0; r.Bound {
		r.PF = r.High
	}
	if r.Beta = Beta(r.PF); r.PF == 1 {
		r.Beta = Beta(r.Low)
	}
	if r.SD = math.Sqrt(t.spread / float64(t.finite-1)); t.weighted || t.finite < 2 {
		r.Mean, r.SD = math.NaN(), math.NaN()
	}
	for _, list := range [2][]Count{r.Modes, r.Unsolved} {
		slices.SortStableFunc(list, func(a, b Count) int { return cmp.Compare(b.Samples, a.Samples) })
		for i := range list {
			list[i].PF /= float64(t.Samples)
		}
	}
	return &r
}
