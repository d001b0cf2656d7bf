package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
)

func (r *Result) solveGiven(ctx context.Context, options Options) error {
	p := r.problem(options)
	solver := methods.NewSolver(p.Profile, p.Method, p.Options)
	given := r.Model.Surfaces()
	section := (*strips.Pair)(p.Profile).Left()
	var failures []error
	var tried []search.Candidate
	for i, surface := range given {
		if err := ctx.Err(); err != nil {
			return err
		}
		slide := r.solveOne(solver, surface, p.Direction)
		r.Slides = append(r.Slides, slide)
		candidate := search.Candidate{Trial: methods.Trial{Status: slide.Status}, Polyline: surface.Polyline}
		if surface.Circle != nil {
			candidate.Circle = *slide.Surface.Circle
		}
		if r.Tried++; slide.Detail != nil {
			r.Solved, candidate.Trial = r.Solved+1, slide.Detail.Trial
			if warning := nearMiss(section, slide.Detail); warning != "" && len(given) > 1 {
				r.Warnings = append(r.Warnings, fmt.Sprintf("analysis.surfaces[%d]: %s", i, warning))
			} else if warning != "" {
				r.Warnings = append(r.Warnings, warning)
			}
		} else {
			r.reject(slide.Status)
			var failure error = &methods.Unsolved{Status: slide.Status}
			if slide.Status == methods.EndsBuried {
				failure = fmt.Errorf("%w%s", failure, buriedEnds(section, surface))
			}
			if len(given) > 1 {
				failure = fmt.Errorf("analysis.surfaces[%d]: %w", i, failure)
			}
			failures = append(failures, failure)
		}
		tried = append(tried, candidate)
	}
	r.Err = errors.Join(failures...)
	if p.Observe != nil {
		return p.Observe(tried)
	}
	return nil
}

func (r *Result) reject(status methods.Status) {
	i := slices.IndexFunc(r.Rejected, func(x search.Rejection) bool { return x.Status == status })
	if i < 0 {
		i, r.Rejected = len(r.Rejected), append(r.Rejected, search.Rejection{Status: status})
	}
	r.Rejected[i].Count++
}

func (r *Result) solveOne(solver *methods.Solver, surface geometry.Surface, direction geometry.Direction) Slide {
	detail, err := solver.Analyze(surface, direction)
	unsolved, failed := errors.AsType[*methods.Unsolved](err)
	if !failed {
		return Slide{surface, detail.Status, detail}
	}
	// A tangent circle copied from print dips under the base by its rounding.
	if surface.Circle != nil && (unsolved.Status == methods.BelowBase || unsolved.Status == methods.Impenetrable) {
		for _, millimetres := range []float64{0.5, 1, 2} {
			by := millimetres * (*strips.Pair)(r.Model.Profile()).Left().Tolerance
			shorter := surface
			shorter.Circle = &geometry.Circle{Center: surface.Circle.Center, Radius: surface.Circle.Radius - by}
			if detail, err := solver.Analyze(shorter, direction); err == nil {
				r.Warnings = append(r.Warnings, fmt.Sprintf("the radius is shortened by %.2g, as %s by less than that", by, unsolved.Status.Reason()))
				return Slide{shorter, detail.Status, detail}
			}
		}
	}
	return Slide{Surface: surface, Status: unsolved.Status}
}

// buriedEnds says which ends of a surface lie under the ground, how deep, and what to do.
func buriedEnds(m *strips.Section, surface geometry.Surface) string {
	var ends [2]r2.Point
	remedy := "extend the surface to the ground"
	if c := surface.Circle; c != nil {
		ends, remedy = [2]r2.Point{c.Center.Sub(r2.Point{X: c.Radius}), c.Center.Add(r2.Point{X: c.Radius})}, "raise the centre"
	} else {
		ends = [2]r2.Point{surface.Polyline[0], surface.Polyline[len(surface.Polyline)-1]}
	}
	if level := func(p r2.Point) float64 { return p.Y + 1e-6*m.GroundAt(p.X) }; level(ends[0]) > level(ends[1]) {
		ends[0], ends[1] = ends[1], ends[0]
	}
	var parts []string
	for i, p := range ends {
		cover := m.GroundAt(p.X) - p.Y
		if cover <= m.Tolerance+float64(i)*m.CrackDepth {
			continue
		}
		parts = append(parts, fmt.Sprintf("its %s end, at (%.10g, %.10g), is buried %s deep", [2]string{"lower", "upper"}[i], p.X, p.Y, m.Length(cover)))
		if i == 1 {
			remedy += ", or give a tension_crack at least that deep"
		}
	}
	if parts == nil {
		return ""
	}
	return ": " + strings.Join(parts, ", and ") + "; " + remedy
}

// nearMiss warns of a surface that runs just inside a stronger soil, beside a weaker one. A slip of
// the pen of a few millimetres then changes F as no search would.
func nearMiss(m *strips.Section, detail *methods.Result) string {
	const matters = 0.03 // of the strength
	reach := min(100*m.Tolerance, max(10*m.Tolerance, 0.01*detail.Depth))
	type miss struct {
		soil, weaker string
		above        bool
	}
	lengths, lost := map[miss]float64{}, map[miss]float64{}
	var worst miss
	var strength, allLost float64
	for _, slice := range detail.Slices {
		p, length := slice.From.Add(slice.To).Mul(0.5), slice.To.Sub(slice.From).Norm()
		s := &m.Strips[m.Find(p.X)]
		own, normal := s.CellAt(p.X, p.Y), slice.Normal/length
		strength += slice.Strength
		var weakest miss
		most := 0.0
		for j := range s.Cells {
			near := s.At(s.Top(j), p.X)+reach > p.Y && p.Y > s.At(s.Cells[j].Bottom, p.X)-reach
			if !near || own == len(s.Cells) || s.Cells[j].Soil == s.Cells[own].Soil {
				continue
			}
			here, there := m.Strength(s, own, p, normal), m.Strength(s, j, p, normal)
			if there < 0.8*here && here-there > most {
				most, weakest = here-there, miss{slice.Material, m.Soils[s.Cells[j].Soil].Name, j < own}
			}
		}
		if most > 0 {
			lengths[weakest] += length
			lost[weakest] += most * length
			if allLost += most * length; lost[weakest] > lost[worst] {
				worst = weakest
			}
		}
	}
	if allLost < matters*math.Abs(strength) || allLost == 0 {
		return ""
	}
	side, remedy := "over", "lower"
	if worst.above {
		side, remedy = "under", "raise"
	}
	var parts []string
	for _, base := range detail.BaseLengths() {
		parts = append(parts, fmt.Sprintf("%s in %s", m.Length(base.Length), base.Material))
	}
	return fmt.Sprintf("for %s the surface runs in %s, less than %s %s the weaker %s; %s it if it is meant to be in that (its base has %s)",
		m.Length(lengths[worst]), worst.soil, m.Length(reach), side, worst.weaker, remedy, strings.Join(parts, ", "))
}
