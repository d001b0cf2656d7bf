package search

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
)

// feature is a place on the ground where something changes: its slope, its soil, a load or water.
// Slides form around features, and F has a kink where an end passes one.
type feature struct {
	station float64
	room    float64 // distance to the nearest other feature
	// sharp is set where the soil changes or an element starts, so that F may have a narrow minimum
	// with the lower end just there.
	sharp bool
}

// mostCorners bounds how many corners of a surveyed ground line count as features.
const mostCorners = 120

func (t *terrain) findFeatures() {
	found := []feature{{station: 0}, {station: t.length()}}
	for _, i := range mainCorners(t.ground, min(t.relief/200, 100*t.Tolerance), mostCorners) {
		found = append(found, feature{station: t.stations[i]})
	}
	add := func(p r2.Point, sharp bool) { found = append(found, feature{station: t.stationOf(p), sharp: sharp}) }
	for i := 1; i < len(t.Strips); i++ {
		a, b := &t.Strips[i-1], &t.Strips[i]
		x := b.X0
		jump := a.Value(a.Load.Down, x, 0) - b.Value(b.Load.Down, x, 0)
		shore := (a.Pond.C > 0) != (b.Pond.C > 0)
		if a.Cells[0].Soil != b.Cells[0].Soil || math.Abs(jump) > 1e-6 || len(a.Unfavourable) != len(b.Unfavourable) || shore {
			add(r2.Point{X: x, Y: b.At(b.Ground, x)}, a.Cells[0].Soil != b.Cells[0].Soil)
		}
		// Boundaries that come out in a vertical face.
		low, high := a, b
		if a.At(a.Ground, x) > b.At(b.Ground, x) {
			low, high = b, a
		}
		for _, cell := range high.Cells {
			if y := high.At(cell.Bottom, x); y > low.At(low.Ground, x)+t.Tolerance {
				add(r2.Point{X: x, Y: y}, true)
			}
		}
	}
	for _, load := range t.Loads {
		add(load.At, false)
	}
	for _, e := range t.Elements {
		add(e.From, true)
	}
	slices.SortStableFunc(found, func(a, b feature) int { return cmp.Compare(a.station, b.station) })
	t.features = []feature{{room: math.Inf(1)}}
	for _, f := range found {
		last := &t.features[len(t.features)-1]
		if f.room = f.station - last.station; f.room > t.Tolerance {
			last.room = min(last.room, f.room)
			t.features = append(t.features, f)
		} else {
			last.sharp = last.sharp || f.sharp
		}
	}
}

// nearestFeature returns the feature nearest to a station.
func (t *terrain) nearestFeature(station float64) *feature {
	i := sort.Search(len(t.features), func(i int) bool { return t.features[i].station >= station })
	if i == len(t.features) || i > 0 && station-t.features[i-1].station < t.features[i].station-station {
		i--
	}
	return &t.features[i]
}

// window is where a surface leaves and enters the ground, as stations.
type window struct{ exit, entry float64 }

func (w window) span() float64 { return w.entry - w.exit }

// windows returns pairs of ends at every scale from the whole section down to its smallest feature.
// Small windows are placed only around features, so a large section costs little more than a small one.
func (t *terrain) windows(density int) []window {
	var windows []window
	add := func(exit, entry float64) {
		w := window{t.exit.ClampPoint(exit), t.entry.ClampPoint(entry)}
		if t.mayBeDriven(w) {
			windows = append(windows, w)
		}
	}
	ratio := math.Pow(1.5, 1/float64(density))
	for span := t.length(); span > t.leastSpan; span /= ratio {
		step := span / float64(3*density)
		next, anchor := 0, math.Inf(-1)
		for _, f := range t.features[1 : len(t.features)-1] {
			if span < f.room/3 {
				continue
			}
			for next = max(next, int((f.station-span)/step)+1); float64(next)*step < min(f.station, t.length()-span+step); next++ {
				add(float64(next)*step, float64(next)*step+span)
			}
			if f.station-anchor > step/4 || f.sharp && f.station-anchor > step/16 {
				anchor = f.station
				add(f.station, f.station+span)
				add(f.station-span, f.station)
			}
		}
		if span > t.features[0].room/3 {
			add(0, span)
		}
		if span > t.features[len(t.features)-1].room/3 {
			add(t.length()-span, t.length())
		}
	}
	if limits := &t.options.Limits; limits.Entry != nil || limits.Exit != nil {
		n := float64(8 * density)
		for i := 0.0; i <= n; i++ {
			for j := 0.0; j <= n; j++ {
				add(t.exit.Lo+t.exit.Length()*i/n, t.entry.Lo+t.entry.Length()*j/n)
			}
		}
	}
	slices.SortFunc(windows, func(a, b window) int { return cmp.Or(cmp.Compare(a.exit, b.exit), cmp.Compare(a.entry, b.entry)) })
	return slices.Compact(windows)
}

// mayBeDriven rules out the windows that run clearly uphill, unless a load could drive them.
func (t *terrain) mayBeDriven(w window) bool {
	a, b := t.at(w.exit), t.at(w.entry)
	if b.X <= a.X || w.entry-w.exit < t.leastSpan {
		return false
	}
	if b.Y-a.Y > -(0.05+t.Kh)*(b.X-a.X) || t.loaded(a.X, b.X) {
		return true
	}
	middle := t.at((w.exit + w.entry) / 2)
	return middle.Y > a.Y
}

// loaded reports whether a load stands between two x.
func (t *terrain) loaded(from, to float64) bool {
	for i := t.Find(from); i < len(t.Strips) && t.Strips[i].X0 < to; i++ {
		if s := &t.Strips[i]; s.Load != (strips.Traction{}) || len(s.Unfavourable) > 0 {
			return true
		}
	}
	return slices.ContainsFunc(t.Loads, func(l strips.LineLoad) bool { return from <= l.At.X && l.At.X <= to })
}
