package batch

import (
	"fmt"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// A scenario is applied after a row's changes, so it wins where both set a value.

// within reports whether a path is another, or a part of it.
func within(path, outer string) bool {
	return strings.HasPrefix(strings.ToLower(fault.Dotted(path))+".", strings.ToLower(fault.Dotted(outer))+".")
}

// pathsSet returns the paths that a scenario sets.
func pathsSet(scenario *yamltree.Node) (paths []string) {
	if set := scenario.Get("set"); set != nil {
		paths = set.KeyNames()
	}
	if scenario.Get("drainage") != nil {
		paths = append(paths, "drainage")
	}
	if scenario.Get("required_fos") != nil {
		paths = append(paths, "analysis.required_fos")
	}
	return paths
}

// clash returns a warning if a scenario sets what a column does, and whether nothing of the column is left.
func clash(outline *yamltree.Node, scenario, heading, path string) (warning string, whole bool) {
	scenarios := outline.Get("scenarios")
	if scenarios == nil {
		return "", false
	}
	for i, name := range scenarios.Keys {
		if name.Text != scenario && name.Text != words.WithoutCombination(scenario) {
			continue
		}
		for _, set := range pathsSet(scenarios.Items[i]) {
			const format = "the scenario %q sets %s, so %s column %q is not used there; to vary it by row, remove it from the scenario"
			if within(path, set) {
				return fmt.Sprintf(format, scenario, set, "the", heading), true
			}
			if within(set, path) {
				warning = fmt.Sprintf(format, scenario, set, "that part of the", heading)
			}
		}
	}
	return warning, false
}

// warnOfScenarios warns of each column that a scenario of the shared model overrides.
func (p *Plan) warnOfScenarios(t *table, outline *yamltree.Node) {
	if p.Shared == nil {
		return
	}
	for _, scenario := range p.Shared.Scenarios() {
		for _, c := range t.changes {
			if warning, _ := clash(outline, scenario.Scenario(), t.Headings[c.column].Text, c.path); warning != "" {
				t.Warnf("%s", warning)
			}
		}
	}
}

// noteUnused records the cells of a section that a row's scenario overrides.
func (r *Row) noteUnused(s Section, outline *yamltree.Node) {
	for i, heading := range s.headings {
		warning, whole := clash(outline, r.Scenario, heading, s.Overrides[i].Path)
		if warning != "" {
			r.Warnings = append(r.Warnings, warning)
		}
		if whole {
			r.Unused = append(r.Unused, heading)
		}
	}
}

// wants reports whether the plan runs a scenario.
func (p *Plan) wants(scenario string) bool {
	return p.Scenario == "" || strings.EqualFold(scenario, p.Scenario) || strings.EqualFold(words.WithoutCombination(scenario), p.Scenario)
}
