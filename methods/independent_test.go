package methods_test

import (
	"math"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/tools/testsection"
)

// byHand is Bishop's method on testsection.Simple, written the slow and obvious way: thin vertical
// slices, trigonometry, and bisection for each normal stress and for F. It shares no code with the package.
type byHand struct {
	// overburden and pore are at a point of the surface, under the ground level g.
	overburden, pore func(x, y, g float64) float64
	// strength takes the effective normal and effective vertical stresses.
	strength func(y, normal, vertical float64) float64
}

const handX, handY, handRadius = 6.0, 22.0, 25.0

func bisect(lo, hi float64, above func(float64) bool) float64 {
	for range 36 {
		if mid := (lo + hi) / 2; above(mid) {
			hi = mid
		} else {
			lo = mid
		}
	}
	return lo
}

func (h byHand) fos() float64 {
	const slices = 1500
	left, right := handX-math.Sqrt(handRadius*handRadius-handY*handY), handX+math.Sqrt(handRadius*handRadius-12*12)
	return bisect(0.4, 6, func(f float64) bool {
		surplus := 0.0
		for i := range slices {
			x := left + (right-left)*(float64(i)+0.5)/slices
			alpha := math.Asin((x - handX) / handRadius)
			y, g := handY-handRadius*math.Cos(alpha), min(10, max(0, x/2))
			load, u, slope := h.overburden(x, y, g), h.pore(x, y, g), math.Tan(alpha)
			normal := bisect(-300, 900, func(n float64) bool { return n+h.strength(y, n-u, load-u)/f*slope > load })
			surplus += h.strength(y, normal-u, load-u)/f/math.Cos(alpha) - load*math.Sin(alpha)
		}
		return surplus < 0
	})
}

