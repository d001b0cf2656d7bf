package embankment

import (
	"math"
	"slices"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

func (s *site) berms(p remedySet) []geometry.Berm {
	berms, width := slices.Clone(s.shape.Berms), s.size(p, model.AddBerms)
	if len(berms) > 0 {
		berms[0].Width = width
		return berms
	}
	for i := range p.bermCount {
		berms = append(berms, geometry.Berm{Height: math.Round(100*p.bermHeight*float64(p.bermCount-i)/float64(p.bermCount)) / 100, Width: width})
	}
	return berms
}

// bermOptions returns sets of remedies with berms of no width yet: of half the fill's height, a third, Ekstrom's height
// and the height that leaves a step too small to squeeze the clay. A berm that would fail at its own edge is stepped.
// Berms that the set has already stay, or give way to higher ones.
func (d *remedySizer) bermOptions(p remedySet) (options []remedySet, _ error) {
	s, err := d.build(p)
	if err != nil {
		return nil, err
	}
	heights, tallest := []float64{s.shape.Height / 2, s.shape.Height / 3}, math.Inf(1)
	if s.missingSoftLayer() == "" {
		b, err := s.softLayerOn(0, false)
		if err != nil {
			return nil, err
		}
		top, _ := s.loadedBenches(&s.criticalCases()[0])
		su := b.least(0, s.centre, func(bed formula.Bed) float64 { return bed.Su + bed.Gradient*min(bed.Depth, s.shape.Height)/2 })
		tallest = formula.SlipCircleFactor * su / (s.shortTerm() * s.fill.UnitWeight)
		for _, h := range []float64{formula.BermHeight(top[0].pressure, su, s.shortTerm(), s.fill.UnitWeight), (top[0].pressure - 4*su/s.squeezingFos()) / s.fill.UnitWeight} {
			if 0.3*s.metre < h {
				heights = append(heights, min(h, 0.9*s.shape.Height))
			}
		}
	}
	if p.steps[model.AddBerms] > 0 {
		options = append(options, p)
		heights = slices.DeleteFunc(heights, func(h float64) bool { return h <= p.bermHeight })
	}
	p = p.with(model.AddBerms, 0)
	const mostSteps = 4
	for _, h := range slices.Compact(heights) {
		p.bermHeight = min(math.Ceil(10*h)/10, s.shape.Height)
		p.bermCount = int(min(max(math.Ceil(p.bermHeight/tallest), 1), mostSteps))
		options = append(options, p)
	}
	return options, nil
}
