package seepage

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/mesh"
)

// boundary is a condition on the lines of the outline that have its mark.
type boundary struct {
	name, path string
	kind       Kind
	values     geometry.Series
	line       []r2.Point
	mark       mesh.Marks
}

// openGround stands for the ground that no boundary names, after all the others.
func (p *problem) openGround() int { return len(p.boundaries) }

const noBoundary = -1

// ownersOf returns the boundary that governs a line with some marks, and that whose rain falls on it.
func (p *problem) ownersOf(marks mesh.Marks) (owner, raining int) {
	if owner, raining = noBoundary, noBoundary; marks&mesh.Ground != 0 {
		owner = p.openGround()
	}
	for i := range p.boundaries {
		switch b := &p.boundaries[i]; {
		case marks&b.mark == 0:
		case b.kind == Rain:
			raining = i
		default:
			owner = i
		}
	}
	if owner == noBoundary && raining != noBoundary {
		owner = p.openGround()
	}
	if kind := p.kindOf(owner); kind != Head && kind != Drain {
		raining = noBoundary
	}
	return owner, raining
}

func (p *problem) kindOf(owner int) Kind {
	switch owner {
	case noBoundary:
		return Sealed
	case p.openGround():
		return Drain
	}
	return p.boundaries[owner].kind
}

func highest(s geometry.Series) float64 {
	return slices.MaxFunc(s, func(a, b [2]float64) int { return cmp.Compare(a[1], b[1]) })[1]
}

func lowest(s geometry.Series) float64 {
	return slices.MinFunc(s, func(a, b [2]float64) int { return cmp.Compare(a[1], b[1]) })[1]
}

// placeBoundaries lists the boundaries, and draws each on the outline.
func (p *problem) placeBoundaries() {
	add := func(b boundary) {
		b.mark = mesh.FirstFree << len(p.boundaries)
		p.boundaries = append(p.boundaries, b)
	}
	if p.keys.Rain != nil {
		add(boundary{name: "rain", path: "seepage.rain", kind: Rain, values: p.keys.Rain})
		p.boundaries[0].mark = mesh.Ground
	}
	for i, levels := range [2]geometry.Series{p.keys.Left, p.keys.Right} {
		if side := [2]string{"left", "right"}[i]; levels != nil {
			add(boundary{name: "water on the " + side, path: "seepage." + side, kind: Head, values: levels, line: p.shore(side, levels)})
		}
	}
	for i, b := range p.keys.Boundaries {
		all := []geometry.Series{b.Head, b.PressureHead, b.Rain, b.Flux}
		own := Kind(slices.Index([]bool{b.Head != nil, b.PressureHead != nil, b.Rain != nil, b.Flux != nil, b.Drain, true}, true))
		name := fmt.Sprintf("boundary %d (%s)", i+1, own)
		add(boundary{name: cmp.Or(b.Name, name), path: fault.Index("seepage.boundaries", i), kind: own, values: append(all, nil, nil)[own], line: b.Line})
	}
	if !p.Failed() {
		p.drawBoundaries()
	}
}

