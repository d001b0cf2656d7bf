//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"log"
)

func (b *bench) seepage() {
	const dam, flood = "testdata/cases/seepage/duncan-wright-homogeneous-dam.yaml", "examples/monsoon-flood.yaml"
	header("Work", "Runs of the yardstick")
	for _, work := range []struct {
		name string
		args []string
	}{
		{"A homogeneous dam, from file to F", []string{"analyze", dam, "--method=spencer"}},
		{"A cored dam on two strata", []string{"analyze", "testdata/cases/seepage/duncan-wright-dam-underseepage.yaml", "--method=spencer", "--set=analysis.search=null"}},
		{"The monsoon flood, with 38 days searched", []string{"analyze", flood, "--scenario=flood"}},
	} {
		fmt.Printf("| %s | %.1f |\n", work.name, b.run(1, work.args...).cpu/b.yardstick.cpu)
	}
	var nodes, cpu [2]float64
	for i, density := range [2]string{"1", "3.3"} {
		u := fastest(b.runs, b.scarp, "seep", dam, "--json", "--set=seepage.density="+density)
		var doc struct{ Nodes float64 }
		if err := json.Unmarshal(u.output, &doc); err != nil {
			log.Fatal(err)
		}
		nodes[i], cpu[i] = doc.Nodes, u.cpu
	}
	fmt.Printf("\nFrom %.0f to %.0f nodes, the flow takes %.1f times as long.\n", nodes[0], nodes[1], cpu[1]/cpu[0])
}
