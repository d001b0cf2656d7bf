package seepage_test

import (
	"context"
	"fmt"
	"log"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/seepage"
)

// The discharge through a dam with upright faces is k (H1² − H2²) / 2L.
func ExampleSolve() {
	section := geometry.Section{
		Materials: []geometry.Material{{Name: "fill", UnitWeight: 19, FrictionAngle: 30, Hydraulics: geometry.Hydraulics{Permeability: 1e-5}}},
		Regions:   []geometry.Region{{Material: "fill", Polygon: []r2.Point{{}, {X: 10}, {X: 10, Y: 10}, {Y: 10}}}},
		Seepage:   &geometry.Seepage{Left: geometry.Series{{0, 8}}, Right: geometry.Series{{0, 2}}},
	}
	solution, err := seepage.Solve(context.Background(), section, seepage.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1e m³/s per m\n", solution.States[0].Flow)
	// Output: 3.0e-05 m³/s per m
}
