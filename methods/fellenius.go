package methods

// Fellenius is the ordinary method: moments only, with no forces between slices (eq. 6). It is
// conservative, and very much so under high pore pressure.
type Fellenius struct{}

// Name returns "fellenius".
func (Fellenius) Name() string { return "fellenius" }

func (Fellenius) solve(t *table) solution {
	switch k := t.Sums.Drive / t.Sums.Resist; {
	case t.Sums.Drive <= 0:
		return solution{status: NoDriving}
	case t.Sums.Resist <= 0 || k > mostK:
		return solution{status: NoStrength}
	case k < leastK:
		return solution{status: NoDriving}
	default:
		return solution{k: k}
	}
}

func (Fellenius) intersliceForces(t *table, _ solution) equilibrium {
	t.clearIntersliceForces()
	return noIntersliceForces
}
