package reliability

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Distribution is the shape of a variable. The empty value means Normal.
type Distribution string

// The distributions.
const (
	Normal          Distribution = "normal"
	Lognormal       Distribution = "lognormal"
	TruncatedNormal Distribution = "truncated-normal"
	Uniform         Distribution = "uniform"
	Triangular      Distribution = "triangular"
)

// Variable is a random number.
type Variable struct {
	Name         string
	Distribution Distribution
	// Mean and SD define a normal or lognormal variable, and a truncated normal one before it is cut.
	// A triangular one takes its mode from Mean.
	Mean, SD float64
	// Lowest and Highest bound the other three. A truncated normal may have one infinite bound.
	Lowest, Highest float64
	// NonNegative takes any value below zero as zero, as suits a strength, a weight or a load.
	// The moments are still those of the distribution as given.
	NonNegative bool
}

// Validate reports why the variable is impossible, if it is.
func (v *Variable) Validate() error {
	bounded := v.Distribution == TruncatedNormal || v.Distribution == Uniform || v.Distribution == Triangular
	switch {
	case !bounded && v.Distribution != Normal && v.Distribution != Lognormal && v.Distribution != "":
		return fmt.Errorf("the distribution %q is not known", v.Distribution)
	case math.IsNaN(v.Mean+v.SD) || math.IsInf(v.Mean+v.SD, 0) || v.SD < 0:
		return errors.New("the mean and the standard deviation must be finite, and the second not negative")
	case v.Distribution == Lognormal && v.Mean <= 0:
		return errors.New("a lognormal variable needs a mean above 0; use another distribution")
	case bounded && !(v.Lowest <= v.Mean && v.Mean <= v.Highest && v.Lowest < v.Highest):
		return fmt.Errorf("the mean, %g, is not between lowest and highest; correct one of them", v.Mean)
	case v.Distribution == TruncatedNormal && v.SD == 0:
		return errors.New("a truncated normal variable needs a standard deviation above 0")
	case v.Distribution != TruncatedNormal && bounded && math.IsInf(v.Highest-v.Lowest, 0):
		return errors.New("this distribution needs both lowest and highest")
	case v.Distribution == Triangular && math.Abs(v.Mean-(v.Lowest+v.Highest)/2) > (v.Highest-v.Lowest)/6*(1+1e-9):
		return errors.New("no triangle has this mean, which must lie in the middle third from lowest to highest; change one of them")
	}
	return nil
}

func (v *Variable) triangle() distuv.Triangle {
	return distuv.NewTriangle(v.Lowest, v.Highest, min(v.Highest, max(v.Lowest, 3*v.Mean-v.Lowest-v.Highest)), nil)
}

// Moments returns the true mean and standard deviation.
func (v *Variable) Moments() (mean, sd float64) {
	switch v.Distribution {
	case Uniform:
		return (v.Lowest + v.Highest) / 2, (v.Highest - v.Lowest) / math.Sqrt(12)
	case Triangular:
		return v.Mean, v.triangle().StdDev()
	case TruncatedNormal:
		const far = 40 // standard deviations; it stands for an infinite bound
		a, b := max(-far, (v.Lowest-v.Mean)/v.SD), min(far, (v.Highest-v.Mean)/v.SD)
		mass, atA, atB := phi(b)-phi(a), distuv.UnitNormal.Prob(a), distuv.UnitNormal.Prob(b)
		shift := (atA - atB) / mass
		return v.Mean + v.SD*shift, v.SD * math.Sqrt(1+(a*atA-b*atB)/mass-shift*shift)
	}
	return v.Mean, v.SD
}

// Quantile returns the value that the variable stays under with a probability, between 0 and 1.
func (v *Variable) Quantile(p float64) float64 {
	return v.floored(v.at(distuv.UnitNormal.Quantile(p)))
}

// TakenAsZero returns the probability that the variable is below zero and is taken as zero.
func (v *Variable) TakenAsZero() float64 { return phi(v.floor()) }

func (v *Variable) floored(x float64) float64 {
	if v.NonNegative {
		return max(0, x)
	}
	return x
}

// floor returns the standard normal value at and under which the variable is taken as zero, or -Inf.
func (v *Variable) floor() float64 {
	lo, hi := -30.0, 30.0
	if !v.NonNegative || v.at(lo) >= 0 {
		return math.Inf(-1)
	}
	for range 64 {
		if mid := (lo + hi) / 2; v.at(mid) <= 0 {
			lo = mid
		} else {
			hi = mid
		}
	}
	return lo
}

// at returns the value that has the same probability as a standard normal z, before any floor.
func (v *Variable) at(z float64) float64 {
	switch v.Distribution {
	case Lognormal:
		variance := math.Log1p(v.SD * v.SD / (v.Mean * v.Mean))
		return v.Mean * math.Exp(math.Sqrt(variance)*z-variance/2)
	case Uniform:
		return v.Lowest + (v.Highest-v.Lowest)*phi(z)
	case Triangular:
		return v.triangle().Quantile(phi(z))
	case TruncatedNormal:
		// The upper half is worked from its own tail, where probabilities keep their precision.
		side := -math.Copysign(1, z)
		a, b := side*(v.Lowest-v.Mean)/v.SD, side*(v.Highest-v.Mean)/v.SD
		lo, hi := phi(min(a, b)), phi(max(a, b))
		return min(v.Highest, max(v.Lowest, v.Mean+side*v.SD*distuv.UnitNormal.Quantile(lo+(hi-lo)*phi(side*z))))
	}
	return v.Mean + v.SD*z
}

func phi(z float64) float64 { return distuv.UnitNormal.CDF(z) }

// Beta returns the reliability index that goes with a probability of failure.
func Beta(pf float64) float64 { return -distuv.UnitNormal.Quantile(pf) }
