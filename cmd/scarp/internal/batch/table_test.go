package batch

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/model"
)

const embankment = `materials: {fill: {unit_weight: 18, cohesion: 6, friction_angle: 25}, clay: {unit_weight: 17.5, su: 20}}
embankment: {height: 4, crest_width: 12, slope: 2, material: fill, foundation: [{material: clay, thickness: 9}]}
water: {table: 0}
`

// sectionsOf describes the sections of a table, or returns its error.
func sectionsOf(t testing.TB, modelKeys, content string, mappings ...Mapping) string {
	name := filepath.Join(t.TempDir(), "t.csv")
	m, err := model.Parse("m.yaml", []byte(embankment+modelKeys))
	if err != nil || os.WriteFile(name, []byte(content), 0o666) != nil {
		t.Fatal(err)
	}
	road, err := (&Plan{Shared: m}).Table(name, "", mappings)
	if err != nil {
		return "refused: " + err.Error()
	}
	var lines []string
	for i := range road.Count {
		s := road.At(i)
		if s.Err != nil {
			lines = append(lines, "bad: "+s.Err.Error())
			continue
		}
		line := s.Name
		if s.Chainage != nil {
			line = fmt.Sprint(*s.Chainage)
		}
		for _, o := range s.Overrides {
			line += " " + o.Path + "=" + o.Value
		}
		lines = append(lines, strings.Join(append([]string{line}, s.Warnings...), " | "))
	}
	return strings.Join(append([]string{strings.Join(lines, "; ")}, road.Warnings...), " | ")
}

// expect checks a description. In want, three dots stand for any text.
func expect(t *testing.T, content, got, want string) {
	t.Helper()
	ok := got == want
	if strings.Contains(want, "...") {
		parts := strings.Split(want, "...")
		ok = strings.HasPrefix(got, parts[0])
		for _, part := range parts[1:] {
			ok = ok && strings.Contains(got, part)
		}
	}
	if !ok {
		t.Errorf("%q: got %s; want %s", content, got, want)
	}
}

func TestACellIsData(t *testing.T) {
	for path, cells := range map[string]map[string]string{
		"water.table": {
			"null": "null", "-1.5": "-1.5", "[[0, 0], [5, 1]]": "[[0, 0], [5, 1]]", "w.csv": `{file: "w.csv"}`, "-": "", "NaN": "", "—": "",
			"#N/A": "bad...error value", "#NV": "bad...error value", "####": "bad...error value", "# dry": "bad...give a number", "NULL": "bad...in lower case",
			"Null": "bad...in lower case", "~": "bad...in lower case", "n/a": "bad...leave the cell empty", "none": "bad...give a number",
			"!!null": "bad...give a number", "&a": "bad...give a number", "# a: b": "bad...give a list", "|": "bad...give a number", "1 # 2": "bad...give a number",
		},
		"embankment.material": {"Clay #2": `"Clay #2"`, "1.10": `"1.10"`, "a: b": `"a: b"`, "'fill'": `"fill"`, "#REF!": "bad...error value"},
		"embankment.slope": {
			"2H:1V": "2", "1V : 2.5H": "2.5", "1 in 3": "3", "1:1": "1", "1:2": "bad...which side is horizontal", "01:02": "bad...a time",
			"1:02:00": "bad...a time", "2-Jan": "bad...a date", "30°": "bad...cannot be converted", "50%": "bad...cannot be converted",
		},
		"materials.fill.friction_angle": {"25°": "25", "২৫": "25", "TRUE": "bad...give a number", "1,250": "bad...thousands separator"},
		"materials.clay.su":             {"0.02 MPa": "20...from MPa to kPa", "20 kPa": "20", "20 m": "bad...cannot be converted"},
		"analysis.composite":            {"TRUE": "true", "0": "false", "2": "bad...true or false"},
	} {
		for cell, want := range cells {
			if want != "" && !strings.HasPrefix(want, "bad") {
				want = " " + path + "=" + want
			}
			if !strings.HasPrefix(want, "bad") {
				want = "a" + want
			}
			expect(t, cell, sectionsOf(t, "", fmt.Sprintf("name,%s\na,\"%s\"\n", path, cell)), want)
		}
	}
}

func TestChainages(t *testing.T) {
	for cell, want := range map[string]string{
		"CH 1+250.00": "1250", "Ch.1+250": "1250", "K1+250": "1250", "DK12+345.6": "12345.6", "km 1 + 250": "1250", "STA 12+50": "1250", "Sta. 12+50.25": "1250.25",
		"-0+050": "-50", "CH -0+050": "-50", "K-0+050": "-50", "১+২৫০": "1250", "CH 1250": "1250", "1250 m": "1250", "1+250m": "1250", "km 1.25": "1250...from km to m",
		"K1+50": "refused...ambiguous", "1+5": "bad...a station such as", "1+2500": "bad...a station such as", "CH-1+250": "bad...may be a minus sign",
		"0+000 - end": "bad...a station such as", "": `bad...found ""`,
	} {
		got := sectionsOf(t, "", "chainage,embankment.height\n"+cell+",4\n")
		expect(t, cell, strings.Replace(got, " embankment.height=4", "", 1), want)
	}
}

