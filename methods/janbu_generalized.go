package methods

import (
	"math"

	"github.com/scarp-eng/scarp/internal/kernel"
	"github.com/scarp-eng/scarp/internal/strips"
)

// JanbuGeneralized balances forces and moments, with the forces between slices acting as near as
// they can to a third of the height (eq. 13).
//
// Janbu's own iteration differentiates the thrust, and diverges once slices are thin. Here the
// shear between slices is a short sine series, fitted to his line of thrust by least squares.
type JanbuGeneralized struct{}

const (
	// harmonics is the length of the series.
	harmonics = 5
	// damping weighs the waviness of the shear against the fit. Some waves hardly move the thrust,
	// and with no damping they grow until F is meaningless.
	damping = 0.003
)

// Name returns "janbu-generalized".
func (JanbuGeneralized) Name() string { return "janbu-generalized" }

func (JanbuGeneralized) solve(t *table) solution {
	s := t.balanceMoments(finalTolerance)
	if !s.usable() {
		return s
	}
	t.setPositions()
	return t.withEstimate(t.thrustRoot(s.k))
}

// thrustRoot closes the forces by the secant method.
func (t *table) thrustRoot(start float64) solution {
	previous, k := start, start*0.98
	previousForce, _ := t.fitThrust(previous)
	for range 30 {
		force, leastM := t.fitThrust(k)
		step := -force * (k - previous) / (force - previousForce)
		switch {
		case leastM <= 0:
			k = (k + min(previous, k/2)) / 2
			continue
		case force == 0 || math.Abs(step) < 1e-9*k:
			return t.guardFalseRoot(solution{k: k, status: guardMAlpha(leastM)})
		}
		previous, previousForce = k, force
		if k += min(k/2, max(-k/2, step)); !(leastK < k && k < mostK) {
			break
		}
	}
	return solution{status: NotConverged}
}

func (JanbuGeneralized) intersliceForces(t *table, s solution) equilibrium {
	t.clearIntersliceForces()
	for i := range t.N {
		for j, term := range sines(t.Shape[i+1]) {
			t.shear[i+1] += t.amplitudes[j] * term
		}
	}
	t.fillThrust(s.k)
	return completeEquilibrium
}

// sines returns sin(j pi x) for j from 1.
func sines(x float64) (terms [harmonics]float64) {
	half := kernel.HalfSine(x / 2)
	twiceCos := 2 - 4*half*half
	terms[0] = kernel.HalfSine(x)
	terms[1] = twiceCos * terms[0]
	for j := 2; j < harmonics; j++ {
		terms[j] = twiceCos*terms[j-1] - terms[j-2]
	}
	return terms
}

// fitThrust sets the amplitudes that close the moments at k and bring the thrust nearest its line.
// It returns the force left at the upper end. All is linear in the amplitudes, so the thrust and its
// moment are carried once for each, and in the last place for the applied forces.
func (t *table) fitThrust(k float64) (force, leastM float64) {
	const applied = harmonics
	var thrust, moment, miss [harmonics + 1]float64
	var shear [harmonics]float64
	var normal [harmonics + 1][harmonics + 2]float64
	var bulk float64
	leastM = 1
	t.each(func(i int, strip *strips.Strip, _ *strips.Cell, x, y float64) {
		a, b := t.coefficients(i, k)
		if t.Tilt[i] < 0 {
			leastM = min(leastM, a)
		}
		halfWidth, halfRise, inverse := t.width(i)/2, t.Len[i]*t.Sin[i]/2, 1/a
		height := strip.Ground.Slope*x - y
		bulk += halfWidth * height * height
		// miss is the thrust's moment about its line, at the middle of the slice.
		carry := func(j int, change, turn float64) {
			mean := thrust[j] + change/2
			turn -= 2 * halfRise * mean
			miss[j] = moment[j] + turn/2 - mean*height/3
			thrust[j], moment[j] = thrust[j]+change, moment[j]+turn
		}
		next := sines(t.Shape[i+1])
		for j := range harmonics {
			carry(j, -b*(next[j]-shear[j])*inverse, halfWidth*(next[j]+shear[j]))
		}
		shear = next
		carry(applied, (k*t.Resist[i]-t.Drive[i])*inverse, -t.Couple[i])
		// The uniform pressure of standing water acts at half the height.
		miss[applied] -= t.state.WaterWeight * strip.Pond.At(x, y) * height * height / 6
		for j := range harmonics {
			weighted := halfWidth * miss[j]
			for l := range j + 1 {
				normal[j][l] += weighted * miss[l]
			}
			normal[j][harmonics+1] -= weighted * miss[applied]
		}
	})
	for j := range harmonics {
		for l := range j {
			normal[l][j] = normal[j][l]
		}
		normal[j][j] += damping * float64((j+1)*(j+1)) * bulk
		normal[j][harmonics], normal[harmonics][j] = moment[j], moment[j]
	}
	normal[harmonics][harmonics+1] = -moment[applied]
	eliminate(&normal)
	force = thrust[applied]
	for j := range harmonics {
		t.amplitudes[j] = normal[j][harmonics+1] / normal[j][j]
		force += t.amplitudes[j] * thrust[j]
	}
	return force, leastM
}

// eliminate makes the system diagonal. Its leading block is positive definite, so it needs no pivoting.
func eliminate(system *[harmonics + 1][harmonics + 2]float64) {
	for pivot := range system {
		for row := range system {
			if row == pivot {
				continue
			}
			factor := system[row][pivot] / system[pivot][pivot]
			for column := pivot; column < len(system[row]); column++ {
				system[row][column] -= factor * system[pivot][column]
			}
		}
	}
}
