package model

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/seepage"
)

// flow is a seepage problem that all the models with the same geometry, permeabilities and boundaries share.
// So a study that varies only strengths solves it once.
type flow struct {
	key    [sha256.Size]byte
	checks sync.Once
	// warnings and faults are those of seepage.Check.
	warnings []string
	faults   error

	solving  chan struct{} // holds a token while it is being solved
	solution *seepage.Solution
	err      error
}

// flows holds those that a model and its variations used last.
type flows struct {
	mutex  sync.Mutex
	recent []*flow
	latest latestProfile
}

// flowKey hashes all that the flow depends on.
func flowKey(s *geometry.Section) [sha256.Size]byte {
	essence := geometry.Section{Units: s.Units, Regions: s.Regions, Layers: s.Layers, Base: s.Base, Embankment: s.Embankment, Seepage: s.Seepage}
	if essence.Water.UnitWeight = s.WaterWeight(); s.Embankment != nil {
		essence.Embankment = new(*s.Embankment)
		essence.Embankment.CrestLoad = nil
	}
	for _, m := range s.Materials {
		essence.Materials = append(essence.Materials, geometry.Material{Name: m.Name, Impenetrable: m.Impenetrable, Hydraulics: m.Hydraulics, SuctionAngle: math.Ceil(m.SuctionAngle / 90)})
	}
	text, _ := json.Marshal(essence) // a section that compiles has only finite numbers
	return sha256.Sum256(text)
}

func (all *flows) of(s *geometry.Section) *flow {
	const kept = 12
	key := flowKey(s)
	all.mutex.Lock()
	defer all.mutex.Unlock()
	f := &flow{key: key, solving: make(chan struct{}, 1)}
	if i := slices.IndexFunc(all.recent, func(f *flow) bool { return f.key == key }); i >= 0 {
		f = all.recent[i]
		all.recent = slices.Delete(all.recent, i, i+1)
	}
	all.recent = slices.Insert(all.recent[:min(len(all.recent), kept-1)], 0, f)
	return f
}

// checkSeepage places the boundaries of a section that has compiled.
func (m *Model) checkSeepage(l *fault.List) {
	f := m.origin.flows.of(&m.file.Section)
	f.checks.Do(func() { f.warnings, f.faults = seepage.Check(m.file.Section) })
	for _, warning := range f.warnings {
		l.Warnf("", "%s", warning)
	}
	nest(l, "", f.faults)
	m.flow = f
}

