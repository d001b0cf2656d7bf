package yamltree

import (
	"fmt"
	"strings"
	"testing"

	"github.com/golang/geo/r2"
)

func TestEncodeLeavesOutDefaults(t *testing.T) {
	type load struct {
		From     float64    `unless:"At"`
		Pressure [2]float64 `key:"ramp"`
		At       *r2.Point
	}
	type soil struct {
		Name       string `key:"name"`
		UnitWeight float64
	}
	n := Encode(Encoder{Number: func(v float64) string { return fmt.Sprint(v) }}, struct {
		Title     string
		Materials []soil `key:"named"`
		Loads     []load
		Base      float64
	}{"no", []soil{{"a: b", 18}}, []load{{Pressure: [2]float64{5, 5}}, {Pressure: [2]float64{1, 2}, At: &r2.Point{X: 3}}}, 0})
	const want = `title: "no"
materials:
  "a: b": {unit_weight: 18}
loads:
  - {from: 0, pressure: 5}
  - {pressure: [1, 2], at: [3, 0]}
`
	if got := Format(n); got != want {
		t.Errorf("got\n%s", got)
	}
}

func FuzzFormatReadsBack(f *testing.F) {
	long := strings.Repeat("[1000.5, 2000.5], ", 12) + "[0, 0]"
	f.Add("{a: {b: [" + long + "]}, c: [{d: [" + long + "], e: {}}, 5, [], {}], \"f: g\": [null, '-', '1', \"x\\ty\"]}")
	f.Fuzz(func(t *testing.T, source string) {
		n, err := Parse("a", source)
		if err != nil || n.Kind != Map || len(n.Keys) == 0 {
			t.Skip()
		}
		back, err := Parse("b", Format(n))
		if err != nil || Format(back) != Format(n) {
			t.Errorf("%v\n%s", err, Format(n))
		}
	})
}
