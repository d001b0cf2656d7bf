package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// decode reads a tree's keys, and returns the paths whose values could not be read. lists may be nil.
func decode(root *yamltree.Node, lists yamltree.Lists) (f *file, unsure []string, faults []Fault) {
	f = &file{}
	d := yamltree.Decoder{Tuples: tuples, Shorthands: shorthands, Lists: lists}
	d.Decode(root, f)
	for _, p := range d.Problems {
		faults = append(faults, faultAt(p.Place, p.Path, p.Message))
	}
	return f, d.Unsure, faults
}

// build decodes, checks and compiles a tree, and returns every fault that it finds. The scenarios
// of one model share lists; otherwise it is nil.
func (o *origin) build(root *yamltree.Node, scenario string, lists yamltree.Lists) (*Model, []Fault) {
	if version, ok := root.Get("format").Float(); ok && version != latestFormat {
		return nil, locate(root, []*fault.Fault{{Path: "format", Message: fmt.Sprintf(
			"format %g is not known to this version of scarp, which reads format %d; correct it, or upgrade scarp", version, latestFormat)}}, nil)
	}
	if root.Get("scenarios") != nil {
		lists = yamltree.Lists{}
	}
	decoded, unsure, faults := decode(root, lists)
	m := &Model{origin: o, root: root, file: decoded, scenario: scenario}
	if len(m.file.Scenarios) > 0 {
		return m, append(faults, m.buildScenarios(lists)...)
	}
	if f := m.file.PartialFactors; f != nil && f.Set == geometry.DA1 {
		return m.buildCombinations(lists)
	}
	if o.only != "" && scenario == "" {
		faults = append(faults, m.lacksScenario())
	}

	var l fault.List
	dress(m.file.Materials, o.materials)
	m.deferDrainage()
	m.checkLoads(&l)
	m.checkTips(&l)
	profile, err := m.file.Compile()
	nest(&l, "", err)
	m.checkAnalysis(&l)
	m.checkUncertainty(&l)
	m.checkEarthworks(&l)
	if profile != nil && m.file.Seepage != nil && faults == nil {
		m.checkSeepage(&l)
	}
	if profile != nil && (m.file.Drawing.X != nil || m.file.Drawing.Y != nil) {
		m.checkDrawing(&l, r2.RectFromPoints(slices.Concat(profile.Ground(), (*strips.Pair)(profile).Left().Base())...))
	}
	faults = append(faults, locate(root, fault.Split(l.Err()), unsure)...)
	if len(faults) > 0 || l.Failed() {
		return nil, faults
	}
	m.warnOfKeys(&l)
	m.profile, m.warnings = profile, slices.Concat(profile.Warnings(), l.Warnings())
	m.fillInTips()
	return m, nil
}

// deferDrainage lets an embankment's soils have both strengths with neither picked, as settlement and
// design pick their own. Only a slip analysis of the model is then refused.
func (m *Model) deferDrainage() {
	both := slices.IndexFunc(m.file.Materials, func(s geometry.Material) bool {
		return !s.Impenetrable && s.IsUndrained(geometry.Undrained) != s.IsUndrained(geometry.Drained)
	})
	if both < 0 || m.file.Drainage != "" || m.file.Embankment == nil {
		return
	}
	m.file.Drainage = geometry.Undrained
	m.undecided = inputError(locate(m.root, []*fault.Fault{{
		Path:    fault.Join("materials", m.file.Materials[both].Name),
		Message: "there is both a drained and an undrained strength; remove one, or pick one with drainage: drained or undrained",
	}}, nil)...)
}

// checkTips checks that each element has its far end in just one way.
func (m *Model) checkTips(l *fault.List) {
	for i := range m.file.Reinforcement {
		path := fault.Index("reinforcement", i)
		switch to, length := m.root.Get(path+".to") != nil, m.root.Get(path+".length") != nil; {
		case to && length:
			l.Errorf(path+".length", "to already gives the far end; keep one of the two")
		case !to && !length:
			l.Errorf(path+".to", "this key is missing; add it, or length and dip")
		}
	}
}

// fillInTips sets To where the file gives a length. The profile may have swapped an element's ends.
func (m *Model) fillInTips() {
	if !slices.ContainsFunc(m.file.Reinforcement, func(r geometry.Reinforcement) bool { return r.Length != 0 }) {
		return
	}
	m.file.Reinforcement = slices.Clone(m.file.Reinforcement) // scenarios share long lists
	elements := (*strips.Pair)(m.profile).Left().Elements
	for i := range m.file.Reinforcement {
		r := &m.file.Reinforcement[i]
		if r.Length != 0 {
			r.To = elements[0].From.Add(elements[0].To).Sub(r.From)
		}
		elements = elements[len(r.Elements()):]
	}
}

// checkLoads finds the keys whose absence geometry cannot tell from a zero.
func (m *Model) checkLoads(l *fault.List) {
	for i, load := range m.file.Loads {
		path := fault.Index("loads", i)
		needed := []string{"from", "to", "pressure"}
		if load.At != nil || m.root.Get(path+".force") != nil {
			needed = []string{"at", "force"}
		} else if m.root.Get(path+".horizontal") != nil {
			needed = needed[:2]
		}
		for _, key := range needed {
			if m.root.Get(path+"."+key) == nil {
				l.Errorf(path+"."+key, "this key is missing; this kind of load needs %s", strings.Join(needed, ", "))
			}
		}
	}
}

// warnOfKeys warns of keys that have no effect, or whose absence is probably a slip.
func (m *Model) warnOfKeys(l *fault.List) {
	for i, r := range m.file.Reinforcement {
		if path := fault.Index("reinforcement", i); r.Length != 0 && r.Type != geometry.Geosynthetic && m.root.Get(path+".dip") == nil {
			l.Warnf(path, "it has no dip, so it is level; add one, which may be 0")
		}
	}
	// A scenario may leave out the seepage that another has.
	if i := slices.IndexFunc(m.file.Materials, func(s geometry.Material) bool { return s.Permeability != 0 }); i >= 0 && m.file.Seepage == nil && m.scenario == "" {
		l.Warnf(fault.Join("materials", m.file.Materials[i].Name, "permeability"), "it acts only with seepage, and the model has none; add seepage or, for vertical drains, give permeability_per_day")
	}
	strengths := []string{"cohesion", "friction_angle", "power", "hyperbolic", "su", "su_profile", "su_grid", "su_ratio", "shansep"}
	for _, material := range m.file.Materials {
		path := fault.Join("materials", material.Name)
		if !material.Impenetrable && !slices.ContainsFunc(strengths, func(key string) bool { return m.root.Get(path+"."+key) != nil }) {
			l.Warnf(path, "no strength is given, so the material has none; add cohesion and friction_angle, or su")
		}
		slow := material.BBar != nil || material.REnvelope != nil || material.Kc1Envelope != nil
		if slow && m.file.Drawdown == nil && m.file.Design.Flood == nil && m.scenario == "" {
			l.Warnf(path, "its drawdown data have no effect, as the model has no drawdown")
		}
	}
}
