package words

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/keys"
	"github.com/scarp-eng/scarp/internal/units"
)

// phrases has the words for a key, where those are not the key with spaces. A key with its parent comes first.
var phrases = map[string]string{
	"cohesion": "c′", "friction_angle": "φ′", "su_gradient": "gain of su with depth", "su_datum": "datum of su", "su_ratio": "su/σ′v",
	"su_profile": "su profile", "su_grid": "su grid", "b_bar": "B-bar", "r_envelope": "R envelope", "kc1_envelope": "Kc = 1 envelope",
	"shansep": "SHANSEP", "shansep.s": "SHANSEP S", "shansep.m": "SHANSEP m", "ocr": "OCR", "shansep.ocr": "OCR", "min_su": "least su", "shansep.min_su": "least su",
	"power": "the power envelope", "hyperbolic": "the hyperbolic envelope", "interface": "the interface", "reduction": "the reduction",
	"compression_index": "Cc", "recompression_index": "Cr", "secondary_index": "Cα", "permeability_per_day": "permeability", "discharge_per_day": "discharge capacity",
	"min_depth": "minimum depth", "min_weight": "minimum weight", "min_elevation": "lowest level", "max_suction": "greatest suction", "water.max_suction": "greatest suction",
	"required_fos": "required factor", "short_term_fos": "short-term factor", "long_term_fos": "long-term factor", "drawdown_fos": "factor after a flood",
	"bearing_fos": "factor on bearing", "squeezing_fos": "factor on squeezing", "required_beta": "required β", "required_pf": "limit on pf",
	"water.table": "water level", "drawdown.table": "water level after drawdown", "drawdown.ratio": "drawdown ratio L/H", "water.unit_weight": "unit weight of water",
	"seismic.kh": "seismic coefficient kh", "seismic.kv": "seismic coefficient kv", "seismic": "earthquake", "tension_crack.water": "filled share of the tension crack",
	"embankment.slope": "side slope", "embankment.crest_load": "crest load", "embankment.crest_width": "crest width", "base": "level of the base",
	"embankment": "the embankment", "tension_crack": "the tension crack", "drains": "the drains", "surcharge": "the surcharge", "blanket": "the blanket",
	"embankment.surcharge": "the surcharge", "geosynthetic": "the geosynthetic", "flood": "the flood",
	"design.flood": "a design flood", "design.subgrade": "CBR tests", "drains.blanket": "the drainage blanket", "construction.paving_day": "a paving day", "circle": "the circle", "center": "centre",
	"seepage.left": "water level on the left", "seepage.right": "water level on the right", "seepage.times": "the days to report", "seepage.every": "an interval between days",
	"seepage.density": "density of the mesh", "van_genuchten": "the van Genuchten curve", "gardner": "the Gardner curve", "suction_angle": "φb", "permeability_ratio": "kv/kh",
	"from": "start", "to": "end", "at": "position", "partial_factors.bond": "partial factor on bond", "face_capacity": "head capacity",
	"partial_factors.cohesion": "partial factor on c′", "partial_factors.friction": "partial factor on tan φ′", "partial_factors.su": "partial factor on su",
}

// items has the word for one item of a list.
var items = map[string]string{
	"loads": "load", "reinforcement": "reinforcement", "layers": "layer", "regions": "region", "foundation": "stratum", "berms": "berm",
	"roots": "root zone", "lifts": "lift", "piezometers": "piezometer", "surfaces": "given surface", "boundaries": "boundary", "probes": "probe",
}

// silent are the keys that only group others.
var silent = []string{"analysis", "search", "design", "settlement", "construction", "uncertainty", "variables", "water", "materials", "lines", "seepage"}

func phrase(key string) string { return cmp.Or(phrases[key], strings.ReplaceAll(key, "_", " ")) }

