package search

import (
	"cmp"
	"math"
	"slices"
)

// circleSeparation returns how much two slides differ in their ends and depth, as a share of their size.
func circleSeparation(a, b *trialCircle) float64 {
	if a.terrain != b.terrain {
		return math.Inf(1)
	}
	size := (a.span() + b.span()) / 2
	sag := math.Abs(a.sagRatio*a.span()-b.sagRatio*b.span()) / 2
	return max(math.Abs(a.exit-b.exit), math.Abs(a.entry-b.entry), 3*sag) / size
}

// startClass is a class of samples that each deserve a descent: one direction, guide and scale, and
// one sharp feature at the lower end or none.
type startClass struct {
	terrain      *terrain
	guide, scale int
	exit         *feature
}

// pickStarts returns the samples to descend from. The lowest are not enough: a coarse sample of the
// critical mechanism may be well above many samples of another. So each class gets its turn,
// unless its F is over cutoff times the lowest.
func pickStarts(samples []trialCircle, density int, cutoff float64) []trialCircle {
	const (
		lowest = 8   // starts taken by F alone
		most   = 48  // starts in all
		near   = 0.3 // share of size
	)
	order := make([]*trialCircle, len(samples))
	for i := range samples {
		samples[i].measureEnds()
		order[i] = &samples[i]
	}
	slices.SortStableFunc(order, func(a, b *trialCircle) int { return cmp.Compare(a.FOS, b.FOS) })
	type ranked struct {
		*trialCircle
		turn int
		exit *feature
	}
	var distinct []ranked
	turns := map[startClass]int{}
	for _, s := range order {
		if s.FOS > cutoff*order[0].FOS && len(distinct) >= lowest {
			break
		}
		_, scale := math.Frexp(s.span() / s.terrain.length() * 0.99)
		k := startClass{s.terrain, s.guide, scale, s.sharpExit()}
		if turns[k] > 3*density && len(distinct) >= lowest*density*density {
			continue
		}
		if slices.ContainsFunc(distinct, func(d ranked) bool {
			return d.guide == s.guide && d.exit == k.exit && circleSeparation(d.trialCircle, s) < near/float64(density)
		}) {
			continue
		}
		turns[k]++
		distinct = append(distinct, ranked{s, turns[k], k.exit})
		if len(distinct) <= lowest*density*density {
			distinct[len(distinct)-1].turn = 0
		}
	}
	// A class's later picks rank as if F were 25 % higher for each.
	slices.SortStableFunc(distinct, func(a, b ranked) int {
		return cmp.Compare(a.FOS*(1+float64(a.turn)/4), b.FOS*(1+float64(b.turn)/4))
	})
	starts := make([]trialCircle, min(len(distinct), most*density*density))
	for i := range starts {
		starts[i] = *distinct[i].trialCircle
	}
	return starts
}
