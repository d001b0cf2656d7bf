package sparse

// eliminate takes the first pivots of a square matrix by Gauss's method, one row at a time. It leaves L under
// their diagonal, U over it, the reciprocal of each pivot on it, and the Schur complement in the rest.
func eliminate(a []float64, size, pivots int) {
	for i := range size {
		row, count := a[i*size:][:size], min(i, pivots)
		p := 0
		// Four pivots at once pass over the row a quarter as often.
		for ; p+4 <= count; p += 4 {
			u0, u1, u2, u3 := a[p*size+p:(p+1)*size], a[(p+1)*size+p:(p+2)*size], a[(p+2)*size+p:(p+3)*size], a[(p+3)*size+p:(p+4)*size]
			r := row[p:]
			l0 := r[0] * u0[0]
			l1 := (r[1] - l0*u0[1]) * u1[1]
			l2 := (r[2] - l0*u0[2] - l1*u1[2]) * u2[2]
			l3 := (r[3] - l0*u0[3] - l1*u1[3] - l2*u2[3]) * u3[3]
			r[0], r[1], r[2], r[3] = l0, l1, l2, l3
			if l0 != 0 || l1 != 0 || l2 != 0 || l3 != 0 {
				subtractFour(r[4:], u0[4:], u1[4:], u2[4:], u3[4:], l0, l1, l2, l3)
			}
		}
		for ; p < count; p++ {
			row[p] *= a[p*size+p]
			if l, r := row[p], row[p+1:]; l != 0 {
				for j, u := range a[p*size+p+1:][:len(r)] {
					r[j] -= l * u
				}
			}
		}
		if i < pivots {
			row[i] = 1 / row[i]
		}
	}
}

func subtractFour(row, u0, u1, u2, u3 []float64, l0, l1, l2, l3 float64) {
	u0, u1, u2, u3 = u0[:len(row)], u1[:len(row)], u2[:len(row)], u3[:len(row)]
	for j := range row {
		row[j] -= (l0*u0[j] + l1*u1[j]) + (l2*u2[j] + l3*u3[j])
	}
}

// dot takes as much of b as a is long.
func dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, v := range a {
		sum += v * b[i]
	}
	return sum
}
