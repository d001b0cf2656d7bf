// Package embankment designs a fill on soft ground. [Settle] finds how much and how fast it settles.
// [Design] links that to the gain in strength and to slip searches at each stage of construction,
// checks each criterion, and sizes remedies for those that fail.
//
// Both take a model whose geometry is an embankment. Results are in the model's units, and times
// are in days from the start of filling. A pointer is nil where the model lacks the data; the
// warnings then say which. Bad input gives a [*model.InputError], and a calculation that does not
// converge gives [ErrNoResult].
//
// The files are named by subject, and each subject builds on those before it:
//
//	site           the strata, and the stages of filling
//	settlement     stress, and final settlement
//	consolidation  settlement in time: drains, surcharge and creep
//	strength       the gain in su
//	check          each criterion
//	remedy         sizing berms, stages, sheets, drains and surcharge
package embankment

import "errors"

// ErrNoResult is wrapped by the error of a slip search with no valid surface, and of an iteration
// that does not converge.
var ErrNoResult = errors.New("there is no result")
