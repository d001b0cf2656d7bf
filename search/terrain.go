package search

import (
	"math"
	"sort"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/methods"
)

// terrain is the section as a search sees it for one direction, mirrored so that the mass moves
// left. A place on the ground is given by its station: the distance along the ground from the left.
type terrain struct {
	*strips.Section
	direction geometry.Direction
	options   *methods.Options

	ground      []r2.Point
	stations    []float64
	relief      float64
	exit, entry r1.Interval // stations allowed
	leastSpan   float64

	guides   []guide
	bodies   []body
	contacts [][]r2.Point // for polylines; see findContacts
	floors   [][]r2.Point // what a surface must stay above
	// shallow is the ground lowered by min_depth, and cracked by the crack's depth; either may be nil.
	shallow, cracked []r2.Point

	features []feature
}

func newTerrain(m *strips.Section, direction geometry.Direction, options *methods.Options) *terrain {
	t := &terrain{Section: m, direction: direction, options: options, ground: m.Ground(), stations: []float64{0}}
	for i := 1; i < len(t.ground); i++ {
		t.stations = append(t.stations, t.stations[i-1]+distance(t.ground[i-1], t.ground[i]))
	}
	t.relief = r2.RectFromPoints(t.ground...).Y.Length()
	// F may fall without limit as a slip shrinks, so size needs a floor: 0.1 m,
	// or less in a model as small as a laboratory's.
	t.leastSpan = min(100*m.Tolerance, t.length()/200)
	limits := &options.Limits
	t.exit, t.entry = t.stationsOf(limits.Exit), t.stationsOf(limits.Entry)
	if limits.MinDepth > 0 {
		t.shallow = lowered(t.ground, limits.MinDepth)
	}
	if m.CrackDepth > 0 {
		t.cracked = lowered(t.ground, m.CrackDepth)
	}

	t.findGuides()
	if !options.Composite {
		t.floors = append(t.floors, t.bedrock())
	}
	if y := limits.MinElevation; y != nil {
		level := []r2.Point{{X: t.ground[0].X, Y: *y}, {X: t.ground[len(t.ground)-1].X, Y: *y}}
		t.guides, t.floors = append(t.guides, guide{line: level}), append(t.floors, level)
	}
	t.findFeatures()
	return t
}

// bedrock returns the top of what nothing slips under.
func (t *terrain) bedrock() []r2.Point {
	return t.Outline(func(s *strips.Strip) strips.Line { return s.Top(s.Bedrock()) })
}

func distance(a, b r2.Point) float64 {
	d := b.Sub(a)
	return math.Sqrt(d.Dot(d))
}

func (t *terrain) length() float64 { return t.stations[len(t.stations)-1] }

// at returns the point of the ground at a station.
func (t *terrain) at(station float64) r2.Point {
	i := min(max(sort.SearchFloat64s(t.stations, station), 1), len(t.stations)-1)
	a, b := t.ground[i-1], t.ground[i]
	return a.Add(b.Sub(a).Mul((station - t.stations[i-1]) / (t.stations[i] - t.stations[i-1])))
}

// stationOf returns the station of the ground at p.X; on a vertical face, the one nearest p.
func (t *terrain) stationOf(p r2.Point) float64 {
	const onFace = 1e-6
	i := sort.Search(len(t.ground), func(i int) bool { return t.ground[i].X >= p.X-onFace })
	switch {
	case i == len(t.ground):
		return t.length()
	case i+1 < len(t.ground) && t.ground[i+1].X <= p.X+onFace:
		share := (p.Y - t.ground[i].Y) / (t.ground[i+1].Y - t.ground[i].Y)
		return t.stations[i] + min(1, max(0, share))*(t.stations[i+1]-t.stations[i])
	case i == 0:
		return 0
	}
	a, b := t.ground[i-1], t.ground[i]
	return t.stations[i-1] + min(1, (p.X-a.X)/(b.X-a.X))*(t.stations[i]-t.stations[i-1])
}

// stationsOf returns the stations over a range of the section's x, vertical faces included.
func (t *terrain) stationsOf(xs *r1.Interval) r1.Interval {
	if xs == nil {
		return r1.Interval{Hi: t.length()}
	}
	stations := r1.EmptyInterval()
	for _, x := range [2]float64{xs.Lo, xs.Hi} {
		for _, y := range [2]float64{-math.MaxFloat32, math.MaxFloat32} {
			stations = stations.AddPoint(t.stationOf(r2.Point{X: t.Sign() * x, Y: y}))
		}
	}
	return stations
}

// flip turns a point of the section into one of the terrain, and back.
func (t *terrain) flip(p r2.Point) r2.Point { return r2.Point{X: t.Sign() * p.X, Y: p.Y} }

// ends returns the ends of a surface between two stations. With a crack, the upper is at its foot.
func (t *terrain) ends(exit, entry float64) (a, b r2.Point) {
	a, b = t.at(exit), t.at(entry)
	b.Y -= t.CrackDepth
	return a, b
}

// stationsFor is the inverse of ends, for a solved candidate.
func (t *terrain) stationsFor(c *Candidate) (exit, entry float64) {
	top := t.flip(c.Entry)
	top.Y += t.CrackDepth
	return t.stationOf(t.flip(c.Exit)), t.stationOf(top)
}

func (r *run) terrainOf(c *Candidate) *terrain {
	if r.terrains[0].direction == c.Direction {
		return r.terrains[0]
	}
	return r.terrains[len(r.terrains)-1]
}
