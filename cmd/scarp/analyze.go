package main

import (
	"cmp"
	"errors"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/internal/report"
	"github.com/scarp-eng/scarp/model"
)

func init() { commands = append(commands, analyzeCommand) }

func analyzeCommand() *cli.Command {
	return &cli.Command{
		Name: "analyze", Aliases: []string{"analyse"}, Usage: "find the critical slip surface and its factor of safety", ArgsUsage: "MODEL",
		Description: `Runs each method in each scenario, each with its own search. The drawings show the
result with the least in hand; --method and --scenario pick another.

   scarp analyze road.yaml --svg road.svg
   scarp analyze road.yaml --method spencer --set materials.clay.su=25 --json
   scarp analyze road.yaml --slices-csv slices.csv --trials-csv trials.csv`,
		Flags: modelFlags(
			&cli.BoolFlag{Name: "details", Usage: "describe every result, not only the governing one", DisableDefaultText: true},
			reportFlag(),
			fileFlag("svg", "draw the section and its critical surface to `FILE`"),
			fileFlag("forces-svg", "plot the line of thrust and the forces on the slices to `FILE`"),
			fileFlag("slices-csv", "write the slices and their forces to `FILE`"),
			fileFlag("trials-csv", "write every surface tried to `FILE`"),
		),
		Action: onModel(analyze, "report", "svg", "forces-svg", "slices-csv", "trials-csv"),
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
	if c.Bool("json") {
		err = report.AnalysisJSON(c.App.Writer, m, results)
	} else {
		err = report.Summary(c.App.Writer, m, results, c.Bool("details"))
	}
	outcome := judge(results)
	shown := report.Shown(results)
	if shown.Detail == nil && c.IsSet("forces-svg") {
		tell("warning", "no result has slices, so "+c.String("forces-svg")+" is not written")
	} else {
		err = errors.Join(err, files.fill("forces-svg", func(w io.Writer) error { return report.Forces(shown).WriteSVG(w) }))
	}
	return cmp.Or(errors.Join(err, trialsErr,
		files.fill("report", func(w io.Writer) error { return report.AnalysisPage(m, results, os.Args[1:]).WriteHTML(w) }),
		files.fill("svg", func(w io.Writer) error { return report.Drawing(shown, results).WriteSVG(w) }),
		files.fill("slices-csv", func(w io.Writer) error { return report.SlicesCSV(w, results) }),
	), outcome)
}

// judge prints each result's warnings and error, and returns the exit status that they call for.
func judge(results []model.Result) error {
	var worst status
	for i := range results {
		r := &results[i]
		for _, warning := range r.Warnings {
			tell("warning", report.JobName(r.Job)+": "+warning)
		}
		switch {
		case r.Err != nil:
			tell("error", report.JobName(r.Job)+": "+r.Err.Error())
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
