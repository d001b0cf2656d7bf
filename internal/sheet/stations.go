package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/scarp-eng/scarp/internal/units"
)

var (
	kilometre, _ = units.Parse("km")
	metre, _     = units.Parse("m")

	// A prefix may be doubled, as in "CH km 1+250". Those of the second group count kilometres.
	stationStart = regexp.MustCompile(`^(?i:(?:chainage|chain|chg|ch|station|stn|sta|st|চেইনেজ|চেঃ)[.:= -]*?[.:= ]*)?(?i:(km|kp|pk|[a-z]{0,2}k|কিমি|কি\.মি)[.:= ]*)?[-+]?[0-9]`)
	// A station is kilometres and metres, as in 12+350, or hundreds of feet and feet, as in 12+35.
	station = regexp.MustCompile(`^(-?)([0-9]+) ?\+ ?([0-9]+)([.,][0-9]+)? ?(.*)$`)
	// An offset from the centre line is negative to the left.
	offset = regexp.MustCompile(`^(?i:(l|lt|lhs|left|r|rt|rhs|right)[.: ]*([0-9].*)|([0-9].*?) ?\(?(l|lt|lhs|left|r|rt|rhs|right)\)?\.?|(cl|c/l|c\.l\.?|℄))$`)
)

// cutPrefix removes a word such as CH, STA or K, and reports whether it stands for kilometres.
func cutPrefix(text string) (rest string, isKm bool) {
	text = plainNumber(text)
	m := stationStart.FindStringSubmatch(text)
	if m == nil {
		return text, false
	}
	start := len(m[0]) - 1
	if start > 0 && strings.ContainsRune("-+", rune(text[start-1])) {
		start--
	}
	return text[start:], m[1] != ""
}

// isPosition reports whether a text is a station, a number after a word such as CH, or an offset with its side.
func isPosition(text string) bool {
	if !strings.ContainsFunc(text, unicode.IsDigit) {
		return false
	}
	rest, isKm := cutPrefix(text)
	if m := station.FindStringSubmatch(rest); m != nil {
		return m[5] == "" || isUnit(m[5])
	}
	// Names such as K1, R2 and ST3 are not positions.
	m := offset.FindStringSubmatch(plainNumber(text))
	return IsNumber(rest) && (strings.Contains(text, " ") || !isKm && strings.HasPrefix(strings.ToLower(text), "ch")) || m != nil && IsNumber(m[3])
}

// CheckStations refuses a column in which a station such as 1+50 could count hundreds or thousands.
func (t *Table) CheckStations(column int) error {
	var short *Row
	long := ""
	for i, row := range t.Rows {
		if !strings.ContainsAny(row.Cells[column].Text, "+＋") {
			continue
		}
		rest, isKm := cutPrefix(row.Cells[column].Text)
		m := station.FindStringSubmatch(rest)
		switch {
		case m == nil:
		case len(m[3]) == 3:
			long = cmp.Or(long, row.Cells[column].Text)
		case len(m[3]) < 3 && strings.Trim(m[2], "0") != "" && short == nil:
			if short = &t.Rows[i]; isKm || t.Headings[column].Unit.Same(kilometre) {
				long = cmp.Or(long, "kilometres")
			}
		}
	}
	if short == nil || long == "" {
		return nil
	}
	return t.Errorf(*short, column, "%s is ambiguous beside %s, as the part before the + may count hundreds or thousands; "+
		"give every station three digits after the +, as in 1+050, or every one two", short.Cells[column].Text, long)
}

// Position is like Read, but also takes a station such as CH 1+250, and an offset such as 5.0 L.
func (m *Measure) Position(row Row) (float64, units.Unit, error) {
	c := row.Cells[m.column]
	if c.has(asDate|uncalculated) || isPlain(c.Text) && !c.has(minusStation) {
		return m.Read(row)
	}
	v, unit, err := m.position(row)
	if err != nil {
		return 0, unit, m.table.Errorf(row, m.column, "%v", err)
	}
	return v, unit, nil
}

func (m *Measure) position(row Row) (float64, units.Unit, error) {
	c := row.Cells[m.column]
	rest, isKm := cutPrefix(c.Text)
	// In "CH-0+050" the dash may be a sign or a hyphen.
	if before, _ := strings.CutSuffix(plainNumber(c.Text), rest); strings.HasPrefix(rest, "-") && before != "" && !strings.HasSuffix(before, " ") && !isKm || strings.Contains(before, "-") {
		return 0, m.Unit, fmt.Errorf("the dash in %q may be a minus sign; remove it, or write the sign next to the number, as in CH -0+050", c.Text)
	}
	if c.has(minusStation) {
		return 0, m.Unit, errors.New("the spreadsheet took a station that starts with a minus for a sum; type an apostrophe before it")
	}
	if parts := station.FindStringSubmatch(rest); parts != nil {
		return m.station(c, parts)
	}
	if side := offset.FindStringSubmatch(rest); side != nil {
		if side[5] != "" {
			return 0, m.Unit, nil
		}
		v, unit, err := m.read(row, side[2]+side[3])
		if strings.EqualFold((side[1] + side[4])[:1], "l") {
			v = -v
		}
		return v, unit, err
	}
	if isKm && IsNumber(rest) {
		rest += " km"
	}
	return m.read(row, rest)
}

func (m *Measure) station(c Cell, parts []string) (float64, units.Unit, error) {
	unit, known := units.Parse(parts[5])
	if parts[5] == "" {
		unit, known = m.Unit, true
	}
	if unit.Same(kilometre) {
		unit = metre
	}
	factor, fits := m.quantity.Factor(unit, m.system)
	if unit.IsZero() {
		factor, fits = 1, true
	}
	v, err := strconv.ParseFloat(parts[1]+parts[2]+parts[3]+strings.Replace(parts[4], ",", ".", 1), 64)
	v = units.Scale(v, factor)
	if digits := len(parts[3]); err != nil || math.IsInf(v, 0) || !known || !fits || digits > 3 || digits < 2 && strings.Trim(parts[2], "0") != "" {
		return 0, unit, fmt.Errorf("found %q; give a number, or a station such as 1+250 or 12+50", c.Text)
	}
	return v, unit, nil
}
