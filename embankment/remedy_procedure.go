package embankment

import (
	"slices"

	"github.com/scarp-eng/scarp/model"
)

// The design loop of Bhattacharyya (2009), section 10.4: check each group of criteria, size remedies for
// those that fail, and go round again until nothing changes. Then cut each remedy back to what is needed.

// meetCriteria sizes a group's remedies in order until its criteria pass. A remedy that is not enough is held
// at its limit while the next is sized, and is then cut back. If that fails too, each later one is tried alone.
func (d *remedySizer) meetCriteria(g criteriaGroup, criteria []string) (bool, error) {
	p, order := d.adopted, d.allowed(g)
	var held, again []model.Remedy
	var names []string
	for _, kind := range order {
		grown, ok, err := d.attempt(p, kind, g, criteria, names)
		for _, other := range held {
			if ok && err == nil {
				grown, err = d.shrink(grown, other, d.adopted.steps[other], g)
			}
		}
		if ok || err != nil {
			d.adopted = grown
			return ok, err
		}
		if d.whyNotSized(kind) != "" {
			continue
		}
		if held != nil {
			again = append(again, kind)
		}
		if kind == model.Stage || d.given.stepLimit(p, kind) <= p.steps[kind] {
			continue
		}
		if kind == model.AddBerms && p.steps[kind] == 0 {
			options, err := d.bermOptions(p)
			if err != nil {
				return false, err
			}
			p = options[0]
		}
		p = p.with(kind, d.given.stepLimit(p, kind))
		held, names = append(held, kind), append(names, d.given.describe(p, kind))
	}
	for _, kind := range again {
		if grown, ok, err := d.attempt(d.adopted, kind, g, criteria, nil); ok || err != nil {
			d.adopted = grown
			return ok, err
		}
	}
	return false, nil
}

// shrink returns the set with the least of a remedy, down to some steps, that still meets some groups.
func (d *remedySizer) shrink(p remedySet, kind model.Remedy, floor int, of ...criteriaGroup) (remedySet, error) {
	less := p.steps[kind] - 1
	if less < floor {
		return p, nil
	}
	for how := byFormulas; how <= byCircles; how++ {
		if ok, err := d.meets(p.with(kind, less), how, of...); !ok {
			return p, err
		}
	}
	p, _, err := d.fit(p, kind, floor, less, byWedges, of...)
	return p, err
}

// run goes through the groups until nothing changes, since a remedy for one can upset another. It returns
// the criteria that called for each remedy.
func (d *remedySizer) run() (map[model.Remedy][]string, error) {
	const mostRounds = 8
	causes := map[model.Remedy][]string{}
	// settled[i] is the number of changes that had been made when group i was last looked at, plus 1.
	settled, changes := make([]int, len(criteriaInOrder)), 1
	for turn := range mostRounds * len(criteriaInOrder) {
		i := turn % len(criteriaInOrder)
		if settled[i] == changes || len(d.allowed(criteriaInOrder[i])) == 0 {
			continue
		}
		s, err := d.build(d.adopted)
		if err != nil {
			return nil, err
		}
		checks, err := criteriaInOrder[i].check(d.checker, s, wedgesIfPassing)
		before, mended := d.adopted, false
		if err == nil && failing(checks) {
			mended, err = d.meetCriteria(criteriaInOrder[i], failed(checks))
		}
		if err != nil {
			return nil, err
		}
		if mended {
			changes++
		}
		for kind, steps := range d.adopted.steps {
			if steps != before.steps[kind] {
				causes[kind] = slices.Compact(slices.Sorted(slices.Values(append(causes[kind], failed(checks)...))))
			}
		}
		settled[i] = changes
	}
	return causes, d.trim()
}

// trim shrinks each remedy of a sound design, since a later one may have done its work. The least preferred
// go first, and the height last, as it follows from the rest.
func (d *remedySizer) trim() error {
	d.begin(trimming, "cutting the remedies back")
	all := criteriaInOrder[:len(criteriaInOrder)-1]
	sound, err := d.meets(d.adopted, byWedges, all...)
	for _, kind := range []model.Remedy{model.Reinforce, model.Stage, model.AddBerms, model.Flatten, model.Preload, model.AddDrains, model.Raise} {
		if sound && err == nil {
			d.adopted, err = d.shrink(d.adopted, kind, 0, all...)
		}
	}
	return err
}
