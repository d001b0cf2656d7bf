//go:build !unix

package safefile

import (
	"errors"
	"io/fs"
	"os"
)

// copyOwner does nothing: a new file takes its access rights from its folder.
func copyOwner(*os.File, fs.FileInfo) {}

func duplicate(int, string) (*os.File, error) { return nil, errors.ErrUnsupported }
