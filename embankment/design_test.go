package embankment

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

func prepared(t *testing.T, source string, sets ...string) (*remedySizer, *site) {
	t.Helper()
	s, err := newSite(load(t, source, sets...))
	if err != nil {
		t.Fatal(err)
	}
	return newRemedySizer(t.Context(), s, Options{}), s
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func named(checks []Check, name string) Check {
	return checks[slices.IndexFunc(checks, func(c Check) bool { return c.Name == name })]
}

const exampleA = "reinforced-embankment"

// Varadarajan, Sharma and Aly. Their factors are met to 0.02, and their forces to 5 %.
func TestReinforcedUniformClay(t *testing.T) {
	d, s := prepared(t, exampleA)
	r := must(d.reinforced(s, 1.6))
	within(t, "sliding", *r.SlidingSlope, 1.6003, 1e-4)
	within(t, "squeezing", r.SqueezingSlope, 1.0196, 1e-4)
	within(t, "bearing", r.BearingSlope, 2.2548, 1e-4)
	within(t, "unreinforced", *r.UnreinforcedFOS, 0.917, 0.02)
	within(t, "spreading", r.SpreadingForce, 214.61, 0.01)
	within(t, "force", *r.Force, 263.7, 0.05*263.7)
	within(t, "stiffness", *r.Stiffness, 2637, 0.05*2637)
	for force, want := range map[float64]float64{200: 1.209, 263.7: 1.3} {
		within(t, "reinforced", must(d.slip(s, s.bareTrapezoid(6, 2.255, force))).FOS, want, 0.02)
	}
	d, s = prepared(t, exampleA, "design.bearing_fos=1.3")
	within(t, "bearing with a factor", must(d.reinforced(s, 1.6)).BearingSlope, 5.113, 1e-3)
}

func TestReinforcedDeepClay(t *testing.T) {
	sets := []string{"materials.clay={unit_weight: 17, su: 14, su_gradient: 2}", "embankment.foundation.0.thickness=25", "design.squeezing_fos=1.3"}
	d, s := prepared(t, exampleA, sets...)
	r := must(d.reinforced(s, 1.6))
	within(t, "squeezing", r.SqueezingSlope, 2.0889, 1e-4)
	within(t, "bearing", r.BearingSlope, 2.368, 1e-3)
	within(t, "unreinforced", must(d.slip(s, s.bareTrapezoid(6, 2.089, 0))).FOS, 0.9997, 0.02)
	within(t, "limited by bond", must(d.slip(s, s.bareTrapezoid(6, 2.089, 1000))).FOS, 1.272, 0.02)
	within(t, "the authors' design", must(d.slip(s, s.bareTrapezoid(6, 2.3, 243.8))).FOS, 1.3, 0.02)
	// The authors accept 1:2.09 for bearing, and then have to flatten to 1:2.3 for bond.
	d, s = prepared(t, exampleA, append(sets, "design.bearing_fos=0.97")...)
	r = must(d.reinforced(s, 1.6))
	within(t, "slope", r.Slope, 2.3, 1e-9)
	within(t, "stiffness", *r.RotationForce/0.1, 2438, 0.05*2438)
}

// Bhattacharyya (2009), Appendix XIII.
func TestReinforcedThesis(t *testing.T) {
	d, s := prepared(t, exampleA, "materials={fill: {unit_weight: 16, friction_angle: 30}, clay: {unit_weight: 15.5, su: 14}}", "design.short_term_fos=1.2",
		"embankment={height: 4, crest_width: 12.2, slope: 2, crest_load: 0, material: fill, foundation: [{material: clay, thickness: 5.5}]}")
	r := must(d.reinforced(s, 2))
	within(t, "unreinforced", *r.UnreinforcedFOS, 1.2, 0.02)
	within(t, "force", *r.Force, 64.67, 0.01)
}

// The inputs of Bhattacharyya (2009), Appendix VII, with heights from a separate calculation.
func TestCriticalHeight(t *testing.T) {
	for force, want := range map[float64][3]float64{0: {5.648, 7.872, 6.45}, 50: {6.141, 8.321, 6.88}, 378: {9.010, 11.342, 9.88}} {
		sets := []string{"materials={fill: {unit_weight: 17.5, friction_angle: 23}, clay: {unit_weight: 16, su: 20}}",
			"embankment={height: 5, crest_width: 12.2, slope: 2, crest_load: 0, material: fill, foundation: [{material: clay, thickness: 5.5}]}"}
		if force > 0 {
			sets = append(sets, fmt.Sprint("design.geosynthetic.stiffness=", force/0.1))
		}
		d, s := prepared(t, exampleA, sets...)
		h := must(d.criticalHeight(s))
		within(t, "squeezing", *h.Squeezing, want[0], 1e-3)
		within(t, "mean pressure", *h.MeanPressure, want[1], 1e-3)
		within(t, "slip", *h.Slip, want[2], 0.02*want[2])
	}
}

// Bhattacharyya (2009), Appendix VIII, with widths from a separate search on strengthless loads with
// vertical steps. A dry crack through the whole fill makes it such a load.
func TestBermWidth(t *testing.T) {
	for height, want := range map[float64]float64{3: 15.1, 4: 20.6, 5: 26.6, 6: 33.0} {
		berm := formula.BermHeight(16.66*height+10, 15, 1.5, 16.66)
		steps, found, err := leastStep(100, 400, func(steps int) ([]Check, error) {
			width := float64(steps) / 10
			m := load(t, fmt.Sprintf(`
materials: {fill: {unit_weight: 16.66, cohesion: 0}, clay: {unit_weight: 16, su: 15}}
embankment: {height: %g, crest_width: 200, slope: 0, material: fill, berms: [{height: %g, width: %g}], foundation: [{material: clay, thickness: 9}]}
loads: [{from: 0, to: 200, pressure: 10}]
tension_crack: {depth: %[1]g}
analysis: {direction: left, search: {exit: [-100, %[4]g], entry: [0, 100]}}`, height, berm, width, -width-0.01))
			results, err := m.Analyze(t.Context(), model.Options{})
			return []Check{circleCheck.judge(results[0].FOS, 1.5-1e-4, "")}, err
		})
		if !found || err != nil {
			t.Fatal(found, err)
		}
		within(t, "width", float64(steps)/10, want, 0.03*want)
	}
}

func TestStrengthFollowsConsolidation(t *testing.T) {
	sets := []string{"materials.clay.su=10", "materials.clay.strength_gain={s: 0.25}", "embankment.crest_width=400"}
	at := func(f *suGrid, x, z float64) float64 {
		return f.mean(&f.rows[slices.IndexFunc(f.rows, func(r suRow) bool { return math.Abs(r.z-z) < 1e-9 })], x, x)
	}
	_, s := prepared(t, wide, sets...)
	within(t, "at first", at(must(s.suGridOn(0, false)), s.centre, 8), 10, 1e-9)
	// The base starts below the rule's 12 kPa, and keeps that shortfall. At T = 0.5 its U is 0.6292.
	within(t, "at the base", at(must(s.suGridOn(0.5*32*daysPerYear, false)), s.centre, 8), 10+0.25*0.6292*60, 0.02)
	end := must(s.suGridOn(1e6, false))
	within(t, "in the end", at(end, s.centre, 4), 0.25*(24+60), 1e-3)
	within(t, "far away", at(end, -100, 4), 10, 1e-9)
	_, s = prepared(t, wide, append(sets, "embankment.surcharge={height: 2}")...)
	within(t, "after swelling", at(must(s.suGridOn(1e6, true)), s.centre, 4), 0.25*84*math.Pow(124.0/84, 0.8), 1e-3)
	_, s = prepared(t, wide, append(sets, "materials.clay.strength_gain.method=increment", "materials.clay.ocr=1.5")...)
	within(t, "by increment", at(must(s.suGridOn(1e6, false)), s.centre, 4), 10+0.25*(84-36), 1e-3)
}

// A circle wholly in clay resists with the integral of su along it, so the factor on the gridded strength
// over that on the initial one must be the ratio of two integrals taken straight from the closed forms.
func TestSlipSearchSeesTheGain(t *testing.T) {
	d, s := prepared(t, wide, "materials.clay.su=12", "materials.clay.strength_gain={s: 0.25, method: increment}", "embankment.crest_width=14",
		"materials.fill.cohesion=1e-6", "embankment.crest_load=0")
	lc := s.bareTrapezoid(3, 2, 0)
	lc.day = 1e6
	gained := must(d.slip(s, lc))
	var sum, length float64
	for _, slice := range gained.Detail.Slices {
		if middle := slice.From.Add(slice.To).Mul(0.5); middle.Y < 0 {
			f := func(u float64) float64 { return u * math.Atan2(u, -middle.Y) }
			x, l := middle.X-13, slice.To.Sub(slice.From).Norm()
			sum, length = sum+l*(12+0.25*60/(math.Pi*6)*(f(x+13)-f(x+7)-f(x-7)+f(x-13))), length+l
		}
	}
	initial := must(must(s.m.With(set("analysis.surface", geometry.Surface{Circle: gained.Surface.Circle, Direction: geometry.Left}))).Analyze(t.Context(), model.Options{}))
	within(t, "ratio", gained.FOS/initial[0].FOS, sum/(12*length), 0.01*sum/(12*length))
}

func TestFreshFillDoesNotStrengthenShansepClay(t *testing.T) {
	d, s := prepared(t, wide, "embankment.crest_width=12", "materials.fill.friction_angle=35", "materials.clay.shansep={s: 0.25, min_su: 6}")
	e, fixed := prepared(t, wide, "embankment.crest_width=12", "materials.fill.friction_angle=35", "materials.clay.su_profile=[[-4, 6], [-8, 12]]")
	within(t, "F", must(d.slip(s, s.criticalCases()[0])).FOS, must(e.slip(fixed, fixed.criticalCases()[0])).FOS, 2e-3)
}

func TestEarliestDayIsTheFirstSafeOne(t *testing.T) {
	sets := []string{"construction.lifts=[{height: 2.5, days: 30}, {wait_days: 1, days: 15}]", "embankment.height=3.6"}
	d, s := prepared(t, "staged-embankment", sets...)
	wait := *must(d.stages(s))[1].EarliestDay - 30
	for less, want := range map[float64]bool{0: true, 1: false} {
		d, s = prepared(t, "staged-embankment", append(sets, fmt.Sprint("construction.lifts.1.wait_days=", wait-less))...)
		if got := !failing(must(d.checkCase(s, s.criticalCases()[0]))); got != want {
			t.Errorf("after %g days, safe is %v", wait-less, got)
		}
	}
}

func TestEachRemedyIsTheLeastThatDoes(t *testing.T) {
	sets := []string{"design.wedges=false", "embankment.slope=2.3", "design.short_term_fos=1.2"}
	for _, kind := range []model.Remedy{model.AddBerms, model.Reinforce, model.Flatten} {
		d, _ := prepared(t, exampleA, append(sets, fmt.Sprintf("design.remedies=[%s]", kind))...)
		must(d.run())
		if steps := d.adopted.steps[kind]; steps == 0 || !must(d.meets(d.adopted, inFull, criteriaInOrder...)) || must(d.meets(d.adopted.with(kind, steps-1), inFull, criteriaInOrder...)) {
			t.Errorf("%s: %+v", kind, d.tried)
		}
	}
}

func TestWaitingIsARemedy(t *testing.T) {
	d, _ := prepared(t, "staged-embankment", "construction.lifts=[{days: 40}]", "embankment.height=3.8", "design={wedges: false, remedies: [stages]}")
	must(d.run())
	if len(d.adopted.lifts) < 2 || !must(d.meets(d.adopted, inFull, criteriaInOrder...)) {
		t.Errorf("%+v", d.tried)
	}
}

func TestLoadsFollowTheCrest(t *testing.T) {
	d, _ := prepared(t, "road-embankment", "loads=[{from: 8, to: 20.2, pressure: 10}, {at: 30.2, force: 5}]")
	loads := must(d.build(d.adopted.with(model.Flatten, 10).with(model.Raise, 20))).section.Loads
	within(t, "from", loads[0].From, 15, 1e-9)
	within(t, "to", loads[0].To, 27.2, 1e-9)
	within(t, "beyond the toe", *loads[1].At, 44.2, 1e-9)
}

func TestMissingInputsNeverPass(t *testing.T) {
	r := must(Design(t.Context(), load(t, wide, "construction.paving_day=90000", "design.flood={level: 0.5, ground_level: 0}"), Options{}))
	for _, c := range r.Final.Checks {
		if want := c.Name != "consolidation"; want != (c.Verdict == Skipped) || c.Detail == "" {
			t.Errorf("%+v", c)
		}
	}
	if r.Final.Verdict != Incomplete {
		t.Error(r.Final.Verdict)
	}
}

func TestFormationAllowsForSettlement(t *testing.T) {
	r := must(Design(t.Context(), load(t, wide, "materials.clay.undrained_modulus=1e9",
		"design.flood={ground_level: 7.5, annual_maxima: {low: [5, 6, 7], high: [6, 7, 8]}}"), Options{}))
	within(t, "formation", r.Flood.FormationLevel, 7+2.5923+1, 1e-4)
	height := r.Final.Model.Section().Embankment.Height
	left := func(h float64) float64 { return h - 0.2*exact(6, 20*h, 8) }
	if named(r.Given.Checks, "formation").Verdict != Fail || left(height) < r.Flood.Height || left(height-0.05) >= r.Flood.Height || r.Flood.Station != "high" {
		t.Errorf("filled to %g for %+v", height, r.Flood)
	}
}

// Morgenstern (1963) gives 1.20 for a 1:3 slope with c'/(gamma H) 0.025, 30 degrees and full drawdown.
func TestFloodDrawdown(t *testing.T) {
	d, s := prepared(t, `
materials: {fill: {unit_weight: 19.62, cohesion: 4.905, friction_angle: 30, b_bar: 1}, rock: {impenetrable: true}}
embankment: {height: 10, crest_width: 40, slope: 3, crest_load: 0, material: fill, foundation: [{material: rock, thickness: 1}]}
water: {table: 0}
design: {flood: {level: 110, ground_level: 100}}`)
	within(t, "F", *named(must(d.checkInService(s, inFull)), "drawdown").Value, 1.20, 0.03)
}

// A line load on the crest fails a small enough slip, which no remedy mends and which is not the slope's.
func TestLocalBearingDoesNotGovern(t *testing.T) {
	d, s := prepared(t, "staged-embankment", "construction=null", "materials.clay.su=40", "embankment.crest_load=60", "loads=[{at: 20, force: 40}]")
	r := must(d.slip(s, s.onOpening()))
	if r.Detail.Depth < 1 {
		t.Errorf("F = %.3f, on a slip %.2f deep", r.FOS, r.Detail.Depth)
	}
	for _, name := range []string{"under the line load at x = 20 (loads[0])", "(the crest load)"} {
		if !strings.Contains(strings.Join(r.Warnings, "\n"), name) {
			t.Errorf("no warning names %q: %q", name, r.Warnings)
		}
	}
}
