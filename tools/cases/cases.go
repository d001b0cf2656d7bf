// Package cases reads the problems with known answers in testdata/cases, and compares scarp with them.
package cases

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/goccy/go-yaml"

	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

// Case is a model file with its published values.
type Case struct {
	Name, File string
	Source     string
	Note       string
	Needs      []string
	// Disputed says why the published values are not expected to be met. Independent then holds, by
	// method, those of a separate calculation.
	Disputed    string
	Independent map[string]float64
	// Title and Basis say what a case from practice is, and where its value comes from.
	Title, Basis string
	// Warning is a pattern that one warning matches, in any letter case.
	Warning string `yaml:"expect_warning"`
	// Lower is a valid surface with a factor under the range that the case allows.
	Lower  *LowerSurface `yaml:"lower_surface"`
	Expect []Expectation
	// Reliability is nil unless the case has a published reliability.
	Reliability *Reliability `yaml:"expect_reliability"`
	Flow        Flow         `yaml:"expect_seepage"`
}

// Expectation is a published factor of safety.
type Expectation struct {
	Method   string
	Day, FOS float64
	// Tolerance is relative, both ways. A search may land as much as Below lower.
	Tolerance, Below float64
}

// LowerSurface is a polyline, with its factor by a separate calculation.
type LowerSurface struct {
	Polyline [][2]float64
	FOS      float64
}

// Reliability is a published result of one technique; at most one of its values is set.
type Reliability struct {
	Technique     string
	Tolerance     float64
	PF            float64 `yaml:"pf"`
	SdFOS         float64 `yaml:"sd_fos"`
	BetaLognormal float64 `yaml:"beta_lognormal"`
	Beta          float64
	Failures      *float64
}

// Accepts reports whether a computed factor agrees with the published one.
func (e Expectation) Accepts(fos float64) bool {
	difference := fos/e.FOS - 1
	return -max(e.Tolerance, e.Below) <= difference && difference <= e.Tolerance
}

// All reads the published cases under the repository's root.
func All(root string) ([]Case, error) { return read(root, "") }

// Practice reads the ordinary sections, whose values are by hand or by a relation to another section.
func Practice(root string) ([]Case, error) { return read(root, "practice") }

func read(root, folder string) ([]Case, error) {
	files, err := filepath.Glob(filepath.Join(root, "testdata", "cases", folder, "*.yaml"))
	if err != nil || len(files) == 0 {
		return nil, fmt.Errorf("there are no cases under %s; run this from the root of the repository", root)
	}
	var all []Case
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			return nil, err
		}
		var doc struct {
			Title    string
			Metadata Case
		}
		if err := yaml.Unmarshal(data, &doc); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		doc.Metadata.File, doc.Metadata.Name = file, strings.TrimSuffix(filepath.Base(file), ".yaml")
		doc.Metadata.Title = doc.Title
		all = append(all, doc.Metadata)
	}
	return all, nil
}

// Solve analyses the case by one method.
func (c *Case) Solve(method string, overrides ...model.Override) (*model.Result, error) {
	m, err := model.Load(c.File, append(overrides, model.Override{Path: "analysis.methods", Value: "[" + method + "]"})...)
	if err != nil {
		return nil, err
	}
	results, err := m.Analyze(context.Background(), model.Options{})
	if err != nil {
		return nil, err
	}
	return &results[0], results[0].Err
}

// Study runs the case's reliability study.
func (c *Case) Study() (*study.Reliability, error) {
	m, err := model.Load(c.File)
	if err != nil {
		return nil, err
	}
	plan := study.ReliabilityPlan{Technique: c.Reliability.Technique, Seed: 1, SkipChecks: c.Warning == ""}
	if c.Reliability.Failures != nil {
		plan.Samples = 1500
	}
	r, err := study.RunReliability(context.Background(), m.Jobs()[0], plan, study.Options{})
	if err != nil {
		return nil, err
	}
	return r, r.Err
}

// Compare returns the quantity that is given, with its expected and computed values. field is "" if there is none.
func (e *Reliability) Compare(r *study.Reliability) (field string, expected, computed float64) {
	switch beta, pf := r.Answer(); {
	case e.PF != 0:
		return "pf", e.PF, pf
	case e.BetaLognormal != 0:
		return "beta_lognormal", e.BetaLognormal, beta
	case e.Beta != 0:
		return "beta", e.Beta, beta
	case e.Failures != nil:
		return "failures", *e.Failures, float64(r.Sampled.Failures)
	case e.SdFOS != 0:
		return "sd_fos", e.SdFOS, r.Series.SD
	}
	return "", 0, 0
}
