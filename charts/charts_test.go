package charts

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/golang/geo/r1"
	"github.com/golang/geo/r2"
)

const hostile = `<b a="1">&'=1+1`

var fontSize = regexp.MustCompile(`font-size:([0-9.]+)px`)

// texts parses a drawing, checks that its texts are apart and on the page, and returns them.
func texts(t *testing.T, write func(io.Writer) error) (words []string) {
	t.Helper()
	var boxes []r2.Rect
	var out bytes.Buffer
	if err := write(&out); err != nil || strings.Contains(out.String(), "NaN") || strings.Contains(out.String(), "Inf") {
		t.Fatalf("%v in:\n%s", err, &out)
	}
	var page struct {
		Width  float64 `xml:"width,attr"`
		Height float64 `xml:"height,attr"`
		Texts  []struct {
			X         float64 `xml:"x,attr"`
			Y         float64 `xml:"y,attr"`
			Style     string  `xml:"style,attr"`
			Transform string  `xml:"transform,attr"`
			Text      string  `xml:",chardata"`
		} `xml:"text"`
	}
	if err := xml.Unmarshal(out.Bytes(), &page); err != nil && !errors.Is(err, io.EOF) {
		t.Fatal(err)
	}
	for _, e := range page.Texts {
		size, _ := strconv.ParseFloat(fontSize.FindStringSubmatch(e.Style)[1], 64)
		width := font{size: size, bold: strings.Contains(e.Style, "bold")}.width(e.Text)
		box := rect(e.X, e.Y-0.8*size, width, size)
		switch {
		case e.Transform != "":
			box = rect(e.X-0.8*size, e.Y-width/2, size, width)
		case strings.Contains(e.Style, "anchor:middle"):
			box = rect(e.X-width/2, e.Y-0.8*size, width, size)
		case strings.Contains(e.Style, "anchor:end"):
			box = rect(e.X-width, e.Y-0.8*size, width, size)
		}
		if i := slices.IndexFunc(boxes, box.InteriorIntersects); i >= 0 {
			t.Errorf("%q overlaps %q", e.Text, words[i])
		}
		if !rect(0, 0, page.Width, page.Height).Contains(box) {
			t.Errorf("%q is off the page", e.Text)
		}
		words, boxes = append(words, e.Text), append(boxes, box)
	}
	return words
}

func crowdedSection(shift r2.Point) *Section {
	at := func(x, y float64) r2.Point { return pt(x, y).Add(shift) }
	s := &Section{Title: hostile + strings.Repeat(" a long title", 15), Unit: "m", View: r2.RectFromPoints(at(0, -12), at(40, 0)), Ground: []r2.Point{at(0, 0), at(40, 0)}}
	s.Centers = &Field{Origin: at(15, 2), Across: pt(1, 0), Up: pt(0, 1)}
	for i := range 12 {
		y := -float64(i)
		s.Soils = append(s.Soils, Soil{Color: hostile, Hatch: hostile, Name: fmt.Sprint(hostile, strings.Repeat("W", 3*i)), Properties: strings.Repeat("su 20 kPa, ", 2*i), Shapes: [][]r2.Point{{at(0, y), at(40, y), at(40, y-1), at(0, y-1)}}})
		s.Loads = append(s.Loads, Load{hostile, []Arrow{{at(20+y/10, 0), pt(0, -1)}}})
		s.Lines = append(s.Lines, Line{Element, fmt.Sprint(hostile, i), []r2.Point{at(5, y/5), at(12, y/5)}, hostile})
		s.Readings = append(s.Readings, Mark{at(30, y/4), hostile})
		s.Slips = append(s.Slips, Slip{Key: hostile, Label: "F = 1.234", Points: []r2.Point{at(8, 0), at(20, y), at(32, 0)}, Center: new(at(20, 7))})
		s.Centers.Values = append(s.Centers.Values, []float64{math.NaN(), 1.3 - y/9, 1.2 - y/9, 1.25 - y/9, 2})
	}
	return s
}

func TestCrowdedDrawingsKeepTextApartAndIntact(t *testing.T) {
	for _, shift := range []r2.Point{{}, {X: 4512345, Y: -2654321}} {
		if words := texts(t, crowdedSection(shift).WriteSVG); !slices.Contains(words, hostile) || !slices.Contains(words, "F = 1.234") {
			t.Errorf("a label is missing from %q", words)
		}
	}
	panel := Panel{Title: hostile, X: Axis{Label: hostile}, Y: Axis{Label: hostile, Log: true}, Levels: []Rule{{1, "required"}}, Stations: []Rule{{2, "mean"}}}
	for i := range 40 {
		panel.Curves = append(panel.Curves, Curve{Label: fmt.Sprint(hostile, i), Key: fmt.Sprint(i), Points: []r2.Point{pt(0, 1e-5), pt(1, math.NaN()), pt(5e5, 2)}})
	}
	bar := Swing{strings.Repeat(hostile, 9), [2]float64{1.1, 1.1001}, [2]string{"1", "2"}}
	texts(t, (&Tornado{Base: Rule{1, "base"}, Stations: []Rule{{1.001, "required"}}, Bars: []Swing{bar, {Results: [2]float64{math.NaN(), 1}}, bar}}).WriteSVG)
	texts(t, (&Plot{Title: hostile, Panels: []Panel{panel, {}, panel}, Columns: 2, Notes: []string{hostile}}).WriteSVG)
}

func TestSectionsAreDrawnToScale(t *testing.T) {
	for _, view := range []r2.Rect{rect(0, 0, 500, 10), rect(-3, 7, 2, 90)} {
		f := (&Section{View: view}).frame(newCanvas(sectionWidth), view, 0)
		step := f.at(view.Lo().Add(pt(1, 1))).Sub(f.at(view.Lo()))
		if math.Abs(step.X+step.Y) > 1e-9 || !f.area().Expanded(pt(1e-6, 1e-6)).ContainsPoint(f.at(view.Hi())) {
			t.Errorf("a unit step in %v is drawn as %v", view, step)
		}
	}
}

func TestContoursOfACone(t *testing.T) {
	cone := Field{Origin: pt(-10, -10), Across: pt(0.5, 0), Up: pt(0, 0.5), Values: make([][]float64, 41)}
	for i := range 41 * 41 {
		cone.Values[i/41] = append(cone.Values[i/41], cone.node(float64(i%41), float64(i/41)).Norm())
	}
	length := 0.0
	for _, segment := range cone.contour(7.1) {
		length += segment[1].Sub(segment[0]).Norm()
	}
	if want := 2 * math.Pi * 7.1; math.Abs(length/want-1) > 0.005 {
		t.Errorf("the contour is %g long, want %g", length, want)
	}
}

func TestTicksAreRound(t *testing.T) {
	s := (&Axis{}).fit([]float64{0.93, 2.41}, 0, 400, 40)
	if s.span.ApproxEqual(r1.Interval{Lo: 0.8, Hi: 2.6}) && s.tick(3*s.step) == "0.6" {
		return
	}
	t.Errorf("the axis spans %v in steps of %g", s.span, s.step)
}

func ExamplePlot() {
	plot := Plot{Title: "Effect of strength", Panels: []Panel{{
		X: Axis{Label: "su (kPa)"}, Y: Axis{Label: "F"},
		Curves: []Curve{{Label: "H = 4 m", Points: []r2.Point{{X: 15, Y: 1.03}, {X: 25, Y: 1.68}}}},
		Levels: []Rule{{Value: 1.3, Label: "required"}},
	}}}
	if err := plot.WriteSVG(io.Discard); err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	// Output:
}
