// Package thesis regenerates the stability charts of Bhattacharyya (2009). Every factor comes from a
// search on a model; the printed tables are only compared with.
package thesis

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/report"
	"github.com/scarp-eng/scarp/study"
)

// File is one file of a chart.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Output is what a chart makes.
type Output struct {
	Files []File
	// Remarks are findings for the terminal.
	Remarks, Warnings []string
	// Failed counts the points that have no factor.
	Failed int
}

// bank is an embankment, with its soils as the inside of a YAML map.
type bank struct {
	height, slope, crest, depth float64
	fill, foundation            string // foundation is empty where it is the fill's soil
	load                        float64
	more                        string // further lines of the model
	method                      string
}

const thesisCrest = 12.2 // m

func (b bank) model() (*model.Model, error) {
	var text strings.Builder
	under := "fill"
	fmt.Fprintf(&text, "materials:\n  fill: {%s}\n", b.fill)
	if b.foundation != "" {
		under = "clay"
		fmt.Fprintf(&text, "  clay: {%s}\n", b.foundation)
	}
	fmt.Fprintf(&text, "embankment:\n  height: %g\n  slope: %g\n  crest_width: %g\n  material: fill\n", b.height, b.slope, b.crest)
	if b.depth != 0 {
		fmt.Fprintf(&text, "  foundation: [{material: %s, thickness: %g}]\n", under, b.depth)
	}
	if run := b.height * b.slope; b.load != 0 {
		fmt.Fprintf(&text, "loads: [{from: %g, to: %g, pressure: %g}]\n", run, run+b.crest, b.load)
	}
	fmt.Fprintf(&text, "analysis: {methods: [%s], direction: left}\n%s\n", b.method, b.more)
	return model.Parse("chart", []byte(text.String()))
}

// sketch draws the bank, with its height and slope named.
func (b bank) sketch(height, slope string) *charts.Sketch {
	m, err := b.model()
	if err != nil {
		return nil
	}
	s, run := report.Sketch(m), b.height*b.slope
	s.Marks = []charts.Mark{{At: r2.Point{X: run + b.crest/2, Y: 0.4 * b.height}, Label: height}, {At: r2.Point{X: run / 2, Y: b.height / 2}, Label: slope}}
	return s
}

// batch collects analyses, so that a chart can lay itself out first and then run them all at once.
type batch struct {
	banks   []bank
	targets []*float64
	Output
}

// want asks for a bank's factor to be put in target.
func (q *batch) want(target *float64, b bank) {
	q.banks, q.targets = append(q.banks, b), append(q.targets, target)
}

// curve asks for the factor at each x.
func (q *batch) curve(label string, xs []float64, at func(x float64) bank) charts.Curve {
	c := charts.Curve{Label: label, Points: make([]r2.Point, len(xs)), Markers: true}
	for i, x := range xs {
		c.Points[i].X = x
		q.want(&c.Points[i].Y, at(x))
	}
	return c
}

func (q *batch) plot(name string, p *charts.Plot) {
	q.Files = append(q.Files, File{name + ".svg", p.WriteSVG})
}

// tabulate adds a CSV file of the points of every curve in the plots.
func (q *batch) tabulate(name, x, y string, plots ...*charts.Plot) {
	q.Files = append(q.Files, File{name + ".csv", func(w io.Writer) error {
		table := tabular.NewCSV(w, "chart", "panel", "curve", x, y)
		for _, plot := range plots {
			for _, panel := range plot.Panels {
				for _, c := range panel.Curves {
					for _, p := range c.Points {
						table.Row(tabular.Text(plot.Title), tabular.Text(panel.Title), tabular.Text(nameOf(c.Label)), tabular.Number(p.X), tabular.Number(p.Y))
					}
				}
			}
		}
		return table.Flush()
	}})
}

func (q *batch) run(ctx context.Context, pool parallel.Pool) (*Output, error) {
	outcomes := make([]study.Outcome, len(q.banks))
	err := pool.Each(ctx, len(q.banks), func(i int) error {
		m, err := q.banks[i].model()
		if err != nil {
			return err
		}
		r, err := m.Jobs()[0].Run(ctx, model.Options{Workers: 1, LowestOnly: true})
		if outcomes[i], *q.targets[i] = (study.Outcome{FOS: r.FOS, Err: r.Err, Warnings: r.Warnings}), r.FOS; outcomes[i].Invalid() {
			return r.Err
		}
		return err
	})
	var digest fault.Digest
	for _, o := range outcomes {
		var warnings []string
		for _, warning := range o.Warnings {
			// The charts have no crack by design, as the thesis's have none.
			if !strings.HasPrefix(warning, "there is tension") {
				warnings = append(warnings, warning)
			}
		}
		if o.Err != nil {
			q.Failed, warnings = q.Failed+1, []string{"there is no factor: " + o.Reason()}
		}
		digest.Add(warnings)
	}
	q.Warnings = digest.Warnings()
	return &q.Output, err
}

var factorAxis = charts.Axis{Label: "Factor of safety, F"}

func requiredLine(fos float64) []charts.Rule {
	return []charts.Rule{{Value: fos, Label: "required " + tabular.Figure(fos)}}
}

// shareScale makes the panels of a plot use one scale for F. Call it once the factors are known.
func shareScale(p *charts.Plot) {
	var all []float64
	for _, panel := range p.Panels {
		for _, c := range panel.Curves {
			for _, point := range c.Points {
				all = append(all, point.Y)
			}
		}
	}
	for i := range p.Panels {
		p.Panels[i].Y.Include = all
	}
}

func slopeName(slope float64) string { return fmt.Sprintf("Slope 1 vertical to %g horizontal", slope) }

// nameOf returns a curve's label as a table has it, where a method goes by the name that a model gives it.
func nameOf(label string) string {
	for _, name := range model.MethodNames() {
		if words.Method(name) == label {
			return name
		}
	}
	return label
}
