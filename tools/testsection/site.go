package testsection

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
)

// Site is a section of a kind met in practice. Its main slide moves to the left.
type Site struct {
	Name string
	*geometry.Section
	// Planted are surfaces along the weak paths that were built into it.
	Planted [][]r2.Point
	// MinDepth keeps out the skins and local slips that the kind has by nature.
	MinDepth float64
	// Height is that of the slope, and the scale of everything else.
	Height float64
}

var kinds = []struct {
	name  string
	build func(*builder)
}{
	{"pit", (*builder).pit}, {"hillside", (*builder).hillside}, {"levee", (*builder).levee}, {"dam", (*builder).dam},
	{"landfill", (*builder).landfill}, {"gravity-wall", (*builder).gravityWall}, {"quay", (*builder).quay},
	{"nailed-wall", (*builder).nailedWall}, {"anchored-wall", (*builder).anchoredWall}, {"geogrid-wall", (*builder).geogridWall},
	{"artesian", (*builder).artesian}, {"crust", (*builder).crust}, {"crane-pad", (*builder).cranePad}, {"stepped-pit", (*builder).steppedPit},
}

// Kinds is the number of kinds of site. Consecutive seeds give each in turn.
var Kinds = uint64(len(kinds))

// Realistic returns the site for a seed.
func Realistic(seed uint64) *Site {
	kind := kinds[seed%Kinds]
	b := &builder{dice{rand.New(rand.NewPCG(seed, 3))}, Site{Name: fmt.Sprint(kind.name, "-", seed), Section: &geometry.Section{}}}
	kind.build(b)
	return &b.Site
}

type builder struct {
	dice
	Site
}

// soil adds a drained material, and returns its name.
func (b *builder) soil(name string, weight, cohesion, friction float64) string {
	b.Materials = append(b.Materials, geometry.Material{Name: name, UnitWeight: weight, Cohesion: cohesion, FrictionAngle: friction})
	return name
}

// clay adds an undrained material, and returns its name.
func (b *builder) clay(name string, weight, su, gradient float64) string {
	b.Materials = append(b.Materials, geometry.Material{Name: name, UnitWeight: weight, Su: &su, SuGradient: gradient})
	return name
}

func (b *builder) concrete() string {
	b.Materials = append(b.Materials, geometry.Material{Name: "concrete", UnitWeight: 23, Impenetrable: true})
	return "concrete"
}

func (b *builder) layer(material string, top []r2.Point) {
	b.Layers = append(b.Layers, geometry.Layer{Material: material, Top: top})
}

// stratum adds a layer across the section, which follows the ground where it would rise above it.
func (b *builder) stratum(material string, top []r2.Point) {
	b.layer(material, lowerOf(b.ground(), top))
}

func (b *builder) ground() []r2.Point { return b.Layers[0].Top }

// plane returns the line across the section through a point.
func (b *builder) plane(x, y, slope float64) []r2.Point {
	left, right := b.ground()[0].X, b.ground()[len(b.ground())-1].X
	return Points(left, y+slope*(left-x), right, y+slope*(right-x))
}

func (b *builder) press(from, to, pressure float64) {
	b.Loads = append(b.Loads, geometry.Load{From: from, To: to, Pressure: geometry.Ramp{pressure, pressure}})
}

// plant adds a path, continued at the given slopes from its ends to well above the ground.
func (b *builder) plant(down, up float64, path []r2.Point) {
	rise := 3*b.Height - *b.Base
	first, last := path[0], path[len(path)-1]
	b.Planted = append(b.Planted, slices.Concat(Points(first.X-rise/down, first.Y+rise), path, Points(last.X+rise/up, last.Y+rise)))
}

// plantWedges adds three-part wedges on a line, between some pairs of x.
func (b *builder) plantWedges(line []r2.Point, from, to []float64) {
	for _, x0 := range from {
		for _, x1 := range to {
			if x1 > x0+b.Height/2 {
				b.plant(0.6, 1.3, between(line, x0, x1))
			}
		}
	}
}

func tan(degrees float64) float64 { return math.Tan(degrees * math.Pi / 180) }

// LevelOf returns the elevation of a rightward line, which is level beyond its ends.
func LevelOf(line []r2.Point, x float64) float64 {
	i := slices.IndexFunc(line, func(p r2.Point) bool { return p.X > x })
	switch i {
	case 0:
		return line[0].Y
	case -1:
		return line[len(line)-1].Y
	}
	a, c := line[i-1], line[i]
	return a.Y + (c.Y-a.Y)*(x-a.X)/(c.X-a.X)
}

// between returns the part of a line between two x.
func between(line []r2.Point, from, to float64) []r2.Point {
	inner := slices.DeleteFunc(slices.Clone(line), func(p r2.Point) bool { return p.X <= from || p.X >= to })
	return slices.Concat(Points(from, LevelOf(line, from)), inner, Points(to, LevelOf(line, to)))
}

func raised(line []r2.Point, by float64) []r2.Point {
	return Move{Scale: 1, Shift: r2.Point{Y: by}}.Line(line)
}

// lowerOf returns the lower of two lines over the width of the first. Neither may have vertical steps.
func lowerOf(ground, line []r2.Point) (lower []r2.Point) {
	var xs []float64
	for _, p := range slices.Concat(ground, between(line, ground[0].X, ground[len(ground)-1].X)) {
		xs = append(xs, p.X)
	}
	slices.Sort(xs)
	gap := func(x float64) float64 { return LevelOf(line, x) - LevelOf(ground, x) }
	xs = slices.Compact(xs)
	for i, x := range xs {
		if was := xs[max(i-1, 0)]; gap(was)*gap(x) < 0 {
			crossing := was + (x-was)*gap(was)/(gap(was)-gap(x))
			lower = append(lower, r2.Point{X: crossing, Y: LevelOf(ground, crossing)})
		}
		lower = append(lower, r2.Point{X: x, Y: min(LevelOf(line, x), LevelOf(ground, x))})
	}
	return lower
}
