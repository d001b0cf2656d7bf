package search_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
	"github.com/scarp-eng/scarp/tools/testsection"
)

var pts = testsection.Points

func span(lo, hi float64) r1.Interval { return r1.Interval{Lo: lo, Hi: hi} }

func cPhi() *geometry.Section {
	return testsection.Simple(geometry.Material{UnitWeight: 20, Cohesion: 10, FrictionAngle: 25})
}

func sand() *geometry.Section {
	return testsection.Simple(geometry.Material{UnitWeight: 20, FrictionAngle: 35})
}

func clay() *geometry.Section {
	return testsection.Simple(geometry.Material{UnitWeight: 20, Su: new(40.0)})
}

func problem(t testing.TB, s *geometry.Section, m methods.Method) search.Problem {
	t.Helper()
	profile, err := s.Compile()
	if err != nil {
		t.Fatal(err)
	}
	return search.Problem{Profile: profile, Method: m}
}

func run(t testing.TB, p search.Problem, strategy search.Strategy) *search.Result {
	t.Helper()
	r, err := search.Run(context.Background(), p, strategy)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func lowest(t testing.TB, p search.Problem, strategy search.Strategy) float64 {
	t.Helper()
	return run(t, p, strategy).Mechanisms[0].FOS
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*want) {
		t.Errorf("%s: got %.7g, want %.7g", what, got, want)
	}
}

func warns(r *search.Result, words string) bool {
	return strings.Contains(strings.Join(r.Warnings, "\n"), words)
}

func grid(x, y r1.Interval, count int) search.Grid {
	return search.Grid{Centers: search.Centers{X: x, Y: y, Count: [2]int{count, count}}, Tangents: &search.Tangents{Y: span(-10, 4), Count: 15}}
}

func TestAutoMatchesFarDenserSearches(t *testing.T) {
	for seed := range uint64(20) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			s := testsection.Random(seed)
			p := problem(t, s, []methods.Method{methods.Bishop{}, methods.Bishop{}, methods.JanbuCorrected{}, methods.Spencer{}}[seed%4])
			ground := r2.RectFromPoints(p.Profile.Ground()...)
			brute := search.Grid{
				Centers:  search.Centers{X: span(-10, ground.X.Hi-10), Y: span(1, ground.Y.Hi+40), Count: [2]int{40, 30}},
				Tangents: &search.Tangents{Y: span(*s.Base, ground.Y.Hi), Count: 50},
			}
			if got, best := lowest(t, p, search.Auto{}), min(lowest(t, p, search.Auto{Density: 3}), lowest(t, p, brute)); got > 1.002*best {
				t.Errorf("F = %.5f, and a denser search finds %.5f", got, best)
			}
		})
	}
}

// Taylor (1937) gives su/(gamma H F) = 0.261 for a vertical cut and 0.191 for 60 degrees, on toe circles.
func TestTaylorsStabilityNumbers(t *testing.T) {
	for angle, number := range map[float64]float64{90: 0.261, 60: 0.191} {
		s := clay()
		s.Layers[0].Top = pts(-8, 0, 0, 0, 10/math.Tan(angle*math.Pi/180), 10, 40, 10)
		s.Base = new(-1.0)
		near(t, fmt.Sprint(angle), lowest(t, problem(t, s, methods.Bishop{}), search.Auto{}), 40/(200*number), 0.003)
	}
}

func TestShallowLimit(t *testing.T) {
	r := run(t, problem(t, sand(), methods.Spencer{}), search.Auto{})
	near(t, "F", r.Mechanisms[0].FOS, 2*math.Tan(35*math.Pi/180), 2e-4)
	p := problem(t, sand(), methods.Spencer{})
	p.Options.Limits.MinDepth = 1
	near(t, "the deeper slide", r.Mechanisms[len(r.Mechanisms)-1].FOS, lowest(t, p, search.Auto{}), 1e-4)
	if len(r.Mechanisms) != 2 || !warns(r, fmt.Sprintf("the lowest slide at least 1 m deep has F = %.3f", r.Mechanisms[1].FOS)) {
		t.Errorf("%d mechanisms, warnings %q", len(r.Mechanisms), r.Warnings)
	}
}

