package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

// reliabilityPage returns the report of a reliability study of a model that has a result.
func reliabilityPage(r *study.Reliability, command []string) *document {
	m, atMeans := r.Job.Model, []model.Result{*r.AtMeans}
	d := newDocument(m, "Probability of slope failure")
	d.Verdict = reliabilityVerdict(r)
	d.addWarnings(warningsOf("", slices.Concat(m.Warnings(), r.Warnings)...), 1)
	d.summarise(block{Figure: drawMechanisms(r, d.voice).WriteSVG}, block{Rows: tableOfPageOne(r, d.voice)})
	d.add("Inputs", slices.Concat([]block{
		{Subheading: "Random variables", Rows: variableRows(r, d.voice)}, {Subheading: "Correlations", Rows: correlationRows(r, d.voice)}, {Rows: zeroRows(r, d.voice)},
		{Text: "The tables that follow have each variable at its mean."},
	}, inputBlocks([]*model.Model{r.AtMeans.Model}, stabilityInputs))...)
	searching := "The critical surface is found again for every set of values."
	if r.FixedSurface || m.Strategy() == nil {
		searching = "The slip surface is the same for every set of values."
	} else if r.Mechanisms != nil {
		searching += " The Taylor series of each further mechanism keeps to that mechanism's surface."
	}
	d.add("Methods and assumptions", append(assumptions(atMeans), block{Items: []string{
		"Failure means a factor under 1. " + searching,
		"Each variable has one value over the whole section, with no spatial variation. Correlated variables follow Nataf's model.",
		"A strength, weight or load below zero is taken as zero. A sample that is otherwise not physical, or has no converged factor, counts as a failure.",
	}})...)
	d.add("Results", reliabilityResults(r, d.voice)...)
	d.add("With every variable at its mean", append([]block{{Figure: drawResult(r.AtMeans, nil).WriteSVG}}, d.resultBlocks(atMeans, r.AtMeans)...)...)
	d.addSource(m, command)
	if r.AtMeans.Detail != nil {
		d.addAppendix("Slices at the means", sliceBlocks(r.AtMeans)...)
	}
	return d
}

// chance prints a probability as engineers quote it: in per cent, unless it is very small.
func chance(p float64) string {
	if p < 1e-3 {
		return fmt.Sprintf("%.2e", p)
	}
	return fmt.Sprintf("%.3g %%", 100*p)
}

// requirementWords gives the model's limit on the probability of failure, or "".
func requirementWords(r *study.Reliability) string {
	beta, pf := r.Job.Model.RequiredReliability()
	if pf == 0 {
		return ""
	}
	if _, err := r.Job.Model.Number("uncertainty.required_beta"); err == nil {
		return "a required β of " + figure(beta)
	}
	return "a limit on pf of " + chance(pf)
}

// reliabilityVerdict passes a study only against a limit on its probability. A factor at the means can only fail it.
func reliabilityVerdict(r *study.Reliability) banner {
	m := r.AtMeans.Model
	beta, pf := r.Answer()
	_, limit := r.Job.Model.RequiredReliability()
	found, bound := fmt.Sprintf("pf = %s, β = %.2f", chance(pf), beta), r.Sampled != nil && r.Sampled.Bound
	if bound {
		found = fmt.Sprintf("pf is under %s, β over %.2f", chance(pf), beta)
	}
	atMeans := fmt.Sprintf("%s = %s", factorName(m), factor(r.AtMeans))
	v := banner{passTone, "Passes: " + found + ", against " + requirementWords(r), fmt.Sprintf("By %s, with %s. With every variable at its mean, %s",
		techniqueWords(r), words.Method(r.AtMeans.Method), atMeans)}
	if m.Required() > 0 {
		v.Text += ", against a required " + figure(m.Required())
	}
	if v.Text += "."; m.Scenario() != "" {
		v.Text += " The case is " + m.Scenario() + "."
	}
	switch {
	case limit > 0 && pf > limit && !bound:
		v.Outcome, v.Headline = failTone, "Fails: "+found+", against "+requirementWords(r)
	case !r.AtMeans.Passes():
		v.Outcome, v.Headline = failTone, fmt.Sprintf("Fails: %s at the means, against a required %s; %s", atMeans, figure(m.Required()), found)
	case limit == 0:
		v.Outcome, v.Headline = undecidedTone, found+"; no limit on pf is given"
	case pf > limit:
		v.Outcome, v.Headline = undecidedTone, "Not shown to pass: "+found+", against "+requirementWords(r)
	}
	return v
}

