package geometry_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/methods"
)

// survey is a set of readings, as x, y and head. It shares no code with the package.
type survey [][3]float64

// headAt interpolates on the Delaunay triangle around a point. That is the triangle whose corners, lifted
// to a paraboloid, lie lowest over the point, and the simplex method finds it without triangulating.
// The first three readings must enclose the point.
func (s survey) headAt(x, y float64) float64 {
	corners := [3]int{0, 1, 2}
	shares := func(x, y float64) [3]float64 {
		a, b, c := s[corners[0]], s[corners[1]], s[corners[2]]
		area := (b[0]-a[0])*(c[1]-a[1]) - (c[0]-a[0])*(b[1]-a[1])
		u, v := ((x-a[0])*(c[1]-a[1])-(c[0]-a[0])*(y-a[1]))/area, ((b[0]-a[0])*(y-a[1])-(x-a[0])*(b[1]-a[1]))/area
		return [3]float64{1 - u - v, u, v}
	}
	lift := func(i int) float64 { return (s[i][0]-x)*(s[i][0]-x) + (s[i][1]-y)*(s[i][1]-y) }
	lifted := func(w [3]float64) float64 {
		return w[0]*lift(corners[0]) + w[1]*lift(corners[1]) + w[2]*lift(corners[2])
	}
	for {
		here := shares(x, y)
		base := lifted(here)
		dx, dy := lifted(shares(x+1, y))-base, lifted(shares(x, y+1))-base
		entering, most := -1, 1e-8
		for i := range s {
			if under := base + dx*(s[i][0]-x) + dy*(s[i][1]-y) - lift(i); under > most {
				entering, most = i, under
			}
		}
		if entering < 0 {
			return here[0]*s[corners[0]][2] + here[1]*s[corners[1]][2] + here[2]*s[corners[2]][2]
		}
		leaving, least := 0, math.Inf(1)
		for k, w := range shares(s[entering][0], s[entering][1]) {
			if w > 1e-12 && here[k]/w < least {
				leaving, least = k, here[k]/w
			}
		}
		corners[leaving] = entering
	}
}

func slopeAt(x float64) float64 { return min(10, max(0, x/2)) }

func seepageAt(x, y float64) float64 {
	return 3 + 4*math.Tanh((x-14)/12) + 0.6*math.Sin(x/7)*math.Exp(y/15)
}

type layout func(i int, r *rand.Rand) (x, y float64)

func scattered(_ int, r *rand.Rand) (x, y float64) { return -22 + 74*r.Float64(), -13 + 24*r.Float64() }

func jittered(i int, r *rand.Rand) (x, y float64) {
	return -22 + 0.74*(float64(i/100)+0.6*r.Float64()), -13 + 0.24*(float64(i%100)+0.6*r.Float64())
}

// graded is finest at the toe and at the ground, as a seepage mesh is.
func graded(i int, r *rand.Rand) (x, y float64) {
	t := (float64(i/100)+0.3*r.Float64())/55 - 0.7
	x = 12*t + 32*t*math.Abs(t)
	return x, slopeAt(x) + 0.01 - (slopeAt(x)+13)*math.Pow(float64(i%100)/99, 1.6)
}

func newSurvey(count int, place layout, head func(x, y float64) float64, noise float64) survey {
	r := rand.New(rand.NewPCG(1, 2))
	s := survey{{-150, -40, -1}, {180, -40, 7}, {15, 60, 3}}
	for i := len(s); i < count; i++ {
		x, y := place(i, r)
		s = append(s, [3]float64{x, y, head(x, y) + noise*r.NormFloat64()})
	}
	return s
}

// section is a 10 m slope at 1 in 2 with these readings, and its toe at origin.
func (s survey) section(soil geometry.Material, origin r2.Point) *geometry.Section {
	soil.Name, soil.UnitWeight, soil.SaturatedUnitWeight = "soil", 18, 21
	top := pts(-20, 0, 0, 0, 20, 10, 50, 10)
	for i := range top {
		top[i] = top[i].Add(origin)
	}
	section := &geometry.Section{Materials: []geometry.Material{soil}, Layers: []geometry.Layer{{Material: "soil", Top: top}}, Base: new(origin.Y - 12)}
	for _, r := range s {
		section.Water.Piezometers = append(section.Water.Piezometers, geometry.Piezometer{At: origin.Add(r2.Point{X: r[0], Y: r[1]}), Head: new(origin.Y + r[2])})
	}
	return section
}

// bishop solves a circle that runs from the level ground to the crest, by thin slices. Strength gives
// cohesion and tan phi from the effective vertical stress. The saturated height is found by bisection.
func (s survey) bishop(centre r2.Point, radius, suction float64, strength func(vertical float64) (c, tanPhi float64)) float64 {
	const count, wide = 600, 6
	left := centre.X - math.Sqrt(radius*radius-centre.Y*centre.Y)
	width := (centre.X + math.Sqrt(radius*radius-(centre.Y-10)*(centre.Y-10)) - left) / count
	var bases [count]struct{ sin, cos, resist, tanPhi float64 }
	var driving, table float64
	for i := range bases {
		x := left + (float64(i)+0.5)*width
		if i%wide == 0 {
			at := x + width*(wide-1)/2
			near := s.around(at, 3)
			table = -5
			for step := 8.0; step > 1e-3; step /= 2 {
				if near.headAt(at, table+step) > table+step+1e-9 {
					table += step
				}
			}
		}
		b := &bases[i]
		b.sin = (x - centre.X) / radius
		b.cos = math.Sqrt(1 - b.sin*b.sin)
		y := centre.Y - radius*b.cos
		total := 18*(slopeAt(x)-y) + 3*max(0, min(table, slopeAt(x))-y)
		effective := total - max(-suction, 9.81*(s.headAt(x, y)-y))
		c, tanPhi := strength(effective)
		b.resist, b.tanPhi, driving = c+effective*tanPhi, tanPhi, driving+total*b.sin
	}
	f := 1.0
	for range 50 {
		sum := 0.0
		for _, b := range bases {
			sum += b.resist / (b.cos + b.sin*b.tanPhi/f)
		}
		f = sum / driving
	}
	return f
}

