package dxf

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/overlay"
)

// Layers with these names hold a kind of entity, not a soil.
var (
	shadingLayer = regexp.MustCompile(`(?i)hatch|shad(e|ing)|patt(ern)?s?$`)
	outlineLayer = regexp.MustCompile(`(?i)^0$|outline|boundar`)
)

// patch is an area that has one drawn soil and one set of hatches.
type patch struct {
	owner   int // the line or polygon that gives it its soil, or -1
	hatches []*hatch
}

// patches cuts the plane along the drawn shapes and the hatches' boundaries. It drops the slivers
// that rounding leaves between a hatch and its outline.
func patches(drawn, loops []shape) (found []patch, err error) {
	plan, byLabel := newPlan(slices.Concat(drawn, loops)), map[string]patch{}
	regions, err := overlay.Regions(plan.shapes(), func(within, above []int) string {
		p, label := patch{owner: -1}, ""
		if len(above) > 0 {
			p.owner = above[len(above)-1]
		}
		for _, i := range slices.Backward(plan.holders(within)) {
			if h := plan.all[i].hatch; h == nil {
				p.owner = i
			} else {
				p.hatches, label = append(p.hatches, h), label+fmt.Sprint(h.line, " ")
			}
		}
		label += fmt.Sprint(p.owner)
		byLabel[label] = p
		return label
	})
	for _, region := range regions {
		p, fresh := byLabel[region.Material]
		if fresh && area(region.Polygon) > 2*meet*r2.RectFromPoints(region.Polygon...).Size().Norm() {
			found = append(found, p)
			delete(byLabel, region.Material)
		}
	}
	return found, err
}

// soilHatches returns the boundaries of the hatches that add soil to what is drawn, as against
// shading it. It may move a drawn shape to the layer of the hatch that fills it.
func (r *reader) soilHatches(drawn, loops []shape) ([]shape, error) {
	if len(loops) == 0 {
		return nil, nil
	}
	all, err := patches(drawn, loops)
	if err != nil {
		return nil, err
	}
	sizes, covered := map[int]int{}, map[*hatch]map[int]int{} // counts of patches, by owner
	for _, p := range all {
		sizes[p.owner]++
		for _, h := range p.hatches {
			if covered[h] == nil {
				covered[h] = map[int]int{}
			}
			covered[h][p.owner]++
		}
	}
	isSoil := map[*hatch]bool{}
	for i, loop := range loops {
		h := loop.hatch
		if i > 0 && h == loops[i-1].hatch {
			continue
		}
		owners := slices.Sorted(maps.Keys(covered[h]))
		others := slices.DeleteFunc(slices.Clone(owners), func(o int) bool { return o >= 0 && drawn[o].layer == h.layer })
		switch {
		case len(owners) == 0 || slices.ContainsFunc(others, func(o int) bool { return o < 0 || covered[h][o] < sizes[o] }) || len(others) > 0 && len(others) < len(owners):
			isSoil[h] = true
			r.Assumef("a hatch on layer %q has no outline of its own, and is read as that layer's soil; if it is only shading, erase it or give --skip-layer", h.layer)
		case len(others) == 0:
			r.Notef("hatches that shade the soil of their own layer, %q, are left out", h.layer)
		default:
			for _, o := range others {
				r.settle(h.layer, &drawn[o])
			}
		}
	}
	r.checkLooks(all, isSoil)
	return slices.DeleteFunc(loops, func(s shape) bool { return !isSoil[s.hatch] }), nil
}

// settle decides which layer names the soil, where a hatch exactly fills a shape of another.
func (r *reader) settle(hatched string, outline *shape) {
	switch ofHatch, ofOutline := r.isKnown(hatched), r.isKnown(outline.layer); {
	case !ofHatch && (ofOutline || shadingLayer.MatchString(hatched)):
		r.Assumef("the hatch on layer %q only shades the soil of layer %q", hatched, outline.layer)
	case !ofOutline && (ofHatch || outlineLayer.MatchString(outline.layer)):
		r.Assumef("an outline on layer %q takes the soil of the hatch that fills it, on layer %q", outline.layer, hatched)
		outline.layer = hatched
	default:
		r.Omitf("a hatch on layer %q fills an outline on layer %q, whose soil counts; give --skip-layer for the one that names no soil", hatched, outline.layer)
	}
}

// checkLooks reports a layer whose soils seem to be told apart by pattern or colour alone.
func (r *reader) checkLooks(all []patch, isSoil map[*hatch]bool) {
	first := map[string]string{}
	for _, p := range all {
		looks, layers := map[string][]string{}, []string(nil)
		for _, h := range p.hatches {
			if isSoil[h] {
				looks[h.layer], layers = append(looks[h.layer], h.look), append(layers, h.layer)
			}
		}
		slices.Sort(layers)
		for _, layer := range slices.Compact(layers) {
			slices.Sort(looks[layer])
			look := strings.Join(slices.Compact(looks[layer]), ",")
			if other, seen := first[layer]; seen && other != look && !r.isKnown(layer) {
				r.Omitf("the hatches on layer %q differ in pattern or colour, and are read as one soil; give each soil a layer of its own", layer)
			}
			first[layer] = look
		}
	}
}
