package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/seepage"
)

// drawSeepage adds the boundaries of a model that has seepage and, once that is solved, its water.
func drawSeepage(d *charts.Section, m *model.Model) {
	state, solution := m.Water()
	add := func(kind charts.LineKind, key string, points []r2.Point) {
		d.Lines = append(d.Lines, charts.Line{Kind: kind, Key: key, Points: points})
	}
	for _, c := range seepage.Conditions(m.Section()) {
		switch {
		case c.Kind == seepage.Sealed:
			add(charts.Barrier, "sealed floor or wall", c.Line)
		case c.Kind == seepage.Drain:
			add(charts.Outlet, "drain", c.Line)
		case len(c.Line) < 2:
			on := state
			if c.Kind == seepage.Rain {
				on = nil // the rain before the day matters too, so give its range
			}
			d.Notes = append(d.Notes, "Boundary: "+c.Name+", "+conditionWords(m, c, on)+".")
		default:
			add(charts.Boundary, c.Name+": "+conditionWords(m, c, state), c.Line)
		}
		if c.Kind == seepage.Head && state == nil {
			drawHighestLevel(d, c)
		}
	}
	if state == nil {
		return
	}
	if solution.Transient {
		d.Title = strings.TrimPrefix(d.Title+", day "+figure(state.Day), ", ")
	}
	first := 0 // of the strips of one pond
	for i, pond := range d.Ponds {
		if i+1 == len(d.Ponds) || !same(d.Ponds[i+1][3], pond[2]) {
			add(charts.WaterTable, "", []r2.Point{d.Ponds[first][3], pond[2]})
			first, d.View.Y = i+1, d.View.Y.AddPoint(pond[2].Y)
		}
	}
	for _, line := range state.Phreatic() {
		add(charts.Phreatic, "computed phreatic line", smoothed(line))
	}
}

// drawHighestLevel marks a head's level over the part of its line that is under water.
func drawHighestLevel(d *charts.Section, c seepage.Condition) {
	level, wet := math.Inf(-1), r1.EmptyInterval()
	for _, point := range c.Values {
		level = max(level, point[1])
	}
	for i, b := range c.Line {
		if b.Y <= level {
			wet = wet.AddPoint(b.X)
		}
		if a := c.Line[max(0, i-1)]; (a.Y <= level) != (b.Y <= level) {
			wet = wet.AddPoint(a.X + (b.X-a.X)*(level-a.Y)/(b.Y-a.Y))
		}
	}
	if wet = wet.Intersection(d.View.X); wet.Length() > 0 && level < d.View.Y.Hi+d.View.X.Length()/2 {
		d.Lines = append(d.Lines, charts.Line{Kind: charts.WaterTable, Key: "highest level", Points: []r2.Point{{X: wet.Lo, Y: level}, {X: wet.Hi, Y: level}}})
		d.View.Y = d.View.Y.AddPoint(level)
	}
}

// conditionWords gives a boundary's value in a state or, if there is none, its range.
func conditionWords(m *model.Model, c seepage.Condition, state *seepage.State) string {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, point := range c.Values {
		lo, hi = min(lo, point[1]), max(hi, point[1])
	}
	if state != nil && lo < hi {
		lo, hi = c.Values.At(state.Day), c.Values.At(state.Day)
	}
	number, unit := func(v float64) string { return figure(math.Round(100*v) / 100) }, unitsOf(m).length
	switch c.Kind {
	case seepage.Rain:
		scale, name := rainUnit(m)
		number, unit = func(v float64) string { return fmt.Sprintf("%.4g", scale*v) }, name
	case seepage.Flux:
		number, unit = scientific, unit+"/s"
	default:
	}
	text := strings.Join(slices.Compact([]string{number(lo), number(hi)}), " to ") + " " + unit
	if c.Kind == seepage.Head {
		return "level " + text
	}
	return text
}

// rainUnit returns the unit in which people speak of rain, and the number of those in the model's own.
func rainUnit(m *model.Model) (scale float64, name string) {
	if m.Section().Units == geometry.US {
		return 12 * 86400, "in/day"
	}
	return 1000 * 86400, "mm/day"
}

