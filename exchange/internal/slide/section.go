package slide

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/exchange/internal/overlay"
	"github.com/scarp-eng/scarp/geometry"
)

// section reads the water table, the materials in use, and the triangles, which it joins into regions.
func (f *file) section() error {
	if len(f.sections["vertices"]) > draft.MostPoints || len(f.sections["cells"]) > 2*draft.MostPoints {
		return draft.TooManyPoints()
	}
	if len(f.sections["material types"]) > draft.MostMaterials {
		return draft.TooManyMaterials()
	}
	f.rows("vertices", func(r row) { f.vertices[r.label] = r.point("x", "y") })
	f.rows("water table", func(r row) {
		if f.Water.Table != nil {
			f.Omitf("the water table has several parts, and only the last is kept")
		}
		f.Water.Table = r.points()
	})
	var cells []overlay.Shape
	var soils []string
	names := map[string]string{}
	f.rows("cells", func(r row) {
		cells, soils = append(cells, overlay.Shape{Points: r.points(), Closed: true}), append(soils, r.word("material"))
		if names[soils[len(soils)-1]] = ""; len(cells[len(cells)-1].Points) != 3 {
			f.failf(r.line, "the cell is not a triangle; save the file again from Slide")
		}
	})
	f.materials(names)
	if f.err != nil {
		return f.err
	}
	if i := slices.IndexFunc(soils, func(soil string) bool { return names[soil] == "" }); i >= 0 {
		return fmt.Errorf("%q: a cell has the material %.30q, which is not defined; save the file again from Slide", f.member, soils[i])
	}
	overlap := false
	regions, err := overlay.Regions(cells, func(within, _ []int) string {
		if overlap = overlap || len(within) > 1; len(within) == 0 {
			return ""
		}
		return names[soils[within[0]]]
	})
	if f.Regions = regions; overlap {
		f.Omitf("cells of the section overlap, and the upper one counts")
	}
	return err
}

var colour = regexp.MustCompile(`(?i)\s*red:\s*\d+\s+green:.*$`)

// materials adds the soils that are keys of names, and fills in the name of each.
func (f *file) materials(names map[string]string) {
	titles := f.take("material properties")
	corrected, uncorrected := false, false
	f.rows("material types", func(r row) {
		if _, used := names[r.label]; !used {
			return
		}
		m := geometry.Material{Name: r.label}
		if n, err := strconv.Atoi(strings.TrimPrefix(r.label, "soil")); err == nil && 1 <= n && n <= len(titles) {
			m.Name = colour.ReplaceAllString(titles[n-1].text, "")
		}
		if kind := r.word("type"); kind != "0" {
			f.Omitf("the material %q is not Mohr-Coulomb, so its properties are left blank; the file has %s", m.Name, r.text)
			names[r.label] = f.AddBlank(m.Name)
			return
		}
		m.Cohesion, m.FrictionAngle, m.UnitWeight = r.float("c"), r.float("phi"), r.float("uw")
		if _, given := r.values["uwbwt"]; given {
			m.SaturatedUnitWeight = f.Positive("a saturated unit weight", r.float("uwbwt"))
		}
		// hutype 1 is Slide's automatic Hu, the squared cosine of the table's slope.
		switch source, table, hu := r.word("water"), r.word("wtable"), r.word("hutype"); {
		case source != "1" || table != "0" && table != "1" || hu != "0" && hu != "1":
			f.Omitf("the material %q has water settings that are not known (water: %s, wtable: %s, hutype: %s), and takes the water table", m.Name, source, table, hu)
		case f.Water.Table == nil:
		case table == "0":
			if m.Water = "none"; m.SaturatedUnitWeight != 0 && m.SaturatedUnitWeight != m.UnitWeight {
				f.Omitf("the material %q has a saturated weight but takes no water table, so scarp never applies it; give it ru: 0 in place of water: none", m.Name)
			}
		default:
			corrected, uncorrected = corrected || hu == "1", uncorrected || hu == "0"
		}
		r.rest(fmt.Sprintf("the material %q", m.Name))
		names[r.label] = f.AddMaterial(m)
	})
	if f.Water.InclinationCorrection = corrected && !uncorrected; corrected && uncorrected {
		f.Omitf("only some materials have automatic Hu; scarp has one rule for all, and takes Hu = 1")
	}
}

// loads reads forces, whose angle is anticlockwise from +x.
func (f *file) loads() {
	const distributed, lineLoad, down, mostLoads = "0", "1", 270, 1000
	if lines := f.sections["forces"]; len(lines) > mostLoads {
		f.failf(lines[0], "there are more than the limit of %d loads; combine some", mostLoads)
		return
	}
	ground := f.Ground()
	f.rows("forces", func(r row) {
		kind, name := r.word("type"), "load "+r.label
		if kind != distributed && kind != lineLoad {
			f.Omitf("%s is of a type (%s) that is not known, and is left out", name, kind)
			return
		}
		a, angle, size := r.point("x1", "y1"), math.Remainder(r.float("angle")-down, 360), r.float("load")
		b, load := a, geometry.Load{At: new(a.X), Force: size, Angle: angle}
		if kind == distributed {
			b = r.point("x2", "y2")
			if a.X == b.X {
				f.Omitf("%s is on a vertical face, and is left out; add it with direction: normal", name)
				return
			}
			if load = pressure(a, b, geometry.Ramp{size, r.float("load2")}, angle); a.Y != b.Y {
				f.Assumef("%s is given per unit length of the sloping ground", name)
			}
		}
		if !ground.Holds(a, b) {
			f.Omitf("%s does not lie on the ground, and is moved onto it", name)
		}
		r.rest(name)
		f.Loads = append(f.Loads, load)
	})
}

// pressure turns a traction on the line from a to b, at an angle from straight down, into one per unit horizontal length.
func pressure(a, b r2.Point, size geometry.Ramp, angle float64) geometry.Load {
	if a.X > b.X {
		a, b, size = b, a, geometry.Ramp{size[1], size[0]}
	}
	sin, cos := math.Sincos(angle * math.Pi / 180)
	stretch := b.Sub(a).Norm() / (b.X - a.X)
	load := geometry.Load{From: a.X, To: b.X}
	for i, q := range size {
		load.Pressure[i], load.Horizontal[i] = q*stretch*cos, q*stretch*sin
	}
	return load
}
