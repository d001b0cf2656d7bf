package geometry

import (
	"slices"
	"sort"

	"github.com/scarp-eng/scarp/internal/fault"
)

// StrengthGrid holds su at the nodes of a rectangular grid. It is linear on the two triangles of each
// rectangle, and constant beyond the grid's edges.
type StrengthGrid struct {
	// X lists the columns, from left to right.
	X []float64 `key:"required"`
	// Y lists the rows' elevations, from the top down.
	Y []float64 `key:"required"`
	// Su has one row for each Y, with one value for each X.
	Su [][]float64 `key:"required"`
}

// row returns su along row j, in a strip that no column cuts.
func (g *StrengthGrid) row(j, right int, mid float64) plane {
	if right == 0 || right == len(g.X) {
		return plane{C: g.Su[j][max(right-1, 0)]}
	}
	slope := (g.Su[j][right] - g.Su[j][right-1]) / (g.X[right] - g.X[right-1])
	return plane{C: g.Su[j][right-1] + slope*(mid-g.X[right-1]), X: slope}
}

// at returns su in the probe's cell.
func (g *StrengthGrid) at(p *cellProbe) plane {
	mid := p.strip.Mid
	right := sort.SearchFloat64s(g.X, mid)
	j := sort.Search(len(g.Y), func(j int) bool { return !p.positive(p.depthUnder(g.Y[j], 0)) })
	if j == 0 || j == len(g.Y) {
		return g.row(max(j-1, 0), right, mid)
	}
	height := g.Y[j-1] - g.Y[j]
	gradient := func(i int) float64 { return (g.Su[j][i] - g.Su[j-1][i]) / height }
	high, low := max(right-1, 0), min(right, len(g.X)-1)
	// The diagonals of the right half mirror those of the left, so a symmetrical grid gives a symmetrical field.
	if g.X[high]+g.X[low] > g.X[0]+g.X[len(g.X)-1] {
		high, low = low, high
	}
	if gradient(high) != gradient(low) {
		slope := -height / (g.X[low] - g.X[high])
		if p.positive(p.depthUnder(g.Y[j-1]+slope*(mid-g.X[high]), slope)) {
			return g.row(j, right, mid).Plus(p.depthUnder(g.Y[j], 0).Scaled(gradient(high)))
		}
	}
	return g.row(j-1, right, mid).Plus(p.depthUnder(g.Y[j-1], 0).Scaled(gradient(low)))
}

func (c *compiler) checkStrengthGrid(path string, g *StrengthGrid) {
	if !c.checkCount(path, len(g.X)*len(g.Y), maxReadings, "nodes") {
		return
	}
	rising := slices.Clone(g.Y)
	slices.Reverse(rising)
	for i, axis := range [2][]float64{g.X, rising} {
		at := path + [2]string{".x", ".y"}[i]
		if len(axis) == 0 || !slices.IsSorted(axis) || len(distinct(slices.Clone(axis), hair)) < len(axis) {
			c.Errorf(at, "the list is empty or out of order; give each position once, %s", [2]string{"from left to right", "from the top down"}[i])
		}
		c.checkFinite(at, axis)
	}
	if len(g.Su) != len(g.Y) {
		c.Errorf(path+".su", "there are %d rows for %d values of y; give one row for each", len(g.Su), len(g.Y))
	}
	for j, row := range g.Su {
		at := fault.Index(path+".su", j)
		if len(row) != len(g.X) {
			c.Errorf(at, "there are %d strengths for %d values of x; give one for each", len(row), len(g.X))
		} else if len(row) > 0 && c.Check(at, "", slices.Min(row), fault.NonNegative) {
			c.checkFinite(at, row)
		}
	}
}
