package report

import (
	"cmp"
	"io"

	"github.com/scarp-eng/scarp/internal/version"
	"github.com/scarp-eng/scarp/reliability"
	"github.com/scarp-eng/scarp/study"
)

type reliabilityJSON struct {
	headerJSON
	jobJSON
	Technique string       `json:"technique"`
	FOS       *float64     `json:"fos"`
	Surface   *surfaceJSON `json:"surface,omitempty"`
	Beta      *float64     `json:"beta"`
	PF        *float64     `json:"pf"`
	Error     string       `json:"error,omitempty"`

	RequiredBeta float64 `json:"required_beta,omitempty"`
	RequiredPF   float64 `json:"required_pf,omitempty"`
	Passes       *bool   `json:"passes,omitempty"`
	*seriesJSON
	*sampledJSON
	SD           *float64              `json:"sd_fos,omitempty"`
	Variables    []variableJSON        `json:"variables"`
	Correlations []correlationJSON     `json:"correlations,omitempty"`
	DesignPoints []pointJSON           `json:"design_points,omitempty"`
	Series       []mechanismSeriesJSON `json:"series,omitempty"`
}

type mechanismSeriesJSON struct {
	Mechanism string  `json:"mechanism"`
	FOS       float64 `json:"fos"`
	SD        float64 `json:"sd_fos"`
	*seriesJSON
	Surface *surfaceJSON `json:"surface"`
}

func seriesOf(t *reliability.Taylor) *seriesJSON {
	return &seriesJSON{t.BetaNormal, t.BetaLognormal, t.PFNormal, t.PFLognormal, t.ModelErrorShare}
}

type seriesJSON struct {
	BetaNormal      float64 `json:"beta_normal"`
	BetaLognormal   float64 `json:"beta_lognormal"`
	PFNormal        float64 `json:"pf_normal"`
	PFLognormal     float64 `json:"pf_lognormal"`
	ModelErrorShare float64 `json:"model_error_share,omitempty"`
}

type sampledJSON struct {
	Samples    int         `json:"samples"`
	Seed       uint64      `json:"seed"`
	Failures   int         `json:"failures"`
	Interval   [2]float64  `json:"pf_interval"`
	Bound      bool        `json:"pf_is_upper_bound"`
	Mean       *float64    `json:"mean_fos,omitempty"`
	Mechanisms []countJSON `json:"mechanisms"`
	Unsolved   []countJSON `json:"unsolved"`
}

type countJSON struct {
	Name     string  `json:"name"`
	Samples  int     `json:"samples"`
	Failures int     `json:"failures"`
	PF       float64 `json:"pf"`
}

type variableJSON struct {
	Path         string                   `json:"path"`
	Distribution reliability.Distribution `json:"distribution,omitempty"`
	Mean         *float64                 `json:"mean,omitempty"`
	SD           *float64                 `json:"sd,omitempty"`
	Plus         *float64                 `json:"fos_plus,omitempty"`
	Minus        *float64                 `json:"fos_minus,omitempty"`
	Share        *float64                 `json:"variance_share,omitempty"`
	Zero         float64                  `json:"probability_taken_as_zero,omitempty"`
	ZeroSamples  *int                     `json:"samples_taken_as_zero,omitempty"`
}

type correlationJSON struct {
	Paths       [2]string `json:"paths"`
	Coefficient float64   `json:"coefficient"`
}

type pointJSON struct {
	Beta      float64   `json:"beta"`
	PF        float64   `json:"pf"`
	Mechanism string    `json:"mechanism"`
	Values    []float64 `json:"values"`
	Alphas    []float64 `json:"alphas"`
}

func countsOf(counts []reliability.Count) []countJSON {
	out := make([]countJSON, len(counts))
	for i, c := range counts {
		out[i] = countJSON(c)
	}
	return out
}

// writeReliabilityJSON writes a reliability study as one JSON document.
func writeReliabilityJSON(w io.Writer, r *study.Reliability) error {
	beta, pf := r.Answer()
	doc := reliabilityJSON{headerJSON: headerJSON{Version: version.String(), Warnings: []string{}}, Technique: r.Technique, Beta: optional(beta), PF: optional(pf)}
	if r.Err != nil {
		doc.Error = r.Err.Error()
	}
	if r.AtMeans != nil {
		doc.describe(r)
	}
	if t := r.Series; t != nil {
		doc.seriesJSON, doc.FOS, doc.SD = seriesOf(t), cmp.Or(doc.FOS, &t.FOS), &t.SD
		for i, term := range t.Terms {
			if i == len(doc.Variables) {
				doc.Variables = append(doc.Variables, variableJSON{Path: term.Name})
			}
			v := &doc.Variables[i]
			v.Plus, v.Minus, v.Share = &term.Plus, &term.Minus, &term.Share
		}
	}
	for _, m := range r.Mechanisms {
		doc.Series = append(doc.Series, mechanismSeriesJSON{m.Name, m.Series.FOS, m.Series.SD, seriesOf(m.Series), surfaceOf(m.AtMeans.Surface)})
	}
	for _, p := range r.Points {
		doc.DesignPoints = append(doc.DesignPoints, pointJSON{p.Beta, p.PF, p.Mode, p.Values, p.Alphas})
	}
	if s := r.Sampled; s != nil {
		doc.sampledJSON = &sampledJSON{s.Samples, r.Seed, s.Failures, [2]float64{s.Low, s.High}, s.Bound, optional(s.Mean), countsOf(s.Modes), countsOf(s.Unsolved)}
		doc.SD = optional(s.SD)
	}
	return writeJSON(w, doc)
}

func (doc *reliabilityJSON) describe(r *study.Reliability) {
	doc.headerJSON, doc.jobJSON = headerOf(r.Job.Model, r.Warnings...), jobOf(r.Job)
	if doc.FOS = optional(r.AtMeans.FOS); doc.FOS != nil {
		doc.Surface = surfaceOf(r.AtMeans.Surface)
	}
	if doc.RequiredBeta, doc.RequiredPF = r.Job.Model.RequiredReliability(); doc.RequiredPF > 0 {
		doc.Passes = new(r.Passes())
	}
	variables := r.Problem.Variables
	for i, v := range variables {
		mean, sd := v.Moments()
		doc.Variables = append(doc.Variables, variableJSON{Path: v.Name, Distribution: v.Distribution, Mean: &mean, SD: &sd, Zero: v.TakenAsZero()})
		if r.Sampled != nil && v.TakenAsZero() > 0 {
			doc.Variables[i].ZeroSamples = &r.Zeros[i]
		}
	}
	for _, c := range r.Problem.Correlations {
		doc.Correlations = append(doc.Correlations, correlationJSON{[2]string{variables[c.A].Name, variables[c.B].Name}, c.Coefficient})
	}
}
