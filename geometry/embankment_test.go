package geometry_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
)

func bermed() *geometry.Section {
	return &geometry.Section{
		Materials: []geometry.Material{{Name: "fill", UnitWeight: 20}, {Name: "spoil", UnitWeight: 15}, {Name: "clay", UnitWeight: 16}},
		Embankment: &geometry.Embankment{
			Height: 4, CrestWidth: 10, Slope: 2, Material: "fill", Margin: 5, Foundation: []geometry.Stratum{{Material: "clay", Thickness: 6}},
			Berms:     []geometry.Berm{{Height: 2, Width: 6, Material: "spoil"}, {Height: 1, Width: 3, Slope: new(3.0)}},
			Surcharge: &geometry.Surcharge{Height: 1, Slope: new(1.0), Material: "spoil"},
		},
	}
}

func cellAt(p *geometry.Profile, x, y float64) (*strips.Strip, *strips.Cell) {
	m := (*strips.Pair)(p).Left()
	s := &m.Strips[m.Find(x)]
	return s, &s.Cells[s.CellAt(x, y)]
}

func TestBermsAndSurcharge(t *testing.T) {
	p, err := bermed().Compile()
	if err != nil {
		t.Fatal(err)
	}
	for _, corner := range []r2.Point{{X: -15}, {X: -10}, {X: -7, Y: 1}, {X: -4, Y: 1}, {X: -2, Y: 2}, {X: 4, Y: 2}, {X: 9, Y: 5}} {
		for _, want := range []r2.Point{corner, {X: 26 - corner.X, Y: corner.Y}} {
			if !slices.ContainsFunc(p.Ground(), func(q r2.Point) bool { return q.Sub(want).Norm() < 1e-9 }) {
				t.Errorf("the ground lacks %v: %v", want, p.Ground())
			}
		}
	}
	for x, want := range map[float64]float64{13: 95, 2: 35, 24: 35, -1: 30, -5: 17.5, -6.5: 20} {
		if s, c := cellAt(p, x, -1); math.Abs(s.Value(c.Stress, x, 0)-want) > 1e-9 {
			t.Errorf("at x = %g the fill weighs %g, want %g", x, s.Value(c.Stress, x, 0), want)
		}
	}
}

func TestImpossibleEarthworks(t *testing.T) {
	for words, spoil := range map[string]func(*geometry.Section){
		"higher than":     func(s *geometry.Section) { s.Embankment.Berms[1].Height = 3 },
		"meets the slope": func(s *geometry.Section) { s.Embankment.Berms[0] = geometry.Berm{Height: 2, Width: 1, Slope: new(0.0)} },
		"does not fit":    func(s *geometry.Section) { s.Embankment.Surcharge.Height = 6 },
		"no material":     func(s *geometry.Section) { s.Embankment.Berms[0].Material = "sand" },
		"need the void":   func(s *geometry.Section) { s.Materials[2].CompressionIndex = new(0.3) },
		"from the top down": func(s *geometry.Section) {
			s.Materials[2].SuGrid = &geometry.StrengthGrid{X: []float64{0}, Y: []float64{-2, 0}, Su: [][]float64{{1}, {1}}}
		},
	} {
		s := bermed()
		spoil(s)
		if _, err := s.Compile(); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%s: %v", words, err)
		}
	}
}

func TestStrengthGrid(t *testing.T) {
	s := bermed()
	s.Materials[2].SuGrid = &geometry.StrengthGrid{X: []float64{0, 13, 26}, Y: []float64{-1, -5}, Su: [][]float64{{10, 30, 10}, {20, 24, 20}}}
	p, err := s.Compile()
	if err != nil {
		t.Fatal(err)
	}
	// The diagonal runs from the upper outer corner to the lower inner one.
	for _, c := range [][3]float64{{0, -1, 10}, {13, -5, 24}, {6.5, -3, 17}, {6.5, -1, 20}, {6.5, -5, 22}, {3.25, -4, 18.5}, {9.75, -2, 23.5}, {-8, -3, 15}, {6.5, -0.5, 20}, {-8, -5.9, 20}} {
		for _, x := range []float64{c[0], 26 - c[0]} {
			if strip, cell := cellAt(p, x, c[1]); math.Abs(strip.Value(cell.Cohesion, x, c[1])-c[2]) > 1e-6 {
				t.Errorf("su(%g, %g) = %g, want %g", x, c[1], strip.Value(cell.Cohesion, x, c[1]), c[2])
			}
		}
	}
}
