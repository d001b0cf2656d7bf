package embankment

import (
	"cmp"
	"math"
	"slices"
)

// Stage is a lift or the surcharge.
type Stage struct {
	Name string `json:"name"`
	// Height is that of the top over the original ground, when the stage ends.
	Height   float64 `json:"height"`
	StartDay float64 `json:"start_day"`
	EndDay   float64 `json:"end_day"`
	// FOS is the factor against circles when it ends.
	FOS float64 `json:"fos"`
	// EarliestDay is the first start that keeps that factor at the short-term limit, if the stages before
	// start at their earliest. It is nil if no wait of up to ten years does.
	EarliestDay *float64 `json:"earliest_start_day"`
}

// Moment is the factor against circles on one day.
type Moment struct {
	Day    float64 `json:"day"`
	Height float64 `json:"height"`
	FOS    float64 `json:"fos"`
}

const longestWait = 3650

// earliestStarts moves each stage in turn to the first whole day on which its end is safe, but no earlier than the
// waits given. It returns the site so far, and how many stages found a day.
func (s *site) earliestStarts(least []float64, safe func(*site, loadCase) ([]Check, error)) (*site, int, error) {
	for k := range s.stages {
		free := 0.0
		if k > 0 {
			free = s.stages[k-1].End()
		}
		packed, most := s.postponed(k, free+least[k]-s.stages[k].Start), 0
		if k > 0 && s.gainsStrength() {
			most = longestWait
		}
		wait, found, err := leastStep(0, most, func(wait int) ([]Check, error) {
			trial := packed.postponed(k, float64(wait))
			st := trial.stages[k]
			return safe(trial, trial.duringFilling("end of "+st.name, st.to, st.End()))
		})
		if err != nil || !found {
			return s, k, err
		}
		s = packed.postponed(k, float64(wait))
	}
	return s, len(s.stages), nil
}

func (r checker) stages(s *site) ([]Stage, error) {
	soonest, found, err := s.earliestStarts(make([]float64, len(s.stages)), r.checkCase)
	if err != nil {
		return nil, err
	}
	var all []Stage
	for k, st := range s.stages {
		result, err := r.slip(s, s.duringFilling("end of "+st.name, st.to, st.End()))
		if err != nil {
			return nil, err
		}
		all = append(all, Stage{Name: st.name, Height: st.to, StartDay: st.Start, EndDay: st.End(), FOS: result.FOS})
		if k < found {
			all[k].EarliestDay = &soonest.stages[k].Start
		}
	}
	return all, nil
}

// timeline follows the factor through each stage and each rest, and on opening.
func (r checker) timeline(s *site) (line []Moment, _ error) {
	var scenes []loadCase
	for k, st := range s.stages {
		for _, share := range []float64{0.5, 0.75, 1} {
			if height := st.from + share*(st.to-st.from); share == 1 || st.Length > 0 && height > 0.1*s.metre {
				scenes = append(scenes, s.duringFilling(st.name, min(height, st.to), st.Start+share*st.Length))
			}
		}
		next := cmp.Or(s.Construction.PavingDay, st.End())
		if k+1 < len(s.stages) {
			next = s.stages[k+1].Start
		}
		for _, share := range []float64{0.15, 0.5, 1} {
			if next > st.End() {
				scenes = append(scenes, s.duringFilling("after "+st.name, st.to, st.End()+share*(next-st.End())))
			}
		}
	}
	if s.Construction.PavingDay > 0 {
		scenes = append(scenes, s.onOpening())
	}
	for _, lc := range scenes {
		result, err := r.slip(s, lc)
		if err != nil {
			return nil, err
		}
		line = append(line, Moment{lc.day, s.benches(lc.shape)[0].height, result.FOS})
	}
	return line, nil
}

// lowestWithin lets a factor found in the middle of a stage overrule the check made at the ends.
func (r checker) lowestWithin(s *site, line []Moment, checks []Check) (err error) {
	i := slices.IndexFunc(checks, func(c Check) bool { return c.Name == circleCheck.Name })
	low := slices.MinFunc(line, func(a, b Moment) int { return cmp.Compare(a.FOS, b.FOS) })
	if math.Round(1000*low.FOS) < math.Round(1000**checks[i].Value) {
		var within Check
		if within, err = r.slipCheck(s, circleCheck, s.duringFilling("during filling", low.Height, low.Day)); err == nil {
			checks[i] = worse(checks[i], within)
		}
	}
	return err
}
