package main

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// The last printed digit may differ between processors, so numbers are compared to within it.
func TestPageIsCurrent(t *testing.T) {
	const root = "../.."
	fresh, err := page(root)
	if err != nil {
		t.Fatal(err)
	}
	stored, err := os.ReadFile(filepath.Join(root, pageName))
	if err != nil {
		t.Fatal(err)
	}
	want, got := strings.Fields(fresh), strings.Fields(string(stored))
	if len(want) != len(got) {
		t.Fatalf("%s is out of date; run go run ./tools/verification", pageName)
	}
	for i := range want {
		a, errA := strconv.ParseFloat(want[i], 64)
		b, errB := strconv.ParseFloat(got[i], 64)
		_, decimals, _ := strings.Cut(want[i], ".")
		near := errA == nil && errB == nil && decimals != "" && math.Abs(a-b) < 1.5*math.Pow10(-len(decimals))
		if want[i] != got[i] && !near {
			t.Fatalf("%s has %s for %s; run go run ./tools/verification", pageName, got[i], want[i])
		}
	}
}
