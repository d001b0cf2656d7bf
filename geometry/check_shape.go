package geometry

import (
	"fmt"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
)

// Limits on size, far above real use, that keep a mistake from exhausting memory.
const (
	maxVertices = 100_000
	maxParts    = 500 // materials, regions or layers, loads, water lines, root zones
	maxBerms    = 10
	maxElements = 2_000
	maxReadings = 10_000
	maxCells    = 400_000
	// maxCoordinate leaves room for any map grid. Beyond it, round-off exceeds a hair.
	maxCoordinate = 1e8
)

// checkShape reports whether the geometry is sound enough to be stacked.
func (c *compiler) checkShape() bool {
	fault.Choose(&c.List, "", "units", c.Units, SI, US)
	var ways []string
	for i, given := range []bool{c.Regions != nil, c.Layers != nil, c.Embankment != nil} {
		if given {
			ways = append(ways, []string{"regions", "layers", "embankment"}[i])
		}
	}
	switch {
	case len(ways) == 0:
		c.Errorf("", "there is no geometry; add regions, layers or embankment")
	case len(ways) > 1:
		c.Errorf(ways[1], "the geometry is already given by %s; keep one of the two", ways[0])
	case c.Embankment == nil && len(c.Regions)+len(c.Layers) == 0:
		c.Errorf(ways[0], "the list is empty; add at least one entry")
	case c.Layers != nil && c.Base == nil:
		c.Errorf("layers", "layers need a base; add base, the elevation of the bottom of the model")
	case c.Layers == nil && c.Base != nil:
		c.Errorf("base", "base goes only with layers, as the underside of %s is the base; remove it", ways[0])
	}
	c.CheckSet("", "base", c.Base, fault.Finite)
	vertices := 0
	for i, region := range c.Regions {
		vertices += len(region.Polygon)
		c.checkPoints(fault.Index("regions", i)+".polygon", region.Polygon, 3)
	}
	for i, layer := range c.Layers {
		vertices += len(layer.Top)
		checkLine(&c.List, fault.Index("layers", i)+".top", layer.Top, 2)
	}
	if len(ways) == 1 {
		c.checkCount(ways[0], vertices, maxVertices, "vertices")
		c.checkCount(ways[0], len(c.Regions)+len(c.Layers), maxParts, "entries")
	}
	if e := c.Embankment; e != nil {
		c.checkEmbankment(e)
	}
	return !c.Failed()
}

func (c *compiler) checkEmbankment(e *Embankment) {
	const path = "embankment"
	thick := fault.Range{Lo: 2 * c.touch, Hi: fault.Largest}
	c.Check(path, "height", e.Height, thick)
	c.Check(path, "crest_width", e.CrestWidth, fault.NonNegative)
	c.Check(path, "slope", e.Slope, fault.NonNegative)
	if c.CheckSet(path, "crest_load", e.CrestLoad, fault.NonNegative) && e.CrestLoad != nil && *e.CrestLoad > 0 && e.crest().Length() < thick.Lo {
		c.Errorf(path+".crest_load", "the top of the fill has no width to carry it; widen the crest, or remove the load")
	}
	c.CheckNonZero(path, "margin", e.Margin, fault.Positive)
	if e.Slope == 0 && e.CrestWidth == 0 {
		c.Errorf(path, "the fill has no width; give it a crest_width or a slope")
	}
	c.checkAdditions(e, thick)
	c.checkCount(path+".foundation", len(e.Foundation), maxParts, "entries")
	for i, stratum := range e.Foundation {
		c.Check(fault.Index(path+".foundation", i), "thickness", stratum.Thickness, thick)
	}
}

func (c *compiler) checkCount(path string, count, limit int, things string) bool {
	if count > limit {
		c.Errorf(path, "%d %s are more than the limit of %d; simplify the model", count, things, limit)
	}
	return count <= limit
}

// fits reports whether a count of cells, which grows as the section is cut up, is within the limit.
func (c *compiler) fits(cells int) bool {
	if cells > maxCells && !c.Failed() {
		c.Errorf("", "verticals through every vertex and crossing cut the section into more than the limit of %d cells; use fewer points, layers or readings", maxCells)
	}
	return cells <= maxCells
}

func (c *compiler) checkPoints(path string, points []r2.Point, least int) bool {
	return checkPoints(&c.List, path, points, least)
}

func checkPoints(l *fault.List, path string, points []r2.Point, least int) bool {
	if len(points) < least || len(points) > maxVertices {
		l.Errorf(path, "there are %d points; give from %d to %d", len(points), least, maxVertices)
		return false
	}
	for i, p := range points {
		if !fault.Finite.Holds(p.X) || !fault.Finite.Holds(p.Y) {
			return checkPoint(l, fault.Index(path, i), "", p)
		}
	}
	return true
}

func checkPoint(l *fault.List, path, key string, p r2.Point) bool {
	return l.Check(path, key, p.X, fault.Finite) && l.Check(path, key, p.Y, fault.Finite)
}

// checkLine checks a line that must not turn back on itself.
func checkLine(l *fault.List, path string, line []r2.Point, least int) bool {
	if !checkPoints(l, path, line, least) {
		return false
	}
	width := line[len(line)-1].X - line[0].X
	if width == 0 && least > 1 {
		l.Errorf(path, "the line starts and ends at x = %.10g; list its points from one side to the other", line[0].X)
		return false
	}
	for i := 1; i < len(line); i++ {
		if step := line[i].X - line[i-1].X; step*width < 0 || width == 0 && step != 0 {
			l.Errorf(fault.Index(path, i), "the line turns back from x = %.10g to %.10g; list its points from one side to the other",
				line[i-1].X, line[i].X)
			return false
		}
	}
	return true
}

