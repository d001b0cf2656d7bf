package dstability

import (
	"math"

	"github.com/golang/geo/r1"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/search"
)

func (f *file) analysis(c calculation) {
	settings := find[calculationSettings](f, "calculationsettings/", c.CalculationSettingsID)
	if settings.CalculationType != "Deterministic" {
		f.Omitf("the calculation is of the type %q, and the model holds the deterministic values in its place", settings.CalculationType)
	}
	if settings.MinimumEffectiveStress > 0 {
		f.Omitf("the minimum effective stress of %g kPa (MinimumEffectiveStress) is left out", settings.MinimumEffectiveStress)
	}
	a := &f.Analysis
	switch settings.AnalysisType {
	case "Bishop":
		a.Methods, a.Surfaces = []string{"bishop"}, []geometry.Surface{settings.Bishop.Circle.surface()}
	case "BishopBruteForce":
		a.Methods, a.Search = []string{"bishop"}, f.grid(&settings.BishopBruteForce)
	case "Spencer":
		a.Methods, a.Surfaces = []string{"spencer"}, []geometry.Surface{{Polyline: line(settings.Spencer.SlipPlane)}}
	default:
		a.Methods, a.Search = []string{"spencer"}, &draft.Search{Type: "noncircular"}
		f.Notef("scarp lacks the analysis %q; Spencer's method with the non-circular search is the nearest, and its own surfaces or search areas are not carried over", settings.AnalysisType)
		if settings.AnalysisType == "UpliftVanParticleSwarm" {
			f.limit(a.Search, settings.UpliftVanParticleSwarm.SlipPlaneConstraints)
		}
	}
	if c.ResultID == "" || f.err != nil {
		return
	}
	r := find[result](f, "results/", c.ResultID)
	if f.err != nil {
		f.Notef("the stored result is not shown: %v", f.err)
		f.err = nil
	} else if r.FactorOfSafety > 0 {
		f.Stored = []draft.Result{{Method: settings.AnalysisType, FOS: float64(r.FactorOfSafety), Surface: geometry.Surface{Polyline: line(r.SlipPlane)}, Lowest: true}}
		if r.Circle != nil {
			f.Stored[0].Surface = r.Circle.surface()
		}
	}
}

func (c *circle) surface() geometry.Surface {
	return geometry.Surface{Circle: &geometry.Circle{Center: c.Center.xy(), Radius: float64(c.Radius)}}
}

func span(start, length number) r1.Interval {
	return r1.Interval{Lo: float64(start), Hi: float64(start + length)}
}

func (f *file) grid(b *bruteForce) *draft.Search {
	g, t := b.SearchGrid, b.TangentLines
	if g.BottomLeft == nil || math.IsNaN(float64(g.BottomLeft.X+g.BottomLeft.Z+t.BottomTangentLineZ)) {
		f.Notef("the grid or its tangent lines are not placed, so scarp's automatic search takes their place")
		return f.limit(&draft.Search{Type: "auto"}, b.SlipPlaneConstraints)
	}
	s := &draft.Search{
		Type: "grid", Refine: &b.GridEnhancements.ExtrapolateSearchSpace,
		Centers: &search.Centers{
			X: span(g.BottomLeft.X, g.Space*number(g.NumberOfPointsInX-1)), Y: span(g.BottomLeft.Z, g.Space*number(g.NumberOfPointsInZ-1)),
			Count: [2]int{g.NumberOfPointsInX, g.NumberOfPointsInZ},
		},
		Tangents: &search.Tangents{Y: span(t.BottomTangentLineZ, t.Space*number(t.NumberOfTangentLines-1)), Count: t.NumberOfTangentLines},
	}
	if *s.Refine {
		f.Notef("both programs extend the grid, but scarp also converges between its points, so it may find a lower factor")
	}
	return f.limit(s, b.SlipPlaneConstraints)
}

// limit adds a calculation's constraints to a search, and returns it.
func (f *file) limit(s *draft.Search, limits constraints) *draft.Search {
	if limits.IsSizeConstraintsEnabled {
		if s.MinDepth = float64(limits.MinimumSlipPlaneDepth); limits.MinimumSlipPlaneLength != 0 {
			f.Notef("the least length of a slip, %g m, is left out, so the search may find a lower factor", limits.MinimumSlipPlaneLength)
		}
	}
	if limits.IsZoneAConstraintsEnabled {
		s.Entry = new(span(limits.XLeftZoneA, limits.WidthZoneA))
		f.Assumef("zone A limits the upper end of a slip")
	}
	if limits.IsZoneBConstraintsEnabled {
		s.Exit = new(span(limits.XLeftZoneB, limits.WidthZoneB))
		f.Assumef("zone B limits the lower end of a slip")
	}
	return s
}
