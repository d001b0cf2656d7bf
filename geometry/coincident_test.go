package geometry_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/tools/testsection"
)

// outcrop is a slope with its toe at the origin, and a level contact that crops out on its face.
// Every other line of a test is drawn along these, and misses them by up to miss.
type outcrop struct {
	*rand.Rand
	origin             r2.Point
	run, height, level float64
	miss               float64
}

func newOutcrop(seed uint64) *outcrop {
	o := &outcrop{Rand: rand.New(rand.NewPCG(seed, 5))}
	o.origin = []r2.Point{{}, {X: 137.25, Y: 48.6}, {X: 512345.678, Y: 1234.5}, {X: 6543210.987, Y: 2654321.1}}[o.IntN(4)]
	o.height = 3 + float64(o.IntN(9000))/1000
	o.run, o.level = o.height*math.Pow(10, 2.5*o.Float64()-2), o.height*(0.2+0.6*o.Float64())
	if o.IntN(3) > 0 {
		o.miss = math.Pow(10, -13+9.5*o.Float64())
	}
	return o
}

func (o *outcrop) near(v float64) float64 { return v + o.miss*(2*o.Float64()-1) }

func (o *outcrop) line(coordinates ...float64) []r2.Point {
	line := pts(coordinates...)
	for i, p := range line {
		line[i] = r2.Point{X: o.near(p.X), Y: o.near(p.Y)}.Add(o.origin)
	}
	return line
}

func (o *outcrop) x() float64 { return o.run * o.level / o.height }

func (o *outcrop) ground() []r2.Point { return o.line(-20, 0, 0, 0, o.run, o.height, 60, o.height) }

func (o *outcrop) contact() []r2.Point { return o.line(-20, 0, 0, 0, o.x(), o.level, 60, o.level) }

// depth returns how far a point lies under the ground, and under the contact.
func (o *outcrop) depth(p r2.Point) (ground, contact float64) {
	y := min(1, max(0, p.X/o.run)) * o.height
	return y - p.Y, min(y, o.level) - p.Y
}

// section has two soils of 20 kN/m3, and water of 10.
func (o *outcrop) section() *geometry.Section {
	s := &geometry.Section{Water: geometry.Water{UnitWeight: 10}, Materials: []geometry.Material{
		{Name: "upper", UnitWeight: 20, Cohesion: 5, FrictionAngle: 30}, {Name: "lower", UnitWeight: 20, Cohesion: 5, FrictionAngle: 30}}}
	upper := o.line(o.x(), o.level, o.run, o.height, 60, o.height)
	switch o.IntN(3) {
	case 0:
		s.Regions = []geometry.Region{
			{Material: "upper", Polygon: append(upper, o.line(60, o.level)...)},
			{Material: "lower", Polygon: append(o.contact(), o.line(60, -10, -20, -10)...)}}
		return s
	case 1:
		upper = o.ground()
	}
	s.Layers, s.Base = []geometry.Layer{{Material: "upper", Top: upper}, {Material: "lower", Top: o.contact()}}, new(o.origin.Y-10)
	return s
}

// coincidence draws one kind of line along the others. It returns the pore pressure and the
// cohesion that follow by hand at a point, from its depths under the ground and the contact.
type coincidence func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (pore, cohesion float64)

func bothSoils(s *geometry.Section, m geometry.Material) {
	for i := range s.Materials {
		m.Name = s.Materials[i].Name
		s.Materials[i] = m
	}
}

