package formula

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

// near checks a value to within a unit of the last decimal place of the expected one.
func near(t *testing.T, name string, got, want float64, decimals int) {
	t.Helper()
	if !(math.Abs(got-want) <= 0.6*math.Pow10(-decimals)) {
		t.Errorf("%s = %.*f, want %v", name, decimals+2, got, want)
	}
}

func must(v float64, err error) float64 {
	if err != nil {
		return math.NaN()
	}
	return v
}

func trapezoid(q, b, a float64) Load {
	return Load{{-b - a, -b, 0, q}, {-b, b, q, q}, {b, b + a, q, 0}}
}

// Bhattacharyya (2009), Appendix XVI, and numerical integration off the centre line.
func TestStress(t *testing.T) {
	for _, c := range [][3]float64{{0, 1, 57.714}, {0, 4, 55.955}, {0, 8, 49.483}, {6.1, 4, 48.001}, {13.1, 4, 9.476}, {-16, 4, 2.751}} {
		near(t, "stress", trapezoid(57.75, 6.1, 7).Stress(c[0], c[1]), c[2], 3)
	}
	near(t, "Flamant's line load", Load{{0.9995, 1.0005, 5e4, 5e4}}.Stress(2, 3), 2*50*27/(math.Pi*100), 5)
	near(t, "20 %", must(trapezoid(1, 5, 8).SignificantDepth(0, 0.2))/4, 14.04, 2)
	near(t, "30 %", must(trapezoid(1, 5, 8).SignificantDepth(0, 0.3))/4, 9.118, 3)
	near(t, "20 %", must(trapezoid(1, 15, 12).SignificantDepth(0, 0.2))/6, 21.88, 2)
	near(t, "30 %", must(trapezoid(1, 15, 12).SignificantDepth(0, 0.3))/6, 14.25, 2)
}

func TestStressIsOsterbergsAnywhere(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, a := rapid.Float64Range(0.1, 30).Draw(t, "b"), rapid.Float64Range(0.1, 30).Draw(t, "a")
		x, z := rapid.Float64Range(-80, 80).Draw(t, "x"), rapid.Float64Range(0.01, 60).Draw(t, "z")
		f := func(u float64) float64 { return u * math.Atan2(u, z) }
		want := (f(x+b+a) - f(x+b) - f(x-b) + f(x-b-a)) / (math.Pi * a)
		if got := trapezoid(1, b, a).Stress(x, z); math.Abs(got-want) > 1e-9 {
			t.Fatalf("got %g, want %g", got, want)
		}
	})
}

// tongi returns the immediate and primary settlement of the thesis's five layers, with the load's shape held fixed.
func tongi(q float64) (immediate, primary float64) {
	var z, stress float64
	for _, l := range [][5]float64{{1, 17.6, 17, 0.391, 1.08}, {1, 18.79, 18, 0.311, 1.1}, {1, 14.76, 14.3, 0.33, 0.89}, {1, 15.39, 41.6, 0.376, 1.26}, {5, 13.69, 13.3, 0.27, 3.09}} {
		h, weight := l[0], l[1]-9.81
		s0, ds := stress+weight*h/2, trapezoid(q, 6.1, 7).Stress(0, z+h/2)
		immediate += ds * h / (400 * l[2])
		primary += h * Clay{Virgin: l[3] / (1 + l[4])}.Strain(s0, s0, s0+ds)
		z, stress = z+h, stress+weight*h
	}
	return immediate, primary
}

func TestAmounts(t *testing.T) {
	for q, want := range map[float64]float64{61.25: 0.6735, 78.75: 0.7576, 71.25: 0.7235} {
		_, got := tongi(q)
		near(t, "primary", got, want, 4)
	}
	near(t, "fill height", must(FillHeight(3.5, func(h float64) (float64, error) { i, p := tongi(17.5 * h); return i + p, nil })), 4.350, 3)
	near(t, "overconsolidated", Clay{0.2, 0.02}.Strain(10, 100, 1000), 0.22, 9)
	near(t, "reloaded", Clay{0.2, 0.02}.Strain(10, 1000, 100), 0.02, 9)
	near(t, "creep after surcharge", 96.32*0.2*Cycles(1, 160), 42.46, 2)
	clay := Clay{Virgin: 1}
	degree := clay.Strain(40, 40, 100) / clay.Strain(40, 40, 130)
	near(t, "degree for removal", degree, 0.7774, 4)
	near(t, "by the mean", must(Rising(func(t float64) float64 { return Terzaghi(t) - degree }, 0, 1)), 0.5238, 4)
	if _, err := FillHeight(1, func(h float64) (float64, error) { return 2 * h, nil }); err == nil {
		t.Error("a diverging height was returned")
	}
}

