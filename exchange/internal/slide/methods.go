package slide

import (
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/model"
)

// methodBits names the method of each bit of the setting "methods", from the lowest.
var methodBits = []string{
	"fellenius", "bishop", "janbu-simplified", "spencer", "corps-1", "corps-2", "lowe-karafiath", "morgenstern-price", "janbu-corrected",
}

// methods reads the sum of the chosen methods' bits. No method ever stands in for another.
func (f *file) methods(at line, sum float64) {
	if sum != math.Trunc(sum) || sum < 1 || sum >= math.Exp2(float64(len(methodBits))) {
		f.failf(at, "methods is %g, which is no choice of Slide 6's methods; tick at least one, and save the file again", sum)
		return
	}
	var lacking []string
	for i, name := range methodBits {
		switch {
		case int(sum)&(1<<i) == 0:
		case slices.Contains(model.MethodNames(), name):
			f.Analysis.Methods = append(f.Analysis.Methods, name)
		default:
			lacking = append(lacking, name)
		}
	}
	switch {
	case f.Analysis.Methods == nil:
		f.Analysis.Methods = lacking
		f.Omitf("the file asks only for %s, which scarp lacks; put another method, such as spencer, in analysis.methods", strings.Join(lacking, " and "))
	case lacking != nil:
		f.Notef("scarp lacks %s, so only the file's other methods are run", strings.Join(lacking, " and "))
	}
}

// sideForces reads the function of the GLE method, which is Morgenstern and Price's.
func (f *file) sideForces() {
	lines := f.take("side force function")
	if lines == nil || !slices.Contains(f.Analysis.Methods, "morgenstern-price") {
		return
	}
	// The other functions have end values or corners of their own.
	switch shape := strings.ToLower(strings.Join(strings.Fields(lines[0].text), "")); {
	case len(lines) == 1 && shape == "type:half_sine":
		f.Analysis.IntersliceFunction = methods.HalfSine
	case len(lines) == 1 && shape == "type:constant":
		f.Analysis.IntersliceFunction = methods.Constant
	default:
		f.Omitf("the side force function from line %d (%s) is replaced by a half-sine; see analysis.interslice_function", lines[0].number, lines[0].text)
	}
}
