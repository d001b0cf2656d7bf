package seepage

import (
	"cmp"
	"fmt"
	"math"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/mesh"
)

// soil is a material as the flow sees it.
type soil struct {
	name         string
	used         bool
	permeability float64 // the geometric mean of the principal ones; 0 if it is watertight
	// metric stretches the soil so that it conducts alike in all directions.
	metric  mesh.Metric
	storage float64 // specific
	// drainable is the share of its volume that it can give up. It is a guess if guessed is set.
	drainable float64
	guessed   bool
	// With no curve, alpha is 0. Gardner's has no n.
	alpha, n float64
	// entry is the suction under which a very flat curve is saturated, or 0.
	entry float64
	// steepness is about the greatest slope of the relative permeability against pressure head.
	steepness float64
	suction   bool // its strength feels suction
}

func (s *soil) sharp() bool { return s.alpha == 0 }

const (
	// driest is the least relative permeability. With the customary 1e-4, dry gravel would conduct better than a wet core.
	driest = 1e-12
	// flatCurve is the n under which van Genuchten's permeability falls too abruptly from saturation to be solved.
	flatCurve = 1.3
	airEntry  = 0.02 // metres (Vogel, van Genuchten and Cislerova 2001)
	// nearlyFull is alpha times the suction under which that permeability is taken as linear, as its slope has no bound.
	nearlyFull = 0.01
)

func (p *problem) readSoils(section *geometry.Section) {
	for i, shapes := range p.section.Shapes() {
		m := &section.Materials[i]
		ratio := cmp.Or(m.PermeabilityRatio, 1)
		stretch := math.Pow(ratio, 0.25)
		sin, cos := math.Sincos(m.PermeabilityAngle * math.Pi / 180)
		s := soil{
			name: m.Name, used: shapes != nil, permeability: m.Permeability * math.Sqrt(ratio), storage: m.SpecificStorage, drainable: m.SpecificYield,
			metric: mesh.Metric{r2.Point{X: cos, Y: sin}.Mul(stretch), r2.Point{X: -sin, Y: cos}.Mul(1 / stretch)},
		}
		switch {
		case s.used && m.Permeability == 0 && !m.Impenetrable:
			p.Errorf(fault.Join("materials", m.Name, "permeability"), "seepage needs it for every soil; add it, in %s per second", p.lengthUnit())
		case m.Gardner != nil:
			s.alpha, s.steepness, s.drainable = m.Gardner.Alpha, m.Gardner.Alpha, m.Gardner.Saturated-m.Gardner.Residual
		case m.VanGenuchten != nil:
			v := m.VanGenuchten.Resolved(section.Units)
			if s.alpha, s.n, s.drainable = v.Alpha, v.N, v.Saturated-*v.Residual; s.n < flatCurve {
				s.entry = airEntry * p.metre
			}
			_, slope, _, _ := s.curve(-1.001*max(s.entry, nearlyFull/s.alpha), 1)
			s.steepness = max(slope, s.alpha*s.n)
		case s.drainable == 0:
			// From 0.02 in clay to 0.25 in coarse sand, by steps of the logarithm of permeability.
			s.drainable, s.guessed = math.Round(min(25, max(2, 5*math.Log10(m.Permeability/p.metre)+45)))/100, true
		}
		s.suction = m.SuctionAngle > 0 && !s.sharp()
		if p.soils = append(p.soils, s); s.used && s.permeability > 0 {
			p.tightest = min(cmp.Or(p.tightest, s.permeability), s.permeability)
		}
	}
	if p.tightest == 0 && !p.Failed() {
		p.Errorf("materials", "no material has a permeability, so no water can flow; add one")
	}
}

func (p *problem) lengthUnit() string {
	if p.metre == 1 {
		return "m"
	}
	return "ft"
}

func (r *run) noteSoils() {
	for i := range r.soils {
		if s := &r.soils[i]; s.used && s.entry > 0 {
			r.solution.Notes = append(r.solution.Notes, fmt.Sprintf("the curve of %s has n under %g, so the soil is kept saturated up to a suction head of %s",
				s.name, flatCurve, r.section.Length(s.entry)))
		}
	}
}

// curve returns the relative permeability and the effective saturation at a pressure head, each with its slope.
// easing multiplies alpha: under 1, it gives a gentler curve on the way to the true one.
func (s *soil) curve(pressure, easing float64) (k, dk, se, dse float64) {
	alpha, suction := s.alpha*easing, -pressure
	switch {
	case suction <= s.entry:
		return 1, 0, 1, 0
	case s.n == 0:
		k = math.Exp(alpha * pressure)
		return k + driest, alpha * k, k, alpha * k
	}
	k, dk, se, dse = vanGenuchten(alpha, s.n, suction)
	if s.entry > 0 {
		full, _, wettest, _ := vanGenuchten(alpha, s.n, s.entry)
		return k/full + driest, dk / full, se / wettest, dse / wettest
	}
	if edge := nearlyFull / alpha; suction < edge && s.n < 2 {
		k, _, _, _ = vanGenuchten(alpha, s.n, edge)
		dk = (1 - k) / edge
		k = 1 - dk*suction
	}
	return k + driest, dk, se, dse
}

// vanGenuchten returns Mualem's permeability and the saturation, and their slopes against pressure.
func vanGenuchten(alpha, n, suction float64) (k, dk, se, dse float64) {
	m, power := 1-1/n, n*math.Log(alpha*suction)
	x := math.Exp(power)
	wetness := math.Log1p(x)
	se = math.Exp(-m * wetness)
	// open is 1 - (1 - Se^(1/m))^m, in a form that keeps its figures in dry soil.
	open := -math.Expm1(m * (power - wetness))
	if x > 1e6 {
		open = m / x
	}
	rate := m * n / ((1 + x) * suction)
	k = math.Sqrt(se) * open * open
	return k, k * rate * (x/2 + 2*(1-open)/open), se, se * rate * x
}
