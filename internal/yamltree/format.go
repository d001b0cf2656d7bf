package yamltree

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const lineWidth = 110

// Format writes a map as YAML that reads back to the same values. Its own maps have a line for each
// key, and its lists of maps a line for each item. Anything else is opened up only if it is too long.
func Format(n *Node) string {
	var out strings.Builder
	writeEntries(&out, n, "", "")
	return out.String()
}

var bareWord = regexp.MustCompile(`^[\pL\pN_+][\pL\pM\pN_.+/()' -]*$`)

// Flow writes a value on one line.
func Flow(n *Node) string {
	parts := make([]string, len(n.Items))
	for i, item := range n.Items {
		if parts[i] = Flow(item); n.Kind == Map {
			parts[i] = Flow(n.Keys[i]) + ": " + parts[i]
		}
	}
	switch n.Kind {
	case Null:
		return "null"
	case List:
		return "[" + strings.Join(parts, ", ") + "]"
	case Map:
		return "{" + strings.Join(parts, ", ") + "}"
	}
	if _, isNumber := n.Float(); isNumber || !n.Quoted && bareWord.MatchString(n.Text) {
		return n.Text
	}
	return strconv.Quote(n.Text)
}

// writeEntries writes a map's entries at an indent. lead stands in for that on the first line.
func writeEntries(out *strings.Builder, n *Node, lead, indent string) {
	for i, value := range n.Items {
		head := lead + Flow(n.Keys[i]) + ":"
		lead = indent
		records := value.Kind == List && slices.ContainsFunc(value.Items, func(item *Node) bool { return item.Kind == Map })
		opened := records || indent == "" && value.Kind == Map
		switch line := head + " " + Flow(value); {
		case len(value.Items) == 0 || !opened && len(line) <= lineWidth:
			out.WriteString(line + "\n")
		case value.Kind == Map:
			out.WriteString(head + "\n")
			writeEntries(out, value, indent+"  ", indent+"  ")
		case records:
			out.WriteString(head + "\n")
			writeItems(out, value, indent+"  ")
		default:
			words := make([]string, len(value.Items))
			for j, item := range value.Items {
				words[j] = Flow(item) + ","
			}
			words[len(words)-1] = strings.TrimSuffix(words[len(words)-1], ",") + "]"
			out.WriteString(Wrap(head+" [", strings.Repeat(" ", len(head)+2), words))
		}
	}
}

func writeItems(out *strings.Builder, list *Node, indent string) {
	for _, item := range list.Items {
		if line := indent + "- " + Flow(item); len(line) <= lineWidth || item.Kind != Map || len(item.Items) == 0 {
			out.WriteString(line + "\n")
		} else {
			writeEntries(out, item, indent+"- ", indent+"  ")
		}
	}
}

// Wrap fills lines with words, with one prefix for the first line and another for the rest.
func Wrap(first, rest string, words []string) string {
	var out strings.Builder
	line := first
	for i, word := range words {
		switch {
		case i == 0:
			line += word
		case len(line)+1+len(word) > lineWidth:
			out.WriteString(line + "\n")
			line = rest + word
		default:
			line += " " + word
		}
	}
	return out.String() + line + "\n"
}
