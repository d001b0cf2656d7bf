package embankment

import (
	"cmp"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/search"
)

// loadCase is the works on one day, with their outline, loads and drainage, as a slip search sees them.
type loadCase struct {
	name     string
	shape    geometry.Embankment
	day      float64 // on which the strength is taken
	required float64
	force    float64 // of the geosynthetic
	// In service it has the pavement, the loads and the roots. Only then may the load case be drained, or follow a flood.
	service, drained, flood bool
	wedge                   bool
	// A bare case has none of the model's own reinforcement, and counts only circles through the foundation: those
	// that come out beyond the toe, and are at least half as deep as the fill is high.
	bare bool
}

func (s *site) crestLoad() float64 { return *cmp.Or(s.section.Embankment.CrestLoad, new(10*s.kPa)) }
func (s *site) shortTerm() float64 { return cmp.Or(s.Design.ShortTermFos, 1.2) }
func (s *site) longTerm() float64  { return cmp.Or(s.Design.LongTermFos, 1.5) }
func (s *site) strain() float64    { return cmp.Or(s.Design.Geosynthetic.AllowableStrain, 0.05) }
func (s *site) clayBond() float64  { return cmp.Or(s.Design.Geosynthetic.ClayBond, 1) }
func (s *site) force() float64     { return s.Design.Geosynthetic.Stiffness * s.strain() }

// duringFilling returns the load case with the fill at a height on a day.
func (s *site) duringFilling(name string, height, day float64) loadCase {
	return loadCase{name: name, shape: s.shapeAt(height), day: day, required: s.shortTerm(), force: s.force()}
}

// onOpening returns the load case on the paving day or, without one, at the end of filling.
func (s *site) onOpening() loadCase {
	opened := s.duringFilling("opening", s.shape.Height, max(s.Construction.PavingDay, s.endOfFilling()))
	opened.service = true
	return opened
}

// fixedByX names a key that is placed by x and could not follow a change in the fill's outline, or returns "".
func (s *site) fixedByX() string {
	sloping := func(line geometry.WaterLine) bool {
		return slices.ContainsFunc(line, func(p r2.Point) bool { return p.Y != line[0].Y })
	}
	switch w := s.section.Water; {
	case len(s.section.Reinforcement) > 0:
		return "reinforcement"
	case slices.ContainsFunc(s.section.Roots, func(z geometry.RootZone) bool { return z.From != nil || z.To != nil }):
		return "roots"
	case sloping(w.Table) || sloping(s.water.Table) || w.Piezometers != nil || w.Grid != nil || slices.ContainsFunc(w.Lines, func(l geometry.NamedLine) bool { return sloping(l.Line) }):
		return "water"
	case slices.ContainsFunc(s.section.Materials, func(m geometry.Material) bool { return m.SuGrid != nil }):
		return "su_grid"
	}
	return ""
}

func (s *site) symmetrical() bool { return s.fixedByX() == "" && len(s.section.Loads) == 0 }

// topLoad returns the pressure on the top of the fill, besides the model's own loads. In service, any of
// those that lie on the crest stand in for the default crest load.
func (s *site) topLoad(lc *loadCase) float64 {
	if !lc.service {
		return s.crestLoad()
	}
	if s.section.Embankment.CrestLoad == nil && s.meanCrestPressure() > 0 {
		return s.Construction.Pavement
	}
	return s.Construction.Pavement + s.crestLoad()
}

func (s *site) loadOverrides(lc *loadCase) (changes []model.Override) {
	var loads []geometry.Load
	if lc.service {
		loads = slices.Clone(s.section.Loads)
	} else {
		changes = unset("roots")
	}
	width, toe := 2*lc.shape.Height*lc.shape.Slope+lc.shape.CrestWidth, s.toe(lc.shape)
	if edge, p := s.benches(lc.shape)[0].edge, s.topLoad(lc); p > 0 && width-2*edge > 1e-3*s.metre {
		loads = append(loads, geometry.Load{From: edge, To: width - edge, Pressure: geometry.Ramp{p, p}})
	}
	var elements []geometry.Reinforcement
	for _, r := range s.section.Reinforcement {
		for _, ends := range r.Elements() {
			if !lc.bare && max(ends[0].Y, ends[1].Y) <= lc.shape.Height {
				one := r
				one.From, one.To, one.Length, one.Dip, one.Repeat = ends[0], ends[1], 0, 0, nil
				elements = append(elements, one)
			}
		}
	}
	if lc.force > 0 {
		end, force := width-toe, lc.force
		if bond := s.sheet(0, 0, 0).Bond; lc.bare && bond != nil {
			// Kaniraj's sheet is anchored on the far side, and holds no more than the bond of its near half.
			end, force = width+min(width/2, cmp.Or(lc.shape.Margin, lc.shape.Height+s.depth())), min(force, *bond*width/2)
		}
		elements = append(elements, s.sheet(toe, end, force))
	}
	return append(changes, set("loads", loads), set("reinforcement", elements))
}

