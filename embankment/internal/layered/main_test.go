package layered

import (
	"testing"

	"github.com/scarp-eng/scarp/tools/testsection"
)

func TestMain(m *testing.M) { testsection.RunSeeded(m, 100) }
