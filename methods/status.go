package methods

import "github.com/scarp-eng/scarp/internal/strips"

// Status says whether a surface has a factor of safety, and if not, why. Compare it with the
// constants, and not by order.
type Status uint8

// The statuses. Where a circle offers several slides and none is solved, it takes the earliest.
const (
	Solved Status = iota
	// WithinCrack, SmallMAlpha and FalseRoot come with a factor, which a search does not count.
	WithinCrack
	SmallMAlpha
	FalseRoot
	NotConverged
	NoStrength
	TooLight
	TooShallow
	TooDeep
	Impenetrable
	BelowBase
	OutsideEnds
	NoDriving
	LeavesSide
	EndsBuried
	MissesGround
	// LocalBearing is given by a search, to a slip that is part of a local failure at a load.
	LocalBearing
	statuses
)

var statusText = [statuses][2]string{
	Solved:       {"solved", "it is solved"},
	WithinCrack:  {"within-crack", "it is nowhere as deep as the tension crack"},
	SmallMAlpha:  {"small-m-alpha", "it rises so steeply at its lower end that m-alpha is under 0.2"},
	FalseRoot:    {"false-root", "its only solution lies under the factor with no shear between slices"},
	NotConverged: {"not-converged", "the method's equations have no admissible solution on it"},
	NoStrength:   {"no-strength", "it has no net strength, as happens under uplift"},
	TooLight:     {"too-light", "its mass is lighter than min_weight"},
	LocalBearing: {"local-bearing", "it is a local bearing failure at a load"},
	TooShallow:   {"too-shallow", "it is shallower than min_depth"},
	TooDeep:      {"too-deep", "it passes under min_elevation"},
	Impenetrable: {"impenetrable", "it enters impenetrable soil"},
	BelowBase:    {"below-base", "it passes under the base"},
	OutsideEnds:  {"outside-ends", "its ends are outside the entry or exit range"},
	NoDriving:    {"no-driving-force", "nothing drives it in an allowed direction"},
	LeavesSide:   {"leaves-side", "it leaves through the side of the model"},
	EndsBuried:   {"ends-buried", "it ends, or turns past vertical, under the ground"},
	MissesGround: {"misses-ground", "it does not cut the ground"},
}

// String returns the name used in JSON and CSV.
func (s Status) String() string { return statusText[s][0] }

// Reason returns a clause about the surface, such as "it passes under the base".
func (s Status) Reason() string { return statusText[s][1] }

// HasFactor reports whether a trial with this status has a factor of safety.
func (s Status) HasFactor() bool { return s <= FalseRoot }

var flawStatus = [...]Status{
	strips.Valid: Solved, strips.LeavesSide: LeavesSide, strips.EndsBuried: EndsBuried,
	strips.BelowBase: BelowBase, strips.Impenetrable: Impenetrable, strips.WithinCrack: WithinCrack,
}

// Unsolved is the error for a surface that has no factor of safety.
type Unsolved struct{ Status Status }

func (e *Unsolved) Error() string { return "the surface has no factor of safety: " + e.Status.Reason() }
