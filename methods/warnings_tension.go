package methods

import (
	"fmt"
	"math"
	"slices"
)

// Soil cannot carry tension, but the methods do not cut it off. Nearly every cohesive slope has a
// little at its crest, so its effect on F is measured, and only one that could matter is a warning.

const (
	// tensionNoise is the share of the largest force under which tension is not reported.
	tensionNoise = 0.01
	// tensionMatters is the change in F from which tension is a warning, and not a note.
	tensionMatters = 0.01
)

func effectiveStress(s Slice) float64 { return s.Normal/distance(s.From, s.To) - s.PorePressure }

// reportTension reports tension on the bases and between the slices. It solves the slide again, so
// the table is no longer that of the result.
func (s *Solver) reportTension(r *Result, which slide, closes equilibrium) {
	var mean, thrust float64
	for _, slice := range r.Slices {
		mean += math.Abs(effectiveStress(slice)) / float64(len(r.Slices))
		if closes >= forceEquilibrium {
			thrust = max(thrust, slice.Side.Normal)
		}
	}
	// The upper slices pull on the rest most at one side, and that is where a crack opens.
	crack, pull := -1, max(tensionNoise*thrust, 1e-4*r.Totals.Weight)
	for i, slice := range r.Slices[:len(r.Slices)-1] {
		if closes >= forceEquilibrium && -slice.Side.Normal > pull {
			crack, pull = i, -slice.Side.Normal
		}
	}
	onBase := func(slice Slice) bool { return effectiveStress(slice) < -tensionNoise*mean }
	upper := len(r.Slices)
	for upper > 1 && onBase(r.Slices[upper-1]) {
		upper--
	}
	if crack < 0 && upper < len(r.Slices) {
		crack = upper - 1
	}
	if crack >= 0 {
		s.reportCrack(r, which, crack)
	}
	if first := slices.IndexFunc(r.Slices[:upper], onBase); first >= 0 && (crack < 0 || first <= crack) {
		reportUplift(r, first, onBase)
	}
}

// reportCrack gives F with a crack at the upper side of a slice.
func (s *Solver) reportCrack(r *Result, which slide, slice int) {
	t, foot := &s.table, r.Slices[slice].To
	s.trace(which)
	t.path.CrackAt(t.path.Section.Sign()*foot.X - t.path.Axis.X)
	depth := t.path.CrackHeight()
	t.divideIntoSlices()
	t.load(t.path.Section, false)
	cracked := s.solveTable()
	where := fmt.Sprintf("there is tension at the upper end, beyond x = %.2f", foot.X)
	remedy := fmt.Sprintf("; soil cannot carry it, so try tension_crack: {depth: %.2g}", depth)
	if r.Slices[slice].Angle <= 0 || math.Abs(foot.X-r.Exit.X) < math.Abs(foot.X-r.Entry.X) {
		where = fmt.Sprintf("there is tension between the slices, most at x = %.2f", foot.X)
		remedy = "; soil cannot carry it, so check the loads and reinforcement there, and try a surface that ends there"
	}
	switch fos := s.fos(cracked); {
	case !cracked.usable():
		r.Warnings = append(r.Warnings, where+remedy)
	case fos < (1-tensionMatters)*r.FOS:
		r.Warnings = append(r.Warnings, fmt.Sprintf("%s, and a crack there would lower F to %.3f%s", where, fos, remedy))
	default:
		r.Notes = append(r.Notes, fmt.Sprintf("%s; a crack there, %s deep, would give F = %.3f", where, t.state.Length(depth), fos))
	}
}

// reportUplift gives what negative friction takes from the strength, on bases that are in tension.
func reportUplift(r *Result, first int, onBase func(Slice) bool) {
	var count int
	var lost, strength float64
	for _, slice := range r.Slices {
		strength += slice.Strength
		if onBase(slice) {
			count++
			lost -= effectiveStress(slice) * distance(slice.From, slice.To) * math.Tan(slice.FrictionAngle*math.Pi/180)
		}
	}
	message := fmt.Sprintf("there is tension on the base of %d of %d slices, from x = %.2f, which takes %.1f %% from the strength",
		count, len(r.Slices), r.Slices[first].From.X, 100*lost/(strength+lost))
	if lost < tensionMatters*(strength+lost) {
		r.Notes = append(r.Notes, message)
	} else {
		r.Warnings = append(r.Warnings, message+"; check the pore pressures, loads and reinforcement there")
	}
}
