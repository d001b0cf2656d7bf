// Package draft holds a model on its way in from another program's file, with the list of what
// could not be carried over, and writes it as YAML.
package draft

import (
	"fmt"
	"slices"
	"strings"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/internal/textfile"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
)

// Limits on what one file may hold, far above real use.
const (
	MostPoints    = 50_000
	MostMaterials = 1_000
	mostNotes     = 100 // of each kind
)

// Draft is a model that has not been checked.
type Draft struct {
	// Program names the source, as in "Slide 6.020".
	Program string
	Title   string
	geometry.Section
	Analysis Analysis
	// AlsoSearch is a search that the file runs beside its given surfaces.
	AlsoSearch *Search
	// Blank names the materials whose properties the user has to fill in.
	Blank []string
	// BlankLoads are the stretches of x under loads whose pressure the user has to fill in. A draft
	// that has them has no other loads.
	BlankLoads []r1.Interval
	Notes      []Note
	// Stored are the results that the other program left in the file.
	Stored []Result

	notes [kinds]int
}

// Analysis is the part of a model's analysis that an import can set.
type Analysis struct {
	Methods            []string
	Slices             int
	IntersliceFunction methods.Function
	Direction          geometry.Direction
	Surfaces           []geometry.Surface
	Composite          bool
	Search             *Search
}

// Search is a model's analysis.search.
type Search struct {
	Type     string
	Centers  *search.Centers
	Tangents *search.Tangents
	Radii    *search.Radii
	Through  *r2.Point
	Refine   *bool
	geometry.Limits
}

// Result is a factor that another program computed.
type Result struct {
	Method  string
	FOS     float64
	Surface geometry.Surface
	// Lowest marks the results that are worth showing: the lowest by each method.
	Lowest bool
}

// Kind says how much a note matters.
type Kind int

// The kinds of note, gravest first.
const (
	Omitted Kind = iota // left out or replaced, and the factor would change
	Assumed             // carried over by a reading that cannot be confirmed
	Differs             // left out or replaced, with the same slope still described
	kinds
)

// Note is one line about what was not carried over as it stood.
type Note struct {
	Kind Kind
	Text string
}

// Omitf records an omission that would change the factor. The import is then refused unless allowed.
func (d *Draft) Omitf(format string, args ...any) { d.add(Omitted, fmt.Sprintf(format, args...)) }

// Assumef records a reading that the user should confirm.
func (d *Draft) Assumef(format string, args ...any) { d.add(Assumed, fmt.Sprintf(format, args...)) }

// Notef records a difference that leaves the slope as it is, such as another search.
func (d *Draft) Notef(format string, args ...any) { d.add(Differs, fmt.Sprintf(format, args...)) }

func (d *Draft) add(kind Kind, line string) {
	if d.notes[kind] > mostNotes {
		return
	}
	note := Note{kind, textfile.OneLine(line, 800)}
	if slices.Contains(d.Notes, note) {
		return
	}
	if d.notes[kind]++; d.notes[kind] > mostNotes {
		note.Text = fmt.Sprintf("there are more of this kind than the %d listed", mostNotes)
	}
	d.Notes = append(d.Notes, note)
}

// Positive returns a value that has to be above zero. A model would read 0 as its default, so that is an omission.
func (d *Draft) Positive(what string, v float64) float64 {
	if v == 0 {
		d.Omitf("%s is 0, which a model cannot hold, so the default takes its place", what)
	}
	return v
}

// Of returns the text of the notes of one kind.
func (d *Draft) Of(kind Kind) (lines []string) {
	for _, note := range d.Notes {
		if note.Kind == kind {
			lines = append(lines, note.Text)
		}
	}
	return lines
}

// AddMaterial adds a material, and returns the name under which it went in: one that is not empty,
// fits a key and differs from every other.
func (d *Draft) AddMaterial(m geometry.Material) string {
	const longest = 150
	stem := textfile.OneLine(m.Name, longest)
	if stem == "" {
		stem = "soil"
	}
	name := stem
	taken := func(other geometry.Material) bool { return strings.EqualFold(other.Name, name) }
	for n := len(d.Materials) + 1; slices.ContainsFunc(d.Materials, taken); n++ {
		name = fmt.Sprintf("%s %d", stem, n)
	}
	if name != m.Name {
		d.Notef("the material %q is renamed %q", m.Name, name)
	}
	m.Name = name
	d.Materials = append(d.Materials, m)
	return name
}

// HasBlanks reports whether the model has values for the user to fill in.
func (d *Draft) HasBlanks() bool { return len(d.Blank)+len(d.BlankLoads) > 0 }

// AddBlank adds a material whose properties the user has to fill in.
func (d *Draft) AddBlank(name string) string {
	name = d.AddMaterial(geometry.Material{Name: name})
	d.Blank = append(d.Blank, name)
	return name
}
