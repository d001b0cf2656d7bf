package embankment

import (
	"cmp"
	"fmt"
	"math"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
)

// Flood is the design flood and the formation that clears it, on the survey's datum.
type Flood struct {
	Level float64 `json:"level"`
	// Station has the highest flood of ReturnYears. Both are empty if the level was given.
	Station        string  `json:"station,omitempty"`
	ReturnYears    float64 `json:"return_years,omitempty"`
	Freeboard      float64 `json:"freeboard"`
	FormationLevel float64 `json:"formation_level"`
	// Height is that of the formation over the original ground.
	Height float64 `json:"height"`
}

// Subgrade holds the design values for the pavement.
type Subgrade struct {
	// CBR is the value that PercentExceeding of the tests exceed.
	CBR              float64 `json:"cbr"`
	PercentExceeding float64 `json:"percent_exceeding"`
	ModulusMPa       float64 `json:"modulus_mpa"`
	Correlation      string  `json:"correlation"`
}

// fewYears is the shortest record that says much about a rare flood.
const fewYears = 10

func (s *site) flood() *Flood {
	keys := s.Design.Flood
	if keys == nil {
		return nil
	}
	f := &Flood{Level: *cmp.Or(keys.Level, new(math.Inf(-1))), Freeboard: *cmp.Or(keys.Freeboard, &s.metre)}
	for _, station := range keys.AnnualMaxima {
		f.ReturnYears = cmp.Or(keys.ReturnYears, 50)
		if level := formula.FloodLevel(station.Levels, f.ReturnYears); level > f.Level {
			f.Level, f.Station = level, station.Name
		}
		if len(station.Levels) < fewYears {
			s.warn("design.flood.annual_maxima.%s: %d years are few for a frequency analysis, which wants %d or more", station.Name, len(station.Levels), fewYears)
		}
	}
	if f.Freeboard < 0.3*s.metre*(1-1e-9) || f.ReturnYears != 0 && f.ReturnYears < 20 {
		s.warn("design.flood: a road should have at least 0.3 m of freeboard over a flood of at least 20 years")
	}
	f.FormationLevel = f.Level + f.Freeboard
	f.Height = f.FormationLevel - keys.GroundLevel
	return f
}

func (s *site) subgrade() *Subgrade {
	keys := s.Design.Subgrade
	if keys == nil {
		return nil
	}
	g := &Subgrade{PercentExceeding: cmp.Or(keys.PercentExceeding, 90), Correlation: cmp.Or(string(keys.Correlation), "shell")}
	g.CBR = formula.Exceeded(keys.CBR, g.PercentExceeding)
	g.ModulusMPa = formula.SubgradeModulus(g.Correlation, g.CBR)
	if g.CBR > 12 {
		s.warn("design.subgrade: the correlations with modulus are for soft subgrades, with a CBR up to about 12; this has %.3g", g.CBR)
	}
	if len(keys.CBR) < 6 {
		s.warn("design.subgrade.cbr: %d tests are few for a percentile, which wants 6 or more", len(keys.CBR))
	}
	return g
}

// checkFormation checks that the crest still clears the flood once it has settled.
func (checker) checkFormation(s *site, _ rigour) ([]Check, error) {
	check, f := Check{Name: "formation", Title: "Crest level after settlement", Unit: "length"}, s.flood()
	if f == nil {
		return []Check{check.skip("needs design.flood")}, nil
	}
	lost, err := s.settlementUnder(s.service, s.centre)
	detail := fmt.Sprintf("%s of fill, less %s", s.length(s.shape.Height), s.length(lost))
	return []Check{check.judge(s.Design.Flood.GroundLevel+s.shape.Height-lost, f.FormationLevel, detail).skippedIfMissing(cmp.Or(s.missingCompressionIndex(), s.missingModulus()))}, err
}

// checkSubgradeAndBlanket checks what no remedy changes: the subgrade and the blanket, where the model sets a limit or a size.
func (checker) checkSubgradeAndBlanket(s *site, _ rigour) (checks []Check, _ error) {
	if g := s.subgrade(); g != nil && s.Design.Subgrade.RequiredCBR > 0 {
		checks = append(checks, Check{Name: "cbr", Title: "Design CBR", Unit: "%"}.judge(g.CBR, s.Design.Subgrade.RequiredCBR, fmt.Sprintf("exceeded by %g %% of tests", g.PercentExceeding)))
	}
	if s.hasDrains() {
		checks = append(checks, s.checkBlanket())
	}
	return checks, nil
}
