package embankment

// The checks on the soft layer by formula: squeezing (Jewell), bearing (Pilot, or Davis and Booker where su
// rises with depth), and the force in a basal sheet. docs/embankment-design.md gives the equations.

import (
	"cmp"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
)

// softRows returns the rows of the uppermost run of undrained strata.
func softRows(f *suGrid) []suRow {
	for i := 1; i < len(f.rows); i++ {
		if f.rows[i].stratum > f.rows[i-1].stratum+1 {
			return f.rows[:i]
		}
	}
	return f.rows
}

// softLayer is the uppermost run of undrained strata, to which the formulas for squeezing and bearing apply.
type softLayer struct {
	*site
	strength, initial *suGrid
	// graded is the deep clay, if the initial su rises linearly from its surface.
	graded *formula.Bed
}

// hasNoSoftLayer reports whether the model says of every stratum that it cannot fail undrained.
func (s *site) hasNoSoftLayer() bool {
	return s.missingCompressionIndex() == "" && s.strataWhere(func(l *stratum) bool { return l.undrained() || l.consolidates() }) == ""
}

// missingSoftLayer says why the formulas do not apply, or returns "".
func (s *site) missingSoftLayer() string {
	if s.strataWhere((*stratum).undrained) == "" {
		return "needs a stratum with su"
	}
	return cmp.Or(s.missingStrength(true), needs("an su above 0", s.strataWhere(func(l *stratum) bool { return l.undrained() && s.initialSu(l, s.centre, l.middle()) == 0 })))
}

func (s *site) softLayerOn(day float64, service bool) (*softLayer, error) {
	strength, err := s.suGridOn(day, service)
	if err != nil {
		return nil, err
	}
	initial, err := s.suGridOn(0, false)
	if err != nil {
		return nil, err
	}
	b, rows := &softLayer{site: s, strength: strength, initial: initial}, softRows(strength)
	su := func(r suRow) float64 { return s.initialSu(&s.strata[r.stratum], s.centre, r.z) }
	top, foot := rows[0], rows[len(rows)-1]
	gradient := (su(foot) - su(top)) / (foot.z - top.z)
	const tolerance = 1e-3
	if gradient*(foot.z-top.z) > tolerance*su(foot) &&
		!slices.ContainsFunc(rows, func(r suRow) bool { return math.Abs(su(r)-su(top)-gradient*(r.z-top.z)) > tolerance*su(foot) }) {
		b.graded = &formula.Bed{Su: su(top), Gradient: gradient, Depth: foot.z - top.z}
	}
	return b, nil
}

// leastOverBeds returns the least of a measure over the beds between two x, and whether the deepest bed gives it.
// There is one bed down to each depth, with the mean su above it, so that firm clay below does not hide
// soft clay above.
func (f *suGrid) leastOverBeds(from, to float64, measure func(formula.Bed) float64) (least float64, deepest bool) {
	rows, area := softRows(f), 0.0
	least = math.Inf(1)
	for i := 1; i < len(rows); i++ {
		area += (rows[i].z - rows[i-1].z) * (f.mean(&rows[i-1], from, to) + f.mean(&rows[i], from, to)) / 2
		depth := rows[i].z - rows[0].z
		value := measure(formula.Bed{Su: area / depth, Depth: depth})
		least, deepest = min(least, value), value < least
	}
	return least, deepest
}

// least returns a measure of the soft ground between two x, which rises with its strength. The forms for
// graded clay know of no base and no gain in strength, so the beds supply both.
func (b *softLayer) least(from, to float64, measure func(formula.Bed) float64) float64 {
	now, _ := b.strength.leastOverBeds(from, to, measure)
	if b.graded == nil {
		return now
	}
	value := measure(*b.graded)
	initial, cutShort := b.initial.leastOverBeds(from, to, measure)
	if cutShort {
		value = max(value, initial)
	}
	return max(value, min(now, value+now-initial))
}