// drawFlowNet draws the water of a model that holds some.
func drawFlowNet(m *model.Model, withMesh bool) *charts.Section {
	d, u := drawGround(m), unitsOf(m)
	state, solution := m.Water()
	net, section := state.Net(), m.Section()
	d.Subtitle, d.Loads = fmt.Sprintf("%s: inflow %s %s.", flowHeading(state, solution), scientific(state.Flow), dischargeUnit(m)), nil
	for i, soil := range soilsOf(m) {
		d.Soils[i].Properties, d.Soils[i].Hatch = hydraulicWords(soil, &section, u), "none"
	}
	var under []charts.Line
	if withMesh {
		for _, t := range state.Mesh() {
			under = append(under, charts.Line{Kind: charts.MeshEdge, Points: []r2.Point{t[0], t[1], t[2], t[0]}})
		}
	}
	under = append(under, equipotentials(net, u.length)...)
	for _, line := range net.FlowLines {
		under = append(under, charts.Line{Kind: charts.FlowLine, Key: fmt.Sprintf("flow line, every %s %s", scientific(net.Channel), dischargeUnit(m)), Points: smoothed(line)})
	}
	for _, p := range state.Probes {
		d.Readings = append(d.Readings, charts.Mark{At: p.At, Label: "head " + twoDecimals(p.Head)})
	}
	if net.Partial {
		d.Notes = append(d.Notes, "Flow lines are left out of soil in which the water is too nearly still to trace.")
	}
	cropToFlow(d, under)
	setExtents(d, m)
	fastest := 0.0
	for _, v := range net.Directions {
		fastest = max(fastest, v.Value.Norm())
	}
	for _, v := range net.Directions {
		along := v.Value.Normalize().Mul(math.Cbrt(v.Value.Norm()/fastest) * min(d.View.X.Length()/70, d.View.Y.Length()/18))
		tip, back := v.At.Add(along), v.At.Add(along.Mul(0.3))
		under = append(under, charts.Line{Kind: charts.FlowLine, Key: "direction of flow, longer where faster", Points: []r2.Point{v.At.Sub(along), tip, back.Add(along.Ortho().Mul(0.35)), tip, back.Sub(along.Ortho().Mul(0.35))}})
	}
	for _, face := range state.Faces {
		if len(face) > 1 {
			under = append(under, charts.Line{Kind: charts.SeepageFace, Key: "water seeps out", Points: face})
		}
	}
	// Drains and walls go on top.
	onTop := func(l charts.Line) int { return map[charts.LineKind]int{charts.Outlet: 1, charts.Barrier: 1}[l.Kind] }
	d.Lines, d.ReadingsKey = append(under, d.Lines...), "probe"
	slices.SortStableFunc(d.Lines, func(a, b charts.Line) int { return onTop(a) - onTop(b) })
	return d
}

// cropToFlow leaves out level ground that is far from the slopes, or from every line of the net.
func cropToFlow(d *charts.Section, net []charts.Line) {
	wanted := strips.Relief(d.Ground)
	near := wanted.Expanded(d.View.Y.Length() / 2)
	for _, line := range net {
		wanted = wanted.Union(r2.RectFromPoints(line.Points...).X)
	}
	if !near.IsEmpty() {
		wanted = wanted.Intersection(near)
	}
	for _, line := range d.Lines {
		if line.Kind == charts.Barrier || line.Kind == charts.Outlet {
			wanted = wanted.Union(r2.RectFromPoints(line.Points...).X)
		}
	}
	for _, mark := range d.Readings {
		wanted = wanted.AddPoint(mark.At.X)
	}
	if shown := wanted.Expanded(max(0.15*wanted.Length(), d.View.Y.Length()/2)).Intersection(d.View.X); net != nil && shown.Length() < 0.8*d.View.X.Length() {
		d.View.X = shown
	}
}

// equipotentials labels every second head.
func equipotentials(net seepage.Net, unit string) (lines []charts.Line) {
	levels := 0
	for i, e := range net.Equipotentials {
		line := charts.Line{Kind: charts.Equipotential, Key: fmt.Sprintf("equal head, every %.3g %s", net.Drop, unit), Points: e.Points}
		if e.Points[0].Y < e.Points[len(e.Points)-1].Y {
			slices.Reverse(line.Points)
		}
		if i == 0 || e.Head != net.Equipotentials[i-1].Head {
			if levels++; levels%2 == 1 {
				line.Label = twoDecimals(e.Head)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// smoothed evens out the steps that a line takes from one triangle to the next.
func smoothed(line []r2.Point) []r2.Point {
	for range 6 {
		before := slices.Clone(line)
		for i := 1; i < len(line)-1; i++ {
			line[i] = before[i-1].Add(before[i+1]).Mul(0.25).Add(before[i].Mul(0.5))
		}
	}
	return line
}
