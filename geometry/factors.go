package geometry

import (
	"cmp"
	"slices"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/strips"
)

// DesignApproach names a set of partial factors with the recommended values of EN 1997-1:2004.
type DesignApproach string

// The design approaches.
const (
	DA1  DesignApproach = "da1" // both combinations, which a model runs as two scenarios
	DA11 DesignApproach = "da1-1"
	DA12 DesignApproach = "da1-2"
	DA2  DesignApproach = "da2"
	DA3  DesignApproach = "da3"
)

// PartialFactors is a named set, a user's own, or a named set with changes. A factor that neither
// gives is 1, except VariableFavourable, which is 0.
type PartialFactors struct {
	// Set is da1 (both of its combinations), da1-1, da1-2, da2 or da3.
	Set DesignApproach
	// Permanent multiplies the weight of soil and water, and unfavourable permanent loads.
	Permanent float64 `key:"nonzero"`
	// PermanentFavourable multiplies favourable permanent loads.
	PermanentFavourable float64 `key:"nonzero"`
	// Variable multiplies unfavourable variable loads.
	Variable float64 `key:"nonzero"`
	// VariableFavourable multiplies favourable variable loads.
	VariableFavourable float64
	// Cohesion divides c'.
	Cohesion float64 `key:"nonzero"`
	// Friction divides tan(phi').
	Friction float64 `key:"nonzero"`
	// Su divides undrained strength.
	Su float64 `key:"nonzero"`
	// Resistance divides the earth resistance.
	Resistance float64 `key:"nonzero"`
	// Reinforcement divides the capacities of reinforcement.
	Reinforcement float64 `key:"nonzero"`
	// Anchor divides the capacities of anchors, in place of Reinforcement.
	Anchor float64 `key:"nonzero"`
	// Bond divides the bond given for a nail or a geosynthetic, besides Reinforcement.
	Bond float64 `key:"nonzero"`
	// OnEffects applies Permanent to the effect of the actions instead of to the weights, as da2 does.
	OnEffects *bool
}

// Resolved returns the factors with every field filled in. It may be called on nil, which gives
// factors that change nothing.
func (f *PartialFactors) Resolved() PartialFactors {
	if f == nil {
		f = &PartialFactors{VariableFavourable: 1}
	}
	var set PartialFactors
	switch f.Set {
	case DA11:
		set = PartialFactors{Permanent: 1.35, Variable: 1.5, Anchor: 1.1}
	case DA12:
		set = PartialFactors{Variable: 1.3, Cohesion: 1.25, Friction: 1.25, Su: 1.4, Anchor: 1.1}
	case DA3:
		set = PartialFactors{Variable: 1.3, Cohesion: 1.25, Friction: 1.25, Su: 1.4}
	case DA2:
		set = PartialFactors{Permanent: 1.35, Variable: 1.5, Resistance: 1.1, Anchor: 1.1}
	}
	return PartialFactors{
		Set:                 f.Set,
		Permanent:           cmp.Or(f.Permanent, set.Permanent, 1),
		PermanentFavourable: cmp.Or(f.PermanentFavourable, 1),
		Variable:            cmp.Or(f.Variable, set.Variable, 1),
		VariableFavourable:  f.VariableFavourable,
		Cohesion:            cmp.Or(f.Cohesion, set.Cohesion, 1),
		Friction:            cmp.Or(f.Friction, set.Friction, 1),
		Su:                  cmp.Or(f.Su, set.Su, 1),
		Resistance:          cmp.Or(f.Resistance, set.Resistance, 1),
		Reinforcement:       cmp.Or(f.Reinforcement, 1),
		Anchor:              cmp.Or(f.Anchor, f.Reinforcement, set.Anchor, 1),
		Bond:                cmp.Or(f.Bond, 1),
		OnEffects:           cmp.Or(f.OnEffects, new(f.Set == DA2)),
	}
}

// onWeight multiplies soil and water. The factors must be resolved.
func (f *PartialFactors) onWeight() float64 {
	if *f.OnEffects {
		return 1
	}
	return f.Permanent
}

// divisor turns a factor of safety on design values into the over-design factor.
func (f *PartialFactors) divisor() float64 { return f.Resistance * f.Permanent / f.onWeight() }

// onForce multiplies a force that is at its design value already. Where Permanent acts on the
// effects, it takes that factor back out.
func (f *PartialFactors) onForce() float64 { return f.onWeight() / f.Permanent }

// onCapacity divides the capacities of a kind of reinforcement.
func (f *PartialFactors) onCapacity(kind ReinforcementType) float64 {
	if kind == Anchor {
		return f.Anchor
	}
	return f.Reinforcement
}

// warnOfUnfactoredBond says so where the soil's strength is factored and a given bond is not. EN 1997-1
// has no factor for it, and the user may have given a design value.
func (c *compiler) warnOfUnfactoredBond() {
	f := c.PartialFactors
	if f == nil || f.Bond != 0 || f.Reinforcement != 0 || max(c.factors.Friction, c.factors.Su) <= 1 {
		return
	}
	if i := slices.IndexFunc(c.Reinforcement, func(r Reinforcement) bool { return r.Bond != nil && r.Type != Anchor }); i >= 0 {
		c.Warnf(fault.Index("reinforcement", i)+".bond",
			"the soil's strength is factored, but this bond is not; set partial_factors.bond, to %g as for tan phi' or as your code asks, or to 1 if the bond is a design value",
			c.factors.Friction)
	}
}

func (f *PartialFactors) onLoad(action Action) strips.Factors {
	scale := f.onForce()
	if action == Variable {
		return strips.Factors{Favourable: f.VariableFavourable * scale, Unfavourable: f.Variable * scale}
	}
	return strips.Factors{Favourable: f.PermanentFavourable * scale, Unfavourable: f.Permanent * scale}
}
