package seepage_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/seepage"
	"github.com/scarp-eng/scarp/tools/testsection"
)

var (
	sites     = flag.Uint64("sites", 28, "the number of realistic sections to solve")
	firstSite = flag.Uint64("first-site", 0, "the seed of the first")
)

func checkBalance(t *testing.T, solution *seepage.Solution) {
	t.Helper()
	for _, s := range solution.States {
		if !(s.Balance.Error <= 0.001) {
			t.Errorf("on day %g the water does not balance: %+v", s.Day, s.Balance)
		}
	}
}

// wetSite gives a realistic section permeabilities over five orders, some curves, and water on each side.
// One in three has rain, and one in three a flood. It also returns the highest level.
func wetSite(seed uint64) (name string, s geometry.Section, highest float64) {
	site, random := testsection.Realistic(seed), rand.New(rand.NewPCG(seed, 15))
	s = geometry.Section{Units: site.Units, Regions: site.Regions, Layers: site.Layers, Base: site.Base, Embankment: site.Embankment}
	curved := random.IntN(3)
	for _, m := range site.Materials {
		soil := geometry.Material{Name: m.Name, UnitWeight: 19, Cohesion: 10, FrictionAngle: 30, Impenetrable: m.Impenetrable}
		if grade := random.Float64(); !m.Impenetrable {
			soil.Permeability, soil.PermeabilityRatio = math.Pow(10, -9+5*grade), []float64{1, 1, 0.3, 0.1}[random.IntN(4)]
			if random.IntN(2) < curved {
				soil.VanGenuchten = &geometry.VanGenuchten{Typical: []geometry.TypicalSoil{"clay", "clay-loam", "silt", "loam", "sandy-loam", "sand"}[int(6*grade)]}
			}
		}
		s.Materials = append(s.Materials, soil)
	}
	profile, err := s.Compile()
	if err != nil {
		panic(err)
	}
	ground := profile.Ground()
	toe, top := ground[0].Y, r2.RectFromPoints(ground...).Y.Hi
	left, right := toe+0.7*random.Float64()*(top-toe), ground[len(ground)-1].Y-0.3*random.Float64()*site.Height
	s.Seepage = &geometry.Seepage{Left: geometry.Series{{0, left}}, Right: geometry.Series{{0, right}}}
	if random.IntN(3) == 0 {
		s.Seepage.Rain = geometry.Series{{0, math.Pow(10, -9+2*random.Float64())}}
	}
	if random.IntN(3) == 0 {
		s.Seepage.Left, s.Seepage.Times = geometry.Series{{0, toe}, {10, left}, {20, left}, {22, toe}}, []float64{10, 22, 30}
	}
	return site.Name, s, max(left, right)
}

// Every section converges and balances. With no rain, no head in saturated soil is over the highest water.
func TestRealisticSections(t *testing.T) {
	seeds := []uint64{101, 437} // a full curve that starts to drain, and faces that flip in a cycle
	for seed := *firstSite; seed < *firstSite+*sites; seed++ {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		name, s, highest := wetSite(seed)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			solution, err := seepage.Solve(t.Context(), s, seepage.Options{})
			if err != nil {
				t.Fatal(err)
			}
			checkBalance(t, solution)
			for _, state := range solution.States {
				if _, err := state.Profile(s); err != nil {
					t.Fatal(err)
				}
				for _, corners := range state.Mesh() {
					at := corners[0].Add(corners[1]).Add(corners[2]).Mul(1.0 / 3)
					if p := state.PressureHead(at); s.Seepage.Rain == nil && p > 0 && at.Y+p > highest+0.02 {
						t.Fatalf("on day %g the head at %v is %.3f, over the highest water at %.3f", state.Day, at, at.Y+p, highest)
					}
				}
			}
		})
	}
}
