package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/seepage"
)

// histories returns the days of each job that has any.
func histories(results []model.Result) (all [][]model.Result) {
	for _, r := range results {
		if r.Day == nil {
			continue
		}
		if n := len(all); n == 0 || all[n-1][0].Job.Name() != r.Job.Name() {
			all = append(all, nil)
		}
		all[len(all)-1] = append(all[len(all)-1], r)
	}
	return all
}

// changing returns the boundaries whose value changes or, if none does, all that have one.
func changing(m *model.Model) []seepage.Condition {
	all := slices.DeleteFunc(seepage.Conditions(m.Section()), func(c seepage.Condition) bool { return c.Values == nil })
	if some := slices.DeleteFunc(slices.Clone(all), func(c seepage.Condition) bool { return len(c.Values) == 1 }); len(some) > 0 {
		return some
	}
	return all
}

// dayRows tabulates one job day by day.
func dayRows(days []model.Result) [][]string {
	m, worst := days[0].Model, model.Governing(days)
	levels := slices.DeleteFunc(changing(m), func(c seepage.Condition) bool { return c.Kind != seepage.Head })
	rows := [][]string{{"Day"}}
	for _, c := range levels {
		rows[0] = append(rows[0], withUnit(c.Name, unitsOf(m).length))
	}
	rows[0] = append(rows[0], factorName(m), "Moves", "Verdict", " ")
	for i := range days {
		r := &days[i]
		row := []string{figure(*r.Day)}
		for _, c := range levels {
			row = append(row, twoDecimals(c.Values.At(*r.Day)))
		}
		if row = append(row, factor(r), "", verdict(r), ""); r.Detail != nil {
			row[len(row)-3] = string(r.Detail.Direction)
		}
		if r == worst {
			row[len(row)-1] = "lowest"
		}
		rows = append(rows, row)
	}
	return rows
}

// timePlot plots each job's factor against time, over the water that drives it.
func timePlot(all [][]model.Result) *charts.Plot {
	m := all[0][0].Model
	x := charts.Axis{Label: "Time (days)", Include: []float64{0}}
	for _, days := range all {
		x.Include = append(x.Include, *days[len(days)-1].Day)
	}
	factors := charts.Panel{X: x, Y: factorAxis(m), Levels: requiredLine(m.Required())}
	levels := charts.Panel{X: x, Y: charts.Axis{Label: withUnit("Water level", unitsOf(m).length)}}
	perDay, rainName := rainUnit(m)
	rates := charts.Panel{X: x, Y: charts.Axis{Label: withUnit("Rain or inflow", rainName), Include: []float64{0}}}
	for _, days := range all {
		curve := charts.Curve{Key: jobWords(days[0].Job), Markers: len(days) < 45}
		for _, r := range days {
			curve.Points = append(curve.Points, r2.Point{X: *r.Day, Y: r.FOS})
		}
		if factors.Curves = append(factors.Curves, curve); days[0].Model.Required() != m.Required() {
			factors.Levels = nil
		}
		for _, c := range changing(days[0].Model) {
			panel, scale := &levels, 1.0
			if c.Kind == seepage.Rain || c.Kind == seepage.Flux {
				panel, scale = &rates, perDay
			}
			own := seriesCurve(c, *days[len(days)-1].Day, scale)
			if slices.ContainsFunc(panel.Curves, func(o charts.Curve) bool { return slices.Equal(o.Points, own.Points) }) {
				continue
			}
			if days[0].Model.Scenario() != m.Scenario() {
				own.Key += ", " + days[0].Model.Scenario()
			}
			panel.Curves = append(panel.Curves, own)
		}
	}
	plot := &charts.Plot{Title: cmp.Or(m.Title(), "Stability through time"), PanelHeight: 210}
	if r := model.Governing(slices.Concat(all...)); r != nil {
		plot.Subtitle = "Lowest " + factorName(r.Model) + " = " + factor(r) + " on day " + figure(*r.Day) + ", by " + words.Method(r.Method) + "."
	}
	plot.Panels = slices.DeleteFunc([]charts.Panel{factors, levels, rates}, func(p charts.Panel) bool { return p.Curves == nil })
	for i := range plot.Panels {
		// A level that lay on the frame would be hidden by it.
		p, span := &plot.Panels[i], r1.EmptyInterval()
		for _, curve := range p.Curves {
			for _, point := range curve.Points {
				if !math.IsNaN(point.Y) {
					span = span.AddPoint(point.Y)
				}
			}
		}
		for _, level := range p.Levels {
			span = span.AddPoint(level.Value)
		}
		if span.Length() > 0 && p.Y.Include == nil {
			p.Y.Include = []float64{span.Lo - 0.02*span.Length()}
		}
		if span.Length() > 0 {
			p.Y.Include = append(p.Y.Include, span.Hi+0.02*span.Length())
		}
	}
	return plot
}

func seriesCurve(c seepage.Condition, end, scale float64) charts.Curve {
	curve := charts.Curve{Key: c.Name, Markers: len(c.Values) < 30, Points: []r2.Point{{Y: scale * c.Values.At(0)}}}
	for _, point := range c.Values {
		if point[0] < end {
			curve.Points = append(curve.Points, r2.Point{X: point[0], Y: scale * point[1]})
		}
	}
	curve.Points = append(curve.Points, r2.Point{X: end, Y: scale * c.Values.At(end)})
	return curve
}

// addDays appends the chapter on a transient flow.
func (d *document) addDays(all [][]model.Result) {
	if all == nil {
		return
	}
	plot := timePlot(all)
	plot.Title = "Stability through time"
	blocks := []block{{Figure: plot.WriteSVG}}
	for _, days := range all {
		blocks = append(blocks, block{Subheading: jobWords(days[0].Job), Rows: dayRows(days), Dense: len(days) > 20})
	}
	d.add("Day by day", blocks...)
}

// waterBlocks shows the computed water under a result, if it has any.
func waterBlocks(r *model.Result) []block {
	state, solution := r.Model.Water()
	if state == nil {
		return nil
	}
	blocks := append([]block{{Figure: drawFlowNet(r.Model, false).WriteSVG}}, flowBlocks(r.Model, state, solution)...)
	blocks[1].Subheading, blocks[1].Text = flowHeading(state, solution), meshWords(solution)
	if len(solution.States) > 1 {
		blocks = append(blocks, block{Subheading: "The flow, day by day", Text: "Inflow and outflow are in " + dischargeUnit(r.Model) + ".", Rows: flowDayRows(r.Model, solution), Dense: true})
	}
	return blocks
}

// leastHeave returns the lowest factor against heave on any day, or +Inf.
func leastHeave(results []model.Result) float64 {
	least := math.Inf(1)
	for _, r := range results {
		if _, solution := r.Model.Water(); solution != nil {
			if h, _ := solution.LeastHeave(r.Model.Section()); h != nil {
				least = min(least, h.Factor)
			}
		}
	}
	return least
}
