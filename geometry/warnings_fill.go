package geometry

import (
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/strips"
)

func isNamedFill(name string) bool {
	name = strings.ToLower(name)
	return strings.Contains(name, "fill") || strings.Contains(name, "embankment")
}

// fillBands returns how many of a column's bands, from the top, are placed fill: those over the
// original ground of an embankment, or in other geometry those that are named as fill.
func (c *compiler) fillBands(col *column) (count int) {
	for i, b := range col.bands {
		if c.Embankment != nil && b.top.middle() > hair || c.Embankment == nil && c.soils[b.material].namedFill {
			count = i + 1
		}
	}
	return count
}

// isEmbanked reports whether the fill is heaped on the original ground. A blanket of it, or a
// cutting through it, is no new load.
func (c *compiler) isEmbanked(columns []column) bool {
	bare, underside, thickness := math.Inf(1), math.Inf(1), 0.0
	for i := range columns {
		col := &columns[i]
		if n := c.fillBands(col); n == 0 {
			bare = min(bare, col.bands[0].top.middle())
		} else {
			y := col.under(n - 1).middle()
			underside, thickness = min(underside, y), max(thickness, col.bands[0].top.middle()-y)
		}
	}
	return underside-thickness/2 < bare && bare < math.Inf(1)
}

// gain is what one cell's su owes to the weight of the fill over it.
type gain struct {
	x, y, with, without float64
	total               float64 // the gain times the cell's area
}

// noteGain keeps, for a soil under fill, the cell that gains the most strength from it.
func (b *stripBuilder) noteGain(p *cellProbe, material int, stress plane) {
	s := &b.soils[material]
	if !s.undrained || s.Impenetrable || s.SuRatio == 0 && s.Shansep == nil || b.fillStress == (plane{}) {
		return
	}
	// A probe of no height takes each rule as it stands at the middle of the cell.
	y := (p.top.Y + p.bottom.Y) / 2
	point := cellProbe{strip: p.strip, top: strips.NewLine(y, 0), bottom: strips.NewLine(y, 0)}
	at := func(stress plane) float64 {
		return p.strip.Value(b.undrainedStrength(&point, material, stress), p.strip.Mid, y)
	}
	g := gain{x: p.strip.Mid, y: y, with: at(stress), without: at(stress.Minus(b.fillStress))}
	if g.total = (g.with - g.without) * (p.top.Y - p.bottom.Y) * (p.strip.X1 - p.strip.X0); g.total > s.gain.total {
		s.gain = g
	}
}

// warnOfConsolidation warns of each soil whose su counts the weight of an embankment.
func (c *compiler) warnOfConsolidation(columns []column) {
	const notable = 1.02
	gains := func(s soil) bool { return s.gain.with > notable*s.gain.without }
	if !slices.ContainsFunc(c.soils, gains) || !c.isEmbanked(columns) {
		return
	}
	for _, s := range c.soils {
		if !gains(s) {
			continue
		}
		key := "su_ratio"
		if s.Shansep != nil {
			key = "shansep"
		}
		c.Warnf(fault.Join("materials", s.Name, key),
			"%s, so su at %s is %.1f where it was %.1f before filling; if the fill is new, F is too high: give su or su_profile, or use scarp design",
			fault.Consolidated, place(s.gain.x, s.gain.y), s.gain.with, s.gain.without)
	}
}
