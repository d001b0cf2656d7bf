// Package dxfwrite writes DXF drawings, and names the layers that scarp draws on and reads back.
package dxfwrite

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/golang/geo/r2"

	"github.com/scarp-eng/scarp/internal/textfile"
)

// The layers that hold no soil.
const (
	OwnPrefix     = "SCARP_"
	TableLayer    = OwnPrefix + "WATER_TABLE"
	HeadsLayer    = OwnPrefix + "OTHER_WATER"
	LoadsLayer    = OwnPrefix + "LOADS"
	ElementsLayer = OwnPrefix + "REINFORCEMENT"
	ZonesLayer    = OwnPrefix + "CRACK_AND_ROOTS"
	SlipLayer     = OwnPrefix + "SLIP"
	NotesLayer    = OwnPrefix + "NOTES"
)

// Writer builds a drawing in the R12 format, which needs no handles and which every CAD program reads.
type Writer struct {
	entities strings.Builder
	layers   []string
}

func put(w *strings.Builder, code int, value string) { fmt.Fprintf(w, "%3d\r\n%s\r\n", code, value) }

func (w *Writer) start(kind, layer string) {
	if !slices.Contains(w.layers, layer) {
		w.layers = append(w.layers, layer)
	}
	put(&w.entities, 0, kind)
	put(&w.entities, 8, escape(layer))
}

func (w *Writer) number(code int, v float64) {
	put(&w.entities, code, strconv.FormatFloat(v, 'f', 9, 64))
}

func (w *Writer) point(p r2.Point) {
	w.number(10, p.X)
	w.number(20, p.Y)
	w.number(30, 0)
}

// Circle draws a circle.
func (w *Writer) Circle(layer string, centre r2.Point, radius float64) {
	w.start("CIRCLE", layer)
	w.point(centre)
	w.number(40, radius)
}

// Arc draws an arc anticlockwise between two angles in degrees, and marks its centre.
func (w *Writer) Arc(layer string, centre r2.Point, radius, from, to float64) {
	w.start("ARC", layer)
	w.point(centre)
	w.number(40, radius)
	w.number(50, from)
	w.number(51, to)
	w.start("POINT", layer)
	w.point(centre)
}

// Polyline draws a line, or with closed set a polygon.
func (w *Writer) Polyline(layer string, points []r2.Point, closed bool) {
	w.start("POLYLINE", layer)
	put(&w.entities, 66, "1")
	w.point(r2.Point{})
	if closed {
		put(&w.entities, 70, "1")
	}
	for _, p := range points {
		w.start("VERTEX", layer)
		w.point(p)
	}
	w.start("SEQEND", layer)
}

// codes escapes the characters that start a CAD program's codes, so that they show as they are.
var codes = strings.NewReplacer("%", "%%%", "^", "^ ", `\`, `\U+005C`)

// Text writes wrapped lines downwards from a point, and returns the place of the last.
func (w *Writer) Text(layer string, at r2.Point, height float64, s string) r2.Point {
	const usual, longest = 100, 230 // bytes; R12 takes 255
	line := ""
	flush := func() {
		w.start("TEXT", layer)
		w.point(at)
		w.number(40, height)
		put(&w.entities, 1, line)
	}
	for _, r := range textfile.OneLine(s, 2000) {
		if len(line) > longest || len(line) > usual && r == ' ' {
			flush()
			line, at.Y = "", at.Y-1.5*height
		}
		line += escape(codes.Replace(string(r)))
	}
	if line != "" {
		flush()
	}
	return at
}

// escape writes what is not ASCII as DXF's Unicode escapes.
func escape(s string) string {
	var b strings.Builder
	for _, unit := range utf16.Encode([]rune(s)) {
		if unit < unicode.MaxASCII {
			b.WriteByte(byte(unit))
		} else {
			fmt.Fprintf(&b, `\U+%04X`, unit)
		}
	}
	return b.String()
}

// LayerNames returns a legal and distinct layer for each material.
func LayerNames(materials []string) (names []string) {
	const longest = 26 // leaves room for a number within R12's 31
	for i, m := range materials {
		letters := []rune(strings.Map(func(r rune) rune {
			if unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) || r == '-' {
				return r
			}
			return '_'
		}, m))
		if name := string(letters); name == "" || strings.HasPrefix(strings.ToUpper(name), OwnPrefix) {
			letters = append([]rune{'_'}, letters...)
		}
		stem := string(letters[:min(len(letters), longest)])
		name := stem
		for n := i + 1; slices.ContainsFunc(names, func(taken string) bool { return strings.EqualFold(taken, name) }); n++ {
			name = stem + "_" + strconv.Itoa(n)
		}
		names = append(names, name)
	}
	return names
}

// Finish writes the drawing, whose unit is the foot or else the metre.
func (w *Writer) Finish(out io.Writer, inFeet bool) error {
	var b strings.Builder
	groups := func(pairs string) {
		for words := strings.Fields(pairs); len(words) > 1; words = words[2:] {
			code, _ := strconv.Atoi(words[0]) // the callers below give constants
			put(&b, code, words[1])
		}
	}
	unitCode := "6"
	if inFeet {
		unitCode = "2"
	}
	groups("0 SECTION 2 HEADER 9 $ACADVER 1 AC1009 9 $DWGCODEPAGE 3 ANSI_1252 9 $INSUNITS 70 " + unitCode + " 0 ENDSEC")
	groups("0 SECTION 2 TABLES 0 TABLE 2 LTYPE 70 1 0 LTYPE 2 CONTINUOUS 70 0 3 Solid 72 65 73 0 40 0.0 0 ENDTAB")
	groups("0 TABLE 2 LAYER 70 " + strconv.Itoa(len(w.layers)))
	soilColours := []int{32, 42, 64, 34, 54, 24, 76, 8}
	for i, layer := range w.layers {
		colour, ok := map[string]int{SlipLayer: 1, TableLayer: 5, HeadsLayer: 4, LoadsLayer: 6, ElementsLayer: 3, NotesLayer: 7}[layer]
		if !ok {
			colour = soilColours[i%len(soilColours)]
		}
		groups("0 LAYER 2 " + escape(layer) + " 70 0 62 " + strconv.Itoa(colour) + " 6 CONTINUOUS")
	}
	groups("0 ENDTAB 0 ENDSEC 0 SECTION 2 ENTITIES")
	b.WriteString(w.entities.String())
	groups("0 ENDSEC 0 EOF")
	_, err := io.WriteString(out, b.String())
	return err
}

// IsExport reports whether a drawing is as [Writer.Finish] left it. A CAD program that saves it again adds
// handles and variables, or writes a later format.
func IsExport(r io.Reader) bool {
	const longest = 256 << 20
	data, _ := io.ReadAll(io.LimitReader(r, longest)) // what cannot be read is not recognised
	code, isR12, hasNotes := "", false, false
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); code == "" {
			code = line
			continue
		}
		if code == "5" || code == "9" && (line == "$HANDSEED" || line == "$CLAYER") {
			return false
		}
		isR12, hasNotes = isR12 || code == "1" && line == "AC1009", hasNotes || code == "8" && line == NotesLayer
		code = ""
	}
	return isR12 && hasNotes
}
