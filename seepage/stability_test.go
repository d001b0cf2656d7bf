package seepage_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/seepage"
)

func parse(t *testing.T, text string) *model.Model {
	t.Helper()
	m, err := model.Parse("test.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func analyze(t *testing.T, m *model.Model) []model.Result {
	t.Helper()
	results, err := m.Analyze(t.Context(), model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range results {
		if r.Err != nil {
			t.Fatalf("%s: %v", r.Name(), r.Err)
		}
	}
	return results
}

// Over a water table that is parallel to the slope, Gardner's soil has exp(α p) = r + (1 − r) exp(−α z cos β), with z
// square to the slope and r the rain over the permeability. F is then that of an infinite slope with strength from suction.
func TestInfiniteSlopeUnderRain(t *testing.T) {
	const alpha, weight, cohesion, thickness, depth = 0.8, 19.0, 2.0, 4.0, 1.5
	tan := func(degrees float64) float64 { return math.Tan(degrees * math.Pi / 180) }
	sin, cos := math.Sincos(math.Atan(0.5))
	for _, r := range []float64{0, 0.3, 0.8} {
		m := parse(t, fmt.Sprintf(`
materials: {soil: {unit_weight: 19, cohesion: 2, friction_angle: 30, suction_angle: 20, permeability: 1.0e-6, gardner: {alpha: 0.8}}}
regions: [{material: soil, polygon: [[0, 0], [200, 100], [200, 96], [0, -4]]}]
seepage: {rain: %g, boundaries: [{line: [[0, -4], [200, 96]], pressure_head: 0}], probes: [[100, 48.5]]}
analysis:
  methods: [spencer]
  surfaces:
    - {polyline: [[20, 10], [24, 10.5], [178, 87.5], [180, 90]]}
    - {polyline: [[20, 10], [24, 10.5], [98, 47.5], [100, 50]]}`, r*1e-6))
		pressure := math.Log(r+(1-r)*math.Exp(-alpha*(thickness-depth)*cos*cos)) / alpha
		want := (cohesion + weight*depth*cos*cos*tan(30) - 9.81*pressure*tan(20)) / (weight * depth * sin * cos)
		result := analyze(t, m)[0]
		state, _ := result.Model.Water()
		if got := state.Probes[0].Head - 48.5; math.Abs(got-pressure) > 0.02 {
			t.Errorf("with r = %g the pressure head is %.3f, want %.3f", r, got, pressure)
		}
		// The two surfaces have the same ends, whose effect falls as one over the length.
		long, short := result.Slides[0].Detail, result.Slides[1].Detail
		got := (long.FOS*long.Totals.Weight - short.FOS*short.Totals.Weight) / (long.Totals.Weight - short.Totals.Weight)
		if math.Abs(got/want-1) > 0.01 {
			t.Errorf("with r = %g F is %.4f, want %.4f", r, got, want)
		}
	}
}

const bank = `
materials:
  fill: {unit_weight: 18, saturated_unit_weight: 20, cohesion: 6, friction_angle: 28, permeability: 1.0e-6, specific_yield: 0.1}
  clay: {unit_weight: 18, cohesion: 8, friction_angle: 22, permeability: 1.0e-8, specific_yield: 0.02}
embankment: {material: fill, height: 6, crest_width: 8, slope: 2, crest_load: 10, foundation: [{material: clay, thickness: 6}]}
`

// Water that is level on both sides is at rest, and so the same as a water table.
func TestStillWaterIsATable(t *testing.T) {
	const rest = `
analysis: {methods: [bishop, janbu-simplified, spencer, morgenstern-price]}
scenarios:
  plain: {}
  quake: {set: {seismic.kh: 0.1}}
  factored: {set: {partial_factors: {set: da1}}}
  noncircular: {set: {analysis.methods: [spencer], analysis.search: {type: noncircular}}}`
	for _, level := range []float64{-1.5, 3.5} {
		given := analyze(t, parse(t, fmt.Sprintf("%swater: {table: %g}%s", bank, level, rest)))
		for i, r := range analyze(t, parse(t, fmt.Sprintf("%sseepage: {left: %g, right: %[2]g}%s", bank, level, rest))) {
			if math.Abs(r.FOS/given[i].FOS-1) > 0.003 {
				t.Errorf("%s at level %g: F is %.4f, and %.4f under a table", r.Name(), level, r.FOS, given[i].FOS)
			}
		}
	}
}

func TestFlowIsSolvedOnceForAllStrengths(t *testing.T) {
	m := parse(t, bank+"seepage: {left: 5, right: 0}")
	flowWith := func(path string, value float64) *seepage.Solution {
		varied, err := m.With(model.SetNumber(path, value))
		if err != nil {
			t.Fatal(err)
		}
		_, solution := analyze(t, varied)[0].Model.Water()
		return solution
	}
	first := flowWith("materials.fill.cohesion", 4)
	if tighter := flowWith("materials.fill.permeability", 1e-7); !(tighter.States[0].Flow < first.States[0].Flow/2) {
		t.Errorf("a tenth of the permeability passes %g, against %g", tighter.States[0].Flow, first.States[0].Flow)
	}
	if flowWith("materials.clay.friction_angle", 25) != first || flowWith("embankment.crest_load", 20) != first {
		t.Error("the flow is solved again, though it has not changed")
	}
}

// Water rises through a column, so the gradient in each layer follows from Darcy's law.
func TestHeaveOfABlanket(t *testing.T) {
	m := parse(t, `
materials:
  clay: {unit_weight: 18, cohesion: 5, permeability: 1.0e-8}
  sand: {unit_weight: 20, friction_angle: 32, permeability: 1.0e-4}
layers: [{material: clay, top: [[0, 0], [10, 0]]}, {material: sand, top: [[0, -2], [10, -2]]}]
base: -6
seepage: {boundaries: [{line: [[0, -6], [10, -6]], head: 2.5}, {line: [[0, 0], [10, 0]], head: 1}]}`)
	solution, err := m.Seepage(t.Context(), model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	state, want := solution.States[0], (18-9.81)*2/(9.81*1.5)
	if h := state.Heave(m.Section()); h == nil || math.Abs(h.Factor/want-1) > 1e-3 || math.Abs(state.ExitGradient.Value-0.75) > 1e-3 {
		t.Errorf("heave is %+v and the exit gradient %+v, want %.4f and 0.75", h, state.ExitGradient, want)
	}
	if len(solution.WarningsWithHeave(m.Section())) != 1 {
		t.Error("a factor of 1.11 against heave gives no warning")
	}
}

// Kozeny's flow lines and equipotentials are confocal parabolas: with r the distance from the edge of the drain, the head
// is sqrt(2 (r - x)), and the stream function k sqrt(2 (r + x)).
func TestFlowNetOfKozenysDam(t *testing.T) {
	m, err := model.Load("../testdata/cases/seepage/kozeny-toe-drain.yaml")
	if err != nil {
		t.Fatal(err)
	}
	solution, err := m.Seepage(t.Context(), model.Options{})
	if err != nil {
		t.Fatal(err)
	}
	state := solution.States[0]
	net := state.Net()
	if len(net.Equipotentials) < 9 || len(net.FlowLines) != 1 || len(state.Phreatic()) != 1 {
		t.Fatalf("there are %d equipotentials, %d flow lines and %d phreatic lines", len(net.Equipotentials), len(net.FlowLines), len(state.Phreatic()))
	}
	for _, e := range net.Equipotentials {
		for _, at := range e.Points {
			if want := math.Sqrt(2 * (at.Norm() - at.X)); math.Abs(e.Head-want) > 0.1 {
				t.Fatalf("the line of head %g passes %v, where the head is %.3f", e.Head, at, want)
			}
		}
	}
	for want, line := range map[float64][]r2.Point{1: net.FlowLines[0], 2: state.Phreatic()[0]} {
		for _, at := range line {
			if got := math.Sqrt(2 * (at.Norm() + at.X)); at.Y > 0.5 && math.Abs(got-want) > 0.1 {
				t.Fatalf("the flow line %g passes %v, which is on %.3f", want, at, got)
			}
		}
	}
}

func TestDoubtfulWaterIsNamed(t *testing.T) {
	for keys, want := range map[string]string{
		"{left: 7}": "over the highest ground",
		"{boundaries: [{line: [[0, 20], [9, 20]], drain: true}], left: 3}":                         "off the section",
		"{boundaries: [{line: [[30, 0.5], [200, 0.5]], drain: true}], left: 3}":                    "of the line is off the section",
		"{boundaries: [{line: [[0, -1], [9, 3.5]], head: 5}]}":                                     "no water stands on the ground there",
		"{boundaries: [{line: [[-20, 0], [-9, 0]], head: 5}, {line: [[-9, 0], [0, 0]], head: 1}]}": "meets another level",
		"{left: [[0, 1], [9, 5]]}":                           "add seepage.times",
		"{left: [[0, 1], [9, 5]], times: [0, 5]}":            "still changes after day 5",
		"{rain: [[1, 1.0e-8], [2, 0]], left: 0, times: [3]}": "as if that rain had always fallen",
		"null":                         "it acts only with seepage",
		"{rain: 50}":                   "length per second",
		"{left: 3, probes: [[0, 9]]}":  "not in soil",
		"{left: 3}\nwater: {table: 1}": "remove one of the two",
	} {
		var said string
		if m, err := model.Parse("test.yaml", []byte(bank+"seepage: "+keys)); err != nil {
			said = err.Error()
		} else {
			said = strings.Join(m.Warnings(), "\n")
		}
		if !strings.Contains(said, want) {
			t.Errorf("%s: got %q, want %q", keys, said, want)
		}
	}
}

func TestSoilsThatTouchAtAPoint(t *testing.T) {
	solution := solve(t, `
materials: {sand: {unit_weight: 19, friction_angle: 30, permeability: 1.0e-4}, clay: {unit_weight: 19, cohesion: 9, permeability: 1.0e-9}}
regions:
  - {material: sand, polygon: [[0, 0], [5, 0], [5, 5], [0, 5]]}
  - {material: clay, polygon: [[5, 0], [10, 0], [10, 5], [5, 5]]}
  - {material: clay, polygon: [[0, 5], [5, 5], [5, 10], [0, 10]]}
  - {material: sand, polygon: [[5, 5], [10, 5], [10, 10], [5, 10]]}
seepage: {boundaries: [{line: [[0, 0], [10, 0]], head: 12}]}`)
	if said := strings.Join(solution.Warnings, "\n"); !strings.Contains(said, "only at the point (5.00, 5.00)") {
		t.Errorf("the warnings are %q", said)
	}
}

func TestCancelledRunCanBeRunAgain(t *testing.T) {
	m := parse(t, bank+"seepage: {left: [[0, 0], [9, 5]], times: [0, 9]}")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := m.Seepage(ctx, model.Options{Progress: func(model.Job, int, int) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if results := analyze(t, m); len(results) != 2 || *results[1].Day != 9 {
		t.Errorf("there are %d results", len(results))
	}
}

// The head in an aquifer under a dig does not leap as the water in the dig falls just under the ground.
func TestLevelJustUnderTheGround(t *testing.T) {
	var heads []float64
	for _, level := range []float64{0, -0.01} {
		heads = append(heads, solve(t, fmt.Sprintf(`
materials: {clay: {unit_weight: 18, cohesion: 9, permeability: 1.0e-9}, sand: {unit_weight: 20, friction_angle: 32, permeability: 1.0e-4}}
layers: [{material: clay, top: [[0, 0], [40, 0]]}, {material: sand, top: [[0, -3], [40, -3]]}]
base: -8
seepage: {right: %g, boundaries: [{line: [[0, -8], [0, -3]], head: 2}], probes: [[35, -4]]}`, level)).States[0].Probes[0].Head)
	}
	if math.Abs(heads[0]-2) > 0.02 || math.Abs(heads[1]-2) > 0.02 {
		t.Errorf("the heads in the sand are %.3f, want 2", heads)
	}
}
