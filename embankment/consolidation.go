package embankment

import (
	"cmp"
	"math"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/embankment/internal/layered"
)

// Consolidation in time. Each stage of filling is a ramp of excess pore pressure, which dissipates by
// Terzaghi's equation through the layers (package layered). The equation is linear, so the stages add.
// Each cell settles in proportion to its gain in effective stress, up to its final primary settlement.

// consolidation is the settlement of one vertical under the crest, against time.
type consolidation struct {
	*site
	*response
	cells []cell
	x     float64
	// The final primary settlement of each stratum: under the fill, with the surcharge, and in service.
	byFill, peak, final []float64
	// compliance is each cell's settlement per unit of effective stress, from the fill and from the surcharge.
	compliance [2][]float64
	// opening is the day on which the surcharge comes off and the permanent loads go on. reached is the
	// primary settlement by then, and left that still to come, as residualPressure dissipates.
	opening, reached, left float64
	residualPressure       layered.Stage
	creepStart             []float64
	// ratio is the least surcharge ratio that each stratum reaches.
	ratio []float64
}

func (s *site) newConsolidation(f *sublayers, x float64) (c *consolidation, err error) {
	c = &consolidation{site: s, response: s.responseAt(f, x, true), cells: f.cells, x: x}
	var amounts [3][]float64
	for i, load := range []formula.Load{s.loadOf(s.liftCount()), s.loadOf(len(s.stages)), s.service} {
		if amounts[i], err = s.primary(x, stressUnder(load, x)); err != nil {
			return nil, err
		}
	}
	c.byFill, c.peak, c.final = amounts[0], amounts[1], amounts[2]
	extra := make([]float64, len(c.peak))
	for i := range extra {
		extra[i] = c.peak[i] - c.byFill[i]
	}
	c.compliance = [2][]float64{c.complianceFor(c.byFill, 0, s.liftCount()), c.complianceFor(extra, s.liftCount(), len(s.stages))}
	c.opening = s.Construction.PavingDay
	if c.opening == 0 {
		c.opening = *cmp.Or(c.removalDay(), new(s.endOfFilling()))
	}
	c.startService()
	return c, c.startCreep()
}

// added returns the total stress that some stages put on a cell.
func (c *consolidation) added(cell, first, end int) (stress float64) {
	for _, stage := range c.response.stress[first:end] {
		stress += stage[cell]
	}
	return stress
}

// complianceFor returns the compliance of each cell for which some stages settle each stratum by an amount.
func (c *consolidation) complianceFor(amounts []float64, first, end int) []float64 {
	area, yield := make([]float64, len(amounts)), make([]float64, len(c.cells))
	for i, cell := range c.cells {
		area[cell.stratum] += cell.Thickness * c.added(i, first, end)
	}
	for i, cell := range c.cells {
		if area[cell.stratum] > 0 {
			yield[i] = amounts[cell.stratum] * cell.Thickness / area[cell.stratum]
		}
	}
	return yield
}

// settled returns each cell's settlement on a day under the fill, and under the surcharge too if that is asked for.
func (c *consolidation) settled(day float64, surcharge bool) []float64 {
	each := c.effective(day, 0, c.liftCount())
	for i := range each {
		each[i] *= c.compliance[0][i]
	}
	if surcharge && c.shape.Surcharge != nil {
		for i, stress := range c.effective(day, c.liftCount(), len(c.site.stages)) {
			each[i] += stress * c.compliance[1][i]
		}
	}
	return each
}

// degree returns the degree of consolidation under the fill alone.
func (c *consolidation) degree(day float64) float64 {
	if total(c.byFill) == 0 {
		return 1
	}
	return min(1, max(0, total(c.settled(day, false))/total(c.byFill)))
}

// remaining returns what each cell has yet to settle in service, if the road opens on a day. Each cell's remaining
// settlement is floored at zero, so over-compressed cells do not offset slow ones.
func (c *consolidation) remaining(day float64) []float64 {
	left := c.complianceFor(c.final, 0, c.liftCount())
	for i, done := range c.settled(day, true) {
		left[i] = max(0, left[i]*c.added(i, 0, c.liftCount())-done)
	}
	return left
}

// removalDay returns the first day on which the surcharge has done its work, or nil if it never has.
// With drains the mean settlement counts. Without them the slowest cell does, like the mid-plane of one layer.
func (c *consolidation) removalDay() *float64 {
	if c.shape.Surcharge == nil || total(c.peak) <= total(c.final) {
		return nil
	}
	target := c.complianceFor(c.final, 0, c.liftCount())
	day, err := formula.Rising(func(day float64) float64 {
		each := c.settled(day, true)
		if c.hasDrains() {
			return total(each)/total(c.final) - 1
		}
		least := 1.0
		for i, done := range each {
			if want := target[i] * c.added(i, 0, c.liftCount()); want > 0 {
				least = min(least, done/want-1)
			}
		}
		return least
	}, c.endOfFilling(), 1)
	if err != nil {
		return nil
	}
	return &day
}

func (c *consolidation) startService() {
	left := c.remaining(c.opening)
	c.reached, c.left = total(c.settled(c.opening, true)), total(left)
	gained := c.effective(c.opening, 0, len(c.site.stages))
	c.ratio = make([]float64, len(c.strata))
	for i := range c.ratio {
		c.ratio[i] = math.Inf(1)
	}
	for i, cell := range c.cells {
		if cell.Mv > 0 {
			left[i] /= cell.Mv * cell.Thickness
		}
		initial := c.initialStress(&c.strata[cell.stratum], c.x, cell.z)
		c.ratio[cell.stratum] = min(c.ratio[cell.stratum], (initial+gained[i])/(initial+c.service.Stress(c.x, cell.z))-1)
	}
	c.residualPressure = c.column.Stage(left, formula.Ramp{Start: c.opening})
}

// primaryOn returns the primary settlement by a day. Rebound is left out.
func (c *consolidation) primaryOn(day float64) float64 {
	if day <= c.opening {
		return max(0, total(c.settled(day, true)))
	}
	done := c.reached + c.left
	for i, u := range c.column.Pressure(day, c.residualPressure) {
		done -= u * c.cells[i].Mv * c.cells[i].Thickness
	}
	return done
}
