package model

import (
	"context"
	"strconv"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// buildCombinations makes a scenario of each combination of Eurocode 7's Design Approach 1.
func (m *Model) buildCombinations(lists yamltree.Lists) (_ *Model, faults []Fault) {
	const path = "partial_factors.set"
	o, place := m.origin, m.root.Get(path).Place
	var names []string
	for _, combination := range words.Combinations {
		name := strings.TrimPrefix(m.scenario+", "+combination, ", ")
		if names = append(names, name); o.only != "" && !strings.EqualFold(o.only, name) && !strings.EqualFold(o.only, m.scenario) {
			continue
		}
		root, _ := m.root.With(path, &yamltree.Node{Kind: yamltree.Scalar, Text: strings.ToLower(combination), Place: place}) // the path exists
		built, more := o.build(root, name, lists)
		if faults = append(faults, more...); built != nil {
			m.scenarios = append(m.scenarios, built)
		}
	}
	if m.scenarios == nil && faults == nil {
		faults = append(faults, Fault{Source: o.name, Message: "the model has no scenario " + strconv.Quote(o.only) + "; " + fault.Suggest(o.only, names)})
	}
	if faults != nil {
		return nil, faults
	}
	for _, key := range []string{"permanent", "variable", "cohesion", "friction", "su"} {
		for _, s := range m.scenarios {
			if m.root.Get("partial_factors."+key) != nil {
				s.warnings = append(s.warnings, "partial_factors."+key+": beside da1 it replaces the factor in both combinations; to change one, give each a scenario")
			}
		}
	}
	first := m.scenarios[0]
	m.file, m.profile, m.warnings, m.combined = first.file, first.profile, mergedWarnings(m.scenarios), len(m.scenarios) > 1
	return m, nil
}

// OneCase reports whether a single [Job] can run the whole model. It can if there is one scenario, or just
// the two combinations of Design Approach 1, of which the job's result is then the one that governs.
func (m *Model) OneCase() bool { return len(m.scenarios) < 2 || m.combined }

// runCombinations returns the result that has no factor, or failing that the one that governs.
func (j Job) runCombinations(ctx context.Context, options Options) (Result, error) {
	var results []Result
	for _, combination := range j.Model.scenarios {
		r, err := Job{combination, j.Method}.Run(ctx, options)
		if err != nil || r.Err != nil {
			return r, err
		}
		results = append(results, r)
	}
	return *Governing(results), nil
}
