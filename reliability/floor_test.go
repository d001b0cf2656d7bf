package reliability_test

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	r "github.com/scarp-eng/scarp/reliability"
)

// nearestFailure finds the Hasofer-Lind index of two correlated normals by marching along rays.
func nearestFailure(p *r.Problem, rho float64) float64 {
	fails := func(radius, angle float64) bool {
		sin, cos := math.Sincos(angle)
		a, b := p.Variables[0], p.Variables[1]
		x := []float64{a.Mean + a.SD*radius*cos, b.Mean + b.SD*radius*(rho*cos+math.Sqrt(1-rho*rho)*sin)}
		return p.Factor([]float64{max(0, x[0]), max(0, x[1])}).FOS < 1
	}
	atMeans, least, best := fails(0, 0), 12.0, 0.0
	march := func(from, to, by float64) {
		for angle := from; angle < to; angle += by {
			for radius := least; radius > 0; radius -= 0.05 {
				for ; radius > 0 && fails(radius, angle) != atMeans; radius -= 0.002 {
					least, best = radius, angle
				}
			}
		}
	}
	march(0, 2*math.Pi, 0.02)
	march(best-0.03, best+0.03, 0.0005)
	if atMeans {
		return -least
	}
	return least
}

// F rises as c to a power, as it does where the critical slide thins to a skin without cohesion.
func TestFORMFindsTheCornerAtZero(t *testing.T) {
	dice, atZero := rand.New(rand.NewPCG(1, 1)), 0
	between := func(lo, hi float64) float64 { return lo + (hi-lo)*dice.Float64() }
	for i := range 24 {
		friction, cohesion, power, rho := between(0.6, 1.5), between(0.1, 0.9), []float64{1, 2.0 / 3}[i%2], between(-0.7, 0.7)*float64(i/2%2)
		p := &r.Problem{
			Variables:    []r.Variable{{Mean: 1, SD: between(0.3, 1), NonNegative: true}, {Mean: 1, SD: between(0.05, 0.2), NonNegative: true}},
			Correlations: []r.Correlation{{A: 0, B: 1, Coefficient: rho}}, Workers: 1,
			Factor: factor(func(x []float64) float64 { return cohesion*math.Pow(x[0], power) + friction*x[1] }),
		}
		points, err := p.FORM(ctx)
		want := nearestFailure(p, rho)
		slices.SortFunc(points, func(a, b r.DesignPoint) int { return cmp.Compare(a.Beta, b.Beta) })
		if err != nil || math.Abs(points[0].Beta-want) > 0.02 {
			t.Errorf("problem %d: want %.3f, got %v, %v", i, want, points, err)
		} else if points[0].Values[0] == 0 {
			atZero++
		}
	}
	if atZero < 3 {
		t.Errorf("only %d design points are at zero", atZero)
	}
}

// F = 0.2 c + b fails if b < 1 with c at zero, or else if the sum is under 1.
func TestEveryTechniqueTakesANegativeValueAsZero(t *testing.T) {
	p := &r.Problem{
		Variables: []r.Variable{{Mean: 1, SD: 2, NonNegative: true}, {Mean: 1.2, SD: 0.1}},
		Factor:    factor(func(x []float64) float64 { return 0.2*x[0] + x[1] }),
	}
	pf := phi(-0.5) * phi(-2)
	for z := -0.5 + 5e-4; z < 8; z += 1e-3 {
		pf += 1e-3 * math.Exp(-z*z/2) / math.Sqrt(2*math.Pi) * phi(-2-2*(1+2*z))
	}
	for _, sampler := range []r.Sampler{r.MonteCarlo, r.LatinHypercube, r.Importance} {
		near(t, string(sampler), must(p.Sample(ctx, r.Plan{Sampler: sampler, Samples: 200_000, Seed: 1})).PF, pf, 0.06)
	}
	near(t, "the corner", must(p.FORM(ctx))[0].Beta, math.Hypot(0.5, 2), 1e-6)
	near(t, "its wedge", must(p.FORM(ctx))[0].PF, pf, 0.015)
	near(t, "F-", must(p.Taylor(ctx)).Terms[0].Minus, 1.2, 1e-12)
	near(t, "how often", p.Variables[0].TakenAsZero(), phi(-0.5), 1e-9)
	near(t, "how often, if uniform", (&r.Variable{Distribution: r.Uniform, Lowest: -1, Highest: 3, NonNegative: true}).TakenAsZero(), 0.25, 1e-9)
	p.Variables[1].SD = 0
	if _, err := p.FORM(ctx); !errors.Is(err, r.ErrNoFactor) || !strings.Contains(err.Error(), "no values") {
		t.Errorf("where F is never under 1.2, FORM gives %v", err)
	}
}

// The second mode needs all of nine variables to be low, so no axis shows it.
func TestAKnownModeIsFoundOffTheAxes(t *testing.T) {
	p := r.Problem{Variables: make([]r.Variable, 10)}
	for i := range p.Variables {
		p.Variables[i].SD = 1
	}
	deep := func(x []float64) (fos float64) {
		for _, v := range x[1:] {
			fos += 0.1 * v
		}
		return 1.75 + fos
	}
	p.Factor = factor(func(x []float64) float64 { return min(1.35+0.1*x[0], deep(x)) })
	p.Modes = append(p.Modes, factor(deep))
	near(t, "beta", must(p.FORM(ctx))[0].Beta, 2.5, 1e-4)
	near(t, "pf", must(p.Sample(ctx, r.Plan{Sampler: r.Importance, Samples: 20_000})).PF, 1-phi(2.5)*phi(3.5), 0.05)
}

// F drops by a step at some distance along the second axis, where no iteration can converge.
func TestAModeWithNoDesignPointIsNotDropped(t *testing.T) {
	for _, step := range []float64{2, 3.5} {
		p := r.Problem{Variables: []r.Variable{{SD: 1}, {SD: 1}}, Factor: func(x []float64) r.Outcome {
			if x[1] > step {
				return r.Outcome{FOS: 0.5, Mode: "uplift"}
			}
			return r.Outcome{FOS: 1.3 + 0.1*x[0]}
		}}
		points, err := p.FORM(ctx)
		switch {
		case step < 3 && (err == nil || !strings.Contains(err.Error(), `"uplift"`)):
			t.Errorf("FORM gives %v, %v beside a nearer failure", points, err)
		case step > 3 && (err != nil || !strings.Contains(strings.Join(points[0].Warnings, ""), `"uplift"`)):
			t.Errorf("FORM gives %v, %v beside a farther failure", points, err)
		}
		near(t, "pf", must(p.Sample(ctx, r.Plan{Sampler: r.Importance, Samples: 20_000})).PF, 1-phi(3)*phi(step), 0.08)
	}
}
