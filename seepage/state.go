package seepage

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/mesh"
	"github.com/scarp-eng/scarp/internal/porefield"
)

// State is the flow at one time. Discharges are per unit length of slope, in length squared per second.
type State struct {
	// Day is 0 in a steady state.
	Day float64
	// Flow sums the boundaries that take water in, each net.
	Flow float64
	// Boundaries has each that is not sealed, and last the open ground.
	Boundaries []Discharge
	// Sections has the discharge towards +x through each flow section.
	Sections []float64
	// Balance is of rates in a steady state, and otherwise of volumes since day 0.
	Balance Balance
	Probes  []Probe
	// Faces are the stretches on which water comes out at no pressure, drains among them.
	Faces [][]r2.Point
	// ExitElevation is the top of the highest, or nil.
	ExitElevation *float64
	// ExitGradient is the largest where water leaves the ground, or nil.
	ExitGradient *ExitGradient
	// Uplift is the upward force of water on sealed ground and under watertight bodies. It acts at UpliftX.
	Uplift, UpliftX float64

	grid     *grid
	carried  []float64 // by each link, for unit conductance
	pressure []float64
	initial  *State
	signed   func() []float64
	field    func() *porefield.Field
}

// Discharge is the net inflow through a boundary.
type Discharge struct {
	Name   string
	Inflow float64
	// Level is that of its water, if it has a head.
	Level *float64
}

// Balance accounts for the water.
type Balance struct {
	Inflow, Outflow, Stored float64
	// Error is what is unaccounted for, as a share of the largest of those.
	Error float64
}

// Probe is the water at a point.
type Probe struct {
	At   r2.Point
	Head float64
	// Pressure is a stress. It is negative for suction, and 0 over a sharp free surface.
	Pressure float64
}

// ExitGradient is the mean hydraulic gradient over a Depth, square to the ground.
type ExitGradient struct {
	Value, Depth float64
	At           r2.Point
}

func (b Balance) closedBy(stored float64) Balance {
	b.Stored = stored
	if largest := max(b.Inflow, b.Outflow, math.Abs(stored)); largest > 0 {
		b.Error = math.Abs(b.Inflow-b.Outflow-stored) / largest
	}
	return b
}

// inflows returns the net inflow through each boundary and the open ground. They come from the balance of
// each node, and not from gradients. Rain counts as far as it soaks in.
func (f *flow) inflows() []float64 {
	inflows, rest, gross := make([]float64, f.openGround()+1), make([]float64, len(f.roles)), 0.0
	for i := range rest {
		if rest[i] = f.sources[i]; f.held(i) {
			rest[i] += f.residual[i]
		}
		gross += f.nodes[i].conductance
	}
	taken := slices.Clone(rest)
	for i := range f.edges {
		owner, rate := f.sourceOn(&f.edges[i], f.values)
		for _, node := range f.edges[i].nodes {
			share := 1.0
			switch {
			case rate == 0:
				continue
			case f.kindOf(owner) == Rain && f.roles[node] == fixed:
				share = 0
			case f.kindOf(owner) == Rain && f.sources[node] > 0:
				share = min(1, max(0, taken[node]/f.sources[node]))
			}
			inflows[owner], rest[node] = inflows[owner]+share*rate, rest[node]-share*rate
		}
	}
	for i := range rest {
		if f.held(i) {
			inflows[f.owners[i]] += rest[i]
		}
	}
	// What is only round-off is nothing.
	for i, q := range inflows {
		if math.Abs(q) < 1e-15*gross*f.scale+1e-7*f.tightest*f.scale {
			inflows[i] = 0
		}
	}
	return inflows
}

// rates sums the boundaries that take water in, and those that let it out.
func (f *flow) rates() (b Balance) {
	for _, q := range f.inflows() {
		b.Inflow, b.Outflow = b.Inflow+max(q, 0), b.Outflow+max(-q, 0)
	}
	return b.closedBy(0)
}

// state records the present.
func (f *flow) state(day float64) *State {
	s := &State{Day: day, Flow: f.rates().Inflow, Faces: f.seepageFaces(), grid: f.grid, pressure: slices.Clone(f.pressure)}
	s.carried = make([]float64, len(f.links))
	for i, fringe := 0, f.fringe(); i < len(f.links); i++ {
		s.carried[i], _ = f.gradient(&f.links[i], fringe)
	}
	s.signed = sync.OnceValue(func() []float64 { return s.grid.extended(s.pressure) })
	s.field = sync.OnceValue(s.resample)
	for i, q := range f.inflows() {
		switch kind := f.kindOf(i); {
		case i == f.openGround():
			s.Boundaries = append(s.Boundaries, Discharge{Name: "open ground", Inflow: q})
		case kind == Head:
			s.Boundaries = append(s.Boundaries, Discharge{f.boundaries[i].name, q, new(f.boundaries[i].values.At(day))})
		case kind != Sealed:
			s.Boundaries = append(s.Boundaries, Discharge{Name: f.boundaries[i].name, Inflow: q})
		}
	}
	for _, x := range f.keys.FlowSections {
		s.Sections = append(s.Sections, f.through(x))
	}
	for _, at := range f.keys.Probes {
		pressure := s.PressureHead(at)
		s.Probes = append(s.Probes, Probe{at, at.Y + pressure, pressure * f.waterWeight})
	}
	for _, at := range slices.Concat(s.Faces...) {
		s.ExitElevation = new(max(at.Y, *cmp.Or(s.ExitElevation, &at.Y)))
	}
	s.findExitGradient(f)
	s.findUplift()
	return s
}

