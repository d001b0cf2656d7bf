// Package fault collects what is wrong with an input, each fault with the path of its key, so
// that one run reports them all.
package fault

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Fault is one thing wrong at a path such as materials.clay.su or loads[0].from.
type Fault struct{ Path, Message string }

func (f *Fault) Error() string {
	if f.Path == "" {
		return f.Message
	}
	return f.Path + ": " + f.Message
}

// List gathers errors and warnings. The zero value is empty.
type List struct {
	errors   []error
	warnings []string
}

// Errorf adds an error. The message gives the cause, then the remedy.
func (l *List) Errorf(path, format string, args ...any) {
	l.errors = append(l.errors, &Fault{path, fmt.Sprintf(format, args...)})
}

// Warnf adds a warning.
func (l *List) Warnf(path, format string, args ...any) {
	l.warnings = append(l.warnings, (&Fault{path, fmt.Sprintf(format, args...)}).Error())
}

// Count is the number of errors.
func (l *List) Count() int { return len(l.errors) }

// Failed reports whether there is an error.
func (l *List) Failed() bool { return len(l.errors) > 0 }

// Err joins the errors; it is nil if there are none.
func (l *List) Err() error { return errors.Join(l.errors...) }

// Warnings returns the warnings.
func (l *List) Warnings() []string { return l.warnings }

// Split returns the faults in an error made by Err. Any other error becomes a fault with no path.
func Split(err error) []*Fault {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var faults []*Fault
		for _, e := range joined.Unwrap() {
			faults = append(faults, Split(e)...)
		}
		return faults
	}
	if f, ok := errors.AsType[*Fault](err); ok {
		return []*Fault{f}
	}
	if err == nil {
		return nil
	}
	return []*Fault{{Message: err.Error()}}
}

var dots = strings.NewReplacer("[", ".", "]", "")

// Dotted spells layers[0].top as layers.0.top.
func Dotted(path string) string { return dots.Replace(path) }

// Join makes a path of keys.
func Join(keys ...string) string {
	return strings.Join(slices.DeleteFunc(keys, func(k string) bool { return k == "" }), ".")
}

// Index makes the path of an item of a list.
func Index(path string, i int) string { return fmt.Sprintf("%s[%d]", path, i) }

// Largest bounds every number of an input. It is far beyond any coordinate or stress, and keeps
// products finite.
const Largest = 1e12

// Range is the set of values that a number may take.
type Range struct {
	Lo, Hi         float64
	OpenLo, OpenHi bool
}

// The usual ranges.
var (
	Finite      = Range{Lo: -Largest, Hi: Largest}
	NonNegative = Range{Hi: Largest}
	Positive    = Range{Hi: Largest, OpenLo: true}
	Fraction    = Range{Hi: 1}
	Angle       = Range{Hi: 90, OpenHi: true}
	AtLeastOne  = Range{Lo: 1, Hi: Largest}
)

// Holds reports whether v is in the range. NaN never is.
func (r Range) Holds(v float64) bool {
	return (v > r.Lo || v == r.Lo && !r.OpenLo) && (v < r.Hi || v == r.Hi && !r.OpenHi)
}

func (r Range) String() string {
	lo, hi := "at least", "at most"
	if r.OpenLo {
		lo = "above"
	}
	if r.OpenHi {
		hi = "below"
	}
	if r.Hi == Largest {
		return fmt.Sprintf("%s %.10g", lo, r.Lo)
	}
	return fmt.Sprintf("%s %.10g and %s %.10g", lo, r.Lo, hi, r.Hi)
}

// Check adds an error unless v, the value of a key under path, is in the range.
func (l *List) Check(path, key string, v float64, r Range) bool {
	switch {
	case r.Holds(v):
		return true
	case !(math.Abs(v) <= Largest):
		l.Errorf(Join(path, key), "%g is not a usable number; give a finite value, at most %g in size", v, Largest)
	default:
		l.Errorf(Join(path, key), "%.10g is impossible; give a value that is %s", v, r)
	}
	return false
}

// CheckSet is Check for a value that may be absent.
func (l *List) CheckSet(path, key string, v *float64, r Range) bool {
	return v == nil || l.Check(path, key, *v, r)
}

// CheckNonZero is Check for a value whose zero stands for its default.
func (l *List) CheckNonZero(path, key string, v float64, r Range) bool {
	return v == 0 || l.Check(path, key, v, r)
}

// Choose adds an error unless v is empty or one of the choices.
func Choose[T ~string](l *List, path, key string, v T, choices ...T) {
	if v == "" || slices.Contains(choices, v) {
		return
	}
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	l.Errorf(Join(path, key), "%q is not known; %s", v, Suggest(string(v), names))
}
