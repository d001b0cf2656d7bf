package search

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
)

// CenterMap holds the lowest factor at each centre of a grid. A grid of more than 64 centres a side
// is mapped in blocks.
type CenterMap struct {
	// The centre in column i and row j is Origin + i Across + j Up.
	Origin, Across, Up r2.Point
	// FOS is indexed by row, then column. It is NaN where no circle is valid.
	FOS [][]float64
}

// mapAround maps the centres near the critical one, unless that is too far off to draw.
func (r *run) mapAround(critical Candidate) error {
	const half = 10 // centres on each side
	size := distance(critical.Exit, critical.Entry)
	if critical.Circle.Radius > 3*size {
		return nil
	}
	step := 0.22 * size / half
	m := &CenterMap{
		Origin: critical.Circle.Center.Sub(r2.Point{X: half * step, Y: half * step}),
		Across: r2.Point{X: step}, Up: r2.Point{Y: step}, FOS: make([][]float64, 2*half+1),
	}
	r.result.Centers = m
	defer m.trim()
	return r.each(len(m.FOS), func(w *worker, row int) {
		for column := range len(m.FOS) {
			center := m.Origin.Add(m.Across.Mul(float64(column))).Add(m.Up.Mul(float64(row)))
			m.FOS[row] = append(m.FOS[row], lowestAbout(w.solver, center, &critical, step))
		}
	})
}

// trim drops the rows at the bottom that hold nothing.
func (m *CenterMap) trim() {
	for len(m.FOS) > 1 && !slices.ContainsFunc(m.FOS[0], func(f float64) bool { return !math.IsNaN(f) }) {
		m.Origin, m.FOS = m.Origin.Add(m.Up), m.FOS[1:]
	}
}

// lowestAbout returns the lowest factor of the circles about a centre that are like the critical one.
func lowestAbout(solver *methods.Solver, center r2.Point, critical *Candidate, step float64) float64 {
	lowest := math.Inf(1)
	f := func(v vector) float64 {
		var trial methods.Trial
		solver.Circle(&trial, geometry.Circle{Center: center, Radius: v[0]}, critical.Direction)
		if trial.Status != methods.Solved || distance(trial.Exit, trial.Entry) < distance(critical.Exit, critical.Entry)/3 {
			return math.Inf(1)
		}
		lowest = min(lowest, trial.FOS)
		return trial.FOS
	}
	for _, radius := range [2]float64{distance(center, critical.Exit), critical.Circle.Radius + center.Y - critical.Circle.Center.Y} {
		nelderMead(f, vector{radius}, f(vector{radius}), vector{-2 * step}, stoppingRule{evaluations: 16, size: 0.02, spread: 1e-3})
	}
	if math.IsInf(lowest, 1) {
		return math.NaN()
	}
	return lowest
}
