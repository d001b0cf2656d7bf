package seepage

import "github.com/golang/geo/r2"

// contour returns the lines on which some values at the nodes have a level. If shown is given, it leaves out
// where that is negative.
func (g *grid) contour(values []float64, level float64, shown []float64) (lines [][]r2.Point) {
	// Each triangle is crossed with the higher ground on one hand, so the pieces join end to start.
	onward, entered := map[side]side{}, map[side]bool{}
	var starts []side
	for _, t := range g.triangles {
		var in, out side
		for k, a := range t {
			if b := t[(k+1)%3]; values[a] < level && values[b] >= level {
				in = sideOf(a, b)
			} else if values[a] >= level && values[b] < level {
				out = sideOf(a, b)
			}
		}
		if in != out {
			onward[in], entered[out], starts = out, true, append(starts, in)
		}
	}
	crossing := func(s side) (at r2.Point, show float64) {
		share := (level - values[s[0]]) / (values[s[1]] - values[s[0]])
		if shown != nil {
			show = shown[s[0]] + share*(shown[s[1]]-shown[s[0]])
		}
		return g.points[s[0]].Add(g.points[s[1]].Sub(g.points[s[0]]).Mul(share)), show
	}
	for _, loops := range [2]bool{false, true} {
		for _, from := range starts {
			var line []r2.Point
			for to, more := onward[from]; more && (loops || !entered[from] || line != nil); to, more = onward[from] {
				delete(onward, from)
				a, showA := crossing(from)
				b, showB := crossing(to)
				switch edge := a.Add(b.Sub(a).Mul(showA / (showA - showB))); {
				case showA >= 0 && showB >= 0 && len(line) == 0:
					line = []r2.Point{a, b}
				case showA >= 0 && showB >= 0:
					line = append(line, b)
				case showB >= 0:
					line = []r2.Point{edge, b}
				case showA >= 0:
					lines, line = append(lines, append(line, a, edge)), []r2.Point{}
				default:
					line = []r2.Point{}
				}
				from = to
			}
			if len(line) > 1 {
				lines = append(lines, line)
			}
		}
	}
	return lines
}
