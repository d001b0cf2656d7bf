package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/report"
	"github.com/scarp-eng/scarp/seepage"
)

func init() { commands = append(commands, seepCommand) }

func seepCommand() *cli.Command {
	return &cli.Command{
		Name: "seep", Usage: "compute the flow of water: discharge, heads, exit gradient, heave and uplift", ArgsUsage: "MODEL",
		Description: `The model needs seepage, and a permeability for each soil. scarp analyze uses the same water by itself.

   scarp seep dam.yaml --svg net.svg
   scarp seep flood.yaml --csv days.csv --day 20 --svg day20.svg`,
		Flags: []cli.Flag{
			setFlag(), scenarioFlag(), jsonFlag(),
			&cli.Float64Flag{Name: "day", Usage: "describe and draw this `DAY` of a transient flow", DefaultText: "the last"},
			&cli.BoolFlag{Name: "mesh", Usage: "show the mesh in the drawing", DisableDefaultText: true},
			fileFlag("svg", "draw the flow net to `FILE`"),
			fileFlag("csv", "write a row for each day to `FILE`"),
		},
		Action: onModel(seep, "svg", "csv"),
	}
}

func seep(c *invocation) error {
	job, err := c.job()
	if err != nil {
		return err
	}
	m, shown := job.Model, 0
	if keys := m.Section().Seepage; keys != nil {
		if shown = max(0, len(keys.Days())-1); c.IsSet("day") {
			shown = slices.Index(keys.Days(), c.Float64("day"))
		}
	}
	switch {
	case shown < 0:
		return fmt.Errorf("%s does not report day %g; add it to seepage.times, or pick another --day", m.Name(), c.Float64("day"))
	case c.Bool("mesh") && !c.IsSet("svg"):
		return errors.New("--mesh shows in a drawing; add --svg FILE")
	}
	solution, err := m.Seepage(c.Context.Context, c.analysisOptions())
	c.bar.clear()
	if _, stalled := errors.AsType[*seepage.NotConverged](err); stalled {
		tell("error", m.Name()+": "+err.Error())
		return noResult
	} else if err != nil {
		return err
	}
	wet, err := m.WithWater(solution.States[shown])
	if err != nil {
		return err
	}
	r := report.Seepage(wet)
	r.Details = c.Bool("mesh")
	return errors.Join(c.print(r, solution.WarningsWithHeave(m.Section())), c.save(r))
}
