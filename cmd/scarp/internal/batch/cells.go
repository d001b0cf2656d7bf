package batch

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/scarp-eng/scarp/internal/keys"
	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/yamltree"
	"github.com/scarp-eng/scarp/model"
)

// section makes the section of a row.
func (t *table) section(i int) Section {
	row := t.Rows[i]
	s := Section{Name: fmt.Sprint("line ", row.Line), File: t.fileOf(row), Inputs: t.inputsOf(row)}
	var faults []error
	for _, role := range []string{asModel, asChainage, asName} {
		if column, ok := t.roles[role]; ok && !row.Cells[column].Blank() {
			text, err := t.Text(row, column)
			if s.Name = cmp.Or(text, s.Name); role != asChainage {
				faults = append(faults, err)
			}
		}
	}
	if t.chainages != nil {
		v, unit, err := t.chainages.Chainage(row)
		if faults = append(faults, err); err == nil {
			s.Chainage = new(v + 0)
			s.noteUnit(t.chainages, unit)
		}
	}
	for _, c := range t.changes {
		if row.Cells[c.column].Blank() {
			continue
		}
		value, unit, err := t.valueOf(row, c, c.measures[t.systems[i]])
		if faults = append(faults, err); err == nil {
			s.Overrides = append(s.Overrides, model.Override{Path: c.path, Value: value})
			s.headings = append(s.headings, t.Headings[c.column].Text)
			s.noteUnit(c.measures[t.systems[i]], unit)
		}
		if unit.HasSystem() {
			s.system = &t.systems[i]
		}
	}
	s.Err = errors.Join(faults...)
	return s
}

// noteUnit says how a cell with a unit of its own was converted.
func (s *Section) noteUnit(m *sheet.Measure, unit units.Unit) {
	if !unit.IsZero() && !unit.Same(m.Unit) && m.Conversion(unit) != "" {
		s.Warnings = append(s.Warnings, m.Conversion(unit))
	}
}

// inputsOf returns the cells that the summary does not already show as the section's name and chainage.
func (t *table) inputsOf(row sheet.Row) (inputs []Input) {
	for column, c := range row.Cells {
		if name, ok := t.roles[asName]; ok && column == name {
			continue
		}
		if chainage, ok := t.roles[asChainage]; ok && column == chainage {
			continue
		}
		input := Input{Heading: t.Headings[column].Text}
		if v, ok := t.AsWritten(c); ok {
			input.Number = &v
		} else if !c.Blank() {
			input.Text = c.Text
		}
		inputs = append(inputs, input)
	}
	return inputs
}

// valueOf returns a cell as the YAML of an override, and the unit of its numbers. What the key holds
// decides how the cell is read, so that no text is YAML by accident.
func (t *table) valueOf(row sheet.Row, c change, m *sheet.Measure) (value string, unit units.Unit, err error) {
	cell := row.Cells[c.column]
	text, err := t.Text(row, c.column)
	switch isBracketed := strings.HasPrefix(text, "[") || strings.HasPrefix(text, "{"); {
	case err != nil || text == "null":
		return text, unit, err
	case strings.EqualFold(text, "null") || text == "~" || cell.Missing() && c.Kind != keys.Text:
		return "", unit, t.Errorf(row, c.column, "found %q; leave the cell empty to keep the model's value, or write null, in lower case, to remove it", text)
	case c.Kind == keys.Flag:
		flag, err := t.Flag(row, c.column)
		return strconv.FormatBool(flag), unit, err
	case c.Kind == keys.Free && (isBracketed || sheet.IsNumber(text) && !strings.Contains(text, ",")):
		return text, unit, nil
	case c.Kind == keys.Text || c.Kind == keys.Free:
		return strconv.Quote(unquoted(text)), unit, nil
	case c.Kind == keys.Group && (c.Quantity.Name == "" || isBracketed || isTable(text) || strings.Contains(text, ": ")):
		if value, err = group(text, m.Factor()); err != nil {
			err = t.Errorf(row, c.column, "%v", err)
		}
		return value, m.Unit, err
	}
	v, unit, err := m.Read(row)
	return model.SetNumber(c.path, v).Value, unit, err
}

func isTable(text string) bool {
	return slices.Contains([]string{".csv", ".xlsx", ".xlsm", ".tsv", ".txt"}, strings.ToLower(filepath.Ext(text)))
}

// unquoted returns a text without the quotes that YAML would have needed round it.
func unquoted(text string) string {
	if len(text) > 1 && text[0] == text[len(text)-1] && strings.ContainsAny(text[:1], `"'`) {
		if n, err := yamltree.Parse("", text); err == nil && n.Kind == yamltree.Scalar {
			return n.Text
		}
	}
	return text
}

// group reads a list, a map or the name of a table, and multiplies the numbers of a list.
func group(text string, factor float64) (string, error) {
	if isTable(text) && factor != 1 {
		return "", fmt.Errorf("the heading's unit does not reach the table %s; state it in that table's own headings, and not here", text)
	}
	if isTable(text) {
		return "{file: " + strconv.Quote(text) + "}", nil
	}
	n, err := yamltree.Parse("", text)
	if problem, ok := errors.AsType[*yamltree.Problem](err); ok {
		return "", errors.New(problem.Message)
	}
	if n.Kind != yamltree.List && n.Kind != yamltree.Map {
		return "", fmt.Errorf("found %q; give a list in [brackets], keys in {braces}, or the name of a table", text)
	}
	if factor == 1 {
		return text, nil
	}
	return scaled(n, factor)
}

func scaled(n *yamltree.Node, factor float64) (string, error) {
	if v, ok := n.Float(); ok {
		return strconv.FormatFloat(units.Scale(v, factor), 'g', -1, 64), nil
	}
	if n.Kind != yamltree.List {
		return "", errors.New("only numbers and lists of them can be converted from the heading's unit; give the model's units")
	}
	items := make([]string, len(n.Items))
	for i, item := range n.Items {
		var err error
		if items[i], err = scaled(item, factor); err != nil {
			return "", err
		}
	}
	return "[" + strings.Join(items, ", ") + "]", nil
}
