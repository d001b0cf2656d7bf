package search

import (
	"math"
	"slices"
)

// With the forces between slices at a fixed inclination, force equilibrium is a sum over the surface
// (eq. 11), and that sum is negative exactly where the surface's F is under the trial F. The shortest
// path through a network therefore finds the weakest surface of any shape, with no start (Baker 1980,
// "Determination of the critical slip surface in slope stability computations"). The paths are only
// starts: each is then solved by the chosen method and improved.

// weakestPaths returns the lowest distinct paths as polylines. fos is the lowest factor known, or +Inf.
func (n *network) weakestPaths(w *worker, fos float64, most int) []trialPolyline {
	if math.IsInf(fos, 1) {
		fos = 3
	}
	var polylines []trialPolyline
	seen := map[uint64]bool{}
	try := func(trial, lambda float64) {
		for _, path := range n.shortestPaths(1/trial, lambda) {
			if key := hashOf(path); !seen[key] {
				seen[key] = true
				if s, ok := n.polylineOf(w, path); ok {
					polylines, fos = append(polylines, s), min(fos, s.best.FOS)
				}
			}
		}
	}
	for round, was := 0, math.Inf(1); round < 8 && fos < 0.97*was && fos > 0; round++ {
		was = fos
		try(fos, 0)
	}
	// A lower trial F favours small slides, and a higher one brings out the other mechanisms.
	for _, share := range [...]float64{0.85, 1.3, 2} {
		try(share*fos, 0)
	}
	if !n.Ponded {
		try(1.05*fos, 0.3)
	}
	// A path is coarse, so one that breaks a rule of shape may be a good start all the same.
	for i := range polylines {
		polylines[i].objective = min(polylines[i].objective, 1.02*polylines[i].best.FOS)
	}
	return distinctPolylines(polylines, most, 0.08)
}

func hashOf(path []int32) (hash uint64) {
	for _, link := range path {
		hash = (hash + uint64(link) + 1) * 0x9e3779b97f4a7c15
	}
	return hash
}

// cost returns the thrust that a link can spare at k = 1/F. It is +Inf under the m-alpha guard.
func (n *network) cost(l *link, k, lambda float64) (spare float64) {
	for _, b := range n.bases[l.first:l.last] {
		friction := k * b.tanPhi
		m := b.cos + friction*b.sin + lambda*(b.sin-friction*b.cos)
		if m < 0.2 && b.sin < lambda*b.cos {
			return math.Inf(1)
		}
		spare += (k*b.resist - b.drive) / m
	}
	return spare
}

// shortestPaths returns, as lists of links, the shortest path to each entry and from each exit.
func (n *network) shortestPaths(k, lambda float64) (paths [][]int32) {
	costs := make([]float64, len(n.links))
	for i := range n.links {
		costs[i] = n.cost(&n.links[i], k, lambda)
	}
	for _, upwards := range [2]bool{true, false} {
		// A path may start at a node that is an end, or pass through one that is not.
		length, via := slices.Repeat([]float64{math.Inf(1)}, len(n.nodes)), make([]int32, len(n.nodes))
		ends := func(i int32) (start, finish int32) {
			if upwards {
				return n.links[i].from, n.links[i].to
			}
			return n.links[i].to, n.links[i].from
		}
		isStart := func(i int32) bool { return upwards && n.nodes[i].exit || !upwards && n.nodes[i].entry }
		for step := range int32(len(n.links)) {
			i := step
			if !upwards {
				i = int32(len(n.links)) - 1 - step
			}
			start, finish := ends(i)
			total := costs[i] - n.nodes[start].thrust
			if !isStart(start) {
				total += length[start]
			}
			if total < length[finish] {
				length[finish], via[finish] = total, i
			}
		}
		for i, last := range n.nodes {
			if math.IsInf(length[i], 1) || upwards && !last.entry || !upwards && !last.exit {
				continue
			}
			var path []int32
			for at := int32(i); path == nil || !isStart(at); at, _ = ends(via[at]) {
				path = append(path, via[at])
			}
			if upwards {
				slices.Reverse(path)
			}
			paths = append(paths, path)
		}
	}
	return paths
}

// polylineOf returns a path as a polyline, if that has a factor.
func (n *network) polylineOf(w *worker, path []int32) (trialPolyline, bool) {
	corners := []corner{{n.nodes[n.links[path[0]].from].Point, free}}
	for i, index := range path {
		l := &n.links[index]
		next, last := corner{n.nodes[l.to].Point, int(l.contact)}, &corners[len(corners)-1]
		switch {
		case l.contact == free && n.nodes[l.to].contacts != nil && n.atCorner(&n.nodes[l.to]):
			next.contact = n.nodes[l.to].contacts[0]
		case l.contact == free:
		case i > 0 && n.links[path[i-1]].contact == l.contact:
			corners = corners[:len(corners)-1]
		case last.contact == free || n.links[path[i-1]].contact == free:
			last.contact = next.contact
		default:
			// The surface passes from one contact to another, so it needs a corner on each.
			x := last.X + min(n.Tolerance, (next.X-last.X)/2)
			corners = append(corners, n.onContact(next.contact, x))
		}
		corners = append(corners, next)
	}
	corners = n.endAtCrack(corners)
	if len(corners) < 2 {
		return trialPolyline{}, false
	}
	top := corners[len(corners)-1].Point
	top.Y += n.CrackDepth
	s := newTrialPolyline(n.terrain, window{n.stationOf(corners[0].Point), n.stationOf(top)}, corners, free)
	unconstrained := s.fork()
	unconstrained.unconstrained = true
	solved := s.place(w, s.window, slices.Clone(corners))
	if (!solved || s.objective > s.best.FOS) && unconstrained.place(w, unconstrained.window, slices.Clone(corners)) {
		n.inadmissible = append(n.inadmissible, unconstrained)
	}
	return s, solved
}

// atCorner reports whether a node is at an end of a contact, where a surface may have to bend round it.
func (n *network) atCorner(at *node) bool {
	contact := n.contacts[at.contacts[0]]
	return min(at.X-contact[0].X, contact[len(contact)-1].X-at.X) < n.Tolerance
}

// endAtCrack cuts off a surface where, coming from its upper end, it first lies as deep as the crack.
func (t *terrain) endAtCrack(corners []corner) []corner {
	for i := len(corners) - 1; i > 0 && t.CrackDepth > 0; i-- {
		a, b := corners[i-1], corners[i]
		at := func(x float64) corner {
			if a.contact != free && a.contact == b.contact {
				return t.onContact(a.contact, x)
			}
			return corner{a.Add(b.Sub(a.Point).Mul((x - a.X) / (b.X - a.X))), free}
		}
		deep := func(x float64) bool { return t.GroundAt(x)-at(x).Y >= t.CrackDepth }
		const steps = 16
		for step := steps - 1.0; step >= 0; step-- {
			lo := a.X + (b.X-a.X)*step/steps
			if hi := lo + (b.X-a.X)/steps; deep(lo) {
				for range 45 {
					if mid := (lo + hi) / 2; deep(mid) {
						lo = mid
					} else {
						hi = mid
					}
				}
				return append(corners[:i], at(lo))
			}
		}
	}
	if t.CrackDepth > 0 {
		return nil
	}
	return corners
}
