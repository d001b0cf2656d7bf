package keys

import (
	"strings"

	"github.com/scarp-eng/scarp/internal/yamltree"
)

// symbols has the names and symbols that reports use for the keys of a material. γ′ is left out on
// purpose: it is the buoyant weight, which no key holds.
var symbols = map[string]string{
	"unit_weight": `γ, γb, γt, γm, γn, γ bulk, γ moist, γ total, γ wet, γ unsat, bulk unit weight, total unit weight, moist unit weight,
		wet unit weight, unsaturated unit weight, unit wt, bulk unit wt, uw, weight density, bulk density, density, wet density, ρ, ρb`,
	"saturated_unit_weight": `γsat, γ saturated, sat unit weight, sat unit wt, unit weight sat, unit weight saturated, saturated density,
		density sat, density saturated, ρsat`,
	"cohesion": "c, c', cohesion', c eff, effective cohesion, drained cohesion",
	"friction_angle": `φ, φ', φ eff, friction, friction angle', effective friction angle, drained friction angle, internal friction angle,
		angle of friction, angle of internal friction, angle of shearing resistance`,
	"su":                  "cu, undrained shear strength, undrained strength, undrained cohesion",
	"su_ratio":            "su/σ'v, su/σv', su/σ'v0, su/p', cu/p'",
	"ru":                  "pore pressure ratio",
	"compression_index":   "cc",
	"recompression_index": "cr, cs, swelling index",
	"secondary_index":     "cα, secondary compression index",
	"void_ratio":          "e0, eo, initial void ratio",
	"preconsolidation":    "pc, pc', p'c, σ'p, σp', preconsolidation pressure, preconsolidation stress",
	"undrained_modulus":   "eu",
	"water_content":       "w, wn, moisture content, natural moisture content",
	"specific_gravity":    "gs",
}

// Headings lists the headings that stand for a key, starting with the key itself.
func Headings(key string) []string {
	headings := []string{key}
	for name := range strings.SplitSeq(symbols[key], ",") {
		if name = strings.TrimSpace(name); name != "" {
			headings = append(headings, name)
		}
	}
	return headings
}

// OfMaterial lists the keys of a material.
func OfMaterial() []string {
	return yamltree.LayoutOf(yamltree.LayoutOf(File).Find("materials").Type.Elem()).Keys()
}
