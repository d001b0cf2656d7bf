// Package keys says what a model holds at a path: its kind of value, and what that measures. A table's
// cell is read by them.
package keys

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// File is the struct that decodes a model file. Package model sets it on starting, so that it need not
// export it.
var File reflect.Type

// Kind is a kind of value.
type Kind uint8

// The kinds.
const (
	Number Kind = iota
	Flag
	Text
	Group // a list, or keys and values. Some take a number for short.
	Free  // the user's own
)

// Key describes the value at a path.
type Key struct {
	Kind Kind
	// Quantity is that of a number, or of all the numbers of a list.
	Quantity units.Quantity
	// IsElevation is set for a level, which a depth must not be taken for.
	IsElevation bool
}

// At returns the key at a path. It takes any name for a material, and any index for a list.
func At(path string) (Key, error) {
	const deepest = 32
	steps := strings.Split(strings.ToLower(fault.Dotted(path)), ".")
	if len(steps) > deepest {
		return Key{}, errors.New("the path is too long; check it")
	}
	return find(File, nil, steps)
}

// Top lists the keys that a path can start with.
func Top() []string { return yamltree.LayoutOf(File).Keys() }

// find follows steps from a type. The trail has the keys so far, without names and indices.
func find(t reflect.Type, trail, steps []string) (Key, error) {
	if t == reflect.TypeFor[*yamltree.Node]() {
		return Key{Kind: Free}, nil
	}
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if len(steps) == 0 {
		return Key{kindOf(t), quantityOf(trail), isElevation(trail)}, nil
	}
	index, notIndex := strconv.Atoi(steps[0])
	isPair := t == reflect.TypeFor[r2.Point]() || t == reflect.TypeFor[r1.Interval]()
	switch {
	case kindOf(t) != Group:
		return Key{}, fmt.Errorf("%s is a single value, so it has no part %q; shorten the path", trail[len(trail)-1], steps[0])
	case t.Kind() != reflect.Struct || isPair:
		if notIndex != nil || index < 0 {
			return Key{}, fmt.Errorf("%s is a list, so %q must be the number of an item, from 0", trail[len(trail)-1], steps[0])
		}
		if isPair {
			return find(reflect.TypeFor[float64](), trail, steps[1:])
		}
		if t.Kind() == reflect.Array && trail[len(trail)-1] == "su_profile" {
			trail = append(trail, []string{"y", "su"}[min(index, 1)])
		}
		return find(t.Elem(), trail, steps[1:])
	}
	layout := yamltree.LayoutOf(t)
	field := layout.Find(steps[0])
	switch {
	case field == nil && notIndex == nil && t != File && index >= 0 && index < len(layout.Fields): // a tuple
		field = &layout.Fields[index]
	case field == nil:
		return Key{}, fmt.Errorf("%q is not a key there; %s", steps[0], fault.Suggest(steps[0], layout.Keys()))
	}
	trail = append(slices.Clip(trail), field.Key)
	if field.Named && len(steps) > 1 {
		return findNamed(field.Type.Elem(), trail, steps[1:])
	}
	return find(field.Type, trail, steps[1:])
}

// findNamed passes over a name, which may hold dots.
func findNamed(t reflect.Type, trail, steps []string) (Key, error) {
	key := trail[len(trail)-1]
	if key == "set" {
		if steps[0] == "scenarios" {
			return Key{}, errors.New("a scenario cannot hold scenarios; check the path")
		}
		return find(File, nil, steps)
	}
	if value := yamltree.LayoutOf(t).Value; value != nil {
		t = value.Type
	}
	var first error
	// Of several steps, the last is a key: otherwise any slip would pass for a name.
	for n := 1; n < max(2, len(steps)); n++ {
		found, err := find(t, trail, steps[n:])
		if key == "variables" && err == nil && n < len(steps) && slices.Contains([]string{"sd", "lowest", "highest", "tests"}, steps[n]) {
			owner, _ := find(File, nil, steps[:n]) // the model reports a bad variable
			found.Quantity = owner.Quantity
		}
		if err == nil {
			return found, nil
		}
		if first == nil || key == "variables" {
			first = err
		}
	}
	whole, err := find(File, nil, steps)
	if _, notNumber := strconv.Atoi(steps[len(steps)-1][:min(1, len(steps[len(steps)-1]))]); notNumber == nil || key == "variables" && err == nil && whole.Kind != Text {
		return find(t, trail, nil) // a name such as "sand 1.5", or a variable's path
	}
	return Key{}, first
}

func kindOf(t reflect.Type) Kind {
	switch t.Kind() {
	case reflect.Float64, reflect.Int:
		return Number
	case reflect.Bool:
		return Flag
	case reflect.String:
		return Text
	}
	return Group
}
