package seepage

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/mesh"
)

// The mesh is finest around the slopes, and coarsens with the distance from them. It is graded down towards each
// point at which the gradient has no bound, and along lines where the water changes in time. The flow is solved on
// three meshes in turn, and each is also refined where the one before lost much head, and at its exit points.

const (
	usualNodes = 1400 // before any grading
	mostNodes  = 200_000
	grading    = 0.25 // the growth of the size with distance
)

// sizing gives the length of edge that is wanted at each place.
type sizing struct {
	focus         r2.Rect
	height, share float64 // the size is share times height, plus the distance from focus
	spots         []spot
	// coarse is a mesh before, and finer has for each of its triangles a share by which to reduce the size.
	coarse *grid
	finer  []float64
}

// spot is a line or a point near which the size is a share of the usual.
type spot struct {
	mesh.Line
	share float64
}

func (s *sizing) usual(at r2.Point) float64 {
	gap := at.Sub(s.focus.ClampPoint(at))
	return s.share * (s.height + math.Sqrt(gap.Dot(gap)))
}

func (s *sizing) at(p r2.Point) float64 {
	usual := s.usual(p)
	size := usual
	if s.coarse != nil {
		size *= s.finer[s.coarse.locator.Find(p).Triangle]
	}
	for i := range s.spots {
		if spot := &s.spots[i]; grading*max(spot.From.X-p.X, p.X-spot.To.X) < size {
			size = min(size, spot.share*usual+grading*spot.Distance(p))
		}
	}
	return size
}

// density divides every size. A steady state is solved only once, and so can afford a finer mesh.
func (p *problem) density() float64 {
	if p.keys.Times == nil {
		return 2 * cmp.Or(p.keys.Density, 1)
	}
	return cmp.Or(p.keys.Density, 1)
}

func (p *problem) newSizing() *sizing {
	s := &sizing{focus: r2.EmptyRect()}
	ends := map[r2.Point][]int{}
	for _, l := range p.outline.Lines {
		owner, raining := p.ownersOf(l.Marks)
		along := l.To.Sub(l.From)
		if l.From != l.To && (owner != noBoundary || p.isRim(&l)) {
			ends[l.From], ends[l.To] = append(ends[l.From], owner), append(ends[l.To], owner)
		}
		if l.Marks&mesh.Ground != 0 && math.Abs(along.Y) > 0.05*along.X+2*p.stray {
			s.focus = s.focus.AddPoint(l.From).AddPoint(l.To)
		}
		if p.keys.Times != nil && (p.changes(owner) || raining != noBoundary) || raining != noBoundary && p.hasCurves() {
			s.spots = append(s.spots, spot{l, 0.5})
		}
	}
	for _, l := range p.outline.Lines {
		for _, at := range [2]r2.Point{l.From, l.To} {
			if owners, seen := ends[at]; seen && p.isSingular(at, owners) {
				s.focus, s.spots = s.focus.AddPoint(at), append(s.spots, spot{mesh.Line{From: at, To: at}, 1.0 / 40})
			}
			delete(ends, at)
		}
	}
	s.addCorners(p)
	if s.focus.IsEmpty() {
		s.focus = p.bounds
	}
	s.height, s.share = max(s.focus.Y.Length(), p.scale/4), 1
	s.share = math.Sqrt(p.nodesFor(s.usual) / usualNodes)
	return s
}

// addCorners grades the mesh towards the corners of watertight bodies, such as the heel of a wall.
func (s *sizing) addCorners(p *problem) {
	const most = 40
	for soil, shapes := range p.section.Shapes() {
		corners := slices.Concat(shapes...)
		for _, at := range corners {
			if p.soils[soil].permeability == 0 && len(corners) <= most && p.bounds.ExpandedByMargin(-p.section.Tolerance).ContainsPoint(at) {
				s.focus, s.spots = s.focus.AddPoint(at), append(s.spots, spot{mesh.Line{From: at, To: at}, 1.0 / 12})
			}
		}
	}
}

func (p *problem) hasCurves() bool {
	return slices.ContainsFunc(p.soils, func(s soil) bool { return s.used && !s.sharp() })
}

