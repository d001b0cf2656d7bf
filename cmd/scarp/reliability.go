package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/report"
	"github.com/scarp-eng/scarp/study"
)

func init() { commands = append(commands, reliabilityCommand) }

const mostSamples = 100_000_000

// riskFlags choose a technique. The default is named by the caller.
func riskFlags(usual string) []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "technique", Usage: "`NAME`: " + strings.Join(study.Techniques(), ", "), DefaultText: usual},
		&cli.IntFlag{Name: "samples", Usage: "draw `N` samples; with --precision, at most N", DefaultText: "10000; 3000 for importance; 1000000 with --precision"},
		&cli.Uint64Flag{Name: "seed", Value: 1, Usage: "start the random numbers from `N`"},
		&cli.Float64Flag{Name: "precision", Usage: "stop once the 95 % interval is within this `SHARE` of pf, such as 0.1", DefaultText: "none"},
		&cli.BoolFlag{Name: "fixed-surface", Usage: "keep the critical surface at the means, and search no more", DisableDefaultText: true},
	}
}

func reliabilityCommand() *cli.Command {
	return &cli.Command{
		Name: "reliability", Usage: "find the probability of failure", ArgsUsage: "MODEL",
		Description: `Takes the variables from the model's uncertainty, and uses its first method. The critical
surface is found again for every set of values. With --fos, the file is a table of factors
from elsewhere, with the columns name, fos_plus and fos_minus.

   scarp reliability road.yaml --report risk.html
   scarp reliability road.yaml --technique monte-carlo --samples 20000 --seed 7
   scarp reliability factors.csv --fos 0.815`,
		Flags: modelFlags(append(riskFlags(study.Taylor), reportFlag(),
			fileFlag("svg", "draw each mechanism, with its share of pf, to `FILE`"),
			&cli.Float64Flag{Name: "fos", Usage: "the factor `F` at the means, for a table of factors", DefaultText: "none"})...),
		Action: func(c *cli.Context) error {
			if c.IsSet("fos") {
				return seriesFromTable(c)
			}
			return onModel(risk, "report", "svg")(c)
		},
	}
}

func riskPlan(c *cli.Context) (study.ReliabilityPlan, error) {
	var l fault.List
	plan := study.ReliabilityPlan{Technique: strings.ToLower(cmp.Or(c.String("technique"), study.Taylor)), FixedSurface: c.Bool("fixed-surface")}
	fault.Choose(&l, "--technique", "", plan.Technique, study.Techniques()...)
	plan.Samples, plan.Seed, plan.Precision = c.Int("samples"), c.Uint64("seed"), c.Float64("precision")
	if c.IsSet("samples") {
		l.Check("--samples", "", float64(plan.Samples), fault.Range{Lo: 2, Hi: mostSamples})
	}
	if c.IsSet("precision") {
		l.Check("--precision", "", c.Float64("precision"), fault.Range{Hi: 1, OpenLo: true})
	}
	for _, flag := range []string{"samples", "seed", "precision"} {
		if c.IsSet(flag) && (plan.Technique == study.Taylor || plan.Technique == study.FORM) {
			tell("warning", fmt.Sprintf("--%s has no effect, as %s draws no samples", flag, plan.Technique))
			plan.Samples, plan.Precision = 0, 0
		}
	}
	if c.Command.Name == "batch" && !l.Failed() {
		tell("warning", "a batch does not check "+plan.Technique+" against the other techniques; scarp reliability does so for one section")
	}
	return plan, l.Err()
}

func risk(s *invocation) error {
	job, err := s.job()
	if err != nil {
		return err
	}
	plan, err := riskPlan(s.Context)
	if err != nil {
		return err
	}
	r, err := study.RunReliability(s.Context.Context, job, plan, s.studyOptions())
	if err != nil {
		return err
	}
	out := report.Reliability(r)
	if r.Err != nil {
		return s.failed(out, r.Warnings, r.Err)
	}
	err = errors.Join(s.print(out, r.Warnings), s.save(out))
	if err == nil && !r.Passes() {
		return belowRequired
	}
	return err
}

func seriesFromTable(c *cli.Context) error {
	name, err := operand(c)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(c.LocalFlagNames(), func(flag string) bool { return flag != "fos" && flag != "json" }); i >= 0 {
		return fmt.Errorf("a table of factors gives only the Taylor series, so --%s does not apply; remove it", c.LocalFlagNames()[i])
	}
	r, err := study.TaylorFromTable(name, c.Float64("fos"))
	if err != nil {
		return err
	}
	s := invocation{Context: c}
	return s.print(report.Reliability(r), r.Warnings)
}
