package search_test

import (
	"flag"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/scarp-eng/scarp/geometry"
	"github.com/scarp-eng/scarp/methods"
	"github.com/scarp-eng/scarp/search"
	"github.com/scarp-eng/scarp/tools/testsection"
)

var (
	siteCount = flag.Uint64("sites", testsection.Kinds, "the number of realistic sections to test")
	firstSite = flag.Uint64("first-site", 0, "the seed of the first")
)

func eachSite(t *testing.T, test func(t *testing.T, seed uint64, site *testsection.Site)) {
	t.Run("site", func(t *testing.T) {
		for seed := *firstSite; seed < *firstSite+*siteCount; seed++ {
			site := testsection.Realistic(seed)
			t.Run(site.Name, func(t *testing.T) {
				t.Parallel()
				test(t, seed, site)
			})
		}
	})
}

func siteProblem(t testing.TB, site *testsection.Site, m methods.Method) search.Problem {
	t.Helper()
	p := problem(t, site.Section, m)
	p.Options.Limits.MinDepth, p.Direction, p.Workers = site.MinDepth, geometry.Left, 1
	return p
}

// misses collects by how much a search is above the best known surface.
type misses struct {
	mutex  sync.Mutex
	shares []float64
}

func (m *misses) add(t *testing.T, got, best, most float64) {
	t.Helper()
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.shares = append(m.shares, got/best-1)
	if got > (1+most)*best {
		t.Errorf("F = %.4f, which is %.1f %% above the best known", got, 100*(got/best-1))
	}
}

// check allows one section in a hundred to be above a share, and logs the figures for the manual.
func (m *misses) check(t *testing.T, share float64) {
	t.Helper()
	over := func(share float64) int {
		return len(slices.DeleteFunc(slices.Clone(m.shares), func(s float64) bool { return s <= share }))
	}
	t.Logf("of %d sections, %d are over 0.2 %%, %d over 1 %%, and the worst is %.2f %%", len(m.shares), over(0.002), over(0.01), 100*slices.Max(append(m.shares, 0)))
	if over(share) > len(m.shares)/100 {
		t.Errorf("%d of %d are more than %g %% above the best known", over(share), len(m.shares), 100*share)
	}
}

func TestNoncircularFindsTheBestKnownSurface(t *testing.T) {
	var all misses
	eachSite(t, func(t *testing.T, seed uint64, site *testsection.Site) {
		p := siteProblem(t, site, []methods.Method{methods.Spencer{}, methods.Spencer{}, methods.MorgensternPrice{}}[seed/testsection.Kinds%3])
		got := run(t, p, search.Noncircular{}).Mechanisms[0]
		planted, walked := newReference(site, p).polylines()
		dense := got
		if *siteCount > testsection.Kinds {
			dense = run(t, p, search.Noncircular{Density: 2}).Mechanisms[0]
		}
		if got.FOS > 1.005*min(walked.FOS, dense.FOS) {
			t.Logf("F = %.4f; planted %.4f, random walk %.4f, denser search %.4f", got.FOS, planted.FOS, walked.FOS, dense.FOS)
		}
		all.add(t, got.FOS, min(walked.FOS, dense.FOS), 0.05)
	})
	all.check(t, 0.01)
}

func TestAutoFindsTheBestKnownCircle(t *testing.T) {
	var all misses
	eachSite(t, func(t *testing.T, _ uint64, site *testsection.Site) {
		p := siteProblem(t, site, methods.Bishop{})
		got, walked := run(t, p, search.Auto{}).Mechanisms[0], draw{Trial: methods.Trial{FOS: math.Inf(1)}}
		if draws := newReference(site, p).circles(); len(draws) > 0 {
			walked = draws[0]
		}
		dense := run(t, p, search.Auto{Density: 3}).Mechanisms[0]
		if got.FOS > 1.005*min(walked.FOS, dense.FOS) {
			t.Logf("F = %.4f from %.2f to %.2f; random walk %.4f from %.2f to %.2f; denser search %.4f from %.2f to %.2f",
				got.FOS, got.Exit, got.Entry, walked.FOS, walked.Exit, walked.Entry, dense.FOS, dense.Exit, dense.Entry)
		}
		all.add(t, got.FOS, min(walked.FOS, dense.FOS), 0.05)
	})
	all.check(t, 0.01)
}
