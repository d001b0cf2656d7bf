package sheet

import (
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/scarp-eng/scarp/internal/units"
)

func isUnit(text string) bool {
	label := units.ReadLabel(text)
	return !label.Unit.IsZero() && label.Words == nil
}

// readHeader reads the header and any further rows of it, and returns the rows that remain.
func (t *Table) readHeader(rows []Row, shape Shape) ([]Heading, []Row) {
	const mostRows = 3
	top := rows[0]
	headings := headingsOf(top, maxColumns)
	for n := 0; n < mostRows && len(rows) > 1; n++ {
		row := rows[1]
		if row.count(isValue) > 0 || row.repeats(top) {
			break
		}
		isName := shape.Fit(headingsOf(row, len(headings))) == Good
		if !isName && !continuesHeader(row, headings, rows[2:min(len(rows), probeRows)]) {
			break
		}
		for i, c := range row.Cells {
			if c.Missing() || c.has(fromAbove) || ParseHeading(c.Text).Is("unit", "units", "symbol") {
				continue
			}
			headings = append(headings, make([]Heading, max(0, i+1-len(headings)))...)
			// Without merged cells, a heading over a group of columns stands only over the first.
			if headings[i].Text == "" && i > 0 && !headings[i-1].Unit.IsZero() {
				t.noted = append(t.noted, headings[i-1].Unit)
			}
			headings[i].extend(c.Text, isName)
		}
		rows = rows[1:]
	}
	return headings, rows[1:]
}

// isValue reports whether a cell can only be data.
func isValue(c Cell) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(c.Text, "([-"))
	isFile := slices.Contains([]string{".csv", ".xlsx"}, strings.ToLower(path.Ext(c.Text)))
	return c.own() && (c.Numeric() || isFile || c.Text == "null" || c.fault() != "" || c.has(asDate) || strings.ContainsRune("<>~≤≥{", first) ||
		unicode.IsDigit(first) && units.ReadLabel(c.Text).Unit.IsZero() && !slopeOrder.MatchString(c.Text))
}

// continuesHeader reports whether a row of texts, over columns of numbers, gives their units or symbols.
func continuesHeader(row Row, headings []Heading, below []Row) bool {
	texts, known, overNumbers, knownOverNumbers := 0, 0, false, false
	for i, c := range row.Cells[:min(len(row.Cells), len(headings)+1)] {
		if c.Missing() || !c.own() {
			continue
		}
		numbers := slices.ContainsFunc(below, func(r Row) bool { return r.at(i).Numeric() })
		unit := isUnit(c.Text)
		if texts++; unit {
			known++
		}
		overNumbers, knownOverNumbers = overNumbers || numbers, knownOverNumbers || numbers && unit
	}
	lead := row.at(slices.IndexFunc(headings, func(h Heading) bool { return h.Text != "" }))
	hasNoLabel := lead.Blank() || !lead.own() || bracket.FindString(lead.Text) == lead.Text || ParseHeading(lead.Text).Is("unit", "units", "symbol")
	return knownOverNumbers && 2*known >= texts || overNumbers && hasNoLabel
}

// repeats reports whether a row has the same texts as another.
func (r Row) repeats(other Row) bool {
	for i := range max(len(r.Cells), len(other.Cells)) {
		if !strings.EqualFold(r.at(i).Text, other.at(i).Text) {
			return false
		}
	}
	return true
}
