package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/model"
)

// rejections says why surfaces were left out, after a count of them.
var rejections = map[methods.Status]string{
	methods.WithinCrack: "shallower than the tension crack", methods.SmallMAlpha: "too steep at the toe (mα under 0.2)",
	methods.FalseRoot: "with only an inadmissible solution", methods.NotConverged: "with no solution", methods.NoStrength: "with no net strength",
	methods.TooLight: "under the minimum weight", methods.TooShallow: "under the minimum depth", methods.TooDeep: "below the lowest level",
	methods.Impenetrable: "entering impenetrable soil", methods.BelowBase: "passing under the base", methods.OutsideEnds: "ending outside the given ranges",
	methods.NoDriving: "with nothing to drive them", methods.LeavesSide: "leaving the side of the model", methods.EndsBuried: "ending under the ground",
	methods.MissesGround: "missing the ground", methods.LocalBearing: "in local bearing failure at a load",
}

// resultBlocks describes the critical surface of each method in one scenario, and that of one in full.
func (d *document) resultBlocks(own []model.Result, shown *model.Result) []block {
	blocks := []block{{Subheading: "Critical surfaces", Rows: surfaceRows(own)}}
	for i := range own {
		if r := &own[i]; r != shown && r.Detail != nil && len(r.Detail.Stages) == 3 {
			blocks = append(blocks, block{Text: words.Method(r.Method) + ". " + strings.Join(stageWords(r.Detail), " ")})
		}
	}
	by := ""
	if len(own) > 1 {
		by = ", by " + words.Method(shown.Method)
	}
	if shown.Detail != nil {
		blocks = append(blocks, block{Subheading: "The governing surface" + by, Items: d.surfaceFacts(shown)})
		if line := shown.Surface.Polyline; line != nil {
			blocks[len(blocks)-1].Items = append(blocks[len(blocks)-1].Items, polylineWords(line))
		}
	}
	slides := block{Subheading: "Distinct mechanisms" + by, Rows: slideRows(shown, d.voice)}
	if shown.Model.Strategy() == nil {
		slides.Subheading = "Given surfaces" + by
	}
	rows := forceRows(shown)
	blocks = append(blocks, block{Subheading: "Forces in the reinforcement" + by, Text: map[bool]string{true: forceKey}[rows != nil], Rows: rows}, slides)
	for i := range own {
		blocks = append(blocks, block{Subheading: words.Method(own[i].Method), Rows: depthRows(&own[i])})
	}
	return blocks
}

func surfaceRows(results []model.Result) [][]string {
	m := results[0].Model
	u := unitsOf(m)
	rows := [][]string{{
		"Method", factorName(m), "Moves", withUnit("Centre x", u.length), withUnit("Centre y", u.length), withUnit("Radius", u.length),
		withUnit("Upper end x", u.length), withUnit("Lower end x", u.length), withUnit("Depth", u.length), withUnit("Weight", u.force), "λ",
	}}
	for i := range results {
		r := &results[i]
		row := append([]string{words.Method(r.Method), factor(r)}, make([]string, len(rows[0])-2)...)
		if c := r.Surface.Circle; c != nil {
			copy(row[3:], []string{threeDecimals(c.Center.X), threeDecimals(c.Center.Y), threeDecimals(c.Radius)})
		}
		if d := r.Detail; d != nil {
			row[2] = string(d.Direction)
			copy(row[6:], []string{twoDecimals(d.Entry.X), twoDecimals(d.Exit.X), twoDecimals(d.Depth), tenths(d.Totals.Weight), decimals(d.Lambda, 3)})
		}
		rows = append(rows, row)
	}
	return rows
}

// surfaceFacts are those of a result with slices that surfaceRows leaves out.
func (d *document) surfaceFacts(r *model.Result) []string {
	detail, u := r.Detail, unitsOf(r.Model)
	items := append([]string{baseWords(r)}, stageWords(detail)...)
	switch t := detail.Totals; {
	case strings.HasPrefix(r.Method, "janbu") || r.Surface.Circle == nil && t.Driving != 0:
		items = append(items, fmt.Sprintf("The resisting force is %.1f %s and the driving force %.1f %[2]s.", t.Resisting, u.force, t.Driving))
	case t.Disturbing != 0 && r.Surface.Circle != nil:
		items = append(items, fmt.Sprintf("About the centre, the restoring moment is %.0f %s and the disturbing moment %.0f %[2]s.", t.Restoring, u.moment, t.Disturbing))
	}
	if r.Model.Strategy() != nil {
		var reasons []string
		for _, rejection := range r.Rejected {
			reasons = append(reasons, fmt.Sprint(rejection.Count, " ", rejections[rejection.Status]))
		}
		items = append(items, strings.TrimSuffix(fmt.Sprintf("The search solved %d of %d trial surfaces. It left out %s.", r.Solved, r.Tried, strings.Join(reasons, ", ")), " It left out ."))
	}
	for _, note := range slices.Compact(slices.Clone(r.Notes)) {
		items = append(items, d.sentence(note))
	}
	return items
}

func polylineWords(line []r2.Point) string {
	const most = 60
	var points []string
	for _, p := range line[:min(len(line), most)] {
		points = append(points, fmt.Sprintf("(%s,\u00a0%s)", twoDecimals(p.X), twoDecimals(p.Y)))
	}
	return "It runs through " + strings.Join(points, " ") + map[bool]string{true: " and more.", false: "."}[len(line) > most]
}

const forceKey = "Active and passive forces are per unit length of slope, after any partial factors. A passive force is a capacity, of which 1/F is mobilised."

var limitWords = map[string]string{
	"rupture": "tensile capacity", "pull-out": "pull-out", "face": "head capacity", "prestress": "prestress", "compression": "not in tension",
}

// forceRows lists each element with its force, and its lengths on the two sides of the surface.
func forceRows(r *model.Result) [][]string {
	const most = 60
	names, u, compiled := elementNames(r.Model), unitsOf(r.Model), stripsOf(r.Model).Elements
	if names == nil || r.Detail == nil {
		return nil
	}
	each, _, _ := strings.Cut(u.force, "/")
	rows := [][]string{{
		"Element", "Crossed at", withUnit("From the head", u.length), withUnit("To the tip", u.length),
		withUnit("Active", u.force), withUnit("Passive", u.force), withUnit("In each", each), "Limited by",
	}}
	n := 0
	for _, pattern := range r.Model.Section().Reinforcement {
		for range pattern.Elements() {
			before := len(rows)
			for _, e := range r.Detail.Reinforcement {
				if e.Element == n {
					rows = append(rows, []string{
						names[n], fmt.Sprintf("(%s,\u00a0%s)", twoDecimals(e.At.X), twoDecimals(e.At.Y)), twoDecimals(e.At.Sub(compiled[n].From).Norm()), twoDecimals(e.At.Sub(compiled[n].To).Norm()),
						twoDecimals(e.Active), twoDecimals(e.Passive), tenths((e.Active + e.Passive) * cmp.Or(pattern.Spacing, 1)), limitWords[e.Limit],
					})
				}
			}
			if len(rows) == before && len(names) <= most {
				rows = append(rows, []string{names[n], "not crossed", "", "", "", "", "", ""})
			}
			n++
		}
	}
	return rows
}
