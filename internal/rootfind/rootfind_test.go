package rootfind

import (
	"errors"
	"math"
	"testing"
)

func TestBetween(t *testing.T) {
	for name, c := range map[string]struct {
		f    func(float64) float64
		want float64
		err  error
	}{
		"curved":       {func(x float64) float64 { return math.Exp(x) - 3 }, math.Log(3), nil},
		"infinite end": {func(x float64) float64 { return 1/x - 2 }, 0.5, nil},
		"jump":         {func(x float64) float64 { return math.Copysign(1, x-2.5) }, 2.5, ErrJump},
	} {
		got, _, err := Between(func(x float64) (float64, error) { return c.f(x), nil }, Point{0, c.f(0)}, Point{10, c.f(10)}, 1e-9)
		if !errors.Is(err, c.err) || math.Abs(got.X-c.want) > 1e-7 {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}
