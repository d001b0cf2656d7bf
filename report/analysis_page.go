package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/search"
)

// analysisPage returns the report of an analysis.
func analysisPage(m *model.Model, results []model.Result, days [][]model.Result, command []string) *document {
	d := newDocument(m, "Slope stability by limit equilibrium")
	deciding := decidingResult(results)
	d.Verdict = analysisVerdict(results)
	var scenarios []*model.Model
	var cases [][]model.Result
	for _, r := range results {
		if n := len(scenarios); n == 0 || scenarios[n-1].Scenario() != r.Model.Scenario() {
			scenarios, cases = append(scenarios, r.Model), append(cases, nil)
		}
		cases[len(cases)-1] = append(cases[len(cases)-1], r)
	}
	warnings := warningsOf("", m.Warnings()...)
	for _, r := range append([]model.Result{*deciding}, results...) {
		if r.Err != nil {
			warnings = append(warnings, warning{"there is no factor: " + r.Err.Error(), jobWords(r.Job)})
		}
		warnings = append(warnings, warningsOf(jobWords(r.Job), r.Warnings...)...)
	}
	d.addWarnings(warnings, len(results))
	d.summarise(block{Figure: drawResult(withoutTrials(deciding), nil).WriteSVG}, block{Rows: caseRows(results, deciding)})
	d.add("Inputs", inputBlocks(scenarios, stabilityInputs)...)
	d.add("Methods and assumptions", assumptions(results)...)
	d.addDays(days)
	var tables []block
	for _, own := range cases {
		shown := resultToDraw(own)
		var drawing block
		// Page one has the same picture, if this one would add nothing to it.
		if !math.IsNaN(shown.FOS) && (shown.Job != deciding.Job || len(own) > 1 || len(shown.Samples) > 0 && showsTrials(shown.Model)) {
			drawing.Figure = drawResult(shown, own).WriteSVG
		}
		d.add(strings.TrimSuffix("Results: "+shown.Model.Scenario(), ": "), slices.Concat([]block{drawing}, d.resultBlocks(own, shown), waterBlocks(shown))...)
		if shown.Detail != nil {
			tables = append(tables, sliceBlocks(shown)...)
		}
	}
	d.addSource(m, command)
	d.addAppendix("Slices", tables...)
	return d
}

// decidingResult returns the result that the verdict rests on: the governing one of those that fail, or
// if none does, of all.
func decidingResult(results []model.Result) *model.Result {
	failing := slices.DeleteFunc(slices.Clone(results), func(r model.Result) bool { return !(r.FOS < r.Model.Required()) })
	return cmp.Or(model.Governing(failing), model.Governing(results), &results[0])
}

func analysisVerdict(results []model.Result) banner {
	r := decidingResult(results)
	if math.IsNaN(r.FOS) {
		return banner{undecidedTone, "No factor of safety was found", "The warnings give the reasons."}
	}
	found, against := fmt.Sprintf("%s = %s", factorName(r.Model), factor(r)), ", against a required "+figure(r.Model.Required())
	v := banner{passTone, "Passes: " + found + against, "The governing case is " + jobWords(r.Job) + "."}
	if len(results) == 1 {
		v.Text = "The analysis is by " + words.Method(r.Method) + "."
	}
	if r.Day != nil {
		v.Text += " The worst day is day " + figure(*r.Day) + "."
	}
	if r.Model.Section().PartialFactors != nil {
		v.Text += " ODF is the over-design factor."
	}
	switch {
	case r.FOS < r.Model.Required():
		v.Outcome, v.Headline = failTone, "Fails: "+found+against
	case r.FOS < 1 && r.Model.Required() == 0:
		v.Outcome, v.Headline = failTone, "Unstable: "+found+", which is under 1"
	case slices.ContainsFunc(results, func(r model.Result) bool { return r.Err != nil }):
		v.Outcome, v.Headline = undecidedTone, "Incomplete: some analyses have no factor, and of the rest "+found+" governs"
	case r.Model.Required() == 0:
		v.Outcome, v.Headline = undecidedTone, found+"; no required factor is given"
	}
	if heave := leastHeave(results); heave < 1 {
		if v.Headline += fmt.Sprintf("; the factor against heave is %.2f", heave); v.Outcome == passTone {
			v.Outcome, v.Headline = undecidedTone, strings.Replace(v.Headline, "Passes", "Slips pass", 1)
		}
	}
	return v
}

// caseRows is the table of all cases on page one.
func caseRows(results []model.Result, deciding *model.Result) [][]string {
	rows := resultRows(results)
	rows[0][0], rows[0][7] = "Case", " "
	for i := range results {
		row := rows[i+1]
		if row[1], row[7] = words.Method(results[i].Method), ""; results[i].Job == deciding.Job && len(results) > 1 && !math.IsNaN(deciding.FOS) {
			row[7] = "governs"
		}
	}
	return rows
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
		if !slices.ContainsFunc(rows, func(row []string) bool { return row[0] == words.Method(r.Method) }) {
			rows = append(rows, []string{words.Method(r.Method), methodAssumptions[r.Method]})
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
		add(s.Reinforcement != nil, "Reinforcement acts only in tension. Passive forces are divided by F, and active ones are not. Any facing is not checked.")
		depth, _ := r.Model.Number("analysis.search.min_depth") // 0 if there is none
		add(depth > 0, "Slips shallower than the minimum depth are not examined, and may be weaker.")
		add(s.Drawdown != nil && s.Drawdown.Method == geometry.BBar, "In drawdown, pore pressure falls by B-bar times the fall in the pressure of standing water (Morgenstern 1963).")
		add(s.Drawdown != nil && s.Drawdown.Method == geometry.ThreeStage, "Drawdown follows the three stages of Duncan, Wright and Wong (1990).")
		add(s.Seepage != nil, "Pore pressures come from seepage by finite elements. The soil does not deform, so loading and shearing add no pore pressure.")
		add(r.Day != nil, "Only the listed days are searched. The results are those of the worst.")
		add(s.PartialFactors != nil, "With partial factors the result is the over-design factor, ODF: design resistance over design effect. It must be at least 1.")
	}
	return []block{{Rows: rows}, {Items: items}}
}
