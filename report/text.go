package report

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
)

// terminalText is text for a terminal.
type terminalText struct{ strings.Builder }

func (p *terminalText) line(format string, args ...any) {
	fmt.Fprintf(&p.Builder, format+"\n", args...)
}

// table aligns rows, and leaves out the columns that are empty under their heading.
func (p *terminalText) table(indent string, rows [][]string) {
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

func (p *terminalText) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.String())
	return err
}

// chapters prints the words and tables of a report's chapters.
func (p *terminalText) chapters(all []chapter) {
	for _, s := range all {
		p.line("\n%s", s.Heading)
		first := true
		for _, b := range s.Blocks {
			if b.Text == "" && b.Items == nil && b.Rows == nil && b.Code == "" {
				continue
			}
			if !first {
				p.line("")
			}
			first = false
			for _, text := range append([]string{b.Subheading, b.Text}, b.Items...) {
				if text != "" {
					p.line("  %s", text)
				}
			}
			if b.Rows != nil {
				p.table("  ", b.Rows)
			}
			if b.Code != "" {
				p.line("    %s", b.Code)
			}
		}
	}
}
