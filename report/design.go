package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/embankment"
	"github.com/scarp-eng/scarp/model"
)

func checkRows(m *model.Model, checks []embankment.Check) [][]string {
	u := unitsOf(m)
	rows := [][]string{{"Criterion", "Value", "At least", "At most", "Outcome", "Detail"}}
	for _, c := range checks {
		title, places := c.Title, 3
		if c.Unit != "" {
			title = withUnit(title, cmp.Or(map[string]string{"length": u.length, "force": u.force}[c.Unit], c.Unit))
		}
		if c.Unit == "%" || c.Unit == "force" {
			places = 2
		}
		var limits [2]string
		if c.Limit != nil {
			// More decimals show a shortfall that rounding would hide.
			for c.Verdict == embankment.Fail && places < 9 && math.Abs(*c.Value-*c.Limit) < math.Pow10(-places) {
				places++
			}
			limits[map[bool]int{true: 1}[c.AtMost]] = decimals(c.Limit, places)
		}
		verdict := map[embankment.Verdict]string{embankment.Pass: "passes", embankment.Fail: "FAILS", embankment.Skipped: "skipped"}[c.Verdict]
		rows = append(rows, []string{title, decimals(c.Value, places), limits[0], limits[1], verdict, c.Detail})
	}
	return rows
}

// checksOutcome sums up some checks in a sentence.
func checksOutcome(checks []embankment.Check) (tone, string) {
	titles := map[embankment.Verdict][]string{}
	for _, c := range checks {
		titles[c.Verdict] = append(titles[c.Verdict], c.Title)
	}
	outcome, words := passTone, fmt.Sprintf("%d of %d criteria pass.", len(titles[embankment.Pass]), len(checks))
	if failed := titles[embankment.Fail]; failed != nil {
		outcome, words = failTone, words+" Failed: "+strings.Join(failed, "; ")+"."
	}
	if skipped := titles[embankment.Skipped]; skipped != nil {
		if words += " Skipped, and so not shown to pass: " + strings.Join(skipped, "; ") + "."; outcome == passTone {
			outcome = undecidedTone
		}
	}
	return outcome, words
}

// criterionWords has those of the criteria whose names do not speak for themselves.
var criterionWords = map[string]string{
	"short_term": "short-term slip", "wedge": "wedges", "long_term": "long-term slip", "consolidated": "slip on the gained strength", "drawdown": "slip after a flood",
	"residual": "settlement after paving", "differential": "crossfall", "formation": "crest level", "sheet_force": "spreading",
}

func remedyRows(remedies []embankment.Remedy) [][]string {
	rows := [][]string{{"Remedy", "For", "Size"}}
	for _, r := range remedies {
		var criteria []string
		for _, name := range r.For {
			criteria = append(criteria, cmp.Or(criterionWords[name], name))
		}
		rows = append(rows, []string{string(r.Kind), strings.Join(criteria, ", "), r.Description})
	}
	return rows
}

func designVerdict(r *embankment.Result) banner {
	outcome, text := checksOutcome(r.Final.Checks)
	headline := map[tone]string{passTone: "Passes", failTone: "Fails", undecidedTone: "Incomplete"}[outcome]
	switch {
	case r.Changes == nil:
		headline += " as given"
	case outcome == failTone:
		headline += ", even with remedies"
	case outcome == passTone:
		headline = "Fails as given; passes with remedies"
	default:
		headline = "Fails as given; with remedies none fails, but the checks are incomplete"
	}
	return banner{outcome, headline, text}
}

// designText writes a design for a terminal.
func designText(w io.Writer, m *model.Model, r *embankment.Result) error {
	var p terminalText
	if m.Title() != "" {
		p.line("%s\n", m.Title())
	}
	v := designVerdict(r)
	p.line("%s.\n%s", v.Headline, v.Text)
	p.chapters(designChapters(m, r))
	return p.writeTo(w)
}

// writeDesignJSON writes a design as one document.
func writeDesignJSON(w io.Writer, m *model.Model, r *embankment.Result) error {
	changes := []string{}
	for _, o := range r.Changes {
		changes = append(changes, o.Path+"="+o.Value)
	}
	return writeJSON(w, struct {
		headerJSON
		Verdict embankment.Verdict `json:"verdict"`
		Passes  bool               `json:"passes"`
		Changes []string           `json:"changes"`
		*embankment.Result
	}{earthworksHeader(m, r.Warnings), r.Final.Verdict, r.Final.Verdict == embankment.Pass, changes, r})
}

func designChapters(m *model.Model, r *embankment.Result) (all []chapter) {
	if items := levelWords(m, r); items != nil {
		all = append(all, chapter{"Formation and subgrade", []block{{Items: items}}})
	}
	all = append(all, chapter{"The section as given", assessmentBlocks(r.Given)})
	if len(r.Tried) > 0 {
		all = append(all, chapter{"Remedies", remedyBlocks(r)})
	}
	if r.Changes != nil {
		all = append(all, chapter{"The final section", assessmentBlocks(r.Final)})
	}
	if r.Reinforced != nil {
		all = append(all, chapter{"With a basal sheet alone", reinforcedBlocks(r)})
	}
	return all
}

