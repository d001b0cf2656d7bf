package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"strings"
	"testing"
)

const (
	header    = `<row><c t="inlineStr"><is><t>x</t></is></c><c t="str"><v>y</v></c></row>`
	byScript  = `<calcPr fullCalcOnLoad="1"/>`
	byProgram = `<calcPr calcId="191029"/>`
)

// bookOf builds a workbook from the XML of its sheets. Its style 1 has the number format of the
// code, and a sheet that starts with "hidden" is hidden.
func bookOf(t testing.TB, settings, code string, sheets ...string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	add := func(name, content string) {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err != nil {
			t.Fatal(err)
		}
		_, _ = w.Write([]byte(content))
	}
	var list, links string
	for i, sheet := range sheets {
		state := "visible"
		if strings.HasPrefix(sheet, "hidden") {
			state = "hidden"
		}
		list += fmt.Sprintf(`<sheet name="s%d" state="%s" r:id="r%d"/>`, i, state, i)
		links += fmt.Sprintf(`<Relationship Id="r%d" Target="/xl/s%d.xml"/>`, i, i)
		add(fmt.Sprintf("xl/s%d.xml", i), "<worksheet>"+sheet+"</worksheet>")
	}
	add("xl/workbook.xml", "<workbook>"+list+settings+"</workbook>")
	add("xl/_rels/workbook.xml.rels", "<Relationships>"+links+"</Relationships>")
	add("xl/styles.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="`+html.EscapeString(code)+
		`"/></numFmts><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="20"/></cellXfs></styleSheet>`)
	_ = archive.Close()
	return data.String()
}

// withY returns a sheet with one point, whose x is 1. The XML of its y starts inside the cell's tag.
func withY(y string) string { return header + `<row><c><v>1</v></c><c ` + y + `</c></row>` }

func expect(t *testing.T, name, data, want string) {
	t.Helper()
	got, err := values(data)
	if err != nil {
		got = err.Error()
	} else if table, _ := Parse("t", []byte(data), "", xy); table.Warnings != nil {
		got += fmt.Sprint(table.Warnings)
	}
	if !strings.Contains(got, want) || want[0] == '[' && strings.HasSuffix(want, "]") && got != want {
		t.Errorf("%s: got %s; want %s", name, got, want)
	}
}

func TestFormulasNeedTheirTrueValues(t *testing.T) {
	const refused = "has no saved value"
	for _, c := range [][3]string{
		{byProgram, `><f>1+1</f><v>2</v>`, "[1 2]"},
		{byScript, `><f>1+1</f><v>2</v>`, "[1 2]"},
		{byProgram, `t="str"><f>""</f><v></v>`, `found ""`},
		{byProgram, `><f>1+1</f><v/>`, "cell B2: the formula =1+1 " + refused},
		{byProgram, `t="str"><f>1+1</f>`, refused},
		{byScript, `t="str"><f>A2</f><v></v>`, refused},
		{byScript, `><f>A2*2</f><v>0</v>`, refused},
		{byProgram, `><f>MAX($A$2:A3)</f><v>0</v>`, refused},
		{byScript, `><f>A2-1</f><v>0</v>`, "[1 0]"},
		{byScript, `><f>Loads!A2</f><v>0</v>`, refused},
		{"", `><f>VLOOKUP(1,A:A,1)</f><v>0</v>`, refused},
		{byProgram, `><f>Loads!A2</f><v>0</v>`, "[1 0]"},
		{`<calcPr calcMode="manual" calcOnSave="0"/>`, `><f>A2</f><v>2</v>`, "may be out of date"},
	} {
		expect(t, c[1], bookOf(t, c[0], "0", withY(c[1])), c[2])
	}
}

func TestACellsTypeAndFormatCount(t *testing.T) {
	for _, c := range [][3]string{
		{"0", `t="b"><v>1</v>`, `found "TRUE"`},
		{"0", `t="e"><v>#DIV/0!</v>`, "error value"},
		{"0", `t="str"><v>1,250</v>`, "may hold a decimal mark"},
		{"0", `t="str"><v>1,25</v>`, "[1 1.25]"},
		{"0", `s="2"><v>0.04305555555555556</v>`, "01:02 is a date or a time"},
		{"0", `t="d"><v>2026-01-02</v>`, "is a date"},
		{"[h]:mm", `s="1"><v>0.5</v>`, "is a date or a time"},
		{"[$-409]d\\-mmm;@", `s="1"><v>46024</v>`, "2026-01-02 is a date"},
		{"0%", `s="1"><v>0.5</v>`, "is in %"},
		{`0.0" ft"`, `s="1"><v>10</v>`, "[1 3.048]"},
		{`0.00\ \m;[Red]-0.00`, `s="1"><v>1.25</v>`, "[1 1.25]"},
		{`"Ch "0\+000`, `s="1"><v>1250</v>`, "[1 1250]"},
		{`[Red]General`, `s="1"><v>1.25E-7</v>`, "[1 1.25e-07]"},
		{`_(* #,##0.00_);_(* "-"??_)`, `s="1"><v>1.125</v>`, "[1 1.125]"},
	} {
		expect(t, c[0]+c[1], bookOf(t, byProgram, c[0], withY(c[1])), c[2])
	}
	// The workbook's own 2.5 says nothing of how a text was typed, and its 1.125 is never in doubt.
	expect(t, "text among numbers", bookOf(t, byProgram, "0", withY(`><v>2.5</v>`)+`<row><c><v>2</v></c><c t="str"><v>1,250</v></c></row>`), "may hold a decimal mark")
	expect(t, "number among texts", bookOf(t, byProgram, "0", withY(`><v>1.125</v>`)+`<row><c><v>2</v></c><c t="str"><v>2,5</v></c></row>`), "[1 1.125 2 2.5]")
}

func TestWhatAWorkbookHidesOrMerges(t *testing.T) {
	good, other := withY(`><v>2</v>`), withY(`><v>9</v>`)
	for name, c := range map[string]struct {
		sheets []string
		want   string
	}{
		"merged":         {[]string{good + `<row><c><v>3</v></c><c><v>7</v></c></row><row><c><v>4</v></c></row><mergeCell ref="B2:B4"/>`}, "[1 2 3 2 4 2]"},
		"hidden row":     {[]string{good + `<row hidden="1"><c><v>3</v></c><c><v>7</v></c></row>`}, "[1 2][t: line 3 is left out, as the workbook hides it]"},
		"no height":      {[]string{good + `<row ht="0"><c><v>3</v></c><c t="e"><v>#N/A</v></c></row>`}, "line 3 is left out"},
		"hidden sheet":   {[]string{"hidden" + other, good}, "[1 2][t: the sheet s1 is read, and not the hidden s0]"},
		"only hidden":    {[]string{"hidden" + other, ""}, "the hidden sheet s0 is read"},
		"faults beside":  {[]string{`<row><c><f>1/0</f></c><c t="e"><v>#REF!</v></c></row>`, good, "<row><c></row>"}, "[1 2]"},
		"fault in notes": {[]string{withY(`><v>2</v></c><c><f>1+1</f>`)}, "[1 2]"},
	} {
		expect(t, name, bookOf(t, byScript, "0", c.sheets...), c.want)
	}
}
