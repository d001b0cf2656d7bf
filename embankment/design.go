package embankment

import (
	"context"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/model"
)

// Options say how to run a design. The zero value works.
type Options struct {
	// Workers is the number of goroutines for each slip search; 0 means one for each core.
	Workers int
	// Progress, if set, is told the current task, and how many of the procedure's parts are done.
	Progress func(task string, done, total int)
}

// Result is the outcome of the design procedure.
type Result struct {
	Flood    *Flood    `json:"flood"`
	Subgrade *Subgrade `json:"subgrade"`
	// Given is the model as it stands, and Final the model with the remedies. With no remedies they are the same.
	Given *Assessment `json:"given"`
	Final *Assessment `json:"final"`
	// Remedies are those adopted. Tried lists every sizing on the way, in order.
	Remedies []Remedy `json:"remedies"`
	Tried    []Remedy `json:"tried"`
	// Changes turn the given model into the final one.
	Changes []model.Override `json:"-"`
	// Reinforced is an alternative for the final height, from the given slope on.
	Reinforced *Reinforced `json:"reinforced"`
	Warnings   []string    `json:"-"`
}

// Assessment is every check on one section and programme.
type Assessment struct {
	Model          *model.Model    `json:"-"`
	Verdict        Verdict         `json:"verdict"`
	Checks         []Check         `json:"checks"`
	Stages         []Stage         `json:"stages"`
	Timeline       []Moment        `json:"timeline"`
	CriticalHeight *CriticalHeight `json:"critical_height"`
	Settlement     *Settlement     `json:"settlement"`
}

// Design checks a model's embankment against each criterion of the procedure of Bhattacharyya (2009). Where
// one fails, it sizes remedies and checks again. A criterion that lacks an input is skipped, and never passes.
func Design(ctx context.Context, m *model.Model, options Options) (*Result, error) {
	given, err := newSite(m)
	if err != nil {
		return nil, err
	}
	if err := given.checkInput(); err != nil {
		return nil, err
	}
	given.warnOfCriteria()
	d, general := newRemedySizer(ctx, given, options), len(given.list)
	out := &Result{Flood: given.flood(), Subgrade: given.subgrade(), Remedies: []Remedy{}}
	d.begin(checkingGiven, "checking the section as given")
	if out.Given, err = d.assess(given); err != nil {
		return nil, err
	}
	final := given
	if out.Final = out.Given; out.Given.Verdict == Fail {
		if final, err = d.remedy(out); err != nil {
			return nil, err
		}
	}
	out.Tried = append([]Remedy{}, d.tried...)
	if final.missingSoftLayer() == "" {
		d.begin(sizingSheet, "sizing a basal sheet alone")
		if out.Reinforced, err = d.reinforced(final, given.shape.Slope); err != nil {
			return nil, err
		}
	}
	for _, check := range out.Final.Checks {
		if check.Slip != nil {
			for _, warning := range check.Slip.Warnings {
				final.warn("%s: %s", check.Name, warning)
			}
		}
	}
	if out.Warnings = merged(given.list, final.list, general); final.hasDrains() {
		out.Warnings = slices.DeleteFunc(out.Warnings, func(w string) bool { return strings.HasSuffix(w, blanketAwaitsDrains) })
	}
	if out.Subgrade == nil {
		out.Warnings = append(out.Warnings, "the design CBR and subgrade modulus need design.subgrade, and are left out")
	}
	return out, nil
}

// merged lists the warnings on two sections, and marks those on just one. Of given, the first
// general ones apply to both.
func merged(given, final []string, general int) (all []string) {
	for i, warning := range given {
		if i >= general && !slices.Contains(final, warning) {
			warning = "as given: " + warning
		}
		all = append(all, warning)
	}
	for _, warning := range final {
		if !slices.Contains(given, warning) {
			all = append(all, "final section: "+warning)
		}
	}
	return all
}

