//go:build unix || windows

package batch

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestTwoRunsCannotShareAJournal(t *testing.T) {
	name := filepath.Join(t.TempDir(), "road.journal")
	first, err := openJournal(name)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := openJournal(name); err == nil || !strings.Contains(err.Error(), "another run") {
		t.Errorf("while it is open: %v", err)
	}
	first.close()
	second, err := openJournal(name)
	if err != nil {
		t.Fatal(err)
	}
	second.close()
}