// shore returns the ground from one side to where it first rises over the highest level. Where the water ever
// lies under the ground at that side, the line starts with the side itself, in the soils that the level passes through.
// To hold the whole side would drain an aquifer as soon as the level fell a hair under the ground.
func (p *problem) shore(side string, levels geometry.Series) []r2.Point {
	ground, base, level := p.section.Ground(), p.section.Base(), highest(levels)
	if side == "right" {
		slices.Reverse(ground)
		slices.Reverse(base)
	}
	var line []r2.Point
	foot, top, beneath := p.heldSide(ground[0].X, lowest(levels), level)
	if standsOnBase := ground[0].Y-base[0].Y < p.section.Tolerance; !standsOnBase && lowest(levels) < ground[0].Y-p.section.Tolerance {
		if line = append(line, foot); beneath != nil {
			p.Warnf("seepage."+side, "the side holds this level only down to y = %.2f, and is sealed in the %s below; if water can pass there, give that part a boundary with a head", foot.Y, beneath.name)
		}
	}
	dry := slices.IndexFunc(ground, func(at r2.Point) bool { return at.Y > level+p.section.Tolerance })
	switch {
	case dry < 0:
		// Water may reach the crest, but not pass it.
		if dry = slices.IndexFunc(ground, func(at r2.Point) bool { return at.Y > level-p.section.Tolerance }); dry < 0 {
			p.Errorf("seepage."+side, "the level %.10g is over the highest ground, at %.10g; lower it, or give the heads as boundaries", level, p.bounds.Y.Hi)
		} else if dry == 0 {
			line = []r2.Point{foot}
		}
		return append(line, ground[:dry+1]...)
	case level < base[0].Y-p.section.Tolerance:
		p.Errorf("seepage."+side, "the level %.10g is under the base of the section there, at %.10g; raise it, or lower the base", level, base[0].Y)
		return nil
	case dry == 0:
		return append(line, top)
	}
	a, b := ground[dry-1], ground[dry]
	return slices.Compact(slices.Concat(line, ground[:dry], []r2.Point{a.Add(b.Sub(a).Mul(max(0, level-a.Y) / (b.Y - a.Y)))}))
}

// heldSide returns the ends of the soils on a side that a range of levels passes through, and any soil under them
// that is far more pervious.
func (p *problem) heldSide(x, lo, hi float64) (foot, top r2.Point, beneath *soil) {
	strip := &p.section.Strips[0]
	if x > p.bounds.X.Center() {
		strip = &p.section.Strips[len(p.section.Strips)-1]
	}
	top = r2.Point{X: x, Y: strip.At(strip.Ground, x)}
	foot = top
	var held *soil
	for i, c := range strip.Cells {
		switch s, bottom := &p.soils[c.Soil], strip.At(c.Bottom, x); {
		case held == nil || foot.Y > lo-p.section.Tolerance || s == held && foot.Y == strip.At(strip.Top(i), x):
			if foot.Y = bottom; bottom > hi+p.section.Tolerance {
				top.Y = bottom
			} else if s.permeability > 0 {
				held = s
			}
		case beneath == nil && s.permeability > 10*held.permeability:
			beneath = s
		}
	}
	if beneath != nil {
		// A node on the contact would hold the soil under it too.
		foot.Y += (lo - foot.Y) / 2
	}
	return foot, top, beneath
}

// pondLevels returns the level of standing water on a day, from left to right; under the section where there is none.
func (p *problem) pondLevels(day float64) []r2.Point {
	dry := p.bounds.Y.Lo - p.scale
	line := []r2.Point{{X: p.bounds.X.Lo, Y: dry}}
	for _, l := range p.outline.Lines {
		if l.Marks&mesh.Ground == 0 || l.To.X-l.From.X < p.outline.Tolerance {
			continue
		}
		level := dry
		for i := range p.boundaries {
			if b := &p.boundaries[i]; b.kind == Head && l.Marks&b.mark != 0 {
				level = b.values.At(day)
			}
		}
		if last := line[len(line)-1]; level != last.Y {
			line = append(line, r2.Point{X: l.From.X, Y: last.Y}, r2.Point{X: l.From.X, Y: level})
		}
	}
	if len(line) > 1 && line[1].X < line[0].X+p.outline.Tolerance {
		line = line[2:]
	}
	return line
}

// nearestOn returns the nearest point on some lines, and its distance.
func nearestOn(lines []mesh.Line, at r2.Point) (nearest r2.Point, gap float64) {
	gap = math.Inf(1)
	for i := range lines {
		if d := lines[i].Distance(at); d < gap {
			nearest, _ = lines[i].Nearest(at)
			gap = d
		}
	}
	return nearest, gap
}
