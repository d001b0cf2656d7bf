package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/model"
)

// analysisText writes the table of factors, then the governing result in more detail; with all set, every result.
func analysisText(w io.Writer, m *model.Model, results []model.Result, days [][]model.Result, all bool) error {
	var p terminalText
	if m.Title() != "" {
		p.line("%s\n", m.Title())
	}
	p.table("", resultRows(results))
	governing := model.Governing(results)
	for _, own := range days {
		if worst := model.Governing(slices.Concat(days...)); all || worst == nil || own[0].Job.Name() == worst.Job.Name() {
			p.line("\n%s, day by day:", own[0].Job.Name())
			p.table("  ", dayRows(own))
		}
	}
	for i := range results {
		if r := &results[i]; r == governing || r.Depths != nil || all && r.Detail != nil {
			p.detail(r)
		}
	}
	for _, scenario := range m.Scenarios() {
		p.designValues(scenario)
	}
	return p.writeTo(w)
}

func resultRows(results []model.Result) [][]string {
	rows := [][]string{{"Scenario", "Method", "Worst day", "F", "ODF", "Required", "Verdict", "Critical surface"}}
	for i := range results {
		r := &results[i]
		row := []string{r.Model.Scenario(), r.Method, optionalFigure(r.Day), "", "", "", verdict(r), ""}
		row[map[string]int{"F": 3, "ODF": 4}[factorName(r.Model)]] = factor(r)
		if required := r.Model.Required(); required > 0 {
			row[5] = figure(required)
		}
		if !math.IsNaN(r.FOS) {
			row[7] = surfaceWords(r.Surface)
		}
		rows = append(rows, row)
	}
	return rows
}

func (p *terminalText) detail(r *model.Result) {
	p.line("\n%s:", r.Name())
	for _, fact := range summaryLines(r) {
		p.line("  %s", fact)
	}
	for _, rows := range [][][]string{slideRows(r, voice{}), elementRows(r), depthRows(r)} {
		if rows != nil {
			p.line("")
			p.table("  ", rows)
		}
	}
}

// summaryLines describes a result's critical slide and its search in a few sentences.
func summaryLines(r *model.Result) []string {
	d, u := r.Detail, unitsOf(r.Model)
	if d == nil && r.Depths != nil {
		return []string{"The least factor over the depth of the circle governs."}
	}
	if d == nil {
		return nil
	}
	lines := []string{
		fmt.Sprintf("The mass moves %s, from %s down to %s.", d.Direction, point(d.Entry), point(d.Exit)),
		fmt.Sprintf("It is %.2f %s deep, weighs %.1f %s and is cut into %d slices.", d.Depth, u.length, d.Totals.Weight, u.force, len(d.Slices)),
	}
	if len(d.BaseLengths()) > 1 {
		lines = append(lines, baseWords(r))
	}
	if d.Lambda != nil {
		lines = append(lines, fmt.Sprintf("The forces between slices have lambda = %.3f.", *d.Lambda))
	}
	lines = append(lines, stageWords(d)...)
	if r.Model.Strategy() != nil {
		var reasons []string
		for _, rejection := range r.Rejected {
			reasons = append(reasons, fmt.Sprintf("%d %s", rejection.Count, rejection.Status))
		}
		line := fmt.Sprintf("Solved %d of %d surfaces", r.Solved, r.Tried)
		if reasons != nil {
			line += "; rejected " + strings.Join(reasons, ", ")
		}
		lines = append(lines, line+".")
	}
	for _, note := range r.Notes {
		lines = append(lines, "Note: "+note+".")
	}
	return lines
}

func baseWords(r *model.Result) string {
	var parts []string
	for _, base := range r.Detail.BaseLengths() {
		parts = append(parts, fmt.Sprintf("%.2f %s in %s", base.Length, unitsOf(r.Model).length, base.Material))
	}
	return "Its base runs " + strings.Join(parts, ", ") + "."
}

// stageWords gives the steps to the factor, where there are several.
func stageWords(d *methods.Result) (lines []string) {
	if d.Correction != 1 {
		lines = append(lines, fmt.Sprintf("Janbu's correction is %.3f.", d.Correction))
	}
	if len(d.Stages) == 3 {
		lines = append(lines, fmt.Sprintf("Drawdown: F = %.3f before, %.3f undrained, %.3f with drained strength where that is lower.", d.Stages[0], d.Stages[1], d.Stages[2]))
	}
	return lines
}

