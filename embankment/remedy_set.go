package embankment

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

// remedySet holds the size of each remedy for the given model. Each is a count of round steps, and 0 leaves the model as it is.
type remedySet struct {
	steps map[model.Remedy]int
	// bermHeight is that of the highest of bermCount new berms.
	bermHeight float64
	bermCount  int
	// lifts, with heights as shares of the whole, and surchargeWait replace the programme if steps has Stage.
	lifts         []model.Lift
	surchargeWait float64
}

func (p remedySet) with(remedy model.Remedy, steps int) remedySet {
	p.steps = maps.Clone(p.steps)
	p.steps[remedy] = steps
	return p
}

// widestSpacing is where sizing starts; wider drains are seldom worth installing.
func (s *site) widestSpacing() float64 { return cmp.Or(s.drainKeys().Spacing, s.pick(5.05, 16.25)) }

// sizeAndStep returns a remedy's size in the given model, and the step by which it changes.
func (s *site) sizeAndStep(remedy model.Remedy) (given, step float64) {
	switch remedy {
	case model.Raise:
		return s.shape.Height, s.pick(0.05, 0.25)
	case model.Flatten:
		return s.shape.Slope, 0.1
	case model.AddBerms:
		if len(s.shape.Berms) > 0 {
			given = s.shape.Berms[0].Width
		}
		return given, s.pick(0.5, 2)
	case model.Reinforce:
		return s.force(), s.pick(5, 250)
	case model.AddDrains:
		return s.widestSpacing(), -s.pick(0.05, 0.25)
	}
	return cmp.Or(s.shape.Surcharge, &geometry.Surcharge{}).Height, s.pick(0.1, 0.5)
}

func (s *site) size(p remedySet, remedy model.Remedy) float64 {
	given, step := s.sizeAndStep(remedy)
	return math.Round(1e9*(given+step*float64(p.steps[remedy]))) / 1e9
}

func (s *site) surchargeSlope() float64 {
	return *cmp.Or(cmp.Or(s.shape.Surcharge, &geometry.Surcharge{}).Slope, &s.shape.Slope)
}

// stepLimit returns the greatest number of steps that a remedy may take.
func (s *site) stepLimit(p remedySet, remedy model.Remedy) int {
	height := s.size(p, model.Raise)
	var limit float64
	switch remedy {
	case model.Raise:
		limit = 3*max(s.shape.Height, s.flood().Height) + 2*s.metre
	case model.Flatten:
		limit = s.maxSlope()
	case model.AddBerms:
		limit = cmp.Or(s.Design.MaxBermWidth, 10*height)
	case model.Reinforce:
		limit = s.maxForce()
	case model.AddDrains:
		drain, cell := s.drain()
		limit = max(cmp.Or(s.drainKeys().MinSpacing, s.metre), closestCell*drain.Smear*drain.Diameter/cell)
	default: // no higher than the fill, and with a fifth of the crest left to work on
		limit = min(height, 0.4*s.shape.CrestWidth/max(s.surchargeSlope(), 1e-9))
	}
	given, step := s.sizeAndStep(remedy)
	return int(math.Floor((limit-given)/step + 1e-9))
}

// changes returns the overrides that make a set of remedies of the given model.
func (s *site) changes(p remedySet) (all []model.Override) {
	add := func(remedy model.Remedy, changes ...model.Override) {
		if p.steps[remedy] > 0 {
			all = append(all, changes...)
		}
	}
	height, slope := s.size(p, model.Raise), s.size(p, model.Flatten)
	add(model.Raise, set("embankment.height", height))
	add(model.Flatten, set("embankment.slope", slope))
	add(model.AddBerms, set("embankment.berms", s.berms(p)))
	add(model.Reinforce, set("design.geosynthetic.stiffness", s.size(p, model.Reinforce)/s.strain()))
	add(model.AddDrains, set("drains.spacing", s.size(p, model.AddDrains)))
	extra := s.size(p, model.Preload)
	add(model.Preload, set("embankment.surcharge.height", extra))
	if extra > 0 && p.steps[model.Flatten] > 0 {
		all = append(all, set("embankment.surcharge.slope", s.surchargeSlope()))
	}
	if run := height * slope; len(s.section.Loads) > 0 && p.steps[model.Raise]+p.steps[model.Flatten] > 0 {
		all = append(all, set("loads", s.movedLoads(run)))
	}
	return append(all, s.programmeChanges(p, height, extra)...)
}

