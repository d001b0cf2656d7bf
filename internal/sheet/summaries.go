package sheet

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// summary is how surely a label names a statistic of the other rows.
type summary uint8

const (
	notSummary summary = iota
	perhaps            // such as SD or Max, which may also be a survey code or a case
	surely
)

var summaryWords = func() map[string]summary {
	all := map[string]summary{}
	for rank, words := range map[summary]string{
		surely: `average averages avg ave mean means geomean total totals subtotal sum median deviation stdev stddev stdevp variance
			count moyenne mittel mittelwert summe promedio gemiddelde গড় গড় মোট সর্বমোট среднее итого 平均 平均值 合计`,
		perhaps: `sd std dev stdv s σ μ µ x̄ n cv cov var variation min max minimum maximum lowest highest range mode av se error skewness
			characteristic char percentile quartile fractile design adopted recommended representative bound media écart`,
		notSummary: `standard st of the all overall grand sub value values sample population coefficient coeff coef arithmetic geometric weighted
			lower upper th type test tests result results su cu c phi length height level p`,
	} {
		for word := range strings.FieldsSeq(words) {
			all[word] = rank
		}
	}
	return all
}()

// summaryRank ranks a label such as "Std. dev. (kPa)". If loose, a word such as mean counts among any others.
func summaryRank(label string, loose bool) (rank summary) {
	const longest = 60
	if len(label) > longest || label == "" || isPlain(label) {
		return notSummary
	}
	label = strings.ToLower(label)
	if outside := bracket.ReplaceAllString(label, " "); strings.TrimSpace(outside) != "" {
		label = outside
	}
	for _, count := range []string{"no. of", "no of", "number of"} {
		label = strings.Replace(label, count, "count", 1)
	}
	words := strings.FieldsFunc(strings.ReplaceAll(label, ".", " "), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(":=-_,*/()'+±%", r) })
	if joined := strings.Join(words, ""); joined == "sd" || joined == "cov" { // S.D.
		return perhaps
	}
	others, isAverage := false, false
	for _, word := range words {
		found, known := summaryWords[word]
		isShare := unicode.IsDigit(rune(word[0])) && (strings.Contains(label, "%") || strings.Contains(label, "tile"))
		isAverage = isAverage || found == surely && !slices.Contains([]string{"total", "count", "sum", "ave"}, word)
		rank, others = max(rank, found), others || !known && !isShare
	}
	if others && (!loose || !isAverage) {
		return notSummary
	}
	return rank
}

// mostSummaries is the number of statistics that a table is likely to have.
const mostSummaries = 8

// withoutSummaries drops rows such as Average and Total.
func (t *Table) withoutSummaries(rows []Row, headings []Heading, samples bool) []Row {
	numeric := numericColumns(rows, len(headings))
	lead := slices.IndexFunc(headings, func(h Heading) bool { return h.Text != "" })
	labels, ranks := make([]string, len(rows)), make([]summary, len(rows))
	certain, vouches := make([]bool, len(rows)), make([]bool, len(rows))
	for i, r := range rows {
		var column int
		if samples {
			column, ranks[i] = sampleSummary(r, headings, rows[0])
		} else if column, ranks[i] = leadingSummary(r, headings, numeric); ranks[i] == notSummary && i > 1 && i >= len(rows)-mostSummaries {
			column, ranks[i] = trailingSummary(r, lead, rows[:i])
		}
		if ranks[i] != notSummary {
			labels[i] = r.Cells[column].Text
			// A label in place of a number, or after an empty cell, is no name of a row.
			inNumbers := column < len(numeric) && numeric[column]
			certain[i] = samples && !mayNameSample(labels[i], rows[0].at(column).Text) || ranks[i] == surely && (inNumbers || column > lead && r.at(lead).Blank())
			vouches[i] = certain[i] || inNumbers || ranks[i] == surely
		}
	}
	// Under the data, one sure label vouches for its neighbours.
	tail := len(rows)
	for tail > 0 && ranks[tail-1] != notSummary {
		tail--
	}
	vouched := tail > 0 && slices.Contains(vouches[tail:], true)
	var kept []Row
	var lines []int
	var names []string
	for i, r := range rows {
		if !certain[i] && (i < tail || !vouched) {
			kept = append(kept, r)
		} else if lines = append(lines, r.Line); !slices.Contains(names, labels[i]) && len(names) < mostSummaries {
			names = append(names, labels[i])
		}
	}
	t.LeftOut(lines, "a row headed "+strings.Join(names, ", ")+" is a summary and not data")
	return kept
}

