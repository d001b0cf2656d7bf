package embankment

import (
	"cmp"

	"github.com/scarp-eng/scarp/embankment/internal/formula"
	"github.com/scarp-eng/scarp/embankment/internal/layered"
	"github.com/scarp-eng/scarp/model"
)

// Vertical drains, by Barron's (1948) equal-strain solution with Hansbo's (1981) smear and well
// resistance. Radial flow enters each cell as a sink, beside the vertical flow.

func (s *site) hasDrains() bool { return s.Drains != nil && s.Drains.Spacing > 0 }

func (s *site) drainKeys() *model.Drains { return cmp.Or(s.Drains, &model.Drains{}) }

// drain returns one drain, and the diameter of its cell over the spacing.
func (s *site) drain() (d formula.Drain, cell float64) {
	keys := s.drainKeys()
	d = formula.Drain{
		Diameter: formula.BandDiameter(cmp.Or(keys.Width, 0.1*s.metre), cmp.Or(keys.Thickness, 0.003*s.metre)),
		Smear:    cmp.Or(keys.SmearRatio, 3), Contrast: cmp.Or(keys.PermeabilityRatio, 2),
	}
	if keys.Pattern == model.Triangular {
		return d, formula.TriangularCell
	}
	return d, formula.SquareCell
}

func (s *site) drainLength() (length float64) {
	for _, layer := range s.strata {
		if layer.consolidates() {
			length = layer.bottom
		}
	}
	return cmp.Or(s.drainKeys().Length, length)
}

// drainPath returns the length that one open end drains. The tip is open if it stands on or in draining ground.
func (s *site) drainPath() float64 {
	const touch = 1e-6
	length := s.drainLength()
	open := length >= s.depth()-touch && s.Settlement.DrainedBase
	for _, layer := range s.strata {
		open = open || layer.FreeDraining && layer.top-touch <= length && length <= layer.bottom+touch
	}
	if open {
		return length / 2
	}
	return length
}

// closestCell is the least ratio of a cell to its smeared zone for which Barron's formula is used.
const closestCell = 2

func (s *site) addDrains(cells []cell, column []layered.Cell) error {
	drain, ratio := s.drain()
	diameter, smeared, length := ratio*s.Drains.Spacing, drain.Smear*drain.Diameter, s.drainLength()
	switch {
	case diameter < closestCell*smeared:
		return refuse(s.m, "drains.spacing", "the smeared zones, %s across, nearly meet; give a spacing of at least %s, and check the drain's size", s.length(smeared), s.length(closestCell*smeared/ratio))
	case length > s.depth()*(1+1e-9):
		return refuse(s.m, "drains.length", "the drains pass the foundation's base at %s; shorten them, or add the strata below", s.length(s.depth()))
	case diameter < 2*closestCell*smeared:
		s.warn("drains.spacing: each drain serves %.1f times its smeared diameter; under 4, the formula for smear is too hopeful", diameter/smeared)
	}
	for i, c := range cells {
		layer, well := &s.strata[c.stratum], 0.0
		if c.z > length {
			continue
		}
		if layer.Ch == 0 {
			s.warn("drains: ch is taken as cv for %s; it is usually 1.3 to 3 times that", s.strataWhere(func(l *stratum) bool { return l.consolidates() && l.Ch == 0 && l.top < length }))
		}
		if q := s.Drains.DischargePerDay; q > 0 {
			if layer.PermeabilityPerDay == 0 {
				return refuse(s.m, layer.path()+".permeability_per_day", "the well resistance of drains.discharge_per_day needs it; add it")
			}
			well = formula.WellResistance(c.z, s.drainPath(), layer.PermeabilityPerDay, q)
		}
		column[i].Radial = drain.Rate(diameter, s.perDay(cmp.Or(layer.Ch, layer.Cv)), well)
	}
	return nil
}

func (s *site) missingForBlanket() string {
	if s.drainKeys().Blanket == nil {
		return "needs drains.blanket"
	}
	return needs("permeability_per_day", s.strataWhere(func(l *stratum) bool { return l.consolidates() && l.top < s.drainLength() && l.PermeabilityPerDay == 0 }))
}

// blanket sizes the drainage blanket, or returns nil if there are no drains or data.
func (s *site) blanket() *Blanket {
	if !s.hasDrains() {
		return nil
	}
	if missing := s.missingForBlanket(); missing != "" {
		s.warn("the drainage blanket %s, and is not sized", missing)
		return nil
	}
	permeability := 0.0
	for _, l := range s.strata {
		if l.consolidates() && l.top < s.drainLength() {
			permeability = max(permeability, l.PermeabilityPerDay)
		}
	}
	keys := s.Drains.Blanket
	b := &Blanket{FlowPerDay: formula.FreeDischarge(permeability, s.drainPath())}
	b.ByHead = formula.BlanketByHead(b.FlowPerDay, 2*(s.centre-s.toe(s.shape)), keys.PermeabilityPerDay, s.Drains.Spacing)
	b.ByGradient = formula.BlanketByGradient(b.FlowPerDay, cmp.Or(keys.Gradient, 0.03), keys.PermeabilityPerDay, s.Drains.Spacing)
	// Both formulas count one drain and not a row, so Woodward's least thickness stands under them.
	b.Thickness = max(b.ByHead, b.ByGradient, 0.3*s.metre)
	return b
}