var coincidences = map[string]coincidence{
	"water table on the ground": func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (float64, float64) {
		s.Water.Table, s.Materials[0].SaturatedUnitWeight = o.ground(), 21
		s.Materials[0].Cohesion = 9
		return func(_, ground, contact float64) (float64, float64) {
			if contact < 0 {
				return 10 * ground, 9
			}
			return 10 * ground, 5
		}
	},
	"water line on a contact": func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (float64, float64) {
		s.Water.Table, s.Water.Lines = o.contact(), []geometry.NamedLine{{Name: "own", Line: o.contact()}}
		s.Materials[1].Water, s.Materials[1].SaturatedUnitWeight = "own", 21
		return func(_, _, contact float64) (float64, float64) { return 10 * max(0, contact), 5 }
	},
	"drawdown to the ground": func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (float64, float64) {
		s.Water.Table = o.line(0, o.height)
		s.Drawdown = &geometry.Drawdown{Method: geometry.BBar, Table: o.ground()}
		s.Materials[1].BBar = new(1.0)
		return func(_, ground, _ float64) (float64, float64) { return 10 * ground, 5 }
	},
	"drawdown that leaves the pond": func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (float64, float64) {
		s.Water.Table = o.line(-20, 30, 60, 20)
		s.Drawdown = &geometry.Drawdown{Method: geometry.BBar, Table: o.line(-20, 30, 10, 26.25, 60, 20)}
		bothSoils(s, geometry.Material{UnitWeight: 20, Cohesion: 5, Ru: new(0.0), BBar: new(1.0)})
		return func(_, _, _ float64) (float64, float64) { return 0, 5 }
	},
	"roots down to the contact and the water": func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (float64, float64) {
		depth := o.height - o.level
		s.Water.Table = o.line(-20, -depth, 0, -depth, o.run, o.level, 60, o.level)
		s.Roots = []geometry.RootZone{{Depth: o.near(depth), Cohesion: 2}, {Depth: o.near(depth), Cohesion: 1}}
		return func(_, ground, _ float64) (float64, float64) {
			if ground < depth {
				return 0, 8
			}
			return 10 * (ground - depth), 5
		}
	},
	"datum and profile on the contact": func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (float64, float64) {
		at := func(y float64) float64 { return o.near(y) + o.origin.Y }
		s.Water.Table = o.contact()
		s.Materials[0] = geometry.Material{Name: "upper", UnitWeight: 20, Su: new(20.0), SuGradient: 2, SuDatum: new(at(o.level))}
		s.Materials[1] = geometry.Material{Name: "lower", UnitWeight: 20, SaturatedUnitWeight: 21,
			SuProfile: [][2]float64{{at(o.level), 20}, {at(0), 20 + 2*o.level}, {at(-10), 40 + 2*o.level}}}
		return func(y, _, _ float64) (float64, float64) { return 0, 20 + 2*max(0, o.level-y) }
	},
	"grid of strength on the corners": func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (float64, float64) {
		g := &geometry.StrengthGrid{}
		for _, p := range o.line(0, o.height, o.x(), o.level, o.run, 0, 60, -10) {
			su := o.near(50 - 2*(p.Y-o.origin.Y))
			g.X, g.Y, g.Su = append(g.X, p.X), append(g.Y, p.Y), append(g.Su, []float64{su, o.near(su), su, o.near(su)})
		}
		bothSoils(s, geometry.Material{UnitWeight: 20, SuGrid: g})
		return func(y, _, _ float64) (float64, float64) { return 0, 50 - 2*y }
	},
	"su equal to its ratio": func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (float64, float64) {
		s.Water.Table = o.ground()
		bothSoils(s, geometry.Material{UnitWeight: 20, Su: new(0.0), SuGradient: o.near(3), SuRatio: 0.3})
		s.Materials[1].Su, s.Materials[1].SuGradient = nil, 0
		return func(_, ground, _ float64) (float64, float64) { return 0, 3 * ground }
	},
	"no effective stress": func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (float64, float64) {
		s.Water.Table = o.ground()
		bothSoils(s, geometry.Material{UnitWeight: o.near(10), SuRatio: 0.3})
		return func(_, _, _ float64) (float64, float64) { return 0, 0 }
	},
	"grid of pressure that is zero above the toe": func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (float64, float64) {
		g := &geometry.PressureGrid{}
		for i, p := range o.line(0, o.height, o.x(), o.level, o.run, 0, 60, -10) {
			u := 100 * float64(i/3)
			g.X, g.Y, g.Pressure = append(g.X, p.X), append(g.Y, p.Y), append(g.Pressure, []float64{u, o.near(u), u, o.near(u)})
		}
		s.Water.Grid, s.Materials[0].SaturatedUnitWeight = g, 21
		return func(y, _, _ float64) (float64, float64) { return 10 * max(0, -y), 5 }
	},
	"piezometers on the ground": func(o *outcrop, s *geometry.Section) func(y, ground, contact float64) (float64, float64) {
		for _, p := range slices.Concat(o.ground(), o.line(o.x(), o.level, -30, -20, 70, -20, -30, 30, 70, 30)) {
			s.Water.Piezometers = append(s.Water.Piezometers, geometry.Piezometer{At: p, Pressure: new(o.near(0))})
		}
		return func(_, _, _ float64) (float64, float64) { return 0, 5 }
	},
}

