package testsection

import (
	"math"
	"math/rand/v2"

	"github.com/golang/geo/r2"
)

// Survey returns a line of about the given number of points, each up to roughness above the original.
func Survey(line []r2.Point, points int, roughness float64) []r2.Point {
	r := rand.New(rand.NewPCG(uint64(points), 2))
	spacing := (line[len(line)-1].X - line[0].X) / float64(points)
	surveyed := []r2.Point{line[0]}
	for i, to := range line[1:] {
		steps := max(1, math.Round((to.X-line[i].X)/spacing))
		for step := 1.0; step <= steps; step++ {
			p := to.Sub(to.Sub(line[i]).Mul(1 - step/steps))
			p.Y += roughness * (0.5 + 0.4*math.Sin(p.X) + 0.1*r.Float64())
			surveyed = append(surveyed, p)
		}
	}
	return surveyed
}
