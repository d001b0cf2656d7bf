package dstability

import (
	"fmt"
	"slices"

	"github.com/scarp-eng/scarp/geometry"
)

func (f *file) loads(s stage) {
	const mostLoads = 1000
	all := find[loads](f, "loads/", s.LoadsID)
	if len(all.UniformLoads)+len(all.LineLoads) > mostLoads {
		f.fail(fmt.Errorf("there are more than the limit of %d loads; combine some", mostLoads))
		return
	}
	for _, l := range all.LayerLoads {
		f.drains("a layer's weight", 0, l.Consolidations)
	}
	for i, l := range all.UniformLoads {
		f.drains(fmt.Sprintf("uniform load %d", i+1), l.Spread, l.Consolidations)
		f.Loads = append(f.Loads, geometry.Load{From: float64(l.Start), To: float64(l.End), Pressure: geometry.Ramp{float64(l.Magnitude), float64(l.Magnitude)}})
	}
	ground := f.Ground()
	for i, l := range all.LineLoads {
		name, at := fmt.Sprintf("line load %d", i+1), l.Location.xy()
		f.drains(name, l.Spread, l.Consolidations)
		if l.Angle != 0 || !ground.Holds(at, at) {
			f.Omitf("%s is inclined or off the ground, and is made a vertical load on the ground", name)
		}
		f.Loads = append(f.Loads, geometry.Load{At: &at.X, Force: float64(l.Magnitude)})
	}
	f.leftOut(len(all.Trees), "trees")
	if quake := all.Earthquake; quake.IsEnabled {
		f.Seismic.Kh = float64(quake.HorizontalFactor)
		f.drains("the earthquake", 0, quake.Consolidations)
		if quake.VerticalFactor != 0 || quake.FreeWaterFactor != 0 {
			f.Omitf("the earthquake's vertical factor, %g, and its factor on free water, %g, are left out; see seismic.kv", quake.VerticalFactor, quake.FreeWaterFactor)
		}
	}
}

// drains reports the two things that scarp's loads do not do.
func (f *file) drains(name string, spread number, degrees []consolidation) {
	if spread != 0 {
		f.Omitf("%s spreads at %g degrees with depth, and scarp's loads do not", name, spread)
	}
	if slices.ContainsFunc(degrees, func(c consolidation) bool { return c.Degree != 100 }) {
		f.Omitf("the soil is not fully consolidated under %s, and the excess pore pressure is left out, which is unsafe", name)
	}
}

// history reports what raises su in D-Stability and not in scarp.
func (f *file) history(stages int) {
	undrained := slices.ContainsFunc(f.Materials, func(m geometry.Material) bool { return m.Shansep != nil })
	if undrained && f.Loads != nil {
		f.Omitf("D-Stability lets su gain from the stress under a load, and scarp does not, so the soil is weaker there")
	}
	switch {
	case stages > 1 && undrained:
		f.Omitf("only the last of %d stages is imported, so su lacks the stress history and states of the others", stages)
	case stages > 1:
		f.Notef("only the last of %d stages is imported, which is the one that D-Stability solves", stages)
	}
}
