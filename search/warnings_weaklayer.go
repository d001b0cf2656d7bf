package search

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/methods"
)

// warnOfWeakLayer warns if a path along a thin weak layer is far weaker than the critical circle.
func (r *run) warnOfWeakLayer(critical float64) error {
	p := r.Problem
	p.Method, p.Observe, p.Progress = methods.Spencer{}, nil, nil
	check := newRun(r.ctx, p)
	check.bearings = r.bearings
	found := make([][]trialPolyline, len(check.terrains))
	err := check.each(len(found), func(w *worker, i int) {
		if t := check.terrains[i]; t.hasWeakLayer() {
			found[i] = newNetwork(t, 1).weakestPaths(w, critical, 12)
		}
	})
	for _, s := range distinctPolylines(slices.Concat(found...), 12, 0) {
		if soil := s.weakLayer(); s.best.FOS < 0.9*critical && soil != "" {
			r.warn(fmt.Sprintf("circles cannot follow the thin layer of %s, and a surface along it has F = %.3f or less by spencer; use analysis.search.type: noncircular",
				soil, s.best.FOS))
			break
		}
	}
	return err
}

// hasWeakLayer reports whether a thin weak layer lies anywhere in the section.
func (t *terrain) hasWeakLayer() bool {
	t.findContacts()
	return slices.ContainsFunc(t.contacts, func(contact []r2.Point) bool {
		for i := 1; i < len(contact); i++ {
			if t.inWeakLayer(contact[i-1], contact[i]) {
				return true
			}
		}
		return false
	})
}

// weakLayer names the thin weak layer that a polyline follows furthest, if it is in such layers for a
// quarter of its length.
func (s *trialPolyline) weakLayer() (soil string) {
	t := s.terrain
	s.lift(s.corners)
	var inside, longest float64
	for i := 1; i < len(s.lifted); i++ {
		a, b := s.lifted[i-1], s.lifted[i]
		if !t.inWeakLayer(a, b) {
			continue
		}
		if inside += distance(a, b); distance(a, b) > longest {
			p := a.Add(b).Mul(0.5)
			strip := &t.Strips[t.Find(p.X)]
			longest, soil = distance(a, b), t.Soils[strip.Cells[strip.CellAt(p.X, p.Y)].Soil].Name
		}
	}
	if inside < distance(s.best.Exit, s.best.Entry)/4 {
		return ""
	}
	return soil
}
