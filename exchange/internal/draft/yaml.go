package draft

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/scarp-eng/scarp/internal/textfile"
	"github.com/scarp-eng/scarp/internal/yamltree"
)

// Placeholder stands for a number that the user has to give. The model check refuses it.
const Placeholder = "FILL_IN"

// YAML returns the model file, headed by its notes. source is the name of the imported file.
func (d *Draft) YAML(source string) []byte {
	var w strings.Builder
	comment(&w, "# ", "# ", fmt.Sprintf("Imported from %s (%s).", textfile.OneLine(source, 200), textfile.OneLine(d.Program, 100)))
	headings := [kinds]string{
		Omitted: "OMITTED. The factor of safety differs from the original's until these are dealt with:",
		Assumed: "ASSUMED. Check these against the original:",
		Differs: "Not carried over, or carried over in another form:",
	}
	for kind, heading := range headings {
		list(&w, heading, d.Of(Kind(kind)))
	}
	list(&w, "Results stored in the original:", d.StoredLines())
	root := d.tree()
	for i, key := range root.KeyNames() {
		if key != "title" && key != "units" {
			w.WriteString("\n")
		}
		entry := yamltree.Format(new(yamltree.Node).Add(key, root.Items[i]))
		if key == "materials" && len(d.Blank) > 0 {
			entry = strings.Replace(entry, "\n", "\n  # Replace each "+Placeholder+". For an undrained soil, give su in place of the last two keys.\n", 1)
		}
		w.WriteString(entry)
	}
	return []byte(w.String())
}

var encoder = yamltree.Encoder{Number: Number, Text: func(s string) string { return textfile.OneLine(s, 180) }}

// Number prints a value to a millionth, or a small one to seven figures. That hides the noise of
// binary arithmetic, and is far inside the millimetre to which boundaries are joined.
func Number(v float64) string {
	switch size := math.Abs(v); {
	case size < 1e-9:
		return "0"
	case size < 0.1 || size > 1e15:
		return strconv.FormatFloat(v, 'g', 7, 64)
	}
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(v, 'f', 6, 64), "0"), ".")
}

func (d *Draft) tree() *yamltree.Node {
	keys := func() *yamltree.Node { return &yamltree.Node{Kind: yamltree.Map} }
	blank := yamltree.String(Placeholder)
	root := keys().Add("format", yamltree.Encode(encoder, 1))
	if title := textfile.OneLine(d.Title, 300); title != "" {
		root.Add("title", yamltree.String(title))
	}
	section := yamltree.Encode(encoder, d.Section)
	for i, m := range d.Materials {
		if slices.Contains(d.Blank, m.Name) {
			section.Get("materials").Items[i] = keys().Add("unit_weight", blank).Add("cohesion", blank).Add("friction_angle", blank)
		}
	}
	root.Keys, root.Items = append(root.Keys, section.Keys...), append(root.Items, section.Items...)
	loads := &yamltree.Node{Kind: yamltree.List}
	for _, span := range d.BlankLoads {
		loads.Items = append(loads.Items, keys().Add("from", yamltree.Encode(encoder, span.Lo)).Add("to", yamltree.Encode(encoder, span.Hi)).Add("pressure", blank))
	}
	if loads.Items != nil {
		root.Add("loads", loads)
	}
	if analysis := yamltree.Encode(encoder, d.Analysis); analysis.Items != nil {
		root.Add("analysis", analysis)
	}
	if d.AlsoSearch != nil {
		search := keys().Add("set", keys().Add("analysis.search", yamltree.Encode(encoder, d.AlsoSearch)))
		root.Add("scenarios", keys().Add("given surfaces", keys()).Add("search", search))
	}
	return root
}

// StoredLines describes the lowest stored results.
func (d *Draft) StoredLines() (lines []string) {
	for _, r := range d.Stored {
		if !r.Lowest {
			continue
		}
		line := fmt.Sprintf("%s: %.6g", textfile.OneLine(r.Method, 100), r.FOS)
		if c := r.Surface.Circle; c != nil {
			line += ", on the circle " + yamltree.Flow(yamltree.Encode(encoder, c))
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
	w.WriteString(yamltree.Wrap(first, rest, strings.Fields(text)))
}
