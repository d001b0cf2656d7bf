package embankment

import (
	"cmp"
	"math"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/internal/rootfind"
)

// Reinforced is the design of the fill with a basal sheet and nothing else: no berms or surcharge, and no gain
// in strength (Kaniraj 1988; Varadarajan, Sharma and Aly).
type Reinforced struct {
	// The least side slope against each mode. SlidingSlope is nil for fill with no friction angle.
	SlidingSlope   *float64 `json:"sliding_slope"`
	SqueezingSlope float64  `json:"squeezing_slope"`
	BearingSlope   float64  `json:"bearing_slope"`
	// Slope is the greatest of those and the model's own, flattened further if bond limits the sheet.
	Slope float64 `json:"slope"`
	// UnreinforcedFOS is for that slope, and nil if it is beyond the design's limit.
	UnreinforcedFOS *float64 `json:"unreinforced_fos"`
	// RotationForce gives the short-term factor against circles through the foundation. It is nil, like
	// Force and Stiffness, if no sheet and slope within the design's limits do.
	RotationForce *float64 `json:"rotation_force"`
	// SpreadingForce is the fill's thrust and the clay's drag.
	SpreadingForce float64 `json:"spreading_force"`
	// Force is the greater of the two, and Stiffness gives it at the allowable strain.
	Force     *float64 `json:"force"`
	Stiffness *float64 `json:"stiffness"`
}

// CriticalHeight is the height at which the fill fails if it is placed at once, with no berms. The least counts.
type CriticalHeight struct {
	Squeezing *float64 `json:"squeezing"`
	Slip      *float64 `json:"slip"`
	// MeanPressure is for comparison only: it credits the lightly loaded toes, and is too high.
	MeanPressure *float64 `json:"mean_pressure"`
}

func (s *site) maxSlope() float64 { return cmp.Or(s.Design.MaxSlope, 6) }
func (s *site) maxForce() float64 { return cmp.Or(s.Design.MaxForce, 1000*s.kPa*s.metre) }

// plain returns the scene of a bare trapezoid on the initial strength.
func (s *site) plain(height, slope, force float64) scene {
	sc := scene{name: "the plain section", shape: s.shape, required: s.shortTerm(), force: force, plain: true}
	sc.shape.Height, sc.shape.Slope, sc.shape.Berms, sc.shape.Surcharge = height, slope, nil, nil
	return sc
}

// margin returns a scene's factor less the required one.
func (r runner) margin(s *site, sc scene) (float64, error) {
	result, err := r.slip(s, sc)
	if err != nil {
		return 0, err
	}
	return result.FOS - sc.required, nil
}

func (r runner) reinforced(s *site, slope float64) (*Reinforced, error) {
	b, err := s.baseOn(0, false)
	if err != nil {
		return nil, err
	}
	height, out := s.shape.Height, &Reinforced{}
	if out.SlidingSlope, err = s.slidingSlope(); err != nil {
		return nil, err
	}
	out.SqueezingSlope = b.dragged(new(s.plain(height, slope, 1)), func(_ formula.Bed, length float64) float64 { return length / height })
	own := *s
	own.warnings = &warnings{} // the bracket passes through slopes far outside the formula's range
	probe := *b
	probe.site = &own
	out.BearingSlope, err = formula.Rising(func(n float64) float64 { return probe.bearing(new(s.plain(height, n, 1))) - s.bearingFos() }, 0, 0.5)
	if err != nil {
		return nil, unconverged("the slope for bearing", err)
	}
	out.Slope = max(slope, *cmp.Or(out.SlidingSlope, &slope), out.SqueezingSlope, out.BearingSlope)
	out.SpreadingForce = b.pull(new(s.plain(height, out.Slope, 1)))
	if out.Slope <= max(slope, s.maxSlope()) {
		if err := r.rotation(s, out); err != nil {
			return nil, err
		}
	}
	if out.RotationForce != nil {
		out.Force = new(max(*out.RotationForce, out.SpreadingForce))
		out.Stiffness = new(*out.Force / s.strain())
	}
	return out, nil
}

// rotation finds the force that circles need. Where bond limits the sheet, it flattens the slope by tenths.
func (r runner) rotation(s *site, out *Reinforced) error {
	at := func(slope, force float64) (float64, error) { return r.margin(s, s.plain(s.shape.Height, slope, force)) }
	first := math.Floor(10*out.Slope + 1e-9)
	slope := func(step int) float64 { return max(out.Slope, (first+float64(step))/10) }
	step, found, err := leastStep(0, max(0, int(10*s.maxSlope()-first+1e-9)), func(step int) ([]Check, error) {
		return r.stands(s, s.plain(s.shape.Height, slope(step), s.maxForce()))
	})
	if err != nil {
		return err
	}
	if found {
		out.Slope = slope(step)
	}
	bare, err := at(out.Slope, 0)
	if out.UnreinforcedFOS = new(bare + s.shortTerm()); err != nil || !found {
		return err
	}
	force := 0.0
	if bare < 0 {
		full, err := at(out.Slope, s.maxForce())
		if err != nil {
			return err
		}
		if force, err = zero(func(force float64) (float64, error) { return at(out.Slope, force) }, rootfind.Point{Y: bare}, rootfind.Point{X: s.maxForce(), Y: full}); err != nil {
			return err
		}
	}
	out.RotationForce = &force
	return nil
}

func (r runner) criticalHeight(s *site) (*CriticalHeight, error) {
	b, err := s.baseOn(0, false)
	if err != nil {
		return nil, err
	}
	lowest, highest := 0.1*s.metre, 100*s.metre
	at := func(height float64) *scene { return new(s.plain(height, s.shape.Slope, s.force())) }
	solve := func(factor func(*scene) float64) *float64 {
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
		sc := at(height)
		sc.required = 1
		return r.margin(s, *sc)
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
	h, err := zero(margin, *failing, *safe)
	out.Slip = &h
	return out, err
}

// meanPressure returns the limit of the mean pressure on the base over that pressure.
func (b *base) meanPressure(sc *scene) float64 {
	all, load := b.loaded(sc)
	half := sc.shape.Height*sc.shape.Slope + sc.shape.CrestWidth/2
	pressure := ((all[0].pressure-load)*meanWidth(sc, all) + load*sc.shape.CrestWidth) / (2 * half)
	return b.least(0, half, func(bed formula.Bed) float64 {
		return bed.Su * formula.MeanPressureFactor(half/bed.Depth, -bed.Drag(b.thrust(all[0], load), sc.force, half, 1))
	}) / pressure
}
