package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/scarp-eng/scarp/internal/units"
)

// Heading is the text over a column.
type Heading struct {
	// Text is as it was written, with that of any further header rows.
	Text string
	// Forms are the text without its brackets, and then without any bare unit at its end.
	Forms []string
	units.Label

	names  []string // folded; the first is the whole text
	hidden bool
}

var (
	// A bracket that holds an index, or that a key follows, is part of a path.
	bracket     = regexp.MustCompile(`\([^()]*\)(\.\pL)?|\[[^\[\]]*\](\.\pL)?|\{[^{}]*\}`)
	index       = regexp.MustCompile(`^\[[0-9]+\]`)
	dottedPath  = regexp.MustCompile(`^\pL{5}\S*[.\[][^ .]`)
	gluedUnit   = regexp.MustCompile(`([^ /_])([°º%])$|(\p{Ll})(Ft|Feet|Mm|Cm|MPa|Psf|Psi|Pcf|Rad)$`)
	wideBracket = strings.NewReplacer("（", "(", "）", ")")
	symbols     = strings.NewReplacer("phi", "φ", "ø", "φ", "∅", "φ", "ɸ", "φ", "ф", "φ", "gamma", "γ", "ɣ", "γ", "alpha", "α", "rho", "ρ", "sigma", "σ")
	primes      = strings.NewReplacer("′", "'", "’", "'", "‘", "'", "`", "'", "´", "'", "ʹ", "'", "ʼ", "'", "^", "")
)

const separators = " _,/-"

// fold returns a name as it is compared: without case, spaces and punctuation, and with Greek letters.
func fold(name string) string {
	name = symbols.Replace(strings.ToLower(norm.NFKC.String(primes.Replace(name))))
	folded := strings.Map(func(r rune) rune {
		if strings.ContainsRune(" \t\n_.,:*#-()[]{}", r) {
			return -1
		}
		return r
	}, name)
	if strings.HasSuffix(name, "-") || folded == "" {
		return folded + name[max(0, len(name)-1):] // F-, or #
	}
	return folded
}

// ParseHeading finds a heading's name and unit.
func ParseHeading(text string) Heading {
	const longest = 400
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "..."
		return Heading{Text: text, names: []string{text}, Forms: []string{text}, Label: units.Label{Unreadable: true}}
	}
	text = strings.Join(strings.Fields(wideBracket.Replace(text)), " ")
	h := Heading{Text: text, names: []string{fold(text)}, Forms: []string{text}}
	if text == "" || IsNumber(text) {
		return h
	}
	name := bracket.ReplaceAllStringFunc(text, func(group string) string {
		if index.MatchString(group) && !strings.Contains(text, " "+group) || !strings.ContainsAny(group[len(group)-1:], ")]}") {
			return group
		}
		h.Label = h.Join(units.ReadLabel(group[1 : len(group)-1]))
		return " "
	})
	name = strings.Join(strings.Fields(name), " ")
	h.Forms = []string{name}
	if at := bracket.FindStringIndex(text); at != nil && at[0] > 0 && at[1] < len(text) {
		// A datum may follow the brackets.
		if after := units.ReadLabel(text[at[1]:]); after.Words == nil && !after.Unreadable {
			h.Forms = append(h.Forms, strings.TrimSpace(text[:at[0]]))
		}
	}
	h.findBareUnit(gluedUnit.ReplaceAllString(name, "$1$3 $2$4"))
	for _, form := range h.Forms {
		h.names = append(h.names, fold(form), fold(form+strings.Join(h.Words, "")), fold(strings.Join(h.Words, "")+form))
	}
	return h
}

// findBareUnit finds a unit that has no brackets, as in "Elevation ft", su_kpa and x/m.
func (h *Heading) findBareUnit(name string) {
	const longestTail = 40
	found := false
	for i, r := range name {
		if i == 0 || len(name)-i > longestTail || !strings.ContainsRune(separators, r) {
			continue
		}
		head, tail := strings.TrimRight(name[:i], separators), units.ReadLabel(name[i+1:])
		isWord := tail.Unit.MayBeWord() && !slices.Contains([]string{"in", "bar"}, strings.ToLower(tail.Unit.Text))
		isRate := (tail.Unreadable || strings.HasSuffix(strings.ToLower(head), "per")) && !tail.Unit.HasSystem() // permeability_per_day
		if tail.Unit.IsZero() || tail.Words != nil || isWord || isRate {
			continue
		}
		if h.Forms = append(h.Forms, head); !found {
			h.Label, found = h.Join(tail), true
		}
	}
	if found || dottedPath.MatchString(name) {
		return
	}
	// A unit elsewhere leaves the name whole.
	for _, word := range strings.FieldsFunc(name, func(r rune) bool { return r == ' ' || r == '_' }) {
		if u, _ := units.Parse(word); u.HasSystem() && !u.MayBeWord() && len(word) > 1 {
			h.Label = h.Join(units.Label{Unit: u})
		}
	}
}

