package slide

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
)

// slips carries the given circles, and puts scarp's own search in place of Slide's.
func (f *file) slips(set settings) {
	const byGrid, bySlope, byRefining = "0", "1", "2"
	const mostCircles = 10_000
	if lines := f.sections["centers"]; len(lines) > mostCircles {
		f.failf(lines[0], "there are more than the limit of %d given circles; use a search", mostCircles)
		return
	}
	f.slices(set.polylines)
	f.rows("centers", func(r row) {
		s := circle(r.float("x"), r.float("y"), r.float("r"))
		s.Name = fmt.Sprintf("circle %d", len(f.Analysis.Surfaces)+1)
		f.Analysis.Surfaces = append(f.Analysis.Surfaces, s)
		r.rest(s.Name)
	})
	var options map[string]string
	if !set.polylines {
		options = f.options(map[string]string{byGrid: "grid search", bySlope: "threepoint search", byRefining: "maxcoverage search"}[set.circularSearch])
	}
	f.Analysis.Composite = options["composite"] == "1"
	grids := f.take("grids")
	if f.take("search focus") != nil {
		f.Notef("the search focus is left out")
	}
	if f.take("surfaces") != nil {
		f.Omitf("the given non-circular surfaces are left out; add them under analysis.surfaces")
	}
	search := &draft.Search{Type: "auto"}
	f.limits(search)
	switch idle := set.circularSearch == byGrid && grids == nil || set.circularSearch == bySlope && options["samples"] == "0"; {
	case set.polylines:
		search.Type = "noncircular"
	case idle && f.Analysis.Surfaces != nil:
		return
	}
	f.Notef("scarp's %s search replaces Slide's, and may find a lower factor", search.Type)
	if f.Analysis.Surfaces == nil {
		f.Analysis.Search = search
	} else {
		f.AlsoSearch = search
		f.Notef("the file has both given circles and a search, so each is a scenario; the lower factor counts")
	}
}

func (f *file) slices(polylines bool) {
	const defaultSlices = 50
	f.rows(map[bool]string{false: "circular analysis", true: "noncircular analysis"}[polylines], func(r row) {
		switch n := r.float("slices"); {
		case n > defaultSlices:
			f.Analysis.Slices = int(min(n, math.MaxInt32))
		case n < defaultSlices:
			f.Notef("Slide's %g slices give way to scarp's %d", n, defaultSlices)
		}
	})
}

// usualOptions are read elsewhere, or only set how many circles Slide tries.
var usualOptions = strings.Fields("composite reverse_curvature rinc samples random weightlower divisionsalong circlesperdiv iterations percentkept")

// options reads the settings of a search, and reports those that scarp's does not take.
func (f *file) options(section string) map[string]string {
	if section == "" {
		return nil
	}
	options := map[string]string{}
	f.rows(section, func(r row) {
		options[r.label] = r.values[r.label]
		if !slices.Contains(usualOptions, r.label) {
			f.Notef("the setting %q of the %s is left out", r.text, section)
		}
	})
	return options
}

// limits keeps both ends of a searched surface within the slope limits.
func (f *file) limits(search *draft.Search) {
	sides := r1.EmptyInterval()
	for _, region := range f.Regions {
		sides = sides.Union(r2.RectFromPoints(region.Polygon...).X)
	}
	single := len(f.sections["slope limits"]) == 1
	f.rows("slope limits", func(r row) {
		span := r2.RectFromPoints(r.point("x1", "y1"), r.point("x2", "y2")).X
		switch {
		case !single || len(r.values) > 0:
			f.Notef("the slope limits come in two sets, and are left out; add them as the search's entry and exit")
		case !span.Expanded(draft.Touch).ContainsInterval(sides):
			search.Entry, search.Exit = &span, &span
		}
	})
}
