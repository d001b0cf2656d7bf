package dxf

import (
	"io"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/report"
	"github.com/scarp-eng/scarp/model"
)

// Write draws a result's section and its critical surface, if it has one, at full size in the model's units.
func Write(out io.Writer, r *model.Result) error {
	d, section := report.Drawing(r, nil), r.Model.Section()
	var w writer
	bounds, layers := r2.EmptyRect(), layerNames(section.Materials)
	notes := []string{d.Title, d.Subtitle}
	for _, soil := range d.Soils {
		layer := layers[slices.IndexFunc(section.Materials, func(m geometry.Material) bool { return m.Name == soil.Name })]
		for _, polygon := range soil.Shapes {
			if polygon = slices.CompactFunc(polygon, same); same(polygon[0], polygon[len(polygon)-1]) {
				polygon = polygon[:len(polygon)-1]
			}
			w.polyline(layer, polygon, true)
			bounds = bounds.Union(r2.RectFromPoints(polygon...))
		}
		notes = append(notes, soil.Name+": "+soil.Properties)
	}
	size := bounds.X.Length() / 100
	whole := report.ModelDrawing(r.Model) // not cropped to the slide
	for _, line := range whole.Lines {
		w.polyline(lineLayers[line.Kind], line.Points, false)
	}
	for _, mark := range whole.Readings {
		w.start("CIRCLE", headsLayer)
		w.point(mark.At)
		w.number(40, size/4)
	}
	for _, load := range whole.Loads {
		w.load(load, size)
	}
	if r.Detail != nil {
		w.slip(r, d.Slips[0].Points)
	}
	at := bounds.Lo()
	// The notes that both drawings have are those on the section, not on a picture of it.
	shared := slices.DeleteFunc(d.Notes, func(note string) bool { return !slices.Contains(whole.Notes, note) })
	for _, note := range slices.Concat(notes, shared) {
		at = w.text(notesLayer, at.Sub(r2.Point{Y: 2 * size}), size, note)
	}
	return w.finish(out, section.Units)
}

func same(a, b r2.Point) bool { return a.Sub(b).Norm() < 1e-7 }

var lineLayers = map[charts.LineKind]string{
	charts.WaterTable: tableLayer, charts.FormerWater: headsLayer, charts.PiezometricLine: headsLayer,
	charts.CrackDepth: zonesLayer, charts.RootDepth: zonesLayer, charts.Element: elementsLayer, charts.FreeLength: elementsLayer,
}

// load outlines a load's arrows, which are not to scale, and labels it.
func (w *writer) load(load charts.Load, size float64) {
	outline := []r2.Point{load.Arrows[0].At}
	for _, arrow := range load.Arrows {
		outline = append(outline, arrow.At.Sub(arrow.Force.Mul(2*size)))
	}
	if len(load.Arrows) > 1 {
		outline = append(outline, load.Arrows[len(load.Arrows)-1].At)
	}
	w.polyline(loadsLayer, outline, false)
	w.text(loadsLayer, outline[1].Add(r2.Point{Y: size / 2}), size, load.Label)
}

// slip draws a true arc where the surface is one, and otherwise the bases of its slices. points
// run from the lower end, and up the crack if there is one.
func (w *writer) slip(r *model.Result, points []r2.Point) {
	c, base := r.Surface.Circle, points[:len(r.Detail.Slices)+1]
	if c == nil || slices.ContainsFunc(base, func(p r2.Point) bool { return math.Abs(p.Sub(c.Center).Norm()-c.Radius) > meet }) {
		w.polyline(slipLayer, points, false)
		return
	}
	// On the lower half of a circle, anticlockwise is rightwards.
	angle := func(p r2.Point) float64 { return 270 + math.Atan2(p.X-c.Center.X, c.Center.Y-p.Y)*180/math.Pi }
	from, to := angle(base[0]), angle(base[len(base)-1])
	w.start("ARC", slipLayer)
	w.point(c.Center)
	w.number(40, c.Radius)
	w.number(50, min(from, to))
	w.number(51, max(from, to))
	w.start("POINT", slipLayer)
	w.point(c.Center)
	if len(points) > len(base) {
		w.polyline(slipLayer, points[len(base)-1:], false)
	}
}

// IsExport reports whether a drawing is as Write left it. A CAD program that saves it again adds
// handles and variables, or writes a later format.
func IsExport(r io.Reader) bool {
	const longest = 256 << 20
	data, _ := io.ReadAll(io.LimitReader(r, longest)) // what cannot be read is not recognised
	code, isR12, hasNotes := "", false, false
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); code == "" {
			code = line
			continue
		}
		if code == "5" || code == "9" && (line == "$HANDSEED" || line == "$CLAYER") {
			return false
		}
		isR12, hasNotes = isR12 || code == "1" && line == "AC1009", hasNotes || code == "8" && line == notesLayer
		code = ""
	}
	return isR12 && hasNotes
}
