package report

import (
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/model"
)

// EarthworksWarnings returns the model's warnings that hold for design and settle. Those start from
// the strength before filling, so they take no soil as consolidated under the fill.
func EarthworksWarnings(m *model.Model) []string {
	return slices.DeleteFunc(m.Warnings(), func(warning string) bool { return strings.Contains(warning, fault.Consolidated) })
}

func earthworksHeader(m *model.Model, warnings []string) headerJSON {
	header := headerOf(m)
	header.Warnings = append(append([]string{}, EarthworksWarnings(m)...), warnings...)
	return header
}
