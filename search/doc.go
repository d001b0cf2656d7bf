// Package search finds the slip surfaces with the lowest factors of safety.
//
// A [Strategy] proposes surfaces, and [Run] solves them on all cores and ranks them. The result is
// the same for any number of workers, and memory does not grow with the number of surfaces.
// docs/search.md describes the strategies.
//
// Files are named by strategy: circle_ for [Auto], grid_ for [Grid], noncircular_ for [Noncircular].
// terrain is the section as all three see it.
package search
