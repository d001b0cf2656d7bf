package report

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
)

// page is text for a terminal.
type page struct{ strings.Builder }

func (p *page) line(format string, args ...any) { fmt.Fprintf(&p.Builder, format+"\n", args...) }

// table aligns rows, and leaves out the columns that are empty under their heading.
func (p *page) table(indent string, rows [][]string) {
	var aligned strings.Builder
	tabs := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	for _, row := range dropEmptyColumns(rows) {
		_, _ = io.WriteString(tabs, strings.Join(row, "\t")+"\t\n") // a Builder cannot fail
	}
	_ = tabs.Flush()
	for line := range strings.Lines(aligned.String()) {
		p.line("%s%s", indent, strings.TrimRight(line, " \n"))
	}
}

func dropEmptyColumns(rows [][]string) [][]string {
	kept := make([][]string, len(rows))
	for column := range rows[0] {
		filled := len(rows) == 1
		for _, row := range rows[1:] {
			filled = filled || row[column] != ""
		}
		for i, row := range rows {
			if filled {
				kept[i] = append(kept[i], row[column])
			}
		}
	}
	return kept
}

func (p *page) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.String())
	return err
}
