package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/internal/importer"
	"github.com/scarp-eng/scarp/internal/importer/draft"
	"github.com/scarp-eng/scarp/internal/importer/dxf"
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
		options.DXF.Soils, inputs = new(m.Section()), append(inputs, m.Files()...)
	}
	d, err := importer.Load(name, options)
	if err != nil {
		return err
	}
	// Reading cannot be interrupted, so the output is opened only now: a second Ctrl-C then leaves nothing.
	files, err := openOutputs(c, inputs, "out")
	if err != nil {
		return err
	}
	defer files.discard()
	imported := string(d.YAML(filepath.Base(name)))
	if err := files.protect(c, "out", "an imported model as scarp wrote it, so it may hold your edits", isUneditedImport(imported)); err != nil {
		return err
	}
	for _, kind := range []draft.Kind{draft.Differs, draft.Assumed, draft.Omitted} {
		for _, line := range d.Of(kind) {
			tell(kind.String(), line)
		}
	}
	if d.Of(draft.Omitted) != nil && !c.Bool("allow-omissions") {
		return fmt.Errorf("%s: what is omitted above would change the factor of safety, so no model is written; "+
			"to write it all the same and complete it by hand, add --allow-omissions", name)
	}
	if err := c.Err(); err != nil {
		return err
	}
	if err := files.fill("out", func(w io.Writer) error {
		_, err := io.WriteString(w, withChecksum(imported))
		return err
	}); err != nil {
		return err
	}
	if files["out"].IsStdout() {
		return nil // any more would become part of the model
	}
	_, err = io.WriteString(c.App.Writer, importSummary(c.String("out"), d))
	return err
}

func importOptions(c *cli.Context) (importer.Options, error) {
	options := importer.Options{Calculation: c.Int("calculation"), DXF: dxf.Options{Units: c.String("units"), Water: c.String("water-layer")}}
	if c.IsSet("calculation") && options.Calculation < 1 {
		return options, fmt.Errorf("--calculation %d is impossible; they are counted from 1", options.Calculation)
	}
	if c.IsSet("skip-layer") {
		options.DXF.Skip = c.StringSlice("skip-layer")
	}
	if base := c.Float64("base"); math.IsNaN(base) || math.IsInf(base, 0) {
		return options, fmt.Errorf("--base %g is impossible; give an elevation", base)
	} else if c.IsSet("base") {
		options.DXF.Base = &base
	}
	return options, nil
}

func importSummary(out string, d *draft.Draft) string {
	var b strings.Builder
	for _, line := range d.StoredLines() {
		fmt.Fprintf(&b, "Stored in the file: %s\n", line)
	}
	if d.HasBlanks() {
		fmt.Fprintf(&b, "Wrote %s. Replace each %s in it, then run: scarp analyze %[1]s --svg section.svg\n", out, draft.Placeholder)
	} else {
		fmt.Fprintf(&b, "Wrote %s. Read its comments, then run: scarp analyze %[1]s --svg section.svg\n", out)
	}
	return b.String()
}
