package embankment

import (
	"cmp"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/internal/rootfind"
)

// CriticalHeight is the height at which the fill fails if it is placed at once, with no berms. The least counts.
type CriticalHeight struct {
	Squeezing *float64 `json:"squeezing"`
	Slip      *float64 `json:"slip"`
	// MeanPressure is for comparison only: it credits the lightly loaded toes, and is too high.
	MeanPressure *float64 `json:"mean_pressure"`
}

func (r checker) criticalHeight(s *site) (*CriticalHeight, error) {
	b, err := s.softLayerOn(0, false)
	if err != nil {
		return nil, err
	}
	lowest, highest := 0.1*s.metre, 100*s.metre
	at := func(height float64) *loadCase { return new(s.bareTrapezoid(height, s.shape.Slope, s.force())) }
	solve := func(factor func(*loadCase) float64) *float64 {
		if h, err := formula.Rising(func(h float64) float64 { return 1 - factor(at(h)) }, lowest, s.metre); err == nil && lowest < h && h < highest {
			return &h
		}
		return nil
	}
	out := &CriticalHeight{Squeezing: solve(b.squeezing)}
	if b.graded == nil {
		out.MeanPressure = solve(b.meanPressure)
	}
	margin := func(height float64) (float64, error) {
		lc := at(height)
		lc.required = 1
		return r.margin(s, *lc)
	}
	var safe, failing *rootfind.Point
	for h := *cmp.Or(out.Squeezing, &s.shape.Height); safe == nil || failing == nil; {
		if h < lowest || h > highest {
			return out, nil
		}
		y, err := margin(h)
		switch {
		case err != nil:
			return nil, err
		case y >= 0:
			safe, h = &rootfind.Point{X: h, Y: y}, 1.5*h
		default:
			failing, h = &rootfind.Point{X: h, Y: y}, h/1.5
		}
	}
	h, err := safeRoot(margin, *failing, *safe)
	out.Slip = &h
	return out, err
}

// meanPressure returns the limit of the mean pressure on the base over that pressure.
func (b *softLayer) meanPressure(lc *loadCase) float64 {
	all, load := b.loadedBenches(lc)
	half := lc.shape.Height*lc.shape.Slope + lc.shape.CrestWidth/2
	pressure := ((all[0].pressure-load)*meanWidth(lc, all) + load*lc.shape.CrestWidth) / (2 * half)
	return b.least(0, half, func(bed formula.Bed) float64 {
		return bed.Su * formula.MeanPressureFactor(half/bed.Depth, -bed.Drag(b.thrust(all[0], load), lc.force, half, 1))
	}) / pressure
}
