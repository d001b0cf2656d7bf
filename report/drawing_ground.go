package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/model"
)

func stripsOf(m *model.Model) *strips.Section { return (*strips.Pair)(m.Profile()).Left() }

// drawGround returns the drawing of a model with no results on it.
func drawGround(m *model.Model) *charts.Section {
	g, section := stripsOf(m), m.Section()
	d := &charts.Section{Title: m.Title(), Unit: unitsOf(m).length, Factor: factorName(m), Ground: g.Ground()}
	if m.Scenario() != "" {
		d.Title = cmp.Or(m.Title(), "Scenario") + ": " + m.Scenario()
	}
	for i, shapes := range g.Shapes() {
		if shapes != nil {
			soil := &section.Materials[i]
			d.Soils = append(d.Soils, charts.Soil{Name: soil.Name, Properties: soilWords(m, soil), Shapes: shapes, Color: soil.Color, Hatch: string(soil.Hatch)})
		}
	}
	d.View = r2.RectFromPoints(slices.Concat(d.Ground, g.Base())...)
	drawWater(d, m)
	if section.Seepage != nil {
		drawSeepage(d, m)
	}
	drawLoads(d, m)
	drawZones(d, m)
	drawElements(d, m)
	if k := section.Seismic; k != (geometry.Seismic{}) {
		d.Notes = append(d.Notes, seismicWords(k))
	}
	if section.PartialFactors != nil {
		d.Notes = append(d.Notes, partialFactorWords(section.PartialFactors)+" ODF is the over-design factor.")
	}
	return d
}

// spanning returns a water line from one side of the section to the other.
func spanning(line geometry.WaterLine, view r2.Rect) []r2.Point {
	points := slices.Clone(line)
	if points[0].X > points[len(points)-1].X {
		slices.Reverse(points)
	}
	first, last := points[0], points[len(points)-1]
	points = slices.Concat([]r2.Point{{X: min(view.X.Lo, first.X), Y: first.Y}}, points, []r2.Point{{X: max(view.X.Hi, last.X), Y: last.Y}})
	return between(points, view.X.Lo, view.X.Hi)
}

// between returns the part of a rightward line between two x.
func between(line []r2.Point, from, to float64) (part []r2.Point) {
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		at := func(x float64) r2.Point { return r2.Point{X: x, Y: a.Y + (b.Y-a.Y)*(x-a.X)/(b.X-a.X)} }
		if lo, hi := max(a.X, from), min(b.X, to); lo < hi {
			part = append(part, at(lo), at(hi))
		}
	}
	return slices.Compact(part)
}

func drawWater(d *charts.Section, m *model.Model) {
	section, g := m.Section(), stripsOf(m)
	add := func(kind charts.LineKind, key string, line geometry.WaterLine) {
		if line == nil {
			return
		}
		points := spanning(line, d.View)
		d.Lines = append(d.Lines, charts.Line{Kind: kind, Key: key, Points: points})
		if top := r2.RectFromPoints(points...).Y.Hi; top < d.View.Y.Hi+d.View.X.Length()/2 {
			d.View.Y = d.View.Y.AddPoint(max(top, d.View.Y.Hi))
		}
	}
	before, after := section.Tables(d.Ground)
	if section.Drawdown != nil {
		add(charts.FormerWater, "water before drawdown", before)
		add(charts.WaterTable, "water after drawdown, "+drawdownWords(section.Drawdown), after)
	} else {
		add(charts.WaterTable, "water table", before)
	}
	for _, line := range section.Water.Lines {
		add(charts.PiezometricLine, "piezometric line "+line.Name, line.Line)
		d.Lines[len(d.Lines)-1].Label = line.Name
	}
	for i := range g.Strips {
		if s := &g.Strips[i]; s.Pond.C > 0 {
			a, b := s.Ends(s.Ground)
			d.Ponds = append(d.Ponds, []r2.Point{a, b, {X: b.X, Y: b.Y + s.Value(s.Pond, b.X, 0)}, {X: a.X, Y: a.Y + s.Value(s.Pond, a.X, 0)}})
		}
	}
	drawReadings(d, &section.Water, unitsOf(m))
}

func drawReadings(d *charts.Section, w *geometry.Water, u unitNames) {
	for _, p := range w.Piezometers {
		mark := charts.Mark{At: p.At}
		switch {
		case len(w.Piezometers) > 30:
		case p.Head != nil:
			mark.Label = "head " + figure(*p.Head)
		default:
			mark.Label = figure(*p.Pressure) + " " + u.stress
		}
		d.Readings = append(d.Readings, mark)
	}
	if w.Grid != nil {
		for _, x := range w.Grid.X {
			for _, y := range w.Grid.Y {
				d.Readings = append(d.Readings, charts.Mark{At: r2.Point{X: x, Y: y}})
			}
		}
	}
	if w.MaxSuction > 0 {
		d.Notes = append(d.Notes, fmt.Sprintf("Suction above the water line, up to %s %s.", figure(w.MaxSuction), u.stress))
	}
}

