package embankment

import (
	"fmt"
	"slices"

	"github.com/scarp-eng/scarp/model"
)

// rigour is how much of a check is run. Sizing a remedy tries the cheap levels first, and those before
// wedgesIfPassing stop at the first failure.
type rigour int

const (
	byFormulas      rigour = iota
	byCircles              // during construction, at the last stage only
	byWedges               // and by circles at every stage
	wedgesIfPassing        // all but the wedges, which are searched only if nothing else fails
	inFull
)

// criteriaGroup is some criteria and the remedies for them, in order.
type criteriaGroup struct {
	check    func(r checker, s *site, how rigour) ([]Check, error)
	remedies []model.Remedy
}

// The steps of the procedure (Bhattacharyya 2009, 10.4). The order of remedies during construction is
// that of practice: berms, then stages or a geosynthetic.
var (
	settlementCriteria = criteriaGroup{checker.checkSettlement, []model.Remedy{model.AddDrains, model.Preload}}
	criteriaInOrder    = []criteriaGroup{
		{checker.checkFormation, []model.Remedy{model.Raise}},
		{checker.checkConstruction, []model.Remedy{model.AddBerms, model.Stage, model.Reinforce, model.Flatten}},
		settlementCriteria,
		{checker.checkInService, []model.Remedy{model.Flatten, model.AddBerms, model.Reinforce}},
		{checker.checkSubgradeAndBlanket, nil},
	}
)

// The criteria on stability, without their values.
var (
	circleCheck       = Check{Name: "short_term", Title: "Short-term slip, circles"}
	wedgeCheck        = Check{Name: "wedge", Title: "Short-term slip, wedges"}
	squeezingCheck    = Check{Name: "squeezing", Title: "Squeezing of the clay"}
	bearingCheck      = Check{Name: "bearing", Title: "Bearing capacity"}
	slidingCheck      = Check{Name: "sliding", Title: "Side slope against sliding on the sheet"}
	pullCheck         = Check{Name: "sheet_force", Title: "Force of the sheet against spreading", Unit: "force"}
	consolidatedCheck = Check{Name: "consolidated", Title: "Slip on the gained strength"}
	longTermCheck     = Check{Name: "long_term", Title: "Long-term slip, drained"}
	drawdownCheck     = Check{Name: "drawdown", Title: "Slip after a flood"}
)

func (lc *loadCase) when() string { return fmt.Sprintf("%s, day %.0f", lc.name, lc.day) }

// criticalCases returns the end of each stage, and the opening if it adds any load. The last come first, as
// they are the likeliest to fail.
func (s *site) criticalCases() (all []loadCase) {
	for _, st := range s.stages {
		all = append(all, s.duringFilling("end of "+st.name, st.to, st.End()))
	}
	slices.Reverse(all)
	if s.Construction.Pavement > 0 || len(s.section.Loads) > 0 {
		all = append(all, s.onOpening())
	}
	return all
}

func (s *site) wedges() bool { return s.Design.Wedges == nil || *s.Design.Wedges }

// checkConstruction checks every stage on the strength that it has by then. Wedges are searched where circles are worst.
func (r checker) checkConstruction(s *site, how rigour) ([]Check, error) {
	scenes := s.criticalCases()
	formulas, err := s.checkSoftLayer(scenes, how)
	if err != nil || how == byFormulas || how < wedgesIfPassing && failing(formulas) {
		return formulas, err
	}
	if missing := s.missingStrength(true); missing != "" {
		return append([]Check{circleCheck.skip(missing), wedgeCheck.skip(missing)}, formulas...), nil
	}
	if how == byCircles {
		scenes = scenes[:1]
	}
	circles, worst := circleCheck, scenes[0]
	for _, lc := range scenes {
		check, err := r.slipCheck(s, circleCheck, lc)
		if err != nil || how < wedgesIfPassing && check.Verdict == Fail {
			return []Check{check}, err
		}
		if circles = worse(circles, check); circles.Slip == check.Slip {
			worst = lc
		}
	}
	wedges := wedgeCheck.skip("design.wedges is false")
	if worst.wedge = true; s.wedges() && how >= byWedges && (how != wedgesIfPassing || !failing(append(formulas, circles))) {
		wedges, err = r.slipCheck(s, wedgeCheck, worst)
	}
	return append([]Check{circles, wedges}, formulas...), err
}
