package dxf

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
)

// vertex is a corner, and the bulge of the side after it: the tangent of a quarter of its angle, anticlockwise.
type vertex struct {
	r2.Point
	bulge float64
}

// path is an entity that a section can use, in the drawing's units.
type path struct {
	layer    string
	vertices []vertex
	closed   bool
	mirrored bool // drawn from the other side of the plane
}

// class is the entities of one kind on one layer.
type class struct{ kind, layer string }

// drawing is what a file holds.
type drawing struct {
	skip     []string
	unitCode int
	paths    []path
	hatches  []*hatch
	levels   r1.Interval     // of z, over all that is read
	hidden   map[string]bool // the layers that are off or frozen, in lower case
	ignored  map[class]int
	layers   []string
	spelt    map[string]string // the layer for each way of writing it
	building bool              // the last path is a POLYLINE whose vertices follow
	firstZ   float64           // of its first vertex

	points, hatchPoints, hatchLoops int
}

func newDrawing(skip []string) *drawing {
	return &drawing{skip: skip, levels: r1.EmptyInterval(), hidden: map[string]bool{}, ignored: map[class]int{}, spelt: map[string]string{}}
}

// flatness is the most by which z may vary along an entity, in the drawing's units.
const flatness = 0.001

// annotations never bound a soil.
var annotations = strings.Fields("TEXT MTEXT DIMENSION LEADER MLEADER MULTILEADER POINT ATTDEF VIEWPORT IMAGE WIPEOUT XLINE RAY")

const (
	skipped    = "entities, as asked"
	paperSpace = "entities in paper space"
	invisible  = "entities marked invisible"
)

func (d *drawing) visit(section string, e *entity) error {
	if e.kind == "SECTION" {
		i := slices.IndexFunc(e.groups, func(g group) bool { return g.code == 9 && strings.EqualFold(g.value, "$INSUNITS") })
		if i < 0 || i+1 == len(e.groups) {
			return nil
		}
		code, err := e.groups[i+1].float()
		d.unitCode = int(code)
		return err
	}
	if frozen := 1; e.kind == "LAYER" && section == "TABLES" && (e.integer(62) < 0 || e.integer(70)&frozen != 0) {
		d.hidden[strings.ToLower(layerName(e.text(2)))] = true
	}
	if section != "ENTITIES" || e.kind == "VERTEX" && !d.building || e.kind == "ATTRIB" {
		return nil
	}
	if d.building = e.kind == "VERTEX"; e.kind == "SEQEND" {
		return nil
	}
	return d.add(e)
}

// add reads an entity, or counts it as one that is not read.
func (d *drawing) add(e *entity) error {
	layer := d.layer(cmp.Or(e.text(8), "0"))
	if len(d.spelt) > draft.MostMaterials {
		return fmt.Errorf("the drawing uses more than the limit of %d layers; save the section alone", draft.MostMaterials)
	}
	switch {
	case e.kind == "VERTEX":
		return d.read(e, layer)
	case indexFold(d.skip, layer) >= 0:
		return d.ignore(skipped, layer)
	case e.integer(67) == 1:
		return d.ignore(paperSpace, layer)
	case e.integer(60) == 1:
		return d.ignore(invisible, layer)
	case e.kind == "HATCH":
		return d.readHatch(e, layer)
	case e.kind == "SOLID":
		return d.readSolid(e, layer)
	case slices.Contains([]string{"LINE", "ARC", "CIRCLE", "LWPOLYLINE", "POLYLINE"}, e.kind):
		return d.read(e, layer)
	}
	return d.ignore(e.kind, layer)
}

// layer returns a layer's name. Names that differ only in letter case are one layer.
func (d *drawing) layer(written string) string {
	name, ok := d.spelt[written]
	if ok {
		return name
	}
	name = layerName(written)
	if i := indexFold(d.layers, name); i >= 0 {
		name = d.layers[i]
	} else {
		d.layers = append(d.layers, name)
	}
	d.spelt[written] = name
	return name
}

func indexFold(names []string, name string) int {
	return slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(n, name) })
}

func (d *drawing) ignore(kind, layer string) error {
	if d.ignored[class{kind, layer}]++; len(d.ignored) > draft.MostMaterials {
		return fmt.Errorf("the drawing holds more than %d kinds of entity that a section does not use; save the section alone", draft.MostMaterials)
	}
	return nil
}

func (d *drawing) read(e *entity, layer string) error {
	const closed, splineFit, in3D, mesh = 1, 4, 8, 16 | 64
	f, err := e.fields()
	if err != nil {
		return err
	}
	if d.points += len(f.vertices) + 1; d.points > 2*draft.MostPoints {
		return draft.TooManyPoints()
	}
	flags := int(f.value[70])
	p := path{layer: layer, vertices: f.vertices, closed: flags&closed != 0, mirrored: f.mirrored()}
	if !d.liesFlat(e.kind, f) {
		return offPlane(e, layer)
	}
	switch e.kind {
	case "VERTEX":
		last := &d.paths[len(d.paths)-1]
		last.vertices = append(last.vertices, f.vertices...)
		return nil
	case "POLYLINE":
		if flags&(splineFit|mesh) != 0 {
			return d.ignore("POLYLINE mesh or spline", layer)
		}
		p.vertices, p.mirrored, d.building = nil, p.mirrored && flags&in3D == 0, true
	case "LINE":
		p = path{layer: layer, vertices: []vertex{f.vertices[0], {Point: f.point(11)}}}
	case "ARC", "CIRCLE":
		p.vertices = arc(f.vertices[0].Point, f.value[40], f.value[50], f.value[51])
	}
	d.paths = append(d.paths, p)
	return nil
}

// liesFlat reports whether an entity is parallel to the x-y plane, and records its z.
func (d *drawing) liesFlat(kind string, f fields) bool {
	switch kind {
	case "LINE":
		d.levels = d.levels.AddPoint(f.value[30])
		return math.Abs(f.value[30]-f.value[31]) <= flatness
	case "POLYLINE":
		d.firstZ = f.level(30)
	case "VERTEX":
		// A plane polyline has its z in its header, and may leave it out of its vertices.
		z := f.value[30]
		if len(d.paths[len(d.paths)-1].vertices) == 0 {
			d.levels, d.firstZ = d.levels.AddPoint(cmp.Or(d.firstZ, z)), z
		}
		return math.Abs(z-d.firstZ) <= flatness
	case "LWPOLYLINE":
		d.levels = d.levels.AddPoint(f.level(38))
	default:
		d.levels = d.levels.AddPoint(f.level(30))
	}
	return !f.tilted()
}

func offPlane(e *entity, layer string) error {
	return fmt.Errorf("line %d: the %s on layer %q is not parallel to the x-y plane; turn or flatten the drawing, with y upwards", e.line, e.kind, layer)
}

// arc returns an anticlockwise arc in two halves. Equal angles, in degrees, give a whole circle.
func arc(center r2.Point, radius, from, to float64) (vertices []vertex) {
	const degree = math.Pi / 180
	sweep := 360 - math.Mod(math.Mod(from-to, 360)+360, 360)
	for i := range 3 {
		sin, cos := math.Sincos((from + sweep*float64(i)/2) * degree)
		vertices = append(vertices, vertex{center.Add(r2.Point{X: cos, Y: sin}.Mul(radius)), math.Tan(sweep * degree / 8)})
	}
	return vertices
}
