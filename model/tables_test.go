package model

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/scarp-eng/scarp/internal/keys"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

func brief(n *yamltree.Node) string {
	if n.Kind == yamltree.Scalar {
		return n.Text
	}
	parts := make([]string, len(n.Items))
	for i, item := range n.Items {
		if parts[i] = brief(item); n.Kind == yamltree.Map {
			parts[i] = n.Keys[i].Text + ":" + parts[i]
		}
	}
	return "[" + strings.Join(parts, " ") + "]"
}

// readAt returns a table as the value at a path, followed by its warnings; or else its error.
// A first line such as "columns: [a, b]" adds to the reference.
func readAt(t testing.TB, path, content string) (string, error) {
	dir, reference := t.TempDir(), "file: t\n"
	if strings.HasPrefix(content, "columns: ") {
		line, rest, _ := strings.Cut(content, "\n")
		reference, content = reference+line, rest
	}
	n, err := yamltree.Parse("m", reference)
	if err != nil || os.WriteFile(filepath.Join(dir, "t"), []byte(content), 0o666) != nil {
		t.Skip(err)
	}
	o := &origin{name: filepath.Join(dir, "m")}
	if n, err = o.readTable(n, path); err != nil {
		return "", err
	}
	return strings.Join(append([]string{brief(n)}, o.warnings...), " | "), nil
}

// reads checks tables that all give one value. Each comes with a part of its warning, or "" for none.
func reads(t *testing.T, path, want string, tables map[string]string) {
	t.Helper()
	for content, warning := range tables {
		got, err := readAt(t, path, content)
		if value, warnings, _ := strings.Cut(got, " | "); value != want || !strings.Contains(warnings, warning) || warning == "" && warnings != "" {
			t.Errorf("%.200q: got %s, %v; want the warning %q", content, got, err, warning)
		}
	}
}

// refuses checks tables that each come with a part of their error.
func refuses(t *testing.T, path string, tables map[string]string) {
	t.Helper()
	for content, want := range tables {
		if got, err := readAt(t, path, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.200q: got %s, %v; want the error %q", content, got, err, want)
		}
	}
}

