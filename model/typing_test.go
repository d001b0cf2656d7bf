package model_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

const cutting = `materials: {till: {unit_weight: 20, cohesion: 8, friction_angle: 32}}
layers: [{material: till, top: [[-10, 0], [0, 0], [3, 8], [25, 8]]}]
base: -5
`

func parsed(t *testing.T, text string, overrides ...model.Override) *model.Model {
	t.Helper()
	m, err := model.Parse("m.yaml", []byte(text), overrides...)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func factorsOf(t *testing.T, m *model.Model) (names []string, factors []float64) {
	t.Helper()
	results, err := m.Analyze(t.Context(), model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range results {
		names, factors = append(names, r.Model.Scenario()), append(factors, r.FOS)
	}
	return names, factors
}

func sameFactor(t *testing.T, a, b string) {
	t.Helper()
	_, got := factorsOf(t, parsed(t, a))
	if _, want := factorsOf(t, parsed(t, b)); !(math.Abs(got[0]/want[0]-1) < 1e-6) {
		t.Errorf("F = %v, want %v, for\n%s", got, want, a)
	}
}

func refused(t *testing.T, text, want string) {
	t.Helper()
	if _, err := model.Parse("m.yaml", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestDesignApproachOneIsBothCombinations(t *testing.T) {
	// On a plane in one soil, ODF = (c l + W cos a tan phi) / (W sin a), with the design values.
	const plane = cutting + "analysis: {surface: {polyline: [[0, 0], [8, 8]]}}\npartial_factors: {set: da1}\n"
	odf := func(onWeight, onStrength float64) float64 {
		along := 20 * 20 * onWeight / math.Sqrt2
		return (8*8*math.Sqrt2 + along*math.Tan(32*math.Pi/180)) / onStrength / along
	}
	m := parsed(t, plane)
	names, got := factorsOf(t, m)
	if !slices.Equal(names, []string{"DA1-1", "DA1-2"}) || math.Abs(got[0]-odf(1.35, 1)) > 1e-6 || math.Abs(got[1]-odf(1, 1.25)) > 1e-6 {
		t.Errorf("%v give %v, want %v and %v", names, got, odf(1.35, 1), odf(1, 1.25))
	}
	if r, err := (model.Job{Model: m, Method: "spencer"}).Run(t.Context(), model.Options{}); err != nil || !m.OneCase() || r.Name() != "DA1-2, spencer" {
		t.Errorf("one job gives %s, %v", r.Name(), err)
	}
	m = parsed(t, plane+"scenarios: {dry: {}, plain: {set: {partial_factors: null}}}")
	if names, _ = factorsOf(t, m); !slices.Equal(names, []string{"dry, DA1-1", "dry, DA1-2", "plain"}) || m.OneCase() {
		t.Errorf("the scenarios are %q", names)
	}
	section := m.Section()
	section.PartialFactors = &geometry.PartialFactors{Set: geometry.DA1}
	if _, err := section.Compile(); err == nil {
		t.Error("one profile stands for both combinations")
	}
}

func TestLengthAndDipGiveTheTip(t *testing.T) {
	const nail = "reinforcement: [{type: nail, strength: 100, bond: 20, "
	mirrored := strings.Replace(cutting, "[[-10, 0], [0, 0], [3, 8], [25, 8]]", "[[10, 0], [0, 0], [-3, 8], [-25, 8]]", 1)
	sameFactor(t, cutting+nail+"from: [1.5, 4], length: 10, dip: 36.86989765}]", cutting+nail+"from: [1.5, 4], to: [9.5, -2]}]")
	sameFactor(t, mirrored+nail+"from: [-1.5, 4], length: 10, dip: 36.86989765}]", mirrored+nail+"from: [-1.5, 4], to: [-9.5, -2]}]")
	sameFactor(t, cutting+nail+"from: [0, 0], length: 6, repeat: {count: 3, step: [0.75, 2]}}]", cutting+nail+"from: [0, 0], to: [6, 0], repeat: {count: 3, step: [0.75, 2]}}]")
	refused(t, cutting+nail+"from: [1.5, 4], length: 10, to: [9, 2]}]", "keep one of the two")
	refused(t, cutting+nail+"from: [1.5, 4]}]", "add it, or length and dip")
	refused(t, cutting+nail+"from: [1.5, 4], to: [9, 2], dip: 10}]", "a dip goes with a length")
	refused(t, cutting+nail+"from: [1.5, 4], length: 5, free_length: 6}]", "free_length")
	refused(t, strings.Replace(cutting, "[3, 8], [25, 8]", "[25, 0]", 1)+nail+"from: [1, 0], length: 3, dip: 20}]", "could run either way")
}

func TestARegionInsideAnotherIsALens(t *testing.T) {
	const soils = "materials: {a: {unit_weight: 20, su: 40}, b: {unit_weight: 14, su: 10}, c: {unit_weight: 22, su: 90}}\n"
	const host = "regions:\n- {material: a, polygon: [[-20, 0], [0, 0], [10, 5], [30, 5], [30, -9], [-20, -9]]}\n"
	const layers = "base: -9\nlayers:\n- {material: a, top: [[-20, 0], [0, 0], [10, 5], [30, 5]]}\n"
	const lens, lensTop, lensBottom = "- {material: b, polygon: [[-5, -3], [4, -1], [15, -3], [4, -5]]}\n",
		"- {material: b, top: [[-5, -3], [4, -1], [15, -3]]}\n", "- {material: a, top: [[-5, -3], [4, -5], [15, -3]]}\n"
	sameFactor(t, soils+host+lens, soils+layers+lensTop+lensBottom)
	// The order does not matter, a lens may hold another, and one may reach the ground.
	sameFactor(t, soils+"regions:\n- {material: c, polygon: [[0, -3], [4, -2], [8, -3], [4, -4]]}\n"+lens+strings.TrimPrefix(host, "regions:\n"),
		soils+layers+lensTop+"- {material: c, top: [[0, -3], [4, -2], [8, -3]]}\n- {material: b, top: [[0, -3], [4, -4], [8, -3]]}\n"+lensBottom)
	sameFactor(t, soils+host+"- {material: b, polygon: [[0, 0], [10, 5], [8, 1]]}", soils+layers+"- {material: b, top: [[0, 0], [10, 5]]}\n- {material: a, top: [[0, 0], [8, 1], [10, 5]]}")
	refused(t, soils+host+lens+"- {material: c, polygon: [[10, -3], [20, -2], [20, -4]]}", "regions[1] (b) and regions[2] (c) overlap")
	refused(t, soils+host+lens+lens, "overlap")
}

func TestSymbolsGetTheRightSuggestion(t *testing.T) {
	for typed, key := range map[string]string{
		"c'": "cohesion", "c′": "cohesion", "C": "cohesion", "phi'": "friction_angle", "φ′": "friction_angle", "cu": "su", "c_u": "su", "gamma_sat": "saturated_unit_weight",
	} {
		refused(t, strings.Replace(cutting, "unit_weight: 20", "unit_weight: 20, "+typed+": 1", 1), `did you mean "`+key+`"?`)
	}
	if _, err := parsed(t, cutting).Number("materials.till.phi'"); err == nil || !strings.Contains(err.Error(), `"friction_angle"?`) {
		t.Errorf("a path gives %v", err)
	}
}

func TestDrawdownOnOneSide(t *testing.T) {
	const dam = `materials: {fill: {unit_weight: 20, cohesion: 10, friction_angle: 30, b_bar: 1}}
layers: [{material: fill, top: [[-20, 0], [0, 0], [30, 10], [34, 10], [54, 0], [80, 0]]}]
base: -5
water: {table: [[-20, 8], [24, 8], [54, 0], [80, -1]]}
`
	const twin = dam + "drawdown: {method: b-bar, table: [[-20, 2], [32, 2], [32, 5.86666666667], [54, 0], [80, -1]]}"
	sameFactor(t, dam+"drawdown: {method: b-bar, side: left, table: 2}", twin)
	sameFactor(t, dam+"drawdown: {method: b-bar, side: left, ratio: 0.6}", twin)
	sameFactor(t, dam+"drawdown: {method: b-bar, side: left, table: 2}\nanalysis: {direction: right, search: {entry: [32.1, 50]}}", dam+"analysis: {direction: right, search: {entry: [32.1, 50]}}")
	if w := parsed(t, dam+"drawdown: {method: b-bar, side: right, table: 7}").Warnings(); len(w) != 1 || !strings.Contains(w[0], "nothing falls") {
		t.Errorf("the wrong side gives %q", w)
	}
}

const bank = `materials:
  fill: {unit_weight: 18, cohesion: 6, friction_angle: 25}
  clay: {unit_weight: 17.5, su: 20}
embankment: {height: 4, crest_width: 12, slope: 2, material: fill, foundation: [{material: clay, thickness: 5}]}
`

func TestBothStrengthsNeedAChoiceOnlyForASlip(t *testing.T) {
	m := parsed(t, bank, model.SetNumber("materials.clay.friction_angle", 24))
	_, err := m.Analyze(t.Context(), model.Options{})
	if _, is := errors.AsType[*model.InputError](err); !is || !strings.Contains(err.Error(), "materials.clay: there is both") {
		t.Errorf("got %v", err)
	}
}

func TestEveryMethodPicksTheLeftOfMirrorImages(t *testing.T) {
	for _, analysis := range []string{"{methods: [fellenius, bishop, janbu-corrected, spencer]}", "{search: {type: noncircular}}"} {
		results, _ := parsed(t, bank+"analysis: "+analysis).Analyze(t.Context(), model.Options{})
		for _, r := range results {
			if r.Detail.Direction != geometry.Left || !slices.ContainsFunc(r.Slides, func(s model.Slide) bool { return s.Detail.Direction == geometry.Right }) {
				t.Errorf("%s moves %s", r.Method, r.Detail.Direction)
			}
		}
	}
}

func TestASoilKeepsItsLook(t *testing.T) {
	for name, want := range map[string]geometry.Hatch{
		"silty SAND": "sand", "sandy clay with gravel": "clay", "Mudstone": "rock", "rockfill": "gravel", "made ground": "fill",
		"fibrous_peat": "peat", "wall": "concrete", "unit 3": "silt",
	} {
		if got := parsed(t, strings.ReplaceAll(cutting, "till", name)).Section().Materials[0]; got.Hatch != want || got.Color == "" {
			t.Errorf("%s is drawn as %s, %s", name, got.Hatch, got.Color)
		}
	}
	m := parsed(t, strings.ReplaceAll(cutting, "till", "A")+"scenarios: {peak: {}, residual: {set: {materials.A.friction_angle: 12}}}")
	if a, b := m.Scenarios()[0].Section().Materials[0], m.Scenarios()[1].Section().Materials[0]; a.Hatch != b.Hatch || a.Color != b.Color {
		t.Errorf("a scenario turns %s into %s", a.Hatch, b.Hatch)
	}
	refused(t, strings.Replace(cutting, "unit_weight", `color: "red;x", unit_weight`, 1), "is not a colour")
	refused(t, cutting+"drawing: {x: [100, 200]}", "shows nothing of the section")
}

func TestAnAnchorCannotTurnASliverBackIntoTheCrack(t *testing.T) {
	const cut = `materials: {clay: {unit_weight: 20, su: 60}}
layers: [{material: clay, top: [[-30, 9], [0, 9], [4.5, 0], [30, 0]]}]
base: -6
tension_crack: {depth: 1.5}
`
	_, bare := factorsOf(t, parsed(t, cut))
	_, held := factorsOf(t, parsed(t, cut+"reinforcement: [{type: anchor, from: [0.4, 8.2], length: 16, dip: 25, spacing: 3, strength: 400, bond: 55, prestress: 150}]"))
	if held[0] < bare[0] {
		t.Errorf("the anchor lowers F from %.3f to %.3f", bare[0], held[0])
	}
}