func techniqueWords(r *study.Reliability) string {
	switch s := r.Sampled; r.Technique {
	case study.Taylor:
		return "a Taylor series with F lognormal"
	case study.FORM:
		return "the first-order reliability method (FORM)"
	case study.Importance:
		return fmt.Sprintf("importance sampling, in %d samples", s.Samples)
	default:
		return fmt.Sprintf("%s sampling, in which %d of %d samples fail", reportVoice(r.Job.Model).technique(r.Technique), s.Failures, s.Samples)
	}
}

// shareOf returns a mechanism's share of pf. Without samples, it is of the sum of the mechanisms' own probabilities.
func shareOf(r *study.Reliability, c study.Contribution) string {
	total := 0.0
	for _, other := range r.Contributions {
		total += other.PF
	}
	if r.Sampled != nil {
		total = r.Sampled.PF
	}
	if c.PF < 0.005*total {
		return "< 1 %"
	}
	return fmt.Sprintf("%.0f %%", 100*c.PF/total)
}

// mostMechanisms is how many page one shows.
const mostMechanisms = 7

// tableOfPageOne lists the mechanisms or, if none fails, the techniques.
func tableOfPageOne(r *study.Reliability, v voice) [][]string {
	if rows := contributionRows(r, v); len(rows) > 1 {
		return rows
	}
	return techniqueRows(r, v)
}

func contributionRows(r *study.Reliability, v voice) [][]string {
	rows := [][]string{{"Mechanism", "Its own pf", "Share of their sum"}}
	if r.Sampled != nil {
		rows[0] = []string{"Mechanism", "Part of pf", "Share of pf"}
	}
	for i, c := range r.Contributions[:min(len(r.Contributions), mostMechanisms)] {
		name := v.mechanism(c.Name)
		if len(r.Contributions) > 1 {
			name = fmt.Sprintf("%c: %s", 'A'+i, name)
		}
		rows = append(rows, []string{name, chance(c.PF), shareOf(r, c)})
	}
	if r.Sampled != nil {
		for _, c := range r.Sampled.Unsolved {
			rows = append(rows, []string{"Counted as failures: " + v.message(c.Name), chance(c.PF), shareOf(r, study.Contribution{PF: c.PF})})
		}
	}
	return rows
}

// drawMechanisms draws each mechanism with its share of pf or, if none fails, the critical surface at the means.
func drawMechanisms(r *study.Reliability, v voice) *charts.Section {
	if r.Contributions == nil {
		d := drawResult(withoutTrials(r.AtMeans), nil)
		d.Subtitle = "No sample fails. This is the critical surface with every variable at its mean."
		return d
	}
	d, slides := drawGround(r.AtMeans.Model), r2.EmptyRect()
	d.Subtitle = "Each mechanism is drawn " + cmp.Or(map[string]string{
		study.Taylor: "with every variable at its mean.", study.FORM: "at its design point. The legend has the means.",
	}[r.Technique], "as in the sample that is nearest to F = 1. The legend has the means.")
	for _, c := range r.Contributions[:min(len(r.Contributions), mostMechanisms)] {
		slip := slipOf(c.Slide.Detail, fmt.Sprintf("%s: %s of pf", v.mechanism(c.Name), shareOf(r, c)))
		d.Slips, slides = append(d.Slips, slip), slides.Union(r2.RectFromPoints(slip.Points...))
	}
	tagSlips(d)
	d.Slips[0].Label = strings.TrimPrefix(d.Slips[0].Tag+": ", ": ") + shareOf(r, r.Contributions[0]) + " of pf"
	focus(d, slides, r.Contributions[0].Slide.Detail.Depth)
	setExtents(d, r.AtMeans.Model)
	return d
}

func reliabilityResults(r *study.Reliability, v voice) []block {
	blocks := []block{{Rows: techniqueRows(r, v)}}
	shares := "F+ and F- are the factors with one variable a standard deviation above and below its mean."
	if r.Mechanisms != nil {
		blocks = append(blocks, block{Subheading: "Taylor series of each mechanism", Text: "The least reliable is first. F is taken as lognormal.", Rows: seriesRows(r, v)})
		shares += " They are those of the least reliable mechanism."
	}
	if r.Series != nil {
		blocks = append(blocks, block{Subheading: "Shares of the variance", Text: shares, Rows: termRows(r.Series, v)})
	}
	if r.Points != nil {
		blocks = append(blocks, block{Subheading: "Design point", Text: "The most probable values at which F is 1. α is positive where a variable raises F.", Rows: pointRows(r, v)})
	}
	if r.Sampled != nil {
		blocks = append(blocks, block{Subheading: "Mechanisms", Rows: modeRows(r.Sampled, v)})
	}
	for _, plot := range []*charts.Plot{distributionPlot(r), convergencePlot(r), indexPlot(r)} {
		if plot != nil {
			plot.PanelHeight = 190
			blocks = append(blocks, block{Figure: plot.WriteSVG})
		}
	}
	return blocks
}
