package embankment

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/model"
)

// wide is so wide a fill that its 60 kPa reach the whole of the clay, whose effective stress is 6 z.
const wide = `
materials:
  fill: {unit_weight: 20}
  clay: {unit_weight: 15.81, compression_index: 0.5, recompression_index: 0.05, void_ratio: 1.5, cv: 2}
embankment: {height: 3, crest_width: 4000, slope: 2, material: fill, foundation: [{material: clay, thickness: 8}]}
water: {table: 0}
`

// load reads a model's text, or an example by its name, with changes written PATH=VALUE.
func load(t rapid.TB, source string, sets ...string) *model.Model {
	t.Helper()
	var changes []model.Override
	for _, s := range sets {
		path, value, _ := strings.Cut(s, "=")
		changes = append(changes, model.Override{Path: path, Value: value})
	}
	m, err := model.Parse("test.yaml", []byte(source), changes...)
	if !strings.Contains(source, "\n") {
		m, err = model.Load("../examples/"+source+".yaml", changes...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func settled(t *testing.T, source string, sets ...string) *Settlement {
	t.Helper()
	s, err := Settle(t.Context(), load(t, source, sets...))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func within(t rapid.TB, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.6g, want %.6g within %.2g", name, got, want, tolerance)
	}
}

func warned(t *testing.T, warnings []string, words string) {
	t.Helper()
	if !slices.ContainsFunc(warnings, func(w string) bool { return strings.Contains(w, words) }) {
		t.Errorf("no warning says %q: %q", words, warnings)
	}
}

// exact integrates log10((w z + q)/(w z)) from 0 to h.
func exact(w, q, h float64) float64 {
	f := func(s float64) float64 { return s * math.Log(s) / w }
	return (f(w*h+q) - f(q) - f(w*h)) / math.Ln10
}

func TestPrimaryReachesItsLimit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w, height, h := rapid.Float64Range(0.5, 10).Draw(t, "w"), rapid.Float64Range(0.2, 9).Draw(t, "height"), rapid.Float64Range(0.3, 30).Draw(t, "h")
		s, err := newSite(load(t, wide, fmt.Sprint("materials.clay.unit_weight=", w+9.81), fmt.Sprint("embankment.height=", height), fmt.Sprint("embankment.foundation.0.thickness=", h)))
		if err != nil {
			t.Fatal(err)
		}
		got, err := s.primary(s.centre, stressUnder(s.service, s.centre))
		if want := 0.2 * exact(w, 20*height, h); err != nil || math.Abs(got[0]/want-1) > 5e-4 {
			t.Fatalf("got %v, %v; want %g", got, err, want)
		}
	})
}

func TestStressHistoryAndLoads(t *testing.T) {
	within(t, "all reloading", settled(t, wide, "materials.clay.preconsolidation=500").Primary, 0.02*exact(6, 60, 8), 1e-4)
	within(t, "OCR 2", settled(t, wide, "materials.clay.ocr=2").Primary, 0.2*exact(6, 60, 8)-0.18*8*math.Log10(2), 3e-4)
	within(t, "Skempton-Bjerrum", settled(t, wide, "settlement.skempton_bjerrum=0.7").Primary, 0.14*exact(6, 60, 8), 3e-4)
	within(t, "a permanent load", settled(t, wide, "loads=[{from: 4006, to: 6, pressure: 15}]").Primary, 0.2*exact(6, 75, 8), 3e-4)
	within(t, "a variable load", settled(t, wide, "loads=[{from: 6, to: 4006, pressure: 15, action: variable}]").Primary, 0.2*exact(6, 60, 8), 3e-4)
	within(t, "fill under a metre of water", settled(t, wide, "water.table=1").Primary, 0.2*exact(6, 60-9.81, 8), 3e-4)
	s := settled(t, wide)
	within(t, "the fill height's own settlement", s.FillHeight-3, 0.2*exact(6, 20*s.FillHeight, 8), 1e-3)
}

func TestOneLayerFollowsTerzaghi(t *testing.T) {
	for _, c := range []struct {
		set  string
		rate float64 // cv over the drainage path squared, per year
	}{{"title=top", 2.0 / 64}, {"settlement.drained_base=true", 2.0 / 16}, {"settlement.months_per_year=10", 2.0 / 64 * 10 / 12}} {
		time := settled(t, wide, c.set).Time
		within(t, c.set+" T50", time.Day50/daysPerYear*c.rate, 0.1967, 5e-4)
		within(t, c.set+" T90", time.Day90/daysPerYear*c.rate, 0.8481, 2e-3)
	}
	sand := settled(t, wide, "materials.sand={unit_weight: 19, free_draining: true}", "embankment.foundation=[{material: clay, thickness: 8}, {material: sand, thickness: 2}]")
	within(t, "on sand", sand.Time.Day90/daysPerYear*2/16, 0.8481, 2e-3)
}

