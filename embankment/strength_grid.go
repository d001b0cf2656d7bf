package embankment

import (
	"math"
	"slices"

	"github.com/scarp-eng/scarp/embankment/internal/layered"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

// The gain differs across the section and with depth. So each day's su is tabulated on a grid, which
// reaches the slip search as the material's su_grid.

// between interpolates a value of the cells of one stratum at a depth.
func (f *sublayers) between(values []float64, stratum int, z float64) (value float64) {
	previous := -1
	for i, c := range f.cells {
		switch {
		case c.stratum != stratum:
			continue
		case c.z < z:
			previous, value = i, values[i]
			continue
		case previous < 0:
			return values[i]
		}
		return value + (values[i]-value)*(z-f.cells[previous].z)/(c.z-f.cells[previous].z)
	}
	return value
}

// suGrid is su in the undrained strata, at the nodes of a grid.
type suGrid struct {
	xs   []float64
	rows []suRow
}

type suRow struct {
	stratum int
	z       float64
	su      []float64
	gained  bool
}

// gridDepths returns the depths of a stratum's rows: its faces, each kink in its initial strength, and
// enough between to follow the gain, which is steepest at the faces.
func (s *site) gridDepths(l *stratum) []float64 {
	steps := min(max(int(math.Ceil(16*l.thickness()/s.depth())), 4), 12)
	var zs []float64
	for i := 1; i < steps; i++ {
		zs = append(zs, l.top+l.thickness()*layered.Edge(i, steps))
	}
	if l.SuGrid != nil {
		for _, y := range l.SuGrid.Y {
			zs = append(zs, -y)
		}
	} else {
		strip := &s.strength.Strips[s.strength.Find(s.centre)]
		for _, c := range strip.Cells {
			zs = append(zs, -strip.At(c.Bottom, s.centre))
		}
	}
	apart := 1e-3 * s.metre
	zs = slices.DeleteFunc(zs, func(z float64) bool { return z < l.top+apart || z > l.bottom-apart })
	slices.Sort(zs)
	return slices.Concat([]float64{l.top}, slices.CompactFunc(zs, func(a, b float64) bool { return math.Abs(a-b) < apart }), []float64{l.bottom})
}

// gridSteps is the number of columns of the grid between neighbouring corners of the fill.
const gridSteps = 3

// suGridOn returns su on a day. On day 0 it is the initial strength.
func (s *site) suGridOn(day float64, service bool) (f *suGrid, err error) {
	when := gridKey{day, service}
	if f = s.suGrids[when]; f == nil {
		f, err = s.newSuGrid(day, service)
		s.suGrids[when] = f
	}
	return f, err
}

// gridKey names a grid.
type gridKey struct {
	day     float64
	service bool
}

func (s *site) newSuGrid(day float64, service bool) (*suGrid, error) {
	out := &suGrid{xs: s.stations(gridSteps)}
	for k := range s.strata {
		l := &s.strata[k]
		if !l.undrained() {
			continue
		}
		if l.SuGrid != nil {
			out.xs = append(out.xs, l.SuGrid.X...)
		}
		for _, z := range s.gridDepths(l) {
			out.rows = append(out.rows, suRow{stratum: k, z: z})
		}
	}
	slices.Sort(out.xs)
	out.xs = slices.CompactFunc(out.xs, func(a, b float64) bool { return math.Abs(a-b) < 1e-3*s.metre })
	var f *sublayers
	if day > 0 && s.gainsStrength() {
		var err error
		if f, err = s.sublayers(); err != nil {
			return nil, err
		}
	}
	rises := map[vertical][]float64{}
	for i, x := range out.xs {
		var rise []float64
		// The grid is constant beyond its sides, so the outermost columns gain nothing.
		if f != nil && i > 0 && i < len(out.xs)-1 {
			at := s.verticalAt(x, math.Abs(x-s.centre) < s.centre*(1-1e-9))
			if rise = rises[at]; rise == nil {
				gained := s.responseAt(f, x, at.drained).effective(day, 0, len(s.stages))
				for _, r := range out.rows {
					rise = append(rise, f.between(gained, r.stratum, r.z))
				}
				rises[at] = rise
			}
		} else {
			rise = make([]float64, len(out.rows))
		}
		for j := range out.rows {
			r := &out.rows[j]
			l := &s.strata[r.stratum]
			r.su = append(r.su, s.consolidatedSu(l, x, r.z, rise[j], service))
			r.gained = r.gained || r.su[i] > s.initialSu(l, x, r.z)*(1+1e-9)
		}
	}
	return out, nil
}

// mean returns the mean su of a row between two x.
func (f *suGrid) mean(r *suRow, from, to float64) (mean float64) {
	const samples = 16
	for i := range samples {
		x := from + (to-from)*(float64(i)+0.5)/samples
		j, _ := slices.BinarySearch(f.xs, x)
		j = min(max(j, 1), len(f.xs)-1)
		share := min(1, max(0, (x-f.xs[j-1])/(f.xs[j]-f.xs[j-1])))
		mean += (r.su[j-1] + share*(r.su[j]-r.su[j-1])) / samples
	}
	return mean
}

// suGridOverrides returns the changes that put the grid into the model, for the materials whose own keys do not give it.
func (s *site) suGridOverrides(f *suGrid, drainage geometry.Drainage) (changes []model.Override) {
	var done []*geometry.Material
	for k := range s.strata {
		l := &s.strata[k]
		gained := slices.ContainsFunc(f.rows, func(r suRow) bool { return r.stratum == k && r.gained })
		if changed := l.byStress() || gained; !changed || !l.IsUndrained(drainage) || slices.Contains(done, l.Material) {
			continue
		}
		done = append(done, l.Material)
		grid := geometry.StrengthGrid{X: f.xs}
		for _, r := range f.rows {
			if s.strata[r.stratum].Material == l.Material && !slices.Contains(grid.Y, -r.z) {
				grid.Y, grid.Su = append(grid.Y, -r.z), append(grid.Su, r.su)
			}
		}
		for _, key := range []string{"su", "su_gradient", "su_datum", "su_profile", "su_ratio", "shansep"} {
			changes = append(changes, unset(l.path()+"."+key)...)
		}
		changes = append(changes, set(l.path()+".su_grid", grid))
	}
	return changes
}
