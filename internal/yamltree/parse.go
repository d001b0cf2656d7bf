package yamltree

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

// Limits on a document, far above real use.
const (
	MaxBytes  = 4 << 20
	maxValues = 400_000 // after aliases are expanded
	maxDepth  = 32
	maxKey    = 200 // bytes
	// The parser's work grows with the square of these two.
	maxKeys  = 2_000 // in one map
	maxEmpty = 2_000
	// A long text counts as several values, so that aliases cannot multiply it without bound.
	bytesPerValue = 64
)

// bareColour matches a colour without quotes inside braces, where it comments out the closing one.
var bareColour = regexp.MustCompile(`(?m)^[^#"'\n]*\{[^#"'}\n]*\bcolor: +#[[:xdigit:]]{3,6}[,} ]`)

// Problem is something wrong in a document.
type Problem struct {
	Place         Place
	Path, Message string
}

func (p *Problem) Error() string {
	parts := []string{p.Place.String(), p.Path, p.Message}
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), ": ")
}

// Parse reads one YAML or JSON document. Its error is a [*Problem].
func Parse(source, text string) (root *Node, err error) {
	// The YAML library can panic on malformed text, which must still end in a message.
	defer func() {
		if recover() != nil {
			root, err = nil, &Problem{Place: Place{Source: source}, Message: "this is not valid YAML; check its brackets, quotes and indentation"}
		}
	}()
	b := builder{source: source, anchors: map[string]anchor{}}
	// The lexer makes a token of each mark, so they are counted before it runs.
	if count(text, ",", "\n", "- ", "-\t", "[", "{", ": ") > maxValues || count(text, strings.Split(`]}:?&*!|>"'`, "")...) > maxValues {
		return nil, b.problem(nil, "the file has more than %d values; simplify the model", maxValues)
	}
	if err := b.checkTabs(text); err != nil {
		return nil, err
	}
	tokens := lexer.Tokenize(text)
	if err := b.checkSize(tokens); err != nil {
		return nil, err
	}
	if err := b.checkEmpty(tokens); err != nil {
		return nil, err
	}
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err != nil {
		if at := bareColour.FindStringIndex(text); at != nil {
			return nil, &Problem{Place: Place{source, 1 + strings.Count(text[:at[1]], "\n"), 1}, Message: `# starts a comment, so put the colour in quotes, as in color: "#d9c38c"`}
		}
		if e, ok := errors.AsType[yaml.Error](err); ok {
			return nil, b.problem(e.GetToken(), "this is not valid YAML (%s); check the brackets, colons and indentation here and just above", e.GetMessage())
		}
		return nil, b.problem(nil, "this is not valid YAML: %v", err)
	}
	root = &Node{Place: Place{source, 1, 1}}
	for _, doc := range file.Docs {
		if _, directive := doc.Body.(*ast.DirectiveNode); doc.Body == nil || directive {
			continue
		}
		if root.Kind != Null {
			return nil, b.problem(doc.Body.GetToken(), "a second document starts here; keep one in each file")
		}
		if root, err = b.node(doc.Body, 0); err != nil {
			return nil, err
		}
	}
	return root, nil
}

func count(text string, marks ...string) (total int) {
	for _, mark := range marks {
		total += strings.Count(text, mark)
	}
	return total
}

type anchor struct {
	node   *Node
	values int
}

type builder struct {
	source  string
	anchors map[string]anchor
	values  int
}

func (b *builder) place(t *token.Token) Place {
	if t == nil || t.Position == nil {
		return Place{Source: b.source}
	}
	return Place{b.source, t.Position.Line, t.Position.Column}
}

func (b *builder) problem(t *token.Token, format string, args ...any) error {
	return &Problem{Place: b.place(t), Message: fmt.Sprintf(format, args...)}
}

