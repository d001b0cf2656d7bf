package model

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/keys"
	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// materialKey returns the key of a material that a heading stands for, or "".
func materialKey(h sheet.Heading) string {
	if h.Text == "" {
		return ""
	}
	// "Unit weight (saturated)" is also a unit weight, so the narrower key comes first.
	for _, key := range append([]string{"saturated_unit_weight"}, keys.OfMaterial()...) {
		if h.Is(keys.Headings(key)...) {
			return key
		}
	}
	for _, form := range h.Forms {
		path := strings.TrimRight(strings.ReplaceAll(strings.ToLower(form), " ", "_"), "'′")
		if _, err := keys.At("materials.name." + path); err == nil && slices.Contains(keys.OfMaterial(), strings.Split(path, ".")[0]) {
			return path
		}
	}
	// A name may be followed by its symbol, as in "Unit weight γ".
	form := h.Forms[len(h.Forms)-1]
	if i := strings.LastIndex(form, " "); i > 0 {
		name, symbol := sheet.ParseHeading(form[:i]), sheet.ParseHeading(form[i+1:])
		for _, key := range keys.OfMaterial() {
			if symbol.Is(keys.Headings(key)...) && name.Is(keys.Headings(key)...) {
				return key
			}
		}
	}
	return ""
}

// property is a column of a table of materials.
type property struct {
	column  int
	key     string
	kind    keys.Kind
	numbers *numbers
}

// indexTests head the results of tests that a table of soils often has, and that no analysis uses.
var indexTests = list(`ll, pl, pi, li, ip, il, wl, wp, liquid limit, plastic limit, plasticity index, liquidity index, shrinkage limit, spt, spt n, n spt,
	spt n value, spt value, n, n value, n60, n160, blow count, blows, uscs, aashto, classification, fines, fines content, clay content, clay fraction,
	organic content, loi, d10, d30, d50, d60, cbr, omc, mdd, ph, qc, relative density, dr, sensitivity, porosity, degree of saturation`)

// unknownColumns is the error for the columns that are no key of a material.
func (t *table) unknownColumns(headings []sheet.Heading) error {
	var names []string
	for _, h := range headings {
		name := strings.ReplaceAll(strings.ToLower(h.Forms[len(h.Forms)-1]), " ", "_")
		text := strconv.Quote(h.Text)
		if near := fault.Nearest(name, keys.OfMaterial()); near != "" && len(name) > 2 {
			text += fmt.Sprintf(" (did you mean %q?)", near)
		}
		names = append(names, text)
	}
	subject := "the column " + names[0] + " is not a key"
	if len(names) > 1 {
		subject = "the columns " + strings.Join(names, ", ") + " are not keys"
	}
	return fmt.Errorf("%s: %s of a material; if a column is only for people, start its heading with note, as in %q; otherwise use one of: %s",
		t.Name, subject, "note "+headings[0].Text, strings.Join(keys.OfMaterial(), ", "))
}

// isForPeople reports whether a column is a label or a note. key is the one that its heading stands for, or "".
func isForPeople(h sheet.Heading, key string) bool {
	isLabel := h.IsRemark() || h.IsCounter() || h.Is("source", "reference", "ref", "borehole", "layer", "layer no", "stratum", "soil type", "soil description", "unit", "units")
	return key == "" && isLabel || h.Mentions("note", "notes") && strings.HasPrefix(strings.ToLower(h.Text), "note")
}

// isPartialWeight reports whether a column holds a dry or a buoyant weight.
func isPartialWeight(h sheet.Heading) bool {
	return h.PartialWeight() != "" && (strings.HasSuffix(materialKey(h), "unit_weight") || h.Mentions("weight", "wt", "density") || h.Is("γd", "γdry", "ρd", "γ'", "γsub"))
}

// properties finds the key of each column. One that it does not know is an error, since its numbers would be lost.
func (t *table) properties() (found []property, err error) {
	var columns []int
	var unknown []sheet.Heading
	var unused []string
	hasTotal := slices.ContainsFunc(t.Headings, func(h sheet.Heading) bool { return materialKey(h) == "unit_weight" && !isPartialWeight(h) })
	for i, h := range t.Headings {
		key := materialKey(h)
		switch earlier := slices.IndexFunc(found, func(p property) bool { return p.key == key }); {
		case i == t.columns[0] || isForPeople(h, key):
			continue
		case key == "" && h.Is(indexTests...) || hasTotal && isPartialWeight(h):
			unused = append(unused, strconv.Quote(h.Text))
			continue
		case strings.HasSuffix(key, "unit_weight") || isPartialWeight(h):
			if err := t.CheckWeight(i, h); err != nil {
				return nil, err
			}
			fallthrough
		case key != "":
			if earlier >= 0 {
				return nil, fmt.Errorf("%s: the columns %q and %q could both be %s; keep one, and head the other notes", t.Name, t.Headings[found[earlier].column].Text, h.Text, key)
			}
			found, columns = append(found, property{column: i, key: key}), append(columns, i)
		default:
			unknown = append(unknown, h)
		}
	}
	if unknown != nil {
		return nil, t.unknownColumns(unknown)
	}
	if unused != nil {
		t.Warnf("not used in the analysis: %s", strings.Join(unused, ", "))
	}
	// With no other weight, "Unit weight (saturated)" is the unit weight.
	if !slices.ContainsFunc(found, func(p property) bool { return p.key == "unit_weight" }) {
		if i := slices.IndexFunc(found, func(p property) bool { return t.Headings[p.column].Is("unit_weight") }); i >= 0 {
			found[i].key = "unit_weight"
		}
	}
	t.suspectOthers(columns, false)
	for i := range found {
		p := &found[i]
		key, _ := keys.At("materials.name." + p.key) // materialKey has found it
		if p.kind = key.Kind; p.kind == keys.Number || p.kind == keys.Group {
			if p.numbers, err = t.numbers(p.column, key.Quantity); err != nil {
				return nil, err
			}
		}
	}
	return found, nil
}

// materials adds a material for each row. Each other column is a key, and an empty cell leaves it out.
func (t *table) materials(into *yamltree.Node) error {
	properties, err := t.properties()
	if err != nil {
		return err
	}
	for _, row := range t.Rows {
		at := t.place(row, t.columns[0])
		name, err := t.Text(row, t.columns[0])
		if err != nil {
			return err
		}
		if row.Cells[t.columns[0]].Blank() {
			return fmt.Errorf("%s:%d: the soil has no name; add one", t.Name, at.Line)
		}
		material := &yamltree.Node{Kind: yamltree.Map, Place: at}
		for _, p := range properties {
			if row.Cells[p.column].Blank() || row.Cells[p.column].Missing() && p.kind != keys.Text {
				continue
			}
			value, err := t.value(row, p)
			if err == nil {
				material, err = material.With(p.key, value)
			}
			if err != nil {
				return err
			}
		}
		into.Keys = append(into.Keys, &yamltree.Node{Kind: yamltree.Scalar, Text: name, Place: at, Quoted: true})
		into.Items = append(into.Items, material)
	}
	return nil
}

func (t *table) value(row sheet.Row, p property) (*yamltree.Node, error) {
	if p.numbers != nil {
		return p.numbers.node(row)
	}
	text, err := t.Text(row, p.column)
	if p.kind == keys.Flag {
		var flag bool
		flag, err = t.Flag(row, p.column)
		text = strconv.FormatBool(flag)
	}
	return &yamltree.Node{Kind: yamltree.Scalar, Text: text, Place: t.place(row, p.column), Quoted: p.kind != keys.Flag}, err
}
