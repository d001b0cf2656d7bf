// Package schema makes the JSON Schema of the model file from the structs that decode it, and from
// their comments and constants in the source.
package schema

import (
	"reflect"

	"github.com/scarp-eng/scarp/internal/yamltree"
)

// Schema is the part of JSON Schema, draft 7, that the model file needs.
type Schema struct {
	Draft       string             `json:"$schema,omitempty"`
	Title       string             `json:"title,omitempty"`
	Description string             `json:"description,omitempty"`
	Type        []string           `json:"type,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	Above       *float64           `json:"exclusiveMinimum,omitempty"`
	AnyOf       []*Schema          `json:"anyOf,omitempty"`
	Properties  map[string]*Schema `json:"properties,omitempty"`
	Required    []string           `json:"required,omitempty"`
	// Additional is false for a struct, and the schema of each value for a map of names.
	Additional any `json:"additionalProperties,omitempty"`
	// Items is one schema for a list, and one for each place of a tuple.
	Items    any `json:"items,omitempty"`
	MinItems int `json:"minItems,omitempty"`
	MaxItems int `json:"maxItems,omitempty"`
}

// Builder turns types into schemas, by the rules of a yamltree.Decoder.
type Builder struct {
	Decoder yamltree.Decoder
	Source  *Source
	// Amend may change the schema of a key.
	Amend func(key string, s *Schema) *Schema
}

func typed(name string) *Schema { return &Schema{Type: []string{name}} }

// Of returns the schema of a type.
func (b *Builder) Of(t reflect.Type) *Schema {
	switch t.Kind() {
	case reflect.Pointer:
		if t == reflect.TypeFor[*yamltree.Node]() {
			return &Schema{}
		}
		return b.Of(t.Elem())
	case reflect.Float64:
		return typed("number")
	case reflect.Int:
		return typed("integer")
	case reflect.Bool:
		return typed("boolean")
	case reflect.String:
		if choices := b.Source.constants[t.String()]; choices != nil {
			return &Schema{Enum: choices}
		}
		return &Schema{Type: []string{"string", "number"}}
	case reflect.Slice, reflect.Array:
		list := &Schema{Type: []string{"array"}, Items: b.Of(t.Elem())}
		if t.Kind() == reflect.Array {
			list.MinItems, list.MaxItems = t.Len(), t.Len()
		}
		if b.Decoder.Shorthands[t] != nil {
			return &Schema{AnyOf: []*Schema{typed("number"), list}}
		}
		return list
	}
	return b.structure(t)
}

func (b *Builder) structure(t reflect.Type) *Schema {
	layout := yamltree.LayoutOf(t)
	if layout.Value != nil {
		return b.Of(layout.Value.Type)
	}
	if _, isTuple := b.Decoder.Tuples[t]; isTuple {
		var items []*Schema
		for _, f := range layout.Fields {
			items = append(items, b.Of(f.Type))
		}
		return &Schema{Type: []string{"array"}, Items: items, MinItems: len(items), MaxItems: len(items)}
	}
	object := &Schema{Type: []string{"object"}, Properties: map[string]*Schema{}, Additional: false}
	for _, f := range layout.Fields {
		s := b.Of(f.Type)
		if f.Named {
			s = &Schema{Type: []string{"object"}, Additional: b.Of(f.Type.Elem())}
		}
		if f.NonZero {
			s.Above = new(0.0)
		}
		if f.Required {
			object.Required = append(object.Required, f.Key)
		}
		owner := t
		if len(f.Index) > 1 {
			owner = t.FieldByIndex(f.Index[:len(f.Index)-1]).Type
		}
		s = b.Amend(f.Key, s)
		s.Description, object.Properties[f.Key] = b.Source.describe(owner, f), s
	}
	return object
}
