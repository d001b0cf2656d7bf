package fault

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xrash/smetrics"
)

// synonyms has what people type for a key, in lower case and without primes, spaces, hyphens and underscores.
var synonyms = func() map[string][]string {
	all := map[string][]string{}
	for key, typed := range map[string]string{
		"friction_angle": "phi φ ϕ ø friction phid phik phieff phiprime phidash angleoffriction",
		"cohesion":       "c ck cd ceff cprime cdash",
		"su":             "cu cuk suk undrainedstrength undrainedshearstrength undrainedcohesion",
		"unit_weight":    "gamma γ gammab γb weight density bulkdensity", "saturated_unit_weight": "gammasat γsat",
		"compression_index": "cc", "recompression_index": "cr cs", "void_ratio": "e0 eo", "secondary_index": "calpha cα",
		"materials": "soils", "material": "soil", "polygon": "points", "title": "name", "required_fos": "fos", "loads": "surcharge",
		"table": "phreatic level", "tension_crack": "crack", "seismic": "earthquake", "radius": "r", "berms": "berm",
		"color": "colour", "dip": "inclination declination angle",
	} {
		for word := range strings.FieldsSeq(typed) {
			all[word] = append(all[word], key)
		}
	}
	return all
}()

var marks = strings.NewReplacer("'", "", "′", "", "’", "", "´", "", "`", "", " ", "", "-", "", "_", "")

// Nearest returns the choice that a mistyped word most likely stands for, or "".
func Nearest(word string, choices []string) string {
	const likeness = 0.8 // Jaro-Winkler
	for _, key := range synonyms[marks.Replace(strings.ToLower(word))] {
		if slices.Contains(choices, key) {
			return key
		}
	}
	best, bestScore := "", likeness
	for _, choice := range choices {
		if score := smetrics.JaroWinkler(strings.ToLower(word), strings.ToLower(choice), 0.7, 4); score > bestScore {
			best, bestScore = choice, score
		}
	}
	return best
}

// Suggest returns the remedy for a word that is not among the choices.
func Suggest(word string, choices []string) string {
	if nearest := Nearest(word, choices); nearest != "" {
		return fmt.Sprintf("did you mean %q?", nearest)
	}
	if len(choices) == 0 {
		return "none is defined"
	}
	return "use one of: " + strings.Join(choices, ", ")
}
