package chartmethods_test

import (
	"context"
	"fmt"
	"log"

	"github.com/scarp-eng/scarp/chartmethods"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

func section(yaml string) *geometry.Section {
	m, err := model.Parse("example", []byte(yaml))
	if err != nil {
		log.Fatal(err)
	}
	return new(m.Section())
}

func ExampleLow() {
	r, err := chartmethods.Low(section(`
materials: {fill: {unit_weight: 20, cohesion: 10, friction_angle: 30}, clay: {unit_weight: 17, su: 25}}
embankment: {height: 5, crest_width: 30, slope: 2, material: fill, foundation: [{material: clay, thickness: 5}]}`), geometry.Auto)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("F = %.2f\n", r.FOS)
	// Output: F = 1.46
}

// In dry sand F is that of an infinite slope: 3 tan 30°.
func ExampleBishopMorgenstern() {
	r, err := chartmethods.BishopMorgenstern(context.Background(), section(`
materials: {sand: {unit_weight: 20, friction_angle: 30}}
embankment: {height: 10, crest_width: 60, slope: 3, material: sand}`), geometry.Auto)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("F = %.2f\n", r.FOS)
	// Output: F = 1.73
}

func ExampleUniformSlope_Coefficients() {
	slope := chartmethods.UniformSlope{Cohesion: 0.05, FrictionAngle: 30, Slope: 3, DepthFactor: 1}
	m, n, err := slope.Coefficients(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("m = %.1f, n = %.1f\n", m, n)
	// Output: m = 2.6, n = 2.2
}
