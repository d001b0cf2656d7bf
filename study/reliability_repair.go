package study

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/golang/geo/r1"

	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/model"
)

// repair mends a sample that the model refuses only because a strength is low: an element weaker than
// its prestress, or an su that falls to zero with depth. It returns the changes, and a clause for
// each, or nil if some fault is of another kind.
func repair(m *model.Model, sample []model.Override, faults []model.Fault) (changes []model.Override, said []string) {
	// The sample compiles once the keys at fault are zero, and then gives the other values.
	cleared := slices.Clone(sample)
	for _, f := range faults {
		if !strings.HasSuffix(f.Path, ".prestress") && !strings.HasSuffix(f.Path, ".su_gradient") {
			return nil, nil
		}
		cleared = append(cleared, model.SetNumber(f.Path, 0))
	}
	sound, err := m.With(cleared...)
	if err != nil {
		return nil, nil
	}
	section := sound.Section()
	for _, f := range faults {
		for i := range section.Reinforcement {
			if f.Path == fmt.Sprintf("reinforcement[%d].prestress", i) {
				changes = append(changes, model.SetNumber(f.Path, section.Reinforcement[i].Capacity()))
				said = append(said, f.Path+" is above the element's capacity, and is taken as that capacity")
			}
		}
		for i, material := range section.Materials {
			path := "materials." + material.Name
			if f.Path != path+".su_gradient" {
				continue
			}
			datum := topOf(sound, i)
			if material.SuDatum != nil {
				datum = r1.IntervalFromPoint(*material.SuDatum)
			}
			if datum.Length() > strips.Millimetre {
				return nil, nil
			}
			su := *material.Su
			depth := max(strips.Millimetre, su/-sampled(m, sample, f.Path))
			changes = append(changes,
				model.Override{Path: path + ".su_profile", Value: fmt.Sprintf("[[%v, %v], [%v, %v]]", datum.Hi, su, datum.Hi-depth, nearZero*su)},
				model.Override{Path: path + ".su", Value: "null"}, model.Override{Path: f.Path, Value: "null"})
			if material.SuDatum != nil {
				changes = append(changes, model.Override{Path: path + ".su_datum", Value: "null"})
			}
			said = append(said, "the su of "+path+" falls below zero with depth, and is taken as zero there")
		}
	}
	return changes, said
}

// sampled returns the number at a path once a sample is applied, or NaN.
func sampled(m *model.Model, sample []model.Override, path string) float64 {
	v, err := m.Number(path)
	if i := slices.IndexFunc(sample, func(o model.Override) bool { return strings.EqualFold(o.Path, path) }); i >= 0 {
		v, err = strconv.ParseFloat(sample[i].Value, 64)
	}
	if err != nil {
		return math.NaN()
	}
	return v
}

// topOf returns the range of elevation of the top of a material.
func topOf(m *model.Model, material int) r1.Interval {
	top := r1.EmptyInterval()
	all := (*strips.Pair)(m.Profile()).Left().Strips
	for i := range all {
		s := &all[i]
		if j := slices.IndexFunc(s.Cells, func(c strips.Cell) bool { return c.Soil == material }); j >= 0 {
			top = top.AddPoint(s.At(s.Top(j), s.X0)).AddPoint(s.At(s.Top(j), s.X1))
		}
	}
	return top
}
