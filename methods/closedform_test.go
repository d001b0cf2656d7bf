package methods_test

import (
	"math"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/tools/testsection"
)

// A circular segment of half-angle a, cut from a plane face at angle b, has the resisting moment
// 2 a su R^2 and the driving moment (2/3) gamma R^3 sin^3(a) sin(b).
func TestUndrainedSegment(t *testing.T) {
	const su, gamma, radius, a = 30, 20, 12, 0.7
	b := math.Atan(0.5)
	rise := radius * math.Cos(a)
	surface := circle(10-rise*math.Sin(b), 5+rise*math.Cos(b), radius)
	want := 2 * a * su / (2.0 / 3 * gamma * radius * math.Pow(math.Sin(a), 3) * math.Sin(b))
	s := testsection.Simple(geometry.Material{UnitWeight: gamma, Su: new(float64(su))})
	for _, m := range []methods.Method{methods.Fellenius{}, methods.Bishop{}, methods.Spencer{}, methods.MorgensternPrice{}, methods.JanbuGeneralized{}} {
		near(t, m.Name(), solve(t, s, m, surface, 2000).FOS, want, 1e-6)
		near(t, m.Name()+" with 50 slices", solve(t, s, m, surface, 50).FOS, want, 1e-3)
	}
}

// A strip load on level, undrained ground fails on the best circle about its edge at 5.52 su.
func TestBearingCapacityCircle(t *testing.T) {
	const width, angle = 4, 66.782 * math.Pi / 180
	s := testsection.Simple(geometry.Material{UnitWeight: 20, Su: new(10.0)})
	s.Loads = []geometry.Load{{From: -20, To: -20 + width, Pressure: geometry.Ramp{55.2, 55.2}}}
	r := solve(t, s, methods.Bishop{}, circle(-20, width/math.Tan(angle), width/math.Sin(angle)), 500)
	near(t, "F", r.FOS, 1, 2e-4)
}

func TestInfiniteSlope(t *testing.T) {
	const radius = 1000
	b := math.Atan(0.5)
	sin, cos := math.Sincos(b)
	rise := math.Sqrt(radius*radius - 25)
	thin := circle(10-rise*sin, 5+rise*cos, radius)
	for _, c := range []struct {
		name       string
		ru, kh, kv float64
	}{{"dry", 0, 0, 0}, {"ru", 0.3, 0, 0}, {"earthquake", 0, 0.15, -0.05}} {
		s := testsection.Simple(geometry.Material{UnitWeight: 20, FrictionAngle: 35, Ru: &c.ru})
		s.Seismic = geometry.Seismic{Kh: c.kh, Kv: c.kv}
		want := ((1+c.kv)*cos - c.kh*sin - c.ru/cos) * tan(35) / ((1+c.kv)*sin + c.kh*cos)
		for _, m := range methods.All() {
			near(t, c.name+", "+m.Name(), solve(t, s, m, thin, 0).FOS, want, 6e-4)
		}
	}
}

// wedge is the block on the plane from the toe to (30, 10), with forces on it added by each test.
type wedge struct {
	down, left, uplift, cohesion float64
	passive                      r2.Point // at F = 1, x towards the upper end
}

var plane = polyline(0, 0, 30, 10)

const (
	wedgeWeight = 20 * 10 * 10 / 2
	nailLength  = 20.0
)

var planeLength, planeSin, planeCos = math.Sqrt(1000), 1 / math.Sqrt(10), 3 / math.Sqrt(10)

func (w wedge) fos() float64 {
	drive := w.down*planeSin + w.left*planeCos
	resist := w.cohesion + (w.down*planeCos-w.left*planeSin-w.uplift)*tan(25) + w.passive.X*planeCos + w.passive.Y*planeSin
	friction := (w.passive.X*planeSin - w.passive.Y*planeCos) * tan(25)
	// F drive = resist + friction/F
	return (resist + math.Sqrt(resist*resist+4*drive*friction)) / (2 * drive)
}

// nail starts on the face at (10, 5) and runs level. It crosses the plane 5 m from its head.
func nail(change func(*geometry.Reinforcement)) func(*geometry.Section) {
	return func(s *geometry.Section) {
		r := geometry.Reinforcement{Type: geometry.Nail, From: r2.Point{X: 10, Y: 5}, To: r2.Point{X: 10 + nailLength, Y: 5}, Strength: new(80.0), Spacing: 2, Mode: geometry.Active}
		change(&r)
		s.Reinforcement = append(s.Reinforcement, r)
	}
}

type element = geometry.Reinforcement