// around keeps the three enclosing readings, and those within a distance of a vertical.
func (s survey) around(x, distance float64) survey {
	return append(s[:3:3], slices.DeleteFunc(slices.Clone(s[3:]), func(r [3]float64) bool { return math.Abs(r[0]-x) > distance })...)
}

func compiled(t *testing.T, s *geometry.Section) *geometry.Profile {
	t.Helper()
	profile, err := s.Compile()
	if err != nil {
		t.Fatal(err)
	}
	return profile
}

// statedError returns the largest error of head that the profile admits to; 0 if it was not resampled.
func statedError(p *geometry.Profile) float64 {
	found := regexp.MustCompile(`resampled.* (?:within|up to) ([0-9.]+) m`).FindStringSubmatch(strings.Join(p.Warnings(), "\n"))
	if found == nil {
		return 0
	}
	size, _ := strconv.ParseFloat(found[1], 64)
	return size
}

// largestError compares the head of a profile with that expected, at random points of the soil.
func largestError(p *geometry.Profile, origin r2.Point, suction float64, head func(x, y float64) float64) (largest float64) {
	m, r := (*strips.Pair)(p).Left(), rand.New(rand.NewPCG(3, 4))
	for range 500 {
		x := -20 + 70*r.Float64()
		y := -12 + (slopeAt(x)+12)*r.Float64()
		at := origin.Add(r2.Point{X: x, Y: y})
		s := &m.Strips[m.Find(at.X)]
		got := s.Value(s.Cells[s.CellAt(at.X, at.Y)].Pore, at.X, at.Y)
		largest = max(largest, math.Abs(got/9.81-max(-suction/9.81, head(x, y)-y)))
	}
	return largest
}

func TestManyReadingsAgainstTheFullTriangulation(t *testing.T) {
	zeroAbove := func(x, y float64) float64 { return max(y, seepageAt(x, y)) }
	for _, c := range []struct {
		name          string
		readings      survey
		origin        r2.Point
		suction, most float64 // most bounds the stated error
		shansep       bool
	}{
		{name: "few, so exact", readings: newSurvey(600, scattered, seepageAt, 0.1), suction: 20},
		{name: "scattered, on a map", readings: newSurvey(10_000, scattered, seepageAt, 0), origin: r2.Point{X: 512_000, Y: 1500}, suction: 20, most: 0.001},
		{name: "graded, zero above the table", readings: newSurvey(10_000, graded, zeroAbove, 0), most: 0.01},
		{name: "jittered, shansep", readings: newSurvey(10_000, jittered, seepageAt, 0), most: 0.001, shansep: true},
		{name: "noisy", readings: newSurvey(10_000, scattered, seepageAt, 0.1), suction: 20, most: 0.6},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			soil := geometry.Material{Cohesion: 8, FrictionAngle: 28}
			strength := func(float64) (float64, float64) { return 8, math.Tan(28 * math.Pi / 180) }
			if c.shansep {
				soil = geometry.Material{Shansep: &geometry.Shansep{S: 0.4, M: 0.8, OCR: 1, MinSu: 20}}
				strength = func(vertical float64) (float64, float64) { return max(20, 0.4*vertical), 0 }
			}
			section := c.readings.section(soil, c.origin)
			section.Water.MaxSuction = c.suction
			profile := compiled(t, section)
			stated := statedError(profile)
			if stated > c.most || stated == 0 && c.most > 0 {
				t.Errorf("stated error %g, want one up to %g", stated, c.most)
			}
			if warned := strings.Contains(strings.Join(profile.Warnings(), ""), "may affect"); warned != (stated > 0.01) {
				t.Errorf("warnings %q", profile.Warnings())
			}
			if !c.shansep {
				if got := largestError(profile, c.origin, c.suction, c.readings.headAt); got > cmp.Or(stated, 1e-9) {
					t.Errorf("head is out by %g, but the stated error is %g", got, stated)
				}
			}
			centre, radius := r2.Point{X: 5, Y: 17}, 19.0
			got, err := methods.NewSolver(profile, methods.Bishop{}, methods.Options{}).Analyze(geometry.Surface{Circle: &geometry.Circle{Center: c.origin.Add(centre), Radius: radius}}, geometry.Auto)
			if err != nil {
				t.Fatal(err)
			}
			want := c.readings.bishop(centre, radius, c.suction, strength)
			if math.Abs(got.FOS/want-1) > 1e-3 {
				t.Errorf("F = %.5f, want %.5f", got.FOS, want)
			}
		})
	}
}

// Readings down one borehole give the head at every x, and it is constant above and below them.
func TestManyReadingsInOneBorehole(t *testing.T) {
	head := func(_, y float64) float64 { return 11 + math.Sin(min(8, max(-8, y))/3) }
	var s survey
	for i := range 10_000 {
		y := -8 + 16*float64(i)/9999
		s = append(s, [3]float64{12, y, head(12, y)})
	}
	profile := compiled(t, s.section(geometry.Material{FrictionAngle: 30}, r2.Point{}))
	if got, stated := largestError(profile, r2.Point{}, 0, head), statedError(profile); got > stated || stated != 0.001 {
		t.Errorf("head is out by %g, and the stated error is %g; want both within a millimetre", got, stated)
	}
}
