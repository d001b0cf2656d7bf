package mesh

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
)

// Outside is the region of a place that gets no triangles.
const Outside = -1

// SoilAt returns the index of the soil at a point of a section, or Outside.
func SoilAt(section *strips.Section, p r2.Point) int {
	s := &section.Strips[section.Find(p.X)]
	if cell := s.CellAt(p.X, p.Y); s.X0 <= p.X && p.X <= s.X1 && p.Y <= s.At(s.Ground, p.X) && cell < len(s.Cells) {
		return s.Cells[cell].Soil
	}
	return Outside
}

// Outline draws the ground and every boundary of a soil, joined. A section with many corners, as from a survey,
// is simplified, but by no more than a tenth of the thickness of the soil beside each. stray is the most by which
// a line may have moved.
func Outline(section *strips.Section) (d *Drawing, stray float64) {
	const fewLines, enoughLines = 300, 1200
	d = &Drawing{Tolerance: section.Tolerance / 10}
	d.Add(Ground, section.Ground()...)
	for _, shapes := range section.Shapes() {
		for _, shape := range shapes {
			d.Add(0, append(shape, shape[0])...)
		}
	}
	d.Join()
	// Where two shapes of one soil meet, there is no boundary.
	d.Lines = slices.DeleteFunc(d.Lines, func(l Line) bool {
		middle, aside := l.From.Add(l.To).Mul(0.5), r2.Point{X: d.Tolerance}
		return l.From == l.To || math.Abs(l.From.X-l.To.X) < d.Tolerance && SoilAt(section, middle.Add(aside)) == SoilAt(section, middle.Sub(aside))
	})
	d.Simplify(func(r2.Point) float64 { return 0 })
	exact, height := d.Lines, r2.RectFromPoints(slices.Concat(section.Ground(), section.Base())...).Y.Length()
	for share := 0.001; len(d.Lines) > fewLines && share < 0.01; share *= 2 {
		d.Lines, stray = exact, share*height
		if d.Simplify(func(p r2.Point) float64 { return min(stray, thinnestAt(section, p)/10) }); len(d.Lines) < enoughLines {
			break
		}
	}
	d.Join()
	return d, stray
}

// thinnestAt returns the least thickness of the soils that touch a point.
func thinnestAt(section *strips.Section, p r2.Point) float64 {
	s, least := &section.Strips[section.Find(p.X)], math.Inf(1)
	top := s.At(s.Ground, p.X)
	for i := range s.Cells {
		if i+1 < len(s.Cells) && s.Cells[i+1].Soil == s.Cells[i].Soil {
			continue
		}
		bottom := s.At(s.Cells[i].Bottom, p.X)
		if bottom-section.Tolerance < p.Y && p.Y < top+section.Tolerance {
			least = min(least, top-bottom)
		}
		top = bottom
	}
	return least
}
