package sparse_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"
	"gonum.org/v1/gonum/mat"

	"github.com/scarp-eng/scarp/internal/sparse"
)

// lattice returns an unsymmetric, dominant matrix on jittered points, with some links missing and some twice.
func lattice(seed uint64, columns, rows int) (*sparse.Matrix, [][2]int32) {
	random := rand.New(rand.NewPCG(seed, 1))
	var points []r2.Point
	var links [][2]int32
	for i := range columns * rows {
		points = append(points, r2.Point{X: float64(i%columns) + 0.4*random.Float64(), Y: float64(i/columns) + 0.4*random.Float64()})
		for _, j := range []int{i - 1, i - columns, i - columns - 1, i - 1} {
			if j >= 0 && (i%columns > 0 || j == i-columns) && random.Float64() < 0.9 {
				links = append(links, [2]int32{int32(i), int32(j)})
			}
		}
	}
	m := sparse.New(points, links)
	for n, l := range links {
		m.Forward[n], m.Backward[n] = -random.Float64(), -random.Float64()
		m.Diagonal[l[0]] -= m.Backward[n]
		m.Diagonal[l[1]] -= m.Forward[n]
	}
	for i := range m.Diagonal {
		m.Diagonal[i] += 0.01
	}
	return m, links
}

func TestAgainstADenseSolution(t *testing.T) {
	for seed, shape := range [][2]int{{1, 1}, {3, 2}, {40, 1}, {2, 60}, {17, 13}, {25, 20}} {
		m, links := lattice(uint64(seed), shape[0], shape[1])
		n := len(m.Diagonal)
		dense, b := mat.NewDense(n, n, nil), make([]float64, n)
		for i, v := range m.Diagonal {
			dense.Set(i, i, v)
			b[i] = math.Sin(float64(i + 1))
		}
		for k, l := range links {
			i, j := int(l[0]), int(l[1])
			dense.Set(i, j, dense.At(i, j)+m.Forward[k])
			dense.Set(j, i, dense.At(j, i)+m.Backward[k])
		}
		var want mat.VecDense
		if err := errors.Join(want.SolveVec(dense, mat.NewVecDense(n, b)), m.Factor(), m.Factor()); err != nil {
			t.Fatal(err)
		}
		if m.Solve(b); !mat.EqualApprox(&want, mat.NewVecDense(n, b), 1e-9) {
			t.Errorf("the solution on %v differs", shape)
		}
	}
}

func TestASingularMatrixNamesItsUnknown(t *testing.T) {
	m := sparse.New(make([]r2.Point, 3), [][2]int32{{0, 2}})
	copy(m.Diagonal, []float64{1, 0, 1})
	if singular, is := errors.AsType[*sparse.Singular](m.Factor()); !is || singular.Unknown != 1 {
		t.Errorf("got %v", singular)
	}
}

func BenchmarkFactor(b *testing.B) {
	for _, rows := range []int{32, 100} {
		b.Run(fmt.Sprint(4*rows*rows), func(b *testing.B) {
			m, _ := lattice(1, 4*rows, rows)
			for b.Loop() {
				_ = m.Factor()
			}
		})
	}
}
