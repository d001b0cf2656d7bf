package methods

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/kernel"
	"github.com/scarp-eng/scarp/internal/strips"
)

// table is the slices of one path, with the workspace that the methods share.
type table struct {
	kernel.Table
	path     strips.Path
	slices   int
	resolved bool // whether R, T and the sums are those of the forces as they stand

	estimate float64 // Bishop's k, where the method has found no root; otherwise 0

	// momentGap is how far a near root is from moment equilibrium, as a share of F. It is 0 for a
	// true root, and -1 where forces alone give F.
	momentGap float64
	scanned   []approach
	// lastRoot is the last root of Spencer or Morgenstern-Price on this table. While the table is iterated,
	// starting from it saves work and keeps to the same root.
	lastRoot solution

	runs   []kernel.Run    // one per piece of the path
	step   float64         // of the parameter along arcs
	stride float64         // length of a whole slice
	state  *strips.Section // the state that is loaded

	forces    []strips.Force
	crossings []strips.Crossing
	passive   []passiveForce
	shares    []share

	// Columns for the slices, filled on demand.
	cohesion, pore, normal, stress []float64
	undrained                      []float64 // su in the later stages of a drawdown, or -1
	// Columns for the boundaries between slices; index 0 is the lower end.
	thrust, shear []float64
	pond          []float64 // the part of thrust that stays level; see complete_pond.go
	parallel      bool      // the forces between slices are, so Shape is not used
	amplitudes    [harmonics]float64
}

// sliver is the share of a slice under which a cut is moved to the slice's edge.
const sliver = 1e-7

// halfTangent is the parameter of a point on a circle about the origin.
func halfTangent(p r2.Point, radius float64) float64 { return p.X / (radius - p.Y) }

// divideIntoSlices divides the path evenly, and again wherever it passes from one cell to the next. The even
// division ignores the cells, so F changes continuously as the surface moves.
func (t *table) divideIntoSlices() {
	p := &t.path
	if cap(t.runs) < len(p.Pieces) {
		t.runs = make([]kernel.Run, 2*len(p.Pieces))
	}
	t.runs = t.runs[:len(p.Pieces)]
	var origin, lo, travelled, perStep float64
	if p.HasStraight {
		t.stride = t.pathLength() / float64(t.slices)
	}
	if p.Radius > 0 {
		origin = halfTangent(p.Exit(), p.Radius)
		whole := halfTangent(p.Entry(), p.Radius) - origin
		t.step, perStep, lo = whole/float64(t.slices), float64(t.slices)/whole, origin
	}
	n := 0
	for i := range p.Pieces {
		piece, run := &p.Pieces[i], &t.runs[i]
		strip := &p.Section.Nodes[piece.Strip]
		run.Start, run.DX, run.DY, run.Field = n, p.Axis.X-strip.Mid, p.Axis.Y-strip.Ground.Y, &strip.Cells[piece.Cell].Field
		if piece.Straight {
			run.Lo, run.Hi = travelled, travelled+distance(piece.From, piece.To)
			divide(run, 0, t.stride, 1/t.stride)
			travelled = run.Hi
			lo = halfTangent(onRadius(piece.To, p.Radius), p.Radius)
		} else {
			run.Lo, run.Hi = lo, halfTangent(piece.To, p.Radius)
			divide(run, origin, t.step, perStep)
			lo = run.Hi
		}
		n += run.Count
	}
	t.Reserve(n)
}

func onRadius(p r2.Point, radius float64) r2.Point {
	return r2.Point{X: p.X, Y: -math.Sqrt(max(0, radius*radius-p.X*p.X))}
}

// divide finds the slices of an even division that a run touches.
func divide(run *kernel.Run, origin, step, perStep float64) {
	first := int((run.Lo-origin)*perStep + sliver)
	run.First, run.Count = origin+float64(first)*step, int((run.Hi-origin)*perStep-sliver)-first+1
	if !((run.Hi-run.Lo)*perStep > 2*sliver) {
		run.First, run.Hi, run.Count = run.Lo, run.Lo, 0
	}
}

func distance(a, b r2.Point) float64 {
	d := b.Sub(a)
	return math.Sqrt(d.Dot(d))
}

func (t *table) pathLength() (length float64) {
	for i := range t.path.Pieces {
		length += distance(t.path.Pieces[i].From, t.path.Pieces[i].To)
	}
	return length
}

// cell returns the strip and cell of a run, in the state that is loaded.
func (t *table) cell(run int) (*strips.Strip, *strips.Cell) {
	piece := &t.path.Pieces[run]
	strip := &t.state.Nodes[piece.Strip]
	return strip, &strip.Cells[piece.Cell]
}

