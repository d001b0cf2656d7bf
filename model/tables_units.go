package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// numbers reads a column in the model's units.
type numbers struct {
	*sheet.Measure
	table  *table
	column int
	// converted has the units that a warning has named.
	converted []units.Unit
}

func (t *table) numbers(column int, q units.Quantity) (*numbers, error) {
	m, err := t.Measure(column, q, t.units.system)
	if err != nil {
		return nil, err
	}
	t.Warnings = append(t.Warnings, m.Warnings...)
	return &numbers{m, t, column, []units.Unit{m.Unit}}, nil
}

// note records that a number was read in a unit.
func (n *numbers) note(u units.Unit) {
	if u.HasSystem() && n.table.units.source == "" {
		n.table.units.source, n.table.units.heading = n.table.Name, n.table.Headings[n.column].Text
	}
	if !u.IsZero() && !slices.ContainsFunc(n.converted, u.Same) {
		if n.converted = append(n.converted, u); n.Conversion(u) != "" {
			n.table.Warnings = append(n.table.Warnings, n.Conversion(u))
		}
	}
}

func (n *numbers) node(row sheet.Row) (*yamltree.Node, error) {
	v, unit, err := n.Read(row)
	n.note(unit)
	return yamltree.Number(v, n.table.place(row, n.column)), err
}

func (t *table) place(row sheet.Row, column int) yamltree.Place {
	return yamltree.Place{Source: t.Name, Line: int(row.Cells[column].Line), Column: int(row.Cells[column].Column)}
}

// tableUnits is the system of units into which a model's tables are converted as they are read.
type tableUnits struct {
	system units.System
	// source and heading name the first column that states a unit. From then on the system is fixed.
	source, heading string
}

// choose takes the system that a tree will have after some overrides.
func (u *tableUnits) choose(root *yamltree.Node, overrides []Override) {
	if u.source != "" {
		return
	}
	u.system = systemOf(root.Get("units"))
	for _, override := range overrides {
		if override = override.split(root); strings.EqualFold(override.Path, "units") {
			value, _ := override.node("") // a bad value is reported when it is set
			u.system = systemOf(value)
		}
	}
}

func systemOf(n *yamltree.Node) units.System {
	if n == nil {
		return units.SI
	}
	return units.SystemNamed(n.Text)
}

// check refuses a change of system after a table has been converted.
func (u *tableUnits) check(root *yamltree.Node) []Fault {
	if u.source == "" {
		return nil
	}
	changed := systemOf(root.Get("units")) != u.system
	if scenarios := root.Get("scenarios"); scenarios != nil {
		changed = changed || slices.ContainsFunc(scenarios.Items, func(s *yamltree.Node) bool {
			return s.Get("set.units") != nil && systemOf(s.Get("set.units")) != u.system
		})
	}
	if !changed {
		return nil
	}
	return []Fault{{Source: u.source, Message: fmt.Sprintf(
		"the column %q was read in %s, and the model's units were changed afterwards; give units in the model file", u.heading, units.Length.Unit(u.system))}}
}

// suspectOthers makes a unit of some columns a doubt over those of them that state none. If alike is
// false, only a unit of the other system counts.
func (t *table) suspectOthers(columns []int, alike bool) {
	for _, column := range columns {
		if u := t.Headings[column].Unit; alike && !u.MayBeWord() {
			t.Suspect(u)
		}
	}
	t.SuspectForeign(columns, t.units.system)
}
