package mesh

import (
	"math"

	"github.com/golang/geo/r2"
)

// Mesh is a triangulation that can be refined.
type Mesh struct {
	// Points includes four corners of a frame around the drawing, which only triangles that are Outside use.
	Points    []r2.Point
	Triangles []Triangle

	metrics []Metric // by region
	changed []int32  // the triangles to look at again
	suspect []side   // the edges that may not be Delaunay's
}

// Triangle runs anticlockwise. Its edge i is the one that faces corner i.
type Triangle struct {
	Corners    [3]int32
	Neighbours [3]int32 // across each edge, or none at the frame
	Marks      [3]Marks // of the line that each edge lies on, or 0
	Region     int32
}

// Metric turns a vector into one whose ordinary length is the region's measure of it: its X and Y are the dot
// products with these two. It should keep areas, and must not mirror.
type Metric [2]r2.Point

// Isotropic is the ordinary measure.
var Isotropic = Metric{{X: 1}, {Y: 1}}

func (m *Metric) of(v r2.Point) r2.Point { return r2.Point{X: m[0].Dot(v), Y: m[1].Dot(v)} }

func (m *Metric) undo(v r2.Point) r2.Point {
	return r2.Point{X: m[1].Y*v.X - m[0].Y*v.Y, Y: m[0].X*v.Y - m[1].X*v.X}.Mul(1 / m[0].Cross(m[1]))
}

const none = -1

// side is an edge of a triangle.
type side struct {
	triangle int32
	edge     int
}

var next, previous = [3]int{1, 2, 0}, [3]int{2, 0, 1}

// Ends returns the corners of an edge, anticlockwise.
func (t *Triangle) Ends(edge int) (from, to int32) {
	return t.Corners[next[edge]], t.Corners[previous[edge]]
}

func (m *Mesh) metric(t *Triangle) *Metric {
	if t.Region < 0 || m.metrics == nil {
		return &Isotropic
	}
	return &m.metrics[t.Region]
}

// across returns the same edge as its other triangle has it.
func (m *Mesh) across(s side) side {
	other := m.Triangles[s.triangle].Neighbours[s.edge]
	_, to := m.Triangles[s.triangle].Ends(s.edge)
	for edge := range 3 {
		if other != none && m.Triangles[other].Corners[next[edge]] == to {
			return side{other, edge}
		}
	}
	return side{none, 0}
}

// turn is positive if a, b and c run anticlockwise, and zero if round-off cannot tell.
func turn(a, b, c r2.Point) float64 {
	u, v := b.Sub(a), c.Sub(a)
	if cross := u.Cross(v); math.Abs(cross) > 1e-9*(math.Abs(u.X)+math.Abs(u.Y))*(math.Abs(v.X)+math.Abs(v.Y)) {
		return cross
	}
	return 0
}

// inCircle reports whether a point is clearly inside a triangle's circle.
func (m *Mesh) inCircle(t *Triangle, p r2.Point) bool {
	metric := m.metric(t)
	u, v, w := metric.of(m.Points[t.Corners[0]].Sub(p)), metric.of(m.Points[t.Corners[1]].Sub(p)), metric.of(m.Points[t.Corners[2]].Sub(p))
	a, b, c := u.Dot(u)*v.Cross(w), v.Dot(v)*w.Cross(u), w.Dot(w)*u.Cross(v)
	return a+b+c > 1e-8*(math.Abs(a)+math.Abs(b)+math.Abs(c))
}

// rim is an edge of a patch of triangles that is being replaced, and what lies beyond it.
type rim struct {
	from, to int32
	beyond   side
	marks    Marks
	region   int32
}

func (m *Mesh) rimOf(triangle int32, edge int) rim {
	t := &m.Triangles[triangle]
	from, to := t.Ends(edge)
	return rim{from, to, m.across(side{triangle, edge}), t.Marks[edge], t.Region}
}

// attach makes an edge of a new triangle of a rim.
func (m *Mesh) attach(triangle int32, edge int, r rim) {
	t := &m.Triangles[triangle]
	if t.Neighbours[edge], t.Marks[edge] = r.beyond.triangle, r.marks; r.beyond.triangle != none {
		m.Triangles[r.beyond.triangle].Neighbours[r.beyond.edge] = triangle
	}
	m.suspect = append(m.suspect, side{triangle, edge})
}

