package mesh_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/mesh"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/tools/testsection"
)

var siteCount = flag.Uint64("sites", 4*testsection.Kinds, "the number of realistic sections to test")

func area(polygon ...r2.Point) (sum float64) {
	for i, p := range polygon {
		sum += p.Sub(polygon[0]).Cross(polygon[(i+1)%len(polygon)].Sub(polygon[0])) / 2
	}
	return sum
}

// check meshes a section, with a stretched measure in some soils and a wall across it, and tests all that a solver relies on.
func check(t *testing.T, seed uint64, s *geometry.Section) {
	profile, err := s.Compile()
	if err != nil {
		t.Fatal(err)
	}
	section, random := (*strips.Pair)(profile).Left(), rand.New(rand.NewPCG(seed, 2))
	want, whole := make([]float64, len(s.Materials)), 0.0
	var metrics []mesh.Metric
	for soil, shapes := range section.Shapes() {
		for _, shape := range shapes {
			want[soil] -= area(shape...)
		}
		stretch := []float64{1, 1, 1.5, 3}[random.IntN(4)]
		sin, cos := math.Sincos(random.Float64() * float64(random.IntN(2)))
		metrics, whole = append(metrics, mesh.Metric{{X: cos / stretch, Y: sin / stretch}, {X: -sin * stretch, Y: cos * stretch}}), whole+want[soil]
	}
	d, stray := mesh.Outline(section)
	ground, size := section.Ground(), math.Sqrt(whole/800)
	head := ground[random.IntN(len(ground))]
	d.Add(mesh.FirstFree, head, head.Add(r2.Point{X: random.NormFloat64(), Y: -3}.Mul(4*size)))
	corners := len(d.Lines)
	m, err := mesh.New(d, func(p r2.Point) int { return mesh.SoilAt(section, p) }, metrics)
	for _, scale := range []float64{3, 1} {
		if err == nil {
			err = m.Refine(func(p r2.Point) float64 { return scale * min(size, size/20+0.3*p.Sub(head).Norm()) }, 5000+15*corners)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	width := ground[len(ground)-1].X - ground[0].X
	got := checkTriangles(t, m, metrics, size, width)
	for soil := range want {
		if allowed := section.Tolerance*width/10 + min(0.05*want[soil], stray*width/4); math.Abs(got[soil]-want[soil]) > allowed {
			t.Errorf("%s has an area of %g, want %g", s.Materials[soil].Name, got[soil], want[soil])
		}
	}
}

// cotangent is that of the angle which faces an edge, in the triangle's measure.
func cotangent(m *mesh.Mesh, t *mesh.Triangle, edge int, metrics []mesh.Metric) float64 {
	arm := func(corner int32) r2.Point {
		v := m.Points[corner].Sub(m.Points[t.Corners[edge]])
		return r2.Point{X: metrics[t.Region][0].Dot(v), Y: metrics[t.Region][1].Dot(v)}
	}
	from, to := t.Ends(edge)
	return arm(from).Dot(arm(to)) / arm(from).Cross(arm(to))
}

func TestRealisticSections(t *testing.T) {
	for seed := range *siteCount {
		site := testsection.Realistic(seed)
		t.Run(site.Name, func(t *testing.T) { check(t, seed, site.Section) })
	}
}

func TestAwkwardSections(t *testing.T) {
	points := testsection.Points
	ground := points(-40, 0, 0, 0, 20, 10, 60, 10)
	for name, tops := range map[string][][]r2.Point{
		"a pinch-out of a tenth of a degree": {ground, points(-40, -2, 60, -2), points(-40, -2, 0, -2, 60, -2.1)},
		"a seam 5 mm thick":                  {ground, points(-40, -5, 60, 2), points(-40, -5.005, 60, 1.995)},
		"a survey of 20,000 points":          {testsection.Survey(ground, 20000, 0.02), testsection.Survey(points(-40, -3, 60, 1), 3000, 0.05)},
		"map coordinates":                    {points(5e5, 100, 5e5+30, 100, 5e5+50, 110, 5e5+90, 110), points(5e5, 97, 5e5+90, 99)},
	} {
		s := &geometry.Section{Base: new(tops[0][0].Y - 12)}
		for i, top := range tops {
			s.Materials = append(s.Materials, geometry.Material{Name: string(rune('a' + i)), UnitWeight: 20, Cohesion: 10})
			s.Layers = append(s.Layers, geometry.Layer{Material: s.Materials[i].Name, Top: top})
		}
		t.Run(name, func(t *testing.T) { check(t, 1, s) })
	}
}

func TestLocator(t *testing.T) {
	points := testsection.Points(0, 0, 10, 0, 10, 1, 0, 1)
	l := mesh.NewLocator(points, [][3]int32{{0, 1, 2}, {0, 2, 3}})
	if at := l.Find(r2.Point{X: 7, Y: 0.2}); at.Triangle != 0 || at.Gap != 0 || math.Abs(at.Weights[1]-0.5) > 1e-12 {
		t.Errorf("inside: %+v", at)
	}
	if at := l.Find(r2.Point{X: 2.5, Y: 4}); at.Triangle != 1 || at.Gap != 3 || at.Weights[2] != 0.75 {
		t.Errorf("outside: %+v", at)
	}
}

// checkTriangles tests each triangle against its neighbours, and returns the area of each soil.
func checkTriangles(t *testing.T, m *mesh.Mesh, metrics []mesh.Metric, size, width float64) []float64 {
	got, obtuse, lines, groundLength := make([]float64, len(metrics)), 0, 0, 0.0
	for i := range m.Triangles {
		tri := &m.Triangles[i]
		if tri.Region == mesh.Outside {
			continue
		}
		own := area(m.Points[tri.Corners[0]], m.Points[tri.Corners[1]], m.Points[tri.Corners[2]])
		if got[tri.Region] += own; own <= 0 || own > size*size {
			t.Fatalf("a triangle at %v has an area of %g, for a size of %g", m.Points[tri.Corners[0]], own, size)
		}
		for edge, marks := range tri.Marks {
			from, to := tri.Ends(edge)
			other, facing := &m.Triangles[tri.Neighbours[edge]], cotangent(m, tri, edge, metrics)
			back := 0
			for back < 3 && other.Corners[(back+1)%3] != to {
				back++
			}
			switch {
			case back == 3 || other.Neighbours[back] != int32(i) || other.Marks[back] != marks || marks == 0 && other.Region != tri.Region:
				t.Fatalf("the triangles at %v do not agree on their edge", m.Points[from])
			case marks == 0 && facing+cotangent(m, other, back, metrics) < -1e-3*(1+math.Abs(facing)):
				t.Errorf("the edge at %v is not Delaunay's", m.Points[from])
			case marks != 0 && facing < -0.01:
				obtuse++
			case marks != 0:
				lines++
			}
			if marks&mesh.Ground != 0 {
				groundLength += math.Abs(m.Points[to].X - m.Points[from].X)
			}
		}
	}
	if obtuse > lines/50 || math.Abs(groundLength-width) > 1e-6*width {
		t.Errorf("%d of %d edges on lines face an obtuse angle; the ground covers %g of %g", obtuse, lines, groundLength, width)
	}
	return got
}
