package thesis

import (
	"bytes"
	"context"
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/internal/parallel"
)

func contents(t *testing.T, out *Output, name string) string {
	t.Helper()
	i := slices.IndexFunc(out.Files, func(f File) bool { return f.Name == name })
	if i < 0 {
		t.Fatalf("there is no %s", name)
	}
	var text bytes.Buffer
	if err := out.Files[i].Write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// pairs returns the rows of a computed table with those of the published one, matched by their first four columns.
func pairs(t *testing.T, computed, published string) (pairs [][2][]float64) {
	text, err := os.ReadFile("../../../../testdata/tables/" + published)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Contains([]string{printedDesign, printedCoefficients}, string(text)) {
		t.Errorf("the embedded copy of %s differs", published)
	}
	ours := printed(computed)
	for key, theirs := range printed(string(text)) {
		pairs = append(pairs, [2][]float64{ours[key], theirs})
	}
	return pairs
}

func TestAppendixIII(t *testing.T) {
	out, err := new(Fitted()).Charts(context.Background(), parallel.Pool{}, false)
	if err != nil {
		t.Fatal(err)
	}
	all := pairs(t, contents(t, out, "appendix-iii.csv"), "appendix-iii.csv")
	var squares, worst float64
	for _, p := range all {
		difference := p[0][0]/p[1][0] - 1
		squares, worst = squares+difference*difference, max(worst, math.Abs(difference))
	}
	if rms := math.Sqrt(squares / 228); len(all) != 228 || rms > 0.015 || worst > 0.055 {
		t.Errorf("%d cells, rms %g, worst %g", len(all), rms, worst)
	}
	if !strings.Contains(contents(t, out, "appendix-iii-6m.svg"), "fitted") {
		t.Error("the chart does not say that its assumptions are fitted")
	}
}

func TestAppendixII(t *testing.T) {
	out, err := (&Coefficients{}).Charts(context.Background(), parallel.Pool{}, false)
	if err != nil {
		t.Fatal(err)
	}
	all := pairs(t, contents(t, out, "appendix-ii.csv"), "bishop-morgenstern.csv")
	for _, p := range all {
		if ratio := (p[0][0] - 0.3*p[0][1]) / (p[1][0] - 0.3*p[1][1]); math.Abs(ratio-1) > 0.02 || len(all) != 208 {
			t.Errorf("m and n are %v, against the printed %v", p[0], p[1])
		}
	}
}

func TestFigures(t *testing.T) {
	// Published or independently recomputed points: a part of the row, and its F.
	points := map[string]map[string]float64{
		"morgenstern":   {"0.025,Slope 1 vertical to 3 horizontal,φ′ = 30°,1,": 1.20}, // Morgenstern (1963)
		"reinforcement": {",0 kN/m,20,": 1.359},                                       // the thesis's Table 7.3
		"low":           {"4 m,,low,20,": 1.533, "4 m,,bishop,20,": 1.537},
	}
	for _, figure := range Figures {
		out, err := figure.Make(context.Background(), parallel.Pool{})
		if err != nil || out.Failed > 0 {
			t.Fatalf("%s: %v, %q", figure.Name, err, out.Warnings)
		}
		rows, err := csv.NewReader(strings.NewReader(contents(t, out, figure.Name+".csv"))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for part, want := range points[figure.Name] {
			i := slices.IndexFunc(rows, func(row []string) bool { return strings.Contains(strings.Join(row, ","), part) })
			if got, _ := strconv.ParseFloat(rows[i][4], 64); math.Abs(got/want-1) > 0.005 {
				t.Errorf("%s: F = %g at %q, want %g", figure.Name, got, part, want)
			}
		}
	}
}
