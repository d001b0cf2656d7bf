package thesis

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/internal/words"
)

// Design is a family of charts like those of Appendix III: one soil for fill and foundation, in
// rapid drawdown with B-bar 1. Units are SI.
type Design struct {
	Heights, Slopes []float64
	// Cohesions and FrictionAngles, if either is set, replace the thesis's pairs by every combination.
	Cohesions, FrictionAngles []float64
	UnitWeight, Load          float64
	CrestWidth, Depth         float64
	// Flood is the level before drawdown, and Fall how far it drops, both as shares of the height.
	Flood, Fall float64
	Method      string
	Required    float64
}

// Fitted returns the assumptions that reproduce Appendix III. The thesis does not print its unit
// weight, load or flood level; these were fitted to its whole table.
func Fitted() Design {
	return Design{
		Heights: []float64{3, 4, 5, 6}, Slopes: []float64{1.5, 2, 2.5}, UnitWeight: 18.5, Load: 26,
		CrestWidth: thesisCrest, Depth: 10, Flood: 0.8, Fall: 0.8, Method: "bishop", Required: 1.5,
	}
}

// strengths returns the cohesions, and the friction angles that go with each.
func (d *Design) strengths() ([]float64, func(cohesion float64) []float64) {
	cohesions := d.Cohesions
	if cohesions == nil {
		cohesions = []float64{5, 10, 15, 20}
	}
	return cohesions, func(cohesion float64) []float64 {
		all := []float64{10, 15, 20, 25, 30, 35}
		switch {
		case d.FrictionAngles != nil:
			return slices.Sorted(slices.Values(d.FrictionAngles))
		case d.Cohesions != nil:
			return all
		}
		return map[float64][]float64{5: all[1:], 10: all[1:], 15: all[:5], 20: all[:4]}[cohesion]
	}
}

func (d *Design) bank(height, slope, cohesion, angle float64) bank {
	return bank{
		height: height, slope: slope, crest: d.CrestWidth, depth: d.Depth, load: d.Load, method: d.Method,
		fill: fmt.Sprintf("unit_weight: %g, cohesion: %g, friction_angle: %g, b_bar: 1", d.UnitWeight, cohesion, angle),
		more: fmt.Sprintf("water: {table: %g}\ndrawdown: {method: b-bar, table: %g}", d.Flood*height, (d.Flood-d.Fall)*height),
	}
}

func (d *Design) notes() []string {
	notes := []string{
		fmt.Sprintf("Method: %s, on the critical circle of an automatic search, with no tension crack. One soil forms the fill and %g m of foundation.", words.Method(d.Method), d.Depth),
		fmt.Sprintf("Unit weight %g kN/m³. %g kPa on the whole %g m crest. Rapid drawdown from %g H to %.4g H above the ground, with B-bar = 1.",
			d.UnitWeight, d.Load, d.CrestWidth, d.Flood, d.Flood-d.Fall),
	}
	if f := Fitted(); d.UnitWeight == f.UnitWeight || d.Load == f.Load || d.Flood == f.Flood {
		notes = append(notes, fmt.Sprintf("%g kN/m³, %g kPa and a flood at %g H are fitted to Appendix III of Bhattacharyya (2009), which does not state them. "+
			"They are not the author's inputs. A flood to the crest gives lower factors.", f.UnitWeight, f.Load, f.Flood))
	}
	return notes
}

// cell is one factor of the charts, with its height, slope, cohesion and friction angle.
type cell struct {
	key [4]float64
	fos *float64
}

// Charts computes the charts. With compare set, it also compares the cells that Appendix III prints.
func (d *Design) Charts(ctx context.Context, pool parallel.Pool, compare bool) (*Output, error) {
	var q batch
	var cells []cell
	var plots []*charts.Plot
	cohesions, angles := d.strengths()
	for _, height := range d.Heights {
		plot := &charts.Plot{
			Title: fmt.Sprintf("Embankment %g m high, in rapid drawdown", height), Subtitle: "Factor of safety against the effective strength of its soil", Notes: d.notes(),
			Sketch: d.bank(height, d.Slopes[len(d.Slopes)/2], 10, 25).sketch(fmt.Sprintf("H = %g m", height), "slope"),
		}
		for _, slope := range d.Slopes {
			panel := charts.Panel{Title: slopeName(slope), X: charts.Axis{Label: "Friction angle φ′ (°)"}, Y: factorAxis, Levels: requiredLine(d.Required)}
			for _, cohesion := range cohesions {
				c := q.curve(fmt.Sprintf("c′ = %g kPa", cohesion), angles(cohesion), func(angle float64) bank { return d.bank(height, slope, cohesion, angle) })
				for i, p := range c.Points {
					cells = append(cells, cell{[4]float64{height, slope, cohesion, p.X}, &c.Points[i].Y})
				}
				panel.Curves = append(panel.Curves, c)
			}
			plot.Panels = append(plot.Panels, panel)
		}
		plots = append(plots, plot)
		q.plot(fmt.Sprintf("appendix-iii-%gm", height), plot)
	}
	out, err := q.run(ctx, pool)
	if err != nil {
		return nil, err
	}
	for _, plot := range plots {
		shareScale(plot)
	}
	out.Files = append(out.Files, File{"appendix-iii.csv", func(w io.Writer) error {
		table := tabular.NewCSV(w, "height", "slope", "cohesion", "friction_angle", "fos")
		for _, c := range cells {
			table.Row(tabular.Numbers(c.key[0], c.key[1], c.key[2], c.key[3], *c.fos)...)
		}
		return table.Flush()
	}})
	out.Remarks = d.notes()
	if compare {
		compareDesign(out, cells)
	}
	return out, nil
}
