package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/fault"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// Fault is one thing wrong with a model.
type Fault struct {
	// Source is the file's name, or the override at fault. Line and Column count from 1, and are 0
	// where they do not apply.
	Source       string
	Line, Column int
	// Path names the key. Message gives the cause and the remedy.
	Path, Message string
}

func (f Fault) String() string {
	return (&yamltree.Problem{Place: yamltree.Place{Source: f.Source, Line: f.Line, Column: f.Column}, Path: f.Path, Message: f.Message}).Error()
}

// InputError lists every fault found in a model, in the order of the file.
type InputError struct{ Faults []Fault }

func (e *InputError) Error() string {
	const most = 50
	var lines []string
	for _, f := range e.Faults[:min(len(e.Faults), most)] {
		lines = append(lines, f.String())
	}
	if more := len(e.Faults) - most; more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more faults", more))
	}
	return strings.Join(lines, "\n")
}

func faultAt(at yamltree.Place, path, message string) Fault {
	return Fault{at.Source, at.Line, at.Column, path, message}
}

func inputError(faults ...Fault) error {
	if len(faults) == 0 {
		return nil
	}
	slices.SortStableFunc(faults, func(a, b Fault) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	seen := map[Fault]bool{}
	return &InputError{slices.DeleteFunc(faults, func(f Fault) bool {
		defer func() { seen[f] = true }()
		return seen[f]
	})}
}

// within reports whether path is outer or a part of it.
func within(path, outer string) bool {
	rest, ok := strings.CutPrefix(fault.Dotted(path), fault.Dotted(outer))
	return ok && (rest == "" || outer == "" || rest[0] == '.')
}

// locate gives each fault its place in the tree. It drops those that only follow from a value that
// could not be read.
func locate(root *yamltree.Node, faults []*fault.Fault, unsure []string) []Fault {
	shapeUnsure := slices.ContainsFunc(unsure, func(u string) bool {
		return slices.ContainsFunc([]string{"regions", "layers", "base", "embankment"}, func(key string) bool { return within(u, key) })
	})
	var located []Fault
	for _, f := range faults {
		follows := func(u string) bool { return within(f.Path, u) || within(u, f.Path) }
		isName := strings.HasSuffix(f.Path, ".material")
		ofShape := !isName && (within(f.Path, "regions") || within(f.Path, "layers") || f.Path == "base")
		if slices.ContainsFunc(unsure, follows) || shapeUnsure && ofShape || isName && slices.Contains(unsure, "materials") {
			continue
		}
		_, at, _ := root.Walk(f.Path)
		located = append(located, faultAt(at, f.Path, f.Message))
	}
	return located
}

// nest adds the faults of a part of the file, whose paths start from that part.
func nest(l *fault.List, path string, err error) {
	for _, f := range fault.Split(err) {
		l.Errorf(fault.Join(path, f.Path), "%s", f.Message)
	}
}