var wedgeCases = []struct {
	name   string
	change func(*geometry.Section)
	extra  wedge
	limit  string
}{
	{name: "plain", change: func(*geometry.Section) {}},
	{name: "earthquake", change: func(s *geometry.Section) { s.Seismic = geometry.Seismic{Kh: 0.1, Kv: 0.05} }, extra: wedge{down: 50, left: 100}},
	{name: "ramp load, half on the mass", extra: wedge{down: 100}, change: func(s *geometry.Section) {
		s.Loads = []geometry.Load{{From: 20, To: 40, Pressure: geometry.Ramp{0, 40}}}
	}},
	{name: "horizontal load", extra: wedge{down: 50, left: 20}, change: func(s *geometry.Section) {
		s.Loads = []geometry.Load{{From: 22, To: 27, Pressure: geometry.Ramp{10, 10}, Horizontal: geometry.Ramp{-4, -4}}}
	}},
	{name: "normal load", extra: wedge{down: 100, left: -50}, change: func(s *geometry.Section) {
		s.Loads = []geometry.Load{{From: 0, To: 20, Pressure: geometry.Ramp{5, 5}, Direction: geometry.Normal}}
	}},
	{name: "inclined line load", extra: wedge{down: 30 * math.Sqrt(3), left: 30}, change: func(s *geometry.Section) {
		s.Loads = []geometry.Load{{At: new(21.0), Force: 60, Angle: -30}}
	}},
	{name: "pond", extra: wedge{down: 160, left: -80, uplift: 80 * math.Sqrt(10)}, change: func(s *geometry.Section) {
		s.Water = geometry.Water{UnitWeight: 10, Table: geometry.Level(4)}
	}},
	// Suction reaches its cap 2 m above the toe.
	{name: "suction", extra: wedge{uplift: -(20 + 160) * math.Sqrt(10)}, change: func(s *geometry.Section) {
		s.Water = geometry.Water{UnitWeight: 10, Table: geometry.Level(0), MaxSuction: 20}
	}},
	// The plane is within 1 m of the ground for 6 m of x at its foot and 3 m at its head.
	{name: "roots", extra: wedge{cohesion: 7 * 9 / planeCos}, change: func(s *geometry.Section) {
		s.Roots = []geometry.RootZone{{Depth: 1, Cohesion: 7}}
	}},
	{name: "crack", extra: wedge{down: -120, left: 5, cohesion: -10 * 6 / planeCos}, change: func(s *geometry.Section) {
		s.Water.UnitWeight, s.TensionCrack = 10, &geometry.TensionCrack{Depth: 2, Water: 0.5}
	}},
	{name: "rupture", change: nail(func(*element) {}), extra: wedge{left: -40}, limit: "rupture"},
	{name: "passive", change: nail(func(r *element) { r.Mode = geometry.Passive }), extra: wedge{passive: r2.Point{X: 40}}, limit: "rupture"},
	{name: "pull-out", change: nail(func(r *element) { r.Bond = new(3.0) }), extra: wedge{left: -22.5}, limit: "pull-out"},
	{name: "face", change: nail(func(r *element) { r.Bond, r.FaceCapacity = new(6.0), new(10.0) }), extra: wedge{left: -20}, limit: "face"},
	{name: "ends swapped", extra: wedge{left: -20}, limit: "face", change: nail(func(r *element) {
		r.Bond, r.FaceCapacity, r.From, r.To = new(6.0), new(10.0), r.To, r.From
	})},
	{name: "free length", change: nail(func(r *element) { r.Bond, r.FreeLength = new(6.0), 12 }), extra: wedge{left: -24}, limit: "pull-out"},
	{name: "locked off", change: nail(func(r *element) { r.Prestress = 30 }), extra: wedge{left: -15}, limit: "prestress"},
	{name: "prestress and reserve", extra: wedge{left: -15, passive: r2.Point{X: 25}}, limit: "rupture", change: nail(func(r *element) {
		r.Prestress, r.Mode = 30, geometry.Passive
	})},
	{name: "tangent", change: nail(func(r *element) { r.Orientation = geometry.Tangent }), extra: wedge{left: -40 * planeCos, down: -40 * planeSin}, limit: "rupture"},
	{name: "stiffness, reduced", extra: wedge{left: -1000 * 0.06 / 3 / 2}, limit: "rupture", change: nail(func(r *element) {
		r.Strength, r.Stiffness, r.AllowableStrain, r.Reduction = nil, 1000, 0.06, geometry.Reduction{Creep: 2, Damage: 1.2, Durability: 1.25}
	})},
	// Behind the plane the cover rises from 2.5 to 5 m over 5 m, then stays at 5 m for 10 m.
	{name: "interface", extra: wedge{left: -math.Pi * 0.02 * (2*15 + 20*(3.75*5+5*10)*tan(20)) / 2}, limit: "pull-out", change: nail(func(r *element) {
		r.Interface = &geometry.Interface{Adhesion: 2, FrictionAngle: 20, Diameter: 0.02}
	})},
	{name: "pattern", extra: wedge{left: -120}, limit: "rupture", change: nail(func(r *element) {
		r.Repeat = &geometry.Repeat{Count: 3, Step: r2.Point{X: 2, Y: 1}}
	})},
	// A bar that leans downhill is pushed, not pulled.
	{name: "compression", change: nail(func(r *element) { r.To = r2.Point{X: 9, Y: -3} }), limit: "compression"},
}

