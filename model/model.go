package model

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/textfile"
	"github.com/scarp-eng/scarp/internal/yamltree"
	"github.com/scarp-eng/scarp/seepage"
)

// Model is a checked model. It never changes, and is safe for concurrent use.
//
// A model with scenarios stands for all of them in Analyze and With, and for the first elsewhere.
type Model struct {
	origin    *origin
	root      *yamltree.Node
	file      *file
	profile   *geometry.Profile // nil for a scenario, which has lazy in its place
	lazy      *lazyProfile
	warnings  []string
	scenario  string
	scenarios []*Model
	flow      *flow          // nil without seepage
	water     *seepage.State // that its profile holds, or nil
	combined  bool           // its scenarios are just the combinations of Design Approach 1
	// undecided is the error of a slip analysis, if the model is sound for settlement and design alone.
	undecided error
}

// origin is what a model and all its variations were read from.
type origin struct {
	name     string
	only     string // the one scenario to build, or "" for all
	hash     [sha256.Size]byte
	warnings []string
	units    tableUnits
	tables   []string // the files that it refers to
	// materials are those of the file, with their colours and hatches.
	materials []geometry.Material
	flows     *flows
}

// Override replaces the value at a path. Value is YAML: a number, a word, a list or a map. "null"
// removes the key. With no Value, Path may hold both as PATH=VALUE; that is split at the first = which
// is not part of a name in the model.
type Override struct{ Path, Value string }

// SetNumber returns the override that sets a number.
func SetNumber(path string, value float64) Override {
	return Override{path, strconv.FormatFloat(value, 'g', -1, 64)}
}

// SetSurface returns the override that gives the slip surface, in place of any search.
func SetSurface(s geometry.Surface) Override {
	var keys, points []string
	if c := s.Circle; c != nil {
		keys = append(keys, fmt.Sprintf("circle: {center: [%v, %v], radius: %v}", c.Center.X, c.Center.Y, c.Radius))
	}
	for _, p := range s.Polyline {
		points = append(points, fmt.Sprintf("[%v, %v]", p.X, p.Y))
	}
	if points != nil {
		keys = append(keys, "polyline: ["+strings.Join(points, ", ")+"]")
	}
	if s.Under != nil {
		keys = append(keys, fmt.Sprint("under: ", *s.Under))
	}
	if s.Direction != "" {
		keys = append(keys, "direction: "+string(s.Direction))
	}
	return Override{"analysis.surface", "{" + strings.Join(keys, ", ") + "}"}
}

// Load reads and checks a model file, with any overrides applied. A fault gives an [*InputError].
func Load(name string, overrides ...Override) (*Model, error) {
	return LoadScenario(name, "", overrides...)
}

// LoadScenario is like [Load], but keeps only the named scenario, and so costs what one costs. The
// others are checked for unknown keys and paths, but not compiled. The name "" keeps them all.
func LoadScenario(name, scenario string, overrides ...Override) (*Model, error) {
	data, err := textfile.ReadFile(name, yamltree.MaxBytes)
	if err != nil {
		return nil, inputError(Fault{Source: name, Message: err.Error()})
	}
	return parse(name, data, scenario, overrides)
}

// Parse is like [Load] for a file's contents.
func Parse(name string, data []byte, overrides ...Override) (*Model, error) {
	return parse(name, data, "", overrides)
}

func parse(name string, data []byte, only string, overrides []Override) (*Model, error) {
	o := &origin{name: name, only: only, hash: sha256.Sum256(data), flows: &flows{}}
	content, guessed, err := textfile.Decode(data)
	if err != nil {
		return nil, inputError(Fault{Source: name, Message: err.Error()})
	}
	if guessed {
		o.warnings = append(o.warnings, textfile.Guessed)
	}
	root, err := yamltree.Parse(name, content)
	if problem, ok := errors.AsType[*yamltree.Problem](err); ok {
		return nil, inputError(faultAt(problem.Place, "", problem.Message))
	}
	if root.Kind != yamltree.Map {
		return nil, inputError(faultAt(root.Place, "", "this is not a model, as it has no keys such as materials; scarp init writes one to start from"))
	}
	o.units.choose(root, overrides)
	root, faults := o.include(root, "")
	o.materials = dressedMaterials(root)
	return o.with(root, "", faults, overrides)
}

// With returns the model with some values changed, checked afresh. A scenario's own settings apply
// after these, unless m is that scenario, as [Model.Scenarios] returns it: then these come last.
func (m *Model) With(overrides ...Override) (*Model, error) {
	o := new(*m.origin)
	o.units.choose(m.root, overrides)
	return o.with(m.root, m.scenario, nil, overrides)
}

