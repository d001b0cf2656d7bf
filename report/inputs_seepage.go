package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/seepage"
)

// hydraulicWords lists how water flows through a soil.
func hydraulicWords(soil *geometry.Material, section *geometry.Section, u unitNames) string {
	if soil.Permeability == 0 {
		return "watertight"
	}
	w := soilWriter{unitNames: u}
	w.add("k %.3g %s/s", soil.Permeability, u.length)
	if soil.PermeabilityRatio != 0 {
		w.add("kv/kh %s", figure(soil.PermeabilityRatio))
	}
	if soil.PermeabilityAngle != 0 {
		w.add("axes turned by %s°", figure(soil.PermeabilityAngle))
	}
	if soil.VanGenuchten != nil {
		v := soil.VanGenuchten.Resolved(section.Units)
		w.add("van Genuchten α %.4g /%s, n %s, water content %s to %s", v.Alpha, u.length, figure(v.N), figure(*v.Residual), figure(v.Saturated))
	}
	if g := soil.Gardner; g != nil {
		w.add("Gardner α %.4g /%s, water content %s to %s", g.Alpha, u.length, figure(g.Residual), figure(g.Saturated))
	}
	if soil.SpecificYield != 0 {
		w.add("specific yield %s", figure(soil.SpecificYield))
	}
	if soil.SpecificStorage != 0 {
		w.add("specific storage %.3g /%s", soil.SpecificStorage, u.length)
	}
	return strings.Join(w.parts, ", ")
}

func permeabilityTable(m *model.Model) block {
	s := m.Section()
	b := block{Subheading: "Soils, for seepage", Rows: [][]string{{"Soil", "Properties"}}}
	for _, soil := range soilsOf(m) {
		if s.Seepage != nil {
			b.Rows = append(b.Rows, []string{soil.Name, hydraulicWords(soil, &s, unitsOf(m))})
		}
	}
	return b
}

// boundaryTable is the water of a model that has seepage.
func boundaryTable(m *model.Model) block {
	const most = 24
	s, u := m.Section(), unitsOf(m)
	b := block{Subheading: "Water", Rows: [][]string{{"Boundary", "Condition", "Value", withUnit("Line, as x, y", u.length)}}}
	b.Text = fmt.Sprintf("Pore pressures are computed. Other ground lets water out but not in, and the rest of the outline is sealed. Water weighs %s %s.", figure(s.WaterWeight()), u.weight)
	if level := s.Seepage.InitialHead; level != nil {
		b.Text += fmt.Sprintf(" The water starts at rest, at level %s %s.", figure(*level), u.length)
	} else if s.Seepage.Times != nil {
		b.Text += " The water starts in the steady state of day 0."
	}
	for _, c := range seepage.Conditions(s) {
		var values []string
		for _, point := range c.Values {
			one := seepage.Condition{Kind: c.Kind, Values: geometry.Series{point}}
			values = append(values, "day "+figure(point[0])+": "+strings.TrimPrefix(conditionWords(m, one, nil), "level "))
		}
		if len(values) == 1 || len(values) > most {
			values = []string{conditionWords(m, c, nil)}
		}
		b.Rows = append(b.Rows, []string{c.Name, c.Kind.String(), strings.Join(values, "; "), cmp.Or(pointList(c.Line), "all open ground")})
	}
	return b
}