// PressureHead returns that at a point in the soil. Over a sharp free surface it is 0.
func (s *State) PressureHead(at r2.Point) float64 {
	g := s.grid
	if g.soils[g.cells[g.locator.Find(at).Triangle].soil].sharp() {
		return max(0, g.pressureAt(s.pressure, at))
	}
	return g.pressureAt(s.pressure, at)
}

// through returns the discharge towards +x across a vertical.
func (f *flow) through(x float64) (discharge float64) {
	for i := range f.links {
		l := &f.links[i]
		if upper, lower := f.points[l.nodes[0]].X < x, f.points[l.nodes[1]].X < x; upper != lower {
			value, _ := f.gradient(l, f.fringe())
			discharge += l.conductance * value * map[bool]float64{true: 1, false: -1}[upper]
		}
	}
	return discharge
}

// seeps reports whether water comes out of a node at no pressure, in more than a trace.
func (f *flow) seeps(node int32) bool {
	return f.roles[node] == wetFace && f.residual[node]+f.sources[node] < -1e-6*f.tightest*f.scale
}

// seepageFaces joins the edges along which water seeps out.
func (f *flow) seepageFaces() (faces [][]r2.Point) {
	onward, reached := map[int32]int32{}, map[int32]bool{}
	wet := func(node int32) bool {
		return f.seeps(node) || f.roles[node] == fixed && f.pressure[node] < 1e-6*f.scale
	}
	var starts []int32
	for _, e := range f.edges {
		a, b := e.nodes[0], e.nodes[1]
		if kind := f.kindOf(e.owner); kind != Head && kind != Drain {
			continue
		}
		if starts = append(starts, a, b); wet(a) && wet(b) && (f.seeps(a) || f.seeps(b)) {
			onward[a], reached[b] = b, true
		}
	}
	slices.Sort(starts)
	for _, node := range slices.Compact(starts) {
		if _, goesOn := onward[node]; reached[node] || !goesOn && !f.seeps(node) {
			continue
		}
		var face []r2.Point
		for more := true; more && len(face) <= len(onward); node, more = onward[node] {
			face = append(face, f.points[node])
		}
		faces = append(faces, face)
	}
	return faces
}

func (p *problem) exitDepth() float64 { return cmp.Or(p.keys.ExitDepth, min(0.5*p.metre, p.scale/20)) }

func (s *State) findExitGradient(f *flow) {
	leaves := func(node int32) bool {
		return f.held(int(node)) && f.residual[node]+f.sources[node] < -1e-6*f.tightest*f.scale
	}
	for _, e := range f.edges {
		if !e.ground || f.kindOf(e.owner) == Sealed || !leaves(e.nodes[0]) || !leaves(e.nodes[1]) {
			continue
		}
		a, b := f.points[e.nodes[0]], f.points[e.nodes[1]]
		at, inwards, depth := a.Add(b).Mul(0.5), b.Sub(a).Ortho().Normalize(), f.exitDepth()
		// Near a toe there may be less soil than that.
		for range 4 {
			if f.regionAt(at.Add(inwards.Mul(depth))) == mesh.Outside {
				depth /= 2
			}
		}
		inner := at.Add(inwards.Mul(depth))
		rise := f.pressureAt(f.pressure, inner) + inner.Y - (f.pressure[e.nodes[0]]+f.pressure[e.nodes[1]])/2 - at.Y
		if rise/depth > 1e-4 && (s.ExitGradient == nil || rise/depth > s.ExitGradient.Value) {
			s.ExitGradient = &ExitGradient{rise / depth, depth, at}
		}
	}
}

// isRoof reports whether an edge has a floor or a watertight body over it.
func (g *grid) isRoof(e *edge) bool {
	a, b := g.points[e.nodes[0]], g.points[e.nodes[1]]
	over := a.Add(b).Mul(0.5).Add(r2.Point{Y: g.section.Tolerance + g.stray})
	return e.rim && a.X > b.X && g.kindOf(e.owner) == Sealed && (e.ground || mesh.SoilAt(g.section, over) != mesh.Outside)
}

func (s *State) findUplift() {
	g, moment := s.grid, 0.0
	for i := range g.edges {
		if e := &g.edges[i]; g.isRoof(e) {
			a, b := g.points[e.nodes[0]], g.points[e.nodes[1]]
			pa, pb, weight := max(0, s.pressure[e.nodes[0]]), max(0, s.pressure[e.nodes[1]]), g.waterWeight*(a.X-b.X)
			s.Uplift, moment = s.Uplift+weight*(pa+pb)/2, moment+weight*(pa*(2*a.X+b.X)+pb*(a.X+2*b.X))/6
		}
	}
	if s.Uplift > 0 {
		s.UpliftX = moment / s.Uplift
	}
}

// extended returns the pressures with those of dry nodes, in soil with no curve, falling hydrostatically from the
// water under them. That makes the field smooth across the free surface.
func (g *grid) extended(pressure []float64) []float64 {
	signed, order := slices.Clone(pressure), make([]int, 0, len(g.links))
	isDry := func(node int32) bool { return !g.nodes[node].curved && pressure[node] < -0.999*g.nodes[node].reach }
	for i := range g.links {
		if l := &g.links[i]; isDry(l.nodes[0]) && l.fall == g.nodes[l.nodes[0]].reach {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(g.points[g.links[a].nodes[0]].Y, g.points[g.links[b].nodes[0]].Y), a-b)
	})
	for _, i := range order {
		l := &g.links[i]
		signed[l.nodes[0]] = min(signed[l.nodes[1]], 0) - l.fall
	}
	return signed
}
