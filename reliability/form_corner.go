package reliability

import (
	"context"
	"math/rand/v2"
	"slices"
)

// cornerPF returns the first-order probability at a design point, allowing for floors near it.
//
// F stops falling once a strength reaches zero. The failure region is then a wedge and not a
// half-space, and Φ(−β) can overstate its probability several times. The wedge is that of the
// first-order model, so its probability costs no more factors than one gradient does.
func (s *normalSpace) cornerPF(ctx context.Context, d DesignPoint) (float64, error) {
	const (
		reach = 1.5 // standard deviations; a floor farther from the point cuts off little
		// chord is the depth of the failure region that holds most of its probability. F is so curved near
		// zero cohesion that a tangent would make the wedge too narrow.
		chord  = 0.4
		blocks = 60   // of samples, which integrate the wedge to about 1 %
		slight = 0.97 // a smaller correction is left out
	)
	z := s.correlated(d.u)
	var cornered []int
	for i := range s.Variables {
		if z[i]-s.floors[i] < reach {
			cornered = append(cornered, i)
		}
	}
	if d.Beta <= 0 || cornered == nil {
		return d.PF, nil
	}
	t, err := s.tangentAt(ctx, d.u, 1, func(i int) float64 {
		if slices.Contains(cornered, i) {
			return chord
		}
		return steps[0]
	})
	if err != nil {
		// With no factor beside the point, the half-space stands, and is on the safe side.
		return d.PF, ctx.Err()
	}
	draws := sampleSource{Rand: rand.New(rand.NewPCG(1, 1)), size: s.size, stratified: true}
	draws.centreOn([]DesignPoint{d})
	pf := 0.0
	for range blocks {
		for _, u := range draws.draw(block) {
			if t.at(s.correlated(u)) < 0 {
				pf += draws.weight(u) / (blocks * block)
			}
		}
	}
	if pf == 0 || pf > slight*d.PF {
		return d.PF, nil
	}
	return pf, nil
}
