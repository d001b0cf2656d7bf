package exchange

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// hatched is a HATCH of the normal style, with a seed point after its boundaries.
func hatched(layer string, boundaries ...string) string {
	return fmt.Sprintf("0 HATCH 8 %s 10 0 20 0 30 0 210 0 220 0 230 1 2 ANSI31 70 0 71 0 91 %d %s 75 0 76 1 98 1 10 99 20 99", layer, len(boundaries), strings.Join(boundaries, " "))
}

func box(x0, y0, x1, y1 float64) string {
	return fmt.Sprintf("92 2 72 0 73 1 93 4 10 %[1]g 20 %[2]g 10 %[3]g 20 %[2]g 10 %[3]g 20 %[4]g 10 %[1]g 20 %[4]g 97 0", x0, y0, x1, y1)
}

var (
	wholeClay = box(-20, -10, 20, 0)
	lens      = box(0, -4, 8, -2)
	lensLine  = polyline("fill", 1, 0, -4, 8, -4, 8, -2, 0, -2)
	// quarter is a quarter of a disc of radius 4 on the clay. Its arc runs clockwise, from 90 degrees to 0.
	quarter = "92 1 93 3 72 1 10 0 20 0 11 0 21 4 72 2 10 0 20 0 40 4 50 270 51 360 73 0 72 1 10 4 20 0 11 0 21 0 97 1 330 2F"
)

func TestDXFHatches(t *testing.T) {
	rings := hatched("fill", box(-9, -9, 9, -1), box(-8, -8, 8, -2), box(-1, -6, 1, -4))
	for name, c := range map[string]struct {
		entities   []string
		fill, clay float64
	}{
		"a lens":                       {[]string{clay, hatched("fill", lens)}, 16, 384},
		"beside an outlined lens":      {[]string{clay, lensLine, hatched("fill", box(-9, -4, -8, -2))}, 18, 382},
		"shading":                      {[]string{clay, lensLine, hatched("fill", lens), hatched("clay", wholeClay, lens)}, 16, 384},
		"shading over a lens":          {[]string{clay, lensLine, hatched("clay", wholeClay)}, 16, 384},
		"shading on a layer for it":    {[]string{clay, lensLine, hatched("Hatches", lens), hatched("Hatches", wholeClay, lens)}, 16, 384},
		"hatches alone":                {[]string{hatched("clay", wholeClay, lens), hatched("fill", lens)}, 16, 384},
		"hatched twice":                {[]string{clay, hatched("fill", lens), hatched("fill", lens)}, 16, 384},
		"outlines on another layer":    {[]string{strings.Replace(clay, "clay", "0", 1), strings.Replace(lensLine, "fill", "0", 1), hatched("clay", wholeClay, lens), hatched("fill", lens)}, 16, 384},
		"one outline around all":       {[]string{strings.Replace(clay, "clay", "0", 1), hatched("clay", box(-20, -10, 20, -1)), hatched("fill", box(-20, -1, 20, 0))}, 40, 360},
		"an island with no outline":    {[]string{strings.Replace(clay, "clay", "0", 1), hatched("clay", wholeClay, lens), hatched("fill", lens)}, 16, 384},
		"islands":                      {[]string{clay, rings}, 52, 348},
		"only the outermost":           {[]string{clay, strings.Replace(rings, "75 0", "75 1", 1)}, 48, 352},
		"islands ignored":              {[]string{clay, strings.Replace(rings, "75 0", "75 2", 1)}, 144, 256},
		"room for a label":             {[]string{clay, hatched("fill", lens, strings.Replace(box(1, -3.5, 2, -2.5), "92 2", "92 10", 1))}, 16, 384},
		"lines and a clockwise arc":    {[]string{clay, hatched("fill", quarter)}, 4 * math.Pi, 400},
		"bulges":                       {[]string{clay, hatched("fill", "92 3 72 1 73 1 93 2 10 -2 20 -5 42 1 10 2 20 -5 42 1 97 0")}, 4 * math.Pi, 400 - 4*math.Pi},
		"mirrored onto its outline":    {[]string{clay, lensLine, strings.Replace(hatched("fill", box(-8, -4, 0, -2)), "230 1", "230 -1", 1)}, 16, 384},
		"a SOLID":                      {[]string{clay, "0 SOLID 8 fill 10 0 20 -4 11 8 21 -4 12 0 22 -2 13 8 23 -2"}, 16, 384},
		"a lens under a boundary line": {[]string{polyline("clay", 0, -20, 0, 20, 0), hatched("fill", lens)}, 16, 304},
	} {
		t.Run(name, func(t *testing.T) {
			_, m := clean(t, "a.dxf", drawing(6, c.entities...), soils("fill", "clay"))
			got := areas(m.Section().Regions)
			near(t, "fill", got["fill"], c.fill, 0.001)
			near(t, "clay", got["clay"], c.clay, 0.001)
		})
	}
}

func TestDXFShadingLeavesBoundaryLinesAsLayers(t *testing.T) {
	_, m := clean(t, "a.dxf", drawing(6, polyline("fill", 0, -20, 2, 20, 2), polyline("clay", 0, -20, 0, 20, 0),
		hatched("fill", box(-20, 0, 20, 2.0005)), hatched("clay", wholeClay)), soils("fill", "clay"))
	if len(m.Section().Layers) != 2 {
		t.Errorf("got %+v", m.Section())
	}
}

func TestDXFHatchRefusals(t *testing.T) {
	for _, c := range []struct{ entities, kind, want string }{
		{hatched("fill", wholeClay), "omitted", "fills an outline"},
		{hatched("a", lens) + " " + strings.Replace(hatched("a", box(-9, -4, -8, -2)), "ANSI31", "EARTH", 1), "omitted", "differ in pattern"},
		{hatched("clay", "92 1 93 1 72 4 94 3 97 0"), "omitted", "splines"},
		{hatched("clay", strings.Replace(quarter, "40 4", "40 3", 1)), "omitted", "does not close"},
		{hatched("fill", box(0, -1, 8, 1)), "omitted", "overlap"},
		{hatched("fill", strings.Replace(lens, "93 4", "93 5", 1)), "error", "lacks some"},
		{strings.Replace(hatched("fill", lens), "220 0 230 1", "220 1 230 0", 1), "error", "x-y plane"},
		{hatched("water", box(0, 0, 8, 1)), "omitted", "seems to hold water"},
	} {
		refuses(t, "a.dxf", drawing(6, clay, c.entities), soils("fill", "clay"), c.kind, c.want)
	}
}
