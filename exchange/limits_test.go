package exchange

import (
	"archive/zip"
	"bytes"
	"strconv"
	"strings"
	"testing"
)

// claiming returns an archive whose one member claims an unpacked size.
func claiming(t *testing.T, size uint64, content string) []byte {
	t.Helper()
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	w, err := z.CreateRaw(&zip.FileHeader{Name: "a.sli", UncompressedSize64: size, CompressedSize64: uint64(len(content))})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := w.Write([]byte(content)); err != nil || z.Close() != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func TestLimits(t *testing.T) {
	many := map[string]string{}
	for i := range 10_001 {
		many[strconv.Itoa(i)] = ""
	}
	var tangle []string
	for i := range 150 {
		var xy []float64
		for k := range 100 {
			xy = append(xy, float64(k), float64((i+3)*(k+7)*31%101))
		}
		tangle = append(tangle, polyline(strconv.Itoa(i), 0, xy...))
	}
	for _, c := range []struct {
		name string
		data []byte
		want string
	}{
		{"a.sbd", make([]byte, mostBytes+1), "limit of 32 MB"},
		{"a.slim", claiming(t, 1<<40, ""), "limit of 256 MB"},
		{"a.slim", claiming(t, 17<<20, ""), "limit of 16 MB"},
		{"a.slim", claiming(t, 10, sliFixture), "cannot be unpacked"},
		{"a.slim", slim(strings.Repeat("\n", 500_001)), "500000 lines"},
		{"a.stix", zipped(many), "10000 members"},
		{"a.stix", stix(`projectinfo.json "a":[` + strings.Repeat("0,", 500_001) + "0]"), "500000 values"},
		{"a.stix", stix(`projectinfo.json "a":` + strings.Repeat("[", 100_000)), "depth"},
		{"a.dxf", drawing(6, polyline("a", 1, make([]float64, 200_002)...)), "50000 points"},
		{"a.dxf", drawing(6, tangle...), "cross too often"},
		{"a.gsz", nil, "names no format"},
	} {
		refuses(t, c.name, c.data, Options{}, "error", c.want)
	}
}
