package mesh

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/golang/geo/r2"
)

// Marks says what a line is, by a bit for each thing. Lines that coincide join their marks.
type Marks uint64

// The marks that this package sets. A caller's own start at FirstFree.
const (
	Drawn Marks = 1 << iota // every line has it
	Ground
	FirstFree
)

// Line is a straight line that the triangles must follow. One with no length is a point that must be a node.
type Line struct {
	From, To r2.Point
	Marks    Marks
}

// Drawing is a set of lines. Points nearer than Tolerance to each other, or to a line, are taken to meet.
type Drawing struct {
	Lines     []Line
	Tolerance float64
}

// Add draws a polyline.
func (d *Drawing) Add(marks Marks, points ...r2.Point) {
	for i := range points {
		if i > 0 || len(points) == 1 {
			d.Lines = append(d.Lines, Line{points[max(i-1, 0)], points[i], marks | Drawn})
		}
	}
}

// Nearest returns the point of the line that is nearest to p, and the share of the way along at which it lies.
func (l *Line) Nearest(p r2.Point) (on r2.Point, share float64) {
	along := l.To.Sub(l.From)
	if length := along.Dot(along); length > 0 {
		share = min(1, max(0, p.Sub(l.From).Dot(along)/length))
	}
	return l.From.Add(along.Mul(share)), share
}

// Distance returns that from p to the line.
func (l *Line) Distance(p r2.Point) float64 {
	on, _ := l.Nearest(p)
	return norm(p.Sub(on))
}

// Crossing returns the share of the way along l at which another line crosses it.
func (l *Line) Crossing(other *Line) (share float64, crosses bool) {
	u, v, gap := l.To.Sub(l.From), other.To.Sub(other.From), other.From.Sub(l.From)
	share, onOther := gap.Cross(v)/u.Cross(v), gap.Cross(u)/u.Cross(v)
	return share, 0 < share && share < 1 && 0 < onOther && onOther < 1
}

// norm is r2.Point.Norm without its slow guard against overflow.
func norm(v r2.Point) float64 { return math.Sqrt(v.X*v.X + v.Y*v.Y) }

func byPosition(a, b r2.Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) }

// Join splits the lines wherever they meet, so that any two share at most an end, and returns their ends in order of x.
func (d *Drawing) Join() (ends []r2.Point) {
	// Each pass moves lines by up to the tolerance, which can make new meetings.
	for range 12 {
		ends = d.mergeEnds()
		if !d.splitAtEnds(ends) && !d.markCrossings() {
			break
		}
	}
	return ends
}

// mergeEnds makes near ends equal, turns each line to run rightwards, and drops those that are repeated.
func (d *Drawing) mergeEnds() (kept []r2.Point) {
	var all []r2.Point
	for _, l := range d.Lines {
		all = append(all, l.From, l.To)
	}
	slices.SortFunc(all, byPosition)
	all = slices.Compact(all)
	merged := slices.Clone(all)
	for i, p := range all {
		j := len(kept) - 1
		for j >= 0 && kept[j].X > p.X-d.Tolerance && norm(kept[j].Sub(p)) >= d.Tolerance {
			j--
		}
		if j >= 0 && norm(kept[j].Sub(p)) < d.Tolerance {
			merged[i] = kept[j]
		} else {
			kept = append(kept, p)
		}
	}
	for i := range d.Lines {
		l := &d.Lines[i]
		from, _ := slices.BinarySearchFunc(all, l.From, byPosition)
		to, _ := slices.BinarySearchFunc(all, l.To, byPosition)
		if l.From, l.To = merged[from], merged[to]; byPosition(l.From, l.To) > 0 {
			l.From, l.To = l.To, l.From
		}
	}
	slices.SortFunc(d.Lines, func(a, b Line) int { return cmp.Or(byPosition(a.From, b.From), byPosition(a.To, b.To)) })
	distinct := d.Lines[:0]
	for _, l := range d.Lines {
		if n := len(distinct) - 1; n >= 0 && distinct[n].From == l.From && distinct[n].To == l.To {
			distinct[n].Marks |= l.Marks
		} else {
			distinct = append(distinct, l)
		}
	}
	d.Lines = distinct
	return kept
}

