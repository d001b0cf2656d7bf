package report

import (
	"fmt"
	"slices"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/search"
)

// analysisPage returns the report of an analysis.
func analysisPage(m *model.Model, results []model.Result, command []string) *document {
	d := newDocument(m, "Slope stability by limit equilibrium")
	d.Verdict = analysisVerdict(results)
	var figures, details, tables []block
	for _, scenario := range m.Scenarios() {
		own := slices.DeleteFunc(slices.Clone(results), func(r model.Result) bool { return r.Model.Scenario() != scenario.Scenario() })
		if len(own) == 0 {
			continue
		}
		figures = append(figures, block{Figure: drawResult(resultToDraw(own), own).WriteSVG})
		if r := resultToDraw(own); r.Detail != nil {
			tables = append(tables, sliceBlocks(r)...)
		}
	}
	warnings := m.Warnings()
	for i := range results {
		r := &results[i]
		if r.Err != nil {
			warnings = append(warnings, r.Name()+": "+r.Err.Error())
		}
		for _, warning := range r.Warnings {
			warnings = append(warnings, r.Name()+": "+warning)
		}
		if items := facts(r); items != nil {
			details = append(details, block{Subheading: r.Name(), Items: items, Rows: slideRows(r)}, block{Rows: elementRows(r)}, block{Rows: depthRows(r)})
		}
	}
	d.add("Section", figures...)
	d.addInputs(m)
	d.add("Methods and assumptions", assumptions(results)...)
	d.add("Results", append([]block{{Rows: resultRows(results)}}, details...)...)
	d.addWarnings(warnings)
	if tables != nil {
		d.add("Slices", tables...)
	}
	d.addProvenance(m, command)
	return d
}

func analysisVerdict(results []model.Result) banner {
	r := model.Governing(results)
	if r == nil {
		return banner{undecidedTone, "No factor of safety was found", "The warnings give the reasons."}
	}
	found := fmt.Sprintf("%s = %s", factorName(r.Model), factor(r))
	v := banner{passTone, fmt.Sprintf("Passes: %s, against a required %s", found, figure(r.Model.Required())), "The governing result is " + r.Name() + "."}
	failing := slices.IndexFunc(results, func(r model.Result) bool { return r.FOS < r.Model.Required() })
	switch {
	case failing >= 0:
		r = &results[failing]
		if g := model.Governing(results); g.FOS < g.Model.Required() {
			r = g
		}
		v = banner{failTone, fmt.Sprintf("Fails: %s = %s, against a required %s", factorName(r.Model), factor(r), figure(r.Model.Required())), "The governing result is " + r.Name() + "."}
	case slices.ContainsFunc(results, func(r model.Result) bool { return r.Err != nil }):
		v.Outcome, v.Headline = undecidedTone, "Incomplete: some analyses have no factor, and of the rest "+found+" governs"
	case r.Model.Required() == 0:
		v.Outcome, v.Headline = undecidedTone, found+"; the model requires no factor"
	}
	if slices.ContainsFunc(results, func(r model.Result) bool { return len(r.Warnings)+len(r.Model.Warnings()) > 0 }) {
		v.Text += " There are warnings; read them before relying on it."
	}
	return v
}

var methodAssumptions = map[string]string{
	"fellenius":          "Balances moments only, with no forces between slices. The effective normal force is W cos α − u l.",
	"bishop":             "Balances moments, and each slice vertically. The forces between slices are horizontal.",
	"janbu-simplified":   "Balances forces but not moments. The forces between slices are horizontal.",
	"janbu-corrected":    "Janbu's simplified method, times his empirical correction for the shear between slices.",
	"janbu-generalized":  "Balances forces and moments. The thrust between slices is fitted to a third of the height.",
	"spencer":            "Balances forces and moments. The total forces between slices are parallel.",
	"morgenstern-price":  "Balances forces and moments. The total forces between slices are inclined in proportion to a function, by default a half-sine.",
	"low":                "Low's (1989) closed form for a fill on undrained clay: moments only, with the least F over the depth of the circle.",
	"bishop-morgenstern": "F = m − n ru for a uniform slope, with m and n from searches by Bishop's method.",
}

