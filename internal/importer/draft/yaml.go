package draft

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// Placeholder stands for a number that the user has to give. The model check refuses it.
const Placeholder = "FILL_IN"

// YAML returns the model file, headed by its notes. source is the name of the imported file.
func (d *Draft) YAML(source string) []byte {
	var w strings.Builder
	comment(&w, "# ", "# ", fmt.Sprintf("Imported from %s (%s).", OneLine(source, 200), OneLine(d.Program, 100)))
	headings := [kinds]string{
		Omitted: "OMITTED. The factor of safety differs from the original's until these are dealt with:",
		Assumed: "ASSUMED. Check these against the original:",
		Differs: "Not carried over, or carried over in another form:",
	}
	for kind, heading := range headings {
		list(&w, heading, d.Of(Kind(kind)))
	}
	list(&w, "Results stored in the original:", d.StoredLines())
	w.WriteString("\nformat: 1\n")
	if title := OneLine(d.Title, 300); title != "" {
		w.WriteString("title: " + quote(title) + "\n")
	}
	for _, e := range entries(reflect.ValueOf(d.Section)) {
		if e.key != "units" {
			w.WriteString("\n")
		}
		if e.key == "materials" {
			d.writeMaterials(&w)
		} else {
			e.write(&w, "")
		}
	}
	if d.BlankLoads != nil {
		w.WriteString("\nloads:\n")
	}
	for _, span := range d.BlankLoads {
		fmt.Fprintf(&w, "  - {from: %s, to: %s, pressure: %s}\n", Number(span.Lo), Number(span.Hi), Placeholder)
	}
	if analysis := reflect.ValueOf(d.Analysis); !analysis.IsZero() {
		w.WriteString("\n")
		entry{"analysis", build(analysis)}.write(&w, "")
	}
	if d.AlsoSearch != nil {
		w.WriteString("\nscenarios:\n  given surfaces: {}\n  search:\n    set:\n")
		entry{"analysis.search", build(reflect.ValueOf(d.AlsoSearch))}.write(&w, "      ")
	}
	return []byte(w.String())
}

func (d *Draft) writeMaterials(w *strings.Builder) {
	w.WriteString("materials:\n")
	if len(d.Blank) > 0 {
		fmt.Fprintf(w, "  # Replace each %s. For an undrained soil, give su in place of the last two keys.\n", Placeholder)
	}
	for _, m := range d.Materials {
		if slices.Contains(d.Blank, m.Name) {
			fmt.Fprintf(w, "  %s: {unit_weight: %s, cohesion: %[2]s, friction_angle: %[2]s}\n", quote(m.Name), Placeholder)
		} else {
			entry{quote(m.Name), build(reflect.ValueOf(m))}.write(w, "  ")
		}
	}
}

// StoredLines describes the lowest stored results.
func (d *Draft) StoredLines() (lines []string) {
	for _, r := range d.Stored {
		if !r.Lowest {
			continue
		}
		line := fmt.Sprintf("%s: %.6g", OneLine(r.Method, 100), r.FOS)
		if c := r.Surface.Circle; c != nil {
			line += ", on the circle " + build(reflect.ValueOf(c)).flow()
		}
		lines = append(lines, line)
	}
	return lines
}

func list(w *strings.Builder, heading string, lines []string) {
	if lines != nil {
		w.WriteString("#\n# " + heading + "\n")
	}
	for _, line := range lines {
		comment(w, "# - ", "#   ", line)
	}
}

// comment writes wrapped text, with one prefix for its first line and another for the rest.
func comment(w *strings.Builder, first, rest, text string) {
	wrap(w, first, rest, strings.Fields(text))
}

func wrap(w *strings.Builder, first, rest string, words []string) {
	line := first
	for i, word := range words {
		switch {
		case i == 0:
			line += word
		case len(line)+1+len(word) > width:
			w.WriteString(line + "\n")
			line = rest + word
		default:
			line += " " + word
		}
	}
	w.WriteString(line + "\n")
}
