package main

import (
	"cmp"
	"errors"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/embankment"
	"github.com/scarp-eng/scarp/report"
)

func init() { commands = append(commands, designCommand) }

func designCommand() *cli.Command {
	return &cli.Command{
		Name: "design", Usage: "check an embankment on soft ground, and size remedies for what fails", ArgsUsage: "MODEL",
		Description: `Checks the formation level, each stage of construction, settlement and the finished road. The exit
status is 0 only if the section, with any remedies, meets every criterion. A check that lacks an input
is skipped, and gives status 1 as a failure does, unless --allow-skipped is set.

   scarp design road.yaml --report road.html --out final.yaml
   scarp design road.yaml --set 'design.remedies=[]' --svg stages.svg`,
		Flags: modelFlags(
			reportFlag(), allowSkippedFlag(),
			fileFlag("svg", "plot the final design's factor of safety against time to `FILE`"),
			fileFlag("section-svg", "draw the final section with its dimensions to `FILE`"),
			fileFlag("out", "write the model with its remedies to `FILE`"),
		),
		Action: onModel(design, "svg", "section-svg", "out", "report"),
	}
}

func design(c *invocation) error {
	m, files := c.model, c.files
	r, err := embankment.Design(c.Context.Context, m, embankment.Options{Workers: c.Int("workers"), Progress: c.bar.update})
	c.bar.clear()
	if err != nil {
		return earthworksError(m.Name(), err)
	}
	for _, warning := range r.Warnings {
		tell("warning", m.Name()+": "+warning)
	}
	for _, check := range r.Final.Checks {
		if check.Verdict == embankment.Skipped {
			tell("warning", m.Name()+": the check "+check.Name+" is skipped: "+check.Detail)
		}
	}
	out := report.Design(m, r)
	return cmp.Or(errors.Join(c.print(out, nil), c.save(out), files.fill("out", func(w io.Writer) error {
		_, err := io.WriteString(w, r.Final.Model.YAML())
		return err
	})), verdictStatus(c.Context, r.Final.Verdict))
}
