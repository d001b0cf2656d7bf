// Package sparse solves the linear systems of a plane mesh. The matrix may be unsymmetric, but its pattern
// is symmetric, and it must need no pivoting, as one that is diagonally dominant or positive definite does not.
//
// The unknowns are ordered once, by nested dissection of their coordinates (George 1973). Each part of that
// dissection is then eliminated in a dense frontal matrix (Duff and Reid 1983). For n unknowns that takes
// time in proportion to n^1.5.
package sparse

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// Matrix has a fixed pattern. Fill in its values, then call Factor, then Solve as often as is needed.
type Matrix struct {
	// Diagonal has an entry for each unknown.
	Diagonal []float64
	// For the link from i to j, Forward holds the entry in row i and column j, and Backward that in row j and column i.
	Forward, Backward []float64

	order  []int32 // the unknowns, in the order of their elimination
	fronts []front // children before their parents

	factors, stack, dense, work []float64
}

// front eliminates the unknowns from first to first + pivots, by their places in the order.
type front struct {
	first, pivots int
	border        []int32 // the later unknowns that they touch
	children      []int
	inParent      []int32 // the place of each of border in the parent's front
	entries       []entry
	offset        int // of its rows of U and columns of L in factors
}

// entry gives the row and the column in a front of a link's Forward value.
type entry struct{ link, row, column int32 }

func (f *front) size() int { return f.pivots + len(f.border) }

// New orders a matrix that has an unknown at each point, and entries off the diagonal for each link.
// A link may be listed more than once; its values then add.
func New(points []r2.Point, links [][2]int32) *Matrix {
	m := &Matrix{Diagonal: make([]float64, len(points)), Forward: make([]float64, len(links)), Backward: make([]float64, len(links))}
	g := newGraph(len(points), links)
	m.order, m.fronts = dissect(points, g)
	m.analyse(g, links)
	return m
}

// analyse finds the border of each front, and where each value goes in it.
func (m *Matrix) analyse(g graph, links [][2]int32) {
	place, local, seen := make([]int32, len(m.order)), make([]int32, len(m.order)), make([]int, len(m.order))
	for i, unknown := range m.order {
		place[unknown] = int32(i)
	}
	stored, largest := 0, 0
	for n := range m.fronts {
		f := &m.fronts[n]
		own := m.order[f.first : f.first+f.pivots]
		touch := func(i int32) {
			if int(i) >= f.first+f.pivots && seen[i] != n+1 {
				seen[i], f.border = n+1, append(f.border, i)
			}
		}
		for _, unknown := range own {
			for _, link := range g.linksAt(unknown) {
				touch(place[link.to])
			}
		}
		for _, child := range f.children {
			for _, i := range m.fronts[child].border {
				touch(i)
			}
		}
		slices.Sort(f.border)
		for i := range f.pivots {
			local[f.first+i] = int32(i)
		}
		for i, at := range f.border {
			local[at] = int32(f.pivots + i)
		}
		for _, child := range f.children {
			c := &m.fronts[child]
			c.inParent = make([]int32, len(c.border))
			for i, at := range c.border {
				c.inParent[i] = local[at]
			}
		}
		for _, unknown := range own {
			for _, link := range g.linksAt(unknown) {
				if ends := links[link.index]; place[link.to] > place[unknown] {
					f.entries = append(f.entries, entry{link.index, local[place[ends[0]]], local[place[ends[1]]]})
				}
			}
		}
		f.offset, stored, largest = stored, stored+f.pivots*(f.size()+len(f.border)), max(largest, f.size())
	}
	m.factors, m.dense, m.work = make([]float64, stored), make([]float64, largest*largest), make([]float64, len(m.order)+largest)
}

// Singular is the error of a matrix whose pivot for some unknown is zero or not finite.
type Singular struct{ Unknown int }

func (s *Singular) Error() string {
	return fmt.Sprintf("the matrix is singular at unknown %d", s.Unknown)
}

// Factor computes L and U from the values, which it leaves as they are. Its error is a [*Singular].
func (m *Matrix) Factor() error {
	m.stack = m.stack[:0]
	for n := range m.fronts {
		f := &m.fronts[n]
		size := f.size()
		dense := m.dense[:size*size]
		m.assemble(f, dense)
		eliminate(dense, size, f.pivots)
		for i := range f.pivots {
			if inverse := dense[i*size+i]; inverse == 0 || math.IsNaN(inverse) || math.IsInf(inverse, 0) {
				return &Singular{int(m.order[f.first+i])}
			}
		}
		lower := m.factors[f.offset+copy(m.factors[f.offset:], dense[:f.pivots*size]):]
		for i := f.pivots; i < size; i++ {
			lower = lower[copy(lower, dense[i*size:i*size+f.pivots]):]
			m.stack = append(m.stack, dense[i*size+f.pivots:(i+1)*size]...)
		}
	}
	return nil
}

// assemble fills a front from the values, and from what its children have left on the stack.
func (m *Matrix) assemble(f *front, dense []float64) {
	size := f.size()
	clear(dense)
	for i, unknown := range m.order[f.first : f.first+f.pivots] {
		dense[i*size+i] = m.Diagonal[unknown]
	}
	for _, e := range f.entries {
		dense[int(e.row)*size+int(e.column)] += m.Forward[e.link]
		dense[int(e.column)*size+int(e.row)] += m.Backward[e.link]
	}
	for _, child := range slices.Backward(f.children) {
		places := m.fronts[child].inParent
		top := len(m.stack) - len(places)*len(places)
		for i, at := range places {
			row, update := dense[int(at)*size:][:size], m.stack[top+i*len(places):][:len(places)]
			for j, column := range places {
				row[column] += update[j]
			}
		}
		m.stack = m.stack[:top]
	}
}

// Solve replaces a right-hand side by the solution.
func (m *Matrix) Solve(b []float64) {
	x, gathered := m.work[:len(b)], m.work[len(b):]
	for i, unknown := range m.order {
		x[i] = b[unknown]
	}
	for n := range m.fronts {
		f := &m.fronts[n]
		size, own := f.size(), x[f.first:f.first+f.pivots]
		for i := range own {
			own[i] -= dot(m.factors[f.offset+i*size:][:i], own)
		}
		for i, at := range f.border {
			x[at] -= dot(m.factors[f.offset+f.pivots*(size+i):][:f.pivots], own)
		}
	}
	for n := len(m.fronts) - 1; n >= 0; n-- {
		f := &m.fronts[n]
		size := f.size()
		for i, at := range f.border {
			gathered[f.pivots+i] = x[at]
		}
		for i := f.pivots - 1; i >= 0; i-- {
			row := m.factors[f.offset+i*size:][:size]
			gathered[i] = (x[f.first+i] - dot(row[i+1:], gathered[i+1:])) * row[i]
			x[f.first+i] = gathered[i]
		}
	}
	for i, unknown := range m.order {
		b[unknown] = x[i]
	}
}
