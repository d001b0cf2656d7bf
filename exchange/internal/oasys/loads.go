package oasys

import (
	"math"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/geometry"
)

// mostRows bounds the loads, the sets of nails, and the rows in a set.
const mostRows = 1000

func (f *file) loads() {
	f.each("Slope Loads", mostRows, func(r *record) {
		r.same("02000000")
		pressure := r.kilo()
		if horizontal := r.kilo(); horizontal != 0 {
			f.Omitf("load %d has what may be a horizontal intensity, %g kPa, whose sign is not known; add it as horizontal", r.number, horizontal)
		}
		load := geometry.Load{From: r.exact(), To: r.exact(), Pressure: geometry.Ramp{pressure, pressure}}
		from, to := r2.Point{X: load.From, Y: r.exact()}, r2.Point{X: load.To, Y: r.exact()}
		r.zeros(24)
		r.same("000000000000000000", "000000000000f03f00")
		r.end()
		if !f.ground.Holds(from, to) {
			f.Omitf("load %d, from %s to %s, does not lie on the ground, and is moved onto it", r.number, place(from), place(to))
		}
		if f.PartialFactors != nil {
			load.Action = geometry.Variable
			f.Assumef("load %d is a variable action, which is the safer reading; the file's own choice cannot be told", r.number)
		}
		f.Loads = append(f.Loads, load)
	})
}

func place(p r2.Point) string { return "(" + draft.Number(p.X) + ", " + draft.Number(p.Y) + ")" }

// nails reads the sets of soil nails. The samples hold one set, so each field was told by its size alone.
func (f *file) nails(inUse bool) {
	const soilNail = 2
	f.each("Slope Reinforcements", mostRows, func(r *record) {
		name := r.text()
		if kind := r.int(); kind != soilNail || !inUse {
			f.Omitf("the reinforcement %q is left out, as it is not a set of soil nails in use; add it under reinforcement if it acts", name)
			return
		}
		rows := r.int()
		r.same("01000000")
		r.same("10000000", "11000000")
		r.same("0000000001000000")
		r.zeros(16)
		length, lastLength, spacing, bond := r.exact(), r.exact(), r.exact(), r.kilo()
		drop, strength, level, dip := r.exact(), r.kilo(), r.exact(), r.exact()
		r.zeros(16)
		diameter := r.exact()
		r.zeros(32)
		r.same("06000000")
		r.text()
		for range 8 {
			r.same("000000000000f03f") // factors of 1
		}
		r.end()
		if rows < 1 || rows > mostRows || len(f.Reinforcement) > mostRows {
			f.failf("%s: %d rows of nails cannot be read; give from 1 to %d in all", r.place(), rows, mostRows)
			return
		}
		if lastLength != length {
			length = min(length, lastLength)
			f.Omitf("the nails %q have two lengths, and it is not known which rows take which; all are given %g m", name, length)
		}
		f.Assumef("%q is read as %d rows of passive soil nails from level %g down, %g m apart and %g m along the wall, %g m long and %g degrees "+
			"below horizontal, with a tensile capacity of %g kN, a bond of %g kN/m and no plate. What may be a hole diameter, %g m, is not used",
			name, rows, level, drop, spacing, length, dip, strength, bond, diameter)
		sin, cos := math.Sincos(dip * math.Pi / 180)
		for row := range rows {
			y := level - float64(row)*drop
			faces := f.ground.Crossings(y)
			if len(faces) != 1 {
				f.Omitf("row %d of %q is left out, as the ground passes its level, %g, in %d places", row+1, name, y, len(faces))
				continue
			}
			head := r2.Point{X: faces[0].X, Y: y}
			f.Reinforcement = append(f.Reinforcement, geometry.Reinforcement{
				Name: name + " " + draft.Number(float64(row+1)), Type: geometry.Nail,
				From: head, To: head.Add(r2.Point{X: faces[0].Inward * cos, Y: -sin}.Mul(length)),
				Strength: &strength, Spacing: f.Positive("the spacing of the nails", spacing), Bond: &bond, FaceCapacity: new(0.0),
			})
		}
	})
}
