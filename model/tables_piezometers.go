package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/tree"
	"github.com/scarp-eng/scarp/internal/units"
)

// piezometers makes a reading of each row.
func (t *table) piezometers() (items []*tree.Node, err error) {
	column := t.columns[2]
	h := t.Headings[column]
	isPressure := h.Is(pressureHeadings...) || h.Mentions("pressure") || !h.Is(headHeadings...) && units.Stress.Takes(h.Unit)
	switch {
	case !isPressure && !h.Is(headHeadings...) && !h.Mentions("head", "level", "elevation", "rl"):
		return nil, fmt.Errorf("%s: the column %q could be a head or a pressure; put one of those words in its heading", t.Name, h.Text)
	case !isPressure && h.Mentions("depth", "bgl", "mbgl", "bgs", "below", "above") && !h.Mentions("datum", "msl", "sea", "od"):
		return nil, fmt.Errorf("%s: the column %q is not an elevation; give the level to which the water rises, or the pressure", t.Name, h.Text)
	case !isPressure && h.Unit.OfWater():
		t.Warnf("the column %q is read as the elevation to which the water rises; if it is the height over the tip, name it pressure", h.Text)
	}
	t.suspectOthers(t.columns, false)
	at, err := t.pointReader()
	if err != nil {
		return nil, err
	}
	read, err := t.readings(column, isPressure)
	if err != nil {
		return nil, err
	}
	for _, row := range t.rowsWith(column) {
		tip, err := at.read(row)
		if err != nil {
			return nil, err
		}
		y, _ := tip.Items[1].Float()
		key, v, err := read(row, y)
		if err != nil {
			return nil, err
		}
		word := func(text string) *tree.Node { return &tree.Node{Kind: tree.Scalar, Text: text, Place: tip.Place} }
		items = append(items, &tree.Node{
			Kind: tree.Map, Place: tip.Place, Keys: []*tree.Node{word("at"), word(key)}, Items: []*tree.Node{tip, tree.Number(v, t.place(row, column))},
		})
	}
	return items, t.needsOne(items, column)
}

// reading returns the key and the value of a row's reading, given the elevation of its tip.
type reading func(row sheet.Row, tip float64) (key string, v float64, err error)

// readings reads heads or pressures. A pressure that is a height of water becomes a head, which holds
// whatever the model's unit weight of water.
func (t *table) readings(column int, isPressure bool) (reading, error) {
	h := t.Headings[column]
	isHeight := isPressure && (units.Length.Takes(h.Unit) || h.Unit.IsZero() && h.Mentions("head"))
	key, quantity := "head", units.Length
	if isPressure && !isHeight {
		key, quantity = "pressure", units.PorePressure
	}
	n, err := t.numbers(column, quantity)
	if err != nil {
		return nil, err
	}
	if isHeight {
		t.Warnf("the column %q is converted from a height of water over each tip", h.Text)
	}
	return func(row sheet.Row, tip float64) (string, float64, error) {
		v, unit, err := n.Read(row)
		if n.note(unit); isHeight {
			v += tip
		}
		return key, v, err
	}, nil
}

// sameReadings reports whether a column of heads and one of pressures agree, so that either will do.
func (t *table) sameReadings(a, b int) bool {
	if t.Headings[a].Is(pressureHeadings...) == t.Headings[b].Is(pressureHeadings...) {
		return false
	}
	if t.Headings[a].Is(pressureHeadings...) {
		a, b = b, a
	}
	system := t.units.system
	tips, errTips := t.Measure(t.columns[1], units.Length, system)
	heads, errHeads := t.Measure(a, units.Length, system)
	pressures, errPressures := t.Measure(b, units.PorePressure, system)
	if errTips != nil || errHeads != nil || errPressures != nil {
		return false
	}
	height, _ := units.Parse(units.Length.Unit(system))
	water, _ := units.PorePressure.Factor(height, system)
	return !slices.ContainsFunc(t.Rows, func(row sheet.Row) bool {
		tip, _, errTip := tips.Read(row)
		head, _, errHead := heads.Read(row)
		pressure, _, errPressure := pressures.Read(row)
		// The margin allows for rounding, and for a unit weight of water of 10 kN/m3.
		return errTip != nil || errHead != nil || errPressure != nil || math.Abs(head-tip-pressure/water) > 0.025*math.Abs(head-tip)+0.01
	})
}
