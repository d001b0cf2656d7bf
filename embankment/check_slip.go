package embankment

import (
	"context"
	"crypto/sha256"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/model"
)

// The parts of the procedure, for progress.
const (
	checkingGiven = iota + 1 // part 0 is reading the model
	sizingRemedies
	trimming
	checkingFinal
	sizingSheet
	parts
)

// checker runs the checks, and keeps the result of each slip search.
type checker struct {
	ctx     context.Context
	options Options
	// known holds the result for each model searched so far, by the hash of its text.
	known map[[sha256.Size]byte]*model.Result
	part  int
	task  string
}

func (d *remedySizer) begin(part int, task string) {
	d.part, d.task = part, task
	d.report()
}

func (r checker) report() {
	if r.options.Progress != nil {
		r.options.Progress(r.task, r.part, parts)
	}
}

// slip returns the critical surface of a load case.
func (r checker) slip(s *site, lc loadCase) (*model.Result, error) {
	r.report()
	m, err := s.modelOf(lc)
	if err != nil {
		return nil, err
	}
	key := sha256.Sum256([]byte(m.YAML()))
	if r.known[key] == nil {
		results, err := m.Analyze(r.ctx, model.Options{Workers: r.options.Workers})
		if err != nil {
			return nil, err
		}
		if loads := m.Section().Loads; s.topLoad(&lc) > 0 {
			// The last load is not one of the user's own.
			for i, warning := range results[0].Warnings {
				results[0].Warnings[i] = strings.ReplaceAll(warning, fault.Index("loads", len(loads)-1), "the crest load")
			}
		}
		r.known[key] = &results[0]
	}
	return r.known[key], unconverged("the slip search at "+lc.name, r.known[key].Err)
}

func (r checker) slipCheck(s *site, check Check, lc loadCase) (Check, error) {
	result, err := r.slip(s, lc)
	if err != nil {
		return check, err
	}
	check.Slip = result
	return check.judge(result.FOS, lc.required, lc.when()), nil
}

// checkCase checks one load case's slip.
func (r checker) checkCase(s *site, lc loadCase) ([]Check, error) {
	check := circleCheck
	if lc.wedge {
		check = wedgeCheck
	}
	check, err := r.slipCheck(s, check, lc)
	return []Check{check}, err
}

// margin returns a load case's factor less the required one.
func (r checker) margin(s *site, lc loadCase) (float64, error) {
	result, err := r.slip(s, lc)
	if err != nil {
		return 0, err
	}
	return result.FOS - lc.required, nil
}
