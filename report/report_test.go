package report_test

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/embankment"
	"github.com/scarp-eng/scarp/internal/version"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/report"
	"github.com/scarp-eng/scarp/study"
)

var update = flag.Bool("update", false, "rewrite the golden files; look at each before you commit it")

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func written(t *testing.T, r *report.Report, format report.Format) string {
	t.Helper()
	var out strings.Builder
	if err := r.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

var (
	number  = regexp.MustCompile(`-?\d+(\.\d+)?(e[-+]\d+)?`)
	figures = regexp.MustCompile(`(?s)<svg.*?</svg>`)
)

// differs compares two lines. A number may differ in its last digit, or by round-off, as it does between processors.
func differs(got, want string) bool {
	if number.ReplaceAllString(got, "0") != number.ReplaceAllString(want, "0") {
		return true
	}
	wanted := number.FindAllStringSubmatch(want, -1)
	for i, text := range number.FindAllString(got, -1) {
		a, b := must(strconv.ParseFloat(text, 64)), must(strconv.ParseFloat(wanted[i][0], 64))
		if slack := 1.01 * math.Pow10(1-len(wanted[i][1])); math.Abs(a-b) > 1e-6*(1+math.Abs(b)) && (wanted[i][1] == "" || math.Abs(a-b) > slack) {
			return true
		}
	}
	return false
}

// golden compares each format with its file. A page's figures are left out, as they have files of their own.
func golden(t *testing.T, name string, r *report.Report, formats ...report.Format) {
	t.Helper()
	for _, format := range formats {
		got := strings.ReplaceAll(written(t, r, format), version.String(), "VERSION")
		if format == report.HTML {
			got = figures.ReplaceAllString(got, "(figure)")
		}
		file := "testdata/golden/" + name + "." + strings.ReplaceAll(string(format), "-", ".")
		if *update {
			must(0, os.WriteFile(file, []byte(got), 0o666))
		}
		lines, want := strings.Split(got, "\n"), strings.Split(string(must(os.ReadFile(file))), "\n")
		if len(lines) != len(want) {
			t.Errorf("%s has %d lines, and the report %d", file, len(want), len(lines))
		}
		for i := range min(len(lines), len(want)) {
			if differs(lines[i], want[i]) {
				t.Errorf("%s:%d\n got %s\nwant %s", file, i+1, lines[i], want[i])
				break
			}
		}
	}
}

func wedge(overrides ...model.Override) *model.Model {
	return must(model.Load("testdata/wedge.yaml", overrides...))
}

func analysis(t *testing.T, m *model.Model) *report.Report {
	return report.Analysis(m, must(m.Analyze(t.Context(), model.Options{})))
}

func TestAnalysis(t *testing.T) {
	r := analysis(t, wedge())
	golden(t, "wedge", r, report.Text, report.JSON, report.CSV, report.HTML, report.SVG, report.ForcesSVG, report.DXF)
	golden(t, "model", report.Model(wedge()), report.Text, report.SVG)

	// The wedge weighs 250 kN/m and carries 80, and the anchor pulls 30 horizontally.
	sin, cos := math.Sincos(math.Atan(0.5))
	fos := (10*math.Hypot(10, 5) + (330*cos+30*sin)*math.Tan(math.Pi/6)) / (330*sin - 30*cos)
	for _, format := range []report.Format{report.Text, report.HTML, report.SVG, report.ForcesSVG, report.DXF} {
		if want := fmt.Sprintf("%.3f", fos); !strings.Contains(written(t, r, format), want) {
			t.Errorf("%s does not show F = %s", format, want)
		}
	}
	for format, markup := range map[report.Format]string{report.HTML: "<b>", report.SVG: "<b>", report.ForcesSVG: "<b>", report.CSV: ",=fill"} {
		if strings.Contains(written(t, r, format), markup) {
			t.Errorf("a name is not kept as text in %s", format)
		}
	}
}

func TestStudies(t *testing.T) {
	const cohesion = "materials.=fill.cohesion"
	ctx, m, options := t.Context(), wedge(), study.Options{}
	axes := []study.Axis{{Path: cohesion, Values: []float64{-1, 0, 5, 10}}, {Path: "loads[0].pressure", Values: []float64{0, 50}}}
	golden(t, "sweep", report.Sweep(must(study.RunSweep(ctx, m, axes, options))), report.Text, report.CSV, report.SVG)
	golden(t, "sensitivity", report.Sensitivity(must(study.RunSensitivity(ctx, m.Jobs()[0], study.SensitivityPlan{}, options))), report.Text, report.SVG)
	golden(t, "solution", report.Solution(must(study.Solve(ctx, m.Jobs()[0], study.Range{Path: cohesion, High: 20}, 0, options))), report.Text)
	golden(t, "reliability", report.Reliability(must(study.RunReliability(ctx, m.Jobs()[0], study.ReliabilityPlan{}, options))), report.Text, report.HTML)
}

func TestEarthworks(t *testing.T) {
	m := must(model.Load("testdata/fill.yaml"))
	golden(t, "settlement", report.Settlement(m, must(embankment.Settle(t.Context(), m))), report.HTML, report.SVG, report.ProfileSVG)
	golden(t, "design", report.Design(m, must(embankment.Design(t.Context(), m, embankment.Options{}))), report.Text)
}

func TestAMissingFormSaysWhy(t *testing.T) {
	m := wedge()
	inTheAir := wedge(model.Override{Path: "analysis.surface", Value: "{circle: {center: [0, 50], radius: 1}}"})
	unreached := must(study.Solve(t.Context(), m.Jobs()[0], study.Range{Path: "loads[0].pressure"}, 50, study.Options{}))
	for want, err := range map[string]error{
		`use one of ["svg" "text"]`: report.Model(m).Write(io.Discard, report.HTML),
		"no result has slices":      analysis(t, inTheAir).Write(io.Discard, report.ForcesSVG),
	} {
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if err := report.Solution(unreached).Write(io.Discard, report.SVG); !errors.Is(err, unreached.Err) {
		t.Errorf("a failed study gives %v", err)
	}
	if report.Analysis(m, must(inTheAir.Analyze(t.Context(), model.Options{}))).Write(io.Discard, report.HTML) == nil {
		t.Error("a model is reported with the results of another")
	}
	if page := written(t, analysis(t, inTheAir), report.HTML); !strings.Contains(page, "No factor of safety was found") {
		t.Error("the page of a failed analysis does not say so")
	}
}
