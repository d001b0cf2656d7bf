package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/search"
)

// searchTable says which surfaces are tried.
func searchTable(m *model.Model) block {
	const mostSurfaces = 30
	u := unitsOf(m)
	var f facts
	switch s := m.Strategy().(type) {
	case search.Auto:
		f.add("Search", "automatic, of circles")
	case search.Noncircular:
		f.add("Search", "automatic, of circles and non-circular surfaces")
	case search.Grid:
		f.add("Search", gridWords(s))
	}
	for i, s := range m.Surfaces() {
		if i == mostSurfaces {
			f.add("Further surfaces", fmt.Sprint(len(m.Surfaces())-i, ", listed with the model file in the appendix"))
			break
		}
		f.add(withUnit(cmp.Or(s.Name, fmt.Sprint("Given surface ", i+1)), u.length), cmp.Or(pointList(s.Polyline), strings.TrimPrefix(surfaceWords(s), s.Name+": ")))
	}
	number := func(key string) string {
		if v, err := m.Number("analysis." + key); err == nil {
			return figure(v)
		}
		return ""
	}
	for i, key := range [2]string{"search.entry", "search.exit"} {
		if from := number(key + "[0]"); from != "" {
			f.add(withUnit([2]string{"Upper end", "Lower end"}[i], u.length), "between x = "+from+" and "+number(key+"[1]"))
		}
	}
	f.add(withUnit("Minimum depth", u.length), number("search.min_depth"))
	f.add(withUnit("Minimum weight", u.force), number("search.min_weight"))
	f.add(withUnit("Lowest level", u.length), number("search.min_elevation"))
	options := m.Settings()
	f.add("Direction of sliding", map[geometry.Direction]string{geometry.Left: "to the left only", geometry.Right: "to the right only"}[options.Direction])
	if options.Composite {
		f.add("At impenetrable soil or the base", "a circle runs along its top")
	}
	if slices.Contains(m.Methods(), "morgenstern-price") {
		f.add("Interslice function", string(cmp.Or(options.IntersliceFunction, methods.HalfSine)))
	}
	f.add("Slices", cmp.Or(number("slices"), "50")+", and more at corners and changes of soil")
	return f.block("Slip surfaces")
}

func gridWords(g search.Grid) string {
	c := g.Centers
	text := fmt.Sprintf("a grid of %d by %d centres, over x = %s to %s and y = %s to %s", c.Count[0], c.Count[1], figure(c.X.Lo), figure(c.X.Hi), figure(c.Y.Lo), figure(c.Y.Hi))
	if c.Rotation != 0 {
		text += ", turned by " + figure(c.Rotation) + "°"
	}
	switch {
	case g.Tangents != nil:
		text += fmt.Sprintf("; %d tangent levels from y = %s to %s", g.Tangents.Count, figure(g.Tangents.Y.Lo), figure(g.Tangents.Y.Hi))
	case g.Radii != nil:
		text += fmt.Sprintf("; %d radii from %s to %s", g.Radii.Count, figure(g.Radii.Range.Lo), figure(g.Radii.Range.Hi))
	case g.Through != nil:
		text += "; all through " + coordinates(*g.Through)
	}
	if !g.Exact {
		text += "; then refined"
	}
	return text
}
