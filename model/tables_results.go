package model

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/keys"
	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// tests makes the list of results for the variable that a path is part of.
func (t *table) tests(path string) (items []*yamltree.Node, err error) {
	key, _ := keys.At(path) // the model reports a bad path
	n, err := t.numbers(t.columns[0], key.Quantity)
	if err != nil {
		return nil, err
	}
	// A merged cell is one result, however many rows it covers.
	rows := slices.DeleteFunc(slices.Clone(t.Rows), func(r sheet.Row) bool { return r.Cells[n.column].Missing() || r.Cells[n.column].Merged() })
	for _, row := range rows {
		item, err := n.node(row)
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	if last := len(items) - 1; last > 1 && n.column > 0 && isUnlabelledMean(rows, items) {
		t.LeftOut([]int{rows[last].Line}, "it names no sample and is the mean of the others")
		items = items[:last]
	}
	return items, t.needsOne(items, n.column)
}

// isUnlabelledMean reports whether the last result alone has no label, or no number in it, and is
// the mean of the others as far as its digits go.
func isUnlabelledMean(rows []sheet.Row, items []*yamltree.Node) bool {
	last := len(items) - 1
	isBlank := func(r sheet.Row) bool { return r.Cells[0].Text == "" }
	isUnnumbered := func(r sheet.Row) bool { return !strings.ContainsFunc(r.Cells[0].Text, unicode.IsDigit) }
	if slices.IndexFunc(rows, isBlank) != last && slices.IndexFunc(rows, isUnnumbered) != last {
		return false
	}
	mean := 0.0
	for _, item := range items[:last] {
		v, _ := item.Float()
		mean += v / float64(last)
	}
	v, _ := items[last].Float()
	_, decimals, _ := strings.Cut(items[last].Text, ".")
	return math.Abs(v-mean) <= max(0.5001*math.Pow10(-len(decimals)), 1e-9*math.Abs(mean))
}

// checkPairedRows refuses paired tests from one table whose empty cells would put them out of step.
func checkPairedRows(root *yamltree.Node) (faults []Fault) {
	groups, variables := root.Get("uncertainty.paired_tests"), root.Get("uncertainty.variables")
	if groups == nil || variables == nil {
		return nil
	}
	for i, group := range groups.Items {
		var first *yamltree.Node
		for _, path := range group.Items {
			tests := variables.Get(path.Text + ".tests")
			if tests == nil || len(tests.Items) == 0 || tests.Items[0].Place.Source == tests.Place.Source {
				continue // not from a table
			}
			if first == nil {
				first = tests
			}
			if at, differs := outOfStep(first.Items, tests.Items); differs {
				faults = append(faults, faultAt(at, fault.Index("uncertainty.paired_tests", i),
					fmt.Sprintf("%s is empty on other rows than the tests that it is paired with; keep only the specimens that have every result", path.Text)))
			}
		}
	}
	return faults
}

// outOfStep finds the first pair of cells of one file that are not on one specimen's row, or column.
func outOfStep(a, b []*yamltree.Node) (yamltree.Place, bool) {
	if len(a) != len(b) || len(a) < 2 || a[0].Place.Source != b[0].Place.Source {
		return yamltree.Place{}, false
	}
	specimen, property := func(n *yamltree.Node) int { return n.Place.Line }, func(n *yamltree.Node) int { return n.Place.Column }
	if specimen(a[0]) == specimen(a[1]) {
		specimen, property = property, specimen
	}
	for i := range a {
		// The same column twice is on two sheets.
		if property(a[i]) != property(b[i]) && specimen(a[i]) != specimen(b[i]) {
			return b[i].Place, true
		}
	}
	return yamltree.Place{}, false
}
