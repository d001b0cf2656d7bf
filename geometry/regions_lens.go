package geometry

import (
	"cmp"
	"slices"
)

// A region that lies wholly inside another is a lens, and replaces the soil of that host.

// noHost marks a region that is inside no other.
const noHost = -1

// hosts returns, for each region, the smallest other that holds all of it. It is given the blocks of each column.
func (t *tiling) hosts(xs []float64, blocks [][]block) []int {
	holds := func(outer, inner block) bool {
		return min(outer.top[0]-inner.top[0], outer.top[1]-inner.top[1], inner.bottom[0]-outer.bottom[0], inner.bottom[1]-outer.bottom[1]) > -t.touch
	}
	areas, seen := make([]float64, len(t.Regions)), make([]bool, len(t.Regions))
	holders := make([][]int, len(t.Regions))
	for i, column := range blocks {
		for _, inner := range column {
			areas[inner.region] += (xs[i+1] - xs[i]) * (inner.top.middle() - inner.bottom.middle())
			for _, outer := range column {
				if !seen[inner.region] && outer.region != inner.region {
					holders[inner.region] = append(holders[inner.region], outer.region)
				}
			}
			seen[inner.region] = true
			holders[inner.region] = slices.DeleteFunc(holders[inner.region], func(region int) bool {
				return !slices.ContainsFunc(column, func(outer block) bool { return outer.region == region && holds(outer, inner) })
			})
		}
	}
	hosts := slices.Repeat([]int{noHost}, len(t.Regions))
	for region, candidates := range holders {
		for _, host := range candidates {
			// Two regions of one outline hold each other, which is an overlap.
			if areas[host] > areas[region]*(1+1e-4) && (hosts[region] == noHost || areas[host] < areas[hosts[region]]) {
				hosts[region] = host
			}
		}
	}
	return hosts
}

// withoutLenses cuts each lens out of its host's blocks, in one column.
func withoutLenses(blocks []block, hosts []int) []block {
	if !slices.ContainsFunc(blocks, func(b block) bool { return hosts[b.region] != noHost }) {
		return blocks
	}
	slices.SortFunc(blocks, func(a, b block) int { return cmp.Compare(b.top.middle(), a.top.middle()) })
	var parts []block
	keep := func(b block) {
		if b.top.middle()-b.bottom.middle() > hair {
			parts = append(parts, b)
		}
	}
	for _, whole := range blocks {
		rest := whole
		for _, lens := range blocks {
			if y := (lens.top.middle() + lens.bottom.middle()) / 2; hosts[lens.region] == whole.region && whole.bottom.middle() < y && y < whole.top.middle() {
				keep(block{whole.region, rest.top, lens.top})
				rest.top = lens.bottom
			}
		}
		keep(rest)
	}
	return parts
}
