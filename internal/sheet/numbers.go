package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/scarp-eng/scarp/internal/units"
)

var (
	commaNumber = regexp.MustCompile(`^\s*[-+]?[0-9. ]*,[0-9]+([eE][-+]?[0-9]+)?\s*$`)
	// These read as a thousand or so with one decimal mark, and as about one with the other.
	eitherComma = regexp.MustCompile(`^[-+]?[1-9][0-9]{0,2},[0-9]{3}$`)
	eitherPoint = regexp.MustCompile(`^[-+]?[1-9][0-9]{0,2}\.[0-9]{3}$`)

	pointForm = regexp.MustCompile(`^[-+]?([0-9]*|[1-9][0-9]{0,2}([, '][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?([eE][-+]?[0-9]+)?$`)
	commaForm = regexp.MustCompile(`^[-+]?([0-9]*|[1-9][0-9]{0,2}([. '][0-9]{3})+)(,[0-9]*)?([eE][-+]?[0-9]+)?$`)
	withUnit  = regexp.MustCompile(`^([-+]?[0-9.,' ]*[0-9](?:[eE][-+]?[0-9]+)?) ?([^0-9 .,].*)$`)

	fromPoint = strings.NewReplacer(",", "", " ", "", "'", "")
	fromComma = strings.NewReplacer(".", "", " ", "", "'", "", ",", ".")
)

// longestNumber is in bytes, with any unit. Longer texts are not searched, to save time.
const longestNumber = 120

// zeros has the zero of each script whose digits are read: Arabic, Persian, Devanagari, Bangla and full-width.
const zeros = "٠۰०০０"

// plainNumber rewrites the digits of other scripts, and typeset signs.
func plainNumber(text string) string {
	text = strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf {
			return r
		}
		for _, zero := range zeros {
			if zero <= r && r <= zero+9 {
				return '0' + r - zero
			}
		}
		if i := strings.IndexRune("‐‑‒–－", r); i >= 0 {
			return '-'
		}
		if plain, ok := map[rune]rune{'٫': '.', '．': '.', '＋': '+', '’': '\''}[r]; ok {
			return plain
		}
		return r
	}, text)
	// A level is written ±0.00 at the datum, and a spreadsheet guards a text with an apostrophe.
	if rest, ok := strings.CutPrefix(text, "±"); ok && strings.Trim(rest, "0., ") == "" {
		return strings.TrimSpace(rest)
	}
	if text = strings.TrimPrefix(text, "'"); strings.HasPrefix(text, "- ") || strings.HasPrefix(text, "+ ") {
		return text[:1] + text[2:]
	}
	return text
}

// isPlain reports whether a text is digits with at most one point, which is quicker than any pattern.
func isPlain(text string) bool {
	whole, part, _ := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	return whole != "" && strings.Trim(whole, "0123456789") == "" && strings.Trim(part, "0123456789") == ""
}

// IsNumber reports whether a text has the form of a number.
func IsNumber(text string) bool {
	if isPlain(text) {
		return true
	}
	text = plainNumber(text)
	mantissa, _, _ := strings.Cut(strings.ToLower(text), "e")
	return strings.ContainsAny(mantissa, "0123456789") && (pointForm.MatchString(text) || commaForm.MatchString(text))
}

// cutUnit parts a number from any unit after it, and reports whether the text is no more than those.
func cutUnit(text string) (number string, unit units.Unit, ok bool) {
	if IsNumber(text) {
		return plainNumber(text), unit, true
	}
	if !strings.ContainsFunc(text, unicode.IsDigit) {
		return "", unit, false
	}
	m := withUnit.FindStringSubmatch(plainNumber(text))
	if m == nil || !IsNumber(m[1]) {
		return "", unit, false
	}
	label := units.ReadLabel(m[2])
	return m[1], label.Unit, !label.Unit.IsZero() && label.Words == nil && !label.Unreadable
}

// Numeric reports whether a cell holds a number, with or without a unit, or a station.
func (c Cell) Numeric() bool {
	if c.has(asDate|uncalculated) || c.Text == "" || len(c.Text) > longestNumber {
		return false
	}
	_, unit, ok := cutUnit(c.Text)
	return ok && !unit.MayBeWord() || isPosition(c.Text)
}

// findDecimalMark looks for typed numbers that can be read only one way. A workbook's own numbers
// say nothing about its texts.
func (t *Table) findDecimalMark() {
	for _, row := range t.Rows {
		for i, c := range row.Cells {
			if c.has(stored|asDate|uncalculated) || !strings.ContainsAny(c.Text, ".,") || t.points && isPlain(c.Text) {
				continue
			}
			number, _, ok := cutUnit(c.Text)
			if !ok || strings.HasSuffix(number, ".") && t.Headings[i].IsCounter() {
				continue
			}
			asPoint, asComma := pointForm.MatchString(number), commaForm.MatchString(number)
			t.points, t.commas = t.points || asPoint && !asComma, t.commas || asComma && !asPoint
		}
	}
}

// parse reads a number of a cell. One that the rest of the table does not settle is refused, not guessed.
func (t *Table) parse(c Cell, number string) (float64, error) {
	reader := fromPoint
	switch {
	case c.has(stored), !t.commas && isPlain(number):
	case eitherComma.MatchString(number) && t.commas == t.points, eitherPoint.MatchString(number) && t.commas:
		return 0, fmt.Errorf("%q may hold a decimal mark or a thousands separator; use one decimal mark in the table, and no separator", c.Text)
	case eitherComma.MatchString(number) && t.commas, !pointForm.MatchString(number):
		reader = fromComma
	}
	v, err := strconv.ParseFloat(reader.Replace(number), 64)
	if err != nil || math.IsInf(v, 0) {
		return 0, fmt.Errorf("found %q; give a finite number", c.Text)
	}
	return v, nil
}

// AsWritten returns the number in a cell that holds nothing else, for showing it again. A code such
// as 007 is no number.
func (t *Table) AsWritten(c Cell) (float64, bool) {
	number := plainNumber(c.Text)
	if c.has(asDate) || !IsNumber(number) || len(number) > 1 && number[0] == '0' && unicode.IsDigit(rune(number[1])) {
		return 0, false
	}
	v, err := t.parse(c, number)
	return v, err == nil
}
