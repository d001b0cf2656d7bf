package mesh

import (
	"errors"
	"slices"

	"github.com/golang/geo/r2"
)

// Delaunay refinement, after Ruppert (1995). A line is split while a corner lies in the circle that has it as
// diameter. A triangle that is too large or too thin gets a point at the centre of its own circle.
//
// Two changes suit soils. A line is split opposite the corner that encroaches on it, so the nodes on the two sides
// of a seam face each other, and the seam needs no more of them than the ground about it. And a thin triangle is left
// alone if it is much smaller than was asked, so that refinement ends at a pinch-out.

// ErrTooMany is the error of a refinement that would pass its limit on points.
var ErrTooMany = errors.New("the mesh would have too many nodes")

type refiner struct {
	*Mesh
	size   func(r2.Point) float64
	queue  []int32
	queued []bool
	cavity []int32
}

// Refine adds points until the edges are about as long as size asks, in each region's measure. It adds no more than makes most.
func (m *Mesh) Refine(size func(r2.Point) float64, most int) error {
	r := refiner{Mesh: m, size: size}
	m.changed = m.changed[:0]
	for i := range m.Triangles {
		m.changed = append(m.changed, int32(i))
	}
	for len(m.changed)+len(r.queue) > 0 {
		if len(m.Points) > most {
			return ErrTooMany
		}
		if n := len(m.changed) - 1; n >= 0 {
			triangle := m.changed[n]
			if m.changed = m.changed[:n]; m.Triangles[triangle].Region != Outside && !r.splitEncroached(triangle) {
				r.enqueue(triangle)
			}
			continue
		}
		triangle := r.queue[0]
		if r.queue, r.queued[triangle] = r.queue[1:], false; m.Triangles[triangle].Region != Outside && r.improve(triangle) {
			m.changed = append(m.changed, triangle)
		}
	}
	return nil
}

func (r *refiner) enqueue(triangle int32) {
	for len(r.queued) <= int(triangle) {
		r.queued = append(r.queued, false)
	}
	if !r.queued[triangle] {
		r.queue, r.queued[triangle] = append(r.queue, triangle), true
	}
}

// encroaches reports whether an edge subtends a clearly obtuse angle at a point.
func (r *refiner) encroaches(t *Triangle, edge int, p r2.Point) bool {
	from, to := t.Ends(edge)
	u, v := r.metric(t).of(r.Points[from].Sub(p)), r.metric(t).of(r.Points[to].Sub(p))
	return u.Dot(v) < -1e-3*u.Cross(v)
}

// splitAt splits a line a share of the way along, unless a part would be far shorter than is wanted there.
func (r *refiner) splitAt(s side, share, shortest float64) bool {
	t := &r.Triangles[s.triangle]
	from, to := t.Ends(s.edge)
	along := r.Points[to].Sub(r.Points[from])
	p := r.Points[from].Add(along.Mul(share))
	return min(share, 1-share)*norm(r.metric(t).of(along)) > shortest*r.size(p) && r.splitEdge(s, p)
}

func (r *refiner) splitEncroached(triangle int32) bool {
	t := &r.Triangles[triangle]
	for edge, marks := range t.Marks {
		if apex := r.Points[t.Corners[edge]]; marks != 0 && r.encroaches(t, edge, apex) {
			from, to := t.Ends(edge)
			along, offset := r.metric(t).of(r.Points[to].Sub(r.Points[from])), r.metric(t).of(apex.Sub(r.Points[from]))
			share := offset.Dot(along) / along.Dot(along)
			// A corner that is well off the line does not need a node opposite it.
			if along.Cross(offset) > 0.3*along.Dot(along) {
				share = 0.5
			}
			return r.splitAt(side{triangle, edge}, share, 0.002)
		}
	}
	return false
}

// improve adds a point if a triangle needs one, and reports whether it did.
func (r *refiner) improve(triangle int32) bool {
	// The radius of the circle is 0.58 of the edges of an equilateral triangle. It is 1.3 times the shortest at 23 degrees.
	const largest, thinnest, slight = 0.72, 1.3, 0.35
	t := &r.Triangles[triangle]
	a, metric := r.Points[t.Corners[0]], r.metric(t)
	b, c := r.Points[t.Corners[1]].Sub(a), r.Points[t.Corners[2]].Sub(a)
	u, v := metric.of(b), metric.of(c)
	centre := u.Ortho().Mul(v.Dot(v)).Sub(v.Ortho().Mul(u.Dot(u))).Mul(0.5 / u.Cross(v))
	radius, size := norm(centre), r.size(a.Add(b.Add(c).Mul(1.0/3)))
	shortest, longest := min(norm(u), norm(v), norm(v.Sub(u))), max(norm(u), norm(v), norm(v.Sub(u)))
	if longest < slight*size || radius < largest*size && (radius < thinnest*shortest || shortest < slight*size) {
		return false
	}
	p := a.Add(metric.undo(centre))
	if line, found := r.lineNear(triangle, p); found {
		return r.splitAt(line, 0.5, slight/4)
	}
	at, blocked := r.walk(triangle, p)
	switch {
	case blocked:
		return at.edge != none && r.splitAt(at, 0.5, slight/4)
	case at.edge != none:
		return r.splitEdge(at, p)
	}
	r.splitTriangle(at.triangle, p)
	return true
}

// lineNear returns a line that a new point would encroach on, among the edges of the triangles whose circles hold it.
func (r *refiner) lineNear(triangle int32, p r2.Point) (side, bool) {
	r.cavity = append(r.cavity[:0], triangle)
	for i := 0; i < len(r.cavity); i++ {
		t := &r.Triangles[r.cavity[i]]
		for edge, neighbour := range t.Neighbours {
			from, to := t.Ends(edge)
			switch {
			case t.Marks[edge] != 0 && (r.encroaches(t, edge, p) || turn(p, r.Points[from], r.Points[to]) < 0):
				return side{r.cavity[i], edge}, true
			case t.Marks[edge] == 0 && !slices.Contains(r.cavity, neighbour) && r.inCircle(&r.Triangles[neighbour], p):
				r.cavity = append(r.cavity, neighbour)
			}
		}
	}
	return side{}, false
}
