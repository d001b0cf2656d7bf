package model

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// Every material of a model has a colour and a hatch. Those that the file leaves out are guessed from the file
// as it was read, so that no scenario or study changes the look of a soil.

// shades holds the colours of each kind of soil, for its first material, its second, and so on.
var shades = map[geometry.Hatch][]string{
	geometry.ClayHatch:     {"#c9d3c0", "#d6bfae", "#b4c2cc", "#dcd0dc", "#aebb9f", "#c6ab9e"},
	geometry.SiltHatch:     {"#e0dcb8", "#c9c7a2", "#ebe4cf"},
	geometry.SandHatch:     {"#f5e6a8", "#ebcf8a", "#faf1cf", "#dcc896"},
	geometry.GravelHatch:   {"#efcfa0", "#dcc3a3", "#f4dfc4"},
	geometry.PeatHatch:     {"#a58b73", "#bba48c", "#93836b"},
	geometry.FillHatch:     {"#e6cfa6", "#d8b9a0", "#efe0c6", "#cdbf9f"},
	geometry.RockHatch:     {"#c3bdc4", "#d4c3b8", "#abb2bb", "#ded8d0"},
	geometry.ConcreteHatch: {"#dcdcdc", "#c4c4c4"},
	geometry.NoHatch:       {"#e8dfcf", "#d3d7e3", "#e3c9d6", "#bfdad8"},
}

// soilNouns has a group for each of nounHatches, in order.
var (
	soilNouns = regexp.MustCompile(`\b(?:(clay|till|mud|marl|gouge|bentonite|cl|ch)|(silt|loam|loess|tailings|ml|mh)|(sand|sp|sw|sm)|` +
		`(gravel|cobble|rubble|riprap|rockfill|rock fill|ballast|gabion|gp|gw)|(peat|topsoil|pt)|` +
		`(rock|bedrock|[a-z]+stone|shale|chalk|granite|basalt|gneiss|schist|slate)|(concrete|wall|masonry|caisson|footing|slab))s?\b`)
	nounHatches = []geometry.Hatch{
		geometry.ClayHatch, geometry.SiltHatch, geometry.SandHatch, geometry.GravelHatch, geometry.PeatHatch, geometry.RockHatch, geometry.ConcreteHatch,
	}
	fillWords  = regexp.MustCompile(`fill\b|embankment|made ground|waste|berm|surcharge`)
	nonLetters = regexp.MustCompile(`[^a-z]+`)
)

// guessHatch goes by the last noun of a name, as "silty sand" is a sand, and failing that by the strength.
func guessHatch(m *geometry.Material) geometry.Hatch {
	name := nonLetters.ReplaceAllString(strings.ToLower(m.Name), " ")
	name, _, _ = strings.Cut(name, " with ")
	if nouns := soilNouns.FindAllStringSubmatch(name, -1); nouns != nil {
		return nounHatches[slices.IndexFunc(nouns[len(nouns)-1][1:], func(noun string) bool { return noun != "" })]
	}
	switch {
	case fillWords.MatchString(name):
		return geometry.FillHatch
	case strings.Contains(name, "organic"):
		return geometry.PeatHatch
	case m.Impenetrable, m.Cohesion >= 100 && m.FrictionAngle >= 25 && m.UnitWeight < 40:
		return geometry.RockHatch
	case m.IsUndrained(geometry.Undrained), m.CompressionIndex != nil && !m.FreeDraining:
		return geometry.ClayHatch
	case m.FrictionAngle >= 38:
		return geometry.GravelHatch
	case m.FrictionAngle >= 30 && m.Cohesion == 0:
		return geometry.SandHatch
	case m.FrictionAngle >= 28:
		return geometry.SiltHatch
	}
	return geometry.ClayHatch
}

// dress fills in the colour and the hatch of each material that lacks them. known has some that are dressed.
func dress(materials, known []geometry.Material) {
	for i := range materials {
		m := &materials[i]
		if j := slices.IndexFunc(known, func(k geometry.Material) bool { return k.Name == m.Name }); j >= 0 && cmp.Or(m.Hatch, known[j].Hatch) == known[j].Hatch {
			m.Hatch, m.Color = known[j].Hatch, cmp.Or(m.Color, known[j].Color)
			continue
		}
		if m.Hatch == "" {
			m.Hatch = guessHatch(m)
		}
		alike := 0
		for _, other := range slices.Concat(known, materials[:i]) {
			if other.Hatch == m.Hatch {
				alike++
			}
		}
		if own := shades[m.Hatch]; m.Color == "" && own != nil {
			m.Color = own[alike%len(own)]
		}
	}
}

// dressedMaterials returns the materials of a file as it was read. Their faults are found when it is built.
func dressedMaterials(root *yamltree.Node) []geometry.Material {
	materials := root.Get("materials")
	if materials == nil {
		return nil
	}
	f, _, faults := decode(new(yamltree.Node).Add("materials", materials), nil)
	if faults != nil {
		return nil
	}
	dress(f.Materials, nil)
	return f.Materials
}
