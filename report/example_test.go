package report_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/report"
	"github.com/scarp-eng/scarp/study"
)

// verticalCut is 5 m of clay, for which F = 3.83 su/(gamma H).
func verticalCut() *model.Model {
	m, err := model.Parse("cut.yaml", []byte(`
materials: {clay: {unit_weight: 20, su: 40}}
layers: [{material: clay, top: [[-10, 0], [0, 0], [0, 5], [20, 5]]}]
base: -1
analysis: {required_fos: 1.3}`))
	if err != nil {
		log.Fatal(err)
	}
	return m
}

// A section is drawn without solving it.
func ExampleModel() {
	var drawing strings.Builder
	if err := report.Model(verticalCut()).Write(&drawing, report.SVG); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(drawing.String(), "su 40 kPa"))
	// Output: true
}

func ExampleAnalysis() {
	m := verticalCut()
	results, err := m.Analyze(context.Background(), model.Options{MapCenters: true})
	if err != nil {
		log.Fatal(err)
	}
	var page strings.Builder
	if err := report.Analysis(m, results).Write(&page, report.HTML); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(page.String(), "Passes: F = 1.53"))
	// Output: true
}

// The other results are written in the same way.
func ExampleSweep() {
	axes := []study.Axis{{Path: "materials.clay.su", Values: []float64{20, 30}}}
	sweep, err := study.RunSweep(context.Background(), verticalCut(), axes, study.Options{})
	if err == nil {
		err = report.Sweep(sweep).Write(os.Stdout, report.Text)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// Method  materials.clay.su  F
	// bishop  20                 0.766
	// bishop  30                 1.149
}
