package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/scarp-eng/scarp/internal/textfile"
)

// spaces is the delimiter of a table whose cells are parted by any run of spaces and tabs.
const spaces = ' '

func (t *Table) readCSV(shape Shape) error {
	content, guessed, err := textfile.Decode(t.Data)
	if err != nil {
		return err
	}
	if guessed {
		t.Warnf("%s", textfile.Guessed)
	}
	// The delimiter is the one that gives the surest layout, and then the most columns.
	var best layout
	var likeliest Row
	for _, candidate := range "\t;|, " {
		marks := strings.Count(content, string(candidate))
		if candidate == spaces && best.rank == headed || marks == 0 && candidate != '\t' {
			continue
		}
		if marks+strings.Count(content, "\n") > maxCells {
			if candidate == spaces {
				continue
			}
			return errTooLarge
		}
		rows, _ := split(content, candidate, probeRows) // a fault is reported if this delimiter is chosen
		l := findLayout(rows, shape, candidate == spaces)
		if candidate != spaces || likeliest.filled() == 0 {
			likeliest = likeliestHeader(rows, likeliest)
		}
		if l.rank > best.rank || l.rank == best.rank && l.rank > implied && l.width > best.width && candidate != spaces {
			best, t.delimiter = l, candidate
		}
	}
	if best.rank == unfit {
		return noHeader(shape, likeliest)
	}
	rows, err := split(content, t.delimiter, maxCells)
	if err != nil {
		return err
	}
	t.commas = t.delimiter == ';' && slices.ContainsFunc(rows[best.start:], func(r Row) bool {
		return slices.ContainsFunc(r.Cells, func(c Cell) bool { return strings.Contains(c.Text, ",") && commaNumber.MatchString(c.Text) })
	})
	return t.take(rows, best, shape)
}

// split returns the first rows that are not empty.
func split(content string, delimiter rune, most int) (rows []Row, err error) {
	add := func(line int, texts []string) {
		row := Row{Line: line, Cells: make([]Cell, len(texts))}
		for i, text := range texts {
			row.Cells[i] = Cell{Text: strings.TrimSpace(text), Line: int32(line), Column: int32(i + 1)}
		}
		// A table that was copied from Markdown may keep its fences.
		if row.filled() > 0 && (len(texts) > 1 || !strings.HasPrefix(texts[0], "```")) {
			rows = append(rows, row)
		}
	}
	if delimiter == spaces {
		number := 0
		for line := range strings.Lines(content) {
			if number++; len(rows) < most {
				add(number, words(line))
			}
		}
		return rows, nil
	}
	r := csv.NewReader(strings.NewReader(content))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = delimiter, -1, true, delimiter != '\t'
	for len(rows) < most {
		texts, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return rows, fmt.Errorf("%w; check its quotes", err)
		}
		line, _ := r.FieldPos(0)
		if add(line, texts); slices.ContainsFunc(texts, func(text string) bool { return swallows(text, delimiter) }) {
			return rows, fmt.Errorf("line %d: a quote is not closed, so the next rows are swallowed; close it, or remove it", line)
		}
	}
	return rows, nil
}

var (
	word = regexp.MustCompile(`"[^"]*"|\S+`)
	// A heading keeps its unit, and the usual names of two words stay whole.
	headingWord = regexp.MustCompile(`(?i)"[^"]*"|[(\[][^)\]]*[)\]]|(?:(?:ground|water|reduced|existing|tip) level|unit weight|friction angle|` +
		`pore pressure|(?:pressure|total) head|[^\s(\[]+)(?: ?[(\[][^)\]]*[)\]]\S*| (?:m|mm|ft|feet|kpa|psf)\b)?`)
)

// words splits a line at its spaces.
func words(line string) []string {
	const longest = 1 << 20
	if len(line) > longest {
		return []string{line}
	}
	found := word.FindAllString(line, -1)
	if !slices.ContainsFunc(found[min(1, len(found)):], IsNumber) || strings.ContainsAny(line, "([") {
		// A row of units is all short words, which must not pair up.
		if joined := headingWord.FindAllString(strings.TrimLeft(line, "# "), -1); slices.ContainsFunc(found, func(w string) bool { return !isUnit(w) }) {
			found = joined
			if strings.HasPrefix(line, "#") && len(found) > 0 {
				found[0] = "# " + found[0]
			}
		}
	}
	for i, w := range found {
		if len(w) > 1 && w[0] == '"' && w[len(w)-1] == '"' {
			found[i] = w[1 : len(w)-1]
		}
	}
	return found
}

// swallows reports whether a quoted cell runs on over lines that look like rows.
func swallows(text string, delimiter rune) bool {
	_, later, found := strings.Cut(text, "\n")
	if !found {
		return false
	}
	for line := range strings.Lines(later) {
		cells := strings.Split(line, string(delimiter))
		if len(cells) > 1 && slices.ContainsFunc(cells, func(text string) bool { return Cell{Text: strings.TrimSpace(text)}.Numeric() }) {
			return true
		}
	}
	return false
}
