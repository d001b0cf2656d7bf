package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/scarp-eng/scarp/internal/textfile"
)

var escaped = regexp.MustCompile(`_x00(0[9AD])_`)

func cleanText(s string) string {
	if strings.Contains(s, "_x00") {
		s = escaped.ReplaceAllString(s, " ")
	}
	return strings.TrimSpace(textfile.Clean(s))
}

// area is a block of cells, from 1 and with its ends included.
type area struct{ left, top, right, bottom int }

func parseArea(ref string) (a area, ok bool) {
	from, to, _ := strings.Cut(strings.ReplaceAll(ref, "$", ""), ":")
	x1, y1, err1 := excelize.CellNameToCoordinates(from)
	x2, y2, err2 := excelize.CellNameToCoordinates(cmp.Or(to, from))
	return area{min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)}, err1 == nil && err2 == nil
}

// sheetReader gathers a worksheet's rows as its XML goes by.
type sheetReader struct {
	book  *workbook
	sheet worksheet
	most  int // rows
	rows  []Row

	hiddenColumns [maxColumns + 1]bool
	merged        []area
	formulas      []formula
	cells, length int

	row    Row
	hidden bool
	// The open cell.
	column, style        int
	kind                 string
	value, expression    strings.Builder
	hasValue, hasFormula bool
}

// read returns the first rows of a sheet that are not empty. With an error, it returns those before it.
func (b *workbook) read(s worksheet, most int) ([]Row, error) {
	r := &sheetReader{book: b, sheet: s, most: most}
	err := b.walk(s.part, maxUnpacked, visitor{r.start, r.text, r.end})
	switch {
	case errors.Is(err, errEnough) && most > maxRows:
		return nil, r.tooLarge()
	case errors.Is(err, errEnough):
		return r.rows, nil
	case err != nil || most <= maxRows:
		return r.rows, err
	}
	r.checkFormulas()
	return r.rows, r.fillMerged()
}

func (r *sheetReader) tooLarge() error {
	return fmt.Errorf("the sheet %s has more than %d rows, %d cells or %d MB of text; split it", r.sheet.name, maxRows, maxCells, maxBytes>>20)
}

func isNought(size string) bool {
	v, err := strconv.ParseFloat(size, 64)
	return err == nil && v == 0
}

func (r *sheetReader) start(e element) error {
	switch e.Name.Local {
	case "col":
		if e.is("hidden") || isNought(e.get("width")) {
			for i := max(1, e.number("min", 1)); i <= min(maxColumns, e.number("max", 0)) && !r.hiddenColumns[i]; i++ {
				r.hiddenColumns[i] = true
			}
		}
	case "row":
		line := e.number("r", r.row.Line+1)
		if line <= r.row.Line || line > excelize.TotalRows {
			return errWorkbook
		}
		r.row, r.column, r.hidden = Row{Line: line}, 0, e.is("hidden") || isNought(e.get("ht"))
	case "c":
		r.column++
		if a, ok := parseArea(e.get("r")); ok {
			r.column = a.left
		}
		if r.column > maxColumns {
			return errCrowded
		}
		r.kind, r.style, r.hasValue, r.hasFormula = e.get("t"), e.number("s", 0), false, false
		r.value.Reset()
		r.expression.Reset()
	case "v":
		r.hasValue = r.kind == "str" // a formula can give an empty text
	case "f":
		r.hasFormula = true
	case "mergeCell":
		if a, ok := parseArea(e.get("ref")); ok {
			r.merged = append(r.merged, a)
		}
	}
	return nil
}

func (r *sheetReader) text(open []string, data []byte) {
	switch name := open[len(open)-1]; {
	case name == "v" || isText(open):
		r.value.Write(data)
	case name == "f":
		r.expression.Write(data)
	}
}

func (r *sheetReader) end(name string) error {
	switch name {
	case "c":
		c, err := r.cell()
		if err != nil || c.Text == "" && !r.hasFormula {
			return err
		}
		return r.put(&r.row, r.column, c)
	case "row":
		if len(r.row.Cells) > 0 {
			r.rows = append(r.rows, r.row)
			r.row.Cells = nil
		}
		if len(r.rows) >= r.most {
			return errEnough
		}
	}
	return nil
}

// put sets a cell of a row, within the limits of a sheet.
func (r *sheetReader) put(row *Row, column int, c Cell) error {
	if row.Line == 0 {
		return errWorkbook
	}
	r.cells, r.length = r.cells+max(1, column-len(row.Cells)), r.length+len(c.Text)
	if r.cells > maxCells || r.length > maxBytes {
		return r.tooLarge()
	}
	for len(row.Cells) < column {
		row.Cells = append(row.Cells, row.at(len(row.Cells)))
	}
	if c.Line, c.Column = int32(row.Line), int32(column); r.hiddenColumns[column] {
		c.marks |= hiddenColumn
	}
	row.Cells[column-1] = c
	return nil
}

// format returns that of the open cell.
func (r *sheetReader) format() format {
	if r.style < 0 || r.style >= len(r.book.formats) {
		return format{}
	}
	return r.book.formats[r.style]
}

// cell finishes the open cell.
func (r *sheetReader) cell() (c Cell, err error) {
	value := strings.TrimSpace(r.value.String())
	r.hasValue = r.hasValue || value != ""
	number, notNumber := strconv.ParseFloat(value, 64)
	switch {
	case value == "":
	case r.kind == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(r.book.texts) {
			return c, errWorkbook
		}
		c.Text = r.book.texts[i]
	case r.kind == "b":
		c.Text = strings.ToUpper(strconv.FormatBool(value == "1" || value == "true"))
	case r.kind == "e":
		c = Cell{Text: value, marks: failed}
	case r.kind == "d":
		c = Cell{Text: value, marks: asDate}
	case r.kind == "str" || r.kind == "inlineStr" || notNumber != nil || !IsNumber(value):
		c.Text = cleanText(value)
	default:
		c = r.format().show(number)
	}
	if r.format().struck {
		c.marks |= struck
	}
	if r.hidden {
		c.marks |= hiddenRow
	}
	if r.hasFormula {
		r.noteFormula(&c, r.kind != "s" && (value == "" || notNumber == nil && number == 0))
	}
	return c, nil
}

// find returns the row on a line, or nil if it is empty.
func (r *sheetReader) find(line int) *Row {
	if i, found := r.search(line); found {
		return &r.rows[i]
	}
	return nil
}

func (r *sheetReader) search(line int) (int, bool) {
	return slices.BinarySearchFunc(r.rows, line, func(row Row, line int) int { return row.Line - line })
}

// fillMerged copies each merged cell into the rows and columns that it covers, as its reader sees it.
func (r *sheetReader) fillMerged() error {
	width := widest(r.rows)
	for _, a := range r.merged {
		i, found := r.search(a.top)
		if !found {
			continue
		}
		first := r.rows[i].at(a.left - 1)
		for ; i < len(r.rows) && r.rows[i].Line <= a.bottom; i++ {
			row := &r.rows[i]
			hidden := row.Cells[len(row.Cells)-1].marks & hiddenRow
			for column := a.left; column <= max(a.left, min(a.right, width)); column++ {
				c := first
				if c.marks = c.marks&^(hiddenRow|hiddenColumn) | hidden; row.Line > a.top {
					c.marks |= fromAbove
				}
				if column > a.left {
					c.marks |= fromLeft
				}
				if err := r.put(row, column, c); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
