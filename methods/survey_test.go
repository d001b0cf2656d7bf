package methods_test

import (
	"fmt"
	"testing"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/tools/testsection"
)

// A slice may stand on many strips of a surveyed line. With slices narrower than the strips, none does.
func TestSurveyedGroundNeedsNoSlicePerPoint(t *testing.T) {
	compared := 0
	for seed := range uint64(40) {
		s := testsection.Random(seed)
		crest := s.Layers[0].Top[2]
		s.Layers[0].Top = testsection.Survey(s.Layers[0].Top, 5000, 0.2)
		if seed%2 == 0 && len(s.Water.Table) == 2 {
			s.Water.Table = testsection.Survey(s.Water.Table, 300, 0.2)
		}
		profile, err := s.Compile()
		if err != nil {
			t.Fatal(err)
		}
		for _, surface := range []geometry.Surface{
			circle(0.3*crest.X, 1.5*crest.Norm(), 1.5*crest.Norm()+1.5),
			polyline(-4.1, 0.3, 0.3, -1.1, 0.7*crest.X, 0.1*crest.Y, crest.X+1.9, crest.Y+0.4),
		} {
			for _, method := range []methods.Method{methods.JanbuSimplified{}, methods.Spencer{}} {
				analyze := func(slices int) *methods.Result {
					r, _ := methods.NewSolver(profile, method, methods.Options{Slices: slices}).Analyze(surface, geometry.Auto)
					return r
				}
				coarse, fine := analyze(100), analyze(8000)
				if fine == nil || fine.Status != methods.Solved {
					continue
				}
				compared++
				near(t, fmt.Sprint(seed, " ", method.Name()), coarse.FOS, fine.FOS, 5e-4)
				// A block is half a slice to a slice wide, and each crossing adds a few narrower ones.
				if len(coarse.Slices) > 400 {
					t.Errorf("seed %d: %d slices", seed, len(coarse.Slices))
				}
			}
		}
	}
	if compared < 100 {
		t.Errorf("only %d surfaces had a factor", compared)
	}
}

func TestCompositeSurfaceFollowsSurveyedRock(t *testing.T) {
	s := testsection.Simple(cPhi())
	s.Materials = append(s.Materials, geometry.Material{Name: "rock", Impenetrable: true})
	s.Layers = append(s.Layers, geometry.Layer{Material: "rock", Top: testsection.Survey(pts(-40, -3, 70, -1), 3000, 0.1)})
	s.Layers[0].Top = testsection.Survey(s.Layers[0].Top, 5000, 0.2)
	profile, err := s.Compile()
	if err != nil {
		t.Fatal(err)
	}
	var fos []float64
	for _, slices := range []int{100, 8000} {
		r, err := methods.NewSolver(profile, methods.Spencer{}, methods.Options{Slices: slices, Composite: true}).Analyze(circle(8, 18, 23), geometry.Auto)
		if err != nil {
			t.Fatal(err)
		}
		fos = append(fos, r.FOS)
	}
	near(t, "F", fos[0], fos[1], 5e-4)
}
