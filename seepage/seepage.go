package seepage

import (
	"context"
	"errors"
	"fmt"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/mesh"
	"github.com/scarp-eng/scarp/internal/strips"
)

// Options say how to solve. The zero value works.
type Options struct {
	// Progress, if set, is told how much of a transient run is done.
	Progress func(done, total int)
}

// Solution is the flow through a section. It never changes, and is safe for concurrent use.
type Solution struct {
	// States has one for each day to report, or the one steady state.
	States    []*State
	Transient bool
	// Nodes is the size of the mesh. Steps counts the steps in time, and Solves the linear systems.
	Nodes, Steps, Solves int
	// Warnings are those that only solving finds. Notes say where the method departs slightly from the input.
	Warnings, Notes []string
}

// NotConverged is the error of a flow that could not be solved.
type NotConverged struct {
	// At is where the water is furthest from balance. Day is nil for a steady state.
	At     r2.Point
	Day    *float64
	Soil   string
	Remedy string
}

func (e *NotConverged) Error() string {
	when := "the steady flow"
	if e.Day != nil {
		when = fmt.Sprintf("the flow on day %.6g", *e.Day)
	}
	return fmt.Sprintf("%s does not converge near (%.2f, %.2f), in %s; %s", when, e.At.X, e.At.Y, e.Soil, e.Remedy)
}

// problem is a section with its boundaries placed, ready to be meshed.
type problem struct {
	fault.List
	keys geometry.Seepage
	// section has the geometry alone, with one cell for each soil on a vertical.
	section     *strips.Section
	bounds      r2.Rect
	metre       float64
	waterWeight float64
	soils       []soil
	outline     *mesh.Drawing
	stray       float64 // of the outline from the section
	boundaries  []boundary
	// scale is the height of the section, against which heads are judged.
	scale float64
	// tightest is the least permeability, against which flows are judged.
	tightest float64
}

// Check reports the faults of a section's seepage that compiling cannot find, each with the path of its key, and
// what is legal but may not be meant. The section must compile.
func Check(section geometry.Section) (warnings []string, err error) {
	p, err := newProblem(&section)
	if err != nil {
		return nil, err
	}
	return p.Warnings(), nil
}

// Solve computes the flow that a section's Seepage describes. Its error is that of [Check], a [*NotConverged], or the context's.
func Solve(ctx context.Context, section geometry.Section, options Options) (*Solution, error) {
	if _, err := section.Compile(); err != nil {
		return nil, err
	}
	p, err := newProblem(&section)
	if err != nil {
		return nil, err
	}
	r := &run{problem: p, ctx: ctx, options: options, solution: &Solution{Transient: p.keys.Times != nil}}
	if err := r.solve(); err != nil {
		return nil, err
	}
	return r.solution, nil
}

func newProblem(s *geometry.Section) (*problem, error) {
	if s.Seepage == nil {
		return nil, errors.New("the section has no seepage")
	}
	bare := geometry.Section{Units: s.Units, Regions: s.Regions, Layers: s.Layers, Base: s.Base, Embankment: s.Embankment}
	for i := range s.Materials {
		bare.Materials = append(bare.Materials, geometry.Material{Name: s.Materials[i].Name, UnitWeight: 1})
	}
	profile, err := bare.Compile()
	if err != nil {
		return nil, err
	}
	p := &problem{keys: *s.Seepage, section: (*strips.Pair)(profile).Left(), waterWeight: s.WaterWeight()}
	p.metre, p.bounds = p.section.Tolerance/strips.Millimetre, r2.RectFromPoints(append(p.section.Ground(), p.section.Base()...)...)
	p.scale = p.bounds.Y.Length()
	p.readSoils(s)
	p.outline, p.stray = mesh.Outline(p.section)
	if p.placeBoundaries(); !p.Failed() {
		p.checkPlaces()
	}
	return p, p.Err()
}

// regionAt returns the soil at a point, or mesh.Outside if water cannot flow there.
func (p *problem) regionAt(at r2.Point) int {
	if soil := mesh.SoilAt(p.section, at); soil != mesh.Outside && p.soils[soil].permeability > 0 {
		return soil
	}
	return mesh.Outside
}

// run is one solution in the making.
type run struct {
	*problem
	ctx      context.Context
	options  Options
	solution *Solution
}

func (r *run) solve() error {
	f, err := r.start()
	if err != nil {
		return err
	}
	r.solution.Nodes = len(f.points)
	r.noteSoils()
	if r.solution.Transient {
		if err := r.march(f); err != nil {
			return err
		}
	} else {
		state := f.state(0)
		state.Balance = f.rates()
		r.solution.States = []*State{state}
	}
	r.warnOfPointContacts(f.grid)
	return nil
}
