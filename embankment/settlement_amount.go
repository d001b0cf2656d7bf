package embankment

import (
	"cmp"
	"math"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
)

// Final settlement. Primary settlement is one-dimensional, from Cc and Cr on the curve of void ratio
// against log stress, with Skempton and Bjerrum's (1957) factor. Immediate settlement is the added stress
// over the undrained modulus. docs/settlement.md gives the equations.

// integrate sums a strain over a stratum by the midpoint rule. Unless the model fixes the sublayers, they
// thin towards the top, where the strain of fresh clay has no bound, and are halved until the sum settles.
func (s *site) integrate(layer *stratum, strain func(z float64) float64) (float64, error) {
	sum := func(n int, graded bool) (total float64) {
		for i := range n {
			lo, hi := float64(i)/float64(n), float64(i+1)/float64(n)
			if graded {
				lo, hi = lo*lo, hi*hi
			}
			total += strain(layer.top+layer.thickness()*(lo+hi)/2) * layer.thickness() * (hi - lo)
		}
		return total
	}
	// The error falls fourfold with each halving, so it ends far inside the 0.5 % that is promised.
	const tolerance, fewest, most = 2e-4, 32, 1 << 16
	finite := func(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }
	total := sum(cmp.Or(s.Settlement.Sublayers, fewest), s.Settlement.Sublayers == 0)
	for n := 2 * fewest; s.Settlement.Sublayers == 0 && finite(total); n *= 2 {
		previous := total
		if total = sum(n, true); math.Abs(total-previous) <= tolerance*math.Abs(total)+1e-12*layer.thickness() {
			break
		}
		if n >= most {
			return 0, unconverged("the settlement of "+layer.Name, formula.ErrUnreached)
		}
	}
	if !finite(total) {
		return 0, refuse(s.m, layer.path(), "its effective stress or strength is zero at some depth, so its strain has no bound; check su, the unit weights (total, not buoyant) and the water")
	}
	return total, nil
}

func total(values []float64) (sum float64) {
	for _, v := range values {
		sum += v
	}
	return sum
}

// primary returns the final primary settlement of each stratum under x.
func (s *site) primary(x float64, added func(z float64) float64) (each []float64, err error) {
	each = make([]float64, len(s.strata))
	for i := range s.strata {
		layer := &s.strata[i]
		if !layer.compressible() {
			continue
		}
		clay := formula.Clay{Virgin: *layer.CompressionIndex / (1 + layer.VoidRatio), Reload: *cmp.Or(layer.RecompressionIndex, new(0.0)) / (1 + layer.VoidRatio)}
		each[i], err = s.integrate(layer, func(z float64) float64 {
			initial := s.initialStress(layer, x, z)
			return cmp.Or(s.Settlement.SkemptonBjerrum, 1) * clay.Strain(initial, layer.preconsolidationAt(initial), initial+added(z))
		})
		if err != nil {
			return nil, err
		}
	}
	return each, nil
}

// missingModulus says which compressible strata have neither Eu nor su, or returns "".
func (s *site) missingModulus() string {
	return needs("su or undrained_modulus", s.strataWhere(func(l *stratum) bool { return l.consolidates() && l.UndrainedModulus == 0 && !l.undrained() }))
}

// missingCompressionIndex says which strata may be compressible but have no index, or returns "".
func (s *site) missingCompressionIndex() string {
	return needs("compression_index (0 if it is stiff)", s.strataWhere(func(l *stratum) bool { return l.CompressionIndex == nil && !l.Impenetrable && !l.FreeDraining }))
}

func (s *site) missingSecondaryIndex() string {
	return needs("secondary_index (0 if it does not creep)", s.strataWhere(func(l *stratum) bool { return l.consolidates() && l.SecondaryIndex == nil }))
}

// immediate returns the undrained settlement of each stratum that has a modulus.
func (s *site) immediate(x float64, added func(z float64) float64) (each []float64, err error) {
	each = make([]float64, len(s.strata))
	for i := range s.strata {
		layer := &s.strata[i]
		if layer.UndrainedModulus == 0 && !layer.undrained() {
			continue
		}
		ratio := cmp.Or(s.Settlement.ModulusRatio, 400)
		modulus := func(z float64) float64 { return cmp.Or(layer.UndrainedModulus, ratio*s.initialSu(layer, x, z)) }
		if mean := modulus(layer.middle()); modulus(layer.top) < 1e-3*mean {
			s.warn("%s: its su starts from zero, where the strain would have no bound, so immediate settlement uses su at mid-depth; give undrained_modulus", layer.path())
			modulus = func(float64) float64 { return mean }
		}
		if each[i], err = s.integrate(layer, func(z float64) float64 { return added(z) / modulus(z) }); err != nil {
			return nil, err
		}
	}
	return each, nil
}

// settlementUnder returns the immediate and primary settlement of the centre line under a load.
func (s *site) settlementUnder(load formula.Load, centre float64) (float64, error) {
	at, err := s.immediate(centre, stressUnder(load, centre))
	if err != nil {
		return 0, err
	}
	later, err := s.primary(centre, stressUnder(load, centre))
	return total(at) + total(later), err
}

// fillHeight returns the height to place for the present one to remain, with the same crest and slopes.
func (s *site) fillHeight() (float64, error) {
	var failure error
	height, err := formula.FillHeight(s.shape.Height, func(height float64) (settlement float64, _ error) {
		if height-s.shape.Height > s.depth() {
			failure = refuse(s.m, "embankment.foundation", "making up for settlement would take more fill than the ground is deep; check the units of undrained_modulus and su, and compression_index")
			return 0, failure
		}
		shape := s.shapeAt(s.shape.Height)
		shape.Height = height
		shift := (height - s.shape.Height) * shape.Slope
		var load formula.Load
		if load, failure = s.fillPressure(shape); failure != nil {
			return 0, failure
		}
		for _, strip := range s.permanentLoads() {
			strip.X0, strip.X1 = strip.X0+shift, strip.X1+shift
			load = append(load, strip)
		}
		settlement, failure = s.settlementUnder(load, s.centre+shift)
		return settlement, failure
	})
	return height, cmp.Or(failure, unconverged("the height of fill", err))
}