// mayNameSample reports whether a label may be a point of the compass, or a letter like the first sample's.
func mayNameSample(label, first string) bool {
	return label == "SE" || label == "S" || len(label) == 1 && len(first) == 1
}

// leadingSummary ranks the first text of a row, which may follow the row's number.
func leadingSummary(r Row, headings []Heading, numeric []bool) (column int, rank summary) {
	if column = slices.IndexFunc(r.Cells, func(c Cell) bool { return c.own() && !c.Blank() }); column < 0 {
		return column, notSummary
	}
	if column < len(headings) && isPlain(r.Cells[column].Text) && headings[column].IsCounter() && !r.at(column+1).Numeric() {
		column++
	}
	return column, summaryRank(r.at(column).Text, column < len(numeric) && numeric[column])
}

// trailingSummary finds a label after the numbers, where it could be a remark. It counts if the row
// lacks the first cell that others have, or if each of its numbers is the sum or the mean of those above.
func trailingSummary(r Row, lead int, above []Row) (column int, rank summary) {
	if column = slices.IndexFunc(r.Cells, func(c Cell) bool { return summaryRank(c.Text, false) == surely }); column < 0 {
		return column, notSummary
	}
	if r.at(lead).Blank() && !above[0].at(lead).Blank() && !above[1].at(lead).Blank() {
		return column, surely
	}
	number := func(c Cell) (float64, error) {
		return strconv.ParseFloat(strings.Replace(plainNumber(c.Text), ",", ".", 1), 64)
	}
	for i, c := range r.Cells {
		v, err := number(c)
		if err != nil {
			continue
		}
		sum := 0.0
		for _, other := range above {
			term, _ := number(other.at(i)) // any other text adds nothing
			sum += term
		}
		if margin := 0.01*math.Abs(v) + 0.005; math.Abs(v-sum) > margin && math.Abs(v-sum/float64(len(above))) > margin {
			return column, notSummary
		}
		rank = surely
	}
	return column, rank
}

// sampleSummary finds the label of a statistic in any cell of a row of test results. A text that the
// first row has too, such as "total" for the kind of stress, describes the test.
func sampleSummary(r Row, headings []Heading, first Row) (column int, rank summary) {
	named := false // whether a cell before has named the sample
	for i, c := range r.Cells {
		if !c.own() || c.Blank() || isPlain(c.Text) {
			continue
		}
		// Statistics may stand in a block of their own, beside the results.
		if i > 0 && r.at(i+1).Numeric() && (i+1 >= len(headings) || headings[i+1].Text == "" || headings[i-1].Text == "" && slices.ContainsFunc(r.Cells[:i], Cell.Numeric)) {
			break
		}
		isRemark := i >= len(headings) || headings[i].Text == "" || headings[i].IsRemark()
		rank = summaryRank(c.Text, !named)
		switch {
		case rank == notSummary, r.Line != first.Line && strings.EqualFold(first.at(i).Text, c.Text), named && (r.Line == first.Line || strings.EqualFold(c.Text, "total")):
		case !named, !isRemark && (len(c.Text) > 2 || first.at(i).Numeric()), i == 1 && rank == surely:
			return i, rank
		}
		named = named || !c.Numeric() && (i >= len(headings) || !headings[i].IsCounter())
	}
	return -1, notSummary
}
