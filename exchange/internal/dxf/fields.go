package dxf

import (
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r2"
)

// fields are an entity's numbers: its vertices, and the last value of every other code.
type fields struct {
	vertices []vertex
	value    map[int]float64
	ys       int // how many y the vertices were given
}

func (e *entity) numbers() (fields, error) {
	f := fields{value: map[int]float64{230: 1}}
	for _, g := range e.groups {
		if (g.code < 10 || g.code > 90) && (g.code < 210 || g.code > 230) {
			continue
		}
		v, err := g.float()
		if err != nil {
			return f, err
		}
		switch last := len(f.vertices) - 1; {
		case g.code == 10:
			f.vertices = append(f.vertices, vertex{Point: r2.Point{X: v}})
		case g.code == 20 && last >= 0:
			f.vertices[last].Y, f.ys = v, f.ys+1
		case g.code == 42 && last >= 0:
			f.vertices[last].bulge = v
		default:
			f.value[g.code] = v
		}
	}
	return f, nil
}

// fields is like numbers, for an entity that has to have its coordinates.
func (e *entity) fields() (fields, error) {
	f, err := e.numbers()
	if err != nil {
		return f, err
	}
	if n := len(f.vertices); f.ys != n || n == 0 && e.kind != "POLYLINE" || f.has(90) && f.value[90] != float64(n) || e.kind == "LINE" && !f.has(11, 21) {
		return f, e.incomplete()
	}
	return f, nil
}

func (e *entity) incomplete() error {
	return fmt.Errorf("line %d: the %s lacks some of its coordinates; save the drawing again", e.line, e.kind)
}

func (f fields) has(codes ...int) bool {
	return !slices.ContainsFunc(codes, func(code int) bool {
		_, found := f.value[code]
		return !found
	})
}

// point returns the point whose x has a code.
func (f fields) point(code int) r2.Point { return r2.Point{X: f.value[code], Y: f.value[code+10]} }

// tilted reports whether the entity's own plane is not parallel to x-y.
func (f fields) tilted() bool { return math.Hypot(f.value[210], f.value[220]) > 1e-9 }

// mirrored reports whether the entity is drawn from the other side of its plane.
func (f fields) mirrored() bool { return f.value[230] < 0 }

// level returns the z of the entity's plane, whose elevation has a code.
func (f fields) level(code int) float64 {
	if f.mirrored() {
		return -f.value[code]
	}
	return f.value[code]
}
