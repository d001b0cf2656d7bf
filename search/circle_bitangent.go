package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
)

// A circle that touches the floors of two weak layers, such as a seam and a fault, can be far weaker
// than any that touches one. Sampling by the ends would hardly ever hit it, so each such family of
// circles, which has only the radius to choose, is searched by itself. So is the all but straight circle
// that stays inside a layer that comes out at both ends.

// bitangent is the family of circles that touch two straight lines from above, or one if they are the same.
type bitangent struct {
	terrain      *terrain
	lower, upper [2]r2.Point
}

// bitangents pairs the longest straight floors of weak layers.
func (t *terrain) bitangents() (bitangents []bitangent) {
	const most, leastTurn = 16, 0.1
	var floors [][2]r2.Point
	for _, line := range t.Boundaries(func(s *strips.Strip, j int) bool {
		p := r2.Point{X: s.Mid, Y: s.Cells[j].Bottom.Y}
		return j+1 < len(s.Cells) && s.Cells[j].Soil != s.Cells[j+1].Soil && t.strengthIn(s, j+1, p) > 1.3*t.strengthIn(s, j, p)
	}) {
		for i := 1; i < len(line); i++ {
			if distance(line[i-1], line[i]) > t.relief/10 {
				floors = append(floors, [2]r2.Point{line[i-1], line[i]})
			}
		}
	}
	slices.SortStableFunc(floors, func(a, b [2]r2.Point) int { return cmp.Compare(distance(b[0], b[1]), distance(a[0], a[1])) })
	floors = floors[:min(len(floors), most)]
	for _, a := range floors {
		for _, b := range floors {
			if a == b && t.comesOut(a) || a[1].Sub(a[0]).Normalize().Cross(b[1].Sub(b[0]).Normalize()) > leastTurn && a[0].X < b[1].X {
				bitangents = append(bitangents, bitangent{t, a, b})
			}
		}
	}
	return bitangents
}

// weakest appends the lowest circle of the family, if it has one.
func (f *bitangent) weakest(w *worker, found []trialCircle) []trialCircle {
	t := f.terrain
	u, v := f.lower[1].Sub(f.lower[0]).Normalize(), f.upper[1].Sub(f.upper[0]).Normalize()
	if f.lower == f.upper {
		return f.straightest(w, found)
	}
	corner := f.lower[0].Add(u.Mul(f.upper[0].Sub(f.lower[0]).Cross(v) / u.Cross(v)))
	// A circle touches each line at the same distance from the corner, and must do so within both.
	lo := max(0, corner.Sub(f.lower[1]).Dot(u), f.upper[0].Sub(corner).Dot(v))
	hi := min(corner.Sub(f.lower[0]).Dot(u), f.upper[1].Sub(corner).Dot(v))
	if lo >= hi {
		return found
	}
	best := trialCircle{terrain: t, guide: free}
	best.FOS = math.Inf(1)
	var at vector
	var trial Candidate
	fos := func(share vector) float64 {
		reach := lo + (hi-lo)*min(1, max(0, share[0]))
		radius := reach * (1 + u.Dot(v)) / u.Cross(v)
		centre := corner.Sub(u.Mul(reach)).Add(u.Ortho().Mul(radius))
		if w.circle(geometry.Circle{Center: t.flip(centre), Radius: radius}, t.direction, &trial); trial.FOS < best.FOS {
			best.Candidate, at = trial, share
		}
		return trial.FOS
	}
	const samples = 12
	for i := range samples {
		fos(vector{(float64(i) + 0.5) / samples})
	}
	if !best.solved() {
		return found
	}
	nelderMead(fos, at, best.FOS, vector{0.5 / samples}, stoppingRule{evaluations: 24, size: 0.01, spread: 1e-4})
	return append(found, best)
}

// comesOut reports whether a line runs from the ground up to the ground, or to a crack.
func (t *terrain) comesOut(line [2]r2.Point) bool {
	cover := func(p r2.Point) float64 { return t.cover(p) - 1000*t.Tolerance }
	return line[1].Y+t.Kh*(line[1].X-line[0].X) > line[0].Y && cover(line[0]) < 0 && cover(line[1]) < t.CrackDepth
}

// straightest appends circles that touch the middle of the line, and are a few centimetres and a few
// millimetres over its ends.
func (f *bitangent) straightest(w *worker, found []trialCircle) []trialCircle {
	t, c := f.terrain, newChord(f.lower[0], f.lower[1])
	for _, millimetres := range [...]float64{50, 5} {
		radius := c.half * c.half / (2 * millimetres * t.Tolerance)
		s := trialCircle{terrain: t, guide: free}
		if w.circle(geometry.Circle{Center: t.flip(c.middle.Add(c.up.Mul(radius + t.Tolerance/100))), Radius: radius}, t.direction, &s.Candidate); s.solved() {
			found = append(found, s)
		}
	}
	return found
}
