package search_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
	"github.com/scarp-eng/scarp/tools/testsection"
)

// These relations between two sections hold whatever the right factor is, so they need no reference,
// and see faults that a search would share with a denser run of itself.

// analysis is a method and a search.
type analysis struct {
	method    methods.Method
	strategy  search.Strategy
	tolerance float64 // to which the search converges
}

// analysesFor returns Bishop's method on circles, and for every third round of seeds Spencer's on polylines too.
func analysesFor(seed uint64) []analysis {
	all := []analysis{{methods.Bishop{}, search.Auto{}, 0.003}}
	if (seed+seed/testsection.Kinds)%3 == 0 {
		all = append(all, analysis{methods.Spencer{}, search.Noncircular{}, 0.01})
	}
	return all
}

func (a analysis) on(t *testing.T, site *testsection.Site) float64 {
	t.Helper()
	p := siteProblem(t, site, a.method)
	p.LowestOnly = true
	return lowest(t, p, a.strategy)
}

func (a analysis) String() string { return fmt.Sprintf("%s, %T", a.method.Name(), a.strategy) }

func TestWallIsLikeVeryStrongSoil(t *testing.T) {
	eachSite(t, func(t *testing.T, seed uint64, wall *testsection.Site) {
		strong := testsection.Realistic(seed)
		i := slices.IndexFunc(strong.Materials, func(m geometry.Material) bool { return m.Impenetrable })
		if i < 0 {
			t.SkipNow()
		}
		strong.Materials[i].Impenetrable, strong.Materials[i].Cohesion = false, 1e5
		h := wall.Height
		grid := search.Grid{
			Centers:  search.Centers{X: span(-h, h), Y: span(h, 3*h), Count: [2]int{15, 15}},
			Tangents: &search.Tangents{Y: span(-1.5*h, 0), Count: 15},
		}
		for _, a := range append(analysesFor(seed), analysis{methods.Bishop{}, grid, 0.003}) {
			near(t, a.String(), a.on(t, wall), a.on(t, strong), a.tolerance)
		}
		p := siteProblem(t, wall, methods.Bishop{})
		plain := lowest(t, p, search.Auto{})
		p.Options.Composite = true
		near(t, "composite", lowest(t, p, search.Auto{}), plain, 0.003)
	})
}

// inputs returns the strengths of a section and its other numbers, each by name.
func inputs(s *geometry.Section) (strengths, others map[string]*float64) {
	strengths, others = map[string]*float64{}, map[string]*float64{"kh": &s.Seismic.Kh}
	for i := range s.Materials {
		m := &s.Materials[i]
		strengths[m.Name+" cohesion"], strengths[m.Name+" friction"], strengths[m.Name+" su"] = &m.Cohesion, &m.FrictionAngle, m.Su
		others[m.Name+" weight"] = &m.UnitWeight
	}
	for i := range s.Reinforcement {
		r := &s.Reinforcement[i]
		if r.Prestress == 0 || r.Mode == geometry.Passive {
			strengths["element strength"], strengths["element bond"] = r.Strength, r.Bond
		}
		others["element x"], others["element y"], others["prestress"] = &r.To.X, &r.To.Y, &r.Prestress
	}
	for i := range s.Loads {
		others["load edge"], others["load"] = &s.Loads[i].From, &s.Loads[i].Pressure[0]
	}
	for i := range s.Water.Table {
		others[fmt.Sprint("water ", i)] = &s.Water.Table[i].Y
	}
	others["base"] = s.Base
	return strengths, others
}

// pick returns one of the inputs that are not zero, by the seed.
func pick(seed uint64, from ...map[string]*float64) (string, *float64) {
	var names []string
	all := map[string]*float64{}
	for _, values := range from {
		for name, value := range values {
			if value != nil && *value != 0 {
				names, all[name] = append(names, name), value
			}
		}
	}
	slices.Sort(names)
	name := names[rand.New(rand.NewPCG(seed, 4)).IntN(len(names))]
	return name, all[name]
}

