package search

import (
	"math"
	"sort"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
)

// chord is the family of circles through two points. One is picked by its sag ratio: the sag under the
// chord over half the chord, which is 1 for a half-circle.
type chord struct {
	a, b, middle r2.Point
	up           r2.Point // unit normal
	half         float64
}

// leastSagRatio is that of an arc of about one degree, whose F is within 0.01 % of the shallow limit.
const leastSagRatio = 0.004

func newChord(a, b r2.Point) chord {
	along, length := b.Sub(a), distance(a, b)
	return chord{a, b, a.Add(along.Mul(0.5)), along.Ortho().Mul(1 / length), length / 2}
}

func (c *chord) circle(sagRatio float64) geometry.Circle {
	scale := c.half / (2 * sagRatio)
	return geometry.Circle{Center: c.middle.Add(c.up.Mul(scale * (1 - sagRatio*sagRatio))), Radius: scale * (1 + sagRatio*sagRatio)}
}

// sagRatioAt returns the sag ratio of the circle whose centre lies the given distance above the chord.
func (c *chord) sagRatioAt(rise float64) float64 {
	return c.half / (rise + math.Sqrt(rise*rise+c.half*c.half))
}

// steepest returns the sag ratio at which the arc's higher end is vertical.
func (c *chord) steepest() float64 { return c.sagRatioAt(c.half * math.Abs(c.up.X) / c.up.Y) }

// tangentTo returns the least sag ratio at which the arc touches a line from above, or +Inf. It also
// reports whether a corner of the line stands above the chord.
func (c *chord) tangentTo(line []r2.Point) (sagRatio float64, crosses bool) {
	const onLine = 1e-7
	rise := math.Inf(-1)
	first := sort.Search(len(line), func(i int) bool { return line[i].X > c.a.X })
	for i := max(first, 1); i < len(line) && line[i-1].X < c.b.X; i++ {
		p, q := line[i-1], line[i]
		for _, corner := range [2]r2.Point{p, q} {
			if corner.X <= c.a.X+onLine || corner.X >= c.b.X-onLine {
				continue
			}
			offset := corner.Sub(c.middle)
			if depth := -offset.Dot(c.up); depth > 0 {
				rise = max(rise, (c.half*c.half-offset.Dot(offset))/(2*depth))
			} else {
				crosses = true
			}
		}
		normal := q.Sub(p).Ortho().Mul(1 / distance(p, q))
		overA, overB := c.a.Sub(p).Dot(normal), c.b.Sub(p).Dot(normal)
		if overA < -onLine || overB < -onLine || overA+overB < onLine || q.X == p.X {
			continue
		}
		mean, cos := (overA+overB)/2, normal.Dot(c.up)
		h := (c.half*c.half - mean*mean) / (mean*cos + math.Sqrt(max(0, overA*overB)))
		if x := c.middle.X + h*c.up.X - (mean+h*cos)*normal.X; p.X-onLine <= x && x <= q.X+onLine {
			rise = max(rise, h)
		}
	}
	if rise < 0 {
		return math.Inf(1), crosses
	}
	return c.sagRatioAt(rise), crosses
}

// passUnder returns the least sag ratio at which the arc passes under those points that lie between its ends.
// It is 0 if none is under the chord, and +Inf if no arc will do.
func (c *chord) passUnder(points []r2.Point) (sagRatio float64) {
	for _, p := range points {
		offset := p.Sub(c.middle)
		if depth := -offset.Dot(c.up); depth > 0 && c.a.X < p.X && p.X < c.b.X {
			rise := (c.half*c.half - offset.Dot(offset)) / (2 * depth)
			if rise < 0 {
				return math.Inf(1)
			}
			sagRatio = max(sagRatio, c.sagRatioAt(rise))
		}
	}
	return sagRatio
}

// sagRatios returns the range in which an arc on the chord can be valid.
func (t *terrain) sagRatios(c *chord) (least, most float64) {
	least, most = leastSagRatio, c.steepest()
	for _, floor := range t.floors {
		sagRatio, _ := c.tangentTo(floor)
		most = min(most, sagRatio)
	}
	if t.options.Limits.MinDepth > t.CrackDepth {
		if sagRatio, crosses := c.tangentTo(t.shallow); !crosses && sagRatio <= 1 {
			least = max(least, sagRatio)
		}
	}
	return min(least, most), most
}
