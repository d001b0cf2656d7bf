package report

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Page one holds the verdict, the table of all cases and the drawing of the governing one. A page has no
// script to measure it, so the room left for the drawing is estimated, in millimetres.

const (
	pageHeight  = 270.0
	lineHeight  = 4.3
	rowPadding  = 1.1
	lineLength  = 110 // characters
	leastFigure = 90.0
)

func linesOf(text string, length int) float64 {
	return float64(1 + utf8.RuneCountInString(text)/length)
}

// roomOnPageOne returns the height that the text and tables leave.
func (d *document) roomOnPageOne() float64 {
	used := 20 + 6*linesOf(d.Title, 55) + 6*linesOf(d.Verdict.Headline, 68) + lineHeight*linesOf(d.Verdict.Text, lineLength)
	for _, row := range d.TitleBlock {
		lines := 1.0
		for _, c := range row {
			lines = max(lines, linesOf(c.Label+c.Text, lineLength*c.Span/12))
		}
		used += 2 + lines*lineHeight
	}
	for _, b := range d.Summary {
		if b.Figure != nil {
			break
		}
		used += 4
		for _, row := range b.Rows {
			used += rowPadding + lineHeight*linesOf(strings.Join(row, "      "), lineLength)
		}
	}
	return pageHeight - used
}

// FigureRoom is the greatest height of the drawing on page one.
func (d *document) FigureRoom() int { return int(max(d.roomOnPageOne(), leastFigure)) }

// summarise fills page one. A table too long to share the page follows the drawing.
func (d *document) summarise(drawing block, tables ...block) {
	tables = withContent(tables)
	if d.Summary = append(slices.Clone(tables), drawing); d.roomOnPageOne() < leastFigure {
		d.Summary = append([]block{drawing}, tables...)
	}
}
