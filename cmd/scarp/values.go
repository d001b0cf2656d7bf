package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/scarp-eng/scarp/model"
	"github.com/scarp-eng/scarp/study"
)

func parseNumbers(text, separator string) ([]float64, error) {
	var values []float64
	for word := range strings.SplitSeq(text, separator) {
		v, err := strconv.ParseFloat(strings.TrimSpace(word), 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			return nil, fmt.Errorf("%q is not a finite number", word)
		}
		values = append(values, v)
	}
	return values, nil
}

const mostValues = 200_000

// parseValues reads FROM:TO:COUNT, or a list with commas.
func parseValues(text string) ([]float64, error) {
	if !strings.Contains(text, ":") {
		return parseNumbers(text, ",")
	}
	v, err := parseNumbers(text, ":")
	if err != nil {
		return nil, err
	}
	if len(v) != 3 || v[2] != math.Trunc(v[2]) || v[2] < 2 || v[2] > mostValues {
		return nil, fmt.Errorf("a range is FROM:TO:COUNT, with a whole count from 2 to %d", mostValues)
	}
	return study.Steps(v[0], v[1], int(v[2])), nil
}

// cutValues splits PATH=VALUES. A name in the path may hold =, and numbers do not.
func cutValues(m *model.Model, text string) (path, values string, found bool) {
	text = strings.TrimSpace(text)
	_, err := m.Scenarios()[0].Number(text)
	if i := strings.LastIndex(text, "="); i >= 0 && err != nil {
		return strings.TrimSpace(text[:i]), text[i+1:], true
	}
	return text, "", false
}

// parseRange reads PATH=LOW:HIGH, or a PATH alone for the default range.
func parseRange(m *model.Model, text string) (r study.Range, err error) {
	path, ends, ranged := cutValues(m, text)
	if r.Path = path; !ranged {
		return r, nil
	}
	v, err := parseNumbers(ends, ":")
	if err != nil || len(v) != 2 || v[0] == v[1] {
		return r, fmt.Errorf("--vary %s has no usable range; write PATH=LOW:HIGH, as in materials.clay.su=10:40", text)
	}
	r.Low, r.High = min(v[0], v[1]), max(v[0], v[1])
	return r, nil
}
