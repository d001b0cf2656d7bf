package report

import (
	"io"

	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

// writeSweepJSON writes a sweep as one JSON document.
func writeSweepJSON(w io.Writer, m *model.Model, s *study.Sweep) error {
	type point struct {
		jobJSON
		Values   []float64 `json:"values"`
		FOS      *float64  `json:"fos"`
		Error    string    `json:"error,omitempty"`
		Warnings []string  `json:"warnings,omitempty"`
	}
	doc := struct {
		headerJSON
		Paths  []string `json:"paths"`
		Points []point  `json:"points"`
	}{headerJSON: headerOf(m, s.Warnings...), Paths: sweepHeader(s)}
	for _, p := range s.Points {
		doc.Points = append(doc.Points, point{jobOf(p.Job), p.Values, optional(p.FOS), p.Reason(), p.Warnings})
	}
	return writeJSON(w, doc)
}

// writeSensitivityJSON writes a sensitivity study as one JSON document.
func writeSensitivityJSON(w io.Writer, s *study.Sensitivity) error {
	type effect struct {
		Path    string   `json:"path"`
		Low     float64  `json:"low"`
		High    float64  `json:"high"`
		FOSLow  *float64 `json:"fos_low"`
		FOSHigh *float64 `json:"fos_high"`
		Swing   *float64 `json:"swing"`
	}
	doc := struct {
		headerJSON
		jobJSON
		FOS     *float64 `json:"fos"`
		Effects []effect `json:"effects"`
	}{headerJSON: headerOf(s.Job.Model, s.Warnings...), jobJSON: jobOf(s.Job), FOS: optional(s.Base.FOS)}
	for _, e := range s.Effects {
		doc.Effects = append(doc.Effects, effect{e.Path, e.Low, e.High, optional(e.AtLow.FOS), optional(e.AtHigh.FOS), optional(e.Swing(s.Base.FOS))})
	}
	return writeJSON(w, doc)
}

// writeSolutionJSON writes the outcome of solving for a factor as one JSON document.
func writeSolutionJSON(w io.Writer, s *study.Solution) error {
	doc := struct {
		headerJSON
		jobJSON
		Path    string       `json:"path"`
		Range   [2]float64   `json:"range"`
		Target  float64      `json:"target"`
		Value   *float64     `json:"value"`
		FOS     *float64     `json:"fos"`
		Surface *surfaceJSON `json:"surface"`
		Error   string       `json:"error,omitempty"`
	}{headerJSON: headerOf(s.Job.Model, s.Warnings...), jobJSON: jobOf(s.Job), Path: s.Path, Range: [2]float64{s.Low, s.High}, Target: s.Target}
	if s.Err != nil {
		doc.Error = s.Err.Error()
	} else {
		doc.Value, doc.FOS, doc.Surface = &s.Value, &s.Result.FOS, surfaceOf(s.Result.Surface)
	}
	return writeJSON(w, doc)
}
