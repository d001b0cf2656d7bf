package seepage

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/mesh"
)

// checkPlaces checks the probes, and warns of conditions that are probably slips.
func (p *problem) checkPlaces() {
	for i, at := range p.keys.Probes {
		if _, gap := nearestOn(p.outline.Lines, at); p.regionAt(at) == mesh.Outside && gap > p.section.Tolerance+p.stray {
			p.Errorf(fault.Index("seepage.probes", i), "(%.10g, %.10g) is not in soil through which water flows; move it", at.X, at.Y)
		}
	}
	for i, x := range p.keys.FlowSections {
		if !p.bounds.X.InteriorContains(x) {
			p.Errorf(fault.Index("seepage.flow_sections", i), "x = %.10g is not inside the section, which runs from %.10g to %.10g; move it", x, p.bounds.X.Lo, p.bounds.X.Hi)
		}
	}
	p.warnOfMeetingWater()
	for i := range p.boundaries {
		p.warnOfSeries(&p.boundaries[i])
		switch b := &p.boundaries[i]; {
		case b.kind == Head:
			p.warnOfLooseWater(b)
		case b.kind == Rain && highest(b.values) > 1e-4*p.metre:
			p.Warnf(b.path, "%g is over 360 mm an hour; check that it is in %s per second", highest(b.values), p.lengthUnit())
		}
	}
}

// warnOfLooseWater warns where standing water ends against nothing, beside ground that lets it straight out.
func (p *problem) warnOfLooseWater(b *boundary) {
	ends := map[r2.Point]bool{}
	level, wet := highest(b.values), false
	for _, l := range p.outline.Lines {
		if l.Marks&b.mark != 0 {
			ends[l.From], ends[l.To], wet = true, true, wet || min(l.From.Y, l.To.Y) <= level+p.section.Tolerance
		}
	}
	if !wet && len(b.line) > 1 {
		p.Warnf(b.path, "the whole line is above its water level, so it is only a seepage face; check the level, which is an elevation")
	}
	for _, l := range p.outline.Lines {
		owner, _ := p.ownersOf(l.Marks)
		for _, at := range [2]r2.Point{l.From, l.To} {
			beside := l.From.Add(l.To).Mul(0.5).Sub(r2.Point{Y: p.stray + p.section.Tolerance})
			if owner == p.openGround() && ends[at] && level-at.Y > 0.02*p.scale && p.regionAt(beside) != mesh.Outside && !p.wallAt(at) {
				p.Warnf(b.path, "the line ends at (%.2f, %.2f) under %s of water, and the ground beside it is open, so water runs straight out there; extend the line, or seal that ground",
					at.X, at.Y, p.section.Length(level-at.Y))
				return
			}
		}
	}
}

// wallAt reports whether a cut-off wall starts at a point.
func (p *problem) wallAt(at r2.Point) bool {
	return slices.ContainsFunc(p.outline.Lines, func(l mesh.Line) bool {
		owner, _ := p.ownersOf(l.Marks)
		return (l.From == at || l.To == at) && owner != noBoundary && p.kindOf(owner) == Sealed
	})
}

// warnOfBuriedWater warns of a head just under ground that its water would cover.
func (p *problem) warnOfBuriedWater(b *boundary, at r2.Point) {
	if ground := p.section.GroundAt(at.X); ground < highest(b.values) && ground-at.Y < 0.15*p.scale {
		p.Warnf(b.path, "the line is %s inside the soil near (%.2f, %.2f), so no water stands on the ground there; for a river or a reservoir, draw it along the ground",
			p.section.Length(ground-at.Y), at.X, at.Y)
	}
}

// warnOfMeetingWater warns where two levels meet on the ground with nothing between them. The flow there has no bound.
func (p *problem) warnOfMeetingWater() {
	first := map[r2.Point]*boundary{}
	for _, l := range p.outline.Lines {
		owner, _ := p.ownersOf(l.Marks)
		if p.kindOf(owner) != Head || l.Marks&mesh.Ground == 0 {
			continue
		}
		for _, at := range [2]r2.Point{l.From, l.To} {
			b, other := &p.boundaries[owner], first[at]
			if first[at] = b; other != nil && math.Abs(max(highest(b.values), at.Y)-max(highest(other.values), at.Y)) > 0.02*p.scale && !p.wallAt(at) {
				p.Warnf(b.path, "its water meets another level at (%.2f, %.2f) with nothing between, so the flow there depends on the mesh; part them with a sealed floor or wall", at.X, at.Y)
				return
			}
		}
	}
}

// warnOfSeries warns of a series that the run does not reach the end of, and of a storm that it takes as lasting.
func (p *problem) warnOfSeries(b *boundary) {
	if p.keys.Times == nil || b.values == nil {
		return
	}
	end := slices.Max(p.keys.Times)
	if i := slices.IndexFunc(b.values, func(point [2]float64) bool { return point[0] > end && point[1] != b.values.At(end) }); i >= 0 {
		p.Warnf(b.path, "it still changes after day %g, when the run ends, and the worst may come later; add day %g to seepage.times", end, b.values[len(b.values)-1][0])
	}
	// 1e-7 m/s is three metres a year.
	if first := b.values[0]; b.kind == Rain && p.keys.InitialHead == nil && first[1] > 0 && (first[0] > 0 || first[1] > 1e-7*p.metre) {
		p.Warnf(b.path, "the run starts from the steady state under its first value, as if that rain had always fallen; for a storm, start the series at day 0 with no rain, or the season's mean")
	}
}
