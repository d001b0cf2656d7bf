package embankment

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestLeastStepWhateverTheCurve(t *testing.T) {
	for range 20 {
		rapid.Check(t, func(t *rapid.T) {
			lo, hi, want := rapid.IntRange(0, 20).Draw(t, "lo"), rapid.IntRange(20, 4000).Draw(t, "hi"), rapid.IntRange(1, 4100).Draw(t, "want")
			power, tries := rapid.Float64Range(0.05, 12).Draw(t, "power"), 0
			got, found, _ := leastStep(lo, hi, func(step int) ([]Check, error) {
				tries++
				return []Check{circleCheck.judge(math.Pow(float64(step)/float64(want), power), 1, "")}, nil
			})
			if found != (want <= hi) || found && got != max(lo, want) || tries > 26 {
				t.Fatalf("got %d, %v in %d tries", got, found, tries)
			}
		})
	}
}