func TestAgainstASeparateCalculation(t *testing.T) {
	uniform := func(_, y, g float64) float64 { return 20 * (g - y) }
	dry := func(_, _, _ float64) float64 { return 0 }
	underToe := func(_, y, _ float64) float64 { return max(0, -9.81*y) }
	coulomb := func(_, n, _ float64) float64 { return 10 + n*tan(25) }
	toeLevel := func(s *geometry.Section) { s.Water.Table = geometry.Level(0) }
	// seepage is a linear field of total head, which any scatter of readings must reproduce.
	seepage := func(x, y float64) float64 { return -1 + 0.2*x - 0.1*y }
	seeping := func(x, y, _ float64) float64 { return max(0, 9.81*(seepage(x, y)-y)) }
	with := func(change func(*geometry.Material)) geometry.Material {
		m := cPhi()
		change(&m)
		return m
	}
	for _, c := range []struct {
		name   string
		soil   geometry.Material
		change func(*geometry.Section)
		hand   byHand
	}{
		{"saturated weight", with(func(m *geometry.Material) { m.SaturatedUnitWeight = 23 }), toeLevel,
			byHand{func(_, y, g float64) float64 { return 20*(g-y) + 3*max(0, -y) }, underToe, coulomb}},
		{"own line", with(func(m *geometry.Material) { m.Water = "artesian" }),
			func(s *geometry.Section) {
				s.Water.Lines = []geometry.NamedLine{{Name: "artesian", Line: geometry.Level(1)}}
			},
			byHand{uniform, func(_, y, _ float64) float64 { return max(0, 9.81*(1-y)) }, coulomb}},
		{"no water", with(func(m *geometry.Material) { m.Water = "none" }), toeLevel, byHand{uniform, dry, coulomb}},
		{"su profile", geometry.Material{UnitWeight: 20, SuProfile: [][2]float64{{-2, 50}, {0, 30}, {4, 60}}}, toeLevel,
			byHand{uniform, dry, func(y, _, _ float64) float64 { return 30 + 7.5*min(4, max(0, y)) + 10*min(2, max(0, -y)) }}},
		{"su datum", geometry.Material{UnitWeight: 20, Su: new(30.0), SuGradient: 4, SuDatum: new(3.0)}, toeLevel,
			byHand{uniform, dry, func(y, _, _ float64) float64 { return 30 + 4*max(0, 3-y) }}},
		{"shansep", geometry.Material{UnitWeight: 20, Shansep: &geometry.Shansep{S: 0.25, M: 0.8, OCR: 2, MinSu: 15}}, toeLevel,
			byHand{uniform, underToe, func(_, _, v float64) float64 { return max(15, 0.25*math.Pow(2, 0.8)*v) }}},
		{"su ratio, capped", geometry.Material{UnitWeight: 20, Su: new(35.0), SuRatio: 0.4}, toeLevel,
			byHand{uniform, underToe, func(_, _, v float64) float64 { return min(35, 0.4*v) }}},
		{"power", geometry.Material{UnitWeight: 20, Power: &geometry.Power{A: 1.4, B: 0.8, C: 3, D: 2}}, toeLevel,
			byHand{uniform, underToe, func(_, n, _ float64) float64 { return 1.4*math.Pow(max(0, n+2), 0.8) + 3 }}},
		{"hyperbolic", geometry.Material{UnitWeight: 20, Hyperbolic: &geometry.Hyperbolic{Limit: 120, FrictionAngle: 40}}, toeLevel,
			byHand{uniform, underToe, func(_, n, _ float64) float64 { return 120 * max(0, n) * tan(40) / (120 + max(0, n)*tan(40)) }}},
		{"piezometers", cPhi(), func(s *geometry.Section) {
			for _, p := range pts(-12, -6, -11, 12, 3, 1, 9, -2, 17, 4, 35, -7, 33, 13) {
				s.Water.Piezometers = append(s.Water.Piezometers, geometry.Piezometer{At: p, Head: new(seepage(p.X, p.Y))})
			}
		}, byHand{uniform, seeping, coulomb}},
		{"one piezometer", cPhi(), func(s *geometry.Section) {
			s.Water.Piezometers = []geometry.Piezometer{{At: r2.Point{X: 5, Y: -2}, Pressure: new(2 * 9.81)}}
		}, byHand{uniform, underToe, coulomb}},
		{"grid", cPhi(), func(s *geometry.Section) {
			g := &geometry.PressureGrid{X: []float64{-10, 5, 30}, Y: []float64{10, 2, -5}}
			for _, y := range g.Y {
				g.Pressure = append(g.Pressure, []float64{9.81 * (seepage(-10, y) - y), 9.81 * (seepage(5, y) - y), 9.81 * (seepage(30, y) - y)})
			}
			s.Water.Grid = g
		}, byHand{uniform, seeping, coulomb}},
		{"b-bar under one", with(func(m *geometry.Material) { m.BBar = new(0.8) }), func(s *geometry.Section) {
			s.Water.Table, s.Drawdown = geometry.Level(7), &geometry.Drawdown{Table: geometry.Level(0), Method: geometry.BBar}
		}, byHand{uniform, func(_, y, g float64) float64 { return 9.81 * max(0, 7-y-0.8*max(0, 7-g)) }, coulomb}},
		{"free-draining", cPhi(), func(s *geometry.Section) {
			s.Drawdown = &geometry.Drawdown{Ratio: new(1.0), Method: geometry.BBar}
		}, byHand{uniform, underToe, coulomb}},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			s := testsection.Simple(c.soil)
			c.change(s)
			near(t, "F", solve(t, s, methods.Bishop{}, circle(handX, handY, handRadius), 1000).FOS, c.hand.fos(), 5e-5)
		})
	}
}

// With B-bar 1, partial drawdown leaves the water table on the exposed face.
func TestPartialDrawdownMatchesItsWaterTable(t *testing.T) {
	soil := cPhi()
	soil.BBar = new(1.0)
	rapid, steady := testsection.Simple(soil), testsection.Simple(cPhi())
	rapid.Drawdown = &geometry.Drawdown{Ratio: new(0.6), Method: geometry.BBar}
	steady.Water.Table = pts(8, 4, 20, 10)
	for _, m := range methods.All() {
		surface := circle(handX, handY, handRadius)
		near(t, m.Name(), solve(t, rapid, m, surface, 0).FOS, solve(t, steady, m, surface, 0).FOS, 1e-7)
	}
}

// With no fall, every slice stays on its consolidation stresses. If the two envelopes are the same,
// the undrained strength is the drained one, and every stage has the same F.
func TestThreeStageWithNoFall(t *testing.T) {
	soil := cPhi()
	soil.Kc1Envelope = &geometry.Kc1Envelope{D: 10, Psi: 25}
	s := testsection.Simple(soil)
	s.Water.Table = geometry.Level(6)
	for _, m := range []methods.Method{methods.Fellenius{}, methods.Bishop{}, methods.JanbuSimplified{}, methods.Spencer{}, methods.MorgensternPrice{}} {
		surface := circle(handX, handY, handRadius)
		s.Drawdown = nil
		want := solve(t, s, m, surface, 0).FOS
		s.Drawdown = &geometry.Drawdown{Ratio: new(0.0), Method: geometry.ThreeStage}
		for _, stage := range solve(t, s, m, surface, 0).Stages {
			near(t, m.Name(), stage, want, 1e-4)
		}
	}
}
