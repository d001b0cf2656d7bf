package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/report"
	"github.com/scarp-eng/scarp/study"
)

func init() { commands = append(commands, sweepCommand) }

func sweepCommand() *cli.Command {
	return &cli.Command{
		Name: "sweep", Usage: "vary one to three numbers, and tabulate or plot the factor", ArgsUsage: "MODEL",
		Description: `The first number runs along the axis, the second makes the curves, and the third the panels.
A point that fails is marked, and the others go on.

   scarp sweep road.yaml --vary materials.clay.su=10:40:7 --vary loads.0.pressure=0,10,20 --svg su.svg`,
		Flags: modelFlags(
			&cli.StringSliceFlag{Name: "vary", Usage: "a number and its values, as `PATH=FROM:TO:COUNT` or PATH=A,B,C"},
			fileFlag("csv", "write the points to `FILE`"), fileFlag("svg", "plot the curves to `FILE`"),
		),
		Action: onModel(sweep, "csv", "svg"),
	}
}

func sweep(s *invocation) error {
	var axes []study.Axis
	for _, vary := range s.StringSlice("vary") {
		path, text, _ := cutValues(s.model, vary)
		values, err := parseValues(text)
		if err != nil {
			return fmt.Errorf("--vary %s: %w; write PATH=FROM:TO:COUNT or PATH=A,B,C", vary, err)
		}
		axes = append(axes, study.Axis{Path: path, Values: values})
	}
	if axes == nil {
		return errors.New("a sweep varies one to three numbers; give each as in --vary materials.clay.su=10:40:7")
	}
	result, err := study.RunSweep(s.Context.Context, s.model, axes, s.studyOptions())
	if err != nil {
		return err
	}
	r := report.Sweep(result)
	err = errors.Join(s.print(r, result.Warnings), s.save(r))
	if err == nil && !slices.ContainsFunc(result.Points, func(p study.Point) bool { return p.Err == nil }) {
		return noResult
	}
	return err
}
