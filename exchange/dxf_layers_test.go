package exchange

import (
	"bytes"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
)

func assumes(t *testing.T, d *draft.Draft, want string) {
	t.Helper()
	if got := strings.Join(d.Of(draft.Assumed), "\n"); !strings.Contains(got, want) {
		t.Errorf("the assumptions lack %q:\n%s", want, got)
	}
}

func TestDXFAbsurdSizes(t *testing.T) {
	const inches, millimetres, centimetres, metres, kilometres = 1, 4, 5, 6, 7
	slope := func(width float64) string { return polyline("clay", 1, 0, 0, width, 0, width, width/3) }
	for _, c := range []struct {
		unit  int
		width float64
	}{{millimetres, 60}, {centimetres, 300}, {inches, 200}, {kilometres, 60}, {metres, 60e3}, {0, 60e3}, {metres, 6000}, {metres, 0.06}} {
		refuses(t, "a.dxf", drawing(c.unit, slope(c.width)), Options{}, "error", "--units")
	}
	options := soils("clay")
	clean(t, "a.dxf", drawing(millimetres, slope(8000)), options)
	options.Units = "mm"
	_, m := clean(t, "a.dxf", drawing(millimetres, slope(600)), options)
	near(t, "a laboratory model", areas(m.Section().Regions)["clay"], 0.06, 1e-9)
}

func TestDXFWaterLayers(t *testing.T) {
	line := func(layer string) string { return polyline(layer, 0, -20, -1, 20, -2) }
	for _, layer := range []string{"PIEZO", "Piezometric_Line", "piezoline2", "G.W.L.", "C-GW-LEVEL", "Design_Ground_Water_Table", "HFL", "nivel_freático", "f"} {
		if _, m := clean(t, "a.dxf", drawing(6, clay, line(layer), hatched(layer, lens)), soils("clay")); len(m.Section().Water.Table) != 2 || len(m.Section().Materials) != 1 {
			t.Errorf("%s is not the water table", layer)
		}
	}
	refuses(t, "a.dxf", drawing(6, clay, line("PIEZO"), line("GWL")), Options{}, "error", `"PIEZO" and "GWL"`)
	refuses(t, "a.dxf", drawing(6, clay, line("piezo-sand")), Options{}, "omitted", "--water-layer")
	refuses(t, "a.dxf", drawing(6, clay, line("f")), soils("clay", "f"), "omitted", "both as a material and as water")
	refuses(t, "a.dxf", drawing(6, clay, line("УГВ")), Options{}, "omitted", "--water-layer")
	refuses(t, "a.dxf", drawing(6, clay, line("water"), hatched("water", box(0, 0, 8, 1))), Options{}, "omitted", "standing water")
	picked := soils("clay")
	picked.WaterLayer = "gwl"
	refuses(t, "a.dxf", drawing(6, clay, line("PIEZO"), line("GWL")), picked, "omitted", `"PIEZO" seems to hold water`)
	if _, m := clean(t, "a.dxf", drawing(6, line("water-laid_silt")), soils("water-laid_silt")); len(m.Section().Layers) != 1 {
		t.Error("a material's name was taken for water")
	}
}

func TestDXFLoads(t *testing.T) {
	d, err := loadBytes(t, "a.dxf", drawing(6, clay, polyline("LOADS", 0, 9, 0, 2, 0)), soils("clay"))
	if err != nil || d.Of(draft.Omitted) != nil || !bytes.Contains(d.YAML(""), []byte("{from: 2, to: 9, pressure: FILL_IN}")) || len(d.Materials) != 1 {
		t.Errorf("want a load to fill in; %s", outcome(d, err))
	}
	refuses(t, "a.dxf", drawing(6, clay, polyline("Traffic-load", 0, 2, 1, 9, 1)), Options{}, "omitted", "named for loads")
}

func TestDXFInvisibleEntities(t *testing.T) {
	old := "0 POLYLINE 8 fill 60 1 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 4 20 2 0 VERTEX 10 8 20 0 0 SEQEND"
	d, m := clean(t, "a.dxf", drawing(6, clay, old, lensLine+" 60 1", hatched("fill 60 1", lens)), soils("fill", "clay"))
	if assumes(t, d, "3 entities marked invisible"); len(m.Section().Regions) != 1 {
		t.Errorf("got %v", m.Section().Regions)
	}
	for _, state := range []string{"70 1 62 7", "70 0 62 -7"} {
		table := strings.ReplaceAll("0 SECTION 2 TABLES 0 TABLE 2 LAYER 0 LAYER 2 FILL "+state+" 0 ENDTAB 0 ENDSEC ", " ", "\n")
		d, _ := clean(t, "a.dxf", append([]byte(table), drawing(6, clay, lensLine)...), soils("fill", "clay"))
		assumes(t, d, `"fill" is switched off or frozen`)
	}
}

func TestDXFAtAConstantZ(t *testing.T) {
	const raised = "0 POLYLINE 8 fill 70 9 0 VERTEX 10 0 20 0 30 250 0 VERTEX 10 4 20 2 30 250 0 VERTEX 10 8 20 0 30 250 0 SEQEND"
	d, m := clean(t, "a.dxf", drawing(6, clay+" 38 250", raised), soils("fill", "clay"))
	if near(t, "fill", areas(m.Section().Regions)["fill"], 8, 1e-9); d.Of(draft.Assumed) != nil {
		t.Error(d.Of(draft.Assumed))
	}
	d, _ = clean(t, "a.dxf", drawing(6, clay, raised), soils("fill", "clay"))
	assumes(t, d, "several values of z")
	refuses(t, "a.dxf", drawing(6, strings.Replace(raised, "30 250", "30 251", 1)), Options{}, "error", "x-y plane")
}
