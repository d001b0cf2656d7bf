package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/embankment"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/model"
)

// designPage returns the report of a design.
func designPage(m *model.Model, r *embankment.Result, command []string) *document {
	d := newDocument(m, "Design of an embankment on soft ground")
	d.Verdict = designVerdict(r)
	d.addWarnings(designWarnings(m, r), 0)
	d.summarise(block{Figure: withoutProperties(drawFinalSection(r)).WriteSVG}, block{Rows: criteriaRows(r)})
	scenarios := []*model.Model{r.Given.Model}
	inputs := inputBlocks(scenarios, designInputs)
	if r.Changes != nil {
		inputs = slices.Insert(inputs, 0, block{Figure: drawSection(r, r.Given, "The section as given").WriteSVG})
	}
	d.add("Inputs", inputs...)
	d.add("Methods and assumptions", block{Items: append([]string{designProcedure, designSlips, designFormulas}, settlementAssumptions...)})
	for _, c := range designChapters(m, r) {
		if c.Heading == "The final section" {
			c.Blocks = append(c.Blocks, inputBlocks([]*model.Model{r.Final.Model}, []inputTable{geometryTable, drainTable})...)
		}
		if c.Heading == "Remedies" && r.Final.Verdict != embankment.Fail {
			c.Blocks = slices.DeleteFunc(c.Blocks, func(b block) bool { return b.Text == triedWords })
		}
		d.add(c.Heading, d.inWords(c.Blocks)...)
	}
	of := map[bool]string{true: ", final section"}[r.Changes != nil]
	if s := r.Final.Settlement; s != nil {
		for _, c := range settlementChapters(r.Final.Model, s) {
			if c.Heading == "Paving day" {
				c.Blocks = c.Blocks[1:] // its criteria are above
			}
			if c.Heading == "Amount of settlement" && r.Flood != nil {
				c.Blocks[2].Items = c.Blocks[2].Items[1:] // the formation has set the height of fill
			}
			d.add(c.Heading+of, d.inWords(c.Blocks)...)
		}
	}
	var slips, tables []block
	checks := slices.DeleteFunc(slices.Clone(r.Final.Checks), func(c embankment.Check) bool { return c.Slip == nil || c.Value == nil || c.Limit == nil })
	slices.SortStableFunc(checks, func(a, b embankment.Check) int { return cmp.Compare(*a.Value / *a.Limit, *b.Value / *b.Limit) })
	for i, c := range checks {
		slip := block{Figure: drawCheck(c).WriteSVG}
		if line := c.Slip.Surface.Polyline; line != nil {
			slip.Caption = polylineWords(line)
		}
		if slips = append(slips, slip); i == 0 && c.Slip.Detail != nil {
			tables = sliceBlocks(c.Slip)
			tables[0].Subheading = checkWords(c)
		}
	}
	d.add("Critical slips"+of, slips...)
	d.addSource(m, command)
	var changes []string
	for _, o := range r.Changes {
		changes = append(changes, o.Path+": "+o.Value)
	}
	d.addAppendix("Changes to the model file for the final section", block{Code: strings.Join(changes, "\n")})
	d.addAppendix("Slices of the governing slip", tables...)
	return d
}

const (
	designProcedure = "The procedure is that of Bhattacharyya (2009), section 10.4. Each remedy is the least round size that meets its criteria; costs are not compared."
	designSlips     = "Each slip search runs on the su of its day, by position and depth. The whole height of fill stands on the original ground, which is on the safe side."
	designFormulas  = "Squeezing follows Jewell. Bearing follows Pilot, or Davis and Booker where su rises linearly with depth."
)

// designWarnings names each check by its title, and puts where a warning applies after it.
func designWarnings(m *model.Model, r *embankment.Result) []warning {
	all := warningsOf("", fault.WithoutConsolidated(m.Warnings())...)
	for _, text := range r.Warnings {
		w := warning{text: text}
		for _, section := range []string{"as given", "final section"} {
			if rest, found := strings.CutPrefix(text, section+": "); found {
				w = warning{rest, map[string]string{"as given": "the section as given", "final section": "the final section"}[section]}
			}
		}
		for _, c := range r.Final.Checks {
			if rest, found := strings.CutPrefix(w.text, c.Name+": "); found && c.Slip != nil && slices.Contains(c.Slip.Warnings, rest) {
				w = warning{rest, strings.ToLower(c.Title)}
			}
		}
		all = append(all, w)
	}
	return all
}

// criteriaRows gives each criterion before and after the remedies.
func criteriaRows(r *embankment.Result) [][]string {
	final, given := checkRows(r.Final.Model, r.Final.Checks), checkRows(r.Given.Model, r.Given.Checks)
	rows := [][]string{{"Criterion", "As given", " ", "With remedies", "At least", "At most", "Outcome"}}
	if r.Changes == nil {
		rows[0][3] = "Value"
	}
	for _, row := range final[1:] {
		before := make([]string, len(row))
		if i := slices.IndexFunc(given, func(g []string) bool { return g[0] == row[0] }); i > 0 && r.Changes != nil {
			before = given[i]
		}
		rows = append(rows, []string{row[0], before[1], before[4], row[1], row[2], row[3], row[4]})
	}
	return rows
}
