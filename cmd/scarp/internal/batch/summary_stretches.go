package batch

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/scarp-eng/scarp/internal/tabular"
	"github.com/scarp-eng/scarp/internal/words"
)

// outcome is how one section ended.
type outcome struct {
	name     string
	chainage float64 // NaN if it has none
	// unchecked is set if some analysis has bad input or no result.
	below, unchecked bool
	// The governing analysis has the lowest F for its required factor.
	fos, required     float64
	analysis, inWords string
	// ofBeta is set if only the reliability index falls short. fos and required are then that index and its limit.
	ofBeta bool
}

func (v outcome) share() float64 {
	if math.IsNaN(v.fos) {
		return math.Inf(1)
	}
	return v.fos / cmp.Or(v.required, 1)
}

func outcomeOf(record *Record) outcome {
	v := outcome{name: record.Section, chainage: orNaN(record.Chainage), fos: math.NaN()}
	for _, row := range record.Rows {
		this := outcome{fos: orNaN(row.FOS), required: row.Required}
		if row.Status == Below && this.fos >= this.required {
			this = outcome{fos: orNaN(row.Beta), required: math.Round(1000*row.RequiredBeta) / 1000, ofBeta: true}
		}
		// An analysis that fails governs over one that has no required factor.
		if isBelow := row.Status == Below; isBelow && !v.below || isBelow == v.below && this.share() < v.share() {
			v.fos, v.required, v.analysis = this.fos, this.required, analysisName(row)
			v.inWords, v.ofBeta = words.Analysis(row.Scenario, row.Method), this.ofBeta
		}
		v.below = v.below || row.Status == Below
		v.unchecked = v.unchecked || row.Status == BadInput || row.Status == NoResult
	}
	return v
}

// stretch is a run of neighbouring sections that are below their required factor, or else unchecked.
type stretch struct {
	from, to, worst outcome
	sections        int
}

// stretchesOf lists the stretches in order of chainage, with those sections last that have none. Sections
// at one chainage, such as its two sides, count as one place, which fails if any does.
func stretchesOf(outcomes []outcome) (all []stretch) {
	place := func(v outcome) float64 {
		if math.IsNaN(v.chainage) {
			return math.Inf(1)
		}
		return v.chainage
	}
	sorted := slices.SortedStableFunc(slices.Values(outcomes), func(a, b outcome) int { return cmp.Compare(place(a), place(b)) })
	// On a road with chainages, a section without one has no neighbours.
	placed := len(sorted) > 0 && !math.IsNaN(sorted[0].chainage)
	open := false // whether the last stretch reaches the place before this one
	for len(sorted) > 0 {
		n := 1
		for n < len(sorted) && sorted[n].chainage == sorted[0].chainage {
			n++
		}
		here := sorted[:n]
		sorted = sorted[n:]
		below := slices.ContainsFunc(here, func(v outcome) bool { return v.below })
		here = slices.DeleteFunc(here, func(v outcome) bool { return v.below != below || !below && !v.unchecked })
		if len(here) == 0 {
			open = false
			continue
		}
		if !open || all[len(all)-1].worst.below != below || placed && math.IsNaN(here[0].chainage) {
			all, open = append(all, stretch{from: here[0], worst: here[0]}), true
		}
		last := &all[len(all)-1]
		for _, v := range here {
			if last.to, last.sections = v, last.sections+1; v.share() < last.worst.share() {
				last.worst = v
			}
		}
	}
	return all
}

func (s stretch) finding() string {
	if s.worst.ofBeta {
		return "below the required reliability index"
	}
	if s.worst.below {
		return "below the required factor"
	}
	return "bad input or no result"
}

func (s stretch) String() string {
	text := s.from.name
	if s.sections > 1 {
		text = fmt.Sprintf("%s to %s (%d sections)", s.from.name, s.to.name, s.sections)
	}
	symbol := map[bool]string{false: "F", true: "β"}[s.worst.ofBeta]
	switch w := s.worst; {
	case !w.below:
		return text + ": not checked, for " + s.finding()
	case s.sections > 1:
		return fmt.Sprintf("%s: %s falls to %.3f at %s by %s, against %g required", text, symbol, w.fos, w.name, w.analysis, w.required)
	default:
		return fmt.Sprintf("%s: %s is %.3f by %s, against %g required", text, symbol, w.fos, w.analysis, w.required)
	}
}

// StretchesSheet names the second sheet of a batch's workbook.
const StretchesSheet = "Failing stretches"

var stretchHeader = []string{"from", "to", "from_chainage", "to_chainage", "sections", "finding", "lowest_fos", "required_fos", "governing_section", "governing_analysis"}

func (s stretch) cells() []tabular.Cell {
	cells := slices.Concat([]tabular.Cell{tabular.Text(s.from.name), tabular.Text(s.to.name)}, tabular.Numbers(s.from.chainage, s.to.chainage, float64(s.sections)), []tabular.Cell{tabular.Text(s.finding())})
	if w := s.worst; w.below {
		if w.ofBeta {
			w.fos, w.required = math.NaN(), math.NaN()
		}
		cells = append(cells, tabular.Number(w.fos), tabular.Number(w.required), tabular.Text(w.name), tabular.Text(w.analysis))
	}
	return cells
}
