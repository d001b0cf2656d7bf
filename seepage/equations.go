package seepage

import (
	"math"

	"github.com/scarp-eng/scarp/internal/sparse"
)

// The unknown at each node is its pressure head p. Its equation is the balance of its water: what leaves by its
// links, and what it stores, less what a boundary brings. docs/theory.md has these as eqs. 16 to 19.

// role is what the boundaries make of a node.
type role uint8

const (
	inner role = iota
	fixed      // at a given pressure
	// A face node is either wet, at no pressure and letting water out, or dry and taking only the rain.
	dryFace
	wetFace
)

// scheme holds the choices that ease a hard problem. The first of schemes is the most accurate.
type scheme struct {
	// level keeps still water exactly at rest in soil with no curve. Without it, the scheme is Alt's own.
	level bool
	// upstream takes the permeability of a soil with a curve wholly from the node that the water leaves.
	upstream bool
}

var schemes = []scheme{{level: true}, {}, {upstream: true}}

// flow is a grid with pressures that are being solved for.
type flow struct {
	*grid
	scheme
	pressure []float64
	roles    []role
	owners   []int     // the boundary that gives each node its role
	sources  []float64 // rain and flux
	values   []float64 // of the boundaries
	// easing goes from 0, where all soil conducts almost as if it were full, to 1 for the true problem.
	easing float64
	// A node stores water at the rate (water - history) / interval. In a steady state, interval is 0.
	water, history []float64
	interval       float64

	// residual is the water that each node needs from outside, beyond its sources.
	residual []float64
	matrix   *sparse.Matrix
	wetness  []wetness // of each part
	solves   *int
	solved   bool // its steady state has converged
}

// wetness is the relative permeability of a part or, with no curve, its saturation; and its slope against pressure.
type wetness struct{ k, slope float64 }

func newFlow(g *grid, solves *int) *flow {
	n := len(g.points)
	links := make([][2]int32, len(g.links))
	for i := range links {
		links[i] = g.links[i].nodes
	}
	return &flow{
		grid: g, scheme: schemes[0], easing: 1, solves: solves, matrix: sparse.New(g.points, links), wetness: make([]wetness, len(g.parts)),
		pressure: make([]float64, n), roles: make([]role, n), owners: make([]int, n), sources: make([]float64, n),
		water: make([]float64, n), history: make([]float64, n), residual: make([]float64, n),
	}
}

// impose sets the conditions, with the value of each boundary from a function. A face node stays wet or dry as its pressure says.
func (f *flow) impose(value func(*boundary) float64) {
	values := make([]float64, len(f.boundaries))
	for i := range values {
		if f.boundaries[i].values != nil {
			values[i] = value(&f.boundaries[i])
		}
	}
	clear(f.roles)
	clear(f.sources)
	for _, e := range f.edges {
		kind := f.kindOf(e.owner)
		for _, i := range e.nodes {
			switch y := f.points[i].Y; {
			case kind == PressureHead:
				f.roles[i], f.owners[i], f.pressure[i] = fixed, e.owner, values[e.owner]
			case kind == Head && y <= values[e.owner]+1e-9*f.scale:
				f.roles[i], f.owners[i], f.pressure[i] = fixed, e.owner, max(0, values[e.owner]-y)
			case (kind == Head || kind == Drain) && (f.roles[i] == inner || f.roles[i] == dryFace && f.owners[i] == f.openGround()):
				f.roles[i], f.owners[i] = dryFace, e.owner
			}
			if _, rate := f.sourceOn(&e, values); rate != 0 {
				f.sources[i] += rate
			}
		}
	}
	for i, r := range f.roles {
		if r == dryFace && f.pressure[i] >= 0 {
			f.roles[i], f.pressure[i] = wetFace, 0
		}
	}
	f.values = values
}

// sourceOn returns the boundary that brings water to an edge, and what it brings to each end.
func (f *flow) sourceOn(e *edge, values []float64) (owner int, rate float64) {
	along := f.points[e.nodes[1]].Sub(f.points[e.nodes[0]])
	switch {
	case f.kindOf(e.owner) == Flux:
		return e.owner, values[e.owner] * along.Norm() / 2
	case e.raining != noBoundary:
		return e.raining, values[e.raining] * math.Abs(along.X) / 2
	}
	return noBoundary, 0
}

func (f *flow) held(node int) bool { return f.roles[node] == fixed || f.roles[node] == wetFace }

