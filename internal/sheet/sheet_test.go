package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"github.com/scarp-eng/scarp/internal/units"
)

var xy = Shape{Fit: Having([]string{"x"}, []string{"y"}), Needs: "x and y"}

func values(data string) (string, error) {
	t, err := Parse("t.csv", []byte(data), "", xy)
	if err != nil {
		return "", err
	}
	var measures []*Measure
	for _, name := range []string{"x", "y"} {
		column, err := t.One(Find(t.Headings, name), name, "keep one")
		if err != nil {
			return "", err
		}
		m, err := t.Measure(column, units.Length, units.SI)
		if err != nil {
			return "", err
		}
		measures = append(measures, m)
	}
	var all []float64
	for _, row := range t.Rows {
		for _, m := range measures {
			v, _, err := m.Read(row)
			if err != nil {
				return "", err
			}
			all = append(all, v)
		}
	}
	return fmt.Sprint(all), nil
}

func sampleBook(t testing.TB, sheets ...string) string {
	book := excelize.NewFile()
	for _, name := range sheets {
		_, err := book.NewSheet(name)
		for cell, row := range map[string][]any{"A1": {"Survey"}, "B3": {"X (m)", "Y"}, "B4": {-1.5, 2.125}, "B6": {1200, "0.25"}} {
			if err == nil {
				err = book.SetSheetRow(name, cell, &row)
			}
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

const clean = "x,y\n-1.5,2.125\n1200,0.25\n"

func TestTablesAsPeopleSaveThem(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(clean, ",", "\t"))
	for name, data := range map[string]string{
		"clean": clean, "byte-order mark": "\ufeff" + clean, "UTF-16 with tabs": utf16, "CRLF": strings.ReplaceAll(clean, "\n", "\r\n"),
		"decimal commas":     "sep=;\nx;y\n-1,5;2,125\n1200;0,25\n",
		"quoted commas":      "x,y\n\"-1,5\",\"2,125\"\n1200,\"0,25\"\n",
		"title and gaps":     "Relevé, km 12\n\n X (m) , Y [m] ,\n,,\n-1.5, 2.125,\n\n1200,0.25,\n,,\n",
		"Windows-1252":       "Relev\xe9\n" + clean,
		"thousands":          "x;y\n\u22121,5;2,125\n1\u00a0200,0;0,25\n",
		"thousands, English": "x,y\n-1.5,2.125\n\"1,200\",.25\n",
		"other columns":      "no,y,note,x\n1,2.125,\"peg, \"\"A\"\"\",-1.5\n2,2.5e-1,,1200",
		"Bangla digits":      "x,y\n-১.৫,2.125\n১২০০,0.25\n",
		"workbook":           sampleBook(t, "ground"),
	} {
		if got, err := values(data); got != "[-1.5 2.125 1200 0.25]" {
			t.Errorf("%s: %s, %v", name, got, err)
		}
	}
}

func TestAmbiguousTablesNameTheCause(t *testing.T) {
	for want, data := range map[string]string{
		`t.csv:2: column x: "1,200" may hold a decimal mark`: "x\ty\n1,200\t3\n",
		`t.csv:3: column x: "1.200" may hold a decimal mark`: "x;y\n0,5;3\n1.200;4\n",
		`line 2: "2" is under no heading`:                    "x,y\n-1,5,2,1\n",
		`t.csv:2: column y: found ""`:                        "x,y\n1\n",
		`found "NaN"`:                                        "x,y\n1,NaN\n",
		"a quote is not closed":                              "x,y,note\n1,2,\"peg\n3,4,a\n5,6,b\n",
		"no header":                                          "1,2\n3,4\n",
		"no rows":                                            "x,y\n",
		"is repeated":                                        "x,y,X\n1,2,3\n",
		"the sheets a, b all fit":                            sampleBook(t, "a", "b"),
		"not a readable xlsx":                                sampleBook(t, "a")[:900],
		"unpacks to more than":                               withParts(t, map[string]string{"xl/sharedStrings.xml": string(make([]byte, maxUnpacked+1))}),
	} {
		if _, err := values(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// withParts returns a workbook in which some parts are replaced.
func withParts(t *testing.T, parts map[string]string) string {
	original := sampleBook(t, "a")
	from, err := zip.NewReader(strings.NewReader(original), int64(len(original)))
	if err != nil {
		t.Fatal(err)
	}
	var data bytes.Buffer
	to := zip.NewWriter(&data)
	for _, member := range from.File {
		if parts[member.Name] == "" {
			_ = to.Copy(member)
		}
	}
	for name, content := range parts {
		if w, err := to.Create(name); err == nil {
			_, _ = w.Write([]byte(content))
		}
	}
	_ = to.Close()
	return data.String()
}

func TestSmallFilesThatWouldFillMemory(t *testing.T) {
	const sheet, texts, tooMany = "xl/worksheets/sheet2.xml", "xl/sharedStrings.xml", "too many styles, texts or columns"
	rows := func(rows, cells int) string {
		return "<worksheet><sheetData>" + strings.Repeat("<row>"+strings.Repeat(`<c t="s"><v>0</v></c>`, cells)+"</row>", rows) + "</sheetData></worksheet>"
	}
	long := `<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><si><t>` + strings.Repeat("x", 1<<20) + "</t></si></sst>"
	for name, c := range map[string]struct{ data, want string }{
		"wide header":         {"x,y" + strings.Repeat(",c", maxColumns) + "\n1,2\n", "more than 16384 columns"},
		"wide row":            {withParts(t, map[string]string{sheet: rows(1, maxColumns+1)}), tooMany},
		"nesting":             {withParts(t, map[string]string{sheet: strings.Repeat("<a>", maxNesting+1)}), tooMany},
		"styles":              {withParts(t, map[string]string{"xl/styles.xml": "<styleSheet>" + strings.Repeat("<xf/>", maxElements)}), tooMany},
		"one text in a row":   {withParts(t, map[string]string{sheet: rows(1, 300), texts: long}), "32 MB of text"},
		"one text in a sheet": {withParts(t, map[string]string{sheet: rows(40, 1), texts: long}), "32 MB of text"},
	} {
		if _, err := values(c.data); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		clean, "t\nx;y\n1,5;\"2\"\n", sampleBook(f, "a"), "Levels in feet\nNo. x (m) y\n1 CH 1+250 2'\nMean - 3\n", "x,1,2,3\ny,4,5,6\n", "0 0\n1,5 2\n",
		",x,y,unit\n,m,(mm)\n,5 L,2H:1V,ft,note\n",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(readAll)
}

// FuzzWorksheet reaches the XML, which a change to a whole file would only make fail its checksum.
func FuzzWorksheet(f *testing.F) {
	f.Add(`<cols><col min="1" max="2" hidden="1"/></cols><sheetData>`+header+`<row r="3" hidden="1"><c r="A3" s="1"><v>1</v></c><c><f>SUM(A1:A3)*2</f><v>0</v></c></row>`+
		`<row><c t="b"><v>1</v></c><c t="s"><v>0</v></c></row></sheetData><mergeCell ref="A3:B4"/>`, `0.0" ft"`)
	f.Fuzz(func(t *testing.T, sheet, code string) {
		readAll(t, []byte(bookOf(t, `<calcPr fullCalcOnLoad="1"/>`, code, sheet)))
	})
}

// readAll reads every cell in every way, none of which may panic or give a number that is not finite.
func readAll(t *testing.T, data []byte) {
	for _, shape := range []Shape{{Fit: xy.Fit, Implied: []string{"x", "y"}}, {Fit: Having([]string{"y"}), Implied: []string{"y"}, Samples: true}} {
		table, err := Parse("t", data, "", shape)
		if err != nil {
			continue
		}
		for column := range table.Headings {
			_ = table.CheckStations(column)
			for _, q := range []units.Quantity{units.Length, units.Slope} {
				m, err := table.Measure(column, q, units.US)
				for i := 0; err == nil && i < len(table.Rows); i++ {
					if v, _, err := m.Position(table.Rows[i]); err == nil && (math.IsNaN(v) || math.IsInf(v, 0)) {
						t.Errorf("%q reads as %g", table.Rows[i].Cells[column].Text, v)
					}
				}
			}
		}
	}
}
