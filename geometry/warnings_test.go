package geometry_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/tools/testsection"
)

// checkWarning checks that the warnings about a topic are one that holds want, or none if want is empty.
func checkWarning(t *testing.T, name string, s *geometry.Section, topic, want string) {
	t.Helper()
	profile, err := s.Compile()
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	got := slices.DeleteFunc(slices.Clone(profile.Warnings()), func(w string) bool { return !strings.Contains(w, topic) })
	if want == "" && len(got) > 0 || want != "" && (len(got) != 1 || !strings.Contains(got[0], want)) {
		t.Errorf("%s: got %q, want %q", name, got, want)
	}
}

// layered returns a section with a material for each name, and a layer for each line.
func layered(materials string, tops ...[]r2.Point) *geometry.Section {
	s := &geometry.Section{Base: new(-10.0)}
	for i, name := range strings.Fields(materials) {
		if !slices.ContainsFunc(s.Materials, func(m geometry.Material) bool { return m.Name == name }) {
			s.Materials = append(s.Materials, geometry.Material{Name: name, UnitWeight: 20, Cohesion: 5})
		}
		s.Layers = append(s.Layers, geometry.Layer{Material: name, Top: tops[i]})
	}
	return s
}

// moves leave a section as it is, and mirror it onto a map grid.
var moves = []testsection.Move{{Scale: 1}, {Scale: 1, Flip: true, Shift: r2.Point{X: 512345.678, Y: 1234.5}}}

var hillside = pts(-25, 0, 0, 0, 20, 10, 90, 10)

func TestALineThatStopsShortIsWarnedOf(t *testing.T) {
	for name, c := range map[string]struct {
		section *geometry.Section
		want    string
	}{
		"from its outcrop":      {layered("a b", hillside, pts(12, 6, 90, 6)), "layers[1]: the line ends at"},
		"underground":           {layered("a b", hillside, pts(-25, -3, 15, -3)), "b meets a"},
		"over another":          {layered("a b c", hillside, pts(12, 6, 90, 6), pts(-25, -3, 90, -3)), "b meets a"},
		"ground in two pieces":  {layered("a b", pts(12, 6, 20, 10, 90, 10), pts(-25, 0, 0, 0, 12, 6)), "layers[1]"},
		"lens with a short top": {layered("a b a", hillside, pts(0, -2, 12, -2), pts(0, -2, 8, -4, 16, -2)), "b meets a"},
		"continued":             {layered("a b", hillside, pts(-25, 0, 0, 0, 12, 6, 90, 6)), ""},
		"crust to its outcrop":  {layered("a b", pts(12, 6, 20, 10, 90, 10), pts(-25, 0, 0, 0, 12, 6, 90, 6)), ""},
		"lens":                  {layered("a b a", hillside, pts(0, -2, 8, -1, 16, -2), pts(0, -2, 8, -4, 16, -2)), ""},
		"lens that nearly ends": {layered("a b a", hillside, pts(0, -1.95, 16, -1.95), pts(-1, -2, 8, -4, 17, -1.7)), ""},
		"block":                 {layered("a b a", hillside, pts(0, -2, 16, -2), pts(0, -4, 16, -4)), ""},
		"step":                  {layered("a b", hillside, pts(12, -10, 12, 6, 90, 6)), ""},
		"fault":                 {layered("a b c", hillside, pts(-25, -2, 10, -2), pts(10, -5, 90, -5)), ""},
		"core":                  {layered("a b", hillside, pts(22, 9, 26, 9)), ""},
		"through the base":      {layered("a b", hillside, pts(10, -10, 90, 5)), ""},
		"far from the slope":    {layered("a b", hillside, pts(-25, -3, 85, -3)), ""},
	} {
		for _, move := range moves {
			checkWarning(t, name, move.Section(c.section), "vertical contact", c.want)
		}
	}
}

func TestWaterThatStandsByExtensionIsWarnedOf(t *testing.T) {
	dam, wall := pts(-20, 0, 0, 0, 20, 10, 25, 10, 45, 0, 70, 0), pts(-20, 0, 0, 0, 0, 10, 40, 10)
	for name, c := range map[string]struct {
		ground, table []r2.Point
		want          string
	}{
		"short of the toe":       {hillside, pts(6, 2.5, 25, 8), "stands 2.5 deep"},
		"to a spring":            {hillside, pts(4, 2, 25, 8), "stands 2 deep"},
		"level, under the crest": {hillside, pts(20, 4, 60, 4), "stands 4 deep"},
		"behind a levee":         {dam, pts(-20, 8, 16, 8, 30, 3), "stands 3 deep"},
		"river side only":        {dam, pts(-20, 8, 10, 8), "stands 8 deep"},
		"a level":                {hillside, pts(30, 4), ""},
		"to the toe":             {hillside, pts(0, 0, 25, 8), ""},
		"a puddle":               {hillside, pts(1, 0.05, 25, 8), ""},
		"ends in its pond":       {hillside, pts(2, 3, 6, 3, 25, 8), ""},
		"from a reservoir":       {dam, pts(16, 8, 35, 2, 45, 0), ""},
		"up to a wall":           {wall, pts(-20, 4, 0, 4), ""},
	} {
		for _, move := range moves {
			s := layered("a", c.ground)
			s.Water.Table = c.table
			s = move.Section(s)
			checkWarning(t, name, s, "water.table", c.want)
			s.Drawdown = &geometry.Drawdown{Method: geometry.BBar, Table: s.Water.Table}
			s.Water.Table = geometry.Level(10 + move.Shift.Y)
			checkWarning(t, name, s, "water stands", c.want)
		}
	}
}

