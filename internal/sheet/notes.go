package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/units"
)

var (
	// A remark may stand in a column of names, so it must be unlike any name. A footer stands among numbers.
	remarkStart = regexp.MustCompile(`^(?i:(notes?|remarks?|মন্তব্য)$|(notes?|n\.?b\.?|remarks?|sources?|units?|ref|reference|মন্তব্য)( ?[0-9]+)? ?:|# |//|\*+ ?\pL)`)
	footerStart = regexp.MustCompile(`^(?i:notes?|sources?|all|datum|date|units?|surveyed|prepared|checked|drawn|approved|tested|surveyor)\b`)
	prose       = regexp.MustCompile(`^\(?\pL`)
)

// withoutNotes drops the lines of text between and under the rows.
func (t *Table) withoutNotes(rows []Row, headings []Heading) []Row {
	numeric := numericColumns(rows, len(headings))
	lead := slices.IndexFunc(headings, func(h Heading) bool { return h.Text != "" })
	previous, lastNumber := 0, 0 // lines
	for i := len(rows) - 1; i >= 0 && lastNumber == 0; i-- {
		if rows[i].count(Cell.Numeric) > 0 {
			lastNumber = rows[i].Line
		}
	}
	return t.leaveOut(rows, "they are notes", func(r Row) bool {
		afterGap := previous > 0 && r.Line > previous+1
		previous = r.Line
		i := slices.IndexFunc(r.Cells, Cell.own)
		if i < 0 || i >= len(headings) || headings[i].Text == "" || !isWording(r.Cells[i]) {
			return false
		}
		text := r.Cells[i].Text
		isNote := hasNoteStart(r, text, numeric[i])
		switch words := len(strings.Fields(text)); {
		case isNote || r.filled() > 1 || !prose.MatchString(text) || summaryRank(text, false) != notSummary:
		case headings[i].IsRemark():
			isNote = true
		case numeric[i] && len(headings) > 1 && i == lead:
			isNote = !stationStart.MatchString(text)
		case numeric[i]:
			// It may be a mistyped number, or head the results of some other test.
			isNote = words > 1 && r.Line > lastNumber && !strings.ContainsAny(text, "0123456789")
		default:
			isNote = afterGap && words > 3
		}
		if isNote {
			t.noteUnits(r.Cells...)
		}
		return isNote
	})
}

func isWording(c Cell) bool { return !c.Numeric() && !c.Missing() && c.fault() == "" }

// hasNoteStart reports whether a row's first text marks it as a note. With two numbers it may be a named point.
func hasNoteStart(r Row, text string, amongNumbers bool) bool {
	if remarkStart.MatchString(text) {
		return amongNumbers || r.count(Cell.Numeric) == 0
	}
	return amongNumbers && footerStart.MatchString(text) && r.count(Cell.Numeric) < 2
}

func (r Row) sentence() string {
	texts := make([]string, len(r.Cells))
	for i, c := range r.Cells {
		texts[i] = c.Text
	}
	return strings.Join(texts, " ")
}

var (
	unitStatement = regexp.MustCompile(`(?i:\b(?:in|units?)\b[\s:=]+([^0-9\s][^,;()]*))|(?:^|[^0-9] )(ft|feet|Feet|FEET|mm|psf|pcf|MPa)\b`)
	imperial      = regexp.MustCompile(`(?i)\bunits?\W+(us|imperial|english)\b|\b(us|imperial|english|customary) units\b`)
	metric        = regexp.MustCompile(`(?i)\bunits?\W+(si|metric)\b|\b(si|metric) units\b`)
	loneNumber    = regexp.MustCompile(`(^|\s)[0-9][0-9.,+]*(\s|$)`)
)

// noteUnits keeps the units that a title or a note states, as in "All levels in feet". A unit next to
// a number belongs to that number, and kilometres to a chainage.
func (t *Table) noteUnits(cells ...Cell) {
	const longest, most = 300, 100
	var phrases, texts []string
	for i, c := range cells[:min(len(cells), most)] {
		if !c.own() || len(c.Text) > longest {
			continue
		}
		if texts = append(texts, c.Text); i+1 < len(cells) && cells[i+1].Numeric() || i > 0 && cells[i-1].Numeric() {
			continue
		}
		if phrases = append(phrases, bracket.FindAllString(c.Text, -1)...); t.delimiter != spaces && isUnit(c.Text) {
			phrases = append(phrases, c.Text)
		}
	}
	line := strings.Join(texts, " ")
	t.noteDepths(line)
	for _, m := range unitStatement.FindAllStringSubmatch(line, -1) {
		phrases = append(phrases, m[1]+m[2])
	}
	for _, phrase := range phrases {
		phrase = strings.Trim(phrase, "()[]. ")
		u := units.ReadLabel(phrase).Unit
		if len(t.noted) < most && !u.IsZero() && !u.MayBeWord() && !loneNumber.MatchString(phrase) && !u.Same(kilometre) && !units.Ratio.Takes(u) {
			t.Suspect(u)
		}
	}
	if imperial.MatchString(line) {
		t.SuspectSystem(units.US)
	} else if metric.MatchString(line) {
		t.SuspectSystem(units.SI)
	}
}

// Suspect makes a unit a doubt over the columns that state none. Measure refuses them unless it is the model's.
func (t *Table) Suspect(u units.Unit) {
	if !slices.ContainsFunc(t.noted, u.Same) {
		t.noted = append(t.noted, u)
	}
}

// SuspectSystem is like Suspect for the usual units of a system.
func (t *Table) SuspectSystem(s units.System) {
	for _, q := range []units.Quantity{units.Length, units.Stress, units.UnitWeight} {
		u, _ := units.Parse(q.Unit(s))
		t.Suspect(u)
	}
}

// SuspectForeign makes the other system a doubt over the columns that state no unit, if one of some
// columns is in it: by its heading, or by all its cells.
func (t *Table) SuspectForeign(columns []int, own units.System) {
	other := units.US
	if own == units.US {
		other = units.SI
	}
	isForeign := func(u units.Unit) bool { return u.Foreign(own) && !u.MayBeWord() }
	for _, column := range columns {
		if isForeign(t.Headings[column].Unit) || !t.Holds(column, func(c Cell) bool { return IsNumber(c.Text) }) && t.Holds(column, func(c Cell) bool {
			_, u, ok := cutUnit(c.Text)
			return ok && isForeign(u)
		}) {
			t.SuspectSystem(other)
		}
	}
}
