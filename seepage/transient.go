package seepage

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/fault"
)

// Time is stepped by the second-order backward difference (BDF2) on the water at each node, which conserves it
// (Celia, Bouloutas and Zarba 1990). That formula extrapolates from the step before, so it is cut back towards the
// first-order one as far as keeps every node between dry and full. Steps land on each day to report and each
// corner of a series. They start short after any change, and grow with the time since.

const (
	secondsPerDay = 86400
	mostSteps     = 200_000
)

// stop is a day on which a step must end.
type stop struct {
	day    float64
	report bool
	// A boundary changes its rate at a corner, and its value at a jump.
	corner, jump bool
}

func (r *run) stops() []stop {
	days := r.keys.Days()
	all := []stop{{corner: true, jump: r.keys.InitialHead != nil}}
	for _, day := range days {
		all = append(all, stop{day: day, report: true})
	}
	for _, b := range r.boundaries {
		for i, point := range b.values {
			if len(b.values) > 1 && point[0] < days[len(days)-1] {
				all = append(all, stop{day: point[0], corner: true, jump: i > 0 && point[0] == b.values[i-1][0]})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b stop) int { return cmp.Compare(a.day, b.day) })
	merged := all[:1]
	for _, s := range all[1:] {
		if last := &merged[len(merged)-1]; s.day-last.day < 1e-9 {
			last.report, last.corner, last.jump = last.report || s.report, last.corner || s.corner, last.jump || s.jump
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}

// stepper holds the two states behind a step.
type stepper struct {
	*flow
	day, last     float64      // last is the length of the step before, in days; 0 after a jump
	before        [2][]float64 // the water at each node, now and a step earlier
	full          []float64    // the water that each node holds when it is just saturated
	totals        [2]Balance   // since day 0, now and a step earlier
	extrapolation float64      // the weight of the last change in the history
}

func (r *run) march(f *flow) error {
	s := &stepper{flow: f, before: [2][]float64{slices.Clone(f.water), slices.Clone(f.water)}, full: make([]float64, len(f.water))}
	for _, p := range f.parts {
		s.full[p.node] += p.volume * p.soil.drainable
	}
	stops, initial, start := r.stops(), f.state(0), sum(f.water)
	var changed, shortest, limit float64
	for i, stop := range stops {
		for s.day < stop.day {
			if r.solution.Steps++; r.solution.Steps > mostSteps {
				return &fault.Fault{Path: "seepage.times", Message: fmt.Sprintf("the run needs more than the limit of %d steps; shorten it, or thin out its series", mostSteps)}
			}
			wanted := min(limit, max(shortest, 0.12/r.density()*(s.day-changed)), r.longestStep(s.day, stop.day))
			taken, err := s.advance(r.ctx, stop.day, wanted)
			if err != nil {
				return r.explain(f, &s.day, err)
			}
			if limit = 2 * taken; r.options.Progress != nil {
				r.options.Progress(int(1000*s.day/stops[len(stops)-1].day), 1000)
			}
		}
		if stop.report {
			state := initial
			if stop.day > 0 {
				state = f.state(stop.day)
				state.initial, state.Balance = initial, s.totals[0].closedBy(sum(f.water)-start)
			}
			r.solution.States = append(r.solution.States, state)
		}
		if i+1 < len(stops) && stop.corner {
			changed, shortest = stop.day, (stops[i+1].day-stop.day)/(3*r.density())
			if limit = shortest; stop.jump {
				shortest /= 4
				limit, s.last = shortest/8, 0
			}
		}
	}
	r.warnOfGuesses(f)
	return nil
}

// longestStep keeps every water level from moving by more than a fortieth of the height of the section in one step.
func (r *run) longestStep(from, to float64) float64 {
	longest := math.Inf(1)
	for _, b := range r.boundaries {
		if middle := (from + to) / 2; b.kind == Head || b.kind == PressureHead {
			longest = min(longest, r.scale/40/r.density()*(to-middle)/math.Abs(b.values.At(to)-b.values.At(middle)))
		}
	}
	return max(longest, (to-from)/100)
}

// advance takes one step towards a day, of at most a length, and returns the length that it could have taken.
func (s *stepper) advance(ctx context.Context, until, length float64) (float64, error) {
	restore := s.checkpoint()
	for tries := 0; ; tries++ {
		steps, day := math.Ceil((until-s.day)/length-1e-6), until
		if steps > 1 {
			day = s.day + (until-s.day)/steps
		}
		s.prepare(day - s.day)
		s.impose(func(b *boundary) float64 { return b.values.At(day) })
		s.scheme = schemes[min(tries/2, len(schemes)-1)]
		err := s.newton(ctx, 20)
		if err == nil {
			s.accept(day)
			return length, nil
		}
		if !errors.Is(err, errStalled) || tries == 14 {
			return 0, err
		}
		restore()
		length = (day - s.day) / 3
	}
}

// prepare sets the history and the interval of a step.
func (s *stepper) prepare(length float64) {
	s.extrapolation = 0
	if ratio := length / s.last; s.last > 0 && ratio < 3 {
		s.extrapolation = ratio * ratio / (1 + 2*ratio)
	}
	for i, water := range s.before[0] {
		switch change := water - s.before[1][i]; {
		case s.held(i) || math.Abs(change) < 1e-9*s.full[i]:
		case change < 0:
			s.extrapolation = min(s.extrapolation, max(0, water)/-change)
		case s.before[1][i] < s.full[i]:
			s.extrapolation = min(s.extrapolation, max(0, 1.002*s.full[i]-water)/change)
		}
	}
	for i, water := range s.before[0] {
		s.history[i] = water + s.extrapolation*(water-s.before[1][i])
	}
	s.interval = (length - s.extrapolation*s.last) * secondsPerDay
}

// accept makes the solved step the present. The totals follow the same formula as the water.
func (s *stepper) accept(day float64) {
	rates, now, earlier := s.rates(), s.totals[0], s.totals[1]
	s.totals = [2]Balance{{
		Inflow:  now.Inflow + s.extrapolation*(now.Inflow-earlier.Inflow) + s.interval*rates.Inflow,
		Outflow: now.Outflow + s.extrapolation*(now.Outflow-earlier.Outflow) + s.interval*rates.Outflow,
	}, now}
	s.before = [2][]float64{append(s.before[1][:0], s.water...), s.before[0]}
	s.day, s.last = day, day-s.day
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

// warnOfGuesses warns of each soil that drained or filled with no specific yield of its own.
func (r *run) warnOfGuesses(f *flow) {
	for i := range r.soils {
		s := &r.soils[i]
		if s.guessed && slices.ContainsFunc(f.parts, func(p part) bool {
			return p.soil == s && slices.ContainsFunc(r.solution.States, func(state *State) bool { return state.pressure[p.node] < 0 })
		}) {
			r.solution.Warnings = append(r.solution.Warnings, fmt.Sprintf(
				"%s: it has no curve and no specific_yield, so %g is guessed from its permeability; that sets how fast it fills and drains, so give one",
				fault.Join("materials", s.name), s.drainable))
		}
	}
}
