package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
)

// network is a graph of trial surfaces. Its nodes stand on verticals: on the ground, on every
// boundary between soils, and at depths between. Its links run straight between nearby verticals, or
// along a boundary, so that every chain of weak layers is a path through it, however thin they are.
type network struct {
	*terrain
	nodes  []node // from left to right
	links  []link // in order of their left nodes
	bases  []base
	barred []shape     // paths that break a rule of shape, solved with the rules lifted
	path   strips.Path // workspace
}

type node struct {
	r2.Point
	rails       []int // those that it lies on
	exit, entry bool  // a surface may end here
	// thrust is that of water on a vertical face over the node, towards -x.
	thrust float64
}

type link struct {
	from, to    int32
	first, last int32 // its bases
	rail        int32 // that it follows, or free
}

// base is a stretch of a link at one angle and one friction, with R and T of eqs. 3 and 4 summed over it.
type base struct{ sin, cos, tanPhi, resist, drive float64 }

// findRails lists the lines along which a surface lies just inside the weaker of two soils.
func (t *terrain) findRails() {
	const most = 80
	weakerAbove := func(s *strips.Strip, j int) bool {
		p := r2.Point{X: s.Mid, Y: s.Cells[j].Bottom.Y}
		return t.strengthIn(s, j, p) <= t.strengthIn(s, j+1, p)
	}
	parts := func(s *strips.Strip, j int) bool {
		return j+1 == len(s.Cells) || s.Cells[j].Soil != s.Cells[j+1].Soil
	}
	t.rails = t.Chains(func(s *strips.Strip, j int) bool { return parts(s, j) && !s.Cells[j].Hard && weakerAbove(s, j) })
	for _, line := range t.Chains(func(s *strips.Strip, j int) bool { return parts(s, j) && !weakerAbove(s, j) }) {
		t.rails = append(t.rails, lowered(line, t.Touch/100))
	}
	slices.SortStableFunc(t.rails, func(a, b []r2.Point) int {
		return cmp.Compare(distance(b[0], b[len(b)-1]), distance(a[0], a[len(a)-1]))
	})
	t.rails = t.rails[:min(len(t.rails), most)]
}

func newNetwork(t *terrain, density int) *network {
	n := &network{terrain: t}
	scale := max(t.relief, t.length()/25) / float64(density)
	xs := t.verticals(scale, density)
	starts := make([]int, 0, len(xs)+1)
	for _, x := range xs {
		starts = append(starts, len(n.nodes))
		n.addNodes(x, scale, density)
	}
	starts = append(starts, len(n.nodes))
	for i, x := range xs {
		for from := starts[i]; from < starts[i+1]; from++ {
			for j := i + 1; j < len(xs) && (j <= i+2 || j <= i+7 && xs[j]-x < 0.6*scale); j++ {
				for to := starts[j]; to < starts[j+1]; to++ {
					n.connect(from, to, j == i+1)
				}
			}
		}
	}
	return n
}

// verticals returns the x of the nodes: the ends and main corners of the rails, the features of the
// ground, and more between them, which spread out with the distance from the nearest.
func (t *terrain) verticals(scale float64, density int) []float64 {
	var xs []float64
	add := func(x, gap float64) {
		if i, _ := slices.BinarySearch(xs, x); (i == 0 || x-xs[i-1] > gap) && (i == len(xs) || xs[i]-x > gap) {
			xs = slices.Insert(xs, i, x)
		}
	}
	for _, rail := range t.rails {
		add(rail[0].X, t.Touch/100)
		add(rail[len(rail)-1].X, t.Touch/100)
	}
	for i := range t.Faces {
		add(t.Faces[i].X, t.Touch/100)
	}
	for _, station := range [...]float64{0, t.length(), t.exit.Lo, t.exit.Hi, t.entry.Lo, t.entry.Hi} {
		add(t.at(station).X, t.Touch)
	}
	for _, i := range mainCorners(t.ground, scale/50, 30*density) {
		add(t.ground[i].X, t.Touch)
	}
	for _, rail := range t.rails {
		for _, i := range mainCorners(rail, scale/50, 60*density/len(t.rails)+2) {
			add(rail[i].X, scale/20)
		}
	}
	for _, f := range t.features {
		add(t.at(f.station).X, scale/5)
	}
	step := max(scale/4, t.length()/float64(150*density))
	for fixed, i := slices.Clone(xs), 1; i < len(fixed); i++ {
		for from, to, stride := fixed[i-1], fixed[i], step; to-from > 1.4*stride; stride *= 1.15 {
			if to-from < 2.6*stride {
				add((from+to)/2, 0)
				break
			}
			from, to = from+stride, to-stride
			add(from, 0)
			add(to, 0)
		}
	}
	return xs
}

