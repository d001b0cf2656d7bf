package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
)

var descriptorName = regexp.MustCompile(`^/(?:dev|proc/self)/fd/(\d+)$`)

// openStream opens what cannot be replaced, only written to. It returns nil for an ordinary file.
// An open descriptor is used as it stands, so that what a shell appends to is appended to.
func openStream(name string, existing fs.FileInfo) (*os.File, error) {
	if existing == nil {
		return nil, nil
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(existing, info) {
			return stream, nil
		}
	}
	if !existing.Mode().IsRegular() {
		return os.OpenFile(name, os.O_WRONLY, 0)
	}
	if match := descriptorName.FindStringSubmatch(filepath.Clean(name)); match != nil {
		number, _ := strconv.Atoi(match[1]) // it exists, so it is in range
		return duplicate(number, name)
	}
	return nil, nil
}

// resolve returns the absolute path that a name leads to. The last link may point to no file yet.
func resolve(name string) (string, error) {
	const mostLinks = 40
	for range mostLinks {
		// Split does not clean, which would be wrong for .. after a link.
		folder, base := filepath.Split(name)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", err
		}
		name = filepath.Join(folder, base)
		next, err := os.Readlink(name)
		if err != nil {
			return absolute(name)
		}
		if name = next; !filepath.IsAbs(next) {
			name = folder + string(filepath.Separator) + next
		}
	}
	return "", errors.New("its symbolic links form a loop")
}

// absolute is filepath.Abs for a working folder that may have been reached through a link.
func absolute(name string) (string, error) {
	if !filepath.IsLocal(name) && !strings.HasPrefix(name, "..") {
		return filepath.Abs(name)
	}
	folder, err := os.Getwd()
	if err == nil {
		folder, err = filepath.EvalSymlinks(folder)
	}
	return filepath.Join(folder, name), err
}

// samePath compares resolved paths. Windows and macOS usually ignore letter case.
func samePath(a, b string) bool {
	return a == b || (runtime.GOOS == "windows" || runtime.GOOS == "darwin") && strings.EqualFold(a, b)
}

// IsStream reports whether a name is that of a device, a pipe or an open descriptor.
func IsStream(name string) bool {
	info, err := os.Stat(name)
	if err != nil || info.IsDir() {
		return false
	}
	name = filepath.Clean(name)
	return !info.Mode().IsRegular() || name == "/dev/stdout" || name == "/dev/stderr" || descriptorName.MatchString(name)
}
