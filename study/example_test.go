package study_test

import (
	"context"
	"fmt"
	"log"

	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

// verticalCut is 5 m of clay, for which F = 3.83 su/(gamma H).
func verticalCut() *model.Model {
	m, err := model.Parse("cut.yaml", []byte(`
materials: {clay: {unit_weight: 20, su: 40}}
layers: [{material: clay, top: [[-10, 0], [0, 0], [0, 5], [20, 5]]}]
base: -1
uncertainty: {variables: {materials.clay.su: {cov: 0.2}}}`))
	if err != nil {
		log.Fatal(err)
	}
	return m
}

func ExampleRunSweep() {
	axes := []study.Axis{{Path: "materials.clay.su", Values: study.Steps(20, 40, 3)}}
	sweep, err := study.RunSweep(context.Background(), verticalCut(), axes, study.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range sweep.Points {
		fmt.Printf("su = %g: F = %.2f\n", p.Values[0], p.FOS)
	}
	// Output:
	// su = 20: F = 0.77
	// su = 30: F = 1.15
	// su = 40: F = 1.53
}

func ExampleRunSensitivity() {
	s, err := study.RunSensitivity(context.Background(), verticalCut().Jobs()[0], study.SensitivityPlan{}, study.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range s.Effects {
		fmt.Printf("%s from %g to %g: F from %.2f to %.2f\n", e.Path, e.Low, e.High, e.AtLow.FOS, e.AtHigh.FOS)
	}
	// Output:
	// materials.clay.unit_weight from 18 to 22: F from 1.70 to 1.39
	// materials.clay.su from 36 to 44: F from 1.38 to 1.69
}

// A back-analysis: the strength at which the cut fails.
func ExampleSolve() {
	s, err := study.Solve(context.Background(), verticalCut().Jobs()[0], study.Range{Path: "materials.clay.su"}, 1, study.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if s.Err != nil {
		log.Fatal(s.Err)
	}
	fmt.Printf("su = %.1f kPa\n", s.Value)
	// Output: su = 26.1 kPa
}

func ExampleRunReliability() {
	r, err := study.RunReliability(context.Background(), verticalCut().Jobs()[0], study.ReliabilityPlan{Technique: study.FORM}, study.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if r.Err != nil {
		log.Fatal(r.Err)
	}
	beta, pf := r.Answer()
	fmt.Printf("beta = %.2f, pf = %.3f\n", beta, pf)
	// Output: beta = 1.74, pf = 0.041
}

// The variance of F is 0.2² + 0.15², so with F normal beta is 0.5/0.25.
func ExampleTaylorFromTable() {
	r, err := study.TaylorFromTable("testdata/factors.csv", 1.5)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("beta = %.2f\n", r.Series.BetaNormal)
	// Output: beta = 2.00
}
