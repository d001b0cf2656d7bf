package model

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

const mostScenarios = 200

// buildScenarios checks each scenario as a model of its own. The file need not be complete without
// them: it may leave drainage for each to choose. Under LoadScenario, the others are only decoded.
func (m *Model) buildScenarios(lists yamltree.Lists) (faults []Fault) {
	if len(m.file.Scenarios) > mostScenarios {
		return locate(m.root, []*fault.Fault{{Path: "scenarios", Message: fmt.Sprintf("there are more than %d; use scarp sweep for a study", mostScenarios)}}, nil)
	}
	chosen := m.chosenScenario()
	base, entries, latest := m.root.Without("scenarios"), distinctEntries(m.root.Get("scenarios")), &latestProfile{}
	for i, s := range m.file.Scenarios {
		root, more := s.apply(base, entries[i])
		faults = append(faults, more...)
		if m.origin.only != "" && i != chosen {
			_, _, more = decode(root, lists)
			faults = append(faults, more...)
			continue
		}
		built, more := m.origin.build(root, s.Name, lists)
		if faults = append(faults, more...); built == nil {
			continue
		}
		for _, one := range built.Scenarios() {
			one.profile, one.lazy = nil, newLazyProfile(one.profile, latest)
			m.scenarios = append(m.scenarios, one)
		}
		if m.origin.only != "" && built.combined {
			m.root, m.scenario, m.combined = built.root, built.scenario, true
		}
	}
	named := func(s *Model) bool { return strings.EqualFold(s.scenario, m.origin.only) }
	if m.origin.only != "" && (chosen < 0 || len(faults) == 0 && !named(m) && !slices.ContainsFunc(m.scenarios, named)) {
		faults = append(faults, m.lacksScenario())
	}
	if len(faults) > 0 {
		return faults
	}
	m.file, m.lazy, m.warnings = m.scenarios[0].file, m.scenarios[0].lazy, mergedWarnings(m.scenarios)
	return nil
}

// chosenScenario returns the index of the scenario that LoadScenario asked for, or -1. Letter case
// counts only between names that differ in nothing else.
func (m *Model) chosenScenario() int {
	if i := slices.IndexFunc(m.file.Scenarios, func(s scenario) bool { return s.Name == m.origin.only }); i >= 0 {
		return i
	}
	if i := slices.IndexFunc(m.file.Scenarios, func(s scenario) bool { return strings.EqualFold(s.Name, m.origin.only) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(m.file.Scenarios, func(s scenario) bool { return strings.EqualFold(s.Name, words.WithoutCombination(m.origin.only)) })
}

func (m *Model) lacksScenario() Fault {
	var names []string
	for _, s := range m.file.Scenarios {
		names = append(names, s.Name)
	}
	remedy := "add it under scenarios"
	if names != nil {
		remedy = fault.Suggest(m.origin.only, names)
	}
	return Fault{Source: m.origin.name, Message: fmt.Sprintf("the model has no scenario %q; %s", m.origin.only, remedy)}
}

// distinctEntries lists a map's values without those of repeated keys, as the decoder does.
func distinctEntries(n *yamltree.Node) (entries []*yamltree.Node) {
	seen := map[string]bool{}
	for i, key := range n.Keys {
		if !seen[key.Text] {
			seen[key.Text], entries = true, append(entries, n.Items[i])
		}
	}
	return entries
}

// apply returns the tree with the scenario's settings. entry is the scenario as it was written.
func (s scenario) apply(root, entry *yamltree.Node) (_ *yamltree.Node, faults []Fault) {
	settings := slices.Clone(s.Set)
	for _, shorthand := range [][2]string{{"drainage", "drainage"}, {"required_fos", "analysis.required_fos"}} {
		if value := entry.Get(shorthand[0]); value != nil {
			settings = append(settings, setting{shorthand[1], value})
		}
	}
	for _, set := range settings {
		next, err := put(root, set.Path, set.Value)
		if err == nil && next.Get("scenarios") != nil {
			err = errors.New("a scenario cannot hold scenarios; remove this")
		}
		if err != nil {
			faults = append(faults, faultAt(set.Value.Place, fault.Join("scenarios", s.Name, "set", set.Path), err.Error()))
			continue
		}
		root = next
	}
	return root, faults
}

// mergedWarnings gives once each warning that all scenarios share, and the rest with their scenario.
func mergedWarnings(scenarios []*Model) (merged []string) {
	for _, s := range scenarios {
		for _, warning := range s.warnings {
			if slices.ContainsFunc(scenarios, func(other *Model) bool { return !slices.Contains(other.warnings, warning) }) {
				warning = fmt.Sprintf("scenario %q: %s", s.scenario, warning)
			}
			if !slices.Contains(merged, warning) {
				merged = append(merged, warning)
			}
		}
	}
	return merged
}
