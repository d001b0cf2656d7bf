package batch

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/version"
	"github.com/scarp-eng/scarp/internal/yamltree"
	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

// Status is how one analysis of a section ended.
type Status string

// The statuses.
const (
	Done     Status = "ok"
	Below    Status = "below-required"
	NoResult Status = "no-result"
	BadInput Status = "bad-input"
)

// Row is one line of the summary: a method in a scenario of a section.
type Row struct {
	Scenario, Method string
	Status           Status
	FOS, Beta, PF    *float64
	Required         float64
	RequiredBeta     float64     `json:",omitempty"`
	Circle           *[3]float64 // centre and radius
	Error            string
	Warnings         []string
	// Unused has the headings of the inputs that the scenario overrides.
	Unused []string `json:",omitempty"`
}

// Plan is a batch to run.
type Plan struct {
	Road *Road
	// Shared is the model for sections with no file of their own, or nil.
	Shared *model.Model
	// Overrides apply to the sections that have their own file, before theirs.
	Overrides []model.Override
	// Scenario, if not empty, is the only one to run.
	Scenario string
	// Risk, if not nil, asks for a reliability study by each scenario's first method.
	Risk  *study.ReliabilityPlan
	Shard Shard
	// Outputs are the files that the caller will write. A run is refused if a section reads one.
	Outputs []string
}

// Run does the shard's sections that its journal does not already hold, and leaves the journal
// complete and in order. It returns how many it did not need to run.
func (p *Plan) Run(ctx context.Context, pool parallel.Pool, name string) (resumed int, err error) {
	j, err := openJournal(name)
	if err != nil {
		return 0, err
	}
	defer j.close()
	// Every shard works out every key, so that a merge can tell that all ran the same batch.
	keys := make([]key, p.Road.Count)
	err = parallel.Pool{Workers: pool.Workers}.Each(ctx, len(keys), func(i int) error {
		s := p.Road.At(i)
		m, err := p.load(s)
		keys[i] = p.keyOf(s, m, err)
		return p.spareInputs(s, m)
	})
	if err != nil {
		return 0, err
	}
	mine := slices.Collect(p.Shard.indices(len(keys)))
	var skipped atomic.Int64
	err = pool.Each(ctx, len(mine), func(n int) error {
		if j.holds(keys[mine[n]]) {
			skipped.Add(1)
			return nil
		}
		// The files may have been edited since the keys were made, so the key follows what is solved.
		s := p.Road.At(mine[n])
		m, bad := p.load(s)
		keys[mine[n]] = p.keyOf(s, m, bad)
		record, err := p.solve(ctx, s, m, bad)
		if err != nil {
			return err
		}
		return j.add(keys[mine[n]], record)
	})
	if err != nil {
		return 0, err
	}
	return int(skipped.Load()), j.seal(p.Shard, keys, p.Road.Inputs)
}

func (p *Plan) load(s Section) (*model.Model, error) {
	m, err := p.read(s)
	if err != nil {
		return nil, err
	}
	for _, scenario := range m.Scenarios() {
		if s.system != nil && *s.system != units.SystemNamed(string(scenario.Section().Units)) {
			return m, fmt.Errorf("%s: the row was converted to %s, and the model is in other units; give units in the model file, and not in a scenario",
				m.Name(), units.Length.Unit(*s.system))
		}
	}
	return m, nil
}

func (p *Plan) read(s Section) (*model.Model, error) {
	switch {
	case s.Err != nil:
		return nil, s.Err
	case s.File != "":
		return model.LoadScenario(s.File, p.Scenario, slices.Concat(p.Overrides, s.Overrides)...)
	case p.Shared == nil:
		return nil, errors.New("the row names no model; fill in its model column, or give a MODEL on the command line")
	}
	return p.Shared.With(s.Overrides...)
}

// keyOf hashes all that a section's record depends on.
func (p *Plan) keyOf(s Section, m *model.Model, err error) key {
	parts := []string{version.String(), p.Scenario, s.Name, fmt.Sprint(err)}
	if s.Chainage != nil {
		parts = append(parts, fmt.Sprint(*s.Chainage))
	}
	if s.Inputs != nil {
		inputs, _ := json.Marshal(s.Inputs) // texts and finite numbers always marshal
		parts = append(parts, string(inputs))
	}
	if p.Risk != nil {
		parts = append(parts, fmt.Sprint(*p.Risk))
	}
	if m != nil {
		parts = slices.Concat(parts, []string{m.YAML()}, m.Warnings(), s.Warnings)
	}
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return key(sum[:])
}

func (p *Plan) solve(ctx context.Context, s Section, m *model.Model, err error) (*Record, error) {
	record := &Record{Section: s.Name, Chainage: s.Chainage, Inputs: s.Inputs}
	if err != nil {
		record.Rows = []Row{{Status: BadInput, Error: err.Error()}}
		return record, nil //nolint:nilerr // The fault is this section's result; the batch goes on.
	}
	record.Project, record.Title, record.InFeet = m.Project().Name, m.Title(), m.Section().Units == geometry.US
	outline := &yamltree.Node{}
	if s.headings != nil && m.Scenarios()[0].Scenario() != "" {
		outline = outlineOf(m, p.Overrides)
	}
	for _, job := range m.Jobs() {
		if !p.wants(job.Model.Scenario()) || p.Risk != nil && job.Method != job.Model.Methods()[0] {
			continue
		}
		row := p.row(ctx, job)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		row.Warnings = slices.Concat(s.Warnings, row.Warnings)
		row.noteUnused(s, outline)
		record.Rows = append(record.Rows, row)
	}
	if record.Rows == nil {
		record.Rows = []Row{{Status: BadInput, Error: fmt.Sprintf("%s has no scenario %q; add it", m.Name(), p.Scenario)}}
	}
	return record, nil
}

func finite(v float64) *float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

func (p *Plan) row(ctx context.Context, job model.Job) Row {
	row := Row{Scenario: job.Model.Scenario(), Method: job.Method, Status: Done, Required: job.Model.Required()}
	var result *model.Result
	var outcome study.Outcome
	var err error
	if p.Risk == nil {
		var r model.Result
		if r, err = job.Run(ctx, model.Options{Workers: 1, LowestOnly: true}); err == nil && r.Err == nil {
			result, outcome.Warnings = &r, r.Warnings
		}
		outcome.Err = r.Err
	} else if risk, bad := study.RunReliability(ctx, job, *p.Risk, study.Options{Workers: 1}); bad != nil {
		err = bad
	} else {
		beta, pf := risk.Answer()
		if row.RequiredBeta, _ = job.Model.RequiredReliability(); !risk.Passes() {
			row.Status = Below
		}
		row.Beta, row.PF, result, outcome = finite(beta), finite(pf), risk.AtMeans, study.Outcome{Err: risk.Err, Warnings: risk.Warnings}
	}
	row.Warnings = slices.Concat(job.Model.Warnings(), outcome.Warnings)
	switch {
	case err != nil:
		row.Status, row.Error = BadInput, err.Error()
	case outcome.Invalid():
		row.Status, row.Error = BadInput, outcome.Reason()
	case outcome.Err != nil:
		row.Status, row.Error = NoResult, outcome.Reason()
	case !result.Passes():
		row.Status = Below
	}
	if result != nil {
		if row.FOS = finite(result.FOS); result.Surface.Circle != nil {
			row.Circle = &[3]float64{result.Surface.Circle.Center.X, result.Surface.Circle.Center.Y, result.Surface.Circle.Radius}
		}
	}
	return row
}
