package words_test

import (
	"testing"

	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/words"
	_ "github.com/scarp-eng/scarp/model" // gives package keys the model file
)

var names = []string{"soft_clay", "sand 1.5", "spencer"}

func TestPaths(t *testing.T) {
	for path, want := range map[string][2]string{
		"materials.soft_clay.su":            {"su of soft_clay", "kPa"},
		"materials.sand 1.5.friction_angle": {"φ′ of sand 1.5", "°"},
		"materials.peat.su_profile[2][1]":   {"su of point 3 of su profile of peat", "kPa"},
		"loads.0.force":                     {"force of load 1", "kN/m"},
		"embankment.foundation.1.thickness": {"thickness of stratum 2", "m"},
		"embankment.berms[0].width":         {"width of berm 1", "m"},
		"analysis.search.min_depth":         {"minimum depth", "m"},
		"seismic.kh":                        {"seismic coefficient kh", ""},
		"water.table":                       {"water level", "m"},
	} {
		if got := [2]string{words.Path(path, names), words.Unit(path, units.SI)}; got != want {
			t.Errorf("%s is %q, want %q", path, got, want)
		}
	}
}

func TestMessages(t *testing.T) {
	for message, want := range map[string]string{
		"materials.sand 1.5.unit_weight: 120 is unusual.": "unit weight of sand 1.5: 120 is unusual.",
		"held by min_depth in soft_clay; use bishop":      "held by minimum depth in soft_clay; use Bishop simplified",
		"so try tension_crack: {depth: 3.3}":              "so try a tension crack",
		"F is low, at 1.5e-3, in spencer; see loads[1].":  "F is low, at 1.5e-3, in spencer; see load 2.",
	} {
		if got := words.Plain(message, names); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
