package oasys

import (
	"math"
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/search"
)

// The ways to give radii.
const (
	byCommonPoint = 0
	byTangent     = 1
	byRadius      = 2
)

// circles is the definition of circular slips.
type circles struct {
	single       bool // one centre, at lo
	rule         int
	radius, step float64
	common       r2.Point
	lo, hi       r2.Point // corners of the grid before it is turned
	divisions    [2]int
	tangentTo    int     // a stratum
	rotation     float64 // radians
}

func (f *file) slips(set settings, strata []stratum) {
	f.one("Slip surfaces", func(r *record) {
		var c circles
		circular := r.byte() != 0
		c.single = r.byte() != 0
		r.same("00", "01") // 1 comes with a grid
		c.rule, c.radius = r.int(), r.exact()
		r.zeros(1)
		r.same("0000000000000000", "000000000000f03f")
		c.step = r.exact()
		if !circular {
			r.polyline() // the one being edited, which the list repeats
		}
		c.common = r.point()
		r.zeros(8)
		r.same("0a00000003000000")
		for _, corner := range []*r2.Point{&c.hi, &c.lo} {
			r.zeros(8)
			corner.Y, corner.X = r.exact(), r.exact()
		}
		r.same("0a000000", "00000000")
		c.divisions = [2]int{r.int(), r.int()}
		r.same("00", "01")
		r.same("00000000000000000000000001000000")
		r.same("0000000000000000", "0000000000002240")
		r.same("0101")
		r.take(4) // not initialised
		c.tangentTo = r.int()
		entered, given := r.polylines(), r.polylines()
		c.rotation = r.double()
		r.same("01")
		r.end()
		if circular {
			f.circles(c, strata)
		} else {
			f.given(entered, given)
		}
	})
	switch {
	case f.Analysis.Search != nil:
		f.Analysis.Search.MinWeight = set.minWeight
	case set.minWeight != 0:
		f.Notef("the least slip weight, %g kN/m, is left out, as the slips are given", set.minWeight)
	}
	f.each("Slip Optimsiation", 1, func(r *record) {
		if r.int(); r.byte() != 0 {
			f.Notef("Slope optimises its slip, which lowers the factor, and the model holds the slip as given; " +
				"to search, use --set 'analysis.search={type: noncircular}'")
		}
	})
}

func (r *record) polylines() (all []geometry.Surface) {
	for range r.count(9) {
		all = append(all, r.polyline())
	}
	return all
}

// given takes the non-circular slips. The file lists them twice, alike but for rounding.
func (f *file) given(first, second []geometry.Surface) {
	near := func(a, b r2.Point) bool { return a.Sub(b).Norm() < draft.Touch }
	if !slices.EqualFunc(first, second, func(a, b geometry.Surface) bool { return slices.EqualFunc(a.Polyline, b.Polyline, near) }) {
		f.Assumef("the file's two lists of non-circular slips differ, and the first is taken")
	}
	if f.Analysis.Surfaces = first; first == nil {
		f.Analysis.Search = &draft.Search{Type: "noncircular"}
		f.Notef("the file has no slips, so scarp's non-circular search is used")
	}
}

func (f *file) circles(c circles, strata []stratum) {
	grid := &draft.Search{Type: "grid", Centers: &search.Centers{X: r1.IntervalFromPoint(c.lo.X), Y: r1.IntervalFromPoint(c.lo.Y), Count: [2]int{1, 1}}}
	if !c.single {
		grid.Centers = &search.Centers{
			X: r1.Interval{Lo: c.lo.X, Hi: c.hi.X}, Y: r1.Interval{Lo: c.lo.Y, Hi: c.hi.Y},
			Count: [2]int{c.divisions[0] + 1, c.divisions[1] + 1}, Rotation: math.Round(c.rotation*180/math.Pi*1e4) / 1e4,
		}
		f.Notef("scarp extends the grid of centres and converges on its minimum, so it may find a lower factor; refine: false tries the grid alone")
	}
	if grid.Centers.Rotation != 0 {
		f.Assumef("the grid is turned by %g degrees about its lower left corner", grid.Centers.Rotation)
	}
	radius := c.radius
	switch tangent := slices.IndexFunc(strata, func(s stratum) bool { return s.property == c.tangentTo }); {
	case c.rule == byCommonPoint:
		grid.Through, radius = &c.common, c.common.Sub(c.lo).Norm()
	case c.rule == byTangent && tangent >= 0 && c.single:
		radius = draft.Distance(c.lo, slices.Concat(strata[tangent].Polygon, strata[tangent].Polygon[:min(1, len(strata[tangent].Polygon))]))
		f.Assumef("the circle is tangent to %q (%s), which gives it a radius of %s m", strata[tangent].name, strata[tangent].Material, draft.Number(radius))
	case c.rule == byRadius && c.step > 0:
		grid.Radii = f.radii(c, grid.Centers)
	case c.rule == byRadius && c.single:
		f.Assumef("the slip is one circle, as its radius has no increment")
	case c.rule == byRadius:
		grid.Radii = &search.Radii{Range: r1.IntervalFromPoint(c.radius), Count: 1}
	default:
		f.Analysis.Search = &draft.Search{Type: "auto"}
		f.Notef("the rule for radii (code %d) has no twin here, so scarp's automatic search is used in place of the centres", c.rule)
		return
	}
	if c.single && grid.Radii == nil {
		f.Analysis.Surfaces = []geometry.Surface{{Circle: &geometry.Circle{Center: c.lo, Radius: radius}}}
	} else {
		f.Analysis.Search = grid
	}
}

// radii runs from the first radius to one that reaches the bottom of the section from every centre.
// The file gives no last radius.
func (f *file) radii(c circles, centers *search.Centers) *search.Radii {
	bottom := math.Inf(1)
	for _, region := range f.Regions {
		bottom = min(bottom, r2.RectFromPoints(region.Polygon...).Y.Lo)
	}
	sin, cos := math.Sincos(c.rotation)
	top := centers.Y.Lo + max(0, centers.X.Length()*sin) + max(0, centers.Y.Length()*cos)
	steps := max(0, math.Ceil((top-bottom-c.radius)/c.step))
	f.Assumef("the radii grow from %g m in steps of %g m until they reach the base", c.radius, c.step)
	return &search.Radii{Range: r1.Interval{Lo: c.radius, Hi: c.radius + steps*c.step}, Count: int(steps) + 1}
}
