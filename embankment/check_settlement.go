package embankment

import (
	"cmp"
	"fmt"
	"math"
)

// The criteria on settlement, without their values.
var (
	degreeCheck       = Check{Name: "consolidation", Title: "Consolidation at paving", Unit: "%"}
	residualCheck     = Check{Name: "residual", Title: "Settlement after paving", Unit: "length", AtMost: true}
	differentialCheck = Check{Name: "differential", Title: "Change of crossfall", Unit: "%", AtMost: true}
	blanketCheck      = Check{Name: "blanket", Title: "Drainage blanket", Unit: "length"}
)

// deadline needs a paving day, and ground whose consolidation in time is known.
func (s *site) deadline() (*Deadline, error) {
	f, err := s.sublayers()
	if err != nil {
		return nil, err
	}
	c, err := s.newConsolidation(f, s.centre)
	if err != nil {
		return nil, err
	}
	d := &Deadline{Day: c.opening, Residual: c.residual(), Limit: cmp.Or(s.Settlement.ResidualLimit, 0.15*s.metre), Degree: 1}
	if final := total(c.final); final > 0 {
		d.Degree, d.DegreeNeeded = max(0, 1-c.left/final), max(0, 1-d.Limit/final)
	}
	sides := []float64{-1, 1}
	if s.symmetrical() {
		sides = sides[:1]
	}
	for _, side := range sides {
		if half := s.shape.CrestWidth / 2; half > 0 {
			shoulder, err := s.newConsolidation(f, s.centre+side*half)
			if err != nil {
				return nil, err
			}
			d.DifferentialPercent = max(d.DifferentialPercent, 100*math.Abs(d.Residual.Total-shoulder.residual().Total)/half)
		}
	}
	traffic, err := s.traffic()
	if err != nil {
		return nil, err
	}
	d.Residual.Traffic = *cmp.Or(traffic, new(0.0))
	d.Residual.Total += d.Residual.Traffic
	missing := cmp.Or(s.missingCompressionIndex(), s.missingSecondaryIndex())
	d.Checks = []Check{
		degreeCheck.judge(100*d.Degree, 100*d.DegreeNeeded, fmt.Sprintf("of %s by day %g", s.length(total(c.final)), d.Day)).skippedIfMissing(s.missingCompressionIndex()),
		residualCheck.judge(d.Residual.Total, d.Limit, fmt.Sprintf("in %g years", cmp.Or(s.Settlement.ServiceYears, 20))).skippedIfMissing(missing),
		differentialCheck.judge(d.DifferentialPercent, cmp.Or(s.Design.DifferentialPercent, 1), "centre line to shoulder").skippedIfMissing(missing),
	}
	return d, nil
}

// checkBlanket needs drains.
func (s *site) checkBlanket() Check {
	switch b := s.blanket(); {
	case b == nil:
		return blanketCheck.skip(s.missingForBlanket())
	case s.Drains.Blanket.Thickness == 0:
		return blanketCheck.judge(b.Thickness, b.Thickness, "sized here: build it this thick")
	default:
		return blanketCheck.judge(s.Drains.Blanket.Thickness, b.Thickness, "as given")
	}
}

func (checker) checkSettlement(s *site, _ rigour) ([]Check, error) {
	if s.missingCompressionIndex() == "" && s.strataWhere((*stratum).compressible) == "" && s.fill.SecondaryIndex == nil {
		s.warn("settlement after paving: every stratum is given as incompressible, so its criteria do not apply")
		return nil, nil
	}
	missing, _ := s.missingForConsolidation()
	if missing == "" && s.Construction.PavingDay == 0 {
		missing = "needs construction.paving_day"
	}
	if missing != "" {
		return []Check{degreeCheck.skip(missing), residualCheck.skip(missing), differentialCheck.skip(missing)}, nil
	}
	d, err := s.deadline()
	if err != nil {
		return nil, err
	}
	return d.Checks, nil
}