func TestLinesThatCoincideCompileLikeAnyOthers(t *testing.T) {
	for name, draw := range coincidences {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(200) {
				o := newOutcrop(seed)
				s := o.section()
				byHand := draw(o, s)
				profile, err := s.Compile()
				if err == nil {
					err = o.compare((*strips.Pair)(profile).Left(), byHand)
				}
				if err != nil {
					t.Fatalf("seed %d, at %v, missing by %.2g: %v", seed, o.origin, o.miss, err)
				}
			}
		})
	}
}

// compare checks that the cells are few and the right way up, and that the middle of each holds the values by hand.
func (o *outcrop) compare(m *strips.Section, byHand func(y, ground, contact float64) (pore, cohesion float64)) error {
	if len(m.Strips) > 100 {
		return fmt.Errorf("there are %d strips", len(m.Strips))
	}
	// A line moves by up to a millimetre each way to meet another, which on a steep face is more in height.
	slack := 1e-4 + 4*o.miss*(1+o.height/o.run)
	for i := range m.Strips {
		s := &m.Strips[i]
		for j, cell := range s.Cells {
			top := s.Top(j)
			for _, x := range []float64{s.X0, s.X1} {
				if thickness := s.At(top, x) - s.At(cell.Bottom, x); !(thickness > -1e-6*(1+math.Abs(top.Slope)+math.Abs(cell.Bottom.Slope))) {
					return fmt.Errorf("a cell at x = %v is %g thick", x, thickness)
				}
			}
			if top.Y-cell.Bottom.Y < 4*slack {
				continue
			}
			p := r2.Point{X: s.Mid, Y: (top.Y + cell.Bottom.Y) / 2}
			local := p.Sub(o.origin)
			ground, contact := o.depth(local)
			pore, cohesion := byHand(local.Y, ground, contact)
			u, c := s.Value(cell.Pore, p.X, p.Y), s.Value(cell.Cohesion, p.X, p.Y)
			if !(math.Abs(u-pore) < 20*slack && math.Abs(c-cohesion) < 20*slack) {
				return fmt.Errorf("at %v u is %g and c %g, want %g and %g", local, u, c, pore, cohesion)
			}
		}
	}
	return nil
}

// A water table drawn down a wall must not leave a sliver of deep water that props the wall up.
func TestWaterDownAWallDoesNotPressOnIt(t *testing.T) {
	for name, lines := range map[string][2][]r2.Point{
		"water just in front": {pts(0, 0, 10, 0, 10, 5, 30, 5), pts(0, 0, 9.9996, 0, 9.9996, 5, 30, 5)},
		"both a hair off":     {pts(0, 0, 10, 0, 10.0005, 5, 30, 5), pts(0, 0, 10, 0, 10.0005, 5, 30, 5)},
		"facing right":        {pts(0, 5, 10, 5, 10, 0, 30, 0), pts(30, 0, 10.0007, 0, 10.0002, 5, 0, 5)},
	} {
		s := testsection.Simple(geometry.Material{UnitWeight: 20, Cohesion: 30})
		s.Layers[0].Top, s.Water.Table = lines[0], lines[1]
		profile, err := s.Compile()
		if err != nil {
			t.Fatal(err)
		}
		if m := (*strips.Pair)(profile).Left(); m.Ponded || len(m.Faces) > 0 {
			t.Errorf("%s: water stands against %+v", name, m.Faces)
		}
	}
}
