package batch

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/keys"
	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/yamltree"
	"github.com/scarp-eng/scarp/model"
)

// table is a batch's table, with the meaning of each column.
type table struct {
	*sheet.Table
	roles   map[string]int // the column of each role that has one
	changes []change
	// chainages are in the units of the first row, so that the road has one scale.
	chainages *sheet.Measure
	systems   []units.System // by row
}

// Table returns a section for each row of a file. It refuses a fault of the header, which would spoil
// every row. The plan gives the shared model and the overrides, and the mappings add to the model's own.
func (p *Plan) Table(name, worksheet string, mappings []Mapping) (*Road, error) {
	shared := &yamltree.Node{}
	if p.Shared != nil {
		shared = outlineOf(p.Shared, p.Overrides)
	}
	read, err := sheet.Read(name, worksheet, shapeOf(slices.Concat(mappingsOf(shared), mappings)))
	if err != nil {
		return nil, err
	}
	t := &table{Table: read, roles: map[string]int{}}
	bad := t.assign(mappingsOf(shared), mappings)
	if _, hasModels := t.roles[asModel]; !hasModels && p.Shared == nil {
		return nil, errors.Join(bad, fmt.Errorf("%s: the table names no models; give it a column named model, or give a MODEL on the command line", name))
	}
	files := make([]string, len(t.Rows))
	for i, row := range t.Rows {
		files[i] = t.fileOf(row)
	}
	t.fillChainages()
	t.findSystems(files, shared, p.Overrides)
	if err := errors.Join(bad, t.checkPlaces(files, shared, p.Overrides), t.measure()); err != nil {
		return nil, err
	}
	p.warnOfScenarios(t, shared)
	road := &Road{Count: len(t.Rows), At: t.section, Warnings: t.Warnings, Inputs: []string{name}}
	road.Inputs = append(road.Inputs, slices.DeleteFunc(files, func(file string) bool { return file == "" })...)
	return road, p.checkCommonFault(t)
}

// fileOf returns a row's model file, or "" for the shared model.
func (t *table) fileOf(row sheet.Row) string {
	if column, ok := t.roles[asModel]; ok && !row.Cells[column].Blank() {
		return sheet.Beside(t.Name, row.Cells[column].Text)
	}
	return ""
}

// findSystems finds the units of each row's model.
func (t *table) findSystems(files []string, shared *yamltree.Node, overrides []model.Override) {
	known := map[string]units.System{"": systemOf(shared)}
	own := slices.IndexFunc(t.changes, func(c change) bool { return strings.EqualFold(c.path, "units") })
	for i, file := range files {
		system, ok := known[file]
		// Parsing thousands of models is slow, and most do not have the key.
		if !ok && strings.Contains(strings.ToLower(contentOf(file)+fmt.Sprint(overrides)), "units") {
			system = systemOf(readOutline(file, overrides))
		}
		if known[file] = system; own >= 0 && !t.Rows[i].Cells[t.changes[own].column].Blank() {
			system = units.SystemNamed(t.Rows[i].Cells[t.changes[own].column].Text)
		}
		t.systems = append(t.systems, system)
	}
}

// checkPlaces refuses each path that no row's model has a place for.
func (t *table) checkPlaces(files []string, shared *yamltree.Node, overrides []model.Override) error {
	outlines := map[string]*yamltree.Node{"": shared}
	var faults []error
	for i, c := range t.changes {
		if slices.ContainsFunc(t.changes[:i], func(outer change) bool { return within(c.path, outer.path) }) {
			continue // an earlier column may make the place
		}
		var err error
		for j, file := range files {
			if t.Rows[j].Cells[c.column].Blank() {
				continue
			}
			if outlines[file] == nil {
				outlines[file] = readOutline(file, overrides)
			}
			if err = checkPlace(outlines[file], c.path); err == nil {
				break
			}
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: the column %q: %w", t.Name, t.Headings[c.column].Text, err))
		}
	}
	return errors.Join(faults...)
}

// measure checks the unit of each column of numbers, for each system that some row is in.
func (t *table) measure() error {
	var faults []error
	measure := func(column int, q units.Quantity, system units.System) *sheet.Measure {
		m, err := t.Measure(column, q, system)
		if faults = append(faults, err); err == nil {
			t.Warnings = append(t.Warnings, slices.DeleteFunc(slices.Clone(m.Warnings), func(w string) bool { return slices.Contains(t.Warnings, w) })...)
		}
		return m
	}
	if column, ok := t.roles[asChainage]; ok {
		t.chainages = measure(column, units.Length, t.systems[0])
		faults = append(faults, t.CheckStations(column))
	}
	for _, system := range []units.System{units.SI, units.US} {
		if slices.Contains(t.systems, system) {
			t.suspectUnits(system)
		}
	}
	for i := range t.changes {
		c := &t.changes[i]
		if err := t.checkMeaning(*c); err != nil {
			faults = append(faults, err)
			continue
		}
		if c.Kind == keys.Group && c.Quantity.Name == "" && t.Holds(c.column, isSingle) && !t.Holds(c.column, func(c sheet.Cell) bool { return !c.Blank() && !isSingle(c) }) {
			heading := t.Headings[c.column].Text
			faults = append(faults, fmt.Errorf("%s: the column %q holds single values, and %s is a list or has keys of its own; give the whole path, or map it, as in --column %q=carry",
				t.Name, heading, c.path, heading))
			continue
		}
		for _, system := range []units.System{units.SI, units.US} {
			if slices.Contains(t.systems, system) && (c.Kind == keys.Number || c.Kind == keys.Group) {
				c.measures[system] = measure(c.column, c.Quantity, system)
			}
		}
	}
	return errors.Join(faults...)
}

// isSingle reports whether a cell is a number or a word, and no attempt at a list, a table or null.
func isSingle(c sheet.Cell) bool {
	return !c.Missing() && !strings.EqualFold(c.Text, "null") && !strings.ContainsAny(c.Text, "[{#~:") && !strings.HasPrefix(c.Text, "- ") && !isTable(c.Text)
}

// checkCommonFault refuses a table whose rows all fail in one way that no cell causes, as when a
// column needs a key that the model lacks.
func (p *Plan) checkCommonFault(t *table) error {
	var common []model.Fault
	for i := range t.Rows {
		s := t.section(i)
		if len(t.Rows) < 2 || s.File != "" {
			return nil
		}
		_, err := p.read(s)
		bad, ok := errors.AsType[*model.InputError](err)
		if !ok {
			return nil
		}
		if i == 0 {
			common = slices.Clone(bad.Faults)
		}
		common = slices.DeleteFunc(common, func(f model.Fault) bool {
			return !slices.ContainsFunc(bad.Faults, func(g model.Fault) bool { return f.Path == g.Path && f.Message == g.Message }) ||
				slices.ContainsFunc(t.changes, func(c change) bool { return within(f.Path, c.path) })
		})
		if len(common) == 0 {
			return nil
		}
	}
	return fmt.Errorf("%s: its columns do not fit the model, as every row fails in this way: %s: %s", t.Name, common[0].Path, common[0].Message)
}
