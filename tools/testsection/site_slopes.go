package testsection

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
)

// benches adds a benched face of rock, and returns its crest.
func (b *builder) benches() r2.Point {
	count, rise, batter, berm := 1+b.IntN(5), b.between(8, 15), tan(b.between(45, 70)), b.between(4, 10)
	b.Height = float64(count) * rise
	ground := Points(-1.5*b.Height, 0, 0, 0)
	for i := range count {
		x, y := float64(i)*(rise/batter+berm), float64(i)*rise
		if i > 0 {
			ground = append(ground, r2.Point{X: x, Y: y})
		}
		ground = append(ground, r2.Point{X: x + rise/batter, Y: y + rise})
	}
	crest := ground[len(ground)-1]
	b.layer(b.soil("rock", 24, b.between(3, 7)*b.Height, b.between(30, 42)), append(ground, r2.Point{X: crest.X + 3*b.Height, Y: crest.Y}))
	b.Base = new(-0.6 * b.Height)
	return crest
}

// joint adds a weak zone of a horizontal width between two lines, and returns the line along its middle.
// It rises from (x, under) at a slope.
func (b *builder) joint(material string, under, over []r2.Point, x, slope, width float64) []r2.Point {
	side := func(x float64) []r2.Point {
		foot := r2.Point{X: x, Y: LevelOf(under, x)}
		head := foot
		for range 60 {
			head.Y = LevelOf(over, head.X)
			head.X = x + (head.Y-foot.Y)/slope
		}
		return []r2.Point{foot, head}
	}
	front, back := side(x), side(x+width)
	b.layer(material, append(front, back[1]))
	b.layer("rock", back)
	return side(x + width/2)
}

// pit is an open pit in which a bedding seam comes out in the face, and meets a fault behind the crest.
func (b *builder) pit() {
	crest := b.benches()
	thickness, dip := b.between(0.02, 0.4), tan(b.between(-8, 14))
	seam := b.plane(0, b.between(0.05, 0.25)*b.Height, dip)
	slope := tan(b.between(45, 80))
	x := max(crest.X+b.between(0.1, 0.6)*b.Height-0.6*b.Height/slope, 0.6*crest.X+0.15*b.Height)
	// The fault must come out behind the crest, and nowhere else.
	for emerges := false; !emerges; x += 0.05 * b.Height {
		emerges = !slices.ContainsFunc(b.ground()[1:len(b.ground())-1], func(p r2.Point) bool { return p.Y < LevelOf(seam, x)+slope*(p.X-x)+1 })
	}
	fault := b.joint(b.soil("fault", 20, b.between(0, 10), b.between(18, 28)), seam, b.ground(), x, slope, b.between(0.05, 0.6))
	b.stratum(b.soil("seam", 20, b.between(0, 15), b.between(10, 22)), seam)
	b.stratum("rock", raised(seam, -thickness))
	middle := raised(seam, -thickness/2)
	foot := fault[0].Sub(r2.Point{X: 1, Y: slope}.Mul(thickness / 2 / (slope - dip)))
	b.Planted = [][]r2.Point{{{Y: LevelOf(middle, 0)}, foot, fault[1]}}
	if b.chance(0.4) {
		b.Water.Table = Points(0, 0, crest.X+b.Height, b.between(0.2, 0.6)*b.Height)
		b.Water.Table = lowerOf(b.ground(), b.Water.Table)
	}
}

// steppedPit has two seams that a cross joint links, so that the weak path bends both ways.
func (b *builder) steppedPit() {
	crest := b.benches()
	thickness, dip := b.between(0.05, 0.3), tan(b.between(8, 20))
	far := crest.X + b.Height
	dip = min(dip, 0.45*b.Height/far)
	lower := b.plane(0, 0.08*b.Height, dip)
	upper := raised(lower, b.between(0.1, 0.25)*b.Height)
	weak := b.soil("seam", 20, b.between(0, 10), b.between(10, 20))
	back := b.joint(weak, upper, b.ground(), crest.X+b.between(0.3, 0.8)*b.Height, tan(b.between(50, 70)), 0.2)
	cross := b.joint(weak, lower, raised(upper, -thickness), crest.X*b.between(0.6, 0.9), tan(b.between(35, 60)), 0.2)
	// Each seam ends a little beyond the joint.
	end, start := cross[0].X+1, cross[1].X-1
	b.layer(weak, between(upper, start, far+b.Height))
	b.layer("rock", between(raised(upper, -thickness), start, cross[1].X-0.1))
	b.layer("rock", between(raised(upper, -thickness), cross[1].X+0.1, far+b.Height))
	b.layer(weak, between(lowerOf(b.ground(), lower), 0, end))
	b.layer("rock", between(lowerOf(b.ground(), raised(lower, -thickness)), 0, end))
	into := func(joint []r2.Point, end int, by float64) r2.Point {
		along := joint[1].Sub(joint[0])
		return joint[end].Add(along.Mul(by / (along.Y - dip*along.X)))
	}
	b.Planted = [][]r2.Point{{{Y: LevelOf(lower, 0) - thickness/2}, into(cross, 0, -thickness/2), into(cross, 1, thickness/2), into(back, 0, -thickness/2), back[1]}}
}

