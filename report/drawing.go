package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/search"
)

// drawModel draws a model as it is given, with its surfaces or its grid.
func drawModel(m *model.Model) *charts.Section {
	d := drawGround(m)
	for _, s := range m.Surfaces() {
		d.Slips = append(d.Slips, unsolvedSlip(m, s, surfaceWords(s)))
	}
	if grid, ok := m.Strategy().(search.Grid); ok {
		sin, cos := math.Sincos(grid.Centers.Rotation * math.Pi / 180)
		none := []float64{math.NaN(), math.NaN()}
		d.Centers = &charts.Field{
			Origin: r2.Point{X: grid.Centers.X.Lo, Y: grid.Centers.Y.Lo}, Values: [][]float64{none, none},
			Across: r2.Point{X: cos, Y: sin}.Mul(grid.Centers.X.Length()), Up: r2.Point{X: -sin, Y: cos}.Mul(grid.Centers.Y.Length()),
		}
		d.Notes = append(d.Notes, "The box is the grid of centres.")
	}
	tagSlips(d)
	setExtents(d, m)
	return d
}

// unsolvedSlip draws a surface that has no slices.
func unsolvedSlip(m *model.Model, s geometry.Surface, key string) charts.Slip {
	slip := charts.Slip{Key: key, Points: s.Polyline}
	if c := s.Circle; c != nil {
		slip.Center = &c.Center
		slip.Points = arc(*c, c.Center.X-c.Radius, c.Center.X+c.Radius)
		if spans := stripsOf(m).CircleSpans(nil, c.Center, c.Radius, false); len(spans) > 0 {
			slip.Points = arc(*c, c.Center.X+spans[0].From.X, c.Center.X+spans[len(spans)-1].To.X)
		}
	}
	return slip
}

// criticalSlip draws the surface of a result that has a factor.
func criticalSlip(r *model.Result) charts.Slip {
	key := fmt.Sprintf("%s, %s = %s", words.Method(r.Method), factorName(r.Model), factor(r))
	if r.Detail == nil {
		return unsolvedSlip(r.Model, r.Surface, key)
	}
	return slipOf(r.Detail, key)
}

func arc(c geometry.Circle, from, to float64) []r2.Point {
	const chords = 48
	angle := func(x float64) float64 { return math.Asin(min(1, max(-1, (x-c.Center.X)/c.Radius))) }
	points := make([]r2.Point, chords+1)
	for i := range points {
		sin, cos := math.Sincos(angle(from) + (angle(to)-angle(from))*float64(i)/chords)
		points[i] = c.Center.Add(r2.Point{X: sin, Y: -cos}.Mul(c.Radius))
	}
	return points
}

