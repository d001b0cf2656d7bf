package seepage

import (
	"fmt"
	"math"
	"slices"
)

// warnOfPointContacts warns where water passes between two pervious soils that touch only at a point. A point
// truly passes next to nothing, but a node passes what the mesh lets it.
func (r *run) warnOfPointContacts(g *grid) {
	best, through := g.bestPermeabilities(), make([]float64, len(g.points))
	// The pervious triangles at a node make as many fans as they have sides that they do not share, halved.
	rims := make([][]int32, len(g.points))
	for i, t := range g.triangles {
		for k, node := range t {
			if g.soils[g.cells[i].soil].permeability < best[node]/10 {
				continue
			}
			for _, other := range [2]int32{t[(k+1)%3], t[(k+2)%3]} {
				if j := slices.Index(rims[node], other); j >= 0 {
					rims[node] = slices.Delete(rims[node], j, j+1)
				} else {
					rims[node] = append(rims[node], other)
				}
			}
		}
	}
	for _, s := range r.solution.States {
		clear(through)
		for i, l := range g.links {
			for _, node := range l.nodes {
				through[node] += math.Abs(l.conductance*s.carried[i]) / 2
			}
		}
		for node, rim := range rims {
			if at := g.points[node]; len(rim) >= 4 && s.Flow > 0 && through[node] > 0.05*s.Flow {
				r.solution.Warnings = append(r.solution.Warnings, fmt.Sprintf(
					"water passes between soils that touch only at the point (%.2f, %.2f), so how much depends on the mesh; draw the gap there with its true width, or close it", at.X, at.Y))
				return
			}
		}
	}
}

// bestPermeabilities returns that of the most pervious soil at each node.
func (g *grid) bestPermeabilities() []float64 {
	best := make([]float64, len(g.points))
	for _, p := range g.parts {
		best[p.node] = max(best[p.node], p.soil.permeability)
	}
	return best
}