// hillside is colluvium on an old shear zone, with the noise of a survey in every line.
func (b *builder) hillside() {
	b.Height = b.between(15, 60)
	run, points := b.Height*b.between(2.5, 5), 60+b.IntN(240)
	ground := Points(-run/2, 0, 0, 0, run*b.between(0.3, 0.6), b.Height/2, run, b.Height, 1.5*run, 1.05*b.Height)
	cover, thickness := b.between(3, 9), b.between(0.1, 0.6)
	shear := raised(ground, -cover)
	shear[2].Y -= b.between(-1, 3)
	shear = Survey(shear, points/3, b.between(0.05, 0.4))
	b.layer(b.soil("colluvium", 19.5, b.between(4, 15), b.between(24, 32)), Survey(ground, points, b.between(0.05, 0.5)))
	b.layer(b.soil("shear zone", 19, 0, b.between(10, 18)), shear)
	b.layer(b.soil("mudstone", 22, b.between(30, 80), 32), raised(shear, -thickness))
	b.Base, b.Water.Table = new(-cover-8), raised(ground, -b.between(0.3, 1.1)*cover)
	b.plantWedges(raised(shear, -thickness), []float64{0, ground[2].X}, []float64{ground[2].X, 0.8 * run, run})
}

// levee stands on peat and clay, with a river behind it and a ditch in front.
func (b *builder) levee() {
	b.Height = b.between(3, 7)
	h, toe, ditch := b.Height, b.between(2, 10), b.between(1, 2)
	crest := h * b.between(2, 3.5)
	ground := Points(-toe-40, 0, -toe-3*ditch-1, 0, -toe-1.5*ditch-1, -ditch, -toe-1.5*ditch, -ditch, -toe, 0, 0, 0, crest, h, crest+4, h, crest+4+3*h, 0, crest+3*h+35, 0)
	b.layer(b.soil("fill", 18, b.between(2, 8), b.between(24, 32)), ground)
	b.stratum(b.clay("clay", 15.5, b.between(3.5, 6)*h, 0.5), b.plane(0, 0, 0))
	peat := b.plane(0, -ditch-b.between(0.3, 3), b.between(-0.01, 0.01))
	b.stratum(b.clay("peat", 11, b.between(2, 4)*h, 0), peat)
	sand := raised(peat, -b.between(0.3, 3))
	b.stratum(b.soil("sand", 20, 0, 34), sand)
	b.Base, b.Water.Table = new(-14.0), lowerOf(ground[:7], Points(-toe, -ditch/2, 0, -0.2, crest, 0.6*h))
	b.Water.Table = append(b.Water.Table, Points(crest+5.5, h-0.5)...)
	b.plantWedges(sand, []float64{-toe, 0}, []float64{0.7 * crest, crest})
}

// dam has a clay core between shells, and a weak layer in its foundation.
func (b *builder) dam() {
	b.Height = b.between(15, 50)
	h := b.Height
	crest := h * b.between(1.8, 2.8)
	heel := crest + 8 + h*b.between(2.2, 3)
	b.layer(b.soil("shell", 21, b.between(0, 5), b.between(35, 42)), Points(-2*h, 0, 0, 0, crest, h, crest+8, h, heel, 0, heel+2*h, 0))
	width := h * b.between(0.25, 0.8)
	b.layer(b.soil("core", 19.5, b.between(5, 20), b.between(18, 26)), Points(crest+2-width, 0, crest+2, h, crest+6, h, crest+6+width, 0))
	b.stratum(b.soil("alluvium", 20, 5, 33), b.plane(0, 0, 0))
	seam := b.plane(crest, -b.between(0.1, 0.3)*h, b.between(-0.01, 0.01))
	b.stratum(b.soil("shale", 20, b.between(0, 10), b.between(10, 22)), seam)
	seam = raised(seam, -b.between(0.1, 1.5))
	b.stratum(b.soil("rock", 23, 150, 38), seam)
	b.Base, b.MinDepth = new(-0.6*h), 0.1*h
	b.Water.Table = Points(0, -0.3, crest+2-width, 0.05*h, crest+4, 0.85*h)
	b.plantWedges(seam, []float64{0, 0.2 * crest}, []float64{0.7 * crest, 0.9 * crest})
}

