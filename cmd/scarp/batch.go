package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/cmd/scarp/internal/batch"
	"github.com/scarp-eng/scarp/model"
)

func init() { commands = append(commands, batchCommand) }

func batchCommand() *cli.Command {
	return &cli.Command{
		Name: "batch", Usage: "run a whole road: many models, or one with a table of changes", ArgsUsage: "MODEL...",
		Description: `A bad section is reported, and the rest go on. Each result is kept at once in a journal beside
the summary, so the same command resumes a run that was stopped, and redoes only what changed.

   scarp batch sections/*.yaml --out road.csv
   scarp batch road.yaml --table chainages.xlsx --out road.xlsx --technique taylor
   scarp batch road.yaml --table site.xlsx --column 'Su (kPa)=materials.clay.su' --out road.xlsx
   scarp batch road.yaml --table chainages.csv --out road.csv --shard 3/8`,
		Flags: slices.Concat(summaryFlags(), []cli.Flag{
			fileFlag("table", "take a section from each row of the CSV or xlsx `FILE`"),
			&cli.StringFlag{Name: "sheet", Usage: "the worksheet `NAME` of the table, where several fit"},
			&cli.StringSliceFlag{Name: "column", Usage: "read a column of the table as a path, or as chainage, name, model or carry, by `HEADING=PATH`; may be repeated"},
			&cli.StringFlag{Name: "shard", Usage: "run only part `I/N` of the road, for scarp merge to join"},
			methodFlag(), setFlag(), scenarioFlag(), workersFlag(), forceFlag(),
		}, riskFlags("no reliability study")),
		Action: runBatch,
	}
}

func runBatch(c *cli.Context) error {
	plan, err := batchPlan(c)
	if err != nil {
		return err
	}
	summary, err := openSummary(c, plan.Road.Inputs)
	if err != nil {
		return err
	}
	defer summary.discard()
	plan.Outputs = []string{c.String("out"), c.String("svg")}
	journal := plan.Shard.Journal(c.String("out"))
	if summary.isStream {
		if plan.Shard != batch.Whole {
			return errors.New("a shard keeps its journal beside the summary; give --out a name that ends in .csv or .xlsx")
		}
		folder, err := os.MkdirTemp("", "scarp-")
		if err != nil {
			return fmt.Errorf("the journal cannot be kept: %w; give --out a name that ends in .csv or .xlsx", err)
		}
		defer func() { _ = os.RemoveAll(folder) }() // the system clears what is left
		journal = filepath.Join(folder, "journal")
	}
	if plan.Shard != batch.Whole {
		summary.discard()
	}
	bar := newProgress()
	resumed, err := plan.Run(c.Context, bar.pool(c), journal)
	if bar.clear(); c.Err() != nil && !summary.isStream {
		tell("note", "the finished sections are in "+journal+"; run the same command to resume")
	}
	if err != nil {
		return err
	}
	if resumed == 1 {
		tell("note", "1 section was already in "+journal)
	} else if resumed > 1 {
		tell("note", fmt.Sprintf("%d sections were already in %s", resumed, journal))
	}
	if plan.Shard == batch.Whole {
		return summary.write(c, []string{journal})
	}
	_, err = fmt.Fprintf(c.App.Writer, "Wrote %s. When all %d shards are done, run: scarp merge --out %s\n", journal, plan.Shard.Count, c.String("out"))
	return err
}

func batchPlan(c *cli.Context) (*batch.Plan, error) {
	plan := &batch.Plan{Scenario: c.String("scenario"), Shard: batch.Whole}
	sets, methods, err := overrides(c)
	if err != nil {
		return nil, err
	}
	plan.Overrides = slices.Concat(sets, methods)
	if s := &plan.Shard; c.IsSet("shard") {
		_, err := fmt.Sscanf(c.String("shard")+"\n", "%d/%d\n", &s.Index, &s.Count)
		if err != nil || s.Index < 1 || s.Index > s.Count || s.Count > batch.MostShards {
			return nil, fmt.Errorf("--shard %s is impossible; write I/N, with I from 1 to N and N at most %d", c.String("shard"), batch.MostShards)
		}
	}
	if c.IsSet("technique") {
		risk, err := riskPlan(c)
		if err != nil {
			return nil, err
		}
		risk.SkipChecks, plan.Risk = true, &risk
	} else if i := slices.IndexFunc(riskFlags(""), func(f cli.Flag) bool { return c.IsSet(f.Names()[0]) }); i >= 0 {
		return nil, fmt.Errorf("--%s belongs to a reliability study; add --technique", riskFlags("")[i].Names()[0])
	}
	return plan, readRoad(c, plan)
}

func readRoad(c *cli.Context, plan *batch.Plan) (err error) {
	if !c.IsSet("table") {
		names := expand(c.Args().Slice())
		if plan.Road = batch.Files(names); len(names) == 0 || c.IsSet("sheet") || c.IsSet("column") {
			return errors.New("a batch is some models, or one model and --table FILE; see scarp batch --help")
		}
		return nil
	}
	if c.NArg() > 1 {
		return errors.New("--table goes with one MODEL; to vary the model too, give the table a column named model")
	}
	if c.NArg() == 1 {
		if plan.Shared, err = model.LoadScenario(c.Args().First(), plan.Scenario, plan.Overrides...); err != nil {
			return err
		}
	}
	mappings, err := columnMappings(c)
	if err != nil {
		return err
	}
	if plan.Road, err = plan.Table(c.String("table"), c.String("sheet"), mappings); err != nil {
		return err
	}
	if plan.Shared != nil {
		plan.Road.Inputs = append(plan.Road.Inputs, plan.Shared.Files()...)
	}
	for _, warning := range plan.Road.Warnings {
		tell("warning", warning)
	}
	return nil
}

// columnMappings reads --column.
func columnMappings(c *cli.Context) (mappings []batch.Mapping, err error) {
	for _, flag := range c.StringSlice("column") {
		m := batch.ParseMapping(flag)
		if m.Heading == "" || m.Target == "" {
			return nil, fmt.Errorf("--column %s needs a heading and a path; write HEADING=PATH, as in 'Su (kPa)=materials.clay.su'", flag)
		}
		mappings = append(mappings, m)
	}
	return mappings, nil
}

// expand matches the patterns that a shell has left alone, as Windows does.
func expand(patterns []string) (names []string) {
	for _, pattern := range patterns {
		if matches, _ := filepath.Glob(pattern); matches != nil && strings.ContainsAny(pattern, "*?") {
			names = append(names, matches...)
		} else {
			names = append(names, pattern)
		}
	}
	return names
}
