package methods

import "github.com/scarp-eng/scarp/internal/mesh"

// Standing water presses on the side of every slice under it, and that force carries no shear. If it
// were inclined with the rest, F would change with the depth of the water, and would fall without
// limit on a thin slide. So only the remainder is inclined (eq. 10).

// findPondThrust fills t.pond with the standing water's uniform pressure on each side, times its height.
func (t *table) findPondThrust() {
	t.pond = sized(t.pond, t.N+1)
	clear(t.pond)
	if !t.state.Ponded {
		return
	}
	t.each(func(i int, strip *mesh.Strip, _ *mesh.Cell, x, y float64) {
		x, y = x+t.width(i)/2, y+t.Len[i]*t.Sin[i]/2
		t.pond[i+1] = t.state.WaterWeight * strip.Pond.At(x, 0) * (strip.Ground.Slope*x - y)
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
