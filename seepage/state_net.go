package seepage

import (
	"math"
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

// Net is a flow net.
type Net struct {
	// Equipotentials are a Drop of head apart.
	Equipotentials []Equipotential
	Drop           float64
	// FlowLines have the discharge Channel between each two. Where the soil stores water, or a drain has soil all
	// round it, there are none, and Directions stands in for them.
	FlowLines  [][]r2.Point
	Channel    float64
	Directions []Velocity
	// Partial says that the flow lines are left out of some soil, in which the water is too nearly still to trace.
	Partial bool
}

// Equipotential is a line of equal head.
type Equipotential struct {
	Head   float64
	Points []r2.Point
}

// Velocity is Darcy's, in length per second.
type Velocity struct{ At, Value r2.Point }

// Mesh returns the triangles.
func (s *State) Mesh() [][3]r2.Point {
	g := s.grid
	all := make([][3]r2.Point, len(g.triangles))
	for i, t := range g.triangles {
		all[i] = [3]r2.Point{g.points[t[0]], g.points[t[1]], g.points[t[2]]}
	}
	return all
}

// Phreatic returns the lines of no pressure inside the soil.
func (s *State) Phreatic() [][]r2.Point {
	// Water that trickles down through dry soil is at no pressure too, so the line is taken just on the wet side.
	return s.grid.contour(s.signed(), 1e-5*s.grid.scale, nil)
}

// Net returns the flow net, with about ten drops of head. In one uniform soil its fields are squares, in the soil's own measure.
func (s *State) Net() (net Net) {
	const drops = 10
	g, signed := s.grid, s.signed()
	heads, wet := make([]float64, len(signed)), slices.Clone(signed)
	lo, hi := math.Inf(1), math.Inf(-1)
	for i, p := range signed {
		if heads[i] = p + g.points[i].Y; g.nodes[i].curved {
			wet[i] = max(p, 0)
		}
		if s.pressure[i] >= 0 || g.nodes[i].curved {
			lo, hi = min(lo, heads[i]), max(hi, heads[i])
		}
	}
	if !(hi-lo > 1e-4*g.scale) {
		return net
	}
	if net.Drop = (hi - lo) / drops; s.initial != nil {
		// No level bounds the heads of a transient flow, so round ones serve better.
		decade := math.Pow(10, math.Floor(math.Log10(net.Drop)))
		net.Drop = decade * [...]float64{1, 1, 2, 2, 5, 5, 5, 5, 10, 10, 10}[int(math.Round(net.Drop/decade))]
		lo = net.Drop * math.Floor(lo/net.Drop+0.05)
	}
	for i := 1.0; lo+(i+0.05)*net.Drop < hi; i++ {
		for _, line := range g.contour(heads, lo+i*net.Drop, wet) {
			net.Equipotentials = append(net.Equipotentials, Equipotential{lo + i*net.Drop, line})
		}
	}
	stream, mismatch := s.streamFunction()
	span := r1.EmptyInterval()
	for _, e := range g.edges {
		span = span.AddPoint(stream[e.nodes[0]]).AddPoint(stream[e.nodes[1]])
	}
	least, total := span.Lo, span.Length()
	if s.initial != nil || mismatch > 0.01*total {
		net.Directions = s.directions()
		return net
	}
	net.Channel = g.soils[g.cells[0].soil].permeability * net.Drop
	if total < 1.5*net.Channel || total > 25*net.Channel || slices.ContainsFunc(g.cells, func(c cell) bool { return c.soil != g.cells[0].soil }) {
		net.Channel = total / 6
	}
	shown := g.withoutEddies(stream, span.Expanded(0.1*total))
	net.Partial = shown != nil
	for level := net.Channel; level < 0.98*total; level += net.Channel {
		net.FlowLines = append(net.FlowLines, g.contour(stream, least+level, shown)...)
	}
	return net
}

// withoutEddies returns a value at each node that is negative inside any soil whose stream function leaves its range,
// or nil if none does. The scheme has slight eddies under a sharp free surface, which show where the water is all but still.
func (g *grid) withoutEddies(stream []float64, span r1.Interval) (shown []float64) {
	eddying, best := map[*soil]bool{}, g.bestPermeabilities()
	for _, p := range g.parts {
		if !span.Contains(stream[p.node]) && p.soil.permeability == best[p.node] {
			eddying[p.soil], shown = true, []float64{}
		}
	}
	if shown != nil {
		shown = slices.Repeat([]float64{-1}, len(stream))
	}
	for _, p := range g.parts {
		if shown != nil && !eddying[p.soil] {
			shown[p.node] = 0
		}
	}
	return shown
}

// sideFlows returns what a triangle carries along each of its sides, anticlockwise.
func (s *State) sideFlows(triangle int) (flows [3]float64) {
	g := s.grid
	for k, l := range g.cells[triangle].links {
		if flows[k] = g.cells[triangle].conductance[k] * s.carried[l]; g.links[l].nodes[0] != g.triangles[triangle][(k+1)%3] {
			flows[k] = -flows[k]
		}
	}
	return flows
}

// side is an edge of the mesh by its nodes, the lower number first.
type side [2]int32

func sideOf(a, b int32) side { return side{min(a, b), max(a, b)} }

func (g *grid) sideOpposite(triangle, corner int) side {
	return sideOf(g.triangles[triangle][(corner+1)%3], g.triangles[triangle][(corner+2)%3])
}

// streamFunction sums the flows from the middle of one side to the next, and returns the values at the nodes.
// mismatch is the most by which two ways round differ.
func (s *State) streamFunction() (stream []float64, mismatch float64) {
	g := s.grid
	beside, middles := map[side][]int{}, map[side]float64{}
	for i := range g.triangles {
		for k := range 3 {
			beside[g.sideOpposite(i, k)] = append(beside[g.sideOpposite(i, k)], i)
		}
	}
	// A line inside the soil takes or gives water, so the sums go round it.
	for _, e := range g.edges {
		delete(beside, sideOf(e.nodes[0], e.nodes[1]))
	}
	stream = make([]float64, len(g.points))
	weights, reached := make([]float64, len(stream)), make([]bool, len(g.triangles))
	for first := range reached {
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			i := queue[0]
			if reached[i] {
				continue
			}
			reached[i] = true
			flows, centre := s.sideFlows(i), 0.0
			for k := range 3 {
				if known, ok := middles[g.sideOpposite(i, k)]; ok {
					centre = known - flows[k]
				}
			}
			for k := range 3 {
				own, weight := g.sideOpposite(i, k), 1e6 // a node on the rim takes the rim's value
				if known, ok := middles[own]; ok {
					mismatch = max(mismatch, math.Abs(known-centre-flows[k]))
				}
				if len(beside[own]) == 2 {
					middles[own], queue, weight = centre+flows[k], append(queue, beside[own]...), 1
				}
				for _, node := range own {
					stream[node], weights[node] = stream[node]+weight*(centre+flows[k]), weights[node]+weight
				}
			}
		}
	}
	for i := range stream {
		stream[i] /= weights[i]
	}
	return stream, mismatch
}

