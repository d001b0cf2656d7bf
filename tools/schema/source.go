package schema

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/scarp-eng/scarp/internal/yamltree"
)

// Source holds what reflection cannot see: the comments on fields, and the constants of each type.
type Source struct {
	comments  map[string]string   // by package.Type.Field
	constants map[string][]string // by package.Type
}

// ReadSource reads the Go files in some folders.
func ReadSource(folders ...string) (*Source, error) {
	s := &Source{map[string]string{}, map[string][]string{}}
	for _, folder := range folders {
		names, err := filepath.Glob(filepath.Join(folder, "*.go"))
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
			if err != nil {
				return nil, err
			}
			for node := range ast.Preorder(file) {
				s.note(file.Name.Name+".", node)
			}
		}
	}
	return s, nil
}

func (s *Source) note(prefix string, node ast.Node) {
	switch spec := node.(type) {
	case *ast.TypeSpec:
		if fields, ok := spec.Type.(*ast.StructType); ok {
			for _, field := range fields.Fields.List {
				for _, name := range field.Names {
					s.comments[prefix+spec.Name.Name+"."+name.Name] = field.Doc.Text()
				}
			}
		}
	case *ast.ValueSpec:
		of, isNamed := spec.Type.(*ast.Ident)
		for _, value := range spec.Values {
			if literal, ok := value.(*ast.BasicLit); ok && isNamed && literal.Kind == token.STRING {
				text, _ := strconv.Unquote(literal.Value) // it has been parsed
				s.constants[prefix+of.Name] = append(s.constants[prefix+of.Name], text)
			}
		}
	}
}

var goName = regexp.MustCompile(`\b[A-Z][A-Za-z0-9]*\b`)

// describe returns a field's comment, with the names of it and its neighbours written as keys.
func (s *Source) describe(owner reflect.Type, f yamltree.Field) string {
	comment := strings.Join(strings.Fields(s.comments[owner.String()+"."+f.Name]), " ")
	return goName.ReplaceAllStringFunc(comment, func(word string) string {
		for _, other := range yamltree.LayoutOf(owner).Fields {
			if other.Name == word {
				return other.Key
			}
		}
		return word
	})
}