func levelWords(m *model.Model, r *embankment.Result) (items []string) {
	if f, u := r.Flood, unitsOf(m).length; f != nil {
		flood := "The design flood"
		if f.Station != "" {
			flood = fmt.Sprintf("The %s-year flood at %s", figure(f.ReturnYears), f.Station)
		}
		items = append(items, fmt.Sprintf("%s is at %.2f %s. With %.2f %[3]s of freeboard the formation is at %.2[5]f %[3]s, %.2[6]f %[3]s above the ground.", flood, f.Level, u, f.Freeboard, f.FormationLevel, f.Height))
	}
	if g := r.Subgrade; g != nil {
		items = append(items, fmt.Sprintf("The design CBR, which %s %% of the tests exceed, is %.2f %%. The subgrade modulus is %.1f MPa (%s).", figure(g.PercentExceeding), g.CBR, g.ModulusMPa, g.Correlation))
	}
	return items
}

func assessmentBlocks(a *embankment.Assessment) []block {
	u := unitsOf(a.Model).length
	blocks := []block{{Rows: checkRows(a.Model, a.Checks)}}
	if a.Stages != nil {
		rows := [][]string{{"Stage", withUnit("Height", u), "Start day", "End day", "F at its end", "Earliest start day"}}
		for _, s := range a.Stages {
			rows = append(rows, []string{s.Name, twoDecimals(s.Height), figure(s.StartDay), figure(s.EndDay), decimals(&s.FOS, 3), cmp.Or(decimals(s.EarliestDay, 0), "none is safe")})
		}
		blocks = append(blocks, block{Rows: rows})
	}
	if len(a.Timeline) > 1 {
		blocks = append(blocks, block{Figure: stagesPlot(a).WriteSVG})
	}
	if h := a.CriticalHeight; h != nil {
		var parts []string
		for i, v := range []*float64{h.Squeezing, h.Slip, h.MeanPressure} {
			if v != nil {
				parts = append(parts, fmt.Sprintf("%.2f %s by %s", *v, u, []string{"squeezing", "slip search", "mean pressure (too high to rely on)"}[i]))
			}
		}
		if parts != nil {
			blocks = append(blocks, block{Text: "Critical height, placed at once with no berms: " + strings.Join(parts, ", ") + "."})
		}
	}
	return blocks
}

const triedWords = "Sized on the way, in order:"

func remedyBlocks(r *embankment.Result) (blocks []block) {
	if r.Changes != nil {
		var flags []string
		for _, o := range r.Changes {
			flags = append(flags, "--set '"+o.Path+"="+strings.ReplaceAll(o.Value, "'", `'\''`)+"'")
		}
		blocks = []block{{Text: "Adopted:", Rows: remedyRows(r.Remedies)}, {Text: "These changes give the final section:", Code: strings.Join(flags, " ")}}
	}
	if !slices.EqualFunc(r.Tried, r.Remedies, func(a, b embankment.Remedy) bool { return a.Description == b.Description }) {
		blocks = append(blocks, block{Text: triedWords, Rows: remedyRows(r.Tried)})
	}
	if r.Final.Verdict == embankment.Fail {
		blocks = append(blocks, block{Text: "What remains is replacement of the soft soil, a later paving day, piles, lightweight fill or stone columns. They are not sized here."})
	}
	return blocks
}

func reinforcedBlocks(r *embankment.Result) []block {
	d, u := r.Reinforced, unitsOf(r.Final.Model)
	unreached := func(v *float64, places int) string { return cmp.Or(decimals(v, places), "beyond the limits") }
	rows := [][]string{{"Quantity", "Value"},
		{"Least slope against sliding", cmp.Or(decimals(d.SlidingSlope, 3), "needs a friction angle")},
		{"Least slope against squeezing", decimals(&d.SqueezingSlope, 3)}, {"Least slope for bearing", decimals(&d.BearingSlope, 3)}, {"Slope to use, horizontal per vertical", decimals(&d.Slope, 3)},
		{"F with no sheet", cmp.Or(decimals(d.UnreinforcedFOS, 3), "not searched")},
		{withUnit("Force against rotation", u.force), unreached(d.RotationForce, 1)}, {withUnit("Force against spreading", u.force), decimals(&d.SpreadingForce, 1)},
		{withUnit("Force to specify", u.force), unreached(d.Force, 1)}, {withUnit("Stiffness to specify", u.force), unreached(d.Stiffness, 0)},
	}
	text := fmt.Sprintf("For comparison: %s %s of fill placed at once, with no berms or surcharge. Only the short term is checked.", figure(r.Final.Model.Section().Embankment.Height), u.length)
	return []block{{Text: text, Rows: rows}}
}
