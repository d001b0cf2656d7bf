package report

import (
	"cmp"
	"encoding/json"
	"io"
	"math"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/version"
	"github.com/scarp-eng/scarp/model"
)

// The types named JSON are the JSON output. Their fields are promised for good: add, never change.

type headerJSON struct {
	Version  string         `json:"version"`
	Title    string         `json:"title"`
	Units    geometry.Units `json:"units"`
	SHA256   string         `json:"model_sha256"`
	Warnings []string       `json:"warnings"`
}

type surfaceJSON struct {
	Name      string             `json:"name,omitempty"`
	Circle    *circleJSON        `json:"circle,omitempty"`
	Polyline  [][2]float64       `json:"polyline,omitempty"`
	Under     *float64           `json:"under,omitempty"`
	Direction geometry.Direction `json:"direction,omitempty"`
}

type circleJSON struct {
	Center [2]float64 `json:"center"`
	Radius float64    `json:"radius"`
}

func pair(p r2.Point) [2]float64 { return [2]float64{p.X, p.Y} }

// optional returns nil, for JSON's null, in place of a number that is not finite.
func optional(v float64) *float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

func headerOf(m *model.Model, warnings ...string) headerJSON {
	return headerJSON{version.String(), m.Title(), cmp.Or(m.Section().Units, geometry.SI), m.Hash(), append(append([]string{}, m.Warnings()...), warnings...)}
}

// earthworksHeader is for settle and design, which start from the strength before filling.
func earthworksHeader(m *model.Model, warnings []string) headerJSON {
	header := headerOf(m)
	header.Warnings = append(fault.WithoutConsolidated(header.Warnings), warnings...)
	return header
}

func surfaceOf(s geometry.Surface) *surfaceJSON {
	out := &surfaceJSON{Name: s.Name, Under: s.Under, Direction: s.Direction}
	if s.Circle != nil {
		out.Circle = &circleJSON{pair(s.Circle.Center), s.Circle.Radius}
	}
	for _, p := range s.Polyline {
		out.Polyline = append(out.Polyline, pair(p))
	}
	return out
}

func writeJSON[T any](w io.Writer, doc T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(doc)
}

type jobJSON struct {
	Scenario string `json:"scenario,omitempty"`
	Method   string `json:"method"`
}

func jobOf(j model.Job) jobJSON { return jobJSON{j.Model.Scenario(), j.Method} }
