package geometry

import (
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/porefield"
	"github.com/scarp-eng/scarp/internal/strips"
)

// compiler holds what is derived from a Section on the way to a Profile.
type compiler struct {
	*Section
	fault.List
	touch   float64
	factors PartialFactors
	tables  [2]WaterLine // by state
	heads   *headField
	field   *porefield.Field
	soils   []soil
	loads   []Load
	cells   int              // so far
	scratch [2][]strips.Cell // reused by each trial strip
}

// The states of the water. Without drawdown only the first is resolved.
const (
	before = iota
	after
)

// Compile checks the section and returns its profile. The error lists every fault found, each with
// the path of its key in a model file.
//
// With Seepage the profile has no water yet, and no method accepts it. Package seepage gives those that have.
func (s *Section) Compile() (*Profile, error) { return s.CompileWith(nil) }

// CompileWith is Compile with the pressures that package seepage has computed.
func (s *Section) CompileWith(field *porefield.Field) (*Profile, error) {
	c := &compiler{Section: s, field: field, touch: strips.Millimetre * s.Units.metre(), factors: s.PartialFactors.Resolved()}
	var columns []column
	if c.checkShape() {
		columns = c.stack()
	}
	shaped := !c.Failed()
	if !shaped {
		columns = nil
	}
	c.placeTips(columns)
	c.checkValues()
	if shaped {
		c.checkPlaces(columns)
	}
	if c.Failed() {
		return nil, c.Err()
	}
	columns = tidy(columns)
	ground := groundOf(columns)
	c.tables[before], c.tables[after] = s.Tables(ground)
	if field != nil {
		c.tables[before], c.tables[after] = field.Pond, field.Pond
	}
	for state, table := range c.tables {
		c.tables[state] = onFaces(table, ground, c.touch)
	}
	c.heads = newHeadField(&s.Water, s.WaterWeight())
	c.resolveSoils()
	c.loads = s.AllLoads()
	c.fitHeads(columns)
	m := c.buildSection(columns)
	if c.Failed() {
		return nil, c.Err()
	}
	c.warnOfValues(columns)
	return (*Profile)(strips.NewPair(m, c.Warnings())), nil
}

func (c *compiler) stack() []column {
	switch {
	case c.Embankment != nil:
		return c.stackLayers(c.Embankment.layers())
	case c.Layers != nil:
		return c.stackLayers(c.Layers, *c.Base)
	}
	return c.stackRegions()
}

// material returns the index of a material, or -1.
func (c *compiler) material(name string) int {
	return named(c.Materials, name, func(m *Material) string { return m.Name })
}

// named returns the index of the item with a name, or failing that with it in other letter case, or -1.
func named[T any](items []T, name string, nameOf func(*T) string) int {
	found := -1
	for i := range items {
		if other := nameOf(&items[i]); other == name {
			return i
		} else if found < 0 && strings.EqualFold(other, name) {
			found = i
		}
	}
	return found
}

// cutAllStrips cuts every column into strips; see slice.
func (c *compiler) cutAllStrips(built *[2][]strips.Strip, columns []column) {
	cuts := c.cuts()
	for i := range columns {
		col := &columns[i]
		x := col.x0
		for _, cut := range cuts[sort.SearchFloat64s(cuts, x+hair):] {
			if cut > col.x1-hair {
				break
			}
			c.cutStrips(built, col, x, cut)
			x = cut
		}
		c.cutStrips(built, col, x, col.x1)
	}
}

// overflows reports whether the section would have too many cells, without keeping any.
func (c *compiler) overflows(columns []column) bool {
	trial := *c
	trial.List, trial.soils = fault.List{}, slices.Clone(c.soils)
	trial.cutAllStrips(nil, columns)
	return trial.cells > maxCells
}

func (c *compiler) buildSection(columns []column) *strips.Section {
	var built [2][]strips.Strip
	c.cutAllStrips(&built, columns)
	if c.Failed() || !c.fits(c.cells) {
		return nil
	}
	initial := c.state(built[before])
	elements := c.elements(initial)
	m := initial
	if c.Drawdown != nil {
		m = c.state(built[after])
		// Bond takes the lower of the effective stresses before and after.
		elements = weaker(elements, c.elements(m))
		if c.Drawdown.Method == ThreeStage {
			m.Before = initial
		}
	}
	m.Elements, initial.Elements = elements, elements
	m.Kh, m.Kv, m.AwaitsSeepage = c.Seismic.Kh, c.Seismic.Kv, c.Seepage != nil && c.field == nil
	return m
}

func (c *compiler) state(built []strips.Strip) *strips.Section {
	m := &strips.Section{
		Strips: built, WaterWeight: c.WaterWeight() * c.factors.onWeight(),
		Tolerance: c.touch, Divisor: c.factors.divisor(),
	}
	for i := range c.soils {
		m.Soils = append(m.Soils, c.soils[i].compiled)
	}
	if crack := c.TensionCrack; crack != nil {
		m.CrackDepth, m.CrackWater = crack.Depth, crack.Water
	}
	c.lineLoads(m)
	c.loadEdges(m)
	c.faces(m)
	return m
}

// cuts returns each x at which water, a load, a root zone or a grid of strength changes course.
func (c *compiler) cuts() []float64 {
	var xs []float64
	lines := [][]r2.Point{c.tables[before], c.tables[after]}
	for i := range c.soils {
		if c.soils[i].source == fromLine {
			lines = append(lines, c.soils[i].line)
		}
	}
	for _, line := range lines {
		if slices.ContainsFunc(line, func(p r2.Point) bool { return p.Y != line[0].Y }) {
			for _, p := range line {
				xs = append(xs, p.X)
			}
		}
	}
	for _, load := range c.loads {
		if load.At == nil {
			xs = append(xs, load.From, load.To)
		}
	}
	for _, zone := range c.Roots {
		from, to := zone.extent()
		xs = append(xs, from, to)
	}
	for i := range c.soils {
		if s := &c.soils[i]; s.undrained && s.SuGrid != nil {
			xs = append(xs, s.SuGrid.X...)
		}
	}
	if c.heads != nil {
		xs = append(xs, c.heads.xs...)
	}
	return distinct(append(xs, c.fieldCuts()...), hair)
}

func (z *RootZone) extent() (from, to float64) {
	from, to = -math.MaxFloat64, math.MaxFloat64
	if z.From != nil {
		from = *z.From
	}
	if z.To != nil {
		to = *z.To
	}
	return from, to
}
