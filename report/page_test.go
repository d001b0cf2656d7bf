package report_test

import (
	"html"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/embankment"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/report"
	"github.com/scarp-eng/scarp/study"
)

var markup = regexp.MustCompile(`(?s)<style>.*?</style>|<[^>]*>`)

func wordsOf(page string) string {
	return strings.Join(strings.Fields(html.UnescapeString(markup.ReplaceAllString(page, " "))), " ")
}

func example(name string, sets ...string) *model.Model {
	var overrides []model.Override
	for _, set := range sets {
		overrides = append(overrides, model.Override{Path: set})
	}
	return must(model.Load(must(filepath.Abs("../examples/"+name+".yaml")), overrides...))
}

func holds(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

// inWords checks that a page has no names of the program before its appendices, and no folders anywhere.
func inWords(t *testing.T, page string) {
	t.Helper()
	body, _, _ := strings.Cut(page, `<section class="appendix">`)
	if found := regexp.MustCompile(`\w+_\w+|materials\.|\[\d|\b(bishop|spencer|taylor|beta)\b|m-alpha|--`).FindString(wordsOf(body)); found != "" {
		t.Errorf("the page says %q", found)
	}
	if strings.Contains(page, must(filepath.Abs(".."))) {
		t.Error("the page names a folder")
	}
}

func TestPageOneShowsTheCaseThatDecides(t *testing.T) {
	m := example("dam-scenarios", "scenarios.drawdown.required_fos=2", "project={name: Ring road, job: 1187, by: AB}")
	r := analysis(t, m)
	r.Command = []string{"scarp", "analyze", m.Name(), "--report=" + m.Name() + ".html", "--set", "title=1/2"}
	page := written(t, r, report.HTML)
	first, _, _ := strings.Cut(page, "<h2>")
	holds(t, wordsOf(first), "Project Ring road Job 1187", "By AB Checked Date", "Fails: F = 1.7", "governing case is drawdown, Spencer", "earthquake Spencer", "Zoned dam: drawdown")
	holds(t, wordsOf(page), "Soils: long term; drawdown", "su (kPa)", "R envelope 25 kPa and 16°", "--report=dam-scenarios.yaml.html --set title=1/2")
	inWords(t, page)
}

func TestDesignValuesAndTheScheduleAreListed(t *testing.T) {
	page := written(t, analysis(t, example("nailed-cut", "partial_factors.set=da1", "materials.till.unit_weight=120")), report.HTML)
	// atan(tan 32 / 1.25) is 26.56, and the bar's 200 and the head's 80 are divided by 1.25.
	holds(t, wordsOf(page), "till 120 drained 6.40 26.56", "till 162 drained 8 32", "nail 5 nail 2.62 7.00", "passive 160.00 64.00", "variable 13 kPa")
	if n := strings.Count(page, "is unusual for soil"); n != 1 {
		t.Errorf("a warning is given %d times", n)
	}
	inWords(t, page)
}

func TestOnlyALimitOnPfCanPassAStudy(t *testing.T) {
	for set, want := range map[string]string{
		"title=No limit":              "no limit on pf is given",
		"uncertainty.required_beta=3": "Fails: pf = 4.8",
		"uncertainty.required_pf=0.1": "Passes: pf = 4.8",
		"analysis.required_fos=1.5":   "Fails: F = 1.3",
	} {
		s := must(study.RunReliability(t.Context(), example("road-reliability", set).Jobs()[0], study.ReliabilityPlan{}, study.Options{}))
		page := written(t, report.Reliability(s), report.HTML)
		holds(t, wordsOf(page), want, "su of clay (kPa)", "Slide to the left, down to clay: 78 % of pf")
		if strings.Contains(page, "Passes") != strings.HasPrefix(want, "Passes") || s.Passes() == strings.HasPrefix(want, "Fails") {
			t.Errorf("%s has the wrong verdict", set)
		}
		inWords(t, page)
	}
}

func TestTooFewSamplesDoNotPass(t *testing.T) {
	m := wedge(model.Override{Path: "uncertainty={variables: {materials.=fill.cohesion: {sd: 0.1}}, required_pf: 1e-4}"}, model.Override{Path: "analysis.required_fos=1"})
	s := must(study.RunReliability(t.Context(), m.Jobs()[0], study.ReliabilityPlan{Technique: study.MonteCarlo, Samples: 50}, study.Options{}))
	holds(t, wordsOf(written(t, report.Reliability(s), report.HTML)), "Not shown to pass", "50 samples are too few")
	if s.Passes() {
		t.Error("it passes")
	}
}

func TestEarthworksPagesListWhatTheyUse(t *testing.T) {
	m := example("staged-embankment", "drainage=null", "design.remedies=[]", "design.wedges=false", "embankment.berms=[{height: 1.5, width: 5}]",
		"materials.fill.free_draining=true", "design.flood={level: 2, ground_level: 0}")
	page := written(t, report.Settlement(m, must(embankment.Settle(t.Context(), m))), report.HTML)
	holds(t, wordsOf(page), "Cc Cr Cα σ′p (kPa)", "clay 16 1.6 0.45 0.05 0.015 45 6000", "cv (m²/year)")
	inWords(t, page)
	design := must(embankment.Design(t.Context(), m, embankment.Options{}))
	if !slices.ContainsFunc(design.Final.Checks, func(c embankment.Check) bool { return c.Name == "drawdown" && c.Value != nil }) {
		t.Error("a check is skipped for free-draining fill")
	}
	inWords(t, written(t, report.Design(m, design), report.HTML))
	// 14 + 2 (3 x 4.5 + 5) = 51.
	holds(t, wordsOf(written(t, report.Design(m, design), report.SectionSVG)), "51 m from toe to toe", "berm, 1.5 m high", "1V:3H", "vertical drains, 7 m long, at 1.4 m on a triangular grid")
}

func TestDrawingKeys(t *testing.T) {
	whole := written(t, analysis(t, example("road-embankment", "drawing={x: [-38, 67], trials: false}", "materials.fill.color='#123456'", "materials.fill.hatch=gravel")), report.SVG)
	part := written(t, analysis(t, example("road-embankment", "drawing={x: [-5, 15], y: [-6, 8]}")), report.SVG)
	holds(t, whole, "fill:#123456", "url(#hatch-gravel)")
	holds(t, part, "Key view", "of trial surfaces")
	if strings.Contains(whole, "Key view") || strings.Contains(whole, "of trial surfaces") {
		t.Error("the whole section has a key view or trial surfaces")
	}
}
