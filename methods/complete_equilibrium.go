package methods

import "math"

// Spencer (1967) and Morgenstern and Price (1965) satisfy force and moment equilibrium together. Working
// up from the lower end, each slice gives the force on its upper side. What is left at the upper end is
// two equations in k = 1/F and lambda (eqs. 11 and 12), which Newton's method solves.

// coefficients returns the factors on the changes in E and X across a slice (eq. 5).
func (t *table) coefficients(i int, k float64) (a, b float64) {
	friction := k * t.TanPhi[i]
	return t.Cos[i] + friction*t.Sin[i], t.Sin[i] - friction*t.Cos[i]
}

// sumImbalance sets Imbalance at k and lambda, and reports whether every slice is short of a pole.
func (t *table) sumImbalance(k, lambda float64) bool {
	// On a circle the moment about the centre hardly depends on lambda, which helps Newton's method.
	// Any point serves at the root, and for a polyline the axis may be far away.
	x, y := 0.0, 0.0
	if t.path.Radius == 0 {
		x, y = t.X[t.N-1], t.Y[t.N-1]
	}
	if t.parallel {
		t.Parallel(k, lambda, x, y)
	} else {
		t.Shaped(k, lambda, x, y)
	}
	return t.Imbalance.LeastM > 0
}

// mostLambda bounds the inclination of the forces between slices, at about 80 degrees.
const mostLambda = 6

// solveComplete finds k and lambda that balance both forces and moments. The equations may have several
// roots. The proper one has the mass in compression on the whole, which is where the determinant is
// negative; another is taken only if no proper one exists.
func (t *table) solveComplete(start solution) solution {
	k := 1.0
	if start.usable() {
		k = start.k
	}
	along := t.path.Entry().Sub(t.path.Exit())
	first, proper := t.newton(k, min(1, max(-1, 0.6*along.Y/along.X)))
	if first.status == Solved && proper {
		return first
	}
	if found, better := t.scanInclinations(k); better || found.status < first.status {
		return found
	}
	if first.status == NotConverged && start.status == NoStrength {
		return start
	}
	if first.status == NotConverged {
		return t.nearRoot(t.scanned)
	}
	return first
}

// fromLastRoot follows the last root, or the last near root, after a small change in the table.
func (t *table) fromLastRoot() (s solution, found bool) {
	switch {
	case t.lastRoot.k == 0:
		return s, false
	case t.momentGap == 0:
		s, _ = t.newton(t.lastRoot.k, t.lastRoot.lambda)
		return s, s.status == Solved
	}
	a := t.settleForces(approach{k: t.lastRoot.k, lambda: t.lastRoot.lambda})
	if math.Abs(a.k/t.lastRoot.k-1) > nearEnough/10 || math.IsInf(a.gap, 1) || t.momentGap > 0 && a.gap > nearEnough {
		return s, false
	}
	return t.guardRoot(a.k, a.lambda), true
}

// newton runs a damped Newton iteration that never steps past a pole.
func (t *table) newton(k, lambda float64) (s solution, proper bool) {
	// The error after a step is of the order of the square of the step.
	const lastStep = 2e-5
	r := &t.Imbalance
	for tries := 0; !t.sumImbalance(k, lambda); tries++ {
		if tries == 8 {
			return solution{status: NotConverged}, false
		}
		if lambda /= 2; tries > 2 {
			k *= 0.7
		}
	}
	span := t.path.Entry().X - t.path.Exit().X
	for range 20 {
		// On a plane in cohesionless soil the slices press on each other not at all, at any lambda.
		if noise := 1e-12 * k * math.Abs(r.ForceK); math.Abs(r.Force) <= noise && math.Abs(r.Moment) <= noise*span {
			return t.guardRoot(k, lambda), true
		}
		determinant := r.ForceK*r.MomentL - r.ForceL*r.MomentK
		dK := (r.ForceL*r.Moment - r.MomentL*r.Force) / determinant
		dL := (r.MomentK*r.Force - r.ForceK*r.Moment) / determinant
		if math.Abs(dK) <= lastStep*k && math.Abs(dL) <= lastStep {
			return t.guardRoot(k+dK, lambda+dL), determinant < 0
		}
		part := 1.0
		if !(math.Abs(dK) < 0.5*k && math.Abs(dL) < 0.4) {
			part = min(1, 0.5*k/math.Abs(dK), 0.4*max(1, math.Abs(lambda))/math.Abs(dL))
		}
		for !t.sumImbalance(k+part*dK, lambda+part*dL) && part > 0.01 {
			part /= 3
		}
		k, lambda = k+part*dK, lambda+part*dL
		if !(r.LeastM > 0 && k < mostK && math.Abs(lambda) < mostLambda) {
			break
		}
	}
	return solution{status: NotConverged}, false
}

// scanInclinations follows force equilibrium across the inclinations, outwards from level, and starts Newton's
// method wherever the moment changes sign. It reports whether it found a proper, admissible root.
func (t *table) scanInclinations(k float64) (best solution, proper bool) {
	best.status, t.scanned = NotConverged, t.scanned[:0]
	for _, way := range [2]float64{1, -1} {
		trial, previous, seen := k, 0.0, false
		var previousLambda float64
		for _, size := range [...]float64{0, 0.04, 0.1, 0.2, 0.33, 0.5, 0.75, 1.1, 1.7, 2.8, 5} {
			lambda := way * size
			moment, balanced := t.balanceForces(&trial, lambda)
			if !balanced {
				if seen {
					break
				}
				trial = k
				continue
			}
			t.scanned = append(t.scanned, t.approachAt(trial, lambda, moment))
			if seen && moment*previous <= 0 {
				between := lambda + (previousLambda-lambda)*moment/(moment-previous)
				s, isProper := t.newton(trial, between)
				if s.status == Solved && isProper {
					return s, true
				}
				if s.status < best.status {
					best = s
				}
			}
			previous, previousLambda, seen = moment, lambda, true
		}
	}
	return best, false
}

// balanceForces moves k to force equilibrium at one lambda, closely enough to tell the moment's sign.
func (t *table) balanceForces(k *float64, lambda float64) (moment float64, balanced bool) {
	r := &t.Imbalance
	for range 6 {
		if !t.sumImbalance(*k, lambda) || r.ForceK <= 0 {
			break
		}
		step := -r.Force / r.ForceK
		*k += min(*k, max(-*k/2, step))
		if math.Abs(step) < 0.01**k {
			return r.Moment + r.MomentK*step, true
		}
	}
	return 0, false
}

// guardRoot applies the m-alpha guard to a root, with each base angle taken from the inclined forces.
func (t *table) guardRoot(k, lambda float64) solution {
	s := solution{k: k, lambda: lambda}
	if k < leastK {
		s.status = NoDriving
		return s
	}
	if (lambda < 0 || t.path.Radius == 0) && t.isFalseRoot(k, lambda < 0) {
		s.status = FalseRoot
		return s
	}
	// The last imbalance was all but at the root, and usually shows that no slice is near the bound.
	if least := t.Imbalance.LeastM; least*least > 1.01*leastMAlpha*leastMAlpha*(1+lambda*lambda) {
		return s
	}
	for i := range t.N {
		slope := t.inclination(i, lambda)
		a, b := t.coefficients(i, k)
		m := a + slope*b
		if t.TanPhi[i] > 0 && t.Sin[i] < slope*t.Cos[i] && m*m < leastMAlpha*leastMAlpha*(1+slope*slope) {
			s.status = SmallMAlpha
		}
	}
	return s
}
