package charts

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/golang/geo/r2"
)

// hatches holds each pattern as a path in a tile 24 pixels square. They follow the usual legends of borehole logs.
var hatches = map[string]string{
	"clay":     "M1 6h9M13 18h9",
	"silt":     "M4 4l4 4M8 4l-4 4M16 16l4 4M20 16l-4 4",
	"sand":     "M2 3h.9M11 5h.9M19 2h.9M6 10h.9M16 11h.9M22 14h.9M2 17h.9M11 16h.9M7 22h.9M17 20h.9",
	"gravel":   "M3 6a2.8 2.2 0 1 0 5.6 0a2.8 2.2 0 1 0-5.6 0M15 17a2.2 2.6 0 1 0 4.4 0a2.2 2.6 0 1 0-4.4 0M18 5h.9M6 18h.9",
	"peat":     "M2 9h8M6 9v-5M6 9l-3-4M6 9l3-4M14 21h8M18 21v-5M18 21l-3-4M18 21l3-4",
	"fill":     "M0 24L24 0M0 0L24 24",
	"rock":     "M0 6h24M0 18h24M6 6v12M18 18v6M18 0v6",
	"concrete": "M3 9l3-5l3 5zM15 17l5-1l-2 5zM17 5h.9M21 10h.9M6 19h.9M11 13h.9",
	"none":     "",
}

var (
	hexColour     = regexp.MustCompile(`^#([[:xdigit:]]{3}){1,2}$`)
	spareColours  = []string{"#f0dfb4", "#cbd8c2", "#dcc5b4", "#d3d7e3", "#e9e6a9", "#e3c9d6", "#bfdad8", "#d6d0c4", "#f3cfa8", "#c4c9b0", "#d9cdee"}
	spareHatches  = []string{"sand", "clay", "fill", "silt", "gravel"}
	boundaryStyle = stroke(faintInk, 0.7, "")
)

// colour and hatch return the look of the soil at an index.
func (s *Soil) colour(i int) string {
	if hexColour.MatchString(s.Color) {
		return s.Color
	}
	return spareColours[i%len(spareColours)]
}

func (s *Soil) hatch(i int) string {
	if _, known := hatches[s.Hatch]; known {
		return s.Hatch
	}
	return spareHatches[i%len(spareHatches)]
}

// darker returns a colour at a share of its brightness.
func darker(colour string, share float64) string {
	digits, out := (len(colour)-1)/3, "#"
	for i := range 3 {
		v, _ := strconv.ParseUint(colour[1+i*digits:1+(i+1)*digits], 16, 8) // it has matched hexColour
		out += fmt.Sprintf("%02x", int(share*float64(v)*255/(math.Pow(16, float64(digits))-1)))
	}
	return out
}

func (c *canvas) defineHatches(soils []Soil) {
	var defined []string
	c.Def()
	for i := range soils {
		if name := soils[i].hatch(i); !slices.Contains(defined, name) {
			defined = append(defined, name)
			c.Pattern("hatch-"+name, 0, 0, 24, 24, "user")
			// The pale marks behind the dark ones show on a dark colour.
			c.Path(cmp.Or(hatches[name], "M0 0"), stroke("white", 0.8, "")+";stroke-opacity:0.3", `transform="translate(0 1)"`)
			c.Path(cmp.Or(hatches[name], "M0 0"), stroke("black", 0.8, "")+";stroke-opacity:"+map[bool]string{true: "0.16", false: "0.34"}[name == "fill" || name == "rock"])
			c.PatternEnd()
		}
	}
	c.DefEnd()
}

func (s *Soil) fills(i int) [2]string {
	return [2]string{"fill:" + s.colour(i), "fill:url(#hatch-" + s.hatch(i) + ")"}
}

// boundary returns the outlines of the shapes, without the verticals along which two of them meet.
func (s *Soil) boundary() (lines [][]r2.Point) {
	const same = 1e-6
	var verticals [][2]r2.Point
	for _, shape := range s.Shapes {
		var line []r2.Point
		for i, a := range shape {
			line = append(line, a)
			switch b := shape[(i+1)%len(shape)]; {
			case math.Abs(a.X-b.X) < same:
				lines, line, verticals = append(lines, line), nil, append(verticals, [2]r2.Point{a, b})
			case i == len(shape)-1:
				lines = append(lines, append(line, b))
			}
		}
	}
	slices.SortFunc(verticals, func(a, b [2]r2.Point) int { return cmp.Compare(a[0].X, b[0].X) })
	for len(verticals) > 0 {
		// A stretch that two sides cover is inside the soil, so with their ends in order every other stretch is a boundary.
		x := verticals[0][0].X
		var ys []float64
		for ; len(verticals) > 0 && verticals[0][0].X < x+same; verticals = verticals[1:] {
			ys = append(ys, verticals[0][0].Y, verticals[0][1].Y)
		}
		slices.Sort(ys)
		for pair := range slices.Chunk(ys, 2) {
			if pair[1]-pair[0] > same {
				lines = append(lines, []r2.Point{pt(x, pair[0]), pt(x, pair[1])})
			}
		}
	}
	return lines
}

