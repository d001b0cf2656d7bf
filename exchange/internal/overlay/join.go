package overlay

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
)

// band is a trapezoid of one material, by the elevations at its left and right sides.
type band struct {
	material    string
	top, bottom [2]float64
}

// run is a row of bands that every vertical cuts once, so it can have no hole.
type run struct {
	material    string
	top, bottom []r2.Point
}

type joiner struct {
	all, open []*run // open runs reach the last strip, from the top down
	points    int
}

func (j *joiner) full() bool { return j.points > mostCorners }

// join adds a strip's bands to the runs that they touch.
func (j *joiner) join(x0, x1 float64, bands []band) {
	var open []*run
	for _, b := range bands {
		i := slices.IndexFunc(j.open, func(r *run) bool {
			top, bottom := r.top[len(r.top)-1].Y, r.bottom[len(r.bottom)-1].Y
			return r.material == b.material && min(top, b.top[0])-max(bottom, b.bottom[0]) > hair
		})
		r := &run{material: b.material}
		if i < 0 {
			j.all = append(j.all, r)
		} else {
			r, j.open = j.open[i], j.open[i+1:]
		}
		j.points -= len(r.top) + len(r.bottom)
		for side, x := range []float64{x0, x1} {
			r.top, r.bottom = extend(r.top, r2.Point{X: x, Y: b.top[side]}), extend(r.bottom, r2.Point{X: x, Y: b.bottom[side]})
		}
		j.points += len(r.top) + len(r.bottom)
		open = append(open, r)
	}
	j.open = open
}

// extend adds a point to a line, and drops the one before if that is no corner.
func extend(line []r2.Point, p r2.Point) []r2.Point {
	n := len(line)
	if n > 0 && p.Sub(line[n-1]).Norm() < hair {
		return line
	}
	if n > 1 {
		along := p.Sub(line[n-2])
		if math.Abs(along.Cross(line[n-1].Sub(line[n-2]))) < hair/100*along.Norm() {
			line = line[:n-1]
		}
	}
	return append(line, p)
}

func (j *joiner) regions() (regions []geometry.Region) {
	for _, r := range j.all {
		polygon := r.top
		for _, p := range slices.Backward(r.bottom) {
			if p.Sub(polygon[len(polygon)-1]).Norm() >= hair && p.Sub(polygon[0]).Norm() >= hair {
				polygon = append(polygon, p)
			}
		}
		if len(polygon) > 2 {
			regions = append(regions, geometry.Region{Material: r.material, Polygon: polygon})
		}
	}
	return regions
}
