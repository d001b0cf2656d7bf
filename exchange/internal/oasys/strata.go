package oasys

import (
	"slices"
	"strconv"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/geometry"
)

// stratum is a polygon, with the numbers by which the file refers to it and to its water.
type stratum struct {
	name              string
	property, profile int
	geometry.Region
}

// strata reads the regions and their materials.
func (f *file) strata() (all []stratum) {
	nodes, materials := f.nodes(), f.properties()
	points := 0
	f.each("Member", draft.MostPoints, func(r *record) {
		r.same("1d00000000000000", "2000000000000000")
		s := stratum{name: r.text()}
		r.take(6) // colour
		switch kind := r.text(); kind {
		case "1D_GENERIC": // a side of a stratum
			return
		case "2D_GENERIC":
		default:
			f.Omitf("%s: a member of type %q is left out", r.place(), kind)
			return
		}
		r.text() // exposure; this and all after the nodes are for finite elements
		s.property, s.profile = r.int(), r.int()
		if s.Material = materials[s.property]; s.Material == "" {
			f.failf("%s: stratum %q has no material; give it one in Slope", r.place(), s.name)
		}
		for word := range strings.FieldsSeq(r.text()) {
			id, _ := strconv.Atoi(word)
			p, ok := nodes[id]
			if points++; points > draft.MostPoints {
				f.failf("%w", draft.TooManyPoints())
				return
			}
			if !ok {
				f.failf("%s: stratum %q has the corner %.20q, which is not a node; redraw it in Slope", r.place(), s.name, word)
				return
			}
			s.Polygon = append(s.Polygon, p)
		}
		all = append(all, s)
	})
	if all == nil {
		f.failf("the file has no strata; draw the section in Slope first")
	}
	slices.SortStableFunc(all, func(a, b stratum) int { return a.property - b.property })
	for _, s := range all {
		f.Regions = append(f.Regions, s.Region)
	}
	return all
}

func (f *file) nodes() map[int]r2.Point {
	const mostNodes = 500_000 // a seepage mesh counts too
	nodes := map[int]r2.Point{}
	f.each("Node", mostNodes, func(r *record) {
		id := r.int()
		r.take(4) // colour
		nodes[id] = r.point()
		r.zeros(8) // z; restraints for finite elements follow
	})
	return nodes
}

// properties returns the material's name for each number that a stratum may give.
func (f *file) properties() map[int]string {
	var names []string
	f.each("SlopeMaterials", draft.MostMaterials, func(r *record) { names = append(names, r.material()) })
	materials := map[int]string{}
	f.each("2D Properties", draft.MostMaterials, func(r *record) {
		id := r.int()
		r.same("02000000")
		r.text()
		r.take(4) // colour
		if n := r.int(); 1 <= n && n <= len(names) {
			materials[id] = names[n-1]
		}
		r.zeros(16)
		r.end()
	})
	return materials
}

// material adds a soil to the draft, and returns its name.
func (r *record) material() string {
	m := geometry.Material{Name: r.text()}
	cohesion, friction := r.kilo(), r.exact()
	r.double() // the tangent of the friction angle
	datum, gradient, ratio := r.exact(), r.kilo(), r.exact()
	below := r.kilo()
	if m.UnitWeight = r.kilo(); below != m.UnitWeight {
		m.SaturatedUnitWeight = r.Positive("the unit weight of "+m.Name+" below water", below)
		r.Assumef("of the two unit weights of %q, %g is taken as that above the water table and %g as that below", m.Name, m.UnitWeight, below)
	}
	condition := r.int()
	r.zeros(44) // no sample has a curved envelope, which must lie here
	r.take(4)   // colour
	r.end()
	switch condition {
	case 1:
		m.Cohesion, m.FrictionAngle = cohesion, friction
		if gradient != 0 || ratio != 0 {
			r.Omitf("the drained material %q has a gradient of cohesion or a ratio su/p', which is left out", m.Name)
		}
	case 0:
		m.Su, m.SuGradient, m.SuRatio = &cohesion, gradient, ratio
		if gradient != 0 {
			m.SuDatum = &datum
			r.Assumef("%q is undrained, with su = %g kPa at and above level %g, gaining %g kPa a metre below", m.Name, cohesion, datum, gradient)
		}
		if ratio != 0 {
			r.Assumef("the su of %q is at most %g times the vertical effective stress", m.Name, ratio)
		}
		if friction != 0 {
			r.Omitf("the undrained material %q has a friction angle of %g, which is left out", m.Name, friction)
		}
	default:
		r.Omitf("the material %q has a kind of strength (code %d) that is not known, so its properties are left blank", m.Name, condition)
		return r.AddBlank(m.Name)
	}
	return r.AddMaterial(m)
}