// Path returns a path such as materials.clay.su in words: "su of clay". names are the user's own, of
// materials and water lines, which may hold dots and underscores.
func Path(path string, names []string) string {
	var parts []string // the outermost first
	steps := strings.Split(fault.Dotted(path), ".")
	for i := 0; i < len(steps); i++ {
		key, next := strings.ToLower(steps[i]), ""
		if i+1 < len(steps) {
			next = strings.ToLower(steps[i+1])
		}
		index, notIndex := strconv.Atoi(next)
		own, notOwn := strconv.Atoi(key)
		switch pair := phrases[key+"."+next]; {
		case (key == "materials" || key == "lines") && next != "":
			name, size := nameAt(steps[i+1:], names)
			parts, i = append(parts, name), i+size
		case pair != "":
			parts, i = append(parts, pair), i+1
		case items[key] != "" && notIndex == nil:
			parts, i = []string{fmt.Sprint(items[key], " ", index+1)}, i+1
		case notOwn == nil:
			parts = append(parts, coordinate(steps[:i], own, notIndex == nil))
		case next == "" || !slices.Contains(silent, key):
			parts = append(parts, phrase(key))
		}
	}
	slices.Reverse(parts)
	return strings.Join(parts, " of ")
}

// nameAt returns the longest name that some steps start with, and how many it takes.
func nameAt(steps, names []string) (name string, size int) {
	for size = len(steps); size > 0; size-- {
		if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, strings.Join(steps[:size], ".")) }); i >= 0 {
			return names[i], size
		}
	}
	return steps[0], 1
}

// coordinate names an item of a list of points, or one number of a pair.
func coordinate(before []string, index int, more bool) string {
	switch {
	case more || index > 1:
		return fmt.Sprint("point ", index+1)
	case slices.Contains(before, "su_profile"):
		return [2]string{"level", "su"}[index]
	case slices.ContainsFunc([]string{"pressure", "horizontal", "entry", "exit"}, func(key string) bool { return slices.Contains(before, key) }):
		return [2]string{"first value", "last value"}[index]
	}
	return [2]string{"x", "y"}[index]
}

var symbols = strings.NewReplacer("m3", "m³", "ft3", "ft³", "m2", "m²", "ft2", "ft²", "degrees", "°", "a plain number", "")

// Unit returns the unit of the number at a path, or "".
func Unit(path string, system units.System) string {
	key, _ := keys.At(path) // a path that is not known has no unit
	if key.Quantity == units.Force && strings.HasSuffix(path, "force") {
		key.Quantity = units.LineForce
	}
	return symbols.Replace(key.Quantity.Unit(system))
}

// typedAdvice matches an alternative that only the author of the model could take.
var typedAdvice = regexp.MustCompile(`,? or (use --\S+ \w+|set \S+: 0 to count it)`)

// setting matches a line to be typed, such as tension_crack: {depth: 2}.
var setting = regexp.MustCompile(`(\w+): \{(\w+): ([\d.]+)\}`)

var token = regexp.MustCompile(`[\pL_][\pL\pM\d_-]*(\[\d+\]|\.[\pL\pM\d_-]+)*`)

// Plain rewrites the paths, keys and methods in a message. It leaves the user's own names alone.
func Plain(message string, names []string) string {
	// Each name is hidden behind a token of its own, the longest first, as it may hold spaces or look like a key.
	var hide, show []string
	for i, name := range slices.SortedFunc(slices.Values(names), func(a, b string) int { return cmp.Compare(len(b), len(a)) }) {
		if stand := fmt.Sprintf("ǂ%dǂ", i); strings.ContainsAny(name, " ._[") || methods[name] != "" || name == "beta" {
			hide, show = append(hide, name, stand), append(show, stand, name)
		}
	}
	message = setting.ReplaceAllString(typedAdvice.ReplaceAllString(message, ""), "a $1")
	message = token.ReplaceAllStringFunc(strings.NewReplacer(hide...).Replace(message), func(word string) string {
		head, _, isPath := strings.Cut(fault.Dotted(word), ".")
		switch {
		case isPath && slices.Contains(keys.Top(), head):
			return Path(word, nil)
		case !isPath && strings.Contains(word, "_"):
			return strings.TrimPrefix(phrase(word), "the ")
		case word == "beta":
			return "β"
		case word != "low" && methods[word] != "":
			return methods[word]
		}
		return word
	})
	return strings.NewReplacer(show...).Replace(strings.NewReplacer("phi'", "φ′", "c'", "c′").Replace(message))
}
