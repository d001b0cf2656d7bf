package seepage

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/mesh"
)

// start meshes the section, and returns the steady state or, for a transient run, the state on day 0.
func (r *run) start() (*flow, error) {
	metrics := make([]mesh.Metric, len(r.soils))
	for i := range metrics {
		metrics[i] = r.soils[i].metric
	}
	m, err := mesh.New(&mesh.Drawing{Lines: slices.Clone(r.outline.Lines), Tolerance: r.outline.Tolerance}, r.regionAt, metrics)
	if err != nil {
		return nil, &fault.Fault{Path: "seepage", Message: err.Error()}
	}
	sizes, transient := r.newSizing(), r.solution.Transient
	var f, flood *flow
	for _, coarseness := range []float64{4, 2, 1} {
		if m.Refine(func(at r2.Point) float64 { return coarseness / r.density() * sizes.at(at) }, mostNodes) != nil {
			return nil, &fault.Fault{Path: "seepage", Message: fmt.Sprintf("the mesh needs more than the limit of %d nodes; lower seepage.density, or simplify the section", mostNodes)}
		}
		coarse := f
		f = newFlow(newGrid(r.problem, m), &r.solution.Solves)
		if err = r.begin(f, coarse); err != nil && (coarseness == 1 || !errors.Is(err, errStalled)) {
			return nil, r.explain(f, nil, err)
		}
		guide := f
		if transient && coarseness > 1 {
			// The mesh must suit the highest water too.
			guide = newFlow(f.grid, &r.solution.Solves)
			err, flood = r.steady(guide, flood, peakValue), guide
		}
		if err == nil && coarseness > 1 {
			sizes.learn(guide, coarseness/r.density(), !transient)
		}
	}
	return f, nil
}

func firstValue(b *boundary) float64 { return b.values[0][1] }

func peakValue(b *boundary) float64 {
	if b.kind == Head {
		return highest(b.values)
	}
	return firstValue(b)
}

// begin gives a flow its first state. coarse is that on a coarser mesh, or nil.
func (r *run) begin(f, coarse *flow) error {
	if r.keys.InitialHead == nil {
		return r.steady(f, coarse, firstValue)
	}
	level := func() {
		for i, at := range f.points {
			if f.pressure[i] = *r.keys.InitialHead - at.Y; !f.nodes[i].curved {
				f.pressure[i] = max(f.pressure[i], -f.nodes[i].reach)
			}
		}
	}
	level()
	f.impose(firstValue)
	level()
	f.assemble()
	clear(f.residual)
	clear(f.sources)
	clear(f.values)
	return nil
}

// steady solves for the steady state, by each scheme in turn until one converges.
func (r *run) steady(f, coarse *flow, value func(*boundary) float64) (err error) {
	if coarse != nil && coarse.solved {
		guess := coarse.extended(coarse.pressure)
		for i, at := range f.points {
			if f.pressure[i] = coarse.pressureAt(guess, at); !f.nodes[i].curved {
				f.pressure[i] = max(f.pressure[i], -f.nodes[i].reach)
			}
		}
	}
	f.impose(value)
	if err := f.checkBodies(); err != nil {
		return err
	}
	if coarse != nil && coarse.solved {
		if err = f.newtonByAny(r.ctx, 40); !errors.Is(err, errStalled) {
			f.solved = err == nil
			return err
		}
	}
	for _, f.scheme = range f.distinctSchemes()[min(1, len(f.distinctSchemes())-1):] {
		clear(f.pressure)
		f.impose(value)
		if err = f.ease(r.ctx); err == nil {
			// A more accurate scheme may converge from here.
			err = f.newtonByAny(r.ctx, 30)
		}
		if !errors.Is(err, errStalled) {
			break
		}
	}
	f.solved = err == nil
	return err
}

// distinctSchemes lists those that differ in this section.
func (f *flow) distinctSchemes() []scheme {
	if !f.hasCurves() {
		return schemes[:2]
	}
	if !slices.ContainsFunc(f.soils, func(s soil) bool { return s.used && s.permeability > 0 && s.sharp() }) {
		return []scheme{schemes[0], schemes[0], schemes[2]}
	}
	return schemes
}

// checkpoint returns a function that puts the pressures and the faces back as they are now.
func (f *flow) checkpoint() (restore func()) {
	pressure, roles := slices.Clone(f.pressure), slices.Clone(f.roles)
	return func() {
		copy(f.pressure, pressure)
		copy(f.roles, roles)
	}
}

// newtonByAny tries each scheme from the present pressures.
func (f *flow) newtonByAny(ctx context.Context, most int) (err error) {
	restore := f.checkpoint()
	for _, f.scheme = range slices.Compact(slices.Clone(f.distinctSchemes())) {
		restore()
		if err = f.newton(ctx, most); !errors.Is(err, errStalled) {
			break
		}
	}
	return err
}

// ease solves a chain of problems, from one in which all soil conducts almost alike to the true one. It
// shortens any stride that fails.
func (f *flow) ease(ctx context.Context) error {
	defer func() { f.easing = 1 }()
	reached, stride := 0.0, 0.25
	for f.easing = 0; ; f.easing = min(1, reached+stride) {
		restore := f.checkpoint()
		err := f.newton(ctx, 40)
		switch {
		case err == nil && f.easing < 1:
			reached, stride = f.easing, 1.3*stride
		case !errors.Is(err, errStalled) || f.easing == 0 || stride < 0.004:
			return err
		default:
			restore()
			stride = (f.easing - reached) / 3
		}
	}
}

// checkBodies refuses a body of soil that has no steady state.
func (f *flow) checkBodies() error {
	hasDatum := make([]bool, f.bodies)
	for i, r := range f.roles {
		hasDatum[f.nodes[i].body] = hasDatum[f.nodes[i].body] || r != inner
	}
	for _, p := range f.parts {
		if at := f.points[p.node]; !hasDatum[f.nodes[p.node].body] {
			return &fault.Fault{Path: "seepage", Message: fmt.Sprintf(
				"the %s around (%.2f, %.2f) is sealed off from every head, drain and open face, so it has no steady state; add a boundary to it", p.soil.name, at.X, at.Y)}
		}
	}
	return nil
}

// explain turns a stall into an error that names the place and a remedy.
func (r *run) explain(f *flow, day *float64, err error) error {
	if !errors.Is(err, errStalled) {
		return err
	}
	f.assemble()
	worst := f.imbalance().node
	s := f.parts[slices.IndexFunc(f.parts, func(p part) bool { return int(p.node) == worst })].soil
	e := &NotConverged{At: f.points[worst], Day: day, Soil: s.name, Remedy: "try another seepage.density, or give the soil a curve, as in van_genuchten: {typical: sand}"}
	switch {
	case slices.ContainsFunc(f.sources, func(rate float64) bool { return rate < 0 }):
		e.Remedy = "a negative flux may ask for more water than the soil can give; reduce it, or hold a pressure_head there"
	case day != nil && !slices.ContainsFunc(f.roles, func(r role) bool { return r != inner }):
		e.Remedy = "the soil is sealed all round, and may be full; give it a specific_storage, or an outlet"
	case !s.sharp():
		e.Remedy = "its curve may be too steep for the mesh; try another seepage.density, or leave the curve out for a sharp free surface"
	}
	return e
}
