package methods

import "math"

// On some surfaces, mostly steep or reinforced ones, the factors from force and from moment
// equilibrium come close but never cross. Their closest approach is then the answer, with a warning.

// nearEnough is the greatest difference between the two factors, as a share of F.
const nearEnough = 0.002

// approach is force equilibrium at one lambda.
type approach struct {
	k, lambda float64
	gap       float64 // between the factors from moments and from forces, as a share of F
}

// approachAt describes the last imbalance, which must be close to force equilibrium.
func (t *table) approachAt(k, lambda, moment float64) approach {
	r := &t.Imbalance
	rate := r.MomentK
	if t.path.Radius == 0 {
		// The factor from moments needs an axis. It is the polyline's own, drawn in to two chords.
		middle := t.path.Exit().Add(t.path.Entry()).Mul(0.5)
		axis := middle.Mul(max(0, 1-2*distance(t.path.Exit(), t.path.Entry())/middle.Norm()))
		last := t.N - 1
		rate += r.ForceK * (t.inclination(last, lambda)*(t.X[last]-axis.X) + axis.Y - t.Y[last])
	}
	return approach{k, lambda, math.Abs(moment / (k * rate))}
}

// nearRoot returns the closest approach, from those that the scan found.
func (t *table) nearRoot(scanned []approach) solution {
	if len(scanned) == 0 {
		return solution{status: NotConverged}
	}
	best, least, most := scanned[0], math.Inf(1), 0.0
	for _, a := range scanned {
		if least, most = min(least, a.k), max(most, a.k); a.gap < best.gap {
			best = a
		}
	}
	// On a plane in one soil, forces alone give F, whatever lambda is.
	if len(scanned) > 4 && most < (1+nearEnough)*least {
		best = t.settleForces(scanned[0])
		t.momentGap = -1
		return t.guardRoot(best.k, best.lambda)
	}
	if best.gap > 10*nearEnough {
		return solution{status: NotConverged}
	}
	best = t.settleForces(best)
	for step := 0.03 + 0.25*math.Abs(best.lambda); step > 0.002; step /= 2 {
		for _, lambda := range [2]float64{best.lambda + step, best.lambda - step} {
			if a := t.settleForces(approach{k: best.k, lambda: lambda}); a.gap < best.gap {
				best = a
				break
			}
		}
	}
	if !(best.gap <= nearEnough) {
		return solution{status: NotConverged}
	}
	// Two roots may have lain between the steps of the scan.
	if s, proper := t.newton(best.k, best.lambda); s.status == Solved && proper {
		return s
	}
	t.sumImbalance(best.k, best.lambda)
	t.momentGap = max(best.gap, math.SmallestNonzeroFloat64)
	return t.guardRoot(best.k, best.lambda)
}

// settleForces converges on force equilibrium at an approach's lambda. Without it, the gap is +Inf.
func (t *table) settleForces(a approach) approach {
	r := &t.Imbalance
	for range 12 {
		if !t.sumImbalance(a.k, a.lambda) || r.ForceK <= 0 {
			break
		}
		step := -r.Force / r.ForceK
		if a.k += min(a.k, max(-a.k/2, step)); math.Abs(step) < 1e-6*a.k {
			return t.approachAt(a.k, a.lambda, r.Moment+r.MomentK*step)
		}
	}
	a.gap = math.Inf(1)
	return a
}
