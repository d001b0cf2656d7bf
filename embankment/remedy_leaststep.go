package embankment

import (
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/rootfind"
)

// Finding the least size of a remedy that passes. Each trial may cost several slip searches, so the next
// size is interpolated from the failing check's values, with bisection as the safeguard.

// trial is the checks at one step.
type trial struct {
	step   int
	checks []Check
}

// slack returns how far a named check is from its limit, or NaN if the trial lacks it.
func (t trial) slack(name string) float64 {
	for _, c := range t.checks {
		if c.Name == name && c.Value != nil {
			return *c.Value - *c.Limit
		}
	}
	return math.NaN()
}

// crossing returns the step at which the check that fails in one trial would pass, on a line through
// another. It is NaN or infinite if they do not tell.
func crossing(short, other trial) float64 {
	i := slices.IndexFunc(short.checks, func(c Check) bool { return c.Verdict == Fail })
	if i < 0 {
		return math.NaN()
	}
	a, b := short.slack(short.checks[i].Name), other.slack(short.checks[i].Name)
	if math.IsNaN(b) && failing(other.checks) && !math.IsNaN(a) {
		return float64(short.step + 1) // another check has taken over, so learn its slope nearby
	}
	return float64(short.step) + math.Ceil(float64(other.step-short.step)*a/(a-b))
}

// leastStep returns the least step from lo to hi that fails no check, which it has then tried. It climbs from
// lo before it narrows, since a step that fails is found out sooner than one that passes. The checks' values
// only guide the choice of steps.
func leastStep(lo, hi int, try func(step int) ([]Check, error)) (step int, found bool, err error) {
	// After this many guesses, plain strides and halving bound the work.
	guesses := 5
	guess := func(at float64, from, to, plain int) int {
		if guesses == 0 || !(at >= float64(from)) || at > float64(to)+1 {
			return plain
		}
		guesses--
		return min(int(at), to)
	}
	short, before, enough := trial{step: lo - 1}, trial{}, trial{}
	for stride := 1; !found; stride *= 3 {
		if short.step >= hi {
			return 0, false, nil
		}
		far := min(short.step+stride, hi)
		next := trial{step: guess(crossing(short, before), short.step+1, far, far)}
		if next.checks, err = try(next.step); err != nil {
			return 0, false, err
		}
		if found = !failing(next.checks); found {
			enough = next
		} else {
			before, short = short, next
		}
	}
	for enough.step-short.step > 1 {
		next := trial{step: guess(crossing(short, enough), short.step+1, enough.step-1, (short.step+enough.step)/2)}
		if next.checks, err = try(next.step); err != nil {
			return 0, false, err
		}
		if failing(next.checks) {
			short = next
		} else {
			enough = next
		}
	}
	return enough.step, true, nil
}

// safeRoot returns where a margin, negative at one end and not at the other, passes through zero. At a jump it
// returns the safe side.
func safeRoot(margin func(float64) (float64, error), failing, safe rootfind.Point) (float64, error) {
	// The target lies a tolerance above zero, so that the answer is never short.
	const tolerance = 2e-4
	var failure error
	failing.Y, safe.Y = min(failing.Y-tolerance, -2*tolerance), safe.Y-tolerance
	a, b, _ := rootfind.Between(func(x float64) (y float64, _ error) {
		y, failure = margin(x)
		return y - tolerance, failure
	}, failing, safe, tolerance)
	if b.Y > a.Y {
		a = b
	}
	return a.X, failure
}
