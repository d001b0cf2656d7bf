package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/scarp-eng/scarp/tools/cases"
)

const seepageIntroduction = `
## Seepage

%d values from %d problems, on the default mesh. %d are within their allowance. Of the heads on one day, the row has
the one that differs most. Values are in each model's own units.

| Case | Quantity | Published | scarp | Allowed |
|---|---|--:|--:|--:|
`

// seepageTable returns that part of the page, and lists its sources.
func seepageTable(root string, sources *strings.Builder) (string, error) {
	all, err := cases.Seepage(root)
	if err != nil {
		return "", err
	}
	var rows strings.Builder
	total, agreed := 0, 0
	for _, c := range all {
		comparisons, _, err := c.CompareFlow()
		if err != nil {
			return "", fmt.Errorf("%s: %w", c.Name, err)
		}
		listSource(sources, &c)
		link := linkTo(&c)
		for _, v := range comparisons {
			scale, mark := 1.0, " **outside**"
			if power := -math.Floor(math.Log10(v.Expected)); v.Quantity == "flow" {
				scale, v.Quantity = math.Pow(10, power), fmt.Sprintf("flow × 1e%g", power)
			}
			if total++; v.Agrees() {
				agreed, mark = agreed+1, ""
			}
			fmt.Fprintf(&rows, "| %s | %s | %.3f | %.3f%s | -%.2g to +%.2g |\n", link, v.Quantity, scale*v.Expected, scale*v.Computed, mark, scale*v.Below, scale*v.Above)
			link = ""
		}
	}
	return fmt.Sprintf(seepageIntroduction, total, len(all), agreed) + rows.String(), nil
}
