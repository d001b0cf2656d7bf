package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/exchange"
	"github.com/scarp-eng/scarp/model"
)

func init() { commands = append(commands, importCommand) }

func importCommand() *cli.Command {
	return &cli.Command{
		Name: "import", Usage: "write a model from an Oasys Slope, Slide, D-Stability or DXF file", ArgsUsage: "FILE",
		Description: `Reads .sbd, .slim, .stix and .dxf. Lists what it cannot carry over, here and in the model,
and refuses if that would change the factor of safety.

   scarp import cutting.sbd --out cutting.yaml
   scarp import dike.stix --out dike.yaml --calculation 2 --allow-omissions
   scarp import section.dxf --out section.yaml --materials road.yaml`,
		Flags: []cli.Flag{
			fileFlag("out", "write the model to `MODEL`"), forceFlag(),
			&cli.BoolFlag{Name: "allow-omissions", Usage: "write the model even if what is left out changes the factor", DisableDefaultText: true},
			&cli.IntFlag{Name: "calculation", Usage: ".stix: import calculation `N`", DefaultText: "the first"},
			fileFlag("materials", ".dxf: take each layer's material from `MODEL`, by name"),
			&cli.StringFlag{Name: "units", Usage: ".dxf: the drawing is in `UNIT`, such as m, mm or ft"},
			&cli.Float64Flag{Name: "base", Usage: ".dxf: the soil under boundary lines ends at elevation `Y`", DefaultText: "well below them"},
			&cli.StringFlag{Name: "water-layer", Usage: ".dxf: the water table is on `LAYER`, or none"},
			&cli.StringSliceFlag{Name: "skip-layer", Usage: ".dxf: leave out `LAYER`; may be repeated"},
		},
		Action: importFile,
	}
}

func importFile(c *cli.Context) error {
	name, err := operand(c)
	if err != nil {
		return err
	}
	if !c.IsSet("out") {
		return errors.New("scarp import needs the name of the model to write; add --out MODEL")
	}
	options, err := importOptions(c)
	if err != nil {
		return err
	}
	inputs := []string{name}
	if c.IsSet("materials") {
		m, err := model.Load(c.String("materials"))
		if err != nil {
			return err
		}
		if m.Scenario() != "" || len(m.Scenarios()) > 1 {
			tell("note", fmt.Sprintf("the materials are those of the first scenario, %q", m.Scenarios()[0].Scenario()))
		}
		options.Materials, inputs = new(m.Section()), append(inputs, m.Files()...)
	}
	imported, refusal := exchange.Import(name, options)
	if imported == nil {
		return refusal
	}
	// Reading cannot be interrupted, so the output is opened only now: a second Ctrl-C then leaves nothing.
	files, err := openOutputs(c, inputs, "out")
	if err != nil {
		return err
	}
	defer files.discard()
	if err := files.protect(c, "out", "an imported model as scarp wrote it, so it may hold your edits", isUneditedImport(string(imported.YAML))); err != nil {
		return err
	}
	for i, lines := range [][]string{imported.Notes, imported.Assumed, imported.Omitted} {
		for _, line := range lines {
			tell([]string{"note", "assumed", "omitted"}[i], line)
		}
	}
	if refusal != nil {
		return fmt.Errorf("%s: what is omitted above would change the factor of safety, so no model is written; "+
			"to write it all the same and complete it by hand, add --allow-omissions", name)
	}
	if err := c.Err(); err != nil {
		return err
	}
	if err := files.fill("out", func(w io.Writer) error {
		_, err := io.WriteString(w, withChecksum(string(imported.YAML)))
		return err
	}); err != nil {
		return err
	}
	if files["out"].IsStdout() {
		return nil // any more would become part of the model
	}
	_, err = io.WriteString(c.App.Writer, importSummary(c.String("out"), imported))
	return err
}

func importOptions(c *cli.Context) (exchange.Options, error) {
	options := exchange.Options{AllowOmissions: c.Bool("allow-omissions"), Calculation: c.Int("calculation"), Units: c.String("units"), WaterLayer: c.String("water-layer")}
	if c.IsSet("calculation") && options.Calculation < 1 {
		return options, fmt.Errorf("--calculation %d is impossible; they are counted from 1", options.Calculation)
	}
	if c.IsSet("skip-layer") {
		options.SkipLayers = c.StringSlice("skip-layer")
	}
	if c.IsSet("base") {
		options.Base = new(c.Float64("base"))
	}
	return options, nil
}

func importSummary(out string, d *exchange.Imported) string {
	var b strings.Builder
	for _, line := range d.Stored {
		fmt.Fprintf(&b, "Stored in the file: %s\n", line)
	}
	if d.HasBlanks {
		fmt.Fprintf(&b, "Wrote %s. Replace each FILL_IN in it, then run: scarp analyze %[1]s --svg section.svg\n", out)
	} else {
		fmt.Fprintf(&b, "Wrote %s. Read its comments, then run: scarp analyze %[1]s --svg section.svg\n", out)
	}
	return b.String()
}
