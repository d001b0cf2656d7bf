package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

func sweepHeader(s *study.Sweep) (paths []string) {
	for _, axis := range s.Axes {
		paths = append(paths, axis.Path)
	}
	return paths
}

// sweepText writes a sweep as a table.
func sweepText(w io.Writer, m *model.Model, s *study.Sweep) error {
	rows := [][]string{slices.Concat([]string{"Scenario", "Method"}, sweepHeader(s), []string{factorName(m), "Why there is none"})}
	for _, p := range s.Points {
		row := []string{p.Job.Model.Scenario(), p.Job.Method}
		for _, v := range p.Values {
			row = append(row, figure(v))
		}
		rows = append(rows, append(row, threeDecimals(p.FOS), p.Reason()))
	}
	var out terminalText
	out.table("", rows)
	return out.writeTo(w)
}

// sweepCSV writes a sweep as CSV.
func sweepCSV(w io.Writer, s *study.Sweep) error {
	table := tabular.NewCSV(w, slices.Concat([]string{"scenario", "method"}, sweepHeader(s), []string{"fos", "error", "warnings"})...)
	for _, p := range s.Points {
		table.Row(slices.Concat([]tabular.Cell{tabular.Text(p.Job.Model.Scenario()), tabular.Text(p.Job.Method)}, tabular.Numbers(p.Values...),
			[]tabular.Cell{tabular.Number(p.FOS), tabular.Text(p.Reason()), tabular.Text(strings.Join(p.Warnings, " | "))})...)
	}
	return table.Flush()
}

// sweepPlot draws F against the first number, with a curve for each value of the second and a panel
// for each of the third. Several jobs are the curves if there is one number, and otherwise panels.
func sweepPlot(m *model.Model, s *study.Sweep) *charts.Plot {
	v := reportVoice(m)
	plot := &charts.Plot{Title: cmp.Or(m.Title(), "Sweep"), Subtitle: "Each point has its own analysis."}
	least := slices.Min(s.Axes[0].Values)
	x := charts.Axis{Label: v.capitalised(v.path(s.Axes[0].Path)), Log: least > 0 && slices.Max(s.Axes[0].Values) > 90*least}
	for points := range slices.Chunk(s.Points, len(s.Axes[0].Values)) {
		first := points[0]
		curve, title := charts.Curve{Label: jobWords(first.Job), Markers: len(points) <= 25}, ""
		if len(s.Axes) > 1 {
			curve.Label, title = figure(first.Values[1]), jobWords(first.Job)
			plot.Subtitle = "The curves are for values of " + v.path(s.Axes[1].Path) + "."
		}
		if len(s.Axes) > 2 {
			title = fmt.Sprintf("%s = %s; %s", v.path(s.Axes[2].Path), figure(first.Values[2]), title)
		}
		for _, p := range points {
			curve.Points = append(curve.Points, r2.Point{X: p.Values[0], Y: p.FOS})
		}
		slices.SortStableFunc(curve.Points, func(a, b r2.Point) int { return cmp.Compare(a.X, b.X) })
		if n := len(plot.Panels); n == 0 || plot.Panels[n-1].Title != title {
			plot.Panels = append(plot.Panels, charts.Panel{Title: title, X: x, Y: factorAxis(m)})
		}
		panel := &plot.Panels[len(plot.Panels)-1]
		panel.Curves = append(panel.Curves, curve)
		if line := requiredLine(first.Job.Model.Required()); line != nil && !slices.Contains(panel.Levels, line[0]) {
			panel.Levels = append(panel.Levels, line...)
		}
	}
	if len(plot.Panels) > 3 {
		plot.Columns = 2
	}
	plot.Sketch, plot.Notes = Sketch(m), []string{"The sketch is the model as given, before any number is varied."}
	return plot
}