func TestRates(t *testing.T) {
	for tv, want := range map[float64]float64{0.05: 0.2523, 0.197: 0.5003, 0.848: 0.9000} {
		near(t, "Terzaghi", Terzaghi(tv), want, 4)
	}
	near(t, "short and long forms", Terzaghi(early-1e-12)+Olson(early-1e-12, 1), Terzaghi(early)+Olson(early, 1), 10)
	for _, c := range [][3]float64{{40, 50, 0.1459}, {100, 100, 0.1813}, {300, 300, 0.3140}, {300, 450, 0.4654}} { // Appendix XV
		near(t, "Olson", Ramp{0, c[0]}.Vertical(0.020915/36, c[1]), c[2], 4)
	}
	lifts := func(cv float64) float64 {
		return (Ramp{0, 90}.Vertical(cv/81, 360) + Ramp{90, 90}.Vertical(cv/81, 360)) / 2
	}
	near(t, "two lifts", lifts(0.0348), 0.3825, 4)
	near(t, "two lifts", lifts(0.01931), 0.2849, 4)
	near(t, "with surcharge", (3.5*lifts(0.0348)+Ramp{180, 30}.Vertical(0.0348/81, 360))/4.5, 0.3642, 4)
	near(t, "equivalent cv", EquivalentCv([]float64{1, 1, 1, 1, 5}, []float64{0.0022, 0.0033, 0.0013, 0.07, 0.0194}), 0.00719, 5)
	near(t, "radial need", RadialNeeded(0.8893, 0.364), 0.826, 3)
	near(t, "radial need", RadialNeeded(0.947, 0.364), 0.917, 3)
	near(t, "Carlsten", Carlsten(10, 4, 30, 30, true), 0.7795, 4)
	near(t, "Carlsten", Carlsten(10, 4, 30, 30, false), 0.5328, 4)
}

func TestDrains(t *testing.T) {
	ideal := Drain{BandDiameter(0.1, 0.003), 1, 1}
	smeared, cell := Drain{ideal.Diameter, 3, 2}, 2*SquareCell
	near(t, "diameter", ideal.Diameter, 0.06557, 5)
	near(t, "ideal mu", ideal.Mu(cell), 2.7914, 4)
	near(t, "smeared mu", smeared.Mu(cell), 3.8907, 4)
	hansbo := math.Log(cell/ideal.Diameter/3) + 2*math.Log(3) - 0.75
	near(t, "Hansbo's mu", hansbo, 3.8868, 4)
	well := (4*WellResistance(4.5, 9, 8.64e-5, 0.035) + WellResistance(9, 9, 8.64e-5, 0.035)) / 6 // Simpson's rule is exact
	near(t, "mean well resistance", well, 0.4188, 4)
	toHansbo := hansbo - smeared.Mu(cell)
	near(t, "ideal", Ramp{}.Radial(ideal.Rate(cell, 0.0174, 0), 180), 0.8286, 4)
	near(t, "smear", Ramp{}.Radial(smeared.Rate(cell, 0.0174, toHansbo), 180), 0.7182, 4)
	near(t, "well", Ramp{}.Radial(smeared.Rate(cell, 0.0174, toHansbo+well), 180), 0.6813, 4)
	near(t, "during the ramp", Ramp{0, 180}.Radial(ideal.Rate(cell, 0.0174, 0), 90), 0.1677, 4)
	near(t, "after the ramp", Ramp{0, 180}.Radial(ideal.Rate(cell, 0.0174, 0), 360), 0.9195, 4)
	near(t, "Yeung", must(ideal.Cell(0.9, 0.0174, 0, Ramp{}, 360)), 2.706, 3)
	for _, c := range [][3]float64{{0.98, 3.344, 1.852}, {0.92, 4.092, 2.253}, {0.83, 4.809, 2.637}} {
		near(t, "cell", must(ideal.Cell(c[0], 0.0696, 0, Ramp{0, 180}, 360)), c[1], 3)
		near(t, "cell with the thesis's factor of 4", must(ideal.Cell(c[0], 0.0174, 0, Ramp{0, 180}, 360)), c[2], 3)
	}
	near(t, "blanket", BlanketByHead(3.88e-3, 14.1, 0.47, 1.5), 0.197, 3)
	near(t, "discharge", FreeDischarge(8.64e-5, 9), 0.034992, 6)
	near(t, "blanket", BlanketByGradient(0.034992, 0.03, 1.382, 2), 0.211, 3)
}