// with applies overrides to a tree, and builds it. It adds any tables that they refer to to the origin.
func (o *origin) with(root *yamltree.Node, scenario string, faults []Fault, overrides []Override) (*Model, error) {
	unread := len(faults)
	for _, override := range overrides {
		override = override.split(root)
		// A table that is replaced need not be readable.
		faults = slices.DeleteFunc(faults, func(f Fault) bool { return f.Line > 0 && override.Path != "" && within(f.Path, override.Path) })
		value, err := override.node(o.name)
		var next *yamltree.Node
		if err == nil {
			var more []Fault
			value, more = o.include(value, override.Path)
			faults, unread = append(faults, more...), unread+len(more)
			next, err = put(root, override.Path, value)
		}
		if err != nil {
			faults = append(faults, Fault{Source: override.source(o.name), Path: override.Path, Message: err.Error()})
			continue
		}
		root = next
	}
	built, more := o.build(root, scenario, nil)
	if unread > 0 {
		// What follows from a table that could not be read is not news.
		more = slices.DeleteFunc(more, func(f Fault) bool {
			return slices.ContainsFunc(faults, func(g Fault) bool {
				return within(f.Path, g.Path) || g.Path == "materials" && strings.HasSuffix(f.Path, ".material")
			})
		})
	}
	if err := inputError(slices.Concat(faults, more, o.units.check(root), checkPairedRows(root))...); err != nil {
		return nil, err
	}
	return built, nil
}

// split parts an override that is written as PATH=VALUE. Names and values may both hold =.
func (o Override) split(root *yamltree.Node) Override {
	if o.Value != "" {
		return o
	}
	whole := o.Path
	for i, r := range whole {
		if r != '=' {
			continue
		}
		path := strings.TrimSpace(whole[:i])
		if _, _, unknown := root.Walk(path); !strings.Contains(unknown, "=") {
			o = Override{path, strings.TrimSpace(whole[i+1:])}
		}
	}
	return o
}

func (o Override) source(file string) string { return file + " with " + o.Path + "=" + o.Value }

func (o Override) node(file string) (*yamltree.Node, error) {
	at := yamltree.Place{Source: o.source(file)}
	if strings.TrimSpace(o.Path) == "" || strings.TrimSpace(o.Value) == "" {
		return nil, errors.New("an override needs a path and a value, as in materials.clay.su=25")
	}
	n := &yamltree.Node{Kind: yamltree.Scalar, Place: at, Text: o.Value}
	if _, isNumber := n.Float(); isNumber {
		return n, nil
	}
	n, err := yamltree.Parse(at.Source, o.Value)
	if problem, ok := errors.AsType[*yamltree.Problem](err); ok {
		return nil, errors.New(problem.Message)
	}
	forgetLines(n)
	return n, nil
}

func forgetLines(n *yamltree.Node) {
	n.Place.Line, n.Place.Column = 0, 0
	for _, child := range slices.Concat(n.Keys, n.Items) {
		forgetLines(child)
	}
}

// put sets a value. A given surface and a search exclude each other, so setting one removes the other.
func put(root *yamltree.Node, path string, value *yamltree.Node) (*yamltree.Node, error) {
	last, _, rest := root.Walk(path)
	for _, names := range []string{"materials", "scenarios"} {
		if name, _, deeper := strings.Cut(rest, "."); deeper && last == root.Get(names) {
			return nil, fmt.Errorf("%q is not among the %s; %s", name, names, fault.Suggest(name, last.KeyNames()))
		}
	}
	exclusive := []string{"analysis.surface", "analysis.surfaces", "analysis.search"}
	if value.Kind != yamltree.Null && slices.Contains(exclusive, strings.ToLower(path)) {
		for _, other := range exclusive {
			root = root.Without(other)
		}
	}
	return root.With(path, value)
}

// Number returns the number that the file gives at a path.
func (m *Model) Number(path string) (float64, error) {
	v, err := numberAt(m.root, path)
	if err != nil {
		return 0, inputError(Fault{Source: m.origin.name, Path: path, Message: err.Error()})
	}
	return v, nil
}

func numberAt(root *yamltree.Node, path string) (float64, error) {
	last, _, rest := root.Walk(path)
	if v, ok := last.Float(); ok && rest == "" {
		return v, nil
	}
	if rest != "" && last.Kind == yamltree.Map {
		key, _, _ := strings.Cut(rest, ".")
		return 0, fmt.Errorf("the model gives no %q there; %s", key, fault.Suggest(key, last.KeyNames()))
	}
	return 0, errors.New("the model has no single number at this path; give one such as materials.clay.su or loads[0].pressure")
}

// Title is the model's title, or "".
func (m *Model) Title() string { return m.file.Title }

// Section returns the cross-section, with the colours, hatches and tips of reinforcement filled in. Its slices and pointers are the model's own, and must not be changed.
func (m *Model) Section() geometry.Section { return m.file.Section }

// Profile returns the compiled cross-section. A scenario compiles it again if nothing has held on to it.
// With seepage, only the model of a [Result] has a profile that holds its water.
func (m *Model) Profile() *geometry.Profile {
	if m.lazy != nil {
		return m.lazy.get(&m.file.Section)
	}
	return m.profile
}

// Warnings lists what is legal in the model but may not be what was meant.
func (m *Model) Warnings() []string { return slices.Concat(m.origin.warnings, m.warnings) }

// Scenario is the name of the scenario that this model is, or "".
func (m *Model) Scenario() string { return m.scenario }

// Scenarios returns a model for each scenario, or this model alone if it has none.
func (m *Model) Scenarios() []*Model {
	if m.scenarios == nil {
		return []*Model{m}
	}
	return slices.Clone(m.scenarios)
}

// Hash is the SHA-256 of the file as it was read, in hexadecimal. Each table that the model refers
// to is hashed together with the hash so far. Other overrides do not change it.
func (m *Model) Hash() string { return fmt.Sprintf("%x", m.origin.hash) }