// movedLoads keeps each load in its place on the crest, a side or the ground, when the sides have a new run.
func (s *site) movedLoads(run float64) []geometry.Load {
	old := s.shape.Height * s.shape.Slope
	move := func(x float64) float64 {
		if old == 0 {
			return x + run*(step(x >= 0)+step(x > s.shape.CrestWidth))
		}
		share := func(from float64) float64 { return min(1, max(0, (x-from)/old)) }
		return x + (run-old)*(share(0)+share(old+s.shape.CrestWidth))
	}
	loads := slices.Clone(s.section.Loads)
	for i := range loads {
		if l := &loads[i]; l.At != nil {
			l.At = new(move(*l.At))
		} else {
			l.From, l.To = move(l.From), move(l.To)
		}
	}
	return loads
}

func step(on bool) float64 {
	if on {
		return 1
	}
	return 0
}

// shares returns a set's lifts, with heights as shares of the whole.
func (s *site) shares(p remedySet) []model.Lift {
	if p.steps[model.Stage] > 0 {
		return slices.Clone(p.lifts)
	}
	lifts := s.lifts()
	for i := range lifts {
		lifts[i].Height /= s.shape.Height
	}
	return lifts
}

// programmeChanges returns the changes to the programme. A new surcharge goes on as fast as the fill, in at most half
// the time that is left.
func (s *site) programmeChanges(p remedySet, height, extra float64) (all []model.Override) {
	staged, lifts := p.steps[model.Stage] > 0, s.shares(p)
	var placing, end float64
	for i := range lifts {
		lifts[i].Height = math.Round(1000*lifts[i].Height*height) / 1000
		placing, end = placing+lifts[i].Days, end+lifts[i].Days+lifts[i].WaitDays
	}
	lifts[len(lifts)-1].Height = height
	if staged || p.steps[model.Raise] > 0 && s.Construction.Lifts != nil {
		all = append(all, set("construction.lifts", lifts))
	}
	period := *cmp.Or(s.Construction.Surcharge, &model.Period{})
	if s.Construction.Surcharge == nil && s.shape.Surcharge == nil {
		period.Days = math.Floor(max(0, min(placing*extra/height, (s.Construction.PavingDay-end)/2)))
	}
	if staged {
		period.WaitDays = max(period.WaitDays, p.surchargeWait)
	}
	if extra > 0 && period != *cmp.Or(s.Construction.Surcharge, &model.Period{}) {
		all = append(all, set("construction.surcharge", period))
	}
	return all
}

// describe says what a set of remedies does by one remedy.
func (s *site) describe(p remedySet, remedy model.Remedy) string {
	size, force := s.size(p, remedy), "kN/m"
	if s.section.Units == geometry.US {
		force = "lb/ft"
	}
	switch remedy {
	case model.Raise:
		return "fill to a height of " + s.length(size)
	case model.Flatten:
		return fmt.Sprintf("side slopes of 1V:%gH", size)
	case model.AddBerms:
		berms := s.berms(p)
		if len(berms) > 1 && len(s.shape.Berms) == 0 {
			return fmt.Sprintf("berms in %d steps, each %s wide, up to %s high", len(berms), s.length(size), s.length(berms[0].Height))
		}
		return fmt.Sprintf("berms %s high and %s wide", s.length(berms[0].Height), s.length(size))
	case model.Reinforce:
		return fmt.Sprintf("a basal geosynthetic of %g %s at %g %% strain (stiffness %.0f %[2]s)", size, force, 100*s.strain(), size/s.strain())
	case model.AddDrains:
		return fmt.Sprintf("drains %s long at %s, on a %s grid", s.length(s.drainLength()), s.length(size), cmp.Or(s.drainKeys().Pattern, model.Square))
	case model.Preload:
		return fmt.Sprintf("a surcharge %s high, until day %g", s.length(size), s.Construction.PavingDay)
	}
	wait := p.surchargeWait
	for _, lift := range p.lifts {
		wait += lift.WaitDays
	}
	return fmt.Sprintf("%d lifts, with %g days of waiting in all", len(p.lifts), wait)
}
