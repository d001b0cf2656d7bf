package model

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/scarp-eng/scarp/internal/yamltree"
	"github.com/scarp-eng/scarp/tools/schema"
)

const schemaFile = "../cmd/scarp/model.schema.json"

var update = flag.Bool("update", false, "write the JSON Schema")

// The schema is generated here, because the types of the file are not exported.
func TestSchemaIsCurrent(t *testing.T) {
	source, err := schema.ReadSource(".", "../geometry", "../methods", "../search", "../reliability")
	if err != nil {
		t.Fatal(err)
	}
	b := schema.Builder{Decoder: yamltree.Decoder{Tuples: tuples, Shorthands: shorthands}, Source: source}
	b.Amend = func(key string, s *schema.Schema) *schema.Schema {
		switch {
		case key == "methods":
			s.Items = &schema.Schema{Enum: MethodNames()}
		case key == "materials":
			s.Properties = b.Of(reflect.TypeFor[reference]()).Properties
		case key == "lines":
			s.Additional = b.Amend("table", s.Additional.(*schema.Schema))
		case columnsAt(key) != nil:
			return &schema.Schema{AnyOf: []*schema.Schema{s, b.Of(reflect.TypeFor[reference]())}}
		}
		return s
	}
	whole := b.Of(reflect.TypeFor[file]())
	whole.Draft, whole.Title = "http://json-schema.org/draft-07/schema#", "A scarp model"
	text, err := json.MarshalIndent(whole, "", " ")
	if text = append(text, '\n'); err == nil && *update {
		err = os.WriteFile(schemaFile, text, 0o666)
	}
	if stored, _ := os.ReadFile(schemaFile); err != nil || !bytes.Equal(stored, text) {
		t.Errorf("the schema is out of date (%v); run go generate ./cmd/scarp", err)
	}
}

func TestSchemaTakesModelsAndRefusesMistakes(t *testing.T) {
	compiled, err := jsonschema.NewCompiler().Compile(schemaFile)
	if err != nil {
		t.Fatal(err)
	}
	validate := func(text []byte) error {
		asJSON, err := yaml.YAMLToJSON(text)
		if err != nil {
			t.Fatal(err)
		}
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(asJSON))
		if err != nil {
			t.Fatal(err)
		}
		return compiled.Validate(value)
	}
	cases, _ := filepath.Glob("../testdata/cases/*.yaml")
	examples, _ := filepath.Glob("../examples/*.yaml")
	for _, name := range slices.Concat(cases, examples, []string{"../cmd/scarp/starter.yaml"}) {
		text, err := os.ReadFile(name)
		if err == nil {
			err = validate(text)
		}
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	const good = "materials: {clay: {unit_weight: 18}, file: s.csv}\nlayers: [{material: clay, top: {file: g.csv}}]\nwater: {table: [[0, 1]]}\nanalysis: {methods: [low], direction: left}"
	if err := validate([]byte(good)); err != nil {
		t.Error(err)
	}
	for _, mistake := range [][2]string{{"unit_weight", "weight"}, {"18", "heavy"}, {"[0, 1]", "[0, 1, 2]"}, {"low", "high"}, {"left", "up"}, {"material: clay, ", ""}} {
		if validate([]byte(strings.Replace(good, mistake[0], mistake[1], 1))) == nil {
			t.Errorf("the schema takes %q for %q", mistake[1], mistake[0])
		}
	}
}
