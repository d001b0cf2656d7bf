package batch

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/internal/parallel"
)

func save(t *testing.T, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestAnEditDuringTheRunIsRecordedAsWhatItIs(t *testing.T) {
	const strong = `materials: {clay: {unit_weight: 18, su: 40}}
layers: [{material: clay, top: [[-20, 0], [0, 0], [8, 4], [40, 4]]}]
base: -9
analysis: {surface: {circle: {center: [4, 8], radius: 13}}}
`
	dir := t.TempDir()
	first, second, journal := filepath.Join(dir, "a.yaml"), filepath.Join(dir, "b.yaml"), filepath.Join(dir, "j")
	save(t, first, strong)
	save(t, second, strong)
	p := &Plan{Road: Files([]string{first, second}), Shard: Whole}
	ratio := func() float64 {
		records, err := merged(journal)
		if err != nil {
			t.Fatal(err)
		}
		return *records[1].Rows[0].FOS / *records[0].Rows[0].FOS
	}
	edit := func(int, int) { save(t, second, strings.Replace(strong, "su: 40", "su: 20", 1)) }
	if _, err := p.Run(t.Context(), parallel.Pool{Workers: 1, Progress: edit}, journal); err != nil {
		t.Fatal(err)
	}
	if got := ratio(); got > 0.51 {
		t.Fatalf("the edit was not solved: the ratio is %g", got)
	}
	save(t, second, strong)
	if resumed := run(t, p, journal); resumed != 1 || ratio() != 1 {
		t.Errorf("with the edit undone, %d sections were resumed and the ratio is %g", resumed, ratio())
	}
}

func TestAnotherFileIsNotTakenForAJournal(t *testing.T) {
	name := filepath.Join(t.TempDir(), "road.csv.journal")
	for _, content := range []string{"\nsite diary\n", "{\n  \"a\": 1\n}\n", "notes"} {
		save(t, name, content)
		_, err := openJournal(name)
		if kept, _ := os.ReadFile(name); err == nil || string(kept) != content {
			t.Errorf("%q became %q, with the error %v", content, kept, err)
		}
	}
}
