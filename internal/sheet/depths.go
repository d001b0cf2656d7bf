package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// depthMarks are the abbreviations for below ground level, below the top of the casing and the like.
const depthMarks = `(?:m|cm|mm|ft)?(?:b[eon]?gl|bgs|bls|btoc|btc|btop|bmp|dtw|dip|dips|dipped)`

// These patterns read the result of wordsOf.
var (
	depthHeading = regexp.MustCompile(`depth|গভীরতা| (?:` + depthMarks + `|dep|dpth|below|beneath|down|` +
		`(?:from|under) (?:the )?(?:top|toc|casing|collar|cover|ground|surface|[eon]?gl)) `)
	depthNote = regexp.MustCompile(` ` + depthMarks + ` | depths? (?:.* )?(?:below|from|to water) |` +
		` (?:levels?|readings?|values?|heads?|measurements?|measured|water|gwl) (?:.* )?(?:(?:are|is|as) (?:\S+ )?depths?|` +
		`(?:below|beneath|down from|measured from) (?:the )?(?:existing |original |natural )?(?:top|toc|casing|collar|cover|ground|surface|[eon]?gl)) `)
	onWater       = regexp.MustCompile(`water| (?:gwl|gwt|wl|heads?|readings?|dips?|dipped|dtw) `)
	onDatum       = regexp.MustCompile(` (?:m|ft)?(?:rl|elev|elevation|reduced|total|datum|a?od|odn|ahd|pd|a?msl|asl|pwd|sob|nap|navd\d*|ngvd\d*) `)
	betweenWords  = regexp.MustCompile(`[^\pL\pM\pN]+`)
	withoutPoints = strings.NewReplacer(".", "")
)

// wordsOf returns a text in lower case, with one space on each side of each word.
func wordsOf(text string) string {
	return betweenWords.ReplaceAllString(" "+strings.ToLower(withoutPoints.Replace(text))+" ", " ")
}

// IsDepth reports whether a heading says that its numbers are measured downwards.
func (h Heading) IsDepth() bool { return depthHeading.MatchString(wordsOf(h.Text)) }

// NamesElevation reports whether a heading says that its numbers are measured from a datum.
func (h Heading) NamesElevation() bool { return onDatum.MatchString(wordsOf(h.Text)) }

// noteDepths keeps a title or a note which says that levels are depths. One with a number is about that number.
func (t *Table) noteDepths(line string) {
	const most = 20
	for sentence := range strings.SplitSeq(strings.ReplaceAll(line, ". ", ";"), ";") {
		at := depthNote.FindStringIndex(wordsOf(sentence))
		if at != nil && len(t.depthNotes) < most && !measured.MatchString(sentence) {
			t.depthNotes = append(t.depthNotes, strings.TrimSpace(sentence))
		}
	}
}

var measured = regexp.MustCompile(`(?i)[0-9] ?(m|mm|cm|ft|feet|metres?|meters?|mbgl)\b`)

// DepthNote returns a title or a note by which a column of levels holds depths, or "".
func (t *Table) DepthNote(h Heading, isWater bool) string {
	if h.NamesElevation() || !isWater && h.Mentions("ground", "gl", "egl", "ogl", "ngl") {
		return ""
	}
	for _, note := range t.depthNotes {
		// A note on depths in general is about the column that is headed as one, if there is any.
		if aboutWater := onWater.MatchString(wordsOf(note)); aboutWater && isWater || !aboutWater && !slices.ContainsFunc(t.Headings, Heading.IsDepth) {
			return note
		}
	}
	return ""
}

// DepthCause says why a column, under the heading h, holds depths and not elevations, or returns "".
// Depths that are all written as negative run up, as elevations do.
func (t *Table) DepthCause(column int, h Heading, isWater bool) string {
	if !t.Holds(column, func(c Cell) bool {
		v, ok := t.AsWritten(c)
		return ok && v > 0 || !ok && c.Numeric() && !strings.HasPrefix(c.Text, "-")
	}) {
		return ""
	}
	if h.IsDepth() {
		return "is a depth"
	}
	if note := t.DepthNote(h, isWater); note != "" {
		return fmt.Sprintf("is a depth by the note %q", note)
	}
	return ""
}

// MayBePressureHead reports whether a column is in a unit such as mH2O, and names no datum.
func (t *Table) MayBePressureHead(column int) bool {
	h := t.Headings[column]
	return !h.NamesElevation() && (h.Unit.OfWater() || t.Holds(column, func(c Cell) bool {
		_, unit, ok := cutUnit(c.Text)
		return ok && unit.OfWater()
	}))
}
