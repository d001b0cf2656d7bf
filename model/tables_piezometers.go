package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// piezometers makes a reading of each row.
func (t *table) piezometers() (items []*yamltree.Node, err error) {
	column := t.columns[2]
	h := t.Headings[column]
	isPressure := h.Is(pressureHeadings...) || h.Mentions("pressure") || !h.Is(headHeadings...) && units.Stress.Takes(h.Unit)
	if !isPressure {
		if err := t.checkHead(column); err != nil {
			return nil, err
		}
	}
	if err := t.checkTip(); err != nil {
		return nil, err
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
	allUnder := true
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
		allUnder = allUnder && key == "head" && v < y
		word := func(text string) *yamltree.Node {
			return &yamltree.Node{Kind: yamltree.Scalar, Text: text, Place: tip.Place}
		}
		items = append(items, &yamltree.Node{
			Kind: yamltree.Map, Place: tip.Place, Keys: []*yamltree.Node{word("at"), word(key)}, Items: []*yamltree.Node{tip, yamltree.Number(v, t.place(row, column))},
		})
	}
	if allUnder && items != nil {
		t.Warnf("every head in the column %q lies below its own tip; if these are depths to water or heights over the tip, "+
			"give the elevation to which the water rises, or head the column pressure head", h.Text)
	}
	return items, t.needsOne(items, column)
}

// checkHead refuses a column that may not hold the elevation to which the water rises.
func (t *table) checkHead(column int) error {
	const remedy = "give the level to which the water rises, or the pressure"
	h := t.Headings[column]
	switch note := t.DepthNote(h, true); {
	case !h.Is(headHeadings...) && !h.Mentions("head", "level", "elevation", "rl"):
		return fmt.Errorf("%s: the column %q could be a head or a pressure; put one of those words in its heading", t.Name, h.Text)
	case h.IsDepth() || h.Mentions("above", "over", "agl", "magl") && !h.NamesElevation() && !h.Mentions("sea"):
		return fmt.Errorf("%s: the column %q is not an elevation; %s", t.Name, h.Text, remedy)
	case note != "":
		return fmt.Errorf("%s: the column %q is not an elevation, by the note %q; %s, under water elevation or pressure", t.Name, h.Text, note, remedy)
	case t.MayBePressureHead(column):
		return fmt.Errorf("%s: the column %q is a height of water, which may be measured from the tip or from the datum; "+
			"head it pressure head for the first, or total head for the second", t.Name, h.Text)
	}
	return nil
}

// checkTip refuses a plain level beside a column that places the tip, as the level may then be the ground's.
func (t *table) checkTip() error {
	tipWords := []string{"tip", "sensor", "screen", "filter", "intake", "transducer", "installed", "installation"}
	h := t.Headings[t.columns[1]]
	if t.named || h.Mentions(tipWords...) || h.Is(tipHeadings...) {
		return nil
	}
	if h.Is(groundHeadings...) || h.Mentions("toc", "casing", "collar") {
		return fmt.Errorf("%s: the column %q is not the level of the tip; add a column headed tip level", t.Name, h.Text)
	}
	for i, other := range t.Headings {
		switch {
		case slices.Contains(t.columns, i) || !t.Holds(i, sheet.Cell.Numeric):
		case !other.IsDepth() && (!other.Mentions(tipWords...) || other.Mentions("no", "id", "number", "serial", "date", "year", "diameter")):
		case sheet.Find(t.Headings, groundHeadings...) != nil || h.Is("y", "z") && !other.Mentions(tipWords...):
			t.Warnf("the level of each tip is read from the column %q, and %q is not used", h.Text, other.Text)
		default:
			return fmt.Errorf("%s: beside %q, the column %q may be the level of the ground and not of the tip; "+
				"give the tip's own elevation under tip level, and head the ground's ground level", t.Name, other.Text, h.Text)
		}
	}
	return nil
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
