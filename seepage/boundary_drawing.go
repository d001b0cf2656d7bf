package seepage

import (
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/mesh"
)

// A boundary is typed with rounded coordinates, and a survey's ground is simplified, so the two never quite
// coincide. A stretch of a boundary that stays near the rim of the soil is therefore taken to be that rim.
// The rest must be inside the soil, and is drawn as it is.

// stretch is a part of a boundary's line.
type stretch struct {
	mesh.Line
	along bool // it runs along the rim
}

// isRim reports whether a line of the outline is the ground, or has soil that conducts on just one side.
func (p *problem) isRim(l *mesh.Line) bool {
	middle, aside := l.From.Add(l.To).Mul(0.5), l.To.Sub(l.From).Ortho().Normalize().Mul(p.outline.Tolerance+1.5*p.stray)
	return l.Marks&mesh.Ground != 0 || l.From != l.To && (p.regionAt(middle.Add(aside)) == mesh.Outside) != (p.regionAt(middle.Sub(aside)) == mesh.Outside)
}

func (p *problem) drawBoundaries() {
	rim := slices.DeleteFunc(slices.Clone(p.outline.Lines), func(l mesh.Line) bool { return !p.isRim(&l) })
	reach := max(0.005*min(p.scale, p.bounds.X.Length()), 2*p.stray, p.section.Tolerance)
	alongRim := make([][]mesh.Line, len(p.boundaries))
	for i := range p.boundaries {
		if b := &p.boundaries[i]; b.line != nil {
			alongRim[i] = p.draw(b, rim, reach)
		}
	}
	p.outline.Join()
	for j := range p.outline.Lines {
		l := &p.outline.Lines[j]
		middle := l.From.Add(l.To).Mul(0.5)
		if _, gap := nearestOn(rim, middle); gap > p.outline.Tolerance || l.From == l.To {
			continue
		}
		for i, lines := range alongRim {
			// At a toe the ground and the base are both near, and only the nearer is meant.
			if on, gap := nearestOn(lines, middle); gap <= 1.01*reach {
				if nearest, _ := nearestOn(rim, on); l.Distance(nearest) < p.outline.Tolerance && nearest.Sub(middle).Norm() < 0.49*l.To.Sub(l.From).Norm() {
					l.Marks |= p.boundaries[i].mark
				}
			}
		}
	}
	for i := range p.boundaries {
		b := &p.boundaries[i]
		if !slices.ContainsFunc(p.outline.Lines, func(l mesh.Line) bool { return l.Marks&b.mark != 0 }) && (len(b.line) > 1 || b.kind != Head) {
			p.Errorf(b.path, "the line is off the section; draw it along the ground, a side or the base, or inside the soil")
		}
	}
}

// draw adds the inner parts of a boundary to the outline, and a point at each end of those along the rim, which it returns.
func (p *problem) draw(b *boundary, rim []mesh.Line, reach float64) (along []mesh.Line) {
	snap := func(at r2.Point) r2.Point {
		on, gap := nearestOn(rim, at)
		if gap > reach {
			return at
		}
		// An end that is all but at a corner is at it.
		for _, l := range rim {
			for _, corner := range [2]r2.Point{l.From, l.To} {
				if corner.Sub(on).Norm() < reach/5 {
					return corner
				}
			}
		}
		return on
	}
	stretches, outside, inside := divide(b.line, rim, reach), 0.0, false
	for i, s := range stretches {
		switch middle := s.From.Add(s.To).Mul(0.5); {
		case s.along:
			if along = append(along, s.Line); i == 0 || !stretches[i-1].along {
				p.outline.Add(0, snap(s.From))
				along = append(along, mesh.Line{From: snap(s.From), To: s.From})
			}
			if i == len(stretches)-1 || !stretches[i+1].along {
				p.outline.Add(0, snap(s.To))
				along = append(along, mesh.Line{From: s.To, To: snap(s.To)})
			}
		case mesh.SoilAt(p.section, middle) == mesh.Outside:
			outside += s.To.Sub(s.From).Norm()
		case b.kind == Rain:
			p.Errorf(b.path, "rain falls only on the ground, and the line is inside the soil near (%.2f, %.2f); draw it along the ground, or use flux", middle.X, middle.Y)
			return along
		default:
			if p.outline.Add(b.mark, snap(s.From), snap(s.To)); !inside && b.kind == Head {
				p.warnOfBuriedWater(b, middle)
			}
			inside = true
		}
	}
	if outside > 4*reach && (len(along) > 0 || inside && b.kind != Sealed) {
		p.Warnf(b.path, "%s of the line is off the section, and has no effect; check that the rest is what you mean", p.section.Length(outside))
	}
	if b.kind == Head && len(b.values) == 1 {
		// The water's edge gets a node.
		level := mesh.Line{From: r2.Point{X: p.bounds.X.Lo - 1, Y: b.values[0][1]}, To: r2.Point{X: p.bounds.X.Hi + 1, Y: b.values[0][1]}}
		for _, l := range along {
			if share, crosses := l.Crossing(&level); crosses {
				p.outline.Add(0, snap(l.From.Add(l.To.Sub(l.From).Mul(share))))
			}
		}
	}
	return along
}

// divide cuts a line where it crosses the rim or passes a corner of it, and says which parts run along it.
func divide(line []r2.Point, rim []mesh.Line, reach float64) (stretches []stretch) {
	near := func(at r2.Point) bool {
		_, gap := nearestOn(rim, at)
		return gap <= reach
	}
	for i := 1; i < len(line); i++ {
		whole, shares := mesh.Line{From: line[i-1], To: line[i]}, []float64{0, 1}
		for j := range rim {
			if share, crosses := whole.Crossing(&rim[j]); crosses {
				shares = append(shares, share)
			}
			for _, corner := range [2]r2.Point{rim[j].From, rim[j].To} {
				if on, share := whole.Nearest(corner); on.Sub(corner).Norm() <= reach {
					shares = append(shares, share)
				}
			}
		}
		slices.Sort(shares)
		shares = slices.Compact(shares)
		at := func(share float64) r2.Point { return whole.From.Add(whole.To.Sub(whole.From).Mul(share)) }
		for j := 1; j < len(shares) && whole.From != whole.To; j++ {
			from, to := at(shares[j-1]), at(shares[j])
			s := stretch{mesh.Line{From: from, To: to}, near(from) && near(to) && near(from.Add(to).Mul(0.5))}
			stretches = append(stretches, s)
		}
	}
	// A wall passes near the ground on its way down, and does not run along it.
	for first := 0; first < len(stretches); first++ {
		last, length := first, 0.0
		for ; last < len(stretches) && stretches[last].along; last++ {
			length += stretches[last].To.Sub(stretches[last].From).Norm()
		}
		for i := first; i < last && length < 2.5*reach && last-first < len(stretches); i++ {
			stretches[i].along = false
		}
		first = last
	}
	return stretches
}
