//go:build unix

package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/scarp-eng/scarp/tools/testsection"
)

const (
	acads, layered = "bench/acads-grid.yaml", "bench/layered-grid.yaml"
	liLumb         = "testdata/cases/li-lumb-reliability.yaml"
)

var tables = []struct {
	name  string
	print func(*bench)
}{
	{"Circles", (*bench).circles},
	{"Searches", (*bench).searches},
	{"Studies", (*bench).studies},
	{"Seepage", (*bench).seepage},
	{"Two workers", (*bench).workers},
	{"Ten times the work", (*bench).growth},
	{"Surveyed ground", (*bench).surveyed},
}

func tangents(count int) string { return fmt.Sprint("--set=analysis.search.tangents.count=", count) }

func sampling(samples int) []string {
	return []string{"reliability", liLumb, "--technique=monte-carlo", fmt.Sprint("--samples=", samples)}
}

func (b *bench) circles() {
	plain := filepath.Join(b.folder, "plain", "scarp")
	once("go", "build", "-tags=noasm", "-o", plain, "./cmd/scarp")
	header("Grid and method", "Circles per CPU second", "Ratio to yardstick", "In plain Go", "Peak MB")
	for _, grid := range []string{acads, layered} {
		for _, method := range []string{"bishop", "spencer", "morgenstern-price"} {
			args := []string{"analyze", grid, "--json", "--method", method}
			u, slow := b.run(1, args...), fastest(b.runs, plain, append(args, "--workers=1", tangents(30))...)
			rate := u.solved() / u.cpu
			fmt.Printf("| `%s`, %s | %.0f | %.2f | %.2f | %.0f |\n", filepath.Base(grid), method, rate, rate/b.rate, slow.solved()/slow.cpu/b.rate, u.megabytes)
		}
	}
}

func (b *bench) studies() {
	header("Work", "Runs of the yardstick")
	for _, work := range []struct {
		name string
		args []string
	}{
		{"`scarp chart appendix-iii`", []string{"chart", "appendix-iii", "--out", filepath.Join(b.folder, "charts")}},
		{"10,000 samples of Li and Lumb's slope, each searched", sampling(10000)},
	} {
		fmt.Printf("| %s | %.1f |\n", work.name, b.run(1, work.args...).cpu/b.yardstick.cpu)
	}
}

func (b *bench) workers() {
	header("Work", "Speed of two workers over one")
	for _, work := range []struct {
		name string
		args []string
	}{
		{"A grid of ten million circles", []string{"analyze", acads, tangents(1000)}},
		{"A sweep of 2,500 searches", []string{"sweep", liLumb, "--vary=materials.soil.cohesion=5:30:50", "--vary=materials.soil.friction_angle=20:35:50"}},
		{"Monte Carlo, 4,000 samples", sampling(4000)},
	} {
		fmt.Printf("| %s | %.2f |\n", work.name, b.run(1, work.args...).wall/b.run(2, work.args...).wall)
	}
}

func (b *bench) growth() {
	slices := func(count int) []string {
		return []string{"analyze", acads, tangents(20), fmt.Sprint("--set=analysis.slices=", count)}
	}
	header("From and to", "Time, as a multiple", "Peak MB")
	for _, work := range []struct {
		name        string
		little, big []string
	}{
		{"1 to 10 million circles", []string{"analyze", acads}, []string{"analyze", acads, tangents(1000)}},
		{"200 to 2,000 slices", slices(200), slices(2000)},
		{"300 to 3,000 samples", sampling(300), sampling(3000)},
	} {
		little, big := b.run(1, work.little...), b.run(1, work.big...)
		fmt.Printf("| %s | %.1f | %.0f to %.0f |\n", work.name, big.cpu/little.cpu, little.megabytes, big.megabytes)
	}
}

// surveyed roughens the ground of the layered section by up to 0.1 m.
func (b *bench) surveyed() {
	const fill = "[[0, 0], [12, 6], [60, 6]]"
	text, err := os.ReadFile(layered)
	if err != nil {
		log.Fatal(err)
	}
	header("Points on the ground", "Microseconds a circle", "Default search, seconds")
	for _, count := range []int{5, 50, 500, 5000, 50000} {
		var points []string
		for _, p := range testsection.Survey(testsection.Points(-40, 0, 0, 0, 12, 6, 60, 6), count, 0.1) {
			points = append(points, fmt.Sprintf("[%.4f, %.4f]", p.X, p.Y))
		}
		section, search, _ := strings.Cut(strings.Replace(string(text), fill, "["+strings.Join(points, ", ")+"]", 1), "  search:")
		grid, auto := b.write("grid.yaml", section+"  search:"+search), b.write("auto.yaml", section)
		few, many := b.run(1, "analyze", grid, "--json", tangents(6)), b.run(1, "analyze", grid, "--json", tangents(26))
		fmt.Printf("| %d | %.1f | %.2f |\n", count, 1e6*(many.cpu-few.cpu)/(many.solved()-few.solved()), b.run(1, "analyze", auto).cpu)
	}
}

func (b *bench) write(name, text string) string {
	file := filepath.Join(b.folder, name)
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		log.Fatal(err)
	}
	return file
}
