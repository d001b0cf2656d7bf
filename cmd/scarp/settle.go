package main

import (
	"cmp"
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/embankment"
	"github.com/scarp-eng/scarp/report"
)

func init() { commands = append(commands, settleCommand) }

func settleCommand() *cli.Command {
	return &cli.Command{
		Name: "settle", Usage: "find how much and how fast an embankment settles", ArgsUsage: "MODEL",
		Description: `The foundation's materials need compression_index and void_ratio, and cv for the course in time.
With construction.paving_day it checks the settlement after paving, and sizes drains and a surcharge
if that is too much. The exit status is 1 if a criterion fails, or is skipped for want of an input.

   scarp settle road.yaml --svg time.svg --profile-svg profile.svg
   scarp settle road.yaml --set drains.spacing=1.5 --json`,
		Flags: []cli.Flag{
			setFlag(), scenarioFlag(), jsonFlag(), reportFlag(), allowSkippedFlag(),
			fileFlag("svg", "plot settlement and consolidation against time to `FILE`"),
			fileFlag("profile-svg", "plot the settlement across the section to `FILE`"),
		},
		Action: onModel(settle, "svg", "profile-svg", "report"),
	}
}

func settle(c *invocation) error {
	m := c.model
	s, err := embankment.Settle(c.Context.Context, m)
	if err != nil {
		return earthworksError(m.Name(), err)
	}
	for _, warning := range s.Warnings {
		tell("warning", m.Name()+": "+warning)
	}
	r := report.Settlement(m, s)
	return cmp.Or(errors.Join(c.print(r, nil), c.save(r)), verdictStatus(c.Context, s.Verdict))
}

func allowSkippedFlag() cli.Flag {
	return &cli.BoolFlag{Name: "allow-skipped", Usage: "exit with 0 if no criterion fails, even though some are skipped", DisableDefaultText: true}
}

// verdictStatus keeps a script from taking a skipped check for a pass.
func verdictStatus(c *cli.Context, verdict embankment.Verdict) error {
	switch {
	case verdict == embankment.Fail:
		return belowRequired
	case verdict == embankment.Incomplete && !c.Bool("allow-skipped"):
		tell("warning", "a skipped check is not a pass, so the exit status is 1; add what it needs, or use --allow-skipped")
		return belowRequired
	}
	return nil
}

// earthworksError gives a calculation that found no result its own exit status.
func earthworksError(name string, err error) error {
	if errors.Is(err, embankment.ErrNoResult) {
		tell("error", name+": "+err.Error())
		return noResult
	}
	return err
}
