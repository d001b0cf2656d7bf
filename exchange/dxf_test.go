package exchange

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/report"
)

// drawing puts each word of its entities on a line of its own.
func drawing(unitCode int, entities ...string) []byte {
	words := fmt.Sprintf("0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1251 9 $INSUNITS 70 %d 0 ENDSEC 0 SECTION 2 ENTITIES %s 0 ENDSEC 0 EOF", unitCode, strings.Join(entities, " "))
	return []byte(strings.ReplaceAll(words, " ", "\n") + "\n")
}

func polyline(layer string, closed int, xy ...float64) string {
	var b strings.Builder
	fmt.Fprintf(&b, "0 LWPOLYLINE 8 %s 90 %d 70 %d", layer, len(xy)/2, closed)
	for i := 0; i < len(xy); i += 2 {
		fmt.Fprintf(&b, " 10 %g 20 %g", xy[i], xy[i+1])
	}
	return b.String()
}

func soils(names ...string) Options {
	s := &geometry.Section{}
	for _, name := range names {
		s.Materials = append(s.Materials, geometry.Material{Name: name, UnitWeight: 18, Cohesion: 10, FrictionAngle: 20})
	}
	return Options{Materials: s}
}

var clay = polyline("clay", 1, -20, 0, 20, 0, 20, -10, -20, -10)

func TestDXFAreas(t *testing.T) {
	// Chords within 1 mm of an arc lose at most that times its length: 0.1 % of a disc of radius 2.
	const chords = 0.001
	for name, c := range map[string]struct {
		units    int
		entities []string
		fill     float64
	}{
		"millimetres": {4, []string{polyline("CLAY", 1, -20e3, 0, 20e3, 0, 20e3, -10e3, -20e3, -10e3), polyline("Fill", 0, 0, 0, 4e3, 2e3, 8e3, 0, 0, 0)}, 8},
		"feet":        {2, []string{clay, polyline("fill", 1, 0, 0, 4, 2, 8, 0)}, 8 * 0.3048 * 0.3048},
		"bulge":       {6, []string{clay, "0 LWPOLYLINE 8 fill 70 1 10 -4 20 0 42 -1 10 4 20 0"}, 8 * math.Pi},
		"arc and lines": {6, []string{
			clay, "0 LINE 8 fill 10 0 20 0 11 4 21 0", "0 ARC 8 fill 10 0 20 0 40 4 50 0 51 90", "0 LINE 8 FILL 10 0 20 0 11 0 21 4",
		}, 4 * math.Pi},
		"mirrored arc":      {6, []string{clay, "0 ARC 8 fill 10 -5 20 0 40 4 50 0 51 180 230 -1", "0 LINE 8 fill 10 1 20 0 11 9 21 0"}, 8 * math.Pi},
		"old polyline":      {6, []string{clay, "0 POLYLINE 8 fill 70 1 0 VERTEX 10 0 20 0 0 VERTEX 10 4 20 2 0 VERTEX 10 8 20 0 0 SEQEND"}, 8},
		"lens":              {6, []string{clay, "0 CIRCLE 8 fill 10 0 20 -5 40 2"}, 4 * math.Pi},
		"lens under a line": {6, []string{polyline("clay", 0, -20, 0, 20, 3), polyline("fill", 1, 0, -2, 4, -1, 8, -2)}, 4},
	} {
		_, m := clean(t, "a.dxf", drawing(c.units, c.entities...), soils("fill", "clay"))
		near(t, name, areas(m.Section().Regions)["fill"], c.fill, chords)
	}
}

// A foundation drawn only between the toes has to go on under the ground beyond them.
func TestDXFBoundaryLines(t *testing.T) {
	options := soils("fill", "глина")
	options.Base = new(-6.0)
	d, _ := clean(t, "a.dxf", drawing(6,
		polyline("\xe3\xeb\xe8\xed\xe0", 0, 12, 0, 0, 0), polyline("fill", 0, -9, 0, 0, 0, 4, 2, 8, 2, 12, 0, 20, 0),
		polyline("Water", 0, -9, -1, 20, -1), "0 TEXT 8 fill 1 hello"), options)
	want := `layers:
  - {material: fill, top: [[-9, 0], [0, 0], [4, 2], [8, 2], [12, 0], [20, 0]]}
  - {material: глина, top: [[-9, 0], [0, 0], [12, 0], [20, 0]]}

base: -6

water:
  table: [[-9, -1], [20, -1]]`
	if !strings.Contains(string(d.YAML("")), want) {
		t.Errorf("%s", d.YAML(""))
	}
}

