package report

import (
	"fmt"
	"slices"
	"strings"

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
	by := ""
	if len(own) > 1 {
		by = ", by " + words.Method(shown.Method)
	}
	if shown.Detail != nil {
		blocks = append(blocks, block{Subheading: "The governing surface" + by, Items: d.surfaceFacts(shown)})
		if line := shown.Surface.Polyline; line != nil {
			var points []string
			for _, p := range line[:min(len(line), 60)] {
				points = append(points, fmt.Sprintf("(%s,\u00a0%s)", twoDecimals(p.X), twoDecimals(p.Y)))
			}
			blocks[1].Items = append(blocks[1].Items, "It runs through "+strings.Join(points, " ")+map[bool]string{true: " and more.", false: "."}[len(line) > 60])
		}
	}
	slides := block{Subheading: "Distinct mechanisms" + by, Rows: slideRows(shown, d.voice)}
	if shown.Model.Strategy() == nil {
		slides.Subheading = "Given surfaces" + by
	}
	blocks = append(blocks, block{Subheading: "Forces in the reinforcement" + by, Rows: elementRows(shown, d.voice)}, slides)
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
	if t := detail.Totals; t.Disturbing != 0 && r.Surface.Circle != nil {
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