func (n *network) addNodes(x, scale float64, density int) {
	left, right := &n.Strips[n.Find(x-n.Touch/10)], &n.Strips[n.Find(x+n.Touch/10)]
	groundLeft, groundRight := left.At(left.Ground, x), right.At(right.Ground, x)
	top := max(groundLeft, groundRight)
	floor := max(left.At(left.Top(left.Bedrock()), x), right.At(right.Top(right.Bedrock()), x))
	if y := n.options.Limits.MinElevation; y != nil {
		floor = max(floor, *y)
	}
	first := len(n.nodes)
	add := func(y, gap float64, rail int) {
		if y < floor-strips.Graze || y > top+strips.Graze {
			return
		}
		i := first + slices.IndexFunc(n.nodes[first:], func(other node) bool { return math.Abs(other.Y-y) < gap })
		if i < first {
			p := r2.Point{X: x, Y: y}
			station := n.stationOf(p)
			i, n.nodes = len(n.nodes), append(n.nodes, node{
				Point: p, thrust: n.FaceThrust(p),
				exit:  y > groundLeft-n.Touch && n.exit.Expanded(n.Touch).Contains(station),
				entry: y > groundRight-n.Touch && n.entry.Expanded(n.Touch).Contains(station),
			})
		}
		if rail != free {
			n.nodes[i].rails = append(n.nodes[i].rails, rail)
		}
	}
	for i, rail := range n.rails {
		if rail[0].X-n.Touch/50 <= x && x <= rail[len(rail)-1].X+n.Touch/50 {
			add(levelOf(rail, x), strips.Graze/2, i)
		}
	}
	add(groundLeft, strips.Graze, free)
	add(groundRight, strips.Graze, free)
	add(floor, strips.Graze, free)
	for depth, step := scale/10, scale/8; depth < 4*scale*float64(density); depth, step = depth+step, step*(1+0.25/float64(density)) {
		add(top-depth, step/4, free)
	}
}

// connect adds the links between two nodes: the straight one, and that along a rail.
func (n *network) connect(from, to int, neighbours bool) {
	a, b := &n.nodes[from], &n.nodes[to]
	for _, rail := range a.rails {
		if slices.Contains(b.rails, rail) {
			if neighbours {
				line := appendRail([]r2.Point{a.Point}, n.rails[rail], a.X, b.X)
				n.addLink(from, to, rail, append(line, b.Point))
			}
			return
		}
	}
	// Only a weak layer can carry a surface that is all but vertical.
	slope := (b.Y - a.Y) / (b.X - a.X)
	if slope >= steepestDown && (slope <= 2.5 || a.rails != nil && n.inWeakLayer(a.Point, b.Point)) {
		n.addLink(from, to, free, []r2.Point{a.Point, b.Point})
	}
}

// addLink adds a link, unless it leaves the soil or enters what is impenetrable.
func (n *network) addLink(from, to, rail int, line []r2.Point) {
	p, first := &n.path, len(n.bases)
	if !p.TraceInside(n.Mesh, line) {
		return
	}
	p.EachBase(func(sin, cos, tanPhi, resist, drive float64) {
		if last := len(n.bases) - 1; last >= first && n.bases[last].tanPhi == tanPhi && math.Abs(n.bases[last].sin-sin) < 0.02 {
			n.bases[last].resist += resist
			n.bases[last].drive += drive
			return
		}
		n.bases = append(n.bases, base{sin, cos, tanPhi, resist, drive})
	})
	n.links = append(n.links, link{int32(from), int32(to), int32(first), int32(len(n.bases)), int32(rail)})
}
