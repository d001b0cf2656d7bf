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
	checkingGiven = iota + 1 // reading the model is done
	sizingRemedies
	trimming
	checkingFinal
	sizingSheet
	parts
)

// runner runs the searches.
type runner struct {
	ctx     context.Context
	options Options
	// known holds the result for each model searched so far, by the hash of its text.
	known map[[sha256.Size]byte]*model.Result
	part  int
	task  string
}

func (d *designer) begin(part int, task string) {
	d.part, d.task = part, task
	d.report()
}

func (r runner) report() {
	if r.options.Progress != nil {
		r.options.Progress(r.task, r.part, parts)
	}
}

// slip returns the critical surface of a scene.
func (r runner) slip(s *site, sc scene) (*model.Result, error) {
	r.report()
	m, err := s.modelOf(sc)
	if err != nil {
		return nil, err
	}
	key := sha256.Sum256([]byte(m.YAML()))
	if r.known[key] == nil {
		results, err := m.Analyze(r.ctx, model.Options{Workers: r.options.Workers})
		if err != nil {
			return nil, err
		}
		if loads := m.Section().Loads; s.topLoad(&sc) > 0 {
			// The last load is not one of the user's own.
			for i, warning := range results[0].Warnings {
				results[0].Warnings[i] = strings.ReplaceAll(warning, fault.Index("loads", len(loads)-1), "the crest load")
			}
		}
		r.known[key] = &results[0]
	}
	return r.known[key], unconverged("the slip search at "+sc.name, r.known[key].Err)
}
