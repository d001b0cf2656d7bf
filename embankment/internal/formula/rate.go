package formula

import "math"

// early is the time factor under which the series' short-time forms are exact to rounding.
const early = 0.02

// series sums term(M) over M = pi (2m+1)/2, for terms that carry exp(-M^2 T) with T at least early.
func series(term func(m float64) float64) (sum float64) {
	for i := range 20 {
		sum += term(math.Pi * (float64(i) + 0.5))
	}
	return sum
}

// Terzaghi returns the mean degree of consolidation at a time factor, after an instant load.
func Terzaghi(t float64) float64 {
	if t < early {
		return 2 * math.Sqrt(max(t, 0)/math.Pi)
	}
	return 1 - series(func(m float64) float64 { return 2 / (m * m) * math.Exp(-m*m*t) })
}

// instant is the share of the elapsed time under which a ramp counts as a step.
const instant = 1e-7

// Olson returns the degree of consolidation under a load that rises steadily until the time factor tc (Olson 1977).
func Olson(t, tc float64) float64 {
	if tc <= instant*t || t <= 0 {
		return Terzaghi(t - tc/2)
	}
	integral := func(t float64) float64 {
		if t < early {
			return 2.0 / 3 * t * Terzaghi(t)
		}
		return t - 1.0/3 + series(func(m float64) float64 { return 2 / (m * m * m * m) * math.Exp(-m*m*t) })
	}
	return (integral(t) - integral(t-tc)) / tc
}

// Ramp is a spell of steady loading.
type Ramp struct{ Start, Length float64 }

// End is the time at which the load is complete.
func (r Ramp) End() float64 { return r.Start + r.Length }

// Placed returns the share of the load that is in place.
func (r Ramp) Placed(t float64) float64 {
	if t >= r.End() {
		return 1
	}
	if t <= r.Start {
		return 0
	}
	return (t - r.Start) / r.Length
}

// Held returns the share of the load that the water still carries, if that share decays at a rate.
func (r Ramp) Held(rate, t float64) float64 {
	placed := r.Placed(t)
	if placed == 0 {
		return 0
	}
	held := placed * math.Exp(-rate*max(t-r.End(), 0))
	if span := rate * r.Length * placed; span > 0 {
		held *= -math.Expm1(-span) / span
	}
	return held
}

// Vertical returns Olson's degree of consolidation, given cv over the square of the drainage path.
func (r Ramp) Vertical(rate, t float64) float64 { return Olson(rate*(t-r.Start), rate*r.Length) }

// Radial returns the degree of consolidation by flow to drains alone, given Drain.Rate.
func (r Ramp) Radial(rate, t float64) float64 { return r.Placed(t) - r.Held(rate, t) }

// Carrillo combines vertical and radial degrees of consolidation, given the share of the load in place.
func Carrillo(vertical, radial, placed float64) float64 {
	if placed == 0 {
		return 0
	}
	return vertical + radial - vertical*radial/placed
}

// RadialNeeded inverts Carrillo for a load that is all in place.
func RadialNeeded(total, vertical float64) float64 { return (total - vertical) / (1 - vertical) }

// EquivalentCv returns the coefficient of one layer that stands for several.
func EquivalentCv(thickness, cv []float64) float64 {
	var total, slowness float64
	for i, h := range thickness {
		total, slowness = total+h, slowness+h/math.Sqrt(cv[i])
	}
	return total * total / (slowness * slowness)
}

// Carlsten returns the degree of consolidation of peat h metres thick after some days under q kPa. The
// water content is a fraction.
func Carlsten(water, h, q, days float64, twoFaces bool) float64 {
	c := 0.13
	if twoFaces {
		c = 0.52
	}
	return 1 - 0.6*math.Exp(-c*math.Pow(water, 0.75)*days/(h*h*math.Sqrt(q)))
}
