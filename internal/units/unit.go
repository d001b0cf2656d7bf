// Package units reads units of measurement as engineers write them, and converts them to a model's.
package units

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// dimension holds the power of each base quantity. A mass stands for its weight.
type dimension struct{ force, length, time, angle int }

// Unit is a unit of measurement. The zero value stands for none.
type Unit struct {
	// Text is the unit as it was written.
	Text string

	size float64 // in kN, m, days and degrees
	dimension
	metric, imperial bool
	ofWater          bool // a pressure that was written as a height of water
}

// Exact by definition.
const (
	foot     = 0.3048             // m
	inch     = foot / 12          // m
	gravity  = 9.80665            // m/s2
	pound    = 4.4482216152605e-3 // kN
	yearDays = 365.25
)

var atoms = func() map[string]Unit {
	all := map[string]Unit{}
	add := func(like Unit, sizes map[string]float64) {
		for names, size := range sizes {
			for name := range strings.FieldsSeq(names) {
				like.size = size
				all[norm.NFKC.String(name)] = like
			}
		}
	}
	metric := func(d dimension) Unit { return Unit{dimension: d, metric: true} }
	imperial := func(d dimension) Unit { return Unit{dimension: d, imperial: true} }
	length, force, stress := dimension{length: 1}, dimension{force: 1}, dimension{force: 1, length: -2}
	add(metric(length), map[string]float64{
		"m mtr metre meter mètre metro মি মিটার м 米": 1, "mm millimetre millimeter মিমি мм": 1e-3,
		"cm centimetre centimeter সেমি см": 1e-2, "dm decimetre decimeter": 0.1, "km kilometre kilometer কিমি কিলোমিটার км": 1e3,
	})
	// The US survey foot differs from the foot by two parts in a million.
	add(imperial(length), map[string]float64{
		"ft feet foot ' usft ftus ift rft lf pie pied pé fuß fuss voet ফুট ফিট फुट фут 英尺": foot,
		`in inch inches " '' ইঞ্চি`: inch, "yd yard": 3 * foot, "mi mile": 5280 * foot,
	})
	add(metric(force), map[string]float64{
		"n newton н": 1e-3, "dan": 1e-2, "kn kilonewton кн": 1, "mn meganewton": 1e3,
		"g gf gm gram": gravity / 1e6, "kg kgf kp kilogram": gravity / 1e3, "t tf ton tonf tonne mg": gravity,
	})
	add(imperial(force), map[string]float64{"lb lbf pound": pound, "kip klb": 1e3 * pound})
	add(metric(stress), map[string]float64{
		"pa pascal": 1e-3, "hpa mbar": 0.1, "kpa kilopascal кпа": 1, "mpa megapascal мпа": 1e3, "gpa": 1e6,
		"bar": 100, "atm": 101.325, "ksc": 10 * gravity,
	})
	const psf, psi = pound / foot / foot, pound / inch / inch
	add(imperial(stress), map[string]float64{"psf": psf, "ksf": 1e3 * psf, "tsf": 2e3 * psf, "psi": psi, "ksi": 1e3 * psi})
	add(imperial(dimension{force: 1, length: -3}), map[string]float64{"pcf": psf / foot, "kcf": 1e3 * psf / foot, "pci": psi / inch})
	add(imperial(dimension{force: 1, length: -1}), map[string]float64{"plf": pound / foot, "klf": 1e3 * pound / foot})
	add(Unit{dimension: dimension{time: 1}}, map[string]float64{
		"s sec second": 1.0 / 86400, "min minute": 1.0 / 1440, "h hr hour": 1.0 / 24, "d day দিন": 1, "wk week": 7,
		"month": yearDays / 12, "a y yr year annum": yearDays,
	})
	add(Unit{dimension: dimension{angle: 1}}, map[string]float64{"° o deg degree degré grado ডিগ্রি": 1, "rad radian": 180 / math.Pi, "gon": 0.9})
	add(Unit{}, map[string]float64{"% pct percent percentage": 0.01, "‰": 0.001, "ratio fraction dimensionless unitless": 1})
	return all
}()

