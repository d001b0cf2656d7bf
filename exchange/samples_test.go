package exchange

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/model"
)

const samples = "../../shared/samples"

// sample imports a real file, and checks whether it needs its omissions allowed.
func sample(t *testing.T, name string, options Options, omits bool) *draft.Draft {
	t.Helper()
	if _, err := os.Stat(samples); err != nil {
		t.Skip("there is no folder of samples")
	}
	d, err := load(filepath.Join(samples, name), options)
	if err != nil || (d.Of(draft.Omitted) != nil) != omits {
		t.Fatalf("%s: %s", name, outcome(d, err))
	}
	return d
}

func first(t *testing.T, m *model.Model) float64 {
	t.Helper()
	results, err := m.Analyze(t.Context(), model.Options{})
	if err != nil || results[0].Err != nil {
		t.Fatal(err, results)
	}
	return results[0].FOS
}

func TestOasysSamplesRun(t *testing.T) {
	for name := range strings.FieldsSeq("Morgen SimpleSlope Sample_5 Whitbu_revpp ch1350-a-crit ch1350-a-crit-rev-DA1-test Noncirc Noncirc_Optimization") {
		t.Logf("%s: %.3f", name, first(t, modelOf(t, sample(t, "oasys-sbd/"+name+".sbd", Options{}, false))))
	}
	if got := outcome(sample(t, "oasys-sbd/Whitbu_calcpp.sbd", Options{}, true), nil); !strings.Contains(got, "seepage") {
		t.Error(got)
	}
}

func TestOasysStoredResults(t *testing.T) {
	d := sample(t, "oasys-sbd/Noncirc_Optimization.sbd", Options{}, false)
	if len(d.Stored) != 17 {
		t.Fatalf("%d stored results, want 17", len(d.Stored))
	}
	m := modelOf(t, d)
	near(t, "the model's own slip", first(t, m), 6.17744, 0.001)
	for _, stored := range d.Stored {
		near(t, "a stored slip", solve(t, m, "janbu-simplified", stored.Surface), stored.FOS, 0.01)
	}
}

// Morgen.sbd is Fredlund and Krahn's slope with its water table; see testdata/cases.
func TestOasysPublishedResult(t *testing.T) {
	near(t, "Morgen", first(t, modelOf(t, sample(t, "oasys-sbd/Morgen.sbd", Options{}, false))), 1.832, 0.01)
}

func TestMirroredOasysWallsAgree(t *testing.T) {
	wall := modelOf(t, sample(t, "oasys-sbd/ch1350-a-crit.sbd", Options{}, false))
	mirrored := modelOf(t, sample(t, "oasys-sbd/ch1350-a-crit-rev-DA1-test.sbd", Options{}, false), model.Override{Path: "partial_factors", Value: "null"})
	near(t, "the mirrored wall", first(t, mirrored), first(t, wall), 1e-5)
}

func TestSlideStoredResults(t *testing.T) {
	for name, count := range map[string]int{"a_2000": 10, "c": 10, "c2": 10, "d": 10, "e": 10, "f": 2} {
		d := sample(t, "slide-slim/"+name+".slim", Options{}, false)
		m := modelOf(t, d)
		if len(d.Stored) != count || len(m.Surfaces()) != (count-2)/2 {
			t.Fatalf("%s: %d stored results and %d circles", name, len(d.Stored), len(m.Surfaces()))
		}
		for _, stored := range d.Stored {
			method := map[string]string{"bishop simplified": "bishop", "janbu simplified": "janbu-simplified"}[stored.Method]
			what := name + " " + method + map[bool]string{false: " given", true: " lowest"}[stored.Lowest]
			near(t, what, solve(t, m, method, stored.Surface), stored.FOS, 0.01)
		}
	}
}

func TestDStabilityStoredResults(t *testing.T) {
	// Calculation 3 omits only the stress history of soil that its circle does not reach.
	for calculation, omits := range map[int]bool{1: false, 3: true} {
		d := sample(t, "dstability-stix/example_1.stix", Options{Calculation: calculation}, omits)
		near(t, d.Title, solve(t, modelOf(t, d), "bishop", d.Stored[0].Surface), d.Stored[0].FOS, 0.01)
	}
	sample(t, "dstability-stix/example_1.stix", Options{Calculation: 2}, true)
	// These omit gains in su, so their factors have to fall.
	for name, method := range map[string]string{"fc": "bishop", "test_dstab_full": "spencer"} {
		d := sample(t, "dstability-stix/"+name+".stix", Options{}, true)
		got := solve(t, modelOf(t, d), method, d.Stored[0].Surface)
		if t.Logf("%s: %.5f against %.5f", name, got, d.Stored[0].FOS); got >= d.Stored[0].FOS {
			t.Error("the factor is not lower")
		}
	}
}

func TestDXFSample(t *testing.T) {
	d := sample(t, "dxf/sezione_corretta.dxf", Options{}, false)
	if len(d.Blank) != 3 || len(d.Materials) != 3 || len(d.Regions) != 3 || len(d.Water.Table) != 14 {
		t.Errorf("%s", d.YAML(""))
	}
}
