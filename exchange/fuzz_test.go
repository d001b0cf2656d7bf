package exchange

import (
	"strings"
	"testing"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
	"github.com/scarp-eng/scarp/exchange/internal/dstability"
	"github.com/scarp-eng/scarp/exchange/internal/dxf"
	"github.com/scarp-eng/scarp/exchange/internal/oasys"
	"github.com/scarp-eng/scarp/exchange/internal/slide"
	"github.com/scarp-eng/scarp/internal/textfile"
	"github.com/scarp-eng/scarp/internal/yamltree"
	"github.com/scarp-eng/scarp/model"
)

// fuzz checks that a reader does not panic, that what it writes is YAML, and that a model with
// nothing omitted or blank is valid.
func fuzz(f *testing.F, read func(string) (*draft.Draft, error), seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		d, err := read(data)
		if err != nil || d.Check() != nil {
			return
		}
		written := d.YAML("fuzz")
		content, guessed, err := textfile.Decode(written)
		if err == nil && len(content) < 100_000 {
			_, err = yamltree.Parse("", content)
		}
		if err == nil && !d.HasBlanks() && d.Of(draft.Omitted) == nil {
			_, err = model.Parse("", written)
		}
		if err != nil || guessed {
			t.Fatalf("%v\n%s", err, written)
		}
	})
}

func FuzzOasys(f *testing.F) {
	fuzz(f, func(s string) (*draft.Draft, error) { return oasys.Read([]byte(s)) }, sbdFixture())
}

// The archives are packed after mutation, which their checksums would otherwise stop.
func FuzzSlide(f *testing.F) {
	const results = "* Analysis names\nbishop\n* surface center\n1 2\n* minimum surface data (r,x1,y1,x2,y2,fs)\n1 2 3 4 5 6\n"
	fuzz(f, func(s string) (*draft.Draft, error) {
		sli, s01, _ := strings.Cut(s, "\f")
		return slide.Read(zipped(map[string]string{"a.sli": sli, "a.s01": s01}))
	}, sliFixture+"\f"+results)
}

func FuzzDStability(f *testing.F) {
	fuzz(f, func(s string) (*draft.Draft, error) { return dstability.Read(stix(s), len(s)%3) }, stixFixture, stixFixture+" ", stixFixture+"  ")
}

func FuzzArchive(f *testing.F) {
	fuzz(f, func(s string) (*draft.Draft, error) { return slide.Read([]byte(s)) }, string(slim(sliFixture)))
}

func FuzzDXF(f *testing.F) {
	fuzz(f, func(s string) (*draft.Draft, error) { return dxf.Read([]byte(s), soils("clay").forDXF()) },
		string(drawing(6, clay, "0 CIRCLE 8 a 10 0 20 -5 40 2", "0 ARC 8 b 10 0 20 0 40 4 50 0 51 180", "0 LINE 8 b 10 -4 20 0 11 4 21 0")),
		string(drawing(2, polyline("a", 0, 0, 5, 9, 0, 20, 0), polyline("b", 0, 0, 2, 9, 0), polyline("f", 0, 0, 1, 9, 0), polyline("c", 1, 1, 1, 2, 1, 2, 0))),
		string(drawing(6, clay, hatched("a", quarter), hatched("clay", wholeClay, lens), hatched("0", lens), "0 SOLID 8 b 10 -9 20 -4 11 -8 21 -4 12 -9 22 -2")),
		string(drawing(6, polyline("clay", 0, -20, 0, 20, 0), hatched("a", lens), polyline("piezo", 0, -20, -1, 20, -1), polyline("loads", 0, 1, 0, 5, 0))),
		string(drawing(0, "0 POLYLINE 8 \\U+00e9 70 1 0 VERTEX 10 0 20 0 42 0.1 0 VERTEX 10 4 20 2 0 VERTEX 10 8 20 0 0 SEQEND")))
}
