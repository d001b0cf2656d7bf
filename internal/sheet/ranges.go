package sheet

import (
	"regexp"
	"slices"

	"github.com/scarp-eng/scarp/internal/units"
)

// A bare hyphen parts only stations, as 12-350 may itself be one.
var chainageRange = regexp.MustCompile(`(?i)^(?:from )?(?:(.*[0-9].*?)(?: - | to | ?[–—~] ?)|(.*[0-9] ?\+ ?[0-9][^-]*?) ?- ?)(.*[0-9].*)$`)

// Chainage is like Position, but also takes a range such as 0+000 - 0+100, and returns its start.
func (m *Measure) Chainage(row Row) (float64, units.Unit, error) {
	v, unit, err := m.Position(row)
	ends := chainageRange.FindStringSubmatch(row.Cells[m.column].Text)
	if err == nil || ends == nil {
		return v, unit, err
	}
	row.Cells = slices.Clone(row.Cells)
	row.Cells[m.column].Text = ends[3]
	_, last, errLast := m.Position(row)
	row.Cells[m.column].Text = ends[1] + ends[2]
	v, unit, errFirst := m.Position(row)
	if errFirst != nil || errLast != nil {
		return 0, unit, err
	}
	if unit.IsZero() && !last.IsZero() { // as in 1.2 - 1.3 km
		row.Cells[m.column].Text += " " + last.Text
		return m.Position(row)
	}
	return v, unit, nil
}
