//go:build !unix && !windows

package batch

import "os"

// inUse cannot tell on this system.
func inUse(*os.File) bool { return false }
