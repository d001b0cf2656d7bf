package search

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/methods"
)

// A mass can pass a sharp corner only by shearing inside itself, and a method of slices does not
// count the strength that this takes. A search left free would find such a corner and a factor that
// is too low. So a surface must keep some rules of shape, except where a weak layer gives it its shape.

const (
	steepestDown = -1.74 // slope: 60 degrees, towards the lower end
	// overActive is by how much a surface may be steeper than Rankine's active plane, at 45 + phi/2.
	// Steeper than that, the soil hangs on it in tension.
	overActive   = 12 * math.Pi / 180
	sharpestTurn = 70 * math.Pi / 180 // at a corner, or at several close together
	// penalty times the square of the excess over a rule is added to F, as a share. A hard limit
	// would stop the pattern search wherever it first met it.
	penalty = 6
)

// The rules, as a warning names them.
const (
	slopeRule   = "the limits on its slope"
	concaveRule = "the rule that it be concave upwards"
	cornerRule  = "the rule against sharp corners"
	valleyRule  = "the rule against a sharp V"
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
		if along.Y < steepestDown*along.X {
			breaks(3*(math.Atan(steepestDown)-math.Atan2(along.Y, along.X)), slopeRule)
		}
		// No active plane is flatter than 45 degrees.
		if along.Y > 1.5*along.X {
			if over := math.Atan2(along.Y, along.X) - t.activeAngle(line[i-1], line[i]) - overActive; over > 0 && !t.inWeakLayer(line[i-1], line[i]) {
				breaks(3*over, slopeRule)
			}
		}
		for j := i + 1; j < len(line) && (j == i+1 || distance(line[i], line[j-1]) < near); j++ {
			next := line[j].Sub(line[j-1])
			// The tangent of 70 degrees is 2.747.
			if along.Cross(next) > 2.747*along.Dot(next) && along.Cross(next) > 0 && !t.inWeakLayer(line[i-1], line[i]) && !t.inWeakLayer(line[j-1], line[j]) {
				breaks(math.Atan2(along.Cross(next), along.Dot(next))-sharpestTurn, cornerRule)
			}
		}
	}
	breaks(t.valleyExcess(line), valleyRule)
	return most, rule
}

// valleyExcess returns by how much the lowest part of a surface is narrower than a circle whose radius is
// its depth there, as a share of that depth. Prandtl's surface under a footing has just that radius.
// A weak layer may make it as narrow as a right angle.
func (t *terrain) valleyExcess(line []r2.Point) (most float64) {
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
	depth := t.cover(line[lowest])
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

// cover returns the distance from a point under the ground to the nearest point on it.
func (t *terrain) cover(p r2.Point) float64 {
	least := t.GroundAt(p.X) - p.Y
	first, _ := slices.BinarySearchFunc(t.ground, p.X-least, byX)
	for i := max(first, 1); i < len(t.ground) && t.ground[i-1].X < p.X+least; i++ {
		along, offset := t.ground[i].Sub(t.ground[i-1]), p.Sub(t.ground[i-1])
		least = min(least, distance(offset, along.Mul(min(1, max(0, offset.Dot(along)/along.Dot(along))))))
	}
	return least
}

// activeAngle returns 45 + phi/2, in radians, for the soil at the middle of a segment. A curved
// envelope has no one phi, and is taken at 45 degrees.
func (t *terrain) activeAngle(a, b r2.Point) float64 {
	p := a.Add(b).Mul(0.5)
	s := &t.Strips[t.Find(p.X)]
	cell := &s.Cells[min(s.CellAt(p.X, p.Y), len(s.Cells)-1)]
	if t.Soils[cell.Soil].Envelope != nil {
		return 3 * math.Pi / 8
	}
	return math.Pi/4 + math.Atan(cell.Field.TanPhi)/2
}

// inWeakLayer reports whether a rightward segment lies in a thin layer, with stronger soil over it.
// Thin is within a fifth of the depth on each side.
func (t *terrain) inWeakLayer(a, b r2.Point) bool {
	p := a.Add(b).Mul(0.5)
	aside := b.Sub(a).Ortho().Mul(0.2 * (t.GroundAt(p.X) - p.Y) / distance(a, b))
	soilAt := func(p r2.Point) (s *strips.Strip, cell, soil int) {
		s = &t.Strips[t.Find(p.X)]
		if cell = s.CellAt(p.X, p.Y); cell == len(s.Cells) {
			return s, cell, -1
		}
		return s, cell, s.Cells[cell].Soil
	}
	s, cell, own := soilAt(p)
	above, upper, over := soilAt(p.Add(aside))
	if _, _, under := soilAt(p.Sub(aside)); own < 0 || own == over || own == under {
		return false
	}
	stress := s.Value(s.Cells[cell].Field.Vertical, p.X, p.Y)
	return t.Strength(above, upper, p.Add(aside), stress) > 1.1*t.Strength(s, cell, p, stress)
}

// warnIfRuleGoverns lifts the rules of shape from some polylines, and reports how much lower than the critical
// factor they then go.
func (r *run) warnIfRuleGoverns(critical float64, polylines []trialPolyline) error {
	err := r.each(len(polylines), func(w *worker, i int) {
		s := &polylines[i]
		if *s = s.fork(); s.best.FOS < 1.2*critical {
			s.unconstrained = true
			s.patternSearch(w, 0.01, 1e-3, 8)
		}
	})
	polylines = distinctPolylines(slices.DeleteFunc(polylines, func(s trialPolyline) bool { return r.onRidge(&s.best) }), 1, 0)
	if err != nil || len(polylines) == 0 || polylines[0].best.FOS > 0.998*critical {
		return err
	}
	s := &polylines[0]
	s.lift(s.corners)
	rule := s.broken
	for i := 2; rule == "" && i < len(s.hull); i++ {
		if a, b, c := s.hull[i-2], s.hull[i-1], s.hull[i]; b.contact == free && b.Sub(a.Point).Cross(c.Sub(b.Point)) < 0 {
			rule = concaveRule
		}
	}
	message := fmt.Sprintf("the shape of the critical surface is held by %s; without the rules of shape, F falls to %.3f or less", rule, s.best.FOS)
	switch {
	case rule == "":
	case s.best.FOS < 0.99*critical:
		r.warn(message + ", on a surface that the mass could follow only by shearing or pulling apart inside; that factor applies only if joints let it do so freely")
	default:
		r.note(message)
	}
	return nil
}

// nearFalseRoot returns a share to add to F as it comes down to Janbu's simplified factor. Under that
// a root is false, and a pattern search that met so hard an edge would stall on it. The
// minimum of a reinforced wall often lies along that edge.
func (w *worker) nearFalseRoot(line []r2.Point, c *Candidate) float64 {
	const margin, penalty = 0.015, 50
	if w.janbu == nil {
		return 0
	}
	var unsheared methods.Trial
	if w.janbu.Polyline(&unsheared, line, c.Direction); unsheared.Status != methods.Solved {
		return 0
	}
	short := max(0, 1+margin-c.FOS/unsheared.FOS)
	return penalty * short * short
}
