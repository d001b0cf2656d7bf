package seepage_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/seepage"
)

func solve(t *testing.T, text string) *seepage.Solution {
	t.Helper()
	m := parse(t, text)
	solution, err := m.Seepage(t.Context(), model.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	checkBalance(t, solution)
	return solution
}

// Casagrande's (1937) parabola starts 0.3 of the wetted face's width out from the water's edge. It is itself good to about a tenth.
func TestLeveeWithABlanketDrain(t *testing.T) {
	for level := 2.0; level < 10; level++ {
		solution := solve(t, fmt.Sprintf(`
materials: {fill: {unit_weight: 19, friction_angle: 30, permeability: 1.0e-6}}
layers: [{material: fill, top: [[0, 0], [20, 10], [26, 10], [51, 0]]}]
base: 0
seepage: {left: %g, boundaries: [{line: [[39, 0], [51, 0]], drain: true}]}`, level))
		d := 39 - 0.7*2*level
		if got, want := solution.States[0].Flow, 1e-6*(math.Hypot(d, level)-d); math.Abs(got/want-1) > 0.12 {
			t.Errorf("at level %g the flow is %.3g, want about %.3g", level, got, want)
		}
	}
}

// Zoned dams with drains of each kind, cut-offs and blankets, steady and under a falling reservoir.
func TestDamsWithDrains(t *testing.T) {
	for seed := *firstSite; seed < *firstSite+*sites/2; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(seed, 16))
			between := func(lo, hi float64) float64 { return lo + (hi-lo)*random.Float64() }
			soil := func(lo, hi float64) string {
				curve := []string{"specific_yield: 0.1", "specific_yield: 0.2", "specific_yield: 0.05", "van_genuchten: {typical: loam}"}[random.IntN(4)]
				return fmt.Sprintf("{unit_weight: 19, friction_angle: 30, permeability: %.2e, permeability_ratio: %g, %s}", math.Pow(10, between(lo, hi)), []float64{1, 1, 0.25}[random.IntN(3)], curve)
			}
			drain := []string{"[[%.1f, 100], [72, 100]]", "[[%.1f, 100.5], [70.75, 100.5]]", "[[48, 108], [%.1f, 100], [72, 100]]"}[random.IntN(3)]
			level, times := fmt.Sprintf("%.1f", between(102, 111)), ""
			if random.IntN(4) == 0 {
				level, times = "[[0, "+level+"], [5, 100.5]]", ", times: [5, 20]"
			}
			solve(t, fmt.Sprintf(`
materials: {shell: %s, core: %s, alluvium: %s, blanket: %s}
regions:
  - {material: shell, polygon: [[0, 100], [36, 112], [42, 112], [72, 100]]}
  - {material: core, polygon: [[31, 100], [37, 112], [41, 112], [47, 100]]}
  - {material: blanket, polygon: [[47, 100], [110, 100], [110, 98], [47, 98]]}
  - {material: alluvium, polygon: [[-30, 100], [47, 100], [47, 98], [110, 98], [110, 92], [-30, 92]]}
seepage: {left: %s, right: %.1f, boundaries: [{line: %s, drain: true}, {line: [[39, 101], [39, %.1f]], sealed: true}]%s}`,
				soil(-6, -4), soil(-9, -6), soil(-7, -4), soil(-8, -5), level, []float64{100, 100, 97}[random.IntN(3)], fmt.Sprintf(drain, between(50, 66)), between(92, 99), times))
		})
	}
}