// checkTabs refuses a tab as indentation, which JSON allows and YAML does not.
func (b *builder) checkTabs(text string) error {
	if strings.HasPrefix(strings.TrimSpace(text), "{") {
		return nil
	}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if content := strings.TrimSpace(line); strings.HasPrefix(line, "\t") && content != "" && !strings.ContainsAny(content[:1], "#[]") {
			return &Problem{Place: Place{b.source, number, 1}, Message: "the line is indented with a tab, which YAML forbids; indent with spaces"}
		}
	}
	return nil
}

// checkSize refuses what would make the parser's own memory grow out of proportion: it keeps the
// whole path of every value.
func (b *builder) checkSize(tokens token.Tokens) error {
	const mostPathBytes = 400 << 20
	type level struct{ column, bytes, keys int }
	var open []level
	flow, total := 0, 0
	for _, t := range tokens {
		size := 8
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			flow++
		case token.SequenceEndType, token.MappingEndType:
			flow = max(0, flow-1)
		case token.MappingValueType, token.SequenceEntryType, token.MappingKeyType:
			keys := 0
			if t.Type == token.MappingValueType && t.Prev != nil {
				keys = 1
				t, size = t.Prev, len(t.Prev.Value)
			}
			for flow == 0 && len(open) > 0 && open[len(open)-1].column >= t.Position.Column {
				if last := open[len(open)-1]; last.column == t.Position.Column {
					keys += last.keys
				}
				open = open[:len(open)-1]
			}
			if keys > maxKeys {
				return b.tooManyKeys(t)
			}
			if flow == 0 {
				open = append(open, level{t.Position.Column, size, keys})
			}
		}
		for _, l := range open {
			total += l.bytes
		}
		total += flow * maxKey / 4
		switch {
		case size > maxKey:
			return b.problem(t, "the key is longer than %d bytes; shorten it", maxKey)
		case len(open)+flow > maxDepth || total > mostPathBytes:
			return b.problem(t, "the file is nested too deeply (the limit is %d levels); check its brackets and indentation", maxDepth)
		}
	}
	return nil
}

func (b *builder) tooManyKeys(t *token.Token) error {
	return b.problem(t, "the map has more than %d keys; simplify the model", maxKeys)
}

// checkEmpty bounds the keys and items that have no value, and the keys inside a pair of brackets.
func (b *builder) checkEmpty(tokens token.Tokens) error {
	type bracket struct {
		isMap, hasColon bool // the colon is that of the current entry
		keys            int
	}
	var open []bracket
	empty := 0
	for _, t := range tokens {
		inner := &bracket{}
		if len(open) > 0 {
			inner = &open[len(open)-1]
		}
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			open = append(open, bracket{isMap: t.Type == token.MappingStartType})
		case token.CollectEntryType, token.SequenceEndType, token.MappingEndType:
			if inner.isMap && !inner.hasColon && t.PreviousType() != token.MappingStartType && t.PreviousType() != token.CollectEntryType {
				empty++
			}
			if inner.hasColon = false; !inner.isMap {
				inner.keys = 0
			}
			if t.Type != token.CollectEntryType {
				open = open[:max(0, len(open)-1)]
			}
		case token.MappingValueType, token.SequenceEntryType, token.MappingKeyType:
			if t.Type == token.MappingValueType {
				inner.hasColon = true
				inner.keys++
			}
			if t.Type == token.MappingKeyType || lacksValue(t, len(open) > 0) {
				empty++
			}
		}
		switch {
		case inner.keys > maxKeys:
			return b.tooManyKeys(t)
		case empty > maxEmpty:
			return b.problem(t, "more than %d keys or items have no value; remove them", maxEmpty)
		}
	}
	return nil
}

// lacksValue reports whether nothing belongs to a colon or a dash.
func lacksValue(mark *token.Token, inBrackets bool) bool {
	owner, next := mark, mark.Next
	if mark.Type == token.MappingValueType && mark.Prev != nil {
		owner = mark.Prev
	}
	for next != nil && (next.Type == token.CommentType || next.Type == token.TagType || next.Type == token.AnchorType || next.PreviousType() == token.AnchorType) {
		next = next.Next
	}
	switch {
	case next == nil, next.Type == token.CollectEntryType, next.Type == token.SequenceEndType, next.Type == token.MappingEndType:
		return true
	case inBrackets && owner != mark:
		return false
	case owner != mark && next.Type == token.SequenceEntryType:
		return next.Position.Column < owner.Position.Column
	}
	return next.Position.Column <= owner.Position.Column
}

