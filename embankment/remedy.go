package embankment

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/model"
)

// Remedy is one measure that was sized.
type Remedy struct {
	Kind model.Remedy `json:"kind"`
	// For names the criteria that called for it.
	For []string `json:"for"`
	// Size is the fill's height, the berm's width, the number of lifts, the sheet's force, the slope, the
	// drains' spacing or the surcharge's height. It is nil if no size within the limits is enough.
	Size        *float64 `json:"size"`
	Description string   `json:"description"`
}

// remedySizer sizes remedies for a given site.
type remedySizer struct {
	checker
	given   *site
	adopted remedySet
	// tried records each sizing, in order.
	tried []Remedy
	// built holds recent sites by their changes, as sizing comes back to a set of remedies with each greater rigour.
	built map[string]*site
}

func newRemedySizer(ctx context.Context, s *site, options Options) *remedySizer {
	return &remedySizer{
		checker: checker{ctx: ctx, options: options, known: map[[sha256.Size]byte]*model.Result{}},
		given:   s, adopted: remedySet{steps: map[model.Remedy]int{}}, built: map[string]*site{},
	}
}

func (d *remedySizer) build(p remedySet, more ...model.Override) (*site, error) {
	if err := d.ctx.Err(); err != nil {
		return nil, err
	}
	d.report()
	changes := append(d.given.changes(p), more...)
	key := fmt.Sprint(changes)
	if s := d.built[key]; s != nil {
		return s, nil
	}
	m, err := d.given.m.With(changes...)
	if err != nil {
		return nil, err
	}
	s, err := newSite(m)
	if err != nil {
		return nil, err
	}
	const mostBuilt = 48 // of about a megabyte each
	if len(d.built) >= mostBuilt {
		clear(d.built)
	}
	d.built[key] = s
	return s, nil
}

// try checks a set of remedies by some groups, as far as the first that fails. A set that cannot be built fails.
func (d *remedySizer) try(p remedySet, how rigour, of ...criteriaGroup) (all []Check, _ error) {
	s, err := d.build(p)
	if _, impossible := errors.AsType[*model.InputError](err); impossible {
		return []Check{{Verdict: Fail}}, nil
	}
	for i := 0; err == nil && i < len(of) && !failing(all); i++ {
		var checks []Check
		checks, err = of[i].check(d.checker, s, how)
		all = append(all, checks...)
	}
	return all, err
}

func (d *remedySizer) meets(p remedySet, how rigour, of ...criteriaGroup) (bool, error) {
	checks, err := d.try(p, how, of...)
	return err == nil && !failing(checks), err
}

// fit returns the set with the least size of a remedy, from lo to hi steps, that meets some groups. Each
// rigour starts from the size that the cheaper ones need.
func (d *remedySizer) fit(p remedySet, remedy model.Remedy, lo, hi int, utmost rigour, of ...criteriaGroup) (_ remedySet, found bool, err error) {
	for how := byFormulas; how <= utmost; how++ {
		if lo, found, err = leastStep(lo, hi, func(steps int) ([]Check, error) { return d.try(p.with(remedy, steps), how, of...) }); !found {
			return p, false, err
		}
	}
	return p.with(remedy, lo), true, nil
}

// allowed returns those of a group's remedies that the model allows, in its order.
func (d *remedySizer) allowed(g criteriaGroup) []model.Remedy {
	if own := d.given.Design.Remedies; own != nil {
		return slices.DeleteFunc(slices.Clone(own), func(r model.Remedy) bool { return !slices.Contains(g.remedies, r) })
	}
	return g.remedies
}

// whyNotSized says why a remedy cannot be sized for this model, or returns "".
func (d *remedySizer) whyNotSized(remedy model.Remedy) string {
	switch s := d.given; {
	case (remedy == model.Raise || remedy == model.Flatten) && s.fixedByX() != "":
		return "not sized: the model's " + s.fixedByX() + " is placed by x, and would not follow the new outline"
	case remedy == model.Stage && !s.gainsStrength():
		return "not sized: waiting needs strength_gain, compression_index and cv"
	}
	return ""
}

