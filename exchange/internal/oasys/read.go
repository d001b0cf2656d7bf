package oasys

import (
	"encoding/hex"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/geometry"
)

// Read translates an .sbd file.
func Read(data []byte) (*draft.Draft, error) {
	f := &file{Draft: &draft.Draft{}, blocks: map[string]block{}}
	if err := f.split(data); err != nil {
		return nil, err
	}
	f.heading()
	strata := f.strata()
	f.water(strata)
	if f.err != nil {
		return nil, f.err
	}
	f.ground = f.Ground()
	set := f.parameters()
	f.factors(set.factorSet)
	f.loads()
	f.nails(set.reinforced)
	f.slips(set, strata)
	f.results()
	if f.err != nil {
		return nil, f.err
	}
	return f.Draft, nil
}

func (f *file) heading() {
	f.one("Program title", func(r *record) {
		r.text() // the name, which is Safe for Slope 21
		r.text() // copyright
		r.text() // description
		f.Program = "Oasys Slope " + r.text()
	})
	f.each("Titles", 1, func(r *record) {
		r.text() // job number
		parts := []string{r.text(), r.text(), r.text()}
		f.Title = strings.Join(slices.DeleteFunc(parts, func(s string) bool { return strings.TrimSpace(s) == "" }), ": ")
		r.text() // empty in every sample
		r.text() // initials
		if remarks := r.text(); remarks != "" {
			f.Notef("the file's remarks: %s", remarks)
		}
	})
	f.each("Units", 1, func(r *record) {
		if hex.EncodeToString(r.data) != "010000000000000000000000000000000000000002000000010000000000000000000000" {
			f.Assumef("the file displays other units than every known one; its values are taken as stored in m, N and Pa all the same")
		}
	})
	f.one("Runs", func(r *record) {
		r.same("0100000000000000", "0100000001000000")
		r.end()
	})
	f.one("General data", func(r *record) {
		r.same("080000000400000001000000000002000000")
		r.end()
	})
}

// results reads the factor of each non-circular slip that Slope solved. No sample has circular ones.
func (f *file) results() {
	const factorAt, nameAt = 33, 173
	results := &file{Draft: &draft.Draft{}, blocks: f.blocks}
	var stored []draft.Result
	results.each("Slope results", draft.MostPoints, func(r *record) {
		r.same("00")
		r.take(factorAt - r.at)
		fos := r.double()
		r.take(nameAt - r.at)
		stored = append(stored, draft.Result{Method: "lowest by Oasys Slope", FOS: fos, Surface: r.polyline()})
		r.end()
	})
	if results.err != nil || results.Notes != nil {
		f.Notef("the stored results have an unknown layout, and are not shown")
		return
	}
	lowest := -1
	for i, r := range stored {
		if r.FOS > 0 && (lowest < 0 || r.FOS < stored[lowest].FOS) {
			lowest = i
		}
	}
	if f.Stored = stored; lowest >= 0 {
		f.Stored[lowest].Lowest = true
	}
}

// polyline reads a named slip.
func (r *record) polyline() geometry.Surface {
	s := geometry.Surface{Name: r.text(), Polyline: []r2.Point{}}
	r.zeros(4)
	for range r.count(24) {
		s.Polyline = append(s.Polyline, r.point())
		r.zeros(8)
	}
	return s
}
