package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

// The tables of a settlement, and of a design.
var (
	settlementInputs = []inputTable{compressibilityTable, rateTable, geometryTable, strataTable, waterTable, piezometerTable, loadTable, programmeTable, drainTable, settlementSettings}
	designInputs     = slices.Concat([]inputTable{bothStrengthsTable}, settlementInputs, []inputTable{conditionsTable, reinforcementLayout, reinforcementCapacities, designSettings})
)

// metreOf returns the length of a metre in the model's units.
func metreOf(m *model.Model) float64 {
	if m.Section().Units == geometry.US {
		return 1 / 0.3048
	}
	return 1
}

func isCompressible(soil *geometry.Material) bool {
	return soil.CompressionIndex != nil && *soil.CompressionIndex > 0
}

func overconsolidation(soil *geometry.Material) string {
	if !isCompressible(soil) || soil.Preconsolidation != 0 {
		return ""
	}
	return figure(cmp.Or(soil.OCR, cmp.Or(soil.Shansep, &geometry.Shansep{}).OCR, 1))
}

func compressibilityTable(m *model.Model) block {
	u := unitsOf(m)
	b := block{Subheading: "Soils: weight and compressibility", Rows: [][]string{{
		"Soil", withUnit("γ", u.weight), withUnit("γsat", u.weight), "e₀", "Cc", "Cr", "Cα", "OCR", withUnit("σ′p", u.stress), withUnit("Eu", u.stress),
	}}}
	ratio := cmp.Or(m.Earthworks().Settlement.ModulusRatio, 400)
	for _, soil := range soilsOf(m) {
		modulus := given(soil.UndrainedModulus)
		switch {
		case modulus != "" || !isStratum(m, soil) || !soil.IsUndrained(geometry.Undrained):
		case soil.Su != nil && soil.SuGradient == 0 && soil.SuRatio == 0:
			modulus, b.Text = figure(ratio**soil.Su), fmt.Sprintf("Where Eu is not given, it is %s su.", figure(ratio))
		default:
			w := soilWriter{unitNames: u, factors: unfactored}
			w.undrained(soil)
			modulus = figure(ratio) + " su; " + strings.Join(w.parts, ", ")
		}
		b.Rows = append(b.Rows, []string{
			soil.Name, given(soil.UnitWeight), given(soil.SaturatedUnitWeight), given(soil.VoidRatio), optionalFigure(soil.CompressionIndex),
			optionalFigure(soil.RecompressionIndex), optionalFigure(soil.SecondaryIndex), overconsolidation(soil), given(soil.Preconsolidation), modulus,
		})
	}
	return b
}

func isStratum(m *model.Model, soil *geometry.Material) bool {
	return slices.ContainsFunc(m.Section().Embankment.Foundation, func(s geometry.Stratum) bool { return strings.EqualFold(s.Material, soil.Name) })
}

func rateTable(m *model.Model) block {
	u := unitsOf(m).length
	b := block{Subheading: "Soils: consolidation and gain of strength", Rows: [][]string{{
		"Soil", withUnit("cv", u+"²/year"), withUnit("ch", u+"²/year"), withUnit("kh", u+"/day"), "Water content (%)", "Gs", "Gain of su", "Drainage",
	}}}
	for _, soil := range soilsOf(m) {
		row := []string{soil.Name, given(soil.Cv), given(soil.Ch), "", given(soil.WaterContent), given(soil.SpecificGravity), "", ""}
		if soil.PermeabilityPerDay != 0 {
			row[3] = fmt.Sprintf("%.3g", soil.PermeabilityPerDay)
		}
		if g := soil.StrengthGain; g != nil && g.Method == geometry.GainIncrement {
			row[6] = figure(g.S) + " (σ′v − σ′p)"
		} else if g != nil {
			row[6] = fmt.Sprintf("to %s σ′v OCR^%s", figure(g.S), figure(cmp.Or(g.M, 0.8)))
		}
		if soil.FreeDraining {
			row[7] = "drains freely"
		} else if isStratum(m, soil) && !isCompressible(soil) {
			row[7] = "watertight"
		}
		if strings.Join(row[1:], "") != "" {
			b.Rows = append(b.Rows, row)
		}
	}
	return b
}

