package yamltree

import (
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/scarp-eng/scarp/internal/fault"
)

// Decoder fills structs from a tree, and collects every problem on the way. See [Field] for the keys.
type Decoder struct {
	// Tuples are the struct types that are written as a list of their fields, with a sample for messages.
	Tuples map[reflect.Type]string
	// Shorthands rewrite a single value, given for a list type, as that list.
	Shorthands map[reflect.Type]func(*Node) *Node
	// Lists, if not nil, lets the decoders of trees that share nodes share their long slices too.
	Lists Lists

	Problems []*Problem
	// Unsure lists the paths whose values are missing because of a problem.
	Unsure []string

	path []step
}

// Lists holds the long lists that have been decoded without a problem.
type Lists map[listKey]reflect.Value

type listKey struct {
	node *Node
	as   reflect.Type
}

type step struct {
	key   string
	index int
}

// Decode fills the value that target points to.
func (d *Decoder) Decode(n *Node, target any) { d.value(n, reflect.ValueOf(target).Elem()) }

func (d *Decoder) here() (path string) {
	for _, s := range d.path {
		if s.index < 0 {
			path = fault.Join(path, s.key)
		} else {
			path = fault.Index(path, s.index)
		}
	}
	return path
}

func (d *Decoder) fail(n *Node, format string, args ...any) {
	const enough = 1000
	if len(d.Problems) < enough {
		d.Problems = append(d.Problems, &Problem{n.Place, d.here(), fmt.Sprintf(format, args...)})
		d.Unsure = append(d.Unsure, d.here())
	}
}

func (d *Decoder) under(s step, do func()) {
	d.path = append(d.path, s)
	do()
	d.path = d.path[:len(d.path)-1]
}

func describe(n *Node) string {
	const longest = 40
	switch n.Kind {
	case Null:
		return "nothing"
	case List:
		return fmt.Sprintf("a list of %d", len(n.Items))
	case Map:
		return "keys and values"
	}
	if runes := []rune(n.Text); len(runes) > longest {
		return fmt.Sprintf("%q", string(runes[:longest])+"...")
	}
	return fmt.Sprintf("%q", n.Text)
}

var nodeType = reflect.TypeFor[*Node]()

func (d *Decoder) value(n *Node, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if v.Type() == nodeType {
			v.Set(reflect.ValueOf(n))
			return
		}
		v.Set(reflect.New(v.Type().Elem()))
		d.value(n, v.Elem())
	case reflect.Float64:
		v.SetFloat(d.number(n))
	case reflect.Int:
		x := d.number(n)
		if x != math.Trunc(x) || math.Abs(x) > math.MaxInt32 {
			d.fail(n, "%s is not a usable count; give a whole number", n.Text)
			return
		}
		v.SetInt(int64(x))
	case reflect.Bool:
		if word := strings.ToLower(n.Text); slices.Contains([]string{"true", "yes", "on"}, word) {
			v.SetBool(true)
		} else if !slices.Contains([]string{"false", "no", "off"}, word) {
			d.fail(n, "found %s; give true or false", describe(n))
		}
	case reflect.String:
		d.text(n, v)
	case reflect.Slice:
		d.sharedList(n, v)
	case reflect.Array:
		d.list(n, v)
	case reflect.Struct:
		d.structure(n, v)
	}
}

func (d *Decoder) text(n *Node, v reflect.Value) {
	switch {
	case n.Kind != Scalar:
		d.fail(n, "found %s; give text, in quotes if it starts with # or holds a colon or brackets", describe(n))
	case v.Type().PkgPath() != "": // a named type is a choice of lower-case words
		v.SetString(strings.ToLower(oneLine(n.Text)))
	default:
		v.SetString(oneLine(n.Text))
	}
}

// oneLine turns line ends and other control characters into spaces, which any output can hold.
func oneLine(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
}

var (
	withComma = regexp.MustCompile(`^[-+]?[0-9.]+,[0-9,.]+$`)
	withUnit  = regexp.MustCompile(`^[-+]?[0-9.]+ *[^0-9 .,]`)
	asRatio   = regexp.MustCompile(`(?i)^[0-9.]+ *[hv]? *(:|in) *[0-9.]+ *[hv]?$`)
	onlyDigit = regexp.MustCompile(`^[0-9][0-9.]*$`)
)

func (d *Decoder) number(n *Node) float64 {
	if v, ok := n.Float(); ok {
		return v
	}
	remedy := "give a finite number"
	switch _, quoted := (&Node{Kind: n.Kind, Text: n.Text}).Float(); {
	case quoted:
		remedy = "remove the quotes to make it a number"
	case withComma.MatchString(n.Text):
		remedy = "write a decimal point in place of a decimal comma, and no thousands separator"
	case asRatio.MatchString(n.Text):
		remedy = "give a slope as one number, horizontal per vertical, so that 1V:2H is 2"
	case withUnit.MatchString(n.Text):
		remedy = "give the number alone, in the model's units"
	}
	d.fail(n, "found %s; %s", describe(n), remedy)
	return 0
}

func (d *Decoder) sharedList(n *Node, v reflect.Value) {
	const long = 4
	if d.Lists == nil || len(n.Items) < long {
		d.list(n, v)
		return
	}
	key, problems := listKey{n, v.Type()}, len(d.Problems)
	if known, ok := d.Lists[key]; ok {
		v.Set(known)
	} else if d.list(n, v); len(d.Problems) == problems {
		d.Lists[key] = v.Slice(0, v.Len())
	}
}

