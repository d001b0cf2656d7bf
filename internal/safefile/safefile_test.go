//go:build unix

package safefile

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeNew(name string) error {
	return Write(name, nil, func(w io.Writer) error {
		_, err := io.WriteString(w, "new")
		return err
	})
}

func holds(t *testing.T, name, want string) {
	t.Helper()
	if got, err := os.ReadFile(name); string(got) != want {
		t.Errorf("%s holds %q, want %q (%v)", name, got, want, err)
	}
}

func TestAReplacedFileKeepsItsPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, mode := range []fs.FileMode{0o600, 0o664, 0o777} {
		must(t, os.WriteFile("a", []byte("old"), 0o600))
		must(t, os.Chmod("a", mode))
		must(t, writeNew("a"))
		holds(t, "a", "new")
		if info, _ := os.Stat("a"); info.Mode() != mode {
			t.Errorf("%v became %v", mode, info.Mode())
		}
	}
}

func TestAReadOnlyFileIsRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a", []byte("old"), 0o444))
	if err := writeNew("a"); err == nil || !strings.Contains(err.Error(), "read-only") {
		t.Errorf("got %v", err)
	}
	holds(t, "a", "old")
}

func TestLinksAreWrittenThrough(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("far/inner", 0o777))
	must(t, os.Symlink("far/inner", "near"))
	must(t, os.Symlink("../real", "near/link"))
	must(t, writeNew("near/link"))
	holds(t, "far/real", "new")
	must(t, os.Symlink("loop", "loop"))
	if err := writeNew("loop"); err == nil {
		t.Error("a loop of links was written")
	}

	a, err := Create("near/x")
	must(t, err)
	defer a.Discard()
	b, err := Create("far/inner/x")
	must(t, err)
	defer b.Discard()
	if !a.Collides(b) {
		t.Error("two names of one file do not collide")
	}
}

func TestAnOpenDescriptorIsAppendedTo(t *testing.T) {
	t.Chdir(t.TempDir())
	log, err := os.Create("log")
	must(t, err)
	_, _ = log.WriteString("before ")
	must(t, writeNew(fmt.Sprint("/dev/fd/", log.Fd())))
	_, _ = log.WriteString(" after")
	must(t, log.Close())
	holds(t, "log", "before new after")
}

func TestAFailedWriteLeavesTheOldFileAndNoOther(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a", []byte("old"), 0o600))
	for _, name := range []string{"a", "b"} {
		err := Write(name, nil, func(w io.Writer) error {
			_, _ = w.Write(make([]byte, 1<<20))
			return io.ErrUnexpectedEOF
		})
		if err == nil {
			t.Errorf("%s: the error is lost", name)
		}
	}
	holds(t, "a", "old")
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestAnInputIsRefusedByAnyName(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("input", []byte("old"), 0o600))
	must(t, os.Symlink("input", "soft"))
	must(t, os.Link("input", "hard"))
	for _, name := range []string{"input", "./input", "soft", "hard"} {
		if _, err := Create(name, "input"); err == nil {
			t.Errorf("%s would replace the input", name)
		}
	}
	holds(t, "input", "old")
}
