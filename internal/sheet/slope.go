package sheet

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"
)

var (
	// slopeOrder finds H:V, V:H, 1V:nH or 1 in n in a heading.
	slopeOrder = regexp.MustCompile(`(?i)(?:^|[\s(\[_])(?:([1nxzm]?) ?([hv]) ?[:/] ?[1nxzm]? ?[hv]|1 ?(?::|in) ?[nxzm]|[nxzm] ?: ?1)(?:$|[\s)\]])`)
	slopeRatio = regexp.MustCompile(`(?i)^([0-9][0-9.,]*) ?\(?([hv]?)\)? ?(:|to|in) ?([0-9][0-9.,]*) ?\(?([hv]?)\)?$`)
)

var sides = strings.NewReplacer("horizontal", "h", "horiz", "h", "run", "h", "vertical", "v", "vert", "v", "rise", "v", " per ", ":", " to ", ":", " over ", ":")

// orderOf returns the match of slopeOrder in a heading, or nil.
func orderOf(heading string) []string {
	return slopeOrder.FindStringSubmatch(sides.Replace(strings.ToLower(heading)))
}

// slope reads a number, or a ratio that says which side is which, as horizontal per vertical.
func (m *Measure) slope(c Cell) (float64, error) {
	first := ""
	if m.order != nil {
		first = m.order[2]
	}
	text := plainNumber(c.Text)
	// A format such as 1:n names no side, so it counts only where the heading does.
	if first != "" && c.has(shownOneTo) {
		text = "1:" + text
	} else if first != "" && c.has(shownToOne) {
		text += ":1"
	}
	if IsNumber(text) {
		if first == "v" && m.order[1] != "1" {
			return 0, fmt.Errorf("under this heading %s may be vertical per horizontal; give horizontal per vertical, under H:V", c.Text)
		}
		return m.table.parse(c, text)
	}
	ratio := slopeRatio.FindStringSubmatch(strings.ToLower(text))
	if ratio == nil || !IsNumber(ratio[1]) || !IsNumber(ratio[4]) || ratio[2] == ratio[5] && ratio[2] != "" {
		return 0, fmt.Errorf("found %q; give a number, horizontal per vertical, or a ratio such as 2H:1V", c.Text)
	}
	if ratio[3] == "in" {
		first = "v"
	}
	first = cmp.Or(ratio[2], map[string]string{"h": "v", "v": "h"}[ratio[5]], first)
	a, errA := m.table.parse(c, ratio[1])
	b, errB := m.table.parse(c, ratio[4])
	if first == "v" {
		a, b = b, a
	}
	switch {
	case errA != nil || errB != nil:
		return 0, cmp.Or(errA, errB)
	case first == "" && a != b:
		return 0, fmt.Errorf("%q does not say which side is horizontal; write it as 2H:1V, or as a number, horizontal per vertical", c.Text)
	case b == 0 || math.IsInf(a/b, 0):
		return 0, fmt.Errorf("%q has no rise; give a slope", c.Text)
	}
	return a / b, nil
}
