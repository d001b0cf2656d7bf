package report

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

// reinforcementLayout lists where each element lies.
func reinforcementLayout(m *model.Model) block {
	const most = 80
	u, names, compiled := unitsOf(m).length, elementNames(m), stripsOf(m).Elements
	b := block{Subheading: "Schedule of reinforcement", Rows: [][]string{{
		"Element", "Type", withUnit("Head x", u), withUnit("Head y", u), withUnit("Tip x", u), withUnit("Tip y", u),
		withUnit("Length", u), withUnit("Free length", u), "Dip (°)", withUnit("Spacing", u),
	}}}
	n := 0
	for _, r := range m.Section().Reinforcement {
		count := len(r.Elements())
		for i := range count {
			e, name := &compiled[n], names[n]
			if n++; len(names) > most && 0 < i && i < count-1 {
				b.Text = "Only the first and the last of each pattern are listed."
				continue
			}
			along := e.To.Sub(e.From)
			b.Rows = append(b.Rows, []string{
				name, string(r.Type), twoDecimals(e.From.X), twoDecimals(e.From.Y), twoDecimals(e.To.X), twoDecimals(e.To.Y), twoDecimals(along.Norm()),
				given(r.FreeLength), tenths(math.Atan2(-along.Y, math.Abs(along.X))*180/math.Pi + 0), given(r.Spacing),
			})
		}
	}
	return b
}

// reinforcementCapacities has a row for each pattern.
func reinforcementCapacities(m *model.Model) block {
	u, names, compiled := unitsOf(m), elementNames(m), stripsOf(m).Elements
	each, _, _ := strings.Cut(u.force, "/")
	factors := m.Section().PartialFactors.Resolved()
	b := block{Subheading: "Capacities of reinforcement", Rows: [][]string{{
		"Elements", withUnit("Tensile", each), "Reduction factor", withUnit("Head", each), withUnit("Prestress", each), "Bond", "Acts",
		withUnit("Design tensile", each), withUnit("Design head", each), withUnit("Design bond", u.force),
	}}}
	for _, r := range m.Section().Reinforcement {
		count, e := len(r.Elements()), &compiled[0]
		reduction := cmp.Or(r.Reduction.Creep, 1) * cmp.Or(r.Reduction.Damage, 1) * cmp.Or(r.Reduction.Durability, 1)
		row := []string{
			names[0], figure(r.Capacity() * reduction), "", optionalFigure(r.FaceCapacity), given(r.Prestress), bondWords(&r, u),
			map[bool]string{true: "passive", false: "active"}[e.Passive], "", "", "",
		}
		if spacing := cmp.Or(r.Spacing, 1); m.Section().PartialFactors != nil || reduction != 1 {
			if row[7] = twoDecimals(e.Strength * spacing); r.FaceCapacity != nil {
				row[8] = twoDecimals(e.FromFace * spacing)
			}
		}
		if divisor := map[bool]float64{true: factors.Anchor, false: factors.Reinforcement * factors.Bond}[r.Type == geometry.Anchor]; r.Bond != nil && divisor != 1 {
			row[9] = twoDecimals(*r.Bond / divisor)
		}
		if count > 1 {
			row[0] += " to " + names[count-1]
		}
		if reduction != 1 {
			row[2] = figure(reduction)
		}
		if e.Tangent {
			row[6] += ", along the slip"
		}
		b.Rows, names, compiled = append(b.Rows, row), names[count:], compiled[count:]
		b.Text = "Capacities are for one element, or unit width of a sheet. Bond is per unit length of the element."
	}
	return b
}

func bondWords(r *geometry.Reinforcement, u unitNames) string {
	switch i := r.Interface; {
	case r.Bond != nil:
		return figure(*r.Bond) + " " + u.force
	case i == nil:
		return "fully anchored"
	case r.Type == geometry.Geosynthetic:
		return fmt.Sprintf("%s %s + σ′v tan %s°, on both faces", figure(i.Adhesion), u.stress, figure(i.FrictionAngle))
	default:
		return fmt.Sprintf("%s %s + σ′v tan %s°, on a hole of %s %s", figure(i.Adhesion), u.stress, figure(i.FrictionAngle), figure(i.Diameter), u.length)
	}
}
