package model

import (
	"cmp"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestDipsAreNotHeads(t *testing.T) {
	tables := map[string]string{
		"x,tip level,Head (mH2O)\n0,5,4\n":              "pressure head",
		"x,tip level,Water level (m of water)\n0,5,4\n": "pressure head",
		"x,tip level,Head\n0,5,4 mH2O\n":                "pressure head",
		"x,RL,Tip depth (m),Water level\n0,10,5,9\n":    "level of the ground",
		"x,Elevation,Depth,Pressure\n0,10,5,9\n":        "level of the ground",
		"x,RL,Sensor level,Pressure\n0,10,5,9\n":        "level of the ground",
		"x,Ground level,Tip depth,u\n0,10,5,9\n":        "no column for y, the elevation of the tip",
	}
	for _, unit := range []string{"m BTOC", "mBTOC", "m b.t.o.c.", "m dip", "ft bgs", "m from top of casing", "m below datum", "m BEGL", "DTW"} {
		tables["x,tip level,Water level ("+unit+")\n0,5,4\n"] = "not an elevation"
	}
	for _, title := range []string{"Water levels are depths below ground level", "Dip readings", "All levels in m bgl", "Readings measured from top of casing", "Depth to water"} {
		tables[title+"\nx,tip elevation,Water level\n0,5,4\n"] = "by the note"
	}
	tables["x,tip level,Water level\n0,5,4\nNote: water levels are below ground\n"] = "by the note"
	refuses(t, "water.piezometers", tables)
	reads(t, "water.piezometers", "[[at:[0 5] head:9]]", map[string]string{
		"x,tip level,Total head (mH2O)\n0,5,9\n":                                "",
		"Depths are below ground\nx,tip level,Tip depth,Water level\n0,5,3,9\n": "",
		"Water struck at 2 m below ground\nx,tip level,Water level\n0,5,9\n":    "",
		"x,Ground level,RL,Tip depth,head\n0,10,5,5,9\n":                        "is not used",
	})
	reads(t, "water.piezometers", "[[at:[0 5] head:4]]", map[string]string{"x,y,head\n0,5,4\n": "below its own tip"})
	refuses(t, "water.table", map[string]string{
		"x,Water level (m BTOC)\n0,1\n9,2\n":                 "is a depth",
		"Water levels are depths\nx,Water level\n0,1\n9,2\n": "by the note",
	})
}

func TestDryWeightsAreNotTotal(t *testing.T) {
	tables := map[string]string{"Soil,γ,su,Foo,Bar\na,18,5,1,2\n": `"Foo", "Bar" are not keys`}
	for _, heading := range []string{"γ (dry)", "γd", "gamma_dry", "Dry density (Mg/m3)", "Unit weight (dry) kN/m3", `"Unit weight (kN/m3, dry)"`} {
		tables["Soil,"+heading+",su\na,15,5\n"] = "a dry weight"
	}
	refuses(t, "materials", tables)
	reads(t, "materials", "[a:[unit_weight:18 su:5]]", map[string]string{
		"Soil,γ (dry),γ,su\na,15,18,5\n":              `not used in the analysis: "γ (dry)"`,
		"Soil,γ,su,LL,PL (%),SPT N\na,18,5,50,25,3\n": `"LL", "PL (%)", "SPT N"`,
		"Soil,γ,su,note Foo\na,18,5,1\n":              "",
	})
}

func TestGroupedHeadings(t *testing.T) {
	levels := book(t, merge("A1", "A2", "B1", "C1"), []any{"Offset (m)", "Level (m)"}, []any{nil, "Ground", "Water"}, []any{0, 10, 8}, []any{9, 12, 9})
	reads(t, "layers.0.top", "[[0 10] [9 12]]", map[string]string{levels: ""})
	reads(t, "water.table", "[[0 8] [9 9]]", map[string]string{levels: ""})
	soils := book(t, merge("A1", "A2", "B1", "B2", "C1", "D1"),
		[]any{"Soil", "γ (kN/m³)", "Effective strength"}, []any{nil, nil, "c′ (kPa)", "φ′ (°)"}, []any{"a", 19, 5, 30})
	reads(t, "materials", "[a:[unit_weight:19 cohesion:5 friction_angle:30]]", map[string]string{soils: ""})
}

func TestSidesBookedFromTheCentre(t *testing.T) {
	reads(t, "layers.0.top", "[[-15 1] [0 2] [12 3] [30 4]]", map[string]string{
		"Distance,Left/Right,RL\n0,CL,2\n12,R,3\n30,R,4\n15,L,1\n":      "says left",
		"Distance,Hand,RL\n0,CL,2\n12,Right,3\n15,Left,1\n30,Right,4\n": "says left",
		"Offset,RL\nCL,2\n15 L,1\n12 R,3\n30 R,4\n":                     "",
	})
}

func TestStruckOutCells(t *testing.T) {
	strike := func(from, to string) string {
		return book(t, func(f *excelize.File) error {
			style, err := f.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
			return cmp.Or(err, f.SetCellStyle("Sheet1", from, to, style))
		}, []any{"x", "y"}, []any{0, 1}, []any{5, 7}, []any{9, 2})
	}
	reads(t, "layers.0.top", "[[0 1] [9 2]]", map[string]string{strike("A3", "B3"): "line 3 is left out, as it is struck out"})
	reads(t, "layers.0.top", "[[0 1] [5 7] [9 2]]", map[string]string{strike("B3", "B3"): "read all the same: B3"})
}
