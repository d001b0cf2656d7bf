package methods

// Spencer balances forces and moments, with parallel forces between slices (eqs. 10 to 12).
type Spencer struct{}

// Name returns "spencer".
func (Spencer) Name() string { return "spencer" }

func (Spencer) solve(t *table) solution {
	return MorgensternPrice{Function: Constant}.solve(t)
}

func (Spencer) intersliceForces(t *table, s solution) equilibrium {
	return MorgensternPrice{Function: Constant}.intersliceForces(t, s)
}
