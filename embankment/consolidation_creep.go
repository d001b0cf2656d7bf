package embankment

import (
	"cmp"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
)

// Secondary compression: H C-alpha/(1 + e0) for each log cycle of time, from the end of a stratum's
// primary consolidation. A surcharge may delay and reduce it.

// creepPerCycle returns the creep of some thickness of soil per log cycle of time.
func creepPerCycle(index *float64, voidRatio, thickness float64) float64 {
	if index == nil {
		return 0
	}
	return thickness * *index / (1 + voidRatio)
}

// startCreep finds when each stratum ends its primary consolidation under the fill.
func (c *consolidation) startCreep() (err error) {
	// Creep goes by the logarithm of time, so it cannot start on day 0.
	earliest := max(1, c.site.stages[c.liftCount()-1].End())
	c.creepStart = make([]float64, len(c.strata))
	for k, layer := range c.strata {
		if c.creepStart[k] = earliest; c.byFill[k] == 0 || layer.SecondaryIndex == nil {
			continue
		}
		c.creepStart[k], err = formula.Rising(func(day float64) (degree float64) {
			for i, done := range c.settled(day, false) {
				if c.cells[i].stratum == k {
					degree += done / c.byFill[k]
				}
			}
			return degree - cmp.Or(c.Settlement.EndOfPrimary, 0.95)
		}, earliest, 30)
		if err != nil {
			return unconverged("the end of primary consolidation", err)
		}
	}
	return nil
}

// creepIsReduced reports whether the surcharge has lessened a stratum's creep.
func (c *consolidation) creepIsReduced(k int) bool {
	after := c.Settlement.CreepAfterSurcharge
	return after != nil && c.shape.Surcharge != nil && c.strata[k].compressible() && c.ratio[k] >= after.SurchargeRatio
}

func (c *consolidation) creepOf(k int, day float64) float64 {
	layer := &c.strata[k]
	cycles := formula.Cycles(c.creepStart[k], day)
	if after := c.Settlement.CreepAfterSurcharge; c.creepIsReduced(k) && day > c.opening {
		cycles = formula.Cycles(c.creepStart[k], c.opening) + after.IndexRatio*formula.Cycles(after.DelayDays, day-c.opening)
	}
	return cycles * creepPerCycle(layer.SecondaryIndex, layer.VoidRatio, layer.thickness())
}

func (c *consolidation) creepOn(day float64) (creep float64) {
	for k := range c.strata {
		creep += c.creepOf(k, day)
	}
	return creep
}

// endOfService is the last day of the service life.
func (c *consolidation) endOfService() float64 {
	return c.opening + daysPerYear*cmp.Or(c.Settlement.ServiceYears, 20)
}

// residual returns the settlement in service, without that from traffic.
func (c *consolidation) residual() Residual {
	filled := max(1, c.site.stages[c.liftCount()-1].End())
	r := Residual{
		Primary:   max(0, c.primaryOn(c.endOfService())-c.reached),
		Secondary: c.creepOn(c.endOfService()) - c.creepOn(c.opening),
		Fill:      creepPerCycle(c.fill.SecondaryIndex, c.fill.VoidRatio, c.shape.Height) * formula.Cycles(max(filled, c.opening), c.endOfService()),
	}
	r.Total = r.Primary + r.Secondary + r.Fill
	return r
}
