package report

import (
	"io"
	"slices"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

type analysisJSON struct {
	headerJSON
	Results []resultJSON `json:"results"`
}

type resultJSON struct {
	Scenario string   `json:"scenario,omitempty"`
	Method   string   `json:"method"`
	Day      *float64 `json:"day,omitempty"`
	slideJSON
	OverDesign    *float64           `json:"over_design_factor,omitempty"`
	Required      float64            `json:"required_fos,omitempty"`
	Passes        *bool              `json:"passes,omitempty"`
	Error         string             `json:"error,omitempty"`
	Lambda        *float64           `json:"lambda,omitempty"`
	Correction    float64            `json:"correction,omitempty"`
	Stages        []float64          `json:"stages,omitempty"`
	Reinforcement []elementJSON      `json:"reinforcement,omitempty"`
	Depths        []depthJSON        `json:"depths,omitempty"`
	Mechanisms    []slideJSON        `json:"mechanisms,omitempty"`
	Surfaces      []slideJSON        `json:"surfaces,omitempty"`
	Tried         int64              `json:"surfaces_tried"`
	Solved        int64              `json:"surfaces_solved"`
	Rejected      map[string]int64   `json:"surfaces_rejected"`
	Warnings      []string           `json:"warnings"`
	Notes         []string           `json:"notes,omitempty"`
	BaseLengths   map[string]float64 `json:"base_lengths,omitempty"`
}

type slideJSON struct {
	FOS       *float64           `json:"fos"`
	Surface   *surfaceJSON       `json:"surface"`
	Status    string             `json:"status,omitempty"`
	Direction geometry.Direction `json:"direction,omitempty"`
	Entry     *[2]float64        `json:"entry,omitempty"`
	Exit      *[2]float64        `json:"exit,omitempty"`
	Depth     float64            `json:"depth,omitempty"`
	Weight    float64            `json:"weight,omitempty"`
}

type depthJSON struct {
	Depth      float64  `json:"depth"`
	FOS        float64  `json:"fos"`
	Fill       *float64 `json:"fill,omitempty"`
	Foundation *float64 `json:"foundation,omitempty"`
	Factor     *float64 `json:"depth_factor,omitempty"`
	M          *float64 `json:"m,omitempty"`
	N          *float64 `json:"n,omitempty"`
}

type elementJSON struct {
	Name    string     `json:"name"`
	At      [2]float64 `json:"at"`
	Force   float64    `json:"force"`
	Active  float64    `json:"active"`
	Passive float64    `json:"passive"`
	Limit   string     `json:"limit"`
}

func slideOf(s model.Slide) slideJSON {
	out := slideJSON{Surface: surfaceOf(s.Surface), Status: s.Status.String()}
	if d := s.Detail; d != nil {
		out.FOS, out.Direction, out.Depth, out.Weight = optional(d.FOS), d.Direction, d.Depth, d.Totals.Weight
		out.Entry, out.Exit = new(pair(d.Entry)), new(pair(d.Exit))
	}
	return out
}

func resultOf(r *model.Result) resultJSON {
	out := resultJSON{
		Scenario: r.Model.Scenario(), Method: r.Method, Day: r.Day, Required: r.Model.Required(), Tried: r.Tried, Solved: r.Solved,
		Rejected: map[string]int64{}, Warnings: append([]string{}, slices.Concat(r.Model.Warnings(), r.Warnings)...),
	}
	if out.Required > 0 {
		out.Passes = new(r.Passes())
	}
	if r.Err != nil {
		out.Error = r.Err.Error()
	}
	for _, rejection := range r.Rejected {
		out.Rejected[rejection.Status.String()] = rejection.Count
	}
	for _, s := range r.Slides {
		if r.Model.Strategy() != nil {
			out.Mechanisms = append(out.Mechanisms, slideOf(s))
		} else {
			out.Surfaces = append(out.Surfaces, slideOf(s))
		}
	}
	for _, d := range r.Depths {
		row := depthJSON{Depth: d.Depth, FOS: d.FOS, Factor: &d.Factor, M: &d.M, N: &d.N}
		if r.Method == "low" {
			row = depthJSON{Depth: d.Depth, FOS: d.FOS, Fill: &d.Fill, Foundation: &d.Foundation}
		}
		out.Depths, out.FOS, out.Surface = append(out.Depths, row), &r.FOS, surfaceOf(r.Surface)
	}
	if r.Model.Section().PartialFactors != nil {
		out.OverDesign = optional(r.FOS)
	}
	d := r.Detail
	if d == nil {
		return out
	}
	out.slideJSON = slideOf(model.Slide{Surface: r.Surface, Status: d.Status, Detail: d})
	out.Lambda, out.Stages, out.Notes, out.BaseLengths = d.Lambda, d.Stages, r.Notes, map[string]float64{}
	for _, base := range d.BaseLengths() {
		out.BaseLengths[base.Material] = base.Length
	}
	if d.Correction != 1 {
		out.Correction = d.Correction
	}
	names := elementNames(r.Model)
	for _, e := range d.Reinforcement {
		out.Reinforcement = append(out.Reinforcement, elementJSON{names[e.Element], pair(e.At), e.Active + e.Passive, e.Active, e.Passive, e.Limit})
	}
	return out
}

// writeAnalysisJSON writes the results as one JSON document.
func writeAnalysisJSON(w io.Writer, m *model.Model, results []model.Result) error {
	doc := analysisJSON{headerJSON: headerOf(m)}
	for i := range results {
		doc.Results = append(doc.Results, resultOf(&results[i]))
	}
	return writeJSON(w, doc)
}