// load fills the table for a state of the path's section. With lean set, it may fill only what
// Fellenius, Bishop and Janbu's simplified method need for F alone.
func (t *table) load(state *strips.Section, lean bool) {
	t.state, t.undrained, t.passive, t.shares = state, t.undrained[:0], t.passive[:0], t.shares[:0]
	for i := 0; i < len(t.runs) && t.path.Section.Before != nil; i++ {
		_, cell := t.cell(i)
		t.runs[i].Field = &cell.Field
	}
	t.forces, t.crossings, t.lastRoot.k = t.forces[:0], t.crossings[:0], 0
	if !state.NoPointForces() {
		t.findConcentrated()
	}
	t.resolved = !t.path.HasStraight && !state.FactoredLoads && !state.Curved && len(t.forces)+len(t.crossings) == 0
	if t.Lean = lean && t.resolved; t.path.HasStraight {
		t.loadBent()
		t.Pad()
	} else {
		t.Arc(t.runs, t.path.Radius, t.step)
	}
	if state.FactoredLoads {
		t.addUnfavourable()
	}
	if len(t.forces)+len(t.crossings) > 0 {
		t.addConcentrated()
	}
}

func (t *table) loadBent() {
	for r := range t.runs {
		run, piece := &t.runs[r], &t.path.Pieces[r]
		if !piece.Straight {
			t.Arc(t.runs[r:r+1], t.path.Radius, t.step)
			continue
		}
		along := piece.To.Sub(piece.From).Mul(1 / (run.Hi - run.Lo))
		for j := range run.Count {
			edge := run.First + float64(j)*t.stride
			from, to := max(edge, run.Lo)-run.Lo, min(edge+t.stride, run.Hi)-run.Lo
			i, middle := run.Start+j, piece.From.Add(along.Mul((from+to)/2))
			t.Sin[i], t.Cos[i], t.Len[i], t.X[i], t.Y[i] = along.Y, along.X, to-from, middle.X, middle.Y
		}
		t.Fill(run)
	}
}

// each visits every slice with its cell, and the middle of its base in the cell's coordinates.
func (t *table) each(visit func(i int, strip *strips.Strip, cell *strips.Cell, x, y float64)) {
	for r := range t.runs {
		run := &t.runs[r]
		strip, cell := t.cell(r)
		for i := run.Start; i < run.Start+run.Count; i++ {
			visit(i, strip, cell, t.X[i]+run.DX, t.Y[i]+run.DY)
		}
	}
}

func (t *table) width(i int) float64 { return t.Len[i] * t.Cos[i] }

// arm is the distance from the axis to the line of a base.
func (t *table) arm(i int) float64 { return t.X[i]*t.Sin[i] - t.Y[i]*t.Cos[i] }

// weight returns the weight of the soil in the mass.
func (t *table) weight() (weight float64) {
	t.each(func(i int, _ *strips.Strip, cell *strips.Cell, x, y float64) {
		weight += t.width(i) * cell.Stress.At(x, y)
	})
	return weight
}

// fillCohesionAndPore fills the columns of cohesion and pore pressure.
func (t *table) fillCohesionAndPore() {
	t.cohesion, t.pore = sized(t.cohesion, t.N), sized(t.pore, t.N)
	t.each(func(i int, _ *strips.Strip, cell *strips.Cell, x, y float64) {
		t.cohesion[i], t.pore[i] = cell.Cohesion.At(x, y), cell.Pore.At(x, y)
	})
}

// sized returns a column of length n, with any contents.
func sized(column []float64, n int) []float64 {
	if cap(column) < n {
		return make([]float64, n, 2*n)
	}
	return column[:n]
}

// solveLinear solves the table with its strengths and passive forces as they stand.
func (t *table) solveLinear(m Method) solution {
	if !t.resolved {
		t.Resolve()
	}
	if t.Sums.Resist == 0 && t.Lean {
		t.load(t.state, false)
	}
	if t.Sums.Resist == 0 && t.strengthless() {
		if t.Sums.Drive > leastK*leastK*t.weight()*t.arm(0) {
			return solution{k: math.Inf(1)}
		}
		return solution{status: NoDriving}
	}
	return m.solve(t)
}

func (t *table) strengthless() bool {
	for i := range t.N {
		if t.Bond[i] != 0 || t.TanPhi[i] != 0 {
			return false
		}
	}
	return true
}

// strength returns the shear force that the soil on a base can hold under its normal force.
func (t *table) strength(i int) float64 {
	return t.Bond[i] - t.passiveAlongBase(i) + t.normal[i]*t.TanPhi[i]
}
