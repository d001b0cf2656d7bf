package dxf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/dxfwrite"
)

// unit is a unit of length, with its code in $INSUNITS.
type unit struct {
	name   string
	code   int
	metres float64
	system geometry.Units
}

const foot = 0.3048

var units = []unit{
	{"m", 6, 1, geometry.SI}, {"cm", 5, 0.01, geometry.SI}, {"mm", 4, 0.001, geometry.SI}, {"dm", 14, 0.1, geometry.SI}, {"km", 7, 1000, geometry.SI},
	{"ft", 2, foot, geometry.US}, {"in", 1, foot / 12, geometry.US}, {"yd", 10, 3 * foot, geometry.US}, {"us-ft", 21, 1200.0 / 3937, geometry.US},
}

// scale sets the model's units, and returns the length of the drawing's unit in them.
func (r *reader) scale(d *drawing) (float64, error) {
	code := d.unitCode
	var names []string
	for _, u := range units {
		names = append(names, u.name)
	}
	i := slices.IndexFunc(units, func(u unit) bool { return u.code == code })
	switch asked := r.options.Units; {
	case asked != "":
		if i = indexFold(names, asked); i < 0 {
			return 0, fmt.Errorf("--units %q is not known; use one of: %s", asked, strings.Join(names, ", "))
		}
	case code == 0:
		i = 0
		r.Assumef("the drawing declares no unit, and is read in metres; --units gives another")
	case i < 0:
		return 0, fmt.Errorf("the drawing's unit ($INSUNITS %d) is not one for a section; give --units, one of: %s", code, strings.Join(names, ", "))
	}
	// A drawing from scarp export declares its unit rightly.
	if r.options.Units == "" && indexFold(d.layers, dxfwrite.NotesLayer) < 0 {
		if err := r.checkSize(d.bounds(), units[i], code != 0); err != nil {
			return 0, err
		}
	}
	if r.Units = units[i].system; r.options.Soils != nil {
		r.Units, r.Drainage = cmp.Or(r.options.Soils.Units, geometry.SI), r.options.Soils.Drainage
	}
	scale, to := units[i].metres, "m"
	if r.Units == geometry.US {
		scale, to = scale/foot, "ft"
	}
	if scale != 1 {
		r.Notef("lengths are converted from %s to %s", units[i].name, to)
	}
	return scale, nil
}

// checkSize refuses a unit that gives the section an absurd size. A CAD template's unit, mm or inches,
// often stays in a drawing that is made in another.
func (r *reader) checkSize(box r2.Rect, u unit, declared bool) error {
	const (
		narrowest, widest, highest = 2, 5000, 1500 // metres
		narrow, wide               = 20, 1000      // metres
		usualNumbers               = 500           // a width in metres or feet is seldom more
	)
	if box.IsEmpty() {
		return nil
	}
	size, source := box.Size().Mul(u.metres), "declares its unit as "+u.name
	if !declared {
		source = "declares no unit, and is read in metres"
	}
	account := fmt.Sprintf("the drawing %s, which makes it %.4g m wide and %.4g m high", source, size.X, size.Y)
	looksUnscaled := u.metres < foot && box.X.Length() < usualNumbers
	switch {
	case size.X < narrowest || looksUnscaled && size.X < narrow/2:
		return fmt.Errorf("%s: too small for a slope; give the unit that it is drawn in, as in --units m, or --units %s if that is right", account, u.name)
	case size.X > widest || size.Y > highest:
		return fmt.Errorf("%s: past the limit of a likely section; give the unit that it is drawn in, as in --units mm, or --units %s if that is right, "+
			"and leave out anything far away with --skip-layer", account, u.name)
	case u.metres < foot && size.X < narrow || size.X > wide:
		r.Assumef("%s; if that is wrong, give --units", account)
	}
	return nil
}

// bounds is the box of the corners of everything that is read, in the drawing's units.
func (d *drawing) bounds() r2.Rect {
	paths, box := slices.Clone(d.paths), r2.EmptyRect()
	for _, h := range d.hatches {
		paths = append(paths, slices.Concat(h.loops...)...)
	}
	for _, p := range paths {
		for _, v := range p.vertices {
			if p.mirrored {
				v.X = -v.X
			}
			box = box.AddPoint(v.Point)
		}
	}
	return box
}