// checkPlaces checks what must lie within the section.
func (c *compiler) checkPlaces(columns []column) {
	left, right := columns[0].x0-c.touch, columns[len(columns)-1].x1+c.touch
	reach := max(-left, right)
	for _, col := range columns {
		reach = max(reach, col.bands[0].top[0], col.bands[0].top[1], -col.bottom[0], -col.bottom[1])
	}
	if reach > maxCoordinate {
		c.Errorf("", "the section reaches %.4g from the origin, past the limit of %g; check its units, or move it", reach, maxCoordinate)
	}
	for i, load := range c.Loads {
		path := fault.Index("loads", i)
		lo, hi := min(load.From, load.To), max(load.From, load.To)
		if load.At != nil {
			lo, hi = *load.At, *load.At
		}
		switch {
		case hi < left || lo > right:
			c.Errorf(path, "the load is outside the section, which runs from x = %.10g to %.10g; move it", left+c.touch, right-c.touch)
		case lo < left || hi > right:
			c.Warnf(path, "the part of this load beyond the side of the section has no effect; widen the section if it matters")
		}
	}
	for i := range c.Roots {
		if from, to := c.Roots[i].extent(); to < left || from > right {
			c.Errorf(fault.Index("roots", i), "the zone is outside the section; move it")
		}
	}
	if c.Failed() || len(c.Reinforcement) == 0 {
		return
	}
	ground := groundOf(columns)
	for i := range c.Reinforcement {
		c.checkElementPlaces(fault.Index("reinforcement", i), &c.Reinforcement[i], ground)
	}
}

func (c *compiler) checkElementPlaces(path string, r *Reinforcement, ground []r2.Point) {
	const samples = 20
	var outside, reversed []int // numbers of elements
	elements := r.Elements()
	for n, ends := range elements {
		along := ends[1].Sub(ends[0])
		buried := 0
		for i := range samples {
			p := ends[0].Add(along.Mul((float64(i) + 0.5) / samples))
			if y, _ := lineAt(ground, p.X); p.Y <= y+c.touch && ground[0].X <= p.X && p.X <= ground[len(ground)-1].X {
				buried++
			}
		}
		switch {
		case buried == 0 && outside == nil && reversed == nil:
			c.Errorf(path, "element %d, from %s, lies outside the soil; check its ends", n+1, place(ends[0].X, ends[0].Y))
			return
		case buried < samples:
			outside = append(outside, n+1)
		}
		if cover(ground, ends[0]) > cover(ground, ends[1])+faceReach*along.Norm() {
			reversed = append(reversed, n+1)
		}
	}
	if outside != nil {
		c.Warnf(path, "part of %s lies outside the section's soil; check its ends", elementWords(outside))
	}
	// The ends of a fully anchored sheet are alike, so it has no face to mistake.
	if reversed != nil && (r.Type != Geosynthetic || r.Bond != nil || r.Interface != nil || r.FaceCapacity != nil) {
		which, to := "", elements[reversed[0]-1][1]
		if len(reversed) < len(elements) {
			which = "in " + elementWords(reversed) + ", "
		}
		c.Warnf(path, "%sto is nearer the ground than from, so to, at %s, is taken as the end at the face; swap the two if that is so, or else check them", which, place(to.X, to.Y))
	}
}

// elementWords names the first of some elements of a pattern, and counts the rest.
func elementWords(numbers []int) string {
	if len(numbers) == 1 {
		return fmt.Sprint("element ", numbers[0])
	}
	return fmt.Sprintf("element %d and %d more", numbers[0], len(numbers)-1)
}

// Validate reports every fault in the surface.
func (s *Surface) Validate() error {
	var l fault.List
	l.CheckSet("", "under", s.Under, fault.Finite)
	fault.Choose(&l, "", "direction", s.Direction, Auto, Left, Right)
	switch {
	case (s.Circle == nil) == (s.Polyline == nil):
		l.Errorf("", "a surface is a circle or a polyline; give one of the two")
	case s.Circle != nil:
		checkPoint(&l, "circle", "center", s.Circle.Center)
		l.Check("circle", "radius", s.Circle.Radius, fault.Positive)
	case checkLine(&l, "polyline", s.Polyline, 2):
		points := slices.Compact(slices.Clone(s.Polyline))
		for i := 1; i < len(points); i++ {
			if points[i].X == points[i-1].X {
				l.Errorf("polyline", "the segment at x = %.10g is vertical; incline it, or use tension_crack for a crack", points[i].X)
			}
		}
	}
	return l.Err()
}

// Validate reports every fault in the limits.
func (m *Limits) Validate() error {
	var l fault.List
	if m.Entry != nil {
		checkPoint(&l, "", "entry", r2.Point{X: m.Entry.Lo, Y: m.Entry.Hi})
	}
	if m.Exit != nil {
		checkPoint(&l, "", "exit", r2.Point{X: m.Exit.Lo, Y: m.Exit.Hi})
	}
	l.Check("", "min_depth", m.MinDepth, fault.NonNegative)
	l.Check("", "min_weight", m.MinWeight, fault.NonNegative)
	l.CheckSet("", "min_elevation", m.MinElevation, fault.Finite)
	return l.Err()
}
