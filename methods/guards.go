package methods

// leastMAlpha is the usual bound under which a base's normal force is not to be trusted.
const leastMAlpha = 0.2

func guardMAlpha(leastM float64) Status {
	if leastM < leastMAlpha {
		return SmallMAlpha
	}
	return Solved
}

// isFalseRoot reports whether a root is false. Shear between slices resists their sliding past each
// other, so it cannot bring F under its value with no such shear, which is Janbu's simplified one.
// If that has no solution, a root that needs the shear reversed has only stepped round the same pole.
// On a circle F hardly depends on that shear, and only a gross shortfall on Bishop's counts.
func (t *table) isFalseRoot(k float64, reversed bool) bool {
	force, allowance := 0.0, 1.1
	if t.path.HasStraight {
		force, allowance = 1, 1+1e-4
	}
	unsheared := t.solveWithoutShear(force, 1-force, finalTolerance)
	if reversed && t.path.HasStraight && !unsheared.usable() {
		return true
	}
	return unsheared.status == NoDriving || unsheared.usable() && k > allowance*unsheared.k
}

// guardFalseRoot marks a solution if it is a false root.
func (t *table) guardFalseRoot(s solution) solution {
	if s.usable() && t.isFalseRoot(s.k, false) {
		s.status = FalseRoot
	}
	return s
}

// withEstimate notes Bishop's answer for a solution that failed on a circle, so that a search can
// tell whether it is missing anything.
func (t *table) withEstimate(s solution) solution {
	if (s.status == NotConverged || s.status == FalseRoot) && t.path.Radius > 0 {
		if bishop := t.balanceMoments(finalTolerance); bishop.status == Solved {
			t.estimate = bishop.k
		}
	}
	return s
}