func TestLayoutsOfATable(t *testing.T) {
	const one = "100 embankment.height=4"
	for content, want := range map[string]string{
		"Section,Road 12\nChainage,embankment.height\n100,4\n":                           one,
		"Title,Ring road\nModel,m.yaml\nUnits,SI\n\nNo.,CH,embankment.height\n1,100,4\n": one,
		"Chainage,100,200\nembankment.height,4,5\n":                                      one + "; 200 embankment.height=5",
		"chainage,embankment.height\n100,4,check this\n":                                 one,
		"chainage,embankment.height[m]\n100,4\nAverage,4\nTotal,4\n":                     one + " |...lines 3, 4 are left out",
		"name,chainage,embankment.height\na,100,4\nMean,,4\n":                            one + " |...line 3 is left out",
		"name,embankment.height\nMin,3\nMax,5\n":                                         "Min embankment.height=3; Max embankment.height=5",
		"Chainage,embankment.height\nkm,mm\n0.1,4000\n":                                  one + " |...from km to m...from mm to m",
		"Chainage,embankment.height_mm,Borehole,R.L.\n100,4000,BH1,7\n":                  one + ` |...not used in the analysis: "Borehole", "R.L."`,
		"name,water.table (ft)\na,\"[[0, 10], [100, 5]]\"\n":                             "a water.table=[[0, 3.048], [30.48, 1.524]] |...from ft",
		"name,units,base (m)\na,us,-3.048\nb,,-3\n":                                      `a units="us" base=-10; b base=-3 |...from m to ft`,
		"name,embankment.slope (V:H)\na,1:2\n":                                           "a embankment.slope=2",
		"name,embankment.slope (H:V)\na,2\nb,3:1\n":                                      "a embankment.slope=2; b embankment.slope=3",
		"name,embankment.slope (V:H)\na,0.5\n":                                           "bad...vertical per horizontal",
		"name,loads,loads.0.pressure\na,\"[{from: 0, to: 1}]\",5\n":                      "a loads=[{from: 0, to: 1}] loads.0.pressure=5",
		"chainage,embankment.height\n0+950,4\n1+50,4\n":                                  "refused...ambiguous",
		"chainage,station,embankment.height\n0,5,4\n":                                    "refused...could both be the chainage",
		"chainage,embankment.hieght,material.clay.su\n0,4,9\n":                           `refused...did you mean "height"...did you mean "materials"`,
		"chainage,materials.cly.su\n0,4\n":                                               `refused...did you mean "clay"`,
		"chainage,loads.0.pressure\n0,4\n":                                               "refused...no item",
		"chainage,tension_crack.water\n0,1\n5,0.5\n":                                     "refused...tension_crack.depth",
		"chainage,base,BASE\n0,1,2\n":                                                    "refused...both set",
		"chainage,embankment.height (kPa)\n0,4\n":                                        "refused...cannot be converted to a length",
		"chainage,embankment.slope (deg)\n0,26\n":                                        "refused...cannot be converted to a slope",
		"chainage,materials.clay.su\n,foo\n0,4\n":                                        "refused...does not know",
		"chainage,embankment.height,Su (kPa)\n0,4,20\n":                                  `refused...--column "Su (kPa)"=`,
		"name,embankment.height\nReference,\nb,4\n":                                      "Reference; b embankment.height=4",
		"name,water.table\n,w.csv\nb,4\n":                                                `line 2 water.table={file: "w.csv"}; b water.table=4`,
		"chainage,Water (m),materials.clay su\n0,1,2\n5,1,2\n":                           `refused..."Water (m)" holds single values..."materials.clay su" holds`,
		"name,embankment.slope (horizontal per vertical)\na,2\n":                         "a embankment.slope=2",
		"name,embankment.slope (rise/run)\na,0.5\n":                                      "bad...vertical per horizontal",
		"chainage,Strength\n0,20\n":                                                      "refused...--column",
	} {
		expect(t, content, sectionsOf(t, "", content), want)
	}
}

func TestATableKeepsItsOwnHeadings(t *testing.T) {
	const content = "Site data\nFrom,Su (t/m2),H,Depth\n0+100,2,4,9\n"
	const keys = "batch: {columns: {From: chainage, Su: materials.clay.su, H: embankment.height, Depth: carry}}"
	expect(t, "model", sectionsOf(t, keys, content), "100 materials.clay.su=19.6133 embankment.height=4 |...from t/m2 to kPa")
	expect(t, "flag over model", sectionsOf(t, keys, content, Mapping{"h", "embankment.crest_width"}), "100 materials.clay.su=19.6133 embankment.crest_width=4 |...")
	expect(t, "one of three", sectionsOf(t, "", content, Mapping{"Su (t/m2)", "materials.clay.su"}), `line 3 materials.clay.su=19.6133 |..."From", "H", "Depth"`)
	expect(t, "no column", sectionsOf(t, keys, content, Mapping{"Deth", "base"}), `refused...did you mean "Depth"`)
	expect(t, "no path", sectionsOf(t, keys, content, Mapping{"H", "height"}), "refused...not a path")
}

func FuzzTable(f *testing.F) {
	for _, seed := range []string{"Road\nChainage,water.table (ft),Su\nK1+250,\"[[0,1]]\",3\n", "name,materials.clay.su,embankment.slope,metadata.a\n,MPa\na,~,1 in 2,#x\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		if got := sectionsOf(t, "", content); strings.Contains(got, "=null") && !strings.Contains(content, "null") {
			t.Errorf("a key is removed: %s", got)
		}
	})
}
