// Package dxf reads a section from a text DXF drawing, and writes one.
package dxf

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/internal/textfile"
)

// mostGroups bounds one entity.
const mostGroups = 10 * draft.MostPoints

// group is a code and its value, which a file holds on two lines.
type group struct {
	code  int
	value string
	line  int // of the value
}

// entity is a group of code 0, and those up to the next.
type entity struct {
	kind   string
	line   int
	groups []group
}

var codePage = regexp.MustCompile(`(?i)\$DWGCODEPAGE\s+3\s+ANSI_(\d+)`)

// decode returns the file as text. One that is not Unicode is read in the code page that it declares.
func decode(data []byte, d *draft.Draft) (string, error) {
	if strings.HasPrefix(string(data[:min(len(data), 20)]), "AutoCAD Binary DXF") {
		return "", errors.New("this is a binary DXF; save it as ASCII DXF")
	}
	if page := codePage.FindSubmatch(data[:min(len(data), 1<<16)]); page != nil && !utf8.Valid(data) {
		name := map[string]string{"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5"}[string(page[1])]
		if name == "" {
			name = "windows-" + string(page[1])
		}
		if from, err := htmlindex.Get(name); err == nil {
			if data, err = from.NewDecoder().Bytes(data); err != nil {
				return "", fmt.Errorf("the text is not in the code page %s that it declares; save it as DXF 2007 or later", name)
			}
		}
	}
	content, guessed, err := textfile.Decode(data)
	if guessed {
		d.Notef("%s", textfile.Guessed)
	}
	return content, err
}

// scan calls visit for each entity, with the name of its section. A section's own groups, which
// are the variables of the header, come as an entity of the kind SECTION.
func scan(content string, visit func(section string, e *entity) error) error {
	var e entity
	var section string
	number, code, haveCode := 0, 0, false
	for line := range strings.Lines(content) {
		number++
		if line = strings.TrimSpace(line); !haveCode {
			var err error
			if code, err = strconv.Atoi(line); err != nil && line != "" {
				return fmt.Errorf("line %d: %.30q is not a group code, so this is not a DXF or it is damaged; save it as ASCII DXF", number, line)
			}
			haveCode = line != ""
			continue
		}
		haveCode = false
		if code != 0 {
			if e.kind == "SECTION" && code == 2 && len(e.groups) == 0 {
				section = strings.ToUpper(line)
			}
			if len(e.groups) == mostGroups {
				return fmt.Errorf("line %d: %w", e.line, draft.TooManyPoints())
			}
			if wanted := e.kind == "SECTION" || e.kind == "LAYER" || section == "ENTITIES"; wanted && code != 999 {
				e.groups = append(e.groups, group{code, line, number})
			}
			continue
		}
		if err := visit(section, &e); err != nil {
			return err
		}
		if e = (entity{strings.ToUpper(line), number, e.groups[:0]}); e.kind == "ENDSEC" {
			section = ""
		}
		if e.kind == "EOF" {
			return nil
		}
	}
	return errors.New("the drawing has no EOF mark, so it is cut short or is not a DXF; save or copy it again")
}

func (g group) float() (float64, error) {
	v, err := strconv.ParseFloat(g.value, 64)
	switch {
	case err != nil && strings.Contains(g.value, ","):
		return 0, fmt.Errorf("line %d: %.30q has a comma, and a DXF takes only a decimal point; save it again with points", g.line, g.value)
	case err != nil || !(math.Abs(v) < 1e12):
		return 0, fmt.Errorf("line %d: %.30q is not a usable number; save the drawing again", g.line, g.value)
	}
	return v, nil
}

var escapes = regexp.MustCompile(`(?i)(\\U\+[0-9A-F]{4})+`)

// text returns the first value of a code, or "".
func (e *entity) text(code int) string {
	for _, g := range e.groups {
		if g.code == code {
			return g.value[:min(len(g.value), 2000)]
		}
	}
	return ""
}

// integer returns the first value of a code, or 0 if there is none that is whole.
func (e *entity) integer(code int) int {
	n, _ := strconv.Atoi(e.text(code))
	return n
}

// layerName restores a name's escaped characters.
func layerName(written string) string {
	return textfile.OneLine(escapes.ReplaceAllStringFunc(written, unescape), 150)
}

func unescape(run string) string {
	var units []uint16
	for ; run != ""; run = run[7:] {
		unit, _ := strconv.ParseUint(run[3:7], 16, 16) // the pattern has checked it
		units = append(units, uint16(unit))
	}
	return string(utf16.Decode(units))
}
