package methods

import "math"

// Bishop is Bishop's simplified method: moments, with horizontal forces between slices (eq. 7).
type Bishop struct{}

// Name returns "bishop".
func (Bishop) Name() string { return "bishop" }

func (Bishop) solve(t *table) solution {
	if t.path.Radius == 0 {
		return t.guardFalseRoot(t.balanceMoments(finalTolerance))
	}
	return t.balanceMoments(finalTolerance)
}

// balanceMoments balances moments with no shear between slices. Other methods start from it.
func (t *table) balanceMoments(lastStep float64) solution {
	if !t.path.HasStraight && t.Sums.Drive <= 0 {
		return solution{status: NoDriving}
	}
	return t.solveWithoutShear(0, 1, lastStep)
}

func (Bishop) intersliceForces(t *table, s solution) equilibrium {
	t.clearIntersliceForces()
	t.fillThrust(s.k)
	return verticalEquilibrium
}

// The iteration stops at a step under these shares of k. The error after a step is of the order of its cube.
const (
	finalTolerance = 5e-4
	startTolerance = 0.2 // as a start for another method
)

// solveWithoutShear solves force or moment equilibrium with no shear between slices, by Halley's method inside
// a bracket. The residual rises with k up to the first pole, where some m-alpha is zero. Roots
// beyond that are false, and the bracket keeps them out.
func (t *table) solveWithoutShear(force, moment, lastStep float64) solution {
	k, lo, hi := 1.0, -1.0, math.Inf(1)
	if t.Sums.Resist > 0 {
		if k = t.Sums.Drive / t.Sums.Resist; !(leastK < k && k < mostK) {
			k = min(max(k, leastK), mostK)
		}
	}
	r := &t.Residual
	for range 100 {
		t.Balance(k, force, moment)
		next := -1.0
		switch {
		case r.LeastM <= 0:
			hi = k
		case r.Value >= 0 && k <= leastK:
			return solution{status: NoDriving}
		case r.Value < 0 && k >= mostK:
			return solution{status: NoStrength}
		default:
			if curve := r.Slope*r.Slope + r.Value*r.Bend; r.Slope > 0 && curve > 0 {
				next = k - r.Value*r.Slope/curve
				if math.Abs(r.Value) <= lastStep*k*r.LeastM*r.Slope {
					return solution{k: next, status: guardMAlpha(r.LeastM)}
				}
			}
			if r.Value < 0 {
				lo = k
			} else {
				hi = k
			}
		}
		if k = safeguardStep(next, lo, hi); k > mostK {
			k = mostK
		}
	}
	return solution{status: NotConverged}
}

// safeguardStep returns next if it is inside the bracket, and otherwise a safe point. lo is negative
// until the residual has been seen below zero.
func safeguardStep(next, lo, hi float64) float64 {
	switch {
	case lo < next && leastK < next && next < hi:
		return next
	case lo < 0:
		return leastK
	case math.IsInf(hi, 1):
		return 4 * lo
	}
	return (lo + hi) / 2
}
