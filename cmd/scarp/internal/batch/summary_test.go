package batch

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/golang/geo/r2"
	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
)

func TestARoadsStretchesWorkbookAndPlot(t *testing.T) {
	var file bytes.Buffer
	road := NewSummary(&file, true)
	// The rows are out of order, and the two at 100 are its two sides. An F of 0 stands for bad input.
	for i, section := range [][2]float64{{200, 1.1}, {0, 1.5}, {100, 1.4}, {100, 1.0}, {300, 0}, {400, 1.3}, {500, 0.9}} {
		row := Row{Method: "bishop", Status: Done, FOS: &section[1], Required: 1.2}
		if section[1] == 0 {
			row = Row{Status: BadInput, Error: "bad"}
		} else if section[1] < row.Required {
			row.Status = Below
		}
		inputs := []Input{{Heading: "Su (kPa)", Number: new(20.5)}, {Heading: "FOS", Text: "=1+1"}}
		if err := road.Add(&Record{Section: fmt.Sprint("s", i), Chainage: &section[0], Rows: []Row{row}, Inputs: inputs}); err != nil {
			t.Fatal(err)
		}
	}
	if err := road.Flush(); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	stretches, _ := book.GetRows(StretchesSheet)
	if diff := cmp.Diff([][]string{
		stretchHeader,
		{"s3", "s0", "100", "200", "2", "below the required factor", "1.000", "1.2", "s3", "bishop"},
		{"s4", "s4", "300", "300", "1", "bad input or no result"},
		{"s6", "s6", "500", "500", "1", "below the required factor", "0.900", "1.2", "s6", "bishop"},
	}, stretches); diff != "" {
		t.Error(diff)
	}
	rows, _ := book.GetRows("Sheet1")
	formula, _ := book.GetCellFormula("Sheet1", "P2")
	if got := fmt.Sprint(rows[0][len(summaryHeader):], rows[1][len(summaryHeader):], formula); got != "[Su (kPa) input FOS] [20.5 =1+1]" {
		t.Errorf("the inputs are %s", got)
	}
	curves := road.Plot().Panels[0].Curves
	if i := slices.IndexFunc(curves[0].Points, func(p r2.Point) bool { return math.IsNaN(p.Y) }); len(curves) != 1 || i != 4 {
		t.Errorf("the curve bridges the section with bad input: %v", curves)
	}
}
