// Package report writes a model or a result as the commands do: as a summary, JSON, CSV, a drawing or
// a printable page. Each function here makes the [Report] of one kind of result, and lists its formats.
//
// The other files are named by subject. analysis_, reliability_, study_, seepage, settlement_ and design_ hold
// what is particular to one kind; drawing_, inputs_, html, text and words are shared.
package report

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/scarp-eng/scarp/embankment"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

// Format is a form in which a report is written.
type Format string

// The formats. docs/commands.md describes the fields of JSON and the columns of CSV.
const (
	Text       Format = "text" // the summary that a command prints, without the warnings and errors
	JSON       Format = "json"
	HTML       Format = "html" // one page that needs no network, and prints on A4
	CSV        Format = "csv"
	SVG        Format = "svg" // the main drawing or plot
	DXF        Format = "dxf"
	ForcesSVG  Format = "forces-svg"  // the forces on the slices
	ProfileSVG Format = "profile-svg" // the settlement across the section
	SectionSVG Format = "section-svg" // the final section of a design, with its dimensions
	TimeSVG    Format = "time-svg"    // the factor against time, under a transient flow
)

// Report is a result that is ready to be written.
type Report struct {
	// Details makes the Text of an analysis describe every result, and not only the governing one. It adds the mesh to a flow net.
	Details bool
	// Command, if set, is the command line that HTML gives for reproducing the report.
	Command []string

	writers writers
}

type writers map[Format]func(io.Writer) error

// Write writes the report in one format. If it has no such form, nothing is written, and the error is
// an [errors.ErrUnsupported] that says why. A study that failed can be written as JSON; its summary,
// page and drawing give the study's own error.
func (r *Report) Write(w io.Writer, format Format) error {
	if write := r.writers[format]; write != nil {
		return write(w)
	}
	return unsupported(fmt.Sprintf("this report has no format %q; use one of %q", format, slices.Sorted(maps.Keys(r.writers))))
}

type unsupported string

func (u unsupported) Error() string { return string(u) }

func (unsupported) Is(target error) bool { return target == errors.ErrUnsupported }

// fail makes some formats give an error.
func (r *Report) fail(err error, formats ...Format) {
	for _, format := range formats {
		r.writers[format] = func(io.Writer) error { return err }
	}
}

// Model describes a model without solving it, as Text, and draws its first scenario, as SVG.
func Model(m *model.Model) *Report {
	return &Report{writers: writers{
		Text: func(w io.Writer) error { return modelText(w, m) },
		SVG:  func(w io.Writer) error { return drawModel(m.Scenarios()[0]).WriteSVG(w) },
	}}
}

// Analysis reports the results of [model.Model.Analyze] as Text, JSON, HTML, and a CSV of the slices.
// SVG, DXF and ForcesSVG draw the governing result, of those that have slices. With
// [model.Options.MapCenters], the drawings also have contours of F. TimeSVG plots the days of a transient flow.
func Analysis(m *model.Model, all []model.Result) *Report {
	r, results, days := &Report{}, model.WorstDays(all), histories(all)
	r.writers = writers{
		Text:      func(w io.Writer) error { return analysisText(w, m, results, days, r.Details) },
		JSON:      func(w io.Writer) error { return writeAnalysisJSON(w, m, all) },
		HTML:      func(w io.Writer) error { return analysisPage(m, results, days, r.Command).writeHTML(w) },
		CSV:       func(w io.Writer) error { return slicesCSV(w, all) },
		SVG:       func(w io.Writer) error { return drawResult(resultToDraw(results), all).WriteSVG(w) },
		DXF:       func(w io.Writer) error { return writeDXF(w, cmp.Or(model.Governing(results), &results[0])) },
		ForcesSVG: func(w io.Writer) error { return forcesPlot(resultToDraw(results)).WriteSVG(w) },
		TimeSVG:   func(w io.Writer) error { return timePlot(days).WriteSVG(w) },
	}
	if days == nil {
		r.fail(unsupported("the water does not change in time"), TimeSVG)
	}
	foreign := func(r model.Result) bool {
		if state, _ := r.Model.Water(); state != nil {
			return r.Model.Hash() != m.Hash()
		}
		return r.Model != m && !slices.Contains(m.Scenarios(), r.Model)
	}
	if len(results) == 0 || slices.ContainsFunc(results, foreign) {
		r.fail(errors.New("there are no results of this model; give the very model that was analysed"), slices.Collect(maps.Keys(r.writers))...)
	} else if resultToDraw(results).Detail == nil {
		r.fail(unsupported("no result has slices"), ForcesSVG)
	}
	return r
}

