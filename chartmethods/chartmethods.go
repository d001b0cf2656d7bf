// Package chartmethods holds the methods that were published as charts for a simple slope: [Low] and
// [BishopMorgenstern]. They recognise such a slope however its geometry was given, and refuse any
// other. docs/simple-methods.md gives their equations.
package chartmethods

import (
	"strings"

	"github.com/scarp-eng/scarp/geometry"
)

// Result is a method's answer.
type Result struct {
	// FOS is the least of Depths, and Circle its surface.
	FOS    float64
	Circle geometry.Circle
	// Depths has the shallowest first.
	Depths   []TangentDepth
	Warnings []string
}

// TangentDepth is the factor of safety for the circles that touch one level.
type TangentDepth struct {
	// Depth is under the toe.
	Depth, FOS float64
	// Fill and Foundation are the two shares of FOS, by Low's method.
	Fill, Foundation float64
	// Factor is the depth under the crest over the height, and M and N are the coefficients of
	// F = m - n ru, by Bishop and Morgenstern's method.
	Factor, M, N float64
}

// Unfit is the error for a section that a method cannot represent.
type Unfit struct{ Features []string }

func (u *Unfit) Error() string { return "it cannot represent " + strings.Join(u.Features, "; nor ") }
