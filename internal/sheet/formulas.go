package sheet

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// formula is one whose saved value is 0 or empty, and so may be a script's placeholder.
type formula struct {
	line, column int
	expression   string
}

var (
	reference = regexp.MustCompile(`\$?[A-Z]{1,3}\$?[0-9]+(:\$?[A-Z]{1,3}\$?[0-9]+)?\b`)
	function  = regexp.MustCompile(`\b(SUM|AVERAGE|MIN|MAX|IF|ABS|ROUND|SQRT|TAN|RADIANS)\(|""`)
	aggregate = regexp.MustCompile(`\b(AVERAGE|MEDIAN|STDEV|VAR|SUM|SUBTOTAL|MIN|MAX|COUNT|GEOMEAN|PERCENTILE|QUARTILE|AGGREGATE)[A-Z.]*\(`)
	minusSum  = regexp.MustCompile(`^-[0-9]+\+[0-9.]+$`)
)

// noteFormula marks the open cell by its formula.
func (r *sheetReader) noteFormula(c *Cell, isNought bool) {
	expression := strings.TrimPrefix(strings.TrimSpace(r.expression.String()), "=")
	if minusSum.MatchString(expression) {
		c.marks |= minusStation
	}
	if aggregate.MatchString(expression) && !strings.Contains(expression, "!") {
		for _, ref := range reference.FindAllString(expression, -1) {
			// The mean of a row's own readings is a result like any other.
			if a, ok := parseArea(ref); ok && a.bottom > a.top && a.left == r.column && a.right == r.column {
				c.marks |= statistic
			}
		}
	}
	switch {
	case !r.hasValue:
		c.Text, c.marks = "="+expression, c.marks|uncalculated
	case isNought:
		r.formulas = append(r.formulas, formula{r.row.Line, r.column, expression})
	}
}

// checkFormulas marks the formulas whose 0 is a placeholder. Each is worked out from the saved values
// of its inputs. If one is wrong, or cannot be checked in a workbook that asks to be calculated, none
// is trusted, since each may feed the others.
func (r *sheetReader) checkFormulas() {
	const mostChecked = 1000
	if r.book.hasChain && !r.book.wantsCalculation {
		return
	}
	checked := 0
	trusted := !slices.ContainsFunc(r.formulas, func(f formula) bool {
		if checked++; checked <= mostChecked {
			if known, isNought := r.evaluate(f.expression); known {
				return !isNought
			}
		}
		return r.book.wantsCalculation
	})
	if trusted {
		return
	}
	for _, f := range r.formulas {
		if row := r.find(f.line); row != nil && f.column <= len(row.Cells) {
			c := &row.Cells[f.column-1]
			c.Text, c.marks = "="+f.expression, c.marks|uncalculated
		}
	}
}

// evaluate works out arithmetic and a few plain functions of numbers on the same sheet. It reports
// whether it could, and whether the result is 0 or empty.
func (r *sheetReader) evaluate(expression string) (known, isNought bool) {
	const longest, mostInputs = 300, 200
	rest := reference.ReplaceAllString(function.ReplaceAllString(expression, "("), "1")
	if expression == "" || len(expression) > longest || strings.Trim(rest, "0123456789.+-*/^()<>=, ") != "" {
		return false, false
	}
	// The library can panic on a malformed formula.
	defer func() {
		if recover() != nil {
			known = false
		}
	}()
	const sheet, target = "Sheet1", "A1"
	scratch := excelize.NewFile()
	defer func() { _ = scratch.Close() }()
	// The inputs are copied to a row of their own each, so that the scratch sheet stays small.
	line, ok := 1, true
	expression = reference.ReplaceAllStringFunc(expression, func(ref string) string {
		a, isArea := parseArea(ref)
		if ok = ok && isArea && (a.right-a.left+1)*(a.bottom-a.top+1) <= mostInputs; !ok {
			return ref
		}
		values, readable := r.numbersIn(a)
		line++
		for i, v := range values {
			if name, err := excelize.CoordinatesToCellName(i+1, line); !math.IsNaN(v) {
				ok = ok && err == nil && scratch.SetCellFloat(sheet, name, v, -1, 64) == nil
			}
		}
		last, err := excelize.CoordinatesToCellName(len(values), line)
		ok = ok && readable && err == nil
		return strings.Join(slices.Compact([]string{"A" + strconv.Itoa(line), last}), ":")
	})
	if !ok || scratch.SetCellFormula(sheet, target, expression) != nil {
		return false, false
	}
	result, err := scratch.CalcCellValue(sheet, target, excelize.Options{RawCellValue: true})
	v, notNumber := strconv.ParseFloat(result, 64)
	return err == nil, result == "" || result == "FALSE" || notNumber == nil && math.Abs(v) < 1e-9
}

// numbersIn lists an area's numbers, with NaN for an empty cell, and reports whether it holds nothing else.
func (r *sheetReader) numbersIn(a area) (values []float64, ok bool) {
	ok = true
	for line := a.top; line <= a.bottom; line++ {
		row := r.find(line)
		for column := a.left; column <= a.right; column++ {
			v := math.NaN()
			if row != nil && row.at(column-1).Text != "" {
				var err error
				v, err = strconv.ParseFloat(row.at(column-1).Text, 64)
				ok = ok && err == nil && row.at(column-1).has(stored)
			}
			values = append(values, v)
		}
	}
	return values, ok
}
