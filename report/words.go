package report

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/model"
)

// unitNames names the units of a section.
type unitNames struct{ length, force, stress, weight, moment string }

func unitsOf(m *model.Model) unitNames {
	if m.Section().Units == geometry.US {
		return unitNames{"ft", "lb/ft", "psf", "pcf", "lb·ft/ft"}
	}
	return unitNames{"m", "kN/m", "kPa", "kN/m³", "kN·m/m"}
}

func figure(v float64) string { return tabular.Figure(v) }

func point(p r2.Point) string {
	return strings.ReplaceAll(fmt.Sprintf("(%.3f, %.3f)", p.X, p.Y), "-0.000", "0.000")
}

// factorName is what a model's result is called.
func factorName(m *model.Model) string {
	if m.Section().PartialFactors != nil {
		return "ODF"
	}
	return "F"
}

// factor prints a result's factor, with more decimals where three would hide that it falls short.
func factor(r *model.Result) string {
	if math.IsNaN(r.FOS) {
		return "none"
	}
	decimals := 3
	for required := r.Model.Required(); r.FOS < required && decimals < 9 && required-r.FOS <= 0.5*math.Pow10(-decimals); {
		decimals++
	}
	return strconv.FormatFloat(r.FOS, 'f', decimals, 64)
}

func verdict(r *model.Result) string {
	switch {
	case r.FOS < r.Model.Required():
		return "FAILS"
	case r.Err != nil:
		return "NO RESULT"
	case r.Model.Required() == 0:
		return ""
	}
	return "passes"
}

func surfaceWords(s geometry.Surface) string {
	words := fmt.Sprintf("polyline of %d points", len(s.Polyline))
	if s.Circle != nil {
		words = fmt.Sprintf("circle at %s, radius %.3f", point(s.Circle.Center), s.Circle.Radius)
	}
	if s.Name != "" {
		return s.Name + ": " + words
	}
	return words
}

func ramp(r geometry.Ramp) string {
	if r[0] == r[1] {
		return figure(r[0])
	}
	return figure(r[0]) + " to " + figure(r[1])
}

func loadWords(l geometry.Load, u unitNames) string {
	var parts []string
	switch {
	case l.At != nil && l.Angle != 0:
		parts = append(parts, fmt.Sprintf("%s %s at %s°", figure(l.Force), u.force, figure(l.Angle)))
	case l.At != nil:
		parts = append(parts, figure(l.Force)+" "+u.force)
	case l.Pressure != geometry.Ramp{} || l.Horizontal == geometry.Ramp{}:
		parts = append(parts, ramp(l.Pressure)+" "+u.stress)
	}
	if l.Horizontal != (geometry.Ramp{}) {
		parts = append(parts, ramp(l.Horizontal)+" "+u.stress+" horizontal")
	}
	if l.Action == geometry.Variable {
		parts = append(parts, "variable")
	}
	return strings.Join(parts, ", ")
}

// elementWords describes a pattern in a legend, by the unfactored capacity of one element.
func elementWords(r *geometry.Reinforcement, u unitNames) string {
	name := cmp.Or(r.Name, string(r.Type))
	each, _, _ := strings.Cut(u.force, "/")
	if r.Spacing == 0 {
		return fmt.Sprintf("%s, tensile capacity %s %s", name, figure(r.Capacity()), u.force)
	}
	return fmt.Sprintf("%s, tensile capacity %s %s, at %s %s", name, figure(r.Capacity()), each, figure(r.Spacing), u.length)
}

// elementNames names each element of the section, with patterns expanded.
func elementNames(m *model.Model) (names []string) {
	for _, r := range m.Section().Reinforcement {
		elements := r.Elements()
		for i := range elements {
			switch {
			case r.Name == "":
				names = append(names, fmt.Sprintf("%s %d", r.Type, len(names)+1))
			case len(elements) > 1:
				names = append(names, fmt.Sprintf("%s %d", r.Name, i+1))
			default:
				names = append(names, r.Name)
			}
		}
	}
	return names
}

func partialFactorWords(given *geometry.PartialFactors) string {
	f := given.Resolved()
	on := "weights and permanent loads"
	if *f.OnEffects {
		on = "the effect of permanent actions"
	}
	return fmt.Sprintf("Partial factors (%s): %s ×%s (favourable ×%s), variable loads ×%s (×%s), c′ ÷%s, tan φ′ ÷%s, su ÷%s, earth resistance ÷%s, reinforcement ÷%s, anchors ÷%s, bond ÷%s.",
		cmp.Or(strings.ToUpper(string(f.Set)), "own set"), on, figure(f.Permanent), figure(f.PermanentFavourable), figure(f.Variable),
		figure(f.VariableFavourable), figure(f.Cohesion), figure(f.Friction), figure(f.Su), figure(f.Resistance), figure(f.Reinforcement),
		figure(f.Anchor), figure(f.Bond))
}

func threeDecimals(v float64) string {
	if math.IsNaN(v) {
		return "none"
	}
	return fmt.Sprintf("%.3f", v)
}

// decimals prints a value that may be unknown.
func decimals(v *float64, places int) string {
	if v == nil {
		return ""
	}
	return strconv.FormatFloat(*v, 'f', places, 64)
}

func withUnit(name, unit string) string { return name + " (" + unit + ")" }

func twoDecimals(v float64) string {
	return strings.Replace(fmt.Sprintf("%.2f", v), "-0.00", "0.00", 1)
}

func tenths(v float64) string {
	if v > -0.05 && v <= 0 {
		v = 0
	}
	return fmt.Sprintf("%.1f", v)
}

// probability prints a probability to four decimals, or three figures if it is small.
func probability(p float64) string {
	if p < 0.01 && p > 0 {
		return fmt.Sprintf("%.2e", p)
	}
	return fmt.Sprintf("%.4f", p)
}

func percent(share float64) string { return fmt.Sprintf("%.1f %%", 100*share+0) }
