package embankment

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/model"
)

// stage is a lift or the surcharge, between two heights over the original ground.
type stage struct {
	formula.Ramp
	name     string
	from, to float64
	load     formula.Load // of all the fill that stands when it ends
}

// lifts returns the lifts with every height filled in.
func (s *site) lifts() []model.Lift {
	lifts := slices.Clone(s.Construction.Lifts)
	if lifts == nil {
		lifts = []model.Lift{{}}
	}
	lifts[len(lifts)-1].Height = s.shape.Height
	return lifts
}

func (s *site) buildStages() error {
	steps := s.lifts()
	if extra := s.shape.Surcharge; extra != nil {
		steps = append(steps, model.Lift{Height: s.shape.Height + extra.Height, Period: *cmp.Or(s.Construction.Surcharge, &model.Period{})})
	}
	var previous stage
	for i, step := range steps {
		total, err := s.fillPressure(s.shapeAt(step.Height))
		if err != nil {
			return err
		}
		next := stage{formula.Ramp{Start: previous.End() + step.WaitDays, Length: step.Days}, "surcharge", previous.to, step.Height, total}
		if step.Height <= s.shape.Height {
			next.name, s.service = fmt.Sprintf("lift %d", i+1), total
		}
		s.stages, previous = append(s.stages, next), next
	}
	if !(s.service.Stress(s.centre, 1e-6*s.metre) > 0) {
		return refuse(s.m, fault.Join("materials", s.fill.Name), "the fill adds no weight to the ground; give it a unit_weight above that of any water it stands in")
	}
	s.service = slices.Concat(s.service, s.permanentLoads())
	return nil
}

func (s *site) liftCount() int { return max(1, len(s.Construction.Lifts)) }

func (s *site) endOfFilling() float64 { return s.stages[len(s.stages)-1].End() }

// loadOf returns the load of the first stages.
func (s *site) loadOf(count int) formula.Load { return s.stages[count-1].load }

func (s *site) heightOn(day float64) (height float64) {
	for _, st := range s.stages {
		height += (st.to - st.from) * st.Placed(day)
	}
	return height
}

// postponed returns the site with a stage, and all after it, moved later by some days.
func (s *site) postponed(first int, days float64) *site {
	moved := *s
	moved.stages, moved.suGrids = slices.Clone(s.stages), map[gridKey]*suGrid{}
	for i := first; i < len(moved.stages); i++ {
		moved.stages[i].Start += days
	}
	return &moved
}

// shapeAt returns the embankment when its top is at a height. The toes stay where they are.
func (s *site) shapeAt(height float64) geometry.Embankment {
	e := s.shape
	e.Surcharge = nil
	// least is the thinnest layer that the geometry accepts.
	if least := 0.002 * s.metre; height >= e.Height {
		if extra := s.shape.Surcharge; extra != nil && height-e.Height >= least {
			e.Surcharge = &geometry.Surcharge{Height: min(extra.Height, height-e.Height), Slope: extra.Slope, Material: extra.Material}
		}
		return e
	}
	e.CrestWidth += 2 * e.Slope * (e.Height - height)
	e.Height, e.Berms = height, slices.Clone(e.Berms)
	inner := e.Slope
	for i := range e.Berms {
		b := &e.Berms[i]
		own := *cmp.Or(b.Slope, &e.Slope)
		if b.Height > height {
			b.Height, b.Width = height, b.Width+(b.Height-height)*(own-inner)
		}
		inner = own
	}
	return e
}

// bench is a level top on the left half of a fill. The side above meets it at inner, and it ends at edge.
type bench struct{ height, pressure, inner, edge float64 }

// benches lists the level tops of a shape from the highest down, and ends with the ground.
func (s *site) benches(e geometry.Embankment) []bench {
	weight := func(name string) float64 { return s.material(cmp.Or(name, e.Material)).UnitWeight }
	crest := bench{e.Height, weight("") * e.Height, e.Height * e.Slope, e.Height * e.Slope}
	var all []bench
	if extra := e.Surcharge; extra != nil {
		edge := crest.edge + extra.Height**cmp.Or(extra.Slope, &e.Slope)
		all = append(all, bench{e.Height + extra.Height, crest.pressure + weight(extra.Material)*extra.Height, edge, edge})
	}
	all = append(all, crest)
	toe, side := 0.0, e.Slope
	for _, b := range e.Berms {
		inner := toe + side*b.Height
		side = *cmp.Or(b.Slope, &e.Slope)
		toe = inner - b.Width - side*b.Height
		all = append(all, bench{b.Height, weight(b.Material) * b.Height, inner, inner - b.Width})
	}
	return append(all, bench{inner: toe, edge: toe})
}

// toe returns the x of the outermost left toe.
func (s *site) toe(e geometry.Embankment) float64 {
	all := s.benches(e)
	return all[len(all)-1].edge
}
