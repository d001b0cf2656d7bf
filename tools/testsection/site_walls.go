package testsection

import (
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
)

// face adds ground with a face at the origin, and returns the x of its top. The ground behind may rise.
func (b *builder) face(material string, height, batter, backslope float64) float64 {
	b.Height = height
	top := batter * height
	b.layer(material, Points(-4*height, 0, 0, 0, top, height, top+2*height, height*(1+2*backslope), top+6*height, height*(1+2*backslope)))
	b.Base = new(-2 * height)
	return top
}

// wall adds a block at a vertical face, with its back battered from the heel, and soil under it.
func (b *builder) wall(under string, embedment, heel, top float64) {
	b.layer(b.concrete(), Points(0, b.Height, top, b.Height, heel, -embedment))
	b.layer(under, Points(0, -embedment, heel, -embedment))
	b.Layers[0].Top = slices.Insert(b.Layers[0].Top, 3, r2.Point{X: top, Y: b.Height})
	for _, up := range []float64{1, 1.5} {
		b.plant(0.5, up, Points(0, -embedment, heel, -embedment))
	}
}

func (b *builder) gravityWall() {
	soil := b.soil("clay", 19, b.between(3, 15), b.between(20, 32))
	b.face(soil, b.between(2, 7), 0, b.between(0, 0.25))
	heel := b.Height * b.between(0.4, 0.8)
	b.wall(soil, b.between(0.3, 1.2), heel, heel*b.between(0.3, 1))
	if b.chance(0.6) {
		b.Water.Table = Points(heel, -0.2, 3*b.Height, b.between(0, 0.8)*b.Height)
	}
}

// quay is a block on a rubble bed over marine clay, with the tide lower than the water behind it.
func (b *builder) quay() {
	b.face(b.soil("fill", 19, 0, b.between(30, 37)), b.between(8, 16), 0, 0)
	h, bed := b.Height, b.between(1, 3)
	heel := h * b.between(0.55, 0.85)
	marine := b.clay("marine clay", 16.5, h*b.between(4, 8), b.between(0, 2))
	b.layer(marine, Points(-4*h, 0, -5, 0, -3, -bed, heel+3, -bed, heel+5, 0, 6*h, 0))
	rubble := b.soil("rubble", 19.5, 0, b.between(38, 44))
	b.layer(rubble, Points(-5, 0, heel+5, 0))
	b.wall(rubble, 0, heel, heel)
	b.layer(b.soil("dense sand", 21, 2, 38), b.plane(0, -b.between(0.5, 1.2)*h, 0))
	tide := h * b.between(0.5, 0.8)
	b.Water.Table = Points(0, tide, heel, tide+b.between(0, 1.2))
	b.press(heel, heel+2*h, b.between(10, 50))
	if b.MinDepth = 1.5; b.chance(0.4) {
		b.Seismic.Kh = b.between(0.03, 0.1)
	}
	b.plant(0.5, 1, Points(-3, -bed-0.01, heel, -bed-0.01))
}

// rows adds a pattern of elements from the face, the lowest at half a step.
func (b *builder) rows(r geometry.Reinforcement, batter, step, length, dip float64) {
	r.From = r2.Point{X: batter * step / 2, Y: step / 2}
	r.To = r.From.Add(r2.Point{X: 1, Y: -tan(dip)}.Normalize().Mul(length))
	r.Repeat = &geometry.Repeat{Count: int(b.Height/step + 0.4), Step: r2.Point{X: batter * step, Y: step}}
	b.Reinforcement = append(b.Reinforcement, r)
	// The block that they hold together slides on its base, with an active wedge behind it.
	b.plant(0.4, 1.4, Points(0, -0.01, r.To.X+0.01, min(-0.01, r.To.Y-0.01)))
}

func (b *builder) nailedWall() {
	batter := max(0, b.between(-0.2, 0.4))
	b.face(b.soil("sand", 19, b.between(4, 12), b.between(27, 36)), b.between(5, 12), batter, max(0, b.between(-0.2, 0.2)))
	nail := geometry.Reinforcement{Type: geometry.Nail, Strength: new(b.between(150, 300)), Bond: new(b.between(25, 70)), Spacing: 1.5}
	b.rows(nail, batter, 1.5, b.Height*b.between(0.7, 1.1), b.between(10, 25))
}

func (b *builder) anchoredWall() {
	b.face(b.soil("clay", 20, b.between(12, 25), b.between(24, 32)), b.between(7, 14), 0, 0)
	length := b.Height * b.between(1.3, 1.8)
	anchor := geometry.Reinforcement{
		Type: geometry.Anchor, Strength: new(900.0), Prestress: b.Height * b.between(15, 35), Bond: new(150.0), FreeLength: length - 6, Spacing: 2.5,
	}
	if b.chance(0.4) {
		anchor.Mode = geometry.Passive
	}
	b.rows(anchor, 0, 3, length, b.between(15, 35))
}

func (b *builder) geogridWall() {
	batter := b.between(0.05, 0.5)
	top := b.face(b.soil("fill", 20, 2, b.between(30, 38)), b.between(4, 9), batter, 0)
	if b.chance(0.5) {
		b.layer(b.soil("foundation", 19, b.between(5, 20), b.between(22, 30)), b.plane(0, 0, 0))
	} else {
		b.layer(b.clay("foundation", 18, b.Height*b.between(5, 10), 1), b.plane(0, 0, 0))
	}
	grid := geometry.Reinforcement{Type: geometry.Geosynthetic, Strength: new(b.Height * b.between(3, 7)), Interface: &geometry.Interface{FrictionAngle: 26}}
	b.rows(grid, batter, 0.6, b.Height*b.between(0.7, 1), 0)
	b.press(top+1, top+11, 12)
	b.MinDepth = 1
}
