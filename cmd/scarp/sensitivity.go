package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/report"
	"github.com/scarp-eng/scarp/study"
)

func init() { commands = append(commands, sensitivityCommand) }

func sensitivityCommand() *cli.Command {
	return &cli.Command{
		Name: "sensitivity", Usage: "rank numbers by their effect on the factor, as a table or a tornado chart", ArgsUsage: "MODEL",
		Description: `Changes one number at a time, by the model's first method. With no --vary, it takes
every weight, strength, pore pressure ratio, load and reinforcement.

   scarp sensitivity road.yaml --svg tornado.svg
   scarp sensitivity road.yaml --vary materials.clay.su --vary water.table=-1:2`,
		Flags: modelFlags(
			&cli.StringSliceFlag{Name: "vary", Usage: "a number, as `PATH` or PATH=LOW:HIGH; may be repeated"},
			&cli.Float64Flag{Name: "percent", Value: 10, Usage: "change a number that has no range by `P` percent each way"},
			fileFlag("csv", "write the table to `FILE`"), fileFlag("svg", "draw the tornado chart to `FILE`"),
		),
		Action: onModel(sensitivity, "csv", "svg"),
	}
}

func sensitivity(s *invocation) error {
	job, err := s.job()
	if err != nil {
		return err
	}
	plan := study.SensitivityPlan{Share: s.Float64("percent") / 100}
	if !(plan.Share > 0 && plan.Share <= 1) {
		return errors.New("--percent is impossible; give a value above 0 and at most 100")
	}
	if !s.IsSet("percent") {
		plan.Share = 0 // the default, which is wider for a permeability
	}
	for _, vary := range s.StringSlice("vary") {
		r, err := parseRange(job.Model, vary)
		if err != nil {
			return err
		}
		plan.Ranges = append(plan.Ranges, r)
	}
	result, err := study.RunSensitivity(s.Context.Context, job, plan, s.studyOptions())
	if err != nil {
		return err
	}
	if result.Base.Err != nil {
		return unsolved(result.Base)
	}
	r := report.Sensitivity(result)
	return errors.Join(s.print(r, result.Warnings), s.save(r))
}

// unsolved reports that the model as given has no factor.
func unsolved(o study.Outcome) error {
	if o.Invalid() {
		return o.Err
	}
	tell("error", "the model as given has no factor: "+o.Reason())
	return noResult
}
