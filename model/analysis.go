package model

import (
	"cmp"
	"slices"
	"strings"

	"github.com/golang/geo/r1"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
)

const (
	leastSlices, mostSlices = 2, 100_000
	mostSurfaces            = 10_000
	mostDensity             = 8
)

// MethodNames lists the names that analysis.methods takes.
func MethodNames() []string {
	var names []string
	for _, method := range methods.All() {
		names = append(names, method.Name())
	}
	return append(names, "janbu", lowMethod, coefficientMethod)
}

// Methods lists the methods that Analyze runs, with janbu expanded to its three.
func (m *Model) Methods() []string {
	a := &m.file.Analysis
	var names []string
	for _, given := range a.Methods {
		expanded := []string{strings.ToLower(given)}
		if expanded[0] == "janbu" {
			expanded = []string{"janbu-simplified", "janbu-corrected", "janbu-generalized"}
		}
		for _, name := range expanded {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	switch {
	case names != nil:
		return names
	case a.searchType() == noncircularSearch || slices.ContainsFunc(a.given(), func(s geometry.Surface) bool { return s.Circle == nil }):
		return []string{"spencer"}
	}
	return []string{"bishop"}
}

// Required is the least acceptable factor, or 0 if there is none. Under partial factors it is by default 1.
func (m *Model) Required() float64 {
	if m.file.PartialFactors != nil {
		return cmp.Or(m.file.Analysis.RequiredFos, 1)
	}
	return m.file.Analysis.RequiredFos
}

// Surfaces returns the slip surfaces that the model gives, if it does not search.
func (m *Model) Surfaces() []geometry.Surface { return slices.Clone(m.file.Analysis.given()) }

// Settings are the keys of the analysis that no other method of a Model gives.
type Settings struct {
	Direction          geometry.Direction
	Composite          bool
	IntersliceFunction methods.Function
}

// Settings returns those keys as given, with no defaults filled in.
func (m *Model) Settings() Settings {
	a := &m.file.Analysis
	return Settings{a.Direction, a.Composite, a.IntersliceFunction}
}

// Strategy returns the model's search, or nil if it gives its surfaces.
func (m *Model) Strategy() search.Strategy {
	a := &m.file.Analysis
	keys := cmp.Or(a.Search, &searchKeys{})
	switch {
	case a.given() != nil:
		return nil
	case a.searchType() == gridSearch:
		return keys.grid()
	case a.searchType() == noncircularSearch:
		return search.Noncircular{Density: keys.Density}
	}
	return search.Auto{Density: keys.Density}
}

func (a *analysis) given() []geometry.Surface {
	if a.Surface != nil {
		return []geometry.Surface{*a.Surface}
	}
	return a.Surfaces
}

func (a *analysis) searchType() searchType {
	switch {
	case a.Search != nil && a.Search.Type != "":
		return a.Search.Type
	case a.Search != nil && a.Search.Centers != nil:
		return gridSearch
	}
	return autoSearch
}

// method returns a method of slices, or nil.
func (a *analysis) method(name string) methods.Method {
	if name == (methods.MorgensternPrice{}).Name() {
		return methods.MorgensternPrice{Function: a.IntersliceFunction}
	}
	for _, method := range methods.All() {
		if method.Name() == name {
			return method
		}
	}
	return nil
}

func (a *analysis) options() methods.Options {
	options := methods.Options{Slices: a.Slices, Composite: a.Composite}
	if a.Search != nil {
		options.Limits = a.Search.Limits
	}
	return options
}

func (k *searchKeys) grid() search.Grid {
	return search.Grid{Centers: *k.Centers, Tangents: k.Tangents, Radii: k.Radii, Through: k.Through, Exact: k.Refine != nil && !*k.Refine}
}

func (m *Model) checkAnalysis(l *fault.List) {
	const path = "analysis"
	a := &m.file.Analysis
	if a.Methods != nil && len(a.Methods) == 0 {
		l.Errorf("analysis.methods", "the list is empty; name a method, or leave the key out")
	}
	for i, name := range a.Methods {
		fault.Choose(l, fault.Index("analysis.methods", i), "", cmp.Or(strings.ToLower(name), "none"), MethodNames()...)
	}
	l.CheckNonZero(path, "slices", float64(a.Slices), fault.Range{Lo: leastSlices, Hi: mostSlices})
	if a.Slices > 0 && a.Slices < 20 {
		l.Warnf("analysis.slices", "%d slices are too few for an accurate factor; use 30 or more", a.Slices)
	}
	l.CheckNonZero(path, "required_fos", a.RequiredFos, fault.Positive)
	fault.Choose(l, path, "direction", a.Direction, geometry.Auto, geometry.Left, geometry.Right)
	fault.Choose(l, path, "interslice_function", a.IntersliceFunction, methods.HalfSine, methods.Constant, methods.ClippedSine, methods.Trapezoid)
	if a.IntersliceFunction != "" && !slices.Contains(m.Methods(), "morgenstern-price") {
		l.Warnf("analysis.interslice_function", "it has no effect, as morgenstern-price is not among the methods")
	}
	if a.searchType() == noncircularSearch && slices.Contains(m.Methods(), "fellenius") {
		l.Errorf("analysis.methods", "fellenius balances no forces, so a noncircular search would find the shape on which it errs most; use spencer or morgenstern-price")
	}
	a.checkSurfaces(l)
	if a.Search != nil {
		a.checkSearch(l)
	}
}

func (a *analysis) checkSurfaces(l *fault.List) {
	switch {
	case a.Surface != nil && a.Surfaces != nil:
		l.Errorf("analysis.surfaces", "surface is given too; put them all in this list")
	case a.given() != nil && a.Search != nil:
		l.Errorf("analysis.search", "a surface is given, so there is nothing to search for; keep one of the two")
	case a.Surfaces != nil && (len(a.Surfaces) == 0 || len(a.Surfaces) > mostSurfaces):
		l.Errorf("analysis.surfaces", "there are %d surfaces; give from 1 to %d", len(a.Surfaces), mostSurfaces)
	}
	circles := a.given() == nil
	for i, s := range a.given() {
		path := "analysis.surface"
		if a.Surface == nil {
			path = fault.Index("analysis.surfaces", i)
		}
		nest(l, path, s.Validate())
		circles = circles || s.Circle != nil
	}
	if a.Composite && !circles {
		l.Warnf("analysis.composite", "only a circle can be composite, so it has no effect; a polyline must itself run along the firm soil")
	}
}

func ordered(ranges ...*r1.Interval) {
	for _, r := range ranges {
		if r != nil && r.Lo > r.Hi {
			r.Lo, r.Hi = r.Hi, r.Lo
		}
	}
}

func (a *analysis) checkSearch(l *fault.List) {
	const path = "analysis.search"
	k := a.Search
	fault.Choose(l, path, "type", k.Type, autoSearch, gridSearch, noncircularSearch)
	l.CheckNonZero(path, "density", float64(k.Density), fault.Range{Lo: 1, Hi: mostDensity})
	ordered(k.Entry, k.Exit)
	nest(l, path, k.Validate())
	switch kind := a.searchType(); {
	case kind == autoSearch || kind == noncircularSearch:
		for i, given := range []bool{k.Centers != nil, k.Tangents != nil, k.Radii != nil, k.Through != nil, k.Refine != nil && !*k.Refine} {
			if given {
				l.Errorf(fault.Join(path, []string{"centers", "tangents", "radii", "through", "refine"}[i]),
					"this key belongs to a grid, and the search is %s; remove it, or use type: grid with centers", kind)
			}
		}
	case kind != gridSearch:
	case k.Centers == nil:
		l.Errorf(path+".centers", "a grid needs its centres; add centers: {x: [from, to], y: [from, to], count: [across, up]}")
	case k.Density != 0:
		l.Errorf(path+".density", "a grid's density is in its counts; remove this key")
	default:
		ordered(&k.Centers.X, &k.Centers.Y)
		if k.Tangents != nil {
			ordered(&k.Tangents.Y)
		}
		if k.Radii != nil {
			ordered(&k.Radii.Range)
		}
		nest(l, path, new(k.grid()).Validate())
	}
}
