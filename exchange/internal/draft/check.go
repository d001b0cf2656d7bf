package draft

import (
	"errors"
	"fmt"
	"slices"

	"github.com/scarp-eng/scarp/exchange/internal/overlay"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

// standIn has the properties that let a section be checked when its own are not known. It is never written.
func standIn(name string) geometry.Material {
	return geometry.Material{Name: name, UnitWeight: 20, FrictionAngle: 30}
}

// CompileShape compiles the geometry alone.
func (d *Draft) CompileShape() (*geometry.Profile, error) {
	if err := d.tractable(); err != nil {
		return nil, err
	}
	s := geometry.Section{Units: d.Units, Regions: d.Regions, Layers: d.Layers, Base: d.Base}
	for _, m := range d.Materials {
		s.Materials = append(s.Materials, standIn(m.Name))
	}
	return s.Compile()
}

// tractable refuses a draft that would take the engine too much time or memory to check.
func (d *Draft) tractable() error {
	const mostReadings = 5000
	if len(d.Water.Piezometers) > mostReadings {
		return fmt.Errorf("there are more than the limit of %d piezometers; thin them out", mostReadings)
	}
	shapes, points := []overlay.Shape{{Points: d.Water.Table}}, len(d.Water.Table)
	for _, r := range d.Regions {
		shapes, points = append(shapes, overlay.Shape{Points: r.Polygon, Closed: true}), points+len(r.Polygon)
	}
	for _, l := range d.Layers {
		shapes, points = append(shapes, overlay.Shape{Points: l.Top}), points+len(l.Top)
	}
	for _, s := range d.Analysis.Surfaces {
		points += 1 + len(s.Polyline)
	}
	if points > MostPoints {
		return TooManyPoints()
	}
	return overlay.Tractable(shapes)
}

// Check reads the model back as scarp analyze will, and records each fault as an omission. Blank
// values are not faults here. The error is for a draft past the limits.
func (d *Draft) Check() error {
	if err := d.tractable(); err != nil {
		return err
	}
	filled := *d
	filled.Materials, filled.Blank, filled.BlankLoads = slices.Clone(d.Materials), nil, nil
	for i, m := range filled.Materials {
		if slices.Contains(d.Blank, m.Name) {
			filled.Materials[i] = standIn(m.Name)
		}
	}
	_, err := model.Parse("", filled.YAML(""))
	if faults, ok := errors.AsType[*model.InputError](err); ok {
		for _, f := range faults.Faults {
			d.Omitf("the model will not run until this is mended: %s", model.Fault{Path: f.Path, Message: f.Message})
		}
	}
	return nil
}

// TooManyPoints is the error for a file past [MostPoints].
func TooManyPoints() error {
	return fmt.Errorf("the section has more than the limit of %d points; simplify it", MostPoints)
}

// TooManyMaterials is the error for a file past [MostMaterials].
func TooManyMaterials() error {
	return fmt.Errorf("the section has more than the limit of %d materials or strata; simplify it", MostMaterials)
}
