package batch

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/keys"
	"github.com/scarp-eng/scarp/model"
)

// CheckColumns returns a fault for each path under a model's batch.columns that a batch would refuse.
func CheckColumns(m *model.Model) error {
	written := readOutline(m.Name(), nil)
	outline := outlineOf(m, nil)
	mappings := mappingsOf(outline)
	var faults []error
	for i, mapping := range mappings {
		if isRole(strings.ToLower(mapping.Target)) {
			continue
		}
		// An earlier column may make the place, and a row's own model may have it.
		mayHavePlace := slices.ContainsFunc(mappings[:i], func(outer Mapping) bool { return within(mapping.Target, outer.Target) }) ||
			slices.ContainsFunc(mappings, func(other Mapping) bool { return strings.EqualFold(other.Target, asModel) })
		_, err := keys.At(mapping.Target)
		if err == nil && !mayHavePlace {
			err = checkPlace(outline, mapping.Target)
		}
		if err != nil {
			_, at, _ := written.Walk("batch.columns." + mapping.Heading)
			faults = append(faults, fmt.Errorf("%s: batch.columns: %q is mapped to %s: %w", at, mapping.Heading, mapping.Target, err))
		}
	}
	return errors.Join(faults...)
}
