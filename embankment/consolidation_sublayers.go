package embankment

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/scarp-eng/scarp/embankment/internal/layered"
)

// sublayers is the compressible ground, divided into thin cells for consolidation.
type sublayers struct {
	// cells lists those of the columns, and then one for each stratum that drains freely.
	cells []cell
	// Without drains in the model, the two are the same.
	withDrains, withoutDrains *layered.Column
	// missing says why the consolidation in time is not known, or is "".
	missing string
	// responses holds those found so far. They do not depend on the days of the stages.
	responses map[vertical]response
}

// vertical names a column of ground, by its offset from the centre line in millionths of the unit of length.
type vertical struct {
	offset  float64
	drained bool
}

type cell struct {
	layered.Cell
	stratum int
	z       float64
}

// cellBudget keeps the degree of consolidation within 0.002 of its limit, and a column quick to solve.
const cellBudget, fewestCells, mostCells, mostStrata = 140, 6, 48, 100

func sublayersOnce(s *site) func() (*sublayers, error) { return sync.OnceValues(s.newSublayers) }

// perDay turns a coefficient per year into one per calendar day.
func (s *site) perDay(coefficient float64) float64 {
	return coefficient / daysPerYear * cmp.Or(s.Settlement.MonthsPerYear, 12) / 12
}

// drainageFace says what lies beyond a stratum, on the side of its neighbour i.
func (s *site) drainageFace(i int) layered.Face {
	switch {
	case i < 0, i == len(s.strata) && s.Settlement.DrainedBase, i < len(s.strata) && s.strata[i].FreeDraining:
		return layered.Open
	case i < len(s.strata) && s.strata[i].consolidates():
		return layered.Joined
	}
	return layered.Sealed
}

// missingForConsolidation says why the ground's consolidation in time cannot be found, or returns "".
func (s *site) missingForConsolidation() (missing string, slow int) {
	if s.strataWhere((*stratum).compressible) == "" {
		return cmp.Or(s.missingCompressionIndex(), "needs a compressible stratum"), 0
	}
	missing = needs("cv", s.strataWhere(func(l *stratum) bool { return l.consolidates() && l.Cv == 0 }))
	open := false
	for i := range s.strata {
		if !s.strata[i].consolidates() {
			open = false
			continue
		}
		slow, open = slow+1, open || s.drainageFace(i-1) == layered.Open
		if s.drainageFace(i+1) == layered.Sealed && !open {
			missing = cmp.Or(missing, fmt.Sprintf("needs a way for water to leave %s: give a neighbour free_draining, or cv and compression_index", s.strata[i].Name))
		}
	}
	if slow > mostStrata {
		missing = fmt.Sprintf("needs at most %d compressible strata", mostStrata)
	}
	return missing, slow
}

func (s *site) newSublayers() (*sublayers, error) {
	missing, slow := s.missingForConsolidation()
	if missing != "" {
		return &sublayers{missing: missing}, nil
	}
	added := stressUnder(s.loadOf(s.liftCount()), s.centre)
	settles, err := s.primary(s.centre, added)
	if err != nil {
		return nil, err
	}
	f := &sublayers{responses: map[vertical]response{}}
	for i := range s.strata {
		if s.strata[i].consolidates() {
			f.cells = append(f.cells, s.divideStratum(i, min(max(cellBudget/slow, fewestCells), mostCells), settles[i], added)...)
		}
	}
	plain := make([]layered.Cell, len(f.cells))
	for i := range plain {
		plain[i] = f.cells[i].Cell
	}
	f.withoutDrains, err = layered.New(plain)
	if f.withDrains = f.withoutDrains; err == nil && s.hasDrains() {
		if err := s.addDrains(f.cells, plain); err != nil {
			return nil, err
		}
		f.withDrains, err = layered.New(plain)
	}
	for i, layer := range s.strata {
		if layer.compressible() && layer.FreeDraining {
			f.cells = append(f.cells, cell{layered.Cell{Thickness: layer.thickness()}, i, layer.middle()})
		}
	}
	return f, unconverged("consolidation", err)
}

// divideStratum divides a stratum, with an edge at the drains' tip. Its mv is the secant value under the whole fill.
func (s *site) divideStratum(index, count int, settlement float64, added func(z float64) float64) (cells []cell) {
	layer := &s.strata[index]
	parts := []float64{layer.top, layer.bottom}
	if tip, sliver := s.drainLength(), 0.01*layer.thickness(); s.hasDrains() && layer.top+sliver < tip && tip < layer.bottom-sliver {
		parts = []float64{layer.top, tip, layer.bottom}
	}
	area := 0.0
	for p := 1; p < len(parts); p++ {
		for i := range count {
			lo, hi, span := layered.Edge(i, count), layered.Edge(i+1, count), parts[p]-parts[p-1]
			c := cell{layered.Cell{Thickness: span * (hi - lo), Cv: s.perDay(layer.Cv)}, index, parts[p-1] + span*(lo+hi)/2}
			cells, area = append(cells, c), area+c.Thickness*added(c.z)
		}
	}
	// Soil that only reloads with Cr = 0 still needs some storage to pass water on.
	stiffest := 1e-7 / s.kPa
	for i := range cells {
		cells[i].Mv = max(settlement/area, stiffest)
	}
	cells[0].Above, cells[len(cells)-1].Below = s.drainageFace(index-1), s.drainageFace(index+1)
	return cells
}

// response is the effective stress that the stages add to the cells under one x.
type response struct {
	column *layered.Column
	stress [][]float64 // total, by stage and cell
	stages []layered.Stage
}

// verticalAt names the column at x. Mirrored points share one if the section is symmetrical.
func (s *site) verticalAt(x float64, drained bool) vertical {
	offset := math.Round(1e6 * (x - s.centre))
	if s.fixedByX() == "" {
		offset = math.Abs(offset)
	}
	return vertical{offset, drained}
}

func (s *site) responseAt(f *sublayers, x float64, drained bool) *response {
	at := s.verticalAt(x, drained)
	r, known := f.responses[at]
	if !known {
		if r.column = f.withoutDrains; drained {
			r.column = f.withDrains
		}
		before := make([]float64, len(f.cells))
		for _, st := range s.stages {
			stress := make([]float64, len(f.cells))
			for i, c := range f.cells {
				now := st.load.Stress(x, c.z)
				stress[i], before[i] = now-before[i], now
			}
			r.stress, r.stages = append(r.stress, stress), append(r.stages, r.column.Stage(stress, st.Ramp))
		}
		f.responses[at] = r
	}
	r.stages = slices.Clone(r.stages)
	for k, st := range s.stages {
		r.stages[k].Ramp = st.Ramp
	}
	return &r
}

// effective returns what the stages from first up to end have added to each cell by a day.
func (r *response) effective(day float64, first, end int) []float64 {
	gain := make([]float64, len(r.stress[0]))
	for i, u := range r.column.Pressure(day, r.stages[first:end]...) {
		gain[i] = -u
	}
	for k := first; k < end; k++ {
		for i, q := range r.stress[k] {
			gain[i] += q * r.stages[k].Placed(day)
		}
	}
	return gain
}
