package fault

import (
	"slices"
	"strings"
)

// Consolidated opens the warning of a strength that counts the weight of a fill. The commands that
// follow consolidation in time know the warning by it, and leave it out.
const Consolidated = "the soil is taken as fully consolidated under the fill"

// WithoutConsolidated drops that warning.
func WithoutConsolidated(warnings []string) []string {
	return slices.DeleteFunc(warnings, func(warning string) bool { return strings.Contains(warning, Consolidated) })
}
