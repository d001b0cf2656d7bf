package chartmethods

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
)

// slope is one uniform face between level ground and a level crest, in a mesh where it rises to the right.
type slope struct {
	*strips.Section
	toe, crest r2.Point
	crestEnd   float64 // x
	depth      float64 // of firm ground under the toe
	unfit      []string
	warnings   []string
}

func (s *slope) height() float64 { return s.crest.Y - s.toe.Y }

func (s *slope) cotangent() float64 { return (s.crest.X - s.toe.X) / s.height() }

func (s *slope) refuseIf(condition bool, feature string) {
	if condition && !slices.Contains(s.unfit, feature) {
		s.unfit = append(s.unfit, feature)
	}
}

func (s *slope) warn(format string, args ...any) {
	s.warnings = append(s.warnings, fmt.Sprintf(format, args...))
}

// lowest applies a method to each face that may slide in the direction, and returns the lower outcome.
func lowest(section *geometry.Section, direction geometry.Direction, method func(*slope) (*Result, error)) (*Result, error) {
	switch {
	case section == nil:
		return nil, errors.New("there is no section")
	case !direction.Allows(geometry.Left) && !direction.Allows(geometry.Right):
		return nil, fmt.Errorf("%q is not a direction; use auto, left or right", direction)
	case section.Seepage != nil:
		return nil, &Unfit{[]string{"seepage"}}
	case slices.ContainsFunc(section.Materials, func(m geometry.Material) bool { return m.SuctionAngle != 0 }):
		return nil, &Unfit{[]string{"strength from suction"}}
	case section.Drawdown != nil:
		return nil, &Unfit{[]string{"drawdown"}}
	}
	profile, err := section.Compile()
	if err != nil {
		return nil, err
	}
	pair := (*strips.Pair)(profile)
	var best *Result
	for i, m := range [2]*strips.Section{pair.Left(), pair.Right()} {
		if !direction.Allows([2]geometry.Direction{geometry.Left, geometry.Right}[i]) {
			continue
		}
		s, err := recognise(m)
		if errors.Is(err, errNoFace) {
			continue
		}
		if err != nil {
			return nil, err
		}
		outcome, err := method(s)
		if err != nil {
			return nil, err
		}
		s.finish(outcome)
		if best == nil || outcome.FOS < best.FOS*(1-1e-9) {
			best = outcome
		}
	}
	if best == nil {
		return nil, &Unfit{[]string{"ground with no slope that faces the way of the slide"}}
	}
	return best, nil
}

// finish applies the partial factor on resistance, and places the circle, given from the toe, in the section.
func (s *slope) finish(o *Result) {
	for i := range o.Depths {
		r := &o.Depths[i]
		r.FOS, r.Fill, r.Foundation = r.FOS/s.Divisor, r.Fill/s.Divisor, r.Foundation/s.Divisor
	}
	o.FOS /= s.Divisor
	c := &o.Circle
	c.Center = c.Center.Add(s.toe)
	reach := func(y float64) float64 { return math.Sqrt(max(0, c.Radius*c.Radius-(c.Center.Y-y)*(c.Center.Y-y))) }
	if c.Center.X+reach(s.crest.Y) > s.crestEnd+s.Tolerance && c.Radius < 50*s.height() {
		s.warn("the method takes the crest as endless, and its circle comes out beyond the real one; compare with bishop")
	}
	c.Center.X *= s.Sign()
	o.Warnings = s.warnings
}

var errNoFace = errors.New("no face rises this way")