var (
	marks     = strings.NewReplacer("º", "°", "˚", "°", "′", "'", "’", "'", "″", `"`, "”", `"`)
	operators = strings.NewReplacer("^", "", "**", "", "−", "-", "·", " ", "⋅", " ", "*", " ", ".", " ", "_", " ", "⁄", " / ", "/", " / ")
	phrases   = strings.NewReplacer(
		" per cent ", " % ", " per ", " / ", " sft ", " ft2 ", " cft ", " ft3 ", " cc ", " cm3 ", " cum ", " m3 ", " m run ", " m ",
		" u s survey ", " ", " us survey ", " ", " us ", " ", " survey ", " ", "-force ", " ", " force ", " ",
		" knm-", " kn m-", " mgm-", " mg m-", " kgm-", " kg m-",
	)
	raised  = regexp.MustCompile(` (?:(square|sq)|cubic|cu) ?(\pL+)`)
	water   = regexp.MustCompile(`^(.+?)[ -]?(?:head )?(?:of )?(?:water(?: column| head| gauge)?|h2o|h20|w ?[cgs]|head|c ?a|ce)$`)
	powered = regexp.MustCompile(`^(.*?[^-0-9])(-?[1-4])?$`)
)

// Parse reads a text that is a unit and nothing else, such as kN/m², lb per sq ft or m of water.
func Parse(text string) (Unit, bool) {
	const longest = 60
	if len(text) > longest {
		return Unit{}, false
	}
	plain := " " + strings.Join(strings.Fields(operators.Replace(strings.ToLower(norm.NFKC.String(marks.Replace(text))))), " ") + " "
	plain = raised.ReplaceAllStringFunc(phrases.Replace(phrases.Replace(plain)), func(words string) string {
		m := raised.FindStringSubmatch(words)
		if m[1] != "" {
			return " " + m[2] + "2"
		}
		return " " + m[2] + "3"
	})
	u, ok := product(plain)
	if m := water.FindStringSubmatch(strings.TrimSpace(plain)); !ok && m != nil {
		u, ok = product(m[1])
		ok = ok && u.dimension == Length.dimension
		u.size, u.dimension, u.ofWater = u.size*gravity, Stress.dimension, true
	}
	if !ok {
		return Unit{}, false
	}
	u.Text = strings.TrimSpace(text)
	return u, true
}

// product multiplies out words such as "kn / m2" or "kn m-2". A mixture of systems is not read,
// because the ton of t/ft2 has three sizes.
func product(plain string) (Unit, bool) {
	u, sign, count := Unit{size: 1}, 1, 0
	for word := range strings.FieldsSeq(plain) {
		if word == "/" && count > 0 && sign > 0 {
			sign = -1
			continue
		}
		m := powered.FindStringSubmatch(word)
		if m == nil {
			return u, false
		}
		atom, ok := atoms[m[1]]
		if singular := strings.TrimSuffix(m[1], "s"); !ok && len(singular) > 1 {
			atom, ok = atoms[singular]
		}
		power, err := strconv.Atoi(m[2])
		if err != nil {
			power = 1
		}
		if power *= sign; !ok || count > 0 && power > 0 || m[2] != "" && atom.force != 0 {
			return u, false
		}
		u.size *= math.Pow(atom.size, float64(power))
		u.dimension = dimension{u.force + power*atom.force, u.length + power*atom.length, u.time + power*atom.time, u.angle + power*atom.angle}
		u.metric, u.imperial, sign, count = u.metric || atom.metric, u.imperial || atom.imperial, 1, count+1
	}
	return u, count > 0 && sign > 0 && (!u.metric || !u.imperial)
}

// IsZero reports whether there is no unit.
func (u Unit) IsZero() bool { return u.size == 0 }

// Same reports whether two spellings are one unit.
func (u Unit) Same(v Unit) bool { return u.dimension == v.dimension && near(u.size, v.size) }

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-12*b }

// Foreign reports whether the unit belongs to the other system.
func (u Unit) Foreign(s System) bool { return s == SI && u.imperial || s == US && u.metric }

// HasSystem reports whether the unit belongs to one system, as an angle or a time does not.
func (u Unit) HasSystem() bool { return u.metric || u.imperial }

// OfWater reports whether the unit is written as a height of water.
func (u Unit) OfWater() bool { return u.ofWater }

// MayBeWord reports whether the spelling is as likely to be a label or a word, as A, N, min and in are.
func (u Unit) MayBeWord() bool {
	switch strings.ToLower(u.Text) {
	case "a", "as", "d", "g", "h", "n", "o", "s", "t", "y", "in", "min", "second", "dan", "pie", "bar", "cc", "cum", "ratio", "fraction", "lf", "mi":
		return true
	}
	return false
}
