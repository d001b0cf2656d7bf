package embankment

// Settlement is how much and how fast an embankment settles. Unless they name another place, its
// figures are for the centre line, under the fill, the pavement and the permanent loads.
type Settlement struct {
	// Primary is the final primary settlement.
	Primary float64 `json:"primary"`
	// Immediate is undrained, and Secondary the foundation's creep by the end of the service life.
	Immediate *float64 `json:"immediate"`
	Secondary *float64 `json:"secondary"`
	Traffic   *float64 `json:"traffic"`
	// Total sums those of the four that are known.
	Total float64 `json:"total"`
	// FillHeight is the height to place for the embankment's own to remain after immediate and primary
	// settlement. GrossHeight adds the surcharge.
	FillHeight  float64 `json:"fill_height"`
	GrossHeight float64 `json:"gross_height"`
	// Depth20 and Depth30 are where the fill's stress has fallen to 20 % and 30 %.
	Depth20 float64 `json:"significant_depth_20"`
	Depth30 float64 `json:"significant_depth_30"`

	Strata   []StratumSettlement `json:"strata"`
	Points   []PointStress       `json:"points,omitempty"`
	Profile  []ProfilePoint      `json:"profile"`
	Time     *Consolidation      `json:"time"`
	Deadline *Deadline           `json:"deadline"`
	// Verdict is that of the criteria for the paving day, and "" without one. It is Incomplete, with no
	// Deadline, if the consolidation in time is not known.
	Verdict  Verdict  `json:"verdict,omitempty"`
	Warnings []string `json:"-"`
}

// StratumSettlement is one stratum's share. Stresses and strengths are at its middle.
type StratumSettlement struct {
	Material      string  `json:"material"`
	Top           float64 `json:"top_depth"`
	Bottom        float64 `json:"bottom_depth"`
	InitialStress float64 `json:"initial_stress"`
	AddedStress   float64 `json:"added_stress"`
	Immediate     float64 `json:"immediate"`
	Primary       float64 `json:"primary"`
	// CreepPerCycle is per log cycle of time, from CreepStartDay on.
	CreepPerCycle float64  `json:"creep_per_log_cycle"`
	CreepStartDay *float64 `json:"creep_start_day,omitempty"`
	// Su is the initial strength, and SuGained that on opening, as the slip searches use it. The other
	// two are estimates to compare with it.
	Su              *float64 `json:"su,omitempty"`
	SuGained        *float64 `json:"su_gained,omitempty"`
	SuHayashi       *float64 `json:"su_hayashi,omitempty"`
	SuStamatopoulos *float64 `json:"su_stamatopoulos,omitempty"`
	// SurchargeRatio is the least effective stress reached over the final one, less 1.
	SurchargeRatio *float64 `json:"surcharge_ratio,omitempty"`
	// PeatDay90 is Carlsten's estimate of the days from loading to 90 % consolidation.
	PeatDay90 *float64 `json:"carlsten_days_to_90,omitempty"`
}

// PointStress is the vertical stress at a point: effective before filling, and added for good.
type PointStress struct {
	X       float64 `json:"x"`
	Y       float64 `json:"y"`
	Initial float64 `json:"initial_stress"`
	Added   float64 `json:"added_stress"`
}

// ProfilePoint is the final settlement of the original ground at one x.
type ProfilePoint struct {
	X         float64 `json:"x"`
	Immediate float64 `json:"immediate"`
	Primary   float64 `json:"primary"`
	// Pasternak is a separate, elastic estimate, from toe to toe.
	Pasternak *float64 `json:"pasternak,omitempty"`
}

// Consolidation is the course of settlement in time.
type Consolidation struct {
	// The days on which the ground reaches 50, 90 and 95 % consolidation under the fill.
	Day50 float64 `json:"day_50"`
	Day90 float64 `json:"day_90"`
	Day95 float64 `json:"day_95"`
	// OpeningDay is the paving day or, without one, the day on which the work is done. EndDay ends the service life.
	OpeningDay float64 `json:"opening_day"`
	EndDay     float64 `json:"end_day"`
	// EquivalentCv, per year, is that of the one layer that the closed forms use.
	EquivalentCv *float64   `json:"equivalent_cv_per_year"`
	Surcharge    *Surcharge `json:"surcharge,omitempty"`
	History      []Instant  `json:"history"`
}

// Surcharge says when a surcharge has done its work.
type Surcharge struct {
	// Primary is the final settlement if it stayed. Its share DegreeNeeded equals the settlement in service.
	Primary      float64 `json:"primary"`
	DegreeNeeded float64 `json:"degree_needed"`
	// Degree is the share reached on opening.
	Degree float64 `json:"degree"`
	// RemovalDay is nil if the surcharge is too light ever to do it.
	RemovalDay *float64 `json:"removal_day"`
}

// Instant is the state on one day.
type Instant struct {
	Day       float64 `json:"day"`
	Height    float64 `json:"height"`
	Immediate float64 `json:"immediate"`
	Primary   float64 `json:"primary"`
	Secondary float64 `json:"secondary"`
	// Degree is that of consolidation under the fill, by the layered solution. ClosedForm is the same by
	// Terzaghi, Olson and Carrillo on one equivalent layer.
	Degree     float64  `json:"degree"`
	ClosedForm *float64 `json:"closed_form_degree"`
}

// Residual is the settlement of the road in its service life.
type Residual struct {
	Primary   float64 `json:"primary"`
	Secondary float64 `json:"secondary"`
	// Fill is the creep of the fill itself.
	Fill    float64 `json:"fill"`
	Traffic float64 `json:"traffic"`
	Total   float64 `json:"total"`
}

// Deadline is the state on the paving day, and what it takes to meet the limit on residual settlement.
type Deadline struct {
	Day      float64  `json:"day"`
	Residual Residual `json:"residual"`
	Limit    float64  `json:"limit"`
	// Degree is the share of the final primary settlement that has happened, and DegreeNeeded leaves just the limit.
	Degree       float64 `json:"degree"`
	DegreeNeeded float64 `json:"degree_needed"`
	// DifferentialPercent is the change of crossfall between the centre line and a shoulder.
	DifferentialPercent float64 `json:"differential_percent"`
	// Checks are the criteria on these figures.
	Checks []Check `json:"checks"`
	// Remedies has the drains and the surcharge that would each meet the criteria, if these fail.
	Remedies []Remedy `json:"remedies,omitempty"`
	// ClosedFormSpacing is the spacing of drains that reaches DegreeNeeded by Olson and Carrillo, with no surcharge.
	ClosedFormSpacing *float64 `json:"closed_form_spacing,omitempty"`
	Blanket           *Blanket `json:"blanket,omitempty"`
}

// Blanket is the drainage layer that the drains need.
type Blanket struct {
	// FlowPerDay is that from one drain, and the least capacity for which well resistance is negligible.
	FlowPerDay float64 `json:"flow_per_day"`
	// ByHead and ByGradient are the thicknesses that keep the head, and the gradient, within their limits.
	ByHead     float64 `json:"by_head"`
	ByGradient float64 `json:"by_gradient"`
	// Thickness is the greatest of those two and 0.3 m.
	Thickness float64 `json:"thickness"`
}