// splitAtEnds leads each line through the ends that lie on it, and reports whether any does.
func (d *Drawing) splitAtEnds(ends []r2.Point) (split bool) {
	for i := range len(d.Lines) {
		l := d.Lines[i]
		var on []r2.Point
		for _, p := range ends[sort.Search(len(ends), func(i int) bool { return ends[i].X > l.From.X-d.Tolerance }):] {
			if p.X > l.To.X+d.Tolerance {
				break
			}
			if foot, share := l.Nearest(p); 0 < share && share < 1 && p != l.From && p != l.To && norm(p.Sub(foot)) < d.Tolerance/2 {
				on = append(on, p)
			}
		}
		if on != nil {
			slices.SortFunc(on, func(p, q r2.Point) int { return cmp.Compare(p.Sub(q).Dot(l.To.Sub(l.From)), 0) })
			d.Lines[i].To, split = on[0], true
			d.Add(l.Marks, append(on, l.To)...)
		}
	}
	return split
}

// markCrossings splits the lines that cross, which are in order of their left ends, and reports whether any do.
func (d *Drawing) markCrossings() bool {
	lines := d.Lines
	for i := range lines {
		a := &lines[i]
		for j := i + 1; j < len(lines) && lines[j].From.X <= a.To.X; j++ {
			b := &lines[j]
			if share, crosses := a.Crossing(b); crosses && a.From != b.From && a.To != b.To && a.To != b.From && a.From != b.To {
				d.Add(0, a.From.Add(a.To.Sub(a.From).Mul(share)))
			}
		}
	}
	return len(d.Lines) > len(lines)
}

// Simplify drops the corners of joined lines that matter less than a distance, which may vary from place
// to place (Douglas and Peucker). It keeps every junction, every change of marks and every point.
func (d *Drawing) Simplify(tolerance func(r2.Point) float64) {
	at := map[r2.Point][]int{}
	for i, l := range d.Lines {
		at[l.From] = append(at[l.From], i)
		at[l.To] = append(at[l.To], i)
	}
	lines, used := d.Lines, make([]bool, len(d.Lines))
	d.Lines = nil
	// onwards follows a chain from the end of a line.
	onwards := func(p r2.Point, marks Marks) (chain []r2.Point) {
		for {
			chain = append(chain, p)
			next := slices.IndexFunc(at[p], func(i int) bool { return !used[i] && lines[i].Marks == marks })
			if len(at[p]) != 2 || next < 0 {
				return chain
			}
			l := lines[at[p][next]]
			if used[at[p][next]] = true; l.From == p {
				p = l.To
			} else {
				p = l.From
			}
		}
	}
	for i, l := range lines {
		if !used[i] {
			used[i] = true
			chain := onwards(l.From, l.Marks)
			slices.Reverse(chain)
			d.addSimplified(l.Marks, append(chain, onwards(l.To, l.Marks)...), tolerance)
		}
	}
}

func (d *Drawing) addSimplified(marks Marks, chain []r2.Point, tolerance func(r2.Point) float64) {
	chord, farthest, most := Line{chain[0], chain[len(chain)-1], marks}, 0, 1.0
	for i := 1; i < len(chain)-1; i++ {
		if excess := chord.Distance(chain[i]) / max(tolerance(chain[i]), d.Tolerance); excess > most {
			farthest, most = i, excess
		}
	}
	if farthest == 0 {
		d.Lines = append(d.Lines, chord)
		return
	}
	d.addSimplified(marks, chain[:farthest+1], tolerance)
	d.addSimplified(marks, chain[farthest:], tolerance)
}
