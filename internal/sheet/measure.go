package sheet

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/scarp-eng/scarp/internal/units"
)

// Measure reads the numbers of one column in a model's units. It is safe for concurrent use.
type Measure struct {
	// Unit is the one that the heading states, if any.
	Unit units.Unit
	// Warnings say what is converted, and what is doubtful in the column.
	Warnings []string

	table    *Table
	column   int
	quantity units.Quantity
	system   units.System
	order    []string // of the sides of a slope, as the heading gives it
}

// Measure checks that a column's unit, wherever it is stated, can be converted to the model's.
func (t *Table) Measure(column int, q units.Quantity, s units.System) (*Measure, error) {
	h := t.Headings[column]
	m := &Measure{table: t, column: column, quantity: q, system: s, Unit: h.Unit}
	warnf := func(format string, args ...any) {
		m.Warnings = append(m.Warnings, t.Name+": "+fmt.Sprintf(format, args...))
	}
	if h.hidden {
		warnf("the column %q is hidden, and is read all the same", h.Text)
	}
	if order := orderOf(h.Text); q == units.Slope && order != nil {
		m.Unit, m.order = units.Unit{}, order
		return m, nil
	}
	strange := h.Strange()
	if !q.Takes(h.Unit) && h.Unit.MayBeWord() {
		strange, m.Unit = h.Unit.Text, units.Unit{}
	}
	switch {
	case h.Unreadable:
		return nil, fmt.Errorf("%s: the column %q states a unit that scarp does not know, a multiplier or two units; %s", t.Name, h.Text, m.remedy())
	case !m.Unit.IsZero() && !q.Takes(m.Unit):
		return nil, fmt.Errorf("%s: the column %q is in %s, %s", t.Name, h.Text, m.Unit.Text, m.mismatch())
	case !m.Unit.IsZero():
		if note := m.Conversion(m.Unit); note != "" {
			m.Warnings = append(m.Warnings, note)
		}
		return m, nil
	case strange != "" && q.Name != "":
		warnf("%q in the column %q is no unit that scarp knows, so its numbers are taken as %s", strange, h.Text, q.Unit(s))
	}
	return m, t.checkNoted(column, q, s)
}

// checkNoted refuses a column that states no unit, where the table mentions one that is not the model's.
func (t *Table) checkNoted(column int, q units.Quantity, s units.System) error {
	if q == units.PorePressure {
		q = units.Stress // "all in metres" does not make it a height of water
	}
	for _, u := range t.noted {
		if factor, ok := q.Factor(u, s); ok && factor != 1 && t.unitColumn < 0 && t.Holds(column, func(c Cell) bool { return IsNumber(c.Text) }) {
			heading := t.Headings[column].Text
			return fmt.Errorf("%s: the table mentions %s, and the column %q states no unit; add its unit to the heading, as in \"%s (%s)\" or \"%s (%s)\"",
				t.Name, u.Text, heading, heading, u.Text, heading, q.Unit(s))
		}
	}
	return nil
}

func (m *Measure) remedy() string {
	if m.quantity.Name == "" {
		return "give it as the model does, with no unit"
	}
	return "give it as " + m.quantity.Unit(m.system)
}

func (m *Measure) mismatch() string {
	if m.quantity.Name == "" {
		return "which scarp cannot convert for this key; " + m.remedy()
	}
	return fmt.Sprintf("which cannot be converted to %s; %s", m.quantity.Name, m.remedy())
}

// Factor multiplies a number in the heading's unit to give it in the model's.
func (m *Measure) Factor() float64 {
	if factor, ok := m.quantity.Factor(m.Unit, m.system); ok {
		return factor
	}
	return 1
}

// Conversion says how numbers in a unit are converted, or returns "" if they are not.
func (m *Measure) Conversion(u units.Unit) string {
	factor, ok := m.quantity.Factor(u, m.system)
	if !ok || factor == 1 {
		return ""
	}
	return fmt.Sprintf("%s: the column %q is converted from %s to %s (× %.6g)", m.table.Name, m.table.Headings[m.column].Text, u.Text, m.quantity.Unit(m.system), factor)
}

