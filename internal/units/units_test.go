package units

import (
	"math"
	"strings"
	"testing"
)

// The factors are those of NIST Special Publication 811, appendix B, to seven digits.
func TestSpellingsAndFactors(t *testing.T) {
	for _, c := range []struct {
		q         Quantity
		s         System
		factor    float64
		spellings string
	}{
		{Length, SI, 0.3048, "ft|FT.|Feet|foot|'|′|ft NAVD88|ft, NAVD 88|US survey feet|usft|ftUS|in feet|feet above MSL|ft-msl|ফুট"},
		{Length, SI, 1, "m|M|metres|meters|mAOD|m PWD|mRL|m a.s.l.|m, existing|km+m|মিটার"},
		{Length, SI, 0.001, "mm|millimetres"},
		{Length, US, 1.0 / 12, `in|inches|"`},
		{Length, US, 3.280840, "m"},
		{Stress, SI, 1, "kPa|KPA|kN/m2|kN/m²|kN/m^2|kN m-2|kNm⁻²|kN/sq.m|kN per square metre|kN/sqm|kPa, peak"},
		{Stress, SI, 1000, "MPa|N/mm2|N/mm²|MN/m2"},
		{Stress, SI, 9.80665, "t/m2|tf/m²|tonnes/m2|mH2O|m H₂O|m of water|metres of water|mwc"},
		{Stress, SI, 98.0665, "kgf/cm2|kg/cm²|kp/cm2|ksc|kg/sq.cm"},
		{Stress, SI, 0.04788026, "psf|lb/ft2|lbf/ft²|lbs/sq ft|lb/sft"},
		{Stress, SI, 6.894757, "psi|lb/in2"},
		{Stress, US, 2000, "tsf"},
		{Stress, US, 20.88543, "kPa"},
		{PorePressure, SI, 9.80665, "m|m head"},
		{UnitWeight, SI, 9.80665, "t/m3|Mg/m³|g/cm3|g/cc"},
		{UnitWeight, SI, 0.00980665, "kg/m3"},
		{UnitWeight, SI, 0.1570875, "pcf|lb/ft3|lb/cu ft"},
		{Angle, US, 57.29578, "rad|radians"},
		{Angle, SI, 1, "°|º|deg|Degrees"},
		{Diffusivity, SI, 3155.76, "cm2/s"},
		{Diffusivity, SI, 1, "m2/yr|m²/year|m2/a"},
		{Force, SI, 0.01459390, "lb/ft"},
		{Ratio, SI, 0.01, "%|per cent"},
		{Percent, SI, 1, "%"},
	} {
		for spelling := range strings.SplitSeq(c.spellings, "|") {
			label := ReadLabel(spelling)
			if got, ok := c.q.Factor(label.Unit, c.s); !ok || label.Unreadable || math.Abs(got/c.factor-1) > 1e-6 {
				t.Errorf("%q as %s: %+v, %g, want %g", spelling, c.q.Name, label, got, c.factor)
			}
		}
	}
}

func TestWhatIsNotKnownIsNotTakenForARemark(t *testing.T) {
	for want, labels := range map[bool]string{
		true:  "t/ft2|ton/sq ft|x10^3 kPa|10³ kPa|100 ft|0.1 m|ft-in|ft, m|furlongs|Chains|grad|mmHg|pulgadas|feat|গজ|kN/|kN / foo|kilo Pascal",
		false: "existing|uu|lidar|vane|remoulded|UU|BH1|2019 survey|L/R|+/-|-|long term|as built|peak|AOD",
	} {
		for label := range strings.SplitSeq(labels, "|") {
			if got := ReadLabel(label); got.Unreadable != want || !want && !got.Unit.IsZero() {
				t.Errorf("%q: %+v", label, got)
			}
		}
	}
}

func FuzzReadLabel(f *testing.F) {
	for _, seed := range []string{"kN/m²", "ft above NAVD88", "m of water", "lb per sq ft", "x10^3 kPa"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		u := ReadLabel(text).Unit
		for _, q := range []Quantity{Length, Stress, Diffusivity, Ratio} {
			if factor, ok := q.Factor(u, US); ok && !(factor > 0 && !math.IsInf(factor, 0)) {
				t.Errorf("%q has the factor %g", text, factor)
			}
		}
	})
}
