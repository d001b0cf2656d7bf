package model

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/keys"
	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

func init() { keys.File = reflect.TypeFor[file]() }

// reference stands in a model for a list or a map that is in a CSV or xlsx file.
type reference struct {
	// File is relative to the model file.
	File string `key:"required"`
	// Sheet names the worksheet, where several fit.
	Sheet string
	// Columns names the columns to read, where their headings are not the usual ones.
	Columns []string
}

// include returns the tree with each reference replaced by its table.
func (o *origin) include(n *yamltree.Node, path string) (*yamltree.Node, []Fault) {
	if file := n.Get("file"); n.Kind == yamltree.Map && file != nil && file.Kind == yamltree.Scalar && columnsAt(path) != nil {
		table, err := o.readTable(n, path)
		if err != nil {
			return n, []Fault{faultAt(file.Place, path, err.Error())}
		}
		return table, nil
	}
	var faults []Fault
	for i, item := range n.Items {
		if len(item.Items) == 0 || path == "metadata" {
			continue
		}
		below := fault.Index(path, i)
		if n.Kind == yamltree.Map {
			below = fault.Join(path, n.Keys[i].Text)
		}
		included, more := o.include(item, below)
		if faults = append(faults, more...); included != item {
			n = new(*n)
			n.Items = slices.Clone(n.Items)
			n.Items[i] = included
		}
	}
	return n, faults
}

// table is a file that is being read into a model.
type table struct {
	*sheet.Table
	units *tableUnits
	// named is set if the model names the columns.
	named bool
	// columns has the index of each column that is needed.
	columns []int
}

func (o *origin) readTable(n *yamltree.Node, path string) (*yamltree.Node, error) {
	kind := tableKindAt(path)
	// Materials given beside the table stay.
	own, rest := &yamltree.Node{Kind: yamltree.Map}, &yamltree.Node{Kind: yamltree.Map, Place: n.Place}
	for i, item := range n.Items {
		into := own
		if kind == materialsTable && item.Kind == yamltree.Map {
			into = rest
		}
		into.Keys, into.Items = append(into.Keys, n.Keys[i]), append(into.Items, item)
	}
	var ref reference
	var d yamltree.Decoder
	if d.Decode(own, &ref); d.Problems != nil {
		return nil, errors.New(d.Problems[0].Path + ": " + d.Problems[0].Message)
	}
	t, err := o.open(ref, path)
	if err != nil {
		return nil, err
	}
	node := &yamltree.Node{Kind: yamltree.List, Place: n.Place}
	switch kind {
	case materialsTable:
		node, err = rest, t.materials(rest)
	case testsTable:
		node.Items, err = t.tests(path)
	case piezometersTable:
		node.Items, err = t.piezometers()
	case profileTable:
		node.Items, err = t.pairs(units.Length, units.Stress)
	case seriesTable:
		key, _ := keys.At(path) // the path has a table, and so is known
		node.Items, err = t.pairs(units.Days, key.Quantity)
	default:
		node.Items, err = t.points(kind)
	}
	for _, warning := range t.Warnings {
		if !slices.Contains(o.warnings, warning) {
			o.warnings = append(slices.Clip(o.warnings), warning)
		}
	}
	return node, err
}

// open reads a table, records it among the model's inputs, and finds its columns.
func (o *origin) open(ref reference, path string) (*table, error) {
	wanted := columnsAt(path)
	if ref.Columns != nil && len(ref.Columns) != len(wanted) {
		return nil, fmt.Errorf("columns names %d, and this table has %d; name each", len(ref.Columns), len(wanted))
	}
	for i, name := range ref.Columns {
		wanted[i].named = name
	}
	name := sheet.Beside(o.name, ref.File)
	read, err := sheet.Read(name, ref.Sheet, shapeOf(tableKindAt(path), wanted))
	if err != nil {
		return nil, err
	}
	o.tables, o.hash = append(slices.Clip(o.tables), name), sha256.Sum256(append(o.hash[:], read.Data...))
	t := &table{Table: read, units: &o.units, named: ref.Columns != nil}
	return t, t.findColumns(tableKindAt(path), wanted)
}
