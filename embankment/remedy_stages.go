package embankment

import (
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/model"
)

// restage finds the waits that the present lifts need, and then tries more lifts of equal height.
func (d *remedySizer) restage(p remedySet, g criteriaGroup) (remedySet, string, error) {
	const mostLifts = 6
	own, failure := d.given.shares(p), "not enough, even with ten years between lifts"
	placing := 0.0
	for _, lift := range own {
		placing += lift.Days
	}
	for count := len(own); count <= max(len(own), mostLifts); count++ {
		trial := p.with(model.Stage, 1)
		if trial.lifts = own; count > len(own) {
			trial.lifts = make([]model.Lift, count)
			for i := range trial.lifts {
				trial.lifts[i] = model.Lift{Height: float64(i+1) / float64(count), Period: model.Period{Days: math.Floor(placing / float64(count))}}
			}
		}
		end, err := d.wait(&trial)
		switch deadline := d.given.Construction.PavingDay; {
		case err != nil:
			return p, "", err
		case math.IsInf(end, 1):
		case deadline > 0 && end > deadline:
			failure = fmt.Sprintf("too slow: %d lifts would end on day %.0f, after the paving day", count, end)
		default:
			if ok, err := d.meets(trial, byWedges, g); ok || err != nil {
				return trial, "", err
			}
			failure = "not enough: the finished road fails as well"
		}
	}
	return p, failure, nil
}

// wait lengthens the waits of a set of remedies until each stage is safe, and returns the day on which filling ends.
func (d *remedySizer) wait(p *remedySet) (float64, error) {
	s, err := d.build(*p, unset("construction.paving_day")...)
	if err != nil {
		return 0, err
	}
	waits := func(s *site) []float64 {
		all, free := make([]float64, len(s.stages)), 0.0
		for k, st := range s.stages {
			all[k], free = math.Round(1e6*(st.Start-free))/1e6, st.End()
		}
		return all
	}
	moved, found, err := s.earliestStarts(waits(s), func(s *site, lc loadCase) ([]Check, error) {
		checks, err := s.checkSoftLayer([]loadCase{lc}, byFormulas)
		for _, lc.wedge = range []bool{false, true} {
			if err == nil && !failing(checks) && (!lc.wedge || s.wedges()) {
				var slip []Check
				slip, err = d.checkCase(s, lc)
				checks = append(checks, slip...)
			}
		}
		return checks, err
	})
	if err != nil || found < len(s.stages) {
		return math.Inf(1), err
	}
	p.lifts = slices.Clone(p.lifts)
	for k, wait := range waits(moved) {
		if k < len(p.lifts) {
			p.lifts[k].WaitDays = wait
		} else {
			p.surchargeWait = wait
		}
	}
	return moved.endOfFilling(), nil
}