func (b *builder) node(n ast.Node, depth int) (*Node, error) {
	if b.values++; b.values > maxValues || depth > 2*maxDepth {
		return nil, b.problem(n.GetToken(), "the file has more than %d values once its aliases are expanded; simplify the model", maxValues)
	}
	at := b.place(n.GetToken())
	switch n := n.(type) {
	case *ast.NullNode:
		return &Node{Place: at}, nil
	case *ast.LiteralNode:
		b.values += len(n.Value.Value) / bytesPerValue
		return &Node{Kind: Scalar, Place: at, Text: n.Value.Value, Quoted: true}, nil
	case *ast.MappingNode:
		return b.mapping(n.Values, at, depth)
	case *ast.MappingValueNode:
		return b.mapping([]*ast.MappingValueNode{n}, at, depth)
	case *ast.SequenceNode:
		list := &Node{Kind: List, Place: at, Items: make([]*Node, len(n.Values))}
		for i, value := range n.Values {
			var err error
			if list.Items[i], err = b.node(value, depth+1); err != nil {
				return nil, err
			}
		}
		return list, nil
	case *ast.AnchorNode:
		before := b.values
		value, err := b.node(n.Value, depth+1)
		b.anchors[n.Name.GetToken().Value] = anchor{value, b.values - before}
		return value, err
	case *ast.AliasNode:
		name := n.Value.GetToken().Value
		target, defined := b.anchors[name]
		if !defined {
			return nil, b.problem(n.GetToken(), "the alias *%s has no anchor before it; mark a value with &%[1]s, or put the text in quotes", name)
		}
		b.values += target.values
		return target.node, nil
	case *ast.TagNode:
		return nil, b.problem(n.GetToken(), "the YAML tag %s has no meaning here; remove it", n.GetToken().Value)
	case ast.ScalarNode:
		t := n.GetToken()
		b.values += len(t.Value) / bytesPerValue
		return &Node{Kind: Scalar, Place: at, Text: t.Value, Quoted: t.Type == token.SingleQuoteType || t.Type == token.DoubleQuoteType}, nil
	}
	return nil, b.problem(n.GetToken(), "this kind of YAML is not supported; write plain keys and values")
}

func (b *builder) mapping(entries []*ast.MappingValueNode, at Place, depth int) (*Node, error) {
	m := &Node{Kind: Map, Place: at}
	var merged []*Node
	for _, entry := range entries {
		value, err := b.node(entry.Value, depth+1)
		if err != nil {
			return nil, err
		}
		if entry.Key.IsMergeKey() {
			if merged = append(merged, value); value.Kind == List {
				merged = append(merged[:len(merged)-1], value.Items...)
			}
			continue
		}
		key, err := b.node(entry.Key, depth+1)
		if err != nil {
			return nil, err
		}
		if key.Kind != Scalar {
			return nil, b.problem(entry.Key.GetToken(), "a key must be a word; put this one in quotes")
		}
		m.Keys, m.Items = append(m.Keys, key), append(m.Items, value)
	}
	if len(m.Keys) > 0 {
		m.Place = m.Keys[0].Place
	}
	return m, m.merge(merged)
}

// merge adds the entries of other maps whose keys m lacks.
func (n *Node) merge(others []*Node) error {
	if len(others) == 0 {
		return nil
	}
	has := map[string]bool{}
	for _, other := range append([]*Node{n}, others...) {
		if other.Kind != Map {
			return &Problem{Place: other.Place, Message: "only a map can be merged with <<; give the alias of one"}
		}
		for i, key := range other.Keys {
			if folded := strings.ToLower(key.Text); !has[folded] && other != n {
				n.Keys, n.Items = append(n.Keys, key), append(n.Items, other.Items[i])
			}
			has[strings.ToLower(key.Text)] = true
		}
	}
	return nil
}
