package seepage

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/porefield"
	"github.com/scarp-eng/scarp/internal/strips"
)

// The slip search wants trapezoids in which the pressure is linear, and as few as will do. Each soil on each strip
// of the section is halved, across or down, until a plane fits the mesh's pressures. The fit must be closest near
// the ground, where the effective stress is small, and is exact on the ground itself.

// Profile compiles a section with this state's pore pressures and standing water. The section must have the
// geometry of the one that was solved. Its strengths, weights, loads and the like may differ.
func (s *State) Profile(section geometry.Section) (*geometry.Profile, error) {
	return section.CompileWith(s.field())
}

type resampler struct {
	*grid
	pressure []float64
	field    *porefield.Field
	strip    *strips.Strip
	pond     float64 // the level of any standing water over the slab
	slab     porefield.Slab
}

func (s *State) resample() *porefield.Field {
	r := resampler{grid: s.grid, pressure: s.signed(), field: &porefield.Field{Pond: s.grid.pondLevels(s.Day)}}
	if s.initial != nil {
		r.field.Initial = s.initial.field()
	}
	// The pressure has a kink or a step at the edge of a pond, and at a wall.
	var cuts []float64
	for _, at := range r.field.Pond {
		cuts = append(cuts, at.X)
	}
	for _, b := range r.boundaries {
		for _, at := range b.line {
			if b.kind == Sealed {
				cuts = append(cuts, at.X)
			}
		}
	}
	slices.Sort(cuts)
	for i := range r.section.Strips {
		r.strip = &r.section.Strips[i]
		x := r.strip.X0
		for _, cut := range cuts {
			if x+r.outline.Tolerance < cut && cut < r.strip.X1-r.outline.Tolerance {
				r.addEitherSideOfShore(x, cut)
				x = cut
			}
		}
		r.addEitherSideOfShore(x, r.strip.X1)
	}
	return r.field
}

// pondAt returns the level of standing water in a line of levels, which is under the section where there is none.
func pondAt(levels []r2.Point, x float64) float64 {
	i := slices.IndexFunc(levels, func(at r2.Point) bool { return at.X > x })
	if i < 0 {
		i = len(levels)
	}
	return levels[max(i-1, 0)].Y
}

func (r *resampler) addEitherSideOfShore(x0, x1 float64) {
	r.pond = pondAt(r.field.Pond, (x0+x1)/2)
	if shore := r.strip.Mid + (r.pond-r.strip.Ground.Y)/r.strip.Ground.Slope; x0+1e-6 < shore && shore < x1-1e-6 {
		r.add(x0, shore)
		x0 = shore
	}
	r.add(x0, x1)
}

// add appends the slabs between two x.
func (r *resampler) add(x0, x1 float64) {
	r.slab = porefield.Slab{X0: x0, X1: x1}
	for i := range r.strip.Cells {
		cell := &r.strip.Cells[i]
		if !r.addZones(&r.soils[cell.Soil], r.strip.Top(i), cell.Bottom, i == 0) {
			r.add(x0, (x0+x1)/2)
			r.add((x0+x1)/2, x1)
			return
		}
	}
	r.field.Slabs = append(r.field.Slabs, r.slab)
}

// samples holds the pressure head in a trapezoid, by column and then from the top down, and the depth of each under the top.
type samples struct{ pressure, depth [3][3]float64 }

// addZones appends zones between two lines. It reports false if the slab must first be halved.
func (r *resampler) addZones(s *soil, top, bottom strips.Line, atGround bool) bool {
	middle, half := (r.slab.X0+r.slab.X1)/2, (r.slab.X1-r.slab.X0)/2
	zone := porefield.Zone{Bottom: r.strip.At(bottom, middle), Slope: bottom.Slope, Head: -r.scale}
	height := r.strip.At(top, middle) - zone.Bottom
	if s.permeability == 0 {
		// A watertight body has the weight of a dry one.
		r.slab.Zones = append(r.slab.Zones, zone)
		return true
	}
	all := r.sample(top, bottom, atGround)
	if !s.suction && slices.Max(slices.Concat(all.pressure[0][:], all.pressure[1][:], all.pressure[2][:])) <= 0 && height < r.scale/4 && half < r.scale/4 {
		r.slab.Zones = append(r.slab.Zones, zone)
		return true
	}
	level, rise, down := all.fit(atGround)
	cover := r.strip.At(r.strip.Ground, middle) - r.strip.At(top, middle)
	misfit := all.misfit(level, rise, down, s.suction, func(depth float64) float64 { return (0.0005*r.scale + 0.008*(cover+depth)) / r.density() })
	canHalve, canSplit := half > r.scale/300, height > r.scale/150
	// A large trapezoid is divided even if it fits, as it could hide something between its samples.
	switch {
	case misfit <= 1 && height < r.scale/4 && half < 2*r.scale:
	case canSplit && (!canHalve || all.bendsDown(height, 2*half) || misfit <= 1 && height >= r.scale/4):
		between := strips.NewLine((top.Y+bottom.Y)/2, (top.Slope+bottom.Slope)/2)
		return r.addZones(s, top, between, atGround) && r.addZones(s, between, bottom, false)
	case canHalve:
		return false
	}
	zone.Head, zone.Across, zone.Down = level+down*height, rise/half+down*top.Slope, down
	r.slab.Zones = append(r.slab.Zones, zone)
	return true
}

