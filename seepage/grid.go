package seepage

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/mesh"
)

// grid is a mesh as control volumes. It never changes.
type grid struct {
	*problem
	points    []r2.Point
	triangles [][3]int32
	cells     []cell // for each triangle
	nodes     []node
	parts     []part
	links     []link
	edges     []edge
	locator   *mesh.Locator
	bodies    int // of soil, which no link joins
}

// cell is what a triangle adds to the link along each of its edges.
type cell struct {
	soil        int
	links       [3]int32
	conductance [3]float64
}

type node struct {
	// reach is the fall of its steepest link through soil with no curve. Such soil is dry at a pressure head of -reach.
	reach       float64
	conductance float64 // of all its links, when they are saturated
	curved      bool    // some soil at it has a curve
	body        int
}

// part is the volume of one soil around a node.
type part struct {
	node   int32
	soil   *soil
	volume float64
}

// link joins two parts of one soil.
type link struct {
	nodes, parts [2]int32 // the upper first
	conductance  float64
	fall         float64
}

// edge is a side of a triangle that has a condition on it, or is on the rim of the soil. The triangle is on its left.
type edge struct {
	nodes          [2]int32
	owner, raining int
	ground, rim    bool
}

func newGrid(p *problem, m *mesh.Mesh) *grid {
	g := &grid{problem: p}
	index := g.numberNodes(m)
	partsAt := make([][]int32, len(g.points))
	partOf := func(node int32, s *soil) int32 {
		i := slices.IndexFunc(partsAt[node], func(i int32) bool { return g.parts[i].soil == s })
		if i < 0 {
			i, partsAt[node], g.parts = len(partsAt[node]), append(partsAt[node], int32(len(g.parts))), append(g.parts, part{node: node, soil: s})
		}
		return partsAt[node][i]
	}
	for i := range m.Triangles {
		t := &m.Triangles[i]
		if t.Region == mesh.Outside {
			continue
		}
		corners, s, c := g.triangles[index[i]], &p.soils[t.Region], cell{soil: int(t.Region)}
		area := g.points[corners[1]].Sub(g.points[corners[0]]).Cross(g.points[corners[2]].Sub(g.points[corners[0]])) / 2
		for k, neighbour := range t.Neighbours {
			g.parts[partOf(corners[k], s)].volume += area / 3
			ends := [2]int32{corners[(k+1)%3], corners[(k+2)%3]}
			// The conductance is k/2 times the cotangent of the facing angle, in the soil's own measure.
			u, v := g.points[ends[0]].Sub(g.points[corners[k]]), g.points[ends[1]].Sub(g.points[corners[k]])
			c.conductance[k] = s.permeability * (s.metric[0].Dot(u)*s.metric[0].Dot(v) + s.metric[1].Dot(u)*s.metric[1].Dot(v)) / (4 * area)
			if t.Marks[k] != 0 {
				g.addEdge(ends, t.Marks[k], m.Triangles[neighbour].Region == mesh.Outside)
			}
			if t.Marks[k] == 0 && int(neighbour) < i {
				c.links[k] = g.cells[index[neighbour]].links[slices.Index(m.Triangles[neighbour].Neighbours[:], int32(i))]
			} else {
				if g.points[ends[0]].Y < g.points[ends[1]].Y {
					ends = [2]int32{ends[1], ends[0]}
				}
				c.links[k] = int32(len(g.links))
				g.links = append(g.links, link{nodes: ends, parts: [2]int32{partOf(ends[0], s), partOf(ends[1], s)}, fall: g.points[ends[0]].Y - g.points[ends[1]].Y})
			}
			g.links[c.links[k]].conductance += c.conductance[k]
		}
		g.cells = append(g.cells, c)
	}
	g.describeNodes()
	g.locator = mesh.NewLocator(g.points, g.triangles)
	return g
}

// sets is a forest of disjoint sets.
type sets []int32

