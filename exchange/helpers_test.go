package exchange

import (
	"archive/zip"
	"bytes"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/model"
)

func loadBytes(t *testing.T, name string, data []byte, options Options) (*draft.Draft, error) {
	t.Helper()
	name = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(name, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return load(name, options)
}

// clean imports a file that must need no allowance, and reads the model back.
func clean(t *testing.T, name string, data []byte, options Options) (*draft.Draft, *model.Model) {
	t.Helper()
	d, err := loadBytes(t, name, data, options)
	if err != nil || d.Of(draft.Omitted) != nil {
		t.Fatal(outcome(d, err))
	}
	return d, modelOf(t, d)
}

func modelOf(t *testing.T, d *draft.Draft, overrides ...model.Override) *model.Model {
	t.Helper()
	m, err := model.Parse("imported", d.YAML("source"), overrides...)
	if err != nil {
		t.Fatalf("%v\n%s", err, d.YAML("source"))
	}
	return m
}

// outcome is what stops an import: its error, or its omissions.
func outcome(d *draft.Draft, err error) string {
	if err != nil {
		return "error: " + err.Error()
	}
	return "omitted: " + strings.Join(d.Of(draft.Omitted), "\nomitted: ")
}

func refuses(t *testing.T, name string, data []byte, options Options, kind, want string) {
	t.Helper()
	if got := outcome(loadBytes(t, name, data, options)); !strings.HasPrefix(got, kind) || !strings.Contains(got, want) {
		t.Errorf("got %s\nwant %s with %q", got, kind, want)
	}
}

func solve(t *testing.T, m *model.Model, method string, s geometry.Surface) float64 {
	t.Helper()
	all := methods.All()
	i := slices.IndexFunc(all, func(m methods.Method) bool { return m.Name() == method })
	r, err := methods.NewSolver(m.Profile(), all[i], methods.Options{}).Analyze(s, geometry.Auto)
	if err != nil {
		t.Fatal(err)
	}
	return r.FOS
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	t.Logf("%s: %.5f against %.5f, %+.3f %%", what, got, want, 100*(got/want-1))
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s is off by more than %g %%", what, 100*tolerance)
	}
}

// areas sums the regions of each material.
func areas(regions []geometry.Region) map[string]float64 {
	sums := map[string]float64{}
	for _, r := range regions {
		twice := 0.0
		for i, p := range r.Polygon {
			twice += p.Cross(r.Polygon[(i+1)%len(r.Polygon)])
		}
		sums[r.Material] += math.Abs(twice) / 2
	}
	return sums
}

func zipped(members map[string]string) []byte {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for _, name := range slices.Sorted(maps.Keys(members)) {
		w, _ := z.CreateHeader(&zip.FileHeader{Name: name}) // a buffer takes every write
		_, _ = w.Write([]byte(members[name]))
	}
	_ = z.Close()
	return b.Bytes()
}

// replaced is strings.Replace for text that has to be there.
func replaced(t *testing.T, s, old, with string) string {
	t.Helper()
	if !strings.Contains(s, old) {
		t.Fatalf("the fixture lacks %q", old)
	}
	return strings.Replace(s, old, with, 1)
}
