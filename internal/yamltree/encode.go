package yamltree

import (
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

// Encoder makes trees of the model's own types. It takes the keys from the same structs as [Decoder]
// does, so a new key needs nothing here. Keys at their zero value are left out.
type Encoder struct {
	Number func(float64) string
	// Text, if set, cleans each string.
	Text func(string) string
}

// Encode returns the tree of a value.
func Encode[T any](e Encoder, value T) *Node { return e.value(reflect.ValueOf(value)) }

func (e Encoder) value(v reflect.Value) *Node {
	v = reflect.Indirect(v)
	if v.Type() == reflect.TypeFor[r2.Point]() || v.Type() == reflect.TypeFor[r1.Interval]() {
		return &Node{Kind: List, Items: []*Node{e.value(v.Field(0)), e.value(v.Field(1))}}
	}
	switch v.Kind() {
	case reflect.Struct:
		return e.structure(v)
	case reflect.Slice, reflect.Array:
		n := &Node{Kind: List}
		for _, item := range v.Seq2() {
			n.Items = append(n.Items, e.value(item))
		}
		return n
	case reflect.String:
		if e.Text != nil {
			return String(e.Text(v.String()))
		}
		return String(v.String())
	case reflect.Bool:
		return &Node{Kind: Scalar, Text: strconv.FormatBool(v.Bool())}
	case reflect.Int:
		return &Node{Kind: Scalar, Text: strconv.FormatInt(v.Int(), 10)}
	}
	return &Node{Kind: Scalar, Text: e.Number(v.Float())}
}

func (e Encoder) structure(v reflect.Value) *Node {
	n := &Node{Kind: Map}
	given := func(name string) bool { return !v.FieldByName(name).IsZero() }
	for _, f := range LayoutOf(v.Type()).Fields {
		field := v.FieldByIndex(f.Index)
		empty := field.IsZero() || field.Kind() == reflect.Slice && field.Len() == 0
		with, unless := f.Tag.Get("with"), f.Tag.Get("unless")
		switch needed := f.Required || with != "" && given(with) || unless != "" && !given(unless); {
		case empty && !needed:
		case f.Named:
			n.Add(f.Key, e.named(field))
		case f.Ramp && field.Index(0).Equal(field.Index(1)):
			n.Add(f.Key, e.value(field.Index(0)))
		default:
			n.Add(f.Key, e.value(field))
		}
	}
	return n
}

func (e Encoder) named(list reflect.Value) *Node {
	n, layout := &Node{Kind: Map}, LayoutOf(list.Type().Elem())
	for _, item := range list.Seq2() {
		n.Keys = append(n.Keys, e.value(item.FieldByIndex(layout.Name.Index)))
		if layout.Value != nil {
			item = item.FieldByIndex(layout.Value.Index)
		}
		n.Items = append(n.Items, e.value(item))
	}
	return n
}

// Add appends an entry to a map that is still being made, and returns the map.
func (n *Node) Add(key string, value *Node) *Node {
	n.Kind, n.Keys, n.Items = Map, append(n.Keys, &Node{Kind: Scalar, Text: key}), append(n.Items, value)
	return n
}

var (
	plainText = regexp.MustCompile(`^\pL([\pL\pM\d _-]*[\pL\pM\d])?$`)
	reserved  = regexp.MustCompile(`(?i)^(null|true|false|yes|no|on|off|y|n|nan|inf)$`)
)

// String returns the node for a text, which is quoted unless it can only be read as text.
func String(s string) *Node {
	return &Node{Kind: Scalar, Text: s, Quoted: !plainText.MatchString(s) || reserved.MatchString(s) || strings.Contains(s, "- ")}
}
