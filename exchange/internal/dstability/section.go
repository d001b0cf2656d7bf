package dstability

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/exchange/internal/overlay"
	"github.com/scarp-eng/scarp/geometry"
)

func (f *file) water(s stage) {
	if s.WaterDefinitionType != "" && s.WaterDefinitionType != "WaterLines" {
		f.Omitf("the pore pressures come from a %s, which is left out; the water lines are used", s.WaterDefinitionType)
	}
	net := find[waternet](f, "waternets/", s.WaternetID)
	f.Water.UnitWeight = f.Positive("the unit weight of water", net.UnitWeightWater)
	for _, head := range net.HeadLines {
		if head.ID == net.PhreaticLineID {
			f.Water.Table = line(head.Points)
		} else if len(net.ReferenceLines) == 0 {
			f.Notef("the head line %q is left out, as no reference line uses it", head.Label)
		}
	}
	if n := len(net.ReferenceLines); n > 0 {
		f.Omitf("the %d reference lines and their heads are left out, so pressure is hydrostatic under the phreatic line; see water.lines and water.piezometers", n)
	}
	if net.PhreaticLineID != "" && f.Water.Table == nil {
		f.fail(fmt.Errorf("the phreatic line %.30q is missing or has no points; redraw it in D-Stability", net.PhreaticLineID))
	}
}

// variant is a soil with one of its two strength models, at one overconsolidation ratio.
type variant struct {
	soil, model string
	ocr         float64
}

type sectionReader struct {
	*file
	states states
	names  map[variant]string
}

// section reads the layers. One whose strength model changes at the phreatic line is cut along it.
func (f *file) section(s stage) {
	layers := find[struct{ Layers []layer }](f, "geometries/", s.GeometryID).Layers
	links := find[struct {
		SoilLayers []struct{ LayerID, SoilID string }
	}](f, "soillayers/", s.SoilLayersID).SoilLayers
	soils := find[struct{ Soils []soil }](f, "soils.json", "").Soils
	r := sectionReader{f, find[states](f, "states/", s.StateID), map[variant]string{}}
	if max(len(layers), len(soils), len(r.states.StatePoints)) > draft.MostMaterials {
		f.fail(draft.TooManyMaterials())
	}
	soilOf := map[string]string{}
	for _, link := range links {
		soilOf[link.LayerID] = link.SoilID
	}
	points := 0
	for _, l := range layers {
		i := slices.IndexFunc(soils, func(s soil) bool { return s.ID == soilOf[l.ID] })
		if i < 0 || len(l.Points) < 3 {
			f.fail(fmt.Errorf("layer %.30q has no soil, or fewer than three points; mend it in D-Stability", l.ID))
		}
		if points += len(l.Points); points+len(f.Water.Table) > draft.MostPoints || len(layers)*len(f.Water.Table) > 20*draft.MostPoints {
			f.fail(draft.TooManyPoints())
		}
		if f.err != nil {
			return
		}
		r.layer(l, &soils[i])
	}
	decorations := find[struct{ Excavations, Elevations []unread }](f, "decorations/", s.DecorationsID)
	f.leftOut(len(decorations.Excavations), "excavations")
	f.leftOut(len(decorations.Elevations), "elevations")
	elements := find[struct{ ForbiddenLines, Geotextiles, Nails []unread }](f, "reinforcements/", s.ReinforcementsID)
	f.leftOut(len(elements.ForbiddenLines), "forbidden lines")
	f.leftOut(len(elements.Geotextiles), "geotextiles")
	f.leftOut(len(elements.Nails), "nails")
}

func (f *file) leftOut(count int, what string) {
	if count > 0 {
		f.Omitf("the %s (%d) are left out", what, count)
	}
}

func (r *sectionReader) layer(l layer, s *soil) {
	polygon, above, below := line(l.Points), s.ShearStrengthModelTypeAbovePhreaticLevel, s.ShearStrengthModelTypeBelowPhreaticLevel
	if above == below || r.Water.Table == nil {
		r.Regions = append(r.Regions, geometry.Region{Material: r.material(s, above, "", l), Polygon: polygon})
		return
	}
	table := slices.Clone(r.Water.Table)
	if table[0].X > table[len(table)-1].X {
		slices.Reverse(table)
	}
	sides, first, last := r2.RectFromPoints(polygon...).X, table[0], table[len(table)-1]
	table = slices.Concat([]r2.Point{{X: min(sides.Lo, first.X), Y: first.Y}}, table, []r2.Point{{X: max(sides.Hi, last.X), Y: last.Y}})
	parts, err := overlay.Regions([]overlay.Shape{{Points: polygon, Closed: true}, {Points: table}}, func(within, lines []int) string {
		switch {
		case len(within) == 0:
			return ""
		case len(lines) == 0:
			return "above"
		}
		return "below"
	})
	r.fail(err)
	for _, part := range parts {
		model := map[string]string{"above": above, "below": below}[part.Material]
		r.Regions = append(r.Regions, geometry.Region{Material: r.material(s, model, " "+part.Material+" water", l), Polygon: part.Polygon})
	}
	r.Notef("%q changes its strength model at the phreatic line, so it is cut there; the cut will not follow a change to water.table", s.Name)
}

