package chartmethods

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
)

// lowNumbers are the stability numbers of Low (1989). radius is that of his circle, over the height.
type lowNumbers struct{ radius, a2, lambda, fill, foundation float64 }

// newLowNumbers takes the tangent depth over the height, and the slope as horizontal per vertical.
func newLowNumbers(d, n float64) lowNumbers {
	half := d + 0.5
	a1 := 1.564*half + 0.1303*(n*n+1)/half
	a2 := a1*half - half*half/2 - (n*n+1)/24
	scale := math.Pow(a1, 1.47) / a2
	return lowNumbers{
		radius: a1, a2: a2, lambda: 0.19 + 0.02*n/d,
		fill: 1.53 * (math.Pow(d+1, 0.53) - math.Pow(d, 0.53)) * scale, foundation: 3.06 * math.Pow(d, 0.53) * scale,
	}
}

// stratum is a range of depth over which su is linear.
type stratum struct{ top, bottom, atGround, gradient float64 }

func (s stratum) at(depth float64) float64 { return s.atGround + s.gradient*depth }

// clay is su against depth under the toe.
type clay []stratum

// isCrusted reports whether the profile is one that Low's average is for: straight, under any
// crust whose excess fades linearly to nothing.
func (c clay) isCrusted() bool {
	return len(c) == 1 || len(c) == 2 && c[0].atGround > c[1].atGround && near(c[0].at(c[0].bottom), c[1].at(c[0].bottom))
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*(1+math.Abs(a)) }

// average returns Low's equivalent strength for circles that reach a depth.
func (c clay) average(depth float64) float64 {
	reached := c[slices.IndexFunc(c, func(s stratum) bool { return depth <= s.bottom+strips.RoundOff })]
	if !c.isCrusted() {
		return 0.35*c[0].atGround + 0.65*reached.at(depth)
	}
	crust := 0.35 * math.Pow(reached.top/depth, 1.1) * (c[0].atGround - reached.atGround)
	return 0.35*reached.atGround + 0.65*reached.at(depth) + crust
}

// clay reads the foundation, and refuses unless it is undrained and in level layers.
func (s *slope) clay() clay {
	var profile clay
	for i := range s.Strips {
		strip := &s.Strips[i]
		var here clay
		for j, cell := range strip.Cells[:strip.Floor()] {
			layer := stratum{s.toe.Y - strip.Top(j).Y, s.toe.Y - cell.Bottom.Y, strip.Value(cell.Cohesion, strip.Mid, s.toe.Y), -cell.Cohesion.Y}
			if layer.top+layer.bottom < s.Tolerance {
				continue
			}
			s.refuseIf(cell.Field.TanPhi != 0, "a foundation with friction")
			n := len(here) - 1
			if n >= 0 && near(here[n].atGround, layer.atGround) && near(here[n].gradient, layer.gradient) {
				here[n].bottom = layer.bottom
			} else {
				here = append(here, layer)
			}
			s.refuseIf(math.Abs(cell.Cohesion.X) > 1e-9, "a foundation whose strength varies across the section")
		}
		if profile == nil {
			profile = here
		}
		s.refuseIf(!slices.EqualFunc(profile, here, func(a, b stratum) bool {
			return near(a.bottom, b.bottom) && near(a.atGround, b.atGround) && near(a.gradient, b.gradient)
		}), "a foundation whose strength varies across the section")
	}
	s.refuseIf(s.depth <= s.Tolerance, "a fill with no soft foundation under it")
	return profile
}

// Low applies Low's (1989) method for a fill on undrained clay. Its error may be an [*Unfit].
func Low(section *geometry.Section, direction geometry.Direction) (*Result, error) {
	return lowest(section, direction, low)
}

func low(s *slope) (*Result, error) {
	fill, foundation, pressure := s.uniform(s.toe.Y, "in the fill"), s.clay(), s.crestPressure()
	s.refuseIf(fill.ru != 0, "pore pressure in the fill")
	if err := s.err(); err != nil {
		return nil, err
	}
	height, n := s.height(), s.cotangent()
	stress := fill.weight*height + pressure
	at := func(depth float64) TangentDepth {
		numbers := newLowNumbers(depth/height, n)
		r := TangentDepth{Depth: depth, Foundation: numbers.foundation * foundation.average(depth) / stress}
		r.Fill = numbers.fill * (fill.cohesion/stress + numbers.lambda*fill.tanPhi)
		r.FOS = r.Fill + r.Foundation
		return r
	}
	o := &Result{Depths: lowRows(at, foundation, height)}
	least := slices.MinFunc(o.Depths, byFactor)
	o.FOS = least.FOS
	radius := newLowNumbers(least.Depth/height, n).radius * height
	o.Circle = geometry.Circle{Center: r2.Point{X: n * height / 2, Y: radius - least.Depth}, Radius: radius}
	if pressure > 0 {
		s.warn("the method has no loads, so the crest load is spread through the fill as extra unit weight")
	}
	if !foundation.isCrusted() {
		s.warn("Low's average strength is for a straight profile under a fading crust; on this zigzag it takes only su at ground level and at the tangent depth, so compare with bishop")
	}
	if least.Depth < height/2 && fill.tanPhi > 0 {
		s.warn("the critical depth is under half the height, where Low's friction term is outside its range; compare with bishop")
	}
	return o, nil
}

func byFactor(a, b TangentDepth) int { return cmp.Compare(a.FOS, b.FOS) }

// lowRows tabulates even depths and the bottom of each stratum, and adds the least of a fine scan.
func lowRows(at func(depth float64) TangentDepth, foundation clay, height float64) []TangentDepth {
	const shown, scanned = 10, 2000
	deepest := foundation[len(foundation)-1].bottom
	shallowest := min(deepest/shown, height/shown)
	var rows []TangentDepth
	for i := 1; i <= shown; i++ {
		rows = append(rows, at(deepest*float64(i)/shown))
	}
	for _, layer := range foundation {
		rows = append(rows, at(max(layer.bottom, shallowest)))
	}
	least := slices.MinFunc(rows, byFactor)
	for i := range scanned {
		if r := at(shallowest + (deepest-shallowest)*float64(i)/scanned); r.FOS < least.FOS {
			least = r
		}
	}
	rows = append(rows, least)
	slices.SortFunc(rows, func(a, b TangentDepth) int { return cmp.Compare(a.Depth, b.Depth) })
	return slices.CompactFunc(rows, func(a, b TangentDepth) bool { return near(a.Depth, b.Depth) })
}
