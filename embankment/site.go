package embankment

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
	shape   geometry.Embankment // without its crest load, which each load case places itself
	fill    *geometry.Material
	strata  []stratum
	water   geometry.Water // at its normal level
	// metre and kPa are the size of those units in the model's.
	metre, kPa float64
	centre     float64
	// Two compiled copies of the ground before filling. Their cohesion holds the effective stress, and su.
	stress, strength *strips.Section
	stages           []stage
	service          formula.Load // all that stays for good
	sublayers        func() (*sublayers, error)
	suGrids          map[gridKey]*suGrid // those found so far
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
func (s *stratum) consolidates() bool { return s.compressible() && !s.FreeDraining }
func (s *stratum) undrained() bool    { return !s.Impenetrable && s.IsUndrained(geometry.Undrained) }

// preconsolidationAt returns the preconsolidation stress where the effective stress is initial.
func (s *stratum) preconsolidationAt(initial float64) float64 {
	ocr := s.OCR
	if ocr == 0 && s.Shansep != nil {
		ocr = s.Shansep.OCR
	}
	if s.Preconsolidation > 0 {
		return max(initial, s.Preconsolidation)
	}
	return initial * cmp.Or(ocr, 1)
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
	case !m.OneCase():
		return nil, refuse(m, "scenarios", "an embankment is worked out for one scenario at a time; pick one with --scenario")
	case section.Embankment == nil:
		return nil, refuse(m, "embankment", "settlement and design need the geometry as an embankment, not as regions or layers; give it by its dimensions")
	case section.Seepage != nil:
		return nil, refuse(m, "seepage", "settlement and design change the outline stage by stage, and need a water.table; give them a scenario that sets one, and seepage: null")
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
	s.sublayers, s.suGrids = sublayersOnce(s), map[gridKey]*suGrid{}
	return s, s.buildStages()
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

// strataWhere lists the names of the strata that meet a condition, or returns "".
func (s *site) strataWhere(condition func(*stratum) bool) string {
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
