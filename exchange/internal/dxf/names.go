package dxf

import (
	"regexp"
	"slices"
	"strings"
)

// vocabulary tells from a layer's name whether it holds some one thing.
type vocabulary struct{ subject, qualifier *regexp.Regexp }

// qualifiers say nothing of what a layer holds. Single letters are the prefixes of CAD standards.
const qualifiers = `lines?|linea|levels?|lvl|nivel|niveau|table|surface|surf|profile|design|existing|assumed|measured|ex|` +
	`max|min|high|highest|low|normal|static|initial|final|live|strip|of|de|section|xs|geo|geot|geotech|scarp`

func newVocabulary(subjects string) vocabulary {
	return vocabulary{
		regexp.MustCompile(`^(` + qualifiers + `)*(` + subjects + `)(` + qualifiers + `)*$`),
		regexp.MustCompile(`^(\pL|ground|(` + qualifiers + `)+)$`),
	}
}

var (
	waterWords = newVocabulary(`(ground)?water|phreatic|piezo|piezometric|pz|seepage|gw|g?w[lt]|[hlmn]wl|hfl|fsl|floodlevel|` +
		`falda|nappe|phr[eé]atique|fre[aá]tic[ao]|grundwasser(spiegel)?`)
	waterHint = regexp.MustCompile(`(?i)water|phreat|piezo|wasser|reservoir|flood.?level|水位`)
	loadWords = newVocabulary(`(traffic)?load(s|ing)?|surcharges?|traffic|udl`)
	letters   = regexp.MustCompile(`\pL+`)
)

// words splits a name such as "C-G.W.L_2" into c and gwl.
func words(layer string) []string {
	return letters.FindAllString(strings.ToLower(strings.ReplaceAll(layer, ".", "")), -1)
}

// mentionedBy reports whether some word of a layer's name is the subject.
func (v vocabulary) mentionedBy(layer string) bool {
	return slices.ContainsFunc(words(layer), v.subject.MatchString)
}

// names reports whether a layer's name is the subject and nothing else, as "Design GWL" is and "water-laid silt" is not.
func (v vocabulary) names(layer string) bool {
	foreign := func(word string) bool { return !v.subject.MatchString(word) && !v.qualifier.MatchString(word) }
	return v.mentionedBy(layer) && !slices.ContainsFunc(words(layer), foreign)
}