// remedy runs the procedure, and returns the final site.
func (d *remedySizer) remedy(out *Result) (*site, error) {
	causes, err := d.run()
	if err != nil {
		return nil, err
	}
	if out.Changes = d.given.changes(d.adopted); out.Changes == nil {
		return d.given, nil
	}
	for _, kind := range []model.Remedy{model.Raise, model.Flatten, model.AddBerms, model.Stage, model.Reinforce, model.AddDrains, model.Preload} {
		if d.adopted.steps[kind] > 0 {
			out.Remedies = append(out.Remedies, d.remedyOf(d.adopted, kind, causes[kind]))
		}
	}
	d.begin(checkingFinal, "checking the final section")
	final, err := d.build(d.adopted)
	if err == nil {
		out.Final, err = d.assess(final)
	}
	return final, err
}

func (r checker) assess(s *site) (a *Assessment, err error) {
	a = &Assessment{Model: s.m}
	if s.strataWhere((*stratum).compressible) != "" {
		if a.Settlement, err = s.settle(); err != nil {
			return nil, err
		}
	}
	for _, g := range criteriaInOrder {
		checks, err := g.check(r, s, inFull)
		if err != nil {
			return nil, err
		}
		a.Checks = append(a.Checks, checks...)
	}
	if s.missingStrength(true) == "" {
		if a.Stages, err = r.stages(s); err != nil {
			return nil, err
		}
		if a.Timeline, err = r.timeline(s); err != nil {
			return nil, err
		}
		if err := r.lowestWithin(s, a.Timeline, a.Checks); err != nil {
			return nil, err
		}
	}
	if a.Verdict = verdictOf(a.Checks); s.missingSoftLayer() == "" {
		a.CriticalHeight, err = r.criticalHeight(s)
	}
	return a, err
}

// checkInput refuses what the procedure cannot honour, and warns of the keys that it reads in its own way.
func (s *site) checkInput() error {
	if s.section.PartialFactors != nil {
		return refuse(s.m, "partial_factors", "the criteria of a design are overall factors, which would come on top of these; remove this key, as with --set partial_factors=null")
	}
	if names := s.strataWhere(func(l *stratum) bool {
		return (l.byStress() || l.gainRule() != nil) && slices.Contains(s.fills(), l.Material)
	}); names != "" {
		return refuse(s.m, "embankment.foundation", "%s is fill as well, so its strength cannot follow the ground's stress; give the fill a material of its own", names)
	}
	if names := s.strataWhere((*stratum).byStress); names != "" {
		s.warn("the su of %s is taken from the stress before filling; scarp analyze counts the fill's weight at once, and gives a higher factor", names)
	}
	if names := s.strataWhere(func(l *stratum) bool { return l.consolidates() && l.undrained() && l.gainRule() == nil }); names != "" {
		s.warn("there is no strength_gain for %s, so su stays as it is through every stage", names)
	}
	if s.section.Seismic != (geometry.Seismic{}) {
		s.warn("seismic: it acts in every slip search, against the static factors, and not in the formulas for squeezing and bearing")
	}
	if len(s.section.Reinforcement) > 0 {
		s.warn("reinforcement: it acts in the slip searches once the fill covers it; the formulas for squeezing and bearing count only design.geosynthetic")
	}
	_, entry := s.m.Number("analysis.search.entry[0]")
	_, exit := s.m.Number("analysis.search.exit[0]")
	if !s.searches() || entry == nil || exit == nil {
		s.warn("analysis: the outline changes from stage to stage, so an automatic search replaces the given surfaces, grid, entry and exit")
	}
	if all := s.m.Methods(); len(all) > 1 || all[0] != s.method() {
		s.warn("analysis.methods: the design searches circles by %s alone; --method picks another method of slices", s.method())
	}
	if required := s.m.Required(); required != 0 && required != s.shortTerm() {
		s.warn("analysis.required_fos: the design uses design.short_term_fos and design.long_term_fos instead")
	}
	return nil
}
