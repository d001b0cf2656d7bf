// Package slide reads the .slim files of Rocscience Slide 6: a ZIP whose .sli member is the model,
// as sectioned text, and whose .s01 member holds the results.
package slide

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
)

const mostLines = 500_000

// line is one indented line of a section.
type line struct {
	number int
	text   string
}

// file is an .sli member on its way into a draft. After the first error, reading yields zeros.
type file struct {
	*draft.Draft
	member   string
	sections map[string][]line
	vertices map[string]r2.Point
	err      error
}

func (f *file) failf(at line, format string, args ...any) {
	if f.err == nil {
		f.err = fmt.Errorf("%q, line %d: %s", f.member, at.number, fmt.Sprintf(format, args...))
	}
}

// split finds the sections. Each starts with its name and a colon, not indented.
func (f *file) split(content string) {
	name, number := "", 0
	for text := range strings.Lines(content) {
		if number++; number > mostLines {
			f.failf(line{number: number}, "the model has more than the limit of %d lines; simplify it", mostLines)
			return
		}
		trimmed := strings.TrimSpace(text)
		if heading, ok := strings.CutSuffix(trimmed, ":"); ok && text[0] != ' ' && text[0] != '\t' {
			name = strings.ToLower(heading)
		} else if trimmed != "" {
			f.sections[name] = append(f.sections[name], line{number, trimmed})
		}
	}
}

// take returns a section, and marks it as dealt with.
func (f *file) take(name string) []line {
	defer delete(f.sections, name)
	return f.sections[name]
}

// row is a line such as "3 x: 5.5  y: 5": a label, then keys and values, all in lower case.
type row struct {
	*file
	line
	label  string
	values map[string]string // those not yet taken
}

var (
	pair = regexp.MustCompile(`(\w+):\s*(\[[^\]]*\]|\S+)`)
	word = regexp.MustCompile(`^\w+`)
)

// rows calls read for each line of a section.
func (f *file) rows(section string, read func(row)) {
	const mostKeys = 100
	for _, l := range f.take(section) {
		text := strings.ToLower(l.text)
		r := row{f, l, word.FindString(text), map[string]string{}}
		for _, match := range pair.FindAllStringSubmatch(text, mostKeys) {
			r.values[match[1]] = match[2]
		}
		if read(r); f.err != nil {
			return
		}
	}
}

func (r row) word(key string) string {
	defer delete(r.values, key)
	return r.values[key]
}

func (r row) float(key string) float64 { return r.parse(r.line, key, r.word(key)) }

func (f *file) parse(at line, key, text string) float64 {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		f.failf(at, "%s is %.30q, which is not a number; save the file again from Slide", key, text)
		return 0
	}
	return v
}

func (r row) point(x, y string) r2.Point { return r2.Point{X: r.float(x), Y: r.float(y)} }

// points looks up a list of vertices, such as [2,3,4].
func (r row) points() (points []r2.Point) {
	for id := range strings.SplitSeq(strings.Trim(r.word("vertices"), "[]"), ",") {
		p, ok := r.vertices[strings.TrimSpace(id)]
		if !ok || len(points) == draft.MostPoints {
			r.failf(r.line, "vertex %.20q is not defined, or is past the limit of %d; save the file again from Slide", id, draft.MostPoints)
			return nil
		}
		points = append(points, p)
	}
	return points
}

// rest records every key that has not been taken and is not zero.
func (r row) rest(owner string) {
	for _, key := range slices.Sorted(maps.Keys(r.values)) {
		if r.values[key] != "0" {
			r.Omitf("%s has the setting %s: %s, which is left out", owner, key, r.values[key])
		}
	}
}