// Read returns a row's number, and the unit in which it was written, if any.
func (m *Measure) Read(row Row) (float64, units.Unit, error) {
	v, unit, err := m.read(row, row.Cells[m.column].Text)
	if err != nil {
		return 0, unit, m.table.Errorf(row, m.column, "%v", err)
	}
	return v, unit, nil
}

var (
	clockTime = regexp.MustCompile(`^[0-9]+([.,][0-9]+)? ?: ?[0-9]+([.,:][0-9]+)?( ?[AP]M)?$`)
	calendar  = regexp.MustCompile(`^([0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}|[0-9]{1,2}[- .]+(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*)$`)
)

// read reads a text, which is the row's cell or the number in it.
func (m *Measure) read(row Row, text string) (float64, units.Unit, error) {
	c := row.Cells[m.column]
	number, unit, ok := cutUnit(text)
	switch {
	case c.fault() != "":
		return 0, unit, errors.New(c.fault())
	case c.has(asDate) || !ok && (calendar.MatchString(text) || clockTime.MatchString(text) && (text[0] == '0' || strings.Count(text, ":") > 1)):
		remedy := "format the cell as a number, and type it again"
		if m.quantity == units.Slope {
			remedy = "format the cell as a number, and give the slope as horizontal per vertical, such as 2"
		}
		return 0, unit, fmt.Errorf("%s is a date or a time, as a spreadsheet makes of 1:2 or 1/2; %s", c.Text, remedy)
	case m.quantity == units.Slope && (!ok || unit.IsZero()):
		v, err := m.slope(c)
		return v, m.Unit, err
	case !ok || unit.MayBeWord() && !m.quantity.Takes(unit):
		return 0, unit, fmt.Errorf("found %q; give a number", c.Text)
	}
	if unit.IsZero() {
		var err error
		if unit, err = m.unitOf(row); err != nil {
			return 0, unit, err
		}
	}
	factor, fits := m.quantity.Factor(unit, m.system)
	if unit.IsZero() {
		factor = 1
	} else if !fits {
		return 0, unit, fmt.Errorf("%q is in %s, %s", c.Text, unit.Text, m.mismatch())
	}
	v, err := m.table.parse(c, number)
	if v = units.Scale(v, factor); math.IsInf(v, 0) {
		err = fmt.Errorf("found %q; give a finite number", c.Text)
	}
	return v, unit, err
}

// unitOf returns the unit of a bare number: that of the heading, or else that in the row's column of units.
func (m *Measure) unitOf(row Row) (units.Unit, error) {
	if m.table.unitColumn < 0 || row.Cells[m.table.unitColumn].Missing() {
		return m.Unit, nil
	}
	text := row.Cells[m.table.unitColumn].Text
	label := units.ReadLabel(text)
	switch fits := m.quantity.Takes(label.Unit) && !label.Unreadable; {
	case fits && !m.Unit.IsZero() && !m.Unit.Same(label.Unit):
		return m.Unit, fmt.Errorf("the heading says %s, and the row says %s; keep one", m.Unit.Text, text)
	case fits:
		return label.Unit, nil
	case m.Unit.IsZero() && (label.Unit.IsZero() || label.Unreadable):
		return m.Unit, fmt.Errorf("the row's unit %q is not known; %s", text, m.remedy())
	}
	return m.Unit, nil // the unit of another column
}

// Number reads a cell as a plain number.
func (t *Table) Number(row Row, column int) (float64, error) {
	if h := t.Headings[column]; !h.Unit.IsZero() && !h.Unit.MayBeWord() {
		return 0, fmt.Errorf("%s: the column %q is in %s; give it as a plain number", t.Name, h.Text, h.Unit.Text)
	}
	v, _, err := (&Measure{table: t, column: column, quantity: units.Ratio}).Read(row)
	return v, err
}
