package charts

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// annotate sets the labels, the most important first. One with no room is left to the legend.
func (d *sectionDrawing) annotate() {
	area := d.area()
	if len(d.Slips) > 0 && d.Slips[0].Label != "" {
		points := d.line(d.Slips[0].Points)
		// With no centre in view, the label stands in the air over the middle of the mass.
		target := points[len(points)/2]
		for _, span := range spansAt([][]r2.Point{append(d.line(d.Ground), pt(math.MaxFloat32, math.MaxFloat32), pt(-math.MaxFloat32, math.MaxFloat32))}, target.X) {
			target.Y = span[0]
		}
		target = area.ClampPoint(target)
		if centre, shown := d.centre(); shown {
			target = centre
			if d.hasCenters {
				target.Y = r2.RectFromPoints(d.line(d.Centers.outline())...).Y.Lo
			}
		}
		d.callout(d.Slips[0].Label, font{size: 14, bold: true, colour: alarm, backed: true}, area, target)
	}
	for _, load := range d.Loads {
		shown := slices.DeleteFunc(slices.Clone(load.Arrows), func(a Arrow) bool { return !area.ContainsPoint(d.at(a.At)) })
		if len(shown) == 0 {
			continue
		}
		a := shown[len(shown)/2]
		d.callout(load.Label, font{size: 11, colour: loadColour, backed: true}, area, d.at(a.At).Sub(pt(a.Force.X, -a.Force.Y).Mul(arrowSize)))
	}
	small := font{size: 10, backed: true}
	for _, line := range d.Lines {
		if line.Label != "" {
			end := d.at(line.Points[len(line.Points)-1])
			if line.Kind == Equipotential {
				shown := slices.DeleteFunc(d.line(line.Points), func(p r2.Point) bool { return !d.area().ExpandedByMargin(1).ContainsPoint(p) })
				if len(shown) == 0 {
					continue
				}
				end = shown[len(shown)-1]
			}
			beside := pt(small.width(line.Label)/2+5, 0)
			if d.label(line.Label, small, area, end.Add(beside), end.Sub(beside)) < 0 {
				d.pointer(line.Label, small, area, end)
			}
		}
	}
	for _, mark := range d.Readings {
		if mark.Label != "" {
			d.callout(mark.Label, font{size: 10, colour: waterBlue, backed: true}, area, d.at(mark.At))
		}
	}
	for _, mark := range d.Labels {
		if f := (font{size: 11, backed: true}); d.label(mark.Label, f, area, d.at(mark.At)) < 0 {
			d.callout(mark.Label, f, area, d.at(mark.At))
		}
	}
	if d.hasCenters {
		d.labelContours()
	}
	var cramped []*Soil
	for i := range d.Soils {
		if !d.labelSoil(&d.Soils[i], false) {
			cramped = append(cramped, &d.Soils[i])
		}
	}
	// A label with a leader could pass for that of the soil under it, so many thin layers are left to the legend.
	for _, soil := range cramped {
		if len(cramped) <= 2 {
			d.labelSoil(soil, true)
		}
	}
}

func (s *Section) factorName() string { return cmp.Or(s.Factor, "F") }

func (d *sectionDrawing) labelContours() {
	levels, step := d.Centers.levels()
	for n, level := range levels {
		segments := d.Centers.contour(level)
		var places []r2.Point
		for i := range segments {
			places = append(places, d.at(segments[(i+len(segments)*(2*n+1)/5)%len(segments)][0]))
		}
		d.label(number(level, step), font{size: 9, backed: true}, d.area(), places...)
	}
}

// legend draws the table of soils and the keys, and returns the y under them.
func (d *sectionDrawing) legend(y float64) float64 {
	nameWidth := 0.0
	for _, soil := range d.Soils {
		nameWidth = max(nameWidth, min(boldFont.width(soil.Name), 170))
	}
	nameX := margin + sampleWidth + 6
	propertiesX := nameX + nameWidth + 14
	var slips, features []key
	for i, soil := range d.Soils {
		sample := func(box r2.Rect) {
			// The sample is moved to a corner of the pattern's tile, so that it shows the same marks wherever it is.
			d.Translate(box.X.Lo, box.Y.Lo-1)
			for _, style := range append(new(soil.fills(i))[:], boundaryStyle) {
				d.box(rect(0, 0, sampleWidth, 14), style)
			}
			d.Gend()
		}
		if soil.Properties == "" {
			features = append(features, key{soil.Name, sample})
			continue
		}
		sample(rect(margin, y+2, sampleWidth, 12))
		y = 3 + max(d.paragraph(soil.Name, pt(nameX, y), nameWidth+1, boldFont),
			d.paragraph(soil.Properties, pt(propertiesX, y), d.right-propertiesX, plainFont))
	}
	for i, slip := range d.Slips {
		line := d.lineKey(slip.Key, slipStyle(i))
		slips = append(slips, key{slip.Key, func(box r2.Rect) {
			if line.sample(box); slip.Tag != "" {
				d.tag(slip.Tag, box.Center(), i)
			}
		}})
	}
	for i, line := range d.Lines {
		same := func(other Line) bool { return other.Kind == line.Kind && other.Key == line.Key }
		if line.Key != "" && !slices.ContainsFunc(d.Lines[:i], same) {
			features = append(features, d.lineKey(line.Key, lineStyles[line.Kind]))
		}
	}
	if slices.ContainsFunc(d.Readings, func(m Mark) bool { return d.area().ContainsPoint(d.at(m.At)) }) {
		features = append(features, key{cmp.Or(d.ReadingsKey, "pore pressure reading"), func(box r2.Rect) { d.Circle(box.X.Center(), box.Y.Center(), 2.6, "fill:"+waterBlue) }})
	}
	y = d.flow(slips, d.flow(features, y+3)+1)
	if d.ramp == (ramp{}) {
		return y
	}
	return d.colourBar(d.factorName()+" of trial surfaces", d.ramp, y+2)
}