// directions samples the velocity on a grid, and leaves out where it is next to nothing.
func (s *State) directions() (all []Velocity) {
	g, fastest := s.grid, 0.0
	spacing := max(math.Sqrt(g.bounds.X.Length()*g.scale/400), g.bounds.X.Length()/70)
	for x := g.bounds.X.Lo + spacing/2; x < g.bounds.X.Hi; x += spacing {
		for y := g.bounds.Y.Lo + spacing/2; y < g.bounds.Y.Hi; y += spacing {
			v := Velocity{At: r2.Point{X: x, Y: y}}
			if g.regionAt(v.At) < 0 {
				continue
			}
			i := g.locator.Find(v.At).Triangle
			t := g.triangles[i]
			area := g.points[t[1]].Sub(g.points[t[0]]).Cross(g.points[t[2]].Sub(g.points[t[0]])) / 2
			for k, flow := range s.sideFlows(i) {
				v.Value = v.Value.Add(g.points[t[(k+2)%3]].Sub(g.points[t[(k+1)%3]]).Mul(flow / area))
			}
			all, fastest = append(all, v), max(fastest, v.Value.Norm())
		}
	}
	return slices.DeleteFunc(all, func(v Velocity) bool { return v.Value.Norm() <= 1e-3*fastest })
}
