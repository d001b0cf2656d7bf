package study

import (
	"errors"
	"fmt"
	"math"

	"github.com/scarp-eng/scarp/internal/sheet"
	"github.com/scarp-eng/scarp/reliability"
)

// TaylorFromTable runs the Taylor series on factors found elsewhere, for uncorrelated variables. The
// CSV or xlsx file has the columns name, fos_plus and fos_minus, and fos is the factor at the means.
func TaylorFromTable(name string, fos float64) (*Reliability, error) {
	if !(fos > 0) || math.IsInf(fos, 1) {
		return nil, fmt.Errorf("a factor of %g at the means is impossible; give one above 0", fos)
	}
	plus, minus := []string{"fos_plus", "f+", "plus"}, []string{"fos_minus", "f-", "minus"}
	t, err := sheet.Read(name, "", sheet.Shape{
		Fit:   sheet.Having(plus, minus),
		Needs: "name, fos_plus and fos_minus",
	})
	if err != nil {
		return nil, err
	}
	plusColumn, errPlus := t.One(sheet.Find(t.Headings, plus...), "fos_plus", "keep one")
	minusColumn, errMinus := t.One(sheet.Find(t.Headings, minus...), "fos_minus", "keep one")
	if err := errors.Join(errPlus, errMinus); err != nil {
		return nil, err
	}
	names := sheet.Find(t.Headings, "name", "variable", "path")
	terms := make([]reliability.Term, len(t.Rows))
	for i, row := range t.Rows {
		terms[i].Name = fmt.Sprint("variable ", i+1)
		if names != nil {
			terms[i].Name = row.Cells[names[0]].Text
		}
		var errs [2]error
		terms[i].Plus, errs[0] = t.Number(row, plusColumn)
		terms[i].Minus, errs[1] = t.Number(row, minusColumn)
		if err = errors.Join(err, errs[0], errs[1]); min(terms[i].Plus, terms[i].Minus) < 0 {
			err = errors.Join(err, fmt.Errorf("%s:%d: a factor is negative; give F itself, not its change", name, row.Line))
		}
	}
	if err != nil {
		return nil, err
	}
	r := &Reliability{ReliabilityPlan: ReliabilityPlan{Technique: Taylor}, Warnings: t.Warnings}
	if r.Series, err = reliability.Series(fos, terms, nil, 0); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return r, nil
}
