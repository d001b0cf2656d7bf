package sheet

import (
	"testing"

	"github.com/scarp-eng/scarp/internal/units"
)

func TestSlopesAreReadAsTheirFormatShowsThem(t *testing.T) {
	for _, c := range []struct {
		heading, code string
		want          float64
	}{
		{"Slope", `0.0"V:1H"`, 0.5}, {"Slope", `0.0\V\:\1\H`, 0.5}, {"Slope", `"1H : "General" V"`, 0.5}, {"Slope", `0" vert to 1 horiz"`, 0.5},
		{"Slope", `0.0"H:1V"`, 2}, {"Slope", `"1 in "0.0`, 2}, {"Slope", `"1:"0.0`, 2}, {"Slope (H:V)", `"1:"0.0`, 0.5}, {"Slope (V:H)", `"1:"0.0`, 2},
	} {
		table := &Table{Headings: []Heading{ParseHeading(c.heading)}, unitColumn: -1}
		m, err := table.Measure(0, units.Slope, units.SI)
		if err != nil {
			t.Fatal(err)
		}
		if got, _, err := m.Read(Row{Cells: []Cell{parseFormat(164, c.code).show(2)}}); got != c.want {
			t.Errorf("%s, %s: got %g, %v; want %g", c.heading, c.code, got, err, c.want)
		}
	}
}
