package main

import (
	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/cmd/scarp/internal/batch"
	"github.com/scarp-eng/scarp/report"
)

func init() { commands = append(commands, checkCommand) }

func checkCommand() *cli.Command {
	return &cli.Command{
		Name: "check", Usage: "check a model, and draw it, without solving", ArgsUsage: "MODEL",
		Description: `Reports every fault in one run. The drawing shows the first scenario unless --scenario picks another.

   scarp check road.yaml --svg road.svg`,
		Flags: []cli.Flag{setFlag(), scenarioFlag(), fileFlag("svg", "draw the section to `FILE`")},
		Action: onModel(func(c *invocation) error {
			if err := batch.CheckColumns(c.model); err != nil {
				return err
			}
			r := report.Model(c.model)
			if err := c.save(r); err != nil {
				return err
			}
			return c.print(r, nil)
		}, "svg"),
	}
}
