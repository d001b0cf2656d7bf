// Package testsection makes sections for tests: seeded random ones, and moved copies of any.
package testsection

import (
	"fmt"
	"math/rand/v2"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
)

// Points turns x, y, x, y, ... into points.
func Points(coordinates ...float64) []r2.Point {
	points := make([]r2.Point, len(coordinates)/2)
	for i := range points {
		points[i] = r2.Point{X: coordinates[2*i], Y: coordinates[2*i+1]}
	}
	return points
}

// Simple returns a 10 m slope at 2 to 1, with its toe at the origin, in one soil 10 m deep.
func Simple(soil geometry.Material) *geometry.Section {
	soil.Name = "soil"
	return &geometry.Section{
		Materials: []geometry.Material{soil},
		Layers:    []geometry.Layer{{Material: "soil", Top: Points(-40, 0, 0, 0, 20, 10, 70, 10)}},
		Base:      new(-10.0),
	}
}

type dice struct{ *rand.Rand }

func (d dice) between(lo, hi float64) float64 { return lo + (hi-lo)*d.Float64() }

func (d dice) chance(p float64) bool { return d.Float64() < p }

// Random returns a layered section with benches and a back slope, and often a weak seam, water,
// a load, an earthquake or a crack.
func Random(seed uint64) *geometry.Section {
	d := dice{rand.New(rand.NewPCG(seed, 1))}
	ground := Points(-d.between(20, 80), 0, 0, 0)
	step := func(run, rise float64) { ground = append(ground, ground[len(ground)-1].Add(r2.Point{X: run, Y: rise})) }
	for range 1 + d.IntN(3) {
		rise := d.between(2, 9)
		step(rise*d.between(0.7, 3.5), rise)
		step(d.between(2, 10), 0)
	}
	crest := ground[len(ground)-1]
	if d.chance(0.4) {
		fall := crest.Y * d.between(0.3, 1)
		step(fall*d.between(1, 3), -fall)
	}
	step(d.between(20, 80), 0)
	s := &geometry.Section{Base: new(-d.between(2, 20))}
	d.addSoil(s, ground, false)
	d.addStrata(s, ground, crest.Y)
	if d.chance(0.6) {
		s.Water.Table = Points(0, d.between(-2, 0), crest.X, crest.Y*d.between(0, 0.6))
		if d.chance(0.3) {
			s.Water.Table = geometry.Level(crest.Y * d.between(0, 0.8))
		}
	}
	if d.chance(0.4) {
		pressure := d.between(5, 30)
		s.Loads = []geometry.Load{{From: crest.X - 2, To: crest.X, Pressure: geometry.Ramp{pressure, pressure}}}
		s.Materials[0].Cohesion += 3 * float64(count(s.Materials[0].Su == nil))
	}
	if d.chance(0.2) {
		s.Seismic.Kh = d.between(0.05, 0.2)
	}
	if d.chance(0.15) {
		s.TensionCrack = &geometry.TensionCrack{Depth: d.between(0.5, 1.5), Water: d.Float64()}
	}
	return s
}

func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

func (d dice) addSoil(s *geometry.Section, top []r2.Point, weak bool) {
	m := geometry.Material{Name: fmt.Sprint("soil", len(s.Materials)), UnitWeight: d.between(16, 21)}
	m.SaturatedUnitWeight = m.UnitWeight + 1
	switch kind := d.Float64(); {
	case weak:
		m.Cohesion, m.FrictionAngle = d.between(0.5, 5), d.between(6, 16)
	case kind < 0.3:
		m.Su, m.SuGradient = new(d.between(20, 80)), d.between(0, 2)
	case kind < 0.45:
		m.FrictionAngle = d.between(30, 42)
	default:
		m.Cohesion, m.FrictionAngle = d.between(3, 30), d.between(15, 35)
	}
	s.Materials, s.Layers = append(s.Materials, m), append(s.Layers, geometry.Layer{Material: m.Name, Top: top})
}

// addStrata adds parallel dipping layers, which end on the ground where they would rise above it.
func (d dice) addStrata(s *geometry.Section, ground []r2.Point, height float64) {
	level, dip := height, d.between(-0.08, 0.08)
	add := func(weak bool) {
		var top []r2.Point
		for i, p := range ground {
			over := func(p r2.Point) float64 { return p.Y - level - dip*p.X }
			if a := ground[max(i-1, 0)]; over(a)*over(p) < 0 {
				top = append(top, a.Add(p.Sub(a).Mul(over(a)/(over(a)-over(p)))))
			}
			top = append(top, r2.Point{X: p.X, Y: min(p.Y, level+dip*p.X)})
		}
		d.addSoil(s, top, weak)
	}
	for range 1 + d.IntN(3) {
		level -= (level - *s.Base) * d.between(0.15, 0.6)
		if d.chance(0.35) {
			add(true)
			level -= d.between(0.1, 0.6)
		}
		add(false)
	}
}
