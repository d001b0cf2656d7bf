package model

import (
	"sync"
	"sync/atomic"
	"weak"

	"github.com/scarp-eng/scarp/geometry"
)

// latestProfile holds the profile that the scenarios of one model used last.
type latestProfile = atomic.Pointer[geometry.Profile]

// lazyProfile is a scenario's profile, which is most of its memory. It lasts while a caller holds it
// or it is the latest used, and is otherwise freed and compiled again when it is needed.
type lazyProfile struct {
	mutex    sync.Mutex
	compiled weak.Pointer[geometry.Profile]
	latest   *latestProfile
	// compile, if set, takes the place of the section's own.
	compile func(geometry.Section) (*geometry.Profile, error)
}

func newLazyProfile(p *geometry.Profile, latest *latestProfile) *lazyProfile {
	// The first scenario is the first to be run.
	latest.CompareAndSwap(nil, p)
	return &lazyProfile{compiled: weak.Make(p), latest: latest}
}

// get returns the profile of a section that has compiled before.
func (l *lazyProfile) get(section *geometry.Section) *geometry.Profile {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	p := l.compiled.Value()
	if p == nil {
		// The section has not changed, so this succeeds again.
		if l.compile != nil {
			p, _ = l.compile(*section)
		} else {
			p, _ = section.Compile()
		}
		l.compiled = weak.Make(p)
	}
	l.latest.Store(p)
	return p
}
