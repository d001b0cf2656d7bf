package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/report"
	"github.com/scarp-eng/scarp/study"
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
	within, err := parseRange(s.model, s.String("vary"))
	switch t := s.Float64("target"); {
	case within.Path == "":
		return errors.New("there is nothing to solve for; name a number, as in --vary materials.clay.su=5:50")
	case err != nil:
		return err
	case s.IsSet("target") && !(t > 0 && t < 1e4):
		return errors.New("--target is impossible; give a factor above 0")
	}
	found, err := study.Solve(s.Context.Context, job, within, s.Float64("target"), s.studyOptions())
	if err != nil {
		return err
	}
	r := report.Solution(found)
	if found.Err != nil {
		return s.failed(r, found.Warnings, found.Err)
	}
	return errors.Join(s.print(r, found.Warnings), s.save(r))
}
