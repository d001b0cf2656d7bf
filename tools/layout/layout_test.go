// Package layout_test holds the direction of imports that docs/architecture.md draws.
package layout_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/scarp-eng/scarp/"

// levels lists the top folders from the bottom up. A folder imports only itself and those under it.
var levels = [][]string{
	{"internal"},
	{"geometry", "reliability", "charts"},
	{"methods"},
	{"search", "seepage"},
	{"chartmethods"},
	{"model"},
	{"study", "embankment", "exchange"},
	{"report"},
	{"cmd", "tools"},
}

func levelOf(path string) (folder string, level int) {
	folder, _, _ = strings.Cut(path, "/")
	return folder, slices.IndexFunc(levels, func(folders []string) bool { return slices.Contains(folders, folder) })
}

func TestImportsPointDownwards(t *testing.T) {
	const root = "../.."
	imports := 0
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), ".") {
			return fs.SkipDir
		}
		// A test may build its input with any package.
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		folder, level := levelOf(name)
		if level < 0 {
			t.Errorf("%s has no level; add it here and to docs/architecture.md", folder)
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(root, name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			path, own := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module)
			if !own {
				continue
			}
			imports++
			if other, otherLevel := levelOf(path); other != folder && otherLevel >= level {
				t.Errorf("%s imports %s, which is not under %s", name, path, folder)
			}
		}
		return nil
	})
	if err != nil || imports == 0 {
		t.Fatalf("found %d imports: %v", imports, err)
	}
}
