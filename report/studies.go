package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

// Quantity returns a path with its unit, for an axis.
func Quantity(m *model.Model, path string) string {
	u := unitsOf(m)
	key := strings.ToLower(path[strings.LastIndex(path, ".")+1:])
	for unit, keys := range map[string]string{
		u.weight: "unit_weight saturated_unit_weight", u.stress: "cohesion su pressure horizontal min_su max_suction crest_load adhesion",
		"°": "friction_angle angle psi", u.length: "height crest_width thickness table depth base spacing su_datum radius free_length at head",
		u.force: "force", u.stress + "/" + u.length: "su_gradient", strings.Split(u.force, "/")[0] + " each": "strength face_capacity prestress",
	} {
		if slices.Contains(strings.Fields(keys), key) {
			return path + " (" + unit + ")"
		}
	}
	return path
}

func threeDecimals(v float64) string {
	if math.IsNaN(v) {
		return "none"
	}
	return fmt.Sprintf("%.3f", v)
}

// RequiredLine returns the line for a required factor, if there is one.
func RequiredLine(required float64) []charts.Rule {
	if required == 0 {
		return nil
	}
	return []charts.Rule{{Value: required, Label: "required " + figure(required)}}
}

func factorAxis(m *model.Model) charts.Axis {
	return charts.Axis{Label: map[string]string{"F": "Factor of safety", "ODF": "Over-design factor"}[factorName(m)]}
}

func sweepHeader(s *study.Sweep) (paths []string) {
	for _, axis := range s.Axes {
		paths = append(paths, axis.Path)
	}
	return paths
}

// SweepSummary writes a sweep as a table.
func SweepSummary(w io.Writer, m *model.Model, s *study.Sweep) error {
	rows := [][]string{slices.Concat([]string{"Scenario", "Method"}, sweepHeader(s), []string{factorName(m), "Why there is none"})}
	for _, p := range s.Points {
		row := []string{p.Job.Model.Scenario(), p.Job.Method}
		for _, v := range p.Values {
			row = append(row, figure(v))
		}
		rows = append(rows, append(row, threeDecimals(p.FOS), p.Reason()))
	}
	var out page
	out.table("", rows)
	return out.writeTo(w)
}

// SweepCSV writes a sweep as CSV.
func SweepCSV(w io.Writer, s *study.Sweep) error {
	table := tabular.NewCSV(w, slices.Concat([]string{"scenario", "method"}, sweepHeader(s), []string{"fos", "error", "warnings"})...)
	for _, p := range s.Points {
		table.Row(slices.Concat([]tabular.Cell{tabular.Text(p.Job.Model.Scenario()), tabular.Text(p.Job.Method)}, tabular.Numbers(p.Values...),
			[]tabular.Cell{tabular.Number(p.FOS), tabular.Text(p.Reason()), tabular.Text(strings.Join(p.Warnings, " | "))})...)
	}
	return table.Flush()
}

// SweepPlot draws F against the first number, with a curve for each value of the second and a panel
// for each of the third. Several jobs are the curves if there is one number, and otherwise panels.
func SweepPlot(m *model.Model, s *study.Sweep) *charts.Plot {
	plot := &charts.Plot{Title: cmp.Or(m.Title(), "Sweep"), Subtitle: "Each point has its own analysis."}
	for points := range slices.Chunk(s.Points, len(s.Axes[0].Values)) {
		first := points[0]
		curve, title := charts.Curve{Label: first.Job.Name(), Markers: len(points) <= 25}, ""
		if len(s.Axes) > 1 {
			curve.Label, title = figure(first.Values[1]), first.Job.Name()
			plot.Subtitle = "The curves are for values of " + Quantity(m, s.Axes[1].Path) + "."
		}
		if len(s.Axes) > 2 {
			title = fmt.Sprintf("%s = %s; %s", s.Axes[2].Path, figure(first.Values[2]), title)
		}
		for _, p := range points {
			curve.Points = append(curve.Points, r2.Point{X: p.Values[0], Y: p.FOS})
		}
		slices.SortStableFunc(curve.Points, func(a, b r2.Point) int { return cmp.Compare(a.X, b.X) })
		if n := len(plot.Panels); n == 0 || plot.Panels[n-1].Title != title {
			plot.Panels = append(plot.Panels, charts.Panel{Title: title, X: charts.Axis{Label: Quantity(m, s.Axes[0].Path)}, Y: factorAxis(m)})
		}
		panel := &plot.Panels[len(plot.Panels)-1]
		panel.Curves = append(panel.Curves, curve)
		if line := RequiredLine(first.Job.Model.Required()); line != nil && !slices.Contains(panel.Levels, line[0]) {
			panel.Levels = append(panel.Levels, line...)
		}
	}
	if len(plot.Panels) > 3 {
		plot.Columns = 2
	}
	plot.Sketch, plot.Notes = Sketch(m), []string{"The sketch is the model as given, before any number is varied."}
	return plot
}

