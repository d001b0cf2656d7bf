package exchange

import (
	"math"
	"testing"
)

func TestDXFHatchGivesTheBottom(t *testing.T) {
	const sloping = "92 2 72 0 73 1 93 4 10 -20 20 -10 10 20 20 -20 10 20 20 0 10 -20 20 0 97 0"
	fill := polyline("fill", 1, 0, 0, 4, 2, 8, 0)
	for name, c := range map[string]struct {
		entities []string
		clay     float64
	}{
		"a line on layer 0":      {[]string{polyline("0", 0, -20, 0, 20, 0), hatched("clay", wholeClay)}, 400},
		"a line of its own soil": {[]string{polyline("clay", 0, -20, 0, 20, 0), hatched("clay", wholeClay)}, 400},
		"shading":                {[]string{polyline("clay", 0, -20, 0, 20, 0), hatched("hatch", wholeClay)}, 400},
		"a sloping bottom":       {[]string{polyline("clay", 0, -20, 0, 20, 0), hatched("clay", sloping)}, 600},
	} {
		d, _ := clean(t, "a.dxf", drawing(6, append(c.entities, fill)...), soils("fill", "clay"))
		if got := areas(d.Regions)["clay"]; math.Abs(got-c.clay) > 1e-6 {
			t.Errorf("%s: the clay covers %g, want %g", name, got, c.clay)
		}
	}
}

func TestDXFWaterSymbols(t *testing.T) {
	line := func(xy ...float64) string { return polyline("piezo", 0, xy...) }
	left, right := line(-20, -2, 0, -2), line(0, -2, 20, -1)
	for name, symbol := range map[string][]string{
		"dashes":                {line(4.7, -2.2, 5.3, -2.2), line(4.9, -2.4, 5.1, -2.4)},
		"a triangle on a joint": {line(0, -2, -0.3, -1.5), line(0, -2, 0.3, -1.5), line(-0.3, -1.5, 0.3, -1.5)},
		"a tick on a joint":     {line(0, -2, 0.3, -1.5)},
	} {
		if d, _ := clean(t, "a.dxf", drawing(6, append(symbol, clay, left, right)...), soils("fill", "clay")); len(d.Water.Table) != 3 {
			t.Errorf("%s: the table is %v", name, d.Water.Table)
		}
	}
	refuses(t, "a.dxf", drawing(6, clay, left, line(1, -2, 20, -1)), soils("fill", "clay"), "error", "from (1, -2) to (20, -1)")
}