func TestStrengthGain(t *testing.T) {
	near(t, "SHANSEP", Shansep(0.22, 0.8, 100, 200), 38.30, 2)
	near(t, "Hayashi", 13.3+HayashiGain(math.Tan(18*math.Pi/180), 61.25, 12.2, 26.2, 0.99), 22.47, 2)
	near(t, "Stamatopoulos", StamatopoulosGain(15, 1, 2.65, 0.9, 0.05), 7.008, 3)
}

// Bhattacharyya (2009), Appendix X.
func TestTraffic(t *testing.T) {
	stress, depth := Fujikawa(2)
	near(t, "stress", stress, 39.65, 2)
	near(t, "depth", depth, 3.935, 3)
	near(t, "equivalent depth", EquivalentDepth([]float64{0.15, 0.6}, []float64{2000, 800, 30}), 1.846, 3)
	near(t, "equivalent depth", EquivalentDepth([]float64{0.15, 0.6, 2}, []float64{2000, 800, 30, 25}), 3.596, 3)
	near(t, "wheel", WheelStress(552, 0.15, 1.85), 5.40, 2)
	near(t, "wheel", WheelStress(552, 0.15, 3.6), 1.43, 2)
	rows := [][3]float64{{0.75, 30, 5.4}, {2.75, 30, 1.44}, {3.75, 30, 0.88}, {4.75, 15, 0.59}, {5.75, 18, 0.43}, {6.75, 20, 0.32}}
	strain := func(i int) float64 { return ChaiMiura(8*0.3, 0.18, 2, rows[i][2], 10*rows[i][0], rows[i][1], 1e6) }
	near(t, "strain", strain(0), 0.2629, 4)
	lower := 0.0
	for i := 2; i < len(rows); i++ {
		lower += (strain(i-1) + strain(i)) / 2
	}
	near(t, "in the subsoil", lower, 0.0642, 4)
	near(t, "in all", lower+strain(0)+strain(1), 0.3514, 4)
}

// Abhishek and Madhav.
func TestPasternak(t *testing.T) {
	for x, want := range []float64{0.9956, 0.8795, 0.2454} {
		near(t, "settlement", Pasternak(float64(x), 1, 1, 0.25), want, 4)
	}
	for _, c := range [][3]float64{{0.5, 16.03, -2.47}, {1, 24.52, 14.70}, {1.5, 29.53, 23.55}, {2, 32.79, 28.66}} {
		for x, want := range c[1:] {
			near(t, "reduction", 100*(1-Pasternak(float64(x), 1, c[0], 10)/Pasternak(float64(x), 1, c[0], 0.25)), want, 2)
		}
	}
	spread := math.Sqrt(25500 / 2.6 * 2 / 2880)
	near(t, "Muar's ratio", 10/spread, 3.832, 3)
	for x, want := range map[float64]float64{0: 14.11, 10: 11.38, 14: 7.28} {
		near(t, "Muar", 1000*41.0/2880*Pasternak(x, 10, 4, spread), want, 2)
	}
	near(t, "springs alone", Pasternak(1.5, 1, 1, 1e-6), 0.5, 6)
}
