package embankment

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/model"
)

const daysPerYear = 365.25

// site is a model with what every calculation on it shares.
type site struct {
	model.Earthworks
	*warnings
	m       *model.Model
	section geometry.Section
	shape   geometry.Embankment // without its crest load, which each scene places itself
	fill    *geometry.Material
	strata  []stratum
	water   geometry.Water // at its normal level
	// metre and kPa are the size of those units in the model's.
	metre, kPa float64
	centre     float64
	// In the ground before any filling, these hold the effective stress and su as their cohesion.
	stress, strength *strips.Mesh
	stages           []stage
	service          formula.Load // all that stays for good
	flow             func() (*flow, error)
	fields           map[moment]*field // those found so far
}

// stratum lies between two depths.
type stratum struct {
	*geometry.Material
	top, bottom float64
}

func (s *stratum) thickness() float64 { return s.bottom - s.top }
func (s *stratum) middle() float64    { return (s.top + s.bottom) / 2 }
func (s *stratum) path() string       { return fault.Join("materials", s.Name) }
func (s *stratum) compressible() bool { return s.CompressionIndex != nil && *s.CompressionIndex > 0 }
func (s *stratum) slow() bool         { return s.compressible() && !s.FreeDraining }
func (s *stratum) undrained() bool    { return !s.Impenetrable && s.IsUndrained(geometry.Undrained) }

// past returns the preconsolidation stress where the effective stress is initial.
func (s *stratum) past(initial float64) float64 {
	ocr := s.OCR
	if ocr == 0 && s.Shansep != nil {
		ocr = s.Shansep.OCR
	}
	if s.Preconsolidation > 0 {
		return max(initial, s.Preconsolidation)
	}
	return initial * cmp.Or(ocr, 1)
}

// warnings keeps each message once, in order.
type warnings struct{ list []string }

func (w *warnings) warn(format string, args ...any) {
	if message := fmt.Sprintf(format, args...); !slices.Contains(w.list, message) {
		w.list = append(w.list, message)
	}
}

func refuse(m *model.Model, path, format string, args ...any) error {
	return &model.InputError{Faults: []model.Fault{{Source: m.Name(), Path: path, Message: fmt.Sprintf(format, args...)}}}
}

func unconverged(what string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w for %s: %w", ErrNoResult, what, err)
}

func newSite(m *model.Model) (*site, error) {
	section := m.Section()
	switch {
	case len(m.Scenarios()) > 1:
		return nil, refuse(m, "scenarios", "an embankment is worked out for one scenario at a time; pick one with --scenario")
	case section.Embankment == nil:
		return nil, refuse(m, "embankment", "settlement and design need the geometry as an embankment, not as regions or layers; give it by its dimensions")
	case len(section.Embankment.Foundation) == 0:
		return nil, refuse(m, "embankment.foundation", "there is no ground under the fill; list its strata")
	}
	m = m.Scenarios()[0]
	s := &site{Earthworks: m.Earthworks(), warnings: &warnings{}, m: m, section: section, shape: *section.Embankment, water: section.Water, metre: 1, kPa: 1}
	if section.Units == geometry.US {
		s.metre, s.kPa = 1/0.3048, 20.885434
	}
	s.fill, s.centre = s.material(s.shape.Material), s.shape.Height*s.shape.Slope+s.shape.CrestWidth/2
	s.shape.CrestLoad = nil
	depth := 0.0
	for _, layer := range s.shape.Foundation {
		s.strata = append(s.strata, stratum{s.material(layer.Material), depth, depth + layer.Thickness})
		depth += layer.Thickness
	}
	if section.Drawdown != nil {
		_, s.water.Table = section.Tables(m.Profile().Ground())
		s.warn("drawdown: water.table is taken as the flood, and the table after drawdown as the normal water level")
	}
	if err := s.compileGround(); err != nil {
		return nil, err
	}
	s.flow, s.fields = onceFlow(s), map[moment]*field{}
	return s, s.programme()
}

// material finds a name as the geometry does.
func (s *site) material(name string) *geometry.Material {
	all := s.section.Materials
	i := slices.IndexFunc(all, func(m geometry.Material) bool { return m.Name == name })
	if i < 0 {
		i = slices.IndexFunc(all, func(m geometry.Material) bool { return strings.EqualFold(m.Name, name) })
	}
	return &all[i]
}

func (s *site) depth() float64 { return s.strata[len(s.strata)-1].bottom }

// gauges returns materials of the same weight and water whose su is their effective stress, so that
// the geometry's own rules for water give that stress.
func (s *site) gauges() []geometry.Material {
	const weightless = 1e-9
	var all []geometry.Material
	for _, m := range s.section.Materials {
		all = append(all, geometry.Material{
			Name: m.Name, UnitWeight: cmp.Or(m.UnitWeight, weightless), SaturatedUnitWeight: m.SaturatedUnitWeight, Ru: m.Ru, Water: m.Water, SuRatio: 1,
		})
	}
	return all
}

func (s *site) compile(part geometry.Section) (*strips.Mesh, error) {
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
	ground := geometry.Section{Materials: s.gauges(), Base: new(-s.depth())}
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

// cohesion reads a compiled ground at a depth in a stratum, whose faces belong to it.
func cohesion(m *strips.Mesh, layer *stratum, x, z float64) float64 {
	const inside = 1e-4
	strip := &m.Strips[m.Find(x)]
	cell := min(strip.CellAt(x, -min(max(z, layer.top+inside), layer.bottom-inside)), len(strip.Cells)-1)
	return max(0, strip.Value(strip.Cells[cell].Cohesion, x, -z))
}

func (s *site) initialStress(layer *stratum, x, z float64) float64 {
	return cohesion(s.stress, layer, x, z)
}

func (s *site) initialSu(layer *stratum, x, z float64) float64 {
	return cohesion(s.strength, layer, x, z)
}

// lacking names the strata's materials that meet a condition, or returns "".
func (s *site) lacking(condition func(*stratum) bool) string {
	var names []string
	for i := range s.strata {
		if layer := &s.strata[i]; condition(layer) && !slices.Contains(names, layer.Name) {
			names = append(names, layer.Name)
		}
	}
	return strings.Join(names, ", ")
}

// needs says that some keys are missing from the named materials, or returns "" if there are none.
func needs(keys, names string) string {
	if names == "" {
		return ""
	}
	return "needs " + keys + " for " + names
}

// length prints a length with its unit.
func (s *site) length(v float64) string {
	if s.section.Units == geometry.US {
		return fmt.Sprintf("%.4g ft", v)
	}
	return fmt.Sprintf("%.4g m", v)
}

// pick returns the round number that suits the model's units.
func (s *site) pick(si, us float64) float64 {
	if s.section.Units == geometry.US {
		return us
	}
	return si
}
