package thesis

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/chartmethods"
	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/study"
)

// Coefficients is a table of Bishop and Morgenstern's m and n. An empty list takes Appendix II's values.
type Coefficients struct {
	Slopes, FrictionAngles []float64
	// CohesionRatios are values of c'/(gamma H).
	CohesionRatios, DepthFactors []float64
}

// coefficient is one pair of the table.
type coefficient struct {
	chartmethods.UniformSlope
	m, n float64
}

func or(given, usual []float64) []float64 {
	if given == nil {
		return usual
	}
	return slices.Sorted(slices.Values(given))
}

// pages returns the cohesion ratio and depth factor of each chart.
func (c *Coefficients) pages() (pages [][2]float64) {
	if c.CohesionRatios == nil && c.DepthFactors == nil {
		return [][2]float64{{0, 1}, {0.025, 1}, {0.025, 1.25}, {0.05, 1}}
	}
	for _, ratio := range or(c.CohesionRatios, []float64{0.025, 0.05}) {
		for _, factor := range or(c.DepthFactors, []float64{1, 1.25}) {
			pages = append(pages, [2]float64{ratio, factor})
		}
	}
	return pages
}

// Charts computes the table and its charts. With compare set, it also compares the pairs that Appendix II prints.
func (c *Coefficients) Charts(ctx context.Context, pool parallel.Pool, compare bool) (*Output, error) {
	slopes, angles := or(c.Slopes, []float64{2, 3, 4, 5}), or(c.FrictionAngles, study.Steps(10, 40, 13))
	var table []coefficient
	for _, page := range c.pages() {
		for _, angle := range angles {
			for _, slope := range slopes {
				table = append(table, coefficient{UniformSlope: chartmethods.UniformSlope{Cohesion: page[0], FrictionAngle: angle, Slope: slope, DepthFactor: page[1]}})
			}
		}
	}
	err := pool.Each(ctx, len(table), func(i int) (err error) {
		if table[i].m, table[i].n, err = table[i].Coefficients(ctx); err != nil {
			return fmt.Errorf("%+v: %w", table[i].UniformSlope, err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	out := &Output{}
	for page := range slices.Chunk(table, len(slopes)*len(angles)) {
		name := fmt.Sprintf("appendix-ii-c%g-d%g.svg", page[0].Cohesion, page[0].DepthFactor)
		out.Files = append(out.Files, File{name, coefficientPlot(page, len(slopes)).WriteSVG})
	}
	out.Files = append(out.Files, File{"appendix-ii.csv", func(w io.Writer) error {
		rows := tabular.NewCSV(w, "c_over_gamma_h", "depth_factor", "slope", "friction_angle", "m", "n")
		for _, r := range table {
			rows.Row(tabular.Numbers(r.Cohesion, r.DepthFactor, r.Slope, r.FrictionAngle, r.m, r.n)...)
		}
		return rows.Flush()
	}})
	if compare {
		err = compareCoefficients(ctx, out, table)
	}
	return out, err
}

func coefficientPlot(page []coefficient, slopes int) *charts.Plot {
	first := page[0]
	x := charts.Axis{Label: "Slope, horizontal per vertical"}
	plot := &charts.Plot{
		Title:    fmt.Sprintf("Stability coefficients for c′/γH = %g, depth factor %g", first.Cohesion, first.DepthFactor),
		Subtitle: "F = m − n ru for a uniform slope (Bishop and Morgenstern 1960). The curves are for values of φ′.",
		Panels:   []charts.Panel{{X: x, Y: charts.Axis{Label: "m"}}, {X: x, Y: charts.Axis{Label: "n"}}},
		Notes: []string{
			"m and n are fitted to searches by Bishop's method at ru = 0, 0.3 and 0.7, with no tension crack. With no cohesion they are those of an infinite slope.",
			"The circles touch the level D H under the crest, where D is the depth factor. The least F over D governs.",
		},
		Sketch: bank{height: 10, slope: 3, crest: 40, depth: 10 * (first.DepthFactor - 1), fill: "unit_weight: 20, cohesion: 5", method: "bishop"}.sketch("H; c′, φ′, γ, ru", "slope"),
	}
	for row := range slices.Chunk(page, slopes) {
		label := fmt.Sprintf("%g°", row[0].FrictionAngle)
		m, n := charts.Curve{Label: label}, charts.Curve{Label: label}
		for _, r := range row {
			m.Points, n.Points = append(m.Points, r2.Point{X: r.Slope, Y: r.m}), append(n.Points, r2.Point{X: r.Slope, Y: r.n})
		}
		plot.Panels[0].Curves, plot.Panels[1].Curves = append(plot.Panels[0].Curves, m), append(plot.Panels[1].Curves, n)
	}
	return plot
}