// bothStrengthsTable gives each soil's strength in the short term and in the long.
func bothStrengthsTable(m *model.Model) block {
	u := unitsOf(m)
	b := block{Subheading: "Soils: strength before filling", Rows: [][]string{append(slices.Delete(strengthHeader(u), 1, 4), "After a flood")}}
	for _, soil := range soilsOf(m) {
		row, short := strengthRow(soil, geometry.Drained, unfactored, u), strengthRow(soil, geometry.Undrained, unfactored, u)
		if row[6] = short[6]; row[7] != short[7] {
			row[7] = strings.Trim(row[7]+"; "+short[7], "; ")
		}
		flood := soilWriter{unitNames: u}
		flood.drawdown(soil, geometry.BBar)
		flood.drawdown(soil, geometry.ThreeStage)
		if soil.Impenetrable {
			row[7] = "impenetrable"
		} else if soil.FreeDraining && flood.parts == nil {
			flood.add("drains freely")
		}
		if soil.Ru != nil {
			row[7] = strings.TrimPrefix(row[7]+"; ru = "+figure(*soil.Ru), "; ")
		}
		b.Rows = append(b.Rows, append(slices.Delete(row, 1, 4), strings.Join(flood.parts, ", ")))
	}
	return b
}

func programmeTable(m *model.Model) block {
	c, e, u := m.Earthworks().Construction, m.Section().Embankment, unitsOf(m)
	b := block{Subheading: "Programme", Rows: [][]string{{"Stage", withUnit("To a height of", u.length), "Start day", "End day"}}}
	lifts, day := slices.Clone(c.Lifts), 0.0
	if lifts == nil {
		lifts = []model.Lift{{}}
	}
	lifts[len(lifts)-1].Height = e.Height
	stage := func(name string, height float64, p model.Period) {
		b.Rows = append(b.Rows, []string{name, figure(height), figure(day + p.WaitDays), figure(day + p.WaitDays + p.Days)})
		day += p.WaitDays + p.Days
	}
	for i, lift := range lifts {
		stage(fmt.Sprint("Lift ", i+1), lift.Height, lift.Period)
	}
	if e.Surcharge != nil {
		stage("Surcharge", e.Height+e.Surcharge.Height, *cmp.Or(c.Surcharge, &model.Period{}))
	}
	if c.PavingDay > 0 {
		b.Text = fmt.Sprintf("The road is paved on day %s. ", figure(c.PavingDay))
	}
	if c.Pavement > 0 {
		b.Text += fmt.Sprintf("The pavement adds %s %s on the crest.", figure(c.Pavement), u.stress)
	}
	return b
}

// drainLength is the model's, or else that to the foot of the soil that consolidates.
func drainLength(m *model.Model) (length float64) {
	depth, s := 0.0, m.Section()
	for _, stratum := range s.Embankment.Foundation {
		depth += stratum.Thickness
		if slices.ContainsFunc(s.Materials, func(soil geometry.Material) bool {
			return strings.EqualFold(soil.Name, stratum.Material) && isCompressible(&soil) && !soil.FreeDraining
		}) {
			length = depth
		}
	}
	return cmp.Or(m.Earthworks().Drains.Length, length)
}

func drainTable(m *model.Model) block {
	d, u, metre := m.Earthworks().Drains, unitsOf(m).length, metreOf(m)
	if d == nil || d.Spacing == 0 {
		return block{}
	}
	var f facts
	f.add(withUnit("Spacing", u), fmt.Sprintf("%s, on a %s grid", figure(d.Spacing), cmp.Or(d.Pattern, model.Square)))
	f.add(withUnit("Length", u), figure(drainLength(m)))
	f.add(withUnit("Band", u), figure(cmp.Or(d.Width, 0.1*metre))+" by "+figure(cmp.Or(d.Thickness, 0.003*metre)))
	if smear := cmp.Or(d.SmearRatio, 3); smear > 1 {
		f.add("Smear", fmt.Sprintf("%s drain diameters wide, with kh/ks = %s", figure(smear), figure(cmp.Or(d.PermeabilityRatio, 2))))
	} else {
		f.add("Smear", "none")
	}
	f.add(withUnit("Discharge capacity", u+"³/day"), cmp.Or(given(d.DischargePerDay), "unlimited"))
	if b := d.Blanket; b != nil {
		f.add("Drainage blanket", fmt.Sprintf("k = %s %s/day, at a gradient of %s", figure(b.PermeabilityPerDay), u, figure(cmp.Or(b.Gradient, 0.03))))
		f.add(withUnit("Thickness of the blanket", u), given(b.Thickness))
	}
	return f.block("Vertical drains")
}

