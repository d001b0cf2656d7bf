package exchange_test

import (
	"context"
	"fmt"
	"log"

	"github.com/scarp-eng/scarp/exchange"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

// The drawing has a vertical cut 5 m high on the layer "clay", so F = 3.83 su/(gamma H).
func ExampleImport() {
	soils := &geometry.Section{Materials: []geometry.Material{{Name: "clay", UnitWeight: 20, Su: new(40.0)}}}
	imported, err := exchange.Import("testdata/cut.dxf", exchange.Options{Materials: soils, Units: "m"})
	if err != nil {
		log.Fatal(err)
	}
	m, err := model.Parse("cut.yaml", imported.YAML)
	if err != nil {
		log.Fatal(err)
	}
	results, err := m.Analyze(context.Background(), model.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("F = %.2f\n", results[0].FOS)
	// Output: F = 1.53
}
