//go:build unix

package batch

import (
	"errors"
	"os"
	"syscall"
)

// inUse locks a file until it is closed, and reports whether another run holds it already. A file
// system without locks goes unguarded.
func inUse(file *os.File) bool {
	return errors.Is(syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK)
}