// slideRows lists the mechanisms or the given surfaces, if there are several.
func slideRows(r *model.Result, v voice) [][]string {
	if len(r.Slides) < 2 {
		return nil
	}
	unit := v.pick("", " ("+unitsOf(r.Model).length+")")
	rows := [][]string{{"Mechanism", factorName(r.Model), "Moves", "Upper x" + unit, "Lower x" + unit, "Depth" + unit, "Surface"}}
	if r.Model.Strategy() == nil {
		rows[0][0] = "Given"
	}
	for i, s := range r.Slides {
		row := []string{fmt.Sprint(i + 1), v.pick(s.Status.String(), "none: "+v.message(s.Status.Reason())), "", "", "", "", surfaceWords(s.Surface)}
		if d := s.Detail; d != nil {
			copy(row[1:], []string{fmt.Sprintf("%.3f", d.FOS), string(d.Direction), twoDecimals(d.Entry.X), twoDecimals(d.Exit.X), twoDecimals(d.Depth)})
		}
		rows = append(rows, row)
	}
	return rows
}

// depthRows lists the factor at each tangent depth, for low and bishop-morgenstern.
func depthRows(r *model.Result) [][]string {
	if r.Depths == nil {
		return nil
	}
	rows := [][]string{{"Depth under toe (" + unitsOf(r.Model).length + ")", "Depth factor", "m", "n", "From fill", "From foundation", factorName(r.Model), " "}}
	for _, d := range r.Depths {
		row := []string{twoDecimals(d.Depth), "", "", "", "", "", fmt.Sprintf("%.3f", d.FOS), ""}
		if r.Method == "low" {
			row[4], row[5] = fmt.Sprintf("%.3f", d.Fill), fmt.Sprintf("%.3f", d.Foundation)
		} else {
			row[1], row[2], row[3] = twoDecimals(d.Factor), fmt.Sprintf("%.3f", d.M), fmt.Sprintf("%.3f", d.N)
		}
		if d.FOS == r.FOS {
			row[7] = "least"
		}
		rows = append(rows, row)
	}
	return rows
}

// elementRows lists the reinforcement that the critical surface crosses, and counts the rest.
func elementRows(r *model.Result) [][]string {
	names := elementNames(r.Model)
	if names == nil || r.Detail == nil {
		return nil
	}
	force := " (" + unitsOf(r.Model).force + ")"
	rows := [][]string{{"Element", "Crossed at", "Active" + force, "Passive" + force, "Limited by"}}
	crossed := map[int]bool{}
	for _, e := range r.Detail.Reinforcement {
		crossed[e.Element] = true
		rows = append(rows, []string{names[e.Element], point(e.At), twoDecimals(e.Active), twoDecimals(e.Passive), e.Limit})
	}
	if rest := len(names) - len(crossed); rest > 0 {
		rows = append(rows, []string{fmt.Sprintf("%d of %d", rest, len(names)), "not crossed", "", "", ""})
	}
	return rows
}

func (p *terminalText) designValues(m *model.Model) {
	section := m.Section()
	if section.PartialFactors == nil {
		return
	}
	p.line("\n%s", strings.TrimPrefix(m.Scenario()+": ODF is the over-design factor, on these design values.", ": "))
	p.line("  %s", partialFactorWords(section.PartialFactors))
	for i := range section.Materials {
		p.line("  %s: %s", section.Materials[i].Name, soilWords(m, &section.Materials[i]))
	}
}

// modelText writes what a checked model holds.
func modelText(w io.Writer, m *model.Model) error {
	var p terminalText
	p.line("%s is valid.", m.Name())
	for _, s := range m.Scenarios() {
		section, ground := s.Section(), s.Profile().Ground()
		if s.Scenario() != "" {
			p.line("\nScenario %s:", s.Scenario())
		}
		p.line("  The section runs from x = %s to %s %s. Methods: %s.", figure(ground[0].X), figure(ground[len(ground)-1].X), unitsOf(s).length, strings.Join(s.Methods(), ", "))
		for i := range section.Materials {
			p.line("  %s: %s", section.Materials[i].Name, soilWords(s, &section.Materials[i]))
		}
	}
	return p.writeTo(w)
}
