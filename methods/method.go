package methods

// Method is a method of slices. The package's own are the only implementations.
type Method interface {
	// Name is the method's name in a model file.
	Name() string
	// solve finds k on a resolved table.
	solve(t *table) solution
	// intersliceForces fills the forces between slices at a solution, and says which equilibrium they satisfy.
	intersliceForces(t *table, s solution) equilibrium
}

// All returns every method, with its default settings.
func All() []Method {
	return []Method{Fellenius{}, Bishop{}, JanbuSimplified{}, JanbuCorrected{}, JanbuGeneralized{}, Spencer{}, MorgensternPrice{}}
}

// equilibrium says which equations the forces between slices satisfy.
type equilibrium uint8

const (
	noIntersliceForces  equilibrium = iota // the method ignores them
	verticalEquilibrium                    // they balance each slice, but leave a force at the upper end
	forceEquilibrium
	completeEquilibrium // moments balance too, so there is a line of thrust
)

// solution is a method's answer on one table. With at most four fields, it stays in registers.
type solution struct {
	k          float64 // 1/F, before any correction
	lambda     float64
	correction float64 // multiplies F; 0 for none
	status     Status
}

func (s solution) fos() float64 {
	if s.correction != 0 {
		return s.correction / s.k
	}
	return 1 / s.k
}

// usable reports whether k is a root, even one that a guard rejects.
func (s solution) usable() bool { return s.status.HasFactor() }

const (
	// leastK: with F above 10,000 the driving force is within the error of slicing.
	leastK = 1e-4
	// mostK: F under 0.0001 is taken as no positive root.
	mostK = 1e4
)
