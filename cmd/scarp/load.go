package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/model"
)

func setFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "set", Usage: "change a value of the model, as `PATH=VALUE`; may be repeated"}
}

func scenarioFlag() cli.Flag {
	return &cli.StringFlag{Name: "scenario", Usage: "use only the scenario `NAME`"}
}

func methodFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "method", Usage: "use the method `NAME` in place of the model's; may be repeated"}
}

func jsonFlag() cli.Flag {
	return &cli.BoolFlag{Name: "json", Usage: "print one JSON document in place of the summary", DisableDefaultText: true}
}

func fileFlag(name, usage string) cli.Flag {
	return &cli.StringFlag{Name: name, Usage: usage, TakesFile: true}
}

func reportFlag() cli.Flag { return fileFlag("report", "write a printable HTML report to `FILE`") }

const mostWorkers = 1024

func workersFlag() cli.Flag {
	return &cli.IntFlag{
		Name: "workers", Usage: "run on `N` threads; the result is the same", DefaultText: "all cores",
		Action: func(_ *cli.Context, n int) error {
			if n < 1 || n > mostWorkers {
				return fmt.Errorf("--workers %d is impossible; give a number from 1 to %d", n, mostWorkers)
			}
			return nil
		},
	}
}

// modelFlags are those of every command that runs a model.
func modelFlags(more ...cli.Flag) []cli.Flag {
	return append([]cli.Flag{methodFlag(), setFlag(), scenarioFlag(), workersFlag(), jsonFlag()}, more...)
}

// overrides turns --set and --method into changes to a model.
func overrides(c *cli.Context) (sets, methods []model.Override, err error) {
	for _, set := range c.StringSlice("set") {
		path, value, ok := strings.Cut(set, "=")
		if !ok {
			return nil, nil, fmt.Errorf("--set %s has no value; write PATH=VALUE, as in materials.clay.su=25", set)
		}
		if strings.Contains(value, "=") {
			path, value = set, "" // only the model can tell which = is part of a name
		}
		sets = append(sets, model.Override{Path: strings.TrimSpace(path), Value: strings.TrimSpace(value)})
	}
	if !c.IsSet("method") {
		return sets, nil, nil
	}
	names := strings.Split(strings.ToLower(strings.Join(c.StringSlice("method"), ",")), ",")
	for _, name := range names {
		if !slices.Contains(model.MethodNames(), strings.TrimSpace(name)) {
			return nil, nil, fmt.Errorf("--method %q is not known; %s", name, fault.Suggest(name, model.MethodNames()))
		}
	}
	return sets, []model.Override{{Path: "analysis.methods", Value: "[" + strings.Join(names, ", ") + "]"}}, nil
}

// loadModel reads the command's model with its flags applied, and prints its warnings.
func loadModel(c *cli.Context) (*model.Model, error) {
	name, err := operand(c)
	if err != nil {
		return nil, err
	}
	m, err := loadFile(c, name)
	if err != nil {
		return nil, err
	}
	warnings := m.Warnings()
	if c.Command.Name == "design" || c.Command.Name == "settle" {
		warnings = fault.WithoutConsolidated(m.Warnings())
	}
	for _, warning := range warnings {
		tell("warning", name+": "+warning)
	}
	if m.Earthworks().Design.Geosynthetic.Stiffness > 0 && !slices.Contains([]string{"design", "settle", "check"}, c.Command.Name) {
		tell("warning", name+": design.geosynthetic acts only in scarp design; to count it here, list it under reinforcement")
	}
	if m.Earthworks().Construction.Pavement > 0 && !slices.Contains([]string{"design", "settle", "check"}, c.Command.Name) {
		tell("warning", name+": construction.pavement acts only in scarp design and settle; to count it here, add it to the loads")
	}
	return m, nil
}

func loadFile(c *cli.Context, name string) (*model.Model, error) {
	sets, methods, err := overrides(c)
	if err != nil {
		return nil, err
	}
	changes, scenario := slices.Concat(sets, methods), c.String("scenario")
	if c.Command.Name == "check" && scenario != "" {
		// The flag picks what to show, and every scenario is still checked.
		if _, err := model.Load(name, changes...); err != nil {
			return nil, err
		}
	}
	m, err := model.LoadScenario(name, scenario, changes...)
	if err != nil || !c.IsSet("scenario") {
		return m, err
	}
	for _, s := range append(m.Scenarios(), m) {
		if scenario != "" && strings.EqualFold(s.Scenario(), scenario) {
			return s, nil
		}
	}
	return nil, errors.New("--scenario is empty; name a scenario, or leave the flag out")
}
