package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// likeliestHeader returns the row with the most texts that has no number, and numbers under it.
// It returns best if that has as many.
func likeliestHeader(rows []Row, best Row) Row {
	rows = rows[:min(len(rows), probeRows)]
	hasNumber := func(r Row) bool { return r.count(Cell.Numeric) > 0 }
	for i, r := range rows[:min(len(rows), headerReach)] {
		if r.filled() > best.filled() && !hasNumber(r) && slices.ContainsFunc(rows[i+1:], hasNumber) {
			best = r
		}
	}
	return best
}

// noHeader is the error for a table in which no row fits. likeliest is empty if none looks like a header.
func noHeader(shape Shape, likeliest Row) error {
	const most = 20
	if likeliest.filled() == 0 {
		return fmt.Errorf("no header is in the first %d rows; add one with %s", headerReach, shape.Needs)
	}
	headings := headingsOf(likeliest, probeColumns)
	var found []string
	for _, h := range headings {
		if h.Text != "" {
			found = append(found, strconv.Quote(h.Text))
		}
	}
	if len(found) > most {
		found = append(found[:most], "...")
	}
	lacks := "the table needs " + shape.Needs
	if shape.Lacks != nil {
		lacks = shape.Lacks(headings)
	}
	return fmt.Errorf("line %d has the headings %s, and %s", likeliest.Line, strings.Join(found, ", "), lacks)
}
