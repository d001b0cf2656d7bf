package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/internal/dxfwrite"
	"github.com/scarp-eng/scarp/internal/safefile"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/report"
)

func init() { commands = append(commands, exportCommand) }

func exportCommand() *cli.Command {
	return &cli.Command{
		Name: "export", Usage: "write the section and its critical surface as DXF", ArgsUsage: "MODEL",
		Description: `Analyses the model, and draws the governing result; --method and --scenario pick another.

   scarp export road.yaml --out road.dxf`,
		Flags: modelFlags(fileFlag("out", "write the drawing to `FILE`, whose name ends in .dxf"), forceFlag()),
		Action: func(c *cli.Context) error {
			if !strings.EqualFold(filepath.Ext(c.String("out")), ".dxf") && !safefile.IsStream(c.String("out")) {
				return errors.New("scarp export writes DXF; add --out with a name that ends in .dxf")
			}
			return onModel(export, "out")(c)
		},
	}
}

func export(c *invocation) error {
	m, files := c.model, c.files
	if err := files.protect(c.Context, "out", "a drawing as scarp exported it", dxfwrite.IsExport); err != nil {
		return err
	}
	results, err := m.Analyze(c.Context.Context, c.analysisOptions())
	c.bar.clear()
	if err != nil {
		return err
	}
	outcome := judge(results)
	r, shown := report.Analysis(m, results), cmp.Or(model.Governing(results), &results[0])
	if err := files.fill("out", func(w io.Writer) error { return r.Write(w, report.DXF) }); err != nil {
		return err
	}
	switch {
	case c.Bool("json"):
		err = c.print(r, nil)
	case shown.Detail == nil:
		_, err = fmt.Fprintf(c.App.Writer, "Wrote %s, with the section alone.\n", c.String("out"))
	default:
		_, err = fmt.Fprintf(c.App.Writer, "Wrote %s, with the critical surface of %s: %.3f.\n", c.String("out"), shown.Name(), shown.FOS)
	}
	return cmp.Or(err, outcome)
}