func (r *resampler) sample(top, bottom strips.Line, atGround bool) (all samples) {
	for i, share := range [3]float64{1e-6, 0.5, 1 - 1e-6} {
		x := r.slab.X0 + share*(r.slab.X1-r.slab.X0)
		y := r.strip.At(top, x)
		for j, share := range [3]float64{1e-7, 0.5, 1 - 1e-7} {
			all.depth[i][j] = share * (y - r.strip.At(bottom, x))
			all.pressure[i][j] = r.pressureAt(r.pressure, r2.Point{X: x, Y: y - all.depth[i][j]})
		}
		// The mesh only nearly follows the ground and the water's edge. Under a floor, the pressure may be any.
		if p := &all.pressure[i][0]; atGround && math.Abs(*p-max(0, r.pond-y)) < r.stray+r.scale/100 && (*p > 0 || r.pond > y) {
			*p = max(0, r.pond-y)
		}
	}
	return all
}

// simpson weighs the samples along one side.
var simpson = [3]float64{1.0 / 6, 4.0 / 6, 1.0 / 6}

// fit returns a plane: its pressure at the middle of the top, its rise along the top to the right side, and its
// gradient downwards. It keeps the mean or, at the ground, the two ends of the top.
func (s *samples) fit(atGround bool) (level, rise, down float64) {
	var products, squares float64
	level, rise = (s.pressure[0][0]+s.pressure[2][0])/2, (s.pressure[2][0]-s.pressure[0][0])/2
	for i, across := range simpson {
		if !atGround {
			products += across * (s.pressure[i][2] - s.pressure[i][0]) * s.depth[i][2]
			squares += across * s.depth[i][2] * s.depth[i][2]
			continue
		}
		for j, weight := range simpson {
			products += across * weight * (s.pressure[i][j] - level - rise*float64(i-1)) * s.depth[i][j]
			squares += across * weight * s.depth[i][j] * s.depth[i][j]
		}
	}
	if down = 1; squares > 1e-12 {
		down = products / squares
	}
	if atGround {
		return level, rise, down
	}
	var means [3]float64
	for i := range means {
		for j, weight := range simpson {
			means[i] += weight * (s.pressure[i][j] - down*s.depth[i][j])
		}
	}
	return simpson[0]*means[0] + simpson[1]*means[1] + simpson[2]*means[2], (means[2] - means[0]) / 2, down
}

// misfit returns the largest error of a plane, as a share of what is allowed at its depth. Suction counts for less, or not at all.
func (s *samples) misfit(level, rise, down float64, suction bool, allowed func(depth float64) float64) (worst float64) {
	felt := func(pressure float64) float64 {
		if suction {
			return max(pressure, pressure/4)
		}
		return max(pressure, 0)
	}
	for i := range 3 {
		for j, depth := range s.depth[i] {
			worst = max(worst, math.Abs(felt(level+rise*float64(i-1)+down*depth)-felt(s.pressure[i][j]))/allowed(depth))
		}
	}
	return worst
}

// bendsDown reports whether halving a trapezoid's height would do more for the fit than halving its width.
func (s *samples) bendsDown(height, width float64) bool {
	p := &s.pressure
	var downwards, across float64
	for i := range 3 {
		downwards = max(downwards, math.Abs(p[i][1]-(p[i][0]+p[i][2])/2))
		across = max(across, math.Abs(p[1][i]-(p[0][i]+p[2][i])/2))
	}
	// A twist is a change in the downward gradient from side to side. Either halving mends it, so the longer side is halved.
	twist := math.Abs((p[2][2]-p[2][0])*s.depth[0][2]-(p[0][2]-p[0][0])*s.depth[2][2]) / (4 * height)
	if twist > max(downwards, across) {
		return 2*height > width
	}
	return downwards > across
}
