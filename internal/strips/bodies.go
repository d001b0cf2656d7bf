package strips

import "github.com/golang/geo/r2"

// Impenetrable soil is either bedrock, which reaches down to the base, or a body with soil under it,
// such as a wall. A surface may pass under a body. A composite circle runs over the bodies that it
// would enter, and over all bedrock.

// Bodies is a set of bodies. Beyond 64, several share a member.
type Bodies uint64

// findBodies labels each cell of a body.
func (m *Section) findBodies() {
	count := 0
	for i := range m.Strips {
		s := &m.Strips[i]
		for j := range s.Cells[:s.Bedrock()] {
			cell := &s.Cells[j]
			if !cell.Impenetrable {
				continue
			}
			if j > 0 {
				cell.Body = s.Cells[j-1].Body
			}
			if cell.Body == 0 && i > 0 {
				cell.Body = m.Strips[i-1].bodyBetween(s.X0, s.At(cell.Bottom, s.X0), s.At(s.Top(j), s.X0))
			}
			if cell.Body == 0 {
				cell.Body, count = 1<<(count%64), count+1
			}
			if !s.Cells[j+1].Impenetrable {
				cell.Bottom.ceiling = true
			}
			m.HasBodies = true
		}
	}
}

// bodyBetween returns a body that this strip has between two levels at x, or none.
func (s *Strip) bodyBetween(x, low, high float64) Bodies {
	for j := range s.Cells {
		if c := &s.Cells[j]; c.Body != 0 && min(high, s.At(s.Top(j), x)) > max(low, s.At(c.Bottom, x))+joined {
			return c.Body
		}
	}
	return 0
}

// entered returns the bodies that the lower half of a circle passes through.
func (m *Section) entered(centre r2.Point, radius float64) (bodies Bodies) {
	p := Path{Section: m, Axis: centre}
	for i := m.Find(centre.X - radius); i < len(m.Strips) && m.Strips[i].X0 < centre.X+radius; i++ {
		s := &m.Strips[i]
		for j := range s.Cells {
			cell, top := &s.Cells[j], s.Top(j)
			if cell.Body&^bodies == 0 {
				continue
			}
			from, to := arcUnder(p.offset(s, &top)-RoundOff, &top, radius)
			lo, hi := max(from.X, s.X0-centre.X), min(to.X, s.X1-centre.X)
			from, to = arcUnder(p.offset(s, &cell.Bottom)+RoundOff, &cell.Bottom, radius)
			if lo < hi && (from.X > lo || to.X < hi) {
				bodies |= cell.Body
			}
		}
	}
	return bodies
}

// stops reports whether a composite circle that runs over some bodies stays above this cell.
func (c *Cell) stops(over Bodies) bool { return c.Impenetrable && (c.Body == 0 || c.Body&over != 0) }

// floorUnder returns the index of the first cell that stops such a circle, or len(s.Cells).
func (s *Strip) floorUnder(over Bodies) int {
	cell := 0
	for cell < len(s.Cells) && !s.Cells[cell].stops(over) {
		cell++
	}
	return cell
}

// Floor returns the index of the first impenetrable cell, or len(s.Cells).
func (s *Strip) Floor() int { return s.floorUnder(^Bodies(0)) }

// Bedrock returns the index of the first of the impenetrable cells that reach down to the base,
// or len(s.Cells).
func (s *Strip) Bedrock() int {
	cell := len(s.Cells)
	for cell > 0 && s.Cells[cell-1].Impenetrable {
		cell--
	}
	return cell
}

// graze is how far under a boundary a surface passes into the cell below. A surface that runs along
// a boundary is above it, unless that is the underside of a body.
func (l *Line) graze() float64 {
	if l.ceiling {
		return -RoundOff
	}
	return RoundOff
}