// drawResult draws one result in full, with the critical surfaces of the others in its scenario.
func drawResult(shown *model.Result, all []model.Result) *charts.Section {
	if math.IsNaN(shown.FOS) {
		d := drawModel(shown.Model)
		d.Subtitle = "No valid slip surface was found."
		if state, _ := shown.Model.Water(); state == nil && shown.Model.Section().Seepage != nil {
			d.Subtitle = "The flow of water was not solved, so there is no factor."
		}
		return d
	}
	m := shown.Model
	if !showsTrials(m) {
		shown = withoutTrials(shown)
	}
	d := drawGround(m)
	if state, _ := m.Water(); state != nil && !slices.ContainsFunc(d.Lines, func(l charts.Line) bool { return l.Kind == charts.Phreatic }) {
		// Confined water has no phreatic line to show.
		d.Lines = append(d.Lines, equipotentials(state.Net(), unitsOf(m).length)...)
	}
	name := factorName(m)
	d.Subtitle = fmt.Sprintf("%s = %s by %s; %s.", name, factor(shown), words.Method(shown.Method), surfaceWords(shown.Surface))
	if m.Required() > 0 {
		d.Subtitle += fmt.Sprintf(" Required %s: %s.", figure(m.Required()), verdict(shown))
	}
	critical := criticalSlip(shown)
	critical.Label = name + " = " + factor(shown)
	if shown.Surface.Circle != nil {
		critical.Center = &shown.Surface.Circle.Center
	}
	drawSlices(d, &critical, shown)
	d.Slips = []charts.Slip{critical}
	for i := range all {
		if r := &all[i]; r.Method != shown.Method && sameWater(r.Model, m) && !math.IsNaN(r.FOS) {
			d.Slips = append(d.Slips, criticalSlip(r))
		}
	}
	for i, s := range shown.Slides {
		if s.Detail != nil && s.Detail != shown.Detail && m.Strategy() == nil && len(d.Slips) < 14 {
			d.Slips = append(d.Slips, slipOf(s.Detail, fmt.Sprintf("%s, %s = %.3f", cmp.Or(s.Surface.Name, fmt.Sprintf("surface %d", i+1)), name, s.Detail.FOS)))
		}
	}
	tagSlips(d)
	defer setExtents(d, m)
	if shown.Detail == nil {
		focus(d, r2.RectFromPoints(critical.Points...), math.Inf(1))
		return d
	}
	drawTrials(d, shown)
	labelElements(d, shown)
	if s := shown.Detail.Stages; len(s) == 3 {
		d.Notes = append(d.Notes, fmt.Sprintf("Stages of drawdown: F = %.3f, %.3f and %.3f.", s[0], s[1], s[2]))
	}
	slides := r2.RectFromPoints(critical.Points...)
	for _, other := range d.Slips {
		slides = slides.Union(r2.RectFromPoints(other.Points...))
	}
	focus(d, slides, shown.Detail.Depth)
	return d
}

// sameWater reports whether two models are one scenario on one day.
func sameWater(a, b *model.Model) bool {
	ofA, _ := a.Water()
	ofB, _ := b.Water()
	return a == b || ofA != nil && ofA == ofB && a.Scenario() == b.Scenario()
}

func showsTrials(m *model.Model) bool { return *cmp.Or(m.Drawing().Trials, new(true)) }

func withoutTrials(r *model.Result) *model.Result {
	bare := *r
	bare.Samples, bare.Centers = nil, nil
	return &bare
}

// tagSlips letters the surfaces, if there are several.
func tagSlips(d *charts.Section) {
	for i := range min(len(d.Slips), 26) {
		if len(d.Slips) > 1 {
			d.Slips[i].Tag = string(rune('A' + i))
		}
	}
}

// setExtents applies the ranges that the model asks for.
func setExtents(d *charts.Section, m *model.Model) {
	if x := m.Drawing().X; x != nil {
		d.View.X, d.FixedX = *x, true
	}
	if y := m.Drawing().Y; y != nil {
		d.View.Y, d.FixedY = *y, true
	}
}

func slipOf(r *methods.Result, key string) charts.Slip {
	slip := charts.Slip{Key: key, Points: []r2.Point{r.Exit}}
	for _, s := range r.Slices {
		slip.Points = append(slip.Points, s.To)
	}
	if r.Crack > 0 {
		slip.Points = append(slip.Points, r.Entry.Add(r2.Point{Y: r.Crack}))
	}
	return slip
}

// drawSlices shows the slices and the line of thrust, unless trial surfaces fill the mass.
func drawSlices(d *charts.Section, slip *charts.Slip, r *model.Result) {
	if r.Detail == nil || len(r.Samples) > 0 || len(r.Detail.Slices) > 150 {
		return
	}
	var thrust []r2.Point
	for _, s := range r.Detail.Slices {
		top := stripsOf(r.Model).GroundAt(s.To.X)
		slip.Sides = append(slip.Sides, []r2.Point{s.To, {X: s.To.X, Y: top}})
		if s.Side != nil && s.Side.Thrust != nil && s.To.Y <= *s.Side.Thrust && *s.Side.Thrust <= top {
			thrust = append(thrust, r2.Point{X: s.To.X, Y: *s.Side.Thrust})
		}
	}
	if len(thrust) > 1 {
		d.Lines = append(d.Lines, charts.Line{Kind: charts.Thrust, Key: "line of thrust, where inside the mass", Points: thrust})
	}
}

