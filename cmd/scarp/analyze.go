package main

import (
	"cmp"
	"errors"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/report"
)

func init() { commands = append(commands, analyzeCommand) }

func analyzeCommand() *cli.Command {
	return &cli.Command{
		Name: "analyze", Aliases: []string{"analyse"}, Usage: "find the critical slip surface and its factor of safety", ArgsUsage: "MODEL",
		Description: `Runs each method in each scenario, each with its own search. The drawings show the
governing result; --method and --scenario pick another.

   scarp analyze road.yaml --svg road.svg
   scarp analyze road.yaml --method spencer --set materials.clay.su=25 --json
   scarp analyze road.yaml --slices-csv slices.csv --trials-csv trials.csv`,
		Flags: modelFlags(
			&cli.BoolFlag{Name: "details", Usage: "describe every result, not only the governing one", DisableDefaultText: true},
			reportFlag(),
			fileFlag("svg", "draw the section and its critical surface to `FILE`"),
			fileFlag("forces-svg", "plot the line of thrust and the forces on the slices to `FILE`"),
			fileFlag("time-svg", "plot the factor and the water against time to `FILE`, if the seepage is transient"),
			fileFlag("slices-csv", "write the slices and their forces to `FILE`"),
			fileFlag("trials-csv", "write every surface tried to `FILE`"),
		),
		Action: onModel(analyze, "report", "svg", "forces-svg", "time-svg", "slices-csv", "trials-csv"),
	}
}

func analyze(c *invocation) error {
	m, files := c.model, c.files
	options := c.analysisOptions()
	options.MapCenters = c.IsSet("svg") || c.IsSet("report")
	var flushTrials func() error
	if file := files["trials-csv"]; file != nil {
		options.Observe, flushTrials = report.TrialsCSV(file)
	}
	results, err := m.Analyze(c.Context.Context, options)
	c.bar.clear()
	if err != nil && c.Err() == nil && flushTrials != nil {
		return files.fill("trials-csv", func(io.Writer) error { return err })
	}
	if err != nil {
		return err
	}

	// The trials are finished first, as they may share a stream with what follows.
	trialsErr := files.fill("trials-csv", func(io.Writer) error { return flushTrials() })
	r := report.Analysis(m, results)
	r.Details = c.Bool("details")
	err = c.print(r, nil)
	outcome := judge(results)
	return cmp.Or(errors.Join(err, trialsErr, c.save(r)), outcome)
}

// judge prints each result's warnings and error, and returns the exit status that they call for.
func judge(results []model.Result) error {
	var worst status
	results = model.WorstDays(results)
	for i := range results {
		r := &results[i]
		for _, warning := range r.Warnings {
			tell("warning", r.Name()+": "+warning)
		}
		switch {
		case r.Err != nil:
			tell("error", r.Name()+": "+r.Err.Error())
			if _, refused := errors.AsType[*model.InputError](r.Err); refused || worst == badInput {
				worst = badInput
			} else {
				worst = noResult
			}
		case !r.Passes():
			worst = max(worst, belowRequired)
		}
	}
	if worst == 0 {
		return nil
	}
	return worst
}
