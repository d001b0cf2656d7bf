package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/model"
)

// Each folder of testdata/released holds a release's example models, unchanged, and promises.txt: its
// commands, flags, JSON fields and model keys, as the released program itself gave them.

var record = flag.String("record", "", "a released program, whose promises are written to each folder that has none")

// jsonRuns between them print every JSON field.
var jsonRuns = []string{
	"analyze dam-scenarios.yaml",
	"analyze nailed-cut.yaml --method janbu-corrected",
	"analyze weak-seam.yaml",
	"analyze road-embankment.yaml --method low",
	"analyze road-embankment.yaml --method bishop --set analysis.surface.circle.center=[4,7] --set analysis.surface.circle.radius=12",
	"reliability road-reliability.yaml --technique monte-carlo --samples 50",
	"sweep road-embankment.yaml --method bishop --set analysis.search.entry=[20,21] --vary materials.clay.su=-1,20",
	"sensitivity road-embankment.yaml --method bishop --set analysis.search.entry=[20,21] --vary materials.clay.su",
	"solve road-embankment.yaml --method bishop --set analysis.search.entry=[20,21] --vary materials.clay.su",
	"settle tongi-ashulia.yaml",
	"design tongi-ashulia.yaml --set design.remedies=[raise] --set design.wedges=false",
}

func releases(t *testing.T) []string {
	t.Helper()
	folders, err := filepath.Glob("../../testdata/released/*")
	if err != nil || folders == nil {
		t.Fatal("there are no releases: ", err)
	}
	return folders
}

func TestReleasedModelsOpen(t *testing.T) {
	for _, folder := range releases(t) {
		names, _ := filepath.Glob(folder + "/*.yaml")
		if len(names) == 0 {
			t.Errorf("%s has no models", folder)
		}
		// An unknown key is an error, so a model that loads is read whole.
		for _, name := range names {
			if _, err := model.Load(name); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestReleasedFlagsAndFieldsStay(t *testing.T) {
	t.Parallel()
	for _, folder := range releases(t) {
		name := filepath.Join(folder, "promises.txt")
		released, err := os.ReadFile(name)
		if err != nil && *record != "" {
			released = []byte(strings.Join(promises(t, *record, folder), "\n") + "\n")
			err = os.WriteFile(name, released, 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
		kept := promises(t, "scarp", folder)
		for line := range strings.Lines(string(released)) {
			if _, found := slices.BinarySearch(kept, strings.TrimSpace(line)); !found {
				t.Errorf("%s has what is now gone: %s", name, line)
			}
		}
	}
}

// promises lists, in order, what a program offers.
func promises(t *testing.T, program, folder string) (lines []string) {
	t.Helper()
	output := func(args ...string) []byte {
		var stderr bytes.Buffer
		command := exec.Command(program, args...)
		command.Dir, command.Stderr = folder, &stderr
		out, _ := command.Output() // a design may fail its criteria
		if len(out) == 0 {
			t.Fatalf("%s printed nothing: %s", args, &stderr)
		}
		return out
	}
	for _, m := range regexp.MustCompile(`(?m)^ +([a-z|]+)\) choices="(.*)"`).FindAllSubmatch(output("completion", "bash"), -1) {
		for command := range strings.SplitSeq(string(m[1]), "|") {
			for name := range strings.FieldsSeq(string(m[2])) {
				lines = append(lines, fmt.Sprint("flag ", command, " ", name))
			}
		}
	}
	eachField(output("schema"), "", func(path, kind string) {
		if parts := strings.Split(path, "."); kind == "object" && len(parts) > 2 && parts[len(parts)-2] == "properties" {
			lines = append(lines, "key "+strings.NewReplacer(".properties", "", ".$defs", "").Replace(path)[1:])
		}
	})
	for _, run := range jsonRuns {
		args := strings.Fields(run)
		eachField(output(append(args, "--json")...), "", func(path, kind string) {
			// The reasons for rejection are data, and not fields.
			if !strings.Contains(path, "surfaces_rejected.") {
				lines = append(lines, fmt.Sprint("json ", args[0], " ", path, " ", kind))
			}
		})
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// eachField visits every value of a JSON document but the nulls, with its path and its kind.
func eachField(value json.RawMessage, path string, visit func(path, kind string)) {
	var fields map[string]json.RawMessage
	var items []json.RawMessage
	switch {
	case value[0] == 'n':
	case json.Unmarshal(value, &fields) == nil:
		visit(cmp.Or(path, "."), "object")
		for key, field := range fields {
			eachField(field, path+"."+key, visit)
		}
	case json.Unmarshal(value, &items) == nil:
		visit(path, "list")
		for _, item := range items {
			eachField(item, path+"[]", visit)
		}
	case value[0] == '"':
		visit(path, "text")
	case value[0] == 't' || value[0] == 'f':
		visit(path, "boolean")
	default:
		visit(path, "number")
	}
}
