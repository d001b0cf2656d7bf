package fault

import (
	"fmt"
	"slices"
	"strings"
)

// Digest groups the warnings of many analyses, which differ mostly in their numbers.
type Digest struct {
	kinds, examples []string
	counts          []int
	total           int
}

// Add counts one analysis.
func (d *Digest) Add(warnings []string) {
	d.total++
	for _, warning := range warnings {
		kind := strings.Map(func(r rune) rune {
			if strings.ContainsRune("0123456789.-+e", r) {
				return -1
			}
			return r
		}, warning)
		i := slices.Index(d.kinds, kind)
		if i < 0 {
			i, d.kinds, d.examples, d.counts = len(d.kinds), append(d.kinds, kind), append(d.examples, warning), append(d.counts, 0)
		}
		d.counts[i]++
	}
}

// Warnings returns one warning of each kind, with how often it came.
func (d *Digest) Warnings() []string {
	warnings := make([]string, len(d.kinds))
	for i, example := range d.examples {
		warnings[i] = fmt.Sprintf("in %d of %d analyses, such as: %s", d.counts[i], d.total, example)
	}
	return warnings
}
