package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r2"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

// reliabilityPage returns the report of a reliability study of a model that has a result.
func reliabilityPage(r *study.Reliability, command []string) *document {
	m, atMeans := r.Job.Model, []model.Result{*r.AtMeans}
	d := newDocument(m, "Probability of slope failure")
	d.Verdict = analysisVerdict(atMeans)
	d.Verdict.Text = "The first line is at the means, by " + r.Job.Name() + "."
	// No probability is required, so a pass at the means does not earn the look of approval.
	if d.Verdict.Headline += "\n" + reliabilityHeadline(r); d.Verdict.Outcome == passTone {
		d.Verdict.Outcome = undecidedTone
	}
	if len(r.Warnings)+len(m.Warnings()) > 0 {
		d.Verdict.Text += " There are warnings; read them before relying on this."
	}
	figures := []block{{Figure: drawResult(r.AtMeans, nil).WriteSVG, Caption: "The critical surface with every variable at its mean."}}
	if r.Mechanisms != nil && !r.Mechanisms[0].Critical {
		figures = append(figures, block{Figure: drawResult(r.Mechanisms[0].AtMeans, nil).WriteSVG, Caption: "The least reliable mechanism by the Taylor series, with every variable at its mean."})
	}
	d.add("Section", figures...)
	d.add("Variables", block{Rows: variableRows(r)}, block{Rows: correlationRows(r)}, block{Rows: zeroRows(r)})
	d.addInputs(m)
	searching := "The critical surface is found again for every set of values."
	if r.FixedSurface || m.Strategy() == nil {
		searching = "The slip surface is the same for every set of values."
	} else if r.Mechanisms != nil {
		searching += " The Taylor series of each further mechanism keeps to that mechanism's surface."
	}
	d.add("Methods and assumptions", append(assumptions(atMeans), block{Items: []string{
		"Failure means a factor under 1. " + searching,
		"Each variable has one value over the whole section, with no spatial variation. Correlated variables follow Nataf's model.",
		"A strength, weight or load below zero is taken as zero. A sample that is otherwise not physical, or has no converged factor, counts as a failure.",
	}})...)
	d.add("Results", reliabilityResults(r)...)
	d.addWarnings(slices.Concat(m.Warnings(), r.Warnings))
	if r.AtMeans.Detail != nil {
		d.add("Slices at the means", sliceBlocks(r.AtMeans)...)
	}
	d.addProvenance(m, command)
	return d
}

func reliabilityResults(r *study.Reliability) []block {
	blocks := []block{{Rows: techniqueRows(r)}}
	shares := "F+ and F- are the factors with one variable a standard deviation above and below its mean."
	if r.Mechanisms != nil {
		blocks = append(blocks, block{Subheading: "Taylor series of each mechanism", Text: "The least reliable is first. F is taken as lognormal.", Rows: seriesRows(r)})
		shares += " They are those of the least reliable mechanism."
	}
	if r.Series != nil {
		blocks = append(blocks, block{Subheading: "Shares of the variance", Text: shares, Rows: termRows(r.Series)})
	}
	if r.Points != nil {
		blocks = append(blocks, block{Subheading: "Design point", Text: "The most probable values at which F is 1. Alpha is positive where a variable raises F.", Rows: pointRows(r)})
	}
	if r.Sampled != nil {
		blocks = append(blocks, block{Subheading: "Mechanisms", Rows: modeRows(r.Sampled)})
	}
	for _, plot := range []*charts.Plot{distributionPlot(r), convergencePlot(r), indexPlot(r)} {
		if plot != nil {
			plot.PanelHeight = 250
			blocks = append(blocks, block{Figure: plot.WriteSVG})
		}
	}
	return blocks
}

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
	case r.Sampled != nil:
		curves := []charts.Curve{{Label: "estimate"}, {Label: "upper 95 %"}, {Label: "lower 95 %"}}
		for _, e := range r.Sampled.History {
			for i, pf := range [3]float64{e.PF, e.High, e.Low} {
				if e.Samples >= r.Sampled.Samples/25 {
					curves[i].Points = append(curves[i].Points, r2.Point{X: float64(e.Samples), Y: pf})
				}
			}
		}
		panel = charts.Panel{X: charts.Axis{Label: "Samples", Include: []float64{0}}, Y: charts.Axis{Label: "Probability of failure"}, Curves: curves}
	case r.Points != nil:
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
	curve := charts.Curve{Key: "pf = Φ(−β)"}
	for _, b := range study.Steps(min(0, math.Floor(max(beta, -6))), max(4, math.Ceil(min(beta, 12))), 100) {
		curve.Points = append(curve.Points, r2.Point{X: b, Y: distuv.UnitNormal.CDF(-b)})
	}
	panel := charts.Panel{X: charts.Axis{Label: "Reliability index β"}, Y: charts.Axis{Label: "Probability of failure", Log: true}, Curves: []charts.Curve{curve}}
	if -6 <= beta && beta <= 12 {
		panel.Curves = append(panel.Curves, charts.Curve{Key: "this study", Dots: true, Points: []r2.Point{{X: beta, Y: pf}}})
		panel.Stations = []charts.Rule{{Value: beta, Label: fmt.Sprintf("β = %.2f", beta)}}
	}
	return &charts.Plot{Title: "Probability of failure against reliability index", Panels: []charts.Panel{panel}}
}
