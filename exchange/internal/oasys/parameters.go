package oasys

import (
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/geometry"
)

// settings are the parameters that other blocks depend on.
type settings struct {
	minWeight  float64 // kN/m
	reinforced bool
	factorSet  int // counted from 0; negative for none
}

func (f *file) parameters() (s settings) {
	const defaultSlices = 50
	f.one("Slope Parameters", func(r *record) {
		s.minWeight = r.kilo()
		if slices := r.int(); slices > defaultSlices {
			f.Analysis.Slices = slices
		} else {
			f.Notef("Slope's least number of slices, %d, gives way to scarp's %d", slices, defaultSlices)
		}
		r.int() // the most iterations
		f.method(r.int(), r.int())
		r.zeros(4)
		switch direction := r.int(); direction {
		case 1: // downhill
		case 3:
			f.Analysis.Direction = geometry.Left
		default:
			f.Assumef("the direction of slip (code %d) is not known, so both are tried", direction)
		}
		r.same("00000000", "03000000") // 3 comes with a set of partial factors
		r.zeros(8)
		r.take(32) // the extent of the drawing
		r.zeros(4)
		s.reinforced, s.factorSet = r.int() != 0, r.int()
		r.zeros(4)
		r.same("00000000", "01000000") // 1 comes with non-circular slips
		r.zeros(8)
		if r.int() != 0 || f.blocks["Element"].count > 0 {
			f.Omitf("the pore pressures come from a finite-element seepage analysis, which scarp cannot repeat; " +
				"those that Slope last stored are taken as piezometers, and will not follow any change to the section")
		}
		r.same("01000000")
		r.end()
	})
	return s
}

// method picks the nearest method. Janbu with horizontal forces is confirmed by stored results.
func (f *file) method(family, forces int) {
	const bishop, janbu, horizontal, parallel, variable = 2, 3, 1, 2, 3
	name := "morgenstern-price"
	switch {
	case family == janbu && forces == horizontal:
		name = "janbu-simplified"
	case family == bishop && forces == horizontal:
		name = "bishop"
		f.Assumef("method codes 2 and 1 are read as Bishop with horizontal interslice forces")
	case (family == bishop || family == janbu) && forces == parallel:
		name = "spencer"
		f.Assumef("method codes %d and 2 are read as parallel inclined interslice forces, which is Spencer's method", family)
	case (family == bishop || family == janbu) && forces == variable:
		f.Assumef("method codes %d and 3 are read as variably inclined interslice forces, which scarp lacks; %s is the nearest", family, name)
	default:
		f.Assumef("method codes %d and %d are not known, so %s is used", family, forces, name)
	}
	f.Analysis.Methods = []string{name}
}

// factors reads the set of partial factors in use. The one sample is DA1-1, in which the four
// factors around strength are all 1, so their order cannot be told.
func (f *file) factors(chosen int) {
	sets := f.each("Method Partial Factors", draft.MostMaterials, func(r *record) {
		name := r.text()
		if r.number != chosen+1 {
			f.Notef("the partial factors %q are not in use, and are left out", name)
			return
		}
		p := geometry.PartialFactors{PermanentFavourable: r.exact(), VariableFavourable: r.exact(), Permanent: r.exact(), Variable: r.exact()}
		f.Positive("a partial factor on loads", p.PermanentFavourable*p.Permanent*p.Variable)
		if weight := r.exact(); weight != p.Permanent {
			f.Omitf("%q has %g on soil weight and %g on permanent loads; scarp has one factor for both, and takes %[3]g", name, weight, p.Permanent)
		}
		strength := []float64{r.exact(), r.exact(), r.exact(), r.exact()}
		switch sorted := slices.Sorted(slices.Values(strength)); {
		case slices.Equal(sorted, []float64{1, 1, 1, 1}):
		case slices.Equal(sorted, []float64{1, 1.25, 1.25, 1.4}) && strings.Contains(name, "1997"):
			p.Cohesion, p.Friction, p.Su = 1.25, 1.25, 1.4
			f.Assumef("%q has 1.25 on c' and tan(phi') and 1.4 on su, as in Eurocode 7", name)
		default:
			f.Omitf("the factors %v of %q are left out, as it is not known which strength each divides; add them under partial_factors", strength, name)
		}
		if a, b := r.exact(), r.exact(); f.blocks["Slope Reinforcements"].count > 0 && (a != 1 || b != 1) {
			p.Reinforcement = max(a, b)
			f.Assumef("the factors %g and %g of %q are read as those on pull-out and sliding; %g divides every capacity of the nails", a, b, name, p.Reinforcement)
		}
		if a, b := r.exact(), r.exact(); a != 1 || b != 1 {
			f.Omitf("the last two factors of %q, %g and %g, are of unknown meaning and are left out", name, a, b)
		}
		r.end()
		f.Assumef("%q is read as %g on permanent and %g on variable actions. scarp puts %[2]g on water as well as soil, which Slope may not",
			name, p.Permanent, p.Variable)
		f.PartialFactors = &p
	})
	if chosen >= sets {
		f.Omitf("the file uses set %d of partial factors and does not hold it; add it under partial_factors", chosen+1)
	}
}
