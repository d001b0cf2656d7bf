package main

import (
	"context"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// inspect replaces a page by what is wrong with it as the browser has laid it out, and its text.
const inspect = `<script id="own">
	document.body.style = "width: 180mm; padding: 0; margin: 0"; // between the margins of A4
	const faults = performance.getEntriesByType("resource").map(r => "it fetches " + r.name), width = document.body.clientWidth;
	if (document.querySelector("script:not(#own), b, img")) faults.push("a name has become markup");
	for (const e of document.querySelectorAll("table, pre, svg, p, h1"))
		if (e.getBoundingClientRect().right > width + 1) faults.push(e.tagName + " is wider than the page");
	for (const svg of document.querySelectorAll("svg")) {
		const texts = [...svg.querySelectorAll("text")].map(e => [e.textContent, e.getBoundingClientRect()]);
		texts.forEach(([a, r], i) => texts.slice(0, i).forEach(([b, s]) => {
			if (Math.min(r.right, s.right) - Math.max(r.left, s.left) > 1 && Math.min(r.bottom, s.bottom) - Math.max(r.top, s.top) > 2)
				faults.push(a + " overlaps " + b);
		}));
	}
	document.body.textContent = "FAULTS[" + faults.join("; ") + "] " + document.body.innerText;
</script>`

// browse opens a file in headless Chromium. Its command line does all that is needed here, and the
// Go client for its protocol takes minutes to compile.
func browse(t *testing.T, name string, flags ...string) string {
	t.Helper()
	for _, program := range []string{"chromium", "chromium-browser", "google-chrome"} {
		path, err := exec.LookPath(program)
		if err != nil {
			continue
		}
		if os.Geteuid() == 0 {
			flags = append(flags, "--no-sandbox") // without which it refuses to run as root
		}
		ctx, stop := context.WithTimeout(context.Background(), 2*time.Minute)
		defer stop()
		flags = append(flags, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
			"--disable-component-update", "--disable-sync", "--user-data-dir="+t.TempDir(), name)
		output, err := exec.CommandContext(ctx, path, flags...).Output()
		if err != nil {
			t.Fatal(err)
		}
		return html.UnescapeString(string(output))
	}
	t.Skip("Chromium is not installed")
	return ""
}

func TestReportsInABrowser(t *testing.T) {
	const hostile = "<b>x</b><script>1</script>"
	policy := regexp.MustCompile(`<meta http-equiv[^>]*>`)
	for command, wants := range map[string][]string{
		"analyze dam-scenarios":                            {"Passes: F = ", "Results: earthquake", "Stages of drawdown", "SHA-256"},
		"analyze nailed-cut --set=analysis.required_fos=2": {"Fails: ODF = ", "Limited by", "design 26.56"},
		"analyze road-embankment --method=low":             {"no required factor", "From foundation"},
		"reliability road-reliability --technique=monte-carlo --samples=200": {
			"pf = ", "Share of variance", "Distribution of F", "Convergence", "against reliability index", "down to clay",
		},
	} {
		name, args := filepath.Join(t.TempDir(), "report.html"), strings.Fields(command)
		args[1] = "../../examples/" + args[1] + ".yaml"
		if output, _ := exec.Command("scarp", append(args, "--report", name, "--set", "title="+hostile)...).CombinedOutput(); strings.Contains(string(output), "error:") {
			t.Fatalf("%s: %s", command, output)
		}
		page, err := os.ReadFile(name)
		if err == nil {
			err = os.WriteFile(name+".htm", append(policy.ReplaceAll(page, nil), inspect...), 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
		text := browse(t, name+".htm", "--dump-dom")
		for _, want := range append(wants, "FAULTS[] ", hostile) {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q; %s", command, want, regexp.MustCompile(`FAULTS\[.*?\]`).FindString(text))
			}
		}
		if args[0] != "reliability" { // every page has the same style sheet
			continue
		}
		browse(t, name, "--print-to-pdf="+name+".pdf")
		if pdf, err := os.ReadFile(name + ".pdf"); err != nil || !regexp.MustCompile(`/MediaBox \[0 0 59[45][0-9.]* 84[12]`).Match(pdf) {
			t.Errorf("%s does not print on A4: %v", command, err)
		}
	}
}
