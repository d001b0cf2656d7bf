package search_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
	"github.com/scarp-eng/scarp/tools/testsection"
)

func pressure(from, to, q float64) geometry.Load {
	return geometry.Load{From: from, To: to, Pressure: geometry.Ramp{q, q}}
}

// A load far behind the crest has no part in the slope's slide, so F is that with no load.
func TestLocalBearingIsSetAside(t *testing.T) {
	loose := func() *geometry.Section {
		return testsection.Simple(geometry.Material{UnitWeight: 20, Cohesion: 1, FrictionAngle: 30})
	}
	for _, c := range []struct {
		section func() *geometry.Section
		load    geometry.Load
		warning string
	}{
		{cPhi, geometry.Load{At: new(40.0), Force: 100}, "under the line load at x = 40 (loads[0])"},
		{loose, pressure(35, 47, 60), "at the edge of the load at x = "},
		{sand, pressure(30, 42, 20), "at the edge of the load"},
	} {
		for _, strategy := range []search.Strategy{search.Auto{}, search.Noncircular{}} {
			t.Run(fmt.Sprintf("%s/%T", c.warning, strategy), func(t *testing.T) {
				t.Parallel()
				loaded := c.section()
				loaded.Loads = []geometry.Load{c.load}
				p, want := problem(t, loaded, methods.Spencer{}), lowest(t, problem(t, c.section(), methods.Spencer{}), strategy)
				for _, p.LowestOnly = range []bool{false, true} {
					r := run(t, p, strategy)
					if near(t, "F", r.Mechanisms[0].FOS, want, 0.003); !warns(r, "local bearing failure "+c.warning) {
						t.Errorf("the warnings are %q", r.Warnings)
					}
				}
				p.LocalBearing = true
				if r := run(t, p, strategy); r.Mechanisms[0].FOS > 0.9*want || !warns(r, "as small as the search allows") {
					t.Errorf("when it counts, F = %.3f, with warnings %q", r.Mechanisms[0].FOS, r.Warnings)
				}
			})
		}
	}
}

// The best circle under a strip on clay carries 5.52 su at any size (Fellenius 1929), so it does not
// only shrink to nothing.
func TestBearingFailureOfRealSizeCounts(t *testing.T) {
	s := clay()
	s.Loads = []geometry.Load{pressure(45, 49, 300)}
	near(t, "uniform clay", lowest(t, problem(t, s, methods.Bishop{}), search.Auto{}), 5.52*40/300, 0.005)
}

// A load beside the crest is part of the slope's slide, which must not be dropped with the small slips.
func TestSlideThroughALineLoadCounts(t *testing.T) {
	s := cPhi()
	s.Loads = []geometry.Load{{At: new(21.0), Force: 100}}
	p := problem(t, s, methods.Bishop{})
	r := run(t, p, search.Auto{})
	p.Options.Limits.Exit = new(span(-10, 2))
	if toe := lowest(t, p, search.Auto{}); r.Mechanisms[0].FOS > 1.001*toe || r.Mechanisms[0].Entry.X < 21 || !warns(r, "local bearing") {
		t.Errorf("F = %.3f, and %.3f through the toe; warnings %q", r.Mechanisms[0].FOS, toe, r.Warnings)
	}
}

func TestLocalBearingIsTheResultIfThereIsNoSlope(t *testing.T) {
	s := cPhi()
	s.Layers[0].Top, s.Loads = pts(-20, 0, 20, 0), []geometry.Load{{At: new(0.0), Force: 100}}
	if r := run(t, problem(t, s, methods.Bishop{}), search.Auto{}); math.IsInf(r.Mechanisms[0].FOS, 1) || !warns(r, "no slide but local bearing") {
		t.Errorf("F = %g, warnings %q", r.Mechanisms[0].FOS, r.Warnings)
	}
}