func TestDXFRefusals(t *testing.T) {
	for _, c := range []struct{ entity, kind, want string }{
		{"0 LINE 8 a 10 1,5 20 0 11 2 21 0", "error", "has a comma"},
		{"0 LINE 8 a 10 NaN 20 0 11 2 21 0", "error", "not a usable number"},
		{"0 LINE 8 a 10 0 20 0 30 0 11 2 21 0 31 5", "error", "x-y plane"},
		{"0 LWPOLYLINE 8 a 90 3 10 0 20 0 10 1 20 1", "error", "lacks some"},
		{polyline("a", 0, 0, 1, 5, 1, 3, 2, 9, 2), "error", "turns back"},
		{"0 CIRCLE 8 a 10 0 20 0 40 9e11", "error", "limit"},
		{"0 SPLINE 8 a", "omitted", "1 SPLINE"},
		{"0 INSERT 8 a", "omitted", "1 INSERT"},
		{"0 HATCH 8 a", "omitted", "1 HATCH"},
		{polyline("a", 1, 0, -1, 4, 2, 8, -1), "omitted", "overlap"},
		{strings.Replace(clay, "clay", "twin", 1), "omitted", "overlap"},
	} {
		refuses(t, "a.dxf", drawing(6, clay, c.entity), Options{}, c.kind, c.want)
	}
	whole := drawing(6, clay)
	refuses(t, "a.dxf", whole[:len(whole)-10], Options{}, "error", "cut short")
	refuses(t, "a.dxf", drawing(3, clay), Options{}, "error", "--units")
	refuses(t, "a.dxf", []byte("AutoCAD Binary DXF\r\n\x1a\x00"), Options{}, "error", "binary")
}

func export(t *testing.T, m *model.Model) (drawn []byte, fos float64) {
	t.Helper()
	results, err := m.Analyze(t.Context(), model.Options{})
	var b bytes.Buffer
	if err == nil {
		err = report.Analysis(m, results[:1]).Write(&b, report.DXF)
	}
	if err != nil {
		t.Fatal(err)
	}
	return b.Bytes(), results[0].FOS
}

// Any name stays text on its way into a model, out to a drawing and back.
func TestHostileNamesRoundTrip(t *testing.T) {
	names := []string{
		"=1+1", "<b>", "a\nmaterials: {}", "a\r\n  0\r\nEOF", `"q" \ 'r'`, "# x", "*a", "&a", "<<", "null", "~", "- a", "a - b", "{a: b}", "1e3", "মাটি", "é\u2028b",
		"\x1b[31m", "%%c ^J", `\U+0041`, "A", "a", "", "SCARP_SLIP", "water", "😀", "a.b[0]", "!!x", "\xff", strings.Repeat("ম", 300),
	}
	for _, name := range names {
		d, _ := clean(t, "a.dxf", drawing(6, clay, polyline("fill", 1, 0, 0, 4, 3, 8, 3, 14, 0), polyline("gwl", 0, -20, -1, 20, 0)), soils("fill", "clay"))
		fill := d.Materials[1]
		d.Materials, d.Title, fill.Name, fill.Cohesion = d.Materials[:1], name, name, 3
		d.Regions[1].Material = d.AddMaterial(fill)
		d.Notef("%s", name)
		m := modelOf(t, d)
		if got := m.Section().Materials[1].Name; got != d.Regions[1].Material || bytes.ContainsAny(d.YAML(name), "\r\x1b\u2028") {
			t.Errorf("%q came back as %q", name, got)
		}
		drawn, fos := export(t, m)
		_, back := clean(t, "a.dxf", drawn, Options{Materials: new(m.Section())})
		if _, again := export(t, back); math.Abs(again/fos-1) > 1e-6 {
			t.Errorf("%q: the factor %g came back as %g", name, fos, again)
		}
	}
}