// Sketch returns a small picture of a model, cropped to its slopes.
func Sketch(m *model.Model) *charts.Sketch {
	d := drawGround(m)
	relief := reliefOf(d.Ground)
	if !relief.IsEmpty() {
		d.View.X = relief.Expanded(0.3 * relief.Length()).Intersection(d.View.X)
	}
	d.View.Y.Lo = max(d.View.Y.Lo, r2.RectFromPoints(d.Ground...).Y.Lo-0.15*d.View.X.Length())
	return &charts.Sketch{Soils: d.Soils, Lines: d.Lines, Loads: d.Loads, View: d.View}
}

func sensitivityRows(s *study.Sensitivity) [][]string {
	name := factorName(s.Job.Model)
	rows := [][]string{{"Number", "Low", "High", name + " at low", name + " at high", "Swing"}}
	for _, e := range s.Effects {
		rows = append(rows, []string{
			e.Path, figure(e.Low), figure(e.High), threeDecimals(e.AtLow.FOS), threeDecimals(e.AtHigh.FOS),
			fmt.Sprintf("%.1f %%", 100*e.Swing(s.Base.FOS)/s.Base.FOS),
		})
	}
	return rows
}

// SensitivitySummary writes the table of a tornado chart.
func SensitivitySummary(w io.Writer, s *study.Sensitivity) error {
	var out page
	out.line("%s: %s = %s as given.\n", s.Job.Name(), factorName(s.Job.Model), threeDecimals(s.Base.FOS))
	out.table("", sensitivityRows(s))
	return out.writeTo(w)
}

// SensitivityCSV writes the table of a tornado chart as CSV.
func SensitivityCSV(w io.Writer, s *study.Sensitivity) error {
	table := tabular.NewCSV(w, "path", "low", "high", "fos_low", "fos", "fos_high", "swing")
	for _, e := range s.Effects {
		table.Row(append([]tabular.Cell{tabular.Text(e.Path)}, tabular.Numbers(e.Low, e.High, e.AtLow.FOS, s.Base.FOS, e.AtHigh.FOS, e.Swing(s.Base.FOS))...)...)
	}
	return table.Flush()
}

// Tornado draws a sensitivity study.
func Tornado(s *study.Sensitivity) *charts.Tornado {
	m := s.Job.Model
	t := &charts.Tornado{
		Title: cmp.Or(m.Title(), "Sensitivity"), Subtitle: s.Job.Name() + ". One number changes at a time; its values stand beside the bars.",
		Axis: factorAxis(m), Base: charts.Rule{Value: s.Base.FOS, Label: "as given " + threeDecimals(s.Base.FOS)}, Stations: RequiredLine(m.Required()),
	}
	for _, e := range s.Effects {
		t.Bars = append(t.Bars, charts.Swing{Label: Quantity(m, e.Path), Results: [2]float64{e.AtLow.FOS, e.AtHigh.FOS}, Values: [2]string{figure(e.Low), figure(e.High)}})
		if e.AtLow.Err != nil || e.AtHigh.Err != nil {
			t.Notes = append(t.Notes, e.Path+" has no factor at one end of its range.")
		}
	}
	return t
}

// SolutionSummary writes the value that was found.
func SolutionSummary(w io.Writer, s *study.Solution) error {
	var out page
	out.line("%s = %s gives %s = %.3f by %s.", Quantity(s.Job.Model, s.Path), figure(s.Value), factorName(s.Job.Model), s.Result.FOS, s.Job.Name())
	out.line("The critical surface there is the %s.", surfaceWords(s.Result.Surface))
	return out.writeTo(w)
}