func recognise(m *strips.Section) (*slope, error) {
	ground := straightened(m.Ground(), m.Tolerance)
	var shape []byte
	for i := 1; i < len(ground); i++ {
		switch rise := ground[i].Y - ground[i-1].Y; {
		case rise > m.Tolerance:
			shape = append(shape, '/')
		case rise < -m.Tolerance:
			shape = append(shape, '\\')
		default:
			shape = append(shape, '_')
		}
	}
	face := slices.Index(shape, '/')
	if face < 0 {
		return nil, errNoFace
	}
	if !slices.Contains([]string{"/", `/\`, `/_\`}, strings.TrimSuffix(strings.TrimPrefix(string(shape), "_"), "_")) {
		return nil, &Unfit{[]string{"ground that is not one uniform slope, or embankment, between level stretches"}}
	}
	s := &slope{Section: m, toe: ground[face], crest: ground[face+1], crestEnd: ground[face+1].X}
	if face+1 < len(shape) && shape[face+1] == '_' {
		s.crestEnd = ground[face+2].X
	}
	floor := r2.RectFromPoints(m.Outline(func(s *strips.Strip) strips.Line { return s.Top(s.Floor()) })...).Y
	s.depth = s.toe.Y - floor.Lo
	s.refuseIf(floor.Length() > m.Tolerance, "a base, or impenetrable soil, that is not level")
	s.refuseIf(m.Kh != 0 || m.Kv != 0, "an earthquake")
	s.refuseIf(m.CrackDepth > 0, "a tension crack")
	s.refuseIf(len(m.Elements) > 0, "reinforcement")
	s.refuseIf(len(m.Loads) > 0, "line loads")
	s.refuseIf(m.Ponded, "standing water")
	s.refuseIf(m.Curved, "a curved envelope")
	return s, nil
}

// straightened drops the points that lie within tolerance of a straight line.
func straightened(line []r2.Point, tolerance float64) []r2.Point {
	kept := line[:1:1]
	for i := 1; i < len(line)-1; i++ {
		from := kept[len(kept)-1]
		if math.Abs(line[i].Sub(from).Cross(line[i+1].Sub(from).Normalize())) > tolerance {
			kept = append(kept, line[i])
		}
	}
	return append(kept, line[len(line)-1])
}

// soil is what must be the same throughout a uniform soil.
type soil struct{ weight, cohesion, tanPhi, ru float64 }

// eachCell visits the cells that a surface can enter, with the elevation of their middles.
func (s *slope) eachCell(visit func(strip *strips.Strip, cell *strips.Cell, middle float64)) {
	for i := range s.Strips {
		strip := &s.Strips[i]
		for j := range strip.Floor() {
			visit(strip, &strip.Cells[j], (strip.Top(j).Y+strip.Cells[j].Bottom.Y)/2)
		}
	}
}

// uniform returns the one soil above an elevation, and refuses if there is more than one.
func (s *slope) uniform(above float64, where string) soil {
	var first *soil
	s.eachCell(func(strip *strips.Strip, cell *strips.Cell, middle float64) {
		if middle < above {
			return
		}
		this := soil{cell.Weight, cell.Cohesion.C, cell.Field.TanPhi, -cell.Pore.Y / cell.Weight}
		s.refuseIf(cell.Cohesion.X != 0 || cell.Cohesion.Y != 0, "strength that varies "+where)
		stray := cell.Pore.Minus(cell.Stress.Scaled(this.ru))
		if math.Abs(stray.C)+math.Abs(stray.X) > 1e-9*cell.Weight || first != nil && math.Abs(this.ru-first.ru) > 1e-9 {
			s.refuseIf(true, "pore pressure "+where+" other than one value of ru")
		}
		if first == nil {
			first = &this
		}
		s.refuseIf(this.weight != first.weight || this.cohesion != first.cohesion || this.tanPhi != first.tanPhi, "more than one soil "+where)
		s.refuseIf(cell.Bottom.Y < above-s.Tolerance && !math.IsInf(above, -1) && strip.Ground.Y > above+s.Tolerance, "fill that goes on below the toe")
	})
	if first == nil {
		s.refuseIf(true, "a slope of impenetrable soil")
		return soil{}
	}
	return *first
}

// crestPressure returns the uniform pressure over the whole crest, and refuses any other load.
func (s *slope) crestPressure() (pressure float64) {
	seen := false
	for i := range s.Strips {
		strip := &s.Strips[i]
		load := strip.Load
		for _, excess := range strip.Unfavourable {
			load = strips.Traction{Down: load.Down.Plus(excess.Down), Left: load.Left.Plus(excess.Left)}
		}
		want := strips.Traction{}
		if s.crest.X < strip.Mid && strip.Mid < s.crestEnd {
			if !seen {
				pressure, seen = load.Down.C, true
			}
			want.Down.C = pressure
		}
		s.refuseIf(load != want && strip.X1-strip.X0 > s.Tolerance, "loads other than one pressure over the whole crest")
	}
	return pressure
}

func (s *slope) err() error {
	if s.unfit == nil {
		return nil
	}
	return &Unfit{s.unfit}
}