// extend adds the text under a heading in a further header row: a unit, a symbol or more of the name.
func (h *Heading) extend(text string, isName bool) {
	below, label := ParseHeading(text), units.ReadLabel(text)
	if h.Text == "" {
		below.hidden = h.hidden
		*h = below
		return
	}
	if isName || !below.Unit.IsZero() && label.Unit.IsZero() {
		label = below.Label
	} else if len(label.Words) == 1 && label.Unit.IsZero() && label.Strange() == text && text == strings.ToLower(text) {
		label.Unreadable = true // in a row of units, a word is no remark
	}
	hasName := !below.Unit.IsZero() && slices.ContainsFunc(below.Forms, func(form string) bool { return form != "" && !isUnit(form) })
	if label.Unit.IsZero() || label.Words != nil || hasName {
		for _, upper := range h.Forms {
			for _, lower := range below.Forms {
				h.names = append(h.names, fold(lower), fold(upper+lower), fold(lower+upper))
			}
		}
	} else if below.Text = strings.Trim(below.Text, "()[]"); label.Unit.Text != "" {
		below.Text = "(" + below.Text + ")"
	}
	h.Text, h.Label = h.Text+" "+below.Text, h.Join(label)
	h.names = slices.Insert(h.names, 0, fold(h.Text))
}

// Is reports whether a heading is one of the names, whatever its unit, case and punctuation.
func (h Heading) Is(names ...string) bool { return h.among(foldAll(names)) }

// Mentions reports whether a heading holds one of the words.
func (h Heading) Mentions(words ...string) bool {
	have := strings.FieldsFunc(strings.ToLower(strings.ReplaceAll(h.Text, ".", "")), func(r rune) bool { return strings.ContainsRune(separators+"()[]", r) })
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(have, word) })
}

var (
	remarks  = foldAll([]string{"description", "note", "notes", "comment", "comments", "remark", "remarks", "মন্তব্য"})
	counters = foldAll([]string{
		"no", "#", "n°", "nr", "num", "number", "sl", "sl no", "s no", "s/n", "s/no", "sn", "sr no", "ser no", "serial", "serial no",
		"serial number", "id", "item", "index", "row", "ক্রমিক", "ক্রমিক নং", "নং",
	})
)

// IsRemark reports whether a column is only for people to read.
func (h Heading) IsRemark() bool { return h.among(remarks) }

// IsCounter reports whether a column numbers the rows.
func (h Heading) IsCounter() bool { return h.among(counters) }

func foldAll(names []string) []string {
	folded := make([]string, len(names))
	for i, name := range names {
		folded[i] = fold(name)
	}
	return folded
}

func (h Heading) among(folded []string) bool {
	return slices.ContainsFunc(h.names, func(name string) bool { return name != "" && slices.Contains(folded, name) })
}

// Find returns the columns that have one of the names.
func Find(headings []Heading, names ...string) (columns []int) {
	folded := foldAll(names)
	for i, h := range headings {
		if h.among(folded) {
			columns = append(columns, i)
		}
	}
	return columns
}

// Named returns the columns that a user's name for one stands for. The whole heading comes before its name alone.
func Named(headings []Heading, name string) (columns []int) {
	wanted := ParseHeading(name)
	for i, h := range headings {
		if h.Text != "" && h.names[0] == wanted.names[0] {
			columns = append(columns, i)
		}
	}
	// Punctuation and case count only between equals, as in c and C.
	if exact := slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return headings[i].Text != wanted.Text }); len(exact) > 0 {
		return exact
	}
	if columns == nil {
		columns = Find(headings, name)
	}
	if columns == nil {
		columns = Find(headings, wanted.Forms[0])
	}
	return columns
}

// Adopt gives a column the unit in a user's name for it, if its own heading has none.
func (t *Table) Adopt(column int, name string) {
	if h, wanted := &t.Headings[column], ParseHeading(name); h.Unit.IsZero() && (!wanted.Unit.IsZero() || wanted.Unreadable) && !h.Unreadable {
		h.Text, h.Label = wanted.Text, h.Join(wanted.Label)
	}
}

// One returns the only one of some columns, or -1 if there is none. It refuses to choose between
// several that differ; the role and the remedy are for that error.
func (t *Table) One(columns []int, role, remedy string) (int, error) {
	if len(columns) == 0 {
		return -1, nil
	}
	first := columns[0]
	for _, other := range columns[1:] {
		a, b := t.Headings[first], t.Headings[other]
		switch same := a.Unit.Same(b.Unit) && !slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Cells[first].Text != r.Cells[other].Text }); {
		case same:
		case strings.EqualFold(a.Text, b.Text):
			return -1, fmt.Errorf("%s: the column %q is repeated; keep one, or rename the others", t.Name, b.Text)
		default:
			return -1, fmt.Errorf("%s: the columns %q and %q could both be %s; %s", t.Name, a.Text, b.Text, role, remedy)
		}
	}
	return first, nil
}

// Holds reports whether some cell of a column passes a test.
func (t *Table) Holds(column int, test func(Cell) bool) bool {
	return slices.ContainsFunc(t.Rows, func(r Row) bool { return test(r.Cells[column]) })
}
