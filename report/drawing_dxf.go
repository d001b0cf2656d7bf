package report

import (
	"io"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/charts"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/dxfwrite"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/model"
)

// writeDXF draws a result's section and its critical surface, if it has one, at full size in the model's units.
func writeDXF(out io.Writer, r *model.Result) error {
	d, section := drawResult(r, nil), r.Model.Section()
	w := &dxfwrite.Writer{}
	var names []string
	for _, m := range section.Materials {
		names = append(names, m.Name)
	}
	bounds, layers := r2.EmptyRect(), dxfwrite.LayerNames(names)
	notes := []string{d.Title, d.Subtitle}
	for _, soil := range d.Soils {
		layer := layers[slices.Index(names, soil.Name)]
		for _, polygon := range soil.Shapes {
			if polygon = slices.CompactFunc(polygon, same); same(polygon[0], polygon[len(polygon)-1]) {
				polygon = polygon[:len(polygon)-1]
			}
			w.Polyline(layer, polygon, true)
			bounds = bounds.Union(r2.RectFromPoints(polygon...))
		}
		notes = append(notes, soil.Name+": "+soil.Properties)
	}
	size := bounds.X.Length() / 100
	whole := drawModel(r.Model) // not cropped to the slide
	for _, line := range whole.Lines {
		w.Polyline(lineLayers[line.Kind], line.Points, false)
	}
	for _, mark := range whole.Readings {
		w.Circle(dxfwrite.HeadsLayer, mark.At, size/4)
	}
	for _, load := range whole.Loads {
		dxfLoad(w, load, size)
	}
	if r.Detail != nil {
		dxfSlip(w, r, d.Slips[0].Points)
	}
	at := bounds.Lo()
	// A note that only one drawing has is about the SVG, such as its cropping, and is dropped.
	shared := slices.DeleteFunc(d.Notes, func(note string) bool { return !slices.Contains(whole.Notes, note) })
	for _, note := range slices.Concat(notes, shared) {
		at = w.Text(dxfwrite.NotesLayer, at.Sub(r2.Point{Y: 2 * size}), size, note)
	}
	return w.Finish(out, section.Units == geometry.US)
}

func same(a, b r2.Point) bool { return a.Sub(b).Norm() < 1e-7 }

var lineLayers = map[charts.LineKind]string{
	charts.WaterTable: dxfwrite.TableLayer, charts.FormerWater: dxfwrite.HeadsLayer, charts.PiezometricLine: dxfwrite.HeadsLayer,
	charts.CrackDepth: dxfwrite.ZonesLayer, charts.RootDepth: dxfwrite.ZonesLayer, charts.Element: dxfwrite.ElementsLayer, charts.FreeLength: dxfwrite.ElementsLayer,
	charts.Phreatic: dxfwrite.HeadsLayer, charts.Boundary: dxfwrite.HeadsLayer, charts.Outlet: dxfwrite.HeadsLayer, charts.Barrier: dxfwrite.HeadsLayer,
}

// dxfLoad outlines a load's arrows, which are not to scale, and labels it.
func dxfLoad(w *dxfwrite.Writer, load charts.Load, size float64) {
	outline := []r2.Point{load.Arrows[0].At}
	for _, arrow := range load.Arrows {
		outline = append(outline, arrow.At.Sub(arrow.Force.Mul(2*size)))
	}
	if len(load.Arrows) > 1 {
		outline = append(outline, load.Arrows[len(load.Arrows)-1].At)
	}
	w.Polyline(dxfwrite.LoadsLayer, outline, false)
	w.Text(dxfwrite.LoadsLayer, outline[1].Add(r2.Point{Y: size / 2}), size, load.Label)
}

// dxfSlip draws a true arc where the surface is one, and otherwise the bases of its slices. points
// run from the lower end, and up the crack if there is one.
func dxfSlip(w *dxfwrite.Writer, r *model.Result, points []r2.Point) {
	c, base := r.Surface.Circle, points[:len(r.Detail.Slices)+1]
	if c == nil || slices.ContainsFunc(base, func(p r2.Point) bool { return math.Abs(p.Sub(c.Center).Norm()-c.Radius) > strips.Millimetre }) {
		w.Polyline(dxfwrite.SlipLayer, points, false)
		return
	}
	// On the lower half of a circle, anticlockwise is rightwards.
	angle := func(p r2.Point) float64 { return 270 + math.Atan2(p.X-c.Center.X, c.Center.Y-p.Y)*180/math.Pi }
	from, to := angle(base[0]), angle(base[len(base)-1])
	w.Arc(dxfwrite.SlipLayer, c.Center, c.Radius, min(from, to), max(from, to))
	if len(points) > len(base) {
		w.Polyline(dxfwrite.SlipLayer, points[len(base)-1:], false)
	}
}
