// Package tabular writes tables as CSV and as workbooks, in which text stays text.
package tabular

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"
)

// Cell is text or a number. The zero value is empty.
type Cell struct {
	Text     string
	Number   float64
	IsNumber bool
}

// Text returns a cell that every output keeps as text.
func Text(s string) Cell { return Cell{Text: s} }

// Number returns a cell for a number; NaN and infinities give an empty one.
func Number(v float64) Cell { return Cell{Number: v, IsNumber: !math.IsNaN(v) && !math.IsInf(v, 0)} }

// Numbers returns a cell for each number.
func Numbers(values ...float64) []Cell {
	cells := make([]Cell, len(values))
	for i, v := range values {
		cells[i] = Number(v)
	}
	return cells
}

// CSV writes rows of cells.
type CSV struct {
	out *csv.Writer
	row []string
}

// NewCSV starts a table with its header.
func NewCSV(w io.Writer, header ...string) *CSV {
	c := &CSV{out: csv.NewWriter(w)}
	c.Row(texts(header)...)
	return c
}

func texts(words []string) []Cell {
	cells := make([]Cell, len(words))
	for i, word := range words {
		cells[i] = Text(word)
	}
	return cells
}

// Row writes one row. An error is kept for Flush.
func (c *CSV) Row(cells ...Cell) {
	c.row = c.row[:0]
	for _, cell := range cells {
		text := cell.Text
		switch {
		case cell.IsNumber:
			text = strconv.FormatFloat(cell.Number+0, 'g', 13, 64)
		case text != "" && strings.ContainsRune("=+-@\t\r", rune(text[0])):
			text = "'" + text // or a spreadsheet would run it as a formula
		}
		c.row = append(c.row, text)
	}
	_ = c.out.Write(c.row)
}

// Err returns the first error so far.
func (c *CSV) Err() error { return c.out.Error() }

// Flush writes what is buffered, and returns the first error.
func (c *CSV) Flush() error {
	c.out.Flush()
	return c.out.Error()
}

// Figure prints an input, or a value derived from inputs, to five significant Figures.
func Figure(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', max(5, int(math.Log10(math.Abs(v)+1))+3), 64), 64)
	if v != 0 && math.Abs(v) < 1e-4 {
		return strconv.FormatFloat(rounded, 'g', -1, 64)
	}
	return strconv.FormatFloat(rounded+0, 'f', -1, 64)
}
