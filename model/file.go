package model

import (
	"reflect"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/yamltree"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
)

// latestFormat is the newest version of the format that this program reads.
const latestFormat = 1

// file is a model file. Its fields are the keys; see yamltree.Field.
type file struct {
	// Format is the version of the file format; 1 when absent.
	Format *int
	// Title heads results and drawings.
	Title string
	// Project fills the title block of reports.
	Project Project
	// Drawing sets the extents of drawings, and what they show.
	Drawing Drawing
	geometry.Section
	// Analysis says what to compute.
	Analysis analysis
	Earthworks
	// Scenarios are named sets of overrides, each run in turn.
	Scenarios []scenario `key:"named"`
	// Uncertainty makes numbers of this file random, for scarp reliability.
	Uncertainty *uncertainty
	// Batch says how scarp batch reads a table for this model.
	Batch batchKeys
	// Metadata is the user's own. It is carried along and never interpreted.
	Metadata *yamltree.Node
}

type analysis struct {
	// Methods are run in turn, each with its own search.
	Methods []string
	// Slices is the number of even divisions of a surface; by default 50.
	Slices int `key:"nonzero"`
	// IntersliceFunction is the shape for morgenstern-price.
	IntersliceFunction methods.Function
	// Direction is the way the mass moves.
	Direction geometry.Direction
	// RequiredFos is the least acceptable factor of safety.
	RequiredFos float64 `key:"nonzero"`
	// Surface is one given slip surface.
	Surface *geometry.Surface
	// Surfaces are several given slip surfaces; the lowest factor counts.
	Surfaces []geometry.Surface
	// Composite lets a circle run along the base and over impenetrable soil.
	Composite bool
	// Search finds the critical surface.
	Search *searchKeys
}

type searchType string

const (
	autoSearch        searchType = "auto"
	gridSearch        searchType = "grid"
	noncircularSearch searchType = "noncircular"
)

type searchKeys struct {
	// Type is auto, grid or noncircular.
	Type searchType
	// Centers is the grid of centres.
	Centers *search.Centers
	// Tangents gives a grid's circles by the levels that they touch.
	Tangents *search.Tangents
	// Radii gives a grid's circles by their radii.
	Radii *search.Radii
	// Through gives a grid's circles by a common point.
	Through *r2.Point
	// Refine extends a grid and converges on its minima; by default true.
	Refine *bool
	// Density makes an auto or noncircular search finer, to check it; by default 1.
	Density int `key:"nonzero"`
	geometry.Limits
}

type scenario struct {
	Name string `key:"name"`
	// RequiredFos is this scenario's least acceptable factor.
	RequiredFos *float64
	// Drainage picks the strength of materials that have both kinds.
	Drainage geometry.Drainage
	// Set maps paths to their values in this scenario; null removes a key.
	Set []setting `key:"named"`
}

type batchKeys struct {
	// Columns maps a table's own headings to paths, or to chainage, name, model or carry.
	Columns []batchColumn `key:"named"`
}

type batchColumn struct {
	Heading string `key:"name"`
	Path    string `key:"value"`
}

type setting struct {
	Path  string         `key:"name"`
	Value *yamltree.Node `key:"value"`
}

var (
	tuples = map[reflect.Type]string{
		reflect.TypeFor[r2.Point]():    "[x, y]",
		reflect.TypeFor[r1.Interval](): "[from, to]",
		reflect.TypeFor[correlation](): "[path, path, coefficient]",
	}
	shorthands = map[reflect.Type]func(*yamltree.Node) *yamltree.Node{
		reflect.TypeFor[geometry.Ramp]():      func(n *yamltree.Node) *yamltree.Node { return listOf(n, n) },
		reflect.TypeFor[geometry.Series]():    constantLine,
		reflect.TypeFor[geometry.WaterLine](): constantLine,
	}
)

func listOf(items ...*yamltree.Node) *yamltree.Node {
	return &yamltree.Node{Kind: yamltree.List, Place: items[0].Place, Items: items}
}

// constantLine makes a line, or a series, of one value.
func constantLine(n *yamltree.Node) *yamltree.Node {
	return listOf(listOf(yamltree.Number(0, n.Place), n))
}
