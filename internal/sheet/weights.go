package sheet

import (
	"fmt"
	"regexp"
	"strings"
)

// These patterns read a heading in lower case, with γ for gamma and ' for any prime.
var (
	dryWeight     = regexp.MustCompile(`(?:^|\PL)(?:(?:oven)?dry|dried|mdd|[γρ][ _]?d(?:ry|max)?)(?:$|\PL|unit|dens|weight)|শুষ্ক`)
	buoyantWeight = regexp.MustCompile(`submerged|buoyant|bouyant|immersed|(?:^|\PL)[γρ]?(?:subm?|buoy|effective|eff)(?:$|\PL)|[γρ] ?'`)
)

// PartialWeight returns "dry" or "buoyant" if a heading over weights says so, and otherwise "".
func (h Heading) PartialWeight() string {
	switch text := strings.NewReplacer("sub-", "sub", "sub base", "", "sub grade", "").Replace(symbols.Replace(strings.ToLower(primes.Replace(h.Text)))); {
	case buoyantWeight.MatchString(text):
		return "buoyant"
	case dryWeight.MatchString(text):
		return "dry"
	}
	return ""
}

// CheckWeight refuses a column, under the heading h, that may not hold total unit weights.
func (t *Table) CheckWeight(column int, h Heading) error {
	text := t.Headings[column].Text
	switch kind := h.PartialWeight(); {
	case kind == "buoyant":
		return fmt.Errorf("%s: the column %q is a buoyant weight, and scarp takes off the water itself; give the total unit weight", t.Name, text)
	case kind == "dry":
		return fmt.Errorf("%s: the column %q is a dry weight, which leaves out the water in the soil; give the total unit weight, γd (1 + w), "+
			"or head the column unit_weight if the soil is dry", t.Name, text)
	case t.Headings[column].Unit.IsZero() && (h.Mentions("density") || h.Is("ρ", "ρb", "ρsat")):
		return fmt.Errorf("%s: the column %q could be a mass or a weight; add its unit, such as (Mg/m3) or (kN/m3)", t.Name, text)
	}
	return nil
}
