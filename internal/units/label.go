package units

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/xrash/smetrics"
)

// Label is what a heading says beside its name: in brackets, after it, or in a second row.
type Label struct {
	Unit Unit
	// Words are the others, apart from datums and the like, which say nothing about the unit.
	Words []string
	// Unreadable is set if there seems to be a unit that is not known, a multiplier, or two units.
	Unreadable bool
}

const datums = `aod|od|odn|ahd|pd|rl|asl|amsl|msl|pwd|sob|nap|ngf|nn|nhn|cd|ad|navd\d*|ngvd\d*|datum|elev|el`

var (
	datum      = regexp.MustCompile(`^(?i:` + datums + `|above|over|mean|sea|level|of|from|the|in|to|at|us|survey|units?|[-–—+/±=:]+|[+-]?[lr][+-]?/[+-]?[lr][+-]?)$`)
	gluedDatum = regexp.MustCompile(`(?i)\b(m|ft|feet)[-_.+]?(` + datums + `|bgl|bgs)\b`)
	multiplier = regexp.MustCompile(`^(?i:[x×*]?10(0*|\^?[-−]?[0-9]|\^[-−]?[0-9]+|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)|[x×]?1?e[-+]?[0-9]+|'?000s?|0\.0*1|thousands?|hundreds?|tenths?|kilo|mega|milli|sq\.?|square|cubic|per)$`)
	numbered   = regexp.MustCompile(`^(?i:bh|tp|cpt|pz|no|rev)-?[0-9]*$`)
	// These units have several sizes, or no use here.
	unread = regexp.MustCompile(`^(?i:grads?|grades?|chains?|links?|fathoms?|furlongs?|rods?|perch|cubits?|torr|.*hg|dms|mils?|short|long)$`)
	// These need no warning.
	usualWords = strings.Fields(`up down horiz vert grid left right top bottom base tip toe crest ground water soil clay sand silt peat rock fill gravel new old
		design final initial present future current before after peak residual vane lab field test tests triaxial cone shear average
		avg mean median max maximum minimum lower upper low high best char characteristic effective eff drained undrained bulk dry wet
		moist sat raw true approx est absolute relative depth height east west north south centre center centreline centerline input
		value values data model name path optional traffic live dead flood summer winter monsoon head pressure gauge intact insitu
		in-situ as-built section side index phi gamma number no uniform bgl bgs offset elevation distance constant static seismic default`)
)

// ReadLabel finds the unit among words such as "ft above NAVD88".
func ReadLabel(text string) Label {
	if strings.EqualFold(strings.ReplaceAll(text, " ", ""), "km+m") { // a chainage
		text = "m"
	}
	if u, ok := Parse(text); ok {
		return Label{Unit: u}
	}
	const mostWords, longestUnit = 24, 5
	words := strings.FieldsFunc(gluedDatum.ReplaceAllString(text, "$1 $2"), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;:=_()[]", r) })
	if len(words) > mostWords {
		return Label{Words: words[:mostWords]}
	}
	var l Label
	for i := 0; i < len(words); i++ {
		u, n := Unit{}, min(longestUnit, len(words)-i)
		for ; n > 0; n-- {
			if u, _ = Parse(strings.Join(words[i:i+n], " ")); !u.IsZero() && (!u.MayBeWord() || len(words) == 1) {
				break
			}
		}
		switch word := words[i]; {
		case n > 0:
			l.Unreadable = l.Unreadable || !l.Unit.IsZero() && !l.Unit.Same(u)
			l.Unit, i = u, i+n-1
		case word == "/" && !l.Unit.IsZero(), multiplier.MatchString(word), holdsUnit(word), unread.MatchString(word) && !strings.Contains(strings.ToLower(text), "term"):
			l.Unreadable = true
		case !datum.MatchString(strings.ReplaceAll(word, ".", "")):
			l.Words = append(l.Words, word)
		}
	}
	l.Unreadable = l.Unreadable || len(words) == 1 && len(l.Words) == 1 && !isUsual(words[0]) && seemsUnit(words[0])
	return l
}

// Join adds what another part of the heading says.
func (l Label) Join(other Label) Label {
	l.Words, l.Unreadable = slices.Concat(l.Words, other.Words), l.Unreadable || other.Unreadable
	switch {
	case other.Unit.IsZero():
	case l.Unit.IsZero() || l.Unit.MayBeWord():
		l.Unit = other.Unit
	case !other.Unit.MayBeWord():
		l.Unreadable = l.Unreadable || !l.Unit.Same(other.Unit)
	}
	return l
}

// Strange returns the words that are neither a unit nor a usual remark.
func (l Label) Strange() string {
	return strings.Join(slices.DeleteFunc(slices.Clone(l.Words), func(word string) bool {
		return isUsual(strings.ToLower(word))
	}), " ")
}

// holdsUnit reports whether a unit is part of a word, as in t/ft2 or ft-in.
func holdsUnit(word string) bool {
	parts := strings.FieldsFunc(word, func(r rune) bool { return strings.ContainsRune("/-×&+", r) })
	return slices.ContainsFunc(parts, func(part string) bool {
		u, ok := Parse(part)
		return ok && !u.MayBeWord()
	})
}

// seemsUnit reports whether an unknown word is a plural, in another script, or one slip from a unit.
func seemsUnit(word string) bool {
	if strings.HasSuffix(word, "s") || strings.ContainsFunc(word, func(r rune) bool { return unicode.IsLetter(r) && !unicode.Is(unicode.Latin, r) }) {
		return true
	}
	for name, u := range atoms {
		if u.HasSystem() && len(name) > 2 && len(word) < 2*len(name) && smetrics.WagnerFischer(word, name, 1, 1, 1) < 2 {
			return true
		}
	}
	return false
}

// isUsual reports whether a lone word is more likely a remark than a unit.
func isUsual(word string) bool {
	word = strings.TrimRight(word, ".")
	for _, ending := range []string{"ed", "ing", "al", "ion", "ive", "ment", "term", "'", "′"} {
		if strings.HasSuffix(word, ending) {
			return true
		}
	}
	// Names and abbreviations start with a capital, and symbols are one letter or Greek.
	runes := []rune(word)
	return len(runes) < 2 || !unicode.IsLetter(runes[0]) || numbered.MatchString(word) || unicode.IsUpper(runes[0]) || unicode.Is(unicode.Greek, runes[0]) ||
		slices.Contains(usualWords, word) || slices.Contains([]string{"su", "cu", "ru", "kh", "kv", "cv", "ch", "e0"}, word)
}