func TestDrainsMatchTheClosedForms(t *testing.T) {
	s := settled(t, wide, "drains={spacing: 2}", "materials.clay.ch=6.35535")
	for _, now := range s.Time.History {
		want := 1 - (1-formula.Terzaghi(2*now.Day/daysPerYear/64))*math.Exp(-8*0.0174*now.Day/(3.8907*2.256*2.256))
		within(t, "layered", now.Degree, want, 1e-3)
		within(t, "closed form", *now.ClosedForm, want, 1e-4)
	}
	well := settled(t, wide, "drains={spacing: 2, discharge_per_day: 0.035}", "materials.clay.ch=6.35535", "materials.clay.permeability_per_day=8.64e-5")
	short := settled(t, wide, "drains={spacing: 2, length: 4}", "materials.clay.ch=6.35535")
	if !(s.Time.Day90 < well.Time.Day90 && well.Time.Day90 < short.Time.Day90) {
		t.Errorf("90 %% takes %.0f days, %.0f with well resistance and %.0f with short drains", s.Time.Day90, well.Time.Day90, short.Time.Day90)
	}
}

// One sublayer has 40 kPa at its middle, under 60 of fill and 30 of surcharge.
func TestSurchargeRemoval(t *testing.T) {
	sets := []string{"materials.clay.unit_weight=19.81", "settlement.sublayers=1", "embankment.surcharge={height: 1.5}"}
	c := settled(t, wide, sets...).Time.Surcharge
	within(t, "degree needed", c.DegreeNeeded, 0.7774, 1e-4)
	within(t, "time factor at the mid-plane", *c.RemovalDay/daysPerYear*2/64, 0.7068, 2e-3)
}

func TestCreepAndResidual(t *testing.T) {
	sets := []string{"materials.clay.secondary_index=0.025", "materials.clay.cv=200", "construction={paving_day: 1000}"}
	s := settled(t, wide, sets...)
	end := 1000 + 20*daysPerYear
	within(t, "secondary", *s.Secondary, 0.08*math.Log10(end/(1.129*64/200*daysPerYear)), 2e-4)
	within(t, "residual", s.Deadline.Residual.Total, 0.08*math.Log10(end/1000), 1e-6)
	sets = append(sets, "embankment.surcharge={height: 2}", "settlement.creep_after_surcharge={surcharge_ratio: 0.28, index_ratio: 0.2, delay_days: 45.65625}")
	within(t, "after a surcharge", settled(t, wide, sets...).Deadline.Residual.Total, 0.08*0.2*math.Log10(160), 1e-6)
	light := settled(t, wide, append(sets, "embankment.surcharge.height=1")...)
	within(t, "after too light a surcharge", light.Deadline.Residual.Total, 0.08*math.Log10(end/1000), 1e-6)
	warned(t, light.Warnings, "is not reached in clay")
	slow := settled(t, wide, "construction={paving_day: 1000}").Deadline
	degree := func(day float64) float64 { return formula.Terzaghi(2 * day / daysPerYear / 64) }
	within(t, "primary in service", slow.Residual.Primary, 0.2*exact(6, 60, 8)*(degree(end)-degree(1000)), 1e-3)
}

func TestDeadlineSpacingIsTheWidestThatDoes(t *testing.T) {
	sets := []string{"construction={lifts: [{days: 60}], paving_day: 400}", "materials.clay.secondary_index=0"}
	d := settled(t, wide, sets...).Deadline
	spacing := *d.Remedies[0].Size
	within(t, "against Olson and Carrillo", spacing, *d.ClosedFormSpacing, 0.06)
	for more, want := range map[float64]Verdict{0: Pass, 0.05: Fail} {
		if got := verdictOf(settled(t, wide, append(sets, fmt.Sprint("drains.spacing=", spacing+more))...).Deadline.Checks); got != want {
			t.Errorf("at %g m: %s", spacing+more, got)
		}
	}
}

func TestTongiAshulia(t *testing.T) {
	bare := []string{"construction.pavement=0", "construction.paving_day=null"}
	s := settled(t, "tongi-ashulia", append(bare, "settlement.sublayers=1")...)
	creep := 0.0
	for i, want := range []float64{0.2300, 0.1150, 0.1080, 0.0893, 0.1312} {
		within(t, "stratum", s.Strata[i].Primary, want, 6e-5)
		creep += s.Strata[i].CreepPerCycle
	}
	within(t, "primary", s.Primary, 0.6735, 6e-5)
	within(t, "immediate", *s.Immediate, 0.0838, 6e-5)
	within(t, "creep per cycle", creep, 0.09632, 6e-6)
	within(t, "equivalent cv", *s.Time.EquivalentCv/daysPerYear, 0.00719, 6e-6)
	within(t, "immediate with 150 su", *settled(t, "tongi-ashulia", append(bare, "settlement={sublayers: 1, modulus_ratio: 150}")...).Immediate, 0.2234, 6e-5)
	within(t, "thin sublayers", settled(t, "tongi-ashulia", bare...).Primary, 0.701, 1e-3)
}

