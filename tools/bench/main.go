//go:build unix

// Command bench measures scarp against the yardstick bench/bare_bishop.c, and prints the tables of
// docs/performance.md. Run it from the root of the repository, on an idle machine with gcc.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/scarp-eng/scarp/internal/kernel"
)

func main() {
	runs := flag.Int("runs", 3, "keep the best of this many runs")
	only := flag.String("only", "", "run only the tables whose names hold this text")
	flag.Parse()
	folder, err := os.MkdirTemp("", "scarp-bench")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	b := newBench(folder, *runs)
	fmt.Printf("Yardstick: %.2f million circles per CPU second, %.2f s a run. Kernel: %s.\n", b.rate/1e6, b.yardstick.cpu, kernel.Active())
	for _, t := range tables {
		if strings.Contains(t.name, *only) {
			fmt.Printf("\n## %s\n\n", t.name)
			t.print(b)
		}
	}
}

func header(names ...string) {
	fmt.Printf("| %s |\n|---|%s\n", strings.Join(names, " | "), strings.Repeat("--:|", len(names)-1))
}