// changes reports whether a boundary's value changes in time, or may differ from the water that it starts with.
func (p *problem) changes(owner int) bool {
	if owner == noBoundary || owner == p.openGround() || p.boundaries[owner].values == nil {
		return false
	}
	values := p.boundaries[owner].values
	return p.keys.InitialHead != nil || lowest(values) != highest(values)
}

// isSingular reports whether the gradient has no bound where some lines end: at the tip of a wall or a drain, or
// where a line that holds the head runs on into one that does not.
func (p *problem) isSingular(at r2.Point, owners []int) bool {
	if !p.bounds.X.Expanded(-p.section.Tolerance).Contains(at.X) {
		return false
	}
	if len(owners) == 1 {
		return owners[0] != noBoundary
	}
	holds := func(owner int) bool {
		kind := p.kindOf(owner)
		return kind == Drain && owner != p.openGround() || kind == PressureHead || kind == Head && at.Y < highest(p.boundaries[owner].values)-p.section.Tolerance
	}
	isFloor := func(owner int) bool { return owner != noBoundary && p.kindOf(owner) == Sealed }
	differs := slices.ContainsFunc(owners, func(owner int) bool { return owner != owners[0] })
	return differs && (slices.ContainsFunc(owners, holds) || slices.ContainsFunc(owners, isFloor))
}

// nodesFor estimates the nodes of a mesh with some sizes.
func (p *problem) nodesFor(size func(r2.Point) float64) (nodes float64) {
	const columns, rows = 200, 30
	for i := range columns {
		x := p.bounds.X.Lo + p.bounds.X.Length()*(float64(i)+0.5)/columns
		s := &p.section.Strips[p.section.Find(x)]
		top, bottom := s.At(s.Ground, x), s.At(s.Top(len(s.Cells)), x)
		for j := range rows {
			at := r2.Point{X: x, Y: bottom + (top-bottom)*(float64(j)+0.5)/rows}
			if p.regionAt(at) != mesh.Outside {
				nodes += 1.3 * p.bounds.X.Length() / columns * (top - bottom) / rows / (size(at) * size(at))
			}
		}
	}
	return max(nodes, 1e-6)
}

// learn refines the sizes where a solution on a coarser mesh shows the need. coarseness is that mesh's, against the usual.
func (s *sizing) learn(f *flow, coarseness float64, withExits bool) {
	const drops = 25 // of head, at the least, from the highest to the lowest
	wet := func(node int32) bool { return f.pressure[node] >= 0 }
	lo, hi := math.Inf(1), math.Inf(-1)
	for i, p := range f.pressure {
		if wet(int32(i)) {
			lo, hi = min(lo, p+f.points[i].Y), max(hi, p+f.points[i].Y)
		}
	}
	s.coarse, s.finer = f.grid, make([]float64, len(f.triangles))
	for i, t := range f.triangles {
		s.finer[i] = 1
		if !slices.ContainsFunc(t[:], wet) || hi-lo < 1e-6*f.scale {
			continue
		}
		var heads [3]float64
		for k, node := range t {
			heads[k] = f.pressure[node] + f.points[node].Y
		}
		a, b, c := f.points[t[0]], f.points[t[1]], f.points[t[2]]
		own := math.Sqrt(b.Sub(a).Cross(c.Sub(a))/0.87) / s.usual(a)
		s.finer[i] = min(1, max(0.3, min(own, coarseness)*(hi-lo)/drops/(slices.Max(heads[:])-slices.Min(heads[:]))))
	}
	s.spots = slices.DeleteFunc(s.spots, func(spot spot) bool { return spot.Marks == exitMark })
	for _, face := range f.seepageFaces() {
		top := slices.MaxFunc(face, func(a, b r2.Point) int { return cmp.Compare(a.Y, b.Y) })
		if withExits && len(s.spots) < 100 {
			s.spots = append(s.spots, spot{mesh.Line{From: top, To: top, Marks: exitMark}, 1.0 / 12})
		}
	}
}

// exitMark tells the spots at exit points from the rest, all of which are Drawn or have no marks.
const exitMark = mesh.FirstFree
