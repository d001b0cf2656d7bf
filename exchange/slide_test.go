package exchange

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

// sliFixture is a 45 degree slope of two soils.
const sliFixture = `model description:
  version: 6.020
  methods: 2
  units: metric
  seismic: 0.1
  water: hu
  direction: right to left
  gammaw: 10
  search: 0
  circularsearch: 0
  design_selection: 0

material types:
  soil1 = type: 0 water: 1 wtable: 1 c: 5 phi: 30 uw: 19 hutype: 1 withru: 0
  soil2 = type: 0 water: 1 wtable: 0 c: 40 phi: 0 uw: 17 hutype: 0 withru: 0
  soil3 = type: 7

vertices:
  1 x: 0  y: 0
  2 x: 10  y: 0
  3 x: 15  y: 5
  4 x: 30  y: 5
  5 x: 30  y: 0
  6 x: 30  y: -5
  7 x: 0  y: -5

cells:
  1  vertices: [2,3,5] material: soil1
  2  vertices: [3,4,5] material: soil1
  3  vertices: [1,2,7] material: soil2
  4  vertices: [2,6,7] material: soil2
  5  vertices: [2,5,6] material: soil2

anchors:

water table:
  vertices: [1,2,4]

forces:
  1 type: 0 x1: 20 y1: 5 x2: 16 y2: 5 angle: 270 load: 10 load2: 30 stage2: 0
  2 type: 1 x1: 22 y1: 5 angle: 240 load: 7 stage2: 0
  3 type: 0 x1: 10 y1: 0 x2: 15 y2: 5 angle: 315 load: 8 load2: 8

centers:
  1 x: 11 y: 9 r: 10

material properties:
  Fill: new    red: 1  green: 2  blue: 3 hatch: 4
  মাটি    red: 1  green: 2  blue: 3 hatch: 4
`

func slim(sli string) []byte { return zipped(map[string]string{"a.sli": sli}) }

func TestSlideFixture(t *testing.T) {
	d, m := clean(t, "a.slim", slim(sliFixture), Options{})
	got := string(d.YAML(""))
	for _, want := range []string{
		`"Fill: new": {unit_weight: 19, cohesion: 5, friction_angle: 30}`, "মাটি: {unit_weight: 17, cohesion: 40, water: none}",
		"[[10, 0], [15, 5], [30, 5], [30, 0]]", "[[0, 0], [30, 0], [30, -5], [0, -5]]", "inclination_correction: true", "kh: 0.1",
		"{from: 16, to: 20, pressure: [30, 10]}", "{at: 22, force: 7, angle: -30}", "direction: left",
		"{from: 10, to: 15, pressure: 8, horizontal: 8}", // a normal pressure has equal parts per unit horizontal length at 45 degrees
	} {
		if !strings.Contains(got, want) {
			t.Errorf("the model lacks %q:\n%s", want, got)
		}
	}
	if len(m.Surfaces()) != 1 || len(m.Scenarios()) != 1 {
		t.Error("want one circle and no search")
	}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(sliFixture, "\n", "\r\n"))
	if err != nil {
		t.Fatal(err)
	}
	for _, saved := range []string{wide, strings.NewReplacer("cells", "CELLS", "phi", "Phi", "metric", "Metric", "x: ", "X:\u00a0").Replace(sliFixture)} {
		if other, _ := clean(t, "a.slim", slim(saved), Options{}); string(other.YAML("")) != got {
			t.Errorf("another way of saving gives\n%s", other.YAML(""))
		}
	}
}

func TestSlideKeepsItsSearchBesideItsCircles(t *testing.T) {
	_, m := clean(t, "a.slim", slim(replaced(t, sliFixture, "circularsearch: 0", "circularsearch: 1")), Options{})
	if s := m.Scenarios(); len(s) != 2 || s[0].Strategy() != nil || s[1].Strategy() == nil {
		t.Error("want the circles, then a search")
	}
}

func TestSlideMethodsAndSearches(t *testing.T) {
	const gle = "\nside force function:\n  type: constant\n"
	for _, c := range []struct{ old, with, more, want string }{
		{"methods: 2", "methods: 8", "", "methods: [spencer]"},
		{"methods: 2", "methods: 256", "", "methods: [janbu-corrected]"},
		{"methods: 2", "methods: 5", gle, "methods: [fellenius, janbu-simplified]\n  direction"},
		{"methods: 2", "methods: 128", gle, "methods: [morgenstern-price]\n  interslice_function: constant"},
		{"  search: 0\n  circularsearch: 0", "  mode: 0\n  search: 3\n  circularsearch: 1", "", "type: auto"},
		{"  search: 0", "  mode: 1\n  search: 0", "", "type: noncircular"},
		{"  search: 0", "  mode: 1", "noncircular analysis:\n  slices: 80\ncircular analysis:\n  slices: 60\n", "slices: 80"},
		{"circularsearch: 0", "circularsearch: 2", "maxcoverage search:\n  composite: 1\n", "composite: true"},
		{"  search: 0", "  str_title: Cut 4\n  str_author: A. Engineer", "", "title: Cut 4"},
		{"uw: 19", "uw: 19 uwbwt: 21", "", "saturated_unit_weight: 21"},
	} {
		if d, _ := clean(t, "a.slim", slim(replaced(t, sliFixture, c.old, c.with)+c.more), Options{}); !strings.Contains(string(d.YAML("")), c.want) {
			t.Errorf("%q: the model lacks %q:\n%s", c.with, c.want, d.YAML(""))
		}
	}
	for sum, want := range map[string]string{"16": "corps-1", "32": "corps-2", "64": "lowe-karafiath"} {
		d, err := loadBytes(t, "a.slim", slim(replaced(t, sliFixture, "methods: 2", "methods: "+sum)), Options{})
		if err != nil || strings.Join(d.Analysis.Methods, " ") != want {
			t.Errorf("%s: want %s, got %s", sum, want, outcome(d, err))
		}
	}
	refuses(t, "a.slim", slim(replaced(t, sliFixture, "methods: 2", "methods: 128")+"side force function:\n  type: user\n"), Options{}, "omitted", "side force")
}

func TestSlideRefusals(t *testing.T) {
	for _, c := range []struct{ old, with, kind, want string }{
		{"c: 5", "c: 5,5", "error", `line 14: c is "5,5"`},
		{"[2,3,5]", "[2,3,9]", "error", `vertex "9"`},
		{"material: soil1", "material: soil9", "error", "soil9"},
		{"metric", "cubits", "error", "cubits"},
		{"material: soil1", "material: soil3", "omitted", "not Mohr-Coulomb"},
		{"anchors:\n", "anchors:\n  1 x: 3\n", "omitted", `"anchors"`},
		{"design_selection: 0", "design_selection: 2", "omitted", "design_selection"},
		{"withru: 0", "withru: 1 ru: 0.2", "omitted", "ru: 0.2"},
		{"wtable: 0", "wtable: 1", "omitted", "automatic Hu"},
		{"x1: 22 y1: 5", "x1: 22 y1: 3", "omitted", "load 2 does not lie"},
		{"methods: 2", "methods: 512", "error", "no choice"},
		{"  search: 0", "  mode: 2", "omitted", "mode: 2"},
		{"uw: 17", "uw: 17 uwbwt: 19", "omitted", "never applies"},
		{"6.020", "9.001", "omitted", "only version 6"},
	} {
		refuses(t, "a.slim", slim(replaced(t, sliFixture, c.old, c.with)), Options{}, c.kind, c.want)
	}
}
