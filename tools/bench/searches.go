//go:build unix

package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/tools/cases"
)

// searches times the whole command on each published case that is searched, by each method that it publishes.
func (b *bench) searches() {
	all, err := cases.All(".")
	if err != nil {
		log.Fatal(err)
	}
	type timing struct {
		name string
		runs float64
	}
	var circular, noncircular []timing
	for _, c := range all {
		if c.Disputed != "" {
			continue
		}
		text, err := os.ReadFile(c.File)
		if err != nil {
			log.Fatal(err)
		}
		kind := &circular
		if strings.Contains(string(text), "type: noncircular") {
			kind = &noncircular
		}
		for _, e := range c.Expect {
			if u := b.run(1, "analyze", c.File, "--json", "--method", e.Method); u.solved() > 100 {
				*kind = append(*kind, timing{"`" + c.Name + "`, " + e.Method, u.cpu / b.yardstick.cpu})
			}
		}
	}
	header("Search", "Cases and methods", "Median, in runs of the yardstick", "Slowest")
	for i, timings := range [][]timing{circular, noncircular} {
		slices.SortFunc(timings, func(a, b timing) int { return cmp.Compare(a.runs, b.runs) })
		slowest := timings[len(timings)-1]
		fmt.Printf("| %s | %d | %.2f | %.2f (%s) |\n", [...]string{"Circular", "Non-circular"}[i], len(timings), timings[len(timings)/2].runs, slowest.runs, slowest.name)
	}
}
