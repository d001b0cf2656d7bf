// Command verification writes docs/verification.md from the published cases. Run it from the root
// of the repository.
package main

import (
	"fmt"
	"io"
	"log"
	"math"
	"path/filepath"
	"strings"

	"github.com/scarp-eng/scarp/internal/safefile"
	"github.com/scarp-eng/scarp/tools/cases"
)

const pageName = "docs/verification.md"

func main() {
	text, err := page(".")
	if err == nil {
		err = safefile.Write(pageName, nil, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		})
	}
	if err != nil {
		log.Fatal(err)
	}
}

const introduction = `# Verification

%d published factors of safety from %d problems, beside scarp's. %d are within their allowance.
Each row is also a test. ` + "`go run ./tools/verification`" + ` writes this page from
[testdata/cases](../testdata/cases), with each model's own settings.

A search may land lower than the published value, by finding a better surface, so its allowance is wider
on that side. On the %d given surfaces, where no search is involved, the root mean square difference is %.2f %%.

Features with no published case are tested against closed forms and a separate calculation; see
[the architecture page](architecture.md#tests).

## Factors of safety

| Case | Surface | Method | Published | scarp | Difference | Allowed |
|---|---|---|--:|--:|--:|--:|
`

const disputed = `
## Disputed values

These are outside the count. A separate calculation, which shares no code with scarp, does not meet them either,
or does so only by leaving something out.

| Case | Method | Published | Separate | scarp | Why |
|---|---|--:|--:|--:|---|
`

const practice = `
## Ordinary sections

Published problems leave out much that is met every day. These sections have values by hand, or by a
relation to another section. Those with no factor to check are tests of a warning or of a probability.

| Case | Method | Expected | scarp | Allowed | Basis |
|---|---|--:|--:|--:|---|
`

// tables holds the rows of the page, and its counts.
type tables struct {
	rows, risks, disputed, practice, sources strings.Builder
	problems, total, agreed, given           int
	squares                                  float64
}

func page(root string) (string, error) {
	published, err := cases.All(root)
	if err != nil {
		return "", err
	}
	ordinary, err := cases.Practice(root)
	if err != nil {
		return "", err
	}
	var t tables
	for _, c := range published {
		listSource(&t.sources, &c)
		if c.Disputed != "" {
			t.addDisputed(&c)
		} else if err := t.addPublished(&c); err != nil {
			return "", fmt.Errorf("%s: %w", c.Name, err)
		}
	}
	for _, c := range ordinary {
		if err := t.addPractice(&c); err != nil {
			return "", fmt.Errorf("%s: %w", c.Name, err)
		}
	}
	flows, err := seepageTable(root, &t.sources)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf(introduction, t.total, t.problems, t.agreed, t.given, math.Sqrt(t.squares/float64(t.given))) + t.rows.String() +
		"\n## Reliability\n\n| Case | Technique | Quantity | Published | scarp | Difference | Allowed |\n|---|---|---|--:|--:|--:|--:|\n" + t.risks.String() + flows +
		disputed + t.disputed.String() + practice + t.practice.String() + "\n## Sources\n\n| Case | Source |\n|---|---|\n" + t.sources.String(), nil
}

func listSource(w *strings.Builder, c *cases.Case) {
	fmt.Fprintf(w, "| %s | %s |\n", c.Name, strings.TrimSpace(strings.TrimSuffix(c.Source, ".")+". "+c.Note))
}

func linkTo(c *cases.Case) string {
	_, path, _ := strings.Cut(filepath.ToSlash(c.File), "testdata/")
	return fmt.Sprintf("[%s](../testdata/%s)", c.Name, path)
}

func allowed(e cases.Expectation) string {
	return fmt.Sprintf("-%g to +%g %%", percent(max(e.Below, e.Tolerance)), percent(e.Tolerance))
}

func (t *tables) addPublished(c *cases.Case) error {
	link := linkTo(c)
	t.problems++
	if e := c.Reliability; e != nil {
		risk, err := c.Study()
		if err != nil {
			return err
		}
		field, published, got := e.Compare(risk)
		fmt.Fprintf(&t.risks, "| %s | %s | `%s` | %.3f | %.3f | %+.1f %% | %g %% |\n", link, e.Technique, field, published, got, 100*(got/published-1), percent(e.Tolerance))
	}
	for _, e := range c.Expect {
		r, err := c.Solve(e.Method)
		if err != nil {
			return err
		}
		difference, kind, mark := 100*(r.FOS/e.FOS-1), "search", " **outside**"
		if t.total++; e.Accepts(r.FOS) {
			t.agreed, mark = t.agreed+1, ""
		}
		if r.Model.Strategy() == nil {
			kind, t.given, t.squares = "given", t.given+1, t.squares+difference*difference
		}
		fmt.Fprintf(&t.rows, "| %s | %s | %s | %.3f | %.3f | %+.1f %%%s | %s |\n", link, kind, e.Method, e.FOS, r.FOS, difference, mark, allowed(e))
		link = ""
	}
	return nil
}

func (t *tables) addDisputed(c *cases.Case) {
	link, why := linkTo(c), c.Disputed
	for _, e := range c.Expect {
		separate, got := "none", "none"
		if fos, given := c.Independent[e.Method]; given {
			separate = fmt.Sprintf("%.3f", fos)
		}
		if r, err := c.Solve(e.Method); err == nil {
			got = fmt.Sprintf("%.3f", r.FOS)
		}
		fmt.Fprintf(&t.disputed, "| %s | %s | %.3f | %s | %s | %s |\n", link, e.Method, e.FOS, separate, got, why)
		link, why = "", ""
	}
}

func (t *tables) addPractice(c *cases.Case) error {
	link, basis := linkTo(c), c.Basis
	if c.Lower != nil {
		basis += fmt.Sprintf(" The search finds a valid surface under the range, which a separate calculation puts at %g; the case holds it.", c.Lower.FOS)
	}
	if c.Expect == nil {
		fmt.Fprintf(&t.practice, "| %s | | | | | %s |\n", link, basis)
	}
	for _, e := range c.Expect {
		r, err := c.Solve(e.Method)
		if err != nil {
			return err
		}
		mark := " **outside**"
		if e.Accepts(r.FOS) {
			mark = ""
		}
		fmt.Fprintf(&t.practice, "| %s | %s | %.3f | %.3f%s | %s | %s |\n", link, e.Method, e.FOS, r.FOS, mark, allowed(e), basis)
		link, basis = "", ""
	}
	return nil
}

func percent(share float64) float64 { return math.Round(1000*share) / 10 }
