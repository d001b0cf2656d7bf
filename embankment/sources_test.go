package embankment

import (
	"fmt"
	"math"
	"testing"

	"github.com/scarp-eng/scarp/model"
)

// The examples of Varadarajan, Sharma and Aly and of Bhattacharyya (2009), by a separate search for circles.
func TestRotationAgainstASeparateSearch(t *testing.T) {
	const thesis = "embankment={height: 4, crest_width: 12.2, slope: 2, crest_load: 0, material: fill, foundation: [{material: clay, thickness: 5.5}]}"
	deep := []string{"materials.clay={unit_weight: 17, su: 14, su_gradient: 2}", "embankment.foundation.0.thickness=25"}
	for _, c := range []struct {
		sets                             []string
		height, slope, force, fos, depth float64
	}{
		{nil, 6, 2.255, 0, 0.924, 0}, {nil, 6, 2.5, 0, 0.958, 0}, {nil, 6, 2.255, 200, 1.220, 0}, {nil, 6, 2.255, 263.7, 1.312, 0}, {nil, 6, 2.255, 255, 1.3, 0},
		{deep, 6, 2.089, 0, 1.004, 4.0}, {deep, 6, 2.089, 1000, 1.272, 0}, {deep, 6, 2.3, 243.8, 1.305, 6.5},
		{[]string{thesis, "materials={fill: {unit_weight: 16, friction_angle: 30}, clay: {unit_weight: 15.5, su: 14}}"}, 4, 2, 0, 1.206, 0},
		// The thesis's own critical height, in Appendix VII, does not stand.
		{[]string{thesis, "materials={fill: {unit_weight: 17.5, friction_angle: 23}, clay: {unit_weight: 16, su: 20}}"}, 7.91, 2, 0, 0.85, 0},
	} {
		d, s := prepared(t, exampleA, c.sets...)
		name, result := fmt.Sprint(c.height, c.slope, c.force), must(d.slip(s, s.bareTrapezoid(c.height, c.slope, c.force)))
		within(t, name, result.FOS, c.fos, 0.005)
		circle := result.Surface.Circle
		if c.depth > 0 {
			// F is flat near its least, so the depth is tested by the best circle that reaches it.
			grid := fmt.Sprintf("{type: grid, centers: {x: [3, 10], y: [7, 17], count: [29, 41]}, tangents: {y: [%g, %[1]g], count: 1}, refine: false}", -c.depth)
			there := must(must(result.Model.With(model.Override{Path: "analysis.search", Value: grid})).Analyze(t.Context(), model.Options{}))
			within(t, name+" at its depth", there[0].FOS, c.fos, 0.005)
		}
		if c.force == 200 {
			within(t, "bond", 17*(circle.Center.X+math.Sqrt(circle.Radius*circle.Radius-circle.Center.Y*circle.Center.Y)), 277.5, 0.01*277.5)
		}
	}
}

// The cohesions are those of Simon and Collison (2002), in Table 7.4 of the thesis. On a circle in soil
// with no friction, each adds to F in proportion to the length of arc within 1 m of the surface.
func TestRootsActInTheTopMetreOfTheFinishedRoad(t *testing.T) {
	const bank = `
materials: {soil: {unit_weight: 18, su: 20}}
embankment: {height: 4, crest_width: 20, slope: 2, material: soil, foundation: [{material: soil, thickness: 6}]}`
	const radius, above = 13.0, 9.0
	factor := func(s *site, lc loadCase) float64 {
		m := must(must(s.modelOf(lc)).With(append(unset("analysis.search"), model.Override{Path: "analysis.surface", Value: "{circle: {center: [4, 9], radius: 13}}"})...))
		return must(m.Analyze(t.Context(), model.Options{}))[0].FOS
	}
	angle := func(y float64) float64 { return math.Acos((above - y) / radius) }
	share := (angle(0) - angle(-1) + angle(4) - angle(3)) / (angle(0) + angle(4))
	for plant, cohesion := range map[string]float64{"sycamore": 7, "river birch": 8, "sweetgum": 4, "gamma grass": 6, "black willow": 2, "switch grass": 18} {
		_, s := prepared(t, bank, fmt.Sprintf("roots=[{depth: 1, cohesion: %g}]", cohesion))
		within(t, plant, factor(s, s.onOpening())/factor(s, s.criticalCases()[0]), 1+share*cohesion/20, 1e-3)
	}
}

func TestTongiAshuliaIntermediates(t *testing.T) {
	s := settled(t, "tongi-ashulia")
	within(t, "the fill's creep per cycle", s.Deadline.Residual.Fill/math.Log10((360+20*daysPerYear)/360), 0.01384, 6e-6)
	_, ground := prepared(t, "tongi-ashulia")
	within(t, "cv by thickness", ground.perDay(ground.oneLayer().ch/2), 0.01931, 6e-6)
}
