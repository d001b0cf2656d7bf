package yamltree

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Field is a key of a struct: the field's name in snake case. The tag `key` lists options:
//
//	required  the key must be given
//	nonzero   zero stands for the default in Go, so a file may not give it
//	named     a slice of structs is written as a map, keyed by their field tagged name
//	name      see named
//	value     the map's values are this one field, not the whole struct
//	ramp      a pair of numbers is written as one if they are equal
//
// A zero is written all the same if the field that the tag `with` names is set, or that of `unless` is not.
type Field struct {
	reflect.StructField
	Key                            string
	Required, NonZero, Named, Ramp bool
}

// Layout is how a struct is written.
type Layout struct {
	Fields      []Field
	Name, Value *Field
}

var (
	layouts  sync.Map // of reflect.Type to *Layout
	wordEdge = regexp.MustCompile(`([a-z0-9])([A-Z])|([A-Z])([A-Z][a-z])`)
)

// LayoutOf returns the layout of a struct type. Embedded structs are flattened.
func LayoutOf(t reflect.Type) *Layout {
	if cached, ok := layouts.Load(t); ok {
		return cached.(*Layout)
	}
	layout := &Layout{}
	for _, sf := range reflect.VisibleFields(t) {
		if sf.Anonymous || !sf.IsExported() {
			continue
		}
		options := strings.Split(sf.Tag.Get("key"), ",")
		f := Field{
			StructField: sf, Key: strings.ToLower(wordEdge.ReplaceAllString(sf.Name, "${1}${3}_${2}${4}")),
			Required: slices.Contains(options, "required"), NonZero: slices.Contains(options, "nonzero"), Named: slices.Contains(options, "named"),
			Ramp: slices.Contains(options, "ramp"),
		}
		switch options[0] {
		case "name":
			layout.Name = &f
		case "value":
			layout.Value = &f
		default:
			layout.Fields = append(layout.Fields, f)
		}
	}
	layouts.Store(t, layout)
	return layout
}

// Keys lists the layout's keys.
func (l *Layout) Keys() []string {
	keys := make([]string, len(l.Fields))
	for i, f := range l.Fields {
		keys[i] = f.Key
	}
	return keys
}

// Find returns the field for a key, or nil.
func (l *Layout) Find(key string) *Field {
	if i := slices.Index(l.Keys(), key); i >= 0 {
		return &l.Fields[i]
	}
	return nil
}