// The small cut faces the other way, 3 km from the large slope.
func TestASmallSlopeInALargeSection(t *testing.T) {
	small, large := clay(), clay()
	small.Layers[0].Top = pts(3490, 300, 3500, 300, 3500, 298, 3510, 298)
	small.Materials[0].Su = new(8.0)
	large.Layers[0].Top = pts(-2000, 0, 0, 0, 900, 290, 5000, 290)
	large.Materials = []geometry.Material{{Name: "soil", UnitWeight: 22, Cohesion: 200, FrictionAngle: 35}, small.Materials[0]}
	large.Materials[1].Name, large.Base = "cap", new(-200.0)
	large.Layers = append([]geometry.Layer{{Material: "cap", Top: pts(3000, 290, 3400, 300, 3500, 300, 3500, 298, 3600, 298, 4000, 290)}}, large.Layers...)
	r := run(t, problem(t, large, methods.Bishop{}), search.Auto{})
	near(t, "F", r.Mechanisms[0].FOS, 8/(20*2*0.261), 0.003)
	if r.Mechanisms[0].Direction != geometry.Right {
		t.Errorf("the slide moves %s", r.Mechanisms[0].Direction)
	}
}

func TestDistinctMechanismsAreReported(t *testing.T) {
	s := sand()
	s.Materials = append(s.Materials, geometry.Material{Name: "clay", UnitWeight: 18, Su: new(50.0)})
	s.Layers = append(s.Layers, geometry.Layer{Material: "clay", Top: pts(-40, 0, 70, 0)})
	r := run(t, problem(t, s, methods.Bishop{}), search.Auto{})
	var shallow, deep int
	for _, m := range r.Mechanisms {
		if m.Exit.X < -1 {
			deep++
		} else if m.FOS < 1.001*r.Mechanisms[0].FOS {
			shallow++
		}
	}
	if shallow != 1 || deep != 1 {
		t.Errorf("%d slides in the sand and %d in the clay, want one of each", shallow, deep)
	}
}

func TestSearchFollowsAMovedSection(t *testing.T) {
	move := testsection.Move{Scale: 1, Flip: true, Shift: r2.Point{X: 4512345.678, Y: 2654321.123}}
	for seed := range uint64(20) {
		s := testsection.Random(seed)
		want := lowest(t, problem(t, s, methods.Bishop{}), search.Auto{})
		near(t, fmt.Sprint("seed ", seed), lowest(t, problem(t, move.Section(s), methods.Bishop{}), search.Auto{}), want, 3e-4)
	}
}

func TestWorkersDoNotChangeTheResult(t *testing.T) {
	for _, strategy := range []search.Strategy{search.Auto{}, grid(span(-5, 20), span(10, 40), 25), search.Noncircular{}} {
		var results [2]*search.Result
		var sums [2]float64
		for i, workers := range []int{1, 5} {
			p := problem(t, testsection.Random(3), methods.JanbuSimplified{})
			p.Workers, p.MapCenters = workers, true
			var seen int64
			p.Observe = func(trials []search.Candidate) error {
				for _, c := range trials {
					seen, sums[i] = seen+1, sums[i]*0.999+c.Totals.Weight
				}
				return nil
			}
			results[i] = run(t, p, strategy)
			rejected := int64(0)
			for _, r := range results[i].Rejected {
				rejected += r.Count
			}
			if r := results[i]; seen != r.Tried || r.Solved+rejected != r.Tried {
				t.Errorf("%T: observed %d of %+v", strategy, seen, r.Tally)
			}
		}
		if diff := cmp.Diff(results[0], results[1], cmpopts.EquateNaNs()); diff != "" || sums[0] != sums[1] {
			t.Errorf("%T: sums %v\n%s", strategy, sums, diff)
		}
	}
}

func TestSearchStops(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	p, huge := problem(t, cPhi(), methods.Bishop{}), grid(span(0, 10), span(15, 30), 20_000)
	p.Progress = func(int, int) { cancel() }
	if _, err := search.Run(ctx, p, huge); !errors.Is(err, context.Canceled) {
		t.Errorf("on cancelling: %v", err)
	}
	full := errors.New("the disk is full")
	p.Workers, p.Observe = 4, func([]search.Candidate) error { return full }
	if _, err := search.Run(context.Background(), p, huge); !errors.Is(err, full) {
		t.Errorf("on an observer's error: %v", err)
	}
}

func TestLevelGroundHasNoSurface(t *testing.T) {
	s := cPhi()
	s.Layers[0].Top = pts(0, 0, 50, 0)
	_, err := search.Run(context.Background(), problem(t, s, methods.Bishop{}), search.Auto{})
	if _, none := errors.AsType[*search.NoSurface](err); !none {
		t.Errorf("got %v", err)
	}
}

