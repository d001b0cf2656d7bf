package slide

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/exchange/internal/archive"
	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/textfile"
)

// Read translates a .slim file.
func Read(data []byte) (*draft.Draft, error) {
	members, err := archive.Open(data)
	if err != nil {
		return nil, err
	}
	find := func(suffix string) []archive.Member {
		return slices.DeleteFunc(slices.Clone(members), func(m archive.Member) bool { return !strings.HasSuffix(m.Name, suffix) })
	}
	models := find(".sli")
	if len(models) != 1 {
		return nil, errors.New("the archive does not hold exactly one .sli model; save one scenario from Slide as .slim")
	}
	content, guessed, err := models[0].Text()
	if err != nil {
		return nil, err
	}
	d, err := translate(models[0].Name, content)
	if err != nil {
		return nil, err
	}
	if guessed {
		d.Notef("%s", textfile.Guessed)
	}
	if results := find(".s01"); len(results) == 1 {
		if content, _, err = results[0].Text(); err != nil {
			d.Notef("the stored results are not shown: %v", err)
		}
		d.Stored = stored(content)
	}
	return d, nil
}

func translate(member, content string) (*draft.Draft, error) {
	f := &file{Draft: &draft.Draft{}, member: member, sections: map[string][]line{}, vertices: map[string]r2.Point{}}
	f.split(content)
	for _, needed := range []string{"model description", "material types", "vertices", "cells"} {
		if f.sections[needed] == nil {
			f.failf(line{number: 1}, "the section %q is missing or empty; save a complete model from Slide 6", needed)
		}
	}
	if f.err != nil {
		return nil, f.err
	}
	set := f.settings()
	if err := f.section(); err != nil {
		return nil, err
	}
	f.loads()
	f.slips(set)
	if f.err != nil {
		return nil, f.err
	}
	for _, name := range slices.Sorted(maps.Keys(f.sections)) {
		if lines := f.sections[name]; !slices.Contains(idleSections, name) {
			f.Omitf("the section %q of the file, from line %d, is left out", name, lines[0].number)
		}
	}
	return f.Draft, nil
}

// idleSections repeat what is read elsewhere, or act only through a setting, a material or a
// section that is reported itself.
var idleSections = []string{
	"design standard array", "probability settings", "strength functions", "start discrete strength fns",
	"modified snowden strength functions", "user defined support", "anchor types", "tension crack properties",
	"back analysis of support", "slope", "exterior", "dist load group", "stats params loads", "block search", "path search",
	"maxcoverage search", "simulatedannealing search", "autoslope search", "cuckoo search", "optimize surfaces",
	"gwmesh setup", "gwmesh auto refine mesh", "disc regions", "new density regions", "fea analysis",
	"discharge sections start", "material random vars", "materials mc correlation", "support random vars",
	"seismic random var", "water table stats", "drawdown line stats", "stats params tension crack", "stats params piezos",
	"material gen. hoek-brown", "geometry info", "grid search", "threepoint search", "circular analysis", "noncircular analysis",
}

// stored reads the lowest factor by each method, and the factors of the given circles.
func stored(content string) (results []draft.Result) {
	var heading string
	var methods []string
	var center []float64
	row := 0
	for text := range strings.Lines(content) {
		if text = strings.TrimSpace(text); strings.HasPrefix(text, "*") {
			heading, row = text, 0
			continue
		}
		if len(text) > 1000 || len(results) > draft.MostPoints || len(methods) > 100 {
			break
		}
		switch {
		case heading == "* Analysis names":
			methods = append(methods, text)
		case heading == "* surface center":
			center = numbers(text)
		case strings.HasPrefix(heading, "* minimum surface data (r,x1,y1,x2,y2,fs)"):
			if v := numbers(text); len(v) == 6 && len(center) == 2 && row < len(methods) {
				results = append(results, draft.Result{Method: methods[row], FOS: v[5], Surface: circle(center[0], center[1], v[0])})
			}
		case strings.HasPrefix(heading, "* Global Minimum FS (xc,yc,r,x1,y1,x2,y2,fs,name)"):
			if v := numbers(text); len(v) == 8 && row < len(methods) {
				results = append(results, draft.Result{Method: methods[row], FOS: v[7], Surface: circle(v[0], v[1], v[2]), Lowest: true})
			}
		}
		row++
	}
	return results
}

// numbers returns the numbers with which a line starts.
func numbers(text string) (values []float64) {
	for field := range strings.FieldsSeq(text) {
		v, err := strconv.ParseFloat(field, 64)
		if err != nil {
			break
		}
		values = append(values, v)
	}
	return values
}

func circle(x, y, radius float64) geometry.Surface {
	return geometry.Surface{Circle: &geometry.Circle{Center: r2.Point{X: x, Y: y}, Radius: radius}}
}
