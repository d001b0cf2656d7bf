package thesis

import (
	"context"
	"fmt"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/study"
)

// Figure is one of the thesis's figures, or a set of them, that takes no settings.
type Figure struct {
	Name, About string
	Make        func(context.Context, parallel.Pool) (*Output, error)
}

// Figures lists them in the thesis's order.
var Figures = []Figure{
	{"morgenstern", "Figure 7.17: Morgenstern's drawdown charts", morgenstern},
	{"reinforcement", "Figure 7.18: F against su, with and without basal reinforcement", reinforcement},
	{"drawdown-ratio", "Figure 8.4: F against the drawdown ratio in undrained soil", drawdownRatio},
	{"sensitivity", "Figures 8.5 to 8.10: the effect of each input", sensitivity},
	{"low-drawdown", "Figure 8.11: the drawdown correction for Low's method", lowDrawdown},
	{"low", "Figures 8.12 to 8.14: Low's method beside the methods of slices", lowBeside},
}

const (
	shortTerm, longTerm = 1.2, 1.5 // the thesis's required factors
	chosenHere          = "The thesis's text does not state "
	bySearch            = "Bishop's method, on the critical circle of an automatic search, with no tension crack. "
)

var (
	ratioAxis = charts.Axis{Label: "Drawdown ratio L/H"}
	suAxis    = charts.Axis{Label: "Undrained strength of the foundation, su (kPa)"}
	ratios    = study.Steps(0, 1, 11)
)

func falling(ratio float64) string { return fmt.Sprintf("drawdown: {method: b-bar, ratio: %g}", ratio) }

// roadBank is the embankment of the thesis's Table 7.2.
func roadBank(height, su float64) bank {
	return bank{
		height: height, slope: 2, crest: thesisCrest, depth: 5.5, method: "bishop",
		fill: "unit_weight: 18, cohesion: 6, friction_angle: 25", foundation: fmt.Sprintf("unit_weight: 17.5, su: %g", su),
	}
}

const roadNote = "The soils of the thesis's Table 7.2: fill of 18 kN/m³, c′ 6 kPa and φ′ 25°, on 5.5 m of clay of 17.5 kN/m³. Slope 1 to 2; crest 12.2 m."

func morgenstern(ctx context.Context, pool parallel.Pool) (*Output, error) {
	const height, weight = 10, 2 * 9.81
	at := func(cohesion, slope, angle, ratio float64) bank {
		return bank{
			height: height, slope: slope, crest: 5 * height, method: "bishop", more: falling(ratio),
			fill: fmt.Sprintf("unit_weight: %g, cohesion: %g, friction_angle: %g, b_bar: 1", weight, cohesion*weight*height, angle),
		}
	}
	var q batch
	var plots []*charts.Plot
	for _, cohesion := range []float64{0.0125, 0.025, 0.05} {
		plot := &charts.Plot{
			Title: fmt.Sprintf("Rapid drawdown, for c′/γH = %g", cohesion), Subtitle: "After Morgenstern (1963), and Figure 7.17 of Bhattacharyya (2009)",
			Notes:  []string{bySearch + "The water starts at the crest and falls by L.", "Rigid base at the toe; B-bar = 1; the soil is twice as heavy as water."},
			Sketch: at(cohesion, 3, 30, 0.5).sketch("H; c′, φ′, γ", "slope"),
		}
		for _, slope := range []float64{2, 3, 4} {
			panel := charts.Panel{Title: slopeName(slope), X: ratioAxis, Y: factorAxis, Levels: requiredLine(longTerm)}
			for _, angle := range []float64{20, 30, 40} {
				panel.Curves = append(panel.Curves, q.curve(fmt.Sprintf("φ′ = %g°", angle), ratios, func(ratio float64) bank { return at(cohesion, slope, angle, ratio) }))
			}
			plot.Panels = append(plot.Panels, panel)
		}
		plots = append(plots, plot)
		q.plot(fmt.Sprintf("morgenstern-c%g", cohesion), plot)
	}
	q.tabulate("morgenstern", "drawdown_ratio", "fos", plots...)
	return q.run(ctx, pool)
}

// single runs a figure of one plot.
func (q *batch) single(ctx context.Context, pool parallel.Pool, name, x string, plot *charts.Plot) (*Output, error) {
	q.plot(name, plot)
	q.tabulate(name, x, "fos", plot)
	return q.run(ctx, pool)
}

func reinforcement(ctx context.Context, pool parallel.Pool) (*Output, error) {
	at := func(su, strength float64) bank {
		b := roadBank(4, su)
		b.load = 10
		b.more = fmt.Sprintf("reinforcement: [{type: geosynthetic, from: [0, 0], to: [28.2, 0], strength: %g, bond: %g, face_capacity: 0}]", strength, su)
		return b
	}
	var q batch
	panel := charts.Panel{X: suAxis, Y: factorAxis, Levels: requiredLine(shortTerm)}
	for _, strength := range []float64{0, 50, 100, 200} {
		panel.Curves = append(panel.Curves, q.curve(fmt.Sprintf("%g kN/m", strength), study.Steps(10, 35, 11), func(su float64) bank { return at(su, strength) }))
	}
	return q.single(ctx, pool, "reinforcement", "su", &charts.Plot{
		Title: "Basal reinforcement under a 4 m embankment", Subtitle: "After Figure 7.18 of Bhattacharyya (2009). The curves are for the geosynthetic's strength.",
		Panels: []charts.Panel{panel}, Sketch: at(20, 200).sketch("H = 4 m", "1 to 2"),
		Notes: []string{
			bySearch + "The geosynthetic is passive and horizontal, with a bond equal to su. Where the curves meet, the fill fails on its own.",
			chosenHere + "its inputs. " + roadNote,
		},
	})
}