func TestLimitsHoldAndAreWarnedOf(t *testing.T) {
	for _, c := range []struct {
		section *geometry.Section
		limits  geometry.Limits
		holds   func(*methods.Result) bool
		warning string
	}{
		{cPhi(), geometry.Limits{Entry: new(span(30, 40))}, func(r *methods.Result) bool { return r.Entry.X > 29.999 }, "entry range"},
		{cPhi(), geometry.Limits{Exit: new(span(4, 8))}, func(r *methods.Result) bool { return r.Exit.X > 3.999 }, "exit range"},
		{sand(), geometry.Limits{MinDepth: 2}, func(r *methods.Result) bool { return r.Depth > 1.999 }, "min_depth"},
		{sand(), geometry.Limits{MinWeight: 400}, func(r *methods.Result) bool { return r.Totals.Weight >= 400 }, "min_weight"},
		{clay(), geometry.Limits{MinElevation: new(-3.0)}, func(r *methods.Result) bool { return r.Lowest > -3.001 }, "min_elevation"},
	} {
		for _, strategy := range []search.Strategy{search.Auto{}, grid(span(0, 10), span(15, 30), 11), search.Noncircular{}} {
			p := problem(t, c.section, methods.Spencer{})
			p.Options.Limits = c.limits
			r := run(t, p, strategy)
			detail, err := methods.NewSolver(p.Profile, p.Method, p.Options).Analyze(r.Mechanisms[0].Surface(), geometry.Auto)
			if err != nil || !c.holds(detail) || !warns(r, "held by "+c.warning) && !warns(r, "held by the "+c.warning) {
				t.Errorf("%s, %T: %v, %v, warnings %q", c.warning, strategy, err, r.Mechanisms[0].Trial, r.Warnings)
			}
		}
	}
}

func TestHiddenLowerFactorsAreWarnedOf(t *testing.T) {
	narrow, cracked := clay(), sand()
	narrow.Layers[0].Top = pts(-4, 0, 0, 0, 20, 10, 24, 10)
	cracked.TensionCrack = &geometry.TensionCrack{Depth: 3}
	for want, s := range map[string]*geometry.Section{"side of the model": narrow, "shallower than the tension crack": cracked} {
		if r := run(t, problem(t, s, methods.Bishop{}), search.Auto{}); !warns(r, want) {
			t.Errorf("no warning of %q in %q", want, r.Warnings)
		}
	}
	if r := run(t, problem(t, cPhi(), methods.Bishop{}), search.Auto{}); r.Warnings != nil {
		t.Errorf("a plain slope gives %q", r.Warnings)
	}
}

// Taylor's stability number for a vertical cut in clay is 3.83.
func ExampleRun() {
	section := geometry.Section{
		Materials: []geometry.Material{{Name: "clay", UnitWeight: 20, Su: new(100.0)}},
		Layers:    []geometry.Layer{{Material: "clay", Top: []r2.Point{{X: -5}, {}, {Y: 5}, {X: 15, Y: 5}}}},
		Base:      new(-2.0),
	}
	profile, err := section.Compile()
	if err != nil {
		fmt.Println(err)
		return
	}
	result, err := search.Run(context.Background(), search.Problem{Profile: profile, Method: methods.Bishop{}}, search.Auto{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("F = %.2f\n", result.Mechanisms[0].FOS)
	// Output: F = 3.83
}

func TestQuickSearchIsNearTheFullOne(t *testing.T) {
	for seed := range uint64(50) {
		profile, err := testsection.Random(seed).Compile()
		if err != nil {
			t.Fatal(err)
		}
		var fos [2]float64
		for i, quick := range [2]bool{false, true} {
			r, err := search.Run(context.Background(), search.Problem{Profile: profile, Method: methods.Bishop{}, Workers: 1, LowestOnly: quick, Quick: quick}, search.Auto{})
			if err != nil {
				t.Fatal(err)
			}
			fos[i] = r.Mechanisms[0].FOS
		}
		if fos[1] > 1.0005*fos[0] {
			t.Errorf("seed %d: %.5f, against %.5f", seed, fos[1], fos[0])
		}
	}
}

// The face is not a side of the model, though there is no soil in front of it.
func TestAVerticalFaceOnTheBase(t *testing.T) {
	left, right, fill := clay(), clay(), clay()
	left.Layers[0].Top, left.Base = pts(-8, 0, 0, 0, 0, 10, 30, 10, 40, 11), new(0.0)
	right.Layers[0].Top, right.Base = pts(-40, 0, -40, 10, 0, 10, 0, 0, 8, 0), new(0.0)
	fill.Layers, fill.Base, fill.Embankment = nil, nil, &geometry.Embankment{Height: 10, CrestWidth: 40, Material: "soil"}
	for _, s := range []*geometry.Section{left, right, fill} {
		near(t, "F", lowest(t, problem(t, s, methods.Bishop{}), search.Auto{}), 40/(200*0.261), 0.003)
	}
}

func TestAnIncompleteProblemIsRefused(t *testing.T) {
	misspelt := problem(t, clay(), methods.Bishop{})
	misspelt.Direction = "Left"
	for _, p := range []search.Problem{{}, {Profile: misspelt.Profile}, misspelt} {
		if _, err := search.Run(t.Context(), p, search.Auto{}); err == nil {
			t.Errorf("%+v is accepted", p)
		}
	}
}