// material returns the name of a variant of a soil, and adds it if it is new.
func (r *sectionReader) material(s *soil, model, suffix string, l layer) string {
	m := geometry.Material{Name: cmp.Or(s.Name, s.Code) + suffix, UnitWeight: s.VolumetricWeightAbovePhreaticLevel}
	if s.VolumetricWeightBelowPhreaticLevel != m.UnitWeight {
		m.SaturatedUnitWeight = r.Positive("the unit weight of "+m.Name+" below water", s.VolumetricWeightBelowPhreaticLevel)
	}
	v := variant{s.ID, model, 1}
	if model == "Su" {
		v.ocr = r.ocr(l, m.Name)
	}
	if name, ok := r.names[v]; ok {
		return name
	}
	switch classic, advanced, su := s.MohrCoulombClassicShearStrengthModel, s.MohrCoulombAdvancedShearStrengthModel, s.SuShearStrengthModel; {
	case model == "MohrCoulombClassic" && classic != nil:
		m.Cohesion, m.FrictionAngle = float64(classic.Cohesion), float64(classic.FrictionAngle)
	case model == "MohrCoulombAdvanced" && advanced != nil:
		m.Cohesion, m.FrictionAngle = davis(float64(advanced.Cohesion), float64(advanced.FrictionAngle), float64(advanced.Dilatancy))
		if advanced.Dilatancy != advanced.FrictionAngle {
			r.Notef("%q has c' = %g and phi' = %g with a dilatancy of %g; the model holds the equivalent c' and phi' that D-Stability computes with",
				m.Name, advanced.Cohesion, advanced.FrictionAngle, advanced.Dilatancy)
		}
	case model == "Su" && su != nil:
		m.Shansep = &geometry.Shansep{S: float64(su.ShearStrengthRatio), M: float64(su.StrengthIncreaseExponent), OCR: r.Positive("the OCR of "+m.Name, v.ocr)}
	default:
		r.Omitf("%q has the strength model %s, which scarp lacks, so its properties are left blank; it weighs %g above water and %g below",
			m.Name, model, m.UnitWeight, s.VolumetricWeightBelowPhreaticLevel)
		r.names[v] = r.AddBlank(m.Name)
		return r.names[v]
	}
	r.names[v] = r.AddMaterial(m)
	return r.names[v]
}

// davis reduces a strength for a dilatancy below the friction angle. Angles are in degrees.
func davis(cohesion, friction, dilatancy float64) (float64, float64) {
	const degree = math.Pi / 180
	sinPhi, cosPhi := math.Sincos(friction * degree)
	sinPsi, cosPsi := math.Sincos(dilatancy * degree)
	share := cosPsi / (1 - sinPsi*sinPhi)
	return cohesion * cosPhi * share, math.Atan(sinPhi*share) / degree
}

// ocr returns a layer's overconsolidation ratio. scarp has no other measure of stress history.
func (r *sectionReader) ocr(l layer, name string) float64 {
	if len(r.states.StateLines) > 0 {
		r.Omitf("the state lines are left out, and do not act on %q", name)
	}
	var ratios []float64
	for _, p := range r.states.StatePoints {
		switch {
		case p.LayerID != l.ID:
		case p.Stress.StateType == "Ocr":
			ratios = append(ratios, float64(p.Stress.Ocr))
		case p.Stress.StateType == "Pop" && p.Stress.Pop == 0:
			ratios = append(ratios, 1)
		default:
			r.Omitf("the state of %q is given by %s, and scarp has only OCR; it is taken as normally consolidated, which is weaker", name, p.Stress.StateType)
			return 1
		}
	}
	if ratios == nil {
		return 1
	}
	if slices.Min(ratios) != slices.Max(ratios) {
		r.Omitf("a layer of %q has several OCRs, and takes the lowest", name)
	}
	return slices.Min(ratios)
}
