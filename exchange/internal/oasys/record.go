package oasys

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/golang/geo/r2"
	"golang.org/x/text/encoding/charmap"

	"github.com/scarp-eng/scarp/exchange/internal/draft"
)

// record reads the fields of one record in turn.
type record struct {
	*file
	block  string
	number int
	data   []byte
	at     int
}

func (r *record) place() string { return fmt.Sprintf("block %q, record %d", r.block, r.number) }

func (r *record) take(n int) []byte {
	if r.at+n > len(r.data) {
		r.failf("%s: the record is shorter than its known layout; save the file from Slope 21.0", r.place())
		return make([]byte, n)
	}
	r.at += n
	return r.data[r.at-n : r.at]
}

func (r *record) byte() byte { return r.take(1)[0] }

func (r *record) int() int { return int(int32(binary.LittleEndian.Uint32(r.take(4)))) }

func (r *record) double() float64 { return math.Float64frombits(binary.LittleEndian.Uint64(r.take(8))) }

// exact reads a value that has mostly passed through single precision, and undoes that where it can.
func (r *record) exact() float64 {
	v := r.double()
	short, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', -1, 32), 64)
	if math.Abs(float64(float32(v))-v) <= 1e-12*math.Abs(v) && math.Abs(short-v) < 1e-4 {
		return short
	}
	return v
}

// kilo reads a value in N or Pa, and returns it in kN or kPa to six figures: 1 kPa is stored as 999.9999.
func (r *record) kilo() float64 {
	v, _ := strconv.ParseFloat(strconv.FormatFloat(r.double()/1000, 'g', 6, 64), 64)
	return v
}

func (r *record) point() r2.Point { return r2.Point{X: r.exact(), Y: r.exact()} }

// text reads a string that ends in NUL. Older files are in Windows-1252.
func (r *record) text() string {
	raw, _, _ := bytes.Cut(r.data[r.at:], []byte{0})
	r.take(len(raw) + 1)
	if !utf8.Valid(raw) {
		raw, _ = charmap.Windows1252.NewDecoder().Bytes(raw) // every byte decodes
	}
	return string(raw)
}

// count reads the length of a list whose items take at least size bytes each.
func (r *record) count(size int) int {
	switch n := r.int(); {
	case n < 0 || n > (len(r.data)-r.at)/size:
		r.failf("%s: a list of %d items does not fit in the record; save the file from Slope 21.0", r.place(), n)
	case n > draft.MostPoints:
		r.failf("%s: %w", r.place(), draft.TooManyPoints())
	default:
		return n
	}
	return 0
}

// same passes over bytes of unknown meaning, which must be as in one of the samples. seen is in hexadecimal.
func (r *record) same(seen ...string) {
	at := r.at
	if got := hex.EncodeToString(r.take(len(seen[0]) / 2)); !slices.Contains(seen, got) {
		r.unknown(at)
	}
}

// zeros passes over bytes of unknown meaning that are zero in every sample.
func (r *record) zeros(n int) {
	at := r.at
	if i := slices.IndexFunc(r.take(n), func(b byte) bool { return b != 0 }); i >= 0 {
		r.unknown(at + i)
	}
}

func (r *record) unknown(at int) {
	r.Omitf("%s, byte %d: a setting of unknown meaning differs from every known file, and is left out", r.place(), at)
}

func (r *record) end() {
	if r.at < len(r.data) {
		r.failf("%s: the record is longer than its known layout; save the file from Slope 21.0", r.place())
	}
}