// meanCrestPressure returns the mean pressure of the model's loads on the crest.
func (s *site) meanCrestPressure() (load float64) {
	for _, l := range s.section.Loads {
		half := s.shape.CrestWidth / 2
		lo, hi := max(min(l.From, l.To), s.centre-half), min(max(l.From, l.To), s.centre+half)
		switch {
		case half == 0:
		case l.At != nil && math.Abs(*l.At-s.centre) <= half:
			load += l.Force / (2 * half)
		case l.At == nil && hi > lo:
			load += (l.Pressure[0] + (l.Pressure[1]-l.Pressure[0])*((lo+hi)/2-l.From)/(l.To-l.From)) * (hi - lo) / (2 * half)
		}
	}
	return load
}

// loadedBenches returns the benches of a load case, with the crest load added to the highest.
func (s *site) loadedBenches(lc *loadCase) (all []bench, load float64) {
	if load = s.topLoad(lc); lc.service {
		load += s.meanCrestPressure()
	}
	all = s.benches(lc.shape)
	all[0].pressure += load
	return all, load
}

// thrust returns the active force of the fill under a bench that carries a load. Cohesion is left out.
func (s *site) thrust(top bench, load float64) float64 {
	return formula.Ka(s.fill.FrictionAngle) * top.height * (top.pressure + load) / 2
}

// squeezing returns Jewell's factor against the clay squeezing out. With berms, it is the least over
// every step from one bench down to another.
func (b *softLayer) squeezing(lc *loadCase) float64 {
	all, load := b.loadedBenches(lc)
	least := math.Inf(1)
	for i, high := range all {
		for _, low := range all[i+1:] {
			step, length, thrust := high.pressure-low.pressure, high.edge-low.inner, b.thrust(high, load)-b.thrust(low, 0)
			if step > 0 {
				least = min(least, b.least(low.inner, high.edge, func(bed formula.Bed) float64 {
					return bed.Squeezing(length, bed.Drag(thrust, lc.force, length, b.clayBond())) / step
				}))
			}
		}
		load = 0
	}
	return least
}

// meanWidth returns the width of the rectangle that has the fill's area and height.
func meanWidth(lc *loadCase, all []bench) (width float64) {
	centre := lc.shape.Height*lc.shape.Slope + lc.shape.CrestWidth/2
	for i := 1; i < len(all); i++ {
		width += (all[i-1].height - all[i].height) * (2*centre - all[i-1].edge - all[i].inner) / all[0].height
	}
	return width
}

// pressureAt returns the weight of some benches over an x on their left half, out to the lowest.
func pressureAt(all []bench, x float64) float64 {
	for i := len(all) - 1; i > 0; i-- {
		low, high := all[i], all[i-1]
		if x <= low.inner {
			return low.pressure
		}
		if x < high.edge {
			return low.pressure + (high.pressure-low.pressure)*(x-low.inner)/(high.edge-low.inner)
		}
	}
	return all[0].pressure
}

// bearing returns the bearing capacity over the net pressure under the crest. The fill is a strip of its
// mean width, and berms are the overburden on the ground that would heave beside it.
func (b *softLayer) bearing(lc *loadCase) float64 {
	bare := *lc
	bare.shape.Berms = nil
	all, _ := b.loadedBenches(lc)
	core, _ := b.loadedBenches(&bare)
	width, rows := meanWidth(lc, core), softRows(b.strength)
	if g := b.graded; g != nil && g.Gradient*width > formula.MostGradientRatio*g.Su {
		b.warn("bearing: the gradient of su times the width, over su at the surface, is beyond the range 0 to %d of Davis and Booker's correction, so none is applied", formula.MostGradientRatio)
	}
	const samples = 64
	edge := lc.shape.Height*lc.shape.Slope + (lc.shape.CrestWidth-width)/2
	reach, overburden := min(width, 2*rows[len(rows)-1].z), 0.0
	for i := range samples {
		x := edge - reach*(float64(i)+0.5)/samples
		overburden += (pressureAt(all, x) - pressureAt(core, x)) / samples
	}
	capacity := b.least(edge-reach, b.centre, func(bed formula.Bed) float64 { return bed.Capacity(width, lc.force > 0) })
	// Berms of a heavier soil than the fill could cancel its weight; their own steps then govern, by squeezing.
	return capacity / max(all[0].pressure-overburden, 0.01*all[0].pressure)
}

func (s *site) squeezingFos() float64 { return cmp.Or(s.Design.SqueezingFos, 1) }
func (s *site) bearingFos() float64   { return cmp.Or(s.Design.BearingFos, s.shortTerm()) }

