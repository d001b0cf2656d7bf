package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/cmd/scarp/internal/batch"
	"github.com/scarp-eng/scarp/internal/safefile"
)

func init() { commands = append(commands, mergeCommand) }

func summaryFlags() []cli.Flag {
	return []cli.Flag{
		fileFlag("out", "write the summary to `FILE`, which ends in .csv or .xlsx"),
		fileFlag("svg", "plot F along the road to `FILE`; by default the summary's name with .svg"),
	}
}

func mergeCommand() *cli.Command {
	return &cli.Command{
		Name: "merge", Usage: "join the shards of a batch into its summary", ArgsUsage: "[JOURNAL]...",
		Description: `With no journals named, it takes those that the shards wrote beside the summary.

   scarp merge --out road.csv`,
		Flags: append(summaryFlags(), forceFlag()),
		Action: func(c *cli.Context) error {
			journals := expand(c.Args().Slice())
			if folder, name := filepath.Split(c.String("out")); journals == nil {
				entries, _ := os.ReadDir(cmp.Or(folder, ".")) // a folder that cannot be read is reported below
				for _, entry := range entries {
					if rest, ok := strings.CutPrefix(entry.Name(), name+"."); ok && strings.HasSuffix(rest, ".journal") && strings.Contains(rest, "-of-") {
						journals = append(journals, filepath.Join(folder, entry.Name()))
					}
				}
			}
			if _, err := os.Stat(batch.Whole.Journal(c.String("out"))); journals == nil && err == nil {
				journals = []string{batch.Whole.Journal(c.String("out"))}
			}
			summary, err := openSummary(c, slices.Concat(journals, batch.TablesRead(journals)))
			if err != nil {
				return err
			}
			defer summary.discard()
			if err := summary.protect(c, "svg", "a plot that scarp drew", isPlot); err != nil {
				return err
			}
			return summary.write(c, journals)
		},
	}
}

// summaryFiles are a batch's table and plot.
type summaryFiles struct {
	outputs
	isWorkbook bool
	// isStream is set for a name such as /dev/stdout, beside which no plot or journal can go.
	isStream bool
}

func openSummary(c *cli.Context, inputs []string) (*summaryFiles, error) {
	out := c.String("out")
	extension := strings.ToLower(filepath.Ext(out))
	isStream := extension != ".csv" && extension != ".xlsx"
	if isStream && !safefile.IsStream(out) {
		return nil, errors.New("the summary needs a name that ends in .csv or .xlsx; give it with --out")
	}
	if !c.IsSet("svg") && !isStream {
		plot := out[:len(out)-len(extension)] + ".svg"
		if info, err := os.Stat(plot); err == nil && info.Size() > 0 && info.Mode().IsRegular() && !c.Bool("force") && !holds(plot, isPlot) {
			return nil, fmt.Errorf("the plot would replace %s, which scarp did not draw; name the plot with --svg", plot)
		}
		if err := c.Set("svg", plot); err != nil {
			return nil, err
		}
	}
	files, err := openOutputs(c, inputs, "out", "svg")
	if err != nil {
		return nil, err
	}
	if err := files.protect(c, "out", "the summary of a batch", isSummary); err != nil {
		files.discard()
		return nil, err
	}
	return &summaryFiles{files, extension == ".xlsx", isStream}, nil
}

func (s *summaryFiles) write(c *cli.Context, journals []string) error {
	var road *batch.Summary
	err := s.fill("out", func(w io.Writer) error {
		road = batch.NewSummary(w, s.isWorkbook)
		return cmp.Or(batch.Merge(journals, road.Add), road.Flush())
	})
	if err != nil {
		return err
	}
	if err := errors.Join(s.fill("svg", road.Plot().WriteSVG), road.WriteText(c.App.Writer)); err != nil {
		return err
	}
	for _, problem := range road.Problems {
		tell("error", problem)
	}
	if more := road.Counts[batch.BadInput] + road.Counts[batch.NoResult] - len(road.Problems); more > 0 {
		tell("error", fmt.Sprintf("and %d more, which %s lists", more, c.String("out")))
	}
	switch {
	case road.Counts[batch.BadInput] > 0:
		return badInput
	case road.Counts[batch.NoResult] > 0:
		return noResult
	case road.Counts[batch.Below] > 0:
		return belowRequired
	}
	return nil
}
