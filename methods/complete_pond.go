package methods

import "github.com/scarp-eng/scarp/internal/strips"

// Spencer and Morgenstern-Price incline the total force between slices, as their authors did. Under
// water that is deep beside the slide, nearly all of that force is the water's, which carries no
// shear, and inclining it lets F fall without limit as the slide thins. So standing water counts in
// the inclined force only to a depth equal to the slide's own (eq. 10).

// findPondThrust fills t.pond with the level force on each side from the water beyond that depth.
func (t *table) findPondThrust() {
	t.pond = sized(t.pond, t.N+1)
	clear(t.pond)
	if !t.state.Ponded {
		return
	}
	depth := t.path.Depth()
	t.each(func(i int, strip *strips.Strip, _ *strips.Cell, x, y float64) {
		x, y = x+t.width(i)/2, y+t.Len[i]*t.Sin[i]/2
		t.pond[i+1] = t.state.WaterWeight * max(0, strip.Pond.At(x, 0)-depth) * (strip.Ground.Slope*x - y)
	})
	t.pond[t.N] = 0
}

// applyPondThrust adds a multiple of that thrust to R, T and the couples, as if it were a load.
func (t *table) applyPondThrust(times float64) {
	for i := range t.N {
		push := times * (t.pond[i+1] - t.pond[i])
		t.Resist[i] -= push * t.Sin[i] * t.TanPhi[i]
		t.Drive[i] += push * t.Cos[i]
		t.Sums.Couple -= push * (t.Y[i] - t.Y[0])
	}
}