// At mid-depth the effective stress is 4 x (16 - 10) = 24 kPa, and the fill adds 4 x 20.
func TestStrengthThatCountsNewFillIsWarnedOf(t *testing.T) {
	banked := func(clay geometry.Material) *geometry.Section {
		clay.Name, clay.UnitWeight = "clay", 16
		return &geometry.Section{
			Materials:  []geometry.Material{{Name: "sand", UnitWeight: 20, FrictionAngle: 33}, clay},
			Embankment: &geometry.Embankment{Height: 4, CrestWidth: 12, Slope: 2, Material: "sand", Foundation: []geometry.Stratum{{Material: "clay", Thickness: 8}}},
			Water:      geometry.Water{UnitWeight: 10, Table: geometry.Level(0)}, Drainage: geometry.Undrained,
		}
	}
	drawn := func(materials string, tops ...[]r2.Point) *geometry.Section {
		s := layered(materials, tops...)
		s.Materials[1].Cohesion, s.Materials[1].SuRatio = 0, 0.25
		return s
	}
	heap, flat := pts(0, 0, 8, 4, 20, 4, 28, 0), pts(-30, 0, 60, 0)
	for name, c := range map[string]struct {
		section *geometry.Section
		want    string
	}{
		"shansep":         {banked(geometry.Material{Shansep: &geometry.Shansep{S: 0.25}}), "is 26.0 where it was 6.0"},
		"ratio":           {banked(geometry.Material{SuRatio: 0.5}), "su_ratio: the soil is taken as fully consolidated"},
		"ratio with su":   {banked(geometry.Material{SuRatio: 0.25, Su: new(40.0)}), "is 26.0 where it was 6.0"},
		"drawn as layers": {drawn("Road-Fill clay", heap, flat), "materials.clay.su_ratio"},
		"su":              {banked(geometry.Material{Su: new(20.0)}), ""},
		"floor governs":   {banked(geometry.Material{Shansep: &geometry.Shansep{S: 0.25, MinSu: 40}}), ""},
		"drained":         {banked(geometry.Material{SuRatio: 0.25, FrictionAngle: 25, Drainage: geometry.Drained}), ""},
		"a natural hill":  {drawn("sand clay", heap, flat), ""},
		"a blanket":       {drawn("fill clay", pts(-30, 2, 60, 2), flat), ""},
		"a cutting":       {drawn("fill clay", pts(16, 8, 20, 10, 90, 10), pts(-25, 0, 0, 0, 16, 8, 90, 8)), ""},
	} {
		checkWarning(t, name, c.section, "consolidated", c.want)
	}
}

func TestAnElementTypedTipFirstIsWarnedOf(t *testing.T) {
	for name, c := range map[string]struct {
		kind   geometry.ReinforcementType
		ends   []r2.Point
		ground []r2.Point
		want   string
	}{
		"tip first":            {geometry.Nail, pts(22, 2, 10, 5), hillside, "to is nearer the ground"},
		"on a surveyed ground": {geometry.Anchor, pts(22, 2, 10, 5), testsection.Survey(hillside, 200, 0.05), "to is nearer the ground"},
		"and sticking out":     {geometry.Nail, pts(22, 2, 8, 5.5), hillside, "to is nearer the ground"},
		"a sheet":              {geometry.Geosynthetic, pts(22, 5, 10, 5), hillside, "to is nearer the ground"},
		"head first":           {geometry.Nail, pts(10, 5, 22, 2), hillside, ""},
		"from face to face":    {geometry.Geosynthetic, pts(40, 2, 4, 2), pts(-20, 0, 0, 0, 20, 10, 24, 10, 44, 0, 70, 0), ""},
	} {
		for _, move := range moves {
			s := layered("a", c.ground)
			s.Reinforcement = []geometry.Reinforcement{{Type: c.kind, From: c.ends[0], To: c.ends[1], Strength: new(100.0), Bond: new(20.0)}}
			checkWarning(t, name, move.Section(s), "at the face", c.want)
		}
	}
}
