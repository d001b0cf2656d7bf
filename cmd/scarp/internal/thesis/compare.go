package thesis

import (
	"context"
	_ "embed"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/scarp-eng/scarp/internal/tabular"
)

var (
	//go:embed printed/appendix-iii.csv
	printedDesign string
	//go:embed printed/bishop-morgenstern.csv
	printedCoefficients string
)

// printed indexes a table by its first four columns. An empty cell is the depth factor where it does not matter.
func printed(text string) map[[4]float64][]float64 {
	table := map[[4]float64][]float64{}
	for _, line := range strings.Fields(text)[1:] {
		var row []float64
		for word := range strings.SplitSeq(line, ",") {
			v, err := strconv.ParseFloat(word, 64)
			if err != nil {
				v = 1
			}
			row = append(row, v)
		}
		table[[4]float64(row)] = row[4:]
	}
	return table
}

// agreement describes some differences, given in percent.
func agreement(what string, differences []float64) string {
	if len(differences) == 0 {
		return "None of these " + what + " is in the printed table."
	}
	within := floats.Count(func(d float64) bool { return math.Abs(d) <= 2 }, differences)
	return fmt.Sprintf("Against the %d printed %s: mean %+.2f %%, rms %.2f %%, from %+.1f %% to %+.1f %%; %d are within 2 %%.",
		len(differences), what, stat.Mean(differences, nil), floats.Norm(differences, 2)/math.Sqrt(float64(len(differences))),
		floats.Min(differences), floats.Max(differences), within)
}

func addTable(out *Output, name string, header string, rows [][]tabular.Cell) {
	out.Files = append(out.Files, File{name, func(w io.Writer) error {
		table := tabular.NewCSV(w, strings.Fields(header)...)
		for _, row := range rows {
			table.Row(row...)
		}
		return table.Flush()
	}})
}

func compareDesign(out *Output, cells []cell) {
	table := printed(printedDesign)
	var rows [][]tabular.Cell
	var differences []float64
	for _, c := range cells {
		if theirs, ok := table[c.key]; ok {
			differences = append(differences, 100*(*c.fos/theirs[0]-1))
			rows = append(rows, tabular.Numbers(c.key[0], c.key[1], c.key[2], c.key[3], *c.fos, theirs[0], differences[len(differences)-1]))
		}
	}
	addTable(out, "appendix-iii-comparison.csv", "height slope cohesion friction_angle fos printed difference_percent", rows)
	out.Remarks = append(out.Remarks, agreement("factors", differences))
}

// comparedRu is the pore pressure ratio at which two pairs of coefficients are compared.
const comparedRu = 0.3

func compareCoefficients(ctx context.Context, out *Output, ours []coefficient) error {
	table := printed(printedCoefficients)
	var rows [][]tabular.Cell
	var differences []float64
	for _, c := range ours {
		theirs, ok := table[[4]float64{c.Cohesion, c.DepthFactor, c.Slope, c.FrictionAngle}]
		if !ok {
			continue
		}
		searched, err := c.Bishop(ctx, comparedRu)
		if err != nil {
			return err
		}
		f, printedF := c.m-comparedRu*c.n, theirs[0]-comparedRu*theirs[1]
		differences = append(differences, 100*(f/printedF-1))
		rows = append(rows, tabular.Numbers(c.Cohesion, c.DepthFactor, c.Slope, c.FrictionAngle, c.m, c.n, theirs[0], theirs[1], f, printedF, searched, differences[len(differences)-1]))
		if math.Abs(f/printedF-1) > 0.02 {
			out.Remarks = append(out.Remarks, fmt.Sprintf("c′/γH %g, D %g, slope %g, φ′ %g: F = %.3f against the printed %.3f; a search at that ru gives %.3f.",
				c.Cohesion, c.DepthFactor, c.Slope, c.FrictionAngle, f, printedF, searched))
		}
	}
	addTable(out, "appendix-ii-comparison.csv", "c_over_gamma_h depth_factor slope friction_angle m n printed_m printed_n fos printed_fos searched_fos difference_percent", rows)
	out.Remarks = append(out.Remarks, agreement("pairs, as F at ru 0.3", differences))
	return nil
}
