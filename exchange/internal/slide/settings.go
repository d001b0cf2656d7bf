package slide

import (
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/geometry"
)

// plainSettings holds the value at which each setting leaves the slope as scarp models it.
var plainSettings = map[string]string{
	"water": "hu", "tensile check": "0", "correctradius": "0", "correctnormal": "0", "usemaxnegporepressure": "0",
	"seismic_stage2": "0", "transient": "no", "design_selection": "0", "advanced_options": "no",
}

// searchSettings likewise, for those that only steer a search or add a study.
var searchSettings = map[string]string{
	"check_discard_below_fs": "0", "check_discard_above_fs": "0", "check_min_slice_weight": "0", "check_min_slice_width": "0",
	"check_max_base_angle": "0", "probability_analysis": "0", "sensitivity analysis": "no", "malpha": "1",
}

// idleSettings steer Slide's own iteration or display, or act only under one of the settings above.
var idleSettings = strings.Split("tolerance,maxiter,tensile percentage,corpeng_check,corpeng_val,apply_support_to_interslice,"+
	"check_min_lambda,check_max_lambda,min_lambda,max_lambda,discard_below_fs_val,discard_above_fs_val,init_trial_fs,"+
	"max_change_fs,min_fs_iter,check_min_fs_iter,check_max_change_fs,min_slice_weight,min_slice_width,max_base_angle,"+
	"steffensen,maxnegporepressure,datamode,nummaterials,numanchors,discretized,fea mesh exists,random_type,random_method,"+
	"with_ru,singlesource,advanced_options_type,advanced_options_rdd_method,time_units,permeability_units_imperial,"+
	"search,permeability_units_metric,use_date_for_stages,stage_names", ",")

// settings are those that choose the slips.
type settings struct {
	polylines      bool
	circularSearch string
}

func (f *file) settings() (s settings) {
	lines := f.take("model description")
	for _, l := range lines {
		key, raw, _ := strings.Cut(l.text, ":")
		key, raw = strings.ToLower(strings.TrimSpace(key)), strings.TrimSpace(raw)
		switch value := strings.ToLower(raw); key {
		case "version":
			if f.Program = "Slide " + raw; !strings.HasPrefix(value, "6.") {
				f.Omitf("the file is from Slide %s, and only version 6 is known, so settings may be missed", raw)
			}
		case "title", "str_title":
			f.Title = raw
		case "methods":
			f.methods(l, f.parse(l, key, value))
		case "units":
			if f.Units = map[string]geometry.Units{"metric": geometry.SI, "imperial": geometry.US}[value]; f.Units == "" {
				f.failf(l, "the units %.30q are not known; use metric or imperial", value)
			}
		case "gammaw":
			f.Water.UnitWeight = f.Positive("the unit weight of water", f.parse(l, key, value))
		case "seismic":
			f.Seismic.Kh = f.parse(l, key, value)
		case "seismicv":
			if f.Seismic.Kv = f.parse(l, key, value); f.Seismic.Kv != 0 {
				f.Assumef("the vertical seismic coefficient is positive downwards")
			}
		case "direction":
			if f.Analysis.Direction = map[string]geometry.Direction{"left to right": geometry.Right, "right to left": geometry.Left}[value]; f.Analysis.Direction == "" {
				f.Notef("the direction %q is not known, so both are tried", value)
			}
		case "mode": // "search" only picks among the searches for polylines
			if s.polylines = value == "1"; value != "0" && value != "1" {
				f.Omitf("the kind of surface (mode: %s) is not known, and is read as circles", value)
			}
		case "circularsearch":
			s.circularSearch = value
		default:
			f.otherSetting(key, value)
		}
	}
	if f.Units == "" || f.Program == "" {
		f.failf(lines[0], "the model description gives no version or no units; save the file again from Slide")
	}
	f.sideForces()
	return s
}

func (f *file) otherSetting(key, value string) {
	usual, ofSearch := searchSettings[key]
	switch {
	case ofSearch && value != usual:
		f.Notef("the setting %s: %s is left out", key, value)
	case ofSearch, slices.Contains(idleSettings, key), plainSettings[key] == value:
	case strings.HasPrefix(key, "str_"): // a title, such as the author
	default:
		f.Omitf("the setting %s: %s is left out", key, value)
	}
}
