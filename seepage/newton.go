package seepage

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
)

// Newton's method on the pressures. Where no soil has a curve the equations are linear in pieces, and each
// iteration is Alt's: solve, and flip every node whose unknown is out of its range. The nodes of seepage faces
// are wetted and dried within the same iteration.

var errStalled = errors.New("the iteration has stalled")

// imbalance measures a residual.
type imbalance struct {
	// worst is the largest change of pressure that any one node asks for, and node is that node.
	worst float64
	node  int
	// total sums the residuals that should be zero, and through all the water that enters, leaves or is stored.
	total, through float64
	// noise is the total that round-off alone could give.
	noise float64
}

func (f *flow) imbalance() (b imbalance) {
	for i, r := range f.residual {
		n := &f.nodes[i]
		b.noise += 1e-15 * n.conductance * (f.scale + math.Abs(f.pressure[i]))
		if b.through += math.Abs(f.sources[i]); f.interval > 0 {
			b.through += math.Abs(f.water[i]-f.history[i]) / f.interval
			b.noise += 1e-15 * math.Abs(f.water[i]) / f.interval
		}
		if f.held(i) {
			b.through += math.Abs(r)
			continue
		}
		stiffness := math.Abs(f.matrix.Diagonal[i])
		if !n.curved {
			stiffness = max(stiffness, n.conductance)
		}
		if b.total += math.Abs(r); !(math.Abs(r) <= b.worst*stiffness) {
			b.worst, b.node = math.Abs(r)/stiffness, i
		}
	}
	return b
}

func (f *flow) balanced(b imbalance) bool {
	return b.total <= 2e-5*b.through+b.noise || b.worst < 1e-13*f.scale
}

// newton solves the equations as they stand, from the present pressures, in at most some iterations.
func (f *flow) newton(ctx context.Context, most int) error {
	step, moved := make([]float64, len(f.pressure)), math.Inf(1)
	for iteration := 0; ; iteration++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		f.assemble()
		// Faces that flip with every step may only be following the rest, so after a while they wait for that to settle.
		b := f.imbalance()
		dried := iteration > 0 && (iteration < 20 || f.balanced(b)) && f.dryFaces()
		if dried {
			f.assemble()
			b = f.imbalance()
		}
		switch {
		case iteration > 0 && !dried && f.balanced(b) && (b.worst < 1e-8*f.scale || b.worst < 1e-6*f.scale && moved < 1e-3*f.scale):
			return nil
		case iteration == most || math.IsNaN(b.worst):
			return errStalled
		}
		if err := f.solveStep(step); err != nil {
			return errStalled
		}
		// Shorter steps break a cycle of flips.
		share := 1.0
		if iteration > 12 && iteration%3 != 0 {
			share = 0.5
		}
		moved = f.move(step, share, iteration > 5)
	}
}

// solveStep finds Newton's change in each pressure.
func (f *flow) solveStep(step []float64) error {
	m := f.matrix
	for i, r := range f.residual {
		if step[i] = -r; f.held(i) {
			step[i], m.Diagonal[i] = 0, 1
		}
	}
	for i := range f.links {
		if ends := f.links[i].nodes; f.held(int(ends[0])) || f.held(int(ends[1])) {
			m.Forward[i], m.Backward[i] = 0, 0
		}
	}
	*f.solves++
	if err := m.Factor(); err != nil {
		return err
	}
	m.Solve(step)
	return nil
}

// move takes a share of a step, and wets each face node that it would put under pressure. It returns the longest move.
func (f *flow) move(step []float64, share float64, wary bool) (longest float64) {
	for i := range step {
		step[i] *= share
	}
	f.limit(step, wary)
	fringe := f.fringe()
	for i, change := range step {
		if f.held(i) {
			continue
		}
		was := f.pressure[i]
		if f.pressure[i] += change; !f.nodes[i].curved {
			// A high fringe makes a dry node stiffer than a wet one. Across that kink it is the potential that is stepped.
			switch stiffer := max(1, fringe/f.nodes[i].reach); {
			case was >= 0 && f.pressure[i] < 0:
				f.pressure[i] /= stiffer
			case was < 0 && f.pressure[i] > 0:
				f.pressure[i] *= stiffer
			}
			f.pressure[i] = max(f.pressure[i], -f.nodes[i].reach)
		}
		if f.roles[i] == dryFace && f.pressure[i] > 0 {
			f.roles[i], f.pressure[i] = wetFace, 0
		}
		longest = max(longest, math.Abs(f.pressure[i]-was))
	}
	return longest
}

// limit shortens the step at nodes with a curve. That is close to exponential, so its tangent holds only over a short way.
// Full soil has no capacity, and so would leap far into suction. If wary, it may only creep.
func (f *flow) limit(step []float64, wary bool) {
	leap := math.Pow(10, 2.5*(1-f.easing))
	if wary && f.interval > 0 {
		leap = nearlyFull
	}
	for i := range f.parts {
		p, w := &f.parts[i], f.wetness[i]
		pressure, change := f.pressure[p.node], &step[p.node]
		switch rate := w.slope / w.k; {
		case p.soil.sharp() && f.nodes[p.node].curved:
			// A node that also has a curve must stop within the range of its other soil before it passes that.
			if reach := f.nodes[p.node].reach; pressure < -reach && pressure+*change > 0 || pressure >= 0 && pressure+*change < -reach {
				*change = -reach/2 - pressure
			}
		case p.soil.sharp():
		case *change > 0 && rate**change > 1:
			*change = (1 + math.Log(rate**change)) / rate
		case *change < 0 && wary && f.interval > 0 && pressure >= -p.soil.entry && p.soil.entry > 0:
			*change = max(*change, -1.0001*p.soil.entry-pressure)
		case *change < 0:
			*change = max(*change, 3*min(pressure, 0)-leap/p.soil.alpha-pressure)
		}
	}
}

// dryFaces frees each wet face node that would have to take in more than the rain, and reports whether there is any.
// In a steady state it leaves one held node in each body of soil, whose pressures would otherwise have no datum.
func (f *flow) dryFaces() (dried bool) {
	held, thirsty := make([]int, f.bodies), []int{}
	for i, r := range f.roles {
		if f.held(i) {
			held[f.nodes[i].body]++
		}
		if r == wetFace && f.residual[i] > f.scale*(1e-9*f.tightest+1e-13*f.nodes[i].conductance) {
			thirsty = append(thirsty, i)
		}
	}
	slices.SortStableFunc(thirsty, func(a, b int) int { return cmp.Compare(f.points[b].Y, f.points[a].Y) })
	for _, i := range thirsty {
		if body := f.nodes[i].body; held[body] > 1 || f.interval > 0 {
			f.roles[i], f.pressure[i], dried = dryFace, -1e-12*f.scale, true
			held[body]--
		}
	}
	return dried
}
