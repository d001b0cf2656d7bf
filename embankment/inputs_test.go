package embankment

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/model"
)

// road has every input, and passes.
const road = `
materials:
  fill: {unit_weight: 19, cohesion: 3, friction_angle: 32, b_bar: 1}
  clay: {unit_weight: 16, su: 18, cohesion: 2, friction_angle: 26, compression_index: 0.4, recompression_index: 0.05,
    secondary_index: 0.01, void_ratio: 1.4, ocr: 1.3, cv: 3, ch: 6, permeability_per_day: 1e-4}
drainage: undrained
embankment: {height: 3, crest_width: 10, slope: 2.5, material: fill, foundation: [{material: clay, thickness: 6}]}
water: {table: -0.5}
construction: {lifts: [{days: 60}], paving_day: 365}
drains: {spacing: 1.5, pattern: triangular, blanket: {permeability_per_day: 10}}
design: {remedies: [], wedges: false, flood: {level: 11.2, ground_level: 10}}
`

// The amounts are from a separate sum over 6000 sublayers.
func TestRoadAgainstASeparateCalculation(t *testing.T) {
	s := settled(t, road)
	within(t, "primary", s.Primary, 0.50713, 5e-4*0.50713)
	within(t, "immediate", *s.Immediate, 0.04600, 5e-4*0.046)
	if s.Verdict != Pass || s.Warnings != nil {
		t.Error(s.Verdict, s.Warnings)
	}
}

func TestCrestLoadCountsOnce(t *testing.T) {
	for load, set := range map[float64]string{10: "title=default", 25: "embankment.crest_load=25"} {
		d, s := prepared(t, road, set)
		checks := must(d.checkConstruction(s, inFull))
		thrust := math.Pow(math.Tan(29*math.Pi/180), 2) * (19*9/2.0 + 3*load)
		within(t, "squeezing", *named(checks, "squeezing").Value, 18*(4+(1-thrust/(18*7.5))*7.5/6)/(57+load), 1e-9)
		within(t, "bearing", *named(checks, "bearing").Value, 18*(4.4+0.494*17.5/6)/(57+load), 1e-9)
		section := named(checks, "short_term").Slip.Model.Section()
		if loads := section.AllLoads(); len(loads) != 1 || loads[0].Pressure[0] != load {
			t.Errorf("the search has %+v", loads)
		}
	}
}

func TestLoadsOffTheCrestLeaveTheTraffic(t *testing.T) {
	for loads, want := range map[string]float64{"[{from: -9, to: -5, pressure: 5}]": 10, "[{from: 7.5, to: 17.5, pressure: 12}]": 12} {
		_, s := prepared(t, road, "loads="+loads)
		_, got := s.loadedBenches(new(s.onOpening()))
		within(t, loads, got, want, 1e-9)
	}
}

func TestGradedClayHasABaseAndGains(t *testing.T) {
	bearing := func(day float64, sets ...string) float64 {
		_, s := prepared(t, road, sets...)
		return must(s.softLayerOn(day, false)).bearing(new(s.duringFilling("", 3, day)))
	}
	within(t, "nearly uniform", bearing(0, "materials.clay.su_gradient=0.01"), 18.03*(4.4+0.494*17.5/6)/67, 1e-6)
	gaining := []string{"materials.clay.su_gradient=4", "materials.clay.strength_gain={s: 0.25, method: increment}"}
	if before, after := bearing(0, gaining...), bearing(1e4, gaining...); after < 1.1*before {
		t.Errorf("bearing goes from %g to %g", before, after)
	}
}

func TestFirmGroundCanPass(t *testing.T) {
	sand := "materials.clay={unit_weight: 19, friction_angle: 35, free_draining: true}"
	r := must(Design(t.Context(), load(t, road, sand, "drains=null", "design.wedges=true"), Options{}))
	warned(t, r.Warnings, "criteria do not apply")
	if r.Final.Verdict != Pass {
		t.Errorf("%+v", r.Final.Checks)
	}
	// Soil that the model says nothing of may be clay.
	d, s := prepared(t, road, sand, "materials.clay.free_draining=null")
	for _, check := range slices.Concat(must(d.checkConstruction(s, byFormulas)), must(d.checkSettlement(s, inFull))) {
		if check.Verdict != Skipped {
			t.Errorf("%+v", check)
		}
	}
}

func TestSettleJudgesWhatItIsGiven(t *testing.T) {
	for set, want := range map[string]Verdict{
		"drains.blanket.thickness=0.1": Fail, "drains.blanket.thickness=0.5": Pass, "construction.paving_day=null": "",
		"materials.clay.cv=null": Incomplete, "materials.clay.secondary_index=null": Incomplete,
	} {
		if got := settled(t, road, set).Verdict; got != want {
			t.Errorf("%s: %q", set, got)
		}
	}
}

func TestUnlikelyInputsAreNamed(t *testing.T) {
	for set, words := range map[string]string{
		"materials.clay.ch=0.016":                                    "range of 1 to 10",
		"materials.clay.permeability_per_day=1e-9":                   "not per second",
		"materials.clay.water_content=0.8":                           "in per cent",
		"materials.clay.strength_gain={s: 0.9}":                      "Ladd's range",
		"materials.clay.undrained_modulus=400":                       "elastic range",
		"settlement.residual_limit=150":                              "check its unit",
		"drains={spacing: 1, smear_ratio: 1, permeability_ratio: 5}": "no smeared zone",
		"embankment.height=2":                                        "wheels add",
	} {
		warned(t, settled(t, road, set).Warnings, words)
	}
	for set, words := range map[string]string{
		"design.long_term_fos=0.5": "is under 1", "water=null": "no pore pressure", "loads=[{at: 12, force: 5}]": "only 5 % of it",
		"title=road": "no b_bar or r_envelope for clay",
	} {
		d, s := prepared(t, road, set)
		s.warnOfCriteria()
		must(d.checkInService(s, inFull))
		warned(t, s.list, words)
	}
	for _, sets := range [][]string{{"materials.clay.undrained_modulus=5"}, {"materials.fill.unit_weight=5", "water.table=5"}} {
		_, err := Settle(t.Context(), load(t, road, sets...))
		if _, ok := errors.AsType[*model.InputError](err); !ok {
			t.Errorf("%s: %v", sets, err)
		}
	}
}

func TestWarningsNameTheirSection(t *testing.T) {
	got := merged([]string{"general", "both", "old"}, []string{"both", "new"}, 1)
	if want := []string{"general", "both", "as given: old", "final section: new"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestDesignReportsProgressAndStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	late := 0
	_, err := Design(ctx, load(t, exampleA), Options{Progress: func(task string, _, _ int) {
		if ctx.Err() != nil {
			late++
		} else if strings.HasPrefix(task, "sizing geosynthetic") {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || late > 1 {
		t.Errorf("%v, after %d more steps", err, late)
	}
}
