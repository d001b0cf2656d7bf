package methods

import (
	"math"
	"testing"

	"github.com/scarp-eng/scarp/internal/strips"
)

// The check values are for the worked example of Duncan, Wright and Wong (1990).
func TestConsolidatedStrength(t *testing.T) {
	const c, stress, shear = 240, 514, 381
	tanPhi := math.Tan(32.7 * math.Pi / 180)
	soil := &strips.Soil{D: 750, TanPsi: math.Tan(15 * math.Pi / 180)}
	if su := consolidatedStrength(soil, c, tanPhi, stress, shear/(c+stress*tanPhi)); math.Abs(su-747) > 0.6 {
		t.Errorf("su = %g, want 747", su)
	}
}

func TestHalfSine(t *testing.T) {
	for x := 0.0; x <= 1; x += 1.0 / 64 {
		for j, term := range sines(x) {
			if want := math.Sin(float64(j+1) * math.Pi * x); math.Abs(term-want) > 1e-8 {
				t.Errorf("sin(%d pi %g) = %g, want %g", j+1, x, term, want)
			}
		}
	}
}
