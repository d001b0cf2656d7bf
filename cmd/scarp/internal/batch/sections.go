// Package batch runs many sections, keeps each result in a journal as it comes so that a run can
// resume, and merges the journals of several machines.
package batch

import (
	"fmt"
	"iter"
	"path/filepath"

	"github.com/scarp-eng/scarp/internal/units"
	"github.com/scarp-eng/scarp/model"
)

// Section is one model to run, with its changes.
type Section struct {
	Name      string
	Chainage  *float64
	File      string // empty for the shared model
	Overrides []model.Override
	// Err is a fault in the section's own row.
	Err error
	// Inputs are the cells of its row, and Warnings say which of them were converted.
	Inputs   []Input
	Warnings []string

	// headings has the column of each override.
	headings []string
	// system is that into which its cells were converted, if any states a unit.
	system *units.System
}

// Input is a cell of a batch's table, as the summary shows it again.
type Input struct {
	Heading string
	Text    string   `json:",omitempty"`
	Number  *float64 `json:",omitempty"`
}

// Road is a list of sections, made one at a time so that a long one takes no memory.
type Road struct {
	Count int
	At    func(i int) Section
	// Inputs are the files that outputs must not replace.
	Inputs   []string
	Warnings []string
}

// Files returns a section for each model file.
func Files(names []string) *Road {
	return &Road{Count: len(names), Inputs: names, At: func(i int) Section { return Section{Name: filepath.ToSlash(names[i]), File: names[i]} }}
}

// Shard is the part Index of Count, from 1. It takes every Count-th section, so that the parts are alike.
type Shard struct{ Index, Count int }

// Whole is the one shard of a run that is not divided.
var Whole = Shard{1, 1}

func (s Shard) indices(total int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := s.Index - 1; i < total; i += s.Count {
			if !yield(i) {
				return
			}
		}
	}
}

// Journal returns the name of the shard's journal for a summary.
func (s Shard) Journal(summary string) string {
	if s == Whole {
		return summary + ".journal"
	}
	return fmt.Sprintf("%s.%d-of-%d.journal", summary, s.Index, s.Count)
}
