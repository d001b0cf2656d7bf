package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/scarp-eng/scarp/reliability"
	"github.com/scarp-eng/scarp/study"
)

// reliabilityHeadline gives a study's answer in one sentence.
func reliabilityHeadline(r *study.Reliability) string {
	beta, pf := r.Answer()
	switch {
	case r.Technique == study.Taylor && r.Mechanisms != nil && !r.Mechanisms[0].Critical:
		return fmt.Sprintf("pf = %s (beta = %.3f), by a Taylor series with F lognormal, on the least reliable mechanism (%s)", probability(pf), beta, r.Mechanisms[0].Name)
	case r.Technique == study.Taylor:
		return fmt.Sprintf("pf = %s (beta = %.3f), by a Taylor series with F lognormal", probability(pf), beta)
	case r.Technique == study.FORM:
		return fmt.Sprintf("pf = %s (beta = %.3f), by FORM", probability(pf), beta)
	case r.Sampled.Bound:
		return fmt.Sprintf("pf is under %s (beta over %.3f) with 95 %% confidence, as none of %d samples failed", probability(pf), beta, r.Sampled.Samples)
	}
	return fmt.Sprintf("pf = %s (beta = %.3f), by %s sampling", probability(pf), beta, r.Technique)
}

func variableRows(r *study.Reliability, in voice) [][]string {
	if r.Problem == nil {
		return nil
	}
	rows := [][]string{{"Variable", "Distribution", "Mean", "SD", "Lowest", "Highest"}}
	bound := func(v float64, d reliability.Distribution) string {
		if math.IsInf(v, 0) || d == reliability.Normal || d == reliability.Lognormal {
			return ""
		}
		return figure(v)
	}
	for _, v := range r.Problem.Variables {
		mean, sd := v.Moments()
		rows = append(rows, []string{in.path(v.Name), in.pick(string(v.Distribution), strings.ReplaceAll(string(v.Distribution), "-", " ")), figure(mean), figure(sd), bound(v.Lowest, v.Distribution), bound(v.Highest, v.Distribution)})
	}
	if r.Problem.ModelError > 0 {
		rows = append(rows, []string{modelError, "normal", "0", figure(r.Problem.ModelError), "", ""})
	}
	return rows
}

const modelError = "model error"

// zeroRows says how often each variable is below zero, for those that are more than once in a million.
func zeroRows(r *study.Reliability, in voice) [][]string {
	if r.Problem == nil {
		return nil
	}
	var rows [][]string
	for i, v := range r.Problem.Variables {
		row := []string{in.path(v.Name), probability(v.TakenAsZero())}
		if r.Sampled != nil {
			row = append(row, fmt.Sprint(r.Zeros[i]))
		}
		if v.TakenAsZero() > 1e-6 || r.Sampled != nil && r.Zeros[i] > 0 {
			rows = append(rows, row)
		}
	}
	if rows == nil {
		return nil
	}
	return append([][]string{[]string{"Below zero, taken as zero", "Probability", "Samples"}[:len(rows[0])]}, rows...)
}

// seriesRows gives the Taylor series of each mechanism, if there are several.
func seriesRows(r *study.Reliability, in voice) [][]string {
	if r.Mechanisms == nil {
		return nil
	}
	rows := [][]string{{"Mechanism", "F", "SD", in.pick("beta", "β"), "pf", "Surface"}}
	for _, m := range r.Mechanisms {
		t := m.Series
		rows = append(rows, []string{in.mechanism(m.Name), threeDecimals(t.FOS), fmt.Sprintf("%.4f", t.SD), fmt.Sprintf("%.3f", t.BetaLognormal), probability(t.PFLognormal), surfaceWords(m.AtMeans.Surface)})
	}
	return rows
}

func correlationRows(r *study.Reliability, in voice) [][]string {
	if r.Problem == nil || r.Problem.Correlations == nil {
		return nil
	}
	rows := [][]string{{"Variable", "With", "Correlation"}}
	for _, c := range r.Problem.Correlations {
		rows = append(rows, []string{in.path(r.Problem.Variables[c.A].Name), in.path(r.Problem.Variables[c.B].Name), fmt.Sprintf("%.3f", c.Coefficient)})
	}
	return rows
}

func termRows(t *reliability.Taylor, in voice) [][]string {
	rows := [][]string{{"Variable", "F+", "F-", "Share of variance"}}
	for _, term := range t.Terms {
		rows = append(rows, []string{in.path(term.Name), threeDecimals(term.Plus), threeDecimals(term.Minus), percent(term.Share)})
	}
	if t.ModelErrorShare > 0 {
		rows = append(rows, []string{modelError, "", "", percent(t.ModelErrorShare)})
	}
	return rows
}

