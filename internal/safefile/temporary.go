package safefile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// temporaries are the files that are neither committed nor discarded.
var temporaries = struct {
	sync.Mutex
	open      map[*os.File]bool
	abandoned bool
}{open: map[*os.File]bool{}}

// createBeside creates a temporary file in the target's folder, with the owner and permissions of
// the file that it will replace, if there is one.
func createBeside(target string, existing fs.FileInfo) (*os.File, error) {
	temporaries.Lock()
	defer temporaries.Unlock()
	if temporaries.abandoned {
		return nil, errors.New("the program is stopping")
	}
	mode := fs.FileMode(0o666)
	if existing != nil {
		mode = existing.Mode().Perm()
	}
	file, err := os.OpenFile(filepath.Join(filepath.Dir(target), ".scarp-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	temporaries.open[file] = true
	if existing != nil {
		copyOwner(file, existing)
		_ = file.Chmod(mode) // undoes the umask; a file system without permissions refuses
	}
	return file, nil
}

func removeTemporary(file *os.File) {
	temporaries.Lock()
	defer temporaries.Unlock()
	remove(file)
}

func remove(file *os.File) {
	_ = file.Close()           // a second close fails, harmlessly
	_ = os.Remove(file.Name()) // after a commit there is nothing to remove
	delete(temporaries.open, file)
}

// Abandon removes every unfinished file and refuses new ones. It is for a program that must exit at
// once, and may be called from any goroutine.
func Abandon() {
	temporaries.Lock()
	defer temporaries.Unlock()
	temporaries.abandoned = true
	for file := range temporaries.open {
		remove(file)
	}
}