// Seepage solves the flow of a model that has seepage, or returns the solution that it already has.
// The error is an [*InputError], a [*seepage.NotConverged] or the context's. Of the options, only Progress is used.
func (m *Model) Seepage(ctx context.Context, options Options) (*seepage.Solution, error) {
	m = m.Scenarios()[0]
	f := m.flow
	if f == nil {
		return nil, inputError(Fault{Source: m.origin.name, Message: "the model has no seepage; add it, as in seepage: {left: 8, right: 0}, and a permeability for each soil"})
	}
	select {
	case f.solving <- struct{}{}:
		defer func() { <-f.solving }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if f.solution == nil && f.err == nil {
		var progress func(done, total int)
		if options.Progress != nil {
			progress = func(done, total int) { options.Progress(Job{m, "seepage"}, done, total) }
		}
		solution, err := seepage.Solve(ctx, m.file.Section, seepage.Options{Progress: progress})
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		f.solution, f.err = solution, err
	}
	if _, isFault := errors.AsType[*fault.Fault](f.err); isFault {
		return nil, inputError(locate(m.root, fault.Split(f.err), nil)...)
	}
	return f.solution, f.err
}

// Water returns the computed water that the model's profile holds, and the solution of which that is a state.
// Only the model of a [Result] or of [Model.WithWater] has any; otherwise both are nil.
func (m *Model) Water() (*seepage.State, *seepage.Solution) {
	if m.water == nil {
		return nil, nil
	}
	return m.water, m.flow.solution
}

// WithWater returns the model under one of the states that its [Model.Seepage] has given.
func (m *Model) WithWater(state *seepage.State) (*Model, error) {
	if m = m.Scenarios()[0]; m.flow == nil || state == nil {
		return nil, errors.New("the model has no seepage, or there is no state; take one from the model's Seepage")
	}
	profile, err := state.Profile(m.file.Section)
	if err != nil {
		return nil, inputError(locate(m.root, fault.Split(err), nil)...)
	}
	wet := *m
	wet.water, wet.profile, wet.lazy = state, nil, newLazyProfile(profile, &m.origin.flows.latest)
	wet.lazy.compile = state.Profile
	m.origin.flows.latest.Store(profile)
	return &wet, nil
}

// runDays solves the flow, and runs the job on each of its states. If the flow has no solution, the one result says why.
func (j Job) runDays(ctx context.Context, options Options) ([]Result, error) {
	m := j.Model.Scenarios()[0]
	solution, err := m.Seepage(ctx, options)
	if err != nil {
		return []Result{{Job: j, FOS: math.NaN(), Err: err}}, ctx.Err()
	}
	results, each := make([]Result, len(solution.States)), options
	warnings := solution.WarningsWithHeave(m.file.Section)
	for i, state := range solution.States {
		if options.Progress != nil && solution.Transient {
			options.Progress(j, i, len(results))
			each.Progress = nil
		}
		wet, err := m.WithWater(state)
		if err != nil {
			results[i] = Result{Job: j, FOS: math.NaN(), Err: err}
		} else if results[i], err = (Job{wet, j.Method}).Run(ctx, each); err != nil {
			return nil, err
		}
		if results[i].Warnings = slices.Concat(warnings, results[i].Warnings); solution.Transient {
			results[i].Day = &state.Day
		}
		results[i].Notes = append(results[i].Notes, solution.Notes...)
	}
	warnOfUnsearchedDays(results, m.file.Seepage)
	return results, nil
}

// WorstDays keeps one result for each job: that of its first day with no factor or, failing that, of its lowest.
// That result also takes any other kind of warning from the other days.
func WorstDays(results []Result) (kept []Result) {
	for len(results) > 0 {
		n := 1
		for n < len(results) && results[n].Day != nil && results[n].Job.Name() == results[0].Job.Name() {
			n++
		}
		kept, results = append(kept, worstDay(results[:n])), results[n:]
	}
	return kept
}

var figures = regexp.MustCompile(`-?\d[\d.e+-]*`)

func worstDay(days []Result) Result {
	if len(days) == 1 {
		return days[0]
	}
	worst := *cmp.Or(Governing(days), &days[0])
	if i := slices.IndexFunc(days, func(r Result) bool { return r.Err != nil }); i >= 0 {
		worst = days[i]
	}
	told := map[string]bool{}
	for _, r := range append([]Result{worst}, days...) {
		for _, warning := range r.Warnings {
			kind := figures.ReplaceAllString(warning, "")
			if !told[kind] && r.Day != worst.Day {
				worst.Warnings = append(slices.Clip(worst.Warnings), fmt.Sprintf("on day %g, %s", *r.Day, warning))
			}
			told[kind] = true
		}
	}
	return worst
}

// warnOfUnsearchedDays warns where the worst of the days that were searched may not be the worst of all.
func warnOfUnsearchedDays(results []Result, keys *geometry.Seepage) {
	worst := Governing(results)
	if worst == nil || worst.Day == nil {
		return
	}
	i := slices.IndexFunc(results, func(r Result) bool { return r.Day == worst.Day })
	from, to := *results[max(i-1, 0)].Day, *results[min(i+1, len(results)-1)].Day
	if i == len(results)-1 && i > 0 && worst.FOS < 0.995*results[i-1].FOS {
		worst.Warnings = append(worst.Warnings, fmt.Sprintf("the lowest F is on day %g, which is the last; add later days to seepage.times, unless the run is meant to end there", to))
	}
	if i == 0 && from > 0 {
		worst.Warnings = append(worst.Warnings, fmt.Sprintf("the lowest F is on day %g, which is the first that is searched; add day 0 and others before it to seepage.times", from))
	}
	all := []geometry.Series{keys.Left, keys.Right, keys.Rain}
	for _, b := range keys.Boundaries {
		all = append(all, b.Head, b.PressureHead, b.Rain, b.Flux)
	}
	steep := max(results[max(i-1, 0)].FOS, results[min(i+1, len(results)-1)].FOS) > 1.01*worst.FOS
	var turns []float64
	for _, point := range slices.Concat(all...) {
		if day := point[0]; steep && from < day && day < to && day != *worst.Day {
			turns = append(turns, day)
		}
	}
	if slices.Sort(turns); turns != nil {
		turns = slices.Compact(turns)
		worst.Warnings = append(worst.Warnings, fmt.Sprintf("the water changes its course between the days that are searched, and F may be lower then; add day %s to seepage.times",
			strings.ReplaceAll(strings.Trim(fmt.Sprint(turns[:min(len(turns), 8)]), "[]"), " ", ", ")))
	}
}
