package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/scarp-eng/scarp/embankment"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/model"
)

// settlementText writes a settlement for a terminal.
func settlementText(w io.Writer, m *model.Model, s *embankment.Settlement) error {
	var p terminalText
	if m.Title() != "" {
		p.line("%s\n", m.Title())
	}
	v := settlementVerdict(m, s)
	p.line("%s.\n%s", v.Headline, v.Text)
	p.chapters(settlementChapters(m, s))
	return p.writeTo(w)
}

// writeSettlementJSON writes a settlement as one document.
func writeSettlementJSON(w io.Writer, m *model.Model, s *embankment.Settlement) error {
	return writeJSON(w, struct {
		headerJSON
		*embankment.Settlement
	}{earthworksHeader(m, s.Warnings), s})
}

func settlementVerdict(m *model.Model, s *embankment.Settlement) banner {
	v := banner{undecidedTone, fmt.Sprintf("The centre line settles %.3f %s, of which %.3f %[2]s is primary", s.Total, unitsOf(m).length, s.Primary),
		"The model has no paving day, so no criterion is checked."}
	if s.Deadline != nil {
		v.Outcome, v.Text = checksOutcome(s.Deadline.Checks)
	} else if s.Verdict == embankment.Incomplete {
		v.Text = "The criteria for the paving day are skipped, as the course in time is not known."
	}
	var missing []string
	for i, part := range []*float64{s.Immediate, s.Secondary} {
		if part == nil {
			missing = append(missing, []string{"immediate", "secondary"}[i])
		}
	}
	if missing != nil {
		v.Text = "That leaves out " + strings.Join(missing, " and ") + " settlement, for want of an input. " + v.Text
	}
	return v
}

// settlementPage returns the report of a settlement.
func settlementPage(m *model.Model, s *embankment.Settlement, command []string) *document {
	d := newDocument(m, "Settlement of an embankment")
	d.Verdict = settlementVerdict(m, s)
	if word := map[tone]string{passTone: "Passes", failTone: "Fails"}[d.Verdict.Outcome]; word != "" {
		d.Verdict.Text = d.Verdict.Headline + ". " + d.Verdict.Text
		d.Verdict.Headline = fmt.Sprintf("%s: %.3f %s of settlement after paving, against a limit of %.3f %[3]s", word, s.Deadline.Residual.Total, unitsOf(m).length, s.Deadline.Limit)
		if d.Verdict.Outcome == failTone && s.Deadline.Residual.Total <= s.Deadline.Limit {
			d.Verdict.Headline = "Fails, although the settlement after paving is within its limit"
		}
	}
	d.addWarnings(warningsOf("", append(fault.WithoutConsolidated(m.Warnings()), s.Warnings...)...), 1)
	chapters := settlementChapters(m, s)
	tables := []block{chapters[0].Blocks[0]}
	if chapters[0].Blocks = chapters[0].Blocks[1:]; s.Deadline != nil {
		last := &chapters[len(chapters)-1]
		tables, last.Blocks = append(tables, last.Blocks[0]), last.Blocks[1:]
	}
	d.summarise(block{Figure: drawEarthworks(m, compressibilityWords).WriteSVG}, d.inWords(tables)...)
	d.add("Inputs", inputBlocks(m.Scenarios(), settlementInputs)...)
	d.add("Methods and assumptions", block{Items: settlementAssumptions})
	for _, c := range chapters {
		d.add(c.Heading, d.inWords(c.Blocks)...)
	}
	d.addSource(m, command)
	return d
}

var settlementAssumptions = []string{
	"Stress is Boussinesq's, from the fill, its berms, the pavement and the permanent loads. Variable loads cause no settlement.",
	"Immediate strain is Δσ/Eu. Primary strain follows Cr up to the preconsolidation stress and Cc beyond it. Creep follows Cα, once primary consolidation has ended.",
	"Consolidation is one-dimensional under each vertical, through layers, with Barron's and Hansbo's flow to any drains.",
	"Differential settlement along the road needs neighbouring sections, and is not checked.",
}

