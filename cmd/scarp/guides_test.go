package main

import (
	"errors"
	"flag"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var redraw = flag.Bool("redraw", false, "replace the guides' pictures by those that their commands draw")

// A guide is run from its own text. A block whose first line is "# NAME" is that file. "# add to NAME" appends
// to it, "# change in NAME" replaces the line with the same key, and "# insert in NAME" puts lines under the key
// that it starts with. In a console block, each line after a command must be in its output. A number in bold
// must be in the output of the console block before it.
var (
	fencedBlock = regexp.MustCompile("(?s)```(\\w+)\n(.*?)```([^`]*(?:`[^`]+`[^`]*)*)")
	fileHeading = regexp.MustCompile(`^# (add to |change in |insert in )?(\S+)\n`)
	boldNumber  = regexp.MustCompile(`\*\*([\d.]+)\*\*`)
	anyNumber   = regexp.MustCompile(`-?\d+(\.\d+)?(e-\d+)?`)
	drawnImage  = regexp.MustCompile(`\]\(images/([^)]+\.svg)\)`)
	// placeOnly matches what differs between processors while the factor does not.
	placeOnly = regexp.MustCompile(`(circle at|polyline of) .*`)
)

func TestGuides(t *testing.T) {
	guides, _ := filepath.Glob("../../docs/guides/*.md")
	if len(guides) < 10 {
		t.Fatalf("there are only %d guides", len(guides))
	}
	for _, guide := range guides {
		t.Run(filepath.Base(guide), func(t *testing.T) {
			t.Parallel()
			text, folder, output := string(read(t, guide)), t.TempDir(), ""
			for _, block := range fencedBlock.FindAllStringSubmatch(text, -1) {
				if block[1] == "console" {
					output = runConsole(t, folder, block[2])
				} else {
					editFile(t, folder, block[2])
				}
				for _, quoted := range boldNumber.FindAllStringSubmatch(block[3], -1) {
					if !slices.ContainsFunc(anyNumber.FindAllString(output, -1), func(got string) bool { return roundsTo(got, quoted[1], 0.6, 0) }) {
						t.Errorf("the text quotes %s, which is not in\n%s", quoted[1], output)
					}
				}
			}
			for _, image := range drawnImage.FindAllStringSubmatch(text, -1) {
				if drawn := read(t, filepath.Join(folder, image[1])); *redraw {
					write(t, filepath.Join("../../docs/guides/images", image[1]), string(drawn))
				}
			}
		})
	}
}

func read(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func write(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func editFile(t *testing.T, folder, block string) {
	t.Helper()
	heading := fileHeading.FindStringSubmatch(block)
	if heading == nil {
		t.Fatalf("this block names no file:\n%s", block)
	}
	name, text := filepath.Join(folder, heading[2]), block[len(heading[0]):]
	if heading[1] == "add to " {
		text = string(read(t, name)) + text
	} else if heading[1] != "" {
		key, _, _ := strings.Cut(text, ":")
		line, old := regexp.MustCompile(`(?m)^`+regexp.QuoteMeta(key)+`:.*\n`), string(read(t, name))
		if len(line.FindAllString(old, -1)) != 1 {
			t.Fatalf("%s has no one line for %s", heading[2], key)
		}
		text = line.ReplaceAllLiteralString(old, text)
	}
	write(t, name, text)
}

func runConsole(t *testing.T, folder, block string) (all string) {
	t.Helper()
	var output string
	for line := range strings.Lines(block) {
		command, isCommand := strings.CutPrefix(line, "$ ")
		if !isCommand {
			if !slices.ContainsFunc(strings.Split(output, "\n"), func(got string) bool { return sameLine(got, line) }) {
				t.Errorf("the guide shows\n%sand the command prints\n%s", line, output)
			}
			continue
		}
		for _, program := range []string{"sh", strings.Fields(command)[0]} {
			if _, err := exec.LookPath(program); err != nil {
				t.Skip(err)
			}
		}
		run := exec.Command("sh", "-c", command)
		run.Dir = folder
		printed, err := run.CombinedOutput()
		if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() > 1 || !strings.HasPrefix(command, "scarp")) {
			t.Fatalf("%s%v\n%s", command, err, printed)
		}
		output, all = string(printed), all+string(printed)
	}
	return all
}

// sameLine allows for the last digit, and for the 0.2 % to which searches agree between processors.
func sameLine(got, want string) bool {
	tidy := func(line string) string {
		return strings.Join(strings.Fields(placeOnly.ReplaceAllString(line, "$1")), " ")
	}
	got, want = tidy(got), tidy(want)
	return anyNumber.ReplaceAllString(got, "0") == anyNumber.ReplaceAllString(want, "0") &&
		slices.EqualFunc(anyNumber.FindAllString(got, -1), anyNumber.FindAllString(want, -1), func(a, b string) bool { return roundsTo(a, b, 1, 0.002) })
}

// roundsTo reports whether a number is within some units in the last decimal of a quoted one, or a share of it.
func roundsTo(got, quoted string, units, share float64) bool {
	a, _ := strconv.ParseFloat(got, 64)
	b, _ := strconv.ParseFloat(quoted, 64)
	mantissa, exponent, _ := strings.Cut(quoted, "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent)
	if decimals == "" {
		units = min(units, 0.5)
	}
	return math.Abs(a-b) <= max(1.001*units*math.Pow10(power-len(decimals)), share*math.Abs(b))
}
