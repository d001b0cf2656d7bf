package oasys

import (
	"math"
	"slices"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/geometry"
)

// water reads the groundwater profile. Every sample has exactly one.
func (f *file) water(strata []stratum) {
	profiles := f.each("Water Data", draft.MostMaterials, func(r *record) {
		if r.number == 1 {
			r.profile()
		} else {
			f.Omitf("the groundwater profile %q is left out, and the first applies to every stratum; add it under water.lines", r.text())
		}
	})
	for _, s := range strata {
		switch {
		case s.profile == 1 || profiles == 0:
		case s.profile == 0:
			f.Assumef("the water table applies to %q, which is the safer reading: its number for what may be the groundwater profile is 0, "+
				"not 1. If it is dry in Slope, set water: none on the material %q", s.name, s.Material)
		default:
			f.Omitf("%q seems to use groundwater profile %d, and is given the first", s.name, s.profile)
		}
	}
}

func (r *record) profile() {
	const hydrostatic, piezometric = 0, 1
	w := &r.Water
	r.text()
	kind := r.int()
	w.UnitWeight = r.Positive("the unit weight of water", r.kilo())
	r.zeros(16) // no sample has suction or ru, which must lie here
	for range r.count(16) {
		w.Table = append(w.Table, r.point())
	}
	var readings []geometry.Piezometer
	for range r.count(24) {
		at, head := r.point(), r.exact()
		if emptyRow := math.IsNaN(at.X) && math.IsNaN(at.Y) && math.IsNaN(head); !emptyRow {
			readings = append(readings, geometry.Piezometer{At: at, Head: &head})
		}
	}
	r.end()
	switch {
	case kind != hydrostatic && kind != piezometric:
		r.Omitf("the pore pressure is of an unknown kind (code %d), and is taken as hydrostatic under the water table", kind)
	case readings == nil:
	case kind == hydrostatic:
		r.Notef("%d piezometers are left out, as the profile is hydrostatic", len(readings))
	case len(readings)*len(w.Table) > 100*draft.MostPoints:
		r.failf("%s: %w", r.place(), draft.TooManyPoints())
	default:
		r.Assumef("pore pressure is interpolated on triangles between the %d piezometers and the corners of the water table, "+
			"where it is zero; Slope's own rule is not known", len(readings))
		for _, p := range w.Table {
			if !slices.ContainsFunc(readings, func(z geometry.Piezometer) bool { return z.At.Sub(p).Norm() < draft.Touch }) {
				readings = append(readings, geometry.Piezometer{At: p, Pressure: new(0.0)})
			}
		}
		w.Piezometers = readings
	}
}