// overSqueezedLength returns the greatest, over the beds, of a measure of the length of side slope that
// the bed needs against squeezing, with the full shear of a sheet on top of it.
func (b *softLayer) overSqueezedLength(lc *loadCase, measure func(bed formula.Bed, length float64) float64) float64 {
	all, _ := b.loadedBenches(lc)
	return -b.least(all[len(all)-1].edge, all[0].edge, func(bed formula.Bed) float64 {
		return -measure(bed, bed.SqueezingLength(b.squeezingFos()*all[0].pressure, b.clayBond()))
	})
}

// sheetTension returns the force that the fill's thrust and the squeezing clay put on a sheet.
func (b *softLayer) sheetTension(lc *loadCase) float64 {
	all, load := b.loadedBenches(lc)
	return b.thrust(all[0], load) + b.overSqueezedLength(lc, func(bed formula.Bed, length float64) float64 { return bed.Su * length })
}

// interfaceAngle is the friction between a sheet and the fill, or the soil under it if that is less.
func (s *site) interfaceAngle() float64 {
	phi := min(s.fill.FrictionAngle, cmp.Or(s.strata[0].FrictionAngle, s.fill.FrictionAngle))
	return math.Atan(cmp.Or(s.Design.Geosynthetic.FillBond, 1)*math.Tan(phi*math.Pi/180)) * 180 / math.Pi
}

// slidingSlope returns the least slope for sliding on a sheet, or nil if the fill has no friction angle.
func (s *site) slidingSlope() (*float64, error) {
	if s.fill.FrictionAngle == 0 {
		return nil, nil
	}
	slope, err := formula.SlidingSlope(s.fill.FrictionAngle, cmp.Or(s.Design.Geosynthetic.FillBond, 1))
	return &slope, unconverged("sliding", err)
}

func (b *softLayer) warnOfRange(lc *loadCase) {
	rows := softRows(b.strength)
	if width, depth := meanWidth(lc, b.benches(lc.shape)), rows[len(rows)-1].z-rows[0].z; b.graded == nil && width < 1.5*depth {
		b.warn("squeezing: the formula is for a layer thinner than two thirds of the fill's mean width, and errs on the safe side for this one")
	}
	if rows[0].z > 0 || len(rows) < len(b.strength.rows) {
		b.warn("squeezing and bearing: the formulas see only the undrained strata from %s to %s deep; the slip searches see them all", b.length(rows[0].z), b.length(rows[len(rows)-1].z))
	}
}

// checkSoftLayer returns the checks on the base in the worst of some load cases.
func (s *site) checkSoftLayer(scenes []loadCase, how rigour) ([]Check, error) {
	checks := []Check{squeezingCheck, bearingCheck, pullCheck, slidingCheck}
	if s.force() == 0 {
		checks = checks[:2]
	}
	if s.hasNoSoftLayer() && s.force() == 0 {
		s.warn("squeezing and bearing: no stratum has su or consolidates, so they do not apply, and the slip searches cover the ground")
		return nil, nil
	}
	if missing := s.missingSoftLayer(); missing != "" {
		for i := range checks {
			checks[i] = checks[i].skip(missing)
		}
		return checks, nil
	}
	for _, lc := range scenes {
		b, err := s.softLayerOn(lc.day, lc.service)
		if err != nil {
			return nil, err
		}
		b.warnOfRange(&scenes[0])
		checks[0] = worse(checks[0], squeezingCheck.judge(b.squeezing(&lc), s.squeezingFos(), lc.when()))
		checks[1] = worse(checks[1], bearingCheck.judge(b.bearing(&lc), s.bearingFos(), lc.when()))
		if s.force() > 0 {
			checks[2] = worse(checks[2], pullCheck.judge(s.force(), b.sheetTension(&lc), lc.when()))
		}
		if how < wedgesIfPassing && failing(checks) {
			return checks, nil
		}
	}
	if s.force() == 0 {
		return checks, nil
	}
	slope, err := s.slidingSlope()
	if checks[3] = slidingCheck.skip(needs("friction_angle", s.fill.Name)); slope != nil {
		checks[3] = slidingCheck.judge(s.shape.Slope, *slope, "the fill's cohesion is left out")
	}
	return checks, err
}
