package embankment

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/strips"
)

// Stress in the ground. That before filling comes from the compiled section. The fill and the permanent
// loads are strips of pressure on the original ground, whose stress is Boussinesq's (formula.Load).

// stressGauges returns the materials with an su_ratio of 1. Their compiled strength is then the effective
// stress, found by the same rules for water as in a slip search.
func (s *site) stressGauges() []geometry.Material {
	const weightless = 1e-9
	var all []geometry.Material
	for _, m := range s.section.Materials {
		all = append(all, geometry.Material{
			Name: m.Name, UnitWeight: cmp.Or(m.UnitWeight, weightless), SaturatedUnitWeight: m.SaturatedUnitWeight, Ru: m.Ru, Water: m.Water, SuRatio: 1,
		})
	}
	return all
}

func (s *site) compile(part geometry.Section) (*strips.Section, error) {
	part.Units, part.Water, part.Drainage = s.section.Units, s.water, geometry.Undrained
	profile, err := part.Compile()
	if err != nil {
		f := fault.Split(err)[0]
		return nil, refuse(s.m, f.Path, "at a stage of construction, %s", f.Message)
	}
	return (*strips.Pair)(profile).Left(), nil
}

func (s *site) compileGround() (err error) {
	extent := r2.RectFromPoints(slices.Concat(s.m.Profile().Ground(), s.Settlement.Points)...).X.Expanded(2 * s.depth())
	ground := geometry.Section{Materials: s.stressGauges(), Base: new(-s.depth())}
	for _, layer := range s.strata {
		ground.Layers = append(ground.Layers, geometry.Layer{Material: layer.Name, Top: []r2.Point{{X: extent.Lo, Y: -layer.top}, {X: extent.Hi, Y: -layer.top}}})
	}
	if s.stress, err = s.compile(ground); err != nil {
		return err
	}
	if s.pond(s.centre) > 0 {
		s.warn("water.table: water stands on the ground and is taken to stay, so it lightens and supports the fill; give a flood as design.flood or with drawdown")
	}
	ground.Materials = s.section.Materials
	s.strength, err = s.compile(ground)
	return err
}

func (s *site) pond(x float64) float64 {
	strip := &s.stress.Strips[s.stress.Find(x)]
	return strip.Value(strip.Pond, x, 0)
}

// valueAt reads site.stress or site.strength at a depth in a stratum, its top and bottom included.
func valueAt(m *strips.Section, layer *stratum, x, z float64) float64 {
	const inside = 1e-4
	strip := &m.Strips[m.Find(x)]
	cell := min(strip.CellAt(x, -min(max(z, layer.top+inside), layer.bottom-inside)), len(strip.Cells)-1)
	return max(0, strip.Value(strip.Cells[cell].Cohesion, x, -z))
}

func (s *site) initialStress(layer *stratum, x, z float64) float64 {
	return valueAt(s.stress, layer, x, z)
}

func (s *site) initialSu(layer *stratum, x, z float64) float64 {
	return valueAt(s.strength, layer, x, z)
}

// fillPressure returns the pressure that a fill adds to the ground, less that of any water which it displaces.
func (s *site) fillPressure(shape geometry.Embankment) (load formula.Load, err error) {
	shape.Foundation = nil
	m, err := s.compile(geometry.Section{Materials: s.stressGauges(), Embankment: &shape})
	if err != nil {
		return nil, err
	}
	for i := range m.Strips {
		strip := &m.Strips[i]
		at := func(x float64) float64 {
			return strip.Value(strip.Cells[len(strip.Cells)-1].Stress, x, 0) + m.WaterWeight*(strip.Value(strip.Pond, x, 0)-s.pond(x))
		}
		load = append(load, formula.Strip{X0: strip.X0, X1: strip.X1, P0: at(strip.X0), P1: at(strip.X1)})
	}
	return load, nil
}

// permanentLoads returns the pavement and the permanent loads, as if they lay on the original ground.
func (s *site) permanentLoads() (load formula.Load) {
	if p, half := s.Construction.Pavement, s.shape.CrestWidth/2; p > 0 {
		load = append(load, formula.Strip{X0: s.centre - half, X1: s.centre + half, P0: p, P1: p})
	}
	for i, l := range s.section.Loads {
		switch {
		case l.Action == geometry.Variable:
			continue
		case l.At != nil:
			// Elastic ground would settle without bound under a line.
			p := l.Force * math.Cos(l.Angle*math.Pi/180) / s.metre
			load = append(load, formula.Strip{X0: *l.At - s.metre/2, X1: *l.At + s.metre/2, P0: p, P1: p})
		case l.From < l.To:
			load = append(load, formula.Strip{X0: l.From, X1: l.To, P0: l.Pressure[0], P1: l.Pressure[1]})
		default:
			load = append(load, formula.Strip{X0: l.To, X1: l.From, P0: l.Pressure[1], P1: l.Pressure[0]})
		}
		s.warn("loads[%d]: it is permanent, so its vertical part adds to the settlement; mark traffic with action: variable", i)
	}
	return load
}

// stressUnder returns the stress that a load adds at each depth under x.
func stressUnder(load formula.Load, x float64) func(z float64) float64 {
	return func(z float64) float64 { return max(0, load.Stress(x, z)) }
}
