package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/scarp-eng/scarp/internal/units"
)

// format is what a cell's number format adds to the meaning of its number.
type format struct {
	isDate bool
	unit   string // such as % or ft
	// ratio is the text of a slope, such as #V:1H, with # for the number.
	ratio  string
	struck bool
}

var (
	formatLiteral = regexp.MustCompile(`"[^"]*"|\\.`)
	// Colours, conditions, locales and padding; [h] is elapsed time, and stays.
	formatNoise = regexp.MustCompile(`(?i)\[(?:[^hms\]][^\]]*|magenta)\]|[_*].|general`)
)

// parseFormat reads a format's code, or the number of a built-in one (ECMA-376, part 1, 18.8.30).
func parseFormat(id int, code string) format {
	if code == "" {
		if id == 9 || id == 10 {
			return format{unit: "%"}
		}
		return format{isDate: 14 <= id && id <= 22 || 27 <= id && id <= 36 || 45 <= id && id <= 47 || 50 <= id && id <= 58 || 71 <= id && id <= 81}
	}
	var literal strings.Builder
	positive, _, _ := strings.Cut(code, ";")
	if ratio := ratioOf(positive); ratio != "" {
		return format{ratio: ratio}
	}
	bare := formatNoise.ReplaceAllString(formatLiteral.ReplaceAllStringFunc(positive, func(text string) string {
		literal.WriteString(strings.Trim(text, `"\`))
		return ""
	}), "")
	label := units.ReadLabel(literal.String())
	switch {
	case strings.ContainsAny(strings.ToLower(bare), "dmyhs") && !strings.Contains(bare, "#") && !strings.HasPrefix(bare, "0"):
		return format{isDate: true}
	case strings.Contains(bare, "%"):
		return format{unit: "%"}
	case strings.Contains(literal.String(), "+") || strings.Contains(bare, "+") || strings.HasSuffix(strings.TrimSpace(bare), ","):
		return format{} // a station, or thousands: the number is not in the unit that is shown
	case !label.Unit.IsZero() && !label.Unit.MayBeWord() && !units.Ratio.Takes(label.Unit):
		return format{unit: " " + label.Unit.Text}
	}
	return format{}
}

var formatPart = regexp.MustCompile(`"[^"]*"|\\.|\[[^\]]*\]|[_*].|(?i:general)|[0#?][0#?.,]*`)

// ratioOf returns what a format shows, with # for the number, if that is a slope such as #V:1H; or else "".
func ratioOf(code string) string {
	shown := formatPart.ReplaceAllStringFunc(code, func(part string) string {
		switch part[0] {
		case '"', '\\':
			return strings.Trim(part, `"\`)
		case '[', '_', '*':
			return ""
		}
		return "#"
	})
	shown = strings.ReplaceAll(sides.Replace(strings.ToLower(shown)), " ", "")
	if strings.Count(shown, "#") != 1 || !slopeRatio.MatchString(strings.Replace(shown, "#", "2", 1)) {
		return ""
	}
	return strings.NewReplacer("h", "H", "v", "V", "in", " in ", "to", ":").Replace(shown)
}

// show returns the cell for a number.
func (f format) show(v float64) Cell {
	const lastDay = 2958465 // 31 December 9999
	switch {
	case f.isDate:
		moment := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC).AddDate(0, 0, int(max(0, min(v, lastDay))))
		moment = moment.Add(time.Duration(math.Round(math.Mod(math.Abs(v), 1)*86400)) * time.Second)
		if v < 1 {
			return Cell{Text: strings.TrimSuffix(moment.Format(time.TimeOnly), ":00"), marks: asDate}
		}
		return Cell{Text: strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00"), marks: asDate}
	case f.unit == "%":
		v = units.Scale(v, 100)
	}
	style := byte('f')
	if size := math.Abs(v); size >= 1e15 || size > 0 && size < 1e-6 {
		style = 'g'
	}
	c := Cell{Text: strconv.FormatFloat(v, style, -1, 64) + f.unit, marks: stored}
	switch f.ratio {
	case "":
	case "1:#":
		c.marks |= shownOneTo
	case "#:1":
		c.marks |= shownToOne
	default:
		c.Text = strings.Replace(f.ratio, "#", c.Text, 1)
	}
	return c
}

func (b *workbook) readFormats(part string) error {
	if part == "" {
		return nil
	}
	custom, section := map[int]format{}, ""
	var struckFonts []bool
	return b.walk(part, maxElements, visitor{start: func(e element) error {
		id := e.number("numFmtId", 0)
		switch name := e.Name.Local; {
		case name == "numFmts" || name == "fonts" || name == "cellXfs" || name == "cellStyleXfs" || name == "dxfs":
			section = name
		case name == "numFmt" && section == "numFmts":
			custom[id] = parseFormat(id, e.get("formatCode"))
		case name == "font" && section == "fonts":
			struckFonts = append(struckFonts, false)
		case name == "strike" && section == "fonts" && struckFonts != nil:
			struckFonts[len(struckFonts)-1] = e.get("val") == "" || e.is("val")
		case name == "xf" && section == "cellXfs":
			f, ok := custom[id]
			if !ok {
				f = parseFormat(id, "")
			}
			font := e.number("fontId", 0)
			f.struck = font >= 0 && font < len(struckFonts) && struckFonts[font]
			b.formats = append(b.formats, f)
		}
		return nil
	}})
}
