package search

import (
	"cmp"
	"math"
	"slices"
)

// apart returns how much two slides differ in their ends and depth, as a share of their size.
func apart(a, b *spot) float64 {
	if a.terrain != b.terrain {
		return math.Inf(1)
	}
	size := (a.span() + b.span()) / 2
	sag := math.Abs(a.bulge*a.span()-b.bulge*b.span()) / 2
	return max(math.Abs(a.exit-b.exit), math.Abs(a.entry-b.entry), 3*sag) / size
}

// kind is a class of samples that each deserve a descent: one direction, guide and scale, and
// one sharp feature at the lower end or none.
type kind struct {
	terrain      *terrain
	guide, scale int
	exit         *feature
}

// pickSeeds returns the samples to descend from. The lowest are not enough: a coarse sample of the
// critical mechanism may be well above many samples of another. So each kind gets its turn,
// unless its F is over hopeless times the lowest.
func pickSeeds(samples []spot, density int, hopeless float64) []spot {
	const (
		lowest = 8   // seeds taken by F alone
		most   = 48  // seeds in all
		near   = 0.3 // share of size
	)
	order := make([]*spot, len(samples))
	for i := range samples {
		samples[i].settle()
		order[i] = &samples[i]
	}
	slices.SortStableFunc(order, func(a, b *spot) int { return cmp.Compare(a.FOS, b.FOS) })
	type ranked struct {
		*spot
		turn int
		exit *feature
	}
	var distinct []ranked
	turns := map[kind]int{}
	for _, s := range order {
		if s.FOS > hopeless*order[0].FOS && len(distinct) >= lowest {
			break
		}
		_, scale := math.Frexp(s.span() / s.terrain.length() * 0.99)
		k := kind{s.terrain, s.guide, scale, s.sharpExit()}
		if turns[k] > 3*density && len(distinct) >= lowest*density*density {
			continue
		}
		if slices.ContainsFunc(distinct, func(d ranked) bool {
			return d.guide == s.guide && d.exit == k.exit && apart(d.spot, s) < near/float64(density)
		}) {
			continue
		}
		turns[k]++
		distinct = append(distinct, ranked{s, turns[k], k.exit})
		if len(distinct) <= lowest*density*density {
			distinct[len(distinct)-1].turn = 0
		}
	}
	// Each turn counts as a quarter more on F.
	slices.SortStableFunc(distinct, func(a, b ranked) int {
		return cmp.Compare(a.FOS*(1+float64(a.turn)/4), b.FOS*(1+float64(b.turn)/4))
	})
	seeds := make([]spot, min(len(distinct), most*density*density))
	for i := range seeds {
		seeds[i] = *distinct[i].spot
	}
	return seeds
}
