package keys

import (
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/units"
)

// quantities has what each key measures. A key with its parent comes before the key alone.
// A table's column for a key that is not here can state no unit.
var quantities = func() map[string]units.Quantity {
	all := map[string]units.Quantity{}
	for quantity, keys := range map[units.Quantity]string{
		units.Length: `x y at from to top base polygon polyline table lines line center radius under through entry exit range step
			height width crest_width thickness margin depth length free_length diameter spacing min_spacing min_depth min_elevation
			head su_datum level ground_level freeboard annual_maxima max_berm_width residual_limit tyre_radius points
			pressure_head initial_head probes seepage.left seepage.right exit_depth flow_sections`,
		units.Stress: `cohesion su min_su pressure horizontal crest_load pavement adhesion limit preconsolidation undrained_modulus
			shear_modulus subsoil_modulus modulus tyre_pressure power.c power.d kc1_envelope.d pop ucs jcs tensile_strength envelope`,
		units.PorePressure: "piezometers.pressure grid.pressure max_suction",
		units.UnitWeight:   "unit_weight saturated_unit_weight",
		units.Gradient:     "su_gradient subgrade_modulus",
		units.Force:        "strength face_capacity prestress stiffness force min_weight max_force shear_capacity",
		units.LineForce:    "bond",
		units.Angle:        "friction_angle angle psi rotation dip dilation_angle suction_angle residual_angle permeability_angle anisotropy.from anisotropy.to",
		units.Slope:        "slope max_slope",
		units.Percent:      "water_content cbr required_cbr percent_exceeding differential_percent",
		units.Days:         "days wait_days delay_days paving_day times every",
		units.Years:        "service_years return_years",
		units.Diffusivity:  "cv ch",
		units.PerDay:       "permeability_per_day",
		units.PerSecond:    "permeability rain flux",
		units.VolumePerDay: "discharge_per_day",
		units.Ratio: `kh kv ru b_bar ocr s m b traffic.a ratio su_ratio compression_index recompression_index secondary_index void_ratio
			specific_gravity allowable_strain creep damage durability tension_crack.water cov model_error count slices density axles sublayers
			required_fos required_beta required_pf bearing_fos drawdown_fos long_term_fos short_term_fos squeezing_fos clay_bond fill_bond gradient
			permeability_ratio specific_yield van_genuchten.n saturated van_genuchten.residual gardner.residual smear_ratio index_ratio surcharge_ratio end_of_primary modulus_ratio skempton_bjerrum
			partial_factors.cohesion partial_factors.su friction permanent permanent_favourable variable variable_favourable
			partial_factors.reinforcement partial_factors.anchor resistance months_per_year`,
	} {
		for key := range strings.FieldsSeq(keys) {
			all[key] = quantity
		}
	}
	return all
}()

func quantityOf(trail []string) units.Quantity {
	if q, ok := quantities[strings.Join(trail[max(0, len(trail)-2):], ".")]; ok || len(trail) == 0 {
		return q
	}
	return quantities[trail[len(trail)-1]]
}

var elevations = strings.Fields("y top base table lines line head left right initial_head su_datum level ground_level min_elevation annual_maxima")

func isElevation(trail []string) bool {
	return len(trail) > 0 && slices.Contains(elevations, trail[len(trail)-1])
}
