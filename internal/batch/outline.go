package batch

import (
	"fmt"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/text"
	"github.com/scarp-eng/scarp/internal/tree"
	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/model"
)

// An outline is a model's tree, unchecked. A table is read against it before any row is loaded.

// outlineOf returns the outline of a model that has been loaded.
func outlineOf(m *model.Model, overrides []model.Override) *tree.Node {
	if root, err := tree.Parse(m.Name(), m.YAML()); err == nil {
		return root
	}
	return readOutline(m.Name(), overrides) // with its tables it is too large to parse
}

// readOutline returns the outline of a file, which is empty if it cannot be read: the rows that use it report that.
func readOutline(name string, overrides []model.Override) *tree.Node {
	root, err := tree.Parse(name, contentOf(name))
	if err != nil {
		return &tree.Node{}
	}
	for _, o := range overrides {
		if o.Value == "" {
			o.Path, o.Value, _ = strings.Cut(o.Path, "=")
		}
		if value, err := tree.Parse(name, o.Value); err == nil {
			if changed, err := root.With(strings.TrimSpace(o.Path), value); err == nil {
				root = changed
			}
		}
	}
	return root
}

func contentOf(name string) string {
	data, _ := text.ReadFile(name, tree.MaxBytes)
	content, _, _ := text.Decode(data)
	return content
}

func systemOf(outline *tree.Node) units.System {
	if n := outline.Get("units"); n != nil {
		return units.SystemNamed(n.Text)
	}
	return units.SI
}

// checkPlace refuses a path that names a material, a scenario or an item that a model lacks.
func checkPlace(outline *tree.Node, path string) error {
	last, _, rest := outline.Walk(path)
	if outline.Kind != tree.Map || last.Get("file") != nil {
		return nil
	}
	for _, names := range []string{"materials", "scenarios"} {
		if name, _, deeper := strings.Cut(rest, "."); deeper && last == outline.Get(names) {
			return fmt.Errorf("%q is not among the %s; %s", name, names, fault.Suggest(name, last.KeyNames()))
		}
	}
	_, err := outline.With(path, tree.Number(0, tree.Place{}))
	return err
}