// book returns a workbook with some rows, after a change to its one sheet.
func book(t *testing.T, change func(*excelize.File) error, rows ...[]any) string {
	f := excelize.NewFile()
	for i, row := range rows {
		if err := f.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	if err := change(f); err != nil {
		t.Fatal(err)
	}
	data, err := f.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func merge(ranges ...string) func(*excelize.File) error {
	return func(f *excelize.File) (err error) {
		for i := 0; i < len(ranges) && err == nil; i += 2 {
			err = f.MergeCell("Sheet1", ranges[i], ranges[i+1])
		}
		return err
	}
}

const (
	groundPath = "layers[0].top"
	threePegs  = "-5,0\n0,2.5\n10,4\n"
)

func TestPointsAsSurveyorsWriteThem(t *testing.T) {
	tables := map[string]string{
		"Road 12,,\nSection at km 4,,\n\nNo.,Offset,R.L.\n1,-5,0\n2,0,2.5\n3,10,4\n":     "",
		"Offset,RL\nm,mAOD\n" + threePegs:                                                "",
		"No,Offset,RL,Remarks\n-,(m),[m],\n1,-5,0,toe\n2,0,2.5,\n3,10,4,max\n":           "",
		"x,y\n-5,0,toe\n0,2.5,,edge of road\n10,4\n":                                     "",
		",x,y\n0,-5,0\n1,0,2.5\n2,10,4\n":                                                "",
		"x,y\n–5,±0.00\n০,+২.৫\n10 m,4m\n":                                               "",
		"Offset,RL\n5.0 L,0\nCL,2.5\nR 10,4\n":                                           "",
		"Chainage,RL\n-0+005,0\nCH 0+000,2.5\n0+010.00,4\n":                              "",
		"Chainage,Offset,RL\n1+250,-5,0\n,0,2.5\n,10,4\n":                                "",
		"Station,Offset,Elevation\n12+50,-5,0\n12+50,0,2.5\n12+50,10,4\n":                "",
		"Station,Distance,Level\nA,-5,0\nB,0,2.5\nC,10,4\n":                              "",
		"x,y,z\n-5,0,0\n0,2.5,0.0\n10,4,0\n":                                             "",
		"Point,x,y\nTOE,-5,0\nMax,0,2.5\nSD,10,4\n":                                      "",
		"Offset,Ground Level,Water Level\n-5,0,-\n0,2.5,1\n10,4,nan\n":                   "",
		"Offset (m)   Ground Level (m)\n  -5   0\n   0   2.5  crest edge\n  10   4\n":    "",
		"# x y\n-5 0\n0 2,5\n10\t4\n":                                                    "",
		"Survey of 2026\nOffset,-5,0,10\nRL,0,2.5,4\n":                                   "",
		"Offset,m,-5,0,10\nRL,mm,0,2500,4000\n":                                          "from mm to m",
		"x (mm),y_mm\n-5000,0\n0,2500\n10000,4000\n":                                     `"y_mm" is converted from mm to m (× 0.001)`,
		"x,y\nm,cm\n-5,0\n0,250\n10,400\n":                                               "from cm to m",
		"x y\nm cm\n-5 0\n0 250\n10 400\n":                                               "from cm to m",
		"x,y\n-5,0\n0,250 cm\n10,4\n":                                                    "from cm to m",
		"columns: [a (cm), b (m)]\na,b\n-500,0\n0,2.5\n1000,4\n":                         "from cm to m",
		"columns: [Offset, 2019]\nOffset,2019,2020\n-5,0,1\n0,2.5,1\n10,4,1\n":           "",
		"columns: [x, RL (new)]\nx,RL (old),RL (new)\n-5,1,0\n0,1,2.5\n3,1,\n10,1,4\n":   "line 4 is left out",
		"Side,Offset,RL\nL,5,0\nCL,0,2.5\nR,10,4\n":                                      "negative where",
		"Offset,RL,Design RL\n-5,0,1\n0,2.5,1\n10,4,1\n":                                 `not from "Design RL"`,
		"x,y (Smith)\n" + threePegs:                                                      "no unit that scarp knows",
		"x,y\n" + threePegs + "Average,2.17\nMax,4\n":                                    "lines 5, 6 are left out",
		"No,x,y\n1,-5,0\n2,0,2.5\n3,10,4\nTotal,5,6.5\n":                                 "a row headed Total",
		"x,y\n" + threePegs + "\nSurveyed by AB,March 2026\n":                            "it is a note",
		"x,y,note\n" + threePegs + "1.67,2.17,Average\n":                                 "a summary",
		"No,x,y,note\n1,-5,0\n2,0,2.5\n3,10,4\n,15,4,Total\n":                            "a summary",
		"x,y,note\n-5,0\n0,2.5\n10,4,mean\n":                                             "",
		"x,y,unit\n-5,0,MG\n0,2.5,Clay\n10,4,GM\n":                                       "",
		"Pt,x,y\n1,-5,0\nSD,0,2.5\nDatum,10,4\n":                                         "",
		"Chainage,1+250,Level,12.3,Width,30,ft\nNo,RL,Offset\n1,0,-5\n2,2.5,0\n3,4,10\n": "",
		"Ft Worth Road: a 30 ft cut in SI units\nx,y\n" + threePegs:                      "",
		"```csv\nx,y\n" + threePegs + "```\n":                                            "",
		"x,y,code\n-5,0,toe\n0,2.5,toe\n10,4,75\n":                                       "4,75 is read as two cells",
		"x,y\n-5,0\nx,y\n0,2.5\n10,4\n":                                                  "repeats the header",
		threePegs:                                                                        "column 1 as x and column 2 as y",
		"Cross section at km 12\n-5 0\n0 2.5\n10 4\n":                                    "no header",
		"Section A\n-5;0\n0;2,5\n10;4\n":                                                 "no header",
		"  -5  0\n0,0 2,5\n10\t4\n":                                                      "no header",
		"1,-5,0,toe\n2,0,2.5,\n3,10,4,\n":                                                "column 2 as x",
		"-5,0,0\n0,2.5,0\n10,4,0\n":                                                      "column 1 as x",
		"-5 0 10\n0 2.5 4\n":                                                             "row 1 as x and row 2 as y",
	}
	for _, header := range []string{"x[m],y[m]", "Dist.,Elev", "OFFSET,Ground Level", "Distance m,E.G.L. (mPWD)", "x/m,Reduced_level", "\"Offset\n(m)\",Level (existing)"} {
		tables[header+"\n"+threePegs] = ""
	}
	tables["columns: [offset, ground]\n"+book(t, merge("A1", "A2", "B1", "C1"),
		[]any{"Offset (m)", "Level (mm)"}, []any{nil, "Water", "Ground"}, []any{-5, 1, 0}, []any{0, 1, 2500}, []any{10, 1, 4000})] = "from mm to m"
	reads(t, groundPath, "[[-5 0] [0 2.5] [10 4]]", tables)
	for _, header := range []string{"Station (ft NAVD88),Elevation (ft NAVD88)", "x ft,Elev. in feet", "x [FT],Elevation (feet) NAVD88", "x_ft,ElevFt", "x,y\nft,ft", "x ('),y (US ft)"} {
		reads(t, groundPath, "[[0 3.048] [30.48 6.096]]", map[string]string{header + "\n0,10\n100,20\n": "converted from"})
	}
	reads(t, "water.table", "[[0 1] [10 2]]", map[string]string{"Offset,Ground Level,GWL\n-5,0,-\n0,2.5,1\n10,4,2\n": "line 2 is left out"})
}

func TestPointsInDoubtAreRefused(t *testing.T) {
	refuses(t, groundPath, map[string]string{
		"Point,X,Y,Offset,RL\n1,538200,2634100,-20,0\n2,538216,2634102,0,0\n": `"X" and "Offset" could both be x`,
		"X,Y,Z\n0,0,5\n10,0,6\n":                             `"Y" and "Z" could both be y`,
		"Offset,Elevation,Ground level\n0,1,2\n5,1,2\n":      "could both be y",
		"Offset,Existing level,Design level\n0,1,2\n5,1,2\n": "could both be y",
		"Chainage,Offset,RL\n0,0,1\n0,5,2\n20,0,1\n20,5,2\n": "several sections",
		"Offset (ft),Elevation\n" + threePegs:                `mentions ft, and the column "Elevation" states no unit`,
		"All dimensions in feet\nx,y\n" + threePegs:          "mentions feet",
		"All dimensions in feet\nx y\n-5 0\n0 2\n":           "mentions feet",
		"Job,1187,Units,ft\nx,y\n" + threePegs:               "mentions ft",
		"Datum: NAVD88, feet\nx,y\n" + threePegs:             "mentions feet",
		"US customary units\nx,y\n" + threePegs:              "mentions ft",
		"ft,ft\nx,y\n" + threePegs:                           "mentions ft",
		"x,y\n" + threePegs + "Note: levels are in mm\n":     "mentions mm",
		"x,y (furlongs)\n" + threePegs:                       "a unit that scarp does not know",
		"x,y\nm,cubits\n" + threePegs:                        "a unit that scarp does not know",
		"x,y (m)\nm,ft\n" + threePegs:                        "two units",
		"x,y (kPa)\n" + threePegs:                            "cannot be converted to a length",
		"x,Depth\n" + threePegs:                              "is a depth",
		"x,Level (m bgl)\n" + threePegs:                      "is a depth",
		"Northing,Easting\n" + threePegs:                     `"Northing", "Easting", and no column for x`,
		"1.5,2,3\n4,5,6\n7,8,9\n":                            "no header",
		"-5,0\n0,2,5\n10,4\n":                                "under no heading",
		"x,y\n-5,0\n0,-\n":                                   `found "-"`,
		"x,y\n-5,0\n0,#N/A\n":                                "error value",
		"x,y\n-5,0\n1O,3\n":                                  `found "1O"`,
		"x,y\n-5,0\n0,12'6\"\n":                              "give a number",
		"x,y,note\n0,0,toe\n20,4,75,crest\n":                 "4,75 may be one number",
		"x,y\n0,0\n20,4,75 crest\n":                          "under no heading",
		"x,y,note\n0,0,\"\n1,1,\"\n2,2,toe\n":                "a quote is not closed",
		"no x y\n1 0 0\n5 2\n":                               "fewer cells",
		"Station,RL\n0+950,1\n1+50,2\n":                      "is ambiguous",
	})
	refuses(t, "water.table", map[string]string{"Offset,Elevation,Water level\n0,5,1\n9,5,2\n": "could both be y", "Offset,Ground level\n0,5\n": "no column for y"})
	refuses(t, "layers[1].top", map[string]string{"Offset,Ground level,Top of clay\n0,5,1\n9,5,2\n": "could both be y"})
}

func TestPiezometersAndProfiles(t *testing.T) {
	const path = "water.piezometers"
	reads(t, path, "[[at:[0 -3] head:3]]", map[string]string{
		"x,y,head\n0,-3,3\n":                             "",
		"Offset,Tip level,Water level (mAOD)\n0,-3,3\n":  "",
		"x,y,head,pressure\n0,-3,3,58.9\n":               "",
		"x,y,pressure (m)\n0,-3,6\n":                     "a height of water",
		"x,y,u (mH2O)\n0,-3,6\n":                         "a height of water",
		"x,y,Pressure head\n0,-3,6\n":                    "a height of water",
		"x,y,pore pressure\nm,m,cm of water\n0,-3,600\n": "a height of water",
		"No,x,y,head\nP1,0,-3,3\nP2,5,-3,–\n":            "line 3 is left out",
	})
	reads(t, path, "[[at:[0 -3] pressure:50]]", map[string]string{"All in m\nx (m),y (m),pressure\n0,-3,50\n": "", "x,y,pressure (MPa)\n0,-3,0.05\n": "from MPa to kPa", "columns: [x, y, May]\nx,y,May (kPa)\n0,-3,50\n": ""})
	refuses(t, path, map[string]string{
		"x,y,head,pressure\n0,-3,3,20\n":           "could both be head",
		"x,y,head (kPa)\n0,-3,3\n":                 "cannot be converted to a length",
		"x,y,Water level (m bgl)\n0,-3,3\n":        "not an elevation",
		"columns: [x, y, May]\nx,y,May\n0,-3,50\n": "a head or a pressure",
	})
	reads(t, "materials.clay.su_profile", "[[0 30] [-2 14]]", map[string]string{"R.L.,Cu (N/mm2)\n0,0.03\n-2,0.014\n": "from N/mm2 to kPa"})
	refuses(t, "materials.clay.su_profile", map[string]string{"columns: [depth, su]\ndepth,su\n0,30\n2,14\n": "is a depth", "0,30\n2,14\n": "no header"})
}

func TestSoilsAsReportsListThem(t *testing.T) {
	const rows = "fill,18,6,25,\nclay,17.5,,,20\n"
	reads(t, "materials", "[fill:[unit_weight:18 cohesion:6 friction_angle:25] clay:[unit_weight:17.5 su:20]]", map[string]string{
		"Soil,γ (kN/m³),c' (kPa),φ' (°),su (kPa)\n" + rows:                                        "",
		"Material,Bulk unit weight,c′,ϕ′,Cu\n" + rows:                                             "",
		"name,unit_weight (sat),c,φ,su\n" + rows:                                                  "",
		"Name,Unit weight γ (kN/m3),Cohesion c',Friction angle φ',Undrained strength su\n" + rows: "",
		book(t, merge("B1", "C1", "B2", "C2"), []any{"name", "γ", nil, "c", "φ", "su"}, []any{"fill", 18, nil, 6, 25}, []any{"clay", 17.5, nil, nil, nil, 20}): "",
		"Soil,Parameters\nName,gamma,C,Phi',Undrained shear strength\n" + rows:                                                                                 "",
		"Soil,Unit weight,Cohesion,Friction angle,Su\n,γ,c',φ',su\n,kN/m3,kPa,deg,kPa\n" + rows:                                                                "",
		"Sl. No.,Soil type,γ,c’,Ø,su,Remarks\n1,fill,18,6,25°,-,\n2,clay,17.5,nan,—,20 kPa,BH1\n":                                                              "",
		"Layer,Description,γ,c,φ,su\n1,fill,18,6,25,n/a\n2,clay,17.5,,,20\n":                                                                                   "",
		"Parameter,Unit,fill,clay\nγ,kN/m3,18,17.5\nc',kPa,6,-\nφ',°,25,-\nsu,MPa,-,0.02\n":                                                                    "from MPa to kPa",
		",fill,clay\nunit_weight,18,17.5\ncohesion,6,\nfriction_angle,25,\nsu,,20\n":                                                                           "",
		"name,γ,c,φ,su\n" + rows + "Average,17.75,6,25,20\n":                                                                                                   "a summary",
		"name,γ,c,φ,su\n" + rows + "Note: characteristic values\n":                                                                                             "a note",
	})
	reads(t, "materials", "[a:[unit_weight:19.6133 saturated_unit_weight:20 friction_angle:28.647889756541 peat:true shansep:[s:0.25 m:0.8] water_content:45 permeability_per_day:2]]", map[string]string{
		"name,Density (t/m3),γ (sat),φ (rad),peat,shansep.s,shansep.m,w (%),permeability_per_day\na,2,20,0.5,1,25%,0.8,45,2\n": "from rad to degrees",
	})
	refuses(t, "materials", map[string]string{
		"name,su,γ'\na,5,8\n":                   `"γ'" is a buoyant weight`,
		"name,Unit weight (submerged)\na,8\n":   "buoyant",
		"name,density\na,1.8\n":                 "a mass or a weight",
		"name,su,cu\na,1,2\n":                   "could both be su",
		"name,soil,su\na,b,2\n":                 "could both be name",
		"name,γ (pcf),su\na,120,600\n":          "mentions psf",
		"name,su (t/ft2)\na,1\n":                "does not know",
		"name,su\na,20-25\n":                    `found "20-25"`,
		"name,su\n#REF!,20\n":                   "error value",
		"name,su,impenetrable\na,20,perhaps\n":  "give true or false",
		"name,cohesion,frction_angle\na,5,25\n": `did you mean "friction_angle"`,
	})
}

func TestStatisticsAreNotTests(t *testing.T) {
	const path, rows = "uncertainty.variables.materials.clay.su.tests", "sample,su\nBH1,21\nBH2,18\nBH3,24\n"
	tables := map[string]string{
		rows + "BH4,-\nBH5,NaN\nBH6,n/a\n":                                        "",
		"su\nSample,Su\nBH1,21\nSD-2,18\nBH3 (mean of 2),24\n":                    "",
		"Sample,Stress,Cu,Remarks\nA,total,21,\nB,total,18,min\nC,total,24,max\n": "",
		"Pit,Stress,su\nNE,effective,21\nSE,total,18\nW total stress,total,24\n":  "",
		"su,,\n21,,\n18,Mean,21\n24,SD,3\n":                                       "under no heading",
		"BH,su,,Mean,21\nA,21,,SD,3\nB,18,,Median,21\nC,24\n":                     "",
		rows + "Keskiarvo,21\n":                                                   "is the mean of the others",
		"Sample,A,B,C,Mean\nsu,21,18,24,21\n":                                     "a summary",
		"BH,Test,su\n1,a,21\n1,b,18\n1,Average,19.5\n2,a,24\n":                    "line 4 is left out",
		"BH,Depth,su\nBH1,2,21\nBH1,4,18\nBH1,SD,2.1\nBH2,2,24\n":                 "line 4 is left out",
		"su\n21\n18\n24\n21,Average\n":                                            "a summary",
		"su,note\n21,\n18,\n24,\n21,mean\n3,SD\n":                                 "a summary",
		rows + ",21\n":                           "is the mean of the others",
		"su,unit\n21,kPa\n0.018,MPa\n24,kN/m2\n": "from MPa to kPa",
		"21\n18\n24\n":                           "no header",
		"21,18,24\n":                             "no header",
		book(t, merge("B2", "B3"), []any{"depth", "su"}, []any{1, 21}, []any{2}, []any{3, 18}, []any{4, 24}):                                                        "",
		book(t, func(f *excelize.File) error { return f.SetCellFormula("Sheet1", "A5", "STDEV.S(A2:A4)") }, []any{"su"}, []any{21}, []any{18}, []any{24}, []any{3}): "sums up the others",
	}
	for label := range strings.SplitSeq("Average|MEAN:|Mean value|Avg.|SD|S.D.|Std. Dev. (kPa)|Standard deviation|σ|n|No. of tests|Min|COV (%)|Total|BH1 average|Mean - 1 SD|Characteristic value|5% fractile|গড়", "|") {
		tables[rows+label+",7\n"] = "a summary"
	}
	reads(t, path, "[21 18 24]", tables)
	refuses(t, path, map[string]string{
		rows + "BH4,>50\n":                 `found ">50"`,
		"su (peak),su (remoulded)\n21,7\n": "could both be su",
		"su,unit\n21,kPa\n18,blows\n":      "is not known",
		"su\n21\n18\nFriction angle\n30\n": `found "Friction angle"`,
		"sample,su\nBH1,(21)\nBH2,18\n":    `found "(21)"`,
		"phi\n21\n18\n":                    "no column for su",
		"1,21\n2,18\n3,24\n":               "no header",
	})
}

func TestTablesFollowTheModelsUnits(t *testing.T) {
	dir := t.TempDir()
	write := func(name, content string) string {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(dir, name)
	}
	write("g.csv", "x (ft),y (ft)\n0,10\n100,20\n")
	write("lab.csv", "cohesion,friction_angle\n5,\n6,30\n7,31\n,32\n")
	name := write("m.yaml", "materials: {clay: {unit_weight: 18, cohesion: 5, friction_angle: 30}}\nlayers: [{material: clay, top: {file: g.csv}}]\nbase: 0\n")
	for system, want := range map[string]float64{"si": 30.48, "us": 100} {
		m, err := Load(name, Override{"units", system})
		if err != nil || m.Section().Layers[0].Top[1].X != want {
			t.Fatalf("%s: %v", system, err)
		}
		if _, err := m.With(Override{"units", "us"}); (err != nil) != (system == "si") {
			t.Errorf("from %s to us: %v", system, err)
		}
	}
	_, err := Load(name, Override{"uncertainty", `{paired_tests: [[materials.clay.cohesion, materials.clay.friction_angle]],
  variables: {materials.clay.cohesion: {tests: {file: lab.csv}}, materials.clay.friction_angle: {tests: {file: lab.csv}}}}`})
	if err == nil || !strings.Contains(err.Error(), "is empty on other rows") {
		t.Errorf("tests out of step: %v", err)
	}
}

func TestWhatAPathHolds(t *testing.T) {
	for path, want := range map[string]string{
		"loads[0].pressure": "a stress", "water.piezometers.3.pressure": "a pore pressure", "Materials.Sand 1.5.friction_angle": "an angle",
		"partial_factors.su": "a plain number", "layers.0.top.2.1": "a length", "materials.a.su_profile.0.1": "a stress",
		"scenarios.wet.set.water.table": "a length", "uncertainty.variables.materials.clay.su.sd": "a stress",
		"uncertainty.variables.loads.0.pressure.cov": "a plain number", "embankment.hieght": `did you mean "height"`,
		"materials.clay.sue": `did you mean "su"`, "loads.first.pressure": "the number of an item", "base.level": "a single value",
	} {
		if key, err := keys.At(path); key.Quantity.Name != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %v, %v; want %s", path, key, err, want)
		}
	}
}

func FuzzTables(f *testing.F) {
	for _, seed := range []string{"Side,Offset,RL\nL,5,0\nR,2,1\n", "x,y,head,pressure (m)\n0,1,2,1\n", "Soil,γ,shansep.s\n,t/m3\na,2,1\n", "no,su\n1,2\n2,4\nMean,3\n", "x,1,2\ny,3,4\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		for _, path := range []string{groundPath, "water.piezometers", "materials", "uncertainty.variables.materials.a.su.tests"} {
			if got, err := readAt(t, path, content); err == nil && path != "materials" && strings.ContainsAny(strings.Split(got, " | ")[0], "IN") {
				t.Errorf("%s: %s is not finite", path, got)
			}
		}
	})
}
