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

func (s *site) maxSlope() float64 { return cmp.Or(s.Design.MaxSlope, 6) }
func (s *site) maxForce() float64 { return cmp.Or(s.Design.MaxForce, 1000*s.kPa*s.metre) }

// bareTrapezoid returns the load case of a bare trapezoid on the initial strength.
func (s *site) bareTrapezoid(height, slope, force float64) loadCase {
	lc := loadCase{name: "the plain section", shape: s.shape, required: s.shortTerm(), force: force, bare: true}
	lc.shape.Height, lc.shape.Slope, lc.shape.Berms, lc.shape.Surcharge = height, slope, nil, nil
	return lc
}

func (r checker) reinforced(s *site, slope float64) (*Reinforced, error) {
	b, err := s.softLayerOn(0, false)
	if err != nil {
		return nil, err
	}
	height, out := s.shape.Height, &Reinforced{}
	if out.SlidingSlope, err = s.slidingSlope(); err != nil {
		return nil, err
	}
	out.SqueezingSlope = b.overSqueezedLength(new(s.bareTrapezoid(height, slope, 1)), func(_ formula.Bed, length float64) float64 { return length / height })
	own := *s
	own.warnings = &warnings{} // the bracket passes through slopes far outside the formula's range
	probe := *b
	probe.site = &own
	out.BearingSlope, err = formula.Rising(func(n float64) float64 { return probe.bearing(new(s.bareTrapezoid(height, n, 1))) - s.bearingFos() }, 0, 0.5)
	if err != nil {
		return nil, unconverged("the slope for bearing", err)
	}
	out.Slope = max(slope, *cmp.Or(out.SlidingSlope, &slope), out.SqueezingSlope, out.BearingSlope)
	out.SpreadingForce = b.sheetTension(new(s.bareTrapezoid(height, out.Slope, 1)))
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
func (r checker) rotation(s *site, out *Reinforced) error {
	at := func(slope, force float64) (float64, error) {
		return r.margin(s, s.bareTrapezoid(s.shape.Height, slope, force))
	}
	first := math.Floor(10*out.Slope + 1e-9)
	slope := func(step int) float64 { return max(out.Slope, (first+float64(step))/10) }
	step, found, err := leastStep(0, max(0, int(10*s.maxSlope()-first+1e-9)), func(step int) ([]Check, error) {
		return r.checkCase(s, s.bareTrapezoid(s.shape.Height, slope(step), s.maxForce()))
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
		if force, err = safeRoot(func(force float64) (float64, error) { return at(out.Slope, force) }, rootfind.Point{Y: bare}, rootfind.Point{X: s.maxForce(), Y: full}); err != nil {
			return err
		}
	}
	out.RotationForce = &force
	return nil
}
