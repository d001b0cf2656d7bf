package search

import (
	"context"

	"github.com/golang/geo/r2"
)

// Admissible returns a test of whether a polyline that moves left keeps the rules of shape.
func Admissible(p Problem) func(line []r2.Point) bool {
	t := newRun(context.Background(), p).terrains[0]
	return func(line []r2.Point) bool {
		excess, _ := t.excess(line)
		return excess <= 0
	}
}
