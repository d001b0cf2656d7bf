package mesh

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"github.com/golang/geo/r2"
)

// Tangle is the error of lines that meet too closely to be triangulated.
type Tangle struct{ At r2.Point }

func (t *Tangle) Error() string {
	return fmt.Sprintf("lines meet too closely near (%.3f, %.3f) to be divided into triangles; make them meet exactly, or move them apart", t.At.X, t.At.Y)
}

// New triangulates a drawing, which it joins. Each area that lines enclose gets the region that region gives
// to most of it. metrics has the measure of each region, or is nil. The error is a [*Tangle].
func New(d *Drawing, region func(r2.Point) int, metrics []Metric) (*Mesh, error) {
	ends := d.Join()
	bounds := r2.RectFromPoints(ends...)
	frame := bounds.ExpandedByMargin(bounds.Size().Norm()).Vertices()
	m := &Mesh{Points: frame[:], Triangles: []Triangle{
		{Corners: [3]int32{0, 1, 2}, Neighbours: [3]int32{none, 1, none}}, {Corners: [3]int32{2, 3, 0}, Neighbours: [3]int32{none, 0, none}},
	}}
	// Taken in order, points along a line would each need many flips. So every 2^k-th comes first, for falling k.
	order := make([]int, len(ends))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return bits.TrailingZeros(uint(b)) - bits.TrailingZeros(uint(a)) })
	index := map[r2.Point]int32{}
	for _, i := range order {
		at, lost := m.walk(int32(len(m.Triangles)-1), ends[i])
		if index[ends[i]] = int32(len(m.Points)); !lost && at.edge == none {
			m.splitTriangle(at.triangle, ends[i])
		} else if lost || !m.splitEdge(at, ends[i]) {
			return nil, &Tangle{ends[i]}
		}
	}
	homes := make([]int32, len(m.Points)) // a triangle at each point
	for _, l := range d.Lines {
		if l.From != l.To && !m.recover(index[l.From], index[l.To], l.Marks, homes) {
			return nil, &Tangle{l.From}
		}
	}
	m.fillRegions(region)
	m.metrics, m.suspect = metrics, nil
	for i := range m.Triangles {
		m.suspect = append(m.suspect, side{int32(i), 0}, side{int32(i), 1}, side{int32(i), 2})
	}
	m.restoreDelaunay()
	return m, nil
}

// facing returns the edge that faces a point in the first triangle round it of which pick approves.
func (m *Mesh) facing(point int32, homes []int32, pick func(from, to int32) bool) (side, bool) {
	for _, triangle := range m.changed {
		for _, corner := range m.Triangles[triangle].Corners {
			homes[corner] = triangle
		}
	}
	m.changed = m.changed[:0]
	for triangle := homes[point]; ; {
		t := &m.Triangles[triangle]
		edge := slices.Index(t.Corners[:], point)
		if pick(t.Ends(edge)) {
			return side{triangle, edge}, true
		}
		if triangle = t.Neighbours[next[edge]]; triangle == homes[point] || triangle == none {
			return side{}, false
		}
	}
}

// recover makes an edge from a to b, by flipping those that cross it (Sloan 1993), and marks it.
func (m *Mesh) recover(a, b int32, marks Marks, homes []int32) bool {
	edgeFrom := func(from, to int32) (side, bool) {
		s, found := m.facing(from, homes, func(first, _ int32) bool { return first == to })
		return side{s.triangle, previous[s.edge]}, found
	}
	sideOf := func(point int32) int { return cmp.Compare(turn(m.Points[a], m.Points[b], m.Points[point]), 0) }
	var crossing [][2]int32
	if _, exists := edgeFrom(a, b); !exists {
		s, found := m.facing(a, homes, func(from, to int32) bool { return sideOf(from) < 0 && sideOf(to) > 0 })
		for found {
			from, to := m.Triangles[s.triangle].Ends(s.edge)
			crossing, s = append(crossing, [2]int32{from, to}), m.across(s)
			apex := m.Triangles[s.triangle].Corners[s.edge]
			if found = apex != b && sideOf(apex) != 0 && m.Triangles[s.triangle].Marks[s.edge] == 0; sideOf(apex) > 0 {
				s.edge = next[s.edge]
			} else {
				s.edge = previous[s.edge]
			}
		}
	}
	for tries := 10 * (len(crossing) + 1) * len(crossing); len(crossing) > 0 && tries > 0; tries-- {
		ends := crossing[0]
		s, _ := edgeFrom(max(ends[0], ends[1]), min(ends[0], ends[1])) // a corner of the frame has no ring of triangles
		if m.Triangles[s.triangle].Marks[s.edge] != 0 {
			return false
		}
		if m.flip(s) {
			ends[0], ends[1] = m.Triangles[s.triangle].Ends(1)
		}
		if crossing = crossing[1:]; sideOf(ends[0])*sideOf(ends[1]) < 0 {
			crossing = append(crossing, ends)
		}
	}
	s, exists := edgeFrom(a, b)
	if exists {
		other := m.across(s)
		m.Triangles[s.triangle].Marks[s.edge], m.Triangles[other.triangle].Marks[other.edge] = marks, marks
	}
	return exists
}

// fillRegions gives one region to each set of triangles that no line divides.
func (m *Mesh) fillRegions(region func(r2.Point) int) {
	seen := make([]bool, len(m.Triangles))
	for first := range m.Triangles {
		if seen[first] {
			continue
		}
		seen[first] = true
		patch, areas, winner, atFrame := []int32{int32(first)}, map[int]float64{}, Outside, false
		for i := 0; i < len(patch); i++ {
			t := &m.Triangles[patch[i]]
			a, b, c := m.Points[t.Corners[0]], m.Points[t.Corners[1]], m.Points[t.Corners[2]]
			own := region(a.Add(b).Add(c).Mul(1.0 / 3))
			if areas[own] += turn(a, b, c); areas[own] > areas[winner] {
				winner = own
			}
			for edge, neighbour := range t.Neighbours {
				if atFrame = atFrame || neighbour == none; neighbour != none && t.Marks[edge] == 0 && !seen[neighbour] {
					seen[neighbour], patch = true, append(patch, neighbour)
				}
			}
		}
		if atFrame {
			winner = Outside
		}
		for _, triangle := range patch {
			m.Triangles[triangle].Region = int32(winner)
		}
	}
}
