package draft

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// Touch is the distance within which a point counts as on a line, in the section's unit of length.
const Touch = 0.005

// Ground is the upper outline of a draft's regions.
type Ground struct{ line []r2.Point }

// Ground returns the ground of the regions, which is empty if they do not make a section.
func (d *Draft) Ground() Ground {
	profile, err := d.CompileShape()
	if err != nil {
		return Ground{}
	}
	return Ground{profile.Ground()}
}

// Holds reports whether the straight line from a to b, which may be one point, lies on the ground.
func (g Ground) Holds(a, b r2.Point) bool {
	if g.line == nil || Distance(a, g.line) > Touch || Distance(b, g.line) > Touch {
		return false
	}
	return !slices.ContainsFunc(g.line, func(p r2.Point) bool {
		return min(a.X, b.X)+Touch < p.X && p.X < max(a.X, b.X)-Touch && Distance(p, []r2.Point{a, b}) > Touch
	})
}

// Crossing is a place where the ground passes a level.
type Crossing struct {
	X float64
	// Inward is +1 if the soil lies to the right, and -1 if to the left.
	Inward float64
}

// Crossings lists where the ground passes a level.
func (g Ground) Crossings(y float64) (all []Crossing) {
	for i := 1; i < len(g.line); i++ {
		if a, b := g.line[i-1], g.line[i]; (a.Y > y) != (b.Y > y) {
			all = append(all, Crossing{a.X + (b.X-a.X)*(y-a.Y)/(b.Y-a.Y), math.Copysign(1, b.Y-a.Y)})
		}
	}
	return all
}

// Distance is the least distance from a point to a line.
func Distance(p r2.Point, line []r2.Point) float64 {
	least := math.Inf(1)
	for i := 1; i < len(line); i++ {
		a, along := line[i-1], line[i].Sub(line[i-1])
		if square := along.Dot(along); square > 0 {
			a = a.Add(along.Mul(min(max(p.Sub(a).Dot(along)/square, 0), 1)))
		}
		least = min(least, p.Sub(a).Norm())
	}
	return least
}