func (d *Decoder) list(n *Node, v reflect.Value) {
	if expand := d.Shorthands[v.Type()]; expand != nil && n.Kind == Scalar {
		before := len(d.Problems)
		if d.number(n); len(d.Problems) > before {
			return
		}
		n = expand(n)
	}
	if v.Kind() == reflect.Array && !d.isTuple(n, v.Len(), "[a, b]") {
		return
	}
	if n.Kind != List {
		d.fail(n, "found %s; give a list, in [brackets] or as lines that start with a dash", describe(n))
		return
	}
	if v.Kind() == reflect.Slice {
		v.Set(reflect.MakeSlice(v.Type(), len(n.Items), len(n.Items)))
	}
	for i, item := range n.Items {
		d.under(step{index: i}, func() { d.value(item, v.Index(i)) })
	}
}

func (d *Decoder) isTuple(n *Node, length int, sample string) bool {
	if n.Kind == List && len(n.Items) == length {
		return true
	}
	hint := ""
	if n.Kind == List && len(n.Items) > length {
		hint = ", with decimal points and not decimal commas"
	}
	d.fail(n, "found %s; give a list of %d, as in %s%s", describe(n), length, sample, hint)
	return false
}

func (d *Decoder) structure(n *Node, v reflect.Value) {
	layout := LayoutOf(v.Type())
	if sample, ok := d.Tuples[v.Type()]; ok {
		if d.isTuple(n, len(layout.Fields), sample) {
			for i, f := range layout.Fields {
				d.under(step{index: i}, func() { d.value(n.Items[i], v.FieldByIndex(f.Index)) })
			}
		}
		return
	}
	if n.Kind != Map {
		if n.Kind == Scalar && layout.Find("set") != nil && layout.Find("set").Type.Kind() == reflect.String {
			d.fail(n, "found %s; write {set: %s}", describe(n), n.Text)
			return
		}
		d.fail(n, "found %s; give keys and values, from: %s", describe(n), strings.Join(layout.Keys(), ", "))
		return
	}
	given := make([]*Node, len(layout.Fields))
	var meant []string
	for i, key := range n.Keys {
		j := slices.IndexFunc(layout.Fields, func(f Field) bool { return strings.EqualFold(f.Key, key.Text) })
		d.under(step{key.Text, -1}, func() {
			switch {
			case j < 0:
				meant = append(meant, d.unknown(n, i, layout))
			case given[j] != nil:
				d.repeated(key, given[j])
			default:
				given[j] = key
				d.path[len(d.path)-1].key = layout.Fields[j].Key
				d.field(n.Items[i], &layout.Fields[j], v.FieldByIndex(layout.Fields[j].Index))
			}
		})
	}
	for j, f := range layout.Fields {
		if slices.Contains(meant, f.Key) && given[j] == nil {
			d.Unsure = append(d.Unsure, fault.Join(d.here(), f.Key))
		} else if f.Required && given[j] == nil {
			d.under(step{f.Key, -1}, func() { d.fail(n, "this key is missing; add it") })
		}
	}
}

func (d *Decoder) repeated(key, first *Node) {
	d.Problems = append(d.Problems, &Problem{key.Place, d.here(), fmt.Sprintf("the key is repeated from line %d; keep one", first.Place.Line)})
}

// unknown reports the key of entry i, and returns the one that was probably meant.
func (d *Decoder) unknown(n *Node, i int, layout *Layout) string {
	key, keys := n.Keys[i], layout.Keys()
	if i > 0 && n.Items[i].Kind == Null && onlyDigit.MatchString(key.Text) {
		d.fail(key, "%s,%s is read as two entries, because a comma parts them inside braces; write a decimal point in place of a decimal comma, and no thousands separator",
			n.Items[i-1].Text, key.Text)
		return ""
	}
	d.fail(key, "unknown key; %s", fault.Suggest(key.Text, keys))
	return fault.Nearest(key.Text, keys)
}

func (d *Decoder) field(n *Node, f *Field, v reflect.Value) {
	kind := f.Type.Kind()
	if kind == reflect.Pointer {
		kind = f.Type.Elem().Kind()
	}
	before := len(d.Problems)
	switch {
	case n.Kind == Null && !f.Required && len(d.path) == 1 && (kind == reflect.Struct || kind == reflect.Slice):
		// A whole block whose lines are all commented out.
	case f.Named:
		d.named(n, v)
	default:
		d.value(n, v)
	}
	if f.NonZero && v.IsZero() && len(d.Problems) == before {
		d.fail(n, "0 is impossible; give a value above 0, or leave the key out")
	}
}

func (d *Decoder) named(n *Node, v reflect.Value) {
	if n.Kind != Map {
		d.fail(n, "found %s; give each entry as name: value", describe(n))
		return
	}
	layout := LayoutOf(v.Type().Elem())
	v.Set(reflect.MakeSlice(v.Type(), 0, len(n.Keys)))
	seen := make(map[string]*Node, len(n.Keys))
	for i, key := range n.Keys {
		d.under(step{key.Text, -1}, func() {
			if first := seen[key.Text]; first != nil {
				d.repeated(key, first)
				return
			}
			seen[key.Text] = key
			v.SetLen(v.Len() + 1)
			item := v.Index(v.Len() - 1)
			item.FieldByIndex(layout.Name.Index).SetString(oneLine(key.Text))
			if layout.Value != nil {
				item = item.FieldByIndex(layout.Value.Index)
			}
			d.value(n.Items[i], item)
		})
	}
}