func drawLoads(d *charts.Section, m *model.Model) {
	const arrows = 120
	g, loads := stripsOf(m), new(m.Section()).AllLoads()
	heaviest := math.SmallestNonzeroFloat64
	for _, l := range loads {
		heaviest = max(heaviest, math.Hypot(l.Pressure[0], l.Horizontal[0]), math.Hypot(l.Pressure[1], l.Horizontal[1]))
	}
	for _, l := range loads {
		load := charts.Load{Label: loadWords(l, unitsOf(m))}
		if l.At != nil {
			sin, cos := math.Sincos(l.Angle * math.Pi / 180)
			load.Arrows = []charts.Arrow{{At: r2.Point{X: *l.At, Y: g.GroundAt(*l.At)}, Force: r2.Point{X: sin, Y: -cos}.Mul(1.5)}}
		}
		for i := 0; l.At == nil && i <= arrows; i++ {
			t := min(max(float64(i)/arrows, 1e-6), 1-1e-6)
			x := l.From + t*(l.To-l.From)
			s := &g.Strips[g.Find(x)]
			down := r2.Point{Y: -1}
			if l.Direction == geometry.Normal {
				down = r2.Point{X: s.Ground.Slope, Y: -1}.Normalize()
			}
			force := down.Mul(l.Pressure[0] + t*(l.Pressure[1]-l.Pressure[0])).Add(r2.Point{X: l.Horizontal[0] + t*(l.Horizontal[1]-l.Horizontal[0])})
			if size := force.Norm() / heaviest; d.View.X.Contains(x) {
				load.Arrows = append(load.Arrows, charts.Arrow{At: r2.Point{X: x, Y: s.At(s.Ground, x)}, Force: force.Normalize().Mul(math.Sqrt(size))})
			}
		}
		if load.Arrows != nil {
			d.Loads = append(d.Loads, load)
		}
	}
}

func drawZones(d *charts.Section, m *model.Model) {
	section, u := m.Section(), unitsOf(m)
	add := func(kind charts.LineKind, key string, from, to, depth float64) {
		points := between(d.Ground, from, to)
		for i := range points {
			points[i].Y -= depth
		}
		if len(points) > 1 {
			d.Lines = append(d.Lines, charts.Line{Kind: kind, Key: key, Points: points})
		}
	}
	if crack := section.TensionCrack; crack != nil && crack.Depth > 0 {
		key := fmt.Sprintf("tension crack %s %s deep, %s %% full", figure(crack.Depth), u.length, figure(100*crack.Water))
		add(charts.CrackDepth, key, d.View.X.Lo, d.View.X.Hi, crack.Depth)
	}
	for _, zone := range section.Roots {
		key := fmt.Sprintf("roots add %s %s to %s %s", figure(zone.Cohesion), u.stress, figure(zone.Depth), u.length)
		add(charts.RootDepth, key, *cmp.Or(zone.From, &d.View.X.Lo), *cmp.Or(zone.To, &d.View.X.Hi), zone.Depth)
	}
}

// drawElements adds one Element line for each element, in order, after any free length.
func drawElements(d *charts.Section, m *model.Model) {
	compiled := stripsOf(m).Elements
	for _, r := range m.Section().Reinforcement {
		for range r.Elements() {
			e := compiled[0]
			compiled = compiled[1:]
			bonded := e.From.Add(e.To.Sub(e.From).Normalize().Mul(r.FreeLength))
			if r.FreeLength > 0 {
				d.Lines = append(d.Lines, charts.Line{Kind: charts.FreeLength, Key: "free length", Points: []r2.Point{e.From, bonded}})
			}
			d.Lines = append(d.Lines, charts.Line{Kind: charts.Element, Key: elementWords(&r, unitsOf(m)), Points: []r2.Point{bonded, e.To}})
		}
	}
}

// Sketch returns a small picture of a model, cropped to its slopes.
func Sketch(m *model.Model) *charts.Sketch {
	d := drawGround(m)
	relief := strips.Relief(d.Ground)
	if !relief.IsEmpty() {
		d.View.X = relief.Expanded(0.3 * relief.Length()).Intersection(d.View.X)
	}
	d.View.Y.Lo = max(d.View.Y.Lo, r2.RectFromPoints(d.Ground...).Y.Lo-0.15*d.View.X.Length())
	return &charts.Sketch{Soils: d.Soils, Lines: d.Lines, Loads: d.Loads, View: d.View}
}
