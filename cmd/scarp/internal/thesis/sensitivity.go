package thesis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/study"
)

// inputs are those of a uniform embankment, each with its mean and range.
var inputs = [6]struct {
	label           string
	low, mean, high float64
}{
	{"Friction angle φ′ (°)", 15, 25, 35}, {"Cohesion c′ (kPa)", 5, 10, 15}, {"Slope angle β (°)", 18.5, 26.5, 34.5},
	{"Pore pressure ratio ru", 0, 0.25, 0.5}, {"Height H (m)", 2, 4, 6}, {"Unit weight γ (kN/m³)", 15, 18, 21},
}

// varied returns the embankment with one input changed from its mean.
func varied(input int, value float64) bank {
	var v [len(inputs)]float64
	for i := range v {
		v[i] = inputs[i].mean
	}
	v[input] = value
	return bank{
		height: v[4], slope: 1 / math.Tan(v[2]*math.Pi/180), crest: thesisCrest, depth: 10, method: "bishop",
		fill: fmt.Sprintf("friction_angle: %g, cohesion: %g, ru: %g, unit_weight: %g", v[0], v[1], v[3], v[5]),
	}
}

func sensitivity(ctx context.Context, pool parallel.Pool) (*Output, error) {
	const share = 0.2
	notes := []string{
		bySearch + "One soil forms the fill and 10 m of foundation; the crest is 12.2 m wide, with no load.",
		chosenHere + "its means. These are φ′ 25°, c′ 10 kPa, β 26.5°, ru 0.25, H 4 m and γ 18 kN/m³.",
	}
	plot := &charts.Plot{
		Title: "The effect of each input on the factor of safety", Subtitle: "After Figures 8.5 to 8.9 of Bhattacharyya (2009). One input changes at a time.",
		Columns: 2, Notes: notes, Sketch: varied(0, inputs[0].mean).sketch("H; c′, φ′, γ, ru", "β"),
	}
	tornado := &charts.Tornado{
		Title: "Sensitivity of the factor of safety", Subtitle: "After Figure 8.10 of Bhattacharyya (2009). Each input changes by 20 % either way.",
		Axis: factorAxis, Base: charts.Rule{Label: "at the means"}, Notes: notes, Bars: make([]charts.Swing, len(inputs)),
	}
	var q batch
	q.want(&tornado.Base.Value, varied(0, inputs[0].mean))
	for i, input := range inputs {
		curve := q.curve("", study.Steps(input.low, input.high, 9), func(v float64) bank { return varied(i, v) })
		plot.Panels = append(plot.Panels, charts.Panel{
			Title: input.label, X: charts.Axis{Label: input.label}, Y: factorAxis, Curves: []charts.Curve{curve}, Levels: requiredLine(longTerm),
		})
		tornado.Bars[i].Label = input.label
		for j, value := range study.Steps(input.mean*(1-share), input.mean*(1+share), 2) {
			tornado.Bars[i].Values[j] = fmt.Sprint(value)
			q.want(&tornado.Bars[i].Results[j], varied(i, value))
		}
	}
	q.Files = append(q.Files, File{"sensitivity-tornado.svg", tornado.WriteSVG})
	out, err := q.single(ctx, pool, "sensitivity", "value", plot)
	shareScale(plot)
	swing := func(s charts.Swing) float64 { return math.Abs(s.Results[1] - s.Results[0]) }
	slices.SortStableFunc(tornado.Bars, func(a, b charts.Swing) int { return cmp.Compare(swing(b), swing(a)) })
	return out, err
}
