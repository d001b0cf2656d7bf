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
	nodes        []node // from left to right
	links        []link // in order of their left nodes
	bases        []base
	inadmissible []trialPolyline // paths that break a rule of shape, solved with the rules lifted
	path         strips.Path     // workspace
}

type node struct {
	r2.Point
	contacts    []int // those that it lies on
	exit, entry bool  // a surface may end here
	// thrust is that of water on a vertical face over the node, towards -x.
	thrust float64
}

type link struct {
	from, to    int32
	first, last int32 // its bases
	contact     int32 // that it follows, or free
}

// base is a stretch of a link at one angle and one friction, with R and T of eqs. 3 and 4 summed over it.
type base struct{ sin, cos, tanPhi, resist, drive float64 }

// findContacts lists the contacts between soils. Each is the line along which a surface lies just
// inside the weaker of the two.
func (t *terrain) findContacts() {
	const most = 80
	weakerAbove := func(s *strips.Strip, j int) bool {
		p := r2.Point{X: s.Mid, Y: s.Cells[j].Bottom.Y}
		return t.strengthIn(s, j, p) <= t.strengthIn(s, j+1, p)
	}
	parts := func(s *strips.Strip, j int) bool {
		return j+1 == len(s.Cells) || s.Cells[j].Soil != s.Cells[j+1].Soil
	}
	t.contacts = t.Boundaries(func(s *strips.Strip, j int) bool { return parts(s, j) && !s.Cells[j].Impenetrable && weakerAbove(s, j) })
	for _, line := range t.Boundaries(func(s *strips.Strip, j int) bool { return parts(s, j) && !weakerAbove(s, j) }) {
		t.contacts = append(t.contacts, lowered(line, t.Tolerance/100))
	}
	slices.SortStableFunc(t.contacts, func(a, b []r2.Point) int {
		return cmp.Compare(distance(b[0], b[len(b)-1]), distance(a[0], a[len(a)-1]))
	})
	t.contacts = t.contacts[:min(len(t.contacts), most)]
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

// verticals returns the x of the nodes: the ends and main corners of the contacts, the features of the
// ground, and more between them, which spread out with the distance from the nearest.
func (t *terrain) verticals(scale float64, density int) []float64 {
	var xs []float64
	add := func(x, gap float64) {
		if i, _ := slices.BinarySearch(xs, x); (i == 0 || x-xs[i-1] > gap) && (i == len(xs) || xs[i]-x > gap) {
			xs = slices.Insert(xs, i, x)
		}
	}
	for _, contact := range t.contacts {
		add(contact[0].X, t.Tolerance/100)
		add(contact[len(contact)-1].X, t.Tolerance/100)
	}
	for i := range t.Faces {
		add(t.Faces[i].X, t.Tolerance/100)
	}
	for _, station := range [...]float64{0, t.length(), t.exit.Lo, t.exit.Hi, t.entry.Lo, t.entry.Hi} {
		add(t.at(station).X, t.Tolerance)
	}
	for _, i := range mainCorners(t.ground, scale/50, 30*density) {
		add(t.ground[i].X, t.Tolerance)
	}
	for _, contact := range t.contacts {
		for _, i := range mainCorners(contact, scale/50, 60*density/len(t.contacts)+2) {
			add(contact[i].X, scale/20)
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
	left, right := &n.Strips[n.Find(x-n.Tolerance/10)], &n.Strips[n.Find(x+n.Tolerance/10)]
	groundLeft, groundRight := left.At(left.Ground, x), right.At(right.Ground, x)
	top := max(groundLeft, groundRight)
	floor := max(left.At(left.Top(left.Bedrock()), x), right.At(right.Top(right.Bedrock()), x))
	if y := n.options.Limits.MinElevation; y != nil {
		floor = max(floor, *y)
	}
	first := len(n.nodes)
	add := func(y, gap float64, contact int) {
		if y < floor-strips.RoundOff || y > top+strips.RoundOff {
			return
		}
		i := first + slices.IndexFunc(n.nodes[first:], func(other node) bool { return math.Abs(other.Y-y) < gap })
		if i < first {
			p := r2.Point{X: x, Y: y}
			station := n.stationOf(p)
			i, n.nodes = len(n.nodes), append(n.nodes, node{
				Point: p, thrust: n.FaceThrust(p),
				exit:  y > groundLeft-n.Tolerance && n.exit.Expanded(n.Tolerance).Contains(station),
				entry: y > groundRight-n.Tolerance && n.entry.Expanded(n.Tolerance).Contains(station),
			})
		}
		if contact != free {
			n.nodes[i].contacts = append(n.nodes[i].contacts, contact)
		}
	}
	for i, contact := range n.contacts {
		if contact[0].X-n.Tolerance/50 <= x && x <= contact[len(contact)-1].X+n.Tolerance/50 {
			add(levelOf(contact, x), strips.RoundOff/2, i)
		}
	}
	add(groundLeft, strips.RoundOff, free)
	add(groundRight, strips.RoundOff, free)
	add(floor, strips.RoundOff, free)
	for depth, step := scale/10, scale/8; depth < 4*scale*float64(density); depth, step = depth+step, step*(1+0.25/float64(density)) {
		add(top-depth, step/4, free)
	}
}

// connect adds the links between two nodes: the straight one, and that along a contact.
func (n *network) connect(from, to int, neighbours bool) {
	a, b := &n.nodes[from], &n.nodes[to]
	for _, contact := range a.contacts {
		if slices.Contains(b.contacts, contact) {
			if neighbours {
				line := appendBetween([]r2.Point{a.Point}, n.contacts[contact], a.X, b.X)
				n.addLink(from, to, contact, append(line, b.Point))
			}
			return
		}
	}
	// Only a weak layer can carry a surface that is all but vertical.
	slope := (b.Y - a.Y) / (b.X - a.X)
	if slope >= steepestDown && (slope <= 2.5 || a.contacts != nil && n.inWeakLayer(a.Point, b.Point)) {
		n.addLink(from, to, free, []r2.Point{a.Point, b.Point})
	}
}

// addLink adds a link, unless it leaves the soil or enters what is impenetrable.
func (n *network) addLink(from, to, contact int, line []r2.Point) {
	p, first := &n.path, len(n.bases)
	if !p.TraceInside(n.Section, line) {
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
	n.links = append(n.links, link{int32(from), int32(to), int32(first), int32(len(n.bases)), int32(contact)})
}
