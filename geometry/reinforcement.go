package geometry

import (
	"cmp"
	"math"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/strips"
)

// ReinforcementType is a kind of element.
type ReinforcementType string

// The kinds of element.
const (
	Geosynthetic ReinforcementType = "geosynthetic"
	Nail         ReinforcementType = "nail"
	Anchor       ReinforcementType = "anchor"
)

// Mode is how an element's force enters the factor of safety.
type Mode string

// The modes. The empty value means Active for an anchor, and otherwise Passive.
const (
	Passive Mode = "passive" // adds to the resistance, and is divided by F
	Active  Mode = "active"  // lessens the driving side
)

// Orientation is the line along which an element's force acts. The empty value means Along.
type Orientation string

// The orientations.
const (
	Along   Orientation = "along"   // along the element
	Tangent Orientation = "tangent" // tangent to the slip surface
)

// Reinforcement is one element, or a pattern of equal ones. Capacities are per element.
type Reinforcement struct {
	// Name labels the element in results.
	Name string
	// Type is geosynthetic, nail or anchor.
	Type ReinforcementType `key:"required"`
	// From is the end at the face.
	From r2.Point `key:"required"`
	// To is the other end. It is not read if Length is set; a model then fills it in.
	To r2.Point `unless:"Length"`
	// Length gives the other end in place of To: this far from From, on the side where the ground is higher.
	Length float64 `key:"nonzero"`
	// Dip is the angle of Length under the horizontal.
	Dip float64
	// Repeat makes a pattern of the element.
	Repeat *Repeat

	// Strength is the tensile capacity.
	Strength *float64
	// Stiffness times AllowableStrain gives the tensile capacity, in place of Strength.
	Stiffness float64 `key:"nonzero"`
	// AllowableStrain is a fraction, such as 0.05.
	AllowableStrain float64 `key:"nonzero"`
	// Reduction divides the tensile capacity.
	Reduction Reduction
	// Spacing is out of plane, and divides the forces; by default 1.
	Spacing float64 `key:"nonzero"`

	// Bond is the pull-out resistance per unit length. With neither Bond nor Interface, the element is fully anchored.
	Bond *float64
	// Interface gives the bond from the effective overburden, in place of Bond.
	Interface *Interface
	// FreeLength is the length next to the face that has no bond.
	FreeLength float64
	// FaceCapacity is the force that the face end holds without bond; by default the tensile capacity.
	FaceCapacity *float64
	// Prestress is the locked-off force, which is always active.
	Prestress float64

	// Mode is passive or active.
	Mode Mode
	// Orientation is along or tangent.
	Orientation Orientation
}

// Repeat is a pattern of equal elements.
type Repeat struct {
	// Count includes the first element.
	Count int `key:"required"`
	// Step moves each element from the one before.
	Step r2.Point `key:"required"`
}

// Reduction holds factors of at least 1; each is by default 1.
type Reduction struct {
	// Creep allows for sustained load.
	Creep float64 `key:"nonzero"`
	// Damage allows for installation.
	Damage float64 `key:"nonzero"`
	// Durability allows for chemical and biological attack.
	Durability float64 `key:"nonzero"`
}

// Interface is the shear strength between an element and the soil. It acts on both faces of a
// geosynthetic of unit width, and around the perimeter of a nail or an anchor.
type Interface struct {
	// Adhesion is a stress.
	Adhesion float64
	// FrictionAngle acts under the vertical effective stress.
	FrictionAngle float64
	// Diameter is that of the grouted hole, for a nail or an anchor.
	Diameter float64 `key:"nonzero"`
}

// Capacity returns the tensile capacity of one element, after its reduction factors.
func (r *Reinforcement) Capacity() float64 {
	capacity := r.Stiffness * r.AllowableStrain
	if r.Strength != nil {
		capacity = *r.Strength
	}
	return capacity / (cmp.Or(r.Reduction.Creep, 1) * cmp.Or(r.Reduction.Damage, 1) * cmp.Or(r.Reduction.Durability, 1))
}

// Elements returns the ends of each element of the pattern.
func (r *Reinforcement) Elements() [][2]r2.Point {
	pattern := cmp.Or(r.Repeat, &Repeat{Count: 1})
	ends := make([][2]r2.Point, pattern.Count)
	for i := range ends {
		shift := pattern.Step.Mul(float64(i))
		ends[i] = [2]r2.Point{r.From.Add(shift), r.To.Add(shift)}
	}
	return ends
}

// faceReach is how near the ground an end must be to count as at the face, as a share of the length.
const faceReach = 0.02

