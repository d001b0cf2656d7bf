package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/scarp-eng/scarp/internal/words"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/report"
	"github.com/scarp-eng/scarp/study"
)

// invocation is a run of a command on one model, with its output files open.
type invocation struct {
	*cli.Context
	model *model.Model
	files outputs
	bar   *progress
}

// onModel wraps a command's action. The named flags are its output files, which may replace
// neither the model nor a table that it reads.
func onModel(action func(*invocation) error, fileFlags ...string) cli.ActionFunc {
	return func(c *cli.Context) error {
		m, err := loadModel(c)
		if err != nil {
			return err
		}
		files, err := openOutputs(c, m.Files(), fileFlags...)
		if err != nil {
			return err
		}
		defer files.discard()
		s := &invocation{c, m, files, newProgress()}
		defer s.bar.clear()
		return action(s)
	}
}

// job returns the model's first method, in its only scenario.
func (s *invocation) job() (model.Job, error) {
	if scenarios := s.model.Scenarios(); !s.model.OneCase() {
		return model.Job{}, fmt.Errorf("%s has %d scenarios, and scarp %s runs one; pick it, as in --scenario %q", s.model.Name(), len(scenarios), s.Command.Name, words.WithoutCombination(scenarios[0].Scenario()))
	}
	methods := s.model.Methods()
	if s.IsSet("method") && len(methods) > 1 {
		return model.Job{}, fmt.Errorf("scarp %s runs one method, and --method names %d; give one", s.Command.Name, len(methods))
	}
	if scenarios := s.model.Scenarios(); len(scenarios) == 1 {
		return model.Job{Model: scenarios[0], Method: methods[0]}, nil
	}
	return model.Job{Model: s.model, Method: methods[0]}, nil
}

// print writes the JSON or the summary, then the warnings.
func (s *invocation) print(r *report.Report, warnings []string) error {
	s.bar.clear()
	format := report.Text
	if s.Bool("json") {
		format = report.JSON
	}
	err := r.Write(s.App.Writer, format)
	for _, warning := range warnings {
		tell("warning", warning)
	}
	return err
}

// failed reports a study that has no result, and so no summary.
func (s *invocation) failed(r *report.Report, warnings []string, cause error) error {
	err := s.print(r, warnings)
	if tell("error", cause.Error()); err == nil || errors.Is(err, cause) {
		return noResult
	}
	return err
}

// formats gives the form of a report that each flag writes.
var formats = map[string]report.Format{
	"report": report.HTML, "svg": report.SVG, "forces-svg": report.ForcesSVG, "profile-svg": report.ProfileSVG,
	"section-svg": report.SectionSVG, "time-svg": report.TimeSVG, "csv": report.CSV, "slices-csv": report.CSV,
}

// save writes the files of a report that the flags ask for.
func (s *invocation) save(r *report.Report) (all error) {
	r.Command = append([]string{"scarp"}, os.Args[1:]...)
	for _, flag := range flagNames(s.Command.Flags) {
		flag = strings.TrimPrefix(flag, "--")
		if formats[flag] == "" {
			continue
		}
		var cause error
		err := s.files.fill(flag, func(w io.Writer) error {
			cause = r.Write(w, formats[flag])
			return cause
		})
		if errors.Is(cause, errors.ErrUnsupported) {
			tell("warning", cause.Error()+", so "+s.String(flag)+" is not written")
		} else {
			all = errors.Join(all, err)
		}
	}
	return all
}

// studyOptions returns the workers that the command asks for, reporting to its bar.
func (s *invocation) studyOptions() study.Options { return study.Options(s.bar.pool(s.Context)) }

// analysisOptions returns the workers that the command asks for, reporting to its bar.
func (s *invocation) analysisOptions() model.Options {
	options := model.Options{Workers: s.Int("workers")}
	if s.bar != nil {
		options.Progress = func(job model.Job, done, total int) { s.bar.update(job.Name(), done, total) }
	}
	return options
}
