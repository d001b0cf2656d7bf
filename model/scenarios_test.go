package model_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"weak"

	"github.com/scarp-eng/scarp/model"
)

// withScenarios writes a model whose clay has a surveyed top, and returns its name.
func withScenarios(t testing.TB, scenarios string) string {
	var top []string
	for i := range 601 {
		top = append(top, fmt.Sprintf("[%.1f, %.2f]", float64(i)/10-20, -1-0.01*float64(i%2)))
	}
	name := filepath.Join(t.TempDir(), "m.yaml")
	if err := os.WriteFile(name, fmt.Appendf(nil, `materials: {fill: {unit_weight: 18, su: 30}, clay: {unit_weight: 18, su: 20}}
layers: [{material: fill, top: [[-20, 0], [0, 0], [8, 4], [40, 4]]}, {material: clay, top: [%s]}]
base: -9
analysis: {surface: {circle: {center: [4, 8], radius: 13}}}
scenarios:
%s`, strings.Join(top, ", "), scenarios), 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestScenariosDoNotKeepTheirProfiles(t *testing.T) {
	m, err := model.Load(withScenarios(t, "  a: {}\n  b: {set: {materials.clay.su: 10}}\n  c: {}\n"))
	if err != nil {
		t.Fatal(err)
	}
	before, s := analyze(t, m), m.Scenarios()
	held, dropped := s[0].Profile(), weak.Make(s[1].Profile())
	s[2].Profile()
	runtime.GC()
	if dropped.Value() != nil || m.Profile() != held {
		t.Error("want a profile to last as long as it is held, and no longer")
	}
	if after := analyze(t, m); after[1].FOS != before[1].FOS || before[1].FOS >= before[0].FOS {
		t.Errorf("b gave %g, then %g; a gave %g", before[1].FOS, after[1].FOS, before[0].FOS)
	}
	if &s[0].Section().Layers[1].Top[0] != &s[1].Section().Layers[1].Top[0] {
		t.Error("each scenario has its own copy of a line that none changes")
	}
}

func TestLoadScenario(t *testing.T) {
	name := withScenarios(t, "  Wet: {required_fos: 2}\n  wet: {required_fos: 3}\n  ' odd': {required_fos: 4}\n  bad: {set: {materials.clay.su: -1}}\n")
	for scenario, required := range map[string]float64{"Wet": 2, "wet": 3, "ODD": 4} {
		m, err := model.LoadScenario(name, scenario)
		if err == nil {
			m, err = m.With(model.SetNumber("analysis.required_fos", 9))
		}
		if err != nil || len(m.Scenarios()) != 1 || m.Required() != required {
			t.Fatalf("%s: %v", scenario, err)
		}
	}
	for scenario, want := range map[string]string{"": "-1 is impossible", "bad": "-1 is impossible", "bat": `no scenario "bat"; did you mean "bad"`} {
		if _, err := model.LoadScenario(name, scenario); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", scenario, err, want)
		}
	}
	if _, err := model.LoadScenario(withScenarios(t, "  a: {}\n  b: {set: {materials.clay.suu: 1}}\n"), "a"); err == nil {
		t.Error("an unknown key in another scenario passed")
	}
	if _, err := model.LoadScenario(withScenarios(t, ""), "a"); err == nil {
		t.Error("a model with no scenarios passed")
	}
}

func BenchmarkLoadOneScenario(b *testing.B) {
	for _, count := range []int{1, 200} {
		var scenarios strings.Builder
		for i := range count {
			fmt.Fprintf(&scenarios, "  s%d: {set: {materials.clay.su: %d}}\n", i, 20+i)
		}
		name := withScenarios(b, scenarios.String())
		b.Run(fmt.Sprint("of ", count), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := model.LoadScenario(name, "s0"); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