func settlementChapters(m *model.Model, s *embankment.Settlement) []chapter {
	all := []chapter{{"Amount of settlement", amountBlocks(m, s)}}
	if s.Time != nil {
		all = append(all, chapter{"Settlement in time", timeBlocks(m, s)})
	}
	if s.Deadline != nil {
		all = append(all, chapter{"Paving day", append([]block{{Rows: checkRows(m, s.Deadline.Checks)}}, deadlineBlocks(m, s.Deadline)...)})
	}
	return all
}

func amountBlocks(m *model.Model, s *embankment.Settlement) []block {
	u := unitsOf(m)
	parts := [][]string{{"Under the centre line", withUnit("Settlement", u.length)}}
	for i, v := range []*float64{s.Immediate, &s.Primary, s.Secondary, s.Traffic, &s.Total} {
		if v != nil {
			parts = append(parts, []string{[]string{"Immediate", "Primary", "Secondary", "Traffic", "Total"}[i], decimals(v, 3)})
		}
	}
	strata := [][]string{{"Stratum", withUnit("Depth to its base", u.length), withUnit("σ′v0", u.stress), withUnit("Δσ", u.stress), withUnit("Immediate", u.length),
		withUnit("Primary", u.length), withUnit("Creep per cycle", u.length), "Creep from day", "Peat: days to 90 %"}}
	for _, l := range s.Strata {
		row := []string{l.Material, figure(l.Bottom), twoDecimals(l.InitialStress), twoDecimals(l.AddedStress), "", decimals(&l.Primary, 3), "", decimals(l.CreepStartDay, 0), decimals(l.PeatDay90, 0)}
		if s.Immediate != nil {
			row[4] = decimals(&l.Immediate, 3)
		}
		if l.CreepPerCycle > 0 {
			row[6] = decimals(&l.CreepPerCycle, 4)
		}
		strata = append(strata, row)
	}
	height := fmt.Sprintf("To leave %s %s after immediate and primary settlement, fill to %.2f %[2]s", figure(m.Section().Embankment.Height), u.length, s.FillHeight)
	if s.GrossHeight > s.FillHeight+1e-9 {
		height += fmt.Sprintf(", or %.2f %s with the surcharge", s.GrossHeight, u.length)
	}
	blocks := []block{{Rows: parts}, {Rows: strata}, {Items: []string{height + ".",
		fmt.Sprintf("The fill's stress falls to 30 %% at a depth of %.1f %s, and to 20 %% at %.1f %[2]s.", s.Depth30, u.length, s.Depth20), profileWords(m, s)}}}
	if s.Points != nil {
		rows := [][]string{{"x", "y", withUnit("σ′v0", u.stress), withUnit("Δσ", u.stress)}}
		for _, p := range s.Points {
			rows = append(rows, []string{figure(p.X), figure(p.Y), twoDecimals(p.Initial), twoDecimals(p.Added)})
		}
		blocks = append(blocks, block{Rows: rows})
	}
	return append(blocks, block{Figure: profilePlot(m, s).WriteSVG})
}

// toeName is that of x = 0, which berms bury.
func toeName(m *model.Model) string {
	if len(m.Section().Embankment.Berms) > 0 {
		return "buried toe"
	}
	return "toe"
}

// profileWords gives the profile at the centre line, the left shoulder and the left toe.
func profileWords(m *model.Model, s *embankment.Settlement) string {
	e := m.Section().Embankment
	var at [3]embankment.ProfilePoint
	for i, x := range []float64{e.Height*e.Slope + e.CrestWidth/2, e.Height * e.Slope, 0} {
		at[i] = s.Profile[0]
		for _, p := range s.Profile {
			if (p.X-x)*(p.X-x) < (at[i].X-x)*(at[i].X-x) {
				at[i] = p
			}
		}
	}
	words := fmt.Sprintf("Primary settlement is %.3f %s at the shoulder and %.3f %[2]s at the %[4]s.", at[1].Primary, unitsOf(m).length, at[2].Primary, toeName(m))
	if at[0].Pasternak != nil {
		words += fmt.Sprintf(" Pasternak's model gives %s, %s and %s %s at the centre line, shoulder and toe.",
			decimals(at[0].Pasternak, 4), decimals(at[1].Pasternak, 4), decimals(at[2].Pasternak, 4), unitsOf(m).length)
	}
	return words
}

