package dxf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
)

// hatch is a filled area: a HATCH, or a SOLID.
type hatch struct {
	layer string
	line  int
	look  string // its pattern and colour
	style islandStyle
	loops [][]path // the edges of each boundary
}

// islandStyle says which parts of nested boundaries are filled. Its values are those of group 75.
type islandStyle int

const (
	alternating islandStyle = iota
	outermost
	throughout
)

// fills reports whether a place within so many of the hatch's boundaries is filled.
func (h *hatch) fills(depth int) bool {
	return depth == 1 || h.style == throughout || h.style == alternating && depth%2 == 1
}

// part returns a run of an entity's groups, to be read as an entity of some kind.
func (e *entity) part(kind string, groups []group) *entity { return &entity{kind, e.line, groups} }

// splitAt cuts groups before each one of a code, and drops those before the first.
func splitAt(groups []group, code int) (runs [][]group) {
	for _, g := range groups {
		if g.code == code {
			runs = append(runs, nil)
		}
		if last := len(runs) - 1; last >= 0 {
			runs[last] = append(runs[last], g)
		}
	}
	return runs
}

// upTo returns the groups before the first that has one of the codes.
func upTo(groups []group, codes ...int) []group {
	if i := slices.IndexFunc(groups, func(g group) bool { return slices.Contains(codes, g.code) }); i >= 0 {
		return groups[:i]
	}
	return groups
}

// readHatch reads a HATCH. Its boundaries lie between the groups 91 and 75, and what follows them,
// the pattern and the seed points, uses the same codes.
func (d *drawing) readHatch(e *entity, layer string) error {
	const polyline, textBox = 2, 8
	head := e.part(e.kind, upTo(e.groups, 91))
	plane, err := head.numbers()
	if err != nil {
		return err
	}
	if plane.tilted() {
		return offPlane(e, layer)
	}
	h := &hatch{layer: layer, line: e.line, look: head.look(), style: islandStyle(e.integer(75))}
	boundaries := splitAt(upTo(e.groups[len(head.groups):], 75, 76, 98), 92)
	if len(boundaries) == 0 || len(boundaries) != e.integer(91) || h.style < alternating || h.style > throughout {
		return d.ignore("HATCH with a damaged boundary", layer)
	}
	for _, groups := range boundaries {
		boundary := e.part("HATCH", groups)
		var edges []path
		switch flags := boundary.integer(92); {
		case flags&textBox != 0: // room for a label, not an island
			continue
		case flags&polyline != 0:
			edges, err = boundary.polylineBoundary()
		default:
			edges, err = boundary.edgeBoundary()
		}
		if err != nil {
			return err
		}
		if edges == nil {
			return d.ignore("HATCH bounded by splines or ellipses", layer)
		}
		for i := range edges {
			edges[i].layer, edges[i].mirrored = layer, plane.mirrored()
		}
		h.loops = append(h.loops, edges)
	}
	return d.addHatch(h, plane.level(30))
}

func (e *entity) polylineBoundary() ([]path, error) {
	f, err := e.fields()
	if err == nil && len(f.vertices) != e.integer(93) {
		err = e.incomplete()
	}
	return []path{{vertices: f.vertices, closed: true}}, err
}

// edgeBoundary reads a boundary of lines and arcs. It returns nil if there is any other edge.
func (e *entity) edgeBoundary() (edges []path, err error) {
	const line, circular = 1, 2
	for _, groups := range splitAt(e.groups, 72) {
		edge := e.part("HATCH", groups)
		kind := edge.integer(72)
		if kind != line && kind != circular {
			return nil, nil
		}
		f, err := edge.fields()
		if err != nil {
			return nil, err
		}
		switch start := f.vertices[0].Point; {
		case kind == line && f.has(11, 21):
			edges = append(edges, path{vertices: []vertex{{Point: start}, {Point: f.point(11)}}})
		case kind == line || !f.has(40, 50, 51):
			return nil, e.incomplete()
		case f.has(73) && f.value[73] == 0: // a clockwise arc has its angles measured clockwise
			edges = append(edges, path{vertices: arc(start, f.value[40], -f.value[51], -f.value[50])})
		default:
			edges = append(edges, path{vertices: arc(start, f.value[40], f.value[50], f.value[51])})
		}
	}
	if len(edges) == 0 || len(edges) != e.integer(93) {
		return nil, e.incomplete()
	}
	return edges, nil
}

// readSolid reads a filled triangle or quadrilateral, whose corners are given in a zigzag.
func (d *drawing) readSolid(e *entity, layer string) error {
	f, err := e.fields()
	switch {
	case err != nil:
		return err
	case !f.has(11, 21, 12, 22):
		return e.incomplete()
	case f.tilted():
		return offPlane(e, layer)
	}
	corners := []vertex{f.vertices[0], {Point: f.point(11)}, {Point: f.point(12)}}
	if f.has(13, 23) {
		corners = slices.Insert(corners, 2, vertex{Point: f.point(13)})
	}
	outline := path{layer: layer, vertices: corners, closed: true, mirrored: f.mirrored()}
	return d.addHatch(&hatch{layer: layer, line: e.line, look: e.look(), loops: [][]path{{outline}}}, f.level(30))
}

// look describes an entity's pattern and colour.
func (e *entity) look() string {
	return strings.ToUpper(e.text(2) + " " + e.text(62) + " " + e.text(420))
}

func (d *drawing) addHatch(h *hatch, z float64) error {
	for _, edge := range slices.Concat(h.loops...) {
		d.hatchPoints += len(edge.vertices)
	}
	if d.hatchPoints > 2*draft.MostPoints {
		return draft.TooManyPoints()
	}
	if d.hatchLoops += len(h.loops); d.hatchLoops > draft.MostMaterials {
		return fmt.Errorf("the hatches have more than the limit of %d boundaries; leave out layers with --skip-layer", draft.MostMaterials)
	}
	d.hatches, d.levels = append(d.hatches, h), d.levels.AddPoint(z)
	return nil
}

// outlines turns the boundaries of the hatches into polygons.
func (r *reader) outlines(hatches []*hatch, scale float64) (polygons []shape, err error) {
	points := 0
	for _, h := range hatches {
		var own []shape
		for _, edges := range h.loops {
			pieces, err := r.trace(edges, scale)
			if err != nil {
				return nil, err
			}
			for _, s := range pieces {
				s.hatch, points = h, points+len(s.Points)
				own = append(own, s)
			}
			if points > draft.MostPoints {
				return nil, draft.TooManyPoints()
			}
		}
		if slices.ContainsFunc(own, func(s shape) bool { return !s.Closed }) {
			r.Omitf("the boundary of the hatch at line %d, on layer %q, does not close; hatch it again, or give --skip-layer", h.line, h.layer)
			continue
		}
		polygons = append(polygons, own...)
	}
	return polygons, nil
}