func TestExtras(t *testing.T) {
	low := []string{"embankment.height=2", "materials.clay.su=20", "settlement.sublayers=2"}
	s := settled(t, wide, append(low, "settlement.traffic={method: fujikawa}")...)
	within(t, "Fujikawa", *s.Traffic, 0.2*4*math.Log10((12+40+39.65*(1-2/3.935))/(12+40)), 1e-4)
	s = settled(t, wide, append(low, "settlement.sublayers=1", "settlement.traffic={method: chai-miura, axles: 1e6, subsoil_modulus: 25, "+
		"courses: [{thickness: 0.15, modulus: 2000}, {thickness: 0.6, modulus: 800}, {thickness: 2, modulus: 30}]}")...)
	wheel := 552 * (1 - math.Pow(1+0.15*0.15/(7.596*7.596), -1.5))
	within(t, "Chai and Miura", *s.Traffic, 8*4*wheel*wheel/1600*(1+64.0/40)*math.Pow(1e6, 0.18), 1e-4)
	s = settled(t, wide, "embankment.height=1.5", "embankment.foundation.0.thickness=4", "materials.clay.peat=true", "materials.clay.water_content=1000")
	within(t, "Carlsten", *s.Strata[0].PeatDay90, 30*math.Log(6)/math.Log(0.6/(1-0.5328)), 0.2)
	s = settled(t, wide, "embankment.height=2", "embankment.crest_width=20", "materials.fill.unit_weight=20.5", "settlement.pasternak={subgrade_modulus: 2880, shear_modulus: 9807.7, thickness: 2}")
	within(t, "Pasternak at Muar", *s.Profile[len(s.Profile)/2].Pasternak, 0.01411, 1e-5)
	s = settled(t, wide, "embankment.height=3.5", "embankment.crest_width=12.2", "materials.fill.unit_weight=16.5", "settlement.points=[[-2.9, -4]]")
	within(t, "stress beyond the toe", s.Points[0].Added, 2.751, 1e-3)
}

func TestUSUnitsGiveTheSameAnswer(t *testing.T) {
	const ft, psf = 1 / 0.3048, 20.885434
	sets := []string{"embankment.crest_width=12", "materials.clay.su=20", "settlement.traffic={method: fujikawa}", "drains.spacing=1.5", "construction.paving_day=3000"}
	si := settled(t, wide, sets...)
	for path, v := range map[string]float64{
		"embankment.height": 3 * ft, "embankment.crest_width": 12 * ft, "embankment.foundation.0.thickness": 8 * ft, "drains.spacing": 1.5 * ft, "materials.clay.su": 20 * psf,
		"materials.fill.unit_weight": 20 * psf / ft, "materials.clay.unit_weight": 15.81 * psf / ft, "water.unit_weight": 9.81 * psf / ft, "materials.clay.cv": 2 * ft * ft,
	} {
		sets = append(sets, fmt.Sprint(path, "=", v))
	}
	us := settled(t, wide, append(sets, "units=us")...)
	within(t, "total", us.Total/ft, si.Total, 1e-6)
	within(t, "day", us.Time.Day90, si.Time.Day90, 1e-3)
	within(t, "limit", us.Deadline.Limit/ft, 0.15, 1e-9)
}

func TestSettleRefusesAndWarns(t *testing.T) {
	for set, words := range map[string]string{
		"materials.clay={unit_weight: 16}":                       "no stratum is compressible",
		"materials.clay.unit_weight=7":                           "effective stress or strength is zero",
		"drains={spacing: 0.2}":                                  "nearly meet",
		"drains={spacing: 2, length: 9}":                         "pass the foundation's base",
		"drains={spacing: 2, discharge_per_day: 0.1}":            "well resistance",
		"settlement.points=[[0, -9]]":                            "under the foundation's base",
		"scenarios={a: {required_fos: 1}, b: {required_fos: 2}}": "one scenario at a time",
	} {
		_, err := Settle(t.Context(), load(t, wide, set))
		if _, ok := errors.AsType[*model.InputError](err); !ok || !strings.Contains(err.Error(), words) {
			t.Errorf("%s: %v", set, err)
		}
	}
	for set, words := range map[string]string{
		"materials.clay.cv=null": "needs cv for clay", "materials.clay.cv=0.002": "check that it is per year", "water=null": "add water.table",
	} {
		warned(t, settled(t, wide, set).Warnings, words)
	}
	warned(t, settled(t, wide, "materials.clay.peat=true", "materials.clay.water_content=300").Warnings, "900 to 1500")
	sealed := settled(t, wide, "materials.cap={unit_weight: 19, compression_index: 0}", "embankment.foundation=[{material: cap, thickness: 1}, {material: clay, thickness: 8}]")
	warned(t, sealed.Warnings, "a way for water to leave clay")
}
