package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

// soilWords lists the properties of a material that the model uses, with design values if it has
// partial factors.
func soilWords(m *model.Model, material *geometry.Material) string {
	section := m.Section()
	w := soilWriter{unitNames: unitsOf(m), factors: section.PartialFactors.Resolved()}
	onWeight := 1 / w.factors.Permanent
	if *w.factors.OnEffects {
		onWeight = 1
	}
	if material.UnitWeight != 0 {
		w.add("γ %s", w.design(material.UnitWeight, onWeight, w.weight))
	}
	if material.SaturatedUnitWeight != 0 {
		w.add("γsat %s", w.design(material.SaturatedUnitWeight, onWeight, w.weight))
	}
	switch {
	case material.Impenetrable:
		w.add("impenetrable")
	case material.IsUndrained(section.Drainage):
		w.undrained(material)
	default:
		if w.drained(material); material.SuctionAngle != 0 {
			w.add("φb %s", w.angle(material.SuctionAngle))
		}
	}
	if material.Ru != nil {
		w.add("ru %s", figure(*material.Ru))
	}
	if material.Water != "" {
		w.add("pore pressure: %s", material.Water)
	}
	if section.Drawdown != nil {
		w.drawdown(material, section.Drawdown.Method)
	}
	return strings.Join(w.parts, ", ")
}

type soilWriter struct {
	unitNames
	factors geometry.PartialFactors
	parts   []string
}

func (w *soilWriter) add(format string, args ...any) {
	w.parts = append(w.parts, fmt.Sprintf(format, args...))
}

func (w *soilWriter) design(v, divisor float64, unit string) string {
	text := strings.TrimSpace(figure(v) + " " + unit)
	if divisor != 1 && v != 0 {
		text += " (design " + figure(math.Round(v/divisor*1000)/1000) + ")"
	}
	return text
}

func (w *soilWriter) angle(degrees float64) string {
	if w.factors.Friction == 1 || degrees == 0 {
		return figure(degrees) + "°"
	}
	return fmt.Sprintf("%s° (design %.2f°)", figure(degrees), math.Atan(math.Tan(degrees*math.Pi/180)/w.factors.Friction)*180/math.Pi)
}

func (w *soilWriter) drained(m *geometry.Material) {
	switch {
	case m.Power != nil:
		w.add("τ = %s (σ′ + %s)^%s + %s", w.design(m.Power.A, w.factors.Friction, ""), figure(m.Power.D), figure(m.Power.B),
			w.design(m.Power.C, w.factors.Cohesion, w.stress))
	case m.Hyperbolic != nil:
		w.add("hyperbolic from %s to %s", w.angle(m.Hyperbolic.FrictionAngle), w.design(m.Hyperbolic.Limit, w.factors.Friction, w.stress))
	default:
		w.add("c′ %s, φ′ %s", w.design(m.Cohesion, w.factors.Cohesion, w.stress), w.angle(m.FrictionAngle))
	}
}

func (w *soilWriter) undrained(m *geometry.Material) {
	su := w.factors.Su
	if m.Su != nil {
		w.add("su %s", w.design(*m.Su, su, w.stress))
	}
	if m.SuGradient != 0 {
		datum := "its top"
		if m.SuDatum != nil {
			datum = "y = " + figure(*m.SuDatum)
		}
		w.add("gaining %s below %s", w.design(m.SuGradient, su, w.stress+"/"+w.length), datum)
	}
	for _, p := range m.SuProfile {
		w.add("su %s at y = %s", w.design(p[1], su, w.stress), figure(p[0]))
	}
	if g := m.SuGrid; g != nil {
		all := slices.Concat(g.Su...)
		w.add("su on a grid, from %s to %s", w.design(math.Round(10*slices.Min(all))/10, su, w.stress), w.design(math.Round(10*slices.Max(all))/10, su, w.stress))
	}
	if m.SuRatio != 0 {
		w.add("su/σ′v %s", w.design(m.SuRatio, su, ""))
	}
	if h := m.Shansep; h != nil {
		w.add("su/σ′v = %s × %s^%s, su at least %s", w.design(h.S, su, ""), figure(cmp.Or(h.OCR, 1)), figure(h.M), w.design(h.MinSu, su, w.stress))
	}
}

func (w *soilWriter) drawdown(m *geometry.Material, method geometry.DrawdownMethod) {
	switch {
	case method == geometry.BBar && m.BBar != nil:
		w.add("B-bar %s", figure(*m.BBar))
	case method == geometry.ThreeStage && m.REnvelope != nil:
		w.add("R envelope %s %s and %s°", figure(m.REnvelope.Cohesion), w.stress, figure(m.REnvelope.FrictionAngle))
	case method == geometry.ThreeStage && m.Kc1Envelope != nil:
		w.add("Kc = 1 envelope %s %s and %s°", figure(m.Kc1Envelope.D), w.stress, figure(m.Kc1Envelope.Psi))
	}
}
