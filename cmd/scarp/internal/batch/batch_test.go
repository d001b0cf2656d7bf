package batch

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/scarp-eng/scarp/internal/parallel"
	"github.com/scarp-eng/scarp/model"
)

const sections = 12

func plan(t testing.TB, shard Shard) *Plan {
	m, err := model.Load("../../../../testdata/cases/fredlund-krahn-dry.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return &Plan{Shared: m, Shard: shard, Road: &Road{Count: sections, At: func(i int) Section {
		return Section{Name: fmt.Sprint(i), Overrides: []model.Override{model.SetNumber("materials.soil.cohesion", float64(100*i-100))}}
	}}}
}

func run(t testing.TB, p *Plan, journal string) (resumed int) {
	t.Helper()
	resumed, err := p.Run(context.Background(), parallel.Pool{}, journal)
	if err != nil {
		t.Fatal(err)
	}
	return resumed
}

func merged(journals ...string) (records []Record, err error) {
	err = Merge(journals, func(r *Record) error {
		records = append(records, *r)
		return nil
	})
	return records, err
}

func TestShardsAndResumedRunsGiveTheSameRecords(t *testing.T) {
	dir := t.TempDir()
	whole, stopped := filepath.Join(dir, "whole"), filepath.Join(dir, "stopped")
	run(t, plan(t, Whole), whole)
	want, err := merged(whole)
	if err != nil || len(want) != sections || want[0].Rows[0].Status != BadInput || want[1].Rows[0].Status != Done {
		t.Fatalf("%v, %v", want, err)
	}
	var shards []string
	for i := 5; i > 0; i-- {
		shards = append(shards, Shard{i, 5}.Journal(whole))
		run(t, plan(t, Shard{i, 5}), shards[len(shards)-1])
	}

	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	_, err = plan(t, Whole).Run(ctx, parallel.Pool{Workers: 1, Progress: func(done, _ int) {
		if done == 7 {
			cancel()
		}
	}}, stopped)
	if _, early := merged(stopped); !errors.Is(err, context.Canceled) || !strings.Contains(fmt.Sprint(early), "has not finished") {
		t.Errorf("on stopping: %v, and on merging: %v", err, early)
	}
	// A crash tears the last record.
	if info, err := os.Stat(stopped); err != nil || os.Truncate(stopped, info.Size()-1) != nil {
		t.Fatal(err)
	}
	if resumed := run(t, plan(t, Whole), stopped); resumed != 6 {
		t.Errorf("%d sections were resumed, want 6", resumed)
	}
	for _, journals := range [][]string{shards, {stopped}} {
		if got, err := merged(journals...); err != nil || !cmp.Equal(got, want) {
			t.Errorf("%v: %v\n%s", journals, err, cmp.Diff(want, got))
		}
	}
}

func TestOnlyWhatChangedIsRedone(t *testing.T) {
	journal, p := filepath.Join(t.TempDir(), "j"), plan(t, Whole)
	run(t, p, journal)
	was := p.Road.At
	p.Road.At = func(i int) Section { return was(i + 1) }
	if resumed := run(t, p, journal); resumed != sections-1 {
		t.Errorf("%d sections were resumed", resumed)
	}
	p.Shared, _ = p.Shared.With(model.SetNumber("seismic.kh", 0.1))
	if resumed := run(t, p, journal); resumed != 0 {
		t.Errorf("%d sections were resumed after the model changed", resumed)
	}
}

func TestMergeRefusesAMixture(t *testing.T) {
	dir := t.TempDir()
	a, b, other := filepath.Join(dir, "a"), filepath.Join(dir, "b"), filepath.Join(dir, "other")
	changed := plan(t, Shard{2, 2})
	changed.Shared, _ = changed.Shared.With(model.SetNumber("seismic.kh", 0.1))
	run(t, plan(t, Shard{1, 2}), a)
	run(t, plan(t, Shard{2, 2}), b)
	run(t, changed, other)
	for want, journals := range map[string][]string{"shard 1/2 is missing": {b}, "the same shard": {a, a, b}, "different inputs": {a, other}, "not a journal": {"run.go"}} {
		if _, err := merged(journals...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzJournal(f *testing.F) {
	name := filepath.Join(f.TempDir(), "j")
	p := plan(f, Shard{1, 6})
	run(f, p, name)
	seed, _ := os.ReadFile(name)
	f.Add(seed)
	f.Fuzz(func(t *testing.T, data []byte) {
		name := filepath.Join(t.TempDir(), "j")
		if err := os.WriteFile(name, data, 0o666); err != nil {
			t.Fatal(err)
		}
		_, _ = merged(name)
		if resumed, err := p.Run(context.Background(), parallel.Pool{}, name); err == nil && resumed > 2 {
			t.Errorf("%d of 2 sections were resumed", resumed)
		}
	})
}