// fan fills a ring of rims with triangles about a new point, in the given places and then in new ones.
func (m *Mesh) fan(p r2.Point, rims []rim, places ...int32) []int32 {
	m.Points = append(m.Points, p)
	for len(places) < len(rims) {
		places, m.Triangles = append(places, int32(len(m.Triangles))), append(m.Triangles, Triangle{})
	}
	for i, r := range rims {
		after, before := places[(i+1)%len(rims)], places[(i+len(rims)-1)%len(rims)]
		m.Triangles[places[i]] = Triangle{Corners: [3]int32{int32(len(m.Points) - 1), r.from, r.to}, Neighbours: [3]int32{none, after, before}, Region: r.region}
		m.attach(places[i], 0, r)
	}
	m.changed = append(m.changed, places...)
	return places
}

func (m *Mesh) splitTriangle(triangle int32, p r2.Point) {
	m.fan(p, []rim{m.rimOf(triangle, 0), m.rimOf(triangle, 1), m.rimOf(triangle, 2)}, triangle)
	m.restoreDelaunay()
}

// around returns the four rims about an edge, from the end of it.
func (m *Mesh) around(s side) (rims [4]rim, other side) {
	other = m.across(s)
	return [4]rim{
		m.rimOf(s.triangle, next[s.edge]), m.rimOf(s.triangle, previous[s.edge]),
		m.rimOf(other.triangle, next[other.edge]), m.rimOf(other.triangle, previous[other.edge]),
	}, other
}

// splitEdge adds a point on an edge, unless that would make a triangle with no area.
func (m *Mesh) splitEdge(s side, p r2.Point) bool {
	marks := m.Triangles[s.triangle].Marks[s.edge]
	rims, other := m.around(s)
	for _, r := range rims {
		if r.region != Outside && turn(p, m.Points[r.from], m.Points[r.to]) <= 0 {
			return false
		}
	}
	for i, place := range m.fan(p, rims[:], s.triangle, other.triangle) {
		m.Triangles[place].Marks[2-i%2] = marks
	}
	m.restoreDelaunay()
	return true
}

// flip replaces an edge by the other diagonal of its two triangles, if they make a convex quadrilateral.
// The new edge is edge 1 of the same triangle.
func (m *Mesh) flip(s side) bool {
	rims, other := m.around(s)
	b, apex, a, far := rims[0].from, rims[1].from, rims[2].from, rims[3].from
	if turn(m.Points[apex], m.Points[a], m.Points[far]) <= 0 || turn(m.Points[far], m.Points[b], m.Points[apex]) <= 0 {
		return false
	}
	m.Triangles[s.triangle] = Triangle{Corners: [3]int32{apex, a, far}, Neighbours: [3]int32{1: other.triangle}, Region: rims[0].region}
	m.Triangles[other.triangle] = Triangle{Corners: [3]int32{far, b, apex}, Neighbours: [3]int32{1: s.triangle}, Region: rims[0].region}
	m.attach(s.triangle, 2, rims[1])
	m.attach(s.triangle, 0, rims[2])
	m.attach(other.triangle, 2, rims[3])
	m.attach(other.triangle, 0, rims[0])
	m.changed = append(m.changed, s.triangle, other.triangle)
	return true
}

// restoreDelaunay flips the suspect edges, and those that their flips make suspect (Lawson).
func (m *Mesh) restoreDelaunay() {
	for len(m.suspect) > 0 {
		s := m.suspect[len(m.suspect)-1]
		m.suspect = m.suspect[:len(m.suspect)-1]
		t := &m.Triangles[s.triangle]
		if t.Marks[s.edge] != 0 || t.Neighbours[s.edge] == none || t.Region == Outside {
			continue
		}
		if other := m.across(s); m.inCircle(t, m.Points[m.Triangles[other.triangle].Corners[other.edge]]) {
			m.flip(s)
		}
	}
}

// walk goes from a triangle towards a point. It stops in the triangle that holds the point, with edge none
// unless the point is on an edge, or else at a line that is in the way.
func (m *Mesh) walk(triangle int32, p r2.Point) (at side, blocked bool) {
	for step := range len(m.Triangles) + 3 {
		t := &m.Triangles[triangle]
		at, blocked = side{triangle, none}, false
		onward := int32(none)
		// The first edge to be tried changes with each step, so that the walk cannot go round in a ring.
		for i := range 3 {
			edge := (i + step*step/7) % 3
			from, to := t.Ends(edge)
			switch way := turn(p, m.Points[from], m.Points[to]); {
			case way < 0 && t.Marks[edge] == 0:
				onward = t.Neighbours[edge]
			case way <= 0 && !blocked:
				at.edge, blocked = edge, t.Marks[edge] != 0
			}
		}
		if onward == none {
			return at, blocked
		}
		triangle = onward
	}
	return side{triangle, none}, true
}
