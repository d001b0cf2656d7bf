package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/model"
)

// Range is a number of the model, and a low and a high value for it. With both 0, a study takes
// its default range around the model's own value.
type Range struct {
	Path      string
	Low, High float64
}

func (r Range) isDefault() bool { return r.Low == 0 && r.High == 0 }

func (r Range) check() error {
	if r.Path == "" || !r.isDefault() && !(r.Low < r.High) {
		return fmt.Errorf("%q from %g to %g is not a range; give a path, and a High above its Low", r.Path, r.Low, r.High)
	}
	return nil
}

// around returns the range of a share either side of a number's value.
func around(m *model.Model, path string, share float64) (Range, error) {
	v, err := m.Number(path)
	if err == nil && v == 0 {
		err = fmt.Errorf("%s is 0, so a percentage does not change it; give a range, as in %[1]s=0:1", path)
	}
	return Range{path, round(v - share*math.Abs(v)), round(v + share*math.Abs(v))}, err
}

// usualPaths lists the model's weights, strengths, pore pressures, loads and reinforcement that are not zero.
func usualPaths(m *model.Model) (paths []string) {
	add := func(under string, keys ...string) {
		for _, key := range keys {
			if v, err := m.Number(under + "." + key); err == nil && v != 0 {
				paths = append(paths, under+"."+key)
			}
		}
	}
	s := m.Section()
	for _, material := range s.Materials {
		under := "materials." + material.Name
		add(under, "unit_weight", "saturated_unit_weight", "ru", "b_bar", "suction_angle")
		if s.Seepage != nil {
			add(under, "permeability")
		}
		if material.IsUndrained(s.Drainage) {
			add(under, "su", "su_gradient", "su_ratio", "shansep.s")
			for i := range material.SuProfile {
				add(under, fmt.Sprintf("su_profile[%d][1]", i))
			}
		} else {
			add(under, "cohesion", "friction_angle", "power.a", "hyperbolic.limit", "hyperbolic.friction_angle")
		}
	}
	for i := range s.Loads {
		add(fmt.Sprintf("loads[%d]", i), "pressure", "force")
	}
	for i := range s.Reinforcement {
		add(fmt.Sprintf("reinforcement[%d]", i), "strength", "bond", "length")
	}
	add("embankment", "crest_load")
	add("seismic", "kh")
	return paths
}

// Effect is what one number does to the factor.
type Effect struct {
	Range
	AtLow, AtHigh Outcome
}

// Swing is the width of the effect's bar, with the base factor in place of one that is missing.
func (e *Effect) Swing(base float64) float64 {
	lo, hi := base, base
	for _, f := range [2]float64{e.AtLow.FOS, e.AtHigh.FOS} {
		if !math.IsNaN(f) {
			lo, hi = min(lo, f), max(hi, f)
		}
	}
	return hi - lo
}

// Sensitivity is the effect of each of some numbers, one at a time.
type Sensitivity struct {
	Job  model.Job
	Base Outcome
	// Effects has the largest first.
	Effects  []Effect
	Warnings []string
}

// SensitivityPlan says what to vary. The zero value works.
type SensitivityPlan struct {
	// Ranges, if empty, are every weight, strength, pore pressure ratio, load and reinforcement.
	Ranges []Range
	// Share sets the default range, either side of a number's value; 0 means 0.1, or a factor of three for a permeability.
	Share float64
}

func (p SensitivityPlan) ranges(m *model.Model) (ranges []Range, err error) {
	if !(p.Share >= 0 && p.Share <= 1) {
		return nil, fmt.Errorf("a share of %g is impossible; give one from 0 to 1", p.Share)
	}
	if ranges = slices.Clone(p.Ranges); len(ranges) == 0 {
		for _, path := range usualPaths(m) {
			ranges = append(ranges, Range{Path: path})
		}
	}
	for i := 0; i < len(ranges) && err == nil; i++ {
		if err = ranges[i].check(); err == nil && ranges[i].isDefault() {
			ranges[i], err = around(m, ranges[i].Path, cmp.Or(p.Share, 0.1))
			if own := (ranges[i].Low + ranges[i].High) / 2; p.Share == 0 && strings.HasSuffix(ranges[i].Path, ".permeability") {
				// It is seldom known better than that.
				ranges[i].Low, ranges[i].High = round(own/3), round(3*own)
			}
		}
	}
	return ranges, err
}

// RunSensitivity changes one number at a time, to each end of its range. Check Base.Err: the model as
// given may have no factor.
func RunSensitivity(ctx context.Context, job model.Job, plan SensitivityPlan, options Options) (*Sensitivity, error) {
	if err := checkJob(job); err != nil {
		return nil, err
	}
	ranges, err := plan.ranges(job.Model)
	if err != nil {
		return nil, err
	}
	s := &Sensitivity{Job: job, Effects: make([]Effect, len(ranges))}
	err = parallel.Pool(options).Each(ctx, 2*len(ranges)+1, func(i int) (err error) {
		switch {
		case i == 2*len(ranges):
			s.Base, _, err = evaluate(ctx, job)
		case i%2 == 0:
			s.Effects[i/2].AtLow, _, err = evaluate(ctx, job, model.SetNumber(ranges[i/2].Path, ranges[i/2].Low))
		default:
			s.Effects[i/2].AtHigh, _, err = evaluate(ctx, job, model.SetNumber(ranges[i/2].Path, ranges[i/2].High))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	section := job.Model.Section()
	for _, m := range section.Materials {
		switch {
		case len(plan.Ranges) > 0 || !m.IsUndrained(section.Drainage):
		case m.SuGrid != nil:
			s.Warnings = append(s.Warnings, fmt.Sprintf("materials.%s.su_grid is not one number, so that strength is not varied", m.Name))
		case m.SuProfile != nil:
			s.Warnings = append(s.Warnings, fmt.Sprintf("materials.%s.su_profile is varied one point at a time; add their swings for that of the whole strength", m.Name))
		}
	}
	var digest fault.Digest
	digest.Add(s.Base.Warnings)
	for i := range s.Effects {
		e := &s.Effects[i]
		if e.Range = ranges[i]; e.AtLow.Invalid() && e.AtHigh.Invalid() {
			return nil, e.AtLow.Err
		}
		s.Warnings = append(s.Warnings, warnOfFixedPlaces(job.Model, e.Path)...)
		for j, o := range [2]Outcome{e.AtLow, e.AtHigh} {
			if digest.Add(o.Warnings); o.Err != nil {
				s.Warnings = append(s.Warnings, fmt.Sprintf("there is no factor at %s=%g: %s", e.Path, [2]float64{e.Low, e.High}[j], o.Reason()))
			}
		}
	}
	s.Warnings = append(s.Warnings, digest.Warnings()...)
	slices.SortStableFunc(s.Effects, func(a, b Effect) int { return cmp.Compare(b.Swing(s.Base.FOS), a.Swing(s.Base.FOS)) })
	return s, nil
}