// fringe is the height to which soil with no curve lifts water. It is next to nothing in the true problem,
// and only keeps a dry node on the base from having no equation.
func (f *flow) fringe() float64 { return f.scale * math.Pow(10, -0.5-7.5*f.easing*f.easing) }

// wet finds the wetness of each part, and the water at each node. It adds the storage to the equations.
func (f *flow) wet() {
	clear(f.water)
	alphaShare := math.Pow(10, -2.5*(1-f.easing))
	for i := range f.parts {
		p := &f.parts[i]
		pressure, n := f.pressure[p.node], &f.nodes[p.node]
		w, saturation, slope := wetness{k: 1}, 1.0, 0.0
		switch {
		case pressure >= 0:
		case !p.soil.sharp():
			w.k, w.slope, saturation, slope = p.soil.curve(pressure, alphaShare)
		case n.curved && pressure < -n.reach:
			w.k, saturation = 0, 0
		default:
			w = wetness{1 + pressure/n.reach, 1 / n.reach}
			saturation, slope = w.k, w.slope
		}
		f.wetness[i] = w
		stored, capacity := p.soil.drainable*saturation, p.soil.drainable*slope
		if pressure >= 0 {
			stored, capacity = stored+p.soil.storage*pressure, p.soil.storage
		}
		if f.water[p.node] += p.volume * stored; f.interval > 0 {
			f.matrix.Diagonal[p.node] += p.volume * capacity / f.interval
		}
	}
}

// gradient returns what a link carries downwards for unit conductance, and its slopes against the pressures at its ends.
func (f *flow) gradient(l *link, fringe float64) (value float64, slopes [2]float64) {
	s := f.parts[l.parts[0]].soil
	w := [2]wetness{f.wetness[l.parts[0]], f.wetness[l.parts[1]]}
	p := [2]float64{f.pressure[l.nodes[0]], f.pressure[l.nodes[1]]}
	if !s.sharp() {
		// The mean permeability is accurate, but overshoots at a front narrower than the link. There it leans upstream.
		drop, lean := p[0]-p[1]+l.fall, 1.0
		if along := f.points[l.nodes[0]].Sub(f.points[l.nodes[1]]); !f.upstream {
			lean = max(0.5, 1-1/(s.steepness*(math.Abs(along.X)/2+l.fall)))
		}
		if drop*l.conductance < 0 {
			lean = 1 - lean
		}
		k := lean*w[0].k + (1-lean)*w[1].k
		return k * drop, [2]float64{k + lean*w[0].slope*drop, -k + (1-lean)*w[1].slope*drop}
	}
	for end, sign := range [2]float64{1, -1} {
		if p[end] >= 0 {
			value, slopes[end] = value+sign*p[end], sign
		} else {
			value, slopes[end] = value+sign*fringe*(w[end].k-1), sign*fringe*w[end].slope
		}
	}
	// Gravity drains a node in proportion to its saturation. A link that ends above the node's own water level carries none.
	switch steeper := f.nodes[l.nodes[0]].reach / l.fall; {
	case l.conductance < 0:
		value, slopes[1] = value+l.fall*w[1].k, slopes[1]+l.fall*w[1].slope
	case !f.level || steeper <= 1 || l.fall == 0:
		value, slopes[0] = value+l.fall*w[0].k, slopes[0]+l.fall*w[0].slope
	case (1-w[0].k)*steeper < 1:
		value, slopes[0] = value+l.fall*(1-(1-w[0].k)*steeper), slopes[0]+l.fall*steeper*w[0].slope
	}
	return value, slopes
}

// assemble finds the residual of each node, and the matrix of their slopes.
func (f *flow) assemble() {
	m := f.matrix
	clear(m.Diagonal)
	f.wet()
	for i := range f.residual {
		if f.residual[i] = -f.sources[i]; f.interval > 0 {
			f.residual[i] += (f.water[i] - f.history[i]) / f.interval
		}
	}
	fringe := f.fringe()
	for i := range f.links {
		l := &f.links[i]
		value, slopes := f.gradient(l, fringe)
		upper, lower := l.nodes[0], l.nodes[1]
		f.residual[upper] += l.conductance * value
		f.residual[lower] -= l.conductance * value
		m.Diagonal[upper] += l.conductance * slopes[0]
		m.Diagonal[lower] -= l.conductance * slopes[1]
		m.Forward[i], m.Backward[i] = l.conductance*slopes[1], -l.conductance*slopes[0]
	}
}
