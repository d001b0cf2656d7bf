//go:build unix

package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"log"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// usage is what one run of a program took.
type usage struct {
	cpu, wall float64 // seconds
	megabytes float64
	output    []byte
}

func once(program string, args ...string) usage {
	command := exec.Command(program, args...)
	var errors strings.Builder
	command.Stderr = &errors
	start := time.Now()
	output, err := command.Output()
	// Status 1 is scarp's for a factor below the required one.
	if err != nil && (command.ProcessState.ExitCode() != 1 || filepath.Base(program) != "scarp") {
		log.Fatalf("%s: %v\n%s", command, err, &errors)
	}
	state := command.ProcessState
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	if runtime.GOOS == "darwin" {
		peak /= 1024
	}
	return usage{(state.UserTime() + state.SystemTime()).Seconds(), time.Since(start).Seconds(), peak, output}
}

// fastest runs a program several times and returns its best run, which is the least disturbed.
func fastest(runs int, program string, args ...string) usage {
	all := make([]usage, runs)
	for i := range all {
		all[i] = once(program, args...)
	}
	return slices.MinFunc(all, func(a, b usage) int { return cmp.Compare(a.wall, b.wall) })
}

// solved returns the number of surfaces that a run of scarp analyze --json solved.
func (u usage) solved() float64 {
	var doc struct {
		Results []struct {
			Solved float64 `json:"surfaces_solved"`
		}
	}
	if err := json.Unmarshal(u.output, &doc); err != nil {
		log.Fatal(err)
	}
	return doc.Results[0].Solved
}

// bench holds the built programs and the yardstick's speed.
type bench struct {
	folder, scarp string
	runs          int
	yardstick     usage
	rate          float64 // the yardstick's circles per CPU second
}

func newBench(folder string, runs int) *bench {
	b := &bench{folder: folder, scarp: filepath.Join(folder, "scarp"), runs: runs}
	bare := filepath.Join(folder, "bare")
	once("go", "build", "-o", b.scarp, "./cmd/scarp")
	flags := []string{"-O3", "-march=native", "-ffast-math", "bench/bare_bishop.c", "-lm", "-o", bare}
	if runtime.GOARCH == "amd64" {
		flags = append(flags, "-mprefer-vector-width=512")
	}
	once("gcc", flags...)
	b.yardstick = fastest(runs, bare)
	var fos float64
	if _, err := fmt.Sscan(string(b.yardstick.output), &fos, &b.rate); err != nil {
		log.Fatal(err)
	}
	return b
}

// run times scarp on a number of workers.
func (b *bench) run(workers int, args ...string) usage {
	return fastest(b.runs, b.scarp, append(args, "--workers", fmt.Sprint(workers))...)
}
