package seepage

import (
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
)

// Kind is the condition on a boundary.
type Kind uint8

// The kinds, as [geometry.Boundary] describes them.
const (
	Head Kind = iota
	PressureHead
	Rain
	Flux
	Drain
	Sealed
)

func (k Kind) String() string {
	return [...]string{"head", "pressure head", "rain", "flux", "drain", "sealed"}[k]
}

// Condition is a boundary as it is placed.
type Condition struct {
	Name   string
	Kind   Kind
	Values geometry.Series
	// Line is nil for rain on all open ground.
	Line []r2.Point
}

// Conditions lists a section's boundaries, with its rain and the water on either side. There are none if it has no
// seepage, or [Check] finds a fault.
func Conditions(section geometry.Section) (all []Condition) {
	p, err := newProblem(&section)
	if err != nil {
		return nil
	}
	for _, b := range p.boundaries {
		all = append(all, Condition{b.name, b.kind, b.values, b.line})
	}
	return all
}
