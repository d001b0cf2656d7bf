package search

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
)

// guide is a line at which F has a cusp when a surface touches it. Minima often lie on such a cusp,
// so the search follows each guide as a family of its own.
type guide struct {
	line []r2.Point
	// overhead is set if the surface passes under the line's corners, as it does under a wall.
	overhead bool
	wall     bool // it is the underside of impenetrable or very strong soil
}

// body is impenetrable soil that has other soil under it.
type body struct{ top, underside []r2.Point }

// findGuides lists the boundaries at which strength changes, the base, the underside of each strong
// inclusion, and the buried ends of the reinforcement.
func (t *terrain) findGuides() {
	boundaries := t.Boundaries(func(s *strips.Strip, j int) bool {
		if j+1 == len(s.Cells) || s.Cells[j].Impenetrable {
			return false
		}
		above, below := &s.Cells[j], &s.Cells[j+1]
		return above.Soil != below.Soil || above.Cohesion != below.Cohesion
	})
	for _, line := range append(boundaries, t.Base()) {
		t.guides = append(t.guides, guide{line: line})
	}
	for _, band := range t.Bands() {
		contrast := 0.0 // in strength, across the underside
		for i := 1; i < len(band.Bottom); i++ {
			middle, by := band.Bottom[i-1].Add(band.Bottom[i]).Mul(0.5), r2.Point{Y: t.Tolerance}
			if ratio := t.strengthAt(middle.Add(by)) / t.strengthAt(middle.Sub(by)); ratio > contrast {
				contrast = ratio
			}
		}
		enclosed := band.Bottom[0].X > t.ground[0].X && band.Bottom[len(band.Bottom)-1].X < t.ground[len(t.ground)-1].X
		if band.Body {
			t.bodies = append(t.bodies, body{band.Top, band.Bottom})
		}
		if band.Body || enclosed && contrast > 1.5 {
			t.guides = append(t.guides, guide{lowered(band.Bottom, t.Tolerance/1000), true, band.Body || contrast > 20})
		}
	}
	var tips []r2.Point
	for _, e := range t.Elements {
		if e.To.X > e.From.X {
			tips = append(tips, e.To.Add(e.To.Sub(e.From).Mul(1e-6)))
		}
	}
	if tips != nil {
		t.guides = append(t.guides, guide{line: tips, overhead: true})
	}
}

// strengthAt returns the shear strength on a level plane through a point. It is +Inf where no surface may pass.
func (t *terrain) strengthAt(p r2.Point) float64 {
	s := &t.Strips[t.Find(p.X)]
	return t.strengthIn(s, s.CellAt(p.X, p.Y), p)
}

func (t *terrain) strengthIn(s *strips.Strip, cell int, p r2.Point) float64 {
	c := &s.Cells[min(cell, len(s.Cells)-1)]
	return t.Strength(s, cell, p, s.Value(c.Field.Vertical, p.X, p.Y))
}

// tangentToGuide returns the sag ratio at which the arc on a chord touches a guide, or +Inf.
func (c *chord) tangentToGuide(g *guide) float64 {
	if !g.overhead {
		sagRatio, _ := c.tangentTo(g.line)
		return sagRatio
	}
	if sagRatio := c.passUnder(g.line); sagRatio > 0 {
		return sagRatio
	}
	return math.Inf(1)
}

// avoidBodies moves a sag ratio that would enter a body to the nearest that grazes it, within a range.
func (t *terrain) avoidBodies(c *chord, sagRatio, least, most float64) float64 {
	for range t.bodies {
		was := sagRatio
		for i := range t.bodies {
			b := &t.bodies[i]
			under := c.passUnder(b.underside)
			if sagRatio >= under {
				continue
			}
			over, crosses := c.tangentTo(b.top)
			switch canPassOver := !crosses && over >= least; {
			case !crosses && sagRatio <= over:
			case canPassOver && (under > most || sagRatio-over < under-sagRatio):
				sagRatio = over
			case under <= most:
				sagRatio = under
			}
		}
		if sagRatio == was {
			break
		}
	}
	return sagRatio
}
