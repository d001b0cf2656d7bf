package geometry

import (
	"slices"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

func (d *Drawdown) oneSided() bool { return d.Side == Left || d.Side == Right }

// onOneSide returns the table after a fall on one side of a dam. On that side of the middle of the crest it
// is the lower of the table before and the new level. On the other it is as before.
func (d *Drawdown) onOneSide(before WaterLine, ground []r2.Point) (after WaterLine) {
	bounds, crest := r2.RectFromPoints(ground...), r1.EmptyInterval()
	for _, p := range ground {
		if p.Y > bounds.Y.Hi-hair {
			crest = crest.AddPoint(p.X)
		}
	}
	side, outer := r1.Interval{Lo: bounds.X.Lo, Hi: crest.Center()}, before[0]
	if d.Side == Right {
		side, outer = r1.Interval{Lo: crest.Center(), Hi: bounds.X.Hi}, before[len(before)-1]
	}
	fallen := rightwards(d.Table)
	if d.Ratio != nil {
		foot := bounds.Y.Hi
		for _, p := range ground {
			if side.Contains(p.X) {
				foot = min(foot, p.Y)
			}
		}
		fallen = Level(outer.Y - *d.Ratio*(bounds.Y.Hi-foot))
	}
	xs := []float64{bounds.X.Lo, crest.Center(), bounds.X.Hi}
	for _, p := range slices.Concat(before, fallen) {
		xs = append(xs, bounds.X.ClampPoint(p.X))
	}
	xs = distinct(xs, 0)
	for i := 1; i < len(xs); i++ {
		col := column{x0: xs[i-1], x1: xs[i]}
		across := func(line []r2.Point) edge {
			y, slope := lineAt(line, col.x0)
			return edge{y, y + slope*(col.x1-col.x0)}
		}
		was, is := across(before), across(fallen)
		if !side.Contains((col.x0 + col.x1) / 2) {
			is = was
		}
		after = append(after, r2.Point{X: col.x0, Y: min(was[0], is[0])})
		if d0, d1 := was[0]-is[0], was[1]-is[1]; d0*d1 < 0 {
			x := col.x0 + (col.x1-col.x0)*d0/(d0-d1)
			after = append(after, r2.Point{X: x, Y: col.at(is, x)})
		}
		after = append(after, r2.Point{X: col.x1, Y: min(was[1], is[1])})
	}
	return slices.CompactFunc(after, func(a, b r2.Point) bool { return a.Sub(b).Norm() < hair })
}
