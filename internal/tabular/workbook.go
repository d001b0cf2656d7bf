package tabular

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// Workbook writes tables as the sheets of an xlsx file. Text is stored as text, so it is never a formula.
type Workbook struct {
	book   *excelize.File
	styles map[cellStyle]int
	err    error

	// The open sheet. Its first rows are held back, to fit the columns to them.
	name           string
	stream         *excelize.StreamWriter
	held           []styledRow
	rows, width    int
	roundedColumns []int
	numeric        []bool // by column
	widths         []int  // by column, in characters
}

// Tint is the colour of a row, as RGB; "" is none.
type Tint string

// The tints.
const (
	headerTint    Tint = "DDE5EE"
	FailingTint   Tint = "F9D9D5"
	UncheckedTint Tint = "FCEFC7"
)

type cellStyle struct {
	tint    Tint
	rounded bool // shown to three decimals
	right   bool // as numbers are, and the headings over them
}

type styledRow struct {
	tint  Tint
	cells []Cell
}

// NewWorkbook returns a workbook with no sheets.
func NewWorkbook() *Workbook {
	return &Workbook{book: excelize.NewFile(), styles: map[cellStyle]int{}}
}

func (b *Workbook) keep(err error) { b.err = cmp.Or(b.err, err) }

// StartSheet starts a table. The columns that are named as rounded hold results, which show three decimals.
func (b *Workbook) StartSheet(name string, header []string, rounded ...string) {
	if b.name == "" {
		b.keep(b.book.SetSheetName("Sheet1", name))
	} else {
		b.endSheet()
		_, err := b.book.NewSheet(name)
		b.keep(err)
	}
	b.numeric, b.widths = make([]bool, len(header)), make([]int, len(header))
	b.name, b.stream, b.rows, b.width, b.roundedColumns = name, nil, 0, len(header), nil
	for _, heading := range rounded {
		b.roundedColumns = append(b.roundedColumns, slices.Index(header, heading))
	}
	b.Row(headerTint, texts(header)...)
}

// Row adds a row. An error is kept for Finish.
func (b *Workbook) Row(t Tint, cells ...Cell) {
	const fitted = 500 // rows
	if b.held = append(b.held, styledRow{t, cells}); b.stream != nil || len(b.held) > fitted {
		b.release()
	}
}

// release writes the rows that are held back.
func (b *Workbook) release() {
	if b.stream == nil && b.err == nil {
		b.openStream()
	}
	for _, row := range b.held {
		values := make([]any, b.width) // the library's own type for a row
		for i := range values {
			cell, styled := Cell{}, excelize.Cell{}
			if i < len(row.cells) {
				cell = row.cells[i]
			}
			if cell.IsNumber {
				styled.Value = cell.Number
			} else if cell.Text != "" {
				styled.Value = cell.Text
			}
			styled.StyleID = b.style(cellStyle{row.tint, cell.IsNumber && slices.Contains(b.roundedColumns, i), cell.IsNumber || b.rows == 0 && b.numeric[i]})
			values[i] = styled
		}
		b.rows++
		first, err := excelize.CoordinatesToCellName(1, b.rows)
		if b.keep(err); b.err == nil {
			b.keep(b.stream.SetRow(first, values, excelize.RowOpts{Height: b.heightOf(row)}))
		}
	}
	b.held = b.held[:0]
}

// heightOf returns the height in points that a row's wrapped texts need. Not every program works it out.
func (b *Workbook) heightOf(row styledRow) float64 {
	const line, mostLines = 15, 12
	lines := 1
	for i, cell := range row.cells[:min(len(row.cells), b.width)] {
		lines = max(lines, (utf8.RuneCountInString(cell.Text)+b.widths[i]-1)/b.widths[i])
	}
	return float64(line * min(lines, mostLines))
}

// openStream lays the sheet out: its header and first column stay in view, and it prints one page wide.
func (b *Workbook) openStream() {
	b.keep(b.book.SetPageLayout(b.name, &excelize.PageLayoutOptions{Orientation: new("landscape"), Size: new(9), FitToWidth: new(1), FitToHeight: new(0)}))
	b.keep(b.book.SetSheetProps(b.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	stream, err := b.book.NewStreamWriter(b.name)
	if b.keep(err); b.err != nil {
		return
	}
	b.stream = stream
	const number, widest = 6, 50 // characters
	for i := range b.width {
		width := 0
		for _, row := range b.held {
			if i < len(row.cells) && row.cells[i].IsNumber {
				width, b.numeric[i] = max(width, number, int(math.Log10(math.Abs(row.cells[i].Number)+1))+5), true
			} else if i < len(row.cells) {
				width = max(width, utf8.RuneCountInString(row.cells[i].Text))
			}
		}
		b.widths[i] = max(1, min(width, widest))
		b.keep(stream.SetColWidth(i+1, i+1, 1.1*float64(b.widths[i])+3))
	}
	b.keep(stream.SetPanes(&excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"}))
}

func (b *Workbook) style(s cellStyle) int {
	id, ok := b.styles[s]
	if ok {
		return id
	}
	style := &excelize.Style{Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "top", Indent: 1, WrapText: true}}
	if s.right {
		style.Alignment = &excelize.Alignment{Horizontal: "right", Vertical: "top"}
	}
	if s.tint != "" {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{string(s.tint)}}
	}
	if s.tint == headerTint {
		style.Font = &excelize.Font{Bold: true, Family: "Calibri", Size: 11}
	}
	if s.rounded {
		style.CustomNumFmt = new("0.000")
	}
	id, err := b.book.NewStyle(style)
	b.styles[s] = id
	b.keep(err)
	return id
}

func (b *Workbook) endSheet() {
	if b.release(); b.err == nil {
		b.keep(b.stream.Flush())
	}
}

// Finish writes the file, and returns the first error.
func (b *Workbook) Finish(w io.Writer) error {
	if b.endSheet(); b.err == nil {
		b.keep(b.writeSorted(w))
	}
	return cmp.Or(b.err, b.book.Close())
}

// writeSorted puts the file's parts in order. The library writes sheets in that of a map, and one
// summary must always give the same bytes.
func (b *Workbook) writeSorted(w io.Writer) error {
	data, err := b.book.WriteToBuffer()
	if err != nil {
		return err
	}
	from, err := zip.NewReader(bytes.NewReader(data.Bytes()), int64(data.Len()))
	if err != nil {
		return err
	}
	slices.SortFunc(from.File, func(a, b *zip.File) int { return cmp.Compare(a.Name, b.Name) })
	to := zip.NewWriter(w)
	for _, part := range from.File {
		if err := to.Copy(part); err != nil {
			return err
		}
	}
	return to.Close()
}
