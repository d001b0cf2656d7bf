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

// soilsOf lists the materials that the section holds.
func soilsOf(m *model.Model) (soils []*geometry.Material) {
	materials := m.Section().Materials
	for i, shapes := range stripsOf(m).Shapes() {
		if shapes != nil {
			soils = append(soils, &materials[i])
		}
	}
	return soils
}

func strengthHeader(u unitNames) []string {
	return []string{
		"Soil", withUnit("γ", u.weight), withUnit("γsat", u.weight), "Strength", withUnit("c′", u.stress), "φ′ (°)", withUnit("su", u.stress), "Other strength",
	}
}

// strengthRow gives a soil's weights and its strength under one drainage, divided by any factors.
func strengthRow(soil *geometry.Material, drainage geometry.Drainage, factors geometry.PartialFactors, u unitNames) []string {
	onWeight := factors.Permanent
	if *factors.OnEffects {
		onWeight = 1
	}
	design := func(v, divisor float64) string {
		if divisor == 1 {
			return figure(v)
		}
		return twoDecimals(v / divisor)
	}
	row := []string{soil.Name, given(soil.UnitWeight * onWeight), given(soil.SaturatedUnitWeight * onWeight), "drained", "", "", "", ""}
	rest := soilWriter{unitNames: u, factors: factors}
	switch {
	case soil.Impenetrable:
		row[3] = "impenetrable"
	case soil.IsUndrained(drainage):
		other := *soil
		if row[3], other.Su = "undrained", nil; soil.Su != nil {
			row[6] = design(*soil.Su, factors.Su)
		}
		rest.undrained(&other)
	case soil.Power != nil || soil.Hyperbolic != nil:
		rest.drained(soil)
	default:
		row[4], row[5] = design(soil.Cohesion, factors.Cohesion), figure(soil.FrictionAngle)
		if factors.Friction != 1 {
			row[5] = twoDecimals(math.Atan(math.Tan(soil.FrictionAngle*math.Pi/180)/factors.Friction) * 180 / math.Pi)
		}
	}
	if soil.SuctionAngle != 0 && row[3] == "drained" {
		rest.add("φb %s", rest.angle(soil.SuctionAngle))
	}
	row[7] = strings.Join(rest.parts, ", ")
	return row
}

var unfactored = (*geometry.PartialFactors)(nil).Resolved()

func soilTable(m *model.Model) block {
	s, u := m.Section(), unitsOf(m)
	b := block{Subheading: "Soils", Rows: [][]string{append(strengthHeader(u), "Pore pressure from")}}
	if s.PartialFactors != nil {
		b.Subheading = "Soils, characteristic values"
	}
	for _, soil := range soilsOf(m) {
		b.Rows = append(b.Rows, append(strengthRow(soil, s.Drainage, unfactored, u), poreWords(&s, soil)))
	}
	for _, zone := range s.Roots {
		b.Text += fmt.Sprintf("Roots add %s %s to a depth of %s %s, from %s to %s. ", figure(zone.Cohesion), u.stress, figure(zone.Depth), u.length,
			cmp.Or(optionalFigure(zone.From), "the left side"), cmp.Or(optionalFigure(zone.To), "the right side"))
	}
	return b
}

// poreWords says where a soil's pore pressure comes from, if its strength feels any.
func poreWords(s *geometry.Section, soil *geometry.Material) string {
	switch {
	case soil.Impenetrable || soil.IsUndrained(s.Drainage) && soil.Shansep == nil && soil.SuRatio == 0:
		return ""
	case soil.Ru != nil:
		return "ru = " + figure(*soil.Ru)
	case strings.EqualFold(soil.Water, "none"):
		return "none"
	case soil.Water != "" && !strings.EqualFold(soil.Water, "table"):
		return "line " + soil.Water
	case s.Seepage != nil:
		return "seepage"
	case soil.Water == "" && (s.Water.Piezometers != nil || s.Water.Grid != nil):
		return "readings"
	case s.Water.Table != nil || s.Drawdown != nil:
		return "water table"
	}
	return ""
}

func drawdownSoilTable(m *model.Model) block {
	s := m.Section()
	b := block{Subheading: "Soils in drawdown", Rows: [][]string{{"Soil", "After the fall"}}}
	for _, soil := range soilsOf(m) {
		if s.Drawdown == nil || soil.Impenetrable {
			continue
		}
		w := soilWriter{unitNames: unitsOf(m)}
		switch w.drawdown(soil, s.Drawdown.Method); {
		case soil.IsUndrained(s.Drainage):
			w.parts = []string{"keeps its undrained strength"}
		case w.parts != nil:
			w.parts[0] = "drains slowly: " + w.parts[0]
		case soil.Ru != nil || strings.HasPrefix(poreWords(&s, soil), "line "):
			w.add("keeps its pore pressure")
		default:
			w.add("drains freely")
		}
		b.Rows = append(b.Rows, []string{soil.Name, w.parts[0]})
	}
	return b
}

func approachWords(f *geometry.PartialFactors) string {
	if f.Set == "" {
		return "the model's own set"
	}
	return "Eurocode 7, " + strings.ToUpper(string(f.Set))
}

func factorTable(m *model.Model) block {
	s := m.Section()
	if s.PartialFactors == nil {
		return block{}
	}
	f := s.PartialFactors.Resolved()
	b := block{Subheading: "Partial factors", Text: "The set is " + approachWords(&f) + ".", Rows: [][]string{nil, nil}}
	if *f.OnEffects {
		b.Text += " The factor on permanent actions is applied to their effect."
	}
	has := func(is func(geometry.Reinforcement) bool) bool { return slices.ContainsFunc(s.Reinforcement, is) }
	for _, c := range []struct {
		heading string
		value   float64
		applies bool
	}{
		{"Weight; permanent load", f.Permanent, true}, {"Favourable permanent load", f.PermanentFavourable, true},
		{"Variable load", f.Variable, true}, {"Favourable variable load", f.VariableFavourable, true},
		{"c′", f.Cohesion, true}, {"tan φ′", f.Friction, true}, {"su", f.Su, true}, {"Earth resistance", f.Resistance, true},
		{"Reinforcement", f.Reinforcement, has(func(r geometry.Reinforcement) bool { return r.Type != geometry.Anchor })},
		{"Anchors", f.Anchor, has(func(r geometry.Reinforcement) bool { return r.Type == geometry.Anchor })},
		{"Bond", f.Bond, has(func(r geometry.Reinforcement) bool { return r.Type != geometry.Anchor && r.Bond != nil })},
	} {
		if c.applies {
			b.Rows[0], b.Rows[1] = append(b.Rows[0], c.heading), append(b.Rows[1], figure(c.value))
		}
	}
	return b
}

func designValueTable(m *model.Model) block {
	s, u := m.Section(), unitsOf(m)
	b := block{Subheading: "Soils, design values", Rows: [][]string{strengthHeader(u)}}
	for _, soil := range soilsOf(m) {
		if s.PartialFactors != nil {
			b.Rows = append(b.Rows, strengthRow(soil, s.Drainage, s.PartialFactors.Resolved(), u))
		}
	}
	return b
}
