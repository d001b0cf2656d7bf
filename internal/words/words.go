// Package words puts the program's names, such as bishop and materials.clay.su, as an engineer writes them in a report.
package words

import (
	"cmp"
	"strings"
)

var methods = map[string]string{
	"fellenius": "Fellenius", "bishop": "Bishop simplified", "janbu-simplified": "Janbu simplified", "janbu-corrected": "Janbu corrected",
	"janbu-generalized": "Janbu generalised", "spencer": "Spencer", "morgenstern-price": "Morgenstern-Price",
	"low": "Low's method", "bishop-morgenstern": "Bishop and Morgenstern's coefficients",
}

// Method returns the usual name of a method.
func Method(name string) string { return cmp.Or(methods[name], name) }

// Analysis names a method in a scenario, which may be "".
func Analysis(scenario, method string) string {
	if scenario == "" {
		return Method(method)
	}
	return scenario + ", " + Method(method)
}

// Combinations are those of Eurocode 7's Design Approach 1, as they end the name of a scenario.
var Combinations = [2]string{"DA1-1", "DA1-2"}

// WithoutCombination returns the scenario of which a name is one combination, or else the name.
func WithoutCombination(name string) string {
	for _, combination := range Combinations {
		if end := len(name) - len(", "+combination); end > 0 && strings.EqualFold(name[end:], ", "+combination) {
			return name[:end]
		}
	}
	return name
}
