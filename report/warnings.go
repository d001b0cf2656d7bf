package report

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// warning is one message, and the analysis that gave it; "" for the model's own.
type warning struct{ text, from string }

func warningsOf(from string, texts ...string) (all []warning) {
	for _, text := range texts {
		all = append(all, warning{text, from})
	}
	return all
}

// figuresInText matches what the same warning from two methods differs in. An index in a path is no such figure.
var figuresInText = regexp.MustCompile(`(^|[ (])-?\d[\d.e+-]*`)

var factorInText = regexp.MustCompile(`F (?:=|to|falls to) (\d+\.\d+)`)

// quotedFactor returns the first factor that a message gives, or +Inf.
func quotedFactor(text string) float64 {
	if found := factorInText.FindStringSubmatch(text); found != nil {
		fos, _ := strconv.ParseFloat(found[1], 64) // it has matched
		return fos
	}
	return math.Inf(1)
}

// addWarnings appends the chapter of warnings, each once, and says in the verdict how many there are.
// Of those that differ only in their figures and come from different analyses, that with the lowest factor stands for all.
func (d *document) addWarnings(warnings []warning, analyses int) {
	type group struct {
		kind, text string
		from       []string
		identical  bool
	}
	var groups []*group
	for _, w := range warnings {
		kind := figuresInText.ReplaceAllString(w.text, "")
		i := slices.IndexFunc(groups, func(g *group) bool {
			return g.text == w.text || g.kind == kind && w.from != "" && !slices.Contains(g.from, w.from)
		})
		if i < 0 {
			i, groups = len(groups), append(groups, &group{kind, w.text, nil, true})
		}
		if g := groups[i]; !slices.Contains(g.from, w.from) {
			if g.from, g.identical = append(g.from, w.from), g.identical && g.text == w.text; quotedFactor(w.text) < quotedFactor(g.text) {
				last := len(g.from) - 1
				g.text, g.from[0], g.from[last] = w.text, g.from[last], g.from[0]
			}
		}
	}
	var items []string
	for _, g := range groups {
		item := d.sentence(g.text)
		switch {
		case g.from[0] == "" || g.identical && len(g.from) == analyses:
		case g.identical:
			item += " Applies to: " + strings.Join(g.from, "; ") + "."
		default:
			item += " The figures are for " + g.from[0] + ". Likewise for: " + strings.Join(g.from[1:], "; ") + "."
		}
		items = append(items, item)
	}
	d.add("Warnings", block{Items: items})
	switch len(items) {
	case 0:
		d.Verdict.Text += " There are no warnings."
	case 1:
		d.Verdict.Text += " Read the warning in section 1 before relying on this."
	default:
		d.Verdict.Text += fmt.Sprintf(" Read the %d warnings in section 1 before relying on this.", len(items))
	}
}
