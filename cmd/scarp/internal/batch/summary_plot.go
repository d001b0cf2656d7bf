package batch

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/internal/words"
)

// roadPlot gathers the curves along a road.
type roadPlot struct {
	placed, inFeet   bool // some section has a chainage; its model is in US units
	projects, titles []string
	factors, indices charts.Panel
	gaps             []r2.Point // at the sections with bad input, which no curve may bridge
	lowest           string
}

// add takes a row of the section at a place in the order given.
func (p *roadPlot) add(record *Record, row Row, place int) {
	x := orNaN(record.Chainage)
	if !p.placed && record.Chainage != nil {
		p.placed, p.factors, p.indices, p.gaps = true, charts.Panel{}, charts.Panel{}, nil // the rows so far had a bad chainage, and have no place
	}
	if !p.placed {
		x = float64(place)
	}
	if row.Method == "" {
		p.gaps = append(p.gaps, r2.Point{X: x, Y: math.NaN()})
		return
	}
	p.projects, p.titles, p.inFeet = slices.Compact(append(p.projects, record.Project)), slices.Compact(append(p.titles, record.Title)), record.InFeet
	name := words.Analysis(row.Scenario, row.Method)
	if extend(&p.factors, name, r2.Point{X: x, Y: orNaN(row.FOS)}, row.Required); row.Beta != nil {
		extend(&p.indices, name, r2.Point{X: x, Y: *row.Beta}, math.Round(100*row.RequiredBeta)/100)
	}
}

func extend(panel *charts.Panel, name string, point r2.Point, required float64) {
	i := slices.IndexFunc(panel.Curves, func(c charts.Curve) bool { return c.Key == name })
	if i < 0 {
		i, panel.Curves = len(panel.Curves), append(panel.Curves, charts.Curve{Key: name})
	}
	panel.Curves[i].Points = append(panel.Curves[i].Points, point)
	if line := (charts.Rule{Value: required, Label: "required " + tabular.Figure(required)}); required != 0 && !slices.Contains(panel.Levels, line) && len(panel.Levels) < 6 {
		panel.Levels = append(panel.Levels, line)
	}
}

// title is the project's name and the model's title, where all sections share them.
func (p *roadPlot) title() string {
	var parts []string
	for _, all := range [][]string{p.projects, p.titles} {
		if len(all) == 1 && all[0] != "" {
			parts = append(parts, all[0])
		}
	}
	return strings.Join(slices.Compact(parts), ": ")
}

// Plot draws F, and any reliability index, along the road.
func (r *Summary) Plot() *charts.Plot {
	const subject = "Factor of safety along the road"
	p := &r.road
	x := charts.Axis{Label: "Chainage (km + m)", Station: 1000}
	switch {
	case !p.placed:
		x = charts.Axis{Label: "Section, in the order given"}
	case p.inFeet:
		x = charts.Axis{Label: "Station (100 ft + ft)", Station: 100}
	}
	plot := &charts.Plot{Title: subject, Subtitle: p.lowest, PanelHeight: 330}
	if p.title() != "" {
		plot.Title, plot.Subtitle = p.title(), subject+". "+p.lowest
	}
	for i, panel := range []charts.Panel{p.factors, p.indices} {
		panel.X, panel.Y.Label, panel.Curves = x, [2]string{"Factor of safety", "Reliability index β"}[i], slices.Clone(panel.Curves)
		if panel.Curves == nil && i > 0 {
			continue
		} else if panel.Curves == nil {
			panel.Curves = make([]charts.Curve, 1)
		}
		for j := range panel.Curves {
			curve := &panel.Curves[j]
			curve.Markers, curve.Points = r.sections <= 80, slices.Concat(curve.Points, p.gaps)
			slices.SortStableFunc(curve.Points, func(a, b r2.Point) int { return cmp.Compare(a.X, b.X) })
		}
		plot.Panels = append(plot.Panels, panel)
	}
	const mostNotes = 8
	stretches := stretchesOf(r.outcomes)
	for _, s := range stretches[:min(len(stretches), mostNotes)] {
		s.worst.analysis = s.worst.inWords
		plot.Notes = append(plot.Notes, s.String()+".")
	}
	if more := len(stretches) - mostNotes; more > 0 {
		plot.Notes = append(plot.Notes, fmt.Sprintf("And %d more failing stretches.", more))
	}
	return plot
}