func TestChangesInTheInput(t *testing.T) {
	eachSite(t, func(t *testing.T, seed uint64, site *testsection.Site) {
		stronger, nudged, split := testsection.Realistic(seed), testsection.Realistic(seed), testsection.Realistic(seed)
		strengths, _ := inputs(stronger.Section)
		strength, value := pick(seed, strengths)
		*value *= 1.15
		strengths, others := inputs(nudged.Section)
		input, value := pick(seed, strengths, others, others)
		*value *= 1.001
		for i := range split.Layers {
			top := &split.Layers[i].Top
			j := int(seed) % (len(*top) - 1)
			*top = slices.Insert(*top, j+1, (*top)[j].Mul(0.63).Add((*top)[j+1].Mul(0.37)))
		}
		for _, a := range analysesFor(seed) {
			want := a.on(t, site)
			if got := a.on(t, stronger); got < want*(1-a.tolerance) {
				t.Errorf("%v: 15 %% more %s lowers F from %.4f to %.4f", a, strength, want, got)
			}
			near(t, fmt.Sprintf("%v, with 0.1 %% more %s", a, input), a.on(t, nudged), want, 0.003+a.tolerance)
			near(t, fmt.Sprintf("%v, with extra vertices", a), a.on(t, split), want, a.tolerance)
		}
	})
}

// F may not jump as a plane through the toe of a reinforced wall steepens, or as a circle deepens
// through its layers; and on each surface, stronger passive elements may not lower it.
func TestReinforcedFactorIsContinuous(t *testing.T) {
	eachSite(t, func(t *testing.T, seed uint64, site *testsection.Site) {
		if site.Reinforcement == nil {
			t.SkipNow()
		}
		stronger := testsection.Realistic(seed)
		if r := &stronger.Reinforcement[0]; r.Type != geometry.Anchor || r.Mode == geometry.Passive {
			*r.Strength *= 3
		}
		h, top := site.Height, site.Layers[0].Top[2]
		for name, family := range map[string]func(*methods.Solver, *methods.Trial, float64){
			"plane": func(s *methods.Solver, trial *methods.Trial, share float64) {
				end := r2.Point{X: top.X + h*(0.05+share), Y: h}
				s.Polyline(trial, []r2.Point{{}, end.Mul(3)}, geometry.Left)
			},
			"circle": func(s *methods.Solver, trial *methods.Trial, share float64) {
				centre := r2.Point{X: -h * share, Y: 2 * h}
				s.Circle(trial, geometry.Circle{Center: centre, Radius: centre.Norm()}, geometry.Left)
			},
		} {
			m := map[string]methods.Method{"plane": methods.JanbuSimplified{}, "circle": methods.Bishop{}}[name]
			at := func(site *testsection.Site) func(float64) float64 {
				solver := methods.NewSolver(problem(t, site.Section, m).Profile, m, methods.Options{})
				return func(share float64) float64 {
					var trial methods.Trial
					family(solver, &trial, share)
					return 1 / trial.FOS
				}
			}
			k, strongerK := at(site), at(stronger)
			for share := 0.0; share < 1; share += 0.01 {
				if strongerK(share) > k(share)*(1+1e-6) {
					t.Errorf("%s %.2f: stronger elements lower F from %.4f to %.4f", name, share, 1/k(share), 1/strongerK(share))
				}
				if lo, hi := steepest(k, share, share+0.01); math.Abs(k(lo)-k(hi)) > 1e-3 {
					t.Errorf("%s %.6f: F jumps from %.4f to %.4f", name, lo, 1/k(lo), 1/k(hi))
				}
			}
		}
	})
}

// steepest halves a range again and again, keeping the half over which f changes more.
func steepest(f func(float64) float64, lo, hi float64) (float64, float64) {
	for range 16 {
		if mid := (lo + hi) / 2; math.Abs(f(mid)-f(lo)) > math.Abs(f(hi)-f(mid)) {
			hi = mid
		} else {
			lo = mid
		}
	}
	return lo, hi
}