func settlementSettings(m *model.Model) block {
	s, u := m.Earthworks().Settlement, unitsOf(m)
	var f facts
	outlets := []string{"its top"}
	for _, soil := range soilsOf(m) {
		if soil.FreeDraining && isStratum(m, soil) {
			outlets = append(outlets, soil.Name)
		}
	}
	if s.DrainedBase {
		outlets = append(outlets, "its base")
	}
	f.add("The foundation drains to", strings.Join(outlets, "; "))
	f.add("Skempton-Bjerrum factor", figure(cmp.Or(s.SkemptonBjerrum, 1)))
	f.add("Parts of each stratum", given(float64(s.Sublayers)))
	f.add("Months of consolidation in a year", given(s.MonthsPerYear))
	f.add("Creep starts at a consolidation of", figure(100*cmp.Or(s.EndOfPrimary, 0.95))+" %")
	f.add("Service life (years)", figure(cmp.Or(s.ServiceYears, 20)))
	if c := s.CreepAfterSurcharge; c != nil {
		f.add("Creep after a surcharge", fmt.Sprintf("%s Cα, from %s days after unloading, where the surcharge ratio reaches %s", figure(c.IndexRatio), figure(c.DelayDays), figure(c.SurchargeRatio)))
	}
	if t := s.Traffic; t != nil && t.Method == model.Fujikawa {
		f.add("Settlement under traffic", "by Fujikawa's equivalent stress")
	} else if t != nil {
		f.add("Settlement under traffic", fmt.Sprintf("by Chai and Miura, for %s axles", figure(t.Axles)))
	}
	if p := s.Pasternak; p != nil {
		f.add("Pasternak layer", fmt.Sprintf("%s %s thick, G = %s %s, on springs of %s %[4]s/%[2]s", figure(p.Thickness), u.length, figure(p.ShearModulus), u.stress, figure(p.SubgradeModulus)))
	}
	return f.block("Settings for settlement")
}

func designSettings(m *model.Model) block {
	d, s, u := m.Earthworks().Design, m.Section(), unitsOf(m)
	var f facts
	if s.Embankment.CrestLoad == nil {
		f.add("Construction traffic", "10 kPa on the top of the fill; also in service, unless other loads lie on the crest")
	}
	if flood := d.Flood; flood != nil {
		f.add(withUnit("Original ground, on the survey's datum", u.length), figure(flood.GroundLevel))
		f.add(withUnit("Design flood level", u.length), optionalFigure(flood.Level))
		for _, station := range flood.AnnualMaxima {
			f.add(withUnit("Annual floods at "+station.Name, u.length), figureList(station.Levels))
		}
	}
	if d.Subgrade != nil {
		f.add("CBR tests (%)", figureList(d.Subgrade.CBR))
	}
	if g := d.Geosynthetic; g.Stiffness > 0 {
		f.add("Basal geosynthetic", fmt.Sprintf("stiffness %s %s, at a strain of %s %%; bond %s to the fill and %s to the clay",
			figure(g.Stiffness), u.force, figure(100*cmp.Or(g.AllowableStrain, 0.05)), figure(cmp.Or(g.FillBond, 1)), figure(cmp.Or(g.ClayBond, 1))))
	}
	if depth, err := m.Number("analysis.search.min_depth"); err == nil {
		f.add(withUnit("Minimum depth of a slip", u.length), figure(depth))
	}
	return f.block("Data for the design")
}

func figureList(values []float64) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = figure(v)
	}
	return strings.Join(texts, ", ")
}

// compressibilityWords describes a soil in the legend of a settlement's drawing.
func compressibilityWords(m *model.Model, soil *geometry.Material) string {
	u := unitsOf(m)
	var parts []string
	for _, p := range [][3]string{
		{"γ", given(soil.UnitWeight), u.weight}, {"e₀", given(soil.VoidRatio)}, {"Cc", optionalFigure(soil.CompressionIndex)}, {"Cr", optionalFigure(soil.RecompressionIndex)},
		{"OCR", overconsolidation(soil)}, {"σ′p", given(soil.Preconsolidation), u.stress}, {"cv", given(soil.Cv), u.length + "²/year"},
	} {
		if p[1] != "" {
			parts = append(parts, strings.TrimSpace(strings.Join(p[:], " ")))
		}
	}
	return strings.Join(parts, ", ")
}
