package search

import (
	"math"

	"github.com/golang/geo/r2"
)

// A mass can pass a sharp corner only by shearing inside itself, and a method of slices does not
// count the strength that this takes. A search left free would find such a corner and a factor that
// is too low. So a surface must keep some rules of shape, except where a weak layer gives it its shape.

const (
	steepestDown = -1.74              // slope: 60 degrees, towards the lower end
	steepestUp   = 11.5               // 85 degrees
	sharpestTurn = 70 * math.Pi / 180 // at a corner, or at several close together
	// stiffness times the square of the excess over a rule is added to F, as a share. A wall in its
	// place would stop the pattern search wherever it first met it.
	stiffness = 6
)

// The rules, as a warning names them.
const (
	noRule     = ""
	slopeRule  = "its limits of slope"
	cornerRule = "the rule against sharp corners"
	valleyRule = "the rule against a sharp V"
)

// excess returns by how much a surface breaks the rules, in radians or shares of its depth, and the
// rule that it breaks most.
func (t *terrain) excess(line []r2.Point) (most float64, rule string) {
	breaks := func(by float64, which string) {
		if by > most {
			most, rule = by, which
		}
	}
	near := 0.02 * distance(line[0], line[len(line)-1])
	for i := 1; i < len(line); i++ {
		along := line[i].Sub(line[i-1])
		if along.X <= 0 {
			return math.Inf(1), slopeRule
		}
		if along.Y < steepestDown*along.X || along.Y > steepestUp*along.X && !t.inWeakLayer(line[i-1], line[i]) {
			angle := math.Atan2(along.Y, along.X)
			breaks(10*max(math.Atan(steepestDown)-angle, angle-math.Atan(steepestUp)), slopeRule)
		}
		for j := i + 1; j < len(line) && (j == i+1 || distance(line[i], line[j-1]) < near); j++ {
			next := line[j].Sub(line[j-1])
			// The tangent of 70 degrees is 2.747.
			if along.Cross(next) > 2.747*along.Dot(next) && along.Cross(next) > 0 && !t.inWeakLayer(line[i-1], line[i]) && !t.inWeakLayer(line[j-1], line[j]) {
				breaks(math.Atan2(along.Cross(next), along.Dot(next))-sharpestTurn, cornerRule)
			}
		}
	}
	breaks(t.pinch(line), valleyRule)
	return most, rule
}

// pinch returns by how much the lowest part of a surface is narrower than a circle whose radius is
// its depth there, as a share of that depth. Prandtl's surface under a footing has just that radius.
// A weak layer may make it as narrow as a right angle.
func (t *terrain) pinch(line []r2.Point) (most float64) {
	lowest := 0
	for i, p := range line {
		if p.Y < line[lowest].Y {
			lowest = i
		}
	}
	if lowest == 0 || lowest == len(line)-1 {
		return 0
	}
	// The side of the valley at a height, and the segment there.
	side := func(level float64, way int) (x float64, a, b r2.Point, found bool) {
		for i := lowest; 0 <= i+way && i+way < len(line); i += way {
			if a, b = line[i], line[i+way]; b.Y >= level {
				return a.X + (b.X-a.X)*(level-a.Y)/(b.Y-a.Y), a, b, true
			}
		}
		return 0, a, b, false
	}
	depth := t.GroundAt(line[lowest].X) - line[lowest].Y
	for _, height := range [...]float64{0.05, 0.15, 0.3} {
		left, a, b, hasLeft := side(line[lowest].Y+height*depth, -1)
		right, c, d, hasRight := side(line[lowest].Y+height*depth, 1)
		if !hasLeft || !hasRight || depth <= 0 {
			break
		}
		width, least := (right-left)/depth, 2*math.Sqrt(height*(2-height))
		if width < least && (t.inWeakLayer(b, a) || t.inWeakLayer(c, d)) {
			least = 2 * height
		}
		most = max(most, least-width)
	}
	return most
}

// inWeakLayer reports whether a rightward segment has clearly stronger ground close over it.
func (t *terrain) inWeakLayer(a, b r2.Point) bool {
	p := a.Add(b).Mul(0.5)
	over := p.Add(b.Sub(a).Ortho().Mul(0.2 * (t.GroundAt(p.X) - p.Y) / distance(a, b)))
	s, above := &t.Strips[t.Find(p.X)], &t.Strips[t.Find(over.X)]
	cell, other := s.CellAt(p.X, p.Y), above.CellAt(over.X, over.Y)
	if cell == len(s.Cells) || other == len(above.Cells) || s.Cells[cell].Soil == above.Cells[other].Soil {
		return false
	}
	return t.strengthIn(above, other, over) > 1.1*t.strengthIn(s, cell, p)*min(1, (t.GroundAt(over.X)-over.Y)/(t.GroundAt(p.X)-p.Y)+0.1)
}
