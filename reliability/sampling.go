package reliability

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// Sampler is a way to draw samples. The empty value means MonteCarlo.
type Sampler string

// The samplers.
const (
	MonteCarlo     Sampler = "monte-carlo"
	LatinHypercube Sampler = "latin-hypercube"
	// Importance draws around the design points of FORM, and weights each sample.
	Importance Sampler = "importance"
)

// Plan says how to sample.
type Plan struct {
	Sampler Sampler
	// Samples is the number to draw, or with a Precision the most.
	Samples int
	Seed    uint64
	// Precision, if above 0, stops sampling once half the confidence interval is at most this share of pf.
	Precision float64
}

// block is the number of samples between checks of precision, and the size of each Latin hypercube.
const block = 1000

// Sample estimates the probability of failure by sampling.
func (p *Problem) Sample(ctx context.Context, plan Plan) (*Sampled, error) {
	s, err := p.standardise()
	if err != nil {
		return nil, err
	}
	if plan.Samples < 1 {
		return nil, fmt.Errorf("%d samples are too few; give at least 1", plan.Samples)
	}
	d := sampleSource{Rand: rand.New(rand.NewPCG(plan.Seed, 0x5ca19)), size: s.size}
	var warnings []string
	switch plan.Sampler {
	case MonteCarlo, "":
	case LatinHypercube:
		d.stratified = true
	case Importance:
		found, err := s.explore(ctx)
		if err != nil {
			return nil, fmt.Errorf("importance sampling needs a design point: %w", err)
		}
		d.centreOn(found.centres())
		warnings = found.blind
	default:
		return nil, fmt.Errorf("the sampler %q is not known", plan.Sampler)
	}
	t := tally{Sampled: Sampled{Warnings: warnings}, weighted: d.centres != nil}
	for t.Samples < plan.Samples && !t.precise(plan.Precision) {
		points := d.draw(min(block, plan.Samples-t.Samples))
		var progress func(done, total int)
		if p.Progress != nil {
			progress = func(done, _ int) { p.Progress(t.Samples+done, plan.Samples) }
		}
		outcomes, err := s.outcomes(ctx, s.outcome, points, progress)
		if err != nil {
			return nil, err
		}
		for i, o := range outcomes {
			t.add(o, d.weight(points[i]))
		}
	}
	return t.result(), nil
}

// sampleSource makes all the random numbers on one goroutine, so that they do not depend on the workers.
type sampleSource struct {
	*rand.Rand
	size       int
	stratified bool
	centres    [][]float64
	shares     []float64
}

// centreOn mixes a unit normal about each design point. Where failure is likely, there is no need.
func (d *sampleSource) centreOn(points []DesignPoint) {
	if points[0].Beta <= 0 {
		return
	}
	const leastShare = 0.1
	for _, p := range points {
		d.centres, d.shares = append(d.centres, p.u), append(d.shares, max(leastShare, math.Exp((points[0].Beta*points[0].Beta-p.Beta*p.Beta)/2)))
	}
	floats.Scale(1/floats.Sum(d.shares), d.shares)
}

func (d *sampleSource) draw(count int) [][]float64 {
	points := make([][]float64, count)
	for i := range points {
		points[i] = make([]float64, d.size)
	}
	for j := range d.size {
		for i, stratum := range d.Perm(count) {
			if points[i][j] = d.NormFloat64(); d.stratified {
				points[i][j] = distuv.UnitNormal.Quantile((float64(stratum) + phi(points[i][j])) / float64(count))
			}
		}
	}
	for i := 0; i < count && d.centres != nil; i++ {
		which := 0
		for pick := d.Float64() - d.shares[0]; pick > 0 && which+1 < len(d.shares); pick -= d.shares[which] {
			which++
		}
		floats.Add(points[i], d.centres[which])
	}
	return points
}

// weight is the true density at a point over that with which it was drawn.
func (d *sampleSource) weight(u []float64) float64 {
	if d.centres == nil {
		return 1
	}
	ratio := 0.0
	for i, centre := range d.centres {
		ratio += d.shares[i] * math.Exp(floats.Dot(u, centre)-floats.Dot(centre, centre)/2)
	}
	return 1 / ratio
}
