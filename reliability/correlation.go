package reliability

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"

	"github.com/scarp-eng/scarp/internal/rootfind"
)

// Correlation is Pearson's coefficient between two variables, given by their indices.
type Correlation struct {
	A, B        int
	Coefficient float64
}

// hermite returns points and weights for expectations over a standard normal.
var hermite = sync.OnceValues(func() (z, weights []float64) {
	const points = 32
	z, weights = make([]float64, points), make([]float64, points)
	quad.Hermite{}.FixedLocations(z, weights, math.Inf(-1), math.Inf(1))
	for i := range z {
		z[i], weights[i] = z[i]*math.Sqrt2, weights[i]/math.SqrtPi
	}
	return z, weights
})

// pearson returns the correlation of two variables whose underlying normals have the correlation rho.
func pearson(a, b *Variable, rho float64) float64 {
	z, weights := hermite()
	meanA, sdA := a.Moments()
	meanB, sdB := b.Moments()
	rest, sum := math.Sqrt(1-rho*rho), 0.0
	for i := range z {
		outer := weights[i] * (a.at(z[i]) - meanA)
		for j := range z {
			sum += outer * weights[j] * (b.at(rho*z[i]+rest*z[j]) - meanB)
		}
	}
	return sum / (sdA * sdB)
}

// underlying returns the correlation of the normals that gives the one asked for (Nataf's model).
func underlying(a, b *Variable, wanted float64) (float64, error) {
	_, sdA := a.Moments()
	if _, sdB := b.Moments(); wanted == 0 || sdA*sdB == 0 {
		return wanted, nil
	}
	const tolerance = 1e-9
	least, most := pearson(a, b, -1), pearson(a, b, 1)
	if wanted < least-tolerance || wanted > most+tolerance {
		return 0, fmt.Errorf("%s and %s cannot have a correlation of %g, as their distributions allow only %.3f to %.3f; weaken it", a.Name, b.Name, wanted, least, most)
	}
	root, _, err := rootfind.Between(func(rho float64) (float64, error) { return pearson(a, b, rho) - wanted, nil },
		rootfind.Point{X: -1, Y: least - wanted}, rootfind.Point{X: 1, Y: most - wanted}, tolerance)
	return root.X, err
}

// mixing returns the symmetric square root of the normals' correlation matrix, which turns
// independent normals into correlated ones. Unlike a Cholesky factor, it favours no variable.
func (p *Problem) mixing() (*mat.Dense, error) {
	n := len(p.Variables)
	matrix := mat.NewSymDense(n, nil)
	all := make([]int, n)
	for i := range n {
		all[i] = i
		matrix.SetSym(i, i, 1)
	}
	for i, c := range p.Correlations {
		same := func(o Correlation) bool { return o.A == c.A && o.B == c.B || o.A == c.B && o.B == c.A }
		switch {
		case min(c.A, c.B) < 0 || max(c.A, c.B) >= n || c.A == c.B || !(math.Abs(c.Coefficient) <= 1):
			return nil, fmt.Errorf("correlation %d is not between two different variables, with a coefficient from -1 to 1; correct it", i+1)
		case slices.ContainsFunc(p.Correlations[:i], same):
			return nil, fmt.Errorf("%s and %s are correlated twice; keep one", p.Variables[c.A].Name, p.Variables[c.B].Name)
		}
		rho, err := underlying(&p.Variables[c.A], &p.Variables[c.B], c.Coefficient)
		if err != nil {
			return nil, err
		}
		matrix.SetSym(c.A, c.B, rho)
	}
	if root := squareRoot(matrix, all); root != nil {
		return root, nil
	}
	return nil, p.conflict(matrix, all)
}

// squareRoot returns the root of part of a matrix, or nil if that is not positive semi-definite.
func squareRoot(matrix *mat.SymDense, subset []int) *mat.Dense {
	const roundOff = 1e-7
	var part mat.SymDense
	var eigen mat.EigenSym
	if part.SubsetSym(matrix, subset); !eigen.Factorize(&part, true) {
		return nil
	}
	values := eigen.Values(nil)
	for i, v := range values {
		if values[i] = math.Sqrt(max(v, 0)); v < -roundOff {
			return nil
		}
	}
	var vectors, root mat.Dense
	eigen.VectorsTo(&vectors)
	root.Product(&vectors, mat.NewDiagDense(len(values), values), vectors.T())
	return &root
}

// conflict names a least set of correlations that cannot all hold.
func (p *Problem) conflict(matrix *mat.SymDense, subset []int) error {
	for i := len(subset) - 1; i >= 0; i-- {
		if smaller := slices.Delete(slices.Clone(subset), i, i+1); squareRoot(matrix, smaller) == nil {
			subset = smaller
		}
	}
	var pairs []string
	for _, c := range p.Correlations {
		if slices.Contains(subset, c.A) && slices.Contains(subset, c.B) {
			pairs = append(pairs, fmt.Sprintf("%s with %s (%g)", p.Variables[c.A].Name, p.Variables[c.B].Name, c.Coefficient))
		}
	}
	return fmt.Errorf("these correlations cannot all hold, with any pair not listed taken as 0: %s; weaken one", strings.Join(pairs, ", "))
}
