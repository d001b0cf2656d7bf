package cases

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/seepage"
)

// Flow holds published results of seepage.
type Flow struct {
	Flow, Uplift  *Value
	ExitElevation *Value `yaml:"exit_elevation"`
	ExitGradient  *Value `yaml:"exit_gradient"`
	Heads         heads
}

// Value is one number, or one for each probe. Tolerance is relative, and Within absolute.
type Value struct {
	Day, Value, Tolerance, Within float64
	Values                        []float64
}

// heads has one entry for each day, or one alone.
type heads []Value

func (h *heads) UnmarshalYAML(decode func(any) error) error {
	if decode((*[]Value)(h)) == nil {
		return nil
	}
	*h = make(heads, 1)
	return decode(&(*h)[0])
}

// Comparison is a published number beside scarp's. Of several heads, it is the one that differs most.
type Comparison struct {
	Quantity           string
	Expected, Computed float64
	// Below and Above are the differences that are allowed.
	Below, Above float64
}

// Agrees reports whether the difference is allowed.
func (c Comparison) Agrees() bool {
	return -c.Below <= c.Computed-c.Expected && c.Computed-c.Expected <= c.Above
}

// Seepage reads the cases that compute their water.
func Seepage(root string) ([]Case, error) { return read(root, "seepage") }

// CompareFlow solves a case that has seepage, and compares all that is published of it.
func (c *Case) CompareFlow() (all []Comparison, solution *seepage.Solution, err error) {
	m, err := model.Load(c.File)
	if err != nil {
		return nil, nil, err
	}
	if solution, err = m.Seepage(context.Background(), model.Options{}); err != nil {
		return nil, nil, err
	}
	onDay := func(quantity string, day float64) (string, *seepage.State) {
		if solution.Transient {
			quantity += fmt.Sprintf(", day %g", day)
		}
		return quantity, solution.States[slices.IndexFunc(solution.States, func(s *seepage.State) bool { return s.Day == day })]
	}
	add := func(quantity string, v *Value, computed *float64) {
		if v != nil {
			allowed := v.Within + v.Tolerance*math.Abs(v.Value)
			if all = append(all, Comparison{quantity, v.Value, math.NaN(), allowed, allowed}); computed != nil {
				all[len(all)-1].Computed = *computed
			}
		}
	}
	first := solution.States[0]
	add("flow", c.Flow.Flow, &first.Flow)
	add("uplift", c.Flow.Uplift, &first.Uplift)
	add("exit elevation", c.Flow.ExitElevation, first.ExitElevation)
	var gradient *float64
	if first.ExitGradient != nil {
		gradient = &first.ExitGradient.Value
	}
	add("exit gradient", c.Flow.ExitGradient, gradient)
	for _, v := range c.Flow.Heads {
		quantity, state := onDay("head", v.Day)
		worst := 0
		for i := range v.Values {
			if !(math.Abs(state.Probes[i].Head-v.Values[i]) <= math.Abs(state.Probes[worst].Head-v.Values[worst])) {
				worst = i
			}
		}
		v.Value = v.Values[worst]
		add(quantity, &v, &state.Probes[worst].Head)
	}
	for _, e := range c.Expect {
		quantity, state := onDay("F, "+e.Method, e.Day)
		wet, err := m.WithWater(state)
		if err != nil {
			return nil, nil, err
		}
		r, err := model.Job{Model: wet, Method: e.Method}.Run(context.Background(), model.Options{})
		if err != nil {
			return nil, nil, err
		}
		all = append(all, Comparison{quantity, e.FOS, r.FOS, e.FOS * max(e.Tolerance, e.Below), e.FOS * e.Tolerance})
	}
	return all, solution, nil
}
