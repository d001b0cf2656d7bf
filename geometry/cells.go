package geometry

import (
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/kernel"
	"github.com/scarp-eng/scarp/internal/strips"
)

type plane = kernel.Plane

// cellProbe answers a soil's questions about one trial cell, and notes the first whose answer changes
// within it. The cell is then split along that kink, until every property is linear in every cell.
// Planes take x from the strip's middle and y from the ground there.
type cellProbe struct {
	strip       *strips.Strip
	top, bottom strips.Line
	kink        plane
	kinked      bool
}

// along returns f at the two ends of a line, a hair inside the strip.
func (p *cellProbe) along(f plane, l strips.Line) (left, right float64) {
	half := p.half()
	y := l.Y - p.strip.Ground.Y
	return f.At(-half, y-l.Slope*half), f.At(half, y+l.Slope*half)
}

func (p *cellProbe) half() float64 { return max(0, (p.strip.X1-p.strip.X0)/2-hair) }

// noise is the change in f over a distance that round-off could account for.
func noise(f plane) float64 { return hair / 10 * (math.Abs(f.X) + math.Abs(f.Y)) }

// negligible is a depth or a stress too small to split a cell for. Where two lines or two rules of
// strength coincide, their difference is round-off with no gradient, so noise alone would not cover it.
const negligible = 1e-6

// positive reports whether f is above zero in the cell.
func (p *cellProbe) positive(f plane) bool {
	a, b := p.along(f, p.top)
	c, d := p.along(f, p.bottom)
	if least := max(noise(f), negligible); !p.kinked && min(a, b, c, d) < -least && max(a, b, c, d) > least {
		p.kink, p.kinked = f, true
	}
	return a+b+c+d > 0
}

// vanishes reports whether f is negligible throughout the cell.
func (p *cellProbe) vanishes(f plane) bool {
	a, b := p.along(f, p.top)
	c, d := p.along(f, p.bottom)
	return -negligible < min(a, b, c, d) && max(a, b, c, d) < negligible
}

func (p *cellProbe) max(f, g plane) plane {
	if p.positive(f.Minus(g)) {
		return f
	}
	return g
}

func (p *cellProbe) min(f, g plane) plane {
	if p.positive(f.Minus(g)) {
		return g
	}
	return f
}

// depthUnder returns the depth under the line that has elevation y at the strip's middle.
func (p *cellProbe) depthUnder(y, slope float64) plane {
	return plane{C: y - p.strip.Ground.Y, X: slope, Y: -1}
}

// kinkCrossing returns the x at which the kink passes through the top or the bottom, if it does.
func (p *cellProbe) kinkCrossing() (x float64, crosses bool) {
	for _, l := range [2]strips.Line{p.top, p.bottom} {
		if a, b := p.along(p.kink, l); min(a, b) < -noise(p.kink) && max(a, b) > noise(p.kink) {
			return p.strip.Mid + p.half()*(a+b)/(a-b), true
		}
	}
	return 0, false
}

func (p *cellProbe) kinkLine() strips.Line {
	return strips.NewLine(p.strip.Ground.Y-p.kink.C/p.kink.Y, -p.kink.X/p.kink.Y)
}

// cutStrips appends the strips, in each state, that cover a column between two x. With no strips to
// append to, it only counts their cells.
func (c *compiler) cutStrips(built *[2][]strips.Strip, col *column, x0, x1 float64) {
	if c.Failed() || !c.fits(c.cells) {
		return
	}
	b := stripBuilder{compiler: c, column: col}
	x, split := b.build(x0, x1)
	c.scratch = [2][]strips.Cell{b.strips[before].Cells, b.strips[after].Cells}
	if split {
		if !(x0 < x && x < x1) {
			c.Errorf("", "the water or strength near x = %.10g changes too sharply to be resolved; look there for a number that is far too large", x0)
			return
		}
		c.cutStrips(built, col, x0, x)
		c.cutStrips(built, col, x, x1)
		return
	}
	c.cells += len(b.strips[before].Cells)
	if built == nil {
		return
	}
	for state := range c.states() {
		strip := b.strips[state]
		strip.Cells = slices.Clone(strip.Cells)
		built[state] = append(built[state], strip)
	}
}

func (c *compiler) states() int {
	if c.Drawdown != nil {
		return 2
	}
	return 1
}

// stripBuilder fills one strip with cells from the top down.
type stripBuilder struct {
	*compiler
	column     *column
	kinks      int
	strips     [2]strips.Strip
	overburden [2]plane // characteristic stress from soil at the top of the next cell
	fillStress plane    // the part of that from placed fill, once under it
}

func (b *stripBuilder) line(e edge) strips.Line {
	return strips.NewLine(b.column.at(e, b.strips[before].Mid), b.column.slope(e))
}

// build makes the strip between two x, unless it must first be split at the x returned.
func (b *stripBuilder) build(x0, x1 float64) (x float64, split bool) {
	s := &b.strips[before]
	*s = strips.Strip{X0: x0, X1: x1, Mid: (x0 + x1) / 2}
	s.Ground = b.line(b.column.bands[0].top)
	b.loadStrip(s)
	b.strips[after] = *s
	surface := cellProbe{strip: s, top: s.Ground, bottom: s.Ground}
	for state := range b.states() {
		if table := b.tables[state]; table != nil {
			y, slope := lineAt(table, s.Mid)
			if depth := (plane{C: y - s.Ground.Y, X: slope - s.Ground.Slope}); surface.positive(depth) && depth.C > negligible/2 {
				b.strips[state].Pond = depth
			}
		}
		b.strips[state].Cells = b.scratch[state][:0]
	}
	if surface.kinked {
		return surface.kinkCrossing()
	}
	fill := b.fillBands(b.column)
	for i, band := range b.column.bands {
		if i == fill {
			b.fillStress = b.overburden[before]
		}
		if x, split = b.fill(band.material, b.line(band.top), b.line(b.column.under(i))); split {
			return x, true
		}
	}
	return 0, false
}

func (b *stripBuilder) fill(material int, top, bottom strips.Line) (x float64, split bool) {
	p := cellProbe{strip: &b.strips[before], top: top, bottom: bottom}
	cells := b.resolve(&p, material)
	if p.kinked {
		// Only round-off can find a kink again and again. A split at the side is refused.
		if b.kinks++; b.kinks > 4*maxReadings {
			return p.strip.X0, true
		}
		if x, split = p.kinkCrossing(); split {
			return x, true
		}
		if x, split = b.fill(material, top, p.kinkLine()); split {
			return x, true
		}
		return b.fill(material, p.kinkLine(), bottom)
	}
	if a, c := p.along(cells[before].Cohesion, bottom); min(a, c) < -negligible && b.soils[material].SuGradient < 0 {
		b.negativeStrength(material, p.strip.Mid, bottom.Y)
	}
	b.noteGain(&p, material, cells[before].Stress)
	scale := b.factors.onWeight()
	for state := range b.states() {
		cell := cells[state]
		b.overburden[state] = b.overburden[state].Plus(plane{C: top.Y - bottom.Y, X: top.Slope - bottom.Slope}.Scaled(cell.Weight))
		cell.Weight, cell.Stress, cell.Pore = scale*cell.Weight, cell.Stress.Scaled(scale), cell.Pore.Scaled(scale)
		b.strips[state].Cells = append(b.strips[state].Cells, cell)
	}
	return 0, false
}