func assumptions(results []model.Result) []block {
	rows := [][]string{{"Method", "Assumptions"}}
	items := []string{"The section is in plane strain, and the mass is rigid. F divides the strength everywhere on the surface alike."}
	add := func(applies bool, item string) {
		if applies && !slices.Contains(items, item) {
			items = append(items, item)
		}
	}
	for _, r := range results {
		if !slices.ContainsFunc(rows, func(row []string) bool { return row[0] == r.Method }) {
			rows = append(rows, []string{r.Method, methodAssumptions[r.Method]})
		}
		s := r.Model.Section()
		switch r.Model.Strategy().(type) {
		case search.Auto:
			add(true, "An automatic search of circles finds the critical surface. A surface of another shape may be weaker.")
		case search.Grid:
			add(true, "A grid of circles finds the critical surface. A surface outside it, or of another shape, may be weaker.")
		case search.Noncircular:
			add(true, "A search of circles and of admissible polylines finds the critical surface.")
		default:
			add(true, "Only the given surfaces are analysed. Another may be weaker.")
		}
		add(s.Seismic != geometry.Seismic{}, "The earthquake is pseudo-static, and acts on the weight of soil alone.")
		add(s.Reinforcement != nil, "Reinforcement acts only in tension. Passive forces are divided by F, and active ones are not.")
		add(s.Drawdown != nil && s.Drawdown.Method == geometry.BBar, "In drawdown, pore pressure falls by B-bar times the fall in the pressure of standing water (Morgenstern 1963).")
		add(s.Drawdown != nil && s.Drawdown.Method == geometry.ThreeStage, "Drawdown follows the three stages of Duncan, Wright and Wong (1990).")
		if s.PartialFactors != nil {
			add(true, partialFactorWords(s.PartialFactors)+" The result is the over-design factor, ODF.")
		}
	}
	return []block{{Rows: rows}, {Items: items}}
}

func sliceBlocks(r *model.Result) []block {
	const mostRows = 300
	u := unitsOf(r.Model)
	table := block{Subheading: r.Name(), Dense: true, Text: fmt.Sprintf(
		"From the lower end. b and l are the width and base length (%s), α the base angle, W the soil's weight, V and H all applied forces, "+
			"N′ the effective normal force, S the shear, and E and X the forces on the upper side (%s). c and u are in %s.", u.length, u.force, u.stress)}
	table.Rows = [][]string{{"No.", "Soil", "x", "b", "l", "α°", "W", "V", "H", "c", "φ°", "u", "N′", "Strength", "S", "E", "X"}}
	for i, s := range r.Detail.Slices {
		base := s.To.Sub(s.From)
		row := []string{fmt.Sprint(i + 1), s.Material, twoDecimals((s.From.X + s.To.X) / 2), twoDecimals(max(base.X, -base.X)), twoDecimals(base.Norm())}
		for _, v := range []float64{s.Angle, s.Weight, s.Vertical, s.Horizontal, s.Cohesion, s.FrictionAngle, s.PorePressure, s.Normal - s.PorePressure*base.Norm(), s.Strength, s.Shear} {
			row = append(row, tenths(v))
		}
		if row = append(row, "", ""); s.Side != nil {
			copy(row[len(row)-2:], []string{tenths(s.Side.Normal), tenths(s.Side.Shear)})
		}
		table.Rows = append(table.Rows, row)
	}
	if len(table.Rows) > mostRows {
		table.Rows, table.Text = nil, fmt.Sprintf("The %d slices are too many to print; --slices-csv writes them.", len(r.Detail.Slices))
	}
	return []block{table, {Figure: forcesPlot(r).WriteSVG}}
}
