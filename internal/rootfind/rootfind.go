// Package rootfind finds where a costly function of one number reaches zero.
package rootfind

import (
	"errors"
	"math"
)

// Point is one evaluation.
type Point struct{ X, Y float64 }

// ErrJump means that the function changes sign without passing through zero.
var ErrJump = errors.New("the function jumps across its target")

// Between narrows a bracket, whose ends differ in sign, until |f| is at most tolerance. It uses the
// Illinois form of false position, and bisects while an end is infinite or progress is slow.
// With [ErrJump] it returns the two sides of the jump; otherwise both points are the root.
func Between(f func(float64) (float64, error), a, b Point, tolerance float64) (Point, Point, error) {
	for _, end := range [2]Point{a, b} {
		if math.Abs(end.Y) <= tolerance {
			return end, end, nil
		}
	}
	least, weight := 1e-9*math.Abs(b.X-a.X), 1.0
	for step := 1; math.Abs(b.X-a.X) > least && step < 200; step++ {
		x := b.X - b.Y*(b.X-a.X)/(b.Y-weight*a.Y)
		if step%4 == 0 || !((x-a.X)*(x-b.X) < 0) {
			x = (a.X + b.X) / 2
		}
		y, err := f(x)
		if err != nil || math.Abs(y) <= tolerance {
			return Point{x, y}, Point{x, y}, err
		}
		if weight /= 2; (y < 0) != (b.Y < 0) {
			a, weight = b, 1
		}
		b = Point{x, y}
	}
	return a, b, ErrJump
}
