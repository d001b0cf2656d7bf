package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/strips"
	"github.com/scarp-eng/scarp/methods"
)

// Problem is what to search, and how to report on the way.
type Problem struct {
	Profile   *geometry.Profile
	Method    methods.Method
	Options   methods.Options
	Direction geometry.Direction
	// Workers is the number of goroutines; 0 means one for each core.
	Workers int
	// LowestOnly spends no work on mechanisms that cannot be the lowest, and reports only that one.
	LowestOnly bool
	// Quick lets a circular search stop within about 0.05 % of a minimum, which saves a part of its work.
	// F is then too uneven to take derivatives of.
	Quick bool
	// LocalBearing counts the slips that shrink to nothing at a line load or the edge of a pressure.
	// Otherwise they give a warning, and the lowest slide of the slope governs.
	LocalBearing bool
	// MapCenters asks [Auto] for Result.Centers. The circles solved for it are not counted or observed.
	MapCenters bool
	// Progress, if set, is told how much of the current stage is done. Calls never overlap.
	Progress func(done, total int)
	// Observe, if set, is given every surface tried, in an order that does not depend on Workers.
	// Calls never overlap, the slice is reused, and an error stops the search.
	Observe func([]Candidate) error
}

// Strategy is a way to propose surfaces: [Auto], [Grid] or [Noncircular].
type Strategy interface {
	explore(r *run) ([]Candidate, error)
}

// Candidate is a surface and its outcome.
type Candidate struct {
	methods.Trial
	Circle   geometry.Circle // unless Polyline is set
	Polyline []r2.Point
}

// Surface returns the candidate's surface.
func (c Candidate) Surface() geometry.Surface {
	if c.Polyline != nil {
		return geometry.Surface{Polyline: c.Polyline}
	}
	return geometry.Surface{Circle: &c.Circle}
}

func (c *Candidate) solved() bool { return c.Status == methods.Solved && c.Direction != "" }

func byFactor(a, b Candidate) int { return cmp.Compare(a.FOS, b.FOS) }

// Result is the outcome of a search.
type Result struct {
	// Mechanisms are the distinct local minima, lowest first. There is at least one.
	Mechanisms []Candidate
	Tally
	// Samples are a bounded selection of the solved surfaces, for drawing, lowest first.
	Samples []Candidate
	// Centers maps the lowest factor over a grid's centres, or is nil.
	Centers *CenterMap
	// Warnings could change a decision. Notes are about what changes F by under 1 %.
	Warnings, Notes []string
}

// Tally counts surfaces.
type Tally struct {
	Tried, Solved int64
	// Rejected has the most frequent reason first.
	Rejected []Rejection
}

// Rejection counts the surfaces rejected for one reason.
type Rejection struct {
	Status methods.Status
	Count  int64
}

// NoSurface is the error of a search that solved nothing.
type NoSurface struct{ Tally }

func (e *NoSurface) Error() string {
	if e.Tried == 0 {
		return "there is no surface to try: the ground has no slope within the search limits"
	}
	var reasons []string
	for _, r := range e.Rejected {
		reasons = append(reasons, fmt.Sprintf("%d because %s", r.Count, r.Status.Reason()))
	}
	return fmt.Sprintf("none of the %d surfaces tried is valid; rejected: %s", e.Tried, strings.Join(reasons, "; "))
}

// felleniusUnderWater is the error of Fellenius's method under standing water.
type felleniusUnderWater struct{ NoSurface }

func (e *felleniusUnderWater) Unwrap() error { return &e.NoSurface }

func (*felleniusUnderWater) Error() string {
	return "fellenius has no minimum here: it ignores the water's pressure between slices, so under standing water its factor falls to zero; use bishop or spencer"
}

// felleniusFails reports whether the search has only found its way to where that method's effective
// normal forces sum to nothing. Bishop's method shows whether the ground is really so weak.
func (r *run) felleniusFails(critical *Candidate) bool {
	if _, is := r.Method.(methods.Fellenius); !is || !r.terrains[0].Ponded || critical.Polyline != nil {
		return false
	}
	var check methods.Trial
	methods.NewSolver(r.Profile, methods.Bishop{}, r.Options).Circle(&check, critical.Circle, critical.Direction)
	beyondZero, _ := r.count(methods.NoStrength)
	return (check.Status.HasFactor() && critical.FOS < 0.05*check.FOS) || (beyondZero > 0 && critical.FOS < 0.5*check.FOS)
}

// Run searches. Its error holds a [*NoSurface] if there is no factor, and is the context's error if that ends first.
func Run(ctx context.Context, problem Problem, strategy Strategy) (*Result, error) {
	switch d := problem.Direction; {
	case problem.Profile == nil || problem.Method == nil || strategy == nil:
		return nil, errors.New("a search needs a profile, a method and a strategy")
	case (*strips.Pair)(problem.Profile).Left().AwaitsSeepage:
		return nil, strips.ErrAwaitsSeepage
	case !d.Allows(geometry.Left) && !d.Allows(geometry.Right):
		return nil, fmt.Errorf("%q is not a direction; use auto, left or right", d)
	}
	if err := problem.Options.Limits.Validate(); err != nil {
		return nil, err
	}
	r := newRun(ctx, problem)
	mechanisms, err := r.exploreSlides(strategy)
	if err != nil {
		return nil, err
	}
	if len(mechanisms) == 0 {
		return nil, &NoSurface{r.tally()}
	}
	if r.felleniusFails(&mechanisms[0]) {
		return nil, &felleniusUnderWater{NoSurface{r.tally()}}
	}
	if r.result.Mechanisms = mechanisms; r.LowestOnly {
		r.result.Mechanisms, r.result.Samples = mechanisms[:1], nil
	}
	r.result.Samples = selectSamples(r.result.Samples)
	if shallow := r.warnOfHiddenMinima(mechanisms[0]); shallow {
		err = r.addDeeperSlide(strategy)
	}
	if err == nil && !r.noncircular && !r.LowestOnly && !r.gridCirclesOnly {
		err = r.warnOfWeakLayer(mechanisms[0].FOS)
	}
	if err != nil {
		return nil, err
	}
	r.result.Tally = r.tally()
	return &r.result, nil
}

// selectSamples keeps the lowest samples and an even spread of the rest.
func selectSamples(samples []Candidate) []Candidate {
	const lowest, spread = 40, 160
	slices.SortStableFunc(samples, byFactor)
	if len(samples) <= lowest+spread {
		return samples
	}
	kept := slices.Clone(samples[:lowest])
	for i := range spread {
		// The squares crowd the selection towards the low factors, which matter most.
		kept = append(kept, samples[lowest+i+(len(samples)-lowest-spread)*i*i/(spread*spread)])
	}
	return kept
}