func (c *compiler) elements(m *strips.Section) []strips.Element {
	if len(c.Reinforcement) == 0 {
		return nil
	}
	ground := m.Ground()
	m.OnActive = c.factors.onForce()
	var elements []strips.Element
	for i := range c.Reinforcement {
		r := &c.Reinforcement[i]
		perLength := 1 / (cmp.Or(r.Spacing, 1) * c.factors.onCapacity(r.Type))
		for _, ends := range r.Elements() {
			from, to := ends[0], ends[1]
			reach := faceReach * to.Sub(from).Norm()
			fromCover, toCover := cover(ground, from), cover(ground, to)
			if fromCover > toCover+reach {
				from, to, fromCover, toCover = to, from, toCover, fromCover
			}
			e := strips.Element{
				From: from, To: to, Strength: r.Capacity() * perLength, Prestress: r.Prestress / cmp.Or(r.Spacing, 1),
				Passive: r.Mode == Passive || r.Mode == "" && r.Type != Anchor, Tangent: r.Orientation == Tangent,
			}
			e.FromFace = *cmp.Or(r.FaceCapacity, new(r.Capacity())) * perLength
			switch {
			case toCover <= fromCover+reach:
				e.ToFace = e.FromFace
			case r.Bond == nil && r.Interface == nil:
				e.ToFace = e.Strength
			}
			c.bond(m, r, &e, perLength)
			elements = append(elements, e)
		}
	}
	return elements
}

// cover returns the distance from a point to the ground line, or 0 if it is above the ground.
func cover(ground []r2.Point, p r2.Point) float64 {
	if y, _ := lineAt(ground, p.X); p.Y > y {
		return 0
	}
	least := math.Inf(1)
	for i := 1; i < len(ground); i++ {
		along, offset := ground[i].Sub(ground[i-1]), p.Sub(ground[i-1])
		t := min(1, max(0, offset.Dot(along)/along.Dot(along)))
		least = min(least, offset.Sub(along.Mul(t)).Norm())
	}
	return least
}

// bondSteps is the number of lengths over which bond is summed. The stress along an element is
// piecewise linear, so the error is of the order of one part in its square.
const bondSteps = 400

// bond sums the pull-out resistance along an element. Parts outside the soil have none.
func (c *compiler) bond(m *strips.Section, r *Reinforcement, e *strips.Element, perLength float64) {
	if r.Bond == nil && r.Interface == nil {
		return
	}
	along := e.To.Sub(e.From)
	free := r.FreeLength / along.Norm()
	step := (1 - free) / bondSteps
	e.Stations, e.Bond = []float64{-1, free}, []float64{0, 0}
	total := 0.0
	for i := range bondSteps {
		p := e.From.Add(along.Mul(free + (float64(i)+0.5)*step))
		total += c.bondAt(m, r, p) * step * along.Norm() * perLength
		e.Stations, e.Bond = append(e.Stations, free+float64(i+1)*step), append(e.Bond, total)
	}
}

func (c *compiler) bondAt(m *strips.Section, r *Reinforcement, p r2.Point) float64 {
	s := &m.Strips[m.Find(p.X)]
	p.X = min(max(p.X, s.X0), s.X1)
	switch {
	case p.Y > s.At(s.Ground, p.X)+c.touch:
		return 0
	case r.Bond != nil && r.Type == Anchor:
		return *r.Bond
	case r.Bond != nil:
		return *r.Bond / c.factors.Bond
	}
	cell := &s.Cells[min(s.CellAt(p.X, p.Y), len(s.Cells)-1)]
	total := s.Value(cell.Stress.Plus(s.Pond.Scaled(m.WaterWeight)), p.X, p.Y) / c.factors.onWeight()
	stress := total - s.Value(cell.Water, p.X, p.Y)
	perimeter := math.Pi * r.Interface.Diameter
	if r.Type == Geosynthetic {
		perimeter = 2
	}
	return perimeter * (r.Interface.Adhesion/c.factors.Cohesion + max(0, stress)*tan(r.Interface.FrictionAngle)/c.factors.Friction)
}

// weaker returns the elements of a, with the lesser bond of a and b over each length.
func weaker(a, b []strips.Element) []strips.Element {
	for i := range a {
		var previous, total float64
		for j := 1; j < len(a[i].Bond); j++ {
			total += min(a[i].Bond[j]-previous, b[i].Bond[j]-b[i].Bond[j-1])
			previous, a[i].Bond[j] = a[i].Bond[j], total
		}
	}
	return a
}
