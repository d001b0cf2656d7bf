package geometry_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/tools/testsection"
)

var pts = testsection.Points

// regions returns a section with one material, a, b, c ..., for each polygon.
func regions(polygons ...[]r2.Point) *geometry.Section {
	s := &geometry.Section{}
	for i, polygon := range polygons {
		name := string(rune('a' + i))
		s.Materials = append(s.Materials, geometry.Material{Name: name, UnitWeight: 18, Cohesion: 5})
		s.Regions = append(s.Regions, geometry.Region{Material: name, Polygon: polygon})
	}
	return s
}

func area(polygons ...[]r2.Point) (total float64) {
	for _, polygon := range polygons {
		twice := 0.0
		for i, p := range polygon {
			twice += p.Sub(polygon[0]).Cross(polygon[(i+1)%len(polygon)].Sub(polygon[0]))
		}
		total += math.Abs(twice) / 2
	}
	return total
}

func areas(t *testing.T, s *geometry.Section) []float64 {
	t.Helper()
	profile, err := s.Compile()
	if err != nil {
		t.Fatal(err)
	}
	var all []float64
	for _, shapes := range (*strips.Pair)(profile).Left().Shapes() {
		all = append(all, area(shapes...))
	}
	return all
}

var slab = pts(0, 0, 30, 0, 30, -5, 0, -5)

func TestPolygonsAsPeopleDrawThem(t *testing.T) {
	for name, polygons := range map[string][][]r2.Point{
		"corners on an edge":   {slab, pts(5, 0, 10, 3, 20, 3, 25, 0)},
		"closed and reversed":  {slab, pts(5, 0, 25, 0, 20, 3, 10, 3, 5, 0)},
		"repeated corner":      {slab, pts(5, 0, 10, 3, 10, 3, 25, 0)},
		"hair above":           {slab, pts(5, 0.0009, 10, 3, 25, 0.0004)},
		"hair below":           {slab, pts(5, -0.0009, 10, 3, 25, 0.0009)},
		"vertical hair":        {pts(0, 0, 10, 0, 10, 5, 0, 5), pts(10.0008, 1, 20, 1, 20, 4, 9.9995, 4)},
		"steep hair":           {pts(0, 0, 10, 0, 9.8, 8, 0, 8), pts(10.0007, 0, 20, 0, 20, 4, 9.9007, 4)},
		"lens in a slit":       {pts(0, 0, 30, 0, 30, -5, 0, -5, 0, -2, 10, -2, 15, -3, 20, -2, 15, -1, 10, -2, 0, -2), pts(10, -2, 15, -3, 20, -2, 15, -1)},
		"pinch-out":            {pts(0, 0, 30, 0, 30, -1, 15, -2, 0, -2), pts(15, -2, 30, -1, 30, -3), pts(0, -2, 15, -2, 30, -3, 30, -6, 0, -6)},
		"benches, sheer faces": {slab, pts(5, 0, 5, 2, 8, 2, 8, 4, 30, 4, 30, 0)},
		"a real trench":        {slab, pts(0, 0, 10, 0, 10, 4, 0, 4), pts(11, 0, 30, 0, 30, 4, 11, 4)},
	} {
		t.Run(name, func(t *testing.T) {
			for i, got := range areas(t, regions(polygons...)) {
				if want := area(polygons[i]); math.Abs(got-want) > 0.03 {
					t.Errorf("region %d has area %g, want %g", i, got, want)
				}
			}
		})
	}
}

// Every corner of a fan of triangles is moved on its own, by less than half a millimetre.
func TestJitteredTilingsJoin(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		hub := r2.Point{X: 5 + 20*r.Float64(), Y: -1 - 3*r.Float64()}
		shift := r2.Point{X: 512345, Y: 2654321}.Mul(float64(seed % 2))
		var polygons [][]r2.Point
		for i, a := range slab {
			b := slab[(i+1)%4]
			between := hub.Add(a.Sub(hub).Mul(0.2 + 0.6*r.Float64()))
			polygons = append(polygons, []r2.Point{a, b, between}, []r2.Point{between, b, hub})
		}
		for _, polygon := range polygons {
			for i := range polygon {
				polygon[i] = polygon[i].Add(shift).Add(r2.Point{X: r.Float64() - 0.5, Y: r.Float64() - 0.5}.Mul(0.0006))
			}
		}
		total := 0.0
		for _, a := range areas(t, regions(polygons...)) {
			total += a
		}
		if math.Abs(total-150) > 0.05 {
			t.Fatalf("seed %d: area %g, want 150", seed, total)
		}
	}
}

