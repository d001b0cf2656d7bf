package seepage_test

import (
	"testing"

	"github.com/scarp-eng/scarp/tools/cases"
)

func TestPublishedCases(t *testing.T) {
	all, err := cases.Seepage("..")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range all {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			comparisons, solution, err := c.CompareFlow()
			if err != nil || len(comparisons) == 0 {
				t.Fatalf("there are %d values to compare: %v", len(comparisons), err)
			}
			for _, v := range comparisons {
				if !v.Agrees() {
					t.Errorf("%+v", v)
				}
			}
			checkBalance(t, solution)
		})
	}
}