func drawTrials(d *charts.Section, r *model.Result) {
	g := stripsOf(r.Model)
	for _, c := range r.Samples {
		if c.FOS > 2.2*r.FOS && len(d.Trials) > 30 {
			break
		}
		from, to := min(c.Exit.X, c.Entry.X), max(c.Exit.X, c.Entry.X)
		points := between(c.Polyline, from, to)
		if c.Polyline == nil {
			points = arc(c.Circle, from, to)
			for i, p := range points { // a composite circle runs along its floor
				s := &g.Strips[g.Find(p.X)]
				points[i].Y = max(p.Y, s.At(s.Top(s.Bedrock()), p.X))
			}
		}
		d.Trials = append(d.Trials, charts.Trial{Points: points, Factor: c.FOS})
	}
	if len(d.Trials) > 0 {
		d.Trials = slices.Insert(d.Trials, 0, charts.Trial{Factor: r.FOS})
	}
	if c := r.Centers; c != nil {
		d.Centers = &charts.Field{Origin: c.Origin, Across: c.Across, Up: c.Up, Values: c.FOS}
	}
}

func labelElements(d *charts.Section, r *model.Result) {
	element, limits := 0, []string{}
	defer func() {
		if slices.Sort(limits); len(limits) > 0 {
			d.Notes = append(d.Notes, "Labels give the force in each element, limited by "+strings.Join(slices.Compact(limits), " or ")+".")
		}
	}()
	for i := range d.Lines {
		if d.Lines[i].Kind != charts.Element {
			continue
		}
		for _, e := range r.Detail.Reinforcement {
			if force := e.Active + e.Passive; e.Element == element && force > 0 {
				d.Lines[i].Label = fmt.Sprintf("%s %s", figure(math.Round(10*force)/10), unitsOf(r.Model).force)
				if limits = append(limits, limitWords[e.Limit]); len(r.Detail.Reinforcement) < 4 {
					d.Lines[i].Label += ", " + limitWords[e.Limit]
				}
			}
		}
		element++
	}
}

// focus crops the level ground and the depth that would only make the slide small.
func focus(d *charts.Section, slide r2.Rect, depth float64) {
	size := slide.Size().Norm()
	wanted := slide.X
	relief := strips.Relief(d.Ground)
	for _, line := range d.Lines {
		if line.Kind == charts.Element && r2.RectFromPoints(line.Points...).X.Intersects(slide.X) {
			wanted = wanted.Union(r2.RectFromPoints(line.Points...).X)
		}
	}
	if isSkin := depth < 0.02*size; isSkin || relief.Length() < 3*size {
		wanted = wanted.Union(relief)
	}
	whole := d.View
	if shown := wanted.Expanded(max(0.15*wanted.Length(), 0.3*size)).Intersection(whole.X); shown.Length() < 0.8*whole.X.Length() {
		d.View.X = shown
	}
	ground := r2.RectFromPoints(between(d.Ground, d.View.X.Lo, d.View.X.Hi)...).Y
	if floor := min(ground.Lo, slide.Y.Lo) - 0.1*d.View.X.Length(); floor-whole.Y.Lo > 0.1*d.View.X.Length() {
		d.View.Y.Lo = floor
	}
	d.View.Y.Hi = min(whole.Y.Hi, ground.Hi+0.3*d.View.X.Length())
}

// requiredLine returns the line for a required factor, if there is one.
func requiredLine(required float64) []charts.Rule {
	if required == 0 {
		return nil
	}
	return []charts.Rule{{Value: required, Label: "required " + figure(required)}}
}

func factorAxis(m *model.Model) charts.Axis {
	return charts.Axis{Label: map[string]string{"F": "Factor of safety", "ODF": "Over-design factor"}[factorName(m)]}
}

// resultToDraw returns the result to draw: the governing one of those that have slices, or failing that any.
func resultToDraw(results []model.Result) *model.Result {
	sliced := slices.Clone(results)
	for i := range sliced {
		if sliced[i].Detail == nil {
			sliced[i].FOS = math.NaN()
		}
	}
	if g := model.Governing(sliced); g != nil {
		return &results[slices.IndexFunc(results, func(r model.Result) bool { return r.Detail == g.Detail })]
	}
	return cmp.Or(model.Governing(results), &results[0])
}