func newSets(count int) sets {
	s := make(sets, count)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

func (s sets) root(i int32) int32 {
	for ; s[i] != i; i = s[i] {
		s[i] = s[s[i]]
	}
	return i
}

func (s sets) join(a, b int32) { s[s.root(a)] = s.root(b) }

func (g *grid) isWall(marks mesh.Marks) bool {
	owner, _ := g.ownersOf(marks)
	return owner != noBoundary && g.kindOf(owner) == Sealed
}

// numberNodes gives a point one node for each fan of triangles that no wall divides. It returns the index of each triangle.
func (g *grid) numberNodes(m *mesh.Mesh) (index []int32) {
	corners := newSets(3 * len(m.Triangles))
	for i := range m.Triangles {
		t := &m.Triangles[i]
		for k, neighbour := range t.Neighbours {
			if t.Region == mesh.Outside || m.Triangles[neighbour].Region == mesh.Outside || t.Marks[k] != 0 && g.isWall(t.Marks[k]) {
				continue
			}
			corner := (k + 1) % 3
			corners.join(int32(3*i+corner), 3*neighbour+int32(slices.Index(m.Triangles[neighbour].Corners[:], t.Corners[corner])))
		}
	}
	index, numbers := make([]int32, len(m.Triangles)), make([]int32, len(corners))
	for i := range m.Triangles {
		if m.Triangles[i].Region == mesh.Outside {
			continue
		}
		var nodes [3]int32
		for k, point := range m.Triangles[i].Corners {
			root := corners.root(int32(3*i + k))
			if numbers[root] == 0 {
				g.points = append(g.points, m.Points[point])
				numbers[root] = int32(len(g.points))
			}
			nodes[k] = numbers[root] - 1
		}
		index[i], g.triangles = int32(len(g.triangles)), append(g.triangles, nodes)
	}
	return index
}

func (g *grid) addEdge(ends [2]int32, marks mesh.Marks, rim bool) {
	owner, raining := g.ownersOf(marks)
	// A line inside the soil is an edge of two triangles, and counts once.
	if rim || g.kindOf(owner) != Sealed && ends[0] < ends[1] {
		g.edges = append(g.edges, edge{ends, owner, raining, marks&mesh.Ground != 0, rim})
	}
}

func (g *grid) describeNodes() {
	g.nodes = make([]node, len(g.points))
	bodies, downwards := newSets(len(g.points)), make([]float64, len(g.points))
	for i := range g.links {
		l := &g.links[i]
		bodies.join(l.nodes[0], l.nodes[1])
		for _, end := range l.nodes {
			g.nodes[end].conductance += math.Abs(l.conductance)
		}
		if g.parts[l.parts[0]].soil.sharp() {
			downwards[l.nodes[0]] += max(0, l.conductance) * l.fall
		}
	}
	for i := range g.links {
		// A link that carries next to nothing could not drain its node.
		if l, n := &g.links[i], &g.nodes[g.links[i].nodes[0]]; g.parts[l.parts[0]].soil.sharp() && l.conductance*l.fall > 0.1*downwards[l.nodes[0]] {
			n.reach = max(n.reach, l.fall)
		}
	}
	for _, p := range g.parts {
		n := &g.nodes[p.node]
		if n.curved = n.curved || !p.soil.sharp(); n.reach < 1e-6*math.Sqrt(p.volume) {
			n.reach = math.Sqrt(p.volume)
		}
	}
	numbers := map[int32]int{}
	for i := range g.nodes {
		root := bodies.root(int32(i))
		if _, seen := numbers[root]; !seen {
			numbers[root] = len(numbers)
		}
		g.nodes[i].body, g.bodies = numbers[root], len(numbers)
	}
}

// pressureAt interpolates the pressure heads of the nodes. Just outside the mesh it keeps the total head.
func (g *grid) pressureAt(pressures []float64, at r2.Point) (pressure float64) {
	place := g.locator.Find(at)
	for k, node := range g.triangles[place.Triangle] {
		pressure += place.Weights[k] * (pressures[node] + g.points[node].Y - at.Y)
	}
	return pressure
}