func drawdownRatio(ctx context.Context, pool parallel.Pool) (*Output, error) {
	at := func(su, ratio float64) bank {
		return bank{height: 4, slope: 2, crest: thesisCrest, depth: 5.5, method: "bishop", fill: fmt.Sprintf("unit_weight: 15.3, su: %g", su), more: falling(ratio)}
	}
	var q batch
	panel := charts.Panel{X: ratioAxis, Y: factorAxis, Levels: requiredLine(shortTerm)}
	for _, su := range []float64{10, 15, 20, 25} {
		panel.Curves = append(panel.Curves, q.curve(fmt.Sprintf("su = %g kPa", su), ratios, func(ratio float64) bank { return at(su, ratio) }))
	}
	return q.single(ctx, pool, "drawdown-ratio", "drawdown_ratio", &charts.Plot{
		Title: "Drawdown of an undrained embankment", Subtitle: "After Figure 8.4 of Bhattacharyya (2009)",
		Panels: []charts.Panel{panel}, Sketch: at(20, 0.5).sketch("H = 4 m", "1 to 2"),
		Notes: []string{
			bySearch + "One undrained soil of 15.3 kN/m³ forms the fill and the foundation. The water starts at the crest and falls by L.",
			chosenHere + "the rest, taken here as a 12.2 m crest with no load, on 5.5 m of foundation.",
		},
	})
}

func lowDrawdown(ctx context.Context, pool parallel.Pool) (*Output, error) {
	at := func(cohesion, su float64, more string) bank {
		b := roadBank(4, su)
		b.fill, b.more = fmt.Sprintf("unit_weight: 18, cohesion: %g, friction_angle: 25, b_bar: 1", cohesion), more
		return b
	}
	var q batch
	panel := charts.Panel{X: charts.Axis{Label: "F without drawdown"}, Y: charts.Axis{Label: "F after full rapid drawdown"}, Levels: requiredLine(shortTerm)}
	for _, cohesion := range []float64{3, 6, 10, 15} {
		strengths := study.Steps(10, 34, 13)
		c := charts.Curve{Label: fmt.Sprintf("c′ = %g kPa", cohesion), Points: make([]r2.Point, len(strengths)), Markers: true}
		for i, su := range strengths {
			q.want(&c.Points[i].X, at(cohesion, su, ""))
			q.want(&c.Points[i].Y, at(cohesion, su, falling(1)))
		}
		panel.Curves = append(panel.Curves, c)
	}
	return q.single(ctx, pool, "low-drawdown", "fos_without_drawdown", &charts.Plot{
		Title: "Correcting a factor of safety for drawdown", Subtitle: "After Figure 8.11 of Bhattacharyya (2009). The curves are for the fill's cohesion.",
		Panels: []charts.Panel{panel}, Sketch: at(6, 20, falling(1)).sketch("H = 4 m", "1 to 2"),
		Notes: []string{
			bySearch + "Along each curve su rises from 10 to 34 kPa. Where it levels off, the wet fill fails on its own, which Low's method does not check.",
			chosenHere + "its inputs. These are fill of 18 kN/m³, φ′ 25° and B-bar 1, with no load, on 5.5 m of clay. For other sections, analyse the drawdown itself.",
		},
	})
}

func lowBeside(ctx context.Context, pool parallel.Pool) (*Output, error) {
	var q batch
	var plots []*charts.Plot
	for _, height := range []float64{4, 5, 6} {
		panel := charts.Panel{X: suAxis, Y: factorAxis, Levels: requiredLine(shortTerm)}
		for _, method := range []string{"low", "fellenius", "bishop", "janbu-corrected", "spencer"} {
			panel.Curves = append(panel.Curves, q.curve(words.Method(method), study.Steps(10, 30, 9), func(su float64) bank {
				b := roadBank(height, su)
				b.method = method
				return b
			}))
		}
		plot := &charts.Plot{
			Title: fmt.Sprintf("Low's method and the methods of slices, for H = %g m", height), Subtitle: "After Figures 8.12 to 8.14 of Bhattacharyya (2009)",
			Panels: []charts.Panel{panel}, Sketch: roadBank(height, 20).sketch(fmt.Sprintf("H = %g m", height), "1 to 2"),
			Notes: []string{
				"Each method of slices has its own search. Where their curves level off, the fill fails on its own, which Low's method does not check.",
				chosenHere + "its inputs. " + roadNote + " No load or water.",
			},
		}
		plots = append(plots, plot)
		q.plot(fmt.Sprintf("low-%gm", height), plot)
	}
	q.tabulate("low", "su", "fos", plots...)
	return q.run(ctx, pool)
}