// Seepage reports the flow of a model from [model.Model.WithWater] as Text, JSON and CSV, which give every day.
// SVG draws the flow net of the day that the model holds.
func Seepage(m *model.Model) *Report {
	r := &Report{}
	state, solution := m.Water()
	r.writers = writers{
		Text: func(w io.Writer) error { return seepageText(w, m, solution, state) },
		JSON: func(w io.Writer) error { return writeSeepageJSON(w, m, solution) },
		CSV:  func(w io.Writer) error { return seepageCSV(w, m, solution) },
		SVG:  func(w io.Writer) error { return drawFlowNet(m, r.Details).WriteSVG(w) },
	}
	if state == nil {
		r.fail(errors.New("the model holds no water; give one from its WithWater"), Text, JSON, CSV, SVG)
	}
	return r
}

// Reliability reports a probability of failure as Text, JSON and HTML. SVG draws each mechanism with its share of it.
func Reliability(s *study.Reliability) *Report {
	r := &Report{}
	r.writers = writers{
		Text: func(w io.Writer) error { return reliabilityText(w, s) },
		JSON: func(w io.Writer) error { return writeReliabilityJSON(w, s) },
		HTML: func(w io.Writer) error { return reliabilityPage(s, r.Command).writeHTML(w) },
		SVG:  func(w io.Writer) error { return drawMechanisms(s, reportVoice(s.Job.Model)).WriteSVG(w) },
	}
	if s.Err != nil {
		r.fail(s.Err, Text, HTML, SVG)
	} else if s.AtMeans == nil {
		r.fail(unsupported("a table of factors has no model to report on"), HTML, SVG)
	}
	return r
}

// Sweep reports a sweep as Text, JSON, CSV, and curves in SVG.
func Sweep(s *study.Sweep) *Report {
	return &Report{writers: writers{
		Text: func(w io.Writer) error { return sweepText(w, s.Model, s) },
		JSON: func(w io.Writer) error { return writeSweepJSON(w, s.Model, s) },
		CSV:  func(w io.Writer) error { return sweepCSV(w, s) },
		SVG:  func(w io.Writer) error { return sweepPlot(s.Model, s).WriteSVG(w) },
	}}
}

// Sensitivity reports a sensitivity study as Text, JSON, CSV, and a tornado chart in SVG.
func Sensitivity(s *study.Sensitivity) *Report {
	r := &Report{writers: writers{
		Text: func(w io.Writer) error { return sensitivityText(w, s) },
		JSON: func(w io.Writer) error { return writeSensitivityJSON(w, s) },
		CSV:  func(w io.Writer) error { return sensitivityCSV(w, s) },
		SVG:  func(w io.Writer) error { return tornadoPlot(s).WriteSVG(w) },
	}}
	if s.Base.Err != nil {
		r.fail(fmt.Errorf("the model as given has no factor: %w", s.Base.Err), Text, SVG)
	}
	return r
}

// Solution reports the value that gives a target factor as Text and JSON, and draws the section at it in SVG.
func Solution(s *study.Solution) *Report {
	r := &Report{writers: writers{
		Text: func(w io.Writer) error { return solutionText(w, s) },
		JSON: func(w io.Writer) error { return writeSolutionJSON(w, s) },
		SVG:  func(w io.Writer) error { return drawResult(s.Result, nil).WriteSVG(w) },
	}}
	if s.Err != nil {
		r.fail(s.Err, Text, SVG)
	}
	return r
}

// Settlement reports the result of [embankment.Settle] as Text, JSON and HTML. SVG plots it against
// time, and ProfileSVG across the section.
func Settlement(m *model.Model, s *embankment.Settlement) *Report {
	r := &Report{}
	r.writers = writers{
		Text:       func(w io.Writer) error { return settlementText(w, m, s) },
		JSON:       func(w io.Writer) error { return writeSettlementJSON(w, m, s) },
		HTML:       func(w io.Writer) error { return settlementPage(m, s, r.Command).writeHTML(w) },
		SVG:        func(w io.Writer) error { return historyPlot(m, s).WriteSVG(w) },
		ProfileSVG: func(w io.Writer) error { return profilePlot(m, s).WriteSVG(w) },
	}
	if s.Time == nil {
		r.fail(unsupported("the course in time is not known"), SVG)
	}
	return r
}

// Design reports the result of [embankment.Design] as Text, JSON and HTML. SVG plots the final
// design's factor of safety against time, and SectionSVG draws it with its dimensions.
func Design(m *model.Model, d *embankment.Result) *Report {
	r := &Report{}
	r.writers = writers{
		Text: func(w io.Writer) error { return designText(w, m, d) },
		JSON: func(w io.Writer) error { return writeDesignJSON(w, m, d) },
		HTML: func(w io.Writer) error { return designPage(m, d, r.Command).writeHTML(w) },
		SVG:  func(w io.Writer) error { return stagesPlot(d.Final).WriteSVG(w) },

		SectionSVG: func(w io.Writer) error { return drawFinalSection(d).WriteSVG(w) },
	}
	if d.Final.Timeline == nil {
		r.fail(unsupported("no stage could be searched"), SVG)
	}
	return r
}