func TestRealFaultsAreNamed(t *testing.T) {
	const both = "regions[0] (a) and regions[1] (b) "
	for want, polygons := range map[string][][]r2.Point{
		both + "leave a gap 0.010 high at (5.000, 0.000)":  {slab, pts(5, 0.01, 10, 3, 25, 0)},
		both + "overlap by 0.500 at (10.000, 0.000)":       {slab, pts(5, 0, 10, 3, 25, 0, 10, -0.5)},
		both + "overlap by":                                {slab, pts(10, -2, 15, -3, 20, -2, 15, 1)},
		both + "overlap by 5.000":                          {slab, slab},
		both + "leave a gap from x = 30.000 to 30.020":     {slab, pts(30.02, 0, 40, 0, 40, -5, 30.02, -5)},
		both + "leave a gap 0.020 wide at (10.000, 4.000)": {pts(0, 0, 10, 0, 10, 4, 0, 4), pts(10.02, 0, 30, 0, 30, 4, 10.02, 4), slab},
		"regions[0] (a) crosses itself at (5.000, 2.000)":  {pts(0, 0, 10, 4, 10, 0, 0, 4)},
		"regions[0] (a) crosses itself at (10.000, 2.000)": {pts(0, 0, 10, 0, 10, 4, 14, 4, 14, 2, 0, 2)},
		"regions[1] (b) has no area":                       {slab, pts(1, 0, 2, 0, 3, 0)},
		"regions[0] (a) overhangs":                         {pts(0, 0, 20, 0, 20, 8, 4, 8, 10, 2, 0, 2)},
	} {
		if _, err := regions(polygons...).Compile(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLayersFollowTheNearestLineAbove(t *testing.T) {
	s := regions(nil, nil, nil)
	s.Regions, s.Base = nil, new(-4.0)
	s.Layers = []geometry.Layer{
		{Material: "a", Top: pts(20, 3, 10, 3, 10, 0.0004, 0, 0.0004)}, // typed backwards, with a step, and a hair off the next
		{Material: "b", Top: pts(0, 0, 20, 0)},
		{Material: "c", Top: pts(4, -2, 12, -6)}, // partial, and through the base
	}
	got, want := areas(t, s), []float64{30, 76, 4}
	for i := range want {
		if math.Abs(got[i]-want[i]) > 1e-9 {
			t.Fatalf("areas %v, want %v", got, want)
		}
	}
}

func TestImpossibleValuesAreAllReported(t *testing.T) {
	s := testsection.Simple(geometry.Material{UnitWeight: -1, FrictionAngle: 90, Cohesion: math.NaN(), Ru: new(1.5), Water: "deep"})
	s.Loads = []geometry.Load{{From: 200, To: 210, Pressure: geometry.Ramp{-1, 0}}}
	s.Seismic.Kh, s.TensionCrack = -0.1, &geometry.TensionCrack{Depth: 1, Water: 2}
	s.Reinforcement = []geometry.Reinforcement{{Type: "rope", To: r2.Point{X: 5}}}
	_, err := s.Compile()
	for _, path := range strings.Fields(`materials.soil.unit_weight materials.soil.friction_angle materials.soil.cohesion materials.soil.ru
		materials.soil.water loads[0] loads[0].pressure seismic.kh tension_crack.water reinforcement[0].type reinforcement[0]`) {
		if err == nil || !strings.Contains(err.Error(), path+": ") {
			t.Errorf("no fault at %s in:\n%v", path, err)
		}
	}
}

func TestStrengthThatFallsBelowZeroIsRefused(t *testing.T) {
	_, err := testsection.Simple(geometry.Material{UnitWeight: 18, Su: new(10.0), SuGradient: -2}).Compile()
	if err == nil || !strings.Contains(err.Error(), "su falls below zero") {
		t.Errorf("got %v", err)
	}
}

func FuzzRegions(f *testing.F) {
	f.Add([]byte{0, 0, 9, 0, 9, 4, 0, 4, 2, 4, 7, 4, 6, 7, 3, 7}, uint8(1))
	f.Add([]byte{0, 0, 9, 4, 9, 0, 0, 4}, uint8(1))
	f.Add([]byte{0, 2, 4, 2, 6, 2, 12, 4, 0, 0}, uint8(2))
	f.Fuzz(func(t *testing.T, data []byte, corners uint8) {
		var polygons [][]r2.Point
		for size := 2 * (3 + int(corners%5)); len(data) >= size && len(polygons) < 6; data = data[size:] {
			var coordinates []float64
			for _, b := range data[:size] {
				coordinates = append(coordinates, float64(b%16)+0.0002*float64(b/16))
			}
			polygons = append(polygons, pts(coordinates...))
		}
		s := regions(polygons...)
		if _, err := s.Compile(); err != nil {
			return
		}
		for i, got := range areas(t, s) {
			if want := area(polygons[i]); math.Abs(got-want) > 0.2 {
				t.Errorf("region %d of %v has area %g, want %g", i, polygons, got, want)
			}
		}
	})
}

func ExampleSection_Compile() {
	section := geometry.Section{
		Materials:  []geometry.Material{{Name: "fill", UnitWeight: 18, Cohesion: 6, FrictionAngle: 25}},
		Embankment: &geometry.Embankment{Height: 4, CrestWidth: 12, Slope: 2, Material: "fill"},
	}
	profile, err := section.Compile()
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, p := range profile.Ground() {
		fmt.Println(p.X, p.Y)
	}
	// Output:
	// 0 0
	// 8 4
	// 20 4
	// 28 0
}

func TestSpikeAtASideBoundsNothing(t *testing.T) {
	for _, polygon := range [][]r2.Point{pts(0, 0, 10, 0, 15, 0, 30, 5, 0, -5), pts(0, 0, -10, 0, -15, 0, -30, 5, 0, -5)} {
		// What is left is a triangle 15 wide and 5 high.
		if got := areas(t, regions(polygon))[0]; math.Abs(got-37.5) > 1e-9 {
			t.Errorf("%v has area %g", polygon, got)
		}
	}
}

func TestTooManyCellsAreRefused(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	tangled, stacked, banded := regions(slab), regions(), regions(slab)
	tangled.Regions, tangled.Base, banded.Regions, banded.Base = nil, new(-1.0), nil, new(-500.0)
	for i := range 200 {
		var top []r2.Point
		for x := range 240 {
			top = append(top, r2.Point{X: float64(x), Y: r.Float64()})
		}
		y := -float64(i)
		tangled.Layers = append(tangled.Layers, geometry.Layer{Material: "a", Top: top})
		stacked.Regions = append(stacked.Regions, geometry.Region{Material: "a", Polygon: pts(0, y, 900, y, 900, y-1, 0, y-1)})
		banded.Materials = append(banded.Materials, geometry.Material{Name: fmt.Sprint(i), UnitWeight: 18, Cohesion: 5})
		banded.Layers = append(banded.Layers, geometry.Layer{Material: fmt.Sprint(i), Top: pts(0, y, 900, y)})
	}
	survey := testsection.Survey(pts(0, 1, 900, 1), 2500, 0.5)
	stacked.Regions = append(stacked.Regions, geometry.Region{Material: "a", Polygon: append(pts(900, 0, 0, 0), survey...)})
	stacked.Materials, banded.Water.Table = tangled.Materials, survey
	for i, s := range []*geometry.Section{tangled, stacked, banded} {
		if _, err := s.Compile(); err == nil || !strings.Contains(err.Error(), "limit of 400000 cells") {
			t.Errorf("section %d: %v", i, err)
		}
	}
}

func TestCrestLoadCoversTheTop(t *testing.T) {
	s := geometry.Section{Embankment: &geometry.Embankment{Height: 4, CrestWidth: 12, Slope: 2, CrestLoad: new(10.0)}}
	for _, want := range [][2]float64{{8, 20}, {10, 18}} {
		if got := s.AllLoads(); len(got) != 1 || [2]float64{got[0].From, got[0].To} != want || got[0].Pressure != (geometry.Ramp{10, 10}) {
			t.Errorf("got %+v, want 10 over %v", got, want)
		}
		s.Embankment.Surcharge = &geometry.Surcharge{Height: 1}
	}
}

// Round-off at such sizes must not make the compiler split cells without end.
func TestHugeNumbersEndInAProfileOrAnError(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	size := func() float64 { return math.Pow(10, 12*r.Float64()) }
	for range 300 {
		s := geometry.Section{
			Materials: []geometry.Material{
				{Name: "fill", UnitWeight: 18, Cohesion: 10},
				{Name: "clay", UnitWeight: 17, Shansep: &geometry.Shansep{S: 0.25, M: 0.8, MinSu: size()}},
			},
			Embankment: &geometry.Embankment{Height: size(), CrestWidth: 12, Slope: 2.3, Material: "fill", Foundation: []geometry.Stratum{{Material: "clay", Thickness: 9}}},
			Water:      geometry.Water{Table: pts(0, -1, size(), size()), MaxSuction: size()},
		}
		if _, err := s.Compile(); err == nil && s.Embankment.Height > 1e8 {
			t.Errorf("a height of %g was accepted", s.Embankment.Height)
		}
	}
}
