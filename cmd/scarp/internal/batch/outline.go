package batch

import (
	"fmt"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/textfile"
	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/yamltree"
	"github.com/scarp-eng/scarp/model"
)

// An outline is a model's tree, unchecked. A table is read against it before any row is loaded.

// outlineOf returns the outline of a model that has been loaded.
func outlineOf(m *model.Model, overrides []model.Override) *yamltree.Node {
	if root, err := yamltree.Parse(m.Name(), m.YAML()); err == nil {
		return root
	}
	return readOutline(m.Name(), overrides) // with its tables it is too large to parse
}

// readOutline returns the outline of a file, which is empty if it cannot be read: the rows that use it report that.
func readOutline(name string, overrides []model.Override) *yamltree.Node {
	root, err := yamltree.Parse(name, contentOf(name))
	if err != nil {
		return &yamltree.Node{}
	}
	for _, o := range overrides {
		if o.Value == "" {
			o.Path, o.Value, _ = strings.Cut(o.Path, "=")
		}
		if value, err := yamltree.Parse(name, o.Value); err == nil {
			if changed, err := root.With(strings.TrimSpace(o.Path), value); err == nil {
				root = changed
			}
		}
	}
	return root
}

func contentOf(name string) string {
	data, _ := textfile.ReadFile(name, yamltree.MaxBytes)
	content, _, _ := textfile.Decode(data)
	return content
}

func systemOf(outline *yamltree.Node) units.System {
	if n := outline.Get("units"); n != nil {
		return units.SystemNamed(n.Text)
	}
	return units.SI
}

// checkPlace refuses a path that names a material, a scenario or an item that a model lacks.
func checkPlace(outline *yamltree.Node, path string) error {
	last, _, rest := outline.Walk(path)
	if outline.Kind != yamltree.Map || last.Get("file") != nil {
		return nil
	}
	for _, names := range []string{"materials", "scenarios"} {
		if name, _, deeper := strings.Cut(rest, "."); deeper && last == outline.Get(names) {
			return fmt.Errorf("%q is not among the %s; %s", name, names, fault.Suggest(name, last.KeyNames()))
		}
	}
	_, err := outline.With(path, yamltree.Number(0, yamltree.Place{}))
	return err
}