func dayWords(day float64) string {
	if day < 730 {
		return fmt.Sprintf("day %.0f", day)
	}
	return fmt.Sprintf("day %.0f (%.1f years)", day, day/365.25)
}

func timeBlocks(m *model.Model, s *embankment.Settlement) []block {
	t, u := s.Time, unitsOf(m)
	items := []string{fmt.Sprintf("Consolidation under the fill alone, with no pavement, reaches 50 %% on %s, 90 %% on %s and 95 %% on %s.", dayWords(t.Day50), dayWords(t.Day90), dayWords(t.Day95))}
	if s.Secondary != nil {
		items = append(items, "Secondary settlement is counted until "+dayWords(t.EndDay)+".")
	}
	if c := t.Surcharge; c != nil {
		items = append(items, fmt.Sprintf("Left in place, the surcharge would give %.3f %s of primary settlement. It needs %.1f %% of that, and has %.1f %% on day %.0f.",
			c.Primary, u.length, 100*c.DegreeNeeded, 100*c.Degree, t.OpeningDay))
		if c.RemovalDay != nil && *c.RemovalDay > t.OpeningDay {
			items = append(items, "It comes off too soon: to do its work it would have to stay until "+dayWords(*c.RemovalDay)+".")
		} else if c.RemovalDay != nil {
			items = append(items, "It has done its work on "+dayWords(*c.RemovalDay)+".")
		}
	}
	blocks := []block{{Items: items}}
	rows := [][]string{{"Stratum", "su at first", "su on opening", "By Hayashi", "By Stamatopoulos", "Surcharge ratio"}}
	for _, l := range s.Strata {
		if l.SuGained != nil || l.SuStamatopoulos != nil || l.SurchargeRatio != nil {
			rows = append(rows, []string{l.Material, decimals(l.Su, 1), decimals(l.SuGained, 1), decimals(l.SuHayashi, 1), decimals(l.SuStamatopoulos, 1), decimals(l.SurchargeRatio, 3)})
		}
	}
	if len(rows) > 1 {
		blocks = append(blocks, block{Text: fmt.Sprintf("Under the centre line on day %.0f, with strengths in %s at mid-depth:", t.OpeningDay, u.stress), Rows: rows})
	}
	return append(blocks, block{Figure: historyPlot(m, s).WriteSVG})
}

func deadlineBlocks(m *model.Model, d *embankment.Deadline) []block {
	u, r := unitsOf(m).length, d.Residual
	words := fmt.Sprintf("After day %s: %.3f %s of primary settlement", figure(d.Day), r.Primary, u)
	for i, part := range []float64{r.Secondary, r.Fill, r.Traffic} {
		if part > 0 {
			words += fmt.Sprintf(", %.3f %s %s", part, u, []string{"of creep", "of creep in the fill", "from traffic"}[i])
		}
	}
	items := []string{words + "."}
	if d.ClosedFormSpacing != nil {
		items = append(items, fmt.Sprintf("For comparison only: by the closed forms on one layer, drains at %.2f %s would reach the degree needed with no surcharge. That leaves creep out, and is too wide where strata differ.", *d.ClosedFormSpacing, u))
	}
	if b := d.Blanket; b != nil {
		items = append(items, fmt.Sprintf("The blanket needs %.2f %s: %.2f by head and %.2f by gradient, for %.3g %[2]s³ a day from each drain, and never under 0.3 m.",
			b.Thickness, u, b.ByHead, b.ByGradient, b.FlowPerDay))
	}
	blocks := []block{{Items: items}}
	if d.Remedies != nil {
		blocks = append(blocks, block{Text: "To meet the criteria, with no check on stability:", Rows: remedyRows(d.Remedies)})
	}
	return blocks
}
