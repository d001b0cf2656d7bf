package sparse

import (
	"cmp"
	"slices"

	"github.com/golang/geo/r2"
)

// graph lists the links at each unknown.
type graph struct {
	starts []int32
	links  []neighbour
}

type neighbour struct{ to, index int32 }

func newGraph(unknowns int, links [][2]int32) graph {
	g := graph{make([]int32, unknowns+2), make([]neighbour, 2*len(links))}
	for _, l := range links {
		g.starts[l[0]+2]++
		g.starts[l[1]+2]++
	}
	for i := 2; i < len(g.starts); i++ {
		g.starts[i] += g.starts[i-1]
	}
	for index, l := range links {
		for end, from := range l {
			g.links[g.starts[from+1]] = neighbour{l[1-end], int32(index)}
			g.starts[from+1]++
		}
	}
	return g
}

func (g graph) linksAt(unknown int32) []neighbour {
	return g.links[g.starts[unknown]:g.starts[unknown+1]]
}

// dissection halves the unknowns again and again, across x or y. Those along each cut come after both halves.
type dissection struct {
	graph
	order  []int32
	fronts []front
	// side holds a stamp for each unknown, which says in which part of the latest cut it lies.
	side  []int32
	stamp int32
}

// leaf is the number of unknowns under which a cut saves no work.
const leaf = 12

func dissect(points []r2.Point, g graph) ([]int32, []front) {
	d := dissection{graph: g, side: make([]int32, len(points))}
	var sorted [2][]int32
	for i := range points {
		sorted[0], sorted[1] = append(sorted[0], int32(i)), append(sorted[1], int32(i))
	}
	slices.SortFunc(sorted[0], func(a, b int32) int { return cmp.Or(cmp.Compare(points[a].X, points[b].X), int(a-b)) })
	slices.SortFunc(sorted[1], func(a, b int32) int { return cmp.Or(cmp.Compare(points[a].Y, points[b].Y), int(a-b)) })
	d.part(sorted)
	return d.order, d.fronts
}

// cut stamps the halves of a sorted list, and returns the smaller set of unknowns in one half that touch the other.
func (d *dissection) cut(sorted []int32) (separator []int32) {
	d.stamp += 2
	for i, unknown := range sorted {
		d.side[unknown] = d.stamp + int32(2*i/len(sorted))
	}
	var edges [2][]int32
	for _, unknown := range sorted {
		for _, link := range d.linksAt(unknown) {
			if own := d.side[unknown]; d.side[link.to] == own^1 {
				edges[own&1] = append(edges[own&1], unknown)
				break
			}
		}
	}
	if len(edges[1]) < len(edges[0]) {
		return edges[1]
	}
	return edges[0]
}

// part orders some unknowns, which are given in order of x and of y, and returns their last front.
func (d *dissection) part(sorted [2][]int32) int {
	own := sorted[0]
	var children []int
	if len(own) > leaf {
		across := len(d.cut(sorted[1]))
		if own = d.cut(sorted[0]); across < len(own) {
			own = d.cut(sorted[1])
		}
		for _, unknown := range own {
			d.side[unknown] = 0
		}
		var halves [2][2][]int32
		for axis, list := range sorted {
			for half := range halves {
				halves[half][axis] = make([]int32, 0, len(list)/2+1)
			}
			for _, unknown := range list {
				if side := d.side[unknown]; side != 0 {
					halves[side&1][axis] = append(halves[side&1][axis], unknown)
				}
			}
		}
		children = []int{d.part(halves[0]), d.part(halves[1])}
	}
	d.fronts = append(d.fronts, front{first: len(d.order), pivots: len(own), children: children})
	d.order = append(d.order, own...)
	return len(d.fronts) - 1
}
