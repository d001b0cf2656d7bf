package dxf

import (
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
)

// partLoads takes out the shapes on layers that are named for loads.
func (r *reader) partLoads(shapes []shape) (soils, loads []shape) {
	for _, s := range shapes {
		if loadWords.names(s.layer) && !r.isKnown(s.layer) {
			loads = append(loads, s)
		} else {
			soils = append(soils, s)
		}
	}
	return soils, loads
}

// loads makes a load of each line that lies on the ground. A drawing does not give its pressure.
func (r *reader) loads(shapes []shape) {
	const mostLoads, mostCorners = 100, 50
	if shapes == nil {
		return
	}
	ground := r.Ground()
	for n, s := range shapes {
		span := r2.RectFromPoints(s.Points...).X
		onGround := !s.Closed && span.Length() > draft.Touch && n < mostLoads && len(s.Points) <= mostCorners
		for i := 1; onGround && i < len(s.Points); i++ {
			onGround = ground.Holds(s.Points[i-1], s.Points[i])
		}
		if onGround {
			r.BlankLoads = append(r.BlankLoads, span)
			r.Assumef("each line along the ground on layer %q is a load, whose pressure you must fill in; --skip-layer leaves them out", s.layer)
		} else {
			r.Omitf("the layer %q is named for loads, and what is not a line along the ground is left out; "+
				"give --skip-layer and add the loads to the model, or rename the layer if it is soil", s.layer)
		}
	}
}