func pointRows(r *study.Reliability, in voice) [][]string {
	rows := [][]string{{"Variable", "Design point", in.pick("Alpha", "α"), in.pick("Alpha squared", "α²")}}
	point := r.Points[0]
	for i, alpha := range point.Alphas {
		row := []string{modelError, figure(-alpha * point.Beta * r.Problem.ModelError), fmt.Sprintf("%.3f", alpha), percent(alpha * alpha)}
		if i < len(point.Values) {
			row[0], row[1] = in.path(r.Problem.Variables[i].Name), figure(point.Values[i])
		}
		rows = append(rows, row)
	}
	return rows
}

func modeRows(s *reliability.Sampled, in voice) [][]string {
	rows := [][]string{{"Governing mechanism", "Samples", "Share", "Failures", "Part of pf"}}
	add := func(prefix string, counts []reliability.Count) {
		for _, c := range counts {
			share := percent(float64(c.Samples) / float64(s.Samples))
			if s.Weighted {
				share = ""
			}
			rows = append(rows, []string{prefix + in.mechanism(in.message(c.Name)), fmt.Sprint(c.Samples), share, fmt.Sprint(c.Failures), probability(c.PF)})
		}
	}
	add("", s.Modes)
	add("none: ", s.Unsolved)
	return rows
}

func (v voice) technique(name string) string {
	return v.pick(name, map[string]string{
		study.Taylor: "Taylor series", study.FORM: "FORM", study.MonteCarlo: "Monte Carlo", study.LatinHypercube: "Latin hypercube", study.Importance: "Importance sampling",
	}[name])
}

// techniqueRows compares the techniques that were run.
func techniqueRows(r *study.Reliability, in voice) [][]string {
	rows := [][]string{{"Technique", in.pick("beta", "β"), "pf", "95 % interval", "Note"}}
	note := func(technique, text string) string {
		if technique != r.Technique {
			return "as a check"
		}
		return text
	}
	if t := r.Series; t != nil {
		text := note(study.Taylor, fmt.Sprintf("F = %.3f, sd %.4f", t.FOS, t.SD))
		rows = append(rows, []string{in.technique(study.Taylor) + ", F normal", fmt.Sprintf("%.4f", t.BetaNormal), probability(t.PFNormal), "", text},
			[]string{in.technique(study.Taylor) + ", F lognormal", fmt.Sprintf("%.4f", t.BetaLognormal), probability(t.PFLognormal), "", text})
	}
	for i, p := range r.Points {
		text := note(study.FORM, in.mechanism(p.Mode))
		if p.Index() != p.Beta {
			text += fmt.Sprintf("; Hasofer-Lind index %.4f", p.Beta)
		}
		rows = append(rows, []string{in.technique(study.FORM) + []string{"", ", another point"}[min(i, 1)], fmt.Sprintf("%.4f", p.Index()), probability(p.PF), "", text})
	}
	if s := r.Sampled; s != nil {
		text := fmt.Sprintf("%d of %d samples fail; seed %d", s.Failures, s.Samples, r.Seed)
		if !math.IsNaN(s.SD) {
			text += fmt.Sprintf("; mean F %.3f, sd %.4f", s.Mean, s.SD)
		}
		row := []string{in.technique(r.Technique), fmt.Sprintf("%.4f", s.Beta), probability(s.PF), probability(s.Low) + " to " + probability(s.High), text}
		if s.Bound {
			row[1], row[2] = "> "+row[1], "< "+row[2]
		}
		rows = append(rows, row)
	}
	return rows
}

// reliabilityText writes a reliability study that has a result.
func reliabilityText(w io.Writer, r *study.Reliability) error {
	var p terminalText
	if r.AtMeans != nil {
		p.line("%s\n", cmp.Or(r.Job.Model.Title(), r.Job.Model.Name()))
		p.line("%s: %s = %s at the means.", r.Job.Name(), factorName(r.Job.Model), factor(r.AtMeans))
	}
	p.line("%s.", reliabilityHeadline(r))
	if r.AtMeans != nil && requirementWords(r) != "" {
		p.line("%s.", strings.ReplaceAll(reliabilityVerdict(r).Headline, "β", "beta"))
	}
	tables := [][][]string{variableRows(r, voice{}), correlationRows(r, voice{}), zeroRows(r, voice{})}
	switch r.Technique {
	case study.Taylor:
		tables = append(tables, seriesRows(r, voice{}), termRows(r.Series, voice{}))
	case study.FORM:
		tables = append(tables, pointRows(r, voice{}))
	default:
		tables = append(tables, modeRows(r.Sampled, voice{}))
	}
	for _, rows := range append(tables, techniqueRows(r, voice{})) {
		if rows != nil {
			p.line("")
			p.table("", rows)
		}
	}
	return p.writeTo(w)
}
