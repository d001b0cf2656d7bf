package strips_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/tools/testsection"
)

var pts = testsection.Points

// layered is a slope of 10 m at 2 to 1 in sand, on clay from y = 0 down to -10, with water at y = -2.
func layered() *geometry.Section {
	s := testsection.Simple(geometry.Material{UnitWeight: 20, FrictionAngle: 45})
	s.Materials = append(s.Materials, geometry.Material{Name: "clay", UnitWeight: 16, Cohesion: 7, FrictionAngle: 45})
	s.Layers = append(s.Layers, geometry.Layer{Material: "clay", Top: pts(-40, 0, 70, 0)})
	s.Water.Table = geometry.Level(-2)
	return s
}

func compile(t *testing.T, s *geometry.Section) *strips.Pair {
	t.Helper()
	profile, err := s.Compile()
	if err != nil {
		t.Fatal(err)
	}
	return (*strips.Pair)(profile)
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %.9g, want %.9g", what, got, want)
	}
}

// trace returns the path of a circle's first span, and its flaw.
func trace(t *testing.T, m *strips.Section, centre r2.Point, radius float64, composite bool) (*strips.Path, strips.Flaw) {
	t.Helper()
	spans := m.CircleSpans(nil, centre, radius, composite)
	if len(spans) == 0 {
		t.Fatalf("the circle about %v misses the ground", centre)
	}
	p := &strips.Path{Slices: 30}
	return p, p.TraceCircle(m, centre, radius, &spans[0], composite)
}

func TestCellsHoldStressPorePressureAndStrength(t *testing.T) {
	pair, random := compile(t, layered()), rand.New(rand.NewPCG(1, 1))
	for range 200 {
		x, y := -40+110*random.Float64(), -10*random.Float64()
		stress, pore := 20*min(10, max(0, x/2))-16*y, 9.81*max(0, -2-y)
		for _, m := range []*strips.Section{pair.Left(), pair.Right()} {
			p := r2.Point{X: m.Sign() * x, Y: y}
			s := &m.Strips[m.Find(p.X)]
			cell := s.CellAt(p.X, y)
			near(t, "stress", s.Value(s.Cells[cell].Stress, p.X, y), stress, 1e-9)
			near(t, "pore pressure", s.Value(s.Cells[cell].Pore, p.X, y), pore, 1e-9)
			near(t, "strength", m.Strength(s, cell, p, stress), 7+stress-pore, 1e-9)
		}
	}
}

func TestShapesCoverEachSoil(t *testing.T) {
	for soil, polygons := range compile(t, layered()).Left().Shapes() {
		area := 0.0
		for _, polygon := range polygons {
			for i, p := range polygon {
				area -= p.Cross(polygon[(i+1)%len(polygon)]) / 2
			}
		}
		near(t, "area", area, []float64{100 + 500, 1100}[soil], 1e-9)
	}
}

func TestACircleIsCutAtEachBoundary(t *testing.T) {
	m := compile(t, layered()).Left()
	p, flaw := trace(t, m, r2.Point{X: 8, Y: 15}, 20, false)
	if flaw != strips.Valid {
		t.Fatal(flaw)
	}
	near(t, "exit", p.World(p.Exit()).X, 8-math.Sqrt(400-225), 1e-9)
	near(t, "entry", p.World(p.Entry()).X, 8+math.Sqrt(400-25), 1e-9)
	near(t, "lowest", p.Lowest(), -5, 1e-9)
	near(t, "depth", p.Depth(), 4-15+20*math.Hypot(1, 0.5), 1e-9)
	inClay := 0.0
	for _, piece := range p.Pieces {
		if m.Nodes[piece.Strip].Cells[piece.Cell].Soil == 1 {
			inClay += math.Asin(piece.To.X/20) - math.Asin(piece.From.X/20)
		}
	}
	near(t, "the angle in the clay", inClay, 2*math.Acos(15.0/20), 1e-6)
}

