package embankment

import (
	"slices"

	"github.com/scarp-eng/scarp/model"
)

// Verdict is the outcome of a check, or of a set of them.
type Verdict string

// The verdicts.
const (
	Pass       Verdict = "pass"
	Fail       Verdict = "fail"
	Skipped    Verdict = "skipped"    // a check that lacks an input
	Incomplete Verdict = "incomplete" // a set in which none fails, but some are skipped
)

// Check is one criterion.
type Check struct {
	// Name is fixed, and Title is for people.
	Name  string `json:"name"`
	Title string `json:"title"`
	// A skipped check has a Value only if part of it is known.
	Value *float64 `json:"value"`
	Limit *float64 `json:"limit"`
	// Unit is "length", "force", "%", or "" for a ratio.
	Unit string `json:"unit"`
	// AtMost means that Limit is a ceiling, and otherwise it is a floor.
	AtMost  bool    `json:"at_most"`
	Verdict Verdict `json:"verdict"`
	// Detail says what governs, or what is missing.
	Detail string `json:"detail"`
	// Slip is the governing search of a check on slips.
	Slip *model.Result `json:"-"`
}

func (c Check) judge(value, limit float64, detail string) Check {
	c.Value, c.Limit, c.Detail, c.Verdict = &value, &limit, detail, Fail
	// rounding lets a size that was made equal to its limit pass.
	const rounding = 1e-11
	if c.AtMost && value <= limit+rounding || !c.AtMost && value >= limit-rounding {
		c.Verdict = Pass
	}
	return c
}

func (c Check) skip(missing string) Check {
	c.Verdict, c.Detail = Skipped, missing
	return c
}

// skippedIfMissing turns a pass into a skip if an input is missing that could only make the value worse.
func (c Check) skippedIfMissing(missing string) Check {
	if missing != "" && c.Verdict == Pass {
		return c.skip(missing)
	}
	return c
}

func has(checks []Check, verdict Verdict) bool {
	return slices.ContainsFunc(checks, func(c Check) bool { return c.Verdict == verdict })
}

func failing(checks []Check) bool { return has(checks, Fail) }

func verdictOf(checks []Check) Verdict {
	switch {
	case failing(checks):
		return Fail
	case has(checks, Skipped):
		return Incomplete
	}
	return Pass
}

// worse returns the check that is further from its limit, or nearer to failing. The first may be empty.
func worse(a, b Check) Check {
	if a.Value == nil || *b.Value**a.Limit < *a.Value**b.Limit {
		return b
	}
	return a
}
