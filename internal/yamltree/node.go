// Package yamltree holds a YAML or JSON document with the position of every value, addresses its parts
// by path, and turns it into structs and back. It has the one YAML writer. Nodes are never changed once made, so trees share them.
package yamltree

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Kind is the shape of a node.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Scalar
	List
	Map
)

// Place is where something was written. Line is 0 if it was not in a file.
type Place struct {
	Source       string
	Line, Column int
}

func (p Place) String() string {
	if p.Line == 0 {
		return p.Source
	}
	return fmt.Sprintf("%s:%d:%d", p.Source, p.Line, p.Column)
}

// Node is a value.
type Node struct {
	Kind   Kind
	Place  Place
	Text   string // of a scalar
	Quoted bool
	Items  []*Node // of a list, or the values of a map
	Keys   []*Node // of a map, in order
}

// Number returns the node for a number.
func Number(v float64, at Place) *Node {
	return &Node{Kind: Scalar, Place: at, Text: strconv.FormatFloat(v, 'g', -1, 64)}
}

// Float returns the value of a node that is a plain decimal number.
func (n *Node) Float() (float64, bool) {
	if n == nil || n.Kind != Scalar || n.Quoted || strings.Trim(n.Text, "0123456789+-.eE") != "" {
		return 0, false
	}
	v, err := strconv.ParseFloat(n.Text, 64)
	return v, err == nil
}

// next finds the child that a path starts with, and returns its index and the rest of the path.
// A key may hold dots, so the longest that fits is taken. Letter case counts only between equals.
func (n *Node) next(path string) (index int, rest string) {
	if n.Kind == List {
		head, rest := cutKey(path)
		if i, err := strconv.Atoi(head); err == nil && 0 <= i && i < len(n.Items) {
			return i, rest
		}
		return -1, path
	}
	index, longest := -1, 0
	for i, key := range n.Keys {
		size := len(key.Text)
		if size > len(path) || size < len(path) && path[size] != '.' && path[size] != '[' {
			continue
		}
		if size > longest && strings.EqualFold(key.Text, path[:size]) || size == longest && key.Text == path[:size] {
			index, longest = i, size
		}
	}
	return index, strings.TrimPrefix(path[longest:], ".")
}

// cutKey splits a path after its first key or index.
func cutKey(path string) (head, rest string) {
	if inner, bracketed := strings.CutPrefix(path, "["); bracketed {
		head, rest, _ = strings.Cut(inner, "]")
		return head, strings.TrimPrefix(rest, ".")
	}
	if i := strings.IndexAny(path, ".["); i >= 0 {
		return path[:i], strings.TrimPrefix(path[i:], ".")
	}
	return path, ""
}

// Walk follows a path such as loads[0].pressure or loads.0.pressure as far as it exists. It returns
// the last node reached, where that was written, and the rest of the path.
func (n *Node) Walk(path string) (last *Node, at Place, rest string) {
	at = n.Place
	for path != "" {
		i, rest := n.next(path)
		if i < 0 {
			break
		}
		at = n.Items[i].Place
		if n.Kind == Map && n.Items[i].Kind != Scalar {
			at = n.Keys[i].Place
		}
		n, path = n.Items[i], rest
	}
	return n, at, path
}

// Get returns the node at a path, or nil if there is none or it is empty.
func (n *Node) Get(path string) *Node {
	if last, _, rest := n.Walk(path); rest == "" && last.Kind != Null {
		return last
	}
	return nil
}

// KeyNames lists the keys of a map.
func (n *Node) KeyNames() []string {
	names := make([]string, len(n.Keys))
	for i, key := range n.Keys {
		names[i] = key.Text
	}
	return names
}

// With returns the tree with a value at a path. Missing keys are added, and a null removes the entry.
func (n *Node) With(path string, value *Node) (*Node, error) {
	if path == "" {
		return value, nil
	}
	if n.Kind == Scalar {
		return nil, fmt.Errorf("%s is a single value, so it has no part %q; shorten the path", n.Text, path)
	}
	i, rest := n.next(path)
	changed := *n
	changed.Items = slices.Clone(n.Items)
	if i < 0 {
		head, tail := cutKey(path)
		if _, err := strconv.Atoi(head); n.Kind == List || err == nil && n.Kind == Null {
			return nil, fmt.Errorf("there is no item %q in a list of %d; items are counted from 0", head, len(n.Items))
		}
		if value.Kind == Null {
			return nil, fmt.Errorf("there is no %q to remove; check the path", head)
		}
		i, rest, changed.Kind = len(n.Items), tail, Map
		changed.Keys = append(slices.Clone(n.Keys), &Node{Kind: Scalar, Text: head, Place: value.Place})
		changed.Items = append(changed.Items, &Node{Place: value.Place})
	}
	if rest == "" && value.Kind == Null {
		changed.Items = slices.Delete(changed.Items, i, i+1)
		if n.Kind == Map {
			changed.Keys = slices.Delete(slices.Clone(n.Keys), i, i+1)
		}
		return &changed, nil
	}
	if rest == "" && changed.Kind == Map && value.Kind != Scalar {
		changed.Keys = slices.Clone(changed.Keys)
		changed.Keys[i] = &Node{Kind: Scalar, Text: changed.Keys[i].Text, Place: value.Place}
	}
	var err error
	changed.Items[i], err = changed.Items[i].With(rest, value)
	return &changed, err
}

// Without returns the tree without the entry at a path, if it has one.
func (n *Node) Without(path string) *Node {
	if pruned, err := n.With(path, &Node{}); err == nil {
		return pruned
	}
	return n
}