// enlarge returns the set with the smallest increase in one remedy that meets a group, or says why there is none.
func (d *remedySizer) enlarge(p remedySet, remedy model.Remedy, g criteriaGroup) (grown remedySet, failure string, err error) {
	if reason := d.whyNotSized(remedy); reason != "" {
		return p, reason, nil
	}
	if remedy == model.Stage {
		return d.restage(p, g)
	}
	options := []remedySet{p}
	if remedy == model.AddBerms && len(d.given.shape.Berms) == 0 {
		if options, err = d.bermOptions(p); err != nil {
			return p, "", err
		}
	}
	// Of several heights of berm, the one that takes the least fill against circles wins.
	least, most := math.Inf(1), d.given.stepLimit(p, remedy)
	for _, option := range options {
		each := max(option.bermHeight*float64(option.bermCount+1)/2, 1e-9)
		sized, found, err := d.fit(option, remedy, option.steps[remedy]+1, int(min(float64(most), math.Ceil(least/each)-1)), byCircles, g)
		if err != nil {
			return p, "", err
		}
		if found {
			grown, least = sized, float64(sized.steps[remedy])*each
		}
	}
	found := !math.IsInf(least, 1)
	if found {
		if grown, found, err = d.fit(grown, remedy, grown.steps[remedy], most, byWedges, g); err != nil {
			return p, "", err
		}
	}
	switch {
	case found:
		return grown, "", nil
	case most <= p.steps[remedy]:
		return p, "it is at its limit already", nil
	}
	return p, "not enough, even with " + d.given.describe(options[0].with(remedy, most), remedy), nil
}

func (d *remedySizer) remedyOf(p remedySet, kind model.Remedy, criteria []string) Remedy {
	size := d.given.size(p, kind)
	if kind == model.Stage {
		size = float64(len(p.lifts))
	}
	return Remedy{kind, criteria, &size, d.given.describe(p, kind)}
}

// attempt sizes one remedy on top of a set of remedies, and records the outcome.
func (d *remedySizer) attempt(p remedySet, kind model.Remedy, g criteriaGroup, criteria, together []string) (remedySet, bool, error) {
	d.begin(sizingRemedies, "sizing "+string(kind)+" for "+strings.Join(criteria, ", "))
	grown, failure, err := d.enlarge(p, kind, g)
	if err != nil {
		return p, false, err
	}
	record := Remedy{Kind: kind, For: criteria, Description: failure}
	if failure == "" {
		record = d.remedyOf(grown, kind, criteria)
	}
	if together != nil {
		record.Description += ", together with " + strings.Join(together, " and ")
	}
	d.tried = append(d.tried, record)
	return grown, failure == "", nil
}

func failed(checks []Check) (names []string) {
	for _, c := range checks {
		if c.Verdict == Fail {
			names = append(names, c.Name)
		}
	}
	return names
}

// forDeadline sizes the drains and the surcharge, each on its own, and together if neither is enough.
func (d *remedySizer) forDeadline() ([]Remedy, error) {
	checks, err := d.checkSettlement(d.given, inFull)
	if err != nil {
		return nil, err
	}
	enough := false
	for _, kind := range settlementCriteria.remedies {
		_, ok, err := d.attempt(d.adopted, kind, settlementCriteria, failed(checks), nil)
		if err != nil {
			return nil, err
		}
		enough = enough || ok
	}
	if most := d.given.stepLimit(d.adopted, model.AddDrains); !enough && most > 0 {
		closest := d.adopted.with(model.AddDrains, most)
		_, _, err = d.attempt(closest, model.Preload, settlementCriteria, failed(checks), []string{d.given.describe(closest, model.AddDrains)})
	}
	return d.tried, err
}