// sheet returns the geosynthetic. It is held by adhesion to clay or, on other soil, by friction with the fill.
func (s *site) sheet(from, to, force float64) geometry.Reinforcement {
	r := geometry.Reinforcement{Name: "basal sheet", Type: geometry.Geosynthetic, From: r2.Point{X: from}, To: r2.Point{X: to}, Strength: &force, FaceCapacity: new(0.0)}
	if top := &s.strata[0]; top.undrained() {
		r.Bond = new(s.clayBond() * s.initialSu(top, s.centre, 0))
	} else {
		r.Interface = &geometry.Interface{FrictionAngle: s.interfaceAngle()}
	}
	return r
}

// method returns the method for circles: Bishop's if the model lists it or a method that cannot follow a
// varying strength, and otherwise the model's first.
func (s *site) method() string {
	if all := s.m.Methods(); !slices.Contains(all, "bishop") && all[0] != "low" && all[0] != "bishop-morgenstern" {
		return all[0]
	}
	return "bishop"
}

func (s *site) searches() bool {
	_, grid := s.m.Strategy().(search.Grid)
	return s.m.Strategy() != nil && !grid
}

func (s *site) analysisOverrides(lc *loadCase) (changes []model.Override) {
	if !s.searches() {
		changes = append(changes, model.Override{Path: "analysis.search", Value: "{type: auto}"})
	}
	method, kind, direction := s.method(), "auto", geometry.Auto
	if lc.wedge {
		method, kind = "spencer", "noncircular"
	}
	if lc.bare || s.symmetrical() {
		direction = geometry.Left
	}
	changes = slices.Concat(changes, unset("analysis.search.entry"), unset("analysis.search.exit"), unset("uncertainty"), []model.Override{
		set("analysis.methods", []string{method}), set("analysis.search.type", kind), set("analysis.direction", direction), set("analysis.required_fos", lc.required),
	})
	if lc.bare {
		own, _ := s.m.Number("analysis.search.min_depth") // 0 if there is none
		changes = append(changes, set("analysis.search.exit", [2]float64{-1e9, -0.01 * lc.shape.Height}), set("analysis.search.min_depth", max(own, lc.shape.Height/2)))
	}
	return changes
}

func (s *site) waterOverrides(lc *loadCase) []model.Override {
	switch own := s.section.Drawdown != nil; {
	case own && lc.flood, !own && !lc.flood:
		return nil
	case own:
		return append(unset("drawdown"), set("water.table", s.water.Table))
	}
	fall := geometry.Drawdown{Table: s.water.Table, Method: s.drawdownMethod()}
	return []model.Override{set("drawdown", fall), set("water.table", s.flood().Level-s.Design.Flood.GroundLevel)}
}

// modelOf returns the model that a load case's search runs on.
func (s *site) modelOf(lc loadCase) (*model.Model, error) {
	drainage := geometry.Undrained
	if lc.drained {
		drainage = geometry.Drained
	}
	strength, err := s.suGridOn(lc.day, lc.service)
	if err != nil {
		return nil, err
	}
	return s.m.With(slices.Concat(
		unset("construction"), unset("drains"), unset("design.geosynthetic"), []model.Override{set("embankment", lc.shape), set("drainage", drainage)},
		s.suGridOverrides(strength, drainage), s.loadOverrides(&lc), s.analysisOverrides(&lc), s.waterOverrides(&lc))...)
}

// fills lists the materials that are placed.
func (s *site) fills() []*geometry.Material {
	all := []*geometry.Material{s.fill}
	for _, b := range s.shape.Berms {
		all = append(all, s.material(cmp.Or(b.Material, s.shape.Material)))
	}
	if extra := s.shape.Surcharge; extra != nil {
		all = append(all, s.material(cmp.Or(extra.Material, s.shape.Material)))
	}
	return all
}

func hasDrained(m *geometry.Material) bool {
	return m.Cohesion != 0 || m.FrictionAngle != 0 || m.Power != nil || m.Hyperbolic != nil
}

func strengthless(m *geometry.Material) bool {
	return !m.Impenetrable && !hasDrained(m) && !m.IsUndrained(geometry.Undrained)
}

// missingStrength says what a slip search lacks, or returns "". In the short term, soil that consolidates needs su.
func (s *site) missingStrength(shortTerm bool) string {
	if i := slices.IndexFunc(s.fills(), strengthless); i >= 0 {
		return needs("a strength", s.fills()[i].Name)
	}
	return cmp.Or(
		needs("a strength", s.strataWhere(func(l *stratum) bool { return strengthless(l.Material) })),
		needs("su", s.strataWhere(func(l *stratum) bool { return shortTerm && l.consolidates() && !l.undrained() })))
}