// landfill is waste on a liner that climbs the benched side of a quarry.
func (b *builder) landfill() {
	count, rise, batter, bench, floor := 1+b.IntN(4), b.between(6, 12), b.between(1, 3), b.between(3, 8), b.between(15, 60)
	liner := Points(0, 0, floor, 0.02*floor)
	for i := range count {
		last := liner[len(liner)-1]
		if i > 0 {
			last.X += bench
			liner = append(liner, last)
		}
		liner = append(liner, last.Add(r2.Point{X: batter * rise, Y: rise}))
	}
	top := liner[len(liner)-1]
	b.Height = top.Y
	waste := Points(0, 0, 0, top.Y, top.X, top.Y)
	waste[1].X = min(top.Y*b.between(2.2, 3.2), top.X-batter*rise/2)
	ground := slices.Concat(Points(-top.Y, 0), waste, Points(top.X+top.Y, top.Y))
	full := slices.Concat(ground[:1], liner, ground[len(ground)-1:])
	thickness := b.between(0.02, 0.6)
	b.layer(b.soil("waste", 12, b.between(5, 20), b.between(28, 35)), ground)
	b.stratum(b.soil("liner", 17, b.between(0, 2), b.between(8, 18)), full)
	b.stratum(b.soil("rock", 22, 100, 35), raised(full, -thickness))
	b.Base = new(-10.0)
	b.plant(0.2, 1.5, raised(liner, -thickness/2))
	for i := 2; i < len(liner)-1; i++ {
		b.plant(0.2, 1.3, raised(liner[:i+1], -thickness/2))
	}
}

// slope adds a plain slope of one soil, and returns the x of its crest.
func (b *builder) slope(material string, height, run float64) float64 {
	b.Height = height
	b.layer(material, Points(-6*height, 0, 0, 0, run*height, height, (run+6)*height, height))
	return run * height
}

// artesian is a cutting in clay over a sand whose head stands above the floor.
func (b *builder) artesian() {
	crest := b.slope(b.soil("clay", 19, b.between(5, 15), b.between(20, 27)), b.between(5, 14), b.between(2, 3.5))
	depth := b.between(2, 6)
	sand := b.plane(0, -depth, 0)
	b.stratum(b.soil("sand", 20, 0, 33), sand)
	b.Materials[1].Water = "aquifer"
	b.Water.Table = Points(0, -0.2, crest, b.between(0.2, 0.7)*b.Height)
	b.Water.Lines = []geometry.NamedLine{{Name: "aquifer", Line: geometry.Level(b.between(0.3, 0.85) * depth)}}
	b.Base = new(-depth - 8)
	b.plantWedges(raised(sand, -0.01), []float64{-depth, 0}, []float64{0.5 * crest, 0.8 * crest})
}

// crust is a fill on soft clay that has a dry crust.
func (b *builder) crust() {
	crest := b.slope(b.soil("fill", 20, b.between(1, 6), b.between(30, 36)), b.between(2, 6), b.between(1.8, 3))
	b.stratum(b.clay("crust", 18, b.between(25, 60), 0), b.plane(0, 0, 0))
	soft := b.plane(0, -b.between(0.8, 2.5), 0)
	b.stratum(b.clay("soft clay", 15.5, b.between(2.5, 4.5)*b.Height, b.between(0, 2)), soft)
	firm := raised(soft, -b.between(1, 10))
	b.stratum(b.soil("till", 21, 20, 35), firm)
	b.Base, b.Water.Table = new(-16.0), geometry.Level(-1)
	b.press(crest+1, crest+11, 10)
	b.MinDepth = 0.5
	for _, line := range [][]r2.Point{firm, raised(soft, -0.5)} {
		b.plantWedges(line, []float64{-1, 1}, []float64{0.8 * crest, 1.2 * crest})
	}
}

// cranePad is a heavy, narrow load on a working platform near a crest.
func (b *builder) cranePad() {
	crest := b.slope(b.soil("platform", 20, 2, 40), b.between(3, 10), b.between(1.5, 2.5))
	clay := b.plane(0, b.Height-b.between(0.5, 1.2), 0)
	su := b.between(25, 70)
	b.stratum(b.clay("clay", 18.5, su, b.between(0, 3)), clay)
	from := crest + b.between(1, 6)
	b.press(from, from+b.between(1.5, 5), math.Round(su*b.between(2, 4)))
	b.Base, b.MinDepth = new(-1.5*b.Height), 1.5
}
