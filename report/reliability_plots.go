package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r2"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/study"
)

func distributionPlot(r *study.Reliability) *charts.Plot {
	panel := charts.Panel{X: factorAxis(r.Job.Model), Y: charts.Axis{Label: "Probability density", Include: []float64{0}}, Stations: []charts.Rule{{Value: 1, Label: "F = 1"}}}
	plot := &charts.Plot{Title: "Distribution of F"}
	if s := r.Sampled; s != nil && !s.Weighted && s.SD > 0 {
		panel.Bars, plot.Subtitle = histogram(s.Factors), fmt.Sprintf("The bars are %d samples.", len(s.Factors))
	}
	if t := r.Series; t != nil {
		if r.Mechanisms != nil {
			plot.Subtitle = strings.TrimSpace(plot.Subtitle + " The curves are for the least reliable mechanism alone.")
		}
		sigma := math.Sqrt(math.Log1p(t.SD * t.SD / (t.FOS * t.FOS)))
		normal, lognormal := charts.Curve{Key: "Taylor series, F normal"}, charts.Curve{Key: "Taylor series, F lognormal"}
		for _, f := range study.Steps(max(1e-3, t.FOS-4*t.SD), t.FOS+4*t.SD, 120) {
			normal.Points = append(normal.Points, r2.Point{X: f, Y: distuv.Normal{Mu: t.FOS, Sigma: t.SD}.Prob(f)})
			lognormal.Points = append(lognormal.Points, r2.Point{X: f, Y: distuv.LogNormal{Mu: math.Log(t.FOS) - sigma*sigma/2, Sigma: sigma}.Prob(f)})
		}
		panel.Curves = []charts.Curve{lognormal, normal}
	}
	if plot.Panels = []charts.Panel{panel}; panel.Bars == nil && panel.Curves == nil {
		return nil
	}
	return plot
}

// histogram returns bars of density with an edge at 1. The rare extremes are left out.
func histogram(factors []float64) []r2.Rect {
	sorted := slices.Sorted(slices.Values(factors))
	lo, hi := sorted[len(sorted)/2000], sorted[len(sorted)-1-len(sorted)/500]
	if hi-lo < 1e-9 {
		return nil
	}
	width := (hi - lo) / min(50, math.Ceil(math.Sqrt(float64(len(sorted)))))
	var bars []r2.Rect
	for left := 1 + width*math.Floor((lo-1)/width); left <= hi; left += width {
		from, _ := slices.BinarySearch(sorted, left)
		to, _ := slices.BinarySearch(sorted, left+width)
		bars = append(bars, r2.RectFromPoints(r2.Point{X: left}, r2.Point{X: left + width, Y: float64(to-from) / float64(len(sorted)) / width}))
	}
	return bars
}

func convergencePlot(r *study.Reliability) *charts.Plot {
	var panel charts.Panel
	switch {
	case r.Sampled != nil && !r.Sampled.Bound:
		curves := []charts.Curve{{Label: "estimate"}, {Label: "upper 95 %"}, {Label: "lower 95 %"}}
		for _, e := range r.Sampled.History {
			for i, pf := range [3]float64{e.PF, e.High, e.Low} {
				if e.Samples >= r.Sampled.Samples/25 {
					curves[i].Points = append(curves[i].Points, r2.Point{X: float64(e.Samples), Y: pf})
				}
			}
		}
		panel = charts.Panel{X: charts.Axis{Label: "Samples", Include: []float64{0}}, Y: charts.Axis{Label: "Probability of failure"}, Curves: curves}
	case r.Technique == study.FORM && len(r.Points[0].Steps) > 1:
		curve := charts.Curve{Label: "FORM", Markers: true}
		for i, beta := range r.Points[0].Steps {
			curve.Points = append(curve.Points, r2.Point{X: float64(i + 1), Y: beta})
		}
		index := charts.Axis{Label: "Hasofer-Lind index β", Include: []float64{r.Points[0].Beta - 0.1, r.Points[0].Beta + 0.1}}
		panel = charts.Panel{X: charts.Axis{Label: "Iteration", Include: []float64{0, 10}}, Y: index, Curves: []charts.Curve{curve}}
	default:
		return nil
	}
	return &charts.Plot{Title: "Convergence", Panels: []charts.Panel{panel}}
}

// indexPlot is Figure A.1 of Bhattacharyya (2009), with the study's answer on it.
func indexPlot(r *study.Reliability) *charts.Plot {
	beta, pf := r.Answer()
	if r.Sampled != nil && r.Sampled.Bound {
		return nil
	}
	curve := charts.Curve{Key: "pf = Φ(−β)"}
	for _, b := range study.Steps(min(0, math.Floor(max(beta, -6))), max(4, math.Ceil(min(beta, 12))), 100) {
		curve.Points = append(curve.Points, r2.Point{X: b, Y: distuv.UnitNormal.CDF(-b)})
	}
	panel := charts.Panel{X: charts.Axis{Label: "Reliability index β"}, Y: charts.Axis{Label: "Probability of failure", Log: true}, Curves: []charts.Curve{curve}}
	if -6 <= beta && beta <= 12 {
		panel.Curves = append(panel.Curves, charts.Curve{Key: "this study", Dots: true, Points: []r2.Point{{X: beta, Y: pf}}})
		panel.Stations = []charts.Rule{{Value: beta, Label: fmt.Sprintf("β = %.2f", beta)}}
	}
	if _, limit := r.Job.Model.RequiredReliability(); limit > 0 {
		panel.Levels = []charts.Rule{{Value: limit, Label: "limit"}}
	}
	return &charts.Plot{Title: "Probability of failure against reliability index", Panels: []charts.Panel{panel}}
}
