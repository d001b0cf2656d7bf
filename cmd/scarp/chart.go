package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/cmd/scarp/internal/thesis"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/internal/safefile"
	"github.com/scarp-eng/scarp/model"
)

func init() { commands = append(commands, chartCommand) }

// chartSettings are the flags that each chart takes. Any other is refused.
var chartSettings = map[string]string{
	"appendix-iii": "compare heights slopes cohesions friction-angles unit-weight load crest-width depth flood drawdown-ratio method required",
	"appendix-ii":  "compare slopes friction-angles cohesion-ratios depth-factors",
}

func chartCommand() *cli.Command {
	names := "   appendix-iii    design charts for rapid drawdown; flags change its assumptions\n   appendix-ii     Bishop and Morgenstern's m and n\n"
	for _, f := range thesis.Figures {
		names += fmt.Sprintf("   %-15s %s\n", f.Name, f.About)
	}
	fitted := thesis.Fitted()
	list := func(name, what string) cli.Flag {
		return &cli.StringFlag{Name: name, Usage: what + ", as a `LIST`: A,B,C or FROM:TO:COUNT"}
	}
	return &cli.Command{
		Name: "chart", Usage: "compute stability charts, such as those of Bhattacharyya (2009)", ArgsUsage: "NAME",
		Description: "Writes each chart as SVG, and its numbers as CSV. NAME is one of:\n\n" + names + `
   scarp chart appendix-iii --out charts --compare
   scarp chart appendix-iii --out mine --heights 2,8 --slopes 2,3 --load 10 --flood 1`,
		Flags: []cli.Flag{
			fileFlag("out", "write the files into the folder `DIR`"), workersFlag(),
			&cli.BoolFlag{Name: "compare", Usage: "compare with the thesis's printed table", DisableDefaultText: true},
			list("heights", "heights in m"), list("slopes", "slopes, horizontal per vertical"),
			list("cohesions", "cohesions in kPa"), list("friction-angles", "friction angles"),
			list("cohesion-ratios", "values of c'/(gamma H)"), list("depth-factors", "depth factors"),
			&cli.Float64Flag{Name: "unit-weight", Value: fitted.UnitWeight, Usage: "of the soil, in `kN/m3`"},
			&cli.Float64Flag{Name: "load", Value: fitted.Load, Usage: "on the crest, in `kPa`"},
			&cli.Float64Flag{Name: "crest-width", Value: fitted.CrestWidth, Usage: "in `m`"},
			&cli.Float64Flag{Name: "depth", Value: fitted.Depth, Usage: "of the foundation, in `m`"},
			&cli.Float64Flag{Name: "flood", Value: fitted.Flood, Usage: "the flood level, as a `SHARE` of the height"},
			&cli.Float64Flag{Name: "drawdown-ratio", Usage: "the fall, as a `SHARE` of the height", DefaultText: "down to the ground"},
			&cli.StringFlag{Name: "method", Value: fitted.Method, Usage: "the method `NAME`"},
			&cli.Float64Flag{Name: "required", Value: fitted.Required, Usage: "the factor `F` to draw as a line"},
		},
		Action: chart,
	}
}

func chart(c *cli.Context) error {
	name, err := operand(c)
	if err != nil {
		return err
	}
	if c.String("out") == "" {
		return errors.New("the charts need a folder; name it with --out DIR")
	}
	bar := newProgress()
	out, err := computeChart(c, name, bar.pool(c))
	if bar.clear(); err != nil {
		return err
	}
	if err := os.MkdirAll(c.String("out"), 0o777); err != nil {
		return fmt.Errorf("%w; choose another folder with --out", err)
	}
	for _, file := range out.Files {
		path := filepath.Join(c.String("out"), file.Name)
		if err := safefile.Write(path, nil, file.Write); err != nil {
			return err
		}
		out.Remarks = append(out.Remarks, "Wrote "+path)
	}
	for _, warning := range out.Warnings {
		tell("warning", warning)
	}
	if _, err := fmt.Fprintln(c.App.Writer, strings.Join(out.Remarks, "\n")); err != nil || out.Failed == 0 {
		return err
	}
	return noResult
}

func computeChart(c *cli.Context, name string, pool parallel.Pool) (*thesis.Output, error) {
	names := []string{"appendix-iii", "appendix-ii"}
	for _, f := range thesis.Figures {
		names = append(names, f.Name)
	}
	if !slices.Contains(names, name) {
		return nil, fmt.Errorf("there is no chart %q; %s", name, fault.Suggest(name, names))
	}
	for _, flag := range c.LocalFlagNames() {
		if !slices.Contains(strings.Fields("out workers "+chartSettings[name]), flag) {
			return nil, fmt.Errorf("the chart %s does not take --%s; remove it", name, flag)
		}
	}
	s := settings{Context: c}
	switch name {
	case "appendix-iii":
		if d := s.design(); !s.Failed() {
			return d.Charts(c.Context, pool, c.Bool("compare"))
		}
	case "appendix-ii":
		table := thesis.Coefficients{
			Slopes: s.list("slopes", fault.Positive, nil), FrictionAngles: s.list("friction-angles", fault.Angle, nil),
			CohesionRatios: s.list("cohesion-ratios", fault.NonNegative, nil), DepthFactors: s.list("depth-factors", fault.AtLeastOne, nil),
		}
		if !s.Failed() {
			return table.Charts(c.Context, pool, c.Bool("compare"))
		}
	default:
		return thesis.Figures[slices.Index(names, name)-2].Make(c.Context, pool)
	}
	return nil, s.Err()
}

// settings reads a chart's flags, and collects their faults.
type settings struct {
	*cli.Context
	fault.List
}

func (s *settings) list(flag string, allowed fault.Range, usual []float64) []float64 {
	const longest = 40
	if !s.IsSet(flag) {
		return usual
	}
	values, err := parseValues(s.String(flag))
	if err != nil || len(values) > longest || len(slices.Compact(slices.Sorted(slices.Values(values)))) < len(values) {
		s.Errorf("--"+flag, "%q is not a usable list; give up to %d different numbers, as A,B,C or FROM:TO:COUNT", s.String(flag), longest)
	}
	for _, v := range values {
		s.Check("--"+flag, "", v, allowed)
	}
	return values
}

func (s *settings) number(flag string, allowed fault.Range) float64 {
	s.Check("--"+flag, "", s.Float64(flag), allowed)
	return s.Float64(flag)
}

func (s *settings) design() thesis.Design {
	d := thesis.Fitted()
	d.Heights, d.Slopes = s.list("heights", fault.Positive, d.Heights), s.list("slopes", fault.Positive, d.Slopes)
	d.Cohesions, d.FrictionAngles = s.list("cohesions", fault.NonNegative, nil), s.list("friction-angles", fault.Angle, nil)
	d.UnitWeight, d.Load = s.number("unit-weight", fault.Range{Lo: 10, Hi: 30}), s.number("load", fault.NonNegative)
	d.CrestWidth, d.Depth = s.number("crest-width", fault.Positive), s.number("depth", fault.NonNegative)
	d.Flood, d.Required = s.number("flood", fault.Fraction), s.number("required", fault.Positive)
	if d.Fall = d.Flood; s.IsSet("drawdown-ratio") {
		d.Fall = s.number("drawdown-ratio", fault.Range{Hi: d.Flood})
	}
	d.Method = strings.ToLower(s.String("method"))
	fault.Choose(&s.List, "--method", "", d.Method, model.MethodNames()[:slices.Index(model.MethodNames(), "janbu")]...)
	return d
}