// thickness returns about how thick a shape is: twice its area over its perimeter.
func thickness(shape []r2.Point) float64 {
	var area, perimeter float64
	for i, a := range shape {
		b := shape[(i+1)%len(shape)]
		area, perimeter = area+a.Sub(shape[0]).Cross(b.Sub(shape[0])), perimeter+b.Sub(a).Norm()
	}
	return math.Abs(area) / perimeter
}

// paintSoils fills and outlines the soils. A seam too thin for its colour to show is drawn as a dark line
// of that colour, and no label may cover a thin layer.
func (d *sectionDrawing) paintSoils() {
	const hairline, thin = 2.0, 12.0 // pixels
	d.defineHatches(d.Soils)
	for i := range d.Soils {
		for _, fill := range d.Soils[i].fills(i) {
			d.draw(fill, d.Soils[i].Shapes...)
		}
	}
	for i := range d.Soils {
		d.draw(boundaryStyle, d.Soils[i].boundary()...)
	}
	for i := range d.Soils {
		soil := &d.Soils[i]
		for _, shape := range soil.Shapes {
			shape = d.line(shape)
			if thickness(shape) < thin {
				d.reserveLine(append(shape, shape[0]), d.area())
			}
			if extent := r2.RectFromPoints(shape...).Size(); thickness(shape) < hairline && extent.Norm() > 20 {
				dark := darker(soil.colour(i), 0.6)
				d.lines("fill:"+dark+";stroke-linejoin:round;stroke-width:1.4;stroke:"+dark, shape)
			}
		}
	}
}

// inside reports whether a point is in any of the polygons.
func inside(shapes [][]r2.Point, p r2.Point) bool {
	return slices.ContainsFunc(spansAt(shapes, p.X), func(span []float64) bool { return span[0] <= p.Y && p.Y < span[1] })
}

// spansAt returns the stretches of a vertical that lie in the polygons, by their upper and lower ends in pixels.
func spansAt(shapes [][]r2.Point, x float64) (spans [][]float64) {
	for _, shape := range shapes {
		var ys []float64
		for i, a := range shape {
			if b := shape[(i+1)%len(shape)]; (a.X > x) != (b.X > x) {
				ys = append(ys, a.Y+(b.Y-a.Y)*(x-a.X)/(b.X-a.X))
			}
		}
		slices.Sort(ys)
		spans = slices.AppendSeq(spans, slices.Chunk(ys, 2))
	}
	return spans
}

// labelSoil names a soil inside it, well away from the critical surface. It reports whether there was room.
func (d *sectionDrawing) labelSoil(soil *Soil, byLeader bool) bool {
	f := font{size: 11, backed: true}
	shapes := make([][]r2.Point, len(soil.Shapes))
	for i, shape := range soil.Shapes {
		shapes[i] = d.line(shape)
	}
	extent := r2.RectFromPoints(slices.Concat(shapes...)...).Intersection(d.area())
	var places []r2.Point
	for x := extent.X.Lo + 0.5; x < extent.X.Hi; x += max(2, extent.X.Length()/40) {
		for _, span := range spansAt(shapes, x) {
			top, bottom := max(span[0], extent.Y.Lo), min(span[1], extent.Y.Hi)
			for _, share := range []float64{0.5, 0.3, 0.7, 0.15, 0.85} {
				p := pt(x, top+share*(bottom-top))
				corners := f.bounds(soil.Name, p).Vertices()
				if top < bottom && (byLeader && share == 0.5 || !byLeader && !slices.ContainsFunc(corners[:], func(p r2.Point) bool { return !inside(shapes, p) })) {
					places = append(places, p)
				}
			}
		}
	}
	aim := extent.Center()
	if len(d.Slips) > 0 && len(d.Slips[0].Points) > 0 {
		aim.X += math.Copysign(0.35*extent.X.Length(), aim.X-d.at(d.Slips[0].Points[0]).X)
	} else if d.Dimensions != nil {
		aim.X += 0.22 * extent.X.Length() // clear of the labels on the centre line
	}
	slices.SortStableFunc(places, func(a, b r2.Point) int { return cmp.Compare(a.Sub(aim).Norm(), b.Sub(aim).Norm()) })
	if !byLeader {
		// A name that touches another label would read as a part of it.
		i := slices.IndexFunc(places, func(p r2.Point) bool { return d.isFree(f.bounds(soil.Name, p).ExpandedByMargin(7)) })
		return d.label(soil.Name, f, d.area(), slices.Concat(places[max(i, 0):], places)...) >= 0
	}
	return slices.ContainsFunc(places, func(p r2.Point) bool { return d.pointer(soil.Name, f, d.area(), p) })
}
