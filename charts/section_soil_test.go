package charts

import (
	"testing"

	"github.com/golang/geo/r2"
)

func TestNoLineDividesOneSoil(t *testing.T) {
	// An L, 3 wide and 2 high, in two parts that meet on x = 1.
	soil := Soil{Shapes: [][]r2.Point{{pt(0, 2), pt(1, 2), pt(1, 0), pt(0, 0)}, {pt(1, 1), pt(3, 1), pt(3, 0), pt(1, 0)}}}
	length := 0.0
	for _, line := range soil.boundary() {
		for i := 1; i < len(line); i++ {
			length += line[i].Sub(line[i-1]).Norm()
		}
	}
	if length != 10 {
		t.Errorf("the outline is %v long", length)
	}
}

func TestAFarCentreDoesNotShrinkTheSection(t *testing.T) {
	s := Section{View: rect(0, 0, 40, 10), Slips: []Slip{{Center: &r2.Point{X: 10, Y: 30}}}}
	if view, _ := s.shown(); view != s.View {
		t.Errorf("the view is %v", view)
	}
}

func TestChainages(t *testing.T) {
	for want, got := range map[string]string{
		"12+000": chainage(12000, 100, 1000), "0+050": chainage(50, 50, 1000), "-0+050": chainage(-50, 50, 1000),
		"12+50": chainage(1250, 50, 100), "1+002.5": chainage(1002.5, 0.5, 1000),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