func TestWedge(t *testing.T) {
	for _, c := range wedgeCases {
		s := testsection.Simple(cPhi())
		c.change(s)
		w := c.extra
		w.down, w.cohesion = w.down+wedgeWeight, w.cohesion+10*planeLength
		for _, m := range forceMethods {
			r := solve(t, s, m, plane, 0)
			near(t, c.name+", "+m.Name(), r.FOS, w.fos(), 1e-6)
			if c.limit != "" && r.Reinforcement[0].Limit != c.limit {
				t.Errorf("%s: limited by %s, want %s", c.name, r.Reinforcement[0].Limit, c.limit)
			}
		}
	}
}

// A geosynthetic bonds on both faces, under the effective overburden.
func TestGeosyntheticBondUnderWater(t *testing.T) {
	s := testsection.Simple(cPhi())
	s.Water = geometry.Water{UnitWeight: 10, Table: geometry.Level(12)}
	s.Reinforcement = []element{{
		Type: geometry.Geosynthetic, From: r2.Point{X: 16, Y: 8}, To: r2.Point{X: 27, Y: 8},
		Strength: new(500.0), Interface: &geometry.Interface{FrictionAngle: 20},
	}}
	r := solve(t, s, methods.JanbuSimplified{}, plane, 0)
	near(t, "force", r.Reinforcement[0].Passive, 2*3*(20-10)*2*tan(20), 1e-6)
}

func TestPartialFactorsOnAWedge(t *testing.T) {
	// The permanent load drives the wedge once tan(phi') is under the plane's slope of a third.
	const permanent, variable, phi = 50, 80, 15
	fos := func(weight, c, tanPhi float64) float64 {
		return (c*planeLength + weight*planeCos*tanPhi) / (weight * planeSin)
	}
	for set, want := range map[geometry.DesignApproach]float64{
		geometry.DA11: fos(1.35*(wedgeWeight+permanent)+1.5*variable, 10, tan(phi)),
		geometry.DA12: fos(wedgeWeight+permanent+1.3*variable, 8, tan(phi)/1.25),
		geometry.DA3:  fos(wedgeWeight+permanent+1.3*variable, 8, tan(phi)/1.25),
		geometry.DA2:  fos(wedgeWeight+permanent+1.5/1.35*variable, 10, tan(phi)) / (1.35 * 1.1),
	} {
		s := testsection.Simple(geometry.Material{UnitWeight: 20, Cohesion: 10, FrictionAngle: phi})
		s.Loads = []geometry.Load{{At: new(22.0), Force: permanent}, {From: 20, To: 28, Pressure: geometry.Ramp{10, 10}, Action: geometry.Variable}}
		s.PartialFactors = &geometry.PartialFactors{Set: set}
		for _, m := range forceMethods {
			near(t, string(set)+", "+m.Name(), solve(t, s, m, plane, 0).FOS, want, 1e-6)
		}
	}
}

func TestFavourableVariableLoadIsLeftOut(t *testing.T) {
	s := testsection.Simple(geometry.Material{UnitWeight: 20, Su: new(40.0)})
	deep := circle(10, 15, 22)
	characteristic := solve(t, s, methods.Bishop{}, deep, 0).FOS
	s.PartialFactors = &geometry.PartialFactors{Set: geometry.DA12}
	s.Loads = []geometry.Load{{From: -5, To: 0, Pressure: geometry.Ramp{30, 30}, Action: geometry.Variable}}
	near(t, "over-design factor", solve(t, s, methods.Bishop{}, deep, 0).FOS, characteristic/1.4, 1e-4)
}

// Water in front of a vertical cut pushes on the part of the face above the surface's exit.
func TestWaterOnAVerticalFace(t *testing.T) {
	s := testsection.Simple(geometry.Material{UnitWeight: 20, Su: new(40.0)})
	s.Layers[0].Top = pts(-10, 0, 0, 0, 0, 10, 30, 10)
	s.Water = geometry.Water{UnitWeight: 10, Table: geometry.Level(6)}
	want := 40 * 8 * math.Sqrt2 / ((20*32 - 80) / math.Sqrt2)
	near(t, "F", solve(t, s, methods.JanbuSimplified{}, polyline(0, 2, 8, 10), 0).FOS, want, 1e-7)
}
