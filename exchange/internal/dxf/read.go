package dxf

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/dxfwrite"
	"github.com/scarp-eng/scarp/internal/fault"
)

// Options supply what a drawing does not say. The zero value works.
type Options struct {
	// Units is the drawing's unit of length, in place of the one that it declares.
	Units string
	// Base is the elevation of the bottom under boundary lines, in the model's units.
	Base *float64
	// Water is the layer of the water table, or "none". Skip lists layers to leave out.
	Water string
	Skip  []string
	// Soils gives the system of units, and the material of each layer by name.
	Soils *geometry.Section
}

// noWater is the value of Options.Water for a drawing with no water table.
const noWater = "none"

type reader struct {
	*draft.Draft
	options       Options
	names         map[string]string // of materials, by layer
	exportedNames []string          // the layer that scarp export gives each material of Options.Soils
}

// Read translates a drawing. Each layer becomes a material.
func Read(data []byte, options Options) (*draft.Draft, error) {
	r := reader{Draft: &draft.Draft{Program: "DXF"}, options: options, names: map[string]string{}}
	if options.Soils != nil {
		for _, m := range options.Soils.Materials {
			r.exportedNames = append(r.exportedNames, m.Name)
		}
		r.exportedNames = dxfwrite.LayerNames(r.exportedNames)
	}
	content, err := decode(data, r.Draft)
	if err != nil {
		return nil, err
	}
	d := newDrawing(options.Skip)
	if err := scan(content, d.visit); err != nil {
		return nil, err
	}
	for _, name := range append(slices.Clone(options.Skip), options.Water) {
		if name != "" && name != noWater && indexFold(d.layers, name) < 0 {
			return nil, fmt.Errorf("nothing is drawn on a layer %q; %s", name, fault.Suggest(name, d.layers))
		}
	}
	shapes, err := r.shapes(d)
	if err == nil {
		shapes, err = r.water(shapes)
	}
	if err != nil {
		return nil, err
	}
	soils, loads := r.partLoads(shapes)
	if len(soils) == 0 {
		return nil, errors.New(strings.Join(append(r.Of(draft.Omitted), "the drawing has no visible polygon, hatch or line of soil in model space; "+
			"draw each soil as a closed polyline, or by its top line, and explode any blocks"), "\n"))
	}
	if err := r.section(soils); err != nil {
		return nil, err
	}
	r.loads(loads)
	if options.Soils != nil {
		for _, layer := range r.Blank {
			r.Notef("no material is named after the layer %q, so its properties are left blank", layer)
		}
	}
	return r.Draft, nil
}

// shapes returns the drawing's lines and polygons, then the boundaries of its hatches, in the model's units.
func (r *reader) shapes(d *drawing) ([]shape, error) {
	d.paths = slices.DeleteFunc(d.paths, func(p path) bool { return r.exported(p.layer) })
	d.hatches = slices.DeleteFunc(d.hatches, func(h *hatch) bool { return r.exported(h.layer) })
	scale, err := r.scale(d)
	if err != nil {
		return nil, err
	}
	r.report(d)
	shapes, err := r.trace(d.paths, scale)
	if err != nil {
		return nil, err
	}
	loops, err := r.outlines(d.hatches, scale)
	shapes = append(shapes, loops...)
	for _, s := range shapes {
		if d.hidden[strings.ToLower(s.layer)] {
			r.Assumef("the layer %q is switched off or frozen, and is read all the same; --skip-layer leaves it out", s.layer)
		}
	}
	if d.levels.Length() > flatness {
		r.Assumef("the entities lie at several values of z, from %.6g to %.6g, and are read as one section seen from above", d.levels.Lo, d.levels.Hi)
	}
	return shapes, err
}

// trace scales paths, and joins them into lines and polygons.
func (r *reader) trace(paths []path, scale float64) ([]shape, error) {
	shapes, curved, err := flatten(paths, scale)
	if err != nil {
		return nil, err
	}
	if curved {
		r.Notef("arcs are replaced by chords that stay within %g of them", meet)
	}
	return chain(shapes)
}

// report lists the entities that are not read.
func (r *reader) report(d *drawing) {
	order := func(a, b class) int { return cmp.Or(cmp.Compare(a.layer, b.layer), cmp.Compare(a.kind, b.kind)) }
	for _, c := range slices.SortedFunc(maps.Keys(d.ignored), order) {
		switch count := d.ignored[c]; {
		case c.kind == invisible:
			r.Assumef("layer %q has %d %s, which no CAD program shows; they are left out", c.layer, count, c.kind)
		case c.kind == skipped || c.kind == paperSpace || slices.Contains(annotations, c.kind):
			r.Notef("left out of layer %q: %d %s", c.layer, count, c.kind)
		default:
			r.Omitf("layer %q has %d %s, which cannot be read and may bound a soil; convert to polylines, or give --skip-layer", c.layer, count, c.kind)
		}
	}
}

// exported reports whether a layer is one that scarp export drew and that is not part of the ground.
func (r *reader) exported(name string) bool {
	switch layer := strings.ToUpper(name); {
	case layer == dxfwrite.SlipLayer || layer == dxfwrite.NotesLayer:
		r.Notef("the layer %q holds a result, and is left out", name)
	case strings.HasPrefix(layer, dxfwrite.OwnPrefix) && layer != dxfwrite.TableLayer && !strings.EqualFold(layer, r.options.Water):
		r.Omitf("the layer %q is left out, as a drawing does not hold its values; copy them from the first model", name)
	default:
		return false
	}
	return true
}

// known returns the material of Options.Soils that a layer is named after, or nil.
func (r *reader) known(layer string) *geometry.Material {
	if r.options.Soils == nil {
		return nil
	}
	all := r.options.Soils.Materials
	i := slices.IndexFunc(all, func(m geometry.Material) bool { return strings.EqualFold(m.Name, layer) })
	if i < 0 {
		i = indexFold(r.exportedNames, layer)
	}
	if i < 0 {
		return nil
	}
	return &all[i]
}

func (r *reader) isKnown(layer string) bool { return r.known(layer) != nil }

// material returns the name of a layer's material, and adds it if it is new.
func (r *reader) material(layer string) string {
	if name, ok := r.names[layer]; ok {
		return name
	}
	if m := r.known(layer); m != nil {
		r.names[layer] = r.AddMaterial(*m)
		return r.names[layer]
	}
	r.names[layer] = r.AddBlank(layer)
	return r.names[layer]
}