func TestFlaws(t *testing.T) {
	walled := layered()
	walled.Materials[1] = geometry.Material{Name: "clay", UnitWeight: 24, Impenetrable: true}
	cracked := layered()
	cracked.TensionCrack = &geometry.TensionCrack{Depth: 3}
	for name, c := range map[string]struct {
		section   *geometry.Section
		centre    r2.Point
		radius    float64
		composite bool
		want      strips.Flaw
	}{
		"under the base":   {layered(), r2.Point{X: 8, Y: 15}, 26, false, strips.BelowBase},
		"along the base":   {layered(), r2.Point{X: 8, Y: 15}, 26, true, strips.Valid},
		"tangent to it":    {layered(), r2.Point{X: 8, Y: 15}, 25, false, strips.Valid},
		"through the side": {layered(), r2.Point{X: 65, Y: 15}, 10, false, strips.LeavesSide},
		"curling back":     {layered(), r2.Point{X: 18, Y: 5}, 8, false, strips.EndsBuried},
		"into rock":        {walled, r2.Point{X: 8, Y: 15}, 16, false, strips.Impenetrable},
		"above the crack":  {cracked, r2.Point{X: 5, Y: 15}, 12, false, strips.WithinCrack},
	} {
		if _, got := trace(t, compile(t, c.section).Left(), c.centre, c.radius, c.composite); got != c.want {
			t.Errorf("%s: got flaw %d, want %d", name, got, c.want)
		}
	}
}

func TestWaterInACrackPushesAtAThirdOfItsHeight(t *testing.T) {
	s := layered()
	s.TensionCrack = &geometry.TensionCrack{Depth: 3, Water: 1}
	m := compile(t, s).Left()
	p, _ := trace(t, m, r2.Point{X: 8, Y: 15}, 20, false)
	forces := p.Forces(nil, m)
	if len(forces) != 1 {
		t.Fatalf("got %v", forces)
	}
	near(t, "thrust", forces[0].Left, 9.81*9/2, 1e-9)
	near(t, "level", p.World(forces[0].At).Y, 8, 1e-9)
}

// The plane leaves 4 m of the 10 m nail behind it.
func TestANailIsHeldByTheBondBehindTheSurface(t *testing.T) {
	s := layered()
	s.Reinforcement = []geometry.Reinforcement{{Type: geometry.Nail, From: r2.Point{X: 12, Y: 6}, To: r2.Point{X: 22, Y: 6}, Strength: new(500.0), Bond: new(10.0)}}
	m, line := compile(t, s).Left(), pts(0, 0, 30, 10)
	var p strips.Path
	p.TracePolyline(m, line, &m.PolylineSpans(nil, line)[0])
	crossings := p.Crossings(nil)
	if len(crossings) != 1 || crossings[0].Limit != strips.PullOut {
		t.Fatalf("got %+v", crossings)
	}
	near(t, "force", crossings[0].Passive, 40, 1e-4)
}

// Blocks stand for many strips, and must keep their weight.
func TestASurveyedLineIsTracedInFewPieces(t *testing.T) {
	s, random := testsection.Simple(geometry.Material{UnitWeight: 20, Cohesion: 10}), rand.New(rand.NewPCG(2, 2))
	s.Layers[0].Top = nil
	for x := -40.0; x <= 70; x += 0.02 {
		s.Layers[0].Top = append(s.Layers[0].Top, r2.Point{X: x, Y: min(10, max(0, x/2)) + 0.02*random.Float64()})
	}
	m := compile(t, s).Left()
	p, _ := trace(t, m, r2.Point{X: 8, Y: 15}, 20, false)
	if under := m.Find(p.World(p.Entry()).X) - m.Find(p.World(p.Exit()).X); len(p.Pieces) > under/10 {
		t.Errorf("%d pieces for %d strips", len(p.Pieces), under)
	}
	for _, piece := range p.Pieces {
		block, weight := &m.Nodes[piece.Strip], 0.0
		for i := m.Find(block.X0); m.Strips[i].X0 < block.X1; i++ {
			weight += 20 * (m.Strips[i].Ground.Y + 10) * (m.Strips[i].X1 - m.Strips[i].X0)
		}
		near(t, "weight", block.Value(block.Cells[0].Stress, block.Mid, -10)*(block.X1-block.X0), weight, 1e-8)
	}
}
