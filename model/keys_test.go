package model

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/internal/yamltree"
)

func TestEveryKeyIsInTheManual(t *testing.T) {
	pages, err := filepath.Glob("../docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	var code strings.Builder
	for _, page := range pages {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, span := range regexp.MustCompile("(?s)```.*?```|`[^`]*`").FindAll(text, -1) {
			code.Write(span)
		}
	}
	var visit func(reflect.Type)
	visit = func(of reflect.Type) {
		switch _, isTuple := tuples[of]; {
		case of.Kind() == reflect.Pointer || of.Kind() == reflect.Slice:
			visit(of.Elem())
		case of.Kind() == reflect.Struct && !isTuple && of != reflect.TypeFor[yamltree.Node]():
			for _, f := range yamltree.LayoutOf(of).Fields {
				if !regexp.MustCompile(`\b` + f.Key + `\b`).MatchString(code.String()) {
					t.Errorf("the manual lacks %s, a key of %s", f.Key, of.Name())
				}
				visit(f.Type)
			}
		}
	}
	visit(reflect.TypeFor[file]())
}
