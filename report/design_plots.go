package report

import (
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/embankment"
)

// stagesPlot draws the factor of safety and the height of fill against time.
func stagesPlot(a *embankment.Assessment) *charts.Plot {
	factor, height := charts.Curve{Markers: true}, charts.Curve{}
	for _, m := range a.Timeline {
		factor.Points = append(factor.Points, r2.Point{X: m.Day, Y: m.FOS})
	}
	top := 0.0
	for _, s := range a.Stages {
		height.Points = append(height.Points, r2.Point{X: s.StartDay, Y: top}, r2.Point{X: s.EndDay, Y: s.Height})
		top = s.Height
	}
	last := a.Timeline[len(a.Timeline)-1]
	height.Points = append(height.Points, r2.Point{X: last.Day, Y: top}, r2.Point{X: last.Day, Y: last.Height})
	time := charts.Axis{Label: dayLabel, Include: []float64{0}}
	upper := charts.Panel{X: time, Y: charts.Axis{Label: "Factor of safety", Include: []float64{1}}, Curves: []charts.Curve{factor}}
	if i := slices.IndexFunc(a.Checks, func(c embankment.Check) bool { return c.Name == "short_term" && c.Limit != nil }); i >= 0 {
		upper.Levels = []charts.Rule{{Value: *a.Checks[i].Limit, Label: "required " + figure(*a.Checks[i].Limit)}}
	}
	return &charts.Plot{Title: "Factor of safety during construction", Subtitle: a.Model.Title(), Panels: []charts.Panel{upper,
		{X: time, Y: charts.Axis{Label: withUnit("Height of fill", unitsOf(a.Model).length), Include: []float64{0, 1.05 * top}}, Curves: []charts.Curve{height}},
	}, Columns: 2, Notes: []string{"Each marker is a search for circles, on the undrained strength of that day. A low fill can have the lower factor, under its construction traffic."}}
}

// drawCheck draws the critical slip of a check that has one.
func drawCheck(c embankment.Check) *charts.Section {
	d := drawResult(withoutTrials(c.Slip), nil)
	d.Title = checkWords(c)
	return d
}

func checkWords(c embankment.Check) string {
	if strings.HasSuffix(c.Title, c.Detail) {
		return c.Title
	}
	return c.Title + ": " + c.Detail
}
