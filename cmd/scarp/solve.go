package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/internal/report"
	"github.com/scarp-eng/scarp/internal/study"
)

func init() { commands = append(commands, solveCommand) }

func solveCommand() *cli.Command {
	return &cli.Command{
		Name: "solve", Usage: "find the value of one number that gives a target factor", ArgsUsage: "MODEL",
		Description: `Searches afresh at each step, by the model's first method. With no range, it looks from
a fifth of the model's value to five times it.

   scarp solve road.yaml --vary materials.clay.su --target 1           back-analysis
   scarp solve road.yaml --vary embankment.height=1:10 --target 1      critical height
   scarp solve road.yaml --vary reinforcement.0.strength=0:500         required reinforcement
   scarp solve road.yaml --vary seismic.kh=0:0.6 --target 1            yield acceleration`,
		Flags: modelFlags(
			&cli.StringFlag{Name: "vary", Usage: "the number, as `PATH` or PATH=LOW:HIGH"},
			&cli.Float64Flag{Name: "target", Usage: "the factor `F` to reach", DefaultText: "required_fos, or 1"},
			fileFlag("svg", "draw the section at the value found to `FILE`"),
		),
		Action: onModel(solve, "svg"),
	}
}

func solve(s *invocation) error {
	job, err := s.job()
	if err != nil {
		return err
	}
	within, err := solveRange(s)
	if err != nil {
		return err
	}
	if t := s.Float64("target"); s.IsSet("target") && !(t > 0 && t < 1e4) {
		return errors.New("--target is impossible; give a factor above 0")
	}
	found, err := study.Solve(s.Context.Context, s.bar.pool(s.Context), job, within, cmp.Or(s.Float64("target"), job.Model.Required(), 1))
	if err != nil {
		return err
	}
	err = s.print(found.Warnings, func(w io.Writer) error { return report.SolutionJSON(w, found) }, func(w io.Writer) error {
		if found.Err == nil {
			return report.SolutionSummary(w, found)
		}
		return nil
	})
	if found.Err != nil {
		tell("error", found.Err.Error())
		return cmp.Or[error](err, noResult)
	}
	return errors.Join(err, s.files.fill("svg", report.Drawing(found.Result, nil).WriteSVG))
}

func solveRange(s *invocation) (study.Range, error) {
	within, ranged, err := parseRange(s.model, s.String("vary"))
	switch {
	case within.Path == "":
		return within, errors.New("there is nothing to solve for; name a number, as in --vary materials.clay.su=5:50")
	case ranged:
		return within, err
	}
	own, err := s.model.Scenarios()[0].Number(within.Path)
	if err != nil || own == 0 {
		return within, errors.Join(err, fmt.Errorf("%s needs a range; write it as in --vary %[1]s=0:1", within.Path))
	}
	within.Low, within.High = min(own/5, 5*own), max(own/5, 5*own)
	return within, nil
}
